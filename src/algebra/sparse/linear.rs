//! Operations that take one pass over the terms.

use super::coefficient::Coefficient;
use super::order::{compare, sort};
use super::poly::{MPoly, Row, zero_row};
use crate::control::{Context, Result};
use smallvec::SmallVec;
use std::cmp::Ordering;

/// `a + b`, or `a - b` if `negated`.
pub fn combine(context: &Context, a: &MPoly, b: &MPoly, negated: bool) -> Result<MPoly> {
    context.reserve(a.bytes() + b.bytes())?;
    let (mut sum, mut i, mut j) = (MPoly::with_capacity(a.variables(), a.len() + b.len()), 0, 0);
    while i < a.len() || j < b.len() {
        let order = match (i < a.len(), j < b.len()) {
            (true, true) => compare(a.row(i), b.row(j)),
            (first, second) => first.cmp(&second),
        };
        let second = || b.coefficients()[j].clone().negated_if(negated);
        let (c, row) = match order {
            Ordering::Greater => (a.coefficients()[i].clone(), a.row(i)),
            Ordering::Less => (second(), b.row(j)),
            Ordering::Equal => (second().plus(&a.coefficients()[i]), a.row(i)),
        };
        sum.grow(context, c, row.iter().copied())?;
        (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
    }
    Ok(sum)
}

/// `-f` if `negate`, and otherwise `f`.
pub fn negated_if(context: &Context, f: MPoly, negate: bool) -> Result<MPoly> {
    if negate { f.map(context, |c| Ok(c.clone().negated_if(true))) } else { Ok(f) }
}

/// The terms that `change` keeps, each with the coefficient that it gives, and with its exponent of
/// `variable` lowered by `drop`.
fn select(
    context: &Context,
    f: &MPoly,
    variable: usize,
    drop: u32,
    change: impl Fn(&Coefficient, u32) -> Option<Coefficient>,
) -> Result<MPoly> {
    let mut result = MPoly::with_capacity(f.variables(), f.len().min(16));
    for (c, row) in f.iter() {
        context.spend(3)?;
        if let Some(c) = change(c, row[variable]) {
            result.grow(context, c, lowered(row, variable, drop))?;
        }
    }
    Ok(result)
}

#[inline]
fn lowered(row: &[u32], variable: usize, drop: u32) -> impl Iterator<Item = u32> {
    row.iter().enumerate().map(move |(v, &e)| if v == variable { e - drop } else { e })
}

pub fn derivative(context: &Context, f: &MPoly, variable: usize) -> Result<MPoly> {
    select(context, f, variable, 1, |c, e| (e > 0).then(|| c.times(&i64::from(e).into())))
}

/// The coefficient of `variable^power`.
pub fn coefficient(context: &Context, f: &MPoly, variable: usize, power: u32) -> Result<MPoly> {
    select(context, f, variable, power, |c, e| (e == power).then(|| c.clone()))
}

/// `f` without its terms of the highest degree in `variable`.
pub fn reductum(context: &Context, f: &MPoly, variable: usize) -> Result<MPoly> {
    select(context, f, variable, 0, |c, e| (e < f.degrees()[variable]).then(|| c.clone()))
}

/// The non-zero coefficients in `variable`, each after its power, from the highest down.
pub fn coefficients(context: &Context, f: &MPoly, variable: usize) -> Result<Vec<(u32, MPoly)>> {
    context.reserve(f.bytes() + 16 * f.len() as u64)?;
    let mut order: SmallVec<[(u32, usize); 32]> = f.rows().map(|row| row[variable]).zip(0..).collect();
    if f.occurring().next_back() != Some(variable) {
        sort(context, &mut order, |x, y| y.0.cmp(&x.0).then(x.1.cmp(&y.1)))?;
    }
    let mut parts = Vec::with_capacity(f.len().min(f.degrees()[variable] as usize + 1).min(64));
    for run in order.chunk_by(|x, y| x.0 == y.0) {
        context.reserve(f.bytes() + 400 * parts.len() as u64)?;
        let (power, mut part) = (run[0].0, MPoly::with_capacity(f.variables(), run.len()));
        for &(_, term) in run {
            part.grow(context, f.coefficients()[term].clone(), lowered(f.row(term), variable, power))?;
        }
        parts.push((power, part));
    }
    Ok(parts)
}

/// The exponents of the largest monomial that divides `f`, which is not zero.
#[inline]
pub fn lowest(context: &Context, f: &MPoly) -> Result<Row> {
    let mut lowest = zero_row(f.variables());
    lowest.copy_from_slice(f.row(f.len() - 1));
    for row in f.rows().rev().skip(1) {
        context.spend(row.len())?;
        if lowest.iter_mut().zip(row).fold(0, |any, (low, &e)| (*low = e.min(*low), any | *low).1) == 0 {
            break;
        }
    }
    Ok(lowest)
}

/// `f` with `change(v, e)` for each exponent e of each variable v. It must increase strictly with e.
pub fn with_exponents(context: &Context, f: &MPoly, change: impl Fn(usize, u32) -> u32) -> Result<MPoly> {
    context.reserve(f.bytes())?;
    let mut result = MPoly::with_capacity(f.variables(), f.len());
    for (c, row) in f.iter() {
        result.grow(context, c.clone(), row.iter().enumerate().map(|(v, &e)| change(v, e)))?;
    }
    Ok(result)
}

/// The quotient by one term, if it is exact.
pub fn over_term(context: &Context, a: &MPoly, c: &Coefficient, shift: &[u32]) -> Result<Option<MPoly>> {
    context.reserve(a.bytes())?;
    let mut quotient = MPoly::with_capacity(a.variables(), a.len());
    for (d, row) in a.iter() {
        context.spend(2 * d.cost(c))?;
        let Some(d) = d.over(c).filter(|_| row.iter().zip(shift).all(|(x, y)| x >= y)) else {
            return Ok(None);
        };
        quotient.grow(context, d, row.iter().zip(shift).map(|(x, y)| x - y))?;
    }
    Ok(Some(quotient))
}

/// The gcd of `start` and all the coefficients, which is not negative.
pub fn integer_content(context: &Context, f: &MPoly, start: Coefficient) -> Result<Coefficient> {
    // Starting from the shortest coefficient keeps every gcd short.
    let shortest = if f.bits() < 64 { None } else { f.coefficients().iter().min_by_key(|c| c.limbs()) };
    let negative = start.is_negative();
    let mut content = start.negated_if(negative);
    for c in shortest.into_iter().chain(f.coefficients()) {
        if content == Coefficient::ONE {
            break;
        }
        content = content.gcd(context, c)?;
    }
    Ok(content)
}
