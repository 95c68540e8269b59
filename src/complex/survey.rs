//! The roots that doubles can certify, from the piecewise approximation (Moroz, Algorithm 1).

use super::enclosure::Enclosure;
use super::local::{LANES, certify, count_roots, find_roots};
use super::overlap::overlaps;
use super::polynomial::Polynomial;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::fourier::UnitRoots;
use crate::arith::{Complex, Point, Scaled};
use crate::control::{Context, Result};
use crate::piecewise::{BATCHES, Cover, Ring, Sectors, Series};

/// Nanoseconds for all the work on one sector, on average.
const SECTOR_COST: usize = 500;
/// Nanoseconds to count the roots in [`LANES`] sectors, and to find and certify one root.
const COUNT_COST: usize = 1000;
const ROOT_COST: usize = 1000;

/// A disk, and the best guess at its root.
pub type Found = (Enclosure, Scaled);

/// Disjoint disks that each hold a root; for a real polynomial, none below the axis.
pub fn survey(context: &Context, f: &Polynomial, cover: Cover) -> Result<Vec<Found>> {
    context.reserve(160 * f.degree() as u64)?;
    let mut rings = cover.rings(context, &f.polygon, &f.moduli)?;
    // Threads take the last first, and should end on the small ones.
    rings.sort_by_key(|ring| ring.count);
    let roots = UnitRoots::new(context, 2 * rings.last().map_or(4, |ring| ring.count))?;
    let total: usize = rings.iter().map(|ring| ring.count).sum();
    context.record_precision(53);
    context.begin_phase();
    let parts = context.map(rings, SECTOR_COST * total, |context, ring| {
        search_ring(context, f, &roots, ring, 1.0 / total as f64)
    })?;
    let found: Vec<Found> = parts.into_iter().flatten().collect();

    // A root on a seam is found from both sides. To drop a disk can never make a result wrong.
    let mut keep = vec![true; found.len()];
    for (first, second) in overlaps(context, &found.iter().map(|(disk, _)| disk).collect::<Vec<_>>())? {
        keep[if found[first].0.log_radius > found[second].0.log_radius { first } else { second }] = false;
    }
    Ok(found.into_iter().zip(keep).filter_map(|(found, keep)| keep.then_some(found)).collect())
}

fn search_ring(
    context: &Context,
    f: &Polynomial,
    roots: &UnitRoots,
    ring: Ring,
    share: f64,
) -> Result<Vec<Found>> {
    let (mut found, mut rows) = (Vec::new(), Vec::new());
    let Some(sectors) = Sectors::new(context, &f.polygon, (&f.values, &f.moduli), roots, ring)? else {
        return Ok(found);
    };
    let batches = if f.is_real() { BATCHES / 2 } else { BATCHES };
    for batch in 0..batches {
        sectors.expand(context, batch, &mut rows)?;
        for (start, group) in (0..).step_by(LANES).zip(rows.chunks(LANES)) {
            context.spend(COUNT_COST)?;
            for ((row, series), count) in (start..).zip(group).zip(count_roots(group)) {
                if count > 0 && stands_out(series, sectors.error) {
                    context.spend(ROOT_COST * count)?;
                    let point = |t| sectors.point(batch, row, t);
                    find_roots(series, count, |t| {
                        found.extend(enclose(f, &ring, series, sectors.error, t, point))
                    });
                }
            }
        }
        context.record_nodes(rows.len() as u64, 0);
        context.advance(share * (ring.count / batches) as f64);
    }
    Ok(found)
}

/// Whether the series is far enough above its error for any root to be certified.
fn stands_out(series: &Series, error: f64) -> bool {
    series.re.iter().chain(&series.im).any(|part| part.abs() > 1024.0 * error)
}

/// The disk for the guess `t`, if it is this sector's to report and it can be certified.
fn enclose(
    f: &Polynomial,
    ring: &Ring,
    series: &Series,
    error: f64,
    t: Complex,
    point: impl Fn(Complex) -> Scaled,
) -> Option<Found> {
    if !ring.owns(t) {
        return None;
    }
    // The test should cover the rounding of the point too, for Newton's iteration to converge from it.
    let rounding = power_of_two(-47);
    let spread = ring.radius * certify(series, error, t, rounding / ring.radius)?;
    // Nor may the factor `z^pivot` between f and the sector's function disturb that iteration.
    if spread * ring.pivot as f64 > 1.0 / 128.0 {
        return None;
    }
    // A step of s in `log z` moves z by at most `exp(s) - 1` of itself.
    let z = point(t);
    let distance = z.exponent + exponent_above(z.mantissa.abs() * (spread + rounding) * 1.01);
    let z = if f.is_real() && z.mantissa.im < 0.0 { z.conjugate() } else { z };
    Some((Enclosure::around(&Point::of(z), distance, f.is_real()), z))
}
