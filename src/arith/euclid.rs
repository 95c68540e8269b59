//! Greatest common divisors of long integers, in steps between which a call can be stopped.
//!
//! One gcd of GMP cannot be interrupted, and takes about 100 ms at a million bits. So where a call can be
//! stopped, long operands are first shortened by the half-gcd method (Schönhage's, in the form that Möller
//! gives it). It only ever subtracts a multiple of one number from the other, which keeps the gcd whatever
//! the multiple is.

use super::{magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::{Complete, Integer, Rational};

/// Up to this many bits of the shorter operand, GMP's own gcd takes under 15 ms.
const DIRECT_BITS: i64 = 250_000;
/// About how many multiplications of the same size a gcd costs.
const GCD_PRODUCTS: usize = 20;
/// The same for a division.
const DIVISION_PRODUCTS: usize = 3;

/// The greatest common divisor, which is not negative.
pub fn gcd(context: &Context, a: &Integer, b: &Integer) -> Result<Integer> {
    let (long, short) = (magnitude(a).max(magnitude(b)), magnitude(a).min(magnitude(b)));
    context.spend(
        DIVISION_PRODUCTS * multiplication_cost(long, short)
            + GCD_PRODUCTS * multiplication_cost(short, short),
    )?;
    if short <= DIRECT_BITS {
        return Ok(a.gcd_ref(b).into());
    }
    context.make_room(2 * long as u64)?;
    match context.can_be_stopped() {
        true => context.uncounted(|context| stepwise(context, a, b, DIRECT_BITS)),
        false => Ok(a.gcd_ref(b).into()),
    }
}

/// `numerator / denominator` in lowest terms. The denominator must not be zero.
#[allow(unsafe_code)]
pub fn fraction(context: &Context, mut numerator: Integer, mut denominator: Integer) -> Result<Rational> {
    assert!(denominator != 0, "a denominator is zero");
    let mut common = gcd(context, &numerator, &denominator)?;
    if denominator < 0 {
        common = -common;
    }
    if common != 1 {
        for part in [&mut numerator, &mut denominator] {
            context.spend(DIVISION_PRODUCTS * multiplication_cost(magnitude(part), magnitude(&common)))?;
            part.div_exact_mut(&common);
        }
    }
    // SAFETY: the two are coprime, and the denominator is positive.
    Ok(unsafe { Rational::from_canonical(numerator, denominator) })
}

/// The gcd, with GMP's own used only once an operand has at most `direct` bits.
fn stepwise(context: &Context, a: &Integer, b: &Integer, direct: i64) -> Result<Integer> {
    let mut pair = [a.abs_ref().complete(), b.abs_ref().complete()];
    loop {
        pair.sort();
        let [short, long] = &mut pair;
        context.spend(DIVISION_PRODUCTS * multiplication_cost(magnitude(long), magnitude(short)))?;
        if magnitude(short) <= direct {
            return Ok(short.gcd_ref(long).into());
        }
        *long %= &*short;
        let low = bits(&pair) / 2;
        reduce_by_top(context, &mut pair, low)?;
    }
}

type Pair = [Integer; 2];
/// The rows give two reduced numbers as combinations of the two from which they came.
type Matrix = [Pair; 2];

fn bits(pair: &Pair) -> u32 {
    pair[0].significant_bits().max(pair[1].significant_bits())
}

fn times(context: &Context, matrix: &Matrix, [a, b]: [&Integer; 2]) -> Result<Pair> {
    let row = |[x, y]: &Pair| {
        context.spend(2 * multiplication_cost(magnitude(x), magnitude(a)))?;
        Ok((x * a).complete() + y * b)
    };
    Ok([row(&matrix[0])?, row(&matrix[1])?])
}

/// Reduces the pair by the steps that halve what is above its `low` bits. The matrix has fewer bits than
/// what those steps leave, so the low bits cannot turn a number negative.
fn reduce_by_top(context: &Context, pair: &mut Pair, low: u32) -> Result<Matrix> {
    let mut top = [0, 1].map(|k| (&pair[k] >> low).complete());
    let matrix = halve(context, &mut top)?;
    pair.iter_mut().for_each(|x| x.keep_bits_mut(low));
    *pair = times(context, &matrix, [&pair[0], &pair[1]])?;
    pair.iter_mut().zip(top).for_each(|(x, top)| *x += top << low);
    Ok(matrix)
}

/// Takes Euclid's steps on a pair of n bits for as long as both numbers stay at or above `2^(n/2 + 1)`.
/// It recurses to a depth of log n.
fn halve(context: &Context, pair: &mut Pair) -> Result<Matrix> {
    let (n, floor) = (bits(pair), bits(pair) / 2 + 1);
    if pair.iter().any(|x| x.significant_bits() <= floor) {
        return Ok([[1, 0], [0, 1]].map(|row| row.map(Integer::from)));
    } else if n < 128 {
        return Ok(halve_words(pair, floor));
    }
    let mut matrix = reduce_by_top(context, pair, n / 2)?;
    while bits(pair) > 3 * n / 4 + 1 {
        if !step(context, pair, &mut matrix, floor)? {
            return Ok(matrix);
        }
    }
    if bits(pair) > floor + 2 {
        let later = reduce_by_top(context, pair, 2 * floor + 1 - bits(pair))?;
        let [a, c] = times(context, &later, [&matrix[0][0], &matrix[1][0]])?;
        let [b, d] = times(context, &later, [&matrix[0][1], &matrix[1][1]])?;
        matrix = [[a, b], [c, d]];
    }
    while step(context, pair, &mut matrix, floor)? {}
    Ok(matrix)
}

/// Takes from the larger number as many of the smaller as leave `2^floor`, and gives whether that was any.
fn step(context: &Context, pair: &mut Pair, matrix: &mut Matrix, floor: u32) -> Result<bool> {
    if pair[0] < pair[1] {
        pair.swap(0, 1);
        matrix.swap(0, 1);
    }
    let ([large, small], [first, second]) = (pair, matrix);
    let quotient = (&*large - (Integer::from(1) << floor)) / &*small;
    context.spend((DIVISION_PRODUCTS + 3) * multiplication_cost(magnitude(&quotient), magnitude(small)))?;
    *large -= &quotient * &*small;
    first.iter_mut().zip(second).for_each(|(x, y)| *x -= &quotient * &*y);
    Ok(quotient != 0)
}

/// As [`halve`], for numbers below 2^127. The entries of the matrix stay below 2^63.
fn halve_words(pair: &mut Pair, floor: u32) -> Matrix {
    let [a, b] = [0, 1].map(|k| pair[k].to_i128_wrapping());
    let (mut large, mut small) = ([a, 1, 0], [b, 0, 1]);
    loop {
        if large[0] < small[0] {
            std::mem::swap(&mut large, &mut small);
        }
        match (large[0] - (1 << floor)) / small[0] {
            0 => break,
            quotient => large = [0, 1, 2].map(|k| large[k] - quotient * small[k]),
        }
    }
    *pair = [large[0].into(), small[0].into()];
    [large, small].map(|[_, x, y]| [(x as i64).into(), (y as i64).into()])
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::ops::Pow;

    #[test]
    fn one_halving_takes_half_the_bits() {
        let mut pair = [Integer::from(3).pow(63_090), Integer::from(7).pow(35_620)];
        Context::testing(|context| halve(context, &mut pair));
        assert!(pair.iter().all(|x| *x > 0 && (49_990..50_030).contains(&x.significant_bits())));
    }

    /// Powers of 3 and 7 are as good as random, Fibonacci's numbers have the most steps, and the rest have
    /// huge quotients at the start, in the middle or at the end.
    #[test]
    fn the_gcd_in_steps_is_that_of_gmp() {
        let power = |base: u32, exponent: u32| Integer::from(base).pow(exponent);
        for n in (1..200).chain([700, 3001, 20_000]) {
            let (next, last) = <(Integer, Integer)>::from(Integer::fibonacci_2(3 * n + 1));
            let middle: Integer = power(3, n) * power(5, n) + 2;
            let pairs = [
                (power(3, 2 * n), power(7, n + n / 8)),
                (
                    middle.clone() * &next + power(3, n) * &last,
                    middle * &last + power(3, n) * (next.clone() - &last),
                ),
                (next, last),
                (power(2, 3 * n) - 1, power(2, 2 * n) - 1),
                (power(3, n), power(3, n) + 1),
                (power(2, n), power(2, n)),
                (power(3, 5 * n), power(7, n / 2)),
                (power(3, n), Integer::new()),
            ];
            for (a, b) in pairs {
                for common in [Integer::from(-1), power(11, n) + 1] {
                    let (a, b) = (a.clone() * &common, b.clone() * &common);
                    assert_eq!(Context::testing(|context| stepwise(context, &a, &b, 8)), a.clone().gcd(&b));
                    let reduced = Context::testing(|context| fraction(context, b.clone(), a.clone()));
                    assert_eq!(reduced.into_numer_denom(), Rational::from((b, a)).into_numer_denom());
                }
            }
        }
    }
}
