//! Horner's rule in fixed point at many points at once, one to a vector lane.
//!
//! Numbers are written in base B = 2^24, with digits of either sign held in doubles. Every operation on
//! them is exact or a rounding to an integer, so every instruction set gives the same bits.

use super::polynomial::Polynomial;
use crate::arith::isa::Isa;
use crate::arith::scratch::limbs;
use crate::arith::{Complex, Complexes, Dyadic, Point, Slope, ceil_log2};
use crate::control::{Context, Result};
use crate::source::Approximation;
use rug::Integer;
use std::hint::black_box;
use std::ops::Range;

/// How many points one pass takes.
pub const LANES: usize = 16;
const DIGIT_BITS: i64 = 24;
const BASE: f64 = (1 << DIGIT_BITS) as f64;
/// The bounds on [`step`] hold up to this length.
const MOST_DIGITS: usize = 16;
/// How many coefficients are brought into the cache together.
const AHEAD: usize = 32;

/// One digit of a complex number in each lane.
type Digits = Complexes<LANES>;

/// f at up to [`LANES`] points other than 0, each to within `2^error`. `None` if that takes too many digits.
///
/// With `|z|^k <= 2^power(k)`, the sum from term k on is kept in units of `2^(grid - power(k))`, and each
/// such unit adds at most `2^grid` to the error. A step is off by less than 16 units: in each part, by 8.01
/// in [`step`], one for cutting the coefficient and one for an oracle. A dropped term is below one unit.
///
/// As `|z|^(j-k) <= 2^(power(j) - power(k) + 1)`, a sum is below `2 len (2^(top - grid) + 16)` units, and so
/// below half of what its digits can hold.
pub fn values(
    context: &Context,
    isa: Isa,
    f: &Polynomial,
    points: &[&Point],
    error: i64,
) -> Result<Option<Vec<Point>>> {
    let Some(growth) = points.iter().map(|z| Slope::of_complex(z.approximate())).max() else {
        return Ok(None);
    };
    let log_len = ceil_log2(f.moduli.len());
    let grid = error - log_len - 4;
    let (mut top, mut last) = (grid + 4, 0);
    for (k, modulus) in f.moduli.iter().enumerate() {
        context.spend(2)?;
        let term = modulus.exponent + growth.power(k);
        if term > grid {
            (top, last) = (top.max(term), k);
        }
    }
    // The unit grows by 2^octave or twice that in a step. The points over either must be exact.
    let octave = growth.floor();
    let point_bits = points.iter().map(|z| octave + 1 - z.re.common_grid(&z.im));
    let bits = point_bits.fold(top - grid + log_len + 3, i64::max);
    let len = (bits as usize).div_ceil(DIGIT_BITS as usize);
    if len > MOST_DIGITS {
        return Ok(None);
    }
    context.record_precision(bits as u64);
    let parts = f.approximate(context, growth.power(last).max(0) - grid)?;
    let factors = [0, 1].map(|extra| split(points, octave + extra - DIGIT_BITS * len as i64, len));
    let mut sum = vec![Digits::ZERO; len];
    isa.run(
        #[inline(always)]
        || -> Result<()> {
            let mut coefficient = [Complex::ZERO; MOST_DIGITS];
            for k in (0..=last).rev() {
                context.spend(20 + 3 * len * len)?;
                if k % AHEAD == 0 {
                    fetch(&parts, k.saturating_sub(AHEAD)..k);
                }
                cut(&parts, k, grid - growth.power(k), &mut coefficient[..len]);
                let extra = growth.power(k + 1) - growth.power(k) - octave;
                step(&mut sum, &factors[extra as usize], &coefficient[..len]);
            }
            Ok(())
        },
    )?;
    let join = |part: &dyn Fn(&Digits) -> f64| {
        let push = |high: Integer, digits| (high << DIGIT_BITS as u32) + part(digits) as i64;
        Dyadic::new(sum.iter().rev().fold(Integer::new(), push), grid)
    };
    let value = |lane: usize| Point { re: join(&|d| d.re[lane]), im: join(&|d| d.im[lane]) };
    Ok(Some((0..points.len()).map(value).collect()))
}

/// Replaces `sum` by `sum factor / B^len + coefficient`, to within 8.01 in each part.
///
/// Digits are at most B/2, but for the factor's highest, which is at most 2B, and the coefficient's. So a
/// column stays below 2^52, and is exact. The highest column that is left out has at most 30 products
/// of `B^2/4` and the weight `B^-2`, which makes 7.5. The one above it is rounded, by at most 1/2.
#[inline(always)]
fn step(sum: &mut [Digits], factor: &[Digits], coefficient: &[Complex]) {
    /// Adding this rounds to an integer.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let nearest = |x: f64| (x * (1.0 / BASE) + ROUNDER) - ROUNDER;
    let mut column = Digits::ZERO;
    for place in 0..sum.len() {
        for (a, b) in sum[place..].iter().zip(factor.iter().rev()) {
            for lane in 0..LANES {
                column.set(lane, column.get(lane) + a.get(lane) * b.get(lane));
            }
        }
        // The column below the lowest digit leaves only its carry, and no later column reads that digit.
        let (digit, added) = (&mut sum[place.saturating_sub(1)], coefficient[place]);
        for lane in 0..LANES {
            let carry = Complex::new(nearest(column.re[lane]), nearest(column.im[lane]));
            digit.set(lane, column.get(lane) - carry.times(BASE));
            column.set(lane, carry + added);
        }
    }
    sum[sum.len() - 1] = column;
}

/// Reads some coefficients early. Their limbs are scattered, and one at a time each would stall a step.
#[inline(always)]
fn fetch(parts: &[Approximation], range: Range<usize>) {
    for part in parts {
        black_box(
            part.values[range.clone()].iter().filter_map(|a| limbs(a).last()).fold(0, |all, a| all | a),
        );
    }
}

/// The digits of coefficient k in units of `2^grid`, cut towards zero.
#[inline(always)]
fn cut(parts: &[Approximation], k: usize, grid: i64, digits: &mut [Complex]) {
    for (index, part) in parts.iter().enumerate() {
        let (words, sign) = (limbs(&part.values[k]), part.values[k].cmp0() as i64);
        let word = |at: i64| u128::from(words.get(at as usize).copied().unwrap_or(0));
        for (place, digit) in digits.iter_mut().enumerate() {
            let bit = grid + part.bits + DIGIT_BITS * place as i64;
            let window = (word((bit >> 6) + 1) << 64 | word(bit >> 6)) >> (bit & 63);
            let value = (sign * (window as i64 & ((1 << DIGIT_BITS) - 1))) as f64;
            if index == 0 { digit.re = value } else { digit.im = value }
        }
    }
}

/// The digits of multiples of `2^grid`. All but the highest are at most B/2.
fn split(points: &[&Point], grid: i64, len: usize) -> Vec<Digits> {
    let mut digits = vec![Digits::ZERO; len];
    for (lane, z) in points.iter().enumerate() {
        let mut rests = [z.re.units(grid), z.im.units(grid)];
        for (place, digit) in digits.iter_mut().enumerate() {
            let [re, im] = rests.each_mut().map(|rest| {
                let spare = if place + 1 < len { 32 - DIGIT_BITS } else { 0 };
                let low = rest.to_i32_wrapping() << spare >> spare;
                *rest -= low;
                *rest >>= DIGIT_BITS as u32;
                f64::from(low)
            });
            digit.set(lane, Complex::new(re, im));
        }
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// Coefficients of all ones at points just below a power of two give the largest sums, and cuts that
    /// all err to one side.
    #[test]
    fn values_stay_within_their_bound_on_every_instruction_set() {
        let (mut random, mut answered) = (Random::new(17), 0);
        for round in 0..300 {
            let (len, octave) = ([2, 16, 61, 64][round % 4], [0, 0, 1, -3, 40][round % 5]);
            let mut draw = |k: i64| {
                let a =
                    if round % 3 == 0 { (Integer::from(1) << 400u32) - 1u32 } else { random.integer(400) };
                (a | 1) << (2600 - octave * k) as u32
            };
            let parts: Vec<Vec<Integer>> =
                (0..=round / 4 % 2).map(|_| (0..len).map(&mut draw).collect()).collect();
            let bits = 10 + random.below(300) as i64;
            let mut points = vec![Point {
                re: Dyadic::new((Integer::from(1) << bits as u32) - 1u32, octave - bits),
                im: Dyadic::ZERO,
            }];
            for _ in 0..round % LANES {
                let shrink = i64::from(round % 3 == 0);
                let [re, im] =
                    [0, 1].map(|_| Dyadic::new(random.integer(bits as _) | 1, octave - bits - shrink));
                points.push(Point { re, im });
            }
            let error = 3000 - random.below(380) as i64;
            let f = Context::testing(|context| Polynomial::exact(context, parts.clone()));
            let points: Vec<&Point> = points.iter().collect();
            let on = |isa| Context::testing(|context| values(context, isa, &f, &points, error));
            let found = on(Isa::chosen());
            assert!(Isa::available().all(|isa| on(isa) == found));
            for (value, z) in found.iter().flatten().zip(&points) {
                let exact = (0..len as usize).rev().fold(Point::ZERO, |sum, k| {
                    let part = |i: usize| parts.get(i).map_or(Dyadic::ZERO, |f| Dyadic::new(f[k].clone(), 0));
                    &(&sum * z) + &Point { re: part(0), im: part(1) }
                });
                assert!((value - &exact).norm() <= Dyadic::power_of_two(2 * error), "{round}");
            }
            answered += usize::from(found.is_some());
        }
        assert!(answered > 200);
    }

    /// Every digit is as large as it may be, and every product has one sign.
    #[test]
    fn a_step_stays_within_its_bound() {
        let all = |re, im| vec![Digits::from_fn(|_| Complex::new(re, im)); MOST_DIGITS];
        let exact = |digits: &[Digits]| {
            let part = |part: fn(Complex) -> f64| {
                let push = |high: Dyadic, d: &Digits| &high.scaled(24) + &Dyadic::from_f64(part(d.get(0)));
                digits.iter().rev().fold(Dyadic::ZERO, push)
            };
            Point { re: part(|z| z.re), im: part(|z| z.im) }
        };
        let large = BASE / 2.0 - 1.0;
        let (mut sum, mut factor) = (all(large, large), all(large, -large));
        factor[MOST_DIGITS - 1].re.fill(2.0 * BASE - 1.0);
        let product = &exact(&sum) * &exact(&factor);
        step(&mut sum, &factor, &[Complex::ZERO; MOST_DIGITS]);
        let off = (&product.re.scaled(-24 * MOST_DIGITS as i64) - &exact(&sum).re).abs();
        assert!(Dyadic::from_f64(6.9) < off && off < Dyadic::from_f64(8.01));
    }
}
