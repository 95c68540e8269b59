//! Checked passage between C's pointers and Rust's values.
//!
//! Each function here needs its pointer to be NULL or valid for its type, as the header demands.

use super::status::{guard, rootiso_status};
use crate::arith::{environment, euclid, scratch};
use crate::control::{Context, check_room};
use crate::{Error, Integer, Options, Rational, Result, limits};
use gmp_mpfr_sys::gmp::{self, mpq_t, mpz_t};
use std::ffi::c_char;

pub(super) type mpz_ptr = *mut mpz_t;
pub(super) type mpq_ptr = *mut mpq_t;
pub(super) type mpq_srcptr = *const mpq_t;

/// A gcd with an integer of up to this many limbs takes a few milliseconds at most.
const SHORT_LIMBS: usize = 1000;

#[cold]
fn null(name: &str) -> Error {
    Error::InvalidArgument(format!("the argument '{name}' is NULL"))
}

#[inline]
pub(super) unsafe fn required<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    unsafe { pointer.as_ref() }.ok_or_else(|| null(name))
}

#[inline]
pub(super) unsafe fn required_mut<'a, T>(pointer: *mut T, name: &str) -> Result<&'a mut T> {
    unsafe { pointer.as_mut() }.ok_or_else(|| null(name))
}

/// The body of a function that makes a handle: `*out` is the handle on success, and otherwise NULL.
#[inline]
pub(super) unsafe fn create<T>(out: *mut *mut T, body: impl FnOnce() -> Result<T>) -> rootiso_status {
    unsafe { create_boxed(out, || body().map(Box::new)) }
}

/// The same, for a body that builds its handle in place.
#[inline]
pub(super) unsafe fn create_boxed<T>(
    out: *mut *mut T,
    body: impl FnOnce() -> Result<Box<T>>,
) -> rootiso_status {
    guard(|| {
        if out.is_null() {
            return Err(null("out"));
        }
        unsafe { out.write(std::ptr::null_mut()) };
        unsafe { out.write(Box::into_raw(body()?)) };
        Ok(())
    })
}

#[inline]
pub(super) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// Writes an output, unless it is NULL.
#[inline]
pub(super) unsafe fn put<T>(out: *mut T, value: T) {
    if !out.is_null() {
        unsafe { out.write(value) };
    }
}

pub(super) unsafe fn put_integer(out: mpz_ptr, value: &Integer) {
    if !out.is_null() {
        unsafe { gmp::mpz_set(out, value.as_raw()) };
    }
}

pub(super) unsafe fn put_rational(out: mpq_ptr, value: &Rational) {
    if !out.is_null() {
        unsafe { gmp::mpq_set(out, value.as_raw()) };
    }
}

/// Writes `text` and a NUL into a buffer of `size` bytes.
pub(super) unsafe fn put_text(buffer: *mut c_char, size: usize, text: &str) -> Result<()> {
    if buffer.is_null() {
        return Ok(());
    } else if text.len() >= size {
        let needed = text.len() + 1;
        return Err(Error::InvalidArgument(format!(
            "the text needs {needed} bytes, and the buffer has {size}"
        )));
    }
    unsafe { buffer.cast::<u8>().copy_from_nonoverlapping(text.as_ptr(), text.len()) };
    unsafe { buffer.add(text.len()).write(0) };
    Ok(())
}

/// An array of `len` coefficients. Its length is checked before any of it is read.
#[inline]
pub(super) unsafe fn array<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    limits::check_len(len)?;
    match len {
        0 => Ok(&[]),
        _ if pointer.is_null() => Err(null(name)),
        _ => Ok(unsafe { std::slice::from_raw_parts(pointer, len) }),
    }
}

/// The caller's integers, borrowed: an `Integer` is a transparent wrapper of an `mpz_t`.
#[inline]
pub(super) unsafe fn integers<'a>(pointer: *const mpz_t, len: usize, name: &str) -> Result<&'a [Integer]> {
    unsafe { array(pointer.cast::<Integer>(), len, name) }
}

/// The rows of a bivariate polynomial that is stored row after row.
pub(super) unsafe fn rows<'a>(
    pointer: *const mpz_t,
    y_len: usize,
    x_len: usize,
    name: &str,
) -> Result<Vec<&'a [Integer]>> {
    let rows = unsafe { integers(pointer, y_len.saturating_mul(x_len), name) }?.chunks(x_len.max(1));
    check_room((rows.len() * size_of::<&[Integer]>()) as u64)?;
    Ok(rows.collect())
}

pub(super) fn element<'a, T>(list: &'a [T], index: usize, name: &str) -> Result<&'a T> {
    list.get(index).ok_or_else(|| Error::out_of_range(index, list.len(), name))
}

/// The numerator and the denominator, which need not be in lowest terms.
fn parts<'a>(x: &'a mpq_t, name: &str) -> Result<[&'a Integer; 2]> {
    // SAFETY: as in `integers`.
    let [numerator, denominator] =
        [&x.num, &x.den].map(|part| unsafe { &*std::ptr::from_ref(part).cast::<Integer>() });
    if *denominator == 0 {
        return Err(Error::InvalidArgument(format!("a denominator in '{name}' is zero")));
    }
    limits::check_bits(
        "a rational number",
        64 * numerator.as_limbs().len().max(denominator.as_limbs().len()) as u64,
    )?;
    Ok([numerator, denominator])
}

/// A copy in lowest terms, for a function that takes no options.
pub(super) fn rational(x: &mpq_t, name: &str) -> Result<Rational> {
    rational_under(x, name, &Options::new())
}

/// A copy in lowest terms. The options can stop the gcd of long integers.
pub(super) fn rational_under(x: &mpq_t, name: &str, options: &Options) -> Result<Rational> {
    let [numerator, denominator] = parts(x, name)?;
    check_room(scratch::footprint([numerator, denominator]))?;
    match numerator.as_limbs().len().min(denominator.as_limbs().len()) <= SHORT_LIMBS {
        true => Ok(Rational::from((numerator, denominator))),
        false => environment::call(options, |context| {
            euclid::fraction(context, numerator.clone(), denominator.clone())
        }),
    }
}

/// Copies of an array, as by [`rational`], within the call's limits.
pub(super) unsafe fn rationals(
    context: &Context,
    pointer: *const mpq_t,
    len: usize,
    name: &str,
) -> Result<Vec<Rational>> {
    let values = unsafe { array(pointer, len, name) }?;
    let bits = |x: &mpq_t| [x.num.size, x.den.size].map(|size| 64 * i64::from(size).abs());
    let sizes = || values.iter().flat_map(bits).map(|bits| bits as u64);
    limits::check_bits("a rational number", sizes().max().unwrap_or(0))?;
    context.reserve(sizes().map(|bits| 48 + bits / 8).sum())?;
    let mut copies = Vec::with_capacity(len);
    for x in values {
        let [numerator, denominator] = parts(x, name)?.map(Integer::clone);
        context.spend(100)?;
        copies.push(euclid::fraction(context, numerator, denominator)?);
    }
    Ok(copies)
}

pub(super) unsafe fn optional_rational(
    pointer: mpq_srcptr,
    name: &str,
    options: &Options,
) -> Result<Option<Rational>> {
    unsafe { pointer.as_ref() }.map(|x| rational_under(x, name, options)).transpose()
}
