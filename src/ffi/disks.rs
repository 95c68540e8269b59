//! The handle on complex roots.

use super::options::{or_default, rootiso_options};
use super::pointers::{free, mpq_ptr, put, put_rational, required, required_mut};
use super::roots::{rootiso_statistic, statistic_of};
use super::status::{guard, rootiso_status};
use crate::{Disks, Precision};
use std::ffi::c_int;

/// The distinct complex roots of a polynomial: one closed disk for each, disjoint, with a dyadic centre
/// and radius. They ascend by the real part of the centre, and then by its imaginary part. Later
/// refinement keeps every root at its index, and every disk inside the one that it replaces. For real
/// coefficients, the mirror image of each disk in the real axis is one of the disks.
pub struct rootiso_disks(pub(super) Disks);

/// The number of distinct roots, or 0 if `disks` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_len(disks: *const rootiso_disks) -> usize {
    unsafe { disks.as_ref() }.map_or(0, |disks| disks.0.len())
}

/// The centre and the radius of disk `i`, and the multiplicity of its root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_get(
    disks: *const rootiso_disks,
    i: usize,
    re: mpq_ptr,
    im: mpq_ptr,
    radius: mpq_ptr,
    multiplicity: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let disk = required(disks, "disks")?.0.get(i)?;
        put_rational(re, &disk.re);
        put_rational(im, &disk.im);
        put_rational(radius, &disk.radius);
        put(multiplicity, disk.multiplicity);
        Ok(())
    })
}

/// Sets `*is_real` to 1 if root `i` is proved to be real, and otherwise to 0. For real coefficients,
/// 0 means that it is proved not to be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_is_real(
    disks: *const rootiso_disks,
    i: usize,
    is_real: *mut c_int,
) -> rootiso_status {
    guard(|| unsafe { required(disks, "disks")?.0.get(i).map(|disk| put(is_real, disk.is_real.into())) })
}

/// One counter of the call that made `disks`. The nodes are the sectors that were examined and the
/// evaluations of Aberth's iteration, and the depth is the rounds of that iteration.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_get_statistic(
    disks: *const rootiso_disks,
    statistic: rootiso_statistic,
    value: *mut u64,
) -> rootiso_status {
    guard(|| unsafe {
        statistic_of(required(disks, "disks")?.0.statistics(), statistic).map(|found| put(value, found))
    })
}

/// Narrows disk `i`, and its mirror image for real coefficients, to a diameter of at most 2^-bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_refine(
    disks: *mut rootiso_disks,
    i: usize,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(disks, "disks")?.0.refine(i, Precision::Absolute(bits), or_default(options))
    })
}

/// As `rootiso_disks_refine`, to a diameter of at most 2^-bits times the modulus of the disk's points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_refine_relative(
    disks: *mut rootiso_disks,
    i: usize,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(disks, "disks")?.0.refine(i, Precision::Relative(bits), or_default(options))
    })
}

/// As `rootiso_disks_refine`, for every disk.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_refine_all(
    disks: *mut rootiso_disks,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(disks, "disks")?.0.refine_all(Precision::Absolute(bits), or_default(options))
    })
}

/// As `rootiso_disks_refine_relative`, for every disk.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_refine_all_relative(
    disks: *mut rootiso_disks,
    bits: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required_mut(disks, "disks")?.0.refine_all(Precision::Relative(bits), or_default(options))
    })
}

/// Releases the disks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_free(disks: *mut rootiso_disks) {
    unsafe { free(disks) }
}
