//! The part of the line in which roots are wanted.

use crate::arith::magnitude;
use crate::control::Options;
use rug::Rational;

/// A closed interval, unbounded where an end is `None`.
#[derive(Clone, Debug, Default)]
pub struct Range {
    pub lo: Option<Rational>,
    pub hi: Option<Rational>,
}

impl Range {
    #[inline]
    pub fn of(options: &Options) -> Range {
        Range { lo: options.lo.clone(), hi: options.hi.clone() }
    }

    #[inline]
    pub fn is_whole(&self) -> bool {
        self.lo.is_none() && self.hi.is_none()
    }

    pub fn holds(&self, x: &Rational) -> bool {
        self.lo.as_ref().is_none_or(|lo| lo <= x) && self.hi.as_ref().is_none_or(|hi| hi >= x)
    }

    pub fn holds_zero(&self) -> bool {
        self.lo.as_ref().is_none_or(|lo| *lo <= 0) && self.hi.as_ref().is_none_or(|hi| *hi >= 0)
    }

    /// Whether it holds a negative number, and whether it holds a positive one.
    #[inline]
    pub fn sides(&self) -> [bool; 2] {
        [
            self.lo.as_ref().is_none_or(|lo| lo.cmp0().is_lt()),
            self.hi.as_ref().is_none_or(|hi| hi.cmp0().is_gt()),
        ]
    }

    /// The absolute values of its numbers.
    pub fn absolute(&self) -> Range {
        match self.sides() {
            [false, _] => self.clone(),
            [true, false] => self.reflected(),
            [true, true] => {
                let ends = self.lo.as_ref().zip(self.hi.as_ref());
                Range { lo: Some(Rational::new()), hi: ends.map(|(lo, hi)| hi.clone().max(-lo.clone())) }
            }
        }
    }

    #[inline]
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
