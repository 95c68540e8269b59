//! The calls that take an interval of their own.

use crate::analysis;
use crate::control::Context;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{
    create, integers, mpq_srcptr, optional_rational, put, rational_under, rationals, required,
};
use crate::ffi::roots::rootiso_roots;
use crate::ffi::status::{guard, rootiso_status};
use crate::real::classical::solve_bernstein;
use gmp_mpfr_sys::gmp::{mpq_t, mpz_t};

/// Isolates the distinct roots in [lo, hi] of the sum of `coeffs[k] C(n, k) t^k (1 - t)^(n-k)`, where
/// `t = (x - lo) / (hi - lo)` and `n = len - 1`. A search interval in the options narrows the search further.
/// `mpq_set_d` takes doubles exactly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_bernstein(
    out: *mut *mut rootiso_roots,
    coeffs: *const mpq_t,
    len: usize,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let end = |x, name| rational_under(required(x, name)?, name, or_default(options));
            let (lo, hi) = (end(lo, "lo")?, end(hi, "hi")?);
            let read = |context: &Context| rationals(context, coeffs, len, "coeffs");
            solve_bernstein(read, &lo, &hi, or_default(options)).map(rootiso_roots)
        })
    }
}

/// The sign variations on the open interval from `lo` to `hi`, of which one may be NULL for infinity. They
/// exceed the roots there, with multiplicity, by an even number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_sign_variations(
    count: *mut usize,
    coeffs: *const mpz_t,
    len: usize,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let end = |x, name| optional_rational(x, name, or_default(options));
        let (lo, hi) = (end(lo, "lo")?, end(hi, "hi")?);
        analysis::sign_variations(
            integers(coeffs, len, "coeffs")?,
            lo.as_ref(),
            hi.as_ref(),
            or_default(options),
        )
        .map(|found| put(count, found))
    })
}
