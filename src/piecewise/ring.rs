//! The covers of the plane (Moroz, sections 3.3 and 4.3): each piece of the moduli is a ring, which is
//! cut into equal sectors. In the coordinate `log z` a sector is a rectangle, and lies in a disk.
//!
//! All of this is a guess. The bounds of [`Sectors`](super::Sectors) hold for any ring.

use super::cover::Cover;
use super::polygon::{Polygon, log2};
use crate::arith::{Complex, Dyadic, Estimate, Scaled};
use crate::control::{Context, Result};
use std::f64::consts::{LN_2, PI};

/// The number of coefficients of a sector's approximation.
pub const TERMS: usize = 32;
/// Cauchy's estimate of the remainder is this many bits below the largest term. At 34, roots of
/// random-1000000-32 are left to Aberth's iteration, and more makes more sectors.
const ACCURACY: f64 = 38.0;
/// A disk is this much wider than its rectangle, so that a root in a corner has room around it.
const ROOM: f64 = 1.04;
const FEWEST_SECTORS: usize = 8;
/// Nanoseconds to find the fewest sectors of one ring.
const RING_COST: usize = 5000;

/// Sector m of `count` is the disk `z = centre exp(i pi (2m + 1) / count) exp(radius t)`, `|t| <= 1`.
#[derive(Clone, Copy, Debug)]
pub struct Ring {
    /// A positive number.
    pub centre: Scaled,
    /// At most 0.6.
    pub radius: f64,
    /// Half the width of the ring, in `log z`.
    pub half_width: f64,
    /// A power of two.
    pub count: usize,
    /// The function is approximated divided by `z^pivot`: 0 deep inside the unit disk, and far outside
    /// it the degree, which is the paper's `z -> 1/z`.
    pub pivot: usize,
}

impl Cover {
    /// Rings that cover the roots of a polynomial whose coefficients have these moduli.
    pub fn rings(self, context: &Context, polygon: &Polygon, moduli: &[Estimate]) -> Result<Vec<Ring>> {
        let logs = || polygon.edges().map(|(_, log)| log as i64);
        let stops = [logs().min().unwrap_or(0) - 4, logs().max().unwrap_or(0) + 4].map(Dyadic::power_of_two);
        let pieces = self.pieces(context, polygon, moduli, &stops)?;
        let mut pending: Vec<_> = pieces.iter().map(|piece| (log2(&piece.lo), log2(&piece.hi))).collect();
        // They descend, each with its two moduli.
        let mut rings: Vec<(f64, f64, Ring)> = Vec::new();
        while let Some((lo, hi)) = pending.pop() {
            context.spend(RING_COST)?;
            let middle = (lo + hi) / 2.0;
            match Ring::between(polygon, lo, hi) {
                Some(ring) => {
                    rings.push((lo, hi, ring));
                    join_last(polygon, &mut rings);
                }
                None if lo < middle && middle < hi => pending.extend([(lo, middle), (middle, hi)]),
                None => {}
            }
        }
        Ok(rings.into_iter().map(|(_, _, ring)| ring).collect())
    }
}

/// Joins the last ring to those that it touches, while that takes no more sectors. The disks of a thin
/// ring reach far into its neighbours, and each would find their roots again.
fn join_last(polygon: &Polygon, rings: &mut Vec<(f64, f64, Ring)>) {
    while let [.., (seam, hi, outer), (lo, end, inner)] = rings[..]
        && seam == end
        && let Some(ring) = Ring::between(polygon, lo, hi)
        && ring.count <= outer.count + inner.count
    {
        rings.truncate(rings.len() - 2);
        rings.push((lo, hi, ring));
    }
}

impl Ring {
    /// How far, in t, rounding may have moved a root out of the rectangle of its sector.
    pub const MARGIN: f64 = 0.002;

    /// The ring with the fewest sectors between two moduli, given by their log2, unless it is too wide.
    fn between(polygon: &Polygon, lo: f64, hi: f64) -> Option<Ring> {
        let (middle, half_width) = ((lo + hi) / 2.0, (hi - lo) / 2.0 * LN_2);
        let most = (2.0 * PI / half_width).min(8.0 * (polygon.degree() + FEWEST_SECTORS) as f64);
        let counts = std::iter::successors(Some(FEWEST_SECTORS), |count| Some(2 * count));
        counts.take_while(|&count| count as f64 <= most).find_map(|count| {
            let radius = ROOM * Complex::new(half_width, PI / count as f64).abs();
            let pivot = accurate_pivot(polygon, middle, radius / LN_2).filter(|_| radius <= 0.6)?;
            Some(Ring { centre: Scaled::polar(middle, Complex::ONE), radius, half_width, count, pivot })
        })
    }

    /// Whether `t` is in the rectangle of its sector, or within `margin` of it.
    pub fn holds(&self, t: Complex, margin: f64) -> bool {
        let reaches = |part: f64, limit: f64| (part.abs() - margin) * self.radius <= limit;
        reaches(t.re, self.half_width) && reaches(t.im, PI / self.count as f64)
    }
}

/// A pivot with which the largest term grows so little over some wider disk that the series converges
/// fast. It is the one that makes the growth inwards and outwards equal.
fn accurate_pivot(polygon: &Polygon, log_centre: f64, log_radius: f64) -> Option<usize> {
    let peak = polygon.peak(log_centre);
    let estimate = |reach: f64| {
        let step = reach * log_radius;
        let [inner, outer] = [log_centre - step, log_centre + step]
            .map(|log_x| polygon.relative_size(polygon.peak(log_x), peak, log_x));
        let remainder = (inner + outer) / 2.0 - TERMS as f64 * reach.log2();
        (remainder, (peak as f64 + (outer - inner) / (2.0 * step)).round() as usize)
    };
    let mut estimates = [2.4, 3.0, 4.0, 5.5, 8.0].into_iter().map(estimate);
    estimates.find(|&(remainder, _)| remainder <= -ACCURACY).map(|(_, pivot)| pivot.min(polygon.degree()))
}
