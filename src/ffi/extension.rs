//! The calls that isolate over Q(alpha).

use super::algebraic::rootiso_algebraic;
use super::options::{or_default, rootiso_options};
use super::pointers::{create, element, free, integers, put, required, rows};
use super::roots::rootiso_roots;
use super::status::rootiso_status;
use crate::{Conjugate, Error};
use gmp_mpfr_sys::gmp::mpz_t;

/// The real roots alpha of a defining polynomial in ascending order, each with the roots above it.
pub struct rootiso_fibres(Vec<Conjugate>);

/// Isolates the distinct real roots of the polynomial in y in which `coeffs[i * x_len + j]` multiplies
/// y^i alpha^j. It may have repeated roots, and leading coefficients that vanish at alpha; if all do, the
/// call gives `ROOTISO_ZERO_POLYNOMIAL`. The default, `ANEWDSC`, `HYPERBOLIC` and `ELLIPTIC` work directly
/// on approximations; `NORM` and `STURM` are exact. Release `*out` with `rootiso_roots_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_extension(
    out: *mut *mut rootiso_roots,
    alpha: *const rootiso_algebraic,
    coeffs: *const mpz_t,
    y_len: usize,
    x_len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (alpha, rows) = (&required(alpha, "alpha")?.0, rows(coeffs, y_len, x_len, "coeffs")?);
            crate::isolate_extension(alpha, &rows, or_default(options)).map(rootiso_roots)
        })
    }
}

/// As `rootiso_isolate_extension`, for every distinct real root alpha of `poly`. The algebra is shared
/// among them, and they are spread over the threads. The options' search interval and precision apply
/// to y. `ROOTISO_ZERO_POLYNOMIAL` here means that `poly` is zero. Release `*out` with `rootiso_fibres_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_isolate_conjugates(
    out: *mut *mut rootiso_fibres,
    poly: *const mpz_t,
    len: usize,
    coeffs: *const mpz_t,
    y_len: usize,
    x_len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (poly, rows) = (integers(poly, len, "poly")?, rows(coeffs, y_len, x_len, "coeffs")?);
            crate::isolate_conjugates(poly, &rows, or_default(options)).map(rootiso_fibres)
        })
    }
}

/// The number of fibres, or 0 if `fibres` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_fibres_len(fibres: *const rootiso_fibres) -> usize {
    unsafe { fibres.as_ref() }.map_or(0, |fibres| fibres.0.len())
}

/// A copy of the alpha of fibre `i`, and its multiplicity in the defining polynomial.
/// Release `*out` with `rootiso_algebraic_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_fibres_get_alpha(
    out: *mut *mut rootiso_algebraic,
    fibres: *const rootiso_fibres,
    i: usize,
    multiplicity: *mut usize,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let fibre = element(&required(fibres, "fibres")?.0, i, "fibres")?;
            put(multiplicity, fibre.multiplicity);
            Ok(rootiso_algebraic(fibre.alpha.clone()))
        })
    }
}

/// A copy of the roots in fibre `i`, or `ROOTISO_ZERO_POLYNOMIAL` if the polynomial vanishes identically
/// there. Release `*out` with `rootiso_roots_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_fibres_get_roots(
    out: *mut *mut rootiso_roots,
    fibres: *const rootiso_fibres,
    i: usize,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let fibre = element(&required(fibres, "fibres")?.0, i, "fibres")?;
            fibre.roots.clone().map(rootiso_roots).ok_or(Error::ZeroPolynomial)
        })
    }
}

/// Releases the fibres. Copies taken from them stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_fibres_free(fibres: *mut rootiso_fibres) {
    unsafe { free(fibres) }
}
