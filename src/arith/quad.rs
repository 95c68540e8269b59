//! Four doubles that go through the same operations, for kernels that branch lane by lane.
//!
//! Every operation gives the same bits on every instruction set, unless a product underflows. The one fused
//! multiply-add finds the rounding error of a product, which is otherwise an exact number however it is found.
#![allow(unsafe_code)]

use super::isa::Isa;
use std::array::from_fn;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Sub};

/// Four doubles. A comparison gives a *mask*, whose lanes have all their bits set or all clear.
pub trait Quad:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
{
    fn new(lanes: [f64; 4]) -> Self;
    fn lanes(self) -> [f64; 4];
    fn sqrt(self) -> Self;
    /// The mask of the lanes that are below those of `other`. NaN is neither below nor above anything.
    fn below(self, other: Self) -> Self;
    /// `chosen` where this mask is set, and `other` elsewhere.
    fn select(self, chosen: Self, other: Self) -> Self;
    /// Bit i tells whether lane i of this mask is set.
    fn bits(self) -> u32;
    /// `self other - product`, where `product` is the rounded product. It is exact if both factors are
    /// below 2^995 and nothing underflows. Underflow moves it by less than 2^-1071.
    fn product_error(self, other: Self, product: Self) -> Self;

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self::new([x; 4])
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self & Self::splat(f64::from_bits(u64::MAX >> 1))
    }

    /// `self + other - sum`, exactly, where `sum` is the rounded sum (Knuth's two-sum).
    #[inline(always)]
    fn sum_error(self, other: Self, sum: Self) -> Self {
        let share = sum - self;
        (self - (sum - share)) + (other - share)
    }
}

/// A computation that is written once for every kind of [`Quad`].
pub trait Kernel {
    type Output;
    /// Must be `#[inline(always)]`.
    fn run<Q: Quad>(self) -> Self::Output;
}

/// Runs `kernel` on the vectors of `isa`. Nothing else can name their types.
#[inline(always)]
pub fn dispatch<K: Kernel>(isa: Isa, kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if isa.lanes() >= 4 {
        #[target_feature(enable = "avx2,fma")]
        fn fused<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<x86::Avx2>()
        }
        // SAFETY: an `Isa` of four lanes or more exists only where AVX2 and FMA were detected.
        return unsafe { fused(kernel) };
    }
    #[inline(never)]
    fn portable<K: Kernel>(_: Isa, kernel: K) -> K::Output {
        kernel.run::<Portable>()
    }
    portable(isa, kernel)
}

#[derive(Clone, Copy)]
struct Portable([f64; 4]);

macro_rules! portable_operator {
    ($trait:ident, $method:ident, $lane:expr) => {
        impl $trait for Portable {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Portable(from_fn(|i| $lane(self.0[i], other.0[i])))
            }
        }
    };
}

portable_operator!(Add, add, f64::add);
portable_operator!(Sub, sub, f64::sub);
portable_operator!(Mul, mul, f64::mul);
portable_operator!(Div, div, f64::div);
portable_operator!(BitAnd, bitand, |a: f64, b: f64| f64::from_bits(a.to_bits() & b.to_bits()));
portable_operator!(BitOr, bitor, |a: f64, b: f64| f64::from_bits(a.to_bits() | b.to_bits()));

impl Quad for Portable {
    #[inline(always)]
    fn new(lanes: [f64; 4]) -> Self {
        Portable(lanes)
    }

    #[inline(always)]
    fn lanes(self) -> [f64; 4] {
        self.0
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Portable(self.0.map(f64::sqrt))
    }

    #[inline(always)]
    fn below(self, other: Self) -> Self {
        Portable(from_fn(|i| f64::from_bits(u64::from(self.0[i] < other.0[i]).wrapping_neg())))
    }

    #[inline(always)]
    fn select(self, chosen: Self, other: Self) -> Self {
        Portable(from_fn(|i| if self.0[i].is_sign_negative() { chosen.0[i] } else { other.0[i] }))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        (0..4).map(|i| u32::from(self.0[i].is_sign_negative()) << i).sum()
    }

    /// Where the baseline has no fused multiply-add, this is Dekker's product of 26-bit halves.
    #[inline(always)]
    fn product_error(self, other: Self, product: Self) -> Self {
        if cfg!(target_arch = "aarch64") {
            return Portable(from_fn(|i| self.0[i].mul_add(other.0[i], -product.0[i])));
        }
        let halves = |x: Self| {
            let spread = x * Self::splat(f64::from((1 << 27) + 1));
            let upper = spread - (spread - x);
            (upper, x - upper)
        };
        let ((a, b), (c, d)) = (halves(self), halves(other));
        (a * c - product) + a * d + b * c + b * d
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Add, BitAnd, BitOr, Div, Mul, Quad, Sub};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// SAFETY, for every instruction below: `dispatch` hands out this type only where the processor has it.
    #[derive(Clone, Copy)]
    pub struct Avx2(__m256d);

    macro_rules! operator {
        ($trait:ident, $method:ident, $instruction:ident) => {
            impl $trait for Avx2 {
                type Output = Self;
                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    Avx2(unsafe { $instruction(self.0, other.0) })
                }
            }
        };
    }

    operator!(Add, add, _mm256_add_pd);
    operator!(Sub, sub, _mm256_sub_pd);
    operator!(Mul, mul, _mm256_mul_pd);
    operator!(Div, div, _mm256_div_pd);
    operator!(BitAnd, bitand, _mm256_and_pd);
    operator!(BitOr, bitor, _mm256_or_pd);

    impl Quad for Avx2 {
        #[inline(always)]
        fn new(lanes: [f64; 4]) -> Self {
            Avx2(unsafe { transmute::<[f64; 4], __m256d>(lanes) })
        }

        #[inline(always)]
        fn lanes(self) -> [f64; 4] {
            unsafe { transmute::<__m256d, [f64; 4]>(self.0) }
        }

        #[inline(always)]
        fn sqrt(self) -> Self {
            Avx2(unsafe { _mm256_sqrt_pd(self.0) })
        }

        #[inline(always)]
        fn below(self, other: Self) -> Self {
            Avx2(unsafe { _mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0) })
        }

        #[inline(always)]
        fn select(self, chosen: Self, other: Self) -> Self {
            Avx2(unsafe { _mm256_blendv_pd(other.0, chosen.0, self.0) })
        }

        #[inline(always)]
        fn bits(self) -> u32 {
            unsafe { _mm256_movemask_pd(self.0) as u32 }
        }

        #[inline(always)]
        fn product_error(self, other: Self, product: Self) -> Self {
            Avx2(unsafe { _mm256_fmsub_pd(self.0, other.0, product.0) })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::random::Random;

    struct Errors([f64; 4], [f64; 4]);

    impl Kernel for Errors {
        type Output = [[f64; 4]; 2];
        #[inline(always)]
        fn run<Q: Quad>(self) -> Self::Output {
            let (a, b) = (Q::new(self.0), Q::new(self.1));
            [a.product_error(b, a * b).lanes(), a.sum_error(b, a + b).lanes()]
        }
    }

    #[test]
    fn the_errors_of_products_and_sums_are_exact() {
        let mut random = Random::new(21);
        for _ in 0..500 {
            let mut draw = |_| {
                let ones = [0, u64::MAX >> 12, u64::MAX >> 38][random.below(3) as usize];
                f64::from_bits((random.word() | ones) & !(0x7ff << 52) | (960 + random.below(120)) << 52)
            };
            let (a, b) = (from_fn(&mut draw), from_fn(&mut draw));
            for (isa, i) in Isa::available().flat_map(|isa| (0..4).map(move |i| (isa, i))) {
                let ([product, sum], exact) = (dispatch(isa, Errors(a, b)), Dyadic::from_f64);
                assert_eq!(&exact(a[i]) * &exact(b[i]), &exact(a[i] * b[i]) + &exact(product[i]));
                assert_eq!(&exact(a[i]) + &exact(b[i]), &exact(a[i] + b[i]) + &exact(sum[i]));
            }
        }
    }
}
