//! Values of a polynomial to two or three digits, however much its terms cancel.

use super::wide::Wide;
use rootiso::{Integer, Rational};
use std::f64::consts::LOG10_2;

/// A value counts once it is this many bits above its error, which is finer than a pixel.
const GOOD_BITS: u32 = 10;
/// Added to every step in doubles, to keep clear of the slow subnormal numbers.
const FLOOR: f64 = 1e-290;

pub struct Values<'a> {
    coefficients: &'a [Integer],
    /// The coefficients over 2^`height`.
    doubles: Vec<f64>,
    height: i64,
    /// The bits below 2^`height` to start from, as the last point suggests.
    bits: i64,
}

impl<'a> Values<'a> {
    pub fn new(coefficients: &'a [Integer]) -> Values<'a> {
        let height = coefficients.iter().map(|a| i64::from(a.significant_bits())).max().unwrap_or(0);
        let scaled =
            |(fraction, exponent): (f64, u32)| fraction * ((i64::from(exponent) - height) as f64).exp2();
        Values {
            coefficients,
            doubles: coefficients.iter().map(|a| scaled(a.to_f64_exp())).collect(),
            height,
            bits: 64,
        }
    }

    /// Outside [-1, 1] it is x^n times the reversed polynomial at 1/x, so errors never grow.
    pub fn at(&mut self, x: &Rational) -> Wide {
        let (degree, reversed) = (self.coefficients.len() - 1, x.numer().cmp_abs(x.denom()).is_gt());
        let t = if reversed { x.clone().recip() } else { x.clone() };
        let value =
            self.in_doubles(t.to_f64(), reversed).unwrap_or_else(|| self.in_fixed_point(&t, reversed));
        let power = if reversed { Wide::of(x) } else { Wide::new(1.0, 0.0) };
        Wide { sign: value.sign * power.sign.powi(degree as i32), log: value.log + power.log * degree as f64 }
    }

    /// Each term meets 3n roundings at most, those of t included, of relative size 2^-52.
    fn in_doubles(&self, t: f64, reversed: bool) -> Option<Wide> {
        let step =
            |(sum, size): (f64, f64), a: &f64| (sum * t + (a + FLOOR), size * t.abs() + (a.abs() + FLOOR));
        let terms = self.doubles.iter();
        let (sum, size) =
            if reversed { terms.fold((0.0, 0.0), step) } else { terms.rev().fold((0.0, 0.0), step) };
        let error = 3.0 * self.doubles.len() as f64 * (size * f64::EPSILON + FLOOR);
        (sum.abs() > error * f64::from(1 << GOOD_BITS)).then(|| Wide::new(sum, self.height as f64 * LOG10_2))
    }

    /// Each step is off by two units at most. A value that is not zero is at least q^-n for t = p/q.
    fn in_fixed_point(&mut self, t: &Rational, reversed: bool) -> Wide {
        let len = self.coefficients.len();
        let needed = i64::from(len.ilog2() + 2 + GOOD_BITS);
        let enough = self.height + len as i64 * i64::from(t.denom().significant_bits()) + needed;
        let (mut bits, mut more) = (self.bits, 64);
        loop {
            let sum = self.horner(t, reversed, (bits - self.height) as i32);
            let spare = i64::from(sum.significant_bits()) - needed;
            if spare > 0 {
                self.bits = bits - spare + 64;
                return Wide::of_integer(&sum).scaled((self.height - bits) as f64 * LOG10_2);
            } else if bits > enough {
                return Wide::ZERO;
            }
            (bits, more) = (bits + more, 4 * more);
        }
    }

    fn horner(&self, t: &Rational, reversed: bool, shift: i32) -> Integer {
        let (mut sum, mut term, last) = (Integer::new(), Integer::new(), self.coefficients.len() - 1);
        let halvings = t.denom().is_power_of_two().then(|| t.denom().significant_bits() - 1);
        for k in 0..=last {
            sum *= t.numer();
            match halvings {
                Some(halvings) => sum >>= halvings,
                None => sum /= t.denom(),
            }
            rug::Assign::assign(&mut term, &self.coefficients[if reversed { k } else { last - k }] << shift);
            sum += &term;
        }
        sum
    }
}
