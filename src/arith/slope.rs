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

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Integer;
    use rug::ops::Pow;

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
