//! Structure that makes a polynomial easier after a change of variable: it is a polynomial in `x^k`, or
//! its roots lie around a centre other than 0. The real and the complex solver both look for it here.
//!
//! Nothing here decides anything about a root. A wrong guess costs time and no more.

use super::{Function, Integers};
use crate::algebra::{horner, shift, without_long_content};
use crate::arith::{Dyadic, Estimate, Slope, ceil_log2, magnitude, multiplication_cost, shifted};
use crate::control::{Context, Result};
use rug::{Integer, Rational};
use std::borrow::Cow;

/// The sum of the roots must be this many times their geometric mean, or half the degree times. In a
/// random polynomial the two are about equal.
const LOPSIDED: f64 = 12.0;
/// A centre may lie this many bits further from the mean of the roots than their scatter explains.
const TOLERANCE_BITS: i64 = 3;
/// How many fractions near the mean are tried as the centre.
const CANDIDATES: usize = 3;
/// If this many bits for each degree cancel at a centre, the roots are much nearer to it than to 0.
const CROWDED_BITS: i64 = 4;
/// The bits of the leading coefficient that the search for a centre reads, beyond those that its denominator needs.
const SPARE_BITS: i64 = 128;
/// Up to this many bits in a coefficient, exact values cost no more than approximate ones (shifted-100-32).
const SHORT_BITS: i64 = 1024;
/// The bits of cancellation that the first approximate value can measure.
const FIRST_DEPTH: i64 = 32;
/// After a substitution such as `3x + 1`, the coefficients may share a power of 3 that was then taken out. Up to
/// this many factors are put back, and at most one for every `DEGREES_FOR_A_FACTOR` of the degree.
const LOST_FACTORS: usize = 8;
const DEGREES_FOR_A_FACTOR: usize = 6;

/// The largest k for which this is a polynomial in `x^k`. It is 1 for a constant.
#[inline]
pub fn stride(is_zero: impl Iterator<Item = bool>) -> usize {
    let mut stride = 0;
    for (mut k, _) in is_zero.enumerate().filter(|(_, is_zero)| !is_zero) {
        while k != 0 {
            (stride, k) = (k, stride % k);
        }
        if stride == 1 {
            break;
        }
    }
    stride.max(1)
}

/// A polynomial f in the variable `y = q x - p`, where `p/q` is the centre.
pub struct Recentred {
    pub centre: Rational,
    /// A positive multiple of `f((y + p)/q)`. Its constant term is zero if the centre is a root.
    pub coefficients: Vec<Integer>,
}

/// Moves the origin to the mean of the roots of `f`, or to a short fraction near it, where that is
/// likely to pay. Neither the first nor the last coefficient of `f` is zero. It pays in three cases:
///
/// - The roots look symmetric about their mean, so that the result is a polynomial in `y^2`.
/// - `f` came from a shorter polynomial by a substitution such as `3x + 1`, which is then undone.
/// - The roots crowd around the centre, so that most bits of the terms cancel there.
#[inline]
pub fn recentre(context: &Context, f: &[Integer]) -> Result<Option<Recentred>> {
    recentre_unless(context, f, |_| Ok(false))
}

/// As [`recentre`], but `is_needless` may call it off. That is first asked with 0, and again with the
/// nanoseconds of the shift before roots are taken to be crowded, since repeated roots look the same.
#[inline]
pub fn recentre_unless(
    context: &Context,
    f: &[Integer],
    is_needless: impl Fn(usize) -> Result<bool>,
) -> Result<Option<Recentred>> {
    if f.len() <= 3 || !is_lopsided(f) || is_needless(0)? {
        return Ok(None);
    }
    let (centres, is_symmetric) = centres(context, f)?;
    try_centres(context, f, centres, is_symmetric, &is_needless)
}

/// A test in constant time that most roots lie on one side of 0.
#[inline]
fn is_lopsided(f: &[Integer]) -> bool {
    let n = f.len() - 1;
    let [constant, second, first, lead] = [0, n - 2, n - 1, n].map(|k| Estimate::of_integer(&f[k]));
    // Within 0.09 of log2 |a|.
    let log = |a: Estimate| a.exponent as f64 + 2.0 * (a.value.abs() - 1.0);
    let sum_over_mean = log(first) - log(lead) - (log(constant) - log(lead)) / n as f64;
    // This ratio is near 1/2 if all the roots add to their sum alike, and near 0 if one root makes it.
    let evenness = log(second) + log(lead) - 2.0 * log(first);
    (-3.0..1.0).contains(&evenness)
        && second.value * lead.value > 0.0
        && sum_over_mean.exp2() >= LOPSIDED.min(n as f64 / 2.0)
}

/// The short fractions near the mean of the roots, and whether the roots look symmetric about that.
fn centres(context: &Context, f: &[Integer]) -> Result<(Vec<Rational>, bool)> {
    let (n, height) = (f.len() as i64 - 1, shift::height(f));
    // A denominator is too long if its powers would be much longer than the coefficients.
    let longest = 2 * height / n + 8;
    let top: &[Integer; 4] = f.last_chunk().expect("the degree is at least 3");
    shift::reserve_growth(context, top, 2 * height, 2)?;
    // Only exact symmetry needs all the bits, and a residue rules that out.
    let dropped = magnitude(&top[3]) - 2 * longest - SPARE_BITS;
    let residues = || top.each_ref().map(|a| Integer::from(a.mod_u(u32::MAX - 4)));
    let is_cut = dropped > SPARE_BITS && !moments(&residues(), n)[1].is_divisible_u(u32::MAX - 4);
    let top =
        if is_cut { Cow::Owned(top.each_ref().map(|a| shifted(a, -dropped))) } else { Cow::Borrowed(top) };
    let bits = shift::height(&*top);
    context.spend(12 * multiplication_cost(bits, bits))?;
    let [variance, skew] = moments(&top, n);
    let is_symmetric = skew == 0 && !is_cut;
    let tolerance = match is_symmetric {
        true => i64::MIN,
        false => (magnitude(&variance) - ceil_log2(n as usize)) / 2 + TOLERANCE_BITS,
    };
    let mean = [-top[2].clone(), top[3].clone() * n];
    Ok((near_fractions(context, mean, tolerance, longest)?, is_symmetric))
}

/// Multiples of the second and the third moment of the n roots about their mean, which is `-a1 / (n a0)`.
fn moments([a3, a2, a1, a0]: &[Integer; 4], n: i64) -> [Integer; 2] {
    let (square, product) = (Integer::from(a1.square_ref()), Integer::from(a0 * a2));
    let variance = Integer::from(&square * (n - 1)) - Integer::from(&product * (2 * n));
    let skew = (square * (n - 1) - product * (3 * n)) * a1 * (n - 2) + a0.clone().square() * a3 * (3 * n * n);
    [variance, skew]
}

/// Whether about `bits` bits of the terms of `f` cancel at `centre`. Where fewer do, a short value shows it.
fn cancels(context: &Context, f: &[Integer], centre: &Rational, bits: i64) -> Result<bool> {
    let source = Integers::new(f);
    let estimates = Function::estimates_of(&source);
    let (f, mut depth) = (Function::new(&source, &estimates), FIRST_DEPTH.min(bits));
    let size = magnitude(centre.numer()) - magnitude(centre.denom());
    loop {
        let grid = size - depth - 2 * ceil_log2(estimates.len()) - 8;
        let x = Dyadic::floor_of_ratio(centre.numer(), centre.denom(), grid);
        if f.value(context, &x, Slope::of(&x).largest_term(&estimates) - depth)?.sign().is_some() {
            return Ok(false);
        } else if depth == bits {
            return Ok(true);
        }
        depth = bits.min(4 * depth);
    }
}

fn try_centres(
    context: &Context,
    f: &[Integer],
    mut centres: Vec<Rational>,
    is_symmetric: bool,
    is_needless: &dyn Fn(usize) -> Result<bool>,
) -> Result<Option<Recentred>> {
    let (n, height) = (f.len() as i64 - 1, shift::height(f));
    centres.retain(|centre| *centre != 0);
    // A substitution leaves at least n/4 bits to cancel, and its denominator divides the leading coefficient.
    while let Some(centre) = centres.first().filter(|_| height > SHORT_BITS && !is_symmetric) {
        let q = centre.denom();
        context.spend(2 * multiplication_cost(height, magnitude(q)))?;
        let may_be_substitution = f[f.len() - 2..].iter().all(|a| a.is_divisible(q));
        if cancels(context, f, centre, if may_be_substitution { n / 4 } else { CROWDED_BITS * n })? {
            break;
        }
        centres.remove(0);
    }
    if centres.is_empty() {
        return Ok(None);
    }
    let shorter = without_long_content(context, f)?;
    let f = shorter.as_deref().unwrap_or(f);
    let height = if shorter.is_some() { shift::height(f) } else { height };
    let mut crowded = None;
    for centre in centres {
        let divided = divided_by_powers(context, f, centre.denom())?;
        let is_substitution = divided.is_some();
        if !is_substitution && crowded.is_some() {
            continue;
        }
        let shift_cost = f.len().pow(2).saturating_mul(1 + height as usize / 256);
        // Every integer centre passes for a substitution.
        if !is_symmetric && (!is_substitution || *centre.denom() == 1) && is_needless(shift_cost)? {
            return Ok(None);
        }
        // The same polynomial in the variable q x, whose centre is the integer p.
        let scaled = match divided {
            Some(divided) => divided,
            None => shift::substitute(context, f, [&Integer::ZERO, &Integer::from(1), centre.denom()])?,
        };
        if is_symmetric {
            return moved(context, centre, &scaled);
        }
        let point = Dyadic::new(centre.numer().clone(), 0);
        let (value, slope) = (horner::value(context, &scaled, &point)?.magnitude(), Slope::of(&point));
        if is_substitution && value.max(magnitude(&scaled[n as usize])) <= shift::height(&scaled) - n / 4 {
            return moved(context, centre, &scaled);
        }
        let largest_term = scaled.iter().enumerate().map(|(k, a)| magnitude(a) + slope.power(k)).max();
        if crowded.is_none() && largest_term >= Some(value + CROWDED_BITS * n) {
            crowded = Some((centre, scaled));
        }
    }
    crowded.map_or(Ok(None), |(centre, scaled)| moved(context, centre, &scaled))
}

fn moved(context: &Context, centre: Rational, scaled: &[Integer]) -> Result<Option<Recentred>> {
    let one = Integer::from(1);
    let coefficients = shift::substitute(context, scaled, [centre.numer(), &one, &one])?;
    Ok(Some(Recentred { centre, coefficients }))
}

/// The first convergents `p/q` of the continued fraction of `a/b` that are `a/b` itself or are within
/// about `2^tolerance / |b|` of it. No q has more than `longest` bits.
fn near_fractions(
    context: &Context,
    [mut a, mut b]: [Integer; 2],
    tolerance: i64,
    longest: i64,
) -> Result<Vec<Rational>> {
    let (mut before, mut last) = ([0, 1].map(Integer::from), [1, 0].map(Integer::from));
    let mut fractions = Vec::new();
    while b != 0 && fractions.len() < CANDIDATES {
        // Rounding to nearest skips the convergents that the next one improves on at once.
        let (quotient, remainder) = a.div_rem_round(b.clone());
        context.spend(3 * multiplication_cost(magnitude(&b), magnitude(&quotient)))?;
        before.iter_mut().zip(&last).for_each(|(next, last)| *next += last * &quotient);
        (before, last, a, b) = (last, before, b, remainder);
        if magnitude(&last[1]) > longest {
            break;
        }
        // The remainder is |q a - p b| for the a and b that were given.
        if b == 0 || magnitude(&b) - magnitude(&last[1]) <= tolerance {
            fractions.push(Rational::from((&last[0], &last[1])));
        }
    }
    Ok(fractions)
}

/// `q^lost f(x/q)`, if that has integer coefficients for a small `lost`. It is the least such multiple.
fn divided_by_powers(context: &Context, f: &[Integer], q: &Integer) -> Result<Option<Vec<Integer>>> {
    let mut spare = LOST_FACTORS.min(f.len() / DEGREES_FOR_A_FACTOR);
    shift::reserve_growth(context, f, spare as i64 * magnitude(q), 2)?;
    let (mut divided, mut power) = (Vec::with_capacity(f.len()), Integer::from(1));
    while let Some(a) = f.get(divided.len()) {
        context.spend(2 * multiplication_cost(magnitude(a), magnitude(&power)))?;
        let (quotient, remainder): (Integer, Integer) = a.div_rem_ref(&power).into();
        if remainder == 0 {
            divided.push(quotient);
            power *= q;
        } else if spare > 0 {
            for b in &mut divided {
                context.spend(multiplication_cost(magnitude(b), magnitude(q)))?;
                *b *= q;
            }
            (power, spare) = (power / q, spare - 1);
        } else {
            return Ok(None);
        }
    }
    Ok(Some(divided))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::multiply;
    use crate::arith::random::Random;

    fn centre_of(f: &[Integer]) -> Option<Rational> {
        Context::testing(|context| recentre(context, f)).map(|found| found.centre)
    }

    #[test]
    fn strides() {
        let of = |f: &[i32]| stride(f.iter().map(|&a| a == 0));
        assert_eq!([of(&[1]), of(&[1, 1]), of(&[1, 0, 0, 1]), of(&[1, 0, 0, 0, 1, 0, 1])], [1, 1, 3, 2]);
    }

    #[test]
    fn a_substitution_is_undone_and_a_random_polynomial_is_left_alone() {
        let mut random = Random::new(14);
        for (n, [p, q]) in [(60, [1, 3]), (200, [-1, 1]), (100, [7, 2]), (40, [1234, 7])] {
            let g: Vec<Integer> = (0..=n).map(|_| random.integer(20) + (3 << 20)).collect();
            let line = [p, q, 1].map(Integer::from);
            let f = Context::testing(|context| shift::substitute(context, &g, line.each_ref()));
            let found = Context::testing(|context| recentre(context, &f)).unwrap();
            assert_eq!((found.centre, found.coefficients), (Rational::from((-p, q)), g.clone()));
            assert_eq!(centre_of(&g), None);
        }
    }

    #[test]
    fn a_substitution_is_undone_after_its_content_was_taken_out() {
        let mut random = Random::new(15);
        for (q, lost) in [(3, 1), (2, 5), (6, 2)] {
            // Coefficient k of g(qx + 1) is q^k times that of h(x) = g(x + 1).
            let g: Vec<Integer> = (0..=90).map(|_| random.integer(20) + (3 << 20)).collect();
            let [zero, one, minus_one, q] = [0, 1, -1, q].map(Integer::from);
            let content = Integer::from(Integer::u_pow_u(q.to_u32_wrapping(), lost));
            let (f, g) = Context::testing(|context| {
                let mut h = shift::substitute(context, &g, [&one, &one, &one])?;
                h.iter_mut().take(lost as usize).for_each(|a| *a = Integer::from(&*a / &content) * &content);
                let f = shift::substitute(context, &h, [&zero, &q, &one])?;
                Ok((f, shift::substitute(context, &h, [&minus_one, &one, &one])?))
            });
            let primitive: Vec<Integer> = f.iter().map(|a| Integer::from(a / &content)).collect();
            let found = Context::testing(|context| recentre(context, &primitive)).unwrap();
            assert_eq!(found.centre, Rational::from((-1, q)));
            assert!(
                found
                    .coefficients
                    .iter()
                    .zip(&g)
                    .all(|(a, b)| a.clone() * &g[90] == b.clone() * &found.coefficients[90])
            );
        }
    }

    #[test]
    fn symmetric_and_crowded_roots_have_a_centre() {
        let with_roots = |roots: &mut dyn Iterator<Item = Rational>| {
            roots.fold(vec![Integer::from(1)], |f, x| {
                Context::testing(|context| multiply(context, &f, &[-x.numer().clone(), x.denom().clone()]))
            })
        };
        assert_eq!(centre_of(&with_roots(&mut (1..=20).map(Rational::from))), Some((21, 2).into()));
        let third = Rational::from((1, 3));
        let nested = with_roots(&mut (1..=9u32).map(|k| (Rational::from(1) >> (30 * k)) + &third));
        assert_eq!(centre_of(&nested), Some(third));
    }
}
