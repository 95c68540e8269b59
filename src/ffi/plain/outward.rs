//! The doubles on either side of a rational number. Only integers are computed with, so the
//! floating-point settings do not matter.

use crate::arith::{magnitude, shifted};
use rug::Rational;

/// The exponent of the least positive double.
const LEAST_GRID: i64 = -1074;

/// The greatest double that is at most `x`, and the least that is at least `x`. Either may be infinite.
pub fn outward(x: &Rational) -> (f64, f64) {
    if *x == 0 {
        return (0.0, 0.0);
    }
    let (towards_zero, is_exact) = truncated_bits(x);
    // Positive doubles ascend with their bits, and infinity follows the largest.
    let (inner, outer) = (f64::from_bits(towards_zero), f64::from_bits(towards_zero + u64::from(!is_exact)));
    if *x < 0 { (-outer, -inner) } else { (inner, outer) }
}

/// The bits of the greatest double that is at most `|x|`, and whether the two are equal.
fn truncated_bits(x: &Rational) -> (u64, bool) {
    // With m the difference of the magnitudes, 2^(m-1) < |x| < 2^(m+1): on the grid 2^(m-53) the
    // mantissa has 53 or 54 bits, and it has fewer only on the least grid.
    let mut grid = (magnitude(x.numer()) - magnitude(x.denom()) - 53).max(LEAST_GRID);
    let (quotient, rest) = shifted(x.numer(), (-grid).max(0)).abs().div_rem(shifted(x.denom(), grid.max(0)));
    let (mut mantissa, mut is_exact) = (quotient.to_u64_wrapping(), rest == 0);
    if mantissa >> 53 != 0 {
        (mantissa, is_exact, grid) = (mantissa >> 1, is_exact && mantissa & 1 == 0, grid + 1);
    }
    if grid + 53 > i64::from(f64::MAX_EXP) {
        return (f64::MAX.to_bits(), false);
    }
    // The leading bit of a normal mantissa adds the 1 that the exponent field still lacks.
    ((((grid - LEAST_GRID) as u64) << 52) + mantissa, is_exact)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn the_bounds_are_the_number_or_its_two_neighbours() {
        let mut random = Random::new(1);
        for exponent in -1140..1090 {
            let full = (1 << 53) + random.below(1 << 53);
            for (numerator, denominator) in
                [(1, 1), ((1 << 53) - 1, 1), ((1 << 54) - 1, 1), (full, 1), (full, 7)]
            {
                let x: Rational = Rational::from((numerator, denominator as u64)) << exponent;
                for x in [-x.clone(), x] {
                    let (lo, hi) = outward(&x);
                    assert!((x == lo && x == hi) || (x > lo && x < hi && lo.next_up() == hi), "{x}");
                }
            }
        }
    }
}
