//! Lists of roots: how those of several factors become one, and how one is cut to a range.

use super::range::Range;
use super::refine::{compare, narrow_wider};
use super::root::{Root, RootList};
use super::roots::Functions;
use crate::control::{Context, Result};
use crate::source::{Factor, Function, Source};
use rug::Rational;
use std::cell::LazyCell;
use std::cmp::Ordering;
use std::sync::Arc;

/// The bits by which overlapping roots are narrowed at first. Fewer take more rounds, and more make longer ends.
const FIRST_NARROWING: i64 = 5;

/// The nanoseconds that it takes to compare a root with another, or with a number.
const ROOT_COST: usize = 100;

/// The polynomials that the roots of a list refer to, by [`Root::factor`].
pub type Sources = Vec<Arc<dyn Source>>;

/// Puts the roots of coprime factors into one list. `find` gives those of one factor, in ascending order.
pub fn gather(
    context: &Context,
    factors: Vec<Factor>,
    roots: &mut RootList,
    mut find: impl FnMut(&dyn Source, &mut RootList) -> Result<()>,
) -> Result<Sources> {
    let functions = LazyCell::new(|| Functions::new(factors.iter().map(|(source, _)| source.clone())));
    for (index, (source, multiplicity)) in factors.iter().enumerate() {
        let mut own = RootList::new();
        find(&**source, &mut own)?;
        for root in &mut own {
            (root.factor, root.multiplicity) = (index as u32, *multiplicity as u32);
        }
        *roots = merge(context, |root| functions.of(root), std::mem::take(roots), own)?;
    }
    drop(functions);
    Ok(factors.into_iter().map(|(source, _)| source).collect())
}

/// Merges two ascending lists that have no root in common.
pub fn merge<'a>(
    context: &Context,
    function_of: impl Fn(&Root) -> Function<'a>,
    first: RootList,
    second: RootList,
) -> Result<RootList> {
    if first.is_empty() || second.is_empty() {
        return Ok(if first.is_empty() { second } else { first });
    }
    let mut merged = RootList::with_capacity(first.len() + second.len());
    let (mut first, mut second) = (first.into_iter().peekable(), second.into_iter().peekable());
    while let (Some(a), Some(b)) = (first.peek_mut(), second.peek_mut()) {
        merged.extend(if separate(context, &function_of, a, b)?.is_lt() {
            first.next()
        } else {
            second.next()
        });
    }
    merged.extend(first.chain(second));
    Ok(merged)
}

/// Narrows two different roots until their closed intervals are disjoint, and gives their order.
#[inline]
pub fn separate<'a>(
    context: &Context,
    function_of: impl Fn(&Root) -> Function<'a>,
    a: &mut Root,
    b: &mut Root,
) -> Result<Ordering> {
    let mut bits = FIRST_NARROWING;
    loop {
        context.spend(ROOT_COST)?;
        if let Some(order) = a.order(b) {
            return Ok(order);
        }
        narrow_wider(context, [(function_of(a), a), (function_of(b), b)], bits)?;
        bits += 1 + bits / 2;
    }
}

/// Of the roots that refer to `factor`, which is `source`, drops those outside the range, and brings the
/// intervals of the rest inside it.
#[inline]
pub fn clip(
    context: &Context,
    source: &dyn Source,
    factor: usize,
    range: &Range,
    roots: &mut RootList,
) -> Result<()> {
    if range.is_whole() || roots.is_empty() {
        Ok(())
    } else {
        clip_some(context, source, factor, range, roots)
    }
}

fn clip_some(
    context: &Context,
    source: &dyn Source,
    factor: usize,
    range: &Range,
    roots: &mut RootList,
) -> Result<()> {
    let estimates = LazyCell::new(|| Function::estimates_of(source));
    // From each end, it goes on only until one root is inside.
    for (end, outside) in [(&range.lo, Ordering::Less), (&range.hi, Ordering::Greater)] {
        let Some(end) = end else { continue };
        let mut dropped = Vec::new();
        for step in 0..roots.len() {
            let index = if outside.is_lt() { step } else { roots.len() - 1 - step };
            if roots[index].factor as usize == factor {
                context.spend(ROOT_COST)?;
                if compare(context, Function::new(source, &estimates), &mut roots[index], end)? != outside {
                    break;
                }
                dropped.push(index);
            }
        }
        dropped.sort_unstable();
        let mut indices = 0..;
        roots.retain(|_| indices.next().is_some_and(|index| dropped.binary_search(&index).is_err()));
    }
    Ok(())
}

/// Adds the root 0, if it has a multiplicity and lies in the range, to a list whose intervals do not hold it.
#[inline]
pub fn insert_zero<'r>(range: &Range, multiplicity: usize, roots: &'r mut RootList) -> Option<&'r mut Root> {
    if multiplicity == 0 || !range.holds_zero() {
        return None;
    }
    let index = roots.partition_point(Root::is_negative);
    roots.insert(index, Root { multiplicity: multiplicity as u32, ..Root::exact(Rational::new()) });
    Some(&mut roots[index])
}
