//! The exact Taylor shift by 1, as vector additions.
//!
//! Horner's rule takes the coefficients [`ROWS`] at a time, from the top. It multiplies what it has by
//! `(x + 1)^ROWS`, which is that many rows of Pascal's triangle, and adds the shift of the next block.
//!
//! A number is a row of signed digits in the base 2^48, one to each 64-bit lane. Between two passes
//! every digit is below 2^49 in size. The product and the block each raise that by at most `2^ROWS`,
//! so their sum stays below 2^62, and one carry for each pass is enough.

use super::isa::Isa;
use super::lanes::{self, Kernel, Lanes};
use super::planes::{DIGIT, DIGIT_NS, GROUP, digits_of, integer_from, width_for};
use super::triangle::sweep;
use super::{magnitude, scratch};
use crate::control::{Context, Result};
use rug::Integer;
use rug::ops::NegAssign;

/// The rows of additions in one pass, between two carries.
const ROWS: usize = 12;
const MASK: u64 = (1 << DIGIT) - 1;

/// Replaces `f(x)` by `f(x + 1)`.
pub fn by_one(context: &Context, f: &mut [Integer]) -> Result<()> {
    let width = width_for(f.iter().map(magnitude).fold(0, i64::max) + f.len() as i64 + 1);
    // The zeros above the leading coefficient fill its block, and one block more.
    let size = (f.len().next_multiple_of(ROWS) + ROWS) * width;
    context.reserve(16 * size as u64)?;
    lanes::dispatch(Isa::chosen(), Shift { context, f, width, digits: vec![0; size], sums: vec![0; size] })
}

struct Shift<'a> {
    context: &'a Context<'a>,
    f: &'a mut [Integer],
    /// The digits that are set aside for each number.
    width: usize,
    /// The result so far, which starts at the index of the last coefficient that was taken.
    digits: Vec<u64>,
    /// The same after a pass, before the carry.
    sums: Vec<u64>,
}

impl Kernel for Shift<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Lanes<L>, const L: usize, W: Lanes<M>, const M: usize>(mut self) -> Result<()> {
        let (width, mut height, mut block) = (self.width, 0, vec![0; ROWS * self.width]);
        for (index, coefficients) in self.f.chunks(ROWS).enumerate().rev() {
            let first = index * ROWS;
            // The shift of m coefficients below 2^height has coefficients below 2^(height + m).
            height = coefficients.iter().map(magnitude).fold(height, i64::max);
            let used = width_for(height + (self.f.len() - first) as i64 + 1);
            let (row, sums) = (&mut self.digits[first * width..], &mut self.sums[first * width..]);
            let whole = used - used % L;
            for digit in (0..whole).step_by(L) {
                add_rows::<V, L>(&row[digit..], width, &mut sums[digit..]);
            }
            for digit in (whole..used).step_by(M) {
                add_rows::<W, M>(&row[digit..], width, &mut sums[digit..]);
            }
            shift_block(coefficients, used, &mut block);
            for (sum, addend) in sums.chunks_exact_mut(width).zip(block.chunks_exact(used).take(ROWS)) {
                add(sum, addend);
            }
            for (number, sum) in row.chunks_exact_mut(width).zip(sums.chunks_exact(width)) {
                carry(&sum[..used], &mut number[..used]);
            }
            self.context.spend(DIGIT_NS * row.len())?;
        }
        for (a, digits) in self.f.iter_mut().zip(self.digits.chunks_exact_mut(width)) {
            *a = signed_integer(digits);
            self.context.spend(scratch::INTEGER_NS + DIGIT_NS * width)?;
        }
        Ok(())
    }
}

/// Writes row [`ROWS`] of the triangle over `L` digits of each number. The first and the last `ROWS`
/// numbers of `row` are zero, so this is its product with `(x + 1)^ROWS`, moved down by `ROWS` places.
#[inline(always)]
fn add_rows<V: Lanes<L>, const L: usize>(row: &[u64], width: usize, sums: &mut [u64]) {
    sweep::<V, ROWS>(
        row.len().div_ceil(width),
        #[inline(always)]
        |i| V::from_digits(*row[i * width..].first_chunk().expect("a whole group of digits")),
        #[inline(always)]
        |i, cell| sums[i * width..][..L].copy_from_slice(&cell.digits()),
    );
}

/// Writes the shift of at most [`ROWS`] coefficients, with `used` digits for each and with no carry.
#[inline(always)]
fn shift_block(coefficients: &[Integer], used: usize, block: &mut [u64]) {
    let block = &mut block[..ROWS * used];
    block.fill(0);
    for (number, a) in block.chunks_exact_mut(used).zip(coefficients) {
        for (digit, size) in number.iter_mut().zip(digits_of(scratch::limbs(a))) {
            *digit = if a.cmp0().is_lt() { size.wrapping_neg() } else { size };
        }
    }
    for first in (0..ROWS - 1).rev() {
        for j in first..ROWS - 1 {
            let (lower, upper) = block[j * used..].split_at_mut(used);
            add(lower, &upper[..used]);
        }
    }
}

#[inline(always)]
fn add(sum: &mut [u64], addend: &[u64]) {
    for (sum, addend) in sum.as_chunks_mut::<GROUP>().0.iter_mut().zip(addend.as_chunks::<GROUP>().0) {
        *sum = std::array::from_fn(|i| sum[i].wrapping_add(addend[i]));
    }
}

/// Each digit keeps its low 48 bits and gains the rest of the digit below it, which is under 2^14 in
/// size. The top digit keeps all its bits, and the size of the number holds it below 2^48.
#[inline(always)]
fn carry(sums: &[u64], out: &mut [u64]) {
    let high = |digit: u64| (digit as i64 >> DIGIT) as u64;
    let top = sums.len() - 1;
    out[0] = sums[0] & MASK;
    for (digit, (own, below)) in out[1..].iter_mut().zip(sums[1..].iter().zip(sums)) {
        *digit = (own & MASK).wrapping_add(high(*below));
    }
    out[top] = sums[top].wrapping_add(high(sums[top - 1]));
}

/// The number that the signed digits stand for. They are used up.
fn signed_integer(digits: &mut [u64]) -> Integer {
    let mut normalise = |sign: i64| {
        digits.iter_mut().fold(0, |carried, digit| {
            let sum = sign * *digit as i64 + carried;
            *digit = sum as u64 & MASK;
            sum >> DIGIT
        })
    };
    // A negative number leaves a carry of -1 and its two's complement, which is then negated.
    let is_negative = normalise(1) < 0;
    if is_negative {
        normalise(-1);
    }
    let mut size = integer_from(digits);
    if is_negative {
        size.neg_assign();
    }
    size
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// Digits of all ones and of one sign make every sum as large as it can be.
    #[test]
    fn agrees_with_additions_of_whole_numbers() {
        let mut random = Random::new(13);
        for (len, bits) in
            [1, 11, 12, 13, 47, 200].into_iter().flat_map(|n| [1, 143, 190, 700].map(|b| (n, b)))
        {
            let full: Integer = (Integer::from(1) << bits) - 1u32;
            for kind in 0..5 {
                let draw = |k: u32| match kind {
                    0 => full.clone(),
                    1 => -full.clone(),
                    2 => full.clone() * [1, -1][k as usize % 2],
                    3 => random.integer(bits),
                    _ => random.integer(1 + bits * (len - k) / 8),
                };
                let mut f: Vec<Integer> = (0..len).map(draw).collect();
                let mut expected = f.clone();
                for first in (0..f.len()).rev() {
                    (first..f.len() - 1).for_each(|j| expected[j] = expected[j].clone() + &expected[j + 1]);
                }
                Context::testing(|context| by_one(context, &mut f));
                assert_eq!(f, expected, "{len} {bits} {kind}");
            }
        }
    }
}
