//! The reader of each format.

mod doubts;
pub mod entry;
pub mod expression;
pub mod frame;
pub mod heading;
pub mod list;
pub mod msolve;
pub mod parser;
pub mod pol;
pub mod separators;
pub mod smtlib;
pub mod wrapper;
