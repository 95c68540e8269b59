//! The handle on a real algebraic number.

use super::options::{or_default, rootiso_options};
use super::pointers::{
    create, free, integers, mpq_ptr, mpq_srcptr, put, put_rational, put_text, rational, required,
    required_mut,
};
use super::polynomial::rootiso_poly;
use super::roots::rootiso_roots;
use super::status::{guard, rootiso_status};
use crate::{Algebraic, Options, Precision};
use gmp_mpfr_sys::gmp::mpz_t;
use std::ffi::{c_char, c_int};

/// A real algebraic number: a root of an integer polynomial, the result of an operation, or a root above a point.
/// It remembers what made it, and its own polynomial is computed only when that is asked for. Only refining changes it.
pub struct rootiso_algebraic(pub(super) Algebraic);

/// The one distinct root of `poly` in the closed interval from `lo` to `hi`; any other number of them
/// gives `ROOTISO_INVALID_ARGUMENT`. `poly` need be neither irreducible, monic nor square-free.
/// Release `*out` with `rootiso_algebraic_free`. To be able to stop the call, use
/// `rootiso_algebraic_new_with_options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_new(
    out: *mut *mut rootiso_algebraic,
    poly: *const mpz_t,
    len: usize,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
) -> rootiso_status {
    unsafe { rootiso_algebraic_new_with_options(out, poly, len, lo, hi, std::ptr::null()) }
}

/// As `rootiso_algebraic_new`, under the threads, timeout, cancel flag, progress callback and limits of
/// `options`. Their method, search interval and precision are not used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_new_with_options(
    out: *mut *mut rootiso_algebraic,
    poly: *const mpz_t,
    len: usize,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (lo, hi) = (rational(required(lo, "lo")?, "lo")?, rational(required(hi, "hi")?, "hi")?);
            Algebraic::with_options(integers(poly, len, "poly")?, &lo, &hi, or_default(options))
                .map(rootiso_algebraic)
        })
    }
}

/// The rational number `x`. Release `*out` with `rootiso_algebraic_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_from_rational(
    out: *mut *mut rootiso_algebraic,
    x: mpq_srcptr,
) -> rootiso_status {
    unsafe { create(out, || Ok(rootiso_algebraic(rational(required(x, "x")?, "x")?.into()))) }
}

/// Root `i` of a result. A root of a polynomial that a
/// callback gave is `ROOTISO_UNSUPPORTED`. Release `*out` with `rootiso_algebraic_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_from_root(
    out: *mut *mut rootiso_algebraic,
    roots: *const rootiso_roots,
    i: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            Algebraic::from_root(&required(roots, "roots")?.0, i, or_default(options)).map(rootiso_algebraic)
        })
    }
}

/// The closed interval in which `alpha` is the only root of its polynomial. Either both ends are the
/// number, or it is strictly inside. This and the next call may have to compute the polynomial, and cannot be
/// stopped: see `rootiso_algebraic_get_definition` and `rootiso_algebraic_get_enclosure`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_get(
    alpha: *const rootiso_algebraic,
    lo: mpq_ptr,
    hi: mpq_ptr,
) -> rootiso_status {
    guard(|| unsafe {
        let ends = required(alpha, "alpha")?.0.definition(&Options::new())?.1;
        put_rational(lo, &ends.0);
        put_rational(hi, &ends.1);
        Ok(())
    })
}

/// A primitive polynomial with a positive leading coefficient, of which `alpha` is a simple root. It need
/// not be irreducible. Release `*out` with `rootiso_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_get_poly(
    out: *mut *mut rootiso_poly,
    alpha: *const rootiso_algebraic,
) -> rootiso_status {
    unsafe {
        create(out, || Ok(rootiso_poly(required(alpha, "alpha")?.0.definition(&Options::new())?.0.to_vec())))
    }
}

/// As `rootiso_roots_get_double`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_get_double(
    alpha: *const rootiso_algebraic,
    value: *mut f64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required(alpha, "alpha")?.0.to_f64(or_default(options)).map(|found| put(value, found))
    })
}

/// As `rootiso_roots_get_decimal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_get_decimal(
    alpha: *const rootiso_algebraic,
    digits: usize,
    buffer: *mut c_char,
    size: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        put_text(buffer, size, &required(alpha, "alpha")?.0.to_decimal(digits, or_default(options))?)
    })
}

/// Narrows the interval to a width of at most 2^-bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_refine(
    alpha: *mut rootiso_algebraic,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(alpha, "alpha")?.0.refine(Precision::Absolute(bits), or_default(options))
    })
}

/// Narrows the interval to a width of at most 2^-bits times the magnitude of its points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_refine_relative(
    alpha: *mut rootiso_algebraic,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(alpha, "alpha")?.0.refine(Precision::Relative(bits), or_default(options))
    })
}

/// Sets `*order` to -1, 0 or 1 as `alpha` is below, equal to or above `beta`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_compare(
    alpha: *const rootiso_algebraic,
    beta: *const rootiso_algebraic,
    order: *mut c_int,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let found = required(alpha, "alpha")?.0.compare(&required(beta, "beta")?.0, or_default(options));
        found.map(|found| put(order, found as c_int))
    })
}

/// Sets `*order` to -1, 0 or 1 as `alpha` is below, equal to or above `x`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_compare_rational(
    alpha: *const rootiso_algebraic,
    x: mpq_srcptr,
    order: *mut c_int,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let x = rational(required(x, "x")?, "x")?;
        required(alpha, "alpha")?
            .0
            .compare_rational(&x, or_default(options))
            .map(|found| put(order, found as c_int))
    })
}

/// Sets `*sign` to the exact sign, -1, 0 or 1, of an integer polynomial at `alpha`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_sign_of(
    alpha: *const rootiso_algebraic,
    coeffs: *const mpz_t,
    len: usize,
    sign: *mut c_int,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let found =
            required(alpha, "alpha")?.0.sign_of(integers(coeffs, len, "coeffs")?, or_default(options));
        found.map(|found| put(sign, found as c_int))
    })
}

/// Sets `x` to the simplest rational strictly between two numbers: that with the least denominator, and
/// of those the nearest to 0. They may come in either order; equal ones give `ROOTISO_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_between(
    alpha: *const rootiso_algebraic,
    beta: *const rootiso_algebraic,
    x: mpq_ptr,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let found =
            required(alpha, "alpha")?.0.rational_between(&required(beta, "beta")?.0, or_default(options));
        found.map(|found| put_rational(x, &found))
    })
}

/// Releases the number. Results computed over it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_free(alpha: *mut rootiso_algebraic) {
    unsafe { free(alpha) }
}
