//! The choice of instruction set, made at run time.
#![allow(unsafe_code)]

use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    /// With the fused multiply-add, which came with it.
    Avx2,
    Avx512,
}

/// An instruction set that this processor has: there is no other way to get one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Level);

impl Isa {
    /// The instruction sets of this processor, the widest last.
    pub fn available() -> impl Iterator<Item = Isa> {
        #[cfg(target_arch = "x86_64")]
        let (avx2, avx512) = (
            is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            is_x86_feature_detected!("avx512f"),
        );
        #[cfg(not(target_arch = "x86_64"))]
        let (avx2, avx512) = (false, false);
        let levels = [(Level::Portable, true), (Level::Avx2, avx2), (Level::Avx512, avx2 && avx512)];
        levels.into_iter().filter_map(|(level, present)| present.then_some(Isa(level)))
    }

    /// The widest instruction set, or the available one that the variable `ROOTISO_ISA` names.
    #[inline]
    pub fn chosen() -> Isa {
        static CHOSEN: OnceLock<Isa> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let wanted = std::env::var("ROOTISO_ISA").unwrap_or_default();
            let named = Isa::available().find(|isa| isa.name() == wanted);
            named.or(Isa::available().last()).unwrap_or(Isa(Level::Portable))
        })
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            Level::Avx2 => "avx2",
            Level::Avx512 => "avx512",
        }
    }

    /// How many 64-bit lanes a vector has.
    pub fn lanes(self) -> usize {
        match self.0 {
            Level::Portable => 2,
            Level::Avx2 => 4,
            Level::Avx512 => 8,
        }
    }

    /// Whether it is AVX-512 with the 52-bit multiplications.
    #[inline]
    pub fn has_ifma(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        if self.0 == Level::Avx512 {
            return is_x86_feature_detected!("avx512ifma");
        }
        false
    }

    /// Runs `kernel`, compiled for this instruction set. It and what it calls must be `#[inline(always)]`.
    #[inline(always)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        {
            #[target_feature(enable = "avx2")]
            fn avx2<T>(kernel: impl FnOnce() -> T) -> T {
                kernel()
            }
            #[target_feature(enable = "avx2,avx512f")]
            fn avx512<T>(kernel: impl FnOnce() -> T) -> T {
                kernel()
            }
            match self.0 {
                // SAFETY: an `Isa` exists only for features that were detected.
                Level::Avx2 => return unsafe { avx2(kernel) },
                // SAFETY: as above.
                Level::Avx512 => return unsafe { avx512(kernel) },
                Level::Portable => {}
            }
        }
        kernel()
    }
}
