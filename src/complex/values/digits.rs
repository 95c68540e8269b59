//! Fixed-point arithmetic on several numbers at once, one to a vector lane.
//!
//! A number is a slice of digits in base B = 2^24, the lowest first. Digits have either sign and are held in
//! doubles. Every operation on them is exact or a rounding to an integer, so every instruction set gives the
//! same bits. A number is balanced if no digit but the highest is above B/2 in size.

use crate::arith::scratch::limbs;
use crate::arith::{Complex, Complexes, Dyadic, Point};
use rug::Integer;
use rug::integer::Order;
use smallvec::SmallVec;

/// How many numbers are worked on at once.
pub const LANES: usize = 8;
pub const DIGIT_BITS: i64 = 24;
pub const BASE: f64 = (1 << DIGIT_BITS) as f64;
/// Adding this to a number below 2^51 rounds it to an integer.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// One digit of a complex number in each lane.
pub type Digits = Complexes<LANES>;

/// How many digits hold `bits` bits.
pub fn digits_for(bits: i64) -> usize {
    (bits.max(1) as usize).div_ceil(DIGIT_BITS as usize)
}

/// About the nanoseconds of [`multiply_add`] on complex numbers of these lengths.
pub fn product_cost(len: usize, factor_len: usize) -> usize {
    let short = len.min(factor_len);
    5 + 2 * len + 4 * (len * short - short * (short - 1) / 2) / 3
}

/// Splits an integer below 2^53 into a digit of at most B/2 and a carry.
#[inline(always)]
pub fn split(x: f64) -> (f64, f64) {
    let high = (x + ROUNDER * BASE) - ROUNDER * BASE;
    (x - high, high * (1.0 / BASE))
}

/// Replaces `sum` by `sum factor / B^p + addend`, balanced, where the factor has p digits and is balanced.
/// With `REAL`, all three are real and the imaginary digits are left alone.
///
/// Let the digits of the sum be at most `c B/2`, and let the factor's highest be at most `2B/c`, with c
/// either 1 or 2. A column then adds up products whose sizes total at most `(c p + 3) B^2 / 2`. So it is
/// exact if `c p <= 60`. With q the shorter of the two lengths, each part of the result is off by less than
/// `c q / 2 + 0.51` units:
/// - the highest column that is left out has 2q products of at most `c B^2 / 4`, at the weight `B^-2`;
/// - the lower ones add less than 0.01;
/// - the column just below the lowest digit is rounded, by at most 1/2.
#[inline(always)]
pub fn multiply_add<const REAL: bool>(
    sum: &mut [Digits],
    factor: &[Digits],
    addend: impl Fn(usize) -> Digits,
) {
    let mut carry = Digits::ZERO;
    for place in 0..sum.len() {
        let mut column = Digits::ZERO;
        for (a, b) in sum[place..].iter().zip(factor.iter().rev()) {
            for lane in 0..LANES {
                match REAL {
                    true => column.re[lane] += a.re[lane] * b.re[lane],
                    false => column.set(lane, column.get(lane) + a.get(lane) * b.get(lane)),
                }
            }
        }
        // The column below the lowest digit leaves only its carry, and no later column reads that digit.
        let (digit, added) = (&mut sum[place.saturating_sub(1)], addend(place));
        settle(&column.re, &mut carry.re, &mut digit.re, &added.re);
        if !REAL {
            settle(&column.im, &mut carry.im, &mut digit.im, &added.im);
        }
    }
    sum[sum.len() - 1] = carry;
}

#[inline(always)]
fn settle(column: &[f64; LANES], carry: &mut [f64; LANES], digit: &mut [f64; LANES], added: &[f64; LANES]) {
    for lane in 0..LANES {
        let (low, high) = split(column[lane] + carry[lane]);
        (digit[lane], carry[lane]) = (low, high + added[lane]);
    }
}

/// Replaces `sum` by `sum + addend`, balanced. It is exact.
#[inline(always)]
pub fn add(sum: &mut [Digits], addend: impl Fn(usize) -> Digits) {
    let (mut carry, top) = (Digits::ZERO, sum.len() - 1);
    for (place, digit) in sum[..top].iter_mut().enumerate() {
        let added = addend(place);
        let column = Digits::from_fn(|lane| digit.get(lane) + added.get(lane));
        settle(&column.re, &mut carry.re, &mut digit.re, &[0.0; LANES]);
        settle(&column.im, &mut carry.im, &mut digit.im, &[0.0; LANES]);
    }
    let added = addend(top);
    sum[top] = Digits::from_fn(|lane| sum[top].get(lane) + added.get(lane) + carry.get(lane));
}

/// The digit of `x` that begins at `bit`, which may be negative. It has the sign of x and is below B.
#[inline(always)]
pub fn digit_at(x: &Integer, bit: i64) -> f64 {
    let word = |at: i64| u128::from(limbs(x).get(at as usize).copied().unwrap_or(0));
    let window = (word((bit >> 6) + 1) << 64 | word(bit >> 6)) >> (bit & 63);
    (x.cmp0() as i64 * (window as i64 & ((1 << DIGIT_BITS) - 1))) as f64
}

/// The points in units of `2^grid`, cut towards zero and balanced. Each part must be at most `2 B^len`.
pub fn from_points<'a>(points: impl Iterator<Item = &'a Point>, grid: i64, len: usize) -> Vec<Digits> {
    let mut digits = vec![Digits::ZERO; len];
    for (lane, z) in points.enumerate() {
        let at = |place: usize| {
            let part = |x: &Dyadic| digit_at(x.mantissa(), grid - x.exponent() + DIGIT_BITS * place as i64);
            Complex::new(part(&z.re), part(&z.im))
        };
        digits.iter_mut().enumerate().for_each(|(place, digit)| digit.set(lane, at(place)));
        digits[len - 1].set(lane, at(len - 1) + at(len).times(BASE));
    }
    add(&mut digits, |_| Digits::ZERO);
    digits
}

/// The number in one lane, whose unit is `2^grid`.
pub fn to_point(digits: &[Digits], lane: usize, grid: i64) -> Point {
    let part = |digit: &dyn Fn(&Digits) -> f64| {
        // The lower digits of a balanced number cannot outweigh the highest that is not zero.
        let sign = digits.iter().rev().map(digit).find(|&d| d != 0.0).map_or(0, |d| d.signum() as i128);
        let (mut words, mut rest, mut filled) = (SmallVec::<[u64; 8]>::new(), 0i128, 0);
        for d in digits.iter().map(digit) {
            (rest, filled) = (rest + ((sign * i128::from(d as i64)) << filled), filled + DIGIT_BITS);
            if filled >= 64 {
                words.push(rest as u64);
                (rest, filled) = (rest >> 64, filled - 64);
            }
        }
        words.extend([rest as u64, (rest >> 64) as u64]);
        let size = Integer::from_digits(&words, Order::Lsf);
        Dyadic::new(if sign < 0 { -size } else { size }, grid)
    };
    Point { re: part(&|d| d.re[lane]), im: part(&|d| d.im[lane]) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// Every digit is as large as it may be, and every product has one sign.
    #[test]
    fn a_product_stays_within_its_bound() {
        for (c, len) in [(1.0, 60), (2.0, 30), (1.0, 16), (2.0, 3)] {
            let all = |re, im| vec![Digits::from_fn(|_| Complex::new(re, im)); len];
            let (large, half) = (c * BASE / 2.0 - 1.0, BASE / 2.0 - 1.0);
            let (mut sum, mut factor) = (all(large, large), all(half, -half));
            factor[len - 1] = all(2.0 * BASE / c - 1.0, 1.0 - 2.0 * BASE / c)[0];
            let product = &to_point(&sum, 0, 0) * &to_point(&factor, 0, -DIGIT_BITS * len as i64);
            multiply_add::<false>(&mut sum, &factor, |_| Digits::ZERO);
            let (off, bound) = ((&product.re - &to_point(&sum, 0, 0).re).abs(), c * len as f64 / 2.0 + 0.51);
            assert!(Dyadic::from_f64(bound - 2.1) < off && off < Dyadic::from_f64(bound), "{c} {len}");
        }
    }

    #[test]
    fn points_survive_the_trip_through_digits() {
        let mut random = Random::new(22);
        for bits in 1..400 {
            let ones = (Integer::from(1) << bits) - 1u32;
            let z = Point { re: Dyadic::new(random.integer(bits), -7), im: Dyadic::new(-ones, -7) };
            let digits = from_points([&Point::ZERO, &z].into_iter(), -7, digits_for(i64::from(bits) - 1));
            assert_eq!([0, 1].map(|lane| to_point(&digits, lane, -7)), [Point::ZERO, z]);
        }
    }
}
