//! Exact counts of complex roots in a region.

use super::disks::rootiso_disks;
use super::options::{or_default, rootiso_options};
use super::pointers::{create, free, integers, mpq_srcptr, put, rational, required};
use super::status::{guard, rootiso_status};
use crate::{Rational, Region, RegionCount, Result};
use gmp_mpfr_sys::gmp::mpz_t;

/// A disk, a half-plane or a rectangle in the complex plane, with rational data. It never changes.
pub struct rootiso_region(Region);

unsafe fn number(x: mpq_srcptr, name: &str) -> Result<Rational> {
    rational(unsafe { required(x, name) }?, name)
}

/// The disk with the centre `re + i im`. A radius that is not positive gives `ROOTISO_INVALID_ARGUMENT`.
/// Release `*out` with `rootiso_region_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_region_disk(
    out: *mut *mut rootiso_region,
    re: mpq_srcptr,
    im: mpq_srcptr,
    radius: mpq_srcptr,
) -> rootiso_status {
    unsafe {
        create(out, || {
            Region::disk(number(re, "re")?, number(im, "im")?, number(radius, "radius")?).map(rootiso_region)
        })
    }
}

/// The half-plane `a Re(z) + b Im(z) < c`; for the left half-plane, pass 1, 0 and 0. If `a` and `b` are
/// both zero, it gives `ROOTISO_INVALID_ARGUMENT`. Release `*out` with `rootiso_region_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_region_half_plane(
    out: *mut *mut rootiso_region,
    a: mpq_srcptr,
    b: mpq_srcptr,
    c: mpq_srcptr,
) -> rootiso_status {
    unsafe {
        create(out, || {
            Region::half_plane(number(a, "a")?, number(b, "b")?, number(c, "c")?).map(rootiso_region)
        })
    }
}

/// The rectangle `re_lo < Re(z) < re_hi`, `im_lo < Im(z) < im_hi`. An empty one gives
/// `ROOTISO_INVALID_ARGUMENT`. Release `*out` with `rootiso_region_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_region_rectangle(
    out: *mut *mut rootiso_region,
    re_lo: mpq_srcptr,
    re_hi: mpq_srcptr,
    im_lo: mpq_srcptr,
    im_hi: mpq_srcptr,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (re_lo, re_hi) = (number(re_lo, "re_lo")?, number(re_hi, "re_hi")?);
            Region::rectangle(re_lo, re_hi, number(im_lo, "im_lo")?, number(im_hi, "im_hi")?)
                .map(rootiso_region)
        })
    }
}

/// Releases a region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_region_free(region: *mut rootiso_region) {
    unsafe { free(region) }
}

/// Counts exactly the complex roots that are strictly inside the region, on its boundary and strictly
/// outside it. A root counts as often as it repeats, so the three add up to the degree. The polynomial and
/// the options are as for `rootiso_isolate_complex`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_count_in_region(
    inside: *mut usize,
    on: *mut usize,
    outside: *mut usize,
    re: *const mpz_t,
    im: *const mpz_t,
    len: usize,
    region: *const rootiso_region,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let im = (!im.is_null()).then(|| integers(im, len, "im")).transpose()?;
        let region = &required(region, "region")?.0;
        let count = crate::count_in_region(integers(re, len, "re")?, im, region, or_default(options))?;
        put_count([inside, on, outside], count);
        Ok(())
    })
}

/// As `rootiso_count_in_region`, for roots that are already isolated, whatever their coefficients were.
/// Oracles cannot show that a root is on the boundary: that gives `ROOTISO_PRECISION_EXHAUSTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_count_in_region(
    disks: *const rootiso_disks,
    region: *const rootiso_region,
    inside: *mut usize,
    on: *mut usize,
    outside: *mut usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let (disks, region) = (&required(disks, "disks")?.0, &required(region, "region")?.0);
        disks
            .count_in_region(region, or_default(options))
            .map(|count| put_count([inside, on, outside], count))
    })
}

unsafe fn put_count(outputs: [*mut usize; 3], count: RegionCount) {
    for (out, value) in outputs.into_iter().zip([count.inside, count.on, count.outside]) {
        unsafe { put(out, value) };
    }
}
