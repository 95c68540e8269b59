//! The certified stages in doubles. They settle what 53 bits can, and hand the rest on.

mod cover;
mod findings;
mod parabola;
mod quadratic;
mod sampling;
pub mod small;
mod subdivision;

pub use cover::{on_stretches, on_whole_axes};
pub use findings::{Findings, record};
pub use subdivision::Subdivision;
