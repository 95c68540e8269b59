//! The search of the whole line: a survey in doubles, then ANewDsc on what that leaves.

use super::admissible::{self, Prober};
use super::anewdsc::{self, Node, Outcome};
use super::classical;
use super::doubles::{self, Leftover, Survey};
use super::piecewise;
use super::root::{Place, Root, RootList, Span};
use super::side::Side;
use crate::arith::random::Random;
use crate::arith::{Dyadic, Estimate, Slope, scratch};
use crate::control::{Context, Error, Method, Result};
use crate::evaluate::bounds;
use crate::source::{Factor, Function, Source};
use smallvec::SmallVec;

/// From this degree on, the default survey is piecewise (random-150-64 to random-250-64).
const PIECEWISE_DEGREE: usize = 160;
/// Below this degree a Taylor shift is so cheap that leftovers are not joined.
const JOINING_DEGREE: usize = 16;
/// A prime of ten bits, whose multiples are unlikely roots.
const IRREGULAR: i32 = 797;
/// The coefficients that one thread estimates at a time. It is even.
const RUN: usize = 1 << 13;

/// Puts the roots into `roots`, which is empty, in ascending order, among them all in the search interval. If it meets
/// a repeated root, it returns square-free factors to search instead. The degree is at least 1, and
/// the constant term is not known to be zero.
pub fn search(context: &Context, source: &dyn Source, roots: &mut RootList) -> Result<Option<Vec<Factor>>> {
    if classical::offers(context.options().method) {
        return classical::search(context, context.options().method, source, roots);
    }
    if source.integers().is_some_and(|f| doubles::small::isolate(context, f, roots)) {
        return Ok(None);
    }
    let (options, len) = (context.options(), source.degree() + 1);
    context.reserve(48 * len as u64)?;
    let (mut positive, mut negative) = (SmallVec::<[Estimate; 24]>::new(), SmallVec::<[Estimate; 24]>::new());
    scratch::estimates(&mut positive, len);
    scratch::estimates(&mut negative, len);
    estimate_both_sides(context, source, &mut positive, &mut negative)?;
    let functions =
        [Function { source, estimates: &negative, reflected: true }, Function::new(source, &positive)];
    let plain = options.lo.is_none() && options.hi.is_none() && positive[0].sign().is_some();
    // The roots of an even polynomial mirror each other.
    let mirrored = plain && positive.iter().skip(1).step_by(2).all(Estimate::is_zero);
    let method = choose(options.method)?;
    let piecewise = method != Method::ANewDsc && (method != Method::Auto || len > PIECEWISE_DEGREE);
    context.record(|statistics| {
        statistics.method = if method == Method::Auto { Method::ANewDsc } else { method }
    });

    let mut surveys = [Survey::default(), Survey::default()];
    let mut surveyed = [mirrored, false];
    if plain {
        for i in usize::from(mirrored)..2 {
            let (coefficients, survey) = (functions[i].estimates, &mut surveys[i]);
            surveyed[i] = survey_by_signs(context, coefficients, survey)
                || (!piecewise && doubles::cover_from_zero(context, coefficients, survey)?);
        }
    }
    if surveyed == [true; 2] && surveys.iter().all(|survey| survey.leftovers.is_empty()) {
        let [below, above] = &mut surveys;
        append_reflected(roots, if mirrored { &above.roots } else { &below.roots });
        roots.append(&mut above.roots);
        return Ok(None);
    }
    let mut found = match complete(context, functions, surveys, surveyed, piecewise)? {
        Outcome::Isolated(found) => found,
        Outcome::Repeated(factors) => return Ok(Some(factors)),
    };
    found.sort_by_cached_key(|root| root.span().ok().map(|span| span.lo));
    if mirrored {
        append_reflected(roots, &found);
    }
    roots.extend(found);
    Ok(None)
}

/// Fills in the coefficients of `f(x)` and of `f(-x)`.
#[inline]
fn estimate_both_sides(
    context: &Context,
    source: &dyn Source,
    positive: &mut [Estimate],
    negative: &mut [Estimate],
) -> Result<()> {
    let work = 20 * positive.len();
    let runs = positive.chunks_mut(RUN).zip(negative.chunks_mut(RUN)).enumerate();
    let done = context.map(runs, work, |context, (run, (positive, negative))| {
        source.estimates(run * RUN, positive);
        for (k, (reflected, a)) in negative.iter_mut().zip(&*positive).enumerate() {
            *reflected = if k % 2 == 1 { a.negated() } else { *a };
        }
        context.spend(20 * positive.len())
    });
    done.map(drop)
}

/// The method that runs when `asked` is asked for.
pub fn choose(asked: Method) -> Result<Method> {
    match asked {
        Method::Auto | Method::ANewDsc | Method::Hyperbolic | Method::Elliptic => Ok(asked),
        exact if classical::offers(exact) => Ok(exact),
        other => {
            Err(Error::Unsupported(format!("the method '{other}' is not available for these real roots")))
        }
    }
}

#[inline]
fn append_reflected(roots: &mut RootList, positive: &[Root]) {
    for root in positive.iter().rev() {
        let mut root = root.clone();
        root.reflect();
        roots.push(root);
    }
}

/// Surveys the positive axis if Descartes' rule settles it.
#[inline]
fn survey_by_signs(context: &Context, coefficients: &[Estimate], survey: &mut Survey) -> bool {
    let (mut previous, mut variations) = (coefficients[0].value < 0.0, 0);
    for a in coefficients.iter().filter(|a| !a.is_zero()) {
        variations += usize::from((a.value < 0.0) != previous) + 2 * usize::from(a.value.abs() <= a.radius);
        previous = a.value < 0.0;
        if variations > 1 {
            return false;
        }
    }
    if variations == 0 {
        return true;
    }
    let ends = bounds::below_positive_roots(coefficients).zip(bounds::above_positive_roots(coefficients));
    let Some(((bottom, top), sign_below)) = ends.zip(coefficients[0].sign()) else { return false };
    context.record_nodes(1, 0);
    survey.roots.push(match bottom - top {
        ratio @ -1000.. => Root::new(
            Place::Short { lo: crate::arith::ball::power_of_two(ratio), hi: 1.0, scale: top },
            sign_below,
        ),
        _ => {
            Root::within(Span { lo: Dyadic::power_of_two(bottom), hi: Dyadic::power_of_two(top) }, sign_below)
        }
    });
    true
}

/// Surveys the sides that are not yet surveyed, and resolves the leftovers. The roots come in no order.
fn complete(
    context: &Context,
    functions: [Function; 2],
    mut surveys: [Survey; 2],
    surveyed: [bool; 2],
    piecewise: bool,
) -> Result<Outcome<Vec<Root>>> {
    let sides = functions.map(|function| Side::new(context, function));
    let starts = starts(context, functions)?;
    let mut spans = [None, None];
    for i in (0..2).filter(|&i| !surveyed[i]) {
        spans[i] = sides[i].span_from(context, starts[i].clone())?;
    }
    let surveyed_spans = spans.clone();
    let found = match piecewise {
        true => piecewise::survey(context, functions, spans, context.options().method)?,
        false => cover(context, functions, spans)?,
    };
    surveys.iter_mut().zip(found).for_each(|(survey, found)| survey.absorb(found));
    for (i, span) in surveyed_spans.iter().enumerate() {
        if span.as_ref().is_none_or(|span| span.lo.is_zero()) {
            join_from_zero(functions[i], &mut surveys[i], span.as_ref().map(|span| &span.hi));
        }
    }
    let [below, above] = starts;
    if !above.is_zero() {
        surveys[1].leftovers.push(Leftover { span: Span { lo: -below, hi: above }, stalled: 0, depth: 0 });
    }
    let share = 1.0 / surveys.iter().map(|survey| survey.leftovers.len()).sum::<usize>().max(1) as f64;
    surveys[0].roots.iter_mut().for_each(Root::reflect);
    let (mut roots, mut nodes) = (Vec::new(), Vec::new());
    for (side, survey) in sides.iter().zip(surveys) {
        roots.extend(survey.roots);
        nodes.extend(survey.leftovers.into_iter().map(|leftover| Node::new(side, leftover, share)));
    }
    let mut outcome = anewdsc::search(context, nodes)?;
    if let Outcome::Isolated(found) = &mut outcome {
        found.append(&mut roots);
    }
    Ok(outcome)
}

/// Where the two sides begin: at 0, or at admissible points around it if it may be a root.
fn starts(context: &Context, functions: [Function; 2]) -> Result<[Dyadic; 2]> {
    if functions[1].estimates[0].sign().is_some() {
        return Ok([Dyadic::ZERO; 2]);
    }
    let start = |f: Function| {
        let top = bounds::above_positive_roots(f.estimates).unwrap_or(0).min(0);
        let around = Span { lo: Dyadic::ZERO, hi: Dyadic::power_of_two(top - 3) };
        Prober::new(0).admissible_point(context, f, &around).map(|(point, _)| point)
    };
    Ok([start(functions[0])?, start(functions[1])?])
}

/// Runs [`doubles::cover`] on the span of each side, and on their parts.
fn cover(context: &Context, functions: [Function; 2], spans: [Option<Span>; 2]) -> Result<[Survey; 2]> {
    let tasks = spans.into_iter().enumerate().filter_map(|(i, span)| Some((i, span?, 0.5))).collect();
    let work = functions[0].estimates.len().pow(2);
    context.begin_phase();
    let parts = context.explore(tasks, work, |context, (i, span, share), tasks, surveys| {
        let mut parts = Vec::new();
        surveys.push((i, doubles::cover(context, functions[i], span, share, &mut parts)?));
        let share = share / parts.len().max(1) as f64;
        tasks.extend(parts.into_iter().map(|part| (i, part, share)));
        Ok(())
    })?;
    let mut surveys = [Survey::default(), Survey::default()];
    parts.into_iter().for_each(|(i, part)| surveys[i].absorb(part));
    Ok(surveys)
}

/// Replaces wide leftovers, and whatever lies below them, by one span from 0. An expansion at 0 needs
/// no Taylor shift, and halving it is several times faster than shifting to each of them. The survey
/// reaches up to `end`, or else past every root.
fn join_from_zero(f: Function, survey: &mut Survey, end: Option<&Dyadic>) {
    let n = f.degree() as i64;
    let narrowness = if n < 1000 { 4 } else { 0 };
    let is_wide = |span: &&Span| span.width().scaled(narrowness + 1) >= span.hi;
    let wide = survey.leftovers.iter().map(|leftover| &leftover.span).filter(is_wide);
    let affordable = |hi: &&Dyadic| f.majorant(Slope::of(hi)) - f.estimates[0].exponent <= 12 * n;
    let top = wide.map(|span| &span.hi).filter(affordable).max().cloned();
    if let Some(top) = top.filter(|_| f.degree() >= JOINING_DEGREE) {
        survey.roots.retain(|root| root.span().is_ok_and(|span| span.lo >= top));
        survey.leftovers.retain(|leftover| leftover.span.lo >= top);
        // A midpoint that is a root costs a Taylor shift, and those of an irregular span miss the integers.
        // The first choice also gives one tree whichever survey came before.
        let fixed = Dyadic::new(IRREGULAR.into(), top.magnitude() - 10);
        let fixed = if fixed < top { fixed.scaled(1) } else { fixed };
        let beyond = Span { lo: top.clone(), hi: &top + &top.clone().scaled(-4) };
        let is_clear = |hi: &Dyadic| {
            end.is_none_or(|end| hi < end)
                && survey.leftovers.iter().all(|leftover| *hi < leftover.span.lo)
                && survey.roots.iter().all(|root| root.span().is_ok_and(|span| *hi < span.lo))
        };
        let choices = [fixed, admissible::candidate(&beyond, &mut Random::new(0), 0)];
        let span = Span { lo: Dyadic::ZERO, hi: choices.into_iter().find(is_clear).unwrap_or(top) };
        survey.leftovers.push(Leftover { span, stalled: 0, depth: 0 });
    }
}
