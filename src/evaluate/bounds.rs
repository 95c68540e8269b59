//! Bounds on positive roots, from the exponents of the coefficients alone.

use crate::arith::{Estimate, NO_MAGNITUDE};
use std::hint::select_unpredictable;

/// An `e` such that the leading term outweighs the opposing ones at every `x >= 2^e`, or `None` if
/// there are none. The leading coefficient is at least `2^lead`; `opposing` gives the others of the
/// opposite sign as (distance in degree, exponent of an upper bound), and may give [`NO_MAGNITUDE`] for the rest.
///
/// If each is at most `2^(lead + g distance)`, then at `x >= 2^(g+1)` they sum to less than the
/// leading term times 1/2 + 1/4 + ... (Kioustelidis's bound).
#[inline]
pub fn outweighing_exponent(lead: i64, opposing: impl Iterator<Item = (i64, i64)>) -> Option<i64> {
    /// Below any ratio of coefficients within the limits, and above [`NO_MAGNITUDE`] at any distance.
    const NONE: i64 = -1 << 35;
    let mut growth = NONE;
    for (distance, upper) in opposing {
        if upper - lead > growth * distance {
            growth = -(lead - upper).div_euclid(distance);
        }
    }
    (growth > NONE).then_some(growth + 1)
}

#[inline]
fn bound<'a>(mut coefficients: impl Iterator<Item = &'a Estimate>) -> Option<i64> {
    let lead = coefficients.next()?;
    debug_assert!(lead.lower_exponent() > NO_MAGNITUDE);
    let direction = 1f64.copysign(lead.value);
    let upper = |a: &Estimate| select_unpredictable(direction * a.value > a.radius, NO_MAGNITUDE, a.exponent);
    outweighing_exponent(lead.lower_exponent(), (1..).zip(coefficients.map(upper)))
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
