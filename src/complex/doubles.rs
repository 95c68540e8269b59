//! Complex roots as pairs of doubles, each part correctly rounded.

use super::enclosure::Enclosure;
use super::lines::LineRoots;
use super::solution::{ANY_RADIUS, Solution};
use crate::arith::Dyadic;
use crate::arith::ball::power_of_two;
use crate::control::{Context, Precision, Result};
use rug::Rational;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// The relative precision that is tried first. It decides all but about one part in a thousand.
const FIRST_BITS: u64 = 65;
/// The bits by which an undecided disk is narrowed next. A part that is then undecided is tested exactly.
const SECOND_BITS: i64 = 48;
/// Nanoseconds to round the two ends of a short part.
const ROUNDING_COST: usize = 400;

/// The nearest doubles to the parts of each root. A part that rounds to zero is +0.
///
/// A disk decides a part unless it holds a point at which the rounding changes. The root may be exactly on
/// such a point, as a purely imaginary one is on 0. Exact coefficients let that be tested. With oracles, a
/// zero part is narrowed until it underflows, and a tie until the precision limit.
pub fn to_f64(context: &Context, mut solution: Solution) -> Result<Vec<[f64; 2]>> {
    solution.refine(context, Precision::Relative(FIRST_BITS))?;
    let mut values = vec![[0.0; 2]; solution.roots.len()];
    let (mut open, mut lines) = ((0..2 * values.len()).collect::<Vec<_>>(), BTreeMap::new());
    let mut gain = SECOND_BITS;
    while !open.is_empty() {
        let mut goals = vec![ANY_RADIUS; values.len()];
        for (index, part) in std::mem::take(&mut open).into_iter().map(|entry| (entry / 2, entry % 2)) {
            context.spend(ROUNDING_COST + solution.roots[index].disk.digit_bytes() as usize)?;
            let disk = &solution.roots[index].disk;
            let value = match rounded(disk, part, solution.is_real()) {
                Ok(value) => Some(value),
                Err(Some(border)) if gain > SECOND_BITS && solution.polynomial().is_exact() => {
                    is_on_line(context, &solution, &mut lines, disk, part, &border)?.then(|| nearest(&border))
                }
                Err(_) => None,
            };
            match value {
                Some(value) => values[index][part] = value + 0.0,
                None => {
                    goals[index] = disk.log_radius - gain;
                    open.push(2 * index + part);
                }
            }
        }
        solution.polynomial().check_patience(context, if open.is_empty() { 0 } else { gain })?;
        solution.narrow(context, &goals)?;
        gain *= 2;
    }
    Ok(values)
}

/// The double to which one part of the whole disk rounds. Otherwise the error has the point at which the
/// rounding changes, if that is 0 or there is only one.
fn rounded(disk: &Enclosure, part: usize, real_polynomial: bool) -> std::result::Result<f64, Option<Dyadic>> {
    let middle = [&disk.centre.re, &disk.centre.im][part];
    if part == 1 && real_polynomial && middle.is_zero() {
        return Ok(0.0);
    }
    let half = disk.radius().scaled(-1);
    let [lo, hi] = [middle - &half, middle + &half].map(|end| nearest(&end));
    // The first number that is too large for a double is 2^1024.
    let exact = |x: f64| match x.is_finite() {
        true => Dyadic::from_f64(x),
        false => Dyadic::from_f64(x.signum()).scaled(1024),
    };
    match () {
        _ if lo == hi => Ok(lo),
        _ if middle.abs() <= half => Err(Some(Dyadic::ZERO)),
        _ => Err((lo.next_up() == hi).then(|| (&exact(lo) + &exact(hi)).scaled(-1))),
    }
}

/// Whether one part of the root is `border`, which is within half the radius of that of the centre.
///
/// If it is, the other part is within half the radius of the centre's too. That stretch of the line lies in
/// the disk, so no other root can be on it.
fn is_on_line(
    context: &Context,
    solution: &Solution,
    lines: &mut BTreeMap<(usize, Dyadic), LineRoots>,
    disk: &Enclosure,
    part: usize,
    border: &Dyadic,
) -> Result<bool> {
    let line = match lines.entry((part, border.clone())) {
        Entry::Occupied(entry) => entry.into_mut(),
        Entry::Vacant(entry) => {
            let (f, normal) =
                (solution.polynomial().to_gaussian(context)?, [1 - part, part].map(Rational::from));
            entry.insert(LineRoots::new(context, f, &normal, &border.to_rational())?)
        }
    };
    let along = if part == 0 { disk.centre.im.clone() } else { -disk.centre.re.clone() };
    let half = disk.radius().scaled(-1);
    line.has_root_between(context, [&along - &half, &along + &half].map(|end| end.to_rational()))
}

/// The nearest double, and the even one in a tie.
fn nearest(x: &Dyadic) -> f64 {
    if x.magnitude() > 1024 {
        return if x.is_negative() { f64::NEG_INFINITY } else { f64::INFINITY };
    }
    let grid = (x.magnitude() - 53).max(-1074);
    let halves = x.units(grid - 1).to_i64_wrapping();
    let is_tie = x.exponent() == grid - 1;
    let units = (halves + 1) >> 1;
    let units = if is_tie { units & !1 } else { units };
    // Two factors reach the subnormal numbers, and each product is exact or overflows.
    units as f64 * power_of_two(grid / 2) * power_of_two(grid - grid / 2)
}
