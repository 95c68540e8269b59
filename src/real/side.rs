//! One half of the real line, searched as the positive axis of `f(x)` or of `f(-x)`.

use super::admissible::Prober;
use super::root::Span;
use crate::arith::Dyadic;
use crate::control::{Context, Result};
use crate::evaluate::bounds;
use crate::source::Function;
use rug::Rational;
use std::sync::OnceLock;

pub struct Side<'a> {
    pub function: Function<'a>,
    /// The search interval, reflected if the function is.
    lo: Option<Rational>,
    hi: Option<Rational>,
    algebra_cost: OnceLock<usize>,
}

impl<'a> Side<'a> {
    pub fn new(context: &Context, function: Function<'a>) -> Side<'a> {
        let (lo, hi) = (context.options().lo.clone(), context.options().hi.clone());
        let (lo, hi) = if function.reflected { (hi.map(|x| -x), lo.map(|x| -x)) } else { (lo, hi) };
        Side { function, lo, hi, algebra_cost: OnceLock::new() }
    }

    pub fn algebra_cost(&self) -> usize {
        *self.algebra_cost.get_or_init(|| self.function.source.algebra_cost())
    }

    /// Whether the open span misses the search interval.
    pub fn excludes(&self, span: &Span) -> bool {
        self.lo.as_ref().is_some_and(|lo| span.hi.cmp_rational(lo).is_le())
            || self.hi.as_ref().is_some_and(|hi| span.lo.cmp_rational(hi).is_ge())
    }

    /// A span that holds every root above `start` in the search interval, and little else, or `None`
    /// if there can be none. `start` is 0 or more, and is not a root.
    pub fn span_from(&self, context: &Context, start: Dyadic) -> Result<Option<Span>> {
        let Some(top) = bounds::above_positive_roots(self.function.estimates) else { return Ok(None) };
        let mut span = Span { lo: start, hi: Dyadic::power_of_two(top) };
        if span.lo >= span.hi || self.excludes(&span) {
            return Ok(None);
        }
        if self.lo.is_none() && self.hi.is_none() {
            return Ok(Some(span));
        }
        let lo = self.lo.as_ref().filter(|lo| span.lo.cmp_rational(lo).is_lt());
        let hi = self.hi.as_ref().filter(|hi| span.hi.cmp_rational(hi).is_gt());
        let size = |x: &Rational| crate::arith::magnitude(x.numer()) - crate::arith::magnitude(x.denom());
        let first = lo.map_or_else(|| span.lo.to_rational(), Rational::clone);
        let width = hi.map_or_else(|| span.hi.to_rational(), Rational::clone) - &first;
        // The ends go at most 2^margin beyond the search interval. A lower end also stays above 0.
        let margin = if width == 0 { size(&first) - 40 } else { size(&width) - 5 };
        let mut prober = Prober::new(0);
        let mut outside = |x: &Rational, margin: i64, upwards: bool| {
            let cell = Dyadic::floor_of_ratio(x.numer(), x.denom(), margin - 1);
            let step = Dyadic::power_of_two(margin - 1);
            let lo = if upwards { &cell + &step } else { &cell - &step };
            let around = Span { hi: &lo + &step, lo };
            prober.admissible_point(context, self.function, &around).map(|(point, _)| point)
        };
        if let Some(lo) = lo {
            span.lo = outside(lo, margin.min(size(lo) - 2), false)?.max(span.lo);
        }
        if let Some(hi) = hi {
            span.hi = outside(hi, margin, true)?.min(span.hi);
        }
        Ok(Some(span))
    }
}
