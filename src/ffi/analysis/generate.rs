//! Generated polynomials.

use crate::analysis;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{create, required};
use crate::ffi::polynomial::rootiso_poly;
use crate::ffi::status::rootiso_status;
use std::ffi::{CStr, c_char};

/// The polynomial with a name such as "chebyshev-500" or "random-1000-64"; docs/analysis.md lists the
/// families. A seed gives the same one on every machine and in every release. Release `*out` with
/// `rootiso_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_generate(
    out: *mut *mut rootiso_poly,
    name: *const c_char,
    seed: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(name, "name")?;
            analysis::generate(&CStr::from_ptr(name).to_string_lossy(), seed, or_default(options))
                .map(rootiso_poly)
        })
    }
}
