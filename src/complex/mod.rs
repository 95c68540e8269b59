//! Complex roots. `docs/complex.md` describes the method.
//!
//! One argument proves every result. Each disk is shown to hold at least one root, and the disks are
//! shown to be disjoint and as many as the degree. So each holds exactly one, and none is missing.
//! How the disks were found does not enter into it.

mod aberth;
mod chord;
mod disks;
mod enclosure;
mod evaluate;
mod local;
mod lockstep;
mod newton;
mod overlap;
mod polynomial;
mod solve;
mod survey;

pub use disks::{Disk, Disks};
pub use solve::{solve_doubles, solve_integers, solve_oracles};
