//! The jump into a cluster, towards which Aberth's iteration converges only linearly.
//!
//! A cluster of k roots has a simple root of the derivative of order k - 1 at its heart. Newton's
//! iteration finds that, and the Taylor series there places the nodes anew. All the clusters of one size
//! take their steps together, so that their values share the vector lanes.

use super::field::{Field, SCALAR_COST};
use super::node::Node;
use super::start::starting_points;
use crate::arith::{Dyadic, Estimate, NO_MAGNITUDE, Point, Scaled, multiplication_cost};
use crate::complex::polynomial::Polynomial;
use crate::complex::refine::newton_point;
use crate::complex::values::{Query, Value, evaluate_all};
use crate::control::{Context, Result};
use crate::piecewise::Polygon;

/// The bits by which a cluster must be smaller than its distance to the other nodes.
const ISOLATION_BITS: i64 = 3;
/// The bits by which a jump must shrink a cluster to be worth the places that its nodes had.
const CONTRACTION_BITS: i64 = 2;
/// The bits below its radius at which a cluster is looked at first. They double while it shows no size.
const FIRST_GAIN_BITS: i64 = 48;
/// The steps towards the heart at one such depth, after which the iteration counts as astray.
const MOST_STEPS: usize = 12;
/// Nanoseconds to form one short term of a derivative and take it through Horner's rule.
const TERM_COST: usize = 200;
/// Nanoseconds for the bookkeeping of one short step.
const STEP_COST: usize = 2000;

/// Nodes that are closing in on one place. Sizes are given by their log2.
pub struct Cluster {
    members: Vec<usize>,
    centre: Point,
    radius: i64,
    /// The distance to the other nodes.
    clearance: i64,
    /// About the Taylor coefficient whose order is the number of members.
    lead: i64,
}

/// The way into one cluster.
struct Jump<'a> {
    cluster: &'a Cluster,
    z: Point,
    /// As in the cluster, but from the last step.
    lead: i64,
    /// The heart is sought to within `2^(radius - gain)`, and has had this many steps towards that.
    gain: i64,
    steps: usize,
    /// The heart, the polygon there and the radius that it shows, once that is small enough.
    best: Option<(Point, Polygon, i64)>,
    state: State,
}

#[derive(PartialEq)]
enum State {
    Moving,
    AtHeart,
    Ended,
}

/// The isolated groups of moving nodes that have just moved further than they are apart.
pub fn clusters(context: &Context, f: &Polynomial, nodes: &[Node], moving: &[usize]) -> Result<Vec<Cluster>> {
    let (mut rest, mut groups) = (moving.to_vec(), Vec::new());
    rest.retain(|&i| nodes[i].moved != NO_MAGNITUDE && nodes[i].gap <= nodes[i].moved + 3);
    while let Some(first) = rest.pop() {
        let (mut members, mut visited) = (vec![first], 0);
        while let Some(node) = members.get(visited).map(|&i| &nodes[i]) {
            context.spend(SCALAR_COST * rest.len())?;
            members.extend(rest.extract_if(.., |j| node.is_linked(&nodes[*j])));
            visited += 1;
        }
        if members.len() > 1 {
            members.sort_unstable();
            groups.push(members);
        }
    }
    if groups.is_empty() {
        return Ok(Vec::new());
    }
    let field = Field::new(context, nodes)?;
    let found = groups.into_iter().map(|members| Cluster::new(context, f, (nodes, &field), members));
    found.filter_map(Result::transpose).collect()
}

impl Cluster {
    fn new(
        context: &Context,
        f: &Polynomial,
        (nodes, field): (&[Node], &Field),
        members: Vec<usize>,
    ) -> Result<Option<Cluster>> {
        let first = &nodes[members[0]];
        let sum = members.iter().fold(Scaled::ZERO, |sum, &i| sum + nodes[i].minus(first));
        let mean = Scaled::new(sum.mantissa.times(1.0 / members.len() as f64), sum.exponent);
        let centre = Node::new(&first.point + &Point::of(mean));
        let radius = members.iter().map(|&i| centre.minus(&nodes[i]).exponent).fold(i64::MIN, i64::max);
        if sum.is_zero() || members.iter().all(|&i| radius > nodes[i].tried - CONTRACTION_BITS) {
            return Ok(None);
        }
        let others = field.around(context, &centre, &members)?;
        let (lead, clearance) = ((f.lead() * others.product).exponent, others.gap.min(radius + 64));
        let is_isolated = clearance >= radius + ISOLATION_BITS;
        Ok(is_isolated.then_some(Cluster { members, centre: centre.point, radius, clearance, lead }))
    }
}

/// Moves the members of each cluster to where the roots are, if those lie much closer together. On a
/// repeated root it would go on until it met a limit.
pub fn jump_all(context: &Context, f: &Polynomial, nodes: &mut [Node], clusters: &[Cluster]) -> Result<()> {
    let mut jumps: Vec<Jump> = clusters.iter().map(Jump::new).collect();
    jumps.sort_by_key(|jump| jump.cluster.members.len());
    for group in jumps.chunk_by_mut(|a, b| a.cluster.members.len() == b.cluster.members.len()) {
        let count = group[0].cluster.members.len();
        while group.iter().any(|jump| jump.state != State::Ended) {
            approach(
                context,
                f,
                count,
                group.iter_mut().filter(|jump| jump.state == State::Moving).collect(),
            )?;
            // Those that have arrived wait for the others, to fill the lanes.
            if group.iter().all(|jump| jump.state != State::Moving) {
                measure(
                    context,
                    f,
                    count,
                    group.iter_mut().filter(|jump| jump.state == State::AtHeart).collect(),
                )?;
            }
        }
    }
    for Jump { cluster, best, .. } in jumps {
        context.spend(STEP_COST * cluster.members.len())?;
        let Some((heart, polygon, radius)) = best else {
            cluster.members.iter().for_each(|&i| nodes[i].tried = cluster.radius);
            continue;
        };
        for (&i, offset) in cluster.members.iter().zip(starting_points(&polygon, std::iter::empty())) {
            nodes[i] = Node { tried: radius, ..Node::new(&heart + &Point::of(offset)) };
        }
    }
    Ok(())
}

impl<'a> Jump<'a> {
    fn new(cluster: &'a Cluster) -> Jump<'a> {
        let (z, lead) = (cluster.centre.clone(), cluster.lead);
        Jump { cluster, z, lead, gain: FIRST_GAIN_BITS, steps: 0, best: None, state: State::Moving }
    }

    fn target(&self) -> i64 {
        self.cluster.radius - self.gain
    }
}

/// One step of Newton's iteration on the Taylor coefficient of order `count - 1`.
fn approach(context: &Context, f: &Polynomial, count: usize, jumps: Vec<&mut Jump>) -> Result<()> {
    let value_error = |jump: &Jump| jump.lead + jump.target() - 12;
    let queries: Vec<Query> = jumps.iter().map(|jump| (&jump.z, value_error(jump))).collect();
    let values = evaluate_all(context, f, count - 1, &queries)?;
    // The slope needs no more bits than the step is to gain, or than it can.
    let slope_error = |jump: &Jump, value: &Point| {
        let length = value.magnitude().max(value_error(jump)) - jump.lead;
        jump.lead - (length - jump.target()).min(jump.cluster.clearance - length).max(0) - 16
    };
    let queries: Vec<Query> =
        jumps.iter().zip(&values).map(|(jump, value)| (&jump.z, slope_error(jump, value))).collect();
    let slopes = evaluate_all(context, f, count, &queries)?;
    let weight = Point { re: Dyadic::new(count.into(), 0), im: Dyadic::ZERO };
    for ((jump, value), slope) in jumps.into_iter().zip(values).zip(slopes) {
        let (cluster, target, error) = (jump.cluster, jump.target(), slope_error(jump, &value));
        context.spend(STEP_COST + 8 * multiplication_cost(jump.gain, jump.gain))?;
        jump.steps += 1;
        if !Value::new(&slope, error).is_accurate(3) || jump.steps > MOST_STEPS {
            jump.state = State::Ended;
            continue;
        }
        context.record(|statistics| statistics.newton_steps += 1);
        jump.lead = slope.magnitude();
        jump.z = newton_point(&jump.z, &value, &(&slope * &weight), target - 6);
        let length = value.magnitude() - jump.lead + 1;
        let left = (2 * length - cluster.clearance + 4).max(length + error - jump.lead + 2);
        if (&jump.z - &cluster.centre).magnitude() > cluster.radius + 1 {
            jump.state = State::Ended;
        } else if left.min(length) <= target {
            jump.state = State::AtHeart;
        }
    }
    Ok(())
}

/// Finds the polygon of the first Taylor coefficients at each heart, which is right about distances above
/// the target. Where it shows no larger one, the heart is sought more closely.
fn measure(context: &Context, f: &Polynomial, count: usize, jumps: Vec<&mut Jump>) -> Result<()> {
    let error = |jump: &Jump, order: usize| jump.lead + (count - order) as i64 * jump.target() - 4;
    // Threads share either the orders or, if those are few, the hearts.
    let work = if f.is_exact() && count > jumps.len() { TERM_COST * (count - 1) * f.degree() } else { 0 };
    let sizes = context.map(0..count - 1, work, |context, order| {
        let queries: Vec<Query> = jumps.iter().map(|jump| (&jump.z, error(jump, order))).collect();
        let values = evaluate_all(context, f, order, &queries)?;
        Ok(values
            .iter()
            .zip(queries)
            .map(|(value, query)| Value::new(value, query.1).upper())
            .collect::<Vec<_>>())
    })?;
    for (index, jump) in jumps.into_iter().enumerate() {
        context.spend(STEP_COST)?;
        // The last but one coefficient vanishes at the heart.
        let exponents =
            sizes.iter().map(|sizes| sizes[index]).chain([jump.lead + jump.target(), jump.lead + 1]);
        let polygon = Polygon::new(
            &exponents.map(|exponent| Estimate { value: 1.0, radius: 0.0, exponent }).collect::<Vec<_>>(),
        );
        let radius = polygon.edges().last().map_or(jump.cluster.radius, |(_, log)| log.ceil() as i64);
        if radius <= jump.cluster.radius - CONTRACTION_BITS {
            jump.best = Some((jump.z.clone(), polygon, radius));
        }
        jump.state = if radius > jump.target() + 6 { State::Ended } else { State::Moving };
        (jump.gain, jump.steps) = (2 * jump.gain, 0);
    }
    Ok(())
}
