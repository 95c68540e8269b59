//! All the roots at low degree, by Aberth's iteration and a proof in plain doubles, one root to a lane.

use super::aberth::starting_points;
use super::enclosure::Enclosure;
use super::polynomial::Polynomial;
use super::seeds::{Guess, Seeds, VAGUE_BITS};
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::isa::Isa;
use crate::arith::{Complex, Complexes, Point, Scaled};
use crate::control::{Context, Result};
use smallvec::SmallVec;

const LANES: usize = 8;
/// Well-conditioned roots take about ten sweeps, and double ones about twenty.
const MOST_SWEEPS: usize = 50;
/// The first and the last coefficient are at most this many bits below the largest, after scaling.
const RANGE_BITS: i64 = 300;
/// A coefficient that is this many bits below the largest counts as zero.
const NEGLIGIBLE_BITS: i64 = 400;
/// No term is more than this many bits above the largest coefficient at any root.
const GROWTH_BITS: f64 = 900.0;
/// Nanoseconds for one block of roots to meet one coefficient and one other root.
const STEP_COST: usize = 10;

type Lanes = [f64; LANES];

/// A coefficient, and what it adds to the error of a value for each power of the modulus.
#[derive(Clone, Copy)]
struct Term {
    value: Complex,
    error: f64,
}

/// [`LANES`] approximations to roots.
struct Block {
    z: Complexes<LANES>,
    /// A root is within this distance of each. It is infinite or not a number where none is known to be.
    distances: Lanes,
    /// Whether all the values are within their errors of zero. The distances are only valid then.
    is_settled: bool,
}

/// A disk for every root, or else a guess at each. If the coefficients do not fit in doubles, neither.
///
/// The disks are accepted if each point is further than its [guard](Polynomial::guard) from the others. Then
/// the roots near the points are distinct and so are all the roots, and each is over 500 times its error away
/// from any other. So the disks are disjoint, and for a real polynomial so are their mirror images. A root
/// within 10 times its error of the axis is then its own mirror image, and is real.
pub fn isolate(context: &Context, f: &Polynomial) -> Result<Seeds> {
    let Some((terms, scale)) = scaled_terms(f) else { return Ok(Seeds::default()) };
    let (n, starts) = (f.degree(), starting_points(&f.polygon, std::iter::empty()));
    // A spare lane repeats the first root of its block.
    let block = |points: &[Scaled]| Block {
        z: Complexes::from_fn(|lane| points.get(lane).unwrap_or(&points[0]).over(scale)),
        distances: [f64::INFINITY; LANES],
        is_settled: false,
    };
    let mut blocks: SmallVec<[Block; 4]> = starts.chunks(LANES).map(block).collect();
    let mut gaps: SmallVec<[Lanes; 4]> = SmallVec::new();
    Isa::chosen().run(
        #[inline(always)]
        || {
            iterate(context, &terms, &mut blocks)?;
            for index in 0..blocks.len() {
                gaps.push(squared_gaps(&blocks, n, index));
            }
            Ok(())
        },
    )?;
    context.record_precision(53);
    context.record_nodes(n as u64, 0);

    let point = |i: usize| Scaled::new(blocks[i / LANES].z.get(i % LANES), scale);
    let error = |i: usize| exponent_above(blocks[i / LANES].distances[i % LANES]);
    // The spare bit covers the roundings in the gap.
    let is_apart = |i: usize| power_of_two(2 * f.guard(error(i)) + 1) < gaps[i / LANES][i % LANES];
    let mut seeds = Seeds::default();
    if blocks.iter().all(|block| block.is_settled) && (0..n).all(is_apart) {
        seeds.known.reserve(n);
        for (z, error) in (0..n).map(|i| (point(i), error(i) + scale)) {
            // Those that may be real are kept, and the mirror images stand for those that are clearly below.
            if !f.is_real() || z.over(error).im > -16.0 {
                seeds.known.push((Enclosure::around_double(z, error, f.is_real()), z));
            }
        }
        seeds.known.retain(|(disk, _)| !(f.is_real() && disk.centre.im.is_negative()));
    } else {
        let doubt = |i: usize| (error(i) + scale).min(point(i).exponent - VAGUE_BITS);
        seeds.guesses.extend((0..n).map(|i| Guess { z: Point::of(point(i)), doubt: doubt(i) }));
    }
    Ok(seeds)
}

/// The coefficients of a multiple of `f(2^scale x)`, and that scale.
///
/// On its way into the value or the slope, a coefficient meets at most n complex products, of 3u each, and
/// n + 1 sums, of u each. So its error is the sum of:
/// - `(4n + 1) u` of itself;
/// - its radius;
/// - a floor, for a coefficient that counts as zero and for all underflow.
fn scaled_terms(f: &Polynomial) -> Option<(SmallVec<[Term; 32]>, i64)> {
    let n = f.degree();
    f.moduli[0].sign().filter(|_| n > 0)?;
    let scale = (f.moduli[0].exponent - f.moduli[n].exponent + n as i64 / 2).div_euclid(n as i64);
    let exponent = |k: usize| f.moduli[k].exponent + scale * k as i64;
    let top = (0..=n).map(exponent).max()?;
    let outermost = f.polygon.edges().last()?.1;
    if exponent(0).min(exponent(n)) < top - RANGE_BITS
        || f.polygon.largest_term(outermost + 1.0) > top as f64 + GROWTH_BITS
    {
        return None;
    }
    let (rounding, floor) = ((4 * n + 1) as f64 * f64::EPSILON / 2.0, power_of_two(2 - NEGLIGIBLE_BITS));
    let term = |k: usize| {
        let factor = if exponent(k) < top - NEGLIGIBLE_BITS { 0.0 } else { power_of_two(exponent(k) - top) };
        let error = (rounding * f.moduli[k].value.abs() + f.moduli[k].radius) * factor + floor;
        Term { value: f.values[k].times(factor), error }
    };
    Some(((0..=n).map(term).collect(), scale))
}

#[inline(always)]
fn iterate(context: &Context, terms: &[Term], blocks: &mut [Block]) -> Result<()> {
    let n = terms.len() - 1;
    for _ in 0..MOST_SWEEPS {
        for index in 0..blocks.len() {
            if blocks[index].is_settled {
                continue;
            }
            context.spend(STEP_COST * n)?;
            let (z, used) = (blocks[index].z, LANES.min(n - index * LANES));
            let (value, slope, errors, distances) = evaluate(terms, &z);
            let is_noise: [bool; LANES] =
                std::array::from_fn(|j| (value.get(j).taxicab() <= errors[j]) | (j >= used));
            blocks[index].distances = distances;
            blocks[index].is_settled = is_noise == [true; LANES];
            if blocks[index].is_settled {
                continue;
            }
            let sums = repulsion(blocks, n, &z);
            blocks[index].z = Complexes::from_fn(|j| {
                let divisor = slope.get(j) - value.get(j) * sums.get(j);
                let unit = 1.0 / divisor.taxicab();
                let step = value.get(j).times(unit) * divisor.times(unit).inverse();
                if step.taxicab() < f64::MAX && !is_noise[j] { z.get(j) - step } else { z.get(j) }
            });
        }
        if blocks.iter().all(|block| block.is_settled) {
            break;
        }
    }
    Ok(())
}

/// The values, the slopes, bounds on the errors of the values, and the distances `n |f/f'|`.
///
/// The error of a value is at most E, the sum of the terms' errors times the powers of `|z|`. Term k enters
/// the slope k times and with one power less, so the error of that is at most `n E / |z|`. The factor 1.01
/// covers the errors of second order, and the roundings in the bounds. The modulus is accurate unless it is
/// so small that the gap to 0 rejects the point.
#[inline(always)]
fn evaluate(terms: &[Term], z: &Complexes<LANES>) -> (Complexes<LANES>, Complexes<LANES>, Lanes, Lanes) {
    let (n, moduli): (_, Lanes) = ((terms.len() - 1) as f64, std::array::from_fn(|j| z.get(j).abs()));
    let (mut value, mut slope, mut errors) = (Complexes::ZERO, Complexes::ZERO, [0.0; LANES]);
    for term in terms.iter().rev() {
        slope = Complexes::from_fn(|j| slope.get(j) * z.get(j) + value.get(j));
        value = Complexes::from_fn(|j| value.get(j) * z.get(j) + term.value);
        errors = std::array::from_fn(|j| errors[j] * moduli[j] + term.error);
    }
    let distances = std::array::from_fn(|j| {
        // The modulus is at least 0.707 times the sum of the sizes of the parts.
        let least = 0.707 * slope.get(j).taxicab() - 1.01 * n * errors[j] / moduli[j];
        let distance = 1.01 * n * (value.get(j).taxicab() + errors[j]) / least;
        if (least > errors[j] / moduli[j]) & (least < f64::MAX) { distance } else { f64::INFINITY }
    });
    (value, slope, errors, distances)
}

/// For each of the points `z`, the sum of the inverses of its differences from the other roots.
#[inline(always)]
fn repulsion(blocks: &[Block], n: usize, z: &Complexes<LANES>) -> Complexes<LANES> {
    let mut sums = Complexes::ZERO;
    for other in (0..n).map(|i| blocks[i / LANES].z.get(i % LANES)) {
        sums = Complexes::from_fn(|j| {
            // The floor makes the term of the point itself zero.
            let difference = z.get(j) - other;
            sums.get(j) + difference.conjugate().times(1.0 / (difference.norm() + f64::MIN_POSITIVE))
        });
    }
    sums
}

/// The squares of the distances from the points of one block to 0 and to the nearest other point.
#[inline(always)]
fn squared_gaps(blocks: &[Block], n: usize, index: usize) -> Lanes {
    let z = &blocks[index].z;
    let mut gaps: Lanes = std::array::from_fn(|j| z.get(j).norm());
    for i in 0..n {
        let other = blocks[i / LANES].z.get(i % LANES);
        gaps = std::array::from_fn(|j| {
            let gap = (z.get(j) - other).norm();
            if (gap < gaps[j]) & (index * LANES + j != i) { gap } else { gaps[j] }
        });
    }
    // A square that has lost bits to underflow, or has overflowed, shows nothing.
    gaps.map(|gap| if (power_of_two(-800)..f64::MAX).contains(&gap) { gap } else { 0.0 })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::random::Random;
    use rug::Integer;

    /// At a root of multiplicity n the distance is all of `n |f/f'|`, and beside it the terms cancel most.
    /// The coefficients are scaled so that they are cut as much as they can be.
    #[test]
    fn a_root_is_within_the_distance() {
        let (mut random, mut bounded) = (Random::new(24), 0);
        for round in 0..2000u32 {
            let n = 1 + round % 12;
            let scale = (Integer::from(1) << 90u32) - 1u32;
            let binomials = (0..=n).map(|k| Integer::from(n).binomial(k) * &scale).collect();
            let f = Context::testing(|context| Polynomial::exact(context, vec![binomials]));
            let (terms, scale) = scaled_terms(&f).unwrap();
            let size = power_of_two(-10 - random.below(u64::from(56 / n)) as i64);
            let offsets: Vec<_> =
                (0..2 * LANES).map(|_| (random.below(2000) as f64 - 1000.0) * size).collect();
            let z = Complexes::from_fn(|j| {
                Complex::new(offsets[j] - 1.0, offsets[LANES + j] * f64::from(round % 5))
            });
            let distances = evaluate(&terms, &z).3;
            for j in (0..LANES).filter(|&j| distances[j].is_finite()) {
                let off = &Point::of(Scaled::new(z.get(j), scale)) + &Point::of(Scaled::ONE);
                let distance = Dyadic::from_f64(distances[j]).scaled(scale);
                assert!(off.norm() <= &distance * &distance, "{round}");
                bounded += 1;
            }
        }
        assert!(bounded > 8000, "{bounded}");
    }
}
