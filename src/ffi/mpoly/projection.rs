//! Resultants, gcds and square-free factors in several variables.

use super::handle::{mpoly, mpolys, rootiso_mpoly, rootiso_mpolys};
use crate::MPoly;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::create;
use crate::ffi::status::rootiso_status;

fn each_once(polys: Vec<MPoly>) -> rootiso_mpolys {
    rootiso_mpolys::new(polys.into_iter().map(|f| (f, 1)))
}

/// The resultant in `variable`: the determinant of Sylvester's matrix with the rows of `f` first. It is zero
/// if `f` or `g` is. If one is free of the variable, it is that one to the power of the other's degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_resultant(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    g: *const rootiso_mpoly,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            mpoly(f, "f")?.resultant(mpoly(g, "g")?, variable, or_default(options)).map(rootiso_mpoly)
        })
    }
}

/// The discriminant in `variable`. For the degree n, it is (-1)^(n(n-1)/2) times the resultant of `f` and its
/// derivative, over the leading coefficient. It is 1 for the degree 1, and zero if the variable does not
/// occur.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_discriminant(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.discriminant(variable, or_default(options)).map(rootiso_mpoly)) }
}

/// The principal subresultant coefficients in `variable`, for j from 0 to the lower of the degrees m and n.
/// Entry j is the determinant of the first m + n - 2j columns of the matrix with the rows y^(n-j-1) f, ...,
/// f, y^(m-j-1) g, ..., g, so entry 0 is the resultant. If `f` or `g` is zero, there is one entry, which is
/// zero. Release `*out` with `rootiso_mpolys_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_principal_subresultants(
    out: *mut *mut rootiso_mpolys,
    f: *const rootiso_mpoly,
    g: *const rootiso_mpoly,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            mpoly(f, "f")?
                .principal_subresultants(mpoly(g, "g")?, variable, or_default(options))
                .map(each_once)
        })
    }
}

/// The gcd over the integers, content included, with a positive leading coefficient. It is zero only if both
/// are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_gcd(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    g: *const rootiso_mpoly,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.gcd(mpoly(g, "g")?, or_default(options)).map(rootiso_mpoly)) }
}

/// The gcd of the coefficients in `variable`, as `rootiso_mpoly_gcd` gives it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_content(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.content(variable, or_default(options)).map(rootiso_mpoly)) }
}

/// `f` over its content in `variable`. It keeps the sign of `f`, and is zero if `f` is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_primitive_part(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.primitive_part(variable, or_default(options)).map(rootiso_mpoly)) }
}

/// The square-free factors, one for each multiplicity that occurs, in ascending order of that. They are
/// primitive over the integers, coprime and not constant, and have positive leading coefficients. Their
/// powers multiply to `f`, up to an integer. A zero `f` gives `ROOTISO_ZERO_POLYNOMIAL`. Release `*out` with
/// `rootiso_mpolys_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_square_free(
    out: *mut *mut rootiso_mpolys,
    f: *const rootiso_mpoly,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe { create(out, || mpoly(f, "f")?.square_free(or_default(options)).map(rootiso_mpolys::new)) }
}

/// The fewest square-free and pairwise coprime polynomials of which each of `count` polynomials is a product of
/// powers, up to an integer. Constants and zeros are passed over. The results are normalised as square-free factors
/// are, and their order does not depend on that of `set`. Release `*out` with `rootiso_mpolys_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_coprime_basis(
    out: *mut *mut rootiso_mpolys,
    set: *const *const rootiso_mpoly,
    count: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || MPoly::coprime_basis(mpolys(set, count, "set")?, or_default(options)).map(each_once))
    }
}
