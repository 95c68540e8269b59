//! Real roots as doubles, in an array of the caller.

use super::options::{or_default, rootiso_options};
use super::pointers::{array, integers, put, required};
use super::status::{guard, rootiso_status};
use crate::arith::environment::call;
use crate::real::nearest::{self, Rows};
use crate::{Error, Result, limits};
use gmp_mpfr_sys::gmp::mpz_t;

/// The outputs for one polynomial, each of which may be NULL.
struct Outputs {
    roots: *mut f64,
    multiplicities: *mut usize,
    found: usize,
}

impl Outputs {
    #[inline]
    unsafe fn push(&mut self, x: f64, multiplicity: usize) {
        if !self.roots.is_null() {
            unsafe { self.roots.add(self.found).write(x) };
        }
        if !self.multiplicities.is_null() {
            unsafe { self.multiplicities.add(self.found).write(multiplicity) };
        }
        self.found += 1;
    }
}

/// Writes the double nearest to each distinct real root in the search interval into `roots`, in ascending
/// order, with its multiplicity, and their number into `count`. Both arrays need room for `len - 1` entries.
///
/// Each coefficient is read as the exact number that it is; NaN and infinity give `ROOTISO_INVALID_ARGUMENT`.
/// The doubles are those of `rootiso_roots_get_double`, so two roots may have the same. The options' precision
/// and exact rationals are not used. Up to degree 12 it usually allocates nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_nearest_roots_double(
    roots: *mut f64,
    multiplicities: *mut usize,
    count: *mut usize,
    coeffs: *const f64,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let (f, mut outputs) = (array(coeffs, len, "coeffs")?, Outputs { roots, multiplicities, found: 0 });
        call(or_default(options), |context| nearest::of_doubles(context, f, |x, m| outputs.push(x, m)))?;
        put(count, outputs.found);
        Ok(())
    })
}

/// As `rootiso_nearest_roots_double`, for integer coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_nearest_roots(
    roots: *mut f64,
    multiplicities: *mut usize,
    count: *mut usize,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let (f, mut outputs) =
            (integers(coeffs, len, "coeffs")?, Outputs { roots, multiplicities, found: 0 });
        call(or_default(options), |context| nearest::of_integers(context, f, |x, m| outputs.push(x, m)))?;
        put(count, outputs.found);
        Ok(())
    })
}

/// As `rootiso_nearest_roots_double` for `polynomials` rows of `len` coefficients, which are spread over the
/// options' threads. `counts` gets one entry for each, and the other outputs a row of `len - 1`. A row of
/// `roots` ends in NaN where there are fewer roots, and one of `multiplicities` in 0. No arrays may overlap.
///
/// The timeout counts for the whole. A polynomial that is zero or not finite gives
/// `ROOTISO_INVALID_ARGUMENT`, and the message names its row. After a failure the outputs mean nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_nearest_roots_double_batch(
    roots: *mut f64,
    multiplicities: *mut usize,
    counts: *mut usize,
    coeffs: *const f64,
    len: usize,
    polynomials: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let total = batch_len(len, polynomials)?;
        if polynomials == 0 {
            return Ok(());
        }
        let coefficients = std::slice::from_raw_parts(required(coeffs, "coeffs").map(|_| coeffs)?, total);
        let room = total - polynomials;
        let (roots, multiplicities) = (cleared(roots, room), cleared(multiplicities, room));
        let rows = Rows { roots, multiplicities, counts: cleared(counts, polynomials) };
        call(or_default(options), |context| nearest::of_batch(context, coefficients, len, rows))
    })
}

/// The number of coefficients in a batch.
fn batch_len(len: usize, polynomials: usize) -> Result<usize> {
    limits::check_len(len)?;
    if len == 0 && polynomials > 0 {
        return Err(Error::InvalidArgument("each polynomial needs at least one coefficient".into()));
    }
    let total = len.checked_mul(polynomials).filter(|&total| total <= isize::MAX as usize / size_of::<f64>());
    total.ok_or_else(|| Error::Limit(format!("no array holds {polynomials} rows of {len} coefficients")))
}

/// An output of numbers, which may be NULL or uninitialised, as a slice of zeros. For NULL it is empty.
unsafe fn cleared<'a, T>(pointer: *mut T, len: usize) -> &'a mut [T] {
    if pointer.is_null() {
        return &mut [];
    }
    unsafe {
        pointer.write_bytes(0, len);
        std::slice::from_raw_parts_mut(pointer, len)
    }
}
