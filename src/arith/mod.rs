//! Numbers with error bounds, and the vector kernels. Nothing here knows of roots.
//!
//! Throughout, u = 2^-53 is the relative error of one rounded operation on doubles. No kernel fuses
//! a multiplication with an addition or reorders a sum, so every instruction set gives the same bits.

pub mod ball;
pub mod bernstein;
mod complex;
mod dyadic;
pub mod environment;
mod estimate;
pub mod euclid;
pub mod exact_shift;
mod float;
pub mod fourier;
mod high_product;
pub mod isa;
mod lanes;
mod pair;
mod planes;
mod point;
pub mod radical;
pub mod random;
mod sampler;
mod scaled;
pub mod scratch;
mod slope;
pub mod triangle;

pub use ball::Ball;
pub use complex::{Complex, Complexes};
pub use dyadic::Dyadic;
pub use estimate::{Estimate, Sign};
pub use float::Float;
pub use pair::Pair;
pub use planes::Planes;
pub use point::Point;
pub use sampler::Sampler;
pub use scaled::Scaled;
pub use slope::Slope;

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
fn shift_count(by: i64) -> i32 {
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
    let (short, long) = (a.min(b).max(0) as usize / 64 + 1, a.max(b).max(0) as usize / 64 + 1);
    15 + long.saturating_mul(if short <= 36 { short } else { (6 * short.isqrt()).min(600) })
}
