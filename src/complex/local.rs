//! The roots of one sector's series in the unit disk, and the test that carries them over to the function.

use crate::arith::isa::Isa;
use crate::arith::{Complex, Complexes};
use crate::piecewise::{Series, TERMS};

/// The sectors that are counted side by side.
pub const LANES: usize = 4;
const MOST_STEPS: usize = 40;
/// The widest disk that is certified.
const WIDEST: f64 = 1.0 / 65536.0;

/// A guess at how many roots each of up to [`LANES`] series has in the unit disk, by Schur and Cohn's test.
///
/// With p* the conjugate reversal of p, a step takes away the multiple `k p*` that lowers the degree. By
/// Rouché's theorem the rest has as many roots inside as p if `|k| < 1`, and otherwise as many as p*.
pub fn count_roots(rows: &[Series]) -> [usize; LANES] {
    Isa::chosen().run(
        #[inline(always)]
        || {
            let mut p = [Complexes::<LANES>::ZERO; TERMS];
            for (lane, row) in rows.iter().enumerate() {
                p.iter_mut().enumerate().for_each(|(j, p)| p.set(lane, row.get(j)));
            }
            let (mut count, mut sign) = ([0.0; LANES], [1.0; LANES]);
            for degree in (1..TERMS).rev() {
                let k = Complexes::<LANES>::from_fn(|i| p[degree].get(i) * p[0].get(i).conjugate().inverse());
                for i in 0..LANES {
                    let flips = k.get(i).norm() > 1.0;
                    count[i] += if flips { sign[i] * degree as f64 } else { 0.0 };
                    sign[i] = if flips { -sign[i] } else { sign[i] };
                }
                for j in 0..=degree / 2 {
                    let (a, b) = (p[j], p[degree - j]);
                    p[j] = Complexes::from_fn(|i| a.get(i) - k.get(i) * b.get(i).conjugate());
                    p[degree - j] = Complexes::from_fn(|i| b.get(i) - k.get(i) * a.get(i).conjugate());
                }
            }
            count.map(|count| count as usize)
        },
    )
}

/// Guesses at the `count` roots in the unit disk. Laguerre's iteration from 0 finds about the smallest
/// root, which is the one that can be divided out stably. Where the series is like an exponential, it can
/// run into many outside the disk first.
pub fn find_roots(series: &Series, mut count: usize, mut report: impl FnMut(Complex)) {
    let mut terms: [Complex; TERMS] = std::array::from_fn(|j| series.get(j));
    let mut p = &mut terms[..];
    for _ in 1..TERMS {
        let Some(root) = laguerre(p) else { return };
        if root.norm() <= 1.0 {
            report(root);
            count -= 1;
        }
        if count == 0 {
            return;
        }
        for j in (1..p.len() - 1).rev() {
            p[j] = p[j] + p[j + 1] * root;
        }
        p = &mut p[1..];
    }
}

fn laguerre(p: &[Complex]) -> Option<Complex> {
    let (degree, mut t) = ((p.len() - 1) as f64, Complex::ZERO);
    let mut taylor = [p[0], p[1], p.get(2).copied().unwrap_or_default()];
    for round in 1..=MOST_STEPS {
        let [value, slope, bend] = taylor;
        let square = (slope * slope).times(degree - 1.0) - (value * bend).times(2.0 * degree);
        let root = square.times(degree - 1.0).sqrt();
        let divisor =
            if (slope + root).norm() >= (slope - root).norm() { slope + root } else { slope - root };
        let step = value.times(degree) * divisor.inverse();
        // The convergence is cubic, so the next step would be at the level of rounding.
        if step.norm() < 1e-11 {
            return Some(t - step);
        }
        // The series means nothing far outside the disk, and an odd step now and then breaks a cycle.
        let damped = if step.norm() > 0.5 { step.times(0.7 / step.abs()) } else { step };
        t = t - if round % 7 == 0 { damped * Complex::new(0.5, 0.3) } else { damped };
        taylor = p.iter().rfold([Complex::ZERO; 3], |[value, slope, bend], &a| {
            [value * t + a, slope * t + value, bend * t + slope]
        });
    }
    None
}

/// A radius, no less than `least`, within which of `t` lies a root of every analytic function g that is
/// within `error` of the series P on the unit disk.
///
/// Let M bound P'' within 128 s of t. On the circle of radius s around t, g differs from the line
/// `P'(t) (x - t)` by at most the sum of:
/// - `error`, from g to P;
/// - `|P(t)|`;
/// - `M s^2 / 2`, by Taylor's theorem.
///
/// If that is below `|P'(t)| s`, Rouché's theorem gives g a root inside. The radius makes the first two
/// at most `|P'(t)| s / 1.02`. The test asks for `M s <= |P'(t)| / 128`, which makes the third at most
/// `|P'(t)| s / 256`, and also makes Newton's iteration converge from nearby (Kantorovich). The 1.5% that
/// is left covers the roundings in the test itself.
///
/// `sizes[j]` is the Taylor coefficient of order j of the series of the moduli, at `reach`. It bounds that
/// of P anywhere within `reach` of 0.
/// - A step of Horner's rule has 3u in its product and u in its sum, and a term meets fewer than `2 TERMS`
///   steps. So the computed coefficient of order j is off by less than `8 TERMS u sizes[j]`.
/// - M is `|P''(t)|` plus 128 s times the bound `6 sizes[3]` on the third derivative. The simpler bound
///   `2 sizes[2]` can be a thousand times as large.
pub fn certify(series: &Series, error: f64, t: Complex, least: f64) -> Option<f64> {
    let reach = t.abs() + 128.0 * WIDEST;
    let ([mut value, mut slope, mut bend], mut sizes) = ([Complex::ZERO; 3], [0.0; 4]);
    for a in (0..TERMS).rev().map(|j| series.get(j)) {
        (value, slope, bend) = (value * t + a, slope * t + value, bend * t + slope);
        sizes = std::array::from_fn(|j| sizes[j] * reach + if j == 0 { a.taxicab() } else { sizes[j - 1] });
    }
    let rounding = (4 * TERMS) as f64 * f64::EPSILON;
    let least_slope = slope.abs() * 0.999 - rounding * sizes[1];
    let radius = (1.02 * (error + value.taxicab() + rounding * sizes[0]) / least_slope).max(least);
    let most_bend = 2.0 * (bend.taxicab() + rounding * sizes[2]) + 6.0 * sizes[3] * 128.0 * radius;
    let holds = reach < 0.98 && least_slope > error && radius <= WIDEST;
    (holds && most_bend * radius <= least_slope / 128.0).then_some(radius)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::ball::power_of_two;

    /// The function is `(t - a)(t - b)`, and the series is off by all of the error, in each direction. The
    /// roots come so close together that the series' own are far from both.
    #[test]
    fn a_certified_disk_holds_a_root() {
        let (a, mut certified) = (Complex::new(0.375, -0.5), 0);
        for (gap, error) in
            (1..26).flat_map(|gap| (18..52).map(move |error| (power_of_two(-gap), power_of_two(-error))))
        {
            let b = a + Complex::new(gap, 0.0);
            for shift in
                [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0)].map(|(re, im)| Complex::new(re, im).times(error))
            {
                let terms = [a * b + shift, Complex::ZERO - a - b, Complex::ONE];
                let series = Series::from_fn(|j| terms.get(j).copied().unwrap_or_default());
                find_roots(&series, 2, |t| {
                    if let Some(radius) = certify(&series, error, t, 0.0) {
                        assert!((t - a).abs().min((t - b).abs()) <= radius, "{gap} {error}");
                        certified += 1;
                    }
                });
            }
        }
        assert!(certified > 1000, "{certified}");
    }

    /// `(t - a) exp(6t)`, as at the inner edge of a ring beside the unit circle at degree 10^6.
    #[test]
    fn a_root_is_certified_where_the_terms_cancel() {
        let (a, exponential) = (-0.9, |j: usize| (1..=j).map(|i| 6.0 / i as f64).product::<f64>());
        let series = Series::from_fn(|j| Complex::new(exponential(j) * (j as f64 / 6.0 - a), 0.0));
        assert!(certify(&series, 2e-9, Complex::new(a, 0.0), 0.0).is_some());
    }
}
