//! From a caller's polynomial to its result: the checks, the root at 0, and what the options ask for.

use super::merge::{self, Sources};
use super::range::Range;
use super::root::RootList;
use super::roots::{Factors, Roots};
use super::search::{Known, search, search_factors};
use crate::algebra;
use crate::control::{Context, Error, Result};
use crate::source::{Factor, Integers, Source};
use rug::Integer;
use std::sync::Arc;

/// Isolates the real roots of an integer polynomial as the options ask.
#[inline]
pub fn solve_integers(context: &Context, coefficients: &[Integer]) -> Result<Roots> {
    let mut roots = Roots::empty();
    solve_integers_into(context, coefficients, &mut roots).map(|()| roots)
}

/// The same, into a result that is [empty](Roots::empty). At degree 3, to move a result would take a third of the time.
#[inline]
pub fn solve_integers_into(context: &Context, coefficients: &[Integer], result: &mut Roots) -> Result<()> {
    let (zeros, coefficients) = strip(context, coefficients)?;
    match (locate(context, &Integers::new(coefficients), zeros, &mut result.roots)?, &mut result.factors) {
        (Some(sources), factors) => *factors = Factors::Several(sources),
        (None, Factors::One(packed)) if !result.roots.is_empty() => packed.fill(context, coefficients)?,
        _ => {}
    }
    complete(context, result)
}

/// Isolates the real roots of `x^zeros source` as the options ask. The source's constant term must
/// not be known to be zero.
pub fn solve(context: &Context, source: Arc<dyn Source>, zeros: usize) -> Result<Roots> {
    let mut roots = RootList::new();
    let sources = locate(context, &*source, zeros, &mut roots)?.unwrap_or_else(|| vec![source]);
    finish(context, roots, Factors::Several(sources))
}

/// As [`solve_integers`], but every root is given with the square-free factor that it belongs to.
pub fn solve_by_factors(context: &Context, coefficients: &[Integer]) -> Result<Roots> {
    let (zeros, coefficients) = strip(context, coefficients)?;
    let (factors, mut roots) = (Integers::square_free_factors(context, coefficients)?, RootList::new());
    let sources = search_factors(context, factors, &Range::of(context.options()), &mut roots)?;
    finish_with_zero(context, roots, sources, zeros)
}

/// The result for `x^zeros` times powers of coprime factors, from the ascending roots of each. They
/// include all those in the search interval.
pub fn assemble(context: &Context, found: Vec<(Factor, RootList)>, zeros: usize) -> Result<Roots> {
    let (range, mut roots) = (Range::of(context.options()), RootList::new());
    let (factors, lists): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    let mut lists = lists.into_iter();
    let sources = merge::gather(context, factors, &mut roots, |source, own| {
        *own = lists.next().unwrap_or_default();
        merge::clip(context, source, 0, &range, own)
    })?;
    finish_with_zero(context, roots, sources, zeros)
}

/// The number of distinct real roots in the search interval.
pub fn count_integers(context: &Context, coefficients: &[Integer]) -> Result<usize> {
    let (zeros, coefficients) = strip(context, coefficients)?;
    let mut roots = RootList::new();
    locate(context, &Integers::new(coefficients), zeros, &mut roots)?;
    Ok(roots.len())
}

fn finish_with_zero(
    context: &Context,
    mut roots: RootList,
    mut sources: Sources,
    zeros: usize,
) -> Result<Roots> {
    merge::insert_zero(&Range::of(context.options()), zeros, &mut roots);
    if sources.is_empty() {
        // A root at 0 has a factor too.
        sources.push(Arc::new(Integers::new(vec![Integer::from(1)])));
    }
    finish(context, roots, Factors::Several(sources))
}

fn finish(context: &Context, roots: RootList, factors: Factors) -> Result<Roots> {
    let mut roots = Roots::new(roots, factors);
    complete(context, &mut roots).map(|()| roots)
}

/// Does what the options ask beyond isolation, and records the statistics.
#[inline]
fn complete(context: &Context, roots: &mut Roots) -> Result<()> {
    let options = context.options();
    if options.exact_rationals || options.precision.is_some() {
        roots.polish(context, options.exact_rationals, options.precision)?;
    }
    roots.statistics = context.statistics();
    Ok(())
}

/// Checks the limits, and takes off zero leading coefficients and the power of x, whose exponent it gives.
#[inline]
fn strip<'a>(context: &Context, coefficients: &'a [Integer]) -> Result<(usize, &'a [Integer])> {
    algebra::check_size(context, coefficients)?;
    let coefficients = algebra::trim(coefficients);
    let zeros = coefficients.iter().position(|a| a.cmp0().is_ne()).ok_or(Error::ZeroPolynomial)?;
    Ok((zeros, &coefficients[zeros..]))
}

/// Finds the roots of `x^zeros source` in the search interval. If they belong to factors of the
/// source, and not to the source itself, it returns those.
#[inline]
fn locate(
    context: &Context,
    source: &dyn Source,
    zeros: usize,
    roots: &mut RootList,
) -> Result<Option<Sources>> {
    let range = Range::of(context.options());
    let sources = search(context, source, &range, Known::default(), roots)?;
    merge::insert_zero(&range, zeros, roots);
    Ok(sources)
}
