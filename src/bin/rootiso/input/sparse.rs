//! Sums of terms in two variables, as a reader gathers them.
//!
//! Like terms are merged only when they must be, and a sign or a monomial factor is noted rather than
//! applied. So a long sum and a deep Horner form both take nearly linear time.

use super::fault::Result;
use super::limits::{check_degree, check_size, size_of};
use rootiso::{Integer, Rational};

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
    pub fn into_terms(self) -> Vec<(Monomial, Rational)> {
        let Sparse { mut terms, shift, negative, .. } = self;
        terms.sort_unstable_by_key(|term| term.0);
        for like in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            add_into_first(like);
            like[0].0 = times(like[0].0, shift);
            if negative {
                rug::ops::NegAssign::neg_assign(&mut like[0].1);
            }
        }
        terms.retain(|term| term.1 != 0);
        terms
    }

    /// The value, if no variable is left once like terms are merged.
    pub fn into_constant(self) -> Option<Rational> {
        let mut terms = self.into_terms();
        let (monomial, value) = terms.pop().unwrap_or_default();
        (monomial == [0, 0]).then_some(value)
    }
}

/// Leaves the sum in the first term and zero in the others. Adding by halves keeps a long sum of
/// fractions from being quadratic.
fn add_into_first(terms: &mut [(Monomial, Rational)]) {
    if terms.len() > 1 {
        let (left, right) = terms.split_at_mut(terms.len() / 2);
        add_into_first(left);
        add_into_first(right);
        left[0].1 += std::mem::take(&mut right[0].1);
    }
}

/// Integer terms over their least common denominator.
pub struct Cleared {
    pub terms: Vec<(Monomial, Integer)>,
    pub denominator: Integer,
}

impl Cleared {
    pub fn new(terms: Vec<(Monomial, Rational)>) -> Result<Cleared> {
        let bits = |n: &Integer| u64::from(n.significant_bits());
        let size: u64 = terms.iter().map(|term| size_of(&term.1)).sum();
        let below: u64 = terms.iter().map(|term| bits(term.1.denom())).sum();
        let mut denominator = Integer::from(1);
        for (_, coefficient) in &terms {
            if !denominator.is_divisible(coefficient.denom()) {
                denominator.lcm_mut(coefficient.denom());
                check_size((size + terms.len() as u64 * bits(&denominator)).saturating_sub(2 * below))?;
            }
        }
        let clear = |(monomial, coefficient): (Monomial, Rational)| {
            let (above, below) = coefficient.into_numer_denom();
            (
                monomial,
                if below == denominator { above } else { above * denominator.clone().div_exact(&below) },
            )
        };
        Ok(Cleared { terms: terms.into_iter().map(clear).collect(), denominator })
    }
}
