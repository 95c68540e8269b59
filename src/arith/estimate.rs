//! Balls in doubles with an exponent of their own, so that no magnitude overflows.

use super::ball::{Ball, FLOOR, SLACK, exponent_above, power_of_two};
use super::{Dyadic, NO_MAGNITUDE, Sign, magnitude, scratch};
use rug::Integer;
use smallvec::SmallVec;
use std::alloc::{Layout, alloc_zeroed, handle_alloc_error};

/// u, the relative error of one rounding.
const ULP: f64 = f64::EPSILON / 2.0;

/// A number within `(value ± radius) 2^exponent`, where `|value| + radius <= 1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub radius: f64,
    pub exponent: i64,
}

impl Estimate {
    /// Exactly zero.
    pub const ZERO: Estimate = Estimate { value: 0.0, radius: 0.0, exponent: NO_MAGNITUDE };

    /// Room for `len` estimates, to be overwritten. A long one is not touched, so that the threads that fill
    /// it share the cost of its pages.
    #[inline]
    #[allow(unsafe_code)]
    pub fn make_room<const N: usize>(buffer: &mut SmallVec<[Estimate; N]>, len: usize) {
        if len <= N {
            return scratch::extend(buffer, len, Estimate::ZERO);
        }
        let layout = Layout::array::<Estimate>(len).expect("the degree is within the limit");
        // SAFETY: the layout is not empty and is that of the vector, and an estimate is three numbers.
        *buffer = SmallVec::from_vec(unsafe {
            let start = alloc_zeroed(layout);
            if start.is_null() {
                handle_alloc_error(layout);
            }
            Vec::from_raw_parts(start.cast(), len, len)
        });
    }

    /// The leading 53 bits of `x`. The value is at least 1/2 in size, and the cut takes less than u from it.
    #[inline]
    pub fn of_integer(x: &Integer) -> Estimate {
        let (top, next) = match *scratch::limbs(x) {
            [] => return Estimate::ZERO,
            [top] => (top, 0),
            [.., next, top] => (top, next),
        };
        let leading = ((u128::from(top) << 64 | u128::from(next)) << top.leading_zeros() >> 75) as i64;
        let signed = leading * x.cmp0() as i64;
        let exponent = magnitude(x);
        Estimate { value: signed as f64 * ULP, radius: if exponent > 53 { ULP } else { 0.0 }, exponent }
    }

    pub fn of_dyadic(x: &Dyadic) -> Estimate {
        Estimate::of_integer(x.mantissa()).scaled(x.exponent())
    }

    /// A number within `ball 2^exponent`. The ball must be finite.
    #[inline]
    pub fn of_ball(ball: Ball, exponent: i64) -> Estimate {
        // `2^top` exceeds `|mid| + rad` by enough for the slack below, so that the parts sum to at most 1. The
        // first floor keeps the scale within range. Scaling is exact but for underflow, which the second covers.
        let top = exponent_above((ball.mid.abs() + ball.rad + FLOOR) * (SLACK * SLACK));
        let scale = power_of_two(-top);
        Estimate {
            value: ball.mid * scale,
            radius: (ball.rad * scale + FLOOR) * SLACK,
            exponent: exponent + top,
        }
    }

    /// Also covers every number within `2^error` of this one.
    pub fn widened(self, error: i64) -> Estimate {
        let top = self.exponent.max(error);
        let ball = self.ball(top);
        // An error that would underflow is raised to 2^-900, and the slack covers the rounding of the sum.
        let rad = (ball.rad + power_of_two((error - top).max(-900))) * SLACK;
        Estimate::of_ball(Ball { mid: ball.mid, rad }, top)
    }

    /// `self 2^by`.
    #[inline]
    pub fn scaled(self, by: i64) -> Estimate {
        if self.is_zero() { self } else { Estimate { exponent: self.exponent + by, ..self } }
    }

    #[inline]
    pub fn negated(self) -> Estimate {
        Estimate { value: -self.value, ..self }
    }

    /// Whether the number is known to be exactly zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.exponent == NO_MAGNITUDE
    }

    #[inline]
    pub fn sign(&self) -> Option<Sign> {
        (self.value.abs() > self.radius).then_some(Sign::of(self.value < 0.0))
    }

    /// Whether the leading `bits` bits are known.
    pub fn is_accurate(&self, bits: i64) -> bool {
        self.value.abs() > self.radius * power_of_two(bits)
    }

    /// An `e` with `2^e <= |x|`, or [`NO_MAGNITUDE`] if the sign is unknown.
    #[inline]
    pub fn lower_exponent(&self) -> i64 {
        // The difference and the product may each round up by u, which the factor 1 - 4u takes back.
        let least = (self.value.abs() - self.radius) * if self.radius == 0.0 { 1.0 } else { 1.0 - 4.0 * ULP };
        if least >= f64::MIN_POSITIVE { self.exponent + exponent_above(least) - 1 } else { NO_MAGNITUDE }
    }

    /// A ball around `x / 2^scale`, where `exponent - scale` is at most 1000. Whatever underflows is
    /// below [`FLOOR`], which the radius gains.
    #[inline]
    pub fn ball(&self, scale: i64) -> Ball {
        let factor = power_of_two(self.exponent - scale);
        Ball { mid: self.value * factor, rad: self.radius * factor + FLOOR }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    fn holds(estimate: Estimate, x: &Dyadic) -> bool {
        let scaled = |v: f64| Dyadic::from_f64(v).scaled(estimate.exponent);
        (&scaled(estimate.value) - x).abs() <= scaled(estimate.radius)
            && estimate.value.abs() + estimate.radius <= 1.0
            && (estimate.sign().is_none() || Dyadic::power_of_two(estimate.lower_exponent()) <= x.abs())
    }

    #[test]
    fn encloses_integers_and_their_neighbourhoods() {
        let mut random = Random::new(2);
        for bits in 1..300 {
            let power = Integer::from(1) << bits;
            for x in [random.integer(bits), power.clone() - 1, -power.clone(), power + 1] {
                let (estimate, x) = (Estimate::of_integer(&x), Dyadic::new(x, 0));
                assert!(holds(estimate, &x));
                for error in [-3000, -60, 0, i64::from(bits) - 53, i64::from(bits), 3000] {
                    let step = Dyadic::power_of_two(error);
                    assert!(holds(estimate.widened(error), &(&x + &step)));
                    assert!(holds(estimate.widened(error), &(&x - &step)));
                }
            }
        }
    }
}
