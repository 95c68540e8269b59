//! Horner's rule in fixed point at several points at once, one to a vector lane.

use super::digits::{self, DIGIT_BITS, Digits, digit_at, digits_for, multiply_add};
use super::terms::Terms;
use crate::arith::isa::Isa;
use crate::arith::scratch::limbs;
use crate::arith::{Complex, Point, Slope, ceil_log2};
use crate::control::{Context, Result};
use std::hint::black_box;
use std::ops::Range;

/// The longest point, in digits, for which a step is exact.
const MOST_POINT_DIGITS: usize = 60;
/// log2 of the most units by which a step can be off.
pub const MOST_SLACK: i64 = 6;
/// How many coefficients are brought into the cache together.
const AHEAD: usize = 32;

/// The sizes of one pass.
///
/// With `|z|^k <= 2^power(k)`, the sum from term k on is kept in units of `2^(grid - power(k))`, and each
/// such unit adds at most `2^grid` to the error. For points of p digits, each part of a step is off by:
/// - `p/2 + 0.51` units in [`multiply_add`];
/// - one for cutting the coefficient;
/// - one for an oracle.
///
/// That is less than `p + 4` units in modulus, which is at most `2^slack`. A dropped term is below one unit.
pub struct Pass<'a> {
    points: &'a [&'a Point],
    growth: Slope,
    point_digits: usize,
    slack: i64,
    grid: i64,
    last: usize,
    /// Bounds every term.
    pub top: i64,
    is_real: bool,
}

impl<'a> Pass<'a> {
    /// For values to within `2^error` at up to [`digits::LANES`] points. `None` if one is 0 or too long.
    pub fn new(
        context: &Context,
        terms: &Terms,
        points: &'a [&'a Point],
        error: i64,
    ) -> Result<Option<Pass<'a>>> {
        let growth = points.iter().map(|z| Slope::of_complex(z.approximate())).max();
        let Some(growth) = growth.filter(|_| points.iter().all(|z| **z != Point::ZERO)) else {
            return Ok(None);
        };
        // The unit grows by 2^floor or twice that in a step. The points over either must be exact.
        let finest = points.iter().map(|z| z.re.common_grid(&z.im)).fold(i64::MAX, i64::min);
        let point_digits = digits_for(growth.floor() + 1 - finest);
        if point_digits > MOST_POINT_DIGITS {
            return Ok(None);
        }
        let slack = ceil_log2(point_digits + 4);
        let grid = error - ceil_log2(terms.exponents.len()) - slack;
        let (last, top) = terms.extent(context, growth, grid)?;
        let is_real = terms.parts.len() == 1 && points.iter().all(|z| z.im.is_zero());
        Ok(Some(Pass { points, growth, point_digits, slack, grid, last, top, is_real }))
    }

    /// The bits of a sum whose terms are at most `2^top`.
    ///
    /// As `|z|^(j-k) <= 2^(power(j) - power(k) + 1)`, the sum is below `2 len (2^(top - grid) + 2^slack)` units.
    /// That is at most half of what these bits hold, so its highest digit is no larger than the others.
    #[inline(always)]
    fn bits(&self, top: i64) -> i64 {
        (top - self.grid).max(self.slack) + ceil_log2(self.last + 1) + 3
    }

    /// About the nanoseconds of one step.
    pub fn step_cost(&self) -> usize {
        digits::product_cost(digits_for(self.bits(self.top)), self.point_digits) >> u32::from(self.is_real)
    }

    pub fn values(&self, context: &Context, isa: Isa, terms: &Terms) -> Result<Vec<Point>> {
        let len = digits_for(self.bits(self.top));
        context.reserve(((size_of::<Digits>() + size_of::<Complex>()) * len) as u64)?;
        context.record_precision(self.bits(self.top) as u64);
        let mut sum = vec![Digits::ZERO; len];
        let factors = [0, 1].map(|extra| {
            let grid = self.growth.floor() + extra - DIGIT_BITS * self.point_digits as i64;
            digits::from_points(self.points.iter().copied(), grid, self.point_digits)
        });
        match self.is_real {
            true => isa.run(
                #[inline(always)]
                || self.run::<true>(context, terms, &factors, &mut sum),
            ),
            false => isa.run(
                #[inline(always)]
                || self.run::<false>(context, terms, &factors, &mut sum),
            ),
        }?;
        Ok((0..self.points.len()).map(|lane| digits::to_point(&sum, lane, self.grid)).collect())
    }

    #[inline(always)]
    fn run<const REAL: bool>(
        &self,
        context: &Context,
        terms: &Terms,
        factors: &[Vec<Digits>; 2],
        sum: &mut [Digits],
    ) -> Result<()> {
        let (mut coefficient, cost) = (vec![Complex::ZERO; sum.len()], self.step_cost());
        let (mut top, mut len, mut before) = (i64::MIN, 0, self.growth.power(self.last + 1));
        for k in (0..=self.last).rev() {
            context.spend(cost)?;
            if k % AHEAD == 0 {
                fetch(terms, k.saturating_sub(AHEAD)..k);
            }
            // The sum gains digits as it meets larger terms.
            let power = self.growth.power(k);
            if terms.exponents[k] + power > top {
                top = terms.exponents[k] + power;
                len = digits_for(self.bits(top));
            }
            for (index, part) in terms.parts.iter().enumerate() {
                let (a, lowest) = (&part.values[k], self.grid - power + part.bits);
                for (digit, place) in coefficient[..len].iter_mut().zip(0..) {
                    *(if index == 0 { &mut digit.re } else { &mut digit.im }) =
                        digit_at(a, lowest + DIGIT_BITS * place);
                }
            }
            let factor = &factors[(before - power - self.growth.floor()) as usize];
            multiply_add::<REAL>(
                &mut sum[..len],
                factor,
                #[inline(always)]
                |place| Digits::splat(coefficient[place]),
            );
            before = power;
        }
        Ok(())
    }
}

/// Reads some coefficients early. Their limbs are scattered, and one at a time each would stall a step.
#[inline(always)]
fn fetch(terms: &Terms, range: Range<usize>) {
    for part in &terms.parts {
        black_box(
            part.values[range.clone()].iter().filter_map(|a| limbs(a).last()).fold(0, |all, a| all | a),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::random::Random;
    use crate::complex::polynomial::Polynomial;
    use crate::complex::values::long;
    use rug::Integer;

    /// Coefficients of all ones at points just below a power of two give the largest sums, and cuts that
    /// all err to one side. GMP's integers must meet the same bound.
    #[test]
    fn values_stay_within_their_bound_on_every_instruction_set() {
        let (mut random, mut answered) = (Random::new(17), 0);
        for round in 0..300 {
            let (len, octave) = ([2, 16, 29, 32][round % 4], [0, 0, 1, -3, 40][round % 5]);
            let mut draw = |k: i64| {
                let a =
                    if round % 3 == 0 { (Integer::from(1) << 400u32) - 1u32 } else { random.integer(400) };
                (a | 1) << (2600 - octave * k - [0, 9 * k][round / 7 % 2]) as u32
            };
            let parts: Vec<Vec<Integer>> =
                (0..=round / 4 % 2).map(|_| (0..len).map(&mut draw).collect()).collect();
            let bits = 10 + random.below(if round % 7 == 0 { 2000 } else { 300 }) as i64;
            let mut points = vec![Point {
                re: Dyadic::new((Integer::from(1) << bits as u32) - 1u32, octave - bits),
                im: Dyadic::ZERO,
            }];
            for _ in 0..round / 2 % digits::LANES {
                let shrink = i64::from(round % 3 == 0);
                let [re, im] =
                    [0, 1].map(|_| Dyadic::new(random.integer(bits as _) | 1, octave - bits - shrink));
                points.push(Point { re, im });
            }
            let (error, order) =
                (3000 - random.below(380 + bits as u64) as i64, round / 3 % 3 % len as usize);
            let points: Vec<&Point> = points.iter().collect();
            let found = Context::testing(|context| {
                let f = Polynomial::exact(context, parts.clone())?;
                let terms = Terms::new(context, &f, order, std::iter::empty())?;
                let mut found: Vec<Point> =
                    points.iter().map(|z| long::value(context, &terms, z, error).unwrap()).collect();
                if let Some(pass) = Pass::new(context, &terms, &points, error)? {
                    let on = |isa| pass.values(context, isa, &terms).unwrap();
                    assert!(Isa::available().all(|isa| on(isa) == on(Isa::chosen())));
                    found.extend(on(Isa::chosen()));
                    answered += 1;
                }
                Ok(found)
            });
            for (value, z) in found.iter().zip(points.iter().cycle()) {
                let exact = (order..len as usize).rev().fold(Point::ZERO, |sum, k| {
                    let term =
                        |f: &Vec<Integer>| Dyadic::new(Integer::from(k).binomial(order as u32) * &f[k], 0);
                    let part = |i: usize| parts.get(i).map_or(Dyadic::ZERO, term);
                    &(&sum * z) + &Point { re: part(0), im: part(1) }
                });
                assert!((value - &exact).norm() <= Dyadic::power_of_two(2 * error), "{round}");
            }
        }
        assert!(answered > 200);
    }
}
