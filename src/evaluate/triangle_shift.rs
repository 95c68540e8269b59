//! Expansion on a wide interval by the vector kernel, which needs additions only.
//!
//! With s the start and `v_k = a_k s^k / C(n, k)`, entry j of the right half of v is
//! `2^(j-n) sum_i C(n-j, i) v_(j+i)`. Times `C(n, j) 2^(n-j) (width/s)^j`, that is coefficient j.

use super::frame::Frame;
use crate::arith::{Dyadic, Float, Planes, Slope, ceil_log2, multiplication_cost};
use crate::control::{Context, Result};
use rug::Integer;

/// How many bits finer than the result the triangle's units are, unless the frame reaches far past
/// its start. The entries are off by at most `len + 4` units, and their factors sum to `(2 + |width/s|)^n`.
fn extra_bits(len: usize, frame: &Frame) -> Option<i64> {
    let spread = frame.width.magnitude() - frame.start.magnitude();
    if !(-40..=4).contains(&spread) || frame.start.is_zero() {
        return None;
    }
    let ratio = frame.width.abs().floor_div(&frame.start.abs(), -10).next_above(-10);
    Some(Slope::of(&(&ratio + &Dyadic::power_of_two(1))).power(len - 1) + ceil_log2(len + 4))
}

/// About how many nanoseconds [`expand`] takes, if it applies.
pub fn cost(len: usize, frame: &Frame, order: usize, bits: i64) -> Option<usize> {
    let bits = bits + extra_bits(len, frame)?;
    let each = 300 + multiplication_cost(bits, bits);
    Some(Planes::halving_cost(len, bits).saturating_add((len + order).saturating_mul(each)))
}

/// The coefficients of degree 0 to `order` in units of `2^unit`, where every term of f is below `2^bits`
/// units at the frame's reach. Each is off by two units, and all together by one more.
///
/// A power meets at most 2 len cuts, so at these precisions its relative error costs less than a unit.
/// An entry of v loses two more in rounding.
pub fn expand(
    context: &Context,
    f: &[Integer],
    frame: &Frame,
    order: usize,
    unit: i64,
    bits: i64,
) -> Result<Option<Vec<Integer>>> {
    let Some(extra) = extra_bits(f.len(), frame) else { return Ok(None) };
    let (n, guard) = (f.len() - 1, 3 + ceil_log2(2 * f.len() + 2));
    context.reserve((bits + extra) as u64 * f.len() as u64)?;
    let next_binomial = |binomial: &mut Integer, k: usize| {
        *binomial *= (n - k) as u64;
        binomial.div_exact_u_mut(k as u32 + 1);
    };

    let precision = bits + extra + guard;
    let (start, mut power, mut binomial) =
        (Float::cut(&frame.start, precision), Float::one(), Integer::from(1));
    let mut entries = Vec::with_capacity(f.len());
    for (k, a) in f.iter().enumerate() {
        let mut term = power.times(context, &Float { mantissa: a.clone(), exponent: 0 }, precision)?;
        term.set_grid(unit - extra);
        entries.push(term.mantissa / &binomial);
        power = power.times(context, &start, precision)?;
        next_binomial(&mut binomial, k);
    }
    let right = Planes::new(context, &entries, 0, 3.0)?.halve(context)?.1;

    let precision = bits + ceil_log2(f.len()) + guard;
    let grid = frame.width.magnitude() - frame.start.magnitude() - precision;
    let ratio = Float::cut(&frame.width.floor_div(&frame.start, grid), precision + 2);
    let (mut power, mut binomial, mut terms) =
        (Float::one(), Integer::from(1), vec![Integer::new(); order + 1]);
    for (j, term) in terms.iter_mut().enumerate().take(f.len()) {
        let mut whole = Float { mantissa: right.integer(j) * &binomial, exponent: (n - j) as i64 - extra };
        whole.truncate(precision);
        whole = whole.times(context, &power, precision)?;
        whole.set_grid(0);
        *term = whole.mantissa;
        power = power.times(context, &ratio, precision)?;
        next_binomial(&mut binomial, j);
    }
    Ok(Some(terms))
}
