//! Complex doubles with an exponent of their own, so that no magnitude overflows.

use super::ball::{exponent_above, power_of_two};
use super::{Complex, NO_MAGNITUDE, Slope};
use std::ops::{Add, Div, Mul, Sub};

/// The number `mantissa 2^exponent`. The larger part of the mantissa is from 1/2 to 1 in size, unless
/// the number is zero and the exponent [`NO_MAGNITUDE`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scaled {
    pub mantissa: Complex,
    pub exponent: i64,
}

impl Scaled {
    pub const ZERO: Scaled = Scaled { mantissa: Complex::ZERO, exponent: NO_MAGNITUDE };
    pub const ONE: Scaled = Scaled { mantissa: Complex::new(0.5, 0.0), exponent: 1 };

    /// `value 2^exponent`, or zero if the value is subnormal, past 2^1000 or not a number.
    #[inline(always)]
    pub fn new(value: Complex, exponent: i64) -> Scaled {
        let top = exponent_above(value.re).max(exponent_above(value.im));
        if !(-1021..=1000).contains(&top) {
            return Scaled::ZERO;
        }
        Scaled { mantissa: value.times(power_of_two(-top)), exponent: exponent + top }
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.exponent == NO_MAGNITUDE
    }

    /// `self / 2^scale` in plain doubles.
    #[inline(always)]
    pub fn over(self, scale: i64) -> Complex {
        self.mantissa.times(power_of_two(self.exponent - scale))
    }

    pub fn conjugate(self) -> Scaled {
        Scaled { mantissa: self.mantissa.conjugate(), ..self }
    }

    /// From 1 to `sqrt(2)` times the modulus.
    #[inline(always)]
    pub fn taxicab(self) -> Scaled {
        Scaled::new(Complex::new(self.mantissa.taxicab(), 0.0), self.exponent)
    }

    /// log2 of the modulus, to within 2^-38 and one rounding. For zero it is below that of any number.
    pub fn log2(self) -> f64 {
        self.exponent as f64 + Slope::log2(self.mantissa.abs().max(0.5))
    }

    /// About `direction 2^log`.
    pub fn polar(log: f64, direction: Complex) -> Scaled {
        Scaled::new(direction.times((log - log.floor()).exp2()), log.floor() as i64)
    }
}

impl Slope {
    /// The bound for every complex number within `2^-41 |z|` of `z`.
    #[inline]
    pub fn of_complex(z: Scaled) -> Slope {
        if z.is_zero() { Slope::OF_ZERO } else { Slope::of_size(z.mantissa.abs(), z.exponent) }
    }
}

impl Add for Scaled {
    type Output = Scaled;
    #[inline(always)]
    fn add(self, other: Scaled) -> Scaled {
        let top = self.exponent.max(other.exponent);
        Scaled::new(self.over(top) + other.over(top), top)
    }
}

impl Sub for Scaled {
    type Output = Scaled;
    #[inline(always)]
    fn sub(self, other: Scaled) -> Scaled {
        let top = self.exponent.max(other.exponent);
        Scaled::new(self.over(top) - other.over(top), top)
    }
}

impl Mul for Scaled {
    type Output = Scaled;
    #[inline(always)]
    fn mul(self, other: Scaled) -> Scaled {
        Scaled::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

/// A quotient by zero is zero.
impl Div for Scaled {
    type Output = Scaled;
    #[inline(always)]
    fn div(self, other: Scaled) -> Scaled {
        Scaled::new(self.mantissa * other.mantissa.inverse(), self.exponent - other.exponent)
    }
}
