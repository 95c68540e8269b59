//! Rough numbers of any magnitude. Nothing in a picture is certified.

use rootiso::{Integer, Rational};
use std::f64::consts::{LOG2_10, LOG10_2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide {
    /// 1 or -1.
    pub sign: f64,
    /// The logarithm of the magnitude to base 10, which is minus infinity for zero.
    pub log: f64,
}

impl Wide {
    pub const ZERO: Wide = Wide { sign: 1.0, log: f64::NEG_INFINITY };

    /// `value` times 10^`log`.
    pub fn new(value: f64, log: f64) -> Wide {
        Wide { sign: value.signum(), log: value.abs().log10() + log }
    }

    /// From a sign, and a logarithm to base 2.
    pub fn of_estimate((sign, log): (std::cmp::Ordering, f64)) -> Wide {
        Wide { sign: if sign.is_lt() { -1.0 } else { 1.0 }, log: log * LOG10_2 }
    }

    fn of_integer(n: &Integer) -> Wide {
        let (fraction, exponent) = n.to_f64_exp();
        Wide::new(fraction, f64::from(exponent) * LOG10_2)
    }

    pub fn of(x: &Rational) -> Wide {
        Wide::of_integer(x.numer()).scaled(-Wide::of_integer(x.denom()).log)
    }

    /// Times 10^`log`.
    pub fn scaled(self, log: f64) -> Wide {
        Wide { log: self.log + log, ..self }
    }

    pub fn to_rational(self) -> Rational {
        if self.log == f64::NEG_INFINITY {
            return Rational::new();
        }
        let bits = self.log * LOG2_10;
        Rational::from_f64(self.sign * (bits - bits.floor()).exp2()).unwrap_or_default()
            << bits.floor() as i32
    }
}

/// The finite logarithms of `values`, ascending.
pub fn sorted_logs(values: impl Iterator<Item = Wide>) -> Vec<f64> {
    let mut logs: Vec<f64> = values.map(|value| value.log).filter(|log| log.is_finite()).collect();
    logs.sort_by(f64::total_cmp);
    logs
}
