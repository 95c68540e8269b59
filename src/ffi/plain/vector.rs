//! Coefficients from machine integers and from text.

use super::{text, text_at};
use crate::arith::environment::call;
use crate::control::Context;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{array, create, free};
use crate::ffi::roots::rootiso_roots;
use crate::ffi::status::rootiso_status;
use crate::{Integer, Result, algebra, real};
use gmp_mpfr_sys::gmp::mpz_t;
use std::ffi::c_char;

/// An array of integers that the library holds for a caller without GMP.
pub struct rootiso_vector(Vec<Integer>);

unsafe fn from_int64(context: &Context, coeffs: *const i64, len: usize) -> Result<Vec<Integer>> {
    let values = unsafe { array(coeffs, len, "coeffs") }?;
    context.reserve(48 * len as u64)?;
    values.iter().map(|&a| context.spend(30).map(|()| a.into())).collect()
}

unsafe fn from_text(context: &Context, coeffs: *const *const c_char, len: usize) -> Result<Vec<Integer>> {
    let (mut values, mut held) = (Vec::new(), 0);
    for (k, &pointer) in unsafe { array(coeffs, len, "coeffs") }?.iter().enumerate() {
        let value =
            text::read(context, &unsafe { text_at(pointer, "coeffs[k]") }?, || format!("coefficient {k}"))?;
        held += text::bytes(&value) as u64;
        context.reserve(held)?;
        values.push(value);
    }
    algebra::clear_denominators(context, &values)
}

/// As `rootiso_isolate`, for machine integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_int64(
    out: *mut *mut rootiso_roots,
    coeffs: *const i64,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    let solve =
        |context: &Context| real::solve_integers(context, &unsafe { from_int64(context, coeffs, len) }?);
    unsafe { create(out, || call(or_default(options), solve).map(rootiso_roots)) }
}

/// As `rootiso_isolate`, with a text for each coefficient, as `rootiso_rational_from_text` reads it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_text(
    out: *mut *mut rootiso_roots,
    coeffs: *const *const c_char,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    let solve =
        |context: &Context| real::solve_integers(context, &unsafe { from_text(context, coeffs, len) }?);
    unsafe { create(out, || call(or_default(options), solve).map(rootiso_roots)) }
}

/// A copy of `len` machine integers, zeros included. Release `*out` with `rootiso_vector_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_vector_from_int64(
    out: *mut *mut rootiso_vector,
    coeffs: *const i64,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            call(or_default(options), |context| from_int64(context, coeffs, len)).map(rootiso_vector)
        })
    }
}

/// The numbers in `len` texts, as `rootiso_rational_from_text` reads them, times their least common
/// denominator, which moves no root. Release `*out` with `rootiso_vector_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_vector_from_text(
    out: *mut *mut rootiso_vector,
    coeffs: *const *const c_char,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            call(or_default(options), |context| from_text(context, coeffs, len)).map(rootiso_vector)
        })
    }
}

/// The integers from index `start` on, which belong to `vector` and can be passed to any call. It is NULL if
/// `vector` is, or if `start` is past its length. Real and imaginary parts must share one vector, so that
/// they are scaled alike.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_vector_coeffs(vector: *const rootiso_vector, start: usize) -> *const mpz_t {
    let rest = unsafe { vector.as_ref() }.and_then(|vector| vector.0.get(start..));
    rest.map_or(std::ptr::null(), |rest| rest.as_ptr().cast())
}

/// Releases the vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_vector_free(vector: *mut rootiso_vector) {
    unsafe { free(vector) }
}
