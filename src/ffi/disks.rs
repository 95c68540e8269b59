//! The handle on complex roots.

use super::options::{or_default, rootiso_options};
use super::pointers::{free, mpq_ptr, put, put_rational, put_text, required, required_mut};
use super::roots::{rootiso_statistic, statistic_of};
use super::status::{guard, rootiso_status};
use crate::{Disks, Precision};
use std::ffi::{c_char, c_int};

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

/// The doubles nearest to the real and the imaginary part of root `i`, the even one in a tie. Past the
/// range of doubles a part is infinite or +0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_get_double(
    disks: *const rootiso_disks,
    i: usize,
    re: *mut f64,
    im: *mut f64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let parts = required(disks, "disks")?.0.to_f64(i, or_default(options))?;
        put(re, parts[0]);
        put(im, parts[1]);
        Ok(())
    })
}

/// As `rootiso_disks_get_double`, for every root. `re` and `im` each have room for `rootiso_disks_len`
/// doubles, or are NULL. At high degree this is much faster than one root at a time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_get_doubles(
    disks: *const rootiso_disks,
    re: *mut f64,
    im: *mut f64,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let roots = required(disks, "disks")?.0.to_f64_all(or_default(options))?;
        for (part, out) in [re, im].into_iter().enumerate().filter(|(_, out)| !out.is_null()) {
            roots.iter().enumerate().for_each(|(i, root)| put(out.add(i), root[part]));
        }
        Ok(())
    })
}

/// The real and the imaginary part of root `i`, both correctly rounded at one decimal place, such as
/// "-0.630" and "1.091". The larger part has `digits` significant digits, or up to two more if a part is at
/// or very near a tie. A part is a bare "0" only if it is proved to be zero. The texts and their NULs go
/// into `re` and `im`, of `size` bytes each, for which `digits + 32` always do.
///
/// Before reading many roots, call `rootiso_disks_refine_all_relative` with `10 * digits / 3 + 16` bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_get_decimal(
    disks: *const rootiso_disks,
    i: usize,
    digits: usize,
    re: *mut c_char,
    im: *mut c_char,
    size: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let texts = required(disks, "disks")?.0.to_decimal(i, digits, or_default(options))?;
        let mut outputs = [(re, &texts[0]), (im, &texts[1])];
        // The longer goes first, so that nothing is written unless both fit.
        outputs.sort_by_key(|(_, text)| std::cmp::Reverse(text.len()));
        outputs.into_iter().try_for_each(|(buffer, text)| put_text(buffer, size, text))
    })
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
