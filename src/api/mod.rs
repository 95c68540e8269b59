//! The safe Rust interface, by subject. `lib.rs` exports all of it from the root of the crate.

pub mod algebra;
pub mod algebraic;
pub mod complex;
pub mod doubles;
pub mod plane;
pub mod real;
