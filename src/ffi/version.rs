//! The version at run time. Like the header's macros, it comes from `Cargo.toml`.

use std::ffi::c_char;

/// The version of the library that is running, in the form of `ROOTISO_VERSION`. The text is constant.
#[unsafe(no_mangle)]
pub extern "C" fn rootiso_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The version of the library that is running, in the form of `ROOTISO_VERSION_NUMBER`. If it is at least
/// that, the library has everything that the header declares.
#[unsafe(no_mangle)]
pub extern "C" fn rootiso_version_number() -> u32 {
    [env!("CARGO_PKG_VERSION_MAJOR"), env!("CARGO_PKG_VERSION_MINOR"), env!("CARGO_PKG_VERSION_PATCH")]
        .iter()
        .fold(0, |number, part| 1000 * number + part.parse().unwrap_or(0))
}
