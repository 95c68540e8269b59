//! Real algebraic numbers, and polynomials at points whose coordinates are such numbers.
//!
//! `node.rs` says what a number is, `enclose.rs` bounds it, and `sign.rs` decides when it is zero. Above a point, a
//! polynomial is a source for the solvers: that of `lifted.rs` in general. One coordinate with a known polynomial has
//! the source of `fibre.rs`, whose algebra is modular and shared among conjugates (Strzebonski and Tsigaridas).

mod abscissa;
mod arithmetic;
mod chain;
mod conjugates;
mod defining;
mod definition;
mod eliminate;
mod enclose;
mod family;
mod fibre;
mod height;
mod inflated;
mod lifted;
pub mod lifting;
mod memo;
mod methods;
mod monic;
mod node;
mod number;
mod origin;
mod point;
mod quotient;
mod repeated;
mod residues;
mod ring;
mod rows;
mod sample;
mod sign;
mod square_free;
mod tower;
mod whole;

pub use abscissa::Abscissa;
pub use conjugates::{Conjugate, isolate_conjugates};
pub use enclose::at as ball_at;
pub use family::Family;
pub use memo::Memo;
pub use methods::isolate_extension;
pub use number::Algebraic;
pub use ring::dense_rows;
