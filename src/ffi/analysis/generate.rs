//! Generated polynomials.

use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{create, free, required};
use crate::ffi::status::rootiso_status;
use crate::{Integer, analysis};
use gmp_mpfr_sys::gmp::mpz_t;
use std::ffi::{CStr, c_char};

/// An integer polynomial that the library has generated.
pub struct rootiso_sample(pub(super) Vec<Integer>);

/// The polynomial with a name such as "chebyshev-500" or "random-1000-64"; docs/analysis.md lists the
/// families. A seed gives the same one on every machine and in every release. Release `*out` with
/// `rootiso_sample_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_generate(
    out: *mut *mut rootiso_sample,
    name: *const c_char,
    seed: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(name, "name")?;
            analysis::generate(&CStr::from_ptr(name).to_string_lossy(), seed, or_default(options))
                .map(rootiso_sample)
        })
    }
}

/// The number of coefficients, or 0 if `sample` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_sample_len(sample: *const rootiso_sample) -> usize {
    unsafe { sample.as_ref() }.map_or(0, |sample| sample.0.len())
}

/// The coefficients, as the other calls take them, or NULL if `sample` is. They belong to the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_sample_coeffs(sample: *const rootiso_sample) -> *const mpz_t {
    unsafe { sample.as_ref() }.map_or(std::ptr::null(), |sample| sample.0.as_ptr().cast())
}

/// Releases a sample.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_sample_free(sample: *mut rootiso_sample) {
    unsafe { free(sample) }
}
