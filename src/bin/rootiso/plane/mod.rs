//! `rootiso solve` and `rootiso curve`.

mod curve;
mod numbers;
mod shared;
mod system;

pub use curve::Curve;
pub use system::System;
