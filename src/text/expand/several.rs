//! The values of a formula in several variables: sums of terms with rational coefficients.
//!
//! A sum only gathers its terms. Products and powers of sums are those of [`MPoly`].

use super::arithmetic::{Arithmetic, Value};
use super::sparse::{Cleared, add_into_first, sort};
use crate::algebra::sparse::{self, MAX_VARIABLES, MPoly, Terms};
use crate::arith::euclid::fraction;
use crate::control::Context;
use crate::text::constants::symbol::Atom;
use crate::text::fault::{Fault, Result, quote};
use crate::text::fractions;
use crate::text::limits::{check_size, fraction_cost, reserve, size_of};
use crate::text::scan::number::divide;
use rug::ops::{NegAssign, Pow};
use rug::{Integer, Rational};
use smallvec::SmallVec;

/// The exponents of the variables in the order of their first use, without the zeros at the end.
type Exponents = SmallVec<[u32; 4]>;
type Term = (Exponents, Rational);

#[derive(Clone, Default)]
pub struct Gathered {
    /// The value is their sum, negated if `negative`.
    terms: Vec<Term>,
    negative: bool,
    has_variable: bool,
    size: u64,
}

impl Gathered {
    fn of(terms: Vec<Term>) -> Gathered {
        let size = terms.iter().map(|(exponents, c)| size_of(c) + 32 * exponents.len() as u64).sum();
        Gathered { has_variable: terms.iter().any(|term| !term.0.is_empty()), terms, negative: false, size }
    }

    /// The terms that are not zero, with distinct exponents.
    fn merged(self, context: &Context) -> Result<Vec<Term>> {
        let mut terms = self.terms;
        sort(context, &mut terms)?;
        for like in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            context.spend(20)?;
            add_into_first(context, like)?;
            if self.negative {
                like[0].1.neg_assign();
            }
        }
        terms.retain(|term| term.1 != 0);
        Ok(terms)
    }
}

impl Value for Gathered {
    fn number(value: Rational) -> Gathered {
        Gathered::of(vec![(Exponents::new(), value)])
    }

    fn size(&self) -> u64 {
        self.size
    }

    fn has_variable(&self) -> bool {
        self.has_variable
    }

    fn is_number(&self) -> bool {
        !self.has_variable
    }

    fn negate(&mut self) {
        self.negative = !self.negative;
    }
}

pub struct Several<'a> {
    context: &'a Context<'a>,
    /// The only names that are read, if the caller gave them.
    allowed: Option<&'a [&'a str]>,
    /// The variables so far, in the order of their first use.
    pub names: Vec<&'a str>,
    /// Whether only the zeros matter, so that denominators may be cleared.
    pub is_equation: bool,
}

impl<'a> Several<'a> {
    pub fn new(context: &'a Context<'a>, allowed: Option<&'a [&'a str]>) -> Several<'a> {
        Several { context, allowed, names: Vec::new(), is_equation: false }
    }

    /// The value as a polynomial in the variables `order`, which has all of `names`.
    pub fn finish(&self, value: Gathered, order: &[&str]) -> Result<MPoly> {
        let terms = value.merged(self.context)?;
        if let Some((_, c)) = terms.iter().find(|term| !self.is_equation && *term.1.denom() != 1) {
            let shown = if c.numer().significant_bits().max(c.denom().significant_bits()) <= 64 {
                format!("the coefficient {c}")
            } else {
                "a coefficient".into()
            };
            return Err(Fault::invalid(
                0,
                format!("{shown} is not an integer: multiply by the denominators"),
            ));
        }
        let places: Vec<usize> =
            self.names.iter().filter_map(|name| order.iter().position(|other| other == name)).collect();
        Ok(self.clear(terms, &places, order.len())?.0)
    }

    /// The terms as an integer polynomial and a denominator. Variable k goes to `places[k]`.
    fn clear(&self, terms: Vec<Term>, places: &[usize], variables: usize) -> Result<(MPoly, Integer)> {
        let Cleared { terms, denominator } = Cleared::new(self.context, terms)?;
        let (mut sum, mut row) = (Terms::new(variables)?, vec![0; variables]);
        for (exponents, c) in terms {
            row.fill(0);
            places.iter().zip(exponents).for_each(|(&place, exponent)| row[place] = exponent);
            sum.add(self.context, c, &row)?;
        }
        Ok((sum.sum(self.context)?, denominator))
    }

    fn clear_in_place(&self, terms: Vec<Term>) -> Result<(MPoly, Integer)> {
        self.clear(terms, &Vec::from_iter(0..self.names.len()), self.names.len())
    }

    fn gather(&self, f: &MPoly, denominator: &Integer) -> Result<Gathered> {
        let (mut terms, mut size) = (Vec::new(), 0);
        for (c, row) in f.terms() {
            let len = row.iter().rposition(|&exponent| exponent > 0).map_or(0, |last| last + 1);
            let c = fraction(self.context, c, denominator.clone())?;
            size += size_of(&c) + 32 * len as u64;
            self.context.spend(100 + len)?;
            reserve(self.context, size)?;
            terms.push((row[..len].into(), c));
        }
        Ok(Gathered::of(terms))
    }
}

fn checked(exponent: u64) -> Result<u32> {
    u32::try_from(exponent)
        .map_err(|_| Fault::limit(format!("an exponent is past the limit of {}", u32::MAX)))
}

impl<'a> Arithmetic<'a> for Several<'a> {
    type Value = Gathered;

    fn context(&self) -> &'a Context<'a> {
        self.context
    }

    fn name(&mut self, name: &'a str, at: usize) -> Result<Gathered> {
        self.context.spend(5 * self.names.len())?;
        let index = self.names.iter().position(|known| *known == name).unwrap_or(self.names.len());
        if index == self.names.len() {
            if let Some(allowed) = self.allowed.filter(|allowed| !allowed.contains(&name)) {
                let known: Vec<String> = allowed.iter().take(8).map(|name| quote(name)).collect();
                let more = if allowed.len() > known.len() { ", ..." } else { "" };
                return Err(Fault::invalid(
                    at,
                    format!("{} is not among the variables [{}{more}]", quote(name), known.join(", ")),
                ));
            } else if index == MAX_VARIABLES {
                return Err(Fault::limit(format!(
                    "{} is past the limit of {MAX_VARIABLES} variables",
                    quote(name)
                ))
                .or_at(at));
            }
            self.names.push(name);
        }
        Ok(Gathered::of(vec![((0..=index).map(|k| u32::from(k == index)).collect(), 1.into())]))
    }

    fn constant(&mut self, _: Atom, at: usize) -> Result<Gathered> {
        Err(Fault::invalid(at, "this constant is not an integer"))
    }

    fn add(&mut self, a: Gathered, b: Gathered) -> Result<Gathered> {
        let (mut long, short) = if a.terms.len() >= b.terms.len() { (a, b) } else { (b, a) };
        self.context.spend(10 * short.terms.len())?;
        let flip = long.negative != short.negative;
        long.terms
            .extend(short.terms.into_iter().map(|(exponents, c)| (exponents, if flip { -c } else { c })));
        (long.size, long.has_variable) = (long.size + short.size, long.has_variable || short.has_variable);
        check_size(long.size).map(|()| long)
    }

    fn multiply(&mut self, a: Gathered, b: Gathered) -> Result<Gathered> {
        let (mut a, mut b) = (a.merged(self.context)?, b.merged(self.context)?);
        if let ([(exponents, c)], [(others, factor)]) = (&mut a[..], &mut b[..]) {
            exponents.resize(exponents.len().max(others.len()), 0);
            for (own, other) in exponents.iter_mut().zip(others) {
                *own = checked(u64::from(*own) + u64::from(*other))?;
            }
            *c = fractions::multiply(self.context, std::mem::take(c), factor)?;
            return Ok(Gathered::of(a));
        }
        let ((f, below), (g, other_below)) = (self.clear_in_place(a)?, self.clear_in_place(b)?);
        self.gather(&sparse::multiply(self.context, &f, &g)?, &(below * other_below))
    }

    fn invert(&mut self, divisor: Gathered, at: usize) -> Result<Gathered> {
        match self.rational(divisor)? {
            Some(divisor) => divide(self.context, 1.into(), divisor, at).map(Gathered::number),
            None => Err(Fault::invalid(
                at,
                "this is not a polynomial: it divides by a variable, or has a negative power of one",
            )),
        }
    }

    fn raise(
        &mut self,
        mut base: Gathered,
        at: usize,
        exponent: Gathered,
        exponent_at: usize,
    ) -> Result<Gathered> {
        let Some(exponent) = self.rational(exponent)?.filter(|exponent| *exponent.denom() == 1) else {
            return Err(Fault::invalid(exponent_at, "an exponent must be a whole number"));
        };
        if exponent < 0 {
            base = self.invert(base, at)?;
        }
        let n = checked(exponent.numer().as_abs().to_u64().unwrap_or(u64::MAX))?;
        let mut terms = base.merged(self.context)?;
        // The bits of a power of an integer, which is exact for 1.
        let growth =
            |a: &Integer| u64::from(n) * u64::from(a.significant_bits()) * u64::from(*a.as_abs() != 1);
        match &mut terms[..] {
            _ if n == 0 => Ok(Gathered::number(1.into())),
            [(exponents, c)] => {
                for own in exponents {
                    *own = checked(u64::from(*own) * u64::from(n))?;
                }
                let bits = growth(c.numer()).saturating_add(growth(c.denom()));
                reserve(self.context, bits)?;
                self.context.spend(fraction_cost(bits))?;
                *c = std::mem::take(c).pow(n);
                Ok(Gathered::of(terms))
            }
            _ => {
                let (f, denominator) = self.clear_in_place(terms)?;
                // A power of a sum has more than n terms, and the largest has at least n / 2 bits.
                let least = if f.is_empty() { 0 } else { u64::from(n) / 2 * u64::from(n) / 2 };
                reserve(self.context, growth(&denominator).saturating_add(least))?;
                self.gather(&sparse::power(self.context, &f, n)?, &denominator.pow(n))
            }
        }
    }

    fn rational(&self, value: Gathered) -> Result<Option<Rational>> {
        let (exponents, c) = value.merged(self.context)?.pop().unwrap_or_default();
        Ok(exponents.is_empty().then_some(c))
    }
}
