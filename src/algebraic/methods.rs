//! The three methods of Strzebonski and Tsigaridas for a polynomial over Q(alpha).

use super::defining::cofactor;
use super::family::Family;
use super::fibre::Fibre;
use super::monic::Monic;
use super::node::Node;
use super::number::Algebraic;
use super::origin::{Origin, Rows, sparse_row};
use super::point::{Divisors, Point};
use super::rows;
use super::whole::Whole;
use super::{height, lifted};
use crate::algebra;
use crate::algebra::remainders::{Ring, sturm_sequence};
use crate::algebra::sparse::MPoly;
use crate::arith::environment::call;
use crate::arith::{Sign, magnitude, multiplication_cost, scratch};
use crate::control::{Context, Error, Method, Options, Result, limits};
use crate::real::admissible::Prober;
use crate::real::classical::{self, Range};
use crate::real::root::{Root, RootList};
use crate::real::{self, Roots};
use crate::source::{Function, Source};
use rug::Integer;
use std::sync::Arc;

/// Isolates the distinct real roots of the polynomial in y whose coefficient of `y^i alpha^j` is `rows[i][j]`.
///
/// It may have repeated roots, and leading coefficients that vanish at alpha. If all do, the call ends
/// with [`Error::ZeroPolynomial`]. [`Method::ANewDsc`], [`Method::Hyperbolic`] and [`Method::Elliptic`]
/// work directly on approximations, as the default does; [`Method::Norm`] and [`Method::Sturm`] are exact.
///
/// ```
/// use rootiso::{Algebraic, Integer, Options, Rational};
///
/// // y^2 - 2 alpha y + 2 at alpha = sqrt(2) is a square.
/// let alpha = Algebraic::new(&[-2, 0, 1].map(Integer::from), &Rational::from(1), &Rational::from(2))?;
/// let rows = [[2, 0], [0, -2], [1, 0]].map(|row| row.map(Integer::from));
/// let roots = rootiso::isolate_extension(&alpha, &rows, &Options::new())?;
/// assert_eq!((roots.len(), roots.get(0)?.multiplicity), (1, 2));
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_extension(
    alpha: &Algebraic,
    rows: &[impl AsRef<[Integer]>],
    options: &Options,
) -> Result<Roots> {
    call(options, |context| {
        check_method(options.method)?;
        let rows = algebra::copy_rows(context, rows)?;
        let node = match options.method {
            Method::Norm | Method::Sturm if alpha.node.defined().is_none() => {
                height::leaf(alpha.define(context)?.clone())
            }
            _ => alpha.node.clone(),
        };
        if node.defined().is_some() {
            return isolate(context, &node, Arc::default(), Arc::new(Family::new(rows, 1)));
        }
        let rows = rows.iter().map(|row| sparse_row(context, row)).collect::<Result<_>>()?;
        isolate_rows(context, [node].into(), rows)
    })
}

pub fn check_method(method: Method) -> Result<()> {
    use Method::*;
    match method {
        Auto | ANewDsc | Hyperbolic | Elliptic | Norm | Sturm => Ok(()),
        _ => Err(Error::Unsupported(format!("the method '{method}' is not available over Q(alpha)"))),
    }
}

/// The roots of the polynomial with these rows at any point.
pub fn isolate_rows(context: &Context, point: Arc<[Arc<Node>]>, mut rows: Vec<MPoly>) -> Result<Roots> {
    let (f, zeros) = lifted::source(context, &point, &mut rows)?;
    Ok(real::solve(context, Arc::new(f), zeros)?
        .with_origin(Arc::new(Origin { point, rows: Rows::Sparse(rows) })))
}

/// The roots of a family at `alpha`, which has no operands.
pub fn isolate(
    context: &Context,
    alpha: &Arc<Node>,
    divisors: Arc<Divisors>,
    family: Arc<Family>,
) -> Result<Roots> {
    let (method, point) =
        (context.options().method, alpha.defined().expect("alpha has a polynomial").point(divisors));
    if method != Method::Norm
        && let Some(integers) = rational_multiple(context, &point, &family.rows)?
    {
        return real::solve_integers(context, &integers);
    }
    let fibre = Fibre::new(context, Arc::new(point), family.clone())?;
    let origin = Origin { point: [alpha.clone()].into(), rows: Rows::Dense(family, fibre.range.end) };
    Ok(search(context, fibre)?.with_origin(Arc::new(origin)))
}

fn search(context: &Context, fibre: Fibre) -> Result<Roots> {
    let (method, zeros) = (context.options().method, fibre.range.start);
    let search = match method {
        Method::Norm => by_norm,
        Method::Sturm => by_sturm,
        // Section 4.4: the coefficients are a bitstream.
        _ => return real::solve(context, Arc::new(Whole(fibre)), zeros),
    };
    let mut found = Vec::new();
    if fibre.degree() > 0 {
        for (factor, multiplicity) in Monic::new(context, &fibre.primitive(context)?)?.finish(context)? {
            let roots = search(context, &factor)?;
            found.push(((Arc::new(factor) as _, multiplicity), roots));
        }
    }
    context.record(|statistics| statistics.method = method);
    real::assemble(context, found, zeros)
}

/// The polynomial as one over the integers, if alpha is known to be rational or does not occur.
pub fn rational_multiple(
    context: &Context,
    alpha: &Point,
    rows: &[Vec<Integer>],
) -> Result<Option<Vec<Integer>>> {
    let len = rows::width(rows);
    let (numerator, denominator) = match alpha.root.span() {
        Err(x) => (x.numer().clone(), x.denom().clone()),
        Ok(_) if len <= 1 => (Integer::new(), Integer::from(1)),
        Ok(_) => return Ok(None),
    };
    let size = magnitude(&numerator).max(magnitude(&denominator));
    limits::check_bits("a coefficient", size as u64 * len as u64)?;
    context.reserve(size as u64 * len as u64 / 8 * rows.len() as u64)?;
    let (mut values, mut power) = (vec![Integer::new(); rows.len()], Integer::from(1));
    for j in (0..len).rev() {
        for (value, row) in values.iter_mut().zip(rows) {
            *value *= &numerator;
            let c = row.get(j).inspect(|&c| *value += c * &power);
            let term = c.map_or(0, |c| multiplication_cost(magnitude(c), magnitude(&power)));
            context.spend(multiplication_cost(magnitude(value), size) + term)?;
        }
        power *= &denominator;
    }
    Ok(Some(values))
}

/// Section 3.2: the roots of a square-free `f` are among those of its norm, and are those across whose
/// intervals it changes sign.
fn by_norm(context: &Context, f: &Fibre) -> Result<RootList> {
    let asked = context.options();
    let mut options = asked.bare();
    options.set_method(asked.norm_method).set_interval(asked.lo.clone(), asked.hi.clone())?;
    let norm = f.norm(context)?;
    let candidates = context.under(&options, |context| real::solve_integers(context, &norm))?;
    let (estimates, mut prober, mut roots) = (Function::estimates_of(f), Prober::new(0), RootList::new());
    for index in 0..candidates.len() {
        match candidates.root(index)?.span() {
            Err(x) => roots.extend((f.has_root(context, x)? == Some(true)).then(|| Root::exact(x.clone()))),
            Ok(span) => {
                let [below, above] = prober.end_signs(context, Function::new(f, &estimates), &span)?;
                roots.extend((below != above).then(|| Root::within(span, below)));
            }
        }
    }
    Ok(roots)
}

/// Section 4.3: the subresultant sequence is computed in `Z[x][y]`, and only signs are taken at alpha.
fn by_sturm(context: &Context, f: &Fibre) -> Result<RootList> {
    let (ring, mut roots) = (&*f.point, RootList::new());
    let sequence = sturm_sequence(context, ring, f.rows())?;
    let exponents = classical::root_exponents(&Function::estimates_of(f));
    classical::sturm::isolate(
        context,
        ring,
        &sequence,
        exponents,
        &Range::of(context.options()),
        &mut roots,
    )?;
    Ok(roots)
}

/// `Z[x]`, whose elements stand for their values at alpha.
impl Ring for Point {
    type Element = Vec<Integer>;

    fn one(&self) -> Vec<Integer> {
        vec![Integer::from(1)]
    }

    fn add(&self, context: &Context, mut a: Vec<Integer>, b: &Vec<Integer>) -> Result<Vec<Integer>> {
        context.spend(self.bytes(b) as usize)?;
        a.resize(a.len().max(b.len()), Integer::new());
        a.iter_mut().zip(b).for_each(|(a, b)| *a += b);
        Ok(rows::trimmed(a))
    }

    fn scale(&self, context: &Context, a: Vec<Integer>, by: &Integer) -> Result<Vec<Integer>> {
        algebra::multiply(context, &a, std::slice::from_ref(by))
    }

    fn multiply(&self, context: &Context, a: &Vec<Integer>, b: &Vec<Integer>) -> Result<Vec<Integer>> {
        algebra::multiply(context, a, b)
    }

    fn divide(&self, context: &Context, a: Vec<Integer>, b: &Vec<Integer>) -> Result<Vec<Integer>> {
        cofactor(context, &a, b)
    }

    fn sign(&self, context: &Context, a: &Vec<Integer>) -> Result<Option<Sign>> {
        Point::sign(self, context, a)
    }

    fn bytes(&self, a: &Vec<Integer>) -> u64 {
        a.iter().map(|c| 32 + 8 * scratch::limbs(c).len() as u64).sum()
    }
}
