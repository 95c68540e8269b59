//! Real roots as decimals, with enough digits to tell each from its neighbours.

use crate::failure::Result;
use crate::job::Job;
use rootiso::{Integer, Interval, Precision, Rational, Roots};
use rug::ops::Pow;
use std::f64::consts::{LOG2_10, LOG10_2};

/// A real root as it is shown.
pub struct Real {
    pub interval: Interval,
    /// Correctly rounded, and `None` if no digits were asked for.
    pub decimal: Option<String>,
}

/// Enough relative precision that rounding to `digits` seldom needs more.
pub fn bits_for(digits: u32) -> u64 {
    (f64::from(digits) * LOG2_10) as u64 + 12
}

/// The floor of the logarithm of |x|, for x that is not zero.
pub fn decade(x: &Rational) -> i64 {
    let bits = i64::from(x.numer().significant_bits()) - i64::from(x.denom().significant_bits());
    let mut decade = ((bits + 1) as f64 * LOG10_2).floor() as i64 + 1;
    let mut power = power_of_ten(decade);
    while power.cmp_abs(x).is_gt() {
        (decade, power) = (decade - 1, power / 10);
    }
    decade
}

pub fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(Integer::from(10).pow(exponent.unsigned_abs() as u32));
    if exponent < 0 { power.recip() } else { power }
}

/// The digits at which the last place of a number up to `size` is below `gap`. Rounding then moves two
/// such numbers by less than `gap` together, so if they are that far apart they stay distinct.
pub fn digits_to_separate(size: &Rational, gap: &Rational) -> u32 {
    let place = decade(gap) - i64::from(power_of_ten(decade(gap)) == *gap);
    (decade(size) - place + 1).max(1) as u32
}

/// Every root to at least `digits` digits, or its interval alone if that is 0.
pub fn describe(roots: &mut Roots, digits: u32, job: &Job) -> Result<Vec<Real>> {
    if digits == 0 {
        return Ok(roots.iter().map(|interval| Real { interval, decimal: None }).collect());
    }
    roots.refine_all(Precision::Relative(bits_for(digits)), &job.options("refining")?)?;
    job.begin("rounding");
    let (mut reals, mut below) = (Vec::new(), digits);
    for index in 0..roots.len() {
        job.advance(index, roots.len())?;
        let above = if index + 1 < roots.len() { separate(roots, index, digits, job)? } else { digits };
        let decimal = roots.to_decimal(index, below.max(above) as usize, &job.step_options()?)?;
        let interval = roots.get(index)?;
        let decimal = if interval.lo == interval.hi { trim_if_exact(decimal, &interval.lo) } else { decimal };
        reals.push(Real { interval, decimal: Some(decimal) });
        below = above;
    }
    Ok(reals)
}

/// The digits, at least `digits`, that tell root `index` from the next. The two are refined until the
/// gap between their intervals is close to the distance between them.
fn separate(roots: &mut Roots, index: usize, digits: u32, job: &Job) -> Result<u32> {
    let mut bits = bits_for(digits);
    loop {
        let (a, b) = (roots.get(index)?, roots.get(index + 1)?);
        let (gap, span) = (Rational::from(&b.lo - &a.hi), Rational::from(&b.hi - &a.lo));
        if a.hi <= 0 && b.lo >= 0 {
            return Ok(digits);
        }
        if span * 64 <= gap.clone() * 65 {
            return Ok(digits.max(digits_to_separate(&a.lo.abs().max(b.hi.abs()), &gap)));
        }
        bits *= 2;
        for index in [index, index + 1] {
            roots.refine(index, Precision::Relative(bits), &job.step_options()?)?;
        }
    }
}

/// Drops trailing zeros if `decimal` is all of `value`. Otherwise they are significant.
fn trim_if_exact(decimal: String, value: &Rational) -> String {
    let (mantissa, exponent) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
    match mantissa.contains('.') && crate::values::rational(&decimal).is_ok_and(|shown| shown == *value) {
        true => format!("{}{exponent}", mantissa.trim_end_matches('0').trim_end_matches('.')),
        false => decimal,
    }
}
