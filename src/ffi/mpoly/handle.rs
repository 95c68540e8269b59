//! The type of polynomials in several variables, its terms, and lists of them.

use crate::algebra::sparse::{Coefficient, Terms, check_variables};
use crate::arith::environment::call;
use crate::ffi::pointers::{create, element, free, mpz_ptr, put, required};
use crate::ffi::status::{guard, rootiso_status};
use crate::{Error, Integer, MPoly, Options, Result};
use gmp_mpfr_sys::gmp::{self, mpz_t};
use std::ffi::c_int;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// An immutable polynomial with integer coefficients in up to 64 variables, which are numbered from 0. Its terms
/// descend in lexicographic order with the last variable as the most significant, so term 0 is the leading one.
/// The polynomials of one call must have the same number of variables, and its results have that many too.
pub struct rootiso_mpoly(pub(in crate::ffi) MPoly);

/// A list of polynomials in several variables, each with a multiplicity.
pub struct rootiso_mpolys(Vec<(rootiso_mpoly, usize)>);

impl rootiso_mpolys {
    #[inline]
    pub(super) fn new(list: impl IntoIterator<Item = (MPoly, usize)>) -> rootiso_mpolys {
        rootiso_mpolys(list.into_iter().map(|(f, multiplicity)| (rootiso_mpoly(f), multiplicity)).collect())
    }
}

#[inline]
pub(super) unsafe fn mpoly<'a>(pointer: *const rootiso_mpoly, name: &str) -> Result<&'a MPoly> {
    unsafe { required(pointer, name) }.map(|f| &f.0)
}

/// The polynomials of an array of handles.
pub(in crate::ffi) unsafe fn mpolys<'a>(
    pointer: *const *const rootiso_mpoly,
    len: usize,
    name: &str,
) -> Result<Vec<&'a MPoly>> {
    crate::limits::check_batch(len)?;
    crate::control::check_room(32 * len as u64)?;
    let member = format!("{name}[i]");
    unsafe { list(pointer, len, name)?.iter().map(|&f| mpoly(f, &member)).collect() }
}

/// An array that may be longer than a dense polynomial, but not than the address space.
pub(super) unsafe fn list<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    } else if len.saturating_mul(size_of::<T>()) >> 48 != 0 {
        return Err(Error::Limit(format!("'{name}' cannot have {len} entries: no memory holds so many")));
    }
    unsafe { required(pointer, name).map(|_| std::slice::from_raw_parts(pointer, len)) }
}

/// The sum of `terms` terms, where `exponents[t * variables + v]` is that of variable v in term t. Terms may come
/// in any order, repeat, or be 0. Release `*out` with `rootiso_mpoly_free`, as for every call that makes one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_new(
    out: *mut *mut rootiso_mpoly,
    coeffs: *const mpz_t,
    exponents: *const u32,
    terms: usize,
    variables: usize,
) -> rootiso_status {
    unsafe {
        create(out, || {
            check_variables(variables)?;
            let coefficients = list(coeffs.cast::<Integer>(), terms, "coeffs")?;
            let exponents = list(exponents, terms * variables, "exponents")?;
            call(&Options::new(), |context| {
                let mut sum = Terms::new(variables)?;
                for (term, c) in coefficients.iter().enumerate() {
                    sum.add(context, c, &exponents[term * variables..][..variables])?;
                }
                sum.sum(context).map(rootiso_mpoly)
            })
        })
    }
}

/// A copy, which outlives the list that `f` may belong to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_copy(
    out: *mut *mut rootiso_mpoly,
    f: *const rootiso_mpoly,
) -> rootiso_status {
    unsafe {
        create(out, || call(&Options::new(), |context| mpoly(f, "f")?.copy(context)).map(rootiso_mpoly))
    }
}

/// The number of non-zero terms, or 0 if `f` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_len(f: *const rootiso_mpoly) -> usize {
    unsafe { f.as_ref() }.map_or(0, |f| f.0.len())
}

/// The number of variables that `f` was made with, or 0 if it is NULL. Some may not occur.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_variables(f: *const rootiso_mpoly) -> usize {
    unsafe { f.as_ref() }.map_or(0, |f| f.0.variables())
}

/// The coefficient of a term, and its exponents: one for each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_get(
    f: *const rootiso_mpoly,
    term: usize,
    coeff: mpz_ptr,
    exponents: *mut u32,
) -> rootiso_status {
    guard(|| unsafe {
        let f = mpoly(f, "f")?;
        match element(f.coefficients(), term, "terms")? {
            _ if coeff.is_null() => {}
            Coefficient::Small(c) => gmp::mpz_set_si(coeff, *c),
            Coefficient::Big(c) => gmp::mpz_set(coeff, c.as_raw()),
        }
        if !exponents.is_null() {
            exponents.copy_from_nonoverlapping(f.row(term).as_ptr(), f.variables());
        }
        Ok(())
    })
}

/// The degree in `variable`, which is -1 for the zero polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_degree(
    f: *const rootiso_mpoly,
    variable: usize,
    degree: *mut i64,
) -> rootiso_status {
    guard(|| unsafe { mpoly(f, "f")?.degree(variable).map(|found| put(degree, found.map_or(-1, i64::from))) })
}

/// 1 if `f` and `g` have the same number of variables and the same terms. It is 0 if not, or if either is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_equal(f: *const rootiso_mpoly, g: *const rootiso_mpoly) -> c_int {
    unsafe { f.as_ref().zip(g.as_ref()) }.is_some_and(|(f, g)| f.0 == g.0).into()
}

/// A hash that equal polynomials share, or 0 if `f` is NULL. It is the same in every run, but not in every release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_hash(f: *const rootiso_mpoly) -> u64 {
    unsafe { f.as_ref() }.map_or(0, |f| BuildHasherDefault::<DefaultHasher>::new().hash_one(&f.0))
}

/// Releases the polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_free(f: *mut rootiso_mpoly) {
    unsafe { free(f) }
}

/// The number of polynomials, or 0 if `list` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpolys_len(list: *const rootiso_mpolys) -> usize {
    unsafe { list.as_ref() }.map_or(0, |list| list.0.len())
}

/// Polynomial `i`, which belongs to `list` and must not be freed, and its multiplicity. That is 1 in every list but
/// one of square-free factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpolys_get(
    list: *const rootiso_mpolys,
    i: usize,
    factor: *mut *const rootiso_mpoly,
    multiplicity: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let (f, power) = element(&required(list, "list")?.0, i, "polynomials")?;
        put(factor, f);
        put(multiplicity, *power);
        Ok(())
    })
}

/// Releases the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpolys_free(list: *mut rootiso_mpolys) {
    unsafe { free(list) }
}
