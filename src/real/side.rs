//! One half of the real line, searched as the positive axis of `f(x)` or of `f(-x)`.

use super::admissible::Prober;
use super::range::Range;
use super::root::Span;
use crate::arith::Dyadic;
use crate::control::{Context, Result};
use crate::evaluate::bounds;
use crate::source::Function;
use rug::Rational;

/// A function, and where its roots are wanted.
pub struct Side<'a> {
    pub function: Function<'a>,
    /// Reflected if the function is.
    range: Range,
    /// Ascending spans outside which every root is known already. Empty if nothing is known.
    wanted: Vec<Span>,
}

impl<'a> Side<'a> {
    #[inline]
    pub fn new(function: Function<'a>, range: &Range) -> Side<'a> {
        let range = if function.reflected { range.reflected() } else { range.clone() };
        Side { function, range, wanted: Vec::new() }
    }

    /// Whether the range holds a positive number.
    #[inline]
    pub fn is_wanted(&self) -> bool {
        self.range.sides()[1]
    }

    /// Whether the range holds every positive number.
    #[inline]
    pub fn is_whole(&self) -> bool {
        self.range.hi.is_none() && self.range.lo.as_ref().is_none_or(|lo| lo.cmp0().is_le())
    }

    /// From now on, excludes whatever misses all these spans, which do not overlap.
    pub fn want_only(&mut self, mut spans: Vec<Span>) {
        spans.sort_by(|a, b| a.lo.cmp(&b.lo));
        self.wanted = spans;
    }

    /// Whether the open span can hold no root that is wanted.
    pub fn excludes(&self, span: &Span) -> bool {
        let next = self.wanted.get(self.wanted.partition_point(|wanted| wanted.hi <= span.lo));
        (!self.wanted.is_empty() && next.is_none_or(|wanted| wanted.lo >= span.hi))
            || self.range.lo.as_ref().is_some_and(|lo| span.hi.cmp_rational(lo).is_le())
            || self.range.hi.as_ref().is_some_and(|hi| span.lo.cmp_rational(hi).is_ge())
    }

    /// A span that holds every root above `start` in the search interval, and little else, or `None`
    /// if there can be none. `start` is 0 or more, and is not a root.
    pub fn span_from(&self, context: &Context, start: Dyadic) -> Result<Option<Span>> {
        let Some(top) = bounds::above_positive_roots(self.function.estimates) else { return Ok(None) };
        let mut span = Span { lo: start, hi: Dyadic::power_of_two(top) };
        if span.lo >= span.hi || self.excludes(&span) {
            return Ok(None);
        }
        if self.is_whole() {
            return Ok(Some(span));
        }
        let lo = self.range.lo.as_ref().filter(|lo| span.lo.cmp_rational(lo).is_lt());
        let hi = self.range.hi.as_ref().filter(|hi| span.hi.cmp_rational(hi).is_gt());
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
