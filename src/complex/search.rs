//! A disk for every root of one polynomial: the choice of method, and the test for repeated roots.

use super::aberth::Aberth;
use super::enclosure::Enclosure;
use super::overlap::overlaps;
use super::polynomial::Polynomial;
use super::survey::survey;
use crate::algebra::gcd_cost;
use crate::control::{Context, Error, Method, Result};
use crate::piecewise::Cover;

/// Below this degree, Aberth's iteration alone is faster on random polynomials.
const SURVEY_DEGREE: usize = 32;
/// Repeated roots are looked for after this many rounds, or sooner if a cluster shows. A few simple roots
/// that the survey missed take fewer, and at high degree the gcd costs more than all the rest.
const PATIENCE: usize = 4;
/// About the least nanoseconds that a round takes for each pair of a moving node and another node.
const PAIR_COST: usize = 50;

/// What a search ends with.
pub enum Outcome {
    Disks(Vec<Enclosure>),
    Factors(Vec<(Polynomial, usize)>),
}

/// A proved disk for every root, unless the polynomial turns out to have repeated factors.
pub fn search(context: &Context, f: &Polynomial, mut may_repeat: bool) -> Result<Outcome> {
    let known = choose(context, f).map_or(Ok(Vec::new()), |cover| survey(context, f, cover))?;
    let missing = f.degree() - known.iter().map(|(disk, _)| disk.weight(f.is_real())).sum::<usize>();
    if missing == 0 {
        return Ok(Outcome::Disks(known.into_iter().map(|(disk, _)| disk).collect()));
    }
    // Where one round costs more than the gcd, that comes first.
    if f.degree() >= SURVEY_DEGREE
        && PAIR_COST * missing * f.degree() > gcd_cost(f.degree(), 0)
        && std::mem::take(&mut may_repeat)
        && let Some(factors) = f.repeated_factors(context)?
    {
        return Ok(Outcome::Factors(factors));
    }
    let (mut aberth, mut rounds) = (Aberth::new(context, f, known)?, 0);
    while !aberth.is_done() {
        aberth.round(context)?;
        rounds += 1;
        let clusters = if rounds > 1 { aberth.clusters(context)? } else { Vec::new() };
        if may_repeat && !aberth.is_done() && (rounds >= PATIENCE || !clusters.is_empty()) {
            may_repeat = false;
            if let Some(factors) = f.repeated_factors(context)? {
                return Ok(Outcome::Factors(factors));
            }
        }
        aberth.jump(context, &clusters)?;
    }
    context.record(|statistics| statistics.depth = statistics.depth.max(rounds as u64));
    // The iteration keeps its disks apart by approximate distances. This is the proof.
    let disks = aberth.into_disks();
    let count: usize = disks.iter().map(|disk| disk.weight(f.is_real())).sum();
    if count != f.degree() || !overlaps(context, &disks.iter().collect::<Vec<_>>())?.is_empty() {
        return Err(Error::Internal("the disks of Aberth's iteration do not isolate the roots".into()));
    }
    Ok(Outcome::Disks(disks))
}

/// The cover to survey first, if any. The statistics name the choice for the whole polynomial.
fn choose(context: &Context, f: &Polynomial) -> Option<Cover> {
    let method = match context.options().method {
        Method::Auto if f.degree() < SURVEY_DEGREE => Method::Aberth,
        Method::Auto if Cover::suited_to(&f.polygon) == Cover::Elliptic => Method::Elliptic,
        Method::Auto => Method::Hyperbolic,
        method => method,
    };
    if context.statistics().method == Method::Auto {
        context.record(|statistics| statistics.method = method);
    }
    let cover = if method == Method::Elliptic { Cover::Elliptic } else { Cover::Hyperbolic };
    (method != Method::Aberth && f.degree() > 0).then_some(cover)
}
