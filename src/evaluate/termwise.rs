//! Expansion of each term of f by itself, which suits a sparse polynomial and a frame that starts at 0.

use super::request::Request;
use crate::arith::{Dyadic, ceil_log2, magnitude, multiplication_cost, shift, shifted};
use crate::control::{Context, Result};
use rug::Integer;

/// For `start = 0`. Coefficient j is `a_j width^j`, which is computed exactly and rounded once.
pub fn at_zero(context: &Context, &Request { f, frame, order, unit, .. }: &Request) -> Result<Vec<Integer>> {
    let width = &frame.width;
    let (mut power, mut terms) = (Integer::from(1), vec![Integer::new(); order + 1]);
    for (j, (term, a)) in terms.iter_mut().zip(f).enumerate() {
        *term = Integer::from(a * &power);
        shift(term, j as i64 * width.exponent() - unit);
        power *= width.mantissa();
        context.spend(multiplication_cost(magnitude(&power), magnitude(a).max(64)))?;
    }
    Ok(terms)
}

/// Sums the products `a_k C(k, j) start^(k-j) width^j` over the non-zero `a_k`.
///
/// The products of one k sum to at most `|a_k| reach^k` in size, which is at most `2^size` units. If that
/// is one unit or less, they are left out. Otherwise their factors are cut to `bits` bits, each cut with a
/// relative error below `2^(1 - bits)`. When the powers are written out, one product holds:
/// - k factors `start` or `width`, and `a_k`, each cut once;
/// - at most k + 1 multiplications, each cut once. The binomial is exact.
///
/// These are fewer than m = 4k + 4 cuts, so the relative error is below `2m 2^(1 - bits)`, which is at most
/// `2^-size`. Together the products are thus off by less than one unit, and each of them loses one more
/// when it is brought to the unit. That makes `order + 2` units for each k.
pub fn sparse(context: &Context, &Request { f, frame, order, unit, .. }: &Request) -> Result<Vec<Integer>> {
    let mut terms = vec![Integer::new(); order + 1];
    for (k, a) in f.iter().enumerate().filter(|(_, a)| **a != 0) {
        let size = magnitude(a) + frame.slope.power(k) - unit;
        if size <= 0 {
            continue;
        }
        let bits = size + 2 + ceil_log2(4 * k + 4);
        let product = |x: &Dyadic, y: &Dyadic| {
            context.spend(2 * multiplication_cost(magnitude(x.mantissa()), magnitude(y.mantissa())))?;
            Ok((x * y).truncated(bits))
        };
        let (start, width, top) = (frame.start.truncated(bits), frame.width.truncated(bits), order.min(k));
        let mut power = Dyadic::power_of_two(0);
        for bit in (0..usize::BITS - (k - top).leading_zeros()).rev() {
            power = product(&power, &power)?;
            if (k - top) >> bit & 1 == 1 {
                power = product(&power, &start)?;
            }
        }
        let mut widths = vec![Dyadic::power_of_two(0)];
        for j in 0..top {
            widths.push(product(&widths[j], &width)?);
        }
        power = product(&power, &Dyadic::new(a.clone(), 0).truncated(bits))?;
        for j in (0..=top).rev() {
            let term = &power * &widths[j];
            let multiple = Integer::from(k).binomial(j as u32) * term.mantissa();
            terms[j] += shifted(&multiple, term.exponent() - unit);
            if j > 0 {
                power = product(&power, &start)?;
            }
        }
    }
    Ok(terms)
}
