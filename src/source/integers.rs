//! Integer coefficients.

use super::{Approximation, Factor, Source};
use crate::algebra;
use crate::arith::Estimate;
use crate::control::{Context, Result};
use rug::{Integer, Rational};
use std::borrow::Cow;
use std::sync::Arc;

/// An integer polynomial whose leading coefficient is not zero.
pub struct Integers<'a> {
    coefficients: Cow<'a, [Integer]>,
    known_square_free: bool,
}

impl<'a> Integers<'a> {
    #[inline]
    pub fn new(coefficients: impl Into<Cow<'a, [Integer]>>) -> Integers<'a> {
        Integers { coefficients: coefficients.into(), known_square_free: false }
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    pub fn square_free(coefficients: Vec<Integer>) -> Integers<'static> {
        Integers { coefficients: coefficients.into(), known_square_free: true }
    }
}

impl Source for Integers<'_> {
    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        for (estimate, a) in out.iter_mut().zip(&self.coefficients[first..]) {
            *estimate = Estimate::of_integer(a);
        }
    }

    fn approximate(&self, _: &Context, _: i64) -> Result<Approximation<'_>> {
        Ok(Approximation { values: &self.coefficients, bits: 0 })
    }

    fn integers(&self) -> Option<&[Integer]> {
        Some(&self.coefficients)
    }

    fn has_root(&self, context: &Context, x: &Rational) -> Result<Option<bool>> {
        algebra::has_root(context, &self.coefficients, x).map(Some)
    }

    fn common_denominator(&self, _: &Context) -> Result<Option<Integer>> {
        Ok(self.coefficients.last().map(|lead| lead.clone().abs()))
    }

    fn algebra_cost(&self) -> usize {
        if self.known_square_free {
            return usize::MAX;
        }
        algebra::gcd_cost(self.degree(), self.coefficients.iter().map(|a| a.as_limbs().len()).sum())
    }

    fn repeated_factors(&self, context: &Context) -> Result<Option<Vec<Factor>>> {
        let factors = algebra::square_free(context, &self.coefficients)?;
        let repeated = factors.iter().any(|&(_, multiplicity)| multiplicity > 1);
        let share = |(factor, multiplicity)| (Arc::new(Integers::square_free(factor)) as _, multiplicity);
        Ok(repeated.then(|| factors.into_iter().map(share).collect()))
    }
}
