//! Doubles with an error radius.

use super::Sign;
use std::ops::Add;

/// Added to a radius to cover underflow. One operation loses at most 2^-1074 to underflow, and a
/// number that is flushed in scaling is below 2^-1022, so this covers 2^60 of either. Where a radius
/// is so large that adding this leaves it unchanged, the relative slack of [`Ball::padded`] covers them.
pub const FLOOR: f64 = f64::from_bits((1023 - 960) << 52);

/// Vectors of balls are scaled to put their largest entry near 2^TOP, which leaves room for sums
/// above it and 1860 bits of range below.
pub const TOP: i64 = 900;

/// 1 + 8u: makes up for as many as seven roundings in the computation of an upper bound.
pub const SLACK: f64 = 1.0 + 4.0 * f64::EPSILON;

/// A number within `mid ± rad`. The two lie side by side, so one vector addition adds both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(16))]
pub struct Ball {
    pub mid: f64,
    pub rad: f64,
}

impl Ball {
    /// Makes room beforehand for `roundings` (at most 2^30) rounding errors.
    ///
    /// Take any linear combination of balls with weights `w_i >= 0`, computed so that each term meets at most
    /// r roundings. Let g = (2r + 8)u. Each radius becomes `(rad + g |mid| + FLOOR)(1 + g)`:
    /// - The computed midpoint is off by at most `((1 + u)^r - 1) sum w_i |mid_i|`. That factor is below 2ru,
    ///   so the term `g |mid|` covers it.
    /// - The same combination of the radii meets r roundings too, and this padding has four of its own. The
    ///   computed radius is thus at least `(1 - u)^(r + 4)` of the true one, and `1 + g` makes up for that.
    /// - [`FLOOR`] covers underflow.
    #[inline(always)]
    pub fn padded(self, roundings: usize) -> Ball {
        let g = (roundings as i32 + 4) as f64 * f64::EPSILON;
        Ball { mid: self.mid, rad: (self.rad + g * self.mid.abs() + FLOOR) * (1.0 + g) }
    }

    /// Multiplies both parts by `weight >= 0`. The rounding must have been [padded](Ball::padded) for.
    #[inline(always)]
    pub fn times(self, weight: f64) -> Ball {
        Ball { mid: self.mid * weight, rad: self.rad * weight }
    }

    /// The sign of every number within `extra` of the ball.
    #[inline(always)]
    pub fn sign_beyond(self, extra: f64) -> Option<Sign> {
        (self.mid.abs() > (self.rad + extra) * SLACK).then_some(Sign::of(self.mid < 0.0))
    }
}

/// Adds both parts. The rounding must have been [padded](Ball::padded) for.
impl Add for Ball {
    type Output = Ball;
    #[inline(always)]
    fn add(self, other: Ball) -> Ball {
        Ball { mid: self.mid + other.mid, rad: self.rad + other.rad }
    }
}

/// `2^e`, or 0 below 2^-1022, or infinity above 2^1023.
#[inline(always)]
pub fn power_of_two(e: i64) -> f64 {
    f64::from_bits(((e + 1023).clamp(0, 2047) as u64) << 52)
}

/// An `e` with `|x| < 2^e`: the least one, if `x` is normal.
#[inline(always)]
pub fn exponent_above(x: f64) -> i64 {
    (x.to_bits() >> 52 & 0x7ff) as i64 - 1022
}

/// Encloses the sum of the balls.
pub fn sum(terms: impl ExactSizeIterator<Item = Ball>) -> Ball {
    let roundings = terms.len();
    terms.fold(Ball::default(), |sum, term| sum + term.padded(roundings))
}
