//! The real roots of an integer polynomial, from the real solver. That is much faster than Aberth's
//! iteration where they are ill-conditioned.

use super::enclosure::Enclosure;
use super::lines::plain_options;
use super::polynomial::Polynomial;
use super::seeds::{Guess, Seeds};
use crate::arith::ball::power_of_two;
use crate::arith::{Dyadic, NO_MAGNITUDE, Point, ceil_log2, magnitude, multiplication_cost};
use crate::control::{Context, Options, Precision, Result};
use crate::real::{self, Interval};
use rug::Integer;

/// The most bits to which the real solver refines. A node holds no more to begin with.
const MOST_BITS: i64 = 48;
/// Nanoseconds to turn a short interval into a disk.
const ROOT_COST: usize = 1500;

/// Whether Newton's inequalities hold, as they do if every root is real. It only guides a choice.
pub fn may_be_real_rooted(f: &Polynomial) -> bool {
    let n = f.degree();
    f.moduli.windows(3).zip(1..).all(|(a, k)| {
        let weight = ((k + 1) * (n - k + 1)) as f64 / (k * (n - k)) as f64;
        let shift = (a[0].exponent + a[2].exponent - 2 * a[1].exponent).min(1000);
        1.000_001 * a[1].value * a[1].value >= weight * a[0].value * a[2].value * power_of_two(shift)
    })
}

/// A disk for each real root that is well apart from its real neighbours, and a guess at each of the others.
/// `None` if one is repeated.
pub fn real_roots(context: &Context, f: &Polynomial, coefficients: &[Integer]) -> Result<Option<Seeds>> {
    // The roots of orthogonal polynomials are about `1/n^2` apart, and the guard takes another factor n.
    let bits = (3 * ceil_log2(f.degree()) + 16).min(MOST_BITS);
    let options = Options { precision: Some(Precision::Relative(bits as u64)), ..plain_options(context) };
    let roots = context.under(&options, |context| real::solve_integers(context, coefficients))?;
    let mut spans = Vec::with_capacity(roots.len());
    for root in roots.iter() {
        if root.multiplicity > 1 {
            return Ok(None);
        }
        spans.push(span(context, &root)?);
    }
    let gaps: Vec<i64> =
        spans.windows(2).map(|pair| (&pair[1][0] - &pair[0][1]).max(Dyadic::ZERO).magnitude()).collect();
    let mut seeds = Seeds { guard_bits: f.guard(0) - 2, ..Seeds::default() };
    for (i, [lo, hi]) in spans.into_iter().enumerate() {
        // The root is within `2^error` of the middle. Gaps beyond the guard keep the disks disjoint.
        let error = ((&hi - &lo).magnitude() - 1).max(lo.magnitude() - MOST_BITS);
        let z = Point { re: (&lo + &hi).scaled(-1), im: Dyadic::ZERO };
        if gaps[i.saturating_sub(1)..gaps.len().min(i + 1)].iter().all(|&gap| gap > f.guard(error)) {
            seeds.known.push((Enclosure::around(&z, error, true), z.approximate()));
        } else {
            seeds.guesses.push(Guess { z, doubt: NO_MAGNITUDE });
        }
    }
    Ok(Some(seeds))
}

/// Dyadic bounds on a root that is not zero.
fn span(context: &Context, Interval { lo, hi, .. }: &Interval) -> Result<[Dyadic; 2]> {
    let places = magnitude(lo.denom()).max(magnitude(hi.denom()));
    let grid = (magnitude(lo.numer()) - magnitude(lo.denom()) - MOST_BITS - 8).min(-places);
    context.make_room(400 + 2 * (magnitude(lo.numer()) - grid) as u64)?;
    context.spend(ROOT_COST + 4 * multiplication_cost(magnitude(lo.numer()) - grid, places))?;
    let [lo, hi] = [lo, hi].map(|end| Dyadic::floor_of_ratio(end.numer(), end.denom(), grid));
    Ok([lo, hi.next_above(grid)])
}
