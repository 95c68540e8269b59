//! Bernstein coefficients in fixed point, laid out so that subdivision is vector additions.
//!
//! A coefficient plus a bias is a non-negative number of 48-bit digits, one to each 64-bit lane.
//! Averaging keeps the bias, and never amplifies an absolute error, so one bound serves the vector.
//! Digits may exceed 2^48 but stay below 2^50, so 14 rows of additions need no carry.

use super::ball::{Ball, SLACK};
use super::isa::Isa;
use super::lanes::{self, Kernel, Lanes};
use super::triangle::sweep;
use super::{Estimate, NO_MAGNITUDE, magnitude, scratch, shift, shifted};
use crate::control::{Context, Result};
use rug::Integer;
use rug::integer::Order;
use smallvec::SmallVec;

pub(super) const DIGIT: i64 = 48;
const MASK: u64 = (1 << DIGIT) - 1;
/// The bias, as a top digit.
const BIAS: u64 = 1 << (DIGIT - 1);
/// The rows of additions in one pass, between two carries.
const ROWS: usize = 14;
/// The digits of a coefficient come in groups of four on every instruction set.
pub(super) const GROUP: usize = 4;
/// The nanoseconds for one digit in a pass, or in a conversion to or from an integer.
pub(super) const DIGIT_NS: usize = 2;
/// The additions of digits that the kernel makes in a nanosecond (`halve-fixed` in the benchmark of the kernels).
const ADDITIONS_PER_NS: usize = 8;

/// Numbers in units of `2^unit`, each within `error` units of the one that it stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct Planes {
    /// Coefficient after coefficient, each from its lowest digit up.
    digits: Vec<u64>,
    width: usize,
    unit: i64,
    error: f64,
}

/// The digits that hold a number of either sign below `2^bits`.
pub(super) fn width_for(bits: i64) -> usize {
    (bits.max(0) as usize + 1).div_ceil(DIGIT as usize).next_multiple_of(GROUP)
}

/// The digits of the number with these limbs, from the lowest up, and then zeros without end.
#[inline(always)]
pub(super) fn digits_of(limbs: &[u64]) -> impl Iterator<Item = u64> {
    let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
    (0..)
        .step_by(DIGIT as usize)
        .map(move |at| ((limb(at / 64 + 1) << 64 | limb(at / 64)) >> (at % 64)) as u64 & MASK)
}

/// The number with these digits, which may exceed 2^48. They come in groups of four, which fill three
/// limbs, and the number must fit in those limbs.
pub(super) fn integer_from(digits: &[u64]) -> Integer {
    let mut limbs = SmallVec::<[u64; 48]>::with_capacity(digits.len());
    let (mut pending, mut filled) = (0u128, 0);
    for &digit in digits {
        pending += u128::from(digit) << filled;
        filled += DIGIT;
        if filled >= 64 {
            limbs.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    Integer::from_digits(&limbs, Order::Lsf)
}

impl Planes {
    pub fn new(context: &Context, values: &[Integer], unit: i64, error: f64) -> Result<Planes> {
        let width = width_for(values.iter().map(magnitude).max().unwrap_or(0));
        // Halving holds the whole, two halves and a scratch copy.
        context.reserve(32 * (width * values.len()) as u64)?;
        let bias = shifted(&Integer::from(1), DIGIT * width as i64 - 1);
        let mut digits = Vec::with_capacity(width * values.len());
        let mut biased = Integer::new();
        for value in values {
            rug::Assign::assign(&mut biased, value + &bias);
            digits.extend(digits_of(scratch::limbs(&biased)).take(width));
            context.spend(DIGIT_NS * width)?;
        }
        Ok(Planes { digits, width, unit, error })
    }

    /// The Bernstein coefficients on [0, 1] of the polynomial `terms`, whose errors sum to at most `error` units.
    ///
    /// Coefficient i is `sum_k C(i, k) a_k / C(n, k)`, which is 2^i times entry i of the left half of the
    /// vector `a_k / C(n, k)`. That vector is held in units that are `(2n + 8) 2^n` times finer. The errors of
    /// a coefficient are:
    /// - at most `error` units from the terms, since no weight `C(i, k) / C(n, k)` exceeds 1;
    /// - one fine unit from the division, and one from each of at most n + 1 passes of the halving. Times 2^i,
    ///   these make less than one unit;
    /// - less than one unit from the last shift.
    pub fn from_power(context: &Context, terms: &[Integer], unit: i64, error: f64) -> Result<Planes> {
        let n = terms.len() - 1;
        let extra = n as i64 + super::ceil_log2(2 * n + 8);
        let bits = terms.iter().map(magnitude).max().unwrap_or(0).max(0) + extra;
        context.reserve(bits as u64 * terms.len() as u64)?;
        let (mut binomial, mut scaled) = (Integer::from(1), Vec::with_capacity(n + 1));
        for (k, term) in terms.iter().enumerate() {
            scaled.push(shifted(term, extra) / &binomial);
            binomial *= (n - k) as u64;
            binomial.div_exact_u_mut(k as u32 + 1);
            context.spend(super::multiplication_cost(bits, n as i64))?;
        }
        let left = Planes::new(context, &scaled, 0, 1.0)?.halve(context)?.0;
        for (i, value) in scaled.iter_mut().enumerate() {
            *value = left.integer(i);
            shift(value, i as i64 - extra);
            context.spend(DIGIT_NS * left.width)?;
        }
        Planes::new(context, &scaled, unit, (error + 2.0) * SLACK)
    }

    pub fn len(&self) -> usize {
        self.digits.len() / self.width
    }

    /// The working precision.
    pub fn bits(&self) -> u64 {
        DIGIT as u64 * self.width as u64
    }

    /// About how many nanoseconds [`Planes::halve`] takes on `len` numbers of `bits` bits.
    pub fn halving_cost(len: usize, bits: i64) -> usize {
        (len * len / (2 * ADDITIONS_PER_NS) + len).saturating_mul(width_for(bits))
    }

    /// Entry `i`, without its error.
    pub fn integer(&self, i: usize) -> Integer {
        let mut biased = integer_from(&self.digits[i * self.width..][..self.width]);
        // Taking the bias away flips the top bit of a number in two's complement.
        let bits = DIGIT as u32 * self.width as u32;
        biased.toggle_bit(bits - 1).keep_signed_bits_mut(bits);
        biased
    }

    /// Encloses entry `i`. Its digits are read from the top until they make a number of 62 bits, the head.
    /// In units of the last bit that is kept, the errors are:
    /// - less than 5 from the unread digits, since each is below 2^50 and has 2^-48 of the weight of the one
    ///   above it;
    /// - less than 1 from cutting the head to 62 bits;
    /// - u times the result, from its conversion to a double;
    /// - the error of the entry itself. It is scaled down by 2^900 at most, so that it cannot underflow.
    pub fn estimate(&self, i: usize) -> Estimate {
        let digits = &self.digits[i * self.width..][..self.width];
        let mut unread = self.width - 1;
        let mut short = digits[unread] as i64 - BIAS as i64;
        // Most leading digits only extend the sign, and a word is enough for those.
        while unread > 0 && short.unsigned_abs() < 1 << 14 {
            unread -= 1;
            short = (short << DIGIT) + digits[unread] as i64;
        }
        let mut head = i128::from(short);
        while unread > 0 && head.unsigned_abs() < 1 << 62 {
            unread -= 1;
            head = (head << DIGIT) + i128::from(digits[unread]);
        }
        let dropped = (66 - i64::from(head.unsigned_abs().leading_zeros())).max(0);
        let mid = (head >> dropped) as i64 as f64;
        let exponent = DIGIT * unread as i64 + dropped;
        let cut = if exponent > 0 { 6.0 } else { 0.0 };
        let error = self.error * super::ball::power_of_two(-exponent.min(900));
        let rad = (mid.abs() * (f64::EPSILON / 2.0) + cut + error) * SLACK;
        Estimate::of_ball(Ball { mid, rad }, self.unit + exponent)
    }

    /// Drops the digits above `2^top`, which bounds every entry, and those below `2^bottom`. The low
    /// digits are dropped after their carries have been passed up, so that loses less than one new unit.
    pub fn trim(&mut self, top: i64, bottom: i64) {
        debug_assert!(top > NO_MAGNITUDE);
        let needed = (top - self.unit + 2).max(1) as usize;
        let high = needed.div_ceil(DIGIT as usize).min(self.width);
        let spare = ((bottom - self.unit).max(0) / DIGIT) as usize;
        let width = (high - spare.min(high - 1)).next_multiple_of(GROUP);
        if width >= self.width {
            return;
        }
        let low = high.saturating_sub(width);
        // Modulo the new size, the old bias vanishes or, if the top digit stays, is the new one.
        let bias = if low + width < self.width { BIAS } else { 0 };
        let mut digits = Vec::with_capacity(width * self.len());
        for old in self.digits.chunks_exact(self.width) {
            let mut carry = 0;
            for (d, digit) in old[..low + width].iter().enumerate() {
                carry += digit + if d + 1 == low + width { bias } else { 0 };
                if d >= low {
                    digits.push(carry & MASK);
                }
                carry >>= DIGIT;
            }
        }
        let dropped = DIGIT * low as i64;
        let error = match low {
            0 => self.error,
            _ => (self.error * super::ball::power_of_two(-dropped.min(900)) + 1.0) * SLACK,
        };
        *self = Planes { digits, width, unit: self.unit + dropped, error };
    }

    /// De Casteljau's algorithm at 1/2. A pass adds 14 rows exactly, and then divides by 2^14, which loses
    /// less than a unit. An average is never further off than its parts, so each pass adds one unit to the error.
    pub fn halve(self, context: &Context) -> Result<(Planes, Planes)> {
        lanes::dispatch(Isa::chosen(), Halving { whole: self, context })
    }
}

struct Halving<'a> {
    whole: Planes,
    context: &'a Context<'a>,
}

impl Kernel for Halving<'_> {
    type Output = Result<(Planes, Planes)>;

    #[inline(always)]
    fn run<V: Lanes<L>, const L: usize, W: Lanes<M>, const M: usize>(self) -> Self::Output {
        let mut right = self.whole;
        let (len, width) = (right.len(), right.width);
        right.error = (right.error + len.div_ceil(ROWS) as f64) * SLACK;
        let mut left = Planes { digits: vec![0; right.digits.len()], ..right };
        // One spare digit stands on each side of the sums, for `divide`.
        let (mut sums, mut starts) = (vec![0; len * width + 2], vec![0; ROWS * width + 2]);
        for (pass, first) in left.digits.chunks_mut(ROWS * width).enumerate() {
            let row = &mut right.digits[..(len - pass * ROWS) * width];
            let whole = width - width % L;
            for digit in (0..whole).step_by(L) {
                add_rows::<V, L>(&row[digit..], width, &mut sums[1 + digit..], &mut starts[1 + digit..]);
            }
            for digit in (whole..width).step_by(M) {
                add_rows::<W, M>(&row[digit..], width, &mut sums[1 + digit..], &mut starts[1 + digit..]);
            }
            divide(&sums, width, row);
            divide(&starts, width, first);
            self.context.spend(DIGIT_NS * row.len())?;
        }
        Ok((left, right))
    }
}

/// One pass over `L` digits of each coefficient. Row 14 goes to the front of `sums`, the last cells of
/// the rows before it go behind that, and their first cells go to `starts`: all as 2^14 times an average.
#[inline(always)]
fn add_rows<V: Lanes<L>, const L: usize>(row: &[u64], width: usize, sums: &mut [u64], starts: &mut [u64]) {
    let len = row.len().div_ceil(width);
    let put = |to: &mut [u64], i: usize, cell: [u64; L]| to[i * width..][..L].copy_from_slice(&cell);
    let (first, last) = sweep::<V, ROWS>(
        len,
        #[inline(always)]
        |i| V::from_digits(*row[i * width..].first_chunk().expect("a whole group of digits")),
        #[inline(always)]
        |i, cell| put(sums, i, cell.digits()),
    );
    for r in 0..ROWS.min(len) {
        put(starts, r, first[r].digits().map(|digit| digit << (ROWS - r)));
        put(sums, len - 1 - r, last[r].digits().map(|digit| digit << (ROWS - r)));
    }
}

/// Divides each number in `sums[1..]` by 2^14, and carries once. A new digit is the sum of three parts:
/// - bits 14 to 61 of the old digit, which are below 2^48;
/// - the low 14 bits of the digit above, which become the top bits of this one and are below 2^48;
/// - the top 2 bits of the digit below, which are at most 3.
///
/// So it is at most 2^49 + 1. The top digit of a number was below 2^48 before the pass and is below 2^62 after
/// it, so it carries nothing into the next number.
#[inline(always)]
fn divide(sums: &[u64], width: usize, out: &mut [u64]) {
    let handed_down = |digit: u64| (digit << (DIGIT as usize - ROWS)) & MASK;
    let neighbours = sums.iter().zip(&sums[1..]).zip(&sums[2..]);
    for (digit, ((below, own), above)) in out.iter_mut().zip(neighbours) {
        *digit = (own >> ROWS & MASK) + handed_down(*above) + (below >> (DIGIT as usize + ROWS));
    }
    // What a lowest digit hands down is the truncated fraction, not a part of the number before it.
    for (number, next) in out.chunks_exact_mut(width).zip(sums[1 + width..].iter().step_by(width)) {
        number[width - 1] -= handed_down(*next);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::bernstein::tests::{exact_from_power, exact_split};
    use crate::arith::random::Random;
    use rug::Rational;

    /// Random vectors, and ones whose digits are all ones or all zeros, so that every carry runs far.
    fn strained() -> Vec<Vec<Integer>> {
        let mut random = Random::new(4);
        let mut vectors = Vec::new();
        for (len, bits) in [(1, 5), (2, 191), (13, 100), (14, 383), (15, 192), (29, 575), (60, 959)] {
            let full = (Integer::from(1) << bits) - 1u32;
            vectors.push((0..len).map(|_| random.integer(bits)).collect());
            vectors.push(vec![full.clone(); len]);
            vectors.push(vec![-full.clone(); len]);
            vectors.push((0..len).map(|i| if i % 2 == 0 { full.clone() } else { -full.clone() }).collect());
            vectors.push((0..len).map(|i| random.integer(bits >> (i / 2).min(9)) - 1).collect());
        }
        vectors
    }

    fn assert_encloses(planes: &Planes, values: &[Rational]) {
        let real = |x: f64, exponent| Dyadic::from_f64(x).scaled(exponent).to_rational();
        assert_eq!(planes.len(), values.len());
        for (i, value) in values.iter().enumerate() {
            let stored = Dyadic::new(planes.integer(i), planes.unit).to_rational();
            assert!((stored - value).abs() <= real(planes.error, planes.unit));
            let Estimate { value: mid, radius, exponent } = planes.estimate(i);
            assert!((real(mid, exponent) - value).abs() <= real(radius, exponent));
        }
    }

    #[test]
    fn halving_and_trimming_stay_within_the_bound() {
        for vector in strained() {
            let mut values: Vec<Rational> = vector.iter().map(Rational::from).collect();
            let mut planes = Context::testing(|context| Planes::new(context, &vector, 0, 0.0));
            for depth in 0..6 {
                let (left, right) = Context::testing(|context| planes.halve(context));
                let (exact_left, exact_right) = exact_split(&values, &Rational::from((1, 2)));
                assert_encloses(&left, &exact_left);
                assert_encloses(&right, &exact_right);
                (planes, values) = if depth % 2 == 0 { (right, exact_right) } else { (left, exact_left) };
                let top = (0..planes.len()).map(|i| planes.estimate(i).exponent).max().unwrap();
                planes.trim(top, 70 * depth);
                assert_encloses(&planes, &values);
            }
        }
    }

    #[test]
    fn the_change_of_basis_stays_within_the_bound() {
        for vector in strained() {
            let planes = Context::testing(|context| Planes::from_power(context, &vector, 0, 0.0));
            assert_encloses(
                &planes,
                &exact_from_power(&vector.iter().map(Rational::from).collect::<Vec<_>>()),
            );
        }
    }

    #[test]
    fn every_instruction_set_and_lane_count_gives_the_same_digits() {
        Context::testing(|context| {
            for vector in strained() {
                let planes = Planes::new(context, &vector, 0, 0.0)?;
                let expected = planes.clone().halve(context)?;
                let halving = || Halving { whole: planes.clone(), context };
                for isa in Isa::available() {
                    assert_eq!(lanes::dispatch(isa, halving())?, expected);
                }
                // The layout of AVX-512, on any processor.
                assert_eq!(halving().run::<lanes::Portable<8>, 8, lanes::Portable<4>, 4>()?, expected);
            }
            Ok(())
        });
    }
}
