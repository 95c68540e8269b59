//! Seeded inputs and naive referees for the tests of exact algebra.

use super::basic::{differentiate, primitive_part, trimmed};
use super::modular::{Field, Residue, primes};
use crate::control::{Context, Host, Options, Result};
use rug::Integer;

/// Runs `body` under `options`.
pub fn run<T>(options: &Options, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
    struct Direct;
    impl Host for Direct {
        fn call(&self, callback: &mut dyn FnMut()) {
            callback();
        }
    }
    Context::run(options, &Direct, body)
}

pub fn poly(coefficients: &[i64]) -> Vec<Integer> {
    coefficients.iter().map(|&c| c.into()).collect()
}

pub fn primitive(f: Vec<Integer>) -> Vec<Integer> {
    Context::testing(|context| primitive_part(context, f))
}

pub fn derivative(f: &[Integer]) -> Vec<Integer> {
    Context::testing(|context| differentiate(context, f))
}

/// The product of the first `count` primes of the sequence.
pub fn unlucky(count: usize) -> Integer {
    primes().take(count).map(|field| Integer::from(field.prime())).product()
}

pub fn naive_product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::new(); a.len() + b.len()];
    for (i, x) in a.iter().enumerate() {
        b.iter().zip(&mut product[i..]).for_each(|(y, sum)| *sum += x * y);
    }
    trimmed(product)
}

/// A linear congruential generator, of which only the high halves are used.
pub struct Random(pub u64);

impl Random {
    fn half(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        self.0 >> 32
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.half() as usize % bound
    }

    pub fn integer(&mut self, bits: usize) -> Integer {
        let wide = (0..bits.div_ceil(32)).fold(Integer::new(), |sum, _| (sum << 32) + self.half());
        wide.keep_bits(bits as u32) * [1, -1][self.below(2)]
    }

    /// A dense polynomial of exactly `len` coefficients.
    pub fn dense(&mut self, len: usize, bits: usize) -> Vec<Integer> {
        let mut f: Vec<_> = (0..len).map(|_| self.integer(bits)).collect();
        f.last_mut().into_iter().filter(|lead| **lead == 0).for_each(|lead| *lead += 1);
        f
    }

    /// A polynomial of 1 to `len` coefficients: dense, sparse, uneven, or all of the largest size.
    pub fn varied(&mut self, len: usize, bits: usize) -> Vec<Integer> {
        let (len, bits, kind) = (1 + self.below(len), 1 + self.below(bits), self.below(5));
        let mut f = self.dense(len, bits);
        for c in &mut f[..len - 1] {
            match kind {
                0 if self.below(4) > 0 => *c = Integer::new(),
                1 => *c >>= self.below(bits) as u32,
                2 => *c = 1 - (Integer::from(1) << bits as u32),
                _ => {}
            }
        }
        f
    }

    /// A polynomial of exactly `len` residues, about one in `spacing` of them not zero.
    pub fn residues(&mut self, field: Field, len: usize, spacing: usize) -> Vec<Residue> {
        let mut term = |k| match k + 1 == len || self.below(spacing) == 0 {
            true => field.residue((self.half() << 32) | self.half()),
            false => Residue::ZERO,
        };
        (0..len).map(&mut term).collect()
    }
}
