//! From a polynomial to its result: the root at 0, repeated roots, and the search interval.

use super::packed::Packed;
use super::refine::{compare, narrow_wider};
use super::root::{Root, RootList};
use super::roots::{Factors, Functions, Roots};
use super::search::{choose, search};
use crate::algebra;
use crate::control::{Context, Error, Result};
use crate::source::{Factor, Function, Integers, Source};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::sync::Arc;

/// The bits by which overlapping roots are narrowed at first. Fewer take more rounds, and more make longer ends.
const FIRST_NARROWING: i64 = 5;

/// Isolates the real roots of an integer polynomial as the options ask.
#[inline]
pub fn solve_integers(context: &Context, coefficients: &[Integer]) -> Result<Roots> {
    let (zeros, coefficients) = strip(context, coefficients)?;
    let mut roots = RootList::new();
    let factors = match locate(context, &Integers::new(coefficients), zeros, &mut roots)? {
        Some(sources) => Factors::Several(sources),
        None => Factors::One(Packed::new(context, if roots.is_empty() { &[] } else { coefficients })?),
    };
    finish(context, Roots { roots, factors, statistics: context.statistics() })
}

/// Isolates the real roots of `x^zeros source` as the options ask. The source's constant term must
/// not be known to be zero.
pub fn solve(context: &Context, source: Arc<dyn Source>, zeros: usize) -> Result<Roots> {
    let mut roots = RootList::new();
    let sources = locate(context, &*source, zeros, &mut roots)?.unwrap_or_else(|| vec![source]);
    finish(context, Roots { roots, factors: Factors::Several(sources), statistics: context.statistics() })
}

/// As [`solve_integers`], but every root is given with the square-free factor that it belongs to.
pub fn solve_by_factors(context: &Context, coefficients: &[Integer]) -> Result<Roots> {
    let (zeros, coefficients) = strip(context, coefficients)?;
    let factors = Integers::square_free_factors(context, coefficients)?;
    assemble(context, search_factors(context, factors)?, zeros)
}

/// The result for `x^zeros` times powers of coprime factors, from the roots of each as [`search`] gives them.
pub fn assemble(context: &Context, found: Vec<(Factor, RootList)>, zeros: usize) -> Result<Roots> {
    let mut roots = RootList::new();
    let mut sources = gather(context, found, &mut roots)?;
    insert_zero(context, zeros, &mut roots);
    if sources.is_empty() {
        // A root at 0 has a factor too.
        sources.push(Arc::new(Integers::new(vec![Integer::from(1)])));
    }
    finish(context, Roots { roots, factors: Factors::Several(sources), statistics: context.statistics() })
}

/// The number of distinct real roots in the search interval.
pub fn count_integers(context: &Context, coefficients: &[Integer]) -> Result<usize> {
    let (zeros, coefficients) = strip(context, coefficients)?;
    let mut roots = RootList::new();
    locate(context, &Integers::new(coefficients), zeros, &mut roots)?;
    Ok(roots.len())
}

#[inline]
fn finish(context: &Context, mut roots: Roots) -> Result<Roots> {
    let options = context.options();
    if options.exact_rationals || options.precision.is_some() {
        roots.polish(context, options.exact_rationals, options.precision)?;
        roots.statistics = context.statistics();
    }
    Ok(roots)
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
) -> Result<Option<Vec<Arc<dyn Source>>>> {
    let mut sources = None;
    if source.degree() == 0 {
        let method = choose(context.options().method)?;
        context.record(|statistics| statistics.method = method);
    } else if let Some(factors) = search(context, source, roots)? {
        sources = Some(gather(context, search_factors(context, factors)?, roots)?);
    } else {
        clip(context, source, roots)?;
    }
    insert_zero(context, zeros, roots);
    Ok(sources)
}

/// No interval touches 0, as the two sides are searched apart.
#[inline]
fn insert_zero(context: &Context, multiplicity: usize, roots: &mut RootList) {
    let (lo, hi) = (&context.options().lo, &context.options().hi);
    if multiplicity > 0 && lo.as_ref().is_none_or(|lo| *lo <= 0) && hi.as_ref().is_none_or(|hi| *hi >= 0) {
        let zero = Root { multiplicity: multiplicity as u32, ..Root::exact(Rational::new()) };
        let index = roots.partition_point(Root::is_negative);
        roots.insert(index, zero);
    }
}

fn search_factors(context: &Context, factors: Vec<Factor>) -> Result<Vec<(Factor, RootList)>> {
    let search_one = |factor: Factor| {
        let mut roots = RootList::new();
        match search(context, &*factor.0, &mut roots)? {
            None => Ok((factor, roots)),
            Some(_) => Err(Error::Internal("a square-free factor has a repeated root".into())),
        }
    };
    factors.into_iter().map(search_one).collect()
}

/// Puts the roots of the factors that lie in the search interval into one list, and returns the factors.
fn gather(
    context: &Context,
    found: Vec<(Factor, RootList)>,
    roots: &mut RootList,
) -> Result<Vec<Arc<dyn Source>>> {
    let sources: Vec<_> = found.iter().map(|((source, _), _)| source.clone()).collect();
    let functions = Functions::new(sources.iter().cloned());
    for (index, ((source, multiplicity), mut own)) in found.into_iter().enumerate() {
        clip(context, &*source, &mut own)?;
        for root in &mut own {
            (root.factor, root.multiplicity) = (index as u32, multiplicity as u32);
        }
        *roots = merge(context, &functions, std::mem::take(roots), own)?;
    }
    Ok(sources)
}

/// Merges the roots of coprime factors, narrowing those that overlap until they do not.
fn merge(context: &Context, functions: &Functions, first: RootList, second: RootList) -> Result<RootList> {
    let (mut first, mut second) = (first.into_iter().peekable(), second.into_iter().peekable());
    let (mut merged, mut bits) = (RootList::new(), FIRST_NARROWING);
    while let (Some(a), Some(b)) = (first.peek_mut(), second.peek_mut()) {
        if let Some(order) = a.order(b) {
            merged.extend(if order.is_lt() { first.next() } else { second.next() });
            bits = FIRST_NARROWING;
            continue;
        }
        narrow_wider(context, [(functions.of(a), a), (functions.of(b), b)], bits)?;
        bits += 1 + bits / 2;
    }
    merged.extend(first.chain(second));
    Ok(merged)
}

/// Drops the roots outside the search interval, and brings the intervals of the rest inside it.
#[inline]
fn clip(context: &Context, source: &dyn Source, roots: &mut RootList) -> Result<()> {
    let (lo, hi) = (&context.options().lo, &context.options().hi);
    if roots.is_empty() || (lo.is_none() && hi.is_none()) {
        return Ok(());
    }
    let estimates = Function::estimates_of(source);
    let f = Function::new(source, &estimates);
    for mut root in std::mem::take(roots) {
        let mut is = |order, end: &Option<_>| match end {
            Some(end) => compare(context, f, &mut root, end).map(|found| found == order),
            None => Ok(false),
        };
        if !is(Ordering::Less, lo)? && !is(Ordering::Greater, hi)? {
            roots.push(root);
        }
    }
    Ok(())
}
