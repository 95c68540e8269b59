//! The program that calls the library.

/// The calling program, which is within reach on the calling thread only.
pub trait Host {
    /// Runs the caller's own code, under the floating-point settings that the caller had.
    fn call(&self, callback: &mut dyn FnMut());
}
