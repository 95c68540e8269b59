//! The cancel flag.

use super::pointers::free;
use crate::Cancel;

/// A flag that stops calls from another thread or from a signal handler.
pub struct rootiso_cancel(pub(super) Cancel);

/// A flag that is not raised. Release it with `rootiso_cancel_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootiso_cancel_new() -> *mut rootiso_cancel {
    Box::into_raw(Box::new(rootiso_cancel(Cancel::new())))
}

/// Releases the handle. Options that watch the flag stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_cancel_free(cancel: *mut rootiso_cancel) {
    unsafe { free(cancel) }
}

/// Raises the flag: calls that watch it, now or later, end with `ROOTISO_CANCELLED`.
/// It is async-signal-safe, and may be called from any thread. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_cancel_request(cancel: *mut rootiso_cancel) {
    if let Some(cancel) = unsafe { cancel.as_ref() } {
        cancel.0.request();
    }
}

/// Lowers the flag. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_cancel_reset(cancel: *mut rootiso_cancel) {
    if let Some(cancel) = unsafe { cancel.as_ref() } {
        cancel.0.reset();
    }
}
