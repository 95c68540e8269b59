//! The calls that find complex roots.

use crate::arith::environment::call;
use crate::complex;
#[cfg(doc)]
use crate::control::{Error, Method};
use crate::control::{Options, Result};
use crate::source::Oracle;
use rug::{Integer, Rational};

pub use crate::complex::{Disk, Disks, Region, RegionCount};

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

/// As [`isolate_complex`], for rational parts.
///
/// ```
/// use rootiso::{Options, Rational};
///
/// // x/2 - i/8
/// let (re, im) = ([(0, 1), (1, 2)].map(Rational::from), [(-1, 8), (0, 1)].map(Rational::from));
/// let disks = rootiso::isolate_complex_rational(&re, Some(&im), &Options::new())?;
/// assert_eq!(disks.to_f64(0, &Options::new())?, [0.0, 0.25]);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_complex_rational(
    re: &[Rational],
    im: Option<&[Rational]>,
    options: &Options,
) -> Result<Disks> {
    call(options, |context| complex::solve_rationals(context, re, im))
}

/// Counts exactly the complex roots that are inside a [`Region`], on its boundary and outside it. A root
/// counts as often as it repeats. The polynomial and the options are as for [`isolate_complex`].
pub fn count_in_region(
    re: &[Integer],
    im: Option<&[Integer]>,
    region: &Region,
    options: &Options,
) -> Result<RegionCount> {
    call(options, |context| complex::count_in_region(context, re, im, region))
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
    call(options, |context| complex::solve_oracles(context, len, oracles, 0))
}
