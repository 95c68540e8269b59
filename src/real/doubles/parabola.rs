//! The proof that a polynomial is shaped like a parabola on a cell, from its Bernstein coefficients.

use crate::arith::{Ball, Sign};

/// The second differences must be known to this part of their size, for a good vertex.
const ACCURACY: f64 = 1.0 / 1024.0;

/// The second derivative has one sign on the cell, and varies by less than a factor 2.
#[derive(Clone, Copy, Debug)]
pub struct Parabola {
    pub sign: Sign,
    /// About where the first derivative vanishes.
    pub vertex: f64,
}

impl Parabola {
    /// For the cell from `lo` to `hi`, with the coefficients `b`.
    ///
    /// The second derivative is a constant times a convex combination of the second differences of the
    /// coefficients. If each is within 0.3 of the first, errors included, it varies by less than
    /// 1.3 / 0.7 < 2. The test asks for 1/4 and a much smaller error, which leaves room for its own roundings.
    #[inline]
    pub fn on(lo: f64, hi: f64, b: &[Ball]) -> Option<Parabola> {
        let difference = |b: &[Ball]| {
            let [first, middle, last] = [b[0], b[1], b[2]].map(|b| b.padded(2));
            first + Ball { mid: -middle.mid, rad: middle.rad }.times(2.0) + last
        };
        let first = difference(b.get(..3)?).mid;
        let is_near = |d: Ball| (d.mid - first).abs() < first.abs() / 4.0 && d.rad < first.abs() * ACCURACY;
        if !b.windows(3).map(difference).all(is_near) {
            return None;
        }
        let slopes = [b[1].mid - b[0].mid, b[b.len() - 1].mid - b[b.len() - 2].mid];
        let t = slopes[0] / (slopes[0] - slopes[1]);
        (0.0..1.0)
            .contains(&t)
            .then_some(Parabola { sign: Sign::of(first < 0.0), vertex: lo + (hi - lo) * t })
    }
}
