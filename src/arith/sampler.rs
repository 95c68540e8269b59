//! Evaluates a polynomial in the Bernstein basis at many points, in linear time for each.

use super::Ball;
use super::isa::Isa;

const BATCH: usize = 8;
/// Bounds the squared width of a batch in standard deviations of a basis polynomial. The sums of its
/// outer points grow by about e^(SPREAD/8), which must fit above [`TOP`](super::ball::TOP).
const SPREAD: f64 = 300.0;

/// With s = t/(1-t), neighbouring basis polynomials differ by the factor `s (n-i)/(i+1)`. Horner's
/// rule runs from both ends towards the largest basis polynomial, so that the factors are mostly
/// below 1, and gives the value divided by that one. A step has five roundings.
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
