//! Irrational constants. They are expanded as symbols, and approximated on demand.

pub mod enclose;
pub mod symbol;
