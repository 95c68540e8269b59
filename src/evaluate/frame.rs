//! The change of variable around which a polynomial is expanded.

use crate::arith::{Dyadic, Slope};

/// The affine map `t -> start + width t`. The width may be negative or zero.
pub struct Frame {
    pub start: Dyadic,
    pub width: Dyadic,
    /// `|start| + |width|`, which bounds `|x|` on the unit disk.
    pub reach: Dyadic,
    /// Bounds the powers of the reach.
    pub slope: Slope,
}

impl Frame {
    pub fn new(start: Dyadic, width: Dyadic) -> Frame {
        let reach = &start.abs() + &width.abs();
        Frame { start, width, slope: Slope::of(&reach), reach }
    }

    pub fn point(x: Dyadic) -> Frame {
        Frame::new(x, Dyadic::ZERO)
    }

    /// The length of `start` and `width` over their common denominator.
    pub fn bits(&self) -> i64 {
        (self.reach.magnitude() - self.start.common_grid(&self.width)).max(1)
    }
}
