//! The solutions of a system.

use crate::ffi::algebraic::rootiso_algebraic;
use crate::ffi::mpoly::{mpolys, rootiso_mpoly};
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{array, create, element, free, mpq_srcptr, optional_rational, put, required};
use crate::ffi::status::{guard, rootiso_status};
use crate::{Points, Result};

/// The distinct real solutions of a system, in lexicographic order.
pub struct rootiso_points(Points);

/// The distinct real solutions of `count` equations. At most two variables occur in them, or else they are triangular:
/// in some order of the variables, each has an equation in itself and those before it. Any other system gives
/// `ROOTISO_UNSUPPORTED`, and one with infinitely many real solutions gives `ROOTISO_INFINITE`. Release `*out` with
/// `rootiso_points_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_solve(
    out: *mut *mut rootiso_points,
    system: *const *const rootiso_mpoly,
    count: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::solve(&mpolys(system, count, "system")?, or_default(options)).map(rootiso_points)
        })
    }
}

/// As `rootiso_solve`, within a closed box. Only the solutions in it need be finitely many. `lo` and `hi` have an entry
/// for each of the `variables` variables, which is NULL for no bound.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_solve_within(
    out: *mut *mut rootiso_points,
    system: *const *const rootiso_mpoly,
    count: usize,
    lo: *const mpq_srcptr,
    hi: *const mpq_srcptr,
    variables: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let options = or_default(options);
            let ends = array(lo, variables, "lo")?.iter().zip(array(hi, variables, "hi")?);
            let ranges = ends.map(|(&lo, &hi)| {
                Ok([optional_rational(lo, "lo", options)?, optional_rational(hi, "hi", options)?])
            });
            crate::solve_within(
                &mpolys(system, count, "system")?,
                &ranges.collect::<Result<Vec<_>>>()?,
                options,
            )
            .map(rootiso_points)
        })
    }
}

/// The number of solutions, or 0 if `points` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_points_len(points: *const rootiso_points) -> usize {
    unsafe { points.as_ref() }.map_or(0, |points| points.0.len())
}

/// The value of a variable in solution `i`. Release `*out` with `rootiso_algebraic_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_points_get(
    out: *mut *mut rootiso_algebraic,
    points: *const rootiso_points,
    i: usize,
    variable: usize,
) -> rootiso_status {
    unsafe {
        create(out, || {
            element(required(points, "points")?.0.get(i)?, variable, "variables")
                .cloned()
                .map(rootiso_algebraic)
        })
    }
}

/// The intersection multiplicity of solution `i`, for two equations in two variables. A point of a common factor gives
/// `ROOTISO_INFINITE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_points_get_multiplicity(
    points: *const rootiso_points,
    i: usize,
    multiplicity: *mut usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        required(points, "points")?
            .0
            .multiplicity(i, or_default(options))
            .map(|found| put(multiplicity, found))
    })
}

/// Releases the solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_points_free(points: *mut rootiso_points) {
    unsafe { free(points) }
}
