//! Statuses, the last error, and the one wrapper that keeps panics inside.

use crate::control::Context;
use crate::{Error, Result};
use std::cell::Cell;
use std::ffi::c_char;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

/// What a call returns: `ROOTISO_OK` or the kind of failure.
pub type rootiso_status = i32;

/// The call succeeded.
pub const ROOTISO_OK: rootiso_status = 0;
/// An argument breaks the call's contract.
pub const ROOTISO_INVALID_ARGUMENT: rootiso_status = 1;
/// The polynomial vanishes everywhere.
pub const ROOTISO_ZERO_POLYNOMIAL: rootiso_status = 2;
/// The input, or the work that it needs, is past a stated limit.
pub const ROOTISO_LIMIT: rootiso_status = 3;
/// The call was stopped through its cancel flag or its progress callback.
pub const ROOTISO_CANCELLED: rootiso_status = 4;
/// The call ran past its timeout.
pub const ROOTISO_TIMEOUT: rootiso_status = 5;
/// Approximate coefficients did not decide the question within the precision limit.
pub const ROOTISO_PRECISION_EXHAUSTED: rootiso_status = 6;
/// The caller's coefficient callback reported a failure.
pub const ROOTISO_CALLBACK_FAILED: rootiso_status = 7;
/// A method or an option does not apply to the call.
pub const ROOTISO_UNSUPPORTED: rootiso_status = 8;
/// A defect in the library. The call's arguments are still valid.
pub const ROOTISO_INTERNAL: rootiso_status = 9;
/// There are infinitely many real solutions, or a multiplicity is infinite.
pub const ROOTISO_INFINITE: rootiso_status = 10;

const MESSAGE_SIZE: usize = 512;

// Neither has a destructor, so a host may unload the library while its threads live.
thread_local! {
    static MESSAGE: Cell<[u8; MESSAGE_SIZE]> = const { Cell::new([0; MESSAGE_SIZE]) };
    static IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// The cause of this thread's last failure, in UTF-8, or "" if it has had none. The text belongs to
/// the library and holds until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn rootiso_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// Runs the body of a C function.
#[inline]
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> rootiso_status {
    static HOOK: Once = Once::new();
    HOOK.call_once(silence_panics);
    let outer = IN_CALL.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    IN_CALL.set(outer);
    match outcome {
        Ok(Ok(())) => ROOTISO_OK,
        Ok(Err(error)) => report(&error),
        Err(panic) => report(&Error::from_panic(&*panic)),
    }
}

/// Keeps panics within a call from printing. In a Rust program that links this library, the others
/// still reach the hook that it had.
fn silence_panics() {
    if std::thread::panicking() {
        return;
    }
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    // Not captured by the new hook, which then takes no memory that a host's leak check would find.
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    PREVIOUS.get_or_init(panic::take_hook);
    panic::set_hook(Box::new(|info| {
        let is_ours = IN_CALL.get() || std::thread::current().name() == Some(Context::WORKER);
        if !is_ours && let Some(previous) = PREVIOUS.get() {
            previous(info);
        }
    }));
}

/// Records the error's message as this thread's last, and gives its status.
#[cold]
pub(super) fn report(error: &Error) -> rootiso_status {
    let text = error.to_string();
    let len = (0..=text.len().min(MESSAGE_SIZE - 1)).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0);
    let mut message = [0; MESSAGE_SIZE];
    message[..len].copy_from_slice(&text.as_bytes()[..len]);
    MESSAGE.set(message);
    match error {
        Error::InvalidArgument(_) => ROOTISO_INVALID_ARGUMENT,
        Error::ZeroPolynomial => ROOTISO_ZERO_POLYNOMIAL,
        Error::Limit(_) => ROOTISO_LIMIT,
        Error::Cancelled => ROOTISO_CANCELLED,
        Error::Timeout => ROOTISO_TIMEOUT,
        Error::PrecisionExhausted(_) => ROOTISO_PRECISION_EXHAUSTED,
        Error::CallbackFailed(_) => ROOTISO_CALLBACK_FAILED,
        Error::Unsupported(_) => ROOTISO_UNSUPPORTED,
        Error::Internal(_) => ROOTISO_INTERNAL,
        Error::Infinite(_) => ROOTISO_INFINITE,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_with_its_message() {
        assert_eq!(guard(|| panic!("{}", "é".repeat(400))), ROOTISO_INTERNAL);
        let message = unsafe { std::ffi::CStr::from_ptr(rootiso_last_error()) }.to_str().unwrap();
        assert!(message.starts_with("internal error: éé") && message.len() < MESSAGE_SIZE);
    }
}
