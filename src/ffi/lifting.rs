//! Polynomials at a point.

use super::algebraic::rootiso_algebraic;
use super::disks::rootiso_disks;
use super::mpoly::rootiso_mpoly;
use super::options::{or_default, rootiso_options};
use super::pointers::{array, create, put, required};
use super::roots::rootiso_roots;
use super::status::{guard, rootiso_status};
use crate::{Algebraic, Result};
use smallvec::SmallVec;
use std::ffi::c_int;

unsafe fn coordinates<'a>(
    point: *const *const rootiso_algebraic,
    len: usize,
) -> Result<SmallVec<[&'a Algebraic; 8]>> {
    unsafe { array(point, len, "point")?.iter().map(|&x| required(x, "point[v]").map(|x| &x.0)).collect() }
}

/// Sets `*sign` to the exact sign, -1, 0 or 1, of `f` at a point: an array of `len` numbers, the value of variable 0
/// first. Only those variables may occur in `f`, which may have been made with more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_sign_at(
    sign: *mut c_int,
    f: *const rootiso_mpoly,
    point: *const *const rootiso_algebraic,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        crate::sign_at(&required(f, "f")?.0, &coordinates(point, len)?, or_default(options))
            .map(|found| put(sign, found as c_int))
    })
}

/// The value of `f` at a point, as in `rootiso_sign_at`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_value_at(
    out: *mut *mut rootiso_algebraic,
    f: *const rootiso_mpoly,
    point: *const *const rootiso_algebraic,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::value_at(&required(f, "f")?.0, &coordinates(point, len)?, or_default(options))
                .map(rootiso_algebraic)
        })
    }
}

/// The distinct real roots of `f` above a point, in variable `len`, which may be 0. No later variable may occur. If `f`
/// vanishes identically above the point, it gives `ROOTISO_ZERO_POLYNOMIAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_at(
    out: *mut *mut rootiso_roots,
    f: *const rootiso_mpoly,
    point: *const *const rootiso_algebraic,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::isolate_at(&required(f, "f")?.0, &coordinates(point, len)?, or_default(options))
                .map(rootiso_roots)
        })
    }
}

/// As `rootiso_isolate_at`, for Lazard's evaluation of `f`, which vanishes identically only if `f` is zero. For each
/// coordinate in turn, that divides by the highest power of its variable less the coordinate, and puts the coordinate
/// in. `valuation` receives the `len` exponents of those powers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_lazard(
    out: *mut *mut rootiso_roots,
    valuation: *mut u32,
    f: *const rootiso_mpoly,
    point: *const *const rootiso_algebraic,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (roots, exponents) =
                crate::isolate_lazard(&required(f, "f")?.0, &coordinates(point, len)?, or_default(options))?;
            if !valuation.is_null() {
                valuation.copy_from(exponents.as_ptr(), len);
            }
            Ok(rootiso_roots(roots))
        })
    }
}

/// As `rootiso_isolate_at`, for all the complex roots. Release `*out` with `rootiso_disks_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_complex_at(
    out: *mut *mut rootiso_disks,
    f: *const rootiso_mpoly,
    point: *const *const rootiso_algebraic,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::isolate_complex_at(&required(f, "f")?.0, &coordinates(point, len)?, or_default(options))
                .map(rootiso_disks)
        })
    }
}

/// Sets `*sign` to the sign, -1 or 1, of the polynomial between root `gap - 1` and root `gap`. Gap 0 lies below the
/// first root, and gap `rootiso_roots_len` above the last. Only the results of `rootiso_isolate_at` and
/// `rootiso_isolate_lazard` have signs: others give `ROOTISO_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_get_sign(
    roots: *const rootiso_roots,
    gap: usize,
    sign: *mut c_int,
) -> rootiso_status {
    guard(|| unsafe { required(roots, "roots")?.0.sign(gap).map(|found| put(sign, found as c_int)) })
}
