//! Values of a polynomial to two or three digits, however much its terms cancel: enough to draw its graph.

use super::polynomial::{Polynomial, Ring};
use super::solve::Constants;
use crate::algebraic::Algebraic;
use crate::arith::environment::call;
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Options, Precision, Result, limits};
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// A value counts once it is this many bits above its error, which is finer than a pixel.
const GOOD_BITS: u32 = 10;
/// Added to every step in doubles, to keep clear of the slow subnormal numbers.
const FLOOR: f64 = 1e-290;

/// A sign, and the logarithm of a magnitude to base 2.
type Estimate = (Ordering, f64);

impl Polynomial {
    /// Estimates the value at each point, to draw the graph: its order with 0, and the logarithm of its magnitude
    /// to base 2. The coefficients must be real, and `alpha` is the value of the algebraic number in them.
    ///
    /// This is no certificate. With rational coefficients a value has about three correct digits, however much
    /// the terms cancel. Other coefficients are rounded first.
    pub fn estimate_values(
        &self,
        points: &[Rational],
        alpha: Option<&Algebraic>,
        options: &Options,
    ) -> Result<Vec<(Ordering, f64)>> {
        call(options, |context| {
            let rounded;
            let (coefficients, bits) = match self.numerators() {
                Some(numerators) => (numerators, 0),
                None => {
                    rounded = self.round(context, alpha)?;
                    (&rounded.0[..], rounded.1)
                }
            };
            let (mut values, below) =
                (Values::new(context, coefficients)?, log2(&self.denominator) + bits as f64);
            let estimate = |x: &Rational| {
                context.advance(1.0 / points.len() as f64);
                values.at(x).map(|(sign, log)| (sign, log - below))
            };
            points.iter().map(estimate).collect()
        })
    }

    /// The numerators times 2^bits, rounded, and those bits. They allow for the cancellation that coefficients
    /// of this size and degree usually have.
    fn round(&self, context: &Context, alpha: Option<&Algebraic>) -> Result<(Vec<Integer>, u64)> {
        let height = self.columns.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
        let bits = 128 + 2 * u64::from(height) + 4 * (self.degree() + self.columns.len()) as u64;
        limits::check_bits("a precision", bits)?;
        context.reserve((self.degree() as u64 + 1) * (bits / 4))?;
        let mut values = vec![Integer::new(); self.degree() + 1];
        match (&self.ring, alpha) {
            (Ring::Constants(products), _) if !self.is_complex() => {
                Constants::new(context, self, products, 0, false)?.round(context, &mut values, bits)?;
            }
            (Ring::Algebraic(_), Some(alpha)) => {
                let mut alpha = alpha.clone();
                alpha.refine(Precision::Relative(bits), context.options())?;
                let near = alpha.interval().0;
                for column in self.columns.iter().rev() {
                    for (value, a) in values.iter_mut().zip(column) {
                        context.spend(3 * multiplication_cost(magnitude(value), bits as i64))?;
                        *value =
                            std::mem::take(value) * near.numer() / near.denom() + (a.clone() << bits as u32);
                    }
                }
            }
            _ => return Err(self.unsolvable()),
        }
        Ok((values, bits))
    }
}

fn log2(n: &Integer) -> f64 {
    let (fraction, exponent) = n.to_f64_exp();
    fraction.abs().log2() + f64::from(exponent)
}

struct Values<'a> {
    context: &'a Context<'a>,
    coefficients: &'a [Integer],
    /// The coefficients over 2^`height`.
    doubles: Vec<f64>,
    height: i64,
    /// The bits below 2^`height` to start from, as the last point suggests.
    bits: i64,
}

impl<'a> Values<'a> {
    fn new(context: &'a Context<'a>, coefficients: &'a [Integer]) -> Result<Values<'a>> {
        context.reserve(8 * coefficients.len() as u64)?;
        let height = coefficients.iter().map(|a| i64::from(a.significant_bits())).max().unwrap_or(0);
        let scaled = |a: &Integer| {
            let (fraction, exponent) = a.to_f64_exp();
            context.spend(20).map(|()| fraction * ((i64::from(exponent) - height) as f64).exp2())
        };
        let doubles = coefficients.iter().map(scaled).collect::<Result<_>>()?;
        Ok(Values { context, coefficients, doubles, height, bits: 64 })
    }

    /// Outside [-1, 1] it is x^n times the reversed polynomial at 1/x, so errors never grow.
    fn at(&mut self, x: &Rational) -> Result<Estimate> {
        let Some(degree) = self.coefficients.len().checked_sub(1) else {
            return Ok((Ordering::Equal, f64::NEG_INFINITY));
        };
        let reversed = x.numer().cmp_abs(x.denom()).is_gt();
        let t = if reversed { x.clone().recip() } else { x.clone() };
        self.context.spend(100 + 3 * degree)?;
        let (sign, log) =
            self.in_doubles(t.to_f64(), reversed).map_or_else(|| self.in_fixed_point(&t, reversed), Ok)?;
        if !reversed {
            return Ok((sign, log));
        }
        let sign = if *x < 0 && degree % 2 == 1 { sign.reverse() } else { sign };
        Ok((sign, log + (log2(x.numer()) - log2(x.denom())) * degree as f64))
    }

    /// Each term meets 3n roundings at most, those of t included, of relative size 2^-52.
    fn in_doubles(&self, t: f64, reversed: bool) -> Option<Estimate> {
        let step =
            |(sum, size): (f64, f64), a: &f64| (sum * t + (a + FLOOR), size * t.abs() + (a.abs() + FLOOR));
        let terms = self.doubles.iter();
        let (sum, size) =
            if reversed { terms.fold((0.0, 0.0), step) } else { terms.rev().fold((0.0, 0.0), step) };
        let error = 3.0 * self.doubles.len() as f64 * (size * f64::EPSILON + FLOOR);
        let is_clear = sum.abs() > error * f64::from(1 << GOOD_BITS);
        is_clear.then(|| (sum.total_cmp(&0.0), sum.abs().log2() + self.height as f64))
    }

    /// Each step is off by two units at most. A value that is not zero is at least q^-n for t = p/q.
    fn in_fixed_point(&mut self, t: &Rational, reversed: bool) -> Result<Estimate> {
        let len = self.coefficients.len();
        let needed = i64::from(len.ilog2() + 2 + GOOD_BITS);
        let enough = self.height + len as i64 * i64::from(t.denom().significant_bits()) + needed;
        let (mut bits, mut more) = (self.bits, 64);
        loop {
            limits::check_bits("a precision", bits.max(0) as u64)?;
            self.context.reserve(bits.max(0) as u64 / 2)?;
            let sum = self.horner(t, reversed, (bits - self.height) as i32)?;
            let spare = i64::from(sum.significant_bits()) - needed;
            if spare > 0 {
                self.bits = bits - spare + 64;
                return Ok((sum.cmp0(), log2(&sum) + (self.height - bits) as f64));
            } else if bits > enough {
                return Ok((Ordering::Equal, f64::NEG_INFINITY));
            }
            (bits, more) = (bits + more, 4 * more);
        }
    }

    fn horner(&self, t: &Rational, reversed: bool, shift: i32) -> Result<Integer> {
        let (mut sum, mut term, last) = (Integer::new(), Integer::new(), self.coefficients.len() - 1);
        let halvings = t.denom().is_power_of_two().then(|| t.denom().significant_bits() - 1);
        for k in 0..=last {
            self.context.spend(2 * multiplication_cost(magnitude(&sum), magnitude(t.denom())))?;
            sum *= t.numer();
            match halvings {
                Some(halvings) => sum >>= halvings,
                None => sum /= t.denom(),
            }
            rug::Assign::assign(&mut term, &self.coefficients[if reversed { k } else { last - k }] << shift);
            sum += &term;
        }
        Ok(sum)
    }
}
