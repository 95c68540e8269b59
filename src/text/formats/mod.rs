//! The reader of each format.

pub mod expression;
pub mod list;
pub mod msolve;
pub mod names;
pub mod pol;
pub mod wrapper;
