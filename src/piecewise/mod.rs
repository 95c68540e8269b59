//! Moroz's piecewise approximation: a cover of the moduli by pieces, and on each piece a polynomial of
//! low degree with a certified distance from the function.
//!
//! The paper fixes the degree from a bound on the condition number. Here the degree is fixed, every
//! approximation carries its own error bound, and the caller decides what that bound lets it prove.

mod cover;
mod local;
mod piece;
mod polygon;
mod powers;
mod ring;
mod sectors;

pub use cover::Cover;
pub use local::{LEN, Local};
pub use polygon::{Polygon, log2};
pub use ring::{Ring, TERMS};
pub use sectors::{BATCHES, Sectors, Series};
