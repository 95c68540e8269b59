//! The range of one variable.

use rug::Rational;

/// The two ends of a closed interval. `None` is unbounded.
pub type Range = [Option<Rational>; 2];

pub const WHOLE_LINE: &Range = &[None, None];
