//! The handle on real roots.

use super::options::{number_of, or_default, rootiso_options};
use super::pointers::{free, mpq_ptr, put, put_rational, put_text, required, required_mut};
use super::status::{guard, rootiso_status};
use crate::{Error, Precision, Result, Roots, Statistics};
use std::ffi::c_char;

/// The distinct real roots of a polynomial: one closed interval for each, ascending, strictly disjoint
/// and inside the search interval. Either `lo == hi` is the root, or the root is strictly inside and
/// both ends are dyadic numbers that are not roots. It keeps a copy of the polynomial for refinement.
pub struct rootiso_roots(pub(super) Roots);

/// A counter of the call that made a result. Its value may change between releases.
pub type rootiso_statistic = i32;

/// The intervals that were examined.
pub const ROOTISO_STATISTIC_NODES: rootiso_statistic = 0;
/// The height of the subdivision tree.
pub const ROOTISO_STATISTIC_DEPTH: rootiso_statistic = 1;
/// The Newton and boundary tests that succeeded.
pub const ROOTISO_STATISTIC_NEWTON_STEPS: rootiso_statistic = 2;
/// The highest working precision, in bits.
pub const ROOTISO_STATISTIC_PEAK_PRECISION: rootiso_statistic = 3;
/// The `rootiso_method` that ran.
pub const ROOTISO_STATISTIC_METHOD: rootiso_statistic = 4;

pub(super) fn statistic_of(statistics: Statistics, statistic: rootiso_statistic) -> Result<u64> {
    Ok(match statistic {
        ROOTISO_STATISTIC_NODES => statistics.nodes,
        ROOTISO_STATISTIC_DEPTH => statistics.depth,
        ROOTISO_STATISTIC_NEWTON_STEPS => statistics.newton_steps,
        ROOTISO_STATISTIC_PEAK_PRECISION => statistics.peak_precision,
        ROOTISO_STATISTIC_METHOD => number_of(statistics.method) as u64,
        _ => {
            return Err(Error::InvalidArgument(format!("there is no statistic with the number {statistic}")));
        }
    })
}

/// The number of distinct roots, or 0 if `roots` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_len(roots: *const rootiso_roots) -> usize {
    unsafe { roots.as_ref() }.map_or(0, |roots| roots.0.len())
}

/// The interval of root `i`, and its multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_get(
    roots: *const rootiso_roots,
    i: usize,
    lo: mpq_ptr,
    hi: mpq_ptr,
    multiplicity: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let interval = required(roots, "roots")?.0.get(i)?;
        put_rational(lo, &interval.lo);
        put_rational(hi, &interval.hi);
        put(multiplicity, interval.multiplicity);
        Ok(())
    })
}

/// The double nearest to root `i`, the even one in a tie. Past the range of doubles it is infinite or zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_get_double(
    roots: *const rootiso_roots,
    i: usize,
    value: *mut f64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required(roots, "roots")?.0.to_f64(i, or_default(options)).map(|found| put(value, found))
    })
}

/// Root `i` correctly rounded to `digits` significant decimal digits, such as "-1.4142", "0.00125" or
/// "6.02e+23"; zero is "0". The text and a NUL go into `buffer`, for which `digits + 32` bytes always do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_get_decimal(
    roots: *const rootiso_roots,
    i: usize,
    digits: usize,
    buffer: *mut c_char,
    size: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        put_text(buffer, size, &required(roots, "roots")?.0.to_decimal(i, digits, or_default(options))?)
    })
}

/// One counter of the call that made `roots`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_get_statistic(
    roots: *const rootiso_roots,
    statistic: rootiso_statistic,
    value: *mut u64,
) -> rootiso_status {
    guard(|| unsafe {
        statistic_of(required(roots, "roots")?.0.statistics(), statistic).map(|found| put(value, found))
    })
}

/// Narrows the interval of root `i` to a width of at most 2^-bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_refine(
    roots: *mut rootiso_roots,
    i: usize,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(roots, "roots")?.0.refine(i, Precision::Absolute(bits), or_default(options))
    })
}

/// Narrows the interval of root `i` to a width of at most 2^-bits times the magnitude of its points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_refine_relative(
    roots: *mut rootiso_roots,
    i: usize,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(roots, "roots")?.0.refine(i, Precision::Relative(bits), or_default(options))
    })
}

/// As `rootiso_roots_refine`, for every root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_refine_all(
    roots: *mut rootiso_roots,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(roots, "roots")?.0.refine_all(Precision::Absolute(bits), or_default(options))
    })
}

/// As `rootiso_roots_refine_relative`, for every root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_refine_all_relative(
    roots: *mut rootiso_roots,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(roots, "roots")?.0.refine_all(Precision::Relative(bits), or_default(options))
    })
}

/// Releases the roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_free(roots: *mut rootiso_roots) {
    unsafe { free(roots) }
}
