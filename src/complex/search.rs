//! A disk for every root of one polynomial. Each stage settles what it can, and hands on the rest.
//!
//! 1. The real solver, if the coefficients suggest that every root is real.
//! 2. Doubles: Aberth's iteration at low degree, and the survey at high degree.
//! 3. The real solver after all, if doubles say nothing of many roots.
//! 4. Aberth's iteration at any precision, with a test for repeated roots.

use super::aberth::Aberth;
use super::enclosure::Enclosure;
use super::on_axis::{may_be_real_rooted, real_roots};
use super::overlap::overlaps;
use super::polynomial::Polynomial;
use super::seeds::Seeds;
use super::small;
use super::survey::survey;
use crate::algebra::gcd_cost;
use crate::control::{Context, Error, Method, Result};
use crate::piecewise::Cover;

/// Up to this degree, Aberth's iteration in doubles is faster than the survey on random polynomials.
const SMALL_DEGREE: usize = 128;
/// From this degree, real roots are often too ill-conditioned for doubles (wilkinson-12).
const REAL_DEGREE: usize = 12;
/// From this degree, the gcd may come before any round. Below it, a cluster shows as cheaply.
const GCD_DEGREE: usize = 32;
/// Repeated roots are looked for after this many rounds, or sooner if a cluster shows. A few simple roots
/// that the survey missed take fewer, and at high degree the gcd costs more than all the rest.
const PATIENCE: usize = 4;
/// About the least nanoseconds that the rounds take for each pair of a moving node and another node.
const PAIR_COST: usize = 50;

/// What a search ends with.
pub enum Outcome {
    Disks(Vec<Enclosure>),
    Factors(Vec<(Polynomial, usize)>),
}

/// A proved disk for every root, if doubles alone give them at low degree.
pub fn search_directly(context: &Context, f: &Polynomial) -> Result<Option<Vec<Enclosure>>> {
    choose(context, f);
    let seeds = small::isolate(context, f)?;
    Ok((seeds.count(f.is_real()) == f.degree()).then(|| seeds.into_disks()))
}

/// A proved disk for every root, unless the polynomial turns out to have repeated factors.
pub fn search(context: &Context, f: &Polynomial, mut may_repeat: bool) -> Result<Outcome> {
    let (n, cover) = (f.degree(), choose(context, f));
    // The gcd is taken once at most.
    let mut split = || if std::mem::take(&mut may_repeat) { f.repeated_factors(context) } else { Ok(None) };
    let mut real_part = match f.integers() {
        Some([real]) if context.options().method == Method::Auto && n >= REAL_DEGREE => Some(real),
        _ => None,
    };

    let mut seeds = Seeds::default();
    if let Some(real) = real_part.take_if(|_| may_be_real_rooted(f)) {
        match real_roots(context, f, real)? {
            Some(found) => seeds = found,
            None => return split()?.map(Outcome::Factors).ok_or_else(no_repeated_factor),
        }
    }
    if 2 * (seeds.known.len() + seeds.guesses.len()) <= n {
        seeds = match cover {
            Some(cover) => survey(context, f, cover)?,
            None if n <= SMALL_DEGREE => small::isolate(context, f)?,
            None => seeds,
        };
    }
    let known = seeds.count(f.is_real());
    if known == n {
        return Ok(Outcome::Disks(seeds.into_disks()));
    }
    // Where the rounds cost more than the gcd, that comes first.
    if n >= GCD_DEGREE
        && PAIR_COST * (n - known) * n > gcd_cost(n, 0)
        && let Some(factors) = split()?
    {
        return Ok(Outcome::Factors(factors));
    }
    let seen = known + seeds.guesses.iter().filter(|guess| guess.is_close()).count();
    if let Some(real) = real_part.filter(|_| 4 * seen < 3 * n) {
        match real_roots(context, f, real)? {
            Some(found) if found.known.len() + found.guesses.len() > seen.max(n / 4) => seeds = found,
            Some(_) => {}
            None => return split()?.map(Outcome::Factors).ok_or_else(no_repeated_factor),
        }
    }
    iterate(context, f, seeds, split)
}

/// Runs Aberth's iteration until every root has a disk, or `split` gives factors.
fn iterate(
    context: &Context,
    f: &Polynomial,
    seeds: Seeds,
    mut split: impl FnMut() -> Result<Option<Vec<(Polynomial, usize)>>>,
) -> Result<Outcome> {
    let (mut aberth, mut rounds) = (Aberth::new(context, f, seeds)?, 0);
    while !aberth.is_done() {
        // The first move of a node says nothing of how near it is to a root.
        let clusters = if rounds == 1 { Vec::new() } else { aberth.clusters(context)? };
        if (rounds >= PATIENCE || !clusters.is_empty())
            && let Some(factors) = split()?
        {
            return Ok(Outcome::Factors(factors));
        }
        aberth.jump(context, &clusters)?;
        aberth.round(context)?;
        rounds += 1;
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

fn no_repeated_factor() -> Error {
    Error::Internal("a square-free polynomial has a repeated real root".into())
}

/// The cover to survey first, if any. The statistics name the choice for the whole polynomial.
fn choose(context: &Context, f: &Polynomial) -> Option<Cover> {
    let method = match context.options().method {
        Method::Auto if f.degree() <= SMALL_DEGREE => Method::Aberth,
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
