//! The state that the stages of a search share: the two halves of the line, and how far each has come.

use super::admissible::Prober;
use super::division::Division;
use super::merge::separate;
use super::range::Range;
use super::repeats::{LEFTOVER_COST, Repeats};
use super::root::{Root, RootList, Span};
use super::side::Side;
use super::survey::{self, Leftover, Survey};
use crate::arith::{Dyadic, Estimate};
use crate::control::{Context, Method, Result};
use crate::evaluate::bounds;
use crate::source::{Function, Source};
use smallvec::SmallVec;

/// From this degree on, the default method works on pieces (random-150-64 to random-250-64).
const PIECEWISE_DEGREE: usize = 160;
/// The coefficients that one thread estimates at a time. It is even.
const RUN: usize = 1 << 13;
/// The nanoseconds that it takes to estimate a coefficient for both halves.
const ESTIMATE_COST: usize = 20;

/// The negative half of the line, as the positive axis of `f(-x)`, and then the positive half.
pub struct Line<'a> {
    pub halves: [Half<'a>; 2],
    pub repeats: &'a Repeats<'a>,
    /// Whether the stage in doubles works on pieces, and not on the whole polynomial.
    pub is_piecewise: bool,
    /// Whether a stage may divide out rational roots, and what it got if it did.
    pub may_divide: bool,
    pub division: Option<Division>,
    /// Raised once repeated roots are found, or a division is made. What the halves hold is then void.
    pub is_abandoned: bool,
    /// Raised by a stage that leaves the roots out of order, or lets two intervals share an end.
    pub is_untidy: bool,
}

/// The promise that every stage keeps: each root of this half that lies in the range is among the roots
/// of the survey, or in one of its leftovers, or in what is unsearched.
pub struct Half<'a> {
    pub side: Side<'a>,
    pub unsearched: Unsearched,
    /// The span to which [`bound`] cut the axis, if it came to that.
    pub stretch: Option<Span>,
    pub survey: Survey,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unsearched {
    /// All the positive numbers.
    Axis,
    /// The half's stretch.
    Stretch,
    Nothing,
}

impl Line<'_> {
    #[inline]
    pub fn is_settled(&self) -> bool {
        let is_done =
            |half: &Half| half.unsearched == Unsearched::Nothing && half.survey.leftovers.is_empty();
        self.is_abandoned || self.halves.iter().all(is_done)
    }

    /// The stretch of each half that is still unsearched. The caller takes on searching it.
    pub fn take_stretches(&mut self) -> [Option<Span>; 2] {
        self.halves.each_mut().map(|half| {
            let unsearched = std::mem::replace(&mut half.unsearched, Unsearched::Nothing);
            debug_assert!(unsearched != Unsearched::Axis);
            half.stretch.clone().filter(|_| unsearched == Unsearched::Stretch)
        })
    }

    /// Adds what was found on the stretches, in any order.
    pub fn absorb(&mut self, surveys: [Survey; 2]) {
        self.is_untidy = true;
        self.halves.iter_mut().zip(surveys).for_each(|(half, survey)| half.survey.absorb(survey));
    }
}

/// Sets up a line, lets `stages` settle it, and puts its roots into `roots` in ascending order. They include
/// all those in the range, unless repeated roots were found, or the result is a division to go on with.
#[inline]
pub fn search(
    context: &Context,
    source: &dyn Source,
    range: &Range,
    repeats: &Repeats,
    may_divide: bool,
    roots: &mut RootList,
    stages: impl FnOnce(&mut Line) -> Result<()>,
) -> Result<Option<Division>> {
    let (method, len) = (context.options().method, source.degree() + 1);
    context.reserve(2 * (size_of::<Estimate>() * len) as u64)?;
    let (mut positive, mut negative) = (SmallVec::<[Estimate; 24]>::new(), SmallVec::<[Estimate; 24]>::new());
    Estimate::make_room(&mut positive, len);
    Estimate::make_room(&mut negative, len);
    estimate_both_halves(context, source, &mut positive, &mut negative)?;
    context.record(|statistics| {
        statistics.method = if method == Method::Auto { Method::ANewDsc } else { method }
    });

    let half = |estimates, reflected| {
        let side = Side::new(Function { source, estimates, reflected }, range);
        let unsearched = if side.is_wanted() { Unsearched::Axis } else { Unsearched::Nothing };
        Half { side, unsearched, stretch: None, survey: Survey::default() }
    };
    let is_piecewise = method != Method::ANewDsc && (method != Method::Auto || len > PIECEWISE_DEGREE);
    let mut line = Line {
        halves: [half(&negative, true), half(&positive, false)],
        repeats,
        is_piecewise,
        may_divide,
        division: None,
        is_abandoned: false,
        is_untidy: false,
    };
    if positive[0].sign().is_none() {
        // Only `bound` can deal with a root that may be 0.
        line.halves.iter_mut().for_each(|half| half.unsearched = Unsearched::Axis);
    }
    stages(&mut line)?;
    if !line.is_abandoned {
        let [below, above] = &mut line.halves;
        if line.is_untidy {
            [&mut below.survey.roots, &mut above.survey.roots]
                .into_iter()
                .for_each(|roots| survey::sort(roots));
        }
        roots.reserve_exact(below.survey.roots.len() + above.survey.roots.len());
        below.survey.roots.iter_mut().for_each(Root::reflect);
        roots.extend(below.survey.roots.drain(..).rev());
        roots.append(&mut above.survey.roots);
        for next in (1..roots.len()).filter(|_| line.is_untidy) {
            let (lower, upper) = roots.split_at_mut(next);
            separate(context, |_| above.side.function, &mut lower[next - 1], &mut upper[0])?;
        }
    }
    Ok(line.division)
}

/// Fills in the coefficients of `f(x)` and of `f(-x)`.
#[inline]
pub fn estimate_both_halves(
    context: &Context,
    source: &dyn Source,
    positive: &mut [Estimate],
    negative: &mut [Estimate],
) -> Result<()> {
    let work = ESTIMATE_COST * positive.len();
    let runs = positive.chunks_mut(RUN).zip(negative.chunks_mut(RUN)).enumerate();
    let done = context.map(runs, work, |context, (run, (positive, negative))| {
        source.estimates(run * RUN, positive);
        for (k, (reflected, a)) in negative.iter_mut().zip(&*positive).enumerate() {
            *reflected = if k % 2 == 1 { a.negated() } else { *a };
        }
        context.spend(ESTIMATE_COST * positive.len())
    });
    done.map(drop)
}

/// The stage that cuts each unsearched axis down to a stretch, within the root bound and near the range.
/// If 0 may be a root, the stretches begin at admissible points around it, and the span between those
/// becomes a leftover of the positive half.
pub fn bound(context: &Context, line: &mut Line) -> Result<()> {
    let mut starts = [Dyadic::ZERO; 2];
    if line.halves[1].side.function.estimates[0].sign().is_none() {
        for (start, half) in starts.iter_mut().zip(&line.halves) {
            let f = half.side.function;
            let top = bounds::above_positive_roots(f.estimates).unwrap_or(0).min(0);
            let around = Span { lo: Dyadic::ZERO, hi: Dyadic::power_of_two(top - 3) };
            *start = Prober::new(0).admissible_point(context, f, &around)?.0;
        }
        let span = Span { lo: -starts[0].clone(), hi: starts[1].clone() };
        line.halves[1].survey.leftovers.push(Leftover::new(span));
    }
    for (half, start) in line.halves.iter_mut().zip(starts) {
        if half.unsearched == Unsearched::Axis {
            half.stretch = half.side.span_from(context, start)?;
            half.unsearched = if half.stretch.is_some() { Unsearched::Stretch } else { Unsearched::Nothing };
        }
    }
    Ok(())
}

/// The stage that looks for repeated roots, if that is cheaper than starting on the leftovers in fixed point.
pub fn look_for_repeats(context: &Context, line: &mut Line) -> Result<()> {
    let wanted =
        |half: &Half| half.survey.leftovers.iter().filter(|rest| !half.side.excludes(&rest.span)).count();
    let work = LEFTOVER_COST * line.halves.iter().map(wanted).sum::<usize>();
    line.is_abandoned = line.repeats.are_found_after(context, work)?;
    Ok(())
}
