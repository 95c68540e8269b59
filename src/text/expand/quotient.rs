//! The values of a formula in one variable: quotients of polynomials.
//!
//! A denominator is kept as a product of powers of the divisors that the text has, so a sum needs no gcd. The
//! roots of the formula are those of its numerator at which no divisor is zero.

use super::algebra::Algebra;
use super::arithmetic::{Arithmetic, Value};
use super::poles;
use super::sparse::{Monomial, Sparse};
use crate::control::Context;
use crate::text::constants::symbol::Atom;
use crate::text::fault::{Fault, Result};
use crate::text::limits::{TERM_SIZE, check_degree, check_exponent, reserve};
use crate::text::notes::Notes;
use crate::text::polynomial::Polynomial;
use crate::text::scan::names::{Names, Role};
use crate::text::settings::Settings;
use rug::Rational;
use std::collections::BTreeMap;

/// The nanoseconds that it takes to look up one divisor in a denominator.
const DIVISOR_COST: usize = 50;

/// The exponent of each divisor, by its number.
type Denominator = BTreeMap<usize, u32>;

#[derive(Clone, Default)]
pub struct Quotient {
    above: Sparse,
    below: Denominator,
}

impl From<Sparse> for Quotient {
    fn from(above: Sparse) -> Quotient {
        Quotient { above, below: Denominator::new() }
    }
}

impl Value for Quotient {
    fn number(value: Rational) -> Quotient {
        Sparse::constant(value).into()
    }

    fn size(&self) -> u64 {
        self.above.size() + TERM_SIZE * self.below.len() as u64
    }

    fn has_variable(&self) -> bool {
        self.above.degrees()[0] > 0 || !self.below.is_empty()
    }

    fn is_number(&self) -> bool {
        self.above.degrees() == [0, 0] && self.below.is_empty()
    }

    fn negate(&mut self) {
        self.above.negate();
    }
}

pub struct Quotients<'a> {
    algebra: Algebra<'a>,
    names: Names<'a>,
    /// Each divisor that has the variable, and where it first stands. It is the variable itself, or is not
    /// divisible by it.
    divisors: Vec<(Sparse, usize)>,
    /// The index in `divisors` of each, by its terms.
    numbers: BTreeMap<Vec<(Monomial, Rational)>, usize>,
    /// The size of the divisors, in bits.
    size: u64,
}

impl<'a> Quotients<'a> {
    pub fn new(context: &'a Context<'a>, settings: &'a Settings, names: Names<'a>) -> Quotients<'a> {
        let algebra = Algebra::new(context, settings, names.ring.clone());
        Quotients { algebra, names, divisors: Vec::new(), numbers: BTreeMap::new(), size: 0 }
    }

    pub fn has_divisors(&self) -> bool {
        !self.divisors.is_empty()
    }

    /// The polynomial whose roots are those of `value`, with their multiplicities.
    pub fn finish(mut self, value: Quotient, notes: &mut Notes) -> Result<Polynomial> {
        notes.is_quotient = self.has_divisors();
        let numerator = poles::remove(&mut self.algebra, value.above, self.divisors)?;
        self.algebra.finish(numerator, self.names.variable.map(String::from))
    }

    fn number_of(&mut self, terms: Vec<(Monomial, Rational)>, at: usize) -> Result<usize> {
        if let Some(&number) = self.numbers.get(&terms) {
            return Ok(number);
        }
        let divisor = Sparse::from_terms(terms.clone());
        self.size += 2 * divisor.size();
        reserve(self.context(), self.size)?;
        self.numbers.insert(terms, self.divisors.len());
        self.divisors.push((divisor, at));
        Ok(self.divisors.len() - 1)
    }

    /// `sum` times `denominator` over `part`, which divides it.
    fn scale(&mut self, sum: Sparse, denominator: &Denominator, part: &Denominator) -> Result<Sparse> {
        let mut factors = vec![sum.into()];
        for (number, exponent) in denominator {
            self.context().spend(DIVISOR_COST)?;
            let missing = exponent - part.get(number).unwrap_or(&0);
            if missing > 0 {
                let (divisor, at) = self.divisors[*number].clone();
                let factor = self.algebra.raise(divisor, at, &missing.into())?;
                self.push_factor(&mut factors, factor.into())?;
            }
        }
        Ok(self.product(&mut factors)?.above)
    }
}

fn checked(exponent: u64) -> Result<u32> {
    check_degree(exponent).map(|()| exponent as u32)
}

impl<'a> Arithmetic<'a> for Quotients<'a> {
    type Value = Quotient;

    fn context(&self) -> &'a Context<'a> {
        self.algebra.context
    }

    fn name(&mut self, name: &'a str, at: usize) -> Result<Quotient> {
        match self.names.role(name, at)? {
            Role::Variable => Ok(Sparse::term([1, 0], 1.into()).into()),
            Role::Generator => Ok(Sparse::term([0, 1], 1.into()).into()),
            Role::Euler => self.constant(Atom::E, at),
        }
    }

    fn constant(&mut self, atom: Atom, at: usize) -> Result<Quotient> {
        self.algebra.atom(atom, at).map(Quotient::from)
    }

    fn add(&mut self, mut a: Quotient, mut b: Quotient) -> Result<Quotient> {
        if a.below != b.below {
            let mut common = a.below.clone();
            for (&number, &exponent) in &b.below {
                common.entry(number).and_modify(|own| *own = exponent.max(*own)).or_insert(exponent);
            }
            a.above = self.scale(a.above, &common, &a.below)?;
            b.above = self.scale(b.above, &common, &b.below)?;
            a.below = common;
        }
        a.above.add(b.above)?;
        Ok(a)
    }

    fn multiply(&mut self, a: Quotient, b: Quotient) -> Result<Quotient> {
        let (mut below, fewer) =
            if a.below.len() >= b.below.len() { (a.below, b.below) } else { (b.below, a.below) };
        for (number, exponent) in fewer {
            self.context().spend(DIVISOR_COST)?;
            let own = below.entry(number).or_default();
            *own = checked(u64::from(*own) + u64::from(exponent))?;
        }
        Ok(Quotient { above: self.algebra.multiply(a.above, b.above)?, below })
    }

    fn invert(&mut self, divisor: Quotient, at: usize) -> Result<Quotient> {
        let mut terms = divisor.above.into_terms(self.context())?;
        let [lowest, highest] = [terms.first(), terms.last()].map(|term| term.map_or(0, |term| term.0[0]));
        if highest > 0 && self.algebra.has_alpha() {
            let alpha = self.algebra.settings.named("alpha");
            return Err(Fault::invalid(
                at,
                format!("this is not a polynomial: beside {alpha}, multiply out the divisors"),
            ));
        }
        let mut below = Denominator::new();
        if lowest > 0 {
            terms.iter_mut().for_each(|term| term.0[0] -= lowest);
            below.insert(self.number_of(vec![([1, 0], 1.into())], at)?, lowest as u32);
        }
        let factor = if lowest == highest {
            self.algebra.invert(Sparse::from_terms(terms), at)?
        } else {
            below.insert(self.number_of(terms, at)?, 1);
            Sparse::constant(1.into())
        };
        Ok(Quotient { above: self.scale(factor, &divisor.below, &Denominator::new())?, below })
    }

    fn raise(
        &mut self,
        mut base: Quotient,
        at: usize,
        exponent: Quotient,
        exponent_at: usize,
    ) -> Result<Quotient> {
        let whole_number = || {
            Fault::invalid(
                exponent_at,
                "this is not a polynomial: an exponent of the variable must be a whole number",
            )
        };
        if !exponent.below.is_empty() {
            return Err(Fault::invalid(
                exponent_at,
                "an exponent must be a whole number or another constant",
            ));
        }
        let Some(mut power) = self.rational(exponent.clone())? else {
            if !base.below.is_empty() {
                return Err(whole_number());
            }
            return self
                .algebra
                .raise_to_constant(base.above, at, exponent.above, exponent_at)
                .map(Quotient::from);
        };
        if base.has_variable() {
            let magnitude = check_exponent(power.numer().as_abs().to_u32())?;
            if *power.denom() != 1 {
                base.above = Sparse::from_terms(base.above.into_terms(self.context())?);
                if base.has_variable() {
                    return Err(whole_number());
                }
            } else if power < 0 {
                (base, power) = (self.invert(base, at)?, -power);
            }
            for own in base.below.values_mut() {
                self.context().spend(DIVISOR_COST)?;
                *own = checked(u64::from(*own) * u64::from(magnitude))?;
            }
            base.below.retain(|_, own| *own > 0);
        }
        Ok(Quotient { above: self.algebra.raise(base.above, at, &power)?, below: base.below })
    }

    fn rational(&self, value: Quotient) -> Result<Option<Rational>> {
        if value.below.is_empty() { value.above.into_constant(self.context()) } else { Ok(None) }
    }
}
