//! Expansion by Horner's rule on polynomials in t, with GMP's integers. This kernel takes every request.

use super::request::Request;
use crate::arith::{assign_shifted, magnitude, multiplication_cost, shift};
use crate::control::{Context, Result};
use rug::Integer;

/// Step k multiplies the partial result by `start + width t`, drops its terms past `order`, and adds `a_k`.
///
/// The product is exact. Whatever step k loses afterwards is multiplied by `(start + width t)^k`, whose
/// coefficients sum to `reach^k` in size. So the step may round to multiples of `2^unit / reach^k`, and each
/// such rounding costs less than one unit of the result. The roundings are:
/// - one in each of the `order + 1` coefficients, in a step that shortens them;
/// - one in `a_k`, in each step;
/// - one in each coefficient at the end, when it is brought to the unit.
///
/// That makes fewer than `(order + 2)(len + 1)` units.
pub fn expand(context: &Context, &Request { f, frame, order, unit, .. }: &Request) -> Result<Vec<Integer>> {
    let grid = frame.start.common_grid(&frame.width);
    let (start, width) = (frame.start.units(grid), frame.width.units(grid));
    let (mut terms, mut addend) = (vec![Integer::new(); order + 1], Integer::new());
    // The terms are multiples of `2^current`.
    let mut current = i64::MAX / 2;
    for (done, (k, a)) in f.iter().enumerate().rev().enumerate() {
        let active = &mut terms[..=order.min(done)];
        for j in (0..active.len()).rev() {
            let (lower, rest) = active.split_at_mut(j);
            rest[0] *= &start;
            match lower.last() {
                Some(before) if width == 1 => rest[0] += before,
                Some(before) => rest[0] += before * &width,
                None => {}
            }
        }
        current += grid;
        // The grid may stay coarser than `allowed` if it is 1 or finer, since `a_k` then loses nothing.
        // Shortening the terms is put off until it saves a limb.
        let allowed = unit - frame.slope.power(k);
        let wanted = if current > allowed.max(0) { allowed.max(0) } else { current };
        let wanted = if wanted + 64 <= allowed { allowed } else { wanted };
        if wanted != current {
            active.iter_mut().for_each(|term| shift(term, current - wanted));
            current = wanted;
        }
        if *a != 0 {
            assign_shifted(&mut addend, a, -current);
            active[0] += &addend;
        }
        context.spend(2 * active.len() * multiplication_cost(magnitude(&active[0]), frame.bits()))?;
    }
    terms.iter_mut().for_each(|term| shift(term, current - unit));
    Ok(terms)
}
