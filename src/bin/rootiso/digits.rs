//! Real roots as decimals, with enough digits to tell each from its neighbours.

use crate::failure::Result;
use crate::job::Job;
use rootiso::{Integer, Interval, Rational, Roots};
use rug::ops::Pow;
use std::f64::consts::LOG10_2;

/// A real root as it is shown.
pub struct Real {
    pub interval: Interval,
    /// Correctly rounded, and `None` if no digits were asked for.
    pub decimal: Option<String>,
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

/// Every root to at least `digits` digits, or its interval alone if that is 0.
pub fn describe(roots: &mut Roots, digits: u32, job: &Job) -> Result<Vec<Real>> {
    let mut decimals = match digits {
        0 => Vec::new().into_iter(),
        _ => roots.to_distinct_decimals(digits as usize, &job.options("refining")?)?.into_iter(),
    };
    Ok(roots.iter().map(|interval| Real { interval, decimal: decimals.next() }).collect())
}
