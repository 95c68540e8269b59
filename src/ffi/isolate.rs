//! The calls that take a polynomial with rational coefficients.

use super::options::{or_default, rootiso_options};
use super::pointers::{array, create, create_boxed, integers, put, rationals};
use super::roots::rootiso_roots;
use super::status::{guard, rootiso_status};
use crate::arith::environment::call;
use crate::control::Context;
use crate::{algebra, real};
use gmp_mpfr_sys::gmp::{mpq_t, mpz_t};

/// Isolates the distinct real roots of an integer polynomial. Release `*out` with `rootiso_roots_free`.
/// If every coefficient is zero, or `len` is, it gives `ROOTISO_ZERO_POLYNOMIAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate(
    out: *mut *mut rootiso_roots,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create_boxed(out, || {
            let (f, mut handle) =
                (integers(coeffs, len, "coeffs")?, Box::new(rootiso_roots(crate::Roots::empty())));
            crate::api::real::isolate_into(f, or_default(options), &mut handle.0).map(|()| handle)
        })
    }
}

/// As `rootiso_isolate`, for rational coefficients. They need not be in lowest terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_rational(
    out: *mut *mut rootiso_roots,
    coeffs: *const mpq_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    let solve = |context: &Context| {
        let f = algebra::clear_denominators(context, &unsafe { rationals(context, coeffs, len, "coeffs") }?)?;
        real::solve_integers(context, &f)
    };
    unsafe { create(out, || call(or_default(options), solve).map(rootiso_roots)) }
}

/// As `rootiso_isolate`, for doubles, each read as the exact dyadic number that it is.
/// NaN and infinity give `ROOTISO_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_double(
    out: *mut *mut rootiso_roots,
    coeffs: *const f64,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::isolate_f64(array(coeffs, len, "coeffs")?, or_default(options)).map(rootiso_roots)
        })
    }
}

/// Counts the distinct real roots of an integer polynomial in the search interval.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_count(
    count: *mut usize,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        crate::count(integers(coeffs, len, "coeffs")?, or_default(options)).map(|found| put(count, found))
    })
}
