//! Complex roots. `docs/complex.md` describes the method.
//!
//! One argument proves every result. Each disk is shown to hold at least one root, and the disks are
//! shown to be disjoint and as many as the degree. So each holds exactly one, and none is missing.
//! How the disks were found does not enter into it.

mod aberth;
mod decimals;
mod disks;
mod doubles;
mod enclosure;
mod kth_root;
mod lines;
mod local;
mod on_axis;
mod overlap;
mod polynomial;
mod powers;
mod refine;
mod region;
mod search;
mod seeds;
mod shifted;
mod small;
mod solution;
mod solve;
mod survey;
mod values;

pub use disks::{Disk, Disks};
pub use region::{Region, RegionCount, count_in_region};
pub use solve::{solve_doubles, solve_integers, solve_oracles, solve_rationals, solve_source};
