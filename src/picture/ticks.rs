//! Round numbers along an axis, which may lie far outside the range of doubles.

use crate::arith::decades::{decade, power_of_ten};
use rug::{Integer, Rational};

/// The most ticks on an axis.
const TICKS: u32 = 8;

/// Multiples of 1, 2 or 5 times a power of ten, with their labels.
pub fn ticks([lo, hi]: &[Rational; 2]) -> Vec<(Rational, String)> {
    let least = Rational::from(hi - lo) / TICKS;
    let (exponent, _) = decade(&least);
    let unit = power_of_ten(exponent);
    let multiple = [1u32, 2, 5].into_iter().find(|&m| unit.clone() * m >= least).unwrap_or(10);
    let first = (lo.clone() / &unit / multiple).ceil().into_numer_denom().0;
    let digits = (0..=TICKS).map(|k| (first.clone() + k) * multiple);
    digits
        .map(|digits| (unit.clone() * &digits, label(digits, exponent)))
        .filter(|tick| tick.0 <= *hi)
        .collect()
}

/// The number `digits` times 10^`exponent`.
fn label(digits: Integer, exponent: i64) -> String {
    let (sign, all) = (if digits < 0 { "−" } else { "" }, digits.abs().to_string());
    let (kept, point) = (all.trim_end_matches('0'), all.len() as i64 + exponent);
    match point {
        _ if kept.is_empty() => "0".into(),
        -3..=0 => format!("{sign}0.{}{kept}", "0".repeat(-point as usize)),
        1..=6 if kept.len() <= point as usize => format!("{sign}{kept:0<width$}", width = point as usize),
        1..=6 => format!("{sign}{}.{}", &kept[..point as usize], &kept[point as usize..]),
        _ => format!(
            "{sign}{}{}{}e{}",
            &kept[..1],
            if kept.len() > 1 { "." } else { "" },
            &kept[1..],
            point - 1
        ),
    }
}

/// A positive number to one digit.
pub fn ratio(x: &Rational) -> String {
    let (exponent, _) = decade(x);
    label((x / power_of_ten(exponent)).round().into_numer_denom().0, exponent)
}
