//! Real roots: the methods, the choice among them, and refinement.

mod admissible;
mod anewdsc;
pub mod classical;
mod doubles;
mod piecewise;
mod refine;
mod root;
mod roots;
mod rounding;
mod search;
mod side;
mod solve;
mod verdict;

pub use roots::{Interval, Roots};
pub use solve::{count_integers, solve, solve_integers};
