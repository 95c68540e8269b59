//! Irrational constants. They are expanded as symbols, and approximated on demand.

pub mod enclose;
pub mod exact;
pub mod named;
pub mod symbol;
