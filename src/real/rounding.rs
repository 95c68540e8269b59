//! A root correctly rounded, as a double or as decimal text. Ties go to the even neighbour.

use super::digits::bracket::{Bracket, Enclosure};
use super::digits::decimal::{Decimal, Fives};
use super::digits::short::{self, Job, Jobs};
use super::digits::terms::{Polynomial, Terms};
use super::refine::{compare, mirrored, refine};
use super::root::Root;
use crate::arith::ball::power_of_two;
use crate::arith::{Dyadic, magnitude};
use crate::control::{Context, Error, Precision, Result, limits};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

/// A root is refined this many bits past its last digit, so that few are still in doubt.
const GUARD_BITS: u64 = 12;
/// The most bits of a numerator or a denominator whose quotient is sure to be a normal double.
const LONGEST_PART: i64 = 1000;
const DOUBLE: Format = Format { base: 2, digits: 53, least_exponent: -1074 };

/// The number `digits base^exponent`.
#[derive(Clone, PartialEq)]
struct Rounded {
    digits: Integer,
    exponent: i64,
}

/// A set of floating-point numbers with no largest one.
#[derive(Clone, Copy)]
struct Format {
    base: u32,
    digits: i64,
    least_exponent: i64,
}

impl Format {
    fn power(self, exponent: i64) -> Rational {
        Rational::from(self.base).pow(exponent as i32)
    }

    fn value(self, rounded: &Rounded) -> Rational {
        self.power(rounded.exponent) * &rounded.digits
    }

    fn round(self, x: &Rational) -> Rounded {
        if *x == 0 {
            return Rounded { digits: Integer::new(), exponent: 0 };
        }
        // The exponent starts a little too low, and rises until the digits fit.
        let bits = (magnitude(x.numer()) - magnitude(x.denom()) - 1) as f64;
        let lowest = (bits / f64::from(self.base).log2()).floor() as i64 - self.digits;
        let bound = Integer::from(self.base).pow(self.digits as u32);
        let mut exponent = lowest.max(self.least_exponent);
        let scale = Integer::from(self.base).pow(exponent.unsigned_abs() as u32);
        let (numerator, mut denominator) = match exponent < 0 {
            true => (scale * x.numer(), x.denom().clone()),
            false => (x.numer().clone(), scale * x.denom()),
        };
        loop {
            let (mut digits, rest) = numerator.clone().div_rem_floor(denominator.clone());
            let half = (rest * 2u32).cmp(&denominator);
            digits += u32::from(half.is_gt() || (half.is_eq() && digits.is_odd()));
            if digits.cmp_abs(&bound).is_lt() {
                return Rounded { digits, exponent };
            }
            denominator *= self.base;
            exponent += 1;
        }
    }

    /// The interval must be narrower than the spacing of the numbers. Its ends then round to the same one or
    /// to neighbours, and the side of their midpoint on which the root lies decides.
    fn round_root(self, context: &Context, f: &dyn Polynomial, mut root: Root) -> Result<Rounded> {
        let (lo, hi) = root.ends();
        let below = self.round(&lo);
        let above = if lo == hi { below.clone() } else { self.round(&hi) };
        if below == above {
            return Ok(below);
        }
        let midpoint = (self.value(&below) + self.value(&above)) / 2;
        Ok(match compare(context, f.function(context)?, &mut root, &midpoint)? {
            Ordering::Less => below,
            Ordering::Equal => self.round(&midpoint),
            Ordering::Greater => above,
        })
    }
}

/// The nearest double: infinite past the largest one, and a zero with the root's sign below the least.
pub fn to_f64(context: &Context, f: impl Polynomial, root: Root) -> Result<f64> {
    let mut nearest = [f64::NAN];
    nearest_doubles(context, &f, std::slice::from_ref(&root), &mut nearest)?;
    if nearest[0].is_nan() { careful_f64(context, f, root) } else { Ok(nearest[0]) }
}

/// Sets `out`, which is all NaN, to the nearest doubles of roots of `f` in ascending order, as far as the short
/// stages decide them. That is all but about one in 200.
#[inline]
pub fn nearest_doubles(context: &Context, f: &dyn Polynomial, roots: &[Root], out: &mut [f64]) -> Result<()> {
    let mut jobs = Jobs::new();
    for (index, (root, out)) in roots.iter().zip(&mut *out).enumerate() {
        let Some(bracket) = Bracket::of(root) else { continue };
        let is_narrow = bracket.known_bits() >= DOUBLE.digits - 2;
        match is_narrow.then(|| Enclosure::of(root)?.nearest_double()).flatten() {
            Some(nearest) => *out = nearest,
            None if bracket.lo < bracket.hi => jobs.push(Job::new(index, bracket, short::MOST_BITS)),
            None => {}
        }
    }
    if jobs.is_empty() {
        return Ok(());
    }
    let mut terms = Terms::of(f);
    let copied = if short::read(context, &mut terms)?.is_multiple_of(2) { mirrored(roots) } else { 0 };
    let first = jobs.partition_point(|job| job.index < copied);
    short::run(context, f, &terms, &mut jobs[first..])?;
    for job in &jobs[first..] {
        let nearest = match &job.exact {
            Some(x) => Some(rational_to_f64(x)),
            None => job.enclosure(&terms).and_then(Enclosure::nearest_double),
        };
        out[job.index] = nearest.unwrap_or(f64::NAN);
    }
    (0..copied).for_each(|index| out[index] = -out[roots.len() - 1 - index]);
    Ok(())
}

/// As [`to_f64`], for a root that is exact, near a tie or near an end of the range of doubles.
pub fn careful_f64(context: &Context, f: impl Polynomial, mut root: Root) -> Result<f64> {
    refine(
        context,
        &f as &dyn Polynomial,
        &mut root,
        Precision::Relative(DOUBLE.digits as u64 + GUARD_BITS),
    )?;
    if let Err(x) = root.span() {
        return Ok(rational_to_f64(x));
    } else if let Some(nearest) = Enclosure::of(&root).and_then(Enclosure::nearest_double) {
        return Ok(nearest);
    }
    let negative = root.is_negative();
    Ok(assemble(DOUBLE.round_root(context, &f, root)?, negative))
}

/// The nearest double, as [`to_f64`] gives it.
fn rational_to_f64(x: &Rational) -> f64 {
    short_quotient(x).unwrap_or_else(|| assemble(DOUBLE.round(x), *x < 0))
}

/// The nearest double, if the numerator and the denominator are doubles. Their division is correctly rounded.
#[inline]
pub fn short_quotient(x: &Rational) -> Option<f64> {
    let exact = |a: &Integer| {
        let bits = magnitude(a);
        // A fraction that was made from a double has a power of two below the line.
        let is_double = bits <= DOUBLE.digits || (bits <= LONGEST_PART && a.as_abs().is_power_of_two());
        is_double.then(|| a.to_f64())
    };
    Some(exact(x.numer())? / exact(x.denom())?)
}

fn assemble(rounded: Rounded, negative: bool) -> f64 {
    let exact = Dyadic::new(rounded.digits, rounded.exponent);
    // Two factors reach the subnormal numbers, and each product is exact.
    let half = exact.exponent() / 2;
    let size = exact.mantissa().to_f64().abs() * power_of_two(half) * power_of_two(exact.exponent() - half);
    if negative { -size } else { size }
}

/// The root to `digits` significant digits, trailing zeros included. It is in positional notation if
/// the exponent is from -5 to `digits - 1`, and otherwise like `1.25e-30`. Zero is `0`.
pub fn to_decimal(context: &Context, f: impl Polynomial, root: Root, digits: usize) -> Result<String> {
    check_digits(context, digits)?;
    Ok(decimal(context, &f, root, digits, &mut Fives::default())?.text())
}

/// Refuses a number of digits that is 0 or past the limits.
pub fn check_digits(context: &Context, digits: usize) -> Result<()> {
    if digits == 0 {
        return Err(Error::InvalidArgument("the number of digits must be at least 1".into()));
    }
    limits::check_bits("a precision", (digits as u64).saturating_mul(4))?;
    context.reserve(8 * digits as u64)
}

/// The precision at which rounding to `digits` digits seldom needs more.
pub fn precision_for(digits: usize) -> Precision {
    Precision::Relative((digits as f64 * LOG2_10) as u64 + GUARD_BITS)
}

/// The root rounded to `digits` digits, which [`check_digits`] has allowed.
pub fn decimal(
    context: &Context,
    f: &dyn Polynomial,
    mut root: Root,
    digits: usize,
    fives: &mut Fives,
) -> Result<Decimal> {
    refine(context, f, &mut root, precision_for(digits))?;
    if let Ok(span) = root.span()
        && let Some(decimal) = Decimal::shared(context, &span, digits, fives)?
    {
        return Ok(decimal);
    }
    let format = Format { base: 10, digits: digits as i64, least_exponent: i64::MIN };
    let Rounded { digits, exponent } = format.round_root(context, f, root)?;
    Decimal::new(context, digits, exponent)
}
