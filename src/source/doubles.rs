//! Coefficients that are doubles, read as exact dyadic numbers.

use super::{Approximation, Factor, Integers, Source};
use crate::algebra;
use crate::arith::{Dyadic, Estimate};
use crate::control::{Context, Error, Result, limits};
use rug::{Integer, Rational};
use std::sync::{Arc, OnceLock};

/// The polynomial times the power of two that makes its coefficients integers. Those can be 2100 bits
/// long, so they are made only if doubles do not suffice.
pub struct Doubles {
    coefficients: Vec<f64>,
    /// Every coefficient is a multiple of `2^grid`.
    grid: i64,
    integers: OnceLock<Integers<'static>>,
}

impl Doubles {
    /// The polynomial without zero leading coefficients and without the power of x whose exponent comes first.
    pub fn new(context: &Context, coefficients: &[f64]) -> Result<(usize, Doubles)> {
        limits::check_len(coefficients.len())?;
        if let Some((k, a)) = coefficients.iter().enumerate().find(|(_, a)| !a.is_finite()) {
            return Err(Error::InvalidArgument(format!("coefficient {k} is {a}, and must be finite")));
        }
        let zeros = coefficients.iter().position(|a| *a != 0.0).ok_or(Error::ZeroPolynomial)?;
        let len = coefficients.iter().rposition(|a| *a != 0.0).map_or(0, |k| k + 1);
        context.reserve(8 * len as u64)?;
        let lowest_bit = |(mantissa, exponent): (i64, i64)| exponent + i64::from(mantissa.trailing_zeros());
        let grid = coefficients.iter().filter(|a| **a != 0.0).map(|a| lowest_bit(Dyadic::parts_of(*a))).min();
        let coefficients = coefficients[zeros..len].to_vec();
        Ok((zeros, Doubles { coefficients, grid: grid.unwrap_or(0), integers: OnceLock::new() }))
    }

    fn exact(&self, context: &Context) -> Result<&Integers<'static>> {
        if let Some(integers) = self.integers.get() {
            return Ok(integers);
        }
        context.reserve(
            self.coefficients.iter().map(|a| 48 + self.estimate(*a).exponent.max(0) as u64 / 8).sum(),
        )?;
        let convert = |a: &f64| context.spend(80).map(|()| Dyadic::from_f64(*a).units(self.grid));
        let integers: Vec<Integer> = self.coefficients.iter().map(convert).collect::<Result<_>>()?;
        Ok(self.integers.get_or_init(|| Integers::new(integers)))
    }

    fn estimate(&self, a: f64) -> Estimate {
        let (mantissa, exponent) = Dyadic::parts_of(a);
        let bits = 64 - i64::from(mantissa.unsigned_abs().leading_zeros());
        let value = mantissa as f64 * crate::arith::ball::power_of_two(-bits);
        if mantissa == 0 {
            Estimate::ZERO
        } else {
            Estimate { value, radius: 0.0, exponent: exponent + bits - self.grid }
        }
    }
}

impl Source for Doubles {
    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        out.iter_mut()
            .zip(&self.coefficients[first..])
            .for_each(|(estimate, a)| *estimate = self.estimate(*a));
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        self.exact(context)?.approximate(context, bits)
    }

    fn has_root(&self, context: &Context, x: &Rational) -> Result<Option<bool>> {
        self.exact(context)?.has_root(context, x)
    }

    fn common_denominator(&self, context: &Context) -> Result<Option<Integer>> {
        self.exact(context)?.common_denominator(context)
    }

    fn integer_multiple(&self, context: &Context) -> Result<Option<Vec<Integer>>> {
        self.exact(context)?.integer_multiple(context)
    }

    fn deflated(&self, _: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        let coefficients = self.coefficients.iter().step_by(stride).copied().collect();
        Ok(Some(Arc::new(Doubles { coefficients, grid: self.grid, integers: OnceLock::new() })))
    }

    fn algebra_cost(&self) -> usize {
        algebra::gcd_cost(self.degree(), 2 * self.coefficients.len())
    }

    fn repeated_factors(&self, context: &Context) -> Result<Option<Vec<Factor>>> {
        self.exact(context)?.repeated_factors(context)
    }
}
