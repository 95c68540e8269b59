//! The local approximations on all the sectors of a ring, by one Fourier transform (Moroz, section 3.5).

use super::polygon::{Polygon, log2};
use super::powers::{BLOCK, Powers};
use super::ring::{Ring, TERMS};
use crate::arith::ball::power_of_two;
use crate::arith::fourier::{ROOT_ERROR, UnitRoots, frequency};
use crate::arith::isa::Isa;
use crate::arith::{Complex, Complexes, Estimate, Point, Scaled, ceil_log2};
use crate::control::{Context, Result};
use std::f64::consts::LN_2;

/// The sectors are transformed in this many interleaved batches, which divides the memory by as much.
/// Batch b mirrors batch `BATCHES - 1 - b` in the real axis.
pub const BATCHES: usize = 4;
/// The terms outside the support sum to this many bits less than the largest.
const SUPPORT_BITS: i64 = 46;
/// The most bits by which a term may grow across a sector. It keeps every sum far from overflow.
const MOST_GROWTH_BITS: f64 = 200.0;
/// Nanoseconds to weigh one term of the support and bound its errors.
const WEIGHT_COST: usize = 10;
/// Nanoseconds to add one term to the series of its row.
const FOLD_COST: usize = 20;

/// The Taylor coefficients of one sector.
pub type Series = Complexes<TERMS>;

/// With w the direction of a sector, c the centre and r the radius of the ring, let
/// `g(t) = sum_k a_k (c w)^k exp((k - pivot) r t)`, times some constant. Its roots are those of f.
/// Its coefficient of `t^j` is `sum_k a_k c^k ((k - pivot) r)^j / j! w^k`: for all w, a transform.
pub struct Sectors<'a> {
    ring: Ring,
    roots: &'a UnitRoots,
    /// The `a_k c^k` of the support.
    weights: Vec<Complex>,
    /// `k - pivot` for the first of them.
    offset: f64,
    /// Bounds the distance from g to its series on `|t| <= 1`, in every sector.
    pub error: f64,
}

impl<'a> Sectors<'a> {
    /// Coefficient k is `values[k]`, at the exponent and within the radius of `moduli[k]`. The order of
    /// `roots` is a multiple of twice the count. `None` if the terms grow too much across a sector.
    pub fn new(
        context: &Context,
        polygon: &Polygon,
        (values, moduli): (&[Complex], &[Estimate]),
        roots: &'a UnitRoots,
        ring: Ring,
    ) -> Result<Option<Sectors<'a>>> {
        let centre = Point::of(ring.centre).re;
        let (log_centre, log_radius) = (log2(&centre), ring.radius / LN_2);
        let (peak, bits) = (polygon.peak(log_centre), SUPPORT_BITS + ceil_log2(moduli.len()));
        let support = polygon.support(peak, log_centre - log_radius, log_centre + log_radius, bits as f64);
        let (first, last) = (*support.start(), *support.end());
        let farthest = first.abs_diff(ring.pivot).max(last.abs_diff(ring.pivot));
        if farthest as f64 * log_radius > MOST_GROWTH_BITS {
            return Ok(None);
        }
        let len = last + 1 - first;
        context.reserve((16 * len + 8 * farthest + size_of::<Series>() * ring.count / BATCHES) as u64)?;
        let mut bounds = Bounds::new(&ring, len, farthest);
        let mut powers = Powers::new(&centre, peak - first, moduli[peak].exponent);
        let mut weights = Vec::with_capacity(len);
        for start in support.step_by(BLOCK) {
            context.spend(WEIGHT_COST * BLOCK)?;
            let block = std::array::from_fn(|i| moduli.get(start + i).copied().unwrap_or(Estimate::ZERO));
            for (k, factor) in (start..=last).zip(powers.next(&block)) {
                weights.push(values[k].times(factor));
                bounds.add(k.abs_diff(ring.pivot), factor, moduli[k].radius);
            }
        }
        // The error has three parts.
        // - `bounds.total` is for the terms of the support.
        // - `outside` is for the others. Each is at most `2^-bits` of the peak's term on the whole sector, so
        //   they sum to at most `2^-SUPPORT_BITS` of it. The peak's factor is at most 1.01 at the centre.
        // - 2^-150 is for the at most 2^24 terms below 2^-400 that counted as zero, and for all underflow.
        //   Neither grows by more than `MOST_GROWTH_BITS`.
        // The factor 1.01 covers the errors of second order and the roundings in the bound itself. Both are
        // below 2^-20 of it, as no quantity meets more than 2^27 roundings.
        let outside = power_of_two(-SUPPORT_BITS) * 1.01 * bounds.growth[peak.abs_diff(ring.pivot)];
        let error = (bounds.total + outside) * 1.01 + power_of_two(-150);
        Ok(Some(Sectors { ring, roots, weights, offset: first as f64 - ring.pivot as f64, error }))
    }

    /// Puts the series of one batch into `rows`.
    pub fn expand(&self, context: &Context, batch: usize, rows: &mut Vec<Series>) -> Result<()> {
        let (len, inverse_factorials) = (self.ring.count / BATCHES, inverse_factorials());
        rows.clear();
        rows.reserve_exact(len);
        Isa::chosen().run(
            #[inline(always)]
            || {
                for row in 0..len {
                    context.spend(FOLD_COST * (self.weights.len() / len + 2))?;
                    let sums = self.fold(batch, row, len);
                    rows.push(Series::from_fn(|j| sums.get(j).times(inverse_factorials[j])));
                }
                self.roots.transform(context, rows)
            },
        )
    }

    /// Sums the terms that the transform of `len` rows cannot tell apart, turned to the batch's first sector.
    #[inline(always)]
    fn fold(&self, batch: usize, row: usize, len: usize) -> Series {
        let mut sums = Series::ZERO;
        for i in (row..self.weights.len()).step_by(len) {
            let weight = self.weights[i] * self.roots.get(i * (2 * batch + 1), self.ring.count);
            let x = (self.offset + i as f64) * self.ring.radius;
            let square = x * x;
            let (mut powers, stride) = ([1.0, x, square, square * x], square * square);
            for (re, im) in sums.re.as_chunks_mut::<4>().0.iter_mut().zip(sums.im.as_chunks_mut::<4>().0) {
                *re = std::array::from_fn(|j| re[j] + weight.re * powers[j]);
                *im = std::array::from_fn(|j| im[j] + weight.im * powers[j]);
                powers = std::array::from_fn(|j| powers[j] * stride);
            }
        }
        sums
    }

    /// The point `t` of the sector in a row of a batch, where `|t| <= 1`. It is off by less than 2^-47 = 64u
    /// of itself:
    /// - 30u from the exponential, which is within 16u and above 0.54;
    /// - u from the rounding of the exponential's argument;
    /// - 18u from the direction;
    /// - 3u from the complex product, and u from that by the centre.
    pub fn point(&self, batch: usize, row: usize, t: Complex) -> Scaled {
        let Ring { centre, radius, count, .. } = self.ring;
        let sector = batch + BATCHES * frequency(row, count / BATCHES);
        let turned = self.roots.get(2 * sector + 1, count) * t.times(radius).exp();
        Scaled::new(turned.times(centre.mantissa.re), centre.exponent)
    }
}

/// `1/j!`, with j roundings.
fn inverse_factorials() -> [f64; TERMS] {
    let mut value = 1.0;
    std::array::from_fn(|j| {
        value /= j.max(1) as f64;
        value
    })
}

/// The sum of what each term adds to the error.
struct Bounds {
    radius: f64,
    /// At least `exp(d radius)` at index d.
    growth: Vec<f64>,
    relative_error: f64,
    /// `1/TERMS!`.
    last_factor: f64,
    total: f64,
}

impl Bounds {
    fn new(ring: &Ring, len: usize, farthest: usize) -> Bounds {
        let step = Complex::new(ring.radius, 0.0).exp().re * (1.0 + 16.0 * f64::EPSILON);
        let growth =
            std::iter::successors(Some(1.0), |power| Some(power * step)).take(farthest + 1).collect();
        // The roundings that one term meets on its way into a coefficient, in units of u.
        let rows = ring.count / BATCHES;
        // The factor `c^k`, and its product by the coefficient.
        let weight = Powers::roundings(len) + 1;
        // The root of unity that turns the weight to its batch, and that complex product.
        let turn = ROOT_ERROR + 3;
        // `x^j` has j from x and j from the products, `1/j!` has j, and each is multiplied in once.
        let power = 3 * TERMS + 2;
        // One addition for each term of the row.
        let fold = len.div_ceil(rows);
        let roundings = weight + turn + power + fold + UnitRoots::roundings(rows);
        let relative_error = roundings as f64 * f64::EPSILON / 2.0;
        let last_factor = inverse_factorials()[TERMS - 1] / TERMS as f64;
        Bounds { radius: ring.radius, growth, relative_error, last_factor, total: 0.0 }
    }

    /// Adds a term of modulus at most `factor`, known to within `doubt factor`, `distance` from the pivot.
    ///
    /// With `x = distance radius`, its coefficients sum to `exp(x)` times itself, which therefore multiplies
    /// its errors. Those from `TERMS` on sum to at most `x^TERMS / TERMS!` times `exp(x)`, or times the
    /// geometric series of ratio `x / TERMS`.
    #[inline(always)]
    fn add(&mut self, distance: usize, factor: f64, doubt: f64) {
        let (x, growth) = (distance as f64 * self.radius, self.growth[distance]);
        // The floor keeps the power from underflowing.
        let first = (0..TERMS.ilog2()).fold(x.max(0.01), |power, _| power * power) * self.last_factor;
        let geometric = 1.0 / (0.999 - x / TERMS as f64).max(0.0);
        let remainder = (first * growth.min(geometric)).min(growth);
        self.total += factor * ((doubt + self.relative_error) * growth + remainder);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::fourier::tests::{exact, exact_roots};
    use crate::arith::random::Random;
    use crate::piecewise::Cover;
    use rug::Integer;

    fn product(a: &Point, b: &Point) -> Point {
        let whole = a * b;
        whole.rounded(whole.magnitude() - 200)
    }

    fn power(z: &Point, k: usize) -> Point {
        (0..k).fold(exact(Complex::ONE), |power, _| product(&power, z))
    }

    fn exp(z: &Point) -> Point {
        let term = |sum: Point, j: u32| product(&sum, z).floor_div(&exact(Complex::new(j.into(), 0.0)), -200);
        (1..50).rev().fold(exact(Complex::ONE), |sum, j| &exact(Complex::ONE) + &term(sum, j))
    }

    /// Coefficients of one sign, with all their bits set, make each error as large as it can be in the
    /// sector next to the positive axis.
    #[test]
    fn series_and_points_stay_within_their_bounds() {
        let (mut random, mut rows) = (Random::new(12), Vec::new());
        for (round, n) in [5usize, 60, 90, 150, 260, 61].into_iter().enumerate() {
            let shape = |k: usize| [0, 2 * k * (n - k) / n, 7 * k][round % 3] as i64;
            let mut draw =
                || if round % 2 == 0 { (Integer::from(1) << 70u32) - 1u32 } else { random.integer(70) | 1 };
            let f: Vec<Dyadic> = (0..=n).map(|k| Dyadic::new(draw(), shape(k))).collect();
            let moduli: Vec<Estimate> = f.iter().map(Estimate::of_dyadic).collect();
            let values: Vec<Complex> = moduli.iter().map(|a| Complex::new(a.value, 0.0)).collect();
            let (polygon, cover) =
                (Polygon::new(&moduli), [Cover::Hyperbolic, Cover::Elliptic][round / 2 % 2]);
            for ring in Context::testing(|context| cover.rings(context, &polygon, &moduli)) {
                let roots = Context::testing(|context| UnitRoots::new(context, 2 * ring.count));
                let sectors = Context::testing(|context| {
                    Sectors::new(context, &polygon, (&values, &moduli), &roots, ring)
                })
                .unwrap();
                let (centre, first) = (Point::of(ring.centre), (sectors.offset + ring.pivot as f64) as usize);
                let peak = polygon.peak(ring.centre.log2());
                let unit = moduli[peak].exponent + power(&centre, peak - first).magnitude();
                let directions = exact_roots(ring.count);
                for (batch, row) in
                    [(0, 0), (random.below(4) as usize, random.below(ring.count as u64 / 4) as usize)]
                {
                    Context::testing(|context| sectors.expand(context, batch, &mut rows));
                    let middle =
                        product(&centre, &directions[2 * (batch + BATCHES * frequency(row, rows.len())) + 1]);
                    for t in [Complex::ONE, Complex::new(-1.0, 0.0), Complex::new(0.0, -1.0)] {
                        let growth = exp(&exact(t.times(ring.radius)));
                        let z = product(&middle, &growth);
                        assert!(
                            (&Point::of(sectors.point(batch, row, t)) - &z).norm() <= z.norm().scaled(-94)
                        );

                        let add = |sum: Point, a: &Dyadic| {
                            &product(&sum, &z) + &Point { re: a.clone().scaled(-unit), im: Dyadic::ZERO }
                        };
                        let series = (0..TERMS)
                            .rev()
                            .fold(Point::ZERO, |sum, j| &(&sum * &exact(t)) + &exact(rows[row].get(j)));
                        let factor = product(&power(&middle, first), &power(&growth, ring.pivot));
                        let error = &f.iter().rev().fold(Point::ZERO, add) - &(&series * &factor);
                        assert!(
                            error.norm() <= &factor.norm() * &Dyadic::from_f64(sectors.error.powi(2)),
                            "{ring:?}"
                        );
                    }
                }
                assert!(sectors.error < 1e-6, "{ring:?}");
            }
        }
    }
}
