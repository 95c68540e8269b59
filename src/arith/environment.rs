//! The floating-point settings. The error bounds assume rounding to nearest with gradual underflow
//! and no traps; a host may have set anything.
#![allow(unsafe_code)]

use crate::control::{Context, Host, Options, Result};
use std::cell::Cell;

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    /// MXCSR, with every trap masked.
    pub type State = u32;
    pub const DEFAULT: State = 0x1f80;

    #[inline]
    pub fn read() -> State {
        let mut state = 0;
        // SAFETY: stores four bytes to a local.
        unsafe { asm!("stmxcsr [{}]", in(reg) &mut state, options(nostack, preserves_flags)) };
        state
    }

    #[inline]
    pub fn write(state: State) {
        // SAFETY: the value is the default or one that the register held.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &state, options(nostack)) };
    }

    /// The low six bits only record the exceptions so far.
    pub fn is_default(state: State) -> bool {
        state & !0x3f == DEFAULT
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    /// FPCR.
    pub type State = u64;
    pub const DEFAULT: State = 0;

    #[inline]
    pub fn read() -> State {
        let state;
        // SAFETY: reads a register that user code owns.
        unsafe { asm!("mrs {}, fpcr", out(reg) state, options(nostack, preserves_flags)) };
        state
    }

    #[inline]
    pub fn write(state: State) {
        // SAFETY: the value is the default or one that the register held.
        unsafe { asm!("msr fpcr, {}", in(reg) state, options(nostack, preserves_flags)) };
    }

    pub fn is_default(state: State) -> bool {
        state == DEFAULT
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
compile_error!("rootiso can set the floating-point mode on x86-64 and AArch64 only");

/// Holds the default settings while it lives, and puts the caller's back when it is dropped.
struct Guard(Cell<register::State>);

impl Guard {
    #[inline]
    fn enter() -> Guard {
        let caller = register::read();
        if !register::is_default(caller) {
            register::write(register::DEFAULT);
        }
        Guard(Cell::new(caller))
    }
}

impl Drop for Guard {
    #[inline]
    fn drop(&mut self) {
        if register::read() != self.0.get() {
            register::write(self.0.get());
        }
    }
}

impl Host for Guard {
    fn call(&self, callback: &mut dyn FnMut()) {
        register::write(self.0.get());
        callback();
        self.0.set(register::read());
        register::write(register::DEFAULT);
    }
}

/// Runs `body` as one call of the library, under the default settings.
#[inline]
pub fn call<T>(options: &Options, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
    /// Not inlined, so that the compiler moves no arithmetic across the change of settings.
    #[inline(never)]
    fn inside<T>(options: &Options, guard: &Guard, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        Context::run(options, guard, body)
    }
    inside(options, &Guard::enter(), body)
}

#[cfg(test)]
mod tests {
    use super::register;
    use crate::{Options, isolate_complex_f64, isolate_f64};

    /// Flushed to zero, the first polynomial would lose its constant term and the second every term.
    #[test]
    fn results_do_not_depend_on_the_callers_settings() {
        let (flush, rounding) = if cfg!(target_arch = "x86_64") { (0x8040, 13) } else { (1 << 24, 22) };
        let long: Vec<f64> = (1..200u64).map(|k| f64::from_bits(((k * k / 7) << 63) | (k * k * k))).collect();
        for f in [&[-5e-324, 0.1, -0.7, 1.0], &long[..]] {
            let options = &Options::new();
            let solve = || {
                let roots = isolate_f64(f, options).unwrap();
                let least = roots.to_f64(0, options).unwrap().to_bits();
                format!("{roots:?} {least} {:?}", isolate_complex_f64(f, None, options).unwrap())
            };
            let expected = solve();
            for mode in 0..4 {
                let settings = register::DEFAULT | flush | (mode << rounding);
                register::write(settings);
                let (found, after) = (solve(), register::read());
                register::write(register::DEFAULT);
                assert_eq!((&found, after), (&expected, settings));
            }
        }
    }
}
