//! Polynomials modulo primes of 62 bits, and the way back to the integers.
//!
//! A polynomial is a slice of [`Residue`]s from the constant term up. Arguments must have no zero
//! leading coefficient (see [`trim`]), and results have none.

mod arithmetic;
mod crt;
mod division;
mod euclid;
mod field;
mod geometric;
mod half_gcd;
mod multiplier;
mod primes;
mod recurrence;
mod square_free;
mod subresultant;
mod transform;
mod unity;

pub use arithmetic::{derivative, make_monic, multiply, subtract};
pub use crt::Crt;
pub use division::{divide, power, quotient, remainder};
pub use euclid::gcd;
pub use field::{Field, Residue, trim};
pub use geometric::Geometric;
pub use half_gcd::inverse;
pub use multiplier::Multiplier;
pub use primes::{Primes, primes, primes_for};
pub use square_free::{Factors, repeated_factors};

pub(super) use euclid::gcd_cost;
pub(super) use primes::out_of_primes;
pub(super) use recurrence::{Recurrence, Vandermonde};
pub(super) use subresultant::{principal_coefficients, subresultant};
pub(super) use transform::Transform;
pub(super) use unity::Unity;

/// Estimated nanoseconds to find by images a product of `len` coefficients of `bits` bits.
pub(super) fn product_cost(len: usize, bits: usize) -> usize {
    let count = primes_for(bits);
    (len * count).saturating_mul(100 + count / 2).saturating_add(1000 * count)
}
