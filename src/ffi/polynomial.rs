//! Polynomials that the library returns, and the calls that make them.

use super::options::{or_default, rootiso_options};
use super::pointers::{create, element, free, integers, put, required, rows};
use super::status::{guard, rootiso_status};
use crate::Integer;
use gmp_mpfr_sys::gmp::mpz_t;

/// An integer polynomial with no zero leading coefficient.
pub struct rootiso_poly(pub(super) Vec<Integer>);

/// The square-free or the irreducible factors of a polynomial.
pub struct rootiso_factors(Vec<(rootiso_poly, usize)>);

impl rootiso_factors {
    fn new(factors: Vec<(Vec<Integer>, usize)>) -> rootiso_factors {
        rootiso_factors(factors.into_iter().map(|(factor, power)| (rootiso_poly(factor), power)).collect())
    }
}

/// The number of coefficients: 0 for the zero polynomial, or if `poly` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_poly_len(poly: *const rootiso_poly) -> usize {
    unsafe { poly.as_ref() }.map_or(0, |poly| poly.0.len())
}

/// The coefficients, which belong to `poly` and can be passed to any call, or NULL if `poly` is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_poly_coeffs(poly: *const rootiso_poly) -> *const mpz_t {
    unsafe { poly.as_ref() }.map_or(std::ptr::null(), |poly| poly.0.as_ptr().cast())
}

/// Releases the polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_poly_free(poly: *mut rootiso_poly) {
    unsafe { free(poly) }
}

/// The resultant in y of two polynomials, as a polynomial in x: the determinant of Sylvester's matrix
/// with the rows of `f` first. `f[i * f_x_len + j]` multiplies y^i x^j, and so for `g`. Zero leading
/// rows do not count towards a degree. The resultant is zero if `f` or `g` is, and 1 if both are free of y.
/// Release `*out` with `rootiso_poly_free`.
#[unsafe(no_mangle)]
#[allow(clippy::too_many_arguments)]
pub unsafe extern "C" fn rootiso_resultant(
    out: *mut *mut rootiso_poly,
    f: *const mpz_t,
    f_y_len: usize,
    f_x_len: usize,
    g: *const mpz_t,
    g_y_len: usize,
    g_x_len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let (f, g) = (rows(f, f_y_len, f_x_len, "f")?, rows(g, g_y_len, g_x_len, "g")?);
            crate::resultant(&f, &g, or_default(options)).map(rootiso_poly)
        })
    }
}

/// The square-free decomposition: coprime, square-free, primitive factors of positive degree with
/// positive leading coefficients, in ascending order of multiplicity. Their powers multiply to the
/// polynomial, up to a constant. Release `*out` with `rootiso_factors_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_square_free(
    out: *mut *mut rootiso_factors,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::square_free(integers(coeffs, len, "coeffs")?, or_default(options))
                .map(rootiso_factors::new)
        })
    }
}

/// As `rootiso_square_free`, but the factors are irreducible over the integers. Those of one multiplicity
/// ascend by degree, and then by their coefficients from the leading one down.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_factor(
    out: *mut *mut rootiso_factors,
    coeffs: *const mpz_t,
    len: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            crate::factor(integers(coeffs, len, "coeffs")?, or_default(options)).map(rootiso_factors::new)
        })
    }
}

/// The number of factors, or 0 if `factors` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_factors_len(factors: *const rootiso_factors) -> usize {
    unsafe { factors.as_ref() }.map_or(0, |factors| factors.0.len())
}

/// Factor `i`, which belongs to `factors` and must not be freed, and its multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_factors_get(
    factors: *const rootiso_factors,
    i: usize,
    factor: *mut *const rootiso_poly,
    multiplicity: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let (poly, power) = element(&required(factors, "factors")?.0, i, "factors")?;
        put(factor, poly);
        put(multiplicity, *power);
        Ok(())
    })
}

/// Releases the factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_factors_free(factors: *mut rootiso_factors) {
    unsafe { free(factors) }
}
