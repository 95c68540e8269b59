//! The readers and printers of the library.

mod check;
mod formulas;
mod hosts;
mod lists;
mod quotients;
mod several;
