//! Bounds and condition numbers.

use crate::analysis::{self, Condition, Log2};
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{integers, mpq_srcptr, put, rational_under, required, rows};
use crate::ffi::status::{guard, rootiso_status};
use crate::{Error, Integer, Options, Result};
use gmp_mpfr_sys::gmp::mpz_t;

/// A real condition number of a polynomial f of degree d.
pub type rootiso_condition_kind = i32;

/// The largest local condition number on [-1, 1].
pub const ROOTISO_CONDITION_GLOBAL: rootiso_condition_kind = 0;
/// Moroz's: the largest local condition number on [0, 1].
pub const ROOTISO_CONDITION_HYPERBOLIC: rootiso_condition_kind = 1;
/// Moroz's: the largest `|b| / max(|g(t)|, |g'(t)| / sqrt d)` for t from 0 to pi/4, where
/// `g(t) = cos^d t f(tan t)` and `|b|` is the 2-norm of the `a_k / sqrt C(d, k)`.
pub const ROOTISO_CONDITION_ELLIPTIC: rootiso_condition_kind = 2;

/// The body of a call that gives one value.
unsafe fn one<T>(
    out: *mut T,
    (coeffs, len, options): (*const mpz_t, usize, *const rootiso_options),
    body: impl FnOnce(&[Integer], &Options) -> Result<T>,
) -> rootiso_status {
    guard(|| unsafe {
        body(integers(coeffs, len, "coeffs")?, or_default(options)).map(|value| put(out, value))
    })
}

/// The body of a call that gives an enclosure.
unsafe fn both(
    [lo, hi]: [*mut f64; 2],
    (coeffs, len, options): (*const mpz_t, usize, *const rootiso_options),
    body: impl FnOnce(&[Integer], &Options) -> Result<Log2>,
) -> rootiso_status {
    guard(|| unsafe {
        let value = body(integers(coeffs, len, "coeffs")?, or_default(options))?;
        put(lo, value.lo);
        put(hi, value.hi);
        Ok(())
    })
}

/// Every complex root other than 0 has a size from `2^log2_lo` to `2^log2_hi`. If there is none, the first
/// is infinite and the second is minus infinity. Like all calls of the analysis, it ignores the options'
/// method, search interval and precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_root_bounds(
    log2_lo: *mut f64,
    log2_hi: *mut f64,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { both([log2_lo, log2_hi], (coeffs, len, options), analysis::root_bounds) }
}

/// Encloses log2 of the Mahler measure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mahler_measure(
    log2_lo: *mut f64,
    log2_hi: *mut f64,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { both([log2_lo, log2_hi], (coeffs, len, options), analysis::mahler_measure) }
}

/// Distinct complex roots are at least `2^log2_lo` apart, by Davenport and Mahler's bound. It is infinite if
/// there are fewer than two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_separation_bound(
    log2_lo: *mut f64,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { one(log2_lo, (coeffs, len, options), analysis::separation_bound) }
}

/// An upper bound on `ROOTISO_STATISTIC_NODES` for the exact Descartes methods and Sturm's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_tree_size_bound(
    nodes: *mut u64,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { one(nodes, (coeffs, len, options), analysis::tree_size_bound) }
}

/// Encloses log2 of a condition number, to 2^-12. Both ends are infinite if there is a repeated root in its
/// interval.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_condition(
    log2_lo: *mut f64,
    log2_hi: *mut f64,
    coeffs: *const mpz_t,
    len: usize,
    kind: rootiso_condition_kind,
    options: *const rootiso_options,
) -> rootiso_status {
    let body = |f: &[Integer], options: &Options| match kind {
        ROOTISO_CONDITION_GLOBAL => analysis::condition(f, Condition::Global, options),
        ROOTISO_CONDITION_HYPERBOLIC => analysis::condition(f, Condition::Hyperbolic, options),
        ROOTISO_CONDITION_ELLIPTIC => analysis::condition(f, Condition::Elliptic, options),
        _ => Err(Error::InvalidArgument(format!("there is no condition number of the kind {kind}"))),
    };
    unsafe { both([log2_lo, log2_hi], (coeffs, len, options), body) }
}

/// Encloses log2 of `|f|_1 / max(|f(x)|, |f'(x)| / d)`, to 2^-12, for x in [-1, 1] and the degree d. Both
/// ends are infinite at a repeated root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_local_condition(
    log2_lo: *mut f64,
    log2_hi: *mut f64,
    coeffs: *const mpz_t,
    len: usize,
    x: mpq_srcptr,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        both([log2_lo, log2_hi], (coeffs, len, options), |f, options| {
            analysis::local_condition(f, &rational_under(required(x, "x")?, "x", options)?, options)
        })
    }
}

/// A lower bound on log2 of `1 / (12 d C)`, for the degree d and the global condition number C. No two
/// complex roots within `1 / (e d C)` of [-1, 1] are nearer than that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_condition_separation_bound(
    log2_lo: *mut f64,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { one(log2_lo, (coeffs, len, options), analysis::condition_separation_bound) }
}

/// An upper bound on the complex roots, with multiplicity, in a chain of disks that covers [-1, 1].
/// docs/analysis.md gives the disks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_near_real_roots_bound(
    count: *mut usize,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { one(count, (coeffs, len, options), analysis::near_real_roots_bound) }
}

/// Bounds for the polynomial in which `coeffs[i * x_len + j]` multiplies `y^i alpha^j`, for every root alpha
/// of `poly` at which it is not zero. Its complex roots other than 0 have sizes from `2^-log2_size` to
/// `2^log2_size`. For a distinct root, log2 of the distance to the nearest other is at least
/// `log2_separation`, and the sum of these is at least `log2_total_separation`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_extension_bounds(
    log2_size: *mut f64,
    log2_separation: *mut f64,
    log2_total_separation: *mut f64,
    poly: *const mpz_t,
    len: usize,
    coeffs: *const mpz_t,
    y_len: usize,
    x_len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let rows = rows(coeffs, y_len, x_len, "coeffs")?;
        let bounds = analysis::extension_bounds(integers(poly, len, "poly")?, &rows, or_default(options))?;
        put(log2_size, bounds.roots.hi);
        put(log2_separation, bounds.separation);
        put(log2_total_separation, bounds.total_separation);
        Ok(())
    })
}
