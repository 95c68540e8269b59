//! Values at as many points as the degree in nearly linear time, from local models.
//!
//! The points are sorted into rings. Each ring has its own local function G, which is f divided by a power
//! of z and so has the same roots. [`series`](super::series) finds its Taylor series on every sector.

use super::digits::{self, DIGIT_BITS, LANES};
use super::many::Query;
use super::series::Shape;
use super::terms::Part;
use super::transform::Turns;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::isa::Isa;
use crate::arith::{Complex, Dyadic, Point, Scaled, Slope, ceil_log2};
use crate::complex::polynomial::Polynomial;
use crate::control::{Context, Result};
use crate::piecewise::log2;
use std::f64::consts::{LN_2, PI, TAU};
use std::ops::RangeInclusive;

/// A shorter polynomial, or fewer points, never pay for a model (random-1000-32 to random-4000-32).
const LEAST_DEGREE: usize = 512;
const LEAST_POINTS: usize = 64;
const FEWEST_SECTORS: usize = 64;
/// Half the side of a sector, in `log z`, over the radius of its disk. Its corners have `|t| < 15/16`.
const HALF_SIDE: f64 = 0.62;
/// How many bits of precision go with each factor e by which a term may grow across a sector. More growth
/// makes fewer sectors and longer series.
const BITS_PER_GROWTH: f64 = 6.0;
/// The bits that a ring needs besides those that its points ask for, as a guess for planning.
const PLANNING_BITS: f64 = 30.0;
/// The bits by which the slope at a root may be below the typical one before its value is too rough.
const SLOPE_MARGIN_BITS: f64 = 12.0;
/// log2 of the distance in t within which the bound on the bend holds.
const LOG_REACH: i64 = -24;
/// Nanoseconds to set up a ring, and to take one point into its sector and back.
const RING_COST: usize = 30_000;
const POINT_COST: usize = 2500;
/// Nanoseconds to find the size of one point, or that of the largest term there.
const LOG_COST: usize = 100;

/// What is known at a point z of an analytic function with the roots of f. Sizes are given by their log2.
pub struct Reading {
    pub value: Point,
    pub value_error: i64,
    pub slope: Point,
    pub slope_error: i64,
    /// Bounds the second derivative within the distance `reach` of z.
    pub bend: i64,
    pub reach: i64,
}

/// A reading at each point for which a model is cheaper than Horner's rule. The error of a query is the one
/// that the reading should leave in a root of typical condition.
pub fn read_models(context: &Context, f: &Polynomial, queries: &[Query]) -> Result<Vec<(usize, Reading)>> {
    if f.degree() < LEAST_DEGREE || queries.len() < LEAST_POINTS {
        return Ok(Vec::new());
    }
    context.make_room(512 * queries.len() as u64)?;
    let log =
        |(index, (z, _)): (usize, &Query)| context.spend(LOG_COST).map(|()| (z.approximate().log2(), index));
    let nonzero = queries.iter().enumerate().filter(|(_, query)| *query.0 != Point::ZERO);
    let mut sorted = nonzero.map(log).collect::<Result<Vec<_>>>()?;
    sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let density = f.moduli.iter().filter(|a| !a.is_zero()).count() as f64 / f.moduli.len() as f64;
    let (mut rings, mut rest, mut work) = (Vec::new(), &sorted[..], 0usize);
    while !rest.is_empty() {
        let (len, ring) = Ring::starting(context, f, queries, rest, density)?;
        if let Some(ring) = ring.filter(|ring| ring.cost(len) < ring.direct_cost(len)) {
            work = work.saturating_add(ring.cost(len));
            rings.push((ring, &rest[..len]));
        }
        rest = &rest[len..];
    }
    let found = context.map(rings, if f.is_exact() { work } else { 0 }, |context, (ring, members)| {
        ring.read(context, Isa::chosen(), f, members.iter().map(|&(_, index)| (index, queries[index].0)))
    })?;
    Ok(found.into_iter().flatten().collect())
}

/// One ring, in the terms of [`series`](super::series).
struct Ring {
    centre: Dyadic,
    count: usize,
    reciprocal: usize,
    support: RangeInclusive<usize>,
    /// log2 of the unit.
    unit: i64,
    /// Bounds, in units, what the terms outside the support add to G on `|t| <= 1`.
    outside: f64,
    shape: Shape,
}

impl Ring {
    /// The ring that begins at the first of the `sorted` points, and how many of them it takes. Its sizes
    /// are guesses, and the bounds hold for any.
    fn starting(
        context: &Context,
        f: &Polynomial,
        queries: &[Query],
        sorted: &[(f64, usize)],
        density: f64,
    ) -> Result<(usize, Option<Ring>)> {
        let (polygon, (lo, first)) = (&f.polygon, sorted[0]);
        let bits = (lo - queries[first].1 as f64).max(0.0) + PLANNING_BITS;
        let around = |log_centre: f64, reciprocal: usize, bits: f64| {
            let [inner, outer] =
                [-1.0, 1.0].map(|side| log_centre + Slope::log2(1.0 + side / reciprocal as f64));
            polygon.support(polygon.peak(log_centre), inner, outer, bits)
        };
        let mut count = FEWEST_SECTORS;
        let (half_width, reciprocal) = loop {
            context.spend(RING_COST / 30)?;
            let (half_width, reciprocal) =
                (PI / count as f64 / LN_2, (HALF_SIDE * count as f64 / PI) as usize);
            let len = around(lo + half_width, reciprocal, bits).count();
            if len as f64 / (2.0 * reciprocal as f64) <= bits / BITS_PER_GROWTH {
                break (half_width, reciprocal);
            }
            count *= 2;
        };
        let members = &sorted[..sorted.partition_point(|point| point.0 <= lo + 2.0 * half_width)];
        let centre = Point::of(Scaled::polar((lo + members[members.len() - 1].0) / 2.0, Complex::ONE)).re;
        let (log_centre, peak) = (log2(&centre), polygon.peak(log2(&centre)));

        // A random polynomial with m terms of one size has a slope of about m^1.5 times that size, over z.
        let pivot = around(log_centre, reciprocal, bits);
        let pivot = (pivot.start() + pivot.end()) / 2;
        let allowed = |&(log, index): &(f64, usize)| {
            let own = polygon.peak(log);
            let term = polygon.relative_size(own, peak, log_centre)
                + (own as f64 - pivot as f64) * (log - log_centre);
            context.spend(LOG_COST).map(|()| term - log + queries[index].1 as f64)
        };
        let least = members
            .iter()
            .map(allowed)
            .try_fold(f64::INFINITY, |least, log| log.map(|log| log.min(least)))?;
        let level = around(log_centre, reciprocal, 2.0).count().min(4 * reciprocal) as f64;
        let accuracy =
            (SLOPE_MARGIN_BITS - least - level.log2() - (level * density).max(1.0).log2() / 2.0).max(8.0);
        if accuracy > 1000.0 {
            return Ok((members.len(), None));
        }

        // The error may be `2^-accuracy` of the peak's weight. The outside and the remainder get a quarter each.
        let guess = |terms: usize| (terms as f64 / (2.0 * (reciprocal - 1) as f64) / LN_2) as i64 + 1;
        let mut spare = accuracy as i64 + 3 + ceil_log2(f.degree());
        spare += guess(around(log_centre, reciprocal, spare as f64).count()) + 4;
        let support = around(log_centre, reciprocal, spare as f64);
        let (terms, growth) = (support.clone().count(), Slope::of(&centre));
        context.spend(terms)?;
        let top = growth.largest_term(&f.moduli[support.clone()]);
        let rounding = (ceil_log2(terms) + guess(terms) + 4).max(ceil_log2(count) + 12);
        let unit = top - accuracy as i64 - 2 - rounding;
        let shape = Shape::new(terms, count, reciprocal, f.is_real(), top - unit, power_of_two(rounding));
        // Each term outside is at most `2^-spare` of the peak's term, on the whole ring.
        let outside = |shape: &Shape| match terms == f.moduli.len() {
            true => 0.0,
            false => f.degree() as f64 * shape.growth * power_of_two((top - unit - spare).max(0)),
        };
        let ring = |shape| Ring { outside: outside(&shape), centre, count, reciprocal, support, unit, shape };
        Ok((members.len(), shape.map(ring)))
    }

    fn cost(&self, points: usize) -> usize {
        RING_COST + POINT_COST * points + self.shape.cost(points)
    }

    /// About the nanoseconds of a value and a slope at each point by Horner's rule.
    fn direct_cost(&self, points: usize) -> usize {
        let len = self.shape.digits().max(2) - 1;
        points.div_ceil(LANES) * 2 * self.support.end() * digits::product_cost(len, len / 2 + 1)
    }

    /// The readings at those of the points that have `|t| <= 15/16` in their sectors.
    ///
    /// t is `k z - R`, with `k = R / (c w^m)`. That k is found to 64 bits more than the series have digits,
    /// which is far more than t needs, and changes a slope by less than 0.01 units. By Cauchy's estimate on
    /// a circle of radius 1/32, the terms outside add 32 times their bound to the slope, and 2048 times to
    /// the bend within 1/32 of t.
    fn read<'a>(
        &self,
        context: &Context,
        isa: Isa,
        f: &Polynomial,
        points: impl ExactSizeIterator<Item = (usize, &'a Point)>,
    ) -> Result<Vec<(usize, Reading)>> {
        let (shape, bits) = (&self.shape, DIGIT_BITS * self.shape.digits() as i64);
        context.make_room((shape.bytes(points.len()) + (600 + bits as usize) * points.len()) as u64)?;
        context.record_precision(bits as u64);
        let turns = Turns::new(context, self.count, shape.digits())?;
        let reciprocal = Dyadic::new(self.reciprocal.into(), 0);
        let scale =
            reciprocal.floor_div(&self.centre, reciprocal.magnitude() - self.centre.magnitude() - bits - 70);
        let fine: Vec<Point> =
            turns.fine.iter().map(|w| Point { re: &w.re * &scale, im: &w.im * &scale }).collect();
        let fine: Vec<Point> = fine.iter().map(|k| k.shortened(bits + 70)).collect();

        let (mut places, mut owners) = (Vec::new(), Vec::new());
        for (index, z) in points {
            context.spend(POINT_COST / 2)?;
            let direction = z.approximate().mantissa;
            let sector = (direction.im.atan2(direction.re) / TAU * self.count as f64).round() as i64;
            let sector = sector.rem_euclid(self.count as i64) as usize;
            let mut k = (&turns.coarse(sector) * &fine[sector % LANES]).shortened(bits + 70);
            k.im = -k.im;
            let mut t = &k * z;
            t.re = &t.re - &reciprocal;
            if t.approximate().over(0).abs() <= 0.937 {
                places.push((sector, t));
                owners.push((index, k));
            }
        }
        let last = self.support.end() - self.support.start();
        let given = f.approximate(context, Slope::of(&self.centre).power(last).max(0) - self.unit)?;
        let parts: Vec<Part> =
            given.iter().map(|part| Part { values: part.values.into(), bits: part.bits }).collect();
        let weights = (&parts[..], *self.support.start(), &self.centre, self.unit);
        let found = shape.evaluate(context, isa, weights, &turns, &places)?;

        // `|k| <= 2^log_k`, by a margin that covers the roundings here.
        let log_k = scale.magnitude() + 1;
        let above = |units: f64| self.unit + exponent_above(1.01 * units);
        let value_error = above(shape.errors[0] + self.outside);
        let slope_error = above(shape.errors[1] + 32.0 * self.outside) + log_k;
        let rest = 2.0 * shape.errors[2] + 2048.0 * self.outside + shape.third * power_of_two(LOG_REACH);
        let reading = |([value, slope, half_bend], (index, k)): ([Point; 3], (usize, Point))| {
            context.spend(POINT_COST / 2)?;
            let bend = above(2.0 * half_bend.approximate().over(self.unit).taxicab() + rest) + 2 * log_k;
            let (slope, reach) = (&slope * &k, LOG_REACH - log_k);
            Ok((index, Reading { value, value_error, slope, slope_error, bend, reach }))
        };
        found.into_iter().zip(owners).map(reading).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::complex::kth_root::{power, root_of_unity};
    use crate::complex::values::many::evaluate_all;
    use rug::Integer;

    /// The readings are compared with f, f' and f'' from Horner's rule at far higher precision. Coefficients
    /// of one sign with all their bits set make each error as large as it can be beside the positive axis.
    #[test]
    fn readings_stay_within_their_bounds() {
        let (mut random, mut checked) = (Random::new(23), 0);
        for round in 0..24 {
            let n = [40, 300, 700][round % 3];
            let shape = |k: usize| [0, 0, 2 * k * (n - k) / n, 5 * k][round / 3 % 4] as u32;
            let mut draw = |k| match round % 2 {
                0 => ((Integer::from(1) << 700u32) - 1u32) << shape(k),
                _ => (random.integer(40) | 1) << shape(k),
            };
            let parts: Vec<Vec<Integer>> =
                (0..=round / 12).map(|_| (0..=n).map(&mut draw).collect()).collect();
            let middle = [0.0, -0.3, 0.2, -5.0][round / 3 % 4];
            let mut point = |i: u32| {
                let turns = if i < 4 { f64::from(i) / 4000.0 } else { random.below(1000) as f64 / 1000.0 };
                Point::of(Scaled::polar(middle + f64::from(i) / 150.0, Complex::on_circle(turns)))
            };
            let points: Vec<Point> = (0..20).map(&mut point).collect();
            let queries: Vec<Query> = points.iter().map(|z| (z, [-60, -200][round / 2 % 2])).collect();
            let sorted: Vec<_> = points.iter().map(|z| z.approximate().log2()).zip(0..).collect();
            Context::testing(|context| {
                let f = Polynomial::exact(context, parts.clone())?;
                let (len, ring) = Ring::starting(context, &f, &queries, &sorted, 1.0)?;
                let ring = ring.unwrap();
                let on = |isa| ring.read(context, isa, &f, points[..len].iter().enumerate()).unwrap();
                let (found, portable) = (on(Isa::chosen()), on(Isa::available().next().unwrap()));
                assert!(
                    found.len() == len && found.iter().zip(&portable).all(|(a, b)| a.1.value == b.1.value)
                );
                for (index, reading) in found {
                    check(context, &f, &ring, &points[index], &reading)?;
                    checked += 1;
                }
                Ok(())
            });
        }
        assert!(checked > 100, "{checked}");
    }

    /// G is `f z^-p` times `(c w^m)^(p - first)`, where p is the pivot.
    fn check(context: &Context, f: &Polynomial, ring: &Ring, z: &Point, reading: &Reading) -> Result<()> {
        const BITS: i64 = 900;
        let real = |x: i64| Point { re: Dyadic::new(x.into(), 0), im: Dyadic::ZERO };
        let over = |a: &Point, b: &Point| a.floor_div(b, a.magnitude() - b.magnitude() - BITS);
        let (first, distance) = (*ring.support.start(), ring.support.clone().count() / 2);
        let (p, direction) = ((first + distance) as i64, z.approximate().mantissa);
        let sector = ((direction.im.atan2(direction.re) / TAU + 1.0) * ring.count as f64).round() as usize;
        let middle = &power(context, &root_of_unity(context, ring.count, BITS)?, sector, BITS)?
            * &Point { re: ring.centre.clone(), im: Dyadic::ZERO };
        let factor = over(&power(context, &middle, distance, BITS)?, &power(context, z, p as usize, BITS)?);
        let error = f.polygon.largest_term(z.approximate().log2()) as i64 - BITS;
        let taylor =
            |order| evaluate_all(context, f, order, &[(z, error)]).map(|values| &values[0] * &factor);
        let (value, slope, half_bend) = (taylor(0)?, taylor(1)?, taylor(2)?);
        let local_slope = &slope - &over(&(&value * &real(p)), z);
        let bend = &(&(&half_bend * &real(2)) - &over(&(&slope * &real(2 * p)), z))
            + &over(&(&value * &real(p * (p + 1))), &(z * z));
        let is_below = |x: &Point, log: i64| x.norm() <= Dyadic::power_of_two(2 * log);
        assert!(is_below(&(&value - &reading.value), reading.value_error));
        assert!(
            is_below(&(&local_slope - &reading.slope), reading.slope_error) && is_below(&bend, reading.bend)
        );
        assert!(reading.value_error < ring.unit + DIGIT_BITS * ring.shape.digits() as i64 - 60);
        Ok(())
    }
}
