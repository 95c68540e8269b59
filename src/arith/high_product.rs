//! The upper part of a long product. GMP computes whole products only; with AVX-512's 52-bit
//! multiplications, half of the schoolbook triangle is faster (measured up to 100,000 bits).
#![allow(unsafe_code)]

use super::isa::Isa;
use super::{scratch, shift};
use rug::integer::Order;
use rug::{Assign, Integer};

const DIGIT: usize = 52;
const MASK: u64 = (1 << DIGIT) - 1;
/// The columns that are summed side by side.
const BLOCK: usize = 32;
const BLOCK_LIMBS: usize = BLOCK * DIGIT / 64;
/// The limbs of the shorter factor for which the kernel is used. The lower end is an estimate. The
/// upper end keeps its digits, and so the terms of a column, below 2^12 - 2: a column and a carry fit a word.
const LIMBS: std::ops::RangeInclusive<usize> = 20..=3300;

/// Sets `out` to `x y / 2^cut`, rounded towards zero. The result is the same on every processor.
#[inline]
pub fn assign(out: &mut Integer, x: &Integer, y: &Integer, cut: usize) {
    let (a, b) = (scratch::limbs(x), scratch::limbs(y));
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let suits = LIMBS.contains(&a.len()) && b.len() <= 4 * LIMBS.end() && cut >= 2 * DIGIT;
    if !(suits && Isa::chosen().has_ifma() && by_columns(out, a, b, cut)) {
        out.assign(x * y);
        out.abs_mut();
        shift(out, -(cut as i64));
    }
    if x.cmp0() != y.cmp0() {
        rug::ops::NegAssign::neg_assign(out);
    }
}

/// Column k holds the products of digits `a[i] b[k - i]`. This sums the columns from the second below the one
/// in which the cut falls, and leaves out those before it.
///
/// A column has at most 2^12 - 2 products, each below 2^104. So the columns that are left out add less than
/// 2^13 to the second digit that is computed. That can carry past the digit, and so reach the cut, only if its
/// upper 39 bits are all ones. In that case this returns `false`, and otherwise the result is exact.
fn by_columns(out: &mut Integer, a: &[u64], b: &[u64], cut: usize) -> bool {
    let (a, b, first) = (digits(a, 0), digits(b, BLOCK), cut / DIGIT - 2);
    let (mut limbs, mut carry) = (Vec::with_capacity(a.len() + b.len()), 0u64);
    for start in (first..(a.len() + b.len() - 2 * BLOCK).max(first + 1)).step_by(BLOCK) {
        let [mut block, high] = columns(&a, &b, start);
        for (digit, high) in block.iter_mut().zip(high) {
            let sum = (*digit & MASK) + carry;
            (*digit, carry) = (sum & MASK, (*digit >> DIGIT) + high + (sum >> DIGIT));
        }
        if start == first && block[1] >> 13 == MASK >> 13 {
            return false;
        }
        let mut packed = [0; BLOCK_LIMBS + 1];
        for (k, digit) in block.into_iter().enumerate() {
            let shifted = u128::from(digit) << (k * DIGIT % 64);
            packed[k * DIGIT / 64] |= shifted as u64;
            packed[k * DIGIT / 64 + 1] |= (shifted >> 64) as u64;
        }
        limbs.extend_from_slice(&packed[..BLOCK_LIMBS]);
    }
    out.assign_digits(&limbs, Order::Lsf);
    shift(out, (first * DIGIT) as i64 - cut as i64);
    true
}

/// The 52-bit digits, between `padding` zeros on each side.
fn digits(limbs: &[u64], padding: usize) -> Vec<u64> {
    let len = (64 * limbs.len()).div_ceil(DIGIT);
    let mut digits = Vec::with_capacity(len + 2 * padding + BLOCK);
    digits.resize(padding, 0);
    for chunk in limbs.chunks(BLOCK_LIMBS) {
        let mut block = [0; BLOCK_LIMBS + 1];
        block[..chunk.len()].copy_from_slice(chunk);
        let digit =
            |at: usize| (u128::from(block[at / 64 + 1]) << 64 | u128::from(block[at / 64])) >> (at % 64);
        digits.extend_from_slice(&std::array::from_fn::<u64, BLOCK, _>(|k| digit(k * DIGIT) as u64 & MASK));
    }
    digits.resize(len + 2 * padding, 0);
    digits
}

/// The sums of the lower and of the upper halves of `a[i] b[k - i]`, for a block of k from `start`.
#[cfg(target_arch = "x86_64")]
fn columns(a: &[u64], padded: &[u64], start: usize) -> [[u64; BLOCK]; 2] {
    use std::arch::x86_64::*;
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn sums(a: &[u64], padded: &[u64], start: usize) -> [[__m512i; BLOCK / 8]; 2] {
        let [mut low, mut high] = [[_mm512_setzero_si512(); BLOCK / 8]; 2];
        let rows = (start + 2 * BLOCK + 1).saturating_sub(padded.len())..a.len().min(start + BLOCK);
        // SAFETY: the slice holds the eight digits that are loaded.
        let load = |at: usize| unsafe { _mm512_loadu_si512(padded[at..][..8].as_ptr().cast()) };
        // From row i to row i + 8 the window slides by one vector, so one load serves eight products.
        for first in rows.clone().take(8) {
            let at = start + BLOCK - first;
            let mut window = [load(at + 8), load(at + 16), load(at + 24), _mm512_setzero_si512()];
            for i in (first..rows.end).step_by(8) {
                let factor = _mm512_set1_epi64(a[i] as i64);
                window = [load(start + BLOCK - i), window[0], window[1], window[2]];
                for v in 0..BLOCK / 8 {
                    low[v] = _mm512_madd52lo_epu64(low[v], factor, window[v]);
                    high[v] = _mm512_madd52hi_epu64(high[v], factor, window[v]);
                }
            }
        }
        [low, high]
    }
    // SAFETY: only `assign` gets here, having found the instructions; and the arrays have one size.
    unsafe { std::mem::transmute::<[[__m512i; BLOCK / 8]; 2], [[u64; BLOCK]; 2]>(sums(a, padded, start)) }
}

#[cfg(not(target_arch = "x86_64"))]
fn columns(_: &[u64], _: &[u64], _: usize) -> [[u64; BLOCK]; 2] {
    unreachable!("only x86-64 has the kernel")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// Digits of all ones fill the columns and run every carry far; a divisor of a number just past a
    /// power of two makes a product whose dropped columns decide its upper part.
    #[test]
    fn agrees_with_the_whole_product() {
        let mut random = Random::new(10);
        for round in 0..600 {
            let most = if round % 100 < 4 { 64 * 3300 } else { 1280 + random.below(6000) };
            let bits = [most, most + random.below(3) * random.below(4000)].map(|bits| bits as u32);
            let mut factors = bits.map(|bits| random.integer(bits) | 1u32);
            match round % 4 {
                0 => factors = bits.map(|bits| (Integer::from(1) << bits) - 1u32),
                1 => factors[1] = (Integer::from(1) << (bits[0] + bits[1])) / factors[0].clone().abs() + 1u32,
                _ => {}
            }
            let [x, y] = &factors;
            for cut in [0, 104, bits[1], random.below(3 * most) as u32] {
                let mut out = Integer::from(7);
                assign(&mut out, x, y, cut as usize);
                assert!(out == Integer::from(x * y) / (Integer::from(1) << cut), "round {round}, cut {cut}");
            }
        }
    }
}
