//! The options handle.

use super::cancel::rootiso_cancel;
use super::pointers::{free, mpq_srcptr, optional_rational, required_mut};
use super::status::{guard, rootiso_status};
use crate::{Error, Method, Options, Precision, Result};
use std::ffi::{c_int, c_void};
use std::time::Duration;

/// An algorithm. One that does not apply to a call gives `ROOTISO_UNSUPPORTED`.
pub type rootiso_method = i32;

/// The library chooses.
pub const ROOTISO_METHOD_AUTO: rootiso_method = 0;
/// The Descartes method with Newton steps, in approximate arithmetic.
pub const ROOTISO_METHOD_ANEWDSC: rootiso_method = 1;
/// Piecewise approximation on the hyperbolic cover.
pub const ROOTISO_METHOD_HYPERBOLIC: rootiso_method = 2;
/// Piecewise approximation on the elliptic cover.
pub const ROOTISO_METHOD_ELLIPTIC: rootiso_method = 3;
/// The exact Descartes method in the power basis.
pub const ROOTISO_METHOD_DESCARTES: rootiso_method = 4;
/// The exact Descartes method in the Bernstein basis.
pub const ROOTISO_METHOD_BERNSTEIN: rootiso_method = 5;
/// The exact Descartes method in the scaled Bernstein basis.
pub const ROOTISO_METHOD_SCALED_BERNSTEIN: rootiso_method = 6;
/// Sturm sequences.
pub const ROOTISO_METHOD_STURM: rootiso_method = 7;
/// Continued fractions.
pub const ROOTISO_METHOD_CONTINUED_FRACTIONS: rootiso_method = 8;
/// Over Q(alpha): isolate the roots of the norm, then identify them.
pub const ROOTISO_METHOD_NORM: rootiso_method = 9;
/// Aberth's iteration for complex roots.
pub const ROOTISO_METHOD_ABERTH: rootiso_method = 10;

const METHODS: [(rootiso_method, Method); Method::ALL.len()] = [
    (ROOTISO_METHOD_AUTO, Method::Auto),
    (ROOTISO_METHOD_ANEWDSC, Method::ANewDsc),
    (ROOTISO_METHOD_HYPERBOLIC, Method::Hyperbolic),
    (ROOTISO_METHOD_ELLIPTIC, Method::Elliptic),
    (ROOTISO_METHOD_DESCARTES, Method::Descartes),
    (ROOTISO_METHOD_BERNSTEIN, Method::Bernstein),
    (ROOTISO_METHOD_SCALED_BERNSTEIN, Method::ScaledBernstein),
    (ROOTISO_METHOD_STURM, Method::Sturm),
    (ROOTISO_METHOD_CONTINUED_FRACTIONS, Method::ContinuedFractions),
    (ROOTISO_METHOD_NORM, Method::Norm),
    (ROOTISO_METHOD_ABERTH, Method::Aberth),
];

/// Is told an estimate, from 0 to 1, of how much of the current phase (a search or a refinement) is
/// done. It returns 0 to go on, and anything else to end the call with `ROOTISO_CANCELLED`.
pub type rootiso_progress_fn = Option<unsafe extern "C" fn(data: *mut c_void, fraction: f64) -> c_int>;

/// The settings of a call: by default the whole real line, one thread and no refinement.
pub struct rootiso_options(Options);

/// The options of a call, where NULL means the defaults.
#[inline]
pub(super) unsafe fn or_default<'a>(options: *const rootiso_options) -> &'a Options {
    static DEFAULT: Options = Options::new();
    unsafe { options.as_ref() }.map_or(&DEFAULT, |options| &options.0)
}

pub(super) unsafe fn set(
    options: *mut rootiso_options,
    change: impl FnOnce(&mut Options) -> Result<&mut Options>,
) -> rootiso_status {
    guard(|| change(&mut unsafe { required_mut(options, "options") }?.0).map(drop))
}

fn method_of(method: rootiso_method) -> Result<Method> {
    let known = METHODS.iter().find(|(number, _)| *number == method);
    known
        .map(|&(_, method)| method)
        .ok_or_else(|| Error::InvalidArgument(format!("there is no method with the number {method}")))
}

pub(super) fn number_of(method: Method) -> rootiso_method {
    METHODS.iter().find(|(_, known)| *known == method).map_or(ROOTISO_METHOD_AUTO, |&(number, _)| number)
}

/// The default options. Release them with `rootiso_options_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootiso_options_new() -> *mut rootiso_options {
    Box::into_raw(Box::new(rootiso_options(Options::new())))
}

/// Releases the options. Results made with them stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_free(options: *mut rootiso_options) {
    unsafe { free(options) }
}

/// Forces a method. The default is `ROOTISO_METHOD_AUTO`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_method(
    options: *mut rootiso_options,
    method: rootiso_method,
) -> rootiso_status {
    unsafe { set(options, |options| Ok(options.set_method(method_of(method)?))) }
}

/// Chooses how `ROOTISO_METHOD_NORM` isolates the roots of the norm: any method for integer polynomials.
/// The default is `ROOTISO_METHOD_AUTO`; Strzebonski and Tsigaridas use `ROOTISO_METHOD_CONTINUED_FRACTIONS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_norm_method(
    options: *mut rootiso_options,
    method: rootiso_method,
) -> rootiso_status {
    unsafe { set(options, |options| Ok(options.set_norm_method(method_of(method)?))) }
}

/// Allows up to `threads` threads, the caller's included. The default is 1, and 0 means one for each
/// core. With more than one, GMP's allocator must be thread-safe. Results do not depend on the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_threads(
    options: *mut rootiso_options,
    threads: u32,
) -> rootiso_status {
    unsafe { set(options, |options| Ok(options.set_threads(threads as usize))) }
}

/// Restricts the search to the closed interval from `lo` to `hi`, where NULL is unbounded.
/// If `lo` is above `hi`, it gives `ROOTISO_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_interval(
    options: *mut rootiso_options,
    lo: mpq_srcptr,
    hi: mpq_srcptr,
) -> rootiso_status {
    unsafe {
        set(options, |options| {
            let plain = &Options::new();
            options.set_interval(optional_rational(lo, "lo", plain)?, optional_rational(hi, "hi", plain)?)
        })
    }
}

/// Refines every root to a width of at most 2^-bits, or only isolates if `bits` is 0.
/// It replaces a relative precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_precision(
    options: *mut rootiso_options,
    bits: u64,
) -> rootiso_status {
    unsafe { set(options, |options| options.set_precision((bits > 0).then_some(Precision::Absolute(bits)))) }
}

/// Refines every root to a width of at most 2^-bits times the magnitude of every point of its
/// interval, or only isolates if `bits` is 0. It replaces an absolute precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_relative_precision(
    options: *mut rootiso_options,
    bits: u64,
) -> rootiso_status {
    unsafe { set(options, |options| options.set_precision((bits > 0).then_some(Precision::Relative(bits)))) }
}

/// If `exact` is not 0, every rational root is given exactly, with `lo == hi`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_exact_rationals(
    options: *mut rootiso_options,
    exact: c_int,
) -> rootiso_status {
    unsafe { set(options, |options| Ok(options.set_exact_rationals(exact != 0))) }
}

/// Ends each call with `ROOTISO_TIMEOUT` once it has run for `milliseconds`. The default, 0, means never.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_timeout_ms(
    options: *mut rootiso_options,
    milliseconds: u64,
) -> rootiso_status {
    let timeout = (milliseconds > 0).then(|| Duration::from_millis(milliseconds));
    unsafe { set(options, |options| Ok(options.set_timeout(timeout))) }
}

/// Ends a call with `ROOTISO_LIMIT` before any one step would hold more than `bytes`. 0 restores the default of
/// 4 GiB. Whatever this is, a call also ends so before it outgrows the limits of the process or its container.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_memory_limit(
    options: *mut rootiso_options,
    bytes: u64,
) -> rootiso_status {
    let bytes = if bytes == 0 { crate::limits::DEFAULT_MEMORY } else { bytes };
    unsafe { set(options, |options| Ok(options.set_memory_limit(bytes))) }
}

/// Ends a call with `ROOTISO_PRECISION_EXHAUSTED` before a coefficient callback would be asked for more
/// than `bits` bits. 0 restores the default of 65536. Exact input has no such limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_precision_limit(
    options: *mut rootiso_options,
    bits: u64,
) -> rootiso_status {
    let bits = if bits == 0 { crate::limits::DEFAULT_PRECISION } else { bits };
    unsafe { set(options, |options| options.set_precision_limit(bits)) }
}

/// Makes calls watch `cancel`, or no flag if it is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_cancel(
    options: *mut rootiso_options,
    cancel: *const rootiso_cancel,
) -> rootiso_status {
    unsafe { set(options, |options| Ok(options.set_cancel(cancel.as_ref().map(|cancel| cancel.0.clone())))) }
}

/// Has `callback` called with `data` about every 10 ms of a long call, on the calling thread.
/// NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_options_set_progress(
    options: *mut rootiso_options,
    callback: rootiso_progress_fn,
    data: *mut c_void,
) -> rootiso_status {
    let data = data.expose_provenance();
    unsafe {
        set(options, |options| {
            let Some(callback) = callback else { return Ok(options.clear_progress()) };
            let data = move || std::ptr::with_exposed_provenance_mut(data);
            Ok(options.set_progress(move |progress| callback(data(), progress.fraction) == 0))
        })
    }
}
