//! A quick proof that a polynomial is square-free: Euclid's algorithm modulo a prime so small that
//! residues fit 16 bits, which the compiler packs eight or more to a vector.
//!
//! It fails for about one square-free polynomial in 5000, and the caller then turns to large primes.

use crate::control::{Context, Result};
use rug::Integer;
use smallvec::{SmallVec, smallvec};

/// The largest prime with 6 P < 2^16, which [`combine`] needs.
pub(super) const P: u32 = 10909;
/// Loops run over a multiple of this many words, so that they have no scalar tail.
const LANES: usize = 16;

/// The largest degree to screen. Discriminants of the classical families have prime factors up to about
/// twice the degree, and the time lost on a failure grows quadratically.
pub(super) const MAX_DEGREE: usize = P as usize / 2 - 1;

/// Estimated nanoseconds of [`is_square_free`], fitted to degrees from 3 to 5400.
pub(super) fn cost(degree: usize) -> usize {
    150 + degree * (45 + degree / 9)
}

/// Whether `f` is proved square-free. It is trimmed, and its degree is from 1 to [`MAX_DEGREE`].
///
/// A repeated factor would keep its degree, and divide both images, unless P divides the leading coefficient.
pub(super) fn is_square_free(context: &Context, f: &[Integer]) -> Result<bool> {
    // Both polynomials run from the leading term down, so that their leading terms line up, and end in
    // enough multiples of P that either can be read for as long as the other.
    let (degree, room) = (f.len() - 1, 2 * f.len() + LANES);
    let mut words: SmallVec<[u16; 128]> = smallvec![0; 2 * room];
    let (a, b) = words.split_at_mut(room);
    for (i, c) in f.iter().rev().enumerate() {
        context.spend(4 + c.as_limbs().len())?;
        let residue = reduce(c);
        (a[i], b[i]) = (residue as u16, (residue * (degree - i) as u32 % P) as u16);
    }
    if u32::from(a[0]) % P == 0 {
        return Ok(false);
    }
    are_coprime(context, a, b, degree)
}

/// Euclid's algorithm, for `a` of this degree and `b` of one less.
fn are_coprime<'a>(
    context: &Context,
    mut a: &'a mut [u16],
    mut b: &'a mut [u16],
    degree: usize,
) -> Result<bool> {
    let (mut a_len, mut b_len) = (degree + 1, degree);
    while b_len > 1 {
        context.spend(30 + a_len / 4)?;
        let count = if a_len > b_len { 2 } else { 1 };
        cancel(a, b, a_len, count);
        let zeros = a[count..a_len].iter().take_while(|&&c| u32::from(c) % P == 0).count();
        (a, a_len) = (&mut a[count + zeros..], a_len - count - zeros);
        if a_len < b_len {
            (a, a_len, b, b_len) = (b, b_len, a, a_len);
        }
    }
    Ok(b_len == 1)
}

/// A residue of `c`, at most P.
fn reduce(c: &Integer) -> u32 {
    match c.as_limbs() {
        [limb] => {
            let magnitude = (limb % u64::from(P)) as u32;
            std::hint::select_unpredictable(c.cmp0().is_lt(), P - magnitude, magnitude)
        }
        _ => c.mod_u(P),
    }
}

/// Cancels the leading `count` terms of `a`, 1 or 2, by scaling it and adding multiples of `b`.
/// Those terms are left as they were.
#[inline]
fn cancel(a: &mut [u16], b: &[u16], len: usize, count: usize) {
    let (a0, a1, b0, b1) = (u64::from(a[0]), u64::from(a[1]), u64::from(b[0]), u64::from(b[1]));
    let minus_b0 = 6 * u64::from(P) - b0;
    let factors = match count {
        2 => [Factor::new(b0 * b0), Factor::new(a0 * minus_b0), Factor::new(a0 * b1 + a1 * minus_b0)],
        _ => [Factor::new(minus_b0), Factor::new(a0), Factor::new(0)],
    };
    let padded = (len - count).next_multiple_of(LANES);
    let (level, shifted) = (&b[count..][..padded], &b[count - 1..][..padded]);
    for ((x, &y), &z) in a[count..][..padded].iter_mut().zip(level).zip(shifted) {
        *x = combine(factors, [*x, y, z]);
    }
}

/// A residue below P, with its `ratio` to P in units of 2^-16, rounded down.
#[derive(Clone, Copy)]
struct Factor {
    value: u16,
    ratio: u16,
}

impl Factor {
    #[inline]
    fn new(c: u64) -> Factor {
        let p = u64::from(P);
        Factor { value: (c % p) as u16, ratio: ((c << 16) / p) as u16 }
    }
}

/// A residue of the sum of the three products, below 6 P.
///
/// For a word x, x ratio / 2^16 is less than 1 below x value / P, and its floor less than 2. So each
/// product less that many P is from 0 to 2 P. The sum fits 16 bits, so wrapping arithmetic finds it.
#[inline]
fn combine(factors: [Factor; 3], words: [u16; 3]) -> u16 {
    let (mut sum, mut quotient) = (0u16, 0u16);
    for k in 0..3 {
        sum = sum.wrapping_add(words[k].wrapping_mul(factors[k].value));
        quotient = quotient.wrapping_add(((u32::from(words[k]) * u32::from(factors[k].ratio)) >> 16) as u16);
    }
    sum.wrapping_sub(quotient.wrapping_mul(P as u16))
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Random, naive_product};
    use super::*;

    #[test]
    fn the_modulus_is_prime_and_every_factor_keeps_its_bound() {
        assert!((2..P).all(|d| !P.is_multiple_of(d)));
        let mut random = Random(18);
        for c in 0..2 * P {
            // Three equal terms line their rounding errors up.
            for x in [0, 1, 65534, 65535, random.below(1 << 16) as u16] {
                let sum = u32::from(combine([Factor::new(c.into()); 3], [x; 3]));
                assert_eq!(3 * (c * u32::from(x) % P) % P, sum % P);
                assert!(sum < 6 * P);
            }
        }
    }

    /// Euclid's algorithm for f and f' modulo P, one term at a time.
    fn naive(f: &[Integer]) -> bool {
        let mut a: Vec<_> = f.iter().map(|c| c.mod_u(P)).collect();
        let mut b: Vec<_> = a.iter().zip(0..).skip(1).map(|(c, k)| c * k % P).collect();
        if a[a.len() - 1] == 0 {
            return false;
        }
        while let Some(&lead) = b.last() {
            let (top, shift) = (a[a.len() - 1], a.len() - b.len());
            for (i, c) in a.iter_mut().enumerate() {
                *c = (*c * lead + (P - top) * i.checked_sub(shift).map_or(0, |i| b[i])) % P;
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
                g.push(Integer::from(if round % 7 == 0 { P } else { 3 }));
                assert!(!is_square_free(context, &naive_product(&f, &naive_product(&g, &g)))?);
            }
            Ok(())
        });
        assert!(passed > 3000);
    }
}
