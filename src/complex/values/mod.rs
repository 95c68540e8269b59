//! Values of a polynomial and of its derivatives at many points, with bounds on their errors.
//!
//! `many` chooses between Horner's rule on GMP's integers and in vector lanes. `models` is nearly linear
//! in the degree for as many points, and serves refinement.

mod digits;
mod estimate;
mod lockstep;
mod long;
mod many;
mod models;
mod series;
mod terms;
mod transform;

pub use estimate::{STEP_COST as ESTIMATE_COST, Value};
pub use many::{Query, evaluate_all};
pub use models::{Reading, read_models};
