//! From a polynomial to its result: the root at 0, repeated roots, and the search interval.

use super::refine::{compare, narrow};
use super::root::{Place, Root, RootList};
use super::roots::{Factors, Functions, Roots};
use super::search::{choose, search};
use crate::arith::{Sign, magnitude};
use crate::control::{Context, Error, Result, limits};
use crate::poly::exact;
use crate::source::{Factor, Function, Integers, Source};
use rug::Integer;
use std::cmp::Ordering;
use std::sync::Arc;

/// Isolates the real roots of an integer polynomial as the options ask.
#[inline]
pub fn solve_integers(context: &Context, coefficients: &[Integer]) -> Result<Roots> {
    let (zeros, coefficients) = strip(context, coefficients)?;
    let mut roots = RootList::new();
    let factors = match locate(context, &Integers::new(coefficients), zeros, &mut roots)? {
        Some(sources) => Factors::Several(sources),
        None if roots.is_empty() => Factors::one(&[]),
        None => Factors::one(coefficients),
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
    limits::check_len(coefficients.len())?;
    let coefficients = exact::trim(coefficients);
    let zeros = coefficients.iter().position(|a| a.cmp0().is_ne()).ok_or(Error::ZeroPolynomial)?;
    let sizes = coefficients.iter().map(|a| magnitude(a).max(0) as u64);
    let (largest, total) = sizes.fold((0, 0), |(largest, total), bits| (bits.max(largest), total + bits));
    limits::check_bits("a coefficient", largest)?;
    context.reserve(total / 8)?;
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
    let options = context.options();
    let mut sources = None;
    if source.degree() == 0 {
        let method = choose(options.method)?;
        context.record(|statistics| statistics.method = method);
    } else if let Some(factors) = search(context, source, roots)? {
        sources = Some(locate_factors(context, factors, roots)?);
    } else {
        clip(context, source, roots)?;
    }
    if zeros > 0
        && options.lo.as_ref().is_none_or(|lo| *lo <= 0)
        && options.hi.as_ref().is_none_or(|hi| *hi >= 0)
    {
        // No interval touches 0, as the two sides are searched apart.
        let zero =
            Root { multiplicity: zeros as u32, ..Root::new(Place::Exact(Box::default()), Sign::Positive) };
        let index = roots.partition_point(|root| root.order(&zero) == Some(Ordering::Less));
        roots.insert(index, zero);
    }
    Ok(sources)
}

fn locate_factors(
    context: &Context,
    factors: Vec<Factor>,
    roots: &mut RootList,
) -> Result<Vec<Arc<dyn Source>>> {
    let functions = Functions::new(factors.iter().map(|(source, _)| source.clone()));
    for (index, (source, multiplicity)) in factors.iter().enumerate() {
        let mut found = RootList::new();
        if search(context, &**source, &mut found)?.is_some() {
            return Err(Error::Internal("a square-free factor has a repeated root".into()));
        }
        clip(context, &**source, &mut found)?;
        for root in &mut found {
            (root.factor, root.multiplicity) = (index as u32, *multiplicity as u32);
        }
        *roots = merge(context, &functions, std::mem::take(roots), found)?;
    }
    Ok(factors.into_iter().map(|(source, _)| source).collect())
}

/// Merges the roots of coprime factors, narrowing those that overlap until they do not.
fn merge(context: &Context, functions: &Functions, first: RootList, second: RootList) -> Result<RootList> {
    let (mut first, mut second) = (first.into_iter().peekable(), second.into_iter().peekable());
    let (mut merged, mut bits) = (RootList::new(), 1);
    while let (Some(a), Some(b)) = (first.peek_mut(), second.peek_mut()) {
        if let Some(order) = a.order(b) {
            merged.extend(if order.is_lt() { first.next() } else { second.next() });
            bits = 1;
            continue;
        }
        let width = |root: &Root| root.span().ok().map(|span| span.width());
        let wider = if width(a) >= width(b) { a } else { b };
        narrow(context, functions.of(wider), wider, bits)?;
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
