//! The terms `a_k c^k` of a long polynomial, with errors that hardly grow with k.

use crate::arith::ball::power_of_two;
use crate::arith::{Dyadic, Estimate};

/// The terms that are scaled together.
pub const BLOCK: usize = 16;
/// A term below this power of two counts as zero, which keeps subnormal numbers out of every sum.
pub const NEGLIGIBLE: i64 = -400;

/// A positive number `mantissa 2^exponent`, with the top bit of the mantissa set.
#[derive(Clone, Copy)]
struct Wide {
    mantissa: u64,
    exponent: i64,
}

impl Wide {
    const ONE: Wide = Wide { mantissa: 1 << 63, exponent: -63 };

    /// Cut by less than 2^-63 of itself, as is a product.
    fn new(x: &Dyadic) -> Wide {
        let exponent = x.magnitude() - 64;
        Wide { mantissa: x.units(exponent).to_u64_wrapping(), exponent }
    }

    #[inline(always)]
    fn times(self, other: Wide) -> Wide {
        let product = u128::from(self.mantissa) * u128::from(other.mantissa);
        let dropped = 64 - i64::from(product >> 127 == 0);
        Wide { mantissa: (product >> dropped) as u64, exponent: self.exponent + other.exponent + dropped }
    }

    fn power(self, k: usize) -> Wide {
        (0..usize::BITS - k.leading_zeros()).rev().fold(Wide::ONE, |power, bit| match k >> bit & 1 {
            0 => power.times(power),
            _ => power.times(power).times(self),
        })
    }

    /// The mantissa in [1/2, 1), cut by less than 2u of itself, and its exponent.
    #[inline(always)]
    fn parts(self) -> (f64, i64) {
        ((self.mantissa >> 11) as i64 as f64 * (f64::EPSILON / 2.0), self.exponent + 64)
    }
}

/// Gives, block by block, the factors `2^exponent(a_k) c^k / (2^exponent(a_pivot) c^pivot)`, up to one
/// common positive factor near 1.
pub struct Powers {
    mantissas: [f64; BLOCK],
    exponents: [i64; BLOCK],
    stride: Wide,
    current: Wide,
    scale: i64,
}

impl Powers {
    /// The first block starts `to_pivot` places before the pivot.
    pub fn new(centre: &Dyadic, to_pivot: usize, pivot_exponent: i64) -> Powers {
        let (centre, mut power) = (Wide::new(centre), Wide::ONE);
        let (mut mantissas, mut exponents) = ([0.0; BLOCK], [0; BLOCK]);
        for (mantissa, exponent) in mantissas.iter_mut().zip(&mut exponents) {
            (*mantissa, *exponent) = power.parts();
            power = power.times(centre);
        }
        let scale = pivot_exponent + centre.power(to_pivot).parts().1;
        Powers { mantissas, exponents, stride: power, current: Wide::ONE, scale }
    }

    /// The relative error of a factor among the first `len`, in units of u.
    /// - A power `c^k` is cut by 2^-63 = u/1024 once for each of its k factors, and fewer than 2k times in
    ///   products. That makes less than `len / 256 + 1`, with the division rounded down.
    /// - The power is a product of two parts, and each is cut to a double: 2u and 2u.
    /// - Their product is rounded: u. The power of two is exact.
    pub fn roundings(len: usize) -> usize {
        6 + len / 256
    }

    /// The factors of the next [`BLOCK`] coefficients. One that is below `2^NEGLIGIBLE` is 0.
    #[inline(always)]
    pub fn next(&mut self, block: &[Estimate; BLOCK]) -> [f64; BLOCK] {
        let (mantissa, exponent) = self.current.parts();
        self.current = self.current.times(self.stride);
        std::array::from_fn(|i| {
            let exponent = block[i].exponent + self.exponents[i] + (exponent - self.scale);
            let size = power_of_two(if exponent < NEGLIGIBLE { i64::from(i32::MIN) } else { exponent });
            mantissa * self.mantissas[i] * size
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Integer;

    /// The centre loses nearly a whole unit of its 64 bits, and that error grows with every power.
    #[test]
    fn far_factors_stay_within_their_bound() {
        let centre = Dyadic::new((Integer::from(1) << 100u32) + (Integer::from(12345) << 37u32) - 1u32, -100);
        let stride = (0..BLOCK.ilog2()).fold(centre.clone(), |power, _| (&power * &power).truncated(200));
        let block = [Estimate { value: 1.0, radius: 0.0, exponent: 0 }; BLOCK];
        let (mut powers, mut exact) = (Powers::new(&centre, 0, -1), Dyadic::power_of_two(0));
        for len in (BLOCK..1 << 18).step_by(BLOCK) {
            let error = (&Dyadic::from_f64(powers.next(&block)[0]) - &exact).abs();
            assert!(error <= &exact * &Dyadic::new(Powers::roundings(len).into(), -53), "{len}");
            exact = (&exact * &stride).truncated(200);
        }
    }
}
