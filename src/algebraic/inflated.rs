//! A factor p of a polynomial in `y^k`, as the source `p(y^k)`.

use crate::arith::{Estimate, magnitude, multiplication_cost, shifted};
use crate::control::{Context, Result, limits};
use crate::source::ladder::Ladder;
use crate::source::{Approximation, Source};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::sync::Arc;

pub struct Inflated<S> {
    base: S,
    stride: usize,
    ladder: Ladder,
}

impl<S: Source> Inflated<S> {
    pub fn new(base: S, stride: usize) -> Inflated<S> {
        Inflated { base, stride, ladder: Ladder::default() }
    }

    /// The coefficients with `stride - 1` zeros between neighbours.
    fn spread(&self, context: &Context, coefficients: Vec<Integer>) -> Result<Vec<Integer>> {
        let len = (coefficients.len() - 1).saturating_mul(self.stride).saturating_add(1);
        limits::check_len(len)?;
        context.make_room((len * size_of::<Integer>()) as u64)?;
        context.spend(len)?;
        let mut spread = vec![Integer::new(); len];
        spread.iter_mut().step_by(self.stride).zip(coefficients).for_each(|(place, c)| *place = c);
        Ok(spread)
    }

    /// The coefficients of the base times `2^bits`, each to within 1. Those of the base have `extra` more
    /// bits, and are exact or within 1. If there are extra bits, that is half a unit here at most, and
    /// rounding to nearest adds the other half.
    fn base_values(&self, context: &Context, bits: i64) -> Result<Vec<Integer>> {
        let base = self.base.approximate(context, bits)?;
        let extra = base.bits - bits;
        let rescale = |c: &Integer| {
            context.spend(multiplication_cost(magnitude(c), 0))?;
            Ok(if extra > 0 { shifted(&(shifted(c, 1 - extra) + 1), -1) } else { shifted(c, -extra) })
        };
        base.values.iter().map(rescale).collect()
    }
}

impl<S: Source + Clone + 'static> Source for Inflated<S> {
    fn degree(&self) -> usize {
        self.base.degree() * self.stride
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        for (k, estimate) in (first..).zip(out) {
            *estimate = Estimate::ZERO;
            if k % self.stride == 0 {
                self.base.estimates(k / self.stride, std::slice::from_mut(estimate));
            }
        }
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        self.ladder.get(context, bits, i64::MAX, self.base.degree() + 1, |bits| {
            context.uncounted(|context| self.spread(context, self.base_values(context, bits)?))
        })
    }

    fn has_root(&self, context: &Context, y: &Rational) -> Result<Option<bool>> {
        let bits = (magnitude(y.numer()).max(magnitude(y.denom())) as u64).saturating_mul(self.stride as u64);
        limits::check_bits("an exact value", bits)?;
        context.make_room(bits / 2)?;
        context.spend(2 * multiplication_cost(bits as i64, bits as i64))?;
        self.base.has_root(context, &y.clone().pow(self.stride as u32))
    }

    /// The denominator of y divides that of `y^stride`.
    fn common_denominator(&self, context: &Context) -> Result<Option<Integer>> {
        self.base.common_denominator(context)
    }

    fn inflated(&self, _context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        Ok(Some(Arc::new(Inflated::new(self.base.clone(), self.stride * stride))))
    }
}
