//! Doubles with an error radius.

use super::{Estimate, Sign, Slope};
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
    /// Take any linear combination of balls with weights `w_i >= 0`, computed so that each term meets
    /// at most r roundings. Its midpoint is off by at most `((1+u)^r - 1) sum w_i |mid_i|`, and the same
    /// combination of the radii comes out at least `(1-u)^r` of its true value. With g = (2r+8)u, padding
    /// each radius to `(rad + g |mid|)(1 + g)` covers both, and its own four roundings.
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

/// Writes the terms `a_k 2^(k step)`, divided by the power of two whose exponent is returned.
#[inline]
pub fn terms_at_power_of_two(coefficients: &[Estimate], step: i64, out: &mut [Ball]) -> i64 {
    let top = coefficients.iter().zip(0..).map(|(a, k)| a.exponent + k * step).max().unwrap_or(0);
    for ((term, a), k) in out.iter_mut().zip(coefficients).zip(0..) {
        *term = a.ball(top - TOP - k * step);
    }
    top - TOP
}

/// Writes the terms `a_k x^k`, divided by the power of two whose exponent is returned. The point `x`
/// is positive, and comes from [`Estimate::of_dyadic`].
pub fn terms_at(coefficients: &[Estimate], x: Estimate, out: &mut [Ball]) -> i64 {
    let slope = Slope::above(x);
    let scale = slope.largest_term(coefficients) - TOP;
    // x^k is power 2^exponent with power in [1/2, 1]. Each factor brings 2u from x and u from the product.
    let (mut power, mut exponent) = (1.0, 0);
    for (k, (term, a)) in out.iter_mut().zip(coefficients).enumerate() {
        *term = a.ball(scale - exponent).padded(3 * k + 1).times(power);
        power *= x.value;
        let small = power < 0.5;
        power *= if small { 2.0 } else { 1.0 };
        exponent += x.exponent - i64::from(small);
    }
    scale
}

/// Encloses the sum of the balls.
pub fn sum(terms: impl ExactSizeIterator<Item = Ball>) -> Ball {
    let roundings = terms.len();
    terms.fold(Ball::default(), |sum, term| sum + term.padded(roundings))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use rug::Integer;

    /// Numbers with every bit set lose the most to truncation, and all in one direction. The slopes put
    /// terms level with each other, in the subnormal range, and below it.
    #[test]
    fn terms_and_their_sums_enclose_the_exact_ones() {
        let ones = (Integer::from(1) << 70u32) - 1u32;
        let nearly_half = (Integer::from(1) << 69u32) + (1u32 << 17) - 1u32;
        for (mantissa, slope) in
            [&ones, &nearly_half].into_iter().flat_map(|x| [0, -13, 13, 4000].map(|s| (x, s)))
        {
            let (x, a) = (Dyadic::new(mantissa.clone(), slope - 70), Dyadic::new(nearly_half.clone(), 0));
            let mut terms = [Ball::default(); 200];
            let scale = terms_at(&[Estimate::of_dyadic(&a); 200], Estimate::of_dyadic(&x), &mut terms);
            let holds = |ball: Ball, exact: &Dyadic| {
                (&Dyadic::from_f64(ball.mid).scaled(scale) - exact).abs()
                    <= Dyadic::from_f64(ball.rad).scaled(scale)
            };
            let (mut exact, mut total) = (a, Dyadic::ZERO);
            for term in terms {
                assert!(holds(term, &exact), "{term:?}");
                (total, exact) = (&total + &exact, &exact * &x);
            }
            assert!(holds(sum(terms.into_iter()), &total));
        }
        // Each addend is just under half a unit of the sum, and is lost whole.
        let lost = Ball { mid: 0.499 * f64::EPSILON, rad: 0.0 };
        let total = sum((0..1001).map(|i| if i == 0 { Ball { mid: 1.0, rad: 0.0 } } else { lost }));
        assert!(total.mid == 1.0 && total.rad >= 499.0 * f64::EPSILON);
    }
}
