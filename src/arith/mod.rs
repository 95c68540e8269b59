//! Numbers with error bounds, and the vector kernels. Nothing here knows of roots.
//!
//! Throughout, u = 2^-53 is the relative error of one rounded operation on doubles. No kernel reorders a
//! sum, and a fused multiply-add is used only where it is exact. So every instruction set gives the same bits.

pub mod ball;
pub mod bernstein;
mod complex;
pub mod decades;
mod dyadic;
pub mod environment;
mod estimate;
pub mod euclid;
pub mod exact_shift;
mod float;
pub mod fourier;
mod high_product;
mod integer;
pub mod isa;
mod lanes;
mod long_ball;
mod pair;
mod planes;
mod point;
pub mod quad;
pub mod radical;
pub mod random;
mod sampler;
mod scaled;
pub mod scratch;
mod sign;
mod slope;
pub mod terms;
pub mod triangle;
mod word;

pub use ball::Ball;
pub use complex::{Complex, Complexes};
pub use dyadic::Dyadic;
pub use estimate::Estimate;
pub use float::Float;
pub use integer::{NO_MAGNITUDE, assign_shifted, ceil_log2, magnitude, multiplication_cost, shift, shifted};
pub use long_ball::LongBall;
pub use pair::Pair;
pub use planes::Planes;
pub use point::Point;
pub use sampler::Sampler;
pub use scaled::Scaled;
pub use sign::Sign;
pub use slope::Slope;
pub use word::{Round, Word};
