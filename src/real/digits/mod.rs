//! From an isolated root to its digits. Each stage narrows what it can, and hands the rest on:
//!
//! | stage | arithmetic | reaches |
//! | --- | --- | --- |
//! | [`newton`] | pairs of doubles, four roots at a time | 56 to 100 bits, unless the terms cancel far |
//! | [`fractions`] | exact division | rational roots with short numerators and denominators |
//! | [`interpolation`] | fixed point, at points of one word | about 60 bits |
//! | [`secant`] | fixed point, at points of several words | some hundreds of bits |
//! | [`general`] | GMP's integers | any precision, from any interval |
//!
//! [`short`] runs the first three and [`long`] the last two. Every stage proves its result by a change of
//! sign inside the interval that it was given. At degree 2 and past the reach of doubles, [`quadratic`] takes
//! the place of them all.

pub mod between;
pub mod bracket;
pub mod decimal;
pub mod fractions;
pub mod general;
mod interpolation;
pub mod long;
pub mod modular;
pub mod newton;
pub mod powers;
pub mod quadratic;
mod secant;
pub mod short;
mod table;
pub mod terms;
