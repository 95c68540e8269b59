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

pub mod analysis;
mod arith;
mod control;
mod ffi;
mod poly;
mod real;
mod source;

pub use control::{Cancel, Error, Method, Options, Precision, Progress, Result, Statistics, limits};
pub use real::{Interval, Roots};
pub use rug::{Integer, Rational};

use arith::environment::call;

/// Isolates the distinct real roots of an integer polynomial.
///
/// ```
/// use rootiso::{Integer, Options, Rational};
///
/// // (3x - 1)^2 (x + 2)
/// let coefficients = [2, -11, 12, 9].map(Integer::from);
/// let roots = rootiso::isolate(&coefficients, Options::new().set_exact_rationals(true))?;
/// let root = roots.get(1)?;
/// assert_eq!((root.lo, root.multiplicity), (Rational::from((1, 3)), 2));
/// # Ok::<(), rootiso::Error>(())
/// ```
#[inline]
pub fn isolate(coefficients: &[Integer], options: &Options) -> Result<Roots> {
    call(options, |context| real::solve_integers(context, coefficients))
}

/// Isolates the distinct real roots of a polynomial with rational coefficients.
///
/// ```
/// use rootiso::{Options, Rational};
///
/// let coefficients = [(-1, 2), (0, 1), (1, 3)].map(Rational::from);
/// assert_eq!(rootiso::isolate_rational(&coefficients, &Options::new())?.len(), 2);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_rational(coefficients: &[Rational], options: &Options) -> Result<Roots> {
    call(options, |context| real::solve_integers(context, &poly::clear_denominators(context, coefficients)?))
}

/// Counts the distinct real roots of an integer polynomial in the search interval.
///
/// ```
/// use rootiso::{Integer, Options, Rational};
///
/// let mut options = Options::new();
/// options.set_interval(Some(Rational::from(0)), Some(Rational::from(1)))?;
/// assert_eq!(rootiso::count(&[0, -1, 0, 1].map(Integer::from), &options)?, 2);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn count(coefficients: &[Integer], options: &Options) -> Result<usize> {
    call(options, |context| real::count_integers(context, coefficients))
}
