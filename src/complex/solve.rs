//! From a polynomial to its disks: the choice of method, the root at 0, and repeated roots.

use super::aberth::Aberth;
use super::disks::Disks;
use super::enclosure::{Enclosure, Root};
use super::newton::narrow;
use super::overlap::overlaps;
use super::polynomial::Polynomial;
use super::survey::survey;
use crate::algebra::gcd_cost;
use crate::arith::{Dyadic, magnitude};
use crate::control::{Context, Error, Method, Result, limits};
use crate::piecewise::Cover;
use crate::source::Oracle;
use rug::Integer;

/// Below this degree, Aberth's iteration alone is faster on random polynomials.
const SURVEY_DEGREE: usize = 32;
/// Repeated roots are looked for after this many rounds, or sooner if a cluster shows. A few simple roots
/// that the survey missed take fewer, and at high degree the gcd costs more than all the rest.
const PATIENCE: usize = 4;
/// About the least nanoseconds that a round takes for each pair of a moving node and another node.
const PAIR_COST: usize = 50;

/// What a search ends with.
enum Outcome {
    Disks(Vec<Enclosure>),
    Factors(Vec<(Polynomial, usize)>),
}

pub fn solve_integers(context: &Context, re: &[Integer], im: Option<&[Integer]>) -> Result<Disks> {
    check(context, re.len(), im.map(<[_]>::len))?;
    let im = im.filter(|im| im.iter().any(|a| *a != 0));
    let parts = || std::iter::once(re).chain(im);
    let is_present = |k: &usize| parts().any(|part| part[*k] != 0);
    let zeros = (0..re.len()).find(is_present).ok_or(Error::ZeroPolynomial)?;
    let degree = (0..re.len()).rfind(is_present).unwrap_or(zeros);
    let sizes = || parts().flatten().map(|a| magnitude(a).max(0) as u64);
    limits::check_bits("a coefficient", sizes().max().unwrap_or(0))?;
    context.reserve(sizes().map(|bits| 48 + bits / 8).sum())?;
    let copy = |part: &[Integer]| {
        part[zeros..=degree].iter().map(|a| context.spend(50).map(|()| a.clone())).collect()
    };
    solve(context, Polynomial::exact(context, parts().map(copy).collect::<Result<_>>()?)?, zeros)
}

/// Solves the polynomial times the power of two that makes both its parts integral.
pub fn solve_doubles(context: &Context, re: &[f64], im: Option<&[f64]>) -> Result<Disks> {
    check(context, re.len(), im.map(<[_]>::len))?;
    for (name, part) in [("real", re), ("imaginary", im.unwrap_or_default())] {
        if let Some((k, a)) = part.iter().enumerate().find(|(_, a)| !a.is_finite()) {
            let message = format!("the {name} part of coefficient {k} is {a}, and must be finite");
            return Err(Error::InvalidArgument(message));
        }
    }
    let present = re.iter().chain(im.unwrap_or_default()).filter(|a| **a != 0.0);
    let exponents = present.map(|a| Dyadic::parts_of(*a).1);
    let grid = exponents.clone().min().unwrap_or(0);
    context.reserve(exponents.map(|exponent| 56 + (exponent - grid) as u64 / 8).sum())?;
    let convert = |part: &[f64]| -> Result<Vec<Integer>> {
        part.iter().map(|a| context.spend(100).map(|()| Dyadic::from_f64(*a).units(grid))).collect()
    };
    solve_integers(context, &convert(re)?, im.map(convert).transpose()?.as_deref())
}

/// `oracles` has one for the real parts, and may have one for the imaginary parts. The polynomial is theirs
/// times `x^zeros`.
pub fn solve_oracles(
    context: &Context,
    len: usize,
    oracles: Vec<Box<dyn Oracle>>,
    zeros: usize,
) -> Result<Disks> {
    check(context, len, None)?;
    solve(context, Polynomial::of_oracles(context, len, oracles)?, zeros)
}

/// Refuses lengths and options that do not fit the call.
fn check(context: &Context, len: usize, imaginary_len: Option<usize>) -> Result<()> {
    let options = context.options();
    limits::check_len(len)?;
    if let Some(other) = imaginary_len.filter(|&other| other != len) {
        return Err(Error::InvalidArgument(format!(
            "there are {len} real parts but {other} imaginary parts"
        )));
    }
    let refused = match options.method {
        _ if options.lo.is_some() || options.hi.is_some() => "a search interval".into(),
        _ if options.exact_rationals => "the option of exact rationals".into(),
        Method::Auto | Method::Hyperbolic | Method::Elliptic | Method::Aberth => return Ok(()),
        method => format!("the method {method}"),
    };
    Err(Error::Unsupported(format!("{refused} does not apply to complex roots")))
}

/// Isolates the roots of `x^zeros f` as the options ask.
fn solve(context: &Context, f: Polynomial, zeros: usize) -> Result<Disks> {
    let (real, mut roots, mut factors) = (f.is_real(), Vec::new(), Vec::new());
    let mut pending = vec![(f, 1, true)];
    while let Some((f, multiplicity, may_repeat)) = pending.pop() {
        match search(context, &f, may_repeat)? {
            Outcome::Factors(found) => pending.extend(found.into_iter().map(|(g, m)| (g, m, false))),
            Outcome::Disks(disks) => {
                roots.extend(disks.into_iter().map(|disk| Root {
                    disk,
                    factor: factors.len(),
                    multiplicity,
                }));
                factors.push(f);
            }
        }
    }
    if zeros > 0 {
        roots.push(Root { disk: Enclosure::ORIGIN, factor: 0, multiplicity: zeros });
    }
    if zeros > 0 || factors.len() > 1 {
        separate(context, &factors, &mut roots)?;
    }
    Disks::new(context, factors, roots, real)
}

/// A proved disk for every root, unless the polynomial turns out to have repeated factors.
fn search(context: &Context, f: &Polynomial, mut may_repeat: bool) -> Result<Outcome> {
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

/// Narrows the disks of coprime factors until none meets another.
fn separate(context: &Context, factors: &[Polynomial], roots: &mut [Root]) -> Result<()> {
    let mut gain = 16;
    loop {
        let pairs = overlaps(context, &roots.iter().map(|root| &root.disk).collect::<Vec<_>>())?;
        let wider = |&(i, j): &(usize, usize)| {
            if roots[i].disk.log_radius > roots[j].disk.log_radius { i } else { j }
        };
        let mut crowded: Vec<usize> = pairs.iter().map(wider).collect();
        if crowded.is_empty() {
            return Ok(());
        }
        crowded.sort_unstable();
        crowded.dedup();
        for i in crowded {
            let Root { disk, factor, .. } = &mut roots[i];
            narrow(context, &factors[*factor], disk, disk.log_radius - gain)?;
        }
        gain += gain / 2;
    }
}
