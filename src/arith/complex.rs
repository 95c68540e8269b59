//! Complex numbers in doubles. Measured by its modulus, a sum is off by at most u of itself, and a
//! product by less than 3u (two products and a sum in each part give `2 sqrt(2) u`).

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Complex {
    pub re: f64,
    pub im: f64,
}

impl Complex {
    pub const ZERO: Complex = Complex::new(0.0, 0.0);
    pub const ONE: Complex = Complex::new(1.0, 0.0);

    #[inline(always)]
    pub const fn new(re: f64, im: f64) -> Complex {
        Complex { re, im }
    }

    #[inline(always)]
    pub fn conjugate(self) -> Complex {
        Complex::new(self.re, -self.im)
    }

    #[inline(always)]
    pub fn times(self, factor: f64) -> Complex {
        Complex::new(self.re * factor, self.im * factor)
    }

    /// The square of the modulus.
    #[inline(always)]
    pub fn norm(self) -> f64 {
        self.re * self.re + self.im * self.im
    }

    /// The modulus, to within 2u of itself where its square is a normal number.
    #[inline(always)]
    pub fn abs(self) -> f64 {
        self.norm().sqrt()
    }

    /// The sum of the sizes of the parts, which is from 1 to `sqrt(2)` times the modulus.
    #[inline(always)]
    pub fn taxicab(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    #[inline(always)]
    pub fn inverse(self) -> Complex {
        self.conjugate().times(1.0 / self.norm())
    }

    /// One of the square roots.
    pub fn sqrt(self) -> Complex {
        let large = ((self.abs() + self.re.abs()) / 2.0).sqrt();
        let small = if large == 0.0 { 0.0 } else { self.im / (2.0 * large) };
        if self.re >= 0.0 { Complex::new(large, small) } else { Complex::new(small, large) }
    }

    /// The exponential of a number of modulus at most 0.8, to within 16u. The system's has no stated bound.
    ///
    /// Step j of Horner's rule forms `1 + (x/j) s` from the sum s so far, whose error is e.
    /// - The product is off by 5u of itself: u from `1/j`, u from `x/j` and 3u from the complex product.
    /// - The addition is off by u of the new sum.
    /// - For j >= 2, `|x/j| <= 0.4` and every sum is below 1.6. So the new error is at most
    ///   `1.6u + 0.4 (e + 8u)`, which never passes 8u.
    /// - The last sum is below 2.3, and has `2.3u + 0.8 (8u + 8u)`, or 15.1u.
    /// - The terms that are left out sum to less than u/100.
    #[inline]
    pub fn exp(self) -> Complex {
        (1..=18).rev().fold(Complex::ONE, |sum, j| Complex::ONE + self.times(1.0 / f64::from(j)) * sum)
    }

    /// About `exp(2 pi i turns)`.
    pub fn on_circle(turns: f64) -> Complex {
        let eighth = Complex::new(0.0, turns.fract() * std::f64::consts::FRAC_PI_4).exp();
        (0..3).fold(eighth, |power, _| power * power)
    }
}

impl Add for Complex {
    type Output = Complex;
    #[inline(always)]
    fn add(self, other: Complex) -> Complex {
        Complex::new(self.re + other.re, self.im + other.im)
    }
}

impl Sub for Complex {
    type Output = Complex;
    #[inline(always)]
    fn sub(self, other: Complex) -> Complex {
        Complex::new(self.re - other.re, self.im - other.im)
    }
}

impl Mul for Complex {
    type Output = Complex;
    #[inline(always)]
    fn mul(self, other: Complex) -> Complex {
        Complex::new(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)
    }
}

/// `N` complex numbers with their parts apart, so that a loop over them vectorises.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub struct Complexes<const N: usize> {
    pub re: [f64; N],
    pub im: [f64; N],
}

impl<const N: usize> Complexes<N> {
    pub const ZERO: Self = Complexes { re: [0.0; N], im: [0.0; N] };

    /// The same number in every place.
    #[inline(always)]
    pub fn splat(value: Complex) -> Self {
        Complexes { re: [value.re; N], im: [value.im; N] }
    }

    #[inline(always)]
    pub fn from_fn(entry: impl Fn(usize) -> Complex) -> Self {
        let mut all = Self::ZERO;
        for i in 0..N {
            all.set(i, entry(i));
        }
        all
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> Complex {
        Complex::new(self.re[i], self.im[i])
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, value: Complex) {
        (self.re[i], self.im[i]) = (value.re, value.im);
    }

    #[inline(always)]
    pub fn sum(&self) -> Complex {
        Complex::new(self.re.iter().sum(), self.im.iter().sum())
    }
}
