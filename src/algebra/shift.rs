//! Exact changes of variable, all built on the Taylor shift by 1.

use super::multiply::multiply;
use crate::arith::{exact_shift, magnitude, multiplication_cost, shift};
use crate::control::{Context, Result, limits};
use rug::Integer;

/// From this many coefficients on, halving and multiplying beats Pascal's triangle. The group `shift` in the
/// benchmark of the kernels compares the three methods.
const FAST_LEN: usize = 2048;
/// From this many coefficients on, the vector kernel beats one call to GMP for each addition.
const VECTOR_LEN: usize = 32;

/// The bit length of the largest coefficient.
pub fn height(f: &[Integer]) -> i64 {
    f.iter().map(magnitude).fold(0, i64::max)
}

/// Fails unless there is room for `copies` of `f` once each coefficient has grown by `growth` bits.
pub fn reserve_growth(context: &Context, f: &[Integer], growth: i64, copies: u64) -> Result<()> {
    let bits = height(f).saturating_add(growth) as u64;
    limits::check_bits("an exact coefficient", bits)?;
    context.reserve((bits / 8 + 32).saturating_mul(f.len() as u64).saturating_mul(copies))
}

/// Replaces `f(x)` by `f(x + 1)`, by the quickest of three methods.
pub fn by_one(context: &Context, f: &mut [Integer]) -> Result<()> {
    reserve_growth(context, f, f.len() as i64, 1)?;
    by_quickest(context, f)
}

fn by_quickest(context: &Context, f: &mut [Integer]) -> Result<()> {
    match f.len() {
        ..VECTOR_LEN => by_additions(context, f),
        VECTOR_LEN..FAST_LEN => exact_shift::by_one(context, f),
        FAST_LEN.. => by_halves(context, f),
    }
}

/// [`by_one`] by Pascal's triangle, with one call to GMP for each addition.
pub fn by_additions(context: &Context, f: &mut [Integer]) -> Result<()> {
    (0..f.len()).try_for_each(|k| divide_once(context, &mut f[k..]))
}

/// [`by_one`] by von zur Gathen and Gerhard's divide and conquer. With `f = low + x^m high`, the result is
/// that of `low` plus `(x + 1)^m` times that of `high`. The recursion is at most 14 deep.
pub fn by_halves(context: &Context, f: &mut [Integer]) -> Result<()> {
    let m = f.len() / 2;
    let (low, high) = f.split_at_mut(m);
    by_quickest(context, low)?;
    by_quickest(context, high)?;
    let high: Vec<_> = high.iter_mut().map(std::mem::take).collect();
    for (a, b) in f.iter_mut().zip(multiply(context, &binomials(context, m)?, &high)?) {
        *a += b;
    }
    Ok(())
}

/// Divides by `x - 1`: the remainder comes first, and then the quotient.
fn divide_once(context: &Context, f: &mut [Integer]) -> Result<()> {
    let mut rest = f.iter_mut().rev();
    let Some(mut above) = rest.next() else { return Ok(()) };
    for a in rest {
        *a += &*above;
        context.spend(8 + a.as_limbs().len() / 2)?;
        above = a;
    }
    Ok(())
}

/// The coefficients of `(x + 1)^n`.
pub fn binomials(context: &Context, n: usize) -> Result<Vec<Integer>> {
    context.reserve((n as u64 + 1) * (n as u64 / 8 + 32))?;
    let mut row = vec![Integer::from(1)];
    for k in 0..n {
        context.spend(40 + n / 16)?;
        row.push(Integer::from(&row[k] * (n - k) as u64).div_exact_u(k as u32 + 1));
    }
    Ok(row)
}

/// The sign variations of a sequence, in which zeros do not count.
pub fn variations(f: &[Integer]) -> usize {
    variations_up_to(f, usize::MAX)
}

fn variations_up_to(f: &[Integer], most: usize) -> usize {
    let mut signs = f.iter().map(Integer::cmp0).filter(|sign| sign.is_ne());
    let Some(mut last) = signs.next() else { return 0 };
    signs.filter(|&sign| std::mem::replace(&mut last, sign) != sign).take(most).count()
}

/// The sign variations of `f(x + 1)`, or 2 if there are more.
///
/// Each division by `x - 1` settles one more coefficient. An addition never raises the count, and the
/// first and last signs fix its parity, so most shifts can be left unfinished.
pub fn few_variations_after_shift(context: &Context, mut f: Vec<Integer>) -> Result<usize> {
    if f.len() >= FAST_LEN {
        by_one(context, &mut f)?;
        return Ok(variations_up_to(&f, 2));
    }
    for k in 0..f.len() {
        divide_once(context, &mut f[k..])?;
        let (settled, most) = (&f[..=k], variations_up_to(&f, 2));
        if settled.iter().any(|a| *a != 0) && (most < 2 || variations_up_to(settled, 2) == 2) {
            return Ok(most);
        }
    }
    Ok(0)
}

/// Replaces `f(x)` by the least positive power of two times `f(2^by x)` that has integer coefficients.
pub fn scale_by_power_of_two(context: &Context, f: &mut [Integer], by: i64) -> Result<()> {
    reserve_growth(context, f, by.abs().saturating_mul(f.len() as i64), 1)?;
    let twos = f.iter().zip(0..).filter_map(|(a, k)| Some(i64::from(a.find_one(0)?) + k * by));
    let common = twos.min().unwrap_or(0);
    for (a, k) in f.iter_mut().zip(0..) {
        shift(a, k * by - common);
        context.spend(20 + a.as_limbs().len())?;
    }
    Ok(())
}

/// `q^n f((start + width x) / q)`, where f has `n + 1` coefficients.
pub fn substitute(
    context: &Context,
    f: &[Integer],
    [start, width, q]: [&Integer; 3],
) -> Result<Vec<Integer>> {
    let bits = [start, width, q].map(magnitude).into_iter().fold(0, i64::max);
    reserve_growth(context, f, (2 * bits + 1).saturating_mul(f.len() as i64), 1)?;
    let mut g = f.to_vec();
    with_powers(context, g.iter_mut().rev(), q, |a, power| *a *= power)?;
    if *start != 0 {
        with_powers(context, g.iter_mut(), start, |a, power| *a *= power)?;
        by_one(context, &mut g)?;
        with_powers(context, g.iter_mut(), start, Integer::div_exact_mut)?;
    }
    with_powers(context, g.iter_mut(), width, |a, power| *a *= power)?;
    Ok(g)
}

/// Applies `step` to the k-th of the coefficients and `base^k`.
fn with_powers<'a>(
    context: &Context,
    coefficients: impl Iterator<Item = &'a mut Integer>,
    base: &Integer,
    step: impl Fn(&mut Integer, &Integer),
) -> Result<()> {
    let mut power = Integer::from(1);
    for a in coefficients.take_while(|_| *base != 1) {
        context.spend(2 * multiplication_cost(magnitude(a).max(magnitude(base)), magnitude(&power)))?;
        step(a, &power);
        power *= base;
    }
    Ok(())
}

/// `f(-x)`.
pub fn reflected(f: &[Integer]) -> Vec<Integer> {
    f.iter().enumerate().map(|(k, a)| if k % 2 == 1 { -a.clone() } else { a.clone() }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    fn value(f: &[Integer], x: &Integer, q: &Integer) -> Integer {
        let step = |(sum, power): (Integer, Integer), a: &Integer| (sum * x + a * &power, power * q);
        f.iter().rev().fold((Integer::new(), Integer::from(1)), step).0
    }

    #[test]
    fn changes_of_variable_keep_the_values() {
        let mut random = Random::new(1);
        let one = Integer::from(1);
        Context::testing(|context| {
            for round in 0..600 {
                let f: Vec<_> = (0..1 + round % 70).map(|_| random.integer([1, 3, 200][round % 3])).collect();
                let x = random.integer(400);
                for method in [by_additions, exact_shift::by_one, by_halves, by_one] {
                    let mut g = f.clone();
                    method(context, &mut g)?;
                    assert_eq!(value(&g, &x, &one), value(&f, &(x.clone() + 1), &one));
                    assert_eq!(few_variations_after_shift(context, f.clone())?, variations(&g).min(2));
                }
                let [start, width, q] = [2, 70, 9].map(|bits| random.integer(bits));
                let g = substitute(context, &f, [&start, &width, &q])?;
                assert_eq!(value(&g, &x, &one), value(&f, &(start + width * x), &q));
            }
            Ok(())
        });
    }
}
