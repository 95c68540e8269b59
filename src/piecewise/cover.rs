//! The hyperbolic and the elliptic cover (Moroz, sections 3.2 and 4.2), cut further where the Newton
//! polygon shows that the coefficients have another scaling.

use super::local::{LEN, Local};
use super::piece::Piece;
use super::polygon::{Polygon, log2};
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::{Dyadic, Estimate, ceil_log2};
use crate::control::{Context, Result};
use std::f64::consts::{E, FRAC_PI_4};

/// A piece is cut until its remainder is about this many bits below its largest term. Less leaves more
/// to ANewDsc, and more makes more pieces (random-10000-64, kostlan-1000).
const ACCURACY: f64 = 36.0;
/// The paper's tau, which sets the width of its pieces. These values give about that accuracy.
const HYPERBOLIC_TAU: f64 = 24.0;
const ELLIPTIC_TAU: f64 = 24.0;
/// Nanoseconds to examine one piece.
const PIECE_COST: usize = 1000;

/// Where the first seams between pieces lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cover {
    /// For coefficients of one size, whose roots crowd towards the unit circle.
    Hyperbolic,
    /// For coefficients like the roots of the binomials, whose roots spread evenly in `atan x`.
    Elliptic,
}

impl Cover {
    /// The cover whose scaling is nearer: the middle of the polygon stands n/2 bits above its ends
    /// for elliptic weights, and level with them for hyperbolic ones.
    pub fn suited_to(polygon: &Polygon) -> Cover {
        let n = polygon.degree();
        let bulge = polygon.height(n / 2) - (polygon.height(0) + polygon.height(n)) / 2.0;
        if (0.4..0.6).contains(&(bulge / n as f64)) { Cover::Elliptic } else { Cover::Hyperbolic }
    }

    /// The seams in (0, 1), ascending. The last piece reaches past 1, to the inverse of the last seam.
    fn inner_seams(self, degree: f64) -> Vec<f64> {
        match self {
            // The paper's distances to 1 shrink threefold, which takes twice the degree that halving does.
            Cover::Hyperbolic => {
                let count = (2.0 * E * degree / HYPERBOLIC_TAU).log2().ceil() as i64;
                (1..=count).map(|i| 1.0 - power_of_two(-i)).collect()
            }
            Cover::Elliptic => {
                let step = (ELLIPTIC_TAU / (E * degree)).sqrt() / 2.0;
                let count = (FRAC_PI_4 / step + 0.5) as usize;
                (0..count)
                    .rev()
                    .map(|i| (FRAC_PI_4 - (i as f64 + 0.5) * step).tan())
                    .filter(|&x| x > 0.0)
                    .collect()
            }
        }
    }

    /// The seams of the positive axis, through `x -> 1/x`. Each is moved a little, to a short number
    /// that is not a simple fraction, since those are the likeliest to be roots.
    pub fn seams(self, degree: usize) -> Vec<Dyadic> {
        let inner = self.inner_seams(degree as f64);
        let all: Vec<f64> = inner.iter().copied().chain(inner.iter().rev().map(|x| 1.0 / x)).collect();
        let shorten = |(i, &x): (usize, &f64)| {
            let below = if i == 0 { x } else { x - all[i - 1] };
            let grid = exponent_above(all.get(i + 1).map_or(below, |next| below.min(next - x))) - 7;
            Dyadic::new(((x * power_of_two(-grid)) as i64 | 1).into(), grid)
        };
        all.iter().enumerate().map(shorten).collect()
    }

    /// Ascending pieces that cover every modulus of a root from the first to the last of `stops`. These
    /// are positive and ascending, and no piece reaches across one. The polynomial has no root, real or
    /// complex, whose modulus is in the closure of a gap between pieces.
    pub fn pieces(
        self,
        context: &Context,
        polygon: &Polygon,
        coefficients: &[Estimate],
        stops: &[Dyadic],
    ) -> Result<Vec<Piece>> {
        let mut seams = self.seams(polygon.degree());
        seams.retain(|seam| stops.first().is_some_and(|first| first < seam) && Some(seam) < stops.last());
        seams.extend_from_slice(stops);
        seams.sort();
        seams.dedup();
        let mut pending: Vec<_> =
            seams.windows(2).rev().map(|ends| (ends[0].clone(), ends[1].clone())).collect();
        let mut pieces = Vec::new();
        while let Some((lo, hi)) = pending.pop() {
            context.spend(PIECE_COST)?;
            let (log_lo, log_hi) = (log2(&lo), log2(&hi));
            let pivot = polygon.peak((log_lo + log_hi) / 2.0);
            // There is no root where the other terms sum to less than the pivot's, as they do if each is
            // below 1/2n of it. The polygon bounds the pivot's term from above only, and `doubt` is the
            // most bits by which the term can be below that bound.
            let doubt = coefficients[pivot].exponent - coefficients[pivot].lower_exponent();
            let margin = (doubt + ceil_log2(coefficients.len()) + 1) as f64;
            if doubt < 64 && polygon.support(pivot, log_lo, log_hi, margin) == (pivot..=pivot) {
                continue;
            } else if converges(polygon, pivot, log_lo, log_hi) {
                pieces.push(Piece { lo, hi, pivot });
            } else {
                let middle = between(&lo, &hi);
                pending.extend([(middle.clone(), hi), (lo, middle)]);
            }
        }
        Ok(pieces)
    }
}

/// A guess, by Cauchy's estimate on a few larger disks, at whether [`Local`] will be accurate.
fn converges(polygon: &Polygon, pivot: usize, log_lo: f64, log_hi: f64) -> bool {
    let ratio = ((log_hi - log_lo) * std::f64::consts::LN_2 / 2.0).tanh();
    let log_centre = log_hi - (1.0 + ratio).log2();
    let largest = |factor: f64| {
        let log_x = log_centre + factor.log2();
        polygon.relative_size(polygon.peak(log_x), pivot, log_x)
    };
    let accurate = |reach: &f64| {
        // With no term below the pivot there is no pole at 0 to keep clear of.
        let inwards = match 1.0 - reach * ratio {
            _ if pivot == 0 => 0.0,
            factor if factor > 0.0 => largest(factor),
            _ => f64::INFINITY,
        };
        largest(1.0 + reach * ratio).max(inwards) - LEN as f64 * reach.log2() <= -ACCURACY
    };
    ratio <= Local::WIDEST && [2.5, 4.0, 8.0].iter().any(accurate)
}

/// A short number near the geometric mean.
fn between(lo: &Dyadic, hi: &Dyadic) -> Dyadic {
    if hi.magnitude() - lo.magnitude() > 2 {
        return Dyadic::new(45.into(), (lo.magnitude() + hi.magnitude()).div_euclid(2) - 6);
    }
    let grid = (hi - lo).magnitude() - 6;
    Dyadic::new((lo + hi).units(grid + 1) | 1u32, grid)
}
