//! The jump into a cluster, towards which Aberth's iteration converges only linearly.
//!
//! A cluster of k roots has a simple root of the derivative of order k - 1 at its heart. Newton's
//! iteration finds that, and the Newton polygon of the Taylor series there places the nodes anew.

use super::node::Node;
use super::start::starting_points;
use crate::arith::{Estimate, Point, Scaled};
use crate::complex::newton::Newton;
use crate::complex::polynomial::Polynomial;
use crate::control::{Context, Result};
use crate::piecewise::Polygon;

/// The bits by which a cluster must be smaller than its distance to the other nodes.
const ISOLATION: i64 = 3;
/// The bits by which a jump must shrink a cluster to be worth the places that its nodes had.
const CONTRACTION: i64 = 2;
const MOST_STEPS: usize = 8;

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

/// The isolated groups of moving nodes that have just moved further than they are apart.
pub fn clusters(context: &Context, f: &Polynomial, nodes: &[Node], moving: &[usize]) -> Result<Vec<Cluster>> {
    let (mut rest, mut found) = (moving.to_vec(), Vec::new());
    while let Some(first) = rest.pop() {
        let (mut members, mut visited) = (vec![first], 0);
        while let Some(node) = members.get(visited).map(|&i| &nodes[i]) {
            context.spend(10 * rest.len())?;
            let is_linked =
                |j: &mut usize| node.minus(&nodes[*j]).exponent <= node.moved.min(nodes[*j].moved) + 1;
            members.extend(rest.extract_if(.., is_linked));
            visited += 1;
        }
        if members.len() > 1 {
            context.spend(20 * nodes.len())?;
            members.sort_unstable();
            found.extend(Cluster::new(f, nodes, members));
        }
    }
    Ok(found)
}

impl Cluster {
    fn new(f: &Polynomial, nodes: &[Node], members: Vec<usize>) -> Option<Cluster> {
        let first = &nodes[members[0]];
        let sum = members.iter().fold(Scaled::ZERO, |sum, &i| sum + nodes[i].minus(first));
        let mean = Scaled::new(sum.mantissa.times(1.0 / members.len() as f64), sum.exponent);
        let centre = Node::new(&first.point + &Point::of(mean));
        let radius = members.iter().map(|&i| centre.minus(&nodes[i]).exponent).max()?;
        if sum.is_zero() || members.iter().all(|&i| radius > nodes[i].tried - CONTRACTION) {
            return None;
        }
        let (mut lead, mut clearance) = (f.lead(), radius + 64);
        for (_, node) in nodes.iter().enumerate().filter(|(j, _)| members.binary_search(j).is_err()) {
            let distance = centre.minus(node);
            (lead, clearance) = (lead * distance, clearance.min(distance.exponent));
            if clearance < radius + ISOLATION {
                return None;
            }
        }
        Some(Cluster { members, centre: centre.point, radius, clearance, lead: lead.exponent })
    }

    /// Moves the members to where the roots are, if those lie much closer together. On a repeated root
    /// it would go on until it met a limit.
    pub fn jump(&self, context: &Context, f: &Polynomial, nodes: &mut [Node]) -> Result<()> {
        let (mut centre, mut gain, mut best) = (self.centre.clone(), 16, None);
        loop {
            let target = self.radius - gain;
            let Some(heart) = self.heart(context, f, centre, target)? else { break };
            let polygon = self.polygon_at(context, f, &heart, target)?;
            let radius = polygon.edges().last().map_or(self.radius, |(_, log)| log.ceil() as i64);
            if radius <= self.radius - CONTRACTION {
                best = Some((heart.clone(), polygon, radius));
            }
            if radius > target + 6 {
                break;
            }
            (centre, gain) = (heart, 2 * gain);
        }
        let Some((centre, polygon, radius)) = best else {
            self.members.iter().for_each(|&i| nodes[i].tried = self.radius);
            return Ok(());
        };
        for (&i, offset) in self.members.iter().zip(starting_points(&polygon, std::iter::empty())) {
            nodes[i] = Node { tried: radius, ..Node::new(&centre + &Point::of(offset)) };
        }
        Ok(())
    }

    /// The root of the derivative to within about `2^target`, unless the iteration strays.
    fn heart(&self, context: &Context, f: &Polynomial, mut z: Point, target: i64) -> Result<Option<Point>> {
        let newton = Newton { f, order: self.members.len() - 1, slope: self.lead, scale: self.clearance };
        for _ in 0..MOST_STEPS {
            let Some(step) = newton.step(context, &z, target - 16)? else { break };
            if (&step.next - &self.centre).magnitude() > self.radius + 1 {
                break;
            } else if step.length <= target {
                return Ok(Some(step.next));
            }
            z = step.next;
        }
        Ok(None)
    }

    /// The polygon of the first Taylor coefficients, which is right about distances above `2^target`.
    fn polygon_at(&self, context: &Context, f: &Polynomial, z: &Point, target: i64) -> Result<Polygon> {
        let count = self.members.len();
        let work = if f.is_exact() { 300 * count * f.degree() } else { 0 };
        let sizes = context.map(0..=count, work, |context, order| {
            let value = f.value(context, order, z, self.lead + (count - order) as i64 * target - 4)?;
            Ok(Estimate { value: 1.0, radius: 0.0, exponent: value.upper() })
        })?;
        Ok(Polygon::new(&sizes))
    }
}
