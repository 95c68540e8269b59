//! Evaluates a polynomial in the Bernstein basis at many points, in linear time for each.

use super::Ball;
use super::isa::Isa;

const BATCH: usize = 8;
/// Bounds the squared width of a batch in standard deviations of a basis polynomial. The sums of its
/// outer points grow by about e^(SPREAD/8), which must fit above [`TOP`](super::ball::TOP).
const SPREAD: f64 = 300.0;

/// With `s = t / (1 - t)`, basis polynomial i + 1 is `s (n - i) / (i + 1)` times basis polynomial i. Horner's
/// rule runs from both ends towards the largest basis polynomial, so that these factors are mostly below 1.
/// It gives the value divided by that basis polynomial.
///
/// All weights are positive, so [`Ball::padded`] bounds the error once the roundings are counted. A step has
/// five: in s, in the ratio, in their product, in the addition and in the multiplication. There are fewer
/// steps than coefficients. Two more roundings join the sides and the middle, and one adds `extra`.
pub struct Sampler {
    coefficients: Vec<Ball>,
    /// `(n-i)/(i+1)`.
    ratios: Vec<f64>,
}

impl Sampler {
    /// For every function within `extra` of a polynomial with these coefficients.
    pub fn new(coefficients: &[Ball], extra: f64) -> Sampler {
        let len = coefficients.len();
        let widen = |b: &Ball| Ball { mid: b.mid, rad: b.rad + extra }.padded(5 * len + 3);
        let ratios = (1..=len as i32).map(|next| f64::from(len as i32 - next) / f64::from(next));
        Sampler { coefficients: coefficients.iter().map(widen).collect(), ratios: ratios.collect() }
    }

    /// A positive multiple of the value at each point. The points ascend within (0, 1), and `1 - t` is
    /// exact for each. Where a sum overflows, the radius is infinite.
    pub fn values(&self, points: &[f64]) -> Vec<Ball> {
        let (mut values, degree) = (Vec::with_capacity(points.len()), self.coefficients.len() as f64);
        Isa::chosen().run(
            #[inline(always)]
            || {
                let mut rest = points;
                while let Some(&first) = rest.first() {
                    let near = |t: &&f64| (**t - first).powi(2) * degree <= SPREAD * first * (1.0 - **t);
                    let (batch, later) =
                        rest.split_at(rest.iter().take(BATCH).take_while(near).count().max(1));
                    let padded = std::array::from_fn(|i| batch[i.min(batch.len() - 1)]);
                    values.extend(&self.batch(padded, batch[batch.len() / 2])[..batch.len()]);
                    rest = later;
                }
            },
        );
        values
    }

    #[inline(always)]
    fn batch(&self, t: [f64; BATCH], middle: f64) -> [Ball; BATCH] {
        let n = self.coefficients.len() - 1;
        let peak = (middle * n as f64).round() as usize;
        let (below, above) = (&self.coefficients[..peak], &self.coefficients[peak + 1..]);
        let upper = horner(above.iter().rev().zip(self.ratios[..n].iter().rev()), t.map(|t| t / (1.0 - t)));
        let lower = horner(below.iter().zip(self.ratios[..n].iter().rev()), t.map(|t| (1.0 - t) / t));
        std::array::from_fn(|i| {
            let sides = Ball { mid: upper.0[i] + lower.0[i], rad: upper.1[i] + lower.1[i] };
            let value = sides + self.coefficients[peak];
            if value.mid.is_finite() && value.rad.is_finite() {
                value
            } else {
                Ball { mid: 0.0, rad: f64::INFINITY }
            }
        })
    }
}

#[inline(always)]
fn horner<'a>(
    steps: impl Iterator<Item = (&'a Ball, &'a f64)>,
    s: [f64; BATCH],
) -> ([f64; BATCH], [f64; BATCH]) {
    let (mut mid, mut rad) = ([0.0; BATCH], [0.0; BATCH]);
    for (b, ratio) in steps {
        let factor: [f64; BATCH] = std::array::from_fn(|i| s[i] * ratio);
        mid = std::array::from_fn(|i| (mid[i] + b.mid) * factor[i]);
        rad = std::array::from_fn(|i| (rad[i] + b.rad) * factor[i]);
    }
    (mid, rad)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::ball::power_of_two;
    use rug::Integer;

    /// The coefficients alternate, so that the sum cancels, or fall from the top of the range to below it.
    #[test]
    fn values_enclose_the_exact_ones() {
        let points =
            [power_of_two(-51), 1.0 / 1024.0, 0.3 - 0.3 % f64::EPSILON, 0.5, 1.0 - power_of_two(-51)];
        for (n, kind) in [1usize, 9, 120].into_iter().flat_map(|n| (0..4).map(move |kind| (n, kind))) {
            let mid = |i: usize| match kind {
                0 => 0.1,
                1 => [0.7, -0.7][i % 2],
                2 => 0.7 * power_of_two(900 - 17 * i as i64),
                _ => 5e-324 * i as f64,
            };
            let balls: Vec<Ball> = (0..=n).map(|i| Ball { mid: mid(i), rad: 0.0 }).collect();
            for t in points {
                let basis = |i: usize| {
                    let binomial = Dyadic::new(Integer::from(n).binomial(i as u32), 0);
                    (0..n).fold(binomial, |b, j| &b * &Dyadic::from_f64(if j < i { t } else { 1.0 - t }))
                };
                let exact =
                    (0..=n).fold(Dyadic::ZERO, |sum, i| &sum + &(&basis(i) * &Dyadic::from_f64(mid(i))));
                let (value, peak) =
                    (Sampler::new(&balls, 0.0).values(&[t])[0], basis((t * n as f64).round() as usize));
                let [mid, rad] = [value.mid, value.rad].map(|x| &Dyadic::from_f64(x) * &peak);
                assert!((&mid - &exact).abs() <= rad, "{n} {kind} {t}");
            }
        }
    }
}
