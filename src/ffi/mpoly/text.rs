//! Polynomials in several variables as text.

use super::handle::{list, mpoly, rootiso_mpoly, rootiso_mpolys};
use crate::algebra::sparse::check_variables;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{create, free, put, put_text, required};
use crate::ffi::status::{guard, rootiso_status};
use crate::text::{self, ReadError};
use crate::{Error, Result};
use std::ffi::{CStr, CString, c_char};

/// The names of the variables that were found in a text.
pub struct rootiso_names(Vec<CString>);

pub(in crate::ffi) unsafe fn utf8<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    unsafe { required(pointer, name) }?;
    let text = unsafe { CStr::from_ptr(pointer) }.to_str();
    text.map_err(|error| Error::InvalidArgument(format!("the argument '{name}' is not UTF-8: {error}")))
}

/// The caller's names, or x0, x1 and so on for NULL.
unsafe fn with_names<T>(
    names: *const *const c_char,
    variables: usize,
    body: impl FnOnce(&[&str]) -> Result<T>,
) -> Result<T> {
    check_variables(variables)?;
    if names.is_null() {
        let numbered: Vec<_> = (0..variables).map(|v| format!("x{v}")).collect();
        return body(&numbered.iter().map(String::as_str).collect::<Vec<_>>());
    }
    let names =
        unsafe { list(names, variables, "names") }?.iter().map(|&name| unsafe { utf8(name, "names[v]") });
    body(&names.collect::<Result<Vec<_>>>()?)
}

/// Reads a polynomial in `variables` variables from UTF-8 text: an expression such as "x^2 y - 3(z + 1)", an
/// equation, or SMT-LIB. Variable v is `names[v]`, or x0, x1 and so on if `names` is NULL. Any other name is an
/// error, and so is a coefficient that is no integer. A message starts with the line and the column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_read(
    out: *mut *mut rootiso_mpoly,
    text: *const c_char,
    names: *const *const c_char,
    variables: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let text = utf8(text, "text")?;
            let read = |names: &[&str]| {
                text::read_multivariate(text, Some(names), or_default(options)).map_err(ReadError::into_error)
            };
            with_names(names, variables, read).map(|(f, _)| rootiso_mpoly(f))
        })
    }
}

/// As `rootiso_mpoly_read`, but the variables are the names in the text, in alphabetical order with x2 before x10.
/// `*names` receives them, or NULL on failure. Release it with `rootiso_names_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_read_names(
    out: *mut *mut rootiso_mpoly,
    names: *mut *mut rootiso_names,
    text: *const c_char,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        put(names, std::ptr::null_mut());
        create(out, || {
            let (f, found) = text::read_multivariate(utf8(text, "text")?, None, or_default(options))
                .map_err(ReadError::into_error)?;
            put_names(names, found);
            Ok(rootiso_mpoly(f))
        })
    }
}

unsafe fn put_names(out: *mut *mut rootiso_names, names: Vec<String>) {
    if !out.is_null() {
        let names = names.into_iter().map(|name| CString::new(name).unwrap_or_default());
        unsafe { put(out, Box::into_raw(Box::new(rootiso_names(names.collect())))) };
    }
}

/// Reads equations or curves, with their denominators cleared. Commas, semicolons or line ends part them, or the text
/// is an msolve file. If `given` is not NULL, it names the `variables` variables. `*names` is as in
/// `rootiso_mpoly_read_names`. Release `*out` with `rootiso_mpolys_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpolys_read(
    out: *mut *mut rootiso_mpolys,
    names: *mut *mut rootiso_names,
    text: *const c_char,
    given: *const *const c_char,
    variables: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        put(names, std::ptr::null_mut());
        create(out, || {
            let text = utf8(text, "text")?;
            let (system, found) = with_names(given, variables, |known| {
                text::read_system(text, (!given.is_null()).then_some(known), or_default(options))
                    .map_err(ReadError::into_error)
            })?;
            put_names(names, found);
            Ok(rootiso_mpolys::new(system.into_iter().map(|f| (f, 1))))
        })
    }
}

/// The name of a variable, which belongs to `names`. It is NULL if `names` is, or if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_names_get(names: *const rootiso_names, variable: usize) -> *const c_char {
    unsafe { names.as_ref() }
        .and_then(|names| names.0.get(variable))
        .map_or(std::ptr::null(), |name| name.as_ptr())
}

/// Releases the names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_names_free(names: *mut rootiso_names) {
    unsafe { free(names) }
}

/// Writes `f` as a formula such as "3*x^2*y - z + 1", with a NUL, into a buffer of `size` bytes. `names` is as in
/// `rootiso_mpoly_read`. `*needed` is the size that the text needs, and is also set if the buffer is too short.
/// Pass a NULL buffer to learn it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_mpoly_get_text(
    f: *const rootiso_mpoly,
    names: *const *const c_char,
    buffer: *mut c_char,
    size: usize,
    needed: *mut usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let f = mpoly(f, "f")?;
        let text = with_names(names, f.variables(), |names| {
            text::print_multivariate(f, Some(names), or_default(options))
        })?;
        put(needed, text.len() + 1);
        put_text(buffer, size, &text)
    })
}
