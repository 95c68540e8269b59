//! Ball arithmetic at any precision: a long midpoint, and a short bound on the distance from it.
//!
//! Every operation takes `bits`, the significant bits to which its midpoint is cut. It encloses the result of the
//! exact operation on any points of its operands.

use super::ball::{exponent_above, power_of_two};
use super::{Dyadic, Estimate, NO_MAGNITUDE, multiplication_cost, radical};
use crate::control::{Context, Result};
use rug::{Integer, Rational};

/// 1 + 8u. It covers two roundings of u each, and the loss of a summand that underflows.
const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
/// A smaller bound is raised to 2^this, so that squaring again and again cannot overflow an exponent.
const LEAST_EXPONENT: i64 = -(1 << 40);

/// The number `fraction 2^exponent`, which is an upper bound. The fraction is 0, or from 1/2 to below 1.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Bound {
    exponent: i64,
    fraction: f64,
}

impl Bound {
    pub const ZERO: Bound = Bound { exponent: NO_MAGNITUDE, fraction: 0.0 };

    /// At least `x 2^exponent`, where x is a double from 2^-60 to 2^60 that was rounded at most twice.
    fn above(x: f64, exponent: i64) -> Bound {
        let (x, top) = (x * UP, exponent_above(x * UP));
        Bound { exponent: (exponent + top).max(LEAST_EXPONENT), fraction: x * power_of_two(-top) }
    }

    pub fn power_of_two(exponent: i64) -> Bound {
        Bound { exponent: (exponent + 1).max(LEAST_EXPONENT), fraction: 0.5 }
    }

    pub fn of(x: &Dyadic) -> Bound {
        let size = Estimate::of_dyadic(x);
        if x.is_zero() { Bound::ZERO } else { Bound::above(size.value.abs() + size.radius, size.exponent) }
    }

    /// An `e` with `self < 2^e`.
    pub fn magnitude(self) -> i64 {
        self.exponent
    }

    fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    pub fn plus(self, other: Bound) -> Bound {
        let (small, large) = if self < other { (self, other) } else { (other, self) };
        if small.is_zero() {
            return large;
        }
        Bound::above(
            large.fraction + small.fraction * power_of_two(small.exponent - large.exponent),
            large.exponent,
        )
    }

    fn times(self, other: Bound) -> Bound {
        if self.is_zero() || other.is_zero() {
            return Bound::ZERO;
        }
        Bound::above(self.fraction * other.fraction, self.exponent + other.exponent)
    }

    fn exact(self) -> Dyadic {
        Dyadic::from_f64(self.fraction).scaled(self.exponent)
    }
}

/// The numbers within `radius` of `mid`.
#[derive(Clone, Debug)]
pub struct LongBall {
    pub mid: Dyadic,
    pub radius: Bound,
}

impl LongBall {
    pub const ZERO: LongBall = LongBall::exact(Dyadic::ZERO);

    pub const fn exact(mid: Dyadic) -> LongBall {
        LongBall { mid, radius: Bound::ZERO }
    }

    pub fn of_integer(x: Integer, bits: i64) -> LongBall {
        LongBall::exact(Dyadic::new(x, 0)).cut(bits)
    }

    pub fn of_rational(x: &Rational, bits: i64) -> LongBall {
        let [above, below] = [x.numer(), x.denom()].map(|part| LongBall::of_integer(part.clone(), bits + 4));
        if *x.denom() == 1 { above } else { above.over(&below, bits).expect("a denominator is not zero") }
    }

    pub fn between(lo: &Dyadic, hi: &Dyadic) -> LongBall {
        LongBall { mid: (lo + hi).scaled(-1), radius: Bound::of(&(hi - lo).scaled(-1)) }
    }

    /// Two short numbers that the ball lies strictly between. `bits` limits their length, if the radius does not.
    pub fn ends(&self, bits: i64) -> [Dyadic; 2] {
        let size = if self.mid.is_zero() { 0 } else { self.mid.magnitude() };
        let grid = (self.radius.exponent - 3).max(size - bits).max(LEAST_EXPONENT);
        let (mid, reach) = (self.mid.floor_to(grid), self.radius.exact().next_above(grid));
        [&mid - &reach, (&mid + &reach).next_above(grid)]
    }

    /// An `e` with `|x| < 2^e` on the whole ball.
    pub fn magnitude(&self) -> i64 {
        self.mid.magnitude().max(self.radius.exponent) + 1
    }

    pub fn is_zero(&self) -> bool {
        self.mid.is_zero() && self.radius.is_zero()
    }

    /// The radius is below `2^(1-this)` of the midpoint.
    pub fn good_bits(&self) -> i64 {
        if self.mid.is_zero() { 0 } else { self.mid.magnitude() - self.radius.exponent }
    }

    /// Whether the radius is below half of the midpoint, whose sign is then that of the ball.
    pub fn is_apart_from_zero(&self) -> bool {
        self.good_bits() >= 2
    }

    /// Moves the midpoint down to a multiple of `2^grid`.
    fn cut_to(self, grid: i64) -> LongBall {
        let grid = grid.max(LEAST_EXPONENT);
        if self.mid.is_zero() || grid <= self.mid.exponent() {
            return self;
        }
        LongBall { mid: self.mid.floor_to(grid), radius: self.radius.plus(Bound::power_of_two(grid)) }
    }

    pub fn cut(self, bits: i64) -> LongBall {
        let grid = self.mid.magnitude() - bits;
        self.cut_to(grid)
    }

    pub fn negated(self) -> LongBall {
        LongBall { mid: -self.mid, ..self }
    }

    pub fn plus(self, other: LongBall, bits: i64) -> LongBall {
        let grid = self.mid.magnitude().max(other.mid.magnitude()) - bits;
        let (a, b) = (self.cut_to(grid), other.cut_to(grid));
        LongBall { mid: &a.mid + &b.mid, radius: a.radius.plus(b.radius) }
    }

    /// With midpoints a and b and errors r and s, the product is off by `a s + b r + r s`.
    pub fn times(&self, other: &LongBall, bits: i64) -> LongBall {
        let own = Bound::of(&self.mid).plus(self.radius).times(other.radius);
        LongBall { mid: &self.mid * &other.mid, radius: own.plus(Bound::of(&other.mid).times(self.radius)) }
            .cut(bits)
    }

    /// `None` if the divisor may be zero.
    ///
    /// With q the quotient of the midpoints, `(a + r)/(b + s) - q = (r - q s)/(b + s)`.
    pub fn over(&self, divisor: &LongBall, bits: i64) -> Option<LongBall> {
        if !divisor.is_apart_from_zero() {
            return None;
        }
        // The estimate of b is cut towards 0, and s is below half of it, so their difference is well rounded.
        let (b, s) = (Estimate::of_dyadic(&divisor.mid), divisor.radius);
        let least = b.value.abs() - s.fraction * power_of_two(s.exponent - b.exponent);
        let mut quotient = LongBall::ZERO;
        if !self.mid.is_zero() {
            let grid = self.mid.magnitude() - divisor.mid.magnitude() - bits;
            quotient =
                LongBall { mid: self.mid.floor_div(&divisor.mid, grid), radius: Bound::power_of_two(grid) };
        }
        let above = self.radius.plus(Bound::of(&quotient.mid).plus(quotient.radius).times(s));
        quotient.radius = quotient.radius.plus(above.times(Bound::above(1.0 / least, -b.exponent)));
        Some(quotient.cut(bits))
    }

    /// The exponent is not 0. The result is `None` if a power that is still to be squared may be past `2^most`. So a
    /// result may reach about `2^(3 most)`.
    pub fn power(&self, context: &Context, exponent: u32, bits: i64, most: i64) -> Result<Option<LongBall>> {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            if power.magnitude() > most {
                return Ok(None);
            }
            context.spend(2 * LongBall::cost(bits))?;
            power = power.times(&power, bits);
            if exponent >> bit & 1 == 1 {
                power = power.times(self, bits);
            }
        }
        Ok(Some(power))
    }

    /// The positive root of a ball, or `None` unless that is well above 0. The root of the midpoint is guessed, and
    /// a ball around the guess grows until the powers of its ends enclose this one.
    pub fn root(&self, context: &Context, index: u32, bits: i64) -> Result<Option<LongBall>> {
        if self.good_bits() < 4 || self.mid.is_negative() {
            return Ok(None);
        }
        let (k, [lo, hi]) = (index as usize, self.ends(bits));
        let mid = radical::root(context, &self.mid, k, bits)?.truncated(bits);
        let share = Bound::above(1.0 / f64::from(index), 1 - self.mid.magnitude());
        let relative = Bound::of(&(&hi - &lo).scaled(-1)).times(share).plus(Bound::power_of_two(2 - bits));
        let mut ball = LongBall { radius: relative.times(Bound::of(&mid)), mid };
        while ball.is_apart_from_zero() {
            let reach = ball.radius.exact();
            if radical::power_bounds(context, &(&ball.mid - &reach), k, bits + 8)?[1] <= lo
                && radical::power_bounds(context, &(&ball.mid + &reach), k, bits + 8)?[0] >= hi
            {
                return Ok(Some(ball));
            }
            ball.radius = ball.radius.times(Bound::above(1.5, 0));
        }
        Ok(None)
    }

    /// The estimated nanoseconds of a product and a sum.
    pub fn cost(bits: i64) -> usize {
        150 + multiplication_cost(bits, bits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use rug::ops::Pow;

    fn rim(ball: &LongBall) -> [Rational; 2] {
        [&ball.mid - &ball.radius.exact(), &ball.mid + &ball.radius.exact()].map(|end| end.to_rational())
    }

    /// The operands are taken on the rims of their balls, whose radii run from nothing to nearly the midpoint.
    #[test]
    fn results_enclose_those_of_the_rims() {
        let mut random = Random::new(18);
        for round in 0..3000 {
            let bits = [8, 53, 60, 200][round % 4];
            let [a, b] = [(); 2].map(|()| {
                let len = 1 + random.below(250);
                let mid = Dyadic::new(random.integer(len as _), random.below(400) as i64 - 200);
                let radius = Bound::of(&mid.clone().scaled(-(random.below(6).pow(3) as i64)));
                LongBall { mid, radius: if random.below(4) == 0 { Bound::ZERO } else { radius } }
            });
            let holds = |ball: &LongBall, x: Rational| {
                let ([lo, hi], [below, above]) = (rim(ball), ball.ends(bits));
                assert!(
                    below.to_rational() < lo && lo <= x && x <= hi && hi < above.to_rational(),
                    "round {round}"
                );
            };
            let index = 2 + random.below(9) as u32;
            for (x, y) in rim(&a).into_iter().flat_map(|x| rim(&b).map(|y| (x.clone(), y))) {
                holds(&a.clone().plus(b.clone(), bits), x.clone() + &y);
                holds(&a.times(&b, bits), x.clone() * &y);
                a.over(&b, bits).inspect(|quotient| holds(quotient, x.clone() / &y));
                holds(
                    &Context::testing(|context| a.power(context, index, bits, 1 << 20)).unwrap(),
                    x.clone().pow(index),
                );
                if let Some(root) = Context::testing(|context| a.root(context, index, bits)) {
                    let [lo, hi] = rim(&root).map(|end| end.pow(index));
                    assert!(lo <= x && x <= hi, "round {round}");
                }
                if y != 0 {
                    holds(&LongBall::of_rational(&(x.clone() / &y), bits), x / y);
                }
            }
        }
    }
}
