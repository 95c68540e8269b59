//! A root correctly rounded, as a double or as decimal text. Ties go to the even neighbour.

use super::refine::{compare, refine};
use super::root::Root;
use crate::arith::ball::power_of_two;
use crate::arith::{Dyadic, magnitude};
use crate::control::{Context, Error, Precision, Result, limits};
use crate::source::Function;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::cmp::Ordering;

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

    /// Once the interval is narrower than the spacing of the numbers, its ends round to the same one or
    /// to neighbours, and the side of their midpoint on which the root lies decides.
    fn round_root(self, context: &Context, f: Function, mut root: Root) -> Result<Rounded> {
        let bits = (self.digits as f64 * f64::from(self.base).log2()) as u64 + 12;
        refine(context, f, &mut root, Precision::Relative(bits))?;
        let (lo, hi) = root.ends();
        let (below, above) = (self.round(&lo), self.round(&hi));
        if below == above {
            return Ok(below);
        }
        let midpoint = (self.value(&below) + self.value(&above)) / 2;
        Ok(match compare(context, f, &mut root, &midpoint)? {
            Ordering::Less => below,
            Ordering::Equal => self.round(&midpoint),
            Ordering::Greater => above,
        })
    }
}

/// The nearest double: infinite past the largest one, and a zero with the root's sign below the least.
pub fn to_f64(context: &Context, f: Function, mut root: Root) -> Result<f64> {
    refine(context, f, &mut root, Precision::Relative(1))?;
    let sign = if root.ends().1 < 0 { -1.0 } else { 1.0 };
    let rounded = Format { base: 2, digits: 53, least_exponent: -1074 }.round_root(context, f, root)?;
    let exact = Dyadic::new(rounded.digits, rounded.exponent);
    // Two factors reach the subnormal numbers, and each product is exact.
    let half = exact.exponent() / 2;
    Ok((exact.mantissa().to_f64() * power_of_two(half) * power_of_two(exact.exponent() - half))
        .copysign(sign))
}

/// The root to `digits` significant digits, trailing zeros included. It is in positional notation if
/// the exponent is from -5 to `digits - 1`, and otherwise like `1.25e-30`. Zero is `0`.
pub fn to_decimal(context: &Context, f: Function, root: Root, digits: usize) -> Result<String> {
    if digits == 0 {
        return Err(Error::InvalidArgument("the number of digits must be at least 1".into()));
    }
    limits::check_bits("a precision", (digits as u64).saturating_mul(4))?;
    context.reserve(8 * digits as u64)?;
    let format = Format { base: 10, digits: digits as i64, least_exponent: i64::MIN };
    let rounded = format.round_root(context, f, root)?;
    let sign = if rounded.digits < 0 { "-" } else { "" };
    let text = rounded.digits.abs().to_string();
    let exponent = rounded.exponent + text.len() as i64 - 1;
    let with_point =
        |at: usize| if at < text.len() { format!("{}.{}", &text[..at], &text[at..]) } else { text.clone() };
    Ok(match exponent {
        -5..0 => format!("{sign}0.{}{text}", "0".repeat((-1 - exponent) as usize)),
        0.. if exponent < digits as i64 => format!("{sign}{}", with_point(exponent as usize + 1)),
        _ => format!("{sign}{}e{exponent:+}", with_point(1)),
    })
}
