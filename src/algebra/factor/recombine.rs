//! From local factors to irreducible factors over Z, by van Hoeij's method.
//!
//! Two local factors are in one *class* if every row of the lattice has the same entry for both. The rows
//! span the vectors of the irreducible factors, so each of those is made of whole classes. The guess for a class
//! is the primitive part of its product times the leading coefficient of f. The prime does not divide that
//! coefficient, so the guess has just the local factors of the class, at any precision. If it divides f, it is
//! therefore irreducible, and so is what is left once only one class is.

use super::super::basic::{bits, copy, primitive_part};
use super::super::divide::divide;
use super::columns::{self, Columns, SPARE_BITS};
use super::exact;
use super::hensel::Lifting;
use super::lattice::{Lattice, Outcome};
use super::small::{Poly, SmallField};
use crate::control::{Context, Result};
use rug::Integer;

/// Some irreducible factors of a polynomial, and the quotient by them.
pub struct Split {
    pub factors: Vec<Vec<Integer>>,
    pub rest: Vec<Integer>,
    /// The places of the local factors of `rest`, or none if that is irreducible too.
    pub unsettled: Vec<usize>,
}

/// Splits `f`, wholly or by so much that a fresh start with the rest pays. It has two or more local factors.
/// The lattice is reduced in doubles first if `in_doubles`.
pub fn split(
    context: &Context,
    f: &[Integer],
    field: SmallField,
    local: &[Poly],
    in_doubles: bool,
) -> Result<Split> {
    // The lattice needs bits to spare in the best column. A factor is seldom longer than the worst column's
    // bound. The first precision is enough for the one, and doubles to what is likely enough for the other.
    let bounds = columns::bounds(f);
    let least = bounds[0].min(bounds[bounds.len() - 1]) + SPARE_BITS + local.len();
    let likely = least.max(bounds.iter().copied().max().unwrap_or(0));
    let mut lifting = Lifting::new(context, f, field, local, likely.div_ceil(1 << (likely / least).ilog2()))?;
    let mut lattice = None;
    if in_doubles {
        let singles: Vec<_> = (0..local.len()).map(|i| vec![i]).collect();
        if let Some(split) = try_classes(context, &lifting, singles)? {
            return Ok(split);
        }
        lattice = Some(Lattice::new(context, local.len())?);
    }
    loop {
        let mut columns = Columns::new(&lifting, &bounds);
        let found = match &mut lattice {
            Some(lattice) => search(context, &lifting, lattice, &mut columns, likely)?,
            None => {
                let rows = exact::rows(context, local.len(), columns, &lifting.modulus)?;
                Ok(try_classes(context, &lifting, classes(context, &rows, local.len())?)?)
            }
        };
        match found {
            Ok(Some(split)) => return Ok(split),
            Ok(None) => lifting.double(context)?,
            Err(Stalled) => lattice = None,
        }
    }
}

struct Stalled;

/// Feeds columns until the classes give factors, or more precision is needed.
fn search(
    context: &Context,
    lifting: &Lifting,
    lattice: &mut Lattice,
    columns: &mut Columns,
    likely: usize,
) -> Result<std::result::Result<Option<Split>, Stalled>> {
    let (mut is_new, mut is_plausible) = (true, false);
    while let Some(column) = columns.next(context)? {
        let outcome = lattice.feed(context, &column, &lifting.modulus)?;
        if outcome == Outcome::Stalled {
            return Ok(Err(Stalled));
        }
        if std::mem::take(&mut is_new) || outcome == Outcome::Used {
            let classes = classes(context, lattice.rows(), lifting.factors().len())?;
            is_plausible = classes.len() <= lattice.rows().len();
            if let Some(split) = try_classes(context, lifting, classes)? {
                return Ok(Ok(Some(split)));
            }
        }
        if outcome == Outcome::Useless && is_plausible && bits(&lifting.modulus.0) < likely {
            break;
        }
    }
    Ok(Ok(None))
}

/// The classes of the first `count` coordinates.
fn classes<T: PartialOrd>(context: &Context, rows: &[Vec<T>], count: usize) -> Result<Vec<Vec<usize>>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for i in 0..count {
        context.spend(30 + classes.len() * (2 + rows.len() / 4))?;
        match classes.iter_mut().find(|class| rows.iter().all(|row| row[class[0]] == row[i])) {
            Some(class) => class.push(i),
            None => classes.push(vec![i]),
        }
    }
    Ok(classes)
}

/// Divides by the classes that are factors, if those are all but one, or hold a quarter of the local factors.
///
/// For a true factor g, the leading coefficient of f times the product of the local factors is a multiple of
/// g, whose constant term divides that of f times the leading coefficient.
fn try_classes(context: &Context, lifting: &Lifting, mut classes: Vec<Vec<usize>>) -> Result<Option<Split>> {
    let (f, local, ring) = (lifting.f, lifting.factors(), &lifting.modulus);
    let product = |class: &[usize], most_len: usize| {
        let mut product = vec![f[f.len() - 1].clone()];
        for &i in class {
            product =
                ring.product(context, &product, &local[i], most_len.min(product.len() + local[i].len() - 1))?;
        }
        product.iter_mut().try_for_each(|c| ring.balance(context, c)).map(|()| product)
    };
    let is_enough = |others: &[Vec<usize>]| others.len() <= 1 || 4 * others.concat().len() <= 3 * local.len();
    classes.sort_by_key(|class| class.iter().map(|&i| local[i].len() - 1).sum::<usize>());
    let (ends, mut likely, mut others) = (Integer::from(&f[0] * &f[f.len() - 1]), Vec::new(), Vec::new());
    for class in classes {
        context.spend(4 * ring.cost() + 10 * ends.as_limbs().len())?;
        if ends.is_divisible(&product(&class, 1)?[0]) { likely.push(class) } else { others.push(class) }
    }
    if !is_enough(&others) {
        return Ok(None);
    }
    // The largest class needs the most precision, and is not needed if all the others are factors.
    let (mut factors, mut rest, count) = (Vec::new(), copy(context, f)?, likely.len());
    for (k, class) in likely.into_iter().enumerate() {
        if k + 1 < count || !others.is_empty() {
            let factor = primitive_part(context, product(&class, usize::MAX)?)?;
            if let Some(quotient) = divide(context, &rest, &factor)? {
                factors.push(factor);
                rest = quotient;
                continue;
            }
        }
        others.push(class);
    }
    let unsettled = if others.len() > 1 { others.concat() } else { Vec::new() };
    Ok(is_enough(&others).then_some(Split { factors, rest, unsettled }))
}
