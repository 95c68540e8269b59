//! The calls for a caller that has no binding to GMP. The library makes and reads GMP's values for it,
//! so that it can pass them to the other calls as opaque pointers.

mod outward;
mod rational;
mod results;
mod text;
mod vector;

use super::pointers::required;
use crate::Result;
use std::borrow::Cow;
use std::ffi::{CStr, c_char};

unsafe fn text_at<'a>(pointer: *const c_char, name: &str) -> Result<Cow<'a, str>> {
    unsafe { required(pointer, name) }?;
    Ok(unsafe { CStr::from_ptr(pointer) }.to_string_lossy())
}
