//! The calls that find real roots.

use crate::arith::environment::call;
use crate::control::{Options, Result};
use crate::source::{self, Oracle};
use crate::{algebra, real};
use rug::{Integer, Rational};

pub use crate::real::classical::isolate_bernstein;
pub use crate::real::{Interval, Roots};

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
    call(options, |context| {
        real::solve_integers(context, &algebra::clear_denominators(context, coefficients)?)
    })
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
/// call ends with [`Error::PrecisionExhausted`](crate::Error::PrecisionExhausted) at the options' precision limit.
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

/// As [`isolate`], into an empty result.
#[inline]
pub(crate) fn isolate_into(coefficients: &[Integer], options: &Options, roots: &mut Roots) -> Result<()> {
    call(options, |context| real::solve_integers_into(context, coefficients, roots))
}
