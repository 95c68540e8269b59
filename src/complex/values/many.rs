//! One Taylor coefficient at many points, by whichever form of Horner's rule is cheaper.

use super::digits::LANES;
use super::lockstep::{MOST_SLACK, Pass};
use super::long;
use super::terms::Terms;
use crate::arith::isa::Isa;
use crate::arith::{Point, Slope, ceil_log2};
use crate::complex::polynomial::Polynomial;
use crate::control::{Context, Result};

/// Points share a pass if their largest terms differ by at most this many bits, which costs a digit or two.
const SPREAD_BITS: f64 = 36.0;
/// Or if they differ by at most this share of the working precision.
const SPREAD_SHARE: f64 = 0.4;
/// Nanoseconds to put one point into its group.
const GROUPING_COST: usize = 100;

/// A point, and log2 of the error that its value may have.
pub type Query<'a> = (&'a Point, i64);

/// A query as it is grouped.
struct Placed {
    index: usize,
    is_real: bool,
    log_modulus: f64,
    /// About log2 of the largest term.
    top: f64,
}

/// The Taylor coefficient `sum_k C(k, order) a_k z^(k - order)` for each query.
pub fn evaluate_all(
    context: &Context,
    f: &Polynomial,
    order: usize,
    queries: &[Query],
) -> Result<Vec<Point>> {
    if queries.is_empty() {
        return Ok(Vec::new());
    }
    context.make_room(256 * queries.len() as u64)?;
    let mut placed = Vec::with_capacity(queries.len());
    for (index, (z, _)) in queries.iter().enumerate() {
        context.spend(GROUPING_COST)?;
        let log_modulus = z.approximate().log2().max(f64::from(i32::MIN));
        let top = f.polygon.largest_term(log_modulus);
        placed.push(Placed { index, is_real: f.is_real() && z.im.is_zero(), log_modulus, top });
    }
    // A real pass costs less, but not so much less that a few real points should have their own.
    let is_apart = placed.iter().filter(|point| point.is_real).count() >= LANES;
    placed.iter_mut().for_each(|point| point.is_real &= is_apart);
    placed.sort_by(|a, b| a.is_real.cmp(&b.is_real).then(b.log_modulus.total_cmp(&a.log_modulus)));

    let (mut groups, mut rest, mut work) = (Vec::new(), &placed[..], 0usize);
    while let Some(first) = rest.first() {
        let bits = first.top - queries[first.index].1 as f64;
        let least = first.top - SPREAD_BITS.max(SPREAD_SHARE * bits);
        let shares = |point: &&Placed| point.is_real == first.is_real && point.top >= least;
        let (group, later) = rest.split_at(rest.iter().take(LANES).take_while(shares).count());
        work = work.saturating_add(f.degree().saturating_mul(long::step_cost(bits as i64, 64) / 2));
        groups.push(group);
        rest = later;
    }
    // Every grid of a group is at least this one.
    let need = |group: &&[Placed]| {
        let growth = group.iter().map(|point| Slope::of_complex(queries[point.index].0.approximate())).max();
        let error = group.iter().map(|point| queries[point.index].1).min();
        Some((growth?, error? - ceil_log2(f.degree() + 1) - MOST_SLACK))
    };
    let terms = Terms::new(context, f, order, groups.iter().filter(|_| !f.is_exact()).filter_map(need))?;
    let found = context.map(groups, work, |context, group| {
        evaluate_group(context, &terms, &group.iter().map(|point| queries[point.index]).collect::<Vec<_>>())
    })?;
    let mut values = vec![Point::ZERO; queries.len()];
    found.into_iter().flatten().zip(&placed).for_each(|(value, point)| values[point.index] = value);
    Ok(values)
}

fn evaluate_group(context: &Context, terms: &Terms, queries: &[Query]) -> Result<Vec<Point>> {
    let points: Vec<&Point> = queries.iter().map(|query| query.0).collect();
    let error = queries.iter().map(|query| query.1).fold(i64::MAX, i64::min);
    if let Some(pass) = Pass::new(context, terms, &points, error)? {
        let alone = |&(z, error): &Query| {
            let bits = pass.top - long::grid(terms.exponents.len(), error);
            long::step_cost(bits, z.magnitude() - z.re.common_grid(&z.im)) >> u32::from(z.im.is_zero())
        };
        if pass.step_cost() < queries.iter().map(alone).sum::<usize>() {
            return pass.values(context, Isa::chosen(), terms);
        }
    }
    queries.iter().map(|&(z, error)| long::value(context, terms, z, error)).collect()
}
