//! Structure that makes a polynomial easier after a change of variable: it is a polynomial in `x^k`, or
//! its roots lie around a centre other than 0. The real and the complex solver both look for it here.
//!
//! Nothing here decides anything about a root. A wrong guess costs time and no more.

use crate::algebra::{horner, shift, without_long_content};
use crate::arith::{Dyadic, Estimate, Slope, ceil_log2, magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::{Integer, Rational};

/// The sum of the roots must be this many times their geometric mean, or half the degree times. In a
/// random polynomial the two are about equal.
const LOPSIDED: f64 = 12.0;
/// A centre may lie this many bits further from the mean of the roots than their scatter explains.
const TOLERANCE_BITS: i64 = 3;
/// How many fractions near the mean are tried as the centre.
const CANDIDATES: usize = 3;
/// If this many bits for each degree cancel at a centre, the roots are much nearer to it than to 0.
const CROWDED_BITS: i64 = 4;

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
    search_centre(context, without_long_content(context, f)?.as_deref().unwrap_or(f), &is_needless)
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

fn search_centre(
    context: &Context,
    f: &[Integer],
    is_needless: &dyn Fn(usize) -> Result<bool>,
) -> Result<Option<Recentred>> {
    let (n, height) = (f.len() as i64 - 1, shift::height(f));
    shift::reserve_growth(context, &f[f.len() - 4..], 2 * height, 2)?;
    context.spend(12 * multiplication_cost(height, height))?;
    let [a3, a2, a1, a0] = f.last_chunk().expect("the degree is at least 3");
    // The mean of the roots is -a1 / (n a0). Their second and third moments about it are multiples of these.
    let (square, product) = (Integer::from(a1.square_ref()), Integer::from(a0 * a2));
    let variance = Integer::from(&square * (n - 1)) - Integer::from(&product * (2 * n));
    let skew = (square * (n - 1) - product * (3 * n)) * a1 * (n - 2) + a0.clone().square() * a3 * (3 * n * n);
    // A denominator is too long if its powers would be much longer than the coefficients.
    let longest = 2 * height / n + 8;
    let tolerance = match skew == 0 {
        true => i64::MIN,
        false => (magnitude(&variance) - ceil_log2(n as usize)) / 2 + TOLERANCE_BITS,
    };
    let mut crowded = None;
    for centre in near_fractions(context, [-a1.clone(), a0.clone() * n], tolerance, longest)? {
        let divided = divided_by_powers(context, f, centre.denom())?;
        let is_substitution = divided.is_some();
        if centre == 0 || (!is_substitution && crowded.is_some()) {
            continue;
        }
        let shift_cost = f.len().pow(2).saturating_mul(1 + height as usize / 256);
        if !is_substitution && skew != 0 && is_needless(shift_cost)? {
            return Ok(None);
        }
        // The same polynomial in the variable q x, whose centre is the integer p.
        let scaled = match divided {
            Some(divided) => divided,
            None => shift::substitute(context, f, [&Integer::ZERO, &Integer::from(1), centre.denom()])?,
        };
        if skew == 0 {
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

/// `f(x/q)`, if that has integer coefficients.
fn divided_by_powers(context: &Context, f: &[Integer], q: &Integer) -> Result<Option<Vec<Integer>>> {
    shift::reserve_growth(context, f, 0, 2)?;
    let (mut divided, mut power) = (Vec::with_capacity(f.len()), Integer::from(1));
    for a in f {
        context.spend(2 * multiplication_cost(magnitude(a), magnitude(&power)))?;
        let (quotient, remainder): (Integer, Integer) = a.div_rem_ref(&power).into();
        if remainder != 0 {
            return Ok(None);
        }
        divided.push(quotient);
        power *= q;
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
