//! Guesses at the simple rational roots whose numerator and denominator together fit a word.
//!
//! A root modulo a small prime is lifted by Newton's iteration to a power of the prime, and read as a
//! fraction. Nothing here proves that a guess is a root, but one that is a root is a simple one.

use super::words::denominators;
use crate::control::{Context, Result};
use rug::{Integer, Rational};

/// With more roots modulo the prime than this, none is lifted: dividing by them all would not pay.
const MOST_ROOTS: usize = 32;
/// The nanoseconds for each coefficient in one step of Newton's iteration.
const STEP_COST: usize = 6;

/// The guesses that an odd `prime` below 2^8 gives, or `None` if it divides an end coefficient of `f`.
pub fn guess(context: &Context, f: &[Integer], prime: u64) -> Result<Option<Vec<Rational>>> {
    let ring = Ring { modulus: prime.pow(7) };
    if [f.first(), f.last()].into_iter().flatten().any(|a| a.is_divisible_u(prime as u32)) {
        return Ok(None);
    }
    context.reserve(8 * f.len() as u64)?;
    let (modulus, mut scratch) = (Integer::from(ring.modulus), Integer::new());
    let mut image = Vec::with_capacity(f.len());
    for a in f {
        context.spend(30 + a.as_limbs().len())?;
        rug::Assign::assign(&mut scratch, a % &modulus);
        image.push(scratch.to_i64_wrapping().rem_euclid(ring.modulus as i64) as u64);
    }
    let roots = simple_roots(context, &image, prime)?;
    let mut guesses = Vec::new();
    for &root in roots.iter().filter(|_| roots.len() <= MOST_ROOTS) {
        // Each step doubles the exponent of the prime to which the root is right: 2, 4, 8.
        let mut x = root;
        for _ in 0..3 {
            context.spend(STEP_COST * image.len())?;
            let (value, slope) = ring.evaluate(&image, x);
            x = (x + ring.modulus - ring.times(value, ring.inverse(slope, prime))) % ring.modulus;
        }
        let fractions = denominators(x.into(), ring.modulus.into()).map(|q| {
            let p = ring.times(x, q as u64) as i64;
            (if 2 * p > ring.modulus as i64 { p - ring.modulus as i64 } else { p }, q as i64)
        });
        let fractions = fractions.filter(|&(p, q)| p != 0 && q % prime as i64 != 0);
        guesses
            .extend(fractions.min_by_key(|&(p, q)| i128::from(p).abs() * i128::from(q)).map(Rational::from));
    }
    Ok(Some(guesses))
}

/// The roots other than 0 modulo the prime at which the derivative does not vanish. There `x^(prime - 1)` is 1.
fn simple_roots(context: &Context, f: &[u64], prime: u64) -> Result<Vec<u64>> {
    context.spend(10 * f.len() + (prime * prime) as usize / 4)?;
    let period = prime as usize - 1;
    // The coefficients of f(x) and of x f'(x). There are at most 2^24, so no sum overflows.
    let (mut folded, mut weighted) = (vec![0; period], vec![0; period]);
    for ((a, k), at) in f.iter().zip(0..).zip((0..period).cycle()) {
        folded[at] += a % prime;
        weighted[at] += a % prime * k;
    }
    // Single floats hold all these integers exactly, and let the compiler take several points at a time.
    let (p, mut values) = (prime as f32, vec![0f32; period]);
    for a in folded.iter().rev().map(|a| (a % prime) as f32) {
        for (x, value) in values.iter_mut().enumerate() {
            let sum = *value * (x as i32 + 1) as f32 + a;
            // Adding and taking away 1.5 times 2^23 rounds to an integer.
            *value = sum - (sum * (1.0 / p) + 12_582_912.0 - 12_582_912.0) * p;
        }
    }
    let is_simple = |&x: &u64| weighted.iter().rev().fold(0, |value, a| (value * x + a) % prime) != 0;
    Ok((1..).zip(values).filter(|&(_, value)| value == 0.0).map(|(x, _)| x).filter(is_simple).collect())
}

/// The integers modulo a number below 2^56.
#[derive(Clone, Copy)]
struct Ring {
    modulus: u64,
}

impl Ring {
    fn times(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.modulus)) as u64
    }

    /// The inverse of `a`, by Euler's theorem, where the modulus is a power of `prime`.
    fn inverse(self, a: u64, prime: u64) -> u64 {
        let exponent = self.modulus / prime * (prime - 1) - 1;
        (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
            let square = self.times(power, power);
            if exponent >> bit & 1 == 1 { self.times(square, a) } else { square }
        })
    }

    /// The value and the derivative at `x`. Shoup's product by `x` takes any word, and stays below twice the modulus.
    fn evaluate(self, f: &[u64], x: u64) -> (u64, u64) {
        let ratio = (u128::from(x) << 64) / u128::from(self.modulus);
        let times_x = |a: u64| {
            a.wrapping_mul(x)
                .wrapping_sub((((u128::from(a) * ratio) >> 64) as u64).wrapping_mul(self.modulus))
        };
        let (value, slope) =
            f.iter().rev().fold((0, 0), |(value, slope), a| (times_x(value) + a, times_x(slope) + value));
        (value % self.modulus, slope % self.modulus)
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Random, naive_product, poly};
    use super::*;

    #[test]
    fn planted_simple_roots_are_guessed_and_repeated_ones_are_not() {
        let (mut random, mut found) = (Random(33), 0);
        for round in 0..100 {
            let root = Rational::from((random.integer(20) | 1u32, random.integer(20).abs() + 1));
            let f = naive_product(
                &random.dense(3 + 7 * round, 70),
                &[-root.numer().clone(), root.denom().clone()],
            );
            let f = naive_product(&f, &poly(&[25, -30, 9]));
            let guesses = Context::testing(|context| guess(context, &f, 251)).unwrap_or_default();
            found += usize::from(guesses.contains(&root));
            assert!(!guesses.contains(&Rational::from((5, 3))));
        }
        assert!(found >= 90, "{found}");
    }
}
