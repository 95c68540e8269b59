//! Where numbers go along an axis, and its ticks.

use super::wide::Wide;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use std::f64::consts::{LN_10, LOG10_E};
use std::ops::Range;

const TICKS: usize = 9;

/// A map from numbers to positions that is odd, increasing, and linear up to about 10^`unit`.
#[derive(Clone, Copy)]
pub struct Scale {
    pub unit: f64,
    /// How many times ln(1 + t) is applied: 0 is a linear scale, 1 a logarithmic one.
    pub logarithms: u32,
}

impl Scale {
    pub fn linear(size: Wide) -> Scale {
        Scale { unit: size.log.floor(), logarithms: 0 }
    }

    pub fn position(self, value: Wide) -> f64 {
        let log = value.log - self.unit;
        // Past 10^17, adding 1 changes nothing.
        let once = if log > 17.0 { log * LN_10 } else { 10f64.powf(log).ln_1p() };
        value.sign * [10f64.powf(log.min(17.0)), once, once.ln_1p()][self.logarithms as usize]
    }

    pub fn value(self, position: f64) -> Wide {
        let once = if self.logarithms == 2 { position.abs().exp_m1() } else { position.abs() };
        match self.logarithms {
            0 => Wide::new(position, self.unit),
            _ if once > 40.0 => Wide::new(position.signum(), self.unit + once * LOG10_E),
            _ => Wide::new(once.exp_m1().copysign(position), self.unit),
        }
    }

    pub fn axis(self, range: Range<f64>) -> Axis {
        let mut ticks = match self.logarithms {
            0 => self.even_ticks(&range),
            1 => self.even_powers(&range),
            _ => self.round_powers(&range),
        };
        ticks.retain(|tick| range.contains(&tick.0));
        Axis { range, ticks }
    }

    fn even_ticks(self, range: &Range<f64>) -> Vec<(f64, String)> {
        let (multiple, decade) = round_up((range.end - range.start) / TICKS as f64);
        let step = multiple as f64 * 10f64.powi(decade);
        let steps = (range.start / step).ceil() as i64..=(range.end / step).floor() as i64;
        steps.map(|k| (k as f64 * step, label(k * multiple, i64::from(decade) + self.unit as i64))).collect()
    }

    /// Zero, and the powers of ten whose exponents are multiples of a round number.
    fn even_powers(self, range: &Range<f64>) -> Vec<(f64, String)> {
        let (multiple, decade) = round_up(((range.end - range.start) * LOG10_E / TICKS as f64).max(1.0));
        let step = multiple as f64 * 10f64.powi(decade);
        let top = self.value(range.end.max(-range.start)).log;
        let steps = (self.unit / step + 0.6).ceil() as i64..=(top / step).floor() as i64;
        let powers = steps.flat_map(|k| [-1.0, 1.0].map(|sign| Wide { sign, log: k as f64 * step }));
        powers.map(|power| self.power_tick(power)).chain([(0.0, "0".into())]).collect()
    }

    fn power_tick(self, power: Wide) -> (f64, String) {
        (self.position(power), label(power.sign as i64, power.log as i64))
    }

    /// Zero, and the roundest powers of ten near even steps from it.
    fn round_powers(self, range: &Range<f64>) -> Vec<(f64, String)> {
        let step = (range.end - range.start) / TICKS as f64;
        let mut ticks = vec![(0.0, "0".to_string())];
        for k in ((range.start / step).floor() as i64..=(range.end / step).ceil() as i64).filter(|&k| k != 0)
        {
            let (wanted, near) = (k as f64 * step, self.value(k as f64 * step));
            let power =
                |grain: i32| Wide { log: (near.log / 10f64.powi(grain)).round() * 10f64.powi(grain), ..near };
            let roundest =
                (1..10).rev().map(power).find(|&power| (self.position(power) - wanted).abs() < step / 5.0);
            let power = roundest.unwrap_or(power(0));
            if ticks.iter().all(|tick| (tick.0 - self.position(power)).abs() > step / 2.0) {
                ticks.push(self.power_tick(power));
            }
        }
        ticks
    }
}

/// The least of 1, 2, 5 and 10 times a power of ten that reaches `x`, as that multiple and exponent.
fn round_up(x: f64) -> (i64, i32) {
    let decade = x.log10().floor() as i32;
    ([1, 2, 5].into_iter().find(|&m| m as f64 * 10f64.powi(decade) >= x).unwrap_or(10), decade)
}

/// The number `digits` times 10^`exponent`.
fn label(digits: i64, exponent: i64) -> String {
    let leading = i64::from(digits.unsigned_abs().max(1).ilog10());
    let read = |exponent: i64| format!("{digits}e{exponent}").parse::<f64>().unwrap_or_default();
    let text = match leading + exponent {
        _ if digits == 0 => "0".into(),
        -4..6 => read(exponent).to_string(),
        decade => format!("{}e{decade}", read(-leading)),
    };
    text.replacen('-', "\u{2212}", 2)
}

/// A range of positions with labelled ticks.
#[derive(Clone)]
pub struct Axis {
    pub range: Range<f64>,
    pub ticks: Vec<(f64, String)>,
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, position: &f64, limit: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range()).map(position, limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        self.ticks.iter().map(|tick| tick.0).filter(|_| !hint.weight().allow_light_points()).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, position: &f64) -> String {
        self.ticks.iter().find(|tick| tick.0 == *position).map(|tick| tick.1.clone()).unwrap_or_default()
    }
}
