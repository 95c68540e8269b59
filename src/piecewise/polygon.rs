//! The Newton polygon, which tells which terms matter at which modulus.

use crate::arith::{Dyadic, Estimate, NO_MAGNITUDE, Slope};
use std::ops::RangeInclusive;

/// The least concave function H with `|a_k| <= 2^H(k)` at the exponents of the estimates.
pub struct Polygon {
    vertices: Vec<(usize, i64)>,
}

/// log2 of a positive number. It is off by 2^-39 from [`Slope::log2`], by 3u from the cut to 53 bits, and
/// by one rounding.
pub fn log2(x: &Dyadic) -> f64 {
    let estimate = Estimate::of_dyadic(x);
    estimate.exponent as f64 + Slope::log2(estimate.value)
}

impl Polygon {
    /// The first and the last coefficient must not be exactly zero.
    pub fn new(coefficients: &[Estimate]) -> Polygon {
        // A vertex stands above everything on its left, or above everything on its right.
        let points = || coefficients.iter().map(|a| a.exponent).enumerate();
        let (rising, falling) = (records(points()), records(points().rev()));
        let mut vertices: Vec<(usize, i64)> = Vec::new();
        let peak = rising.last().copied();
        for (k, exponent) in
            rising.into_iter().chain(falling.into_iter().rev().filter(|&point| Some(point) != peak))
        {
            while let [.., (i, low), (j, middle)] = vertices[..]
                && (middle - low) * (k - i) as i64 <= (exponent - low) * (j - i) as i64
            {
                vertices.pop();
            }
            vertices.push((k, exponent));
        }
        Polygon { vertices }
    }

    pub fn degree(&self) -> usize {
        self.vertices[self.vertices.len() - 1].0
    }

    /// The length of each edge, and log2 of the modulus near which it puts that many roots, ascending.
    pub fn edges(&self) -> impl Iterator<Item = (usize, f64)> {
        self.vertices.windows(2).map(|ends| {
            let len = ends[1].0 - ends[0].0;
            (len, (ends[0].1 - ends[1].1) as f64 / len as f64)
        })
    }

    /// H(k).
    pub fn height(&self, k: usize) -> f64 {
        let next = self.vertices.partition_point(|vertex| vertex.0 < k);
        let (j, high) = self.vertices[next];
        if j == k {
            return high as f64;
        }
        let (i, low) = self.vertices[next - 1];
        low as f64 + (high - low) as f64 * (k - i) as f64 / (j - i) as f64
    }

    /// The index of the largest term at the modulus `2^log_x`. It is a vertex.
    pub fn peak(&self, log_x: f64) -> usize {
        let rises = |i: usize| {
            let (from, to) = (self.vertices[i], self.vertices[i + 1]);
            (to.1 - from.1) as f64 + (to.0 - from.0) as f64 * log_x > 0.0
        };
        self.vertices[first_failure(0, self.vertices.len() - 1, rises)].0
    }

    /// log2 of the bound on the largest term at the modulus `2^log_x`. If that logarithm is right to 2^-38
    /// and one rounding, and the result is below 2^50 in size, it is off by less than 1/2. The same goes for
    /// the choice of the peak, which is wrong only among terms that are as near.
    pub fn largest_term(&self, log_x: f64) -> f64 {
        let peak = self.peak(log_x);
        self.height(peak) + peak as f64 * log_x
    }

    /// log2 of the bound on term `k` over that on term `pivot`, at the modulus `2^log_x`.
    pub fn relative_size(&self, k: usize, pivot: usize, log_x: f64) -> f64 {
        self.height(k) - self.height(pivot) + (k as f64 - pivot as f64) * log_x
    }

    /// The indices outside which the bound on every term is at most `2^-bits` of that on term `pivot`,
    /// at all moduli from `2^log_lo` to `2^log_hi`. `bits` is positive. For Kostlan's weights this is
    /// the truncated support of the paper's Lemma 4.4.
    ///
    /// The relative size is concave in k and 0 at the pivot, so once it is below `-bits` it stays there.
    /// The test has one spare bit. Where the relative size is anywhere near `-bits`, its parts are below
    /// 2^34, and its errors are:
    /// - 2^-38 in a logarithm from [`log2`], times a distance of at most 2^24: 2^-14;
    /// - a dozen roundings, that of the logarithm included, of at most 2^-19 each.
    pub fn support(&self, pivot: usize, log_lo: f64, log_hi: f64, bits: f64) -> RangeInclusive<usize> {
        let matters = |k, log_x| self.relative_size(k, pivot, log_x) > -bits - 1.0;
        let below = first_failure(1, pivot + 1, |distance| matters(pivot - distance, log_lo));
        pivot + 1 - below..=first_failure(pivot + 1, self.degree() + 1, |k| matters(k, log_hi)) - 1
    }
}

/// The points that are higher than all before them, and are not zeros.
fn records(points: impl Iterator<Item = (usize, i64)>) -> Vec<(usize, i64)> {
    let mut highest = NO_MAGNITUDE;
    let mut records = Vec::new();
    for (k, exponent) in points {
        if exponent > highest {
            highest = exponent;
            records.push((k, exponent));
        }
    }
    records
}

/// An index in `from..to` at which `holds` was seen to fail, or else `to`: the first, if it is monotone.
fn first_failure(mut from: usize, mut to: usize, holds: impl Fn(usize) -> bool) -> usize {
    while from < to {
        let middle = from + (to - from) / 2;
        if holds(middle) { from = middle + 1 } else { to = middle }
    }
    to
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// Exponents near the limit leave the fewest bits for the differences that decide.
    #[test]
    fn terms_outside_the_support_are_negligible() {
        let mut random = Random::new(11);
        for (n, slope) in [(3000i64, 0), (3000, -300_000), (40, 25_000_000), (3000, 7)] {
            let exponents: Vec<i64> =
                (0..=n).map(|k| slope * k + k * (n - k) / 500 + random.below(3) as i64).collect();
            let estimate = |&exponent: &i64| Estimate { value: 0.5, radius: 0.0, exponent };
            let polygon = Polygon::new(&exponents.iter().map(estimate).collect::<Vec<_>>());
            for _ in 0..50 {
                // Logarithms in units of 2^-16.
                let lo = (-slope << 16) + random.below(1 << 20) as i64 - (1 << 19);
                let logs = [lo, lo + random.below(1 << 14) as i64];
                let [log_lo, log_hi] = logs.map(|log| log as f64 / 65536.0);
                let pivot = polygon.peak(log_lo);
                let support = polygon.support(pivot, log_lo, log_hi, 30.0);
                for (k, log) in
                    (0..=n as usize).filter(|k| !support.contains(k)).flat_map(|k| logs.map(|log| (k, log)))
                {
                    let size = |k: usize| (exponents[k] << 16) + k as i64 * log;
                    assert!(size(k) <= size(pivot) - (30 << 16));
                }
            }
        }
    }
}
