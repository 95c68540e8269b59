//! Vectors of 64-bit digits. The compiler does not keep arrays in vector registers across the rows of
//! a sweep, so the addition is written with each instruction set's own type.
#![allow(unsafe_code)]

use super::isa::Isa;
use std::ops::Add;

/// `L` digits that add lane by lane.
pub trait Lanes<const L: usize>: Copy + Add<Output = Self> {
    fn from_digits(digits: [u64; L]) -> Self;
    fn digits(self) -> [u64; L];
}

/// A loop that takes digits `L` at a time, and any that are left `M` at a time.
pub trait Kernel {
    type Output;
    /// Must be `#[inline(always)]`.
    fn run<V: Lanes<L>, const L: usize, W: Lanes<M>, const M: usize>(self) -> Self::Output;
}

/// Runs `kernel` on the vectors of `isa`. Nothing else can name their types.
#[inline(always)]
pub fn dispatch<K: Kernel>(isa: Isa, kernel: K) -> K::Output {
    match isa.lanes() {
        #[cfg(target_arch = "x86_64")]
        8 => isa.run(
            #[inline(always)]
            || kernel.run::<x86::Avx512, 8, x86::Avx2, 4>(),
        ),
        #[cfg(target_arch = "x86_64")]
        4 => isa.run(
            #[inline(always)]
            || kernel.run::<x86::Avx2, 4, x86::Avx2, 4>(),
        ),
        _ => kernel.run::<Portable<2>, 2, Portable<2>, 2>(),
    }
}

#[derive(Clone, Copy)]
pub struct Portable<const L: usize>([u64; L]);

impl<const L: usize> Add for Portable<L> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Portable(std::array::from_fn(|i| self.0[i].wrapping_add(other.0[i])))
    }
}

impl<const L: usize> Lanes<L> for Portable<L> {
    #[inline(always)]
    fn from_digits(digits: [u64; L]) -> Self {
        Portable(digits)
    }

    #[inline(always)]
    fn digits(self) -> [u64; L] {
        self.0
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Add, Lanes};

    use std::arch::x86_64::*;
    use std::mem::transmute;

    macro_rules! vector {
        ($name:ident, $register:ty, $lanes:literal, $add:ident) => {
            #[derive(Clone, Copy)]
            pub struct $name($register);

            impl Add for $name {
                type Output = Self;
                #[inline(always)]
                fn add(self, other: Self) -> Self {
                    // SAFETY: `dispatch` hands out this type only where the processor has the instruction.
                    $name(unsafe { $add(self.0, other.0) })
                }
            }

            // SAFETY: the register and the array have one size, and any bits are valid for both.
            impl Lanes<$lanes> for $name {
                #[inline(always)]
                fn from_digits(digits: [u64; $lanes]) -> Self {
                    $name(unsafe { transmute::<[u64; $lanes], $register>(digits) })
                }

                #[inline(always)]
                fn digits(self) -> [u64; $lanes] {
                    unsafe { transmute::<$register, [u64; $lanes]>(self.0) }
                }
            }
        };
    }

    vector!(Avx2, __m256i, 4, _mm256_add_epi64);
    vector!(Avx512, __m512i, 8, _mm512_add_epi64);
}
