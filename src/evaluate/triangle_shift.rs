//! Expansion on a wide interval by the vector kernel, which needs additions only.
//!
//! Let s be the start, w the width and n the degree. Take `v_k = a_k s^k / C(n, k)` as Bernstein coefficients,
//! and halve them by de Casteljau's algorithm. Entry j of the right half is
//! `2^(j-n) sum_i C(n-j, i) v_(j+i)`. Since `C(n, j) C(n-j, i) = C(n, j+i) C(j+i, j)`, that entry times the
//! weight `C(n, j) 2^(n-j) (w/s)^j` is coefficient j of the expansion.

use super::frame::Frame;
use super::request::Request;
use crate::arith::{Dyadic, Float, Planes, Slope, ceil_log2, multiplication_cost};
use crate::control::{Context, Result};
use rug::Integer;

/// The range of log2 of `|w/s|` in which the kernel is used. Above it the weights grow too large, and below
/// it few coefficients matter.
const SPREADS: std::ops::RangeInclusive<i64> = -40..=4;
/// The nanoseconds to convert one entry or one coefficient, beside a multiplication.
const CONVERSION_NS: usize = 300;
/// The error of an entry of v, in fine units; see [`expand`].
const ENTRY_ERROR: f64 = 3.0;

/// The entries are held in fine units. This gives how many bits finer than the request's unit those are,
/// or `None` if the kernel does not apply.
///
/// An entry of the right half is off by at most `len + 4` fine units: [`ENTRY_ERROR`], and one for each
/// pass of the halving. The weights sum to `(2 + |w/s|)^n` in size. The extra bits cover the product of
/// the two, so these errors cost one unit over all coefficients together.
pub fn extra_bits(len: usize, frame: &Frame) -> Option<i64> {
    let spread = frame.width.magnitude() - frame.start.magnitude();
    if !SPREADS.contains(&spread) || frame.start.is_zero() {
        return None;
    }
    let ratio = frame.width.abs().floor_div(&frame.start.abs(), -10).next_above(-10);
    Some(Slope::of(&(&ratio + &Dyadic::power_of_two(1))).power(len - 1) + ceil_log2(len + 4))
}

/// About how many nanoseconds [`expand`] takes, if it applies.
pub fn cost(len: usize, frame: &Frame, order: usize, bits: i64) -> Option<usize> {
    let bits = bits + extra_bits(len, frame)?;
    let each = CONVERSION_NS + multiplication_cost(bits, bits);
    Some(Planes::halving_cost(len, bits).saturating_add((len + order).saturating_mul(each)))
}

/// Meets a request for which [`extra_bits`] gives a number.
///
/// Both conversions cut their factors and products to `precision` bits, and one result meets at most
/// m = 2 len cuts. Its relative error is then below `2m 2^(1 - precision)`, which the guard bits bring
/// below one in the last place of the result. So the errors are:
/// - in an entry of v, which is at most `2^(bits + extra)` fine units: one fine unit from the cuts, one
///   from rounding to the grid, and one from the division by the binomial;
/// - in a coefficient, which is at most `len 2^bits` units: one unit from the cuts, and one from rounding
///   to the grid;
/// - in all coefficients together, one unit from the errors of the entries.
///
/// That makes `2 (order + 1) + 1` units.
pub fn expand(context: &Context, &Request { f, frame, order, unit, bits }: &Request) -> Result<Vec<Integer>> {
    let extra = extra_bits(f.len(), frame).expect("the kernel applies");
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
    let right = Planes::new(context, &entries, 0, ENTRY_ERROR)?.halve(context)?.1;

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
    Ok(terms)
}
