//! Real roots: the methods, the choice among them, and refinement.

pub mod admissible;
mod anewdsc;
pub mod classical;
mod doubles;
mod packed;
mod piecewise;
pub mod refine;
pub mod root;
mod roots;
pub mod rounding;
mod search;
mod side;
mod solve;
mod verdict;

pub use roots::{Interval, Roots};
pub use solve::{assemble, count_integers, solve, solve_by_factors, solve_integers};
