//! Arithmetic on real algebraic numbers.

use super::algebraic::rootiso_algebraic;
use super::options::{or_default, rootiso_options};
use super::pointers::{create, mpq_ptr, mpz_ptr, put, put_integer, put_rational, required};
use super::polynomial::rootiso_poly;
use super::status::{guard, rootiso_status};
use crate::{Algebraic, Precision, Result};
use std::ffi::c_int;

unsafe fn number<'a>(pointer: *const rootiso_algebraic, name: &str) -> Result<&'a Algebraic> {
    unsafe { required(pointer, name) }.map(|number| &number.0)
}

/// A second handle on the same number, which is refined and freed by itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_copy(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,
) -> rootiso_status {
    unsafe { create(out, || number(a, "a").cloned().map(rootiso_algebraic)) }
}

/// The sum. Its operands may be freed at once, here and in every other call that makes a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_add(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,
    b: *const rootiso_algebraic,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || number(a, "a")?.add(number(b, "b")?, or_default(options)).map(rootiso_algebraic))
    }
}

/// `a` less `b`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_sub(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,
    b: *const rootiso_algebraic,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || number(a, "a")?.sub(number(b, "b")?, or_default(options)).map(rootiso_algebraic))
    }
}

/// The product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_mul(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,
    b: *const rootiso_algebraic,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || number(a, "a")?.mul(number(b, "b")?, or_default(options)).map(rootiso_algebraic))
    }
}

/// The quotient. A divisor that is zero gives `ROOTISO_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_div(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,
    b: *const rootiso_algebraic,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || number(a, "a")?.div(number(b, "b")?, or_default(options)).map(rootiso_algebraic))
    }
}

/// The negation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_neg(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,

    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || number(a, "a")?.neg(or_default(options)).map(rootiso_algebraic)) }
}

/// The power, where 0^0 is 1. The size of `n` is at most 2^32 - 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_pow(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,
    n: i64,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || number(a, "a")?.pow(n, or_default(options)).map(rootiso_algebraic)) }
}

/// The real n-th root that has the sign of `a`. An even root of a negative number, or an `n` of 0, gives
/// `ROOTISO_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_root(
    out: *mut *mut rootiso_algebraic,
    a: *const rootiso_algebraic,
    n: u32,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || number(a, "a")?.root(n, or_default(options)).map(rootiso_algebraic)) }
}

/// Sets `n` to the greatest integer that is not above `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_floor(
    a: *const rootiso_algebraic,
    n: mpz_ptr,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe { number(a, "a")?.floor(or_default(options)).map(|found| put_integer(n, &found)) })
}

/// Sets `n` to the least integer that is not below `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_ceil(
    a: *const rootiso_algebraic,
    n: mpz_ptr,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe { number(a, "a")?.ceil(or_default(options)).map(|found| put_integer(n, &found)) })
}

/// Sets `*sign` to the exact sign: -1, 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_sign(
    a: *const rootiso_algebraic,
    sign: *mut c_int,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe { number(a, "a")?.sign(or_default(options)).map(|found| put(sign, found as c_int)) })
}

/// Sets `*is_rational` to 1 and `x` to the number if it is rational, and otherwise `*is_rational` to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_is_rational(
    a: *const rootiso_algebraic,
    is_rational: *mut c_int,
    x: mpq_ptr,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let found = number(a, "a")?.to_rational(or_default(options))?;
        put(is_rational, found.inspect(|found| put_rational(x, found)).is_some().into());
        Ok(())
    })
}

/// The irreducible polynomial of the number, primitive and with a positive leading coefficient. Release `*out` with
/// `rootiso_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_minimal_poly(
    out: *mut *mut rootiso_poly,
    a: *const rootiso_algebraic,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || number(a, "a")?.minimal_polynomial(or_default(options)).map(rootiso_poly)) }
}

/// The results of `rootiso_algebraic_get_poly` and `rootiso_algebraic_get` in one call that can be stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_get_definition(
    out: *mut *mut rootiso_poly,
    a: *const rootiso_algebraic,
    lo: mpq_ptr,
    hi: mpq_ptr,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (polynomial, ends) = number(a, "a")?.definition(or_default(options))?;
            put_rational(lo, &ends.0);
            put_rational(hi, &ends.1);
            Ok(rootiso_poly(polynomial.to_vec()))
        })
    }
}

/// A closed interval around the number, of a width of at most 2^-bits. It needs no polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_algebraic_get_enclosure(
    a: *const rootiso_algebraic,
    bits: u64,
    lo: mpq_ptr,
    hi: mpq_ptr,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let ends = number(a, "a")?.enclosure(Precision::Absolute(bits), or_default(options))?;
        put_rational(lo, &ends.0);
        put_rational(hi, &ends.1);
        Ok(())
    })
}
