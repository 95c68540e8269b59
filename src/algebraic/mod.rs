//! Real algebraic numbers, and polynomials over Q(alpha) (Strzebonski and Tsigaridas).

mod chain;
mod conjugates;
mod defining;
mod family;
mod fibre;
mod inflated;
mod memo;
mod methods;
mod monic;
mod number;
mod point;
mod quotient;
mod repeated;
mod residues;
mod rows;
mod square_free;
mod whole;

pub use conjugates::{Conjugate, isolate_conjugates};
pub use methods::isolate_extension;
pub use number::Algebraic;
