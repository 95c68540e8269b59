//! Polynomials in several variables.

mod arithmetic;
mod handle;
mod projection;
mod text;

pub(super) use handle::{mpolys, rootiso_mpoly};
pub(super) use text::utf8;
