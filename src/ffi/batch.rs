//! The call that takes many polynomials, and the handle on its results.

use super::options::{or_default, rootiso_options};
use super::pointers::{array, create, element, free, integers, required};
use super::roots::rootiso_roots;
use super::status::rootiso_status;
use crate::{Result, Roots, limits};
use gmp_mpfr_sys::gmp::mpz_t;

/// The outcome for each polynomial of a batch: its roots, or its failure.
pub struct rootiso_batch(Vec<Result<Roots>>);

/// The caller's list of polynomials.
struct Lists<'a>(&'a [*const mpz_t], &'a [usize]);

// SAFETY: the coefficients are only read.
unsafe impl Sync for Lists<'_> {}

impl<'a> Lists<'a> {
    unsafe fn get(&self, i: usize) -> Result<&'a [crate::Integer]> {
        unsafe { integers(self.0[i], self.1[i], "coeffs[i]") }
    }
}

/// As `rootiso_isolate` for each of `count` polynomials, which are spread over the options' threads.
/// Polynomial i has the `lens[i]` coefficients at `coeffs[i]`. Release `*out` with `rootiso_batch_free`.
///
/// Each has its own status, which `rootiso_batch_get_roots` gives, and the timeout counts for each from its
/// own start. The cancel flag and the progress callback stop the whole batch: the results so far are kept,
/// and the others are `ROOTISO_CANCELLED`. In all these cases the call itself gives `ROOTISO_OK`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_batch(
    out: *mut *mut rootiso_batch,
    coeffs: *const *const mpz_t,
    lens: *const usize,
    count: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            limits::check_batch(count)?;
            let lists = Lists(array(coeffs, count, "coeffs")?, array(lens, count, "lens")?);
            crate::batch::isolate_each(count, |i| lists.get(i), or_default(options)).map(rootiso_batch)
        })
    }
}

/// The number of polynomials, or 0 if `batch` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_batch_len(batch: *const rootiso_batch) -> usize {
    unsafe { batch.as_ref() }.map_or(0, |batch| batch.0.len())
}

/// A copy of the roots of polynomial `i`; or its failure, with the cause in `rootiso_last_error`.
/// Release `*out` with `rootiso_roots_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_batch_get_roots(
    out: *mut *mut rootiso_roots,
    batch: *const rootiso_batch,
    i: usize,
) -> rootiso_status {
    unsafe {
        create(out, || element(&required(batch, "batch")?.0, i, "polynomials")?.clone().map(rootiso_roots))
    }
}

/// Releases the batch. Copies taken from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_batch_free(batch: *mut rootiso_batch) {
    unsafe { free(batch) }
}
