//! Where coefficients come from. The solvers see a polynomial only through [`Source`].

mod doubles;
mod function;
mod integers;
pub mod ladder;
mod oracle;
pub mod structure;

pub use doubles::Doubles;
pub use function::{Expansion, Function, Value};
pub use integers::Integers;
pub use oracle::{Answers, Bitstream, Oracle};

use crate::arith::Estimate;
use crate::control::{Context, Result};
use rug::{Integer, Rational};
use std::sync::Arc;

/// Coefficient k is `values[k] 2^-bits`, exactly or to within `2^-bits`.
pub struct Approximation<'a> {
    pub values: &'a [Integer],
    pub bits: i64,
}

/// A square-free factor, and its multiplicity.
pub type Factor = (Arc<dyn Source>, usize);

/// A real polynomial whose coefficients can be had to any precision.
///
/// What a method returns depends on its arguments alone, never on earlier calls, so that results do
/// not vary with the order in which threads ask. The exact tests are optional: without them a
/// repeated root ends in [`PrecisionExhausted`](crate::Error::PrecisionExhausted).
pub trait Source: Send + Sync {
    fn degree(&self) -> usize;

    /// Encloses the coefficients from `first` on in doubles. The sign of the leading one is known.
    fn estimates(&self, first: usize, out: &mut [Estimate]);

    /// The coefficients, exactly or to at least `bits` bits after the point.
    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>>;

    /// The coefficients, if they are integers that are known exactly.
    fn integers(&self) -> Option<&[Integer]> {
        None
    }

    /// Whether worker threads may call [`Source::approximate`].
    fn is_shareable(&self) -> bool {
        true
    }

    /// Whether `x` is a root, if that can be decided.
    fn has_root(&self, _context: &Context, _x: &Rational) -> Result<Option<bool>> {
        Ok(None)
    }

    /// A multiple of the denominator of every rational root, if one is known.
    fn common_denominator(&self, _context: &Context) -> Result<Option<Integer>> {
        Ok(None)
    }

    /// A positive multiple with integer coefficients, if the coefficients are known rationals.
    fn integer_multiple(&self, context: &Context) -> Result<Option<Vec<Integer>>> {
        self.integers().map(|f| crate::algebra::copy(context, f)).transpose()
    }

    /// The polynomial p, given that this one is `p(x^stride)`: the estimates of all its other
    /// coefficients are exactly zero. A source that gives `None` is solved as it stands.
    fn deflated(&self, _context: &Context, _stride: usize) -> Result<Option<Arc<dyn Source>>> {
        Ok(None)
    }

    /// The polynomial with `x^stride` for x. Every factor of a [deflated](Source::deflated) source gives it.
    fn inflated(&self, _context: &Context, _stride: usize) -> Result<Option<Arc<dyn Source>>> {
        Ok(None)
    }

    /// About how many nanoseconds [`Source::repeated_factors`] takes.
    fn algebra_cost(&self) -> usize {
        usize::MAX
    }

    /// Coprime square-free factors, if the polynomial is found to have a repeated root.
    fn repeated_factors(&self, _context: &Context) -> Result<Option<Vec<Factor>>> {
        Ok(None)
    }
}
