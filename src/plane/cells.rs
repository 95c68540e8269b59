//! The vertices, edges and faces into which curves divide the plane.

use super::events::{Carriers, Spot};
use super::located::Located;
use smallvec::SmallVec;

/// A vertex, an edge or a face, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    /// A special point.
    Vertex(usize),
    /// A piece of a curve, without its ends.
    Edge(usize),
    /// A connected region that no curve enters.
    Face(usize),
}

/// Where an edge ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// At the vertex with this index.
    Vertex(usize),
    /// At infinity, as x falls without bound.
    Left,
    /// At infinity, as x grows without bound.
    Right,
    /// At infinity, downwards along a vertical line.
    Down,
    /// At infinity, upwards along a vertical line.
    Up,
}

/// A point that is singular, extreme or on a meeting of curves. Repeated factors of a curve count once.
#[derive(Clone)]
#[non_exhaustive]
pub struct Vertex {
    /// Whether it is a singular point of one of the curves, such as a node, a cusp or an isolated point.
    pub is_singular: bool,
    /// Whether one of the curves is smooth here and turns back in x.
    pub is_extreme: bool,
    /// The connected component.
    pub component: usize,
    pub(super) curves: Carriers,
    pub(super) edges: SmallVec<[usize; 4]>,
    pub(super) event: usize,
    pub(super) y: Height,
    /// The face or the vertical edge just above it.
    pub(super) above: Cell,
}

/// How to find the y of a vertex.
#[derive(Clone)]
pub(super) enum Height {
    Known(Located),
    Of(Spot),
}

impl Height {
    pub fn known(&self) -> Option<Located> {
        if let Height::Known(y) = self { Some(y.clone()) } else { None }
    }
}

impl Vertex {
    /// The edges that end here, counterclockwise, starting straight down.
    pub fn edges(&self) -> &[usize] {
        &self.edges
    }

    /// The positions of the curves that pass through it, ascending.
    pub fn curves(&self) -> &[usize] {
        &self.curves
    }

    /// Whether no edge ends here.
    pub fn is_isolated(&self) -> bool {
        self.edges.is_empty()
    }

    /// Whether it lies on more than one of the curves.
    pub fn is_meeting(&self) -> bool {
        self.curves.len() > 1
    }
}

/// The graph of a continuous function of x on an open interval, or an open piece of a vertical line.
#[derive(Clone)]
#[non_exhaustive]
pub struct Edge {
    /// The left end and the right end. For a vertical edge, the lower and the upper.
    pub ends: [End; 2],
    /// The faces to the left and to the right, looking from the first end to the second.
    pub faces: [usize; 2],
    /// The connected component.
    pub component: usize,
    pub(super) curves: Carriers,
    /// `None` if it is vertical.
    pub(super) part: Option<usize>,
    /// The event of each end that has one.
    pub(super) events: [usize; 2],
}

impl Edge {
    /// The positions of the curves that carry it, ascending.
    pub fn curves(&self) -> &[usize] {
        &self.curves
    }

    /// Whether it lies on a vertical line.
    pub fn is_vertical(&self) -> bool {
        self.part.is_none()
    }
}
