//! Cuts a stretch of the positive axis into spans whose terms fit the range of doubles, and runs the
//! subdivision on each.

use super::findings::{Finding, Findings, record};
use super::subdivision::Subdivision;
use crate::arith::ball::{self, power_of_two};
use crate::arith::bernstein::{self, PASCAL_LEN};
use crate::arith::random::Random;
use crate::arith::{Ball, Dyadic, Estimate, Slope, scratch, terms};
use crate::control::{Context, Result};
use crate::evaluate::bounds;
use crate::real::admissible;
use crate::real::line::{Line, Unsearched};
use crate::real::repeats::Repeats;
use crate::real::root::{Place, Root, Span};
use crate::real::survey::{Leftover, Survey};
use crate::source::Function;
use smallvec::SmallVec;

/// How many bits the largest term may grow over one span. With the 256 that the change of basis can
/// cost, it leaves 53 good bits at the low end of the range of [`ball::TOP`].
const RANGE: i64 = 1500;
/// How many bits the ends of a span may differ by, unless it starts at 0.
const RATIO: i64 = 800;

enum Outcome {
    Searched,
    OutOfRange,
    RepeatedRoots,
}

/// The stage for the usual case at moderate degree: one run searches an axis that is wanted whole.
#[inline]
pub fn on_whole_axes(context: &Context, line: &mut Line) -> Result<()> {
    for half in line.halves.iter_mut().filter(|_| !line.is_piecewise) {
        let coefficients = half.side.function.estimates;
        let applies =
            half.unsearched == Unsearched::Axis && half.side.is_whole() && coefficients[0].sign().is_some();
        if !applies {
            continue;
        }
        match cover_from_zero(context, coefficients, line.repeats, &mut half.survey)? {
            Outcome::Searched => half.unsearched = Unsearched::Nothing,
            Outcome::OutOfRange => {}
            Outcome::RepeatedRoots => {
                line.is_abandoned = true;
                break;
            }
        }
    }
    Ok(())
}

/// The stage that searches the stretches of a line that is not piecewise.
pub fn on_stretches(context: &Context, line: &mut Line) -> Result<()> {
    if line.is_piecewise {
        return Ok(());
    }
    let functions = line.halves.each_ref().map(|half| half.side.function);
    let spans = line.take_stretches().into_iter().enumerate();
    let tasks = spans.filter_map(|(i, span)| Some((i, span?, 0.5))).collect();
    context.begin_phase();
    let parts = context.explore(
        tasks,
        functions[0].estimates.len().pow(2),
        |context, (i, span, share), tasks, surveys| {
            let mut parts = Vec::new();
            let subdivision = Subdivision { share, repeats: Some(line.repeats), ..Subdivision::WHOLE };
            surveys.push((i, cover(context, functions[i], span, subdivision, &mut parts)?));
            let share = share / parts.len().max(1) as f64;
            tasks.extend(parts.into_iter().map(|part| (i, part, share)));
            Ok(())
        },
    )?;
    let mut surveys = [Survey::default(), Survey::default()];
    parts.into_iter().for_each(|(i, part)| surveys[i].absorb(part));
    line.absorb(surveys);
    line.is_abandoned = line.repeats.are_found_after(context, 0)?;
    Ok(())
}

/// Searches from 0 to the root bound without allocation, unless the terms grow too much on the way.
#[inline]
fn cover_from_zero(
    context: &Context,
    coefficients: &[Estimate],
    repeats: &Repeats,
    survey: &mut Survey,
) -> Result<Outcome> {
    let len = coefficients.len();
    if len > PASCAL_LEN {
        return Ok(Outcome::OutOfRange);
    }
    let Some(top) = bounds::above_positive_roots(coefficients) else { return Ok(Outcome::Searched) };
    let mut buffer = SmallVec::<[Ball; 64]>::new();
    scratch::extend(&mut buffer, 2 * len, Ball::default());
    let (terms, bernstein) = buffer.split_at_mut(len);
    let scale = terms::at_power_of_two(coefficients, top, terms);
    if scale + ball::TOP - coefficients[0].exponent > RANGE {
        return Ok(Outcome::OutOfRange);
    }
    bernstein::from_power(context, terms, bernstein)?;
    let mut findings = Findings::new();
    let subdivision = Subdivision { repeats: Some(repeats), ..Subdivision::WHOLE };
    if !subdivision.run(context, bernstein, &mut findings)? {
        return Ok(Outcome::RepeatedRoots);
    }
    for finding in &findings {
        match *finding {
            Finding::Root { lo, hi, sign_below } => {
                survey.roots.push(Root::new(Place::Short { lo, hi, scale: top }, sign_below));
            }
            open => record(survey, &Span { lo: Dyadic::ZERO, hi: Dyadic::power_of_two(top) }, &[open]),
        }
    }
    Ok(Outcome::Searched)
}

/// Searches `span`, which lies in the non-negative numbers, or else adds its parts to `parts`.
fn cover(
    context: &Context,
    f: Function,
    span: Span,
    subdivision: Subdivision,
    parts: &mut Vec<Span>,
) -> Result<Survey> {
    let mut survey = Survey::default();
    context.spend(10 * f.estimates.len())?;
    let growth = f.majorant(Slope::of(&span.hi)) - f.majorant(Slope::of(&span.lo));
    if growth <= RANGE && (span.lo.is_zero() || span.hi.magnitude() - span.lo.magnitude() <= RATIO) {
        let mut findings = Findings::new();
        let coefficients = bernstein_on(context, f.estimates, &span)?;
        subdivision.run(context, &coefficients, &mut findings)?;
        record(&mut survey, &span, &findings);
        return Ok(survey);
    }
    let first = match span.lo.is_zero() {
        true => bounds::below_positive_roots(f.estimates).map(Dyadic::power_of_two),
        false => (!one_term_prevails(f.estimates, &span)).then(|| span.lo.clone()),
    };
    match first.filter(|first| *first < span.hi) {
        None => context.advance(subdivision.share),
        // Ever smaller spans from 0 would close in on the bound without narrowing their range.
        Some(lo) if span.lo.is_zero() && span.hi.magnitude() - lo.magnitude() <= 2 => {
            parts.push(Span { lo, hi: span.hi });
        }
        Some(first) => match geometric_point(context, f, first, &span.hi)? {
            Some(point) => parts.extend(span.split_at(point)),
            None => survey.leftovers.push(Leftover::new(span)),
        },
    }
    Ok(survey)
}

fn bernstein_on(context: &Context, coefficients: &[Estimate], span: &Span) -> Result<Vec<Ball>> {
    context.reserve(96 * coefficients.len() as u64)?;
    let (lo, hi) = (Estimate::of_dyadic(&span.lo), Estimate::of_dyadic(&span.hi));
    let mut terms = vec![Ball::default(); coefficients.len()];
    let mut out = terms.clone();
    terms::at(coefficients, hi, &mut terms);
    if span.lo.is_zero() && terms.len() <= PASCAL_LEN {
        bernstein::from_power(context, &mut terms, &mut out)?;
    } else {
        // Each end is off by 2u, and the quotient by u more.
        let start = (lo.value / hi.value * power_of_two(lo.exponent - hi.exponent)).min(1.0);
        bernstein::from_power_on(context, &terms, start, &mut out)?;
    }
    Ok(out)
}

/// Whether one term outweighs all those of the other sign at both ends. Their ratio to it is convex
/// in log x, so it then outweighs them in between, and the span holds no root.
fn one_term_prevails(coefficients: &[Estimate], span: &Span) -> bool {
    let mut terms = vec![Ball::default(); coefficients.len()];
    let mut chosen = None;
    [&span.lo, &span.hi].into_iter().all(|end| {
        terms::at(coefficients, Estimate::of_dyadic(end), &mut terms);
        let largest = || (0..terms.len()).max_by(|&i, &j| terms[i].mid.abs().total_cmp(&terms[j].mid.abs()));
        let Some(k) = chosen.or_else(largest) else { return false };
        chosen = Some(k);
        let sign = coefficients[k].sign();
        let opposing = terms.iter().zip(coefficients).map(|(term, a)| match a.sign() == sign {
            true => Ball::default(),
            false => Ball { mid: term.mid.abs(), rad: term.rad },
        });
        let rest = ball::sum(opposing);
        sign.is_some() && terms[k].sign_beyond(rest.mid + rest.rad).is_some()
    })
}

/// A point at which doubles know the sign: halfway between the ends in magnitude, or failing that
/// nearer the top, where the leading terms take over and the polynomial is better conditioned.
fn geometric_point(context: &Context, f: Function, mut lo: Dyadic, hi: &Dyadic) -> Result<Option<Dyadic>> {
    let mut random = Random::new(0);
    let mut narrow_tries = 0;
    while narrow_tries < 2 {
        let (low, high) = (lo.magnitude(), hi.magnitude());
        let middle = (low + high).div_euclid(2);
        let around = match high - low > 2 {
            true => Span { lo: Dyadic::power_of_two(middle - 1), hi: Dyadic::power_of_two(middle) },
            false => Span { lo: lo.clone(), hi: hi.clone() },
        };
        narrow_tries += usize::from(high - low <= 2);
        let point = admissible::candidate(&around, &mut random, 0);
        if f.rough_value(context, &point)?.is_accurate(4) {
            return Ok(Some(point));
        }
        if high - low > 2 {
            lo = point;
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Integer;

    /// `x^k - c`, whose root is inside the span by less than doubles can see, or outside it by a little more.
    #[test]
    fn no_term_prevails_across_a_root() {
        for (k, gap) in [1u32, 3, 50].into_iter().flat_map(|k| (40..70).map(move |gap| (k, gap))) {
            let root = Dyadic::new((Integer::from(1) << 90u32) / (gap + k), 700);
            let mut coefficients = vec![Estimate::ZERO; k as usize + 1];
            coefficients[0] = Estimate::of_dyadic(&(0..k).fold(-Dyadic::power_of_two(0), |c, _| &c * &root));
            coefficients[k as usize] = Estimate::of_integer(&Integer::from(1));
            let step = root.clone().scaled(-i64::from(gap));
            let prevails = |lo: Dyadic, hi: Dyadic| one_term_prevails(&coefficients, &Span { lo, hi });
            let (near, far) = (root.clone().scaled(-900), root.clone().scaled(900));
            assert!(!prevails(&root - &step, far.clone()) && !prevails(near, &root + &step));
            assert!(gap > 44 || prevails(&root + &step, far));
        }
    }
}
