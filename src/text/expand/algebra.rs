//! The arithmetic of an expression. The second exponent of a term is the number of its product of
//! constants, where 0 is the empty product and 1 the imaginary unit. Beside an algebraic number there are
//! no constants, and it is the power of that number.

use super::product::Expander;
use super::sparse::{Cleared, Sparse};
use crate::control::{Context, Error};
use crate::text::constants::enclose::is_positive;
use crate::text::constants::symbol::{Atom, Operation, Product, Sum, rational};
use crate::text::fault::{Fault, Result};
use crate::text::limits::{
    MAX_CONSTANT_WORK, MAX_RADICAL_INDEX, check_degree, check_exponent, fraction_cost, reserve, size_of,
};
use crate::text::polynomial::{Polynomial, Ring};
use crate::text::scan::number::divide;
use crate::text::settings::Settings;
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// The nanoseconds that it takes to multiply two products of constants, for each atom.
const ATOM_COST: usize = 300;

pub struct Algebra<'a> {
    pub context: &'a Context<'a>,
    pub settings: &'a Settings,
    ring: Ring,
    expander: Expander<'a>,
    products: Vec<Product>,
    numbers: BTreeMap<Product, i64>,
    /// The products of constants that were formed, each counted once more for each of its atoms.
    work: usize,
}

impl<'a> Algebra<'a> {
    pub fn new(context: &'a Context<'a>, settings: &'a Settings, ring: Ring) -> Algebra<'a> {
        let products = vec![Product::default(), Product::of(Atom::Imaginary)];
        Algebra {
            expander: Expander { gaussian: ring == Ring::Gaussian, context },
            context,
            settings,
            ring,
            numbers: products.iter().cloned().zip(0..).collect(),
            products,
            work: 0,
        }
    }

    pub fn has_alpha(&self) -> bool {
        matches!(self.ring, Ring::Algebraic(_))
    }

    pub fn has_constants(&self, sum: &Sparse) -> bool {
        sum.degrees()[1] > 1 && !self.has_alpha()
    }

    fn number(&mut self, product: Product) -> i64 {
        *self.numbers.entry(product).or_insert_with_key(|product| {
            self.products.push(product.clone());
            self.products.len() as i64 - 1
        })
    }

    fn term(&mut self, (product, factor): (Product, Rational)) -> Sparse {
        Sparse::term([0, self.number(product)], factor)
    }

    pub fn atom(&mut self, atom: Atom, at: usize) -> Result<Sparse> {
        if self.has_alpha() && atom == Atom::Imaginary {
            return Err(Fault::invalid(
                at,
                format!("the imaginary unit cannot stand beside {}", self.settings.named("alpha")),
            ));
        }
        if self.has_alpha() {
            return Err(Fault::invalid(
                at,
                format!("pi, e and radicals cannot stand beside {}", self.settings.named("alpha")),
            ));
        }
        Ok(self.term((Product::of(atom), 1.into())))
    }

    /// Fails unless a constant that is not plainly zero can be proved not to be.
    pub fn check_nonzero(&self, constant: Sparse) -> Result<()> {
        let sum = self.constant(constant)?.unwrap_or_default();
        let (imaginary, real): (Sum, Sum) = sum.into_iter().partition(|term| term.0.is_imaginary());
        // A product of atoms is never zero.
        if real.len() == 1 || imaginary.len() == 1 {
            return Ok(());
        }
        match is_positive(self.context, if real.is_empty() { &imaginary } else { &real }) {
            Err(Fault { error: Error::Limit(_), .. }) if !real.is_empty() && !imaginary.is_empty() => {
                is_positive(self.context, &imaginary).map(drop)
            }
            outcome => outcome.map(drop),
        }
    }

    pub fn multiply(&mut self, a: Sparse, b: Sparse) -> Result<Sparse> {
        let plain = Expander { gaussian: false, ..self.expander };
        if !self.has_constants(&a) && !self.has_constants(&b) {
            return self.expander.multiply(a, b);
        } else if a.degrees()[1] == 0 || b.degrees()[1] == 0 {
            return plain.multiply(a, b);
        }
        let (a, b, mut sum) = (columns(self.context, a)?, columns(self.context, b)?, Sparse::default());
        for (i, f) in &a {
            for (j, g) in &b {
                let (product, factor) = self.products[*i].times(&self.products[*j], 1)?;
                self.work += 1 + product.powers().count();
                self.context.spend(ATOM_COST * (1 + product.powers().count()))?;
                if self.work > MAX_CONSTANT_WORK {
                    return Err(Fault::limit(format!(
                        "the expansion is past the limit of {MAX_CONSTANT_WORK} steps on irrational constants"
                    )));
                }
                let constant = self.term((product, factor));
                sum.add(plain.multiply(plain.multiply(f.clone(), g.clone())?, constant)?)?;
            }
        }
        Ok(Sparse::from_terms(sum.into_terms(self.context)?))
    }

    /// `base`, which stands at `at`, to a power that may be a fraction if the base is a constant.
    pub fn raise(&mut self, mut base: Sparse, at: usize, exponent: &Rational) -> Result<Sparse> {
        let magnitude = check_exponent(exponent.numer().as_abs().to_u32())?;
        if *exponent.denom() != 1 {
            base = self.root(base, exponent.denom(), at)?;
        }
        if *exponent < 0 {
            base = self.invert(base, at)?;
        }
        if !self.has_constants(&base) || magnitude == 0 {
            return self.expander.power(base, magnitude);
        }
        self.check_power(base.clone(), magnitude)?;
        (0..magnitude.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.multiply(power.clone(), power)?;
            if magnitude >> bit & 1 == 1 { self.multiply(square, base.clone()) } else { Ok(square) }
        })
    }

    /// Refuses a power before any work, if it would be too large with a rational number for each product.
    fn check_power(&self, base: Sparse, exponent: u32) -> Result<()> {
        let stand_in =
            |([i, j], c): ([i64; 2], Rational)| ([i, 0], c.abs() << self.products[j as usize].growth());
        let terms = Sparse::from_terms(base.into_terms(self.context)?.into_iter().map(stand_in).collect())
            .into_terms(self.context)?;
        let Some(([degree, _], _)) = terms.last() else { return Ok(()) };
        check_degree(*degree as u64 * u64::from(exponent))?;
        reserve(
            self.context,
            Expander { gaussian: false, ..self.expander }
                .size_of_power(&Cleared::new(self.context, terms)?, exponent),
        )
    }

    /// The value, if it is free of the variable and of alpha.
    fn constant(&self, sum: Sparse) -> Result<Option<Sum>> {
        let term = |([i, j], c): ([i64; 2], Rational)| {
            (i == 0 && (j == 0 || !self.has_alpha())).then(|| (self.products[j as usize].clone(), c))
        };
        Ok(sum.into_terms(self.context)?.into_iter().map(term).collect())
    }

    /// `base` to the power `exponent`, which is not rational. They stand at `at` and `exponent_at`.
    pub fn raise_to_constant(
        &mut self,
        base: Sparse,
        at: usize,
        exponent: Sparse,
        exponent_at: usize,
    ) -> Result<Sparse> {
        let is_real = |sum: &Sum| !sum.keys().any(Product::is_imaginary);
        let Some(exponent) = self.constant(exponent)? else {
            return Err(Fault::invalid(
                exponent_at,
                "an exponent must be a whole number or another constant",
            ));
        };
        let Some(base) = self.constant(base)? else {
            return Err(Fault::invalid(exponent_at, "an exponent of the variable must be a whole number"));
        };
        if !is_real(&exponent) {
            return Err(Fault::invalid(exponent_at, "a complex exponent is not read"));
        }
        if base.is_empty() || !is_real(&base) || !is_positive(self.context, &base)? {
            return Err(Fault::invalid(at, "the base of an irrational power must be positive"));
        }
        if base == Sum::from([(Product::of(Atom::E), 1.into())]) {
            self.atom(Atom::compound(Operation::Exp, vec![exponent])?, at)
        } else if rational(&base).is_some_and(|base| *base == 1) {
            Ok(Sparse::constant(1.into()))
        } else {
            self.atom(Atom::compound(Operation::Power, vec![base, exponent])?, at)
        }
    }

    fn root(&mut self, base: Sparse, index: &Integer, at: usize) -> Result<Sparse> {
        let variable = "this is not a polynomial: the exponent of a variable must be a whole number";
        let radicand = self.constant(base)?.ok_or_else(|| Fault::invalid(at, variable))?;
        let index = index.to_u32().filter(|&index| index <= MAX_RADICAL_INDEX).ok_or_else(|| {
            Fault::limit(format!("the denominator of an exponent is past the limit of {MAX_RADICAL_INDEX}"))
        })?;
        if radicand.is_empty() {
            return Ok(Sparse::default());
        }
        let rational = rational(&radicand);
        let is_real = !radicand.keys().any(Product::is_imaginary);
        if !is_real || !rational.map_or_else(|| is_positive(self.context, &radicand), |c| Ok(*c > 0))? {
            return Err(Fault::invalid(
                at,
                "a radicand must not be negative or complex: write I for sqrt(-1)",
            ));
        }
        self.context.spend(fraction_cost(rational.map_or(0, size_of)))?;
        let exact = |n: &Integer| Some(n.clone().root_rem(Integer::new(), index)).filter(|root| root.1 == 0);
        match rational.and_then(|c| Some((exact(c.numer())?.0, exact(c.denom())?.0))) {
            Some(root) => Ok(Sparse::constant(root.into())),
            None => self.atom(Atom::compound(Operation::Root(index), vec![radicand])?, at),
        }
    }

    /// The reciprocal of a sum that is free of the variable.
    pub fn invert(&mut self, divisor: Sparse, at: usize) -> Result<Sparse> {
        let alpha = || {
            format!(
                "this divides by the algebraic number of {}: multiply it out",
                self.settings.named("alpha")
            )
        };
        let one = Product::default();
        let mut divisor = self.constant(divisor)?.ok_or_else(|| Fault::invalid(at, alpha()))?;
        if divisor.len() <= 1 {
            let (product, c) = divisor.pop_first().unwrap_or_default();
            let (inverse, factor) = one.times(&product, -1)?;
            return Ok(self.term((inverse, divide(self.context, factor, c, at)?)));
        }
        if divisor.keys().any(Product::is_imaginary) {
            let [value, conjugate] = [1, -1].map(|sign| {
                let term = |(product, c): (&Product, &Rational)| {
                    ([0, self.numbers[product]], c.clone() * if product.is_imaginary() { sign } else { 1 })
                };
                Sparse::from_terms(divisor.iter().map(term).collect())
            });
            let norm = self.multiply(value, conjugate.clone())?;
            let scale = self.invert(norm, at)?;
            return self.multiply(conjugate, scale);
        }
        is_positive(self.context, &divisor)?;
        Ok(self.term(one.times(&Product::of(Atom::compound(Operation::Root(1), vec![divisor])?), -1)?))
    }

    /// Keeps the products that are left in the sum.
    pub fn finish(self, sum: Sparse, variable: Option<String>) -> Result<Polynomial> {
        if !self.has_constants(&sum) {
            return Polynomial::new(self.context, sum, variable, self.ring);
        }
        let mut terms = sum.into_terms(self.context)?;
        let mut used: Vec<i64> = terms.iter().map(|term| term.0[1]).collect();
        used.sort_unstable();
        used.dedup();
        if used.last().is_none_or(|&last| last <= 1) {
            return Polynomial::new(self.context, Sparse::from_terms(terms), variable, self.ring);
        }
        terms.iter_mut().for_each(|([_, j], _)| *j = used.partition_point(|other| other < j) as i64);
        let products = used.iter().map(|&j| self.products[j as usize].clone()).collect();
        Polynomial::new(self.context, Sparse::from_terms(terms), variable, Ring::Constants(products))
    }
}

/// The polynomial that multiplies each product.
fn columns(context: &Context, sum: Sparse) -> Result<Vec<(usize, Sparse)>> {
    let mut columns = BTreeMap::<usize, Vec<_>>::new();
    for ([i, j], c) in sum.into_terms(context)? {
        columns.entry(j as usize).or_default().push(([i, 0], c));
    }
    Ok(columns.into_iter().map(|(j, terms)| (j, Sparse::from_terms(terms))).collect())
}
