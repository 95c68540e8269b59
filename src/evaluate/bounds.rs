//! What the signs and the sizes of the coefficients tell about positive roots.

use crate::arith::ball::exponent_above;
use crate::arith::{Ball, Estimate, NO_MAGNITUDE, ceil_log2};
use std::hint::select_unpredictable;

/// Stands for the logarithm of a coefficient that does not oppose.
pub const NOT_OPPOSING: f64 = NO_MAGNITUDE as f64;

/// How often a sequence of coefficients changes sign. Zeros do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variations {
    None,
    One,
    SeveralOrUnknown,
}

/// The sign variations of coefficients that `ball` encloses. A ball with no radius around 0 is a zero, and
/// the first coefficient is not one.
#[inline(always)]
pub fn variations<T>(coefficients: &[T], ball: impl Fn(&T) -> Ball) -> Variations {
    /// A run of this many has no branch, since signs cannot be predicted.
    const RUN: usize = 16;
    let (mut count, mut negative) = (0, ball(&coefficients[0]).mid < 0.0);
    for run in coefficients.chunks(RUN) {
        for Ball { mid, rad } in run.iter().map(&ball) {
            let changes = (mid != 0.0) & ((mid < 0.0) != negative);
            let is_unknown = (rad > 0.0) & (mid.abs() <= rad);
            count += u32::from(changes) + 2 * u32::from(is_unknown);
            negative ^= changes;
        }
        if count > 1 {
            return Variations::SeveralOrUnknown;
        }
    }
    if count == 0 { Variations::None } else { Variations::One }
}

/// Kioustelidis's bound: an `e` such that the leading term outweighs the opposing ones at every
/// `x >= 2^e`, or `None` if no term opposes it. A term opposes if its coefficient may have the other sign.
///
/// The leading coefficient is at least `2^lead` in size. `opposing` goes down from it by degree, and gives
/// an upper bound on log2 of the size of each coefficient, or [`NOT_OPPOSING`].
///
/// Let g be the largest of `(log - lead) / distance`. At `x >= 2^(g+1)` the term at each distance is at
/// most `2^-distance` of the leading one, and 1/2 + 1/4 + ... is below 1.
///
/// The logarithms are integers below 2^50, or multiples of 2^-20 below 2^30, so each difference is exact.
/// A quotient that is above an integer is then above it by more than 2^-51 of itself, and rounding cannot
/// bring it down to that integer.
#[inline(always)]
pub fn outweighing_exponent(lead: f64, opposing: impl Iterator<Item = f64>) -> Option<i64> {
    /// Below any ratio of coefficients within the limits, and above [`NOT_OPPOSING`] at any distance.
    const NONE: f64 = (-1i64 << 35) as f64;
    let (mut growth, mut distance) = (NONE, 0.0);
    for log in opposing {
        distance += 1.0;
        let ratio = (log - lead) / distance;
        growth = if ratio > growth { ratio } else { growth };
    }
    let ceiling = growth as i64 + i64::from((growth as i64 as f64) < growth);
    (growth > NONE).then_some(ceiling + 1)
}

/// A `g >= 1` such that a polynomial in the Bernstein basis has no root in `[0, 2^-g]`. Its first
/// coefficient is at least `first > 0` in size. `excesses` bounds how far each of the other n reaches to
/// the opposite side of 0, and is not positive for one that does not.
///
/// With s = (1-t)/t the polynomial is a positive multiple of `sum C(n, i) b[i] s^(n-i)`, and
/// `C(n, i) <= n^i`. So the first term outweighs the opposing ones from n times Kioustelidis's bound
/// on, and `t <= 2^-g` makes `s >= 2^(g-1)`.
#[inline(always)]
pub fn clear_bits(first: f64, excesses: impl ExactSizeIterator<Item = f64>) -> i64 {
    let (degree, lead) = (excesses.len(), exponent_above(first) - 1);
    // For a subnormal number, `exponent_above` is too high by 52 at most.
    let lead = if lead < -1022 { lead - 53 } else { lead };
    let log = |excess: f64| select_unpredictable(excess > 0.0, exponent_above(excess) as f64, NOT_OPPOSING);
    (outweighing_exponent(lead as f64, excesses.map(log)).unwrap_or(0) + ceil_log2(degree)).max(0) + 1
}

#[inline]
fn bound<'a>(mut coefficients: impl Iterator<Item = &'a Estimate>) -> Option<i64> {
    let lead = coefficients.next()?;
    debug_assert!(lead.lower_exponent() > NO_MAGNITUDE);
    let direction = 1f64.copysign(lead.value);
    let upper =
        |a: &Estimate| select_unpredictable(direction * a.value > a.radius, NO_MAGNITUDE, a.exponent) as f64;
    outweighing_exponent(lead.lower_exponent() as f64, coefficients.map(upper))
}

/// An `e` with every positive root below `2^e`, or `None` if the signs allow no positive root. The
/// sign of the leading coefficient must be known.
#[inline]
pub fn above_positive_roots(coefficients: &[Estimate]) -> Option<i64> {
    bound(coefficients.iter().rev())
}

/// An `e` with every positive root above `2^e`, or `None` if the signs allow no positive root. The
/// sign of the constant term must be known.
#[inline]
pub fn below_positive_roots(coefficients: &[Estimate]) -> Option<i64> {
    bound(coefficients.iter()).map(|e| -e)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use rug::Integer;

    /// The least leading coefficient against the largest opposing ones puts a root just inside the bound.
    #[test]
    fn the_leading_term_wins_at_the_bound() {
        for (n, rise) in [1, 2, 5, 60].into_iter().flat_map(|n| (-7..8).map(move |rise| (n, rise))) {
            let ones = Integer::from(1) - (Integer::from(1) << 80u32);
            let opposing = (0..n).map(|k| Dyadic::new(ones.clone(), rise * (n - k) / 3 - 80));
            let mut f: Vec<Dyadic> = opposing.chain([Dyadic::power_of_two(0)]).collect();
            let estimates = |f: &[Dyadic]| f.iter().map(Estimate::of_dyadic).collect::<Vec<_>>();
            let top = above_positive_roots(&estimates(&f)).unwrap();
            let value = |e: i64| f.iter().rev().fold(Dyadic::ZERO, |sum, a| &sum.scaled(e) + a);
            assert!(value(top) > Dyadic::ZERO && value(top - 3).is_negative(), "{n} {rise}");
            f.reverse();
            assert_eq!(below_positive_roots(&estimates(&f)), Some(-top));
        }
    }
}
