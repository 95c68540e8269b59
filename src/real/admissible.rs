//! Admissible points (Sagraloff and Mehlhorn, section 2.2): ends at which the polynomial is not small.
//!
//! The paper takes the best of n + 1 points. This takes pseudo-random points from a fixed seed, and
//! doubles the precision after each one that fails. Every point's sign is certified.

use super::root::Span;
use crate::arith::random::Random;
use crate::arith::{Dyadic, Sign, Slope};
use crate::control::{Context, Result};
use crate::source::{Function, Value};

/// The depth of a first try, which doubles can reach.
const FIRST_DEPTH: i64 = 32;

/// Evaluates with a precision that rises until the sign shows, and remembers how much that took.
#[derive(Clone, Copy, Debug)]
pub struct Prober {
    /// How many bits below the sum of the sizes of the terms the next value is computed.
    depth: i64,
}

impl Prober {
    /// For values of which about `cancellation` leading bits cancel.
    pub fn new(cancellation: i64) -> Prober {
        Prober { depth: cancellation.max(0) + FIRST_DEPTH }
    }

    /// The value at `x`, if its sign shows at this depth. If not, the next try goes twice as deep.
    pub fn attempt(&mut self, context: &Context, f: Function, x: &Dyadic) -> Result<Option<Value>> {
        let value = f.value(context, x, f.majorant(Slope::of(x)) - self.depth)?;
        if value.sign().is_none() {
            self.depth = 2 * self.depth + FIRST_DEPTH;
        }
        Ok(value.sign().map(|_| value))
    }

    /// The value, with its sign, at a point that is known not to be a root.
    pub fn value(&mut self, context: &Context, f: Function, x: &Dyadic) -> Result<Value> {
        loop {
            if let Some(value) = self.attempt(context, f, x)? {
                return Ok(value);
            }
        }
    }

    /// The signs at the ends of `span`.
    pub fn end_signs(&mut self, context: &Context, f: Function, span: &Span) -> Result<[Sign; 2]> {
        let mut sign = |x| self.value(context, f, x).map(|value| Sign::of(value.mid.is_negative()));
        Ok([sign(&span.lo)?, sign(&span.hi)?])
    }

    /// An admissible point in the middle half of `span`, whose own ends may be roots, and its value.
    pub fn admissible_point(
        &mut self,
        context: &Context,
        f: Function,
        span: &Span,
    ) -> Result<(Dyadic, Value)> {
        let (mut random, mut tries) = (Random::new(0), 0);
        loop {
            let point = candidate(span, &mut random, tries);
            if let Some(value) = self.attempt(context, f, &point)? {
                return Ok((point, value));
            }
            tries += 1;
        }
    }
}

/// A point in the middle half of `span`. It is an odd multiple of about 2^-9 of the width, so that
/// later midpoints miss the integers and short fractions that roots tend to be; each try adds a bit.
pub fn candidate(span: &Span, random: &mut Random, tries: i64) -> Dyadic {
    let (width, bits) = (span.width(), 9 + tries.min(40));
    let grid = width.magnitude() - 1 - bits;
    let first = span.at(&Dyadic::new(3.into(), -3)).units(grid);
    Dyadic::new((first + random.below(1 << (bits - 2))) | 1u32, grid)
}
