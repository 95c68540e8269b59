//! Systems of equations, and the topology of plane curves. `docs/plane.md` explains the methods.
//!
//! Variable 0 is x and variable 1 is y. A *fibre* is what lies above one value of x.

mod bounds;
mod cells;
mod corridor;
mod curve;
mod ends;
mod events;
mod fibre;
mod graph;
mod located;
mod multiplicity;
mod order;
mod overview;
mod pair;
mod polylines;
mod search;
mod solve;
mod stack;
mod sweep;
mod topology;
mod triangular;

pub use bounds::Range;
pub use cells::{Cell, Edge, End, Vertex};
pub use ends::Limit;
pub use fibre::Fibre;
pub use overview::extent;
pub use polylines::{Polyline, Window, check_window};
pub use solve::{Points, solve};
pub use topology::Topology;
