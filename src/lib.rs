//! Certified isolation of the roots of polynomials.
//!
//! Every answer is a proof: floating point may guess, but only a bound with its rounding error
//! accounted for decides. No call needs a precision or a square-free polynomial.
//!
//! Coefficients run from the constant term up, and zero leading coefficients are allowed.
//!
//! ```
//! use rootiso::{Integer, Options};
//!
//! // x^5 - 3x + 1
//! let coefficients = [1, -3, 0, 0, 0, 1].map(Integer::from);
//! let roots = rootiso::isolate(&coefficients, &Options::new())?;
//! assert_eq!(roots.len(), 3);
//! for root in roots.iter() {
//!     println!("a root of multiplicity {} lies in [{}, {}]", root.multiplicity, root.lo, root.hi);
//! }
//! # Ok::<(), rootiso::Error>(())
//! ```

mod algebra;
mod algebraic;
pub mod analysis;
mod api;
mod arith;
mod batch;
mod complex;
mod control;
mod evaluate;
mod ffi;
mod picture;
mod piecewise;
mod plane;
mod real;
mod source;
pub mod text;

pub use api::algebra::*;
pub use api::algebraic::*;
pub use api::complex::*;
pub use api::doubles::*;
pub use api::plane::*;
pub use api::real::*;
pub use batch::isolate_batch;
pub use control::{Cancel, Error, Method, Options, Precision, Progress, Result, Statistics, limits};
pub use rug::{Integer, Rational};
pub use source::Oracle;
