//! A quick proof that a polynomial is square-free: Euclid's algorithm modulo a prime so small that
//! residues fit 16 bits, which the compiler packs eight to a vector on every 64-bit processor.
//!
//! It fails for about one square-free polynomial in 6000, and the caller then turns to large primes.

use crate::control::{Context, Result};
use rug::Integer;
use smallvec::{SmallVec, smallvec};

/// The largest prime with 2.75 P < 2^15, which [`combine`] needs.
pub(super) const P: i32 = 11909;
/// Loops run over a multiple of this many words, so that they have no scalar tail.
const LANES: usize = 16;

/// The largest degree to screen. Discriminants of the classical families have prime factors up to about
/// twice the degree, and the time lost on a failure grows quadratically.
pub(super) const MAX_DEGREE: usize = P as usize / 2 - 1;

/// Whether `f` is proved square-free. It is trimmed, and its degree is from 1 to [`MAX_DEGREE`].
pub(super) fn is_square_free(context: &Context, f: &[Integer]) -> Result<bool> {
    // Both polynomials run from the leading term down, so that their leading terms line up, and end in
    // enough multiples of P that either can be read for as long as the other.
    let (degree, room) = (f.len() - 1, 2 * f.len() + LANES);
    let mut words: SmallVec<[i16; 128]> = smallvec![0; 2 * room];
    let (mut a, mut b) = words.split_at_mut(room);
    for (i, c) in f.iter().rev().enumerate() {
        context.spend(4 + c.as_limbs().len())?;
        let residue = reduce(c);
        (a[i], b[i]) = (residue as i16, (residue * (degree - i) as i32 % P) as i16);
    }
    if a[0] == 0 {
        return Ok(false);
    }
    let (mut a_len, mut b_len) = (degree + 1, degree);
    while b_len > 1 {
        context.spend(30 + a_len / 4)?;
        let count = if a_len > b_len { 2 } else { 1 };
        cancel(a, b, a_len, count);
        let zeros = a[count..a_len].iter().take_while(|&&c| i32::from(c) % P == 0).count();
        (a, a_len) = (&mut a[count + zeros..], a_len - count - zeros);
        if a_len < b_len {
            (a, a_len, b, b_len) = (b, b_len, a, a_len);
        }
    }
    Ok(b_len == 1)
}

/// A residue of `c` below P in magnitude.
fn reduce(c: &Integer) -> i32 {
    match c.as_limbs() {
        [limb] => (limb % P as u64) as i32 * c.cmp0() as i32,
        _ => c.mod_u(P as u32) as i32,
    }
}

/// Cancels the leading `count` terms of `a`, 1 or 2, by scaling it and adding multiples of `b`.
/// Those terms are left as they were.
#[inline]
fn cancel(a: &mut [i16], b: &[i16], len: usize, count: usize) {
    let [a0, a1, b0, b1] = [a[0], a[1], b[0], b[1]].map(i32::from);
    // Words are below 2^15 in magnitude, so these fit.
    let factors = if count == 2 { [b0 * b0, -a0 * b0, a0 * b1 - a1 * b0] } else { [b0, -a0, 0] };
    let factors = factors.map(Factor::new);
    let padded = (len - count).next_multiple_of(LANES);
    for ((x, &y), &z) in a[count..][..padded].iter_mut().zip(&b[count..][..padded]).zip(&b[count - 1..][..padded]) {
        *x = combine(factors, [*x, y, z]);
    }
}

/// A residue of magnitude below P / 2, with its `ratio` to P in units of 2^-16, rounded to nearest.
#[derive(Clone, Copy)]
struct Factor {
    value: i16,
    ratio: i16,
}

impl Factor {
    #[inline]
    fn new(c: i32) -> Factor {
        // In 16 bits, the ratio of a residue from P / 2 up wraps to that of the residue less P.
        let value = c.rem_euclid(P);
        let ratio = (((value as u32) << 16) + P as u32 / 2) / P as u32;
        Factor { value: (if value > P / 2 { value - P } else { value }) as i16, ratio: ratio as i16 }
    }
}

/// A residue of the sum of the three products.
///
/// For a word x, x ratio / 2^16 is within 1/4 of x value / P, and its floor is less than 1 lower. With
/// three floors and 1 for the quotient, the remainder is between -1.75 P and 2.75 P. It fits 16 bits, so
/// wrapping arithmetic finds it.
#[inline]
fn combine(factors: [Factor; 3], words: [i16; 3]) -> i16 {
    let (mut sum, mut quotient) = (0i16, 1i16);
    for (factor, x) in factors.into_iter().zip(words) {
        sum = sum.wrapping_add(x.wrapping_mul(factor.value));
        quotient = quotient.wrapping_add(((i32::from(x) * i32::from(factor.ratio)) >> 16) as i16);
    }
    sum.wrapping_sub(quotient.wrapping_mul(P as i16))
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Random, naive_product};
    use super::*;

    #[test]
    fn the_modulus_is_prime_and_every_factor_keeps_its_bound() {
        assert!((2..P).all(|d| P % d != 0));
        let mut random = Random(18);
        for c in -P..P {
            let mut words = [-32768, -32767, -1, 0, 1, 32766, 32767, 0];
            words[7] = random.below(1 << 16) as i16;
            // Three equal terms line their rounding errors up.
            for x in words {
let sum = combine([Factor::new(c); 3], [x; 3]);
                assert_eq!((3 * c * i32::from(x) - i32::from(sum)) % P, 0);
                assert!(-7 * P <= 4 * i32::from(sum) && 4 * i32::from(sum) <= 11 * P);
            }
        }
    }

    /// Euclid's algorithm for f and f' modulo P, one term at a time.
    fn naive(f: &[Integer]) -> bool {
        let mut a: Vec<_> = f.iter().map(|c| c.mod_u(P as u32) as i32).collect();
        let mut b: Vec<_> = a.iter().zip(0..).skip(1).map(|(c, k)| c * k % P).collect();
        if a[a.len() - 1] == 0 {
            return false;
        }
        while let Some(&lead) = b.last() {
            let (top, shift) = (a[a.len() - 1], a.len() - b.len());
            for (i, c) in a.iter_mut().enumerate() {
                *c = (*c * lead - top * i.checked_sub(shift).map_or(0, |i| b[i])) % P;
            }
            while a.pop_if(|c| *c == 0).is_some() {}
            if a.len() < b.len() {
                (a, b) = (b, a);
            }
        }
        a.len() == 1
    }

    #[test]
    fn the_screen_matches_plain_euclid_and_passes_no_square() {
        let (mut random, mut passed) = (Random(19), 0);
        Context::testing(|context| {
            for round in 0..6000 {
                let mut f = random.varied([5, 20, 90][round % 3], [1, 3, 64, 200][round % 4]);
                f.push(Integer::from(if round % 50 == 0 { P } else { 1 }));
                assert_eq!(is_square_free(context, &f)?, naive(&f));
                passed += usize::from(naive(&f));
                let mut g = random.varied(6, 20);
                g.push(Integer::from(if round % 7 == 0 { P } else { -3 }));
                assert!(!is_square_free(context, &naive_product(&f, &naive_product(&g, &g)))?);
            }
            Ok(())
        });
        assert!(passed > 3000);
    }
}
