//! Powers of ten, and the one that a rational lies above.

use super::magnitude;
use rug::Rational;
use rug::ops::Pow;
use std::f64::consts::LOG10_2;

pub fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent as i32)
}

/// The floor of the decimal logarithm of a positive number, and whether that is the logarithm itself.
pub fn decade(x: &Rational) -> (i64, bool) {
    let mut decade = ((magnitude(x.numer()) - magnitude(x.denom()) + 1) as f64 * LOG10_2).floor() as i64 + 1;
    let mut power = power_of_ten(decade);
    while power > *x {
        (decade, power) = (decade - 1, power / 10);
    }
    (decade, power == *x)
}
