//! The calls that give real roots as doubles, in an array of the caller.

use crate::arith::environment::call;
use crate::control::{Error, Options, Result, limits};
use crate::real::nearest::{self, Rows};
use rug::Integer;

/// Writes the double nearest to each distinct real root into `roots`, in ascending order, and returns their
/// number. The doubles are those of [`Roots::to_f64`](crate::Roots::to_f64), so two roots may have the same.
///
/// `roots`, and `multiplicities` if it is given, need room for one root less than there are coefficients. The
/// options' precision and exact rationals are not used. Up to degree 12 it usually allocates nothing.
///
/// ```
/// use rootiso::Options;
///
/// let mut roots = [0.0; 3];
/// let count = rootiso::nearest_roots_f64(&[0.0, -2.0, 0.0, 1.0], &mut roots, None, &Options::new())?;
/// assert_eq!(roots[..count], [-2f64.sqrt(), 0.0, 2f64.sqrt()]);
/// # Ok::<(), rootiso::Error>(())
/// ```
#[inline]
pub fn nearest_roots_f64(
    coefficients: &[f64],
    roots: &mut [f64],
    multiplicities: Option<&mut [usize]>,
    options: &Options,
) -> Result<usize> {
    let row = rows(roots, multiplicities, coefficients.len().saturating_sub(1))?;
    call(options, |context| row.fill(|report| nearest::of_doubles(context, coefficients, report)))
}

/// As [`nearest_roots_f64`], for integer coefficients.
///
/// ```
/// use rootiso::{Integer, Options};
///
/// // (3x - 1)^2 (x + 2)
/// let (coefficients, mut roots, mut multiplicities) = ([2, -11, 12, 9].map(Integer::from), [0.0; 3], [0; 3]);
/// let count = rootiso::nearest_roots(&coefficients, &mut roots, Some(&mut multiplicities), &Options::new())?;
/// assert_eq!((&roots[..count], &multiplicities[..count]), (&[-2.0, 1.0 / 3.0][..], &[1, 2][..]));
/// # Ok::<(), rootiso::Error>(())
/// ```
#[inline]
pub fn nearest_roots(
    coefficients: &[Integer],
    roots: &mut [f64],
    multiplicities: Option<&mut [usize]>,
    options: &Options,
) -> Result<usize> {
    let row = rows(roots, multiplicities, coefficients.len().saturating_sub(1))?;
    call(options, |context| row.fill(|report| nearest::of_integers(context, coefficients, report)))
}

/// As [`nearest_roots_f64`] for many polynomials, which are spread over the options' threads.
///
/// `coefficients` has a row of `len` for each, and the outputs have a row of `len - 1`. A row of `roots` ends
/// in NaN where there are fewer roots, and one of `multiplicities` in 0. The timeout counts for the whole. A
/// polynomial that is zero or not finite is an [`Error::InvalidArgument`] that names its row.
///
/// ```
/// use rootiso::Options;
///
/// let (quadratics, mut roots) = ([-4.0, 0.0, 1.0, 1.0, 2.0, 0.0], [0.0; 4]);
/// rootiso::nearest_roots_f64_batch(&quadratics, 3, &mut roots, None, &Options::new())?;
/// assert!(roots[..3] == [-2.0, 2.0, -0.5] && roots[3].is_nan());
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn nearest_roots_f64_batch(
    coefficients: &[f64],
    len: usize,
    roots: &mut [f64],
    multiplicities: Option<&mut [usize]>,
    options: &Options,
) -> Result<()> {
    limits::check_len(len)?;
    if len == 0 || !coefficients.len().is_multiple_of(len) {
        let given = coefficients.len();
        return Err(Error::InvalidArgument(format!("{given} coefficients do not make rows of {len}")));
    }
    let rows = rows(roots, multiplicities, coefficients.len() / len * (len - 1))?;
    call(options, |context| nearest::of_batch(context, coefficients, len, rows))
}

#[inline]
fn rows<'a>(
    roots: &'a mut [f64],
    multiplicities: Option<&'a mut [usize]>,
    needed: usize,
) -> Result<Rows<'a>> {
    let room = multiplicities.as_ref().map_or(roots.len(), |list| list.len().min(roots.len()));
    if room < needed {
        return Err(Error::InvalidArgument(format!(
            "an output has room for {room} roots, and needs it for {needed}"
        )));
    }
    Ok(Rows { roots, multiplicities: multiplicities.unwrap_or_default(), counts: &mut [] })
}
