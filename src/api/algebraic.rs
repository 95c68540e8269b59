//! Real algebraic numbers, and roots over them.

pub use crate::algebraic::{Algebraic, Conjugate, isolate_conjugates, isolate_extension};
