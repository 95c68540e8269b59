//! Aberth's iteration at whatever precision each root needs, for the roots that have no disk yet.
//!
//! There is a node for every root. A round evaluates the polynomial at the nodes that still move, gives
//! a disk to those that are near enough to a root, and moves the others by iterating in doubles. Nodes
//! with a disk cost nothing but to be divided out.

mod cluster;
mod field;
mod node;
mod reading;
mod secular;
mod start;

use super::enclosure::Enclosure;
use super::polynomial::Polynomial;
use super::seeds::Seeds;
use crate::arith::random::Random;
use crate::arith::{Complex, Point, Scaled};
use crate::control::{Context, Result};
use node::{Node, Settled};
use reading::Reading;
use secular::Pole;
pub use start::starting_points;

/// Nanoseconds to make or to move a short node.
const NODE_COST: usize = 1000;
/// The bytes that a short node takes, and what a round takes for it besides.
const NODE_BYTES: u64 = 400;
const READING_BYTES: u64 = 400;

pub struct Aberth<'a> {
    f: &'a Polynomial,
    nodes: Vec<Node>,
    /// The nodes without a disk.
    moving: Vec<usize>,
    random: Random,
}

impl<'a> Aberth<'a> {
    /// Starts from the seeds, and from the Newton polygon for the roots that they leave out.
    pub fn new(context: &Context, f: &'a Polynomial, seeds: Seeds) -> Result<Aberth<'a>> {
        context.reserve(NODE_BYTES * f.degree() as u64)?;
        context.make_room((NODE_BYTES + READING_BYTES) * f.degree() as u64)?;
        let mut nodes = Vec::with_capacity(f.degree());
        for (disk, z) in seeds.known {
            context.spend(NODE_COST)?;
            let mirrored = (disk.weight(f.is_real()) == 2).then(|| (disk.mirrored(), z.conjugate()));
            for (disk, z) in mirrored.into_iter().chain([(disk, z)]) {
                let settled = Some(Settled { guard: disk.log_radius + seeds.guard_bits, disk });
                nodes.push(Node { settled, ..Node::new(Point::of(z)) });
            }
        }
        let moving = (nodes.len()..f.degree()).collect();
        for guess in seeds.guesses.into_iter().take(f.degree() - nodes.len()) {
            context.spend(NODE_COST)?;
            nodes.push(Node { moved: guess.doubt, ..Node::new(guess.z) });
        }
        let points = starting_points(&f.polygon, nodes.iter().map(|node| node.high));
        for z in points {
            context.spend(NODE_COST)?;
            nodes.push(Node::new(Point::of(z)));
        }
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
        let readings = reading::read_all(context, self.f, &self.nodes, &self.moving)?;
        context.record_nodes(readings.len() as u64, 0);
        context.record_precision(53);
        let pole = |(&i, reading): (&usize, &Reading)| Pole {
            node: &self.nodes[i],
            correction: reading.correction,
            gap: reading.gap,
        };
        let poles: Vec<Pole> = self.moving.iter().zip(&readings).map(pole).collect();
        let is_last =
            readings.iter().all(|reading| reading.settled.is_some() && reading.disturbed.is_empty());
        let steps = if is_last { vec![Scaled::ZERO; poles.len()] } else { secular::solve(context, &poles)? };

        let mut disturbed = Vec::new();
        for ((&i, reading), step) in self.moving.iter().zip(readings).zip(steps) {
            context.spend(NODE_COST)?;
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
            (node.settled, node.gap) = (reading.settled, reading.gap);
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
        cluster::jump_all(context, self.f, &mut self.nodes, clusters)
    }
}

/// log2 of a length that is of the size of what is known about the node.
fn nudge(node: &Node) -> i64 {
    [node.moved, node.high.exponent].into_iter().find(|&size| size != Scaled::ZERO.exponent).unwrap_or(0)
}
