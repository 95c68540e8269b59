//! Positive numbers of any size, enclosed by their logarithms.

use crate::arith::{Dyadic, Estimate, ball};
use rug::Integer;
use std::ops::{Add, Neg, Sub};

/// The binary places of a logarithm that are computed.
const PLACES: i64 = 48;

/// The numbers from `2^lo` to `2^hi`. Both are infinite for an infinite number.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Log2 {
    /// A lower bound on the logarithm to base 2.
    pub lo: f64,
    /// An upper bound on the logarithm to base 2.
    pub hi: f64,
}

/// Interval arithmetic on logarithms. One operation is off by half a unit in the last place at most, so
/// stepping to the next double outwards covers it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Log {
    pub lo: f64,
    pub hi: f64,
}

impl From<Log> for Log2 {
    fn from(Log { lo, hi }: Log) -> Log2 {
        Log2 { lo, hi }
    }
}

impl Log {
    pub const fn exactly(log: f64) -> Log {
        Log { lo: log, hi: log }
    }

    fn rounded(lo: f64, hi: f64) -> Log {
        let finite = |x: f64, step: fn(f64) -> f64| if x.is_finite() { step(x) } else { x };
        Log { lo: finite(lo, f64::next_down), hi: finite(hi, f64::next_up) }
    }

    pub fn of(x: &Integer) -> Log {
        Log::of_estimate(Estimate::of_integer(x))
    }

    pub fn of_count(n: usize) -> Log {
        Log::of(&n.into())
    }

    pub fn of_dyadic(x: &Dyadic) -> Log {
        Log::of_estimate(Estimate::of_dyadic(x))
    }

    /// Squaring a number in [1, 2) doubles its logarithm, and so shows the next binary place; the
    /// platform's `log2` promises no accuracy. The leading 53 bits and every square are cut downwards,
    /// the first by 2^-52 and square k by 2^-62, which counts 2^-k times. Together that is less than
    /// one more unit of the last place.
    fn of_estimate(x: Estimate) -> Log {
        if x.is_zero() {
            return Log::exactly(f64::NEG_INFINITY);
        }
        let (mut mantissa, mut places) = ((x.value.abs() * ball::power_of_two(63)) as u128, 0u64);
        for _ in 0..PLACES {
            mantissa = (mantissa * mantissa) >> 62;
            let place = (mantissa >> 63) as u64;
            (places, mantissa) = (2 * places + place, mantissa >> place);
        }
        let [lo, hi] = [places, places + 2].map(|units| units as f64 * ball::power_of_two(-PLACES));
        Log::exactly((x.exponent - 1) as f64) + Log { lo, hi }
    }

    /// Multiplies by `factor > 0`, which must be exact.
    pub fn times(self, factor: f64) -> Log {
        Log::rounded(self.lo * factor, self.hi * factor)
    }

    /// Divides by `divisor > 0`, which must be exact.
    pub fn over(self, divisor: f64) -> Log {
        Log::rounded(self.lo / divisor, self.hi / divisor)
    }

    pub fn max(self, other: Log) -> Log {
        Log { lo: self.lo.max(other.lo), hi: self.hi.max(other.hi) }
    }

    pub fn min(self, other: Log) -> Log {
        Log { lo: self.lo.min(other.lo), hi: self.hi.min(other.hi) }
    }
}

impl Add for Log {
    type Output = Log;
    fn add(self, other: Log) -> Log {
        Log::rounded(self.lo + other.lo, self.hi + other.hi)
    }
}

impl Neg for Log {
    type Output = Log;
    fn neg(self) -> Log {
        Log { lo: -self.hi, hi: -self.lo }
    }
}

impl Sub for Log {
    type Output = Log;
    fn sub(self, other: Log) -> Log {
        self + -other
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// The bit length of `x^(2^k)` is the logarithm to k places. The power is enclosed at 200 bits.
    #[test]
    fn logarithms_are_enclosed_tightly() {
        let mut random = Random::new(1);
        for bits in 1..400 {
            let power = Integer::from(1) << (bits % 90);
            for x in [random.integer(bits % 90).abs() + 1, power.clone() * 2 - 1, power.clone() + 1, power] {
                let log = Log::of(&x);
                let [mut below, mut above] = [0, 1].map(|_| Dyadic::new(x.clone(), 0));
                for _ in 0..52 {
                    below = (&below * &below).truncated(200);
                    above = -(-(&above * &above)).truncated(200);
                }
                let units = |log: f64| Dyadic::from_f64(log).scaled(52);
                assert!(units(log.lo) < Dyadic::new(below.magnitude().into(), 0));
                assert!(units(log.hi) >= Dyadic::new(above.magnitude().into(), 0));
                assert!(log.hi - log.lo < 1e-13);
            }
        }
    }
}
