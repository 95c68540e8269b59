//! Positive numbers with a mantissa of one machine word, rounded in a stated direction. They have eleven
//! more bits than doubles and an exponent that does not overflow, and need no allocation.

use super::ball::power_of_two;
use super::{Dyadic, scratch};

/// The direction in which a result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Round {
    Down,
    Up,
}

impl Round {
    #[inline]
    fn opposite(self) -> Round {
        if self == Round::Up { Round::Down } else { Round::Up }
    }

    /// `x / 2^by`, rounded to an integer. `by` is not negative.
    #[inline]
    pub fn shift(self, x: u128, by: i64) -> u128 {
        match (self, x) {
            (_, 0) => 0,
            (Round::Down, _) => x.unbounded_shr(by.min(128) as u32),
            (Round::Up, _) => (x - 1).unbounded_shr(by.min(128) as u32) + 1,
        }
    }
}

/// The number `mantissa 2^exponent`. The top bit of the mantissa is set, so the derived order is the true one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word {
    pub exponent: i64,
    pub mantissa: u64,
}

impl Word {
    /// Exactly `mantissa 2^exponent`, which is not zero.
    #[inline]
    pub fn new(mantissa: u64, exponent: i64) -> Word {
        let zeros = mantissa.leading_zeros();
        Word { exponent: exponent - i64::from(zeros), mantissa: mantissa << zeros }
    }

    /// `mantissa 2^exponent`, which is not zero, rounded.
    #[inline]
    pub fn of_wide(mantissa: u128, exponent: i64, round: Round) -> Word {
        let zeros = mantissa.leading_zeros();
        let (wide, exponent) = (mantissa << zeros, exponent + 64 - i64::from(zeros));
        match ((wide >> 64) as u64).checked_add(u64::from(round == Round::Up && wide as u64 != 0)) {
            Some(mantissa) => Word { exponent, mantissa },
            None => Word::new(1, exponent + 64),
        }
    }

    /// Exactly `|x| 2^scale`, where `x` is finite and not zero.
    #[inline]
    pub fn of_f64(x: f64, scale: i64) -> Word {
        let (mantissa, exponent) = Dyadic::parts_of(x);
        Word::new(mantissa.unsigned_abs(), exponent + scale)
    }

    /// `|x|`, which is not zero, rounded.
    pub fn of_dyadic(x: &Dyadic, round: Round) -> Word {
        match *scratch::limbs(x.mantissa()) {
            [] => unreachable!("a word is not zero"),
            [limb] => Word::new(limb, x.exponent()),
            [ref rest @ .., next, top] => {
                // The mantissa is odd, so further limbs always hold something. The lowest bit, which is
                // below the 64 that are kept, stands for it.
                let wide = u128::from(top) << 64 | u128::from(next) | 1;
                Word::of_wide(wide, x.exponent() + 64 * rest.len() as i64, round)
            }
        }
    }

    /// The `e` with `2^(e-1) <= self < 2^e`.
    #[inline]
    pub fn magnitude(self) -> i64 {
        self.exponent + 64
    }

    /// `self / 2^grid`, rounded to an integer. It must be below 2^128.
    #[inline]
    pub fn units(self, grid: i64, round: Round) -> u128 {
        let by = grid - self.exponent;
        if by <= 0 { u128::from(self.mantissa) << -by } else { round.shift(self.mantissa.into(), by) }
    }

    /// Rounded to a double. The magnitude must be from -960 to 1000.
    #[inline]
    pub fn to_f64(self, round: Round) -> f64 {
        let upper = (self.mantissa >> 11) + u64::from(round == Round::Up && self.mantissa << 53 != 0);
        upper as i64 as f64 * power_of_two(self.exponent + 11)
    }

    #[inline]
    fn times(self, other: Word, round: Round) -> Word {
        let product = u128::from(self.mantissa) * u128::from(other.mantissa);
        Word::of_wide(product, self.exponent + other.exponent, round)
    }

    /// A bound on `self^k`, for a `k` of at least 1. Every product is rounded the same way.
    pub fn power(self, k: usize, round: Round) -> Word {
        (0..k.ilog2()).rev().fold(self, |power, bit| {
            let square = power.times(power, round);
            if k >> bit & 1 == 1 { square.times(self, round) } else { square }
        })
    }

    /// A bound on the k-th root, within a few units of it. Doubles and one Newton step guess it, and it
    /// is moved outwards until its power, rounded the other way, is on the proper side of `self`.
    pub fn root(self, k: usize, round: Round) -> Word {
        let (whole, rest) = (self.magnitude().div_euclid(k as i64), self.magnitude().rem_euclid(k as i64));
        let fraction = self.mantissa as f64 * power_of_two(-64);
        let guess = match k {
            2 => (fraction * power_of_two(rest)).sqrt(),
            _ => ((fraction.log2() + rest as f64) / k as f64).exp2(),
        };
        let guess = Word::of_f64(guess, whole);
        // The power of the guess is within a factor of 2 of `self`, so both fit on this grid.
        let [wanted, reached] =
            [self, guess.power(k, Round::Down)].map(|x| x.units(self.exponent - 1, Round::Down) as i128);
        let step = (wanted - reached) as i64 as f64 / (2.0 * self.mantissa as f64 * k as f64);
        let centre = i128::from(guess.mantissa) + i128::from((step * guess.mantissa as f64) as i64);
        let mut margin = if round == Round::Up { 2 } else { -2 };
        loop {
            let bound = Word::of_wide((centre + margin) as u128, guess.exponent, round);
            let power = bound.power(k, round.opposite());
            if if round == Round::Up { power >= self } else { power <= self } {
                return bound;
            }
            margin *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use rug::Integer;
    use rug::ops::Pow;

    fn power(x: Word, k: usize) -> Dyadic {
        Dyadic::new(Integer::from(x.mantissa).pow(k as u32), x.exponent * k as i64)
    }

    /// Mantissas at both ends of their range make every carry and every change of exponent.
    #[test]
    fn conversions_powers_and_roots_are_on_their_side_and_close() {
        let mut random = Random::new(22);
        for round in 0..3000 {
            let bits = 1 + random.below(200) as u32;
            let one = Integer::from(1) << bits;
            let mantissa = [random.integer(bits) | 1u32, one.clone() - 1u32, one + 1u32][round % 3].clone();
            let x = Dyadic::new(mantissa, random.below(400) as i64 - 300);
            let [lo, hi] = [Round::Down, Round::Up].map(|round| Word::of_dyadic(&x, round));
            assert!(power(lo, 1) <= x.abs() && x.abs() <= power(hi, 1));
            assert!(hi.units(lo.exponent, Round::Up) - u128::from(lo.mantissa) <= 1);
            assert!(Dyadic::from_f64(lo.to_f64(Round::Down)) <= x.abs());
            assert!(Dyadic::from_f64(hi.to_f64(Round::Up)) >= x.abs());

            let k = [1, 2, 3, 7, 50, 257][round / 3 % 6];
            let exact = power(lo, k);
            assert!(power(lo.power(k, Round::Down), 1) <= exact && exact <= power(lo.power(k, Round::Up), 1));
            let [below, above] = [Round::Down, Round::Up].map(|round| lo.root(k, round));
            assert!(power(below, k) <= power(lo, 1) && power(lo, 1) <= power(above, k));
            assert!(above.units(below.exponent, Round::Up) - u128::from(below.mantissa) <= 20);
        }
    }
}
