//! The real solutions of a system: any in two variables, and triangular ones in more.

use super::bounds::{Range, WHOLE_LINE};
use super::curve::Curve;
use super::multiplicity::Intersection;
use super::order;
use super::pair::Pair;
use super::triangular::{Lifter, Point, all_vanish};
use crate::algebra::projection;
use crate::algebra::sparse::{self, MPoly, Product};
use crate::algebraic::Algebraic;
use crate::arith::environment::call;
use crate::control::{Context, Error, Options, Result};
use std::cmp::Ordering;
use std::fmt;

/// The estimated nanoseconds of a fibre, for each term of the two curves and of its abscissa's polynomial.
const TERM_COST: usize = 500;

/// The distinct real solutions of a system, in lexicographic order.
pub struct Points {
    points: Vec<Point>,
    /// If the system is two curves.
    intersection: Option<Intersection>,
}

impl Points {
    /// The number of solutions.
    pub fn len(&self) -> usize {
        self.points.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The value of each variable in solution `index`.
    pub fn get(&self, index: usize) -> Result<&[Algebraic]> {
        self.points
            .get(index)
            .map(Vec::as_slice)
            .ok_or_else(|| Error::out_of_range(index, self.len(), "solutions"))
    }

    /// The solutions.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Algebraic]> + DoubleEndedIterator {
        self.points.iter().map(Vec::as_slice)
    }

    /// The intersection multiplicity of solution `index`, for two equations in two variables. At a point of a common
    /// factor the call ends with [`Error::Infinite`].
    pub fn multiplicity(&self, index: usize, options: &Options) -> Result<usize> {
        let point = self.get(index)?;
        let unsupported =
            || Error::Unsupported("only two equations in two variables have multiplicities".into());
        let intersection = self.intersection.as_ref().ok_or_else(unsupported)?;
        call(options, |context| intersection.multiplicity(context, &point[0], &point[1]))
    }
}

impl fmt::Debug for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.points.fmt(f)
    }
}

/// The solutions in a box, which has a range for each variable.
pub fn solve(context: &Context, system: &[&MPoly], ranges: Option<&[Range]>) -> Result<Points> {
    let variables = check(system, ranges)?;
    let intersection = match system {
        [f, g] if variables == 2 => Some(Intersection::new([f.copy(context)?, g.copy(context)?])),
        _ => None,
    };
    if system.iter().any(|f| f.is_constant()) {
        return Ok(Points { points: Vec::new(), intersection });
    }
    let (order, is_triangular) = variable_order(system)?;
    let mut places = vec![0; variables];
    order.iter().enumerate().for_each(|(place, &v)| places[v] = place);
    let ranges: Vec<_> =
        order.iter().map(|&v| ranges.map_or(WHOLE_LINE, |ranges| &ranges[v]).clone()).collect();
    let moved = |variables| {
        system.iter().map(|f| sparse::reorder(context, f, &places, variables)).collect::<Result<Vec<_>>>()
    };
    let mut points = Vec::new();
    if is_triangular {
        points = Lifter::new(&moved(variables)?, &ranges).solve(context, Vec::new())?;
    } else {
        for point in in_plane(context, moved(2)?, &ranges[..2])? {
            points.extend(Lifter::new(&[], &ranges).solve(context, point)?);
        }
    }
    if !order.is_sorted() {
        points = sorted(
            context,
            points.iter().map(|point| places.iter().map(|&place| point[place].clone()).collect()),
        )?;
    }
    Ok(Points { points, intersection })
}

/// Gives the number of variables.
fn check(system: &[&MPoly], ranges: Option<&[Range]>) -> Result<usize> {
    let invalid = |cause: String| Err(Error::InvalidArgument(cause));
    let Some(first) = system.first() else { return invalid("the system has no equation".into()) };
    system.iter().try_for_each(|f| first.check_same_variables(f))?;
    match (first.variables(), ranges) {
        _ if system.iter().any(|f| f.is_empty()) => Err(Error::ZeroPolynomial),
        (0, _) => invalid("the system has no variable".into()),
        (count, Some(ranges)) if ranges.len() != count => {
            invalid(format!("the box has {} ranges for {count} variables", ranges.len()))
        }
        (_, Some(ranges)) if ranges.iter().any(|[lo, hi]| hi.is_some() && lo > hi) => {
            invalid("a lower end of the box is above its upper end".into())
        }
        (count, _) => Ok(count),
    }
}

/// An order of the variables that makes the system triangular, if there is one. Otherwise just two occur, and they come
/// first. Those that do not occur come last.
fn variable_order(system: &[&MPoly]) -> Result<(Vec<usize>, bool)> {
    let (all, mut order) = (0..system[0].variables(), Vec::new());
    let (occurring, absent): (Vec<_>, Vec<_>) = all.partition(|&v| system.iter().any(|f| f.degrees()[v] > 0));
    let is_next = |v: usize, order: &[usize]| {
        system.iter().any(|f| f.occurring().filter(|v| !order.contains(v)).eq([v]))
    };
    while let Some(&v) = occurring.iter().find(|&&v| is_next(v, &order)) {
        order.push(v);
    }
    match (order.len() == occurring.len(), occurring.len()) {
        (true, _) => Ok(([order, absent].concat(), true)),
        (false, 2) => Ok(([occurring, absent].concat(), false)),
        (false, count) => Err(Error::Unsupported(format!(
            "the system has {count} variables and is not triangular. Supported are any equations in two variables, and \
             systems in which, in some order, each variable has an equation in itself and those before it"
        ))),
    }
}

fn sorted(context: &Context, points: impl IntoIterator<Item = Point>) -> Result<Vec<Point>> {
    order::sorted(context, points, |a, b| {
        let mut orders = a.iter().zip(&*b).map(|(a, b)| a.order(context, b));
        orders.find(|order| *order != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
    })
}

/// A solution lies on the common factor of the equations, or on all their cofactors.
fn in_plane(context: &Context, system: Vec<MPoly>, ranges: &[Range]) -> Result<Vec<Point>> {
    let mut system = system.iter().map(|f| square_free_part(context, f)).collect::<Result<Vec<_>>>()?;
    system.sort_by_key(|f| f.degrees().iter().map(|&degree| u64::from(degree)).sum::<u64>());
    let common =
        system[1..].iter().try_fold(system[0].copy(context)?, |gcd, f| projection::gcd(context, &gcd, f))?;
    if common.is_constant() {
        return coprime(context, &system, ranges);
    }
    let on_factor = Lifter::new(std::slice::from_ref(&common), ranges).solve(context, Vec::new())?;
    let cofactors =
        system.iter().map(|f| sparse::divide_known(context, f, &common)).collect::<Result<Vec<_>>>()?;
    let others = if cofactors.iter().any(MPoly::is_constant) {
        Vec::new()
    } else {
        coprime(context, &cofactors, ranges)?
    };
    sorted(context, on_factor.into_iter().chain(others))
}

fn square_free_part(context: &Context, f: &MPoly) -> Result<MPoly> {
    let factors = projection::square_free(context, f)?.into_iter();
    factors
        .map(|(factor, _)| Ok(factor))
        .reduce(|a, b| sparse::multiply(context, &a?, &b?))
        .unwrap_or_else(|| f.copy(context))
}

/// For at least two equations with no common factor. The first is paired with `f_1 + t f_2 + t^2 f_3 + ...`, which is
/// coprime to it for all but finitely many t. Wherever the others vanish too, so does `f_1`.
fn coprime(context: &Context, system: &[MPoly], ranges: &[Range]) -> Result<Vec<Point>> {
    let (f, mut g, mut t) = (&system[0], system[1].copy(context)?, 0i64);
    while system.len() > 2 && !projection::gcd(context, f, &g)?.is_constant() {
        t += 1;
        let [one, factor] = [1, t].map(|c| f.constant_like(c.into()));
        let step = |sum, f| {
            sparse::sum_of_products(context, 2, &[Product::plus(&sum, &factor), Product::plus(f, &one)])
        };
        g = system[1..].iter().rev().try_fold(f.zero_like(), step)?;
    }
    let pair = Pair::new([Curve::new(context, f.copy(context)?)?, Curve::new(context, g)?]);
    let xs = pair.abscissae(context, &ranges[0])?;
    let work = xs.iter().map(|(x, _)| TERM_COST * (x.degree() + 2 * f.len())).sum();
    context.begin_phase();
    let fibres = context.map(&xs, work, |context, (x, order)| {
        let mut found = Vec::new();
        for mut y in pair.solutions(context, x, *order)? {
            let mut is = |order, end: &Option<_>| {
                end.as_ref().map_or(Ok(false), |end| Ok(y.order_with(context, end)? == order))
            };
            if is(Ordering::Less, &ranges[1][0])? || is(Ordering::Greater, &ranges[1][1])? {
                continue;
            }
            let point = vec![x.x.clone(), y.number(context)?];
            found.extend(all_vanish(context, &system[2..], &point)?.then_some(point));
        }
        context.advance(1.0 / xs.len() as f64);
        Ok(found)
    })?;
    Ok(fibres.concat())
}
