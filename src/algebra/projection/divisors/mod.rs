//! The gcd of two polynomials, or the repeated factors of one, from images in one variable modulo primes.
//!
//! A *direction* gives each variable x a weight w, and an image puts s y^w for x, where s is a random constant
//! that is not zero. It then divides by the lowest power of y that a term has.
//! The *span* of a polynomial is the difference between its highest and its lowest power of y. The direction is
//! chosen so that one polynomial, the *anchor*, has a single term at the highest power. The same then holds for
//! each of its factors, which has three consequences.
//!
//! - A factor of span 0 is a monomial, and the polynomials have none. So there is no content to compute.
//! - The monic image of a factor is that of the factor over one of its terms. So it can be interpolated as it is,
//!   with no leading coefficient to find first.
//! - If the prime does not divide the anchor's highest term, every factor of the anchor keeps its span as the degree
//!   of its image. So an image can show too much in common, but never too little.
//!
//! Hence a common divisor whose span is the degree of the gcd of one image is the gcd. And factors with the
//! spans and multiplicities of one image's square-free factors, whose powers multiply to the polynomial, are its
//! square-free factors. Interpolation only guesses: the caller divides, and that is the proof.

mod dense;
mod direction;
mod images;
mod lift;
mod search;
mod sparse;

pub use images::{SHORT_DEGREE, are_coprime_in};
pub use lift::Guess;
pub use search::search;
