//! Polynomials at a point whose coordinates are any numbers: signs, values, and the roots in the next variable.

use super::family::Family;
use super::fibre::Fibre;
use super::lifted::{self, at};
use super::node::Node;
use super::number::Algebraic;
use super::ring::{self, rows_of};
use super::sample::{self, Sample};
use super::tower::Generators;
use super::whole::Whole;
use super::{arithmetic, methods, sign};
use crate::algebra::projection::to_univariate;
use crate::algebra::sparse::{self, MPoly};
use crate::algebra::{self, Bivariate};
use crate::arith::Sign;
use crate::complex::{self, Disks};
use crate::control::{Context, Error, Method, Precision, Result};
use crate::real::refine::narrow;
use crate::real::{self, Roots};
use crate::source::Function;
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::sync::Arc;

/// One coordinate is taken with dense rows, unless they would have this many times more entries than there are terms.
const SPARSENESS: usize = 256;

fn sample(context: &Context, f: &MPoly, point: &[&Algebraic], has_free: bool) -> Result<Sample> {
    Sample::new(context, f, &nodes(point), has_free)
}

fn nodes<'a>(point: &[&'a Algebraic]) -> SmallVec<[&'a Arc<Node>; 8]> {
    point.iter().map(|x| &x.node).collect()
}

pub fn sign_at(context: &Context, f: &MPoly, point: &[&Algebraic]) -> Result<Ordering> {
    let Sample { f, point, .. } = sample(context, f, point, false)?;
    Ok(sign::sign(context, &f, &point)?.map_or(Ordering::Equal, Ordering::from))
}

pub fn value_at(context: &Context, f: &MPoly, point: &[&Algebraic]) -> Result<Algebraic> {
    arithmetic::value(context, f, &nodes(point)).map(Algebraic::of)
}

/// A bound on the degree of the field that the coordinates generate.
pub fn nominal_degree(context: &Context, point: &[&Algebraic]) -> Result<f64> {
    Ok(Generators::of(context, &point.iter().map(|x| x.node.clone()).collect::<Vec<_>>())?.degree)
}

/// The dense rows, if the one coordinate has a polynomial. The modular methods over Q(alpha) then apply.
fn dense_rows(context: &Context, sample: &Sample) -> Result<Option<Bivariate>> {
    let ([alpha], &[width, height]) = (&sample.point[..], sample.f.degrees()) else { return Ok(None) };
    let is_exact = matches!(context.options().method, Method::Norm | Method::Sturm);
    let entries = (width as usize + 1).saturating_mul(height as usize + 1);
    if alpha.defined().is_none() || (!is_exact && entries > SPARSENESS * sample.f.len()) {
        return Ok(None);
    }
    ring::dense_rows(context, &sample.f).map(Some)
}

pub fn isolate_at(context: &Context, f: &MPoly, point: &[&Algebraic]) -> Result<Roots> {
    isolate(context, sample(context, f, point, true)?)
}

fn isolate(context: &Context, sample: Sample) -> Result<Roots> {
    let (y, hi) = (sample.point.len(), context.options().hi.as_ref());
    let roots = if y == 0 {
        real::solve_integers(context, &to_univariate(context, &sample.f, 0)?)?
    } else if let Some(rows) = dense_rows(context, &sample)? {
        methods::check_method(context.options().method)?;
        methods::isolate(context, &sample.point[0], Arc::default(), Arc::new(Family::new(rows, 1)))?
    } else {
        methods::isolate_rows(context, sample.point[..].into(), rows_of(context, &sample.f, y)?)?
    };
    if y == 0 && hi.is_none() {
        return Ok(roots.with_last_sign(Sign::of(sample.f.is_negative())));
    }
    let (at, mut rows) = (at(&sample.point, &sample.f), rows_of(context, &sample.f, y)?);
    let Some(hi) = hi else {
        return Ok(roots.with_last_sign(at.trim(context, &mut rows)?.ok_or(Error::ZeroPolynomial)?));
    };
    // Just above a point, the sign is that of the first derivative that does not vanish there.
    loop {
        if let Some(sign) = at.sign_at_fraction(context, &rows, [hi.numer(), hi.denom()])? {
            return Ok(roots.with_last_sign(sign));
        }
        rows = ring::derivative(context, &rows)?;
    }
}

/// The real roots that two polynomials share above a point, each with the lower of its multiplicities.
pub fn isolate_common_at(context: &Context, polys: [&MPoly; 2], point: &[&Algebraic]) -> Result<Roots> {
    let point: Arc<[Arc<Node>]> = point.iter().map(|x| x.node.clone()).collect();
    let (at, [f, g]) = (at(&point, polys[0]), polys.map(|f| rows_of(context, f, point.len())));
    let (mut f, g) = (f?, g?);
    let common = if at.trim(context, &mut f)?.is_some() { at.gcd(context, &f, &g)? } else { g };
    methods::isolate_rows(context, point.clone(), common)
}

/// Lazard's evaluation, with the order to which `f` vanishes at each coordinate.
///
/// For each variable in turn, it divides by the highest power of the variable less its coordinate, and puts the
/// coordinate in. Up to a positive factor that gives the first derivative that does not vanish identically.
pub fn isolate_lazard(context: &Context, f: &MPoly, point: &[&Algebraic]) -> Result<(Roots, Vec<u32>)> {
    sample::check(f, point.len(), 1)?;
    let mut valuation = vec![0; point.len()];
    match isolate_at(context, f, point) {
        Err(Error::ZeroPolynomial) if !f.is_empty() => {}
        outcome => return Ok((outcome?, valuation)),
    }
    let mut f = f.copy(context)?;
    for v in 0..point.len().min(f.variables()) {
        while vanishes_identically(context, &f, &point[..=v])? {
            (f, valuation[v]) = (sparse::derivative(context, &f, v)?, valuation[v] + 1);
        }
    }
    Ok((isolate_at(context, &f, point)?, valuation))
}

/// Whether every coefficient in the variables after the point vanishes.
fn vanishes_identically(context: &Context, f: &MPoly, point: &[&Algebraic]) -> Result<bool> {
    let mut pending = vec![f.copy(context)?];
    while let Some(part) = pending.pop() {
        match part.occurring().next_back().filter(|&v| v >= point.len()) {
            Some(v) => pending.extend(sparse::coefficients(context, &part, v)?.into_iter().map(|(_, c)| c)),
            None if sign_at(context, &part, point)?.is_ne() => return Ok(false),
            None => {}
        }
    }
    Ok(true)
}

pub fn isolate_complex_at(context: &Context, f: &MPoly, point: &[&Algebraic]) -> Result<Disks> {
    let sample = sample(context, f, point, true)?;
    if sample.point.is_empty() {
        return complex::solve_integers(context, algebra::trim(&to_univariate(context, &sample.f, 0)?), None);
    }
    if let (Some(rows), Some(alpha)) = (dense_rows(context, &sample)?, sample.point[0].defined()) {
        let fibre =
            Fibre::new(context, Arc::new(alpha.point(Arc::default())), Arc::new(Family::new(rows, 1)))?;
        let zeros = fibre.range.start;
        return complex::solve_source(context, Arc::new(Whole(fibre)), zeros);
    }
    let mut rows = rows_of(context, &sample.f, sample.point.len())?;
    let (f, zeros) = lifted::source(context, &sample.point[..].into(), &mut rows)?;
    complex::solve_source(context, Arc::new(f), zeros)
}

/// The order of root `index` and `x`. A root of an oracle is narrowed until it is apart from `x`.
pub fn compare_root(context: &Context, roots: &Roots, index: usize, x: &Algebraic) -> Result<Ordering> {
    match Algebraic::of_root(context, roots, index) {
        Err(Error::Unsupported(_)) => {}
        number => return number?.order(context, x),
    }
    let mut root = roots.root(index)?.clone();
    let source = roots.source_of(&root);
    let (estimates, mut bits) = (Function::estimates_of(&*source), 32);
    loop {
        if let Some(order) = root.order(&x.place(context, Precision::Relative(2 * bits as u64))?) {
            return Ok(order);
        }
        narrow(context, Function::new(&*source, &estimates), &mut root, bits)?;
        bits *= 2;
    }
}
