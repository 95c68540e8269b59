//! Exact binary fractions.

use super::{NO_MAGNITUDE, magnitude, shift, shifted};
use rug::ops::DivRounding;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The number `mantissa 2^exponent`. The mantissa is odd, or both are zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dyadic {
    mantissa: Integer,
    exponent: i64,
}

impl Dyadic {
    pub const ZERO: Dyadic = Dyadic { mantissa: Integer::ZERO, exponent: 0 };

    pub fn new(mut mantissa: Integer, exponent: i64) -> Dyadic {
        let Some(zeros) = mantissa.find_one(0) else { return Dyadic::ZERO };
        shift(&mut mantissa, -i64::from(zeros));
        Dyadic { mantissa, exponent: exponent + i64::from(zeros) }
    }

    pub fn power_of_two(exponent: i64) -> Dyadic {
        Dyadic { mantissa: Integer::from(1), exponent }
    }

    /// The exact value of a finite double.
    pub fn from_f64(x: f64) -> Dyadic {
        let (mantissa, exponent) = Dyadic::parts_of(x);
        Dyadic::new(mantissa.into(), exponent)
    }

    /// The signed mantissa and the exponent of a finite double.
    #[inline]
    pub fn parts_of(x: f64) -> (i64, i64) {
        let bits = x.to_bits();
        let (field, fraction) = ((bits >> 52 & 0x7ff) as i64, (bits & ((1 << 52) - 1)) as i64);
        let mantissa = if field == 0 { fraction } else { fraction | 1 << 52 };
        (if bits >> 63 == 1 { -mantissa } else { mantissa }, field.max(1) - 1075)
    }

    /// The greatest multiple of `2^grid` that is at most `numerator / denominator`.
    pub fn floor_of_ratio(numerator: &Integer, denominator: &Integer, grid: i64) -> Dyadic {
        let quotient = shifted(numerator, (-grid).max(0)).div_floor(shifted(denominator, grid.max(0)));
        Dyadic::new(quotient, grid)
    }

    /// The greatest multiple of `2^grid` that is at most `self / divisor`.
    pub fn floor_div(&self, divisor: &Dyadic, grid: i64) -> Dyadic {
        let by = self.exponent - divisor.exponent;
        Dyadic::floor_of_ratio(&self.mantissa, &divisor.mantissa, grid - by).scaled(by)
    }

    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa == 0
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa < 0
    }

    /// The `e` with `2^(e-1) <= |self| < 2^e`, or [`NO_MAGNITUDE`] for zero.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { NO_MAGNITUDE } else { magnitude(&self.mantissa) + self.exponent }
    }

    pub fn abs(&self) -> Dyadic {
        Dyadic { mantissa: self.mantissa.clone().abs(), exponent: self.exponent }
    }

    /// `self 2^by`.
    pub fn scaled(mut self, by: i64) -> Dyadic {
        if !self.is_zero() {
            self.exponent += by;
        }
        self
    }

    /// The floor of `self / 2^grid`.
    pub fn units(&self, grid: i64) -> Integer {
        shifted(&self.mantissa, self.exponent - grid)
    }

    /// The greatest multiple of `2^grid` that is at most `self`.
    pub fn floor_to(&self, grid: i64) -> Dyadic {
        if grid <= self.exponent { self.clone() } else { Dyadic::new(self.units(grid), grid) }
    }

    /// The least multiple of `2^grid` that is at least `self`.
    pub fn ceil_to(&self, grid: i64) -> Dyadic {
        if grid <= self.exponent || self.is_zero() { self.clone() } else { self.next_above(grid) }
    }

    /// The least multiple of `2^grid` that is above `self`.
    pub fn next_above(&self, grid: i64) -> Dyadic {
        Dyadic::new(self.units(grid) + 1, grid)
    }

    /// `self` cut to `bits` bits, with a relative error below `2^(1-bits)`.
    pub fn truncated(&self, bits: i64) -> Dyadic {
        self.floor_to(self.magnitude() - bits)
    }

    pub fn to_rational(&self) -> Rational {
        assert!(self.exponent > i64::from(i32::MIN), "a number is past the size limit");
        Rational::from(&self.mantissa) << super::integer::shift_count(self.exponent)
    }

    pub fn cmp_rational(&self, other: &Rational) -> Ordering {
        Dyadic::new(Integer::from(&self.mantissa * other.denom()), self.exponent)
            .cmp(&Dyadic::new(other.numer().clone(), 0))
    }

    /// The coarsest grid on which both numbers lie.
    pub fn common_grid(&self, other: &Dyadic) -> i64 {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => other.exponent,
            (_, true) => self.exponent,
            _ => self.exponent.min(other.exponent),
        }
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: &Dyadic) -> Dyadic {
        let grid = self.common_grid(other);
        Dyadic::new(self.units(grid) + other.units(grid), grid)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: &Dyadic) -> Dyadic {
        let grid = self.common_grid(other);
        Dyadic::new(self.units(grid) - other.units(grid), grid)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: &Dyadic) -> Dyadic {
        Dyadic::new(Integer::from(&self.mantissa * &other.mantissa), self.exponent + other.exponent)
    }
}

impl Neg for Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -self.mantissa, exponent: self.exponent }
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Dyadic) -> Ordering {
        let by_size = self.magnitude().cmp(&other.magnitude());
        let by_size = if self.is_negative() { by_size.reverse() } else { by_size };
        self.mantissa.cmp0().cmp(&other.mantissa.cmp0()).then(by_size).then_with(|| {
            let grid = self.common_grid(other);
            self.units(grid).cmp(&other.units(grid))
        })
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Dyadic) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn agrees_with_rationals() {
        let mut random = Random::new(1);
        let mut draw = || Dyadic::new(Integer::from(random.below(41)) - 20, random.below(21) as i64 - 10);
        for round in 0..3000 {
            let (a, b, grid) = (draw(), draw(), round % 25 - 12);
            let (p, q, unit) = (a.to_rational(), b.to_rational(), Dyadic::power_of_two(grid).to_rational());
            assert_eq!((&a + &b).to_rational(), p.clone() + &q);
            assert_eq!((&a - &b).to_rational(), p.clone() - &q);
            assert_eq!((&a * &b).to_rational(), p.clone() * &q);
            assert_eq!((a.cmp(&b), a.cmp_rational(&q)), (p.cmp(&q), p.cmp(&q)));
            assert_eq!(a.floor_to(grid).to_rational(), (p.clone() / &unit).floor() * &unit);
            assert_eq!(a.ceil_to(grid).to_rational(), (p.clone() / &unit).ceil() * &unit);
            if q != 0 {
                assert_eq!(a.floor_div(&b, grid).to_rational(), (p / q / &unit).floor() * &unit);
            }
        }
    }

    #[test]
    fn reads_doubles_exactly() {
        for x in [0.0, -0.0, 0.1, -3.5, 5e-324, f64::MIN_POSITIVE, f64::MAX] {
            assert_eq!(Some(Dyadic::from_f64(x).to_rational()), Rational::from_f64(x));
        }
    }
}
