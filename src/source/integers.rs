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

    /// The square-free factors of `f`. Only they, and what is derived from them here, are known to be
    /// square-free, so that knowledge always rests on a proof by exact algebra.
    pub fn square_free_factors(context: &Context, f: &[Integer]) -> Result<Vec<Factor>> {
        Ok(algebra::square_free(context, f)?.into_iter().map(Integers::proved).collect())
    }

    fn proved((factor, multiplicity): (Vec<Integer>, usize)) -> Factor {
        (Arc::new(Integers { coefficients: factor.into(), known_square_free: true }), multiplicity)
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

    fn deflated(&self, context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        let kept = self.coefficients.iter().step_by(stride);
        context.reserve(kept.clone().map(|a| 32 + 8 * a.as_limbs().len() as u64).sum())?;
        let copy = |a: &Integer| context.spend(30 + a.as_limbs().len()).map(|()| a.clone());
        let coefficients = Cow::Owned(kept.map(copy).collect::<Result<_>>()?);
        Ok(Some(Arc::new(Integers { coefficients, ..*self })))
    }

    fn inflated(&self, context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        let len = self.degree() * stride + 1;
        context.reserve(
            16 * len as u64 + self.coefficients.iter().map(|a| 8 * a.as_limbs().len() as u64).sum::<u64>(),
        )?;
        let mut coefficients = vec![Integer::new(); len];
        for (copy, a) in coefficients.iter_mut().step_by(stride).zip(self.coefficients.iter()) {
            context.spend(30 + a.as_limbs().len())?;
            copy.clone_from(a);
        }
        let known_square_free = self.known_square_free && self.coefficients[0] != 0;
        Ok(Some(Arc::new(Integers { coefficients: coefficients.into(), known_square_free })))
    }

    fn algebra_cost(&self) -> usize {
        if self.known_square_free {
            return usize::MAX;
        }
        algebra::gcd_cost(self.degree(), self.coefficients.iter().map(|a| a.as_limbs().len()).sum())
    }

    fn repeated_factors(&self, context: &Context) -> Result<Option<Vec<Factor>>> {
        let factors = algebra::repeated_factors(context, &self.coefficients)?;
        Ok(factors.map(|factors| factors.into_iter().map(Integers::proved).collect()))
    }
}
