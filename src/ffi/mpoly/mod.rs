//! Polynomials in several variables.

mod arithmetic;
mod handle;
mod projection;
mod text;

pub(super) use handle::rootiso_mpoly;
