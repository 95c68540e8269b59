//! Places exact numbers along an axis, however large they are or close together.

use super::scale::Scale;
use super::wide::Wide;
use crate::digits::{decade, power_of_ten};
use rootiso::Rational;

/// Numbers that agree in more decades than this are shown as offsets from a round one.
const SHARED_DECADES: i64 = 4;
/// With a third of the roots this many decades below the largest, a linear scale would hide them.
const HIDDEN_DECADES: f64 = 2.5;

pub struct Window {
    origin: Rational,
    origin_name: String,
    pub scale: Scale,
}

/// A logarithmic scale, if roots with these ascending logarithms need one.
pub fn spread_scale(logs: &[f64]) -> Option<Scale> {
    let is_spread = logs.len() > 2 && logs[logs.len() - 1] - logs[logs.len() / 3] > HIDDEN_DECADES;
    is_spread.then(|| Scale { unit: logs[0].floor() - 1.0, logarithms: 1 })
}

impl Window {
    /// For the numbers from `first` to `last`, which differ. `logs` are those of the roots, ascending.
    pub fn new(first: &Rational, last: &Rational, logs: &[f64]) -> Window {
        let span = Rational::from(last - first);
        let scale = spread_scale(logs).unwrap_or(Scale::linear(Wide::of(&span)));
        if scale.logarithms > 0 || *first == 0 || decade(first) - decade(&span) <= SHARED_DECADES {
            return Window { origin: Rational::new(), origin_name: String::new(), scale };
        }
        let place = decade(&span) + 1;
        let multiple = (first / power_of_ten(place)).round();
        let digits = multiple.clone().abs().to_string();
        let (short, exponent) = (digits.trim_end_matches('0'), place + digits.len() as i64 - 1);
        let mantissa = match short.len() {
            1 => short.to_string(),
            2..=30 => format!("{}.{}", &short[..1], &short[1..]),
            _ => format!("{}.{}…{}", &short[..1], &short[1..16], &short[short.len() - 8..]),
        };
        let power = if exponent == 0 { String::new() } else { format!("e{exponent}") };
        let origin_name = format!(" {} {mantissa}{power}", if *first < 0 { '+' } else { '\u{2212}' });
        Window { origin: multiple * power_of_ten(place), origin_name, scale }
    }

    pub fn position(&self, x: &Rational) -> f64 {
        self.scale.position(Wide::of(&Rational::from(x - &self.origin)))
    }

    pub fn number(&self, position: f64) -> Rational {
        self.scale.value(position).to_rational() + &self.origin
    }

    /// What the labels of the axis measure.
    pub fn name(&self, variable: &str) -> String {
        format!(
            "{variable}{}{}",
            self.origin_name,
            if self.scale.logarithms > 0 { ", logarithmic scale" } else { "" }
        )
    }
}
