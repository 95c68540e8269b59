//! Values in doubles, with bounds on their errors.

use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::{Complex, Point, Scaled, ceil_log2};
use crate::complex::polynomial::Polynomial;
use crate::control::{Context, Result};

/// Nanoseconds for one step of Horner's rule in doubles.
pub const STEP_COST: usize = 5;
const UNIT: f64 = f64::EPSILON / 2.0;

/// A number within `2^error` of `mid`, and a further 2u of it.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub mid: Scaled,
    pub error: i64,
}

impl Value {
    pub fn new(mid: &Point, error: i64) -> Value {
        Value { mid: mid.approximate(), error }
    }

    /// An `e` with `|x| <= 2^e`, since a mantissa is below 1.42.
    pub fn upper(&self) -> i64 {
        self.mid.exponent.max(self.error + 1) + 1
    }

    /// An `e` with `2^e <= |x|`, since a mantissa is at least 1/2.
    pub fn lower(&self) -> Option<i64> {
        self.is_accurate(3).then_some(self.mid.exponent - 2)
    }

    pub fn is_accurate(&self, bits: i64) -> bool {
        self.error <= self.mid.exponent - bits
    }
}

impl Polynomial {
    /// An `e` such that a root is within `2^e` of a point at which f and f' have these values. As `f'/f`
    /// is the sum of the `1/(z - root)`, some root is within `n |f/f'|`.
    pub fn root_distance(&self, value: &Value, slope: &Value) -> Option<i64> {
        Some(ceil_log2(self.degree()) + value.upper() - slope.lower()?)
    }

    /// For a root within `2^distance` of a point, the exponent that its distance to every other root should
    /// pass. They are then more than 32n times as far from the point, so that the disks end up disjoint and
    /// Newton's iteration converges in each.
    pub fn guard(&self, distance: i64) -> i64 {
        distance + ceil_log2(self.degree()).max(2) + 7
    }

    /// f (order 0) or f' (order 1) by Horner's rule in doubles, at any point within 2u of `z`.
    ///
    /// A step multiplies the error so far by the largest modulus, which is `(1 + 8u) |z|` as computed. It adds:
    /// - 2u of the product, for the point;
    /// - 3u of the product, for its rounding;
    /// - u of the sum, which is at most u of the product and u of the coefficient;
    /// - the coefficient's radius, and u of it for the product by k;
    /// - 2^-300 for whatever underflows, in rescaling too: the error stays above 2^-101, and the sum below 2^160.
    pub fn estimate(&self, context: &Context, order: usize, z: Scaled) -> Result<Value> {
        let last = if z.is_zero() { order } else { self.degree() };
        let modulus = z.mantissa.abs() * (1.0 + 8.0 * UNIT);
        let exponent = if z.is_zero() { 0 } else { z.exponent };
        let (mut sum, mut error, mut scale) = (Complex::ZERO, 0.0, self.moduli[last].exponent - exponent);
        for k in (order..=last).rev() {
            context.spend(STEP_COST)?;
            (sum, scale) = (sum * z.mantissa, scale + exponent);
            error = error * modulus + 7.0 * UNIT * sum.taxicab();
            let size = &self.moduli[k];
            if size.exponent > scale + 100 || !(power_of_two(-100)..power_of_two(100)).contains(&error) {
                let top = size.exponent.max(scale + exponent_above(error) + 50);
                let factor = if error == 0.0 { 0.0 } else { power_of_two(scale - top) };
                (sum, error, scale) = (sum.times(factor), error * factor, top);
            }
            let factor = power_of_two(size.exponent - scale) * if order == 0 { 1.0 } else { k as f64 };
            sum = sum + self.values[k].times(factor);
            error += (size.radius + 2.0 * UNIT) * factor + power_of_two(-300);
        }
        // The constant covers the roundings of the bound itself.
        Ok(Value { mid: Scaled::new(sum, scale), error: scale + exponent_above(error * 1.01) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::random::Random;
    use crate::complex::values::many::evaluate_all;
    use rug::Integer;

    #[test]
    fn values_stay_within_their_bounds() {
        let mut random = Random::new(5);
        for round in 0..600 {
            let (len, spread) = (3 + random.below(40) as usize, [1, 30, 3000][round % 3]);
            let mut draw = |k: usize| match (round % 5, k % (len - 1)) {
                (0, _) => (Integer::from(1) << 70u32) - 1u32,
                (1, 1..) => Integer::new(),
                _ => (random.integer(70) | 1) << random.below(spread) as u32,
            };
            let parts: Vec<Vec<Integer>> =
                (0..=round % 2).map(|_| (0..len).map(&mut draw).collect()).collect();
            let exponent = random.below(spread) as i64 - spread as i64 / 2 - 90;
            let [re, im] = [7, 4]
                .map(|period| Dyadic::new(random.integer(90) * (round % period).min(1) as u32, exponent));
            let z = Point { re, im };
            let f = Context::testing(|context| Polynomial::exact(context, parts.clone()));
            for order in 0..3 {
                let exact = (order..len).rev().fold(Point::ZERO, |sum, k| {
                    let part = |i: usize| {
                        parts
                            .get(i)
                            .map_or(Integer::new(), |f| Integer::from(k).binomial(order as u32) * &f[k])
                    };
                    &(&sum * &z) + &Point { re: Dyadic::new(part(0), 0), im: Dyadic::new(part(1), 0) }
                });
                let holds = |mid: &Point, error: i64| (mid - &exact).norm().magnitude() <= 2 * error;
                let error = exact.magnitude().max(-9000) - random.below(400) as i64;
                assert!(holds(
                    &Context::testing(|context| evaluate_all(context, &f, order, &[(&z, error)]))[0],
                    error
                ));
                if order < 2 && exact != Point::ZERO {
                    let value = Context::testing(|context| f.estimate(context, order, z.approximate()));
                    assert!(holds(&Point::of(value.mid), value.error) && value.is_accurate(20), "{round}");
                }
            }
        }
    }

    /// At a root of multiplicity n, the distance is all of `n |f/f'|`.
    #[test]
    fn a_root_is_within_the_distance() {
        let mut random = Random::new(13);
        for round in 0..400u32 {
            let n = 1 << (round % 5);
            let binomials = (0..=n).map(|k| Integer::from(n).binomial(k)).collect();
            let f = Context::testing(|context| Polynomial::exact(context, vec![binomials]));
            let [re, im] = [0, 1].map(|_| Dyadic::new(random.integer(9) | 1, -20));
            let z = Point { re: &re - &Dyadic::power_of_two(0), im: im.clone() };
            let error = -11 * i64::from(n) - random.below(40) as i64;
            let [value, slope] = [0, 1].map(|order| {
                Value::new(
                    &Context::testing(|context| evaluate_all(context, &f, order, &[(&z, error)]))[0],
                    error,
                )
            });
            match f.root_distance(&value, &slope) {
                Some(distance) => assert!(Point { re, im }.norm() <= Dyadic::power_of_two(2 * distance)),
                None => assert!(n > 2),
            }
        }
    }
}
