//! From a disk around a root y to one around `x = (y + p)/q`, where `p/q` is the centre of a shift.

use super::enclosure::Enclosure;
use crate::arith::{Dyadic, Point, magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::Rational;

/// The relative accuracy, in bits, with which the centre is first given if it is a root itself.
const CENTRE_BITS: i64 = 53;

/// The `s` with `2^s <= q < 2^(s+1)`.
fn shrinkage(centre: &Rational) -> i64 {
    magnitude(centre.denom()) - 1
}

/// log2 of the radius that a disk in y must have for that in x to have the radius `2^goal`.
pub fn inner_goal(centre: &Rational, goal: i64) -> i64 {
    goal + shrinkage(centre) - 3
}

/// The first goal for the image of a disk. It takes that disk as it is, unless the image would then not be
/// clear of the real axis: the imaginary part of the image is above `2^(clear + 2)`.
pub fn first_goal(centre: &Rational, disk: &Enclosure, real_polynomial: bool) -> i64 {
    if *disk == Enclosure::ORIGIN {
        return magnitude(centre.numer()) - shrinkage(centre) - CENTRE_BITS;
    }
    let goal = disk.log_radius - shrinkage(centre) + 3;
    let clear = disk.centre.im.magnitude() - shrinkage(centre) - 5;
    if disk.weight(real_polynomial) == 2 { goal.min(clear) } else { goal }
}

/// A disk of radius `2^goal` around x, from one around y that meets [`inner_goal`].
///
/// In units of `2^goal`, the root is within 1/2 of the new centre:
/// - y is within half its radius of the old centre, which the division by q brings to 1/16;
/// - each part is rounded down to a multiple of 1/4, which makes less than 0.36.
pub fn disk(context: &Context, centre: &Rational, disk: &Enclosure, goal: i64) -> Result<Enclosure> {
    let [p, q] = [centre.numer(), centre.denom()].map(|part| Dyadic::new(part.clone(), 0));
    let bits = disk.centre.magnitude().max(p.magnitude()) - goal;
    context.spend(30 * multiplication_cost(bits, q.magnitude()))?;
    let [re, im] = [&(&disk.centre.re + &p), &disk.centre.im].map(|part| part.floor_div(&q, goal - 2));
    Ok(Enclosure { centre: Point { re, im }, log_radius: goal })
}
