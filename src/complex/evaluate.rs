//! Taylor coefficients at a point, with bounds on their errors: in doubles, and to any accuracy.

use super::polynomial::Polynomial;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::{
    Complex, Dyadic, Point, Scaled, Slope, assign_shifted, ceil_log2, multiplication_cost, shift,
};
use crate::control::{Context, Result, limits};
use rug::{Assign, Integer};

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

    /// f (order 0) or f' (order 1) by Horner's rule in doubles, at any point within 2u of `z`.
    pub fn estimate(&self, context: &Context, order: usize, z: Scaled) -> Result<Value> {
        self.estimate_around(context, order, z, 0.0)
    }

    /// As [`Polynomial::estimate`], at any point within `(2u + reach) |z|` of `z`, for a reach below 2^-10.
    ///
    /// A step multiplies the error so far by the largest modulus. It adds `2u + reach` of the product for
    /// the point, 3u for the product and u for the sum, and the coefficient's radius with 2u. The error
    /// stays above 2^-101 and the sum below 2^160, so that 2^-300 covers whatever underflows, in rescaling too.
    pub fn estimate_around(&self, context: &Context, order: usize, z: Scaled, reach: f64) -> Result<Value> {
        let last = if z.is_zero() { order } else { self.degree() };
        let modulus = z.mantissa.abs() * (1.0 + 8.0 * UNIT + reach);
        let exponent = if z.is_zero() { 0 } else { z.exponent };
        let (mut sum, mut error, mut scale) = (Complex::ZERO, 0.0, self.moduli[last].exponent - exponent);
        for k in (order..=last).rev() {
            context.spend(5)?;
            (sum, scale) = (sum * z.mantissa, scale + exponent);
            error = error * modulus + (7.0 * UNIT + reach) * sum.taxicab();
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

    /// The Taylor coefficient `sum_k C(k, order) a_k z^(k - order)`, to within `2^error`.
    ///
    /// Horner's rule in fixed point, with a unit for each step that `z^(k - order)` turns into at most
    /// `2^error / 8(n + 1)`. A step rounds each part twice, by less than 3 units in all. An oracle's own
    /// errors get the other half.
    pub fn evaluate(&self, context: &Context, order: usize, z: &Point, error: i64) -> Result<Point> {
        let steps = if *z == Point::ZERO { 0 } else { self.degree() - order };
        let (log_len, growth) = (ceil_log2(self.values.len()), Slope::of_complex(z.approximate()));
        let binomial_bits = (order as i64 * log_len).min(self.degree() as i64);
        let finest = error - log_len - 3;
        let parts = self.approximate(context, binomial_bits + growth.power(steps).max(0) - finest)?;
        let term = |k: usize| self.moduli[k + order].exponent + growth.power(k);
        let bits = ((0..=steps).map(term).max().unwrap_or(0) + binomial_bits + log_len - finest).max(0);
        limits::check_bits("a working precision", bits as u64)?;
        context.reserve(2 * bits as u64)?;
        context.record_precision(bits as u64);

        let point_grid = z.re.common_grid(&z.im);
        let (x, y) = (z.re.units(point_grid), z.im.units(point_grid));
        let cost = 60 + 4 * multiplication_cost(bits, z.magnitude() - point_grid);
        let [mut re, mut im, mut spare] = [(); 3].map(|()| Integer::new());
        let mut binomial = Integer::from(Integer::binomial_u((steps + order) as u32, order as u32));
        let mut grid = 0;
        for k in (0..=steps).rev() {
            context.spend(cost)?;
            spare.assign(&re * &y);
            re *= &x;
            re -= &im * &y;
            im *= &x;
            im += &spare;
            let product_grid = grid + point_grid;
            grid = finest - growth.power(k);
            shift(&mut re, product_grid - grid);
            shift(&mut im, product_grid - grid);
            for (sum, part) in [&mut re, &mut im].into_iter().zip(&parts) {
                if order == 0 {
                    assign_shifted(&mut spare, &part.values[k], -part.bits - grid);
                } else {
                    spare.assign(&part.values[k + order] * &binomial);
                    shift(&mut spare, -part.bits - grid);
                }
                *sum += &spare;
            }
            if order > 0 {
                binomial *= k as u32;
                binomial.div_exact_u_mut((k + order) as u32);
            }
        }
        Ok(Point { re: Dyadic::new(re, grid), im: Dyadic::new(im, grid) })
    }

    /// As [`Polynomial::evaluate`], to the accuracy of a double at most.
    pub fn value(&self, context: &Context, order: usize, z: &Point, error: i64) -> Result<Value> {
        Ok(Value::new(&self.evaluate(context, order, z, error)?, error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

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
                assert!(holds(&Context::testing(|context| f.evaluate(context, order, &z, error)), error));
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
            let [value, slope] =
                [0, 1].map(|order| Context::testing(|context| f.value(context, order, &z, error)));
            match f.root_distance(&value, &slope) {
                Some(distance) => assert!(Point { re, im }.norm() <= Dyadic::power_of_two(2 * distance)),
                None => assert!(n > 2),
            }
        }
    }
}
