//! Systems of equations, and the topology of plane curves.

use crate::algebra::sparse::MPoly;
use crate::arith::environment::call;
use crate::control::{Options, Result};
use crate::plane;
pub use crate::plane::{Cell, Edge, End, Fibre, Limit, Points, Polyline, Range, Topology, Vertex, Window};
use std::borrow::Borrow;

/// The distinct real solutions of a system, as exact numbers in lexicographic order.
///
/// At most two variables occur in the system, or else it is triangular: in some order of the variables, each has an
/// equation in itself and those before it. Any other system is [`Error::Unsupported`](crate::Error::Unsupported), and one
/// with infinitely many real solutions is [`Error::Infinite`](crate::Error::Infinite).
///
/// ```
/// use rootiso::{Options, text};
///
/// // A parabola touches a circle at the bottom, and crosses it twice.
/// let options = &Options::new();
/// let read = |f| text::read_multivariate(f, Some(&["x", "y"]), options).map(|found| found.0);
/// let points = rootiso::solve(&[read("x^2 + y^2 - 1")?, read("y + 1 - x^2")?], options)?;
/// assert_eq!(points.len(), 3);
/// assert_eq!(points.get(1)?[1].to_f64(options)?, -1.0);
/// assert_eq!(points.multiplicity(1, options)?, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(system: &[impl Borrow<MPoly>], options: &Options) -> Result<Points> {
    call(options, |context| plane::solve(context, &Vec::from_iter(system.iter().map(Borrow::borrow)), None))
}

/// As [`solve`], within a closed box that has a range for each variable. Only the solutions in it need be finitely many.
pub fn solve_within(system: &[impl Borrow<MPoly>], ranges: &[Range], options: &Options) -> Result<Points> {
    call(options, |context| {
        plane::solve(context, &Vec::from_iter(system.iter().map(Borrow::borrow)), Some(ranges))
    })
}
