//! Two doubles in one vector register: a midpoint and its radius, or an upper and a lower bound.
#![allow(unsafe_code)]

use super::Ball;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::ops::Add;

/// Two doubles that go through the same operations. Their rounding must have been allowed for.
#[derive(Clone, Copy)]
#[cfg(target_arch = "x86_64")]
pub struct Pair(__m128d);

/// Two doubles that go through the same operations. Their rounding must have been allowed for.
#[derive(Clone, Copy)]
#[cfg(not(target_arch = "x86_64"))]
pub struct Pair([f64; 2]);

// SAFETY: every x86-64 processor has SSE2, and its register is two doubles.
#[cfg(target_arch = "x86_64")]
impl Pair {
    #[inline(always)]
    pub fn new(parts: [f64; 2]) -> Pair {
        Pair(unsafe { std::mem::transmute::<[f64; 2], __m128d>(parts) })
    }

    #[inline(always)]
    pub fn parts(self) -> [f64; 2] {
        unsafe { std::mem::transmute::<__m128d, [f64; 2]>(self.0) }
    }

    #[inline(always)]
    fn plus(self, other: Pair) -> Pair {
        Pair(unsafe { _mm_add_pd(self.0, other.0) })
    }

    #[inline(always)]
    pub fn times(self, weight: f64) -> Pair {
        Pair(unsafe { _mm_mul_pd(self.0, _mm_set1_pd(weight)) })
    }

    /// The sign bit of the first part, plus twice that of the second.
    #[inline(always)]
    pub fn sign_bits(self) -> u32 {
        unsafe { _mm_movemask_pd(self.0) as u32 }
    }
}

#[cfg(not(target_arch = "x86_64"))]
impl Pair {
    #[inline(always)]
    pub fn new(parts: [f64; 2]) -> Pair {
        Pair(parts)
    }

    #[inline(always)]
    pub fn parts(self) -> [f64; 2] {
        self.0
    }

    #[inline(always)]
    fn plus(self, other: Pair) -> Pair {
        Pair([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }

    #[inline(always)]
    pub fn times(self, weight: f64) -> Pair {
        Pair(self.0.map(|part| part * weight))
    }

    /// The sign bit of the first part, plus twice that of the second.
    #[inline(always)]
    pub fn sign_bits(self) -> u32 {
        u32::from(self.0[0].is_sign_negative()) + 2 * u32::from(self.0[1].is_sign_negative())
    }
}

impl Add for Pair {
    type Output = Pair;
    #[inline(always)]
    fn add(self, other: Pair) -> Pair {
        self.plus(other)
    }
}

// SAFETY, here and below: a ball and a pair are each two doubles, in order.
impl From<Ball> for Pair {
    #[inline(always)]
    fn from(ball: Ball) -> Pair {
        unsafe { std::mem::transmute::<Ball, Pair>(ball) }
    }
}

impl From<Pair> for Ball {
    #[inline(always)]
    fn from(pair: Pair) -> Ball {
        unsafe { std::mem::transmute::<Pair, Ball>(pair) }
    }
}
