//! Coefficients that hold pi, e or radicals. They are expanded as symbols, and approximated on demand.

mod algebra;
mod enclose;
mod symbol;

pub use algebra::Algebra;
pub use enclose::approximate;
pub use symbol::{Atom, Product};
