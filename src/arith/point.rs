//! Complex numbers whose parts are exact binary fractions.

use super::ball::power_of_two;
use super::{Complex, Dyadic, Estimate, Scaled};
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub re: Dyadic,
    pub im: Dyadic,
}

impl Point {
    pub const ZERO: Point = Point { re: Dyadic::ZERO, im: Dyadic::ZERO };

    /// The exact value of `z`.
    pub fn of(z: Scaled) -> Point {
        let part = |x| Dyadic::from_f64(x).scaled(z.exponent);
        Point { re: part(z.mantissa.re), im: part(z.mantissa.im) }
    }

    /// The leading 53 bits of each part, which are off by at most 2u of the modulus.
    pub fn approximate(&self) -> Scaled {
        let top = self.magnitude();
        let [re, im] = [&self.re, &self.im].map(Estimate::of_dyadic);
        let part = |x: Estimate| x.value * power_of_two(x.exponent - top);
        Scaled::new(Complex::new(part(re), part(im)), top)
    }

    /// The magnitude of the larger part.
    pub fn magnitude(&self) -> i64 {
        self.re.magnitude().max(self.im.magnitude())
    }

    pub fn conjugate(&self) -> Point {
        Point { re: self.re.clone(), im: -self.im.clone() }
    }

    /// The square of the modulus.
    pub fn norm(&self) -> Dyadic {
        &(&self.re * &self.re) + &(&self.im * &self.im)
    }

    /// Each part rounded to the nearest multiple of `2^grid`.
    pub fn rounded(&self, grid: i64) -> Point {
        let part = |x: &Dyadic| match x.is_zero() || x.exponent() >= grid {
            true => x.clone(),
            false => Dyadic::new((x.units(grid - 1) + 1u32) >> 1u32, grid),
        };
        Point { re: part(&self.re), im: part(&self.im) }
    }

    /// Rounded to `bits` bits of the larger part, which moves it by at most `1.42 2^-bits` of its modulus.
    pub fn shortened(&self, bits: i64) -> Point {
        self.rounded(self.magnitude() - bits)
    }

    /// The quotient by a number that is not zero, with each part rounded down to a multiple of `2^grid`.
    pub fn floor_div(&self, divisor: &Point, grid: i64) -> Point {
        let (product, norm) = (self * &divisor.conjugate(), divisor.norm());
        let part = |x: &Dyadic| if x.is_zero() { Dyadic::ZERO } else { x.floor_div(&norm, grid) };
        Point { re: part(&product.re), im: part(&product.im) }
    }
}

impl Add for &Point {
    type Output = Point;
    fn add(self, other: &Point) -> Point {
        Point { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Point {
    type Output = Point;
    fn sub(self, other: &Point) -> Point {
        Point { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Point {
    type Output = Point;
    fn mul(self, other: &Point) -> Point {
        let re = &(&self.re * &other.re) - &(&self.im * &other.im);
        Point { re, im: &(&self.re * &other.im) + &(&self.im * &other.re) }
    }
}
