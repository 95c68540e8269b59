//! Where to look: inside the root bounds and the search interval.

use crate::arith::{Estimate, magnitude};
use crate::control::Options;
use crate::evaluate::bounds;
use rug::Rational;

/// For the negative roots and then the positive ones, an `e` with all of them below `2^e` in size, or
/// `None` if the signs allow none.
pub fn root_exponents(estimates: &[Estimate]) -> [Option<i64>; 2] {
    let reflect = |(k, a): (usize, &Estimate)| if k % 2 == 1 { a.negated() } else { *a };
    let reflected: Vec<_> = estimates.iter().enumerate().map(reflect).collect();
    [&reflected, estimates].map(bounds::above_positive_roots)
}

/// A closed interval, unbounded where an end is `None`.
#[derive(Clone, Debug, Default)]
pub struct Range {
    pub lo: Option<Rational>,
    pub hi: Option<Rational>,
}

impl Range {
    pub fn of(options: &Options) -> Range {
        Range { lo: options.lo.clone(), hi: options.hi.clone() }
    }

    pub fn reflected(&self) -> Range {
        Range { lo: self.hi.clone().map(|x| -x), hi: self.lo.clone().map(|x| -x) }
    }

    /// Whether it shares a point with the open interval from `lo` to `hi`.
    pub fn meets(&self, lo: &Rational, hi: &Rational) -> bool {
        self.lo.as_ref().is_none_or(|end| end < hi) && self.hi.as_ref().is_none_or(|end| end > lo)
    }

    /// Given that the positive roots are below `2^exponent`, an `e` with those in the range below `2^e`.
    pub fn top(&self, exponent: Option<i64>) -> Option<i64> {
        match &self.hi {
            None => exponent,
            Some(hi) if *hi <= 0 => None,
            Some(hi) => exponent.map(|e| e.min(magnitude(hi.numer()) - magnitude(hi.denom()) + 1)),
        }
    }
}
