//! Exact polynomials. Coefficients run from the constant term up.

pub mod bounds;
mod denominators;
pub mod exact;
pub mod horner;
mod input;
pub mod interval;
mod packed;
mod rational_root;
mod rectangular;
pub mod remainders;
pub mod shift;
pub mod taylor;
mod triangle_shift;
mod word_horner;

pub use denominators::clear_denominators;
pub use input::{check_size, copy_rows};
pub use packed::Packed;
pub use rational_root::has_root;
