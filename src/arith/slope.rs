//! Integer bounds on the sizes of the powers of a number.

use super::{Dyadic, Estimate, NO_MAGNITUDE};

/// An upper bound on `log2 |x|`, with 32 fractional bits.
#[derive(Clone, Copy, Debug)]
pub struct Slope(i128);

impl Slope {
    /// The bound rests on `log2` being right to 2^-32 between 1/2 and 1, a million times its real error.
    #[inline]
    pub fn above(x: Estimate) -> Slope {
        if x.is_zero() {
            // Small enough to put every positive power below any precision within the limits.
            return Slope(-1 << 68);
        }
        let fraction = ((x.value.abs() + x.radius).log2() * 4294967296.0) as i64 + 3;
        Slope((i128::from(x.exponent) << 32) + i128::from(fraction))
    }

    pub fn of(x: &Dyadic) -> Slope {
        Slope::above(Estimate::of_dyadic(x))
    }

    /// An `e` with `|x|^k <= 2^e`.
    #[inline]
    pub fn power(self, k: usize) -> i64 {
        ((self.0 * k as i128 + 0xffff_ffff) >> 32) as i64
    }

    /// An `e` with `|a_k x^k| <= 2^e` for every k.
    pub fn largest_term(self, coefficients: &[Estimate]) -> i64 {
        coefficients.iter().enumerate().map(|(k, a)| a.exponent + self.power(k)).max().unwrap_or(NO_MAGNITUDE)
    }
}
