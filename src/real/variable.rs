//! A new variable y as a function of x, and how to find a short x whose y lies in a given interval.

use super::range::Range;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::radical::{power_bounds, root};
use crate::arith::{Dyadic, ceil_log2, magnitude};
use crate::control::{Context, Result};
use rug::{Integer, Rational};

/// The image of a range under a power is rounded outwards at about this many bits.
const RANGE_BITS: i64 = 40;
/// An end of that image is dropped if its binary exponent would be larger than this in size.
const LARGEST_EXPONENT: i64 = 1 << 20;

pub enum Variable {
    /// `y = x^k`. For an even k only the positive x are meant, as the others mirror them.
    Power(usize),
    /// `y = q x - p`, for the centre `p/q`.
    Moved(Rational),
}

/// The `e` with `2^(e-1) < |x| < 2^(e+1)`.
fn size(x: &Rational) -> i64 {
    magnitude(x.numer()) - magnitude(x.denom())
}

/// A short number in the middle half of the interval from `a / q` to `b / q`.
fn short_between(a: &Dyadic, b: &Dyadic, q: &Integer) -> Dyadic {
    let grid = (b - a).magnitude() - magnitude(q) - 3;
    (a + b).floor_div(&Dyadic::new(q.clone(), 1), grid)
}

impl Variable {
    pub fn is_even(&self) -> bool {
        matches!(self, Variable::Power(k) if k % 2 == 0)
    }

    /// A range that holds the y of every x in `range`. For a power, no such y is on an end other than 0.
    pub fn image_of(&self, context: &Context, range: &Range) -> Result<Range> {
        let k = match self {
            Variable::Moved(centre) => {
                let [lo, hi] =
                    [&range.lo, &range.hi].map(|x| x.clone().map(|x| x * centre.denom() - centre.numer()));
                return Ok(Range { lo, hi });
            }
            Variable::Power(k) => *k,
        };
        let range = if self.is_even() { range.absolute() } else { range.clone() };
        // A bound on x^k that is strictly nearer to 0, or strictly further. `None` stands for infinity.
        let bound = |x: &Rational, further: bool| -> Result<Option<Rational>> {
            if *x == 0 || size(x).abs().saturating_mul(k as i64) > LARGEST_EXPONENT {
                return Ok((*x == 0 || !further).then(Rational::new));
            }
            let bits = RANGE_BITS + ceil_log2(k);
            let grid = size(x) - bits;
            let cell = Dyadic::floor_of_ratio(&x.numer().as_abs(), x.denom(), grid);
            let beyond = if further { cell.next_above(grid) } else { &cell - &Dyadic::power_of_two(grid) };
            let power = power_bounds(context, &beyond, k, RANGE_BITS)?[usize::from(further)].to_rational();
            Ok(Some(if *x < 0 { -power } else { power }))
        };
        Ok(Range {
            lo: range.lo.as_ref().map_or(Ok(None), |x| bound(x, *x < 0))?,
            hi: range.hi.as_ref().map_or(Ok(None), |x| bound(x, *x > 0))?,
        })
    }

    /// An x whose y is strictly between `a` and `b`. For a power, these have one sign.
    pub fn point_between(&self, context: &Context, a: &Dyadic, b: &Dyadic) -> Result<Dyadic> {
        let k = match self {
            Variable::Moved(centre) => {
                let p = Dyadic::new(centre.numer().clone(), 0);
                return Ok(short_between(&(a + &p), &(b + &p), centre.denom()));
            }
            Variable::Power(_) if a.is_negative() => {
                return Ok(-self.point_between(context, &-b.clone(), &-a.clone())?);
            }
            Variable::Power(k) => *k,
        };
        let y = short_between(a, b, &Integer::from(1));
        let mut bits = b.magnitude() - (b - a).magnitude() + ceil_log2(k) + 8;
        loop {
            let x = root(context, &y, k, bits)?.truncated(bits);
            let [lower, upper] = power_bounds(context, &x, k, bits)?;
            if *a < lower && upper < *b {
                return Ok(x);
            }
            bits *= 2;
        }
    }

    /// As [`Variable::point_between`], if doubles suffice. `a` and `b` lie between 2^-501 and 2^501 in size.
    pub fn double_between(&self, a: f64, b: f64) -> Option<f64> {
        let shorten = |[lo, hi]: [f64; 2]| {
            let grid = exponent_above(hi - lo).max(-900) - 3;
            ((lo + hi) * power_of_two(-grid - 1)) as i64 as f64 * power_of_two(grid)
        };
        let (x, y, error) = match *self {
            Variable::Power(k) => {
                let x = shorten(
                    [a, b].map(|y| if k == 2 { y.sqrt() } else { y.abs().powf(1.0 / k as f64).copysign(y) }),
                );
                let y =
                    (0..k.ilog2()).rev().fold(x, |y, bit| if k >> bit & 1 == 1 { y * y * x } else { y * y });
                // Written out, the power has k - 1 products, each rounded by at most u. No partial power is
                // further from 1 than the last, which passes the test below only if it is a normal number.
                (x, y, y.abs() * k as f64 * f64::EPSILON)
            }
            Variable::Moved(ref centre) => {
                let (p, q) = (f64::from(centre.numer().to_i32()?), f64::from(centre.denom().to_i32()?));
                let x = shorten([a, b].map(|y| (y + p) / q));
                // The product and the difference are each rounded by at most u.
                (x, q * x - p, ((q * x).abs() + (q * x - p).abs()) * f64::EPSILON)
            }
        };
        // Rounding is monotone, so these comparisons also hold for the exact sums.
        (a < y - error && y + error < b).then_some(x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use rug::ops::Pow;

    /// The intervals shrink past the last bit of a double, where every rounding matters.
    #[test]
    fn the_points_lie_strictly_between() {
        let (mut random, mut found) = (Random::new(15), 0);
        let exact = |x: f64| Rational::from_f64(x).unwrap();
        for round in 0..3000 {
            let k = [2, 3, 10, 33][round % 4];
            let centre = Rational::from((random.integer(20), random.integer(8).abs() + 1));
            let variable = if round % 3 == 0 { Variable::Moved(centre.clone()) } else { Variable::Power(k) };
            let y_of = |x: Rational| {
                if round % 3 == 0 { x * centre.denom() - centre.numer() } else { x.pow(k as u32) }
            };
            let sign = if variable.is_even() || round % 5 < 3 { 1.0 } else { -1.0 };
            let a = sign * (random.word() | 1 << 63) as f64 * power_of_two(random.below(80) as i64 - 104);
            let b = a + a.abs() * power_of_two(-2 - random.below(51) as i64);
            let holds = |x: Rational| exact(a) < y_of(x.clone()) && y_of(x) < exact(b);
            if let Some(x) = variable.double_between(a, b) {
                found += 1;
                assert!(holds(exact(x)), "round {round}");
            }
            let x = Context::testing(|context| {
                variable.point_between(context, &Dyadic::from_f64(a), &Dyadic::from_f64(b))
            });
            assert!(holds(x.to_rational()), "round {round}");
        }
        assert!(found > 1500, "{found}");
    }
}
