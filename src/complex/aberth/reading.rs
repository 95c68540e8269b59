//! What a round learns at the moving nodes: their corrections, and disks for those that are near a root.

use super::field::{Field, LANE_COST, Surroundings};
use super::node::{Node, Settled};
use crate::arith::{Scaled, ceil_log2};
use crate::complex::enclosure::Enclosure;
use crate::complex::polynomial::Polynomial;
use crate::complex::values::{ESTIMATE_COST, Query, Value, evaluate_all};
use crate::control::{Context, Result};

/// A value in doubles with this many good bits is not computed again.
const GOOD_BITS: i64 = 36;
/// Doubles are not tried for a value, or for a slope, if more bits than this are likely to cancel in it.
const VALUE_CANCELLATION_BITS: i64 = 16;
const SLOPE_CANCELLATION_BITS: i64 = 44;
/// Nanoseconds to make a short disk.
const DISK_COST: usize = 300;

/// What a round learns at one node.
pub struct Reading {
    /// Weierstrass's: the value, over the leading coefficient and the differences to the other nodes.
    pub correction: Scaled,
    /// The exponent of the distance to the nearest other node, or to 0.
    pub gap: i64,
    pub settled: Option<Settled>,
    /// The settled nodes that this one is too near to.
    pub disturbed: Vec<usize>,
}

/// A node that lies on no other, while it is being read.
struct Probe<'a> {
    /// Its place among the moving nodes.
    place: usize,
    node: &'a Node,
    /// The denominator of its correction, which is about the slope once all nodes are near their roots.
    product: Scaled,
    gap: i64,
}

/// Evaluates at each moving node, as accurately as makes the error of its correction a rounding of its gap.
pub fn read_all(context: &Context, f: &Polynomial, nodes: &[Node], moving: &[usize]) -> Result<Vec<Reading>> {
    let field = Field::new(context, nodes)?;
    let work = LANE_COST * moving.len() * nodes.len();
    let seen = context.map(moving, work, |context, &i| field.around(context, &nodes[i], &[i]))?;
    let (mut readings, mut probes) = (Vec::with_capacity(moving.len()), Vec::with_capacity(moving.len()));
    for (place, (Surroundings { product, gap, disturbed }, &i)) in seen.into_iter().zip(moving).enumerate() {
        let node = &nodes[i];
        // Only an oracle's root can be 0, and no disk around that is small beside its distance to 0.
        let gap = match f.moduli[0].sign() {
            Some(_) => gap.min(node.high.exponent),
            None if nodes.len() == 1 => node.high.exponent.max(0),
            None => gap,
        };
        readings.push(Reading { correction: Scaled::ZERO, gap, settled: None, disturbed });
        if !product.is_zero() && gap != Scaled::ZERO.exponent {
            probes.push(Probe { place, node, product: f.lead() * product, gap });
        }
    }

    // A node may settle once its value is below this. One factor of the degree is lost in the radius of the
    // disk, and one in its guard.
    let near = |probe: &Probe| probe.product.exponent + probe.gap - (2 * ceil_log2(f.degree()) + 16).max(30);
    let values = taylor_coefficients(
        context,
        (f, 0),
        &probes,
        |probe| probe.product.exponent + probe.gap + VALUE_CANCELLATION_BITS,
        |probe, value| value.upper() <= near(probe) || value.is_accurate(GOOD_BITS),
        |probe| (probe.product.exponent + probe.gap - 56).min(near(probe) - 4),
    )?;
    for (probe, value) in probes.iter().zip(&values) {
        readings[probe.place].correction = value.mid / probe.product;
    }

    let (probes, values): (Vec<_>, Vec<_>) =
        probes.into_iter().zip(values).filter(|(probe, value)| value.upper() <= near(probe)).unzip();
    let slopes = taylor_coefficients(
        context,
        (f, 1),
        &probes,
        |probe| probe.product.exponent + probe.node.high.exponent.max(probe.gap) + SLOPE_CANCELLATION_BITS,
        |_, slope| slope.lower().is_some(),
        |probe| probe.product.exponent - 12,
    )?;
    for ((probe, value), slope) in probes.iter().zip(&values).zip(&slopes) {
        context.spend(DISK_COST)?;
        let settled = f.root_distance(value, slope).map(|distance| Settled {
            disk: Enclosure::around(&probe.node.point, distance, f.is_real()),
            guard: f.guard(distance),
        });
        readings[probe.place].settled = settled.filter(|settled| settled.guard < probe.gap);
    }
    Ok(readings)
}

/// The Taylor coefficient of one order at each probe. Doubles are tried where the largest term is below
/// `2^most_term`, and kept if the result `is_enough`. The other results are within `2^error`.
fn taylor_coefficients(
    context: &Context,
    (f, order): (&Polynomial, usize),
    probes: &[Probe],
    most_term: impl Fn(&Probe) -> i64,
    is_enough: impl Fn(&Probe, &Value) -> bool + Sync,
    error: impl Fn(&Probe) -> i64,
) -> Result<Vec<Value>> {
    let is_tried = |probe: &Probe| f.polygon.largest_term(probe.node.high.log2()) <= most_term(probe) as f64;
    let tried: Vec<bool> = probes.iter().map(is_tried).collect();
    let work = ESTIMATE_COST * f.degree() * tried.iter().filter(|&&is_tried| is_tried).count();
    let estimates = context.map(probes.iter().zip(tried), work, |context, (probe, is_tried)| {
        let value = is_tried.then(|| f.estimate(context, order, probe.node.high)).transpose()?;
        Ok(value.filter(|value| is_enough(probe, value)))
    })?;
    let open = probes.iter().zip(&estimates).filter(|(_, estimate)| estimate.is_none());
    let queries: Vec<Query> = open.map(|(probe, _)| (&probe.node.point, error(probe))).collect();
    let found = evaluate_all(context, f, order, &queries)?;
    let mut found = found.iter().zip(&queries).map(|(value, query)| Value::new(value, query.1));
    Ok(estimates.into_iter().filter_map(|estimate| estimate.or_else(|| found.next())).collect())
}
