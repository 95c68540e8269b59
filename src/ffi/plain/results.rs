//! Results in doubles that are rounded outward.

use super::rational::put_bounds;
use crate::Rational;
use crate::ffi::disks::rootiso_disks;
use crate::ffi::pointers::{put, required};
use crate::ffi::roots::rootiso_roots;
use crate::ffi::status::{guard, rootiso_status};

/// As `rootiso_roots_get`, with the ends rounded outward to doubles, which may be infinite. The interval
/// still holds its root, but may meet others. After a relative precision of 53 bits, at most one double
/// lies strictly between the ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_roots_get_bounds(
    roots: *const rootiso_roots,
    i: usize,
    lo: *mut f64,
    hi: *mut f64,
    multiplicity: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let interval = required(roots, "roots")?.0.get(i)?;
        put_bounds(lo, hi, &interval.lo, &interval.hi);
        put(multiplicity, interval.multiplicity);
        Ok(())
    })
}

/// A box that holds root `i`, with its sides rounded outward to doubles, which may be infinite. It may meet
/// other boxes. Both imaginary bounds are 0 if the root is proved to be real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_disks_get_bounds(
    disks: *const rootiso_disks,
    i: usize,
    re_lo: *mut f64,
    re_hi: *mut f64,
    im_lo: *mut f64,
    im_hi: *mut f64,
    multiplicity: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let disk = required(disks, "disks")?.0.get(i)?;
        let side = |centre: &Rational| [centre.clone() - &disk.radius, centre.clone() + &disk.radius];
        let (re, im) = (side(&disk.re), if disk.is_real { Default::default() } else { side(&disk.im) });
        put_bounds(re_lo, re_hi, &re[0], &re[1]);
        put_bounds(im_lo, im_hi, &im[0], &im[1]);
        put(multiplicity, disk.multiplicity);
        Ok(())
    })
}
