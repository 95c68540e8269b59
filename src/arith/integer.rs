//! The sizes of GMP's integers, their shifts, and the cost of their products.

use super::scratch;
use rug::{Assign, Integer};

const _: () = assert!(gmp_mpfr_sys::gmp::LIMB_BITS == 64, "GMP must have 64-bit limbs");

/// Stands for the logarithm of zero. It is below every real exponent, and safe to add to them.
pub const NO_MAGNITUDE: i64 = i64::MIN / 8;

/// The least `e` with `n <= 2^e`.
#[inline]
pub fn ceil_log2(n: usize) -> i64 {
    n.next_power_of_two().trailing_zeros().into()
}

/// The `e` with `2^(e-1) <= |x| < 2^e`, or [`NO_MAGNITUDE`] for zero.
#[inline]
pub fn magnitude(x: &Integer) -> i64 {
    let limbs = scratch::limbs(x);
    limbs.last().map_or(NO_MAGNITUDE, |top| 64 * limbs.len() as i64 - i64::from(top.leading_zeros()))
}

/// A shift as GMP takes it. To the right, the longest one already empties any number; to the left,
/// sizes have been checked against the limits before they get here.
#[inline]
pub(super) fn shift_count(by: i64) -> i32 {
    i32::try_from(by.max(-i64::from(i32::MAX))).expect("a number is past the size limit")
}

/// Replaces `x` by the floor of `x 2^by`.
#[inline]
pub fn shift(x: &mut Integer, by: i64) {
    if by != 0 && *x != 0 {
        *x <<= shift_count(by);
    }
}

/// Sets `out` to the floor of `x 2^by`.
#[inline]
pub fn assign_shifted(out: &mut Integer, x: &Integer, by: i64) {
    if *x == 0 { out.assign(0) } else { out.assign(x << shift_count(by)) }
}

/// The floor of `x 2^by`.
#[inline]
pub fn shifted(x: &Integer, by: i64) -> Integer {
    let mut out = Integer::new();
    assign_shifted(&mut out, x, by);
    out
}

/// About how many nanoseconds GMP takes to multiply numbers of `a` and `b` bits.
#[inline]
pub fn multiplication_cost(a: i64, b: i64) -> usize {
    /// The nanoseconds of the call itself.
    const CALL_NS: usize = 15;
    /// Up to this many limbs of the shorter factor, each pair of limbs takes a nanosecond.
    const SCHOOLBOOK_LIMBS: usize = 36;
    /// The most nanoseconds for each limb of the longer factor, which Fourier transforms take.
    const MOST_LIMB_NS: usize = 600;
    let (short, long) = (a.min(b).max(0) as usize / 64 + 1, a.max(b).max(0) as usize / 64 + 1);
    // Between the two, the cost grows like a square root, as in Karatsuba's and Toom's methods.
    let limb_ns = match short <= SCHOOLBOOK_LIMBS {
        true => short,
        false => (SCHOOLBOOK_LIMBS.isqrt() * short.isqrt()).min(MOST_LIMB_NS),
    };
    CALL_NS + long.saturating_mul(limb_ns)
}
