//! The topology of one curve or of several.

use super::cells::{Edge, Height, Vertex};
use super::events::{self, Part};
use super::graph::Graph;
use super::sweep::sweep;
use crate::algebra::sparse::MPoly;
use crate::algebraic::{Abscissa, Algebraic};
use crate::arith::environment::call;
use crate::control::{Context, Error, Options, Result};
use std::borrow::Borrow;
use std::fmt;

/// A graph that is isotopic to the union of some real plane curves, in the coordinates that they were given in.
///
/// Variable 0 is x and variable 1 is y. The vertices are in lexicographic order. Of their [`Options`], the methods use
/// the threads, the timeout, the cancel flag, the progress callback and the limits.
///
/// ```
/// use rootiso::{Options, Topology, text};
///
/// // A loop with a node at the origin.
/// let options = &Options::new();
/// let (curve, _) = text::read_multivariate("y^2 - x^2 (x + 1)", Some(&["x", "y"]), options)?;
/// let topology = Topology::new(&[curve], options)?;
/// let [fold, node] = topology.vertices() else { panic!() };
/// assert!(fold.is_extreme && node.is_singular && node.edges().len() == 4);
/// assert_eq!(topology.point(0, options)?[0].to_f64(options)?, -1.0);
/// assert_eq!(topology.faces(), [false, true, false]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Topology {
    pub(super) parts: Vec<Part>,
    pub(super) events: Vec<Abscissa>,
    pub(super) graph: Graph,
}

impl Topology {
    /// The arrangement of the curves. Each is a polynomial in two variables that is not zero. They may have
    /// repeated and shared factors.
    pub fn new(curves: &[impl Borrow<MPoly>], options: &Options) -> Result<Topology> {
        call(options, |context| {
            let curves = curves
                .iter()
                .enumerate()
                .map(|(k, f)| in_plane(context, k, f.borrow()))
                .collect::<Result<Vec<_>>>()?;
            let (parts, events) = events::of_curves(context, &curves.iter().collect::<Vec<_>>())?;
            let xs: Vec<_> = events.iter().map(|event| event.fibres.x.clone()).collect();
            Ok(Topology { graph: sweep(context, &parts, &xs, events)?, parts, events: xs })
        })
    }

    /// The vertices.
    pub fn vertices(&self) -> &[Vertex] {
        &self.graph.vertices
    }

    /// The edges.
    pub fn edges(&self) -> &[Edge] {
        &self.graph.edges
    }

    /// For each connected component of the curves, whether it is bounded. An isolated point is a component.
    pub fn components(&self) -> &[bool] {
        &self.graph.components
    }

    /// For each face, whether it is bounded.
    pub fn faces(&self) -> &[bool] {
        &self.graph.faces
    }

    pub(crate) fn vertex(&self, index: usize) -> Result<&Vertex> {
        self.vertices()
            .get(index)
            .ok_or_else(|| Error::out_of_range(index, self.vertices().len(), "vertices"))
    }

    pub(crate) fn edge(&self, index: usize) -> Result<&Edge> {
        self.edges().get(index).ok_or_else(|| Error::out_of_range(index, self.edges().len(), "edges"))
    }

    /// The exact x and y of a vertex.
    pub fn point(&self, vertex: usize, options: &Options) -> Result<[Algebraic; 2]> {
        call(options, |context| self.coordinates(context, vertex))
    }

    pub(crate) fn coordinates(&self, context: &Context, vertex: usize) -> Result<[Algebraic; 2]> {
        let vertex = self.vertex(vertex)?;
        let x = &self.events[vertex.event];
        let y = match &vertex.y {
            Height::Known(y) => y.number(context)?,
            Height::Of((part, index)) => {
                self.parts[*part].curve.points(context, x)?[*index].number(context)?
            }
        };
        Ok([x.x.clone(), y])
    }
}

/// Curve `k` as a polynomial in exactly two variables.
fn in_plane(context: &Context, k: usize, f: &MPoly) -> Result<MPoly> {
    if f.is_empty() {
        return Err(Error::ZeroPolynomial);
    } else if f.variables() != 2 {
        let count = f.variables();
        return Err(Error::InvalidArgument(format!(
            "a curve needs two variables, and curve {k} has {count}"
        )));
    }
    f.copy(context)
}

impl fmt::Debug for Topology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges: Vec<_> = self.edges().iter().map(|edge| edge.ends).collect();
        f.debug_struct("Topology")
            .field("vertices", &self.vertices().len())
            .field("edges", &edges)
            .finish_non_exhaustive()
    }
}
