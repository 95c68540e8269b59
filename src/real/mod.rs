//! Real roots: the methods, the choice among them, and refinement.

pub mod admissible;
mod anewdsc;
mod change;
pub mod classical;
pub mod digits;
mod distinct;
mod division;
mod doubles;
mod join;
mod line;
mod linear;
mod merge;
pub mod nearest;
mod packed;
mod pairs;
mod piecewise;
mod range;
pub mod rationals;
pub mod refine;
mod repeats;
pub mod root;
mod roots;
pub mod rounding;
mod search;
mod side;
mod signs;
mod solve;
mod stored;
mod survey;
mod variable;
mod verdict;

pub use roots::{Interval, Roots};
pub use solve::{assemble, count_integers, solve, solve_by_factors, solve_integers, solve_integers_into};
