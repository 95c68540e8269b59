//! A fibre as the real solver gets it: one that can also be deflated and split into square-free factors.

use super::fibre::Fibre;
use super::repeated;
use crate::arith::Estimate;
use crate::control::{Context, Result};
use crate::source::{Approximation, Factor, Source};
use rug::{Integer, Rational};
use std::sync::Arc;

pub struct Whole(pub Fibre);

impl Source for Whole {
    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        self.0.estimates(first, out);
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        self.0.approximate(context, bits)
    }

    fn has_root(&self, context: &Context, y: &Rational) -> Result<Option<bool>> {
        self.0.has_root(context, y)
    }

    fn common_denominator(&self, context: &Context) -> Result<Option<Integer>> {
        self.0.common_denominator(context)
    }

    fn deflated(&self, context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        Ok(Some(Arc::new(Whole(self.0.every(context, stride)?))))
    }

    fn inflated(&self, context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        self.0.inflated(context, stride)
    }

    fn algebra_cost(&self) -> usize {
        repeated::cost(&self.0)
    }

    fn repeated_factors(&self, context: &Context) -> Result<Option<Vec<Factor>>> {
        repeated::factors(context, &self.0)
    }
}
