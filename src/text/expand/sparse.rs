//! Sums of terms in two variables, as a reader gathers them.
//!
//! Like terms are merged only when they must be, and a sign or a monomial factor is noted rather than
//! applied. So a long sum and a deep Horner form both take nearly linear time.

use crate::arith::euclid::gcd;
use crate::arith::{magnitude, multiplication_cost};
use crate::control::Context;
use crate::text::fault::Result;
use crate::text::fractions;
use crate::text::limits::{check_degree, check_size, reserve, size_of};
use rug::{Integer, Rational};

/// The most terms that are sorted in one step, which then takes a few milliseconds.
const SORTED_AT_ONCE: usize = 1 << 16;
/// The nanoseconds that it takes to compare or move one term.
const TERM_COST: usize = 10;

/// The exponents of the variable, and of alpha or the imaginary unit.
pub type Monomial = [i64; 2];

#[derive(Clone, Debug, Default)]
pub struct Sparse {
    /// The value is their sum, times the monomial `shift`, negated if `negative`.
    terms: Vec<(Monomial, Rational)>,
    shift: Monomial,
    negative: bool,
    /// Upper bounds, which are exact once the terms are merged.
    degrees: Monomial,
    size: u64,
}

pub fn times(a: Monomial, b: Monomial) -> Monomial {
    [a[0] + b[0], a[1] + b[1]]
}

impl Sparse {
    pub fn term(monomial: Monomial, coefficient: Rational) -> Sparse {
        Sparse::from_terms(if coefficient == 0 { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    pub fn constant(value: Rational) -> Sparse {
        Sparse::term([0, 0], value)
    }

    pub fn from_terms(terms: Vec<(Monomial, Rational)>) -> Sparse {
        let degrees = [0, 1].map(|k| terms.iter().map(|term| term.0[k]).max().unwrap_or(0));
        let size = terms.iter().map(|term| size_of(&term.1)).sum();
        Sparse { terms, shift: [0, 0], negative: false, degrees, size }
    }

    /// In bits, as the limits count it.
    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn degrees(&self) -> Monomial {
        self.degrees
    }

    pub fn negate(&mut self) {
        self.negative = !self.negative;
    }

    /// Multiplies by a monomial.
    pub fn shift(&mut self, monomial: Monomial) -> Result<()> {
        (self.shift, self.degrees) = (times(self.shift, monomial), times(self.degrees, monomial));
        check_degree(self.degrees[0].max(self.degrees[1]) as u64)
    }

    /// Moves the terms of the shorter sum into the longer.
    pub fn add(&mut self, mut other: Sparse) -> Result<()> {
        if other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        let (shift, flip) = (times(other.shift, self.shift.map(|e| -e)), self.negative != other.negative);
        self.terms.extend(other.terms.into_iter().map(|(m, c)| (times(m, shift), if flip { -c } else { c })));
        self.degrees = [0, 1].map(|k| self.degrees[k].max(other.degrees[k]));
        self.size += other.size;
        check_size(self.size)
    }

    /// The terms that are not zero, with distinct monomials, in ascending order.
    pub fn into_terms(self, context: &Context) -> Result<Vec<(Monomial, Rational)>> {
        let Sparse { mut terms, shift, negative, .. } = self;
        sort(context, &mut terms)?;
        for like in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            context.spend(TERM_COST)?;
            add_into_first(context, like)?;
            like[0].0 = times(like[0].0, shift);
            if negative {
                rug::ops::NegAssign::neg_assign(&mut like[0].1);
            }
        }
        terms.retain(|term| term.1 != 0);
        Ok(terms)
    }

    /// The value, if no variable is left once like terms are merged.
    pub fn into_constant(self, context: &Context) -> Result<Option<Rational>> {
        let (monomial, value) = self.into_terms(context)?.pop().unwrap_or_default();
        Ok((monomial == [0, 0]).then_some(value))
    }
}

/// Sorts by monomial, in steps that are short enough for the call to stop between them.
pub fn sort<M: Ord, C>(context: &Context, terms: &mut [(M, C)]) -> Result<()> {
    context.spend(TERM_COST * terms.len())?;
    if terms.len() <= SORTED_AT_ONCE {
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    } else if terms.is_sorted_by(|a, b| a.0 >= b.0) {
        terms.reverse();
    } else if !terms.is_sorted_by(|a, b| a.0 <= b.0) {
        let (low, _, high) = terms.select_nth_unstable_by(terms.len() / 2, |a, b| a.0.cmp(&b.0));
        sort(context, low)?;
        sort(context, high)?;
    }
    Ok(())
}

/// Leaves the sum in the first term and zero in the others. Adding by halves keeps a long sum of
/// fractions from being quadratic.
pub fn add_into_first<M>(context: &Context, terms: &mut [(M, Rational)]) -> Result<()> {
    if terms.len() > 1 {
        let (left, right) = terms.split_at_mut(terms.len() / 2);
        add_into_first(context, left)?;
        add_into_first(context, right)?;
        left[0].1 = fractions::add(context, std::mem::take(&mut left[0].1), std::mem::take(&mut right[0].1))?;
    }
    Ok(())
}

/// Integer terms over their least common denominator.
pub struct Cleared<M = Monomial> {
    pub terms: Vec<(M, Integer)>,
    pub denominator: Integer,
}

impl<M> Cleared<M> {
    pub fn new(context: &Context, terms: Vec<(M, Rational)>) -> Result<Cleared<M>> {
        let bits = |n: &Integer| u64::from(n.significant_bits());
        let size: u64 = terms.iter().map(|term| size_of(&term.1)).sum();
        let below: u64 = terms.iter().map(|term| bits(term.1.denom())).sum();
        let mut denominator = Integer::from(1);
        for (_, coefficient) in &terms {
            context.spend(
                TERM_COST + multiplication_cost(magnitude(&denominator), magnitude(coefficient.denom())),
            )?;
            if !denominator.is_divisible(coefficient.denom()) {
                let common = gcd(context, &denominator, coefficient.denom())?;
                denominator *= coefficient.denom().clone().div_exact(&common);
                reserve(context, (size + terms.len() as u64 * bits(&denominator)).saturating_sub(2 * below))?;
            }
        }
        let clear = |(monomial, coefficient): (M, Rational)| {
            let (above, below) = coefficient.into_numer_denom();
            context.spend(TERM_COST + 2 * multiplication_cost(magnitude(&denominator), magnitude(&above)))?;
            Ok((
                monomial,
                if below == denominator { above } else { above * denominator.clone().div_exact(&below) },
            ))
        };
        Ok(Cleared { terms: terms.into_iter().map(clear).collect::<Result<_>>()?, denominator })
    }
}
