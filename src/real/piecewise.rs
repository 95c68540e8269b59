//! The stage in doubles at high degree: Moroz's piecewise approximation.

use super::doubles::{self, Findings, Subdivision};
use super::line::Line;
use super::root::Span;
use super::survey::{Leftover, Survey};
use super::verdict::Tail;
use crate::arith::{Ball, Dyadic, bernstein};
use crate::control::{Context, Method, Result};
use crate::evaluate::bounds;
use crate::piecewise::{Cover, LEN, Local, Polygon};
use crate::source::Function;

/// The stage that searches the stretches of a piecewise line.
pub fn on_stretches(context: &Context, line: &mut Line) -> Result<()> {
    if line.is_piecewise {
        let (functions, spans) =
            (line.halves.each_ref().map(|half| half.side.function), line.take_stretches());
        line.absorb(survey(context, functions, spans, context.options().method)?);
    }
    Ok(())
}

/// Surveys a span of each side, on the cover that `method` names or else on the one that suits the
/// coefficients. One approximation serves a piece and its mirror image.
fn survey(
    context: &Context,
    functions: [Function; 2],
    spans: [Option<Span>; 2],
    method: Method,
) -> Result<[Survey; 2]> {
    let coefficients = functions[1].estimates;
    context.reserve(72 * coefficients.len() as u64)?;
    let polygon = Polygon::new(coefficients);
    let cover = match method {
        Method::Hyperbolic => Cover::Hyperbolic,
        Method::Elliptic => Cover::Elliptic,
        _ => Cover::suited_to(&polygon),
    };
    context
        .record(|s| s.method = if cover == Cover::Elliptic { Method::Elliptic } else { Method::Hyperbolic });
    let spans = [0, 1].map(|i| spans[i].clone().and_then(|span| clear_of_zero(functions[i], span)));
    let mut stops: Vec<Dyadic> =
        spans.iter().flatten().flat_map(|span| [span.lo.clone(), span.hi.clone()]).collect();
    stops.sort();
    let pieces = cover.pieces(context, &polygon, coefficients, &stops)?;

    context.begin_phase();
    let share = 1.0 / pieces.len().max(1) as f64;
    let parts = context.map(pieces, 50 * coefficients.len(), |context, piece| {
        let wanted =
            spans.each_ref().map(|span| span.as_ref().is_some_and(|s| s.lo <= piece.lo && piece.hi <= s.hi));
        let mut surveys = [Survey::default(), Survey::default()];
        if wanted.contains(&true) {
            let local = Local::new(context, &polygon, coefficients, &piece)?;
            let span = Span { lo: piece.lo, hi: piece.hi };
            for side in (0..2).filter(|&side| wanted[side]) {
                match &local {
                    Some(local) => search_piece(context, local, side, &span, &mut surveys[side])?,
                    None => surveys[side].leftovers.push(Leftover::new(span.clone())),
                }
            }
        }
        context.advance(share);
        Ok(surveys)
    })?;
    let mut surveys = [Survey::default(), Survey::default()];
    for part in parts {
        surveys.iter_mut().zip(part).for_each(|(survey, part)| survey.absorb(part));
    }
    surveys.iter_mut().for_each(|survey| close_seams(&mut survey.leftovers));
    Ok(surveys)
}

/// The span without the stretch at 0 that holds no root, or `None` if that is all of it.
fn clear_of_zero(f: Function, span: Span) -> Option<Span> {
    if !span.lo.is_zero() {
        return Some(span);
    }
    let lo = Dyadic::power_of_two(bounds::below_positive_roots(f.estimates)?);
    (lo < span.hi).then_some(Span { lo, hi: span.hi })
}

/// Runs the subdivision on each half of a piece, unless the constant term outweighs the rest.
fn search_piece(
    context: &Context,
    local: &Local,
    side: usize,
    span: &Span,
    survey: &mut Survey,
) -> Result<()> {
    let terms = &local.terms[side];
    let rest = terms[1..].iter().map(|term| term.abs()).sum::<f64>() + local.error + local.tail;
    context.record_precision(53);
    if terms[0].abs() > rest * 1.001 {
        context.record_nodes(1, 0);
        return Ok(());
    }
    let subdivision =
        Subdivision { tail: Tail { value: local.tail, slope: local.tail_slope }, ..Subdivision::WHOLE };
    for lower in [true, false] {
        // No Bernstein coefficient is off by more than the sum of the errors, and the radius of the
        // constant term passes to each of them.
        let mut balls: [Ball; LEN] = std::array::from_fn(|j| Ball {
            mid: if lower && j % 2 == 1 { -terms[j] } else { terms[j] },
            rad: if j == 0 { local.error } else { 0.0 },
        });
        let (mut coefficients, mut findings) = ([Ball::default(); LEN], Findings::new());
        bernstein::from_power(context, &mut balls, &mut coefficients)?;
        if lower {
            coefficients.reverse();
        }
        subdivision.run(context, &coefficients, &mut findings)?;
        if !findings.is_empty() {
            doubles::record(
                survey,
                &if lower { span.part(0.0, 0.5) } else { span.part(0.5, 1.0) },
                &findings,
            );
        }
    }
    Ok(())
}

/// Joins leftovers that touch. A seam may be a root only if both sides leave it undecided, so this
/// puts every such root strictly inside one leftover.
fn close_seams(leftovers: &mut Vec<Leftover>) {
    leftovers.dedup_by(|next, last| {
        let touches = last.span.hi == next.span.lo;
        if touches {
            // What was proved of the shape of one part does not hold for both.
            (last.span.hi, last.vertex) = (std::mem::take(&mut next.span.hi), None);
            (last.stalled, last.depth) = (last.stalled.min(next.stalled), last.depth.max(next.depth));
        }
        touches
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::multiply;
    use crate::arith::random::Random;
    use crate::{Integer, Options, Rational, isolate};

    #[test]
    fn roots_on_seams_and_in_the_middle_of_pieces_are_reported_once() {
        let mut random = Random::new(8);
        for (cover, method) in [(Cover::Hyperbolic, Method::Hyperbolic), (Cover::Elliptic, Method::Elliptic)]
        {
            let seams = cover.seams(400);
            let middles = seams.windows(2).map(|ends| (&ends[0] + &ends[1]).scaled(-1));
            for x in seams.iter().cloned().chain(middles).map(|x| x.to_rational()) {
                let half: Vec<Integer> = (0..200).map(|_| random.integer(20) | 1).collect();
                let mut f = Context::testing(|context| multiply(context, &half, &half));
                f[0] += Integer::from(1) << 30;
                let pair = [-x.numer().clone().square(), Integer::new(), x.denom().clone().square()];
                let f = Context::testing(|context| multiply(context, &f, &pair));
                let roots = isolate(&f, Options::new().set_method(method)).unwrap();
                let holds = |root: crate::Interval, x: Rational| root.lo <= x && x <= root.hi;
                assert_eq!(roots.len(), 2);
                assert!(holds(roots.get(0).unwrap(), -x.clone()) && holds(roots.get(1).unwrap(), x));
            }
        }
    }
}
