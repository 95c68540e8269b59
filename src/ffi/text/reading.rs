//! Reads a polynomial in one variable, and gives its coefficients, its warnings and its roots.

use crate::arith::environment::call;
use crate::ffi::algebraic::rootiso_algebraic;
use crate::ffi::disks::rootiso_disks;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{create, element, free, put, required};
use crate::ffi::roots::rootiso_roots;
use crate::ffi::status::{guard, rootiso_status};
use crate::text::{self, Domain, Lines, Order, ReadError, Reading, Settings};
use crate::{Error, Integer, Options, Result};
use gmp_mpfr_sys::gmp::mpz_t;
use std::borrow::Cow;
use std::ffi::{CStr, CString, c_char, c_int};

/// A polynomial in one variable that was read from text, and how it was read.
pub struct rootiso_reading {
    reading: Reading,
    format: CString,
    variable: Option<CString>,
    messages: Vec<CString>,
    /// The rows one after the other, if the coefficients hold an algebraic number.
    rows: Vec<Integer>,
}

unsafe fn optional_text<'a>(pointer: *const c_char) -> Option<Cow<'a, str>> {
    (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_string_lossy())
}

fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

fn read(bytes: &[u8], settings: &Settings, options: &Options) -> Result<rootiso_reading> {
    let text: Cow<str> = match std::str::from_utf8(bytes) {
        Ok(text) if !text.contains(['\0', '\u{1a}']) => text.into(),
        _ => {
            // A byte that is not text becomes three.
            call(options, |context| context.reserve(3 * bytes.len() as u64))?;
            Lines::new(bytes).into_text().map_err(|error| Error::Limit(error.to_string()))?.into()
        }
    };
    let reading = text::read(&text, settings, options).map_err(ReadError::into_error)?;
    let polynomial = &reading.polynomial;
    Ok(rootiso_reading {
        format: c_text(reading.format.name()),
        variable: polynomial.variable().map(c_text),
        messages: reading.warnings.iter().map(|warning| c_text(&warning.message)).collect(),
        rows: match polynomial.complex_numerators() {
            None if polynomial.domain() == Domain::Algebraic => {
                call(options, |context| polynomial.flat_rows(context))?
            }
            _ => Vec::new(),
        },
        reading,
    })
}

/// Reads a polynomial in one variable from UTF-8 text: an expression such as "x^5 - 3x + 1", a list of
/// coefficients from the constant term up, SMT-LIB, or a file of MPSolve or msolve. The format is detected.
/// A text that cannot be read gives `ROOTISO_INVALID_ARGUMENT`, with a message that starts with the line and the
/// column. One that could have been read in another way has warnings: show them to the user.
/// Release `*out` with `rootiso_reading_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_read(
    out: *mut *mut rootiso_reading,
    text: *const c_char,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(text, "text")?;
            read(CStr::from_ptr(text).to_bytes(), &Settings::new(), or_default(options))
        })
    }
}

/// As `rootiso_read`, for `size` bytes of UTF-8, UTF-16 or UTF-32, with settings. `format` is "expression", "list",
/// "smtlib", "singular", "pol" or "msolve", or NULL to detect it. A non-zero `reverse` says that the text is a list
/// that starts with the leading coefficient. `alpha` is NULL, or the name of an algebraic number in the coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_read_as(
    out: *mut *mut rootiso_reading,
    text: *const c_char,
    size: usize,
    format: *const c_char,
    reverse: c_int,
    alpha: *const c_char,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(text, "text")?;
            text::check_len(size)?;
            let mut settings = Settings::new();
            settings.set_format(optional_text(format).map(|name| name.parse()).transpose()?);
            settings.set_reverse(reverse != 0).set_alpha(optional_text(alpha).as_deref());
            read(std::slice::from_raw_parts(text.cast(), size), &settings, or_default(options))
        })
    }
}

/// The coefficients times their common denominator, from the constant term up. They belong to `reading`, and can be
/// passed to any call. `*len` is 0 for the zero polynomial, and `*im` is NULL if the coefficients are real.
/// It fails if they are irrational, or if they are complex and `im` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_get_coeffs(
    reading: *const rootiso_reading,
    re: *mut *const mpz_t,
    im: *mut *const mpz_t,
    len: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let polynomial = &required(reading, "reading")?.reading.polynomial;
        let (real, imaginary) =
            polynomial.complex_numerators().ok_or_else(|| irrational(polynomial.domain()))?;
        if imaginary.is_some() && im.is_null() {
            return Err(irrational(Domain::Gaussian));
        }
        put(re, real.as_ptr().cast());
        put(im, imaginary.map_or(std::ptr::null(), |part| part.as_ptr().cast()));
        put(len, real.len());
        Ok(())
    })
}

/// The coefficients as `rootiso_isolate_extension` takes them: `rows[i * x_len + j]` over the common denominator
/// multiplies variable^i alpha^j. They belong to `reading`. It fails if they are complex or hold other constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_get_rows(
    reading: *const rootiso_reading,
    rows: *mut *const mpz_t,
    y_len: *mut usize,
    x_len: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let handle = required(reading, "reading")?;
        let polynomial = &handle.reading.polynomial;
        let (flat, height) = match polynomial.numerators() {
            Some(numerators) => (numerators, numerators.len()),
            None if polynomial.domain() == Domain::Algebraic => (&handle.rows[..], polynomial.degree() + 1),
            None => return Err(irrational(polynomial.domain())),
        };
        put(rows, flat.as_ptr().cast());
        put(y_len, height);
        put(x_len, (flat.len() / height.max(1)).max(1));
        Ok(())
    })
}

fn irrational(domain: Domain) -> Error {
    let cause = match domain {
        Domain::Gaussian => "are complex",
        Domain::Algebraic => "hold an algebraic number",
        _ => "hold irrational constants",
    };
    Error::InvalidArgument(format!("the coefficients {cause}, and this call needs rational ones"))
}

/// The common denominator, as an array of one positive integer that belongs to `reading`, or NULL if that is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_denominator(reading: *const rootiso_reading) -> *const mpz_t {
    unsafe { reading.as_ref() }
        .map_or(std::ptr::null(), |handle| handle.reading.polynomial.denominator().as_raw())
}

/// How the text was read. `*variable` is the name of the variable, or NULL if the text has none, and `*format` the
/// name of the format; both belong to `reading`. `*reversed` says whether a list was read from the leading
/// coefficient down. `*quotient` says whether the text divides by its variable: the polynomial is then its
/// numerator, without the roots at which a divisor is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_describe(
    reading: *const rootiso_reading,
    degree: *mut usize,
    variable: *mut *const c_char,
    format: *mut *const c_char,
    reversed: *mut c_int,
    quotient: *mut c_int,
) -> rootiso_status {
    guard(|| unsafe {
        let handle = required(reading, "reading")?;
        put(degree, handle.reading.polynomial.degree());
        put(variable, handle.variable.as_deref().map_or(std::ptr::null(), CStr::as_ptr));
        put(format, handle.format.as_ptr());
        put(reversed, (handle.reading.order == Some(Order::LeadingFirst)).into());
        put(quotient, handle.reading.is_quotient.into());
        Ok(())
    })
}

/// The number of warnings, or 0 if `reading` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_warnings_len(reading: *const rootiso_reading) -> usize {
    unsafe { reading.as_ref() }.map_or(0, |handle| handle.messages.len())
}

/// Warning `i`: its message in UTF-8, which belongs to `reading`, and its line and its column in characters, both
/// counted from 1. `*severe` says that data was left out which another program would read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_get_warning(
    reading: *const rootiso_reading,
    i: usize,
    message: *mut *const c_char,
    line: *mut usize,
    column: *mut usize,
    severe: *mut c_int,
) -> rootiso_status {
    guard(|| unsafe {
        let handle = required(reading, "reading")?;
        let warning = element(&handle.reading.warnings, i, "warnings")?;
        put(message, handle.messages[i].as_ptr());
        put(line, warning.place.line);
        put(column, warning.place.column);
        put(severe, warning.is_severe.into());
        Ok(())
    })
}

/// As `rootiso_isolate`, for any real coefficients that hold no alpha. With pi, e or several radicals among them,
/// the limits of `rootiso_isolate_oracle` apply to every root but 0. The result does not need `reading`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_isolate(
    out: *mut *mut rootiso_roots,
    reading: *const rootiso_reading,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(reading, "reading")?.reading.polynomial.isolate(or_default(options)).map(rootiso_roots)
        })
    }
}

/// As `rootiso_reading_isolate`, for the complex roots. The coefficients may be complex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_isolate_complex(
    out: *mut *mut rootiso_disks,
    reading: *const rootiso_reading,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(reading, "reading")?
                .reading
                .polynomial
                .isolate_complex(or_default(options))
                .map(rootiso_disks)
        })
    }
}

/// Releases the reading.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_free(reading: *mut rootiso_reading) {
    unsafe { free(reading) }
}

/// The value of a text that is a real algebraic constant, such as "sqrt(2) + cos(pi/7)". Any other text gives
/// `ROOTISO_INVALID_ARGUMENT`. Release `*out` with `rootiso_algebraic_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_reading_get_algebraic(
    out: *mut *mut rootiso_algebraic,
    reading: *const rootiso_reading,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(reading, "reading")?
                .reading
                .polynomial
                .to_algebraic(or_default(options))
                .map(rootiso_algebraic)
        })
    }
}
