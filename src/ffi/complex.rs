//! The calls that isolate complex roots.

use super::disks::rootiso_disks;
use super::options::{or_default, rootiso_options};
use super::oracle::{oracle_of, rootiso_oracle_fn};
use super::pointers::{array, create, integers, rationals};
use super::status::rootiso_status;
use crate::arith::environment::call;
use crate::control::Context;
use crate::{Oracle, complex};
use gmp_mpfr_sys::gmp::{mpq_t, mpz_t};
use std::ffi::c_void;

/// Isolates the distinct complex roots of a polynomial whose coefficient k is `re[k] + i im[k]`. `im` is
/// NULL for real coefficients. Release `*out` with `rootiso_disks_free`.
///
/// The methods are `AUTO`, `HYPERBOLIC`, `ELLIPTIC` and `ABERTH`, and a precision bounds the diameters.
/// Another method, a search interval or exact rationals give `ROOTISO_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_complex(
    out: *mut *mut rootiso_disks,
    re: *const mpz_t,
    im: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let im = (!im.is_null()).then(|| integers(im, len, "im")).transpose()?;
            crate::isolate_complex(integers(re, len, "re")?, im, or_default(options)).map(rootiso_disks)
        })
    }
}

/// As `rootiso_isolate_complex`, for rational parts. They need not be in lowest terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_complex_rational(
    out: *mut *mut rootiso_disks,
    re: *const mpq_t,
    im: *const mpq_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    let solve = |context: &Context| unsafe {
        let re = rationals(context, re, len, "re")?;
        let im = (!im.is_null()).then(|| rationals(context, im, len, "im")).transpose()?;
        complex::solve_rationals(context, &re, im.as_deref())
    };
    unsafe { create(out, || call(or_default(options), solve).map(rootiso_disks)) }
}

/// As `rootiso_isolate_complex`, for doubles, each read as the exact dyadic number that it is.
/// NaN and infinity give `ROOTISO_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_complex_double(
    out: *mut *mut rootiso_disks,
    re: *const f64,
    im: *const f64,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let im = (!im.is_null()).then(|| array(im, len, "im")).transpose()?;
            crate::isolate_complex_f64(array(re, len, "re")?, im, or_default(options)).map(rootiso_disks)
        })
    }
}

/// As `rootiso_isolate_complex`, for `len` coefficients whose real parts `re` approximates, and whose
/// imaginary parts `im` does unless it is NULL. Both get `data`, which must stay valid until `*out` is
/// freed, since refining a disk may call them again.
///
/// The leading coefficient must not be zero, and the roots must be simple. Otherwise the call ends with
/// `ROOTISO_PRECISION_EXHAUSTED` at the options' precision limit. So does asking for a relative
/// precision of a root that is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_complex_oracle(
    out: *mut *mut rootiso_disks,
    re: rootiso_oracle_fn,
    im: rootiso_oracle_fn,
    data: *mut c_void,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let im = im.map(|_| oracle_of(im, data)).transpose()?.map(|im| Box::new(im) as Box<dyn Oracle>);
            crate::isolate_complex_oracle(len, oracle_of(re, data)?, im, or_default(options))
                .map(rootiso_disks)
        })
    }
}
