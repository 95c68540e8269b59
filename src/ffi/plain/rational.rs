//! One rational number, to and from text and doubles.

use super::{outward::outward, text, text_at};
use crate::arith::environment::call;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{
    create, element, free, integers, mpq_ptr, mpq_srcptr, put, put_rational, put_text, required,
};
use crate::ffi::status::{guard, rootiso_status};
use crate::{Error, Rational, Result};
use gmp_mpfr_sys::gmp::mpz_t;
use std::ffi::{c_char, c_int};

/// Borrowed, as a copy would repeat the gcd: a `Rational` is a transparent wrapper of an `mpq_t`.
unsafe fn canonical<'a>(x: mpq_srcptr) -> Result<&'a Rational> {
    let x = unsafe { required(x.cast::<Rational>(), "x") }?;
    if *x.denom() <= 0 {
        return Err(Error::InvalidArgument("the denominator of 'x' is not positive".into()));
    }
    Ok(x)
}

/// A rational number for a caller without GMP, which any call takes as an input or fills as an output.
/// `text` is read exactly, and is like "-12", "3/4", "1.5e-30" or "-0x1f/0x10". A decimal exponent past
/// 10^6 gives `ROOTISO_LIMIT`. Release `*out` with `rootiso_rational_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_rational_from_text(
    out: *mut mpq_ptr,
    text: *const c_char,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out.cast::<*mut Rational>(), || {
            let text = text_at(text, "text")?;
            call(or_default(options), |context| text::read(context, &text, || "the text".into()))
        })
    }
}

/// Sets `x` to `coeffs[i]`, with which a caller without GMP reads a polynomial that the library has made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_rational_set_coeff(
    x: mpq_ptr,
    coeffs: *const mpz_t,
    len: usize,
    i: usize,
) -> rootiso_status {
    guard(|| unsafe {
        element(integers(coeffs, len, "coeffs")?, i, "coefficients").map(|a| put_rational(x, &a.into()))
    })
}

/// Writes `x` exactly, and a NUL: like "-31/16" or "5" if `base` is 10, and like "-0x1f/0x10" or "0x5", in
/// linear time, if it is 16. `*needed` is a size that will do; to get it first, pass a NULL `buffer`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_rational_get_text(
    x: mpq_srcptr,
    base: c_int,
    buffer: *mut c_char,
    size: usize,
    needed: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let x = canonical(x)?;
        if base != 10 && base != 16 {
            return Err(Error::InvalidArgument(format!("the base is {base}, and must be 10 or 16")));
        }
        put(needed, text::written_len(x, base == 16) + 1);
        if buffer.is_null() { Ok(()) } else { put_text(buffer, size, &text::write(x, base == 16)) }
    })
}

/// The greatest double that is at most `x`, and the least that is at least `x`. Either may be infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_rational_get_bounds(
    x: mpq_srcptr,
    lo: *mut f64,
    hi: *mut f64,
) -> rootiso_status {
    guard(|| unsafe { canonical(x).map(|x| put_bounds(lo, hi, x, x)) })
}

/// Writes the interval from `from` to `to`, rounded outward.
pub(super) unsafe fn put_bounds(lo: *mut f64, hi: *mut f64, from: &Rational, to: &Rational) {
    unsafe { put(lo, outward(from).0) };
    unsafe { put(hi, outward(to).1) };
}

/// Releases a number that `rootiso_rational_from_text` has made, and no other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_rational_free(x: mpq_ptr) {
    unsafe { free(x.cast::<Rational>()) }
}
