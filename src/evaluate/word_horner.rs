//! Horner's rule on polynomials in t, where the point and the width each fit a word. The numbers lie
//! in one array in two's complement, as a call to GMP for each would cost several times the arithmetic.

use super::request::Request;
use crate::arith::{assign_shifted, magnitude, scratch, shift};
use crate::control::{Context, Result};
use rug::Integer;
use rug::integer::Order;

/// The most bits of a frame that this kernel takes.
pub const FRAME_BITS: i64 = 62;
/// The nanoseconds for each coefficient of f, and for each number that it updates. Each limb takes one more.
const COEFFICIENT_NS: usize = 20;
const NUMBER_NS: usize = 4;

/// Numbers of `used` limbs each, `stride` apart. The top limb of each is all sign bits.
struct Accumulators {
    limbs: Vec<u64>,
    stride: usize,
    used: usize,
}

fn sign_of(limb: u64) -> u64 {
    ((limb as i64) >> 63) as u64
}

impl Accumulators {
    fn numbers(&mut self, count: usize) -> impl Iterator<Item = &mut [u64]> {
        self.limbs.chunks_exact_mut(self.stride).take(count)
    }

    fn widen(&mut self, count: usize, to: usize) {
        let used = self.used;
        self.numbers(count).for_each(|x| {
            let sign = sign_of(x[used - 1]);
            x[used..to].fill(sign);
        });
        self.used = to;
    }

    /// Multiplies the polynomial of the first `count` numbers by `start + width t`, where the two sum
    /// to less than 2^62. The products fit in the spare limb, with two bits left for an addition.
    fn multiply(&mut self, count: usize, start: u64, width: u64) {
        for j in (1..count).rev() {
            let (lower, upper) = self.limbs.split_at_mut(j * self.stride);
            let mut carry = 0;
            for (x, before) in upper[..self.used].iter_mut().zip(&lower[(j - 1) * self.stride..]) {
                carry = u128::from(*x) * u128::from(start)
                    + u128::from(*before) * u128::from(width)
                    + (carry >> 64);
                *x = carry as u64;
            }
        }
        let mut carry = 0;
        for x in &mut self.limbs[..self.used] {
            carry = u128::from(*x) * u128::from(start) + (carry >> 64);
            *x = carry as u64;
        }
    }

    /// Adds `addend`, which is shorter than the numbers, to the first.
    fn add(&mut self, addend: &Integer, negate: bool) {
        let flip = if addend.cmp0().is_lt() != negate { u64::MAX } else { 0 };
        let (limbs, mut carry) = (scratch::limbs(addend), u128::from(flip & 1) << 64);
        for (i, x) in self.limbs[..self.used].iter_mut().enumerate() {
            carry = u128::from(*x) + u128::from(limbs.get(i).unwrap_or(&0) ^ flip) + (carry >> 64);
            *x = carry as u64;
        }
    }

    /// Divides each number by 2^64 if `divide`, rounding down, and restores the spare limb.
    fn settle(&mut self, count: usize, divide: bool) {
        let used = self.used;
        if divide {
            self.numbers(count).for_each(|x| {
                x.copy_within(1..used, 0);
                x[used - 1] = sign_of(x[used - 2]);
            });
        } else if self.numbers(count).any(|x| x[used - 1] != sign_of(x[used - 1])) {
            self.widen(count, used + 1);
        }
    }
}

/// As [`horner::expand`](super::horner::expand), for a frame of at most [`FRAME_BITS`] bits whose start is
/// not 0. The products use the sizes of `start` and `width`, and the signs are put right in the odd
/// coefficients.
///
/// The numbers are multiples of `2^current`. The errors are those of Horner's rule, provided that
/// `2^current <= 2^unit / reach^k` in step k. That holds in the first step by the choice of `current`, and
/// after a division by the test before it. From one step to the next, the left side is multiplied by
/// `2^grid` and the right side by the reach, which is at least as large.
pub fn expand(context: &Context, &Request { f, frame, order, unit, bits }: &Request) -> Result<Vec<Integer>> {
    let (grid, slope) = (frame.start.common_grid(&frame.width), frame.slope);
    let [start, width] = [&frame.start, &frame.width].map(|x| x.units(grid).to_i64_wrapping());
    // Beside `bits` bits, a number holds 25 for the sum of up to 2^24 + 1 terms, and the distance from
    // `current` up to its bound. A step adds at most 63 to that distance, and takes 64 off once it is past
    // 64, so it stays below 130. Seven limbs cover these, the sign and the spare limb.
    let stride = bits as usize / 64 + 7;
    let mut sums = Accumulators { limbs: vec![0; stride * (order + 1)], stride, used: 2 };
    let (mut current, mut addend) = (unit - slope.power(f.len() - 1) - 1 - grid, Integer::new());
    for (done, (k, a)) in f.iter().enumerate().rev().enumerate() {
        let count = order.min(done) + 1;
        sums.multiply(count, start.unsigned_abs(), width.unsigned_abs());
        current += grid;
        if magnitude(a) > current {
            assign_shifted(&mut addend, a, -current);
            if scratch::limbs(&addend).len() >= sums.used {
                sums.widen(count, scratch::limbs(&addend).len() + 1);
            }
            sums.add(&addend, start < 0 && k % 2 == 1);
        }
        let divide = current + 65 <= unit - slope.power(k);
        sums.settle(count, divide);
        current += 64 * i64::from(divide);
        context.spend(COEFFICIENT_NS + count * (NUMBER_NS + sums.used))?;
    }
    let (used, alternates) = (sums.used, (start < 0) != (width < 0));
    let to_integer = |(j, x): (usize, &mut [u64])| {
        let sign = sign_of(x[used - 1]);
        x[..used].iter_mut().for_each(|limb| *limb ^= sign);
        let size = Integer::from_digits(&x[..used], Order::Lsf) + (sign & 1);
        let mut term = if (sign != 0) != (alternates && j % 2 == 1) { -size } else { size };
        shift(&mut term, current - unit);
        term
    };
    Ok(sums.numbers(order + 1).enumerate().map(to_integer).collect())
}
