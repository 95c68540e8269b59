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

mod algebraic;
pub mod analysis;
mod arith;
mod batch;
mod complex;
mod control;
mod ffi;
mod piecewise;
mod poly;
mod real;
mod source;

pub use algebraic::{Algebraic, Conjugate, isolate_conjugates, isolate_extension, resultant, square_free};
pub use batch::isolate_batch;
pub use complex::{Disk, Disks};
pub use control::{Cancel, Error, Method, Options, Precision, Progress, Result, Statistics, limits};
pub use real::classical::isolate_bernstein;
pub use real::{Interval, Roots};
pub use rug::{Integer, Rational};
pub use source::Oracle;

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

/// Isolates the distinct real roots of a polynomial whose coefficients are doubles, each read as the
/// exact dyadic number that it is. NaN and infinity are errors.
///
/// ```
/// use rootiso::Options;
///
/// // 0.1^2 is not the double 0.01, so this is not a square.
/// assert_eq!(rootiso::isolate_f64(&[0.01, -0.2, 1.0], &Options::new())?.len(), 2);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_f64(coefficients: &[f64], options: &Options) -> Result<Roots> {
    call(options, |context| {
        let (zeros, source) = source::Doubles::new(context, coefficients)?;
        real::solve(context, std::sync::Arc::new(source), zeros)
    })
}

/// Isolates the real roots of a polynomial with `len` coefficients that `oracle` approximates. The
/// result keeps the oracle for refinement.
///
/// Approximations cannot show that a number is zero. So the leading coefficient must not be, and the
/// roots that are searched for must be simple and not on an end of the search interval. Otherwise the
/// call ends with [`Error::PrecisionExhausted`] at the options' precision limit.
///
/// ```
/// use rootiso::{Integer, Options};
///
/// // x^2 - sqrt(2)
/// let oracle = |values: &mut [Integer], bits: u64| {
///     let one = Integer::from(1) << bits as u32;
///     values[0] = -(one.clone().square() * 2u32).sqrt();
///     values[2] = one;
///     Ok(())
/// };
/// let roots = rootiso::isolate_oracle(3, oracle, &Options::new())?;
/// assert_eq!(roots.to_decimal(1, 8, &Options::new())?, "1.1892071");
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_oracle(len: usize, oracle: impl Oracle, options: &Options) -> Result<Roots> {
    call(options, |context| {
        let source = source::Bitstream::new(context, len, Box::new(oracle))?;
        real::solve(context, std::sync::Arc::new(source), 0)
    })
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

/// Isolates the distinct complex roots of a polynomial whose coefficient k is `re[k] + i im[k]`.
/// `im` is `None` for real coefficients, and otherwise as long as `re`.
///
/// The methods are [`Method::Auto`], [`Method::Hyperbolic`], [`Method::Elliptic`] and [`Method::Aberth`],
/// and a precision bounds the diameters. Another method, a search interval or exact rationals give
/// [`Error::Unsupported`].
///
/// ```
/// use rootiso::{Integer, Options};
///
/// // (x - i)^2
/// let (re, im) = ([-1, 0, 1].map(Integer::from), [0, -2, 0].map(Integer::from));
/// let disks = rootiso::isolate_complex(&re, Some(&im), &Options::new())?;
/// assert_eq!((disks.len(), disks.get(0)?.multiplicity), (1, 2));
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_complex(re: &[Integer], im: Option<&[Integer]>, options: &Options) -> Result<Disks> {
    call(options, |context| complex::solve_integers(context, re, im))
}

/// As [`isolate_complex`], for doubles, each read as the exact dyadic number that it is. NaN and
/// infinity are errors.
///
/// ```
/// let disks = rootiso::isolate_complex_f64(&[0.5, 0.0, 1.0], None, &rootiso::Options::new())?;
/// assert!(disks.iter().all(|disk| !disk.is_real));
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_complex_f64(re: &[f64], im: Option<&[f64]>, options: &Options) -> Result<Disks> {
    call(options, |context| complex::solve_doubles(context, re, im))
}

/// As [`isolate_complex`], for `len` coefficients whose real and imaginary parts two oracles approximate.
/// The result keeps them for refinement.
///
/// The leading coefficient must not be zero, and the roots must be simple. Otherwise the call ends with
/// [`Error::PrecisionExhausted`] at the options' precision limit.
///
/// ```
/// use rootiso::{Integer, Options};
///
/// // x^2 + sqrt(2)
/// let re = |values: &mut [Integer], bits: u64| {
///     values[2] = Integer::from(1) << bits as u32;
///     values[0] = (values[2].clone().square() * 2u32).sqrt();
///     Ok(())
/// };
/// assert_eq!(rootiso::isolate_complex_oracle(3, re, None, &Options::new())?.len(), 2);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_complex_oracle(
    len: usize,
    re: impl Oracle,
    im: Option<Box<dyn Oracle>>,
    options: &Options,
) -> Result<Disks> {
    let oracles = std::iter::once(Box::new(re) as _).chain(im).collect();
    call(options, |context| complex::solve_oracles(context, len, oracles))
}
