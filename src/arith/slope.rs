//! Integer bounds on the sizes of the powers of a number.

use super::{Dyadic, Estimate, NO_MAGNITUDE};
use std::f64::consts::{LOG2_E, SQRT_2};

/// The fractional bits of a [`Slope`].
const FRACTION_BITS: u32 = 32;

/// An upper bound on `log2 |x|`, in units of 2^-32.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slope(i128);

impl Slope {
    /// Small enough to put every positive power below any precision within the limits.
    pub(super) const OF_ZERO: Slope = Slope(-1 << 68);

    /// log2 of a positive normal double, to within 2^-39. The C library's has no stated bound.
    ///
    /// Write `x = m 2^e` with m between `1/sqrt(2)` and `sqrt(2)`. Then `s = (m - 1) / (m + 1)` is at most
    /// 0.1716 in size, and `ln m = 2 (s + s^3/3 + s^5/5 + ...)`. The errors in `log2 x` are:
    /// - the terms from `s^15` on, which sum to at most `2 log2(e) |s|^15 / (15 (1 - s^2))`, or 6.6e-13;
    /// - the roundings of a result of at most 1/2, whose terms have one sign and meet fewer than 50
    ///   roundings each: 25u, or 3e-15;
    /// - the rounding of the sum with e, which is below 1024 in size: 2^-44, or 5.7e-14.
    #[inline]
    pub fn log2(x: f64) -> f64 {
        let bits = x.to_bits();
        let mantissa = f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52);
        let is_high = mantissa > SQRT_2;
        let m = if is_high { mantissa / 2.0 } else { mantissa };
        let s = (m - 1.0) / (m + 1.0);
        let (s2, s4) = (s * s, (s * s) * (s * s));
        let low = (1.0 + s2 * (1.0 / 3.0)) + s4 * (1.0 / 5.0 + s2 * (1.0 / 7.0));
        let high = (1.0 / 9.0 + s2 * (1.0 / 11.0)) + s4 * (1.0 / 13.0);
        ((bits >> 52) as i64 - 1023 + i64::from(is_high)) as f64 + 2.0 * LOG2_E * s * (low + s4 * s4 * high)
    }

    /// The bound for a number whose modulus is at most `size 2^exponent (1 + 2^-40)`.
    ///
    /// Two units are added. One covers the cut to an integer. The other is 2^-32, and covers the 2^-39
    /// of [`Slope::log2`] and the 2^-39 by which the last factor raises the logarithm.
    #[inline]
    pub(super) fn of_size(size: f64, exponent: i64) -> Slope {
        let log = Slope::log2(size.max(f64::MIN_POSITIVE));
        let fraction = (log * (1u64 << FRACTION_BITS) as f64) as i64 + 2;
        Slope((i128::from(exponent) << FRACTION_BITS) + i128::from(fraction))
    }

    /// The bound for every number that `x` covers.
    #[inline]
    pub fn above(x: Estimate) -> Slope {
        if x.is_zero() { Slope::OF_ZERO } else { Slope::of_size(x.value.abs() + x.radius, x.exponent) }
    }

    pub fn of(x: &Dyadic) -> Slope {
        Slope::above(Estimate::of_dyadic(x))
    }

    /// The bound rounded down. From one k to the next, [`Slope::power`] grows by this or by one more.
    #[inline]
    pub fn floor(self) -> i64 {
        (self.0 >> FRACTION_BITS) as i64
    }

    /// An `e` with `|x|^k <= 2^e`: k times the bound, rounded up.
    #[inline]
    pub fn power(self, k: usize) -> i64 {
        ((self.0 * k as i128 + ((1 << FRACTION_BITS) - 1)) >> FRACTION_BITS) as i64
    }

    /// An `e` with `|a_k x^k| <= 2^e` for every k.
    pub fn largest_term(self, coefficients: &[Estimate]) -> i64 {
        coefficients.iter().enumerate().map(|(k, a)| a.exponent + self.power(k)).max().unwrap_or(NO_MAGNITUDE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Integer;
    use rug::ops::Pow;

    /// Each squaring of an exact mantissa gives one more bit of its logarithm. The series is at its worst
    /// on either side of `sqrt(2)`.
    #[test]
    fn the_logarithm_stays_within_its_bound() {
        let edges = [1.0, 1.0f64.next_up(), SQRT_2, SQRT_2.next_up(), 2.0f64.next_down()];
        for m in edges.into_iter().chain((1..200).map(|i| 1.0 + f64::from(i) / 200.0)) {
            let power = (0..50).fold(Dyadic::from_f64(m), |power, _| (&power * &power).truncated(200));
            for exponent in [-1022, -1, 0, 1023] {
                let exact = Dyadic::new((power.magnitude() + (exponent << 50)).into(), -50);
                let found = Dyadic::from_f64(Slope::log2(m * crate::arith::ball::power_of_two(exponent)));
                assert!((&found - &exact).abs() < Dyadic::power_of_two(-40), "{m} {exponent}");
            }
        }
    }

    /// Just above a k-th root of a power of two, rounding the logarithm down would cost a whole bit.
    #[test]
    fn powers_stay_below_their_bound() {
        for (k, bits, offset) in [1u32, 2, 7, 300].into_iter().flat_map(|k| {
            [20, 53, 54, 130].into_iter().flat_map(move |bits| [0, 1, k - 1].map(|offset| (k, bits, offset)))
        }) {
            let mantissa = (Integer::from(1) << (k * bits + offset)).root(k) + 1u32;
            for exponent in [-i64::from(bits), -1 << 30, 1 << 30] {
                let slope = Slope::of(&Dyadic::new(-mantissa.clone(), exponent));
                let exact = Dyadic::new(mantissa.clone().pow(k), exponent * i64::from(k)).magnitude();
                assert!((exact..=exact + 1).contains(&slope.power(k as usize)), "{k} {bits} {offset}");
            }
        }
    }
}
