//! Aberth's iteration at whatever precision each root needs, for the roots that have no disk yet.
//!
//! There is a node for every root. A round evaluates the polynomial at the nodes that still move, gives
//! a disk to those that are near enough to a root, and moves the others by iterating in doubles. Nodes
//! with a disk cost nothing but to be divided out.

mod cluster;
mod node;
mod secular;
mod start;

use super::enclosure::Enclosure;
use super::evaluate::Value;
use super::polynomial::Polynomial;
use super::survey::Found;
use crate::arith::random::Random;
use crate::arith::{Complex, Point, Scaled, ceil_log2};
use crate::control::{Context, Result};
use node::{Node, Settled};
use secular::Pole;

/// A value in doubles with this many good bits is not computed again.
const GOOD_BITS: i64 = 36;

pub struct Aberth<'a> {
    f: &'a Polynomial,
    nodes: Vec<Node>,
    /// The nodes without a disk.
    moving: Vec<usize>,
    random: Random,
}

/// What a round learns at one node.
struct Reading {
    /// Weierstrass's: the value, over the leading coefficient and the differences to the other nodes.
    correction: Scaled,
    /// The exponent of the distance to the nearest other node, or to 0.
    gap: i64,
    settled: Option<Settled>,
    /// The settled nodes that this one is too near to.
    disturbed: Vec<usize>,
}

impl<'a> Aberth<'a> {
    /// Starts from the disjoint disks that are `known`.
    pub fn new(context: &Context, f: &'a Polynomial, known: Vec<Found>) -> Result<Aberth<'a>> {
        context.reserve(400 * f.degree() as u64)?;
        let mut nodes = Vec::with_capacity(f.degree());
        for (disk, z) in known {
            context.spend(1000)?;
            let mirrored = (disk.weight(f.is_real()) == 2).then(|| (disk.mirrored(), z.conjugate()));
            for (disk, z) in mirrored.into_iter().chain([(disk, z)]) {
                let settled = Some(Settled { guard: disk.log_radius + 7, disk });
                nodes.push(Node { settled, ..Node::new(Point::of(z)) });
            }
        }
        let moving = (nodes.len()..f.degree()).collect();
        let points = start::starting_points(&f.polygon, nodes.iter().map(|node| node.high));
        nodes.extend(points.into_iter().map(|z| Node::new(Point::of(z))));
        context.begin_phase();
        Ok(Aberth { f, nodes, moving, random: Random::new(0) })
    }

    pub fn is_done(&self) -> bool {
        self.moving.is_empty()
    }

    /// The disks, without those that mirror another.
    pub fn into_disks(self) -> Vec<Enclosure> {
        let disks = self.nodes.into_iter().filter_map(|node| Some(node.settled?.disk));
        disks.filter(|disk| !(self.f.is_real() && disk.centre.im.is_negative())).collect()
    }

    pub fn round(&mut self, context: &Context) -> Result<()> {
        let work = if self.f.is_exact() { 50 * self.moving.len() * self.nodes.len() } else { 0 };
        let readings = context.map(&self.moving, work, |context, &i| self.read(context, i))?;
        context.record_nodes(readings.len() as u64, 0);
        context.record_precision(53);
        let pole = |(&i, reading): (&usize, &Reading)| Pole {
            node: &self.nodes[i],
            correction: reading.correction,
            gap: reading.gap,
        };
        let poles: Vec<Pole> = self.moving.iter().zip(&readings).map(pole).collect();
        let steps = secular::solve(context, &poles)?;

        let mut disturbed = Vec::new();
        for ((&i, reading), step) in self.moving.iter().zip(readings).zip(steps) {
            let node = &mut self.nodes[i];
            // A little noise keeps the nodes of a real polynomial from being trapped in a symmetry.
            let noise = Scaled::new(Complex::on_circle(self.random.below(1000) as f64 / 1000.0), -51);
            match &reading.settled {
                // A better guess at a settled root divides out more cleanly.
                Some(settled) if step.exponent < settled.disk.log_radius - 4 => node.advance(step),
                Some(_) => {}
                // It has fallen on another node, or on 0.
                None if step.is_zero() => node.advance(noise * Scaled::new(Complex::ONE, nudge(node) + 40)),
                None => node.advance(step + step * noise),
            }
            node.settled = reading.settled;
            disturbed.extend(reading.disturbed);
        }
        let before = self.moving.len();
        self.moving.retain(|&i| self.nodes[i].settled.is_none());
        context.advance((before - self.moving.len()) as f64 / self.nodes.len() as f64);
        self.moving.extend(disturbed.into_iter().filter(|&j| self.nodes[j].settled.take().is_some()));
        Ok(())
    }

    /// The groups of nodes that are worth a [jump](Aberth::jump).
    pub fn clusters(&self, context: &Context) -> Result<Vec<cluster::Cluster>> {
        cluster::clusters(context, self.f, &self.nodes, &self.moving)
    }

    pub fn jump(&mut self, context: &Context, clusters: &[cluster::Cluster]) -> Result<()> {
        clusters.iter().try_for_each(|cluster| cluster.jump(context, self.f, &mut self.nodes))
    }

    /// Evaluates at node `i`, as accurately as makes the error of its correction a rounding of its gap.
    fn read(&self, context: &Context, i: usize) -> Result<Reading> {
        let (f, node) = (self.f, &self.nodes[i]);
        let (product, gap, disturbed) = self.surroundings(context, i)?;
        if product.is_zero() || gap == Scaled::ZERO.exponent {
            return Ok(Reading { correction: Scaled::ZERO, gap, settled: None, disturbed });
        }
        // One factor of the degree is lost in the radius of the disk, and one in its guard.
        let near = product.exponent + gap - (2 * ceil_log2(f.degree()) + 16).max(30);
        let mut value = f.estimate(context, 0, node.high)?;
        if value.upper() > near && !value.is_accurate(GOOD_BITS) {
            value = f.value(context, 0, &node.point, (product.exponent + gap - 56).min(near - 4))?;
        }
        let settled = if value.upper() <= near { self.settle(context, node, &value, product)? } else { None };
        let settled = settled.filter(|settled| settled.guard < gap);
        Ok(Reading { correction: value.mid / product, gap, settled, disturbed })
    }

    /// The denominator of the correction of node `i`, its gap, and the nodes that it disturbs.
    fn surroundings(&self, context: &Context, i: usize) -> Result<(Scaled, i64, Vec<usize>)> {
        let (node, mut product, mut disturbed) = (&self.nodes[i], self.f.lead(), Vec::new());
        // Only an oracle's root can be 0, and no disk around that is small beside its distance to 0.
        let mut gap = match self.f.moduli[0].sign() {
            Some(_) => node.high.exponent,
            None if self.nodes.len() == 1 => node.high.exponent.max(0),
            None => i64::MAX,
        };
        for (j, other) in self.nodes.iter().enumerate().filter(|&(j, _)| j != i) {
            context.spend(10)?;
            let distance = node.minus(other);
            (product, gap) = (product * distance, gap.min(distance.exponent));
            if other.settled.as_ref().is_some_and(|settled| distance.exponent <= settled.guard) {
                disturbed.push(j);
            }
        }
        Ok((product, gap, disturbed))
    }

    /// The disk that the value gives. Its guard keeps every other root more than 32n times as far from the
    /// node as its own, so that the disks end up disjoint and Newton's iteration converges in each.
    fn settle(
        &self,
        context: &Context,
        node: &Node,
        value: &Value,
        product: Scaled,
    ) -> Result<Option<Settled>> {
        let f = self.f;
        let mut slope = f.estimate(context, 1, node.high)?;
        if slope.lower().is_none() {
            slope = f.value(context, 1, &node.point, product.exponent - 12)?;
        }
        Ok(f.root_distance(value, &slope).map(|distance| Settled {
            disk: Enclosure::around(&node.point, distance, f.is_real()),
            guard: distance + ceil_log2(f.degree()).max(2) + 7,
        }))
    }
}

/// log2 of a length that is of the size of what is known about the node.
fn nudge(node: &Node) -> i64 {
    [node.moved, node.high.exponent].into_iter().find(|&size| size != Scaled::ZERO.exponent).unwrap_or(0)
}
