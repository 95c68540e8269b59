//! The stage for two roots that are too close for doubles, which is the commonest kind of cluster.
//!
//! Where the function is shaped like a parabola, it has two roots or none, and its sign at the vertex
//! tells which. Newton's iteration on the derivative finds the vertex, with one short expansion for each
//! step. ANewDsc needs about ten expansions for the same pair (pairs-8-30, mignotte-8-16).

use super::doubles::small;
use super::line::{self, Line};
use super::merge::merge;
use super::range::Range;
use super::repeats::Repeats;
use super::root::{Root, RootList, Span};
use super::survey::Leftover;
use crate::arith::{Dyadic, Estimate, Sign, ceil_log2, magnitude};
use crate::control::{Context, Error, Method, Result};
use crate::evaluate::taylor::{Fixed, Frame};
use crate::source::{Function, Source};

/// The first expansion reaches this many bits below the terms of the polynomial. The vertex comes from
/// doubles with about 35 good bits, and the value there is as small as the square of its error.
const FIRST_DEPTH: i64 = 104;
/// The bits that a step computes beyond those that it expects to need.
const GUARD: i64 = 16;
/// A coefficient counts as known if it is this many bits above its error.
const KNOWN_BITS: i64 = 5;
/// The nanoseconds that a pair takes at least, for each coefficient.
const COEFFICIENT_COST: usize = 200;

/// Settles the leftovers that have a [vertex](Leftover::vertex), unless the method was named.
pub fn split(context: &Context, line: &mut Line) -> Result<()> {
    if context.options().method != Method::Auto {
        return Ok(());
    }
    line.is_untidy = true;
    for half in &mut line.halves {
        let (f, repeats) = (half.side.function, line.repeats);
        let is_pair = |leftover: &mut Leftover| {
            leftover.vertex.is_some()
                && leftover.span.lo > Dyadic::ZERO
                && !half.side.excludes(&leftover.span)
        };
        let pairs: Vec<_> = half.survey.leftovers.extract_if(.., is_pair).collect();
        let work =
            if f.source.is_shareable() { pairs.len() * f.estimates.len() * COEFFICIENT_COST } else { 0 };
        let outcomes =
            context.map(&pairs, work, |context, leftover| try_to_decide(context, f, repeats, leftover))?;
        for (leftover, outcome) in pairs.into_iter().zip(outcomes) {
            match outcome {
                Pair::Real(roots) => half.survey.roots.extend(roots),
                Pair::Complex => {}
                Pair::Undecided => half.survey.leftovers.push(leftover),
            }
        }
    }
    line.is_abandoned = line.repeats.are_found_after(context, 0)?;
    Ok(())
}

/// The stage for a small polynomial on which doubles have failed. If close pairs were the only cause, it puts
/// the roots on each side of 0 that `range` reaches into `roots`. Otherwise it returns `false`.
pub fn split_small(
    context: &Context,
    source: &dyn Source,
    range: &Range,
    repeats: &Repeats,
    roots: &mut RootList,
) -> Result<bool> {
    let mut found = RootList::new();
    let Some(pairs) = small::isolate_all_but_pairs(context, source, range, &mut found) else {
        return Ok(false);
    };
    let (mut positive, mut negative) =
        ([Estimate::ZERO; small::MAX_DEGREE + 1], [Estimate::ZERO; small::MAX_DEGREE + 1]);
    let (positive, negative) = (&mut positive[..=source.degree()], &mut negative[..=source.degree()]);
    line::estimate_both_halves(context, source, positive, negative)?;
    let mut paired = RootList::new();
    for (leftovers, (estimates, reflected)) in pairs.iter().zip([(&*negative, true), (&*positive, false)]) {
        for leftover in leftovers {
            match try_to_decide(context, Function { source, estimates, reflected }, repeats, leftover)? {
                Pair::Real(roots) => paired.extend(roots),
                Pair::Complex => {}
                Pair::Undecided => return Ok(false),
            }
        }
        if reflected {
            paired.reverse();
            paired.iter_mut().for_each(Root::reflect);
        }
    }
    *roots = merge(context, |_| Function::new(source, positive), found, paired)?;
    Ok(true)
}

enum Pair {
    Real([Root; 2]),
    Complex,
    Undecided,
}

/// Where a limit is in the way, ANewDsc may need less, and otherwise it reports the limit.
fn try_to_decide(context: &Context, f: Function, repeats: &Repeats, leftover: &Leftover) -> Result<Pair> {
    match decide(context, f, repeats, leftover) {
        Err(Error::PrecisionExhausted(_) | Error::Limit(_)) => Ok(Pair::Undecided),
        outcome => outcome,
    }
}

/// Moves towards the vertex, with twice the precision at each step, until the value there decides.
fn decide(context: &Context, f: Function, repeats: &Repeats, leftover: &Leftover) -> Result<Pair> {
    let span = &leftover.span;
    let Some(mut x) = leftover.vertex.clone() else { return Ok(Pair::Undecided) };
    // Over this length no term changes by more than a constant factor.
    let length = span.hi.magnitude() - 1 - ceil_log2(f.estimates.len());
    let (mut goal, mut work, mut last_step) = (None, 0usize, 0);
    while span.lo < x && x < span.hi {
        let frame = Frame::new(x, Dyadic::power_of_two(length));
        let error = *goal.get_or_insert_with(|| f.majorant(frame.slope) - FIRST_DEPTH);
        work = work.saturating_add(f.cost_to_order(&frame, 2, error));
        if repeats.are_found_after(context, work)? {
            break;
        }
        let parabola = Parabola::new(f.expand_to_order(context, &frame, 2, error)?, error);
        context.record_nodes(1, leftover.depth.into());
        if let Some(pair) = parabola.decide(&frame.start, length, span) {
            return Ok(pair);
        }
        // In units of the length, a step of 2^step leaves an error of about 2^(2 step), unless the
        // error of the coefficients leaves more.
        let step = parabola.slope - parabola.bend;
        if step >= last_step || parabola.bend < error + KNOWN_BITS {
            break;
        }
        let left = (2 * step).max(error - parabola.bend);
        let [_, slope, bend] = &parabola.terms;
        x = &frame.start - &Dyadic::floor_of_ratio(slope, bend, left - 2).scaled(length - 1);
        (goal, last_step) = (Some(parabola.bend + 2 * left - GUARD), step);
        context.record(|statistics| statistics.newton_steps += 1);
    }
    Ok(Pair::Undecided)
}

/// The Taylor coefficients c0, c1 and c2 at a point x of the span, in the variable t of `x + 2^length t`.
///
/// By Lagrange's remainder the function is `c0 + c1 t + h c2 t^2` on the span, where h depends on t and
/// lies between 1/2 and 2, as the second derivative varies by less than that.
struct Parabola {
    terms: [rug::Integer; 3],
    error: i64,
    /// If `value` is [`KNOWN_BITS`] above the error, `2^(value-2) < |c0| < 2^(value+1)`.
    value: i64,
    /// `|c1| < 2^slope`.
    slope: i64,
    /// As `value`, for c2.
    bend: i64,
}

impl Parabola {
    /// From coefficients that are each within `2^error` of the true ones.
    fn new(Fixed { terms, unit }: Fixed, error: i64) -> Parabola {
        let terms: [_; 3] = terms.try_into().expect("an expansion to order 2");
        let [value, slope, bend] = terms.each_ref().map(|term| magnitude(term) + unit);
        Parabola { terms, error, value, slope: slope.max(error) + 1, bend }
    }

    /// Take c2 positive, so that the function is convex on the span and positive at its ends.
    fn decide(&self, x: &Dyadic, length: i64, span: &Span) -> Option<Pair> {
        let Parabola { value, slope, bend, .. } = *self;
        if value.min(bend) < self.error + KNOWN_BITS {
            return None;
        }
        let outside = Sign::of(self.terms[2] < 0);
        if Sign::of(self.terms[0] < 0) == outside {
            // The function is at least c0 - c1^2 / (2 c2). That is positive if
            // 2^(2 slope) <= 2^(value-2) 2^(bend-1).
            return (2 * slope <= value + bend - 3).then_some(Pair::Complex);
        }
        // The function is negative at x, so it has one simple root on each side. It stays negative for
        // |t| <= 2^inner, where |c1 t| and 2 c2 t^2 are each below |c0|/2. Those points are in the span,
        // since the function is positive at its ends.
        let inner = (value - 3 - slope).min((value - bend - 5).div_euclid(2)) + length;
        // It is positive for |t| >= 2^outer, where c2 t^2 / 4 is above each of |c0| and |c1 t|.
        let outer = (slope - bend + 4).max((value - bend + 6).div_euclid(2)) + length;
        let [near, far] = [inner, outer].map(Dyadic::power_of_two);
        let below = Span {
            lo: (x - &far).floor_to(outer - 2).max(span.lo.clone()),
            hi: (x - &near).ceil_to(inner - 1),
        };
        let above = Span {
            lo: (x + &near).floor_to(inner - 1),
            hi: (x + &far).ceil_to(outer - 2).min(span.hi.clone()),
        };
        Some(Pair::Real([Root::within(below, outside), Root::within(above, outside.flipped())]))
    }
}
