//! Whether a segment is close enough to the piece of an arc that it stands for.

use super::curve::Curve;
use super::search;
use crate::algebra::{self, interval::frame, shift};
use crate::control::{Context, Result};
use rug::{Integer, Rational};

/// The ends of the segment and the exact ends of the piece differ in each coordinate by at most the tolerance over this.
pub const END_SHARE: u32 = 16;

/// Whether each point of either is within `tolerance` of the other. The piece is monotone in both coordinates.
///
/// With t the tolerance, moving the segment's ends to those of the piece moves none of its points by t/8. The piece
/// and that chord both cross their bounding box from corner to corner. So it is enough that one side of the box is short,
/// or that the piece stays in a corridor around the segment. The corridor is t/2 wide to each side, measured vertically
/// if the slope is at most 1 and horizontally otherwise. The piece starts inside it, and cannot leave unless the curve
/// meets a wall.
pub fn is_close(
    context: &Context,
    curve: &Curve,
    [a, b]: [&[Rational; 2]; 2],
    tolerance: &Rational,
) -> Result<bool> {
    let ([width, rise], half) = ([0, 1].map(|v| Rational::from(&b[v] - &a[v])), tolerance.clone() >> 1u32);
    if width <= half || *rise.as_abs() <= half {
        return Ok(true);
    }
    let (slope, spare) = (rise / width, tolerance.clone() / END_SHARE);
    let offset = half * slope.clone().abs().max(1.into());
    let (lo, hi) = (Rational::from(&a[0] - &spare), spare + &b[0]);
    for offset in [-offset.clone(), offset] {
        let [first, last] = [&lo, &hi].map(|x| Rational::from(x - &a[0]) * &slope + &a[1] + &offset);
        if meets(context, curve, [[&lo, &hi], [&first, &last]])? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the curve meets the segment along which x and y run between these ends. Those of x ascend.
fn meets(context: &Context, curve: &Curve, [x, y]: [[&Rational; 2]; 2]) -> Result<bool> {
    let [start, width, q] = frame(x[0], x[1])?;
    let (first, rise) = (y[0].clone(), Rational::from(y[1] - y[0]));
    let below = first.denom().clone().lcm(rise.denom());
    let line = [first, rise].map(|c| (c * &below).into_numer_denom().0);
    // Horner's rule in y, on polynomials in the parameter of the segment.
    let (len, mut sum, mut scale) = (curve.f.degrees()[0] as usize + 1, Vec::new(), Integer::from(1));
    for row in curve.family.rows.iter().rev() {
        let mut padded = algebra::copy(context, row)?;
        padded.resize(len, Integer::new());
        let term = shift::substitute(context, &padded, [&start, &width, &q])?;
        sum = algebra::multiply(context, &sum, &line)?;
        sum.resize(sum.len().max(term.len()), Integer::new());
        sum.iter_mut().zip(&term).for_each(|(sum, term)| *sum += term * &scale);
        scale *= &below;
    }
    let sum = algebra::trim(&sum);
    Ok(sum.is_empty() || search::count_in(context, sum, &[0, 1].map(|end| Some(end.into())))? > 0)
}
