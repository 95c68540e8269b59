//! Sorting by comparisons that may fail, and short rationals between neighbours.

use crate::algebraic::{Abscissa, Algebraic};
use crate::arith::{Dyadic, magnitude};
use crate::control::{Context, Precision, Result};
use crate::real::root::Root;
use rug::Rational;
use std::cmp::Ordering;

/// The index of an item that is equal, or else as an error that of the gap where it would be.
pub type Position = std::result::Result<usize, usize>;

/// As the standard binary search, on the indices below `len`. `order` compares the item there with the one sought.
pub fn find(len: usize, mut order: impl FnMut(usize) -> Result<Ordering>) -> Result<Position> {
    let (mut lo, mut hi) = (0, len);
    while lo < hi {
        let middle = lo + (hi - lo) / 2;
        match order(middle)? {
            Ordering::Less => lo = middle + 1,
            Ordering::Equal => return Ok(Ok(middle)),
            Ordering::Greater => hi = middle,
        }
    }
    Ok(Err(lo))
}

/// The items in ascending order, with only the first of any that are equal.
pub fn sorted<T>(
    context: &Context,
    items: impl IntoIterator<Item = T>,
    mut order: impl FnMut(&mut T, &mut T) -> Result<Ordering>,
) -> Result<Vec<T>> {
    let mut sorted = Vec::<T>::new();
    for mut item in items {
        context.spend(50 + sorted.len())?;
        if let Err(place) = find(sorted.len(), |k| order(&mut sorted[k], &mut item))? {
            sorted.insert(place, item);
        }
    }
    Ok(sorted)
}

/// The distinct values in ascending order, each with the labels of all that equal it. Of equal values, one with the
/// shortest polynomial stands for all.
pub fn merged<T>(context: &Context, items: Vec<(Abscissa, T)>) -> Result<Vec<(Abscissa, Vec<T>)>> {
    context.reserve(400 * items.len() as u64)?;
    // The doubles only bring the items nearly into order, so that most need one exact comparison.
    let guess =
        |x: &Abscissa| x.root().span().map_or_else(Rational::to_f64, |span| span.lo.to_rational().to_f64());
    let mut keyed = Vec::with_capacity(items.len());
    for item in items {
        context.spend(300)?;
        keyed.push((guess(&item.0), item));
    }
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut merged = Vec::<(Abscissa, Vec<T>)>::new();
    for (_, (x, label)) in keyed {
        context.spend(100)?;
        let order = |k: usize| {
            merged[k].0.root().order(x.root()).map_or_else(|| merged[k].0.x.order(context, &x.x), Ok)
        };
        let place = match merged
            .len()
            .checked_sub(1)
            .map(|last| order(last).map(|order| (last, order)))
            .transpose()?
        {
            None | Some((_, Ordering::Less)) => Err(merged.len()),
            Some((last, Ordering::Equal)) => Ok(last),
            Some((last, Ordering::Greater)) => find(last, order)?,
        };
        match place {
            Err(place) => merged.insert(place, (x, vec![label])),
            Ok(place) => {
                merged[place].1.push(label);
                if x.degree() < merged[place].0.degree() {
                    merged[place].0 = x;
                }
            }
        }
    }
    Ok(merged)
}

/// A short dyadic number in the middle half of the gap between two rationals. `None` is unbounded.
pub fn inside(lo: Option<Rational>, hi: Option<Rational>) -> Rational {
    match (lo, hi) {
        (None, None) => Rational::new(),
        (None, Some(hi)) => -inside(Some(-hi), None),
        (Some(lo), None) => (lo.clone().abs() / 4u32 + lo).floor() + 2u32,
        (Some(lo), Some(hi)) => {
            // The width is above 2^(size - 1), so the grid is below a quarter of it.
            let width = Rational::from(&hi - &lo);
            let (size, middle) = (magnitude(width.numer()) - magnitude(width.denom()), (lo + hi) >> 1u32);
            Dyadic::floor_of_ratio(middle.numer(), middle.denom(), size - 3).to_rational()
        }
    }
}

/// The same between two roots whose closed intervals are disjoint.
pub fn between_roots(lo: Option<&Root>, hi: Option<&Root>) -> Rational {
    inside(lo.map(|root| root.ends().1), hi.map(|root| root.ends().0))
}

/// A short dyadic number strictly between two numbers, of which `lo` is the less.
pub fn between(context: &Context, lo: Option<&Algebraic>, hi: Option<&Algebraic>) -> Result<Rational> {
    let mut bits = 16;
    loop {
        let [lo, hi] = [lo, hi].map(|x| x.map(|x| x.place(context, Precision::Absolute(bits))).transpose());
        let (lo, hi) = (lo?, hi?);
        if lo.as_ref().zip(hi.as_ref()).is_none_or(|(lo, hi)| lo.order(hi).is_some()) {
            return Ok(between_roots(lo.as_ref(), hi.as_ref()));
        }
        bits *= 2;
    }
}

/// The neighbours below and above gap `k` of a list. Gap 0 lies below the first item.
pub fn around<T>(items: &[T], k: usize) -> [Option<&T>; 2] {
    [k.checked_sub(1).map(|below| &items[below]), items.get(k)]
}
