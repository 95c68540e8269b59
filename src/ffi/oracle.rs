//! Coefficients from a C callback.

use super::options::{or_default, rootiso_options};
use super::pointers::create;
use super::roots::rootiso_roots;
use super::status::rootiso_status;
use crate::{Error, Integer, Oracle, Result};
use gmp_mpfr_sys::gmp::mpz_t;
use std::ffi::{c_int, c_void};

/// Approximates `len` real coefficients: it sets each `values[k]`, which is initialised to 0, to an
/// integer within 1 of coefficient k times 2^bits. Every call must describe the same numbers. It returns
/// 0 on success, and anything else to end the library's call with `ROOTISO_CALLBACK_FAILED`.
pub type rootiso_oracle_fn =
    Option<unsafe extern "C" fn(data: *mut c_void, values: *mut mpz_t, len: usize, bits: u64) -> c_int>;

/// The caller vouches that `callback` may be called with `data` for as long as the oracle lives.
pub(super) unsafe fn oracle_of(callback: rootiso_oracle_fn, data: *mut c_void) -> Result<impl Oracle> {
    let callback =
        callback.ok_or_else(|| Error::InvalidArgument("the coefficient callback is NULL".into()))?;
    let data = data.expose_provenance();
    Ok(move |values: &mut [Integer], bits: u64| {
        let data = std::ptr::with_exposed_provenance_mut(data);
        match unsafe { callback(data, values.as_mut_ptr().cast(), values.len(), bits) } {
            0 => Ok(()),
            code => Err(format!("it returned {code}")),
        }
    })
}

/// Isolates the real roots of a polynomial with `len` coefficients that `callback` approximates.
/// Refining or rounding a root may call it again, on the thread that asks, so `data` must stay valid
/// until `*out` is freed.
///
/// Approximations cannot show that a number is zero. So the leading coefficient must not be, and the
/// roots that are searched for must be simple and not on an end of the search interval. Otherwise the
/// call ends with `ROOTISO_PRECISION_EXHAUSTED` at the options' precision limit. So does asking for a
/// relative precision of a root that is 0, or rounding a root that is exactly a tie.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_oracle(
    out: *mut *mut rootiso_roots,
    callback: rootiso_oracle_fn,
    data: *mut c_void,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::isolate_oracle(len, oracle_of(callback, data)?, or_default(options)).map(rootiso_roots)
        })
    }
}
