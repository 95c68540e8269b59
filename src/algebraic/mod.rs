//! Real algebraic numbers, and polynomials over Q(alpha) (Strzebonski and Tsigaridas).

mod between;
mod conjugates;
mod elimination;
mod fibre;
mod memo;
mod methods;
mod number;
mod point;
mod quotient;
mod repeated;
mod residues;
mod square_free;

pub use conjugates::{Conjugate, isolate_conjugates};
pub use elimination::{resultant, square_free};
pub use methods::isolate_extension;
pub use number::Algebraic;
