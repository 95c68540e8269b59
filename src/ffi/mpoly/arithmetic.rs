//! Arithmetic on polynomials in several variables.

use super::handle::{list, mpoly, rootiso_mpoly};
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{create, mpq_srcptr, mpz_ptr, rational_under, required};
use crate::ffi::status::rootiso_status;
use gmp_mpfr_sys::gmp;

/// The sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_add(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    g: *const rootiso_mpoly,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.add(mpoly(g, "g")?, or_default(options)).map(rootiso_mpoly)) }
}

/// `f` less `g`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_sub(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    g: *const rootiso_mpoly,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.sub(mpoly(g, "g")?, or_default(options)).map(rootiso_mpoly)) }
}

/// The negation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_neg(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.neg(or_default(options)).map(rootiso_mpoly)) }
}

/// The product. An exponent that would pass 2^32 - 1 gives `ROOTISO_LIMIT`, here and in every other call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_mul(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    g: *const rootiso_mpoly,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.mul(mpoly(g, "g")?, or_default(options)).map(rootiso_mpoly)) }
}

/// The power, where 0^0 is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_pow(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    exponent: u32,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.pow(exponent, or_default(options)).map(rootiso_mpoly)) }
}

/// The quotient of `f` by `g` over the integers. It gives `ROOTISO_INVALID_ARGUMENT` if `g` is zero or does
/// not divide.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_div(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    g: *const rootiso_mpoly,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || mpoly(f, "f")?.div_exact(mpoly(g, "g")?, or_default(options)).map(rootiso_mpoly))
    }
}

/// The partial derivative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_derivative(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.derivative(variable, or_default(options)).map(rootiso_mpoly)) }
}

/// The coefficient of `variable` to the `power`, a polynomial in the other variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_coefficient(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    variable: usize,
    power: u32,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || mpoly(f, "f")?.coefficient(variable, power, or_default(options)).map(rootiso_mpoly))
    }
}

/// `f` without its terms of the highest degree in `variable`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_reductum(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.reductum(variable, or_default(options)).map(rootiso_mpoly)) }
}

/// `f` with a rational `value` for `variable`, as `*out` over `denominator`. That is the denominator of `value` in
/// lowest terms to the power of the degree in `variable`, so it is positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_substitute(
    out: *mut *mut rootiso_mpoly,
    denominator: mpz_ptr,
    f: *const rootiso_mpoly,
    variable: usize,
    value: mpq_srcptr,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (f, options) = (mpoly(f, "f")?, or_default(options));
            let value = rational_under(required(value, "value")?, "value", options)?;
            let (numerator, scale) = f.substitute(variable, &value, options)?;
            if !denominator.is_null() {
                gmp::mpz_set(denominator, scale.as_raw());
            }
            Ok(rootiso_mpoly(numerator))
        })
    }
}

/// The polynomial in `variables` variables that has variable `places[v]` where `f` has v. `places` has an entry for
/// each variable of `f`. Variables may share a place, and the place of one that does not occur is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_reorder(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    places: *const usize,
    variables: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let f = mpoly(f, "f")?;
            f.reorder(list(places, f.variables(), "places")?, variables, or_default(options))
                .map(rootiso_mpoly)
        })
    }
}
