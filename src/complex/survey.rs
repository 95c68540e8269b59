//! The roots that doubles can certify, from the piecewise approximation (Moroz, Algorithm 1).

use super::enclosure::Enclosure;
use super::local::{LANES, certify, count_roots, find_roots};
use super::overlap::overlaps;
use super::polynomial::Polynomial;
use super::seeds::{Found, Guess, Seeds};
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

/// A node that comes within about `2^GUARD_BITS` radii of a certified disk sets the node of that disk moving again. No
/// proof depends on this number.
const GUARD_BITS: i64 = 7;
/// A root that cannot be certified is taken to be known to this many bits of the radius of its sector. That is
/// about what doubles leave of a cluster of four.
const GUESS_BITS: i64 = 10;

/// The disks that can be certified, and guesses at the other roots that the series show.
pub fn survey(context: &Context, f: &Polynomial, cover: Cover) -> Result<Seeds> {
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
    let (found, guesses): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    let found: Vec<Found> = found.into_iter().flatten().collect();

    // A root on a seam is found from both sides. To drop a disk can never make a result wrong.
    let mut keep = vec![true; found.len()];
    for (first, second) in overlaps(context, &found.iter().map(|(disk, _)| disk).collect::<Vec<_>>())? {
        keep[if found[first].0.log_radius > found[second].0.log_radius { first } else { second }] = false;
    }
    let known = found.into_iter().zip(keep).filter_map(|(found, keep)| keep.then_some(found)).collect();
    Ok(Seeds { known, guard_bits: GUARD_BITS, guesses: guesses.into_iter().flatten().collect() })
}

fn search_ring(
    context: &Context,
    f: &Polynomial,
    roots: &UnitRoots,
    ring: Ring,
    share: f64,
) -> Result<(Vec<Found>, Vec<Guess>)> {
    let (mut found, mut guesses, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let Some(sectors) = Sectors::new(context, &f.polygon, (&f.values, &f.moduli), roots, ring)? else {
        return Ok((found, guesses));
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
                        if ring.holds(t, Ring::MARGIN) {
                            match enclose(f, &ring, series, sectors.error, t, point(t)) {
                                Some(disk) => found.push(disk),
                                None => add_guess(f, &ring, t, point(t), &mut guesses),
                            }
                        }
                    });
                }
            }
        }
        context.record_nodes(rows.len() as u64, 0);
        context.advance(share * (ring.count / batches) as f64);
    }
    Ok((found, guesses))
}

/// Whether the series is far enough above its error for any root to be certified.
fn stands_out(series: &Series, error: f64) -> bool {
    series.re.iter().chain(&series.im).any(|part| part.abs() > 1024.0 * error)
}

/// Adds the point z, which is t in its sector, unless a neighbour is to. For a real polynomial it adds the
/// mirror image too. Only one of the two sectors beside the real axis is searched, and it takes all that is near.
fn add_guess(f: &Polynomial, ring: &Ring, t: Complex, z: Scaled, guesses: &mut Vec<Guess>) {
    let is_on_axis = f.is_real() && z.mantissa.im.abs() <= Ring::MARGIN * ring.radius * z.mantissa.abs();
    if ring.holds(if is_on_axis { Complex::new(t.re, 0.0) } else { t }, 0.0) {
        let doubt = z.exponent + exponent_above(ring.radius) - GUESS_BITS;
        let mirrored = (f.is_real() && !is_on_axis).then(|| z.conjugate());
        guesses.extend(mirrored.into_iter().chain([z]).map(|z| Guess { z: Point::of(z), doubt }));
    }
}

/// The disk around the point z, which is t in its sector, if it can be certified.
fn enclose(f: &Polynomial, ring: &Ring, series: &Series, error: f64, t: Complex, z: Scaled) -> Option<Found> {
    // The test should cover the rounding of the point too, for Newton's iteration to converge from it.
    let rounding = power_of_two(-47);
    let spread = ring.radius * certify(series, error, t, rounding / ring.radius)?;
    // Nor may the factor `z^pivot` between f and the sector's function disturb that iteration.
    if spread * ring.pivot as f64 > 1.0 / 128.0 {
        return None;
    }
    // A step of s in `log z` moves z by at most `exp(s) - 1` of itself.
    let distance = z.exponent + exponent_above(z.mantissa.abs() * (spread + rounding) * 1.01);
    let z = if f.is_real() && z.mantissa.im < 0.0 { z.conjugate() } else { z };
    Some((Enclosure::around_double(z, distance, f.is_real()), z))
}
