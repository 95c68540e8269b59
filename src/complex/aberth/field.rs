//! The differences from one node to all the others, in vector lanes where plain doubles can hold them.

use super::node::Node;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::isa::Isa;
use crate::arith::{Complex, Complexes, Scaled};
use crate::control::{Context, Result};

pub const LANES: usize = 8;
/// Plain doubles serve for a node that is at most this many bits smaller than the largest.
pub const RANGE_BITS: i64 = 180;
/// They serve for the difference of two nodes if at most this many of their bits cancel.
pub const NEAR_BITS: i64 = 40;
/// A product of this many such differences cannot underflow.
const SAFE_FACTORS: usize = 4;
/// Nanoseconds for one difference in a lane, and for one with an exponent of its own.
pub const LANE_COST: usize = 1;
pub const SCALAR_COST: usize = 10;

/// The leading and the following bits of [`LANES`] nodes, in units of a common power of two.
#[derive(Clone, Copy)]
pub struct Places {
    pub high: Complexes<LANES>,
    pub low: Complexes<LANES>,
}

impl Places {
    pub fn new<'a>(nodes: impl Iterator<Item = &'a Node>, scale: i64) -> Places {
        let mut places = Places { high: Complexes::ZERO, low: Complexes::ZERO };
        for (lane, node) in nodes.enumerate() {
            places.high.set(lane, node.high.over(scale));
            places.low.set(lane, node.low.over(scale));
        }
        places
    }
}

/// All the nodes, as they are at the start of a round.
pub struct Field<'a> {
    nodes: &'a [Node],
    /// With each block go the squares of the distances within which its nodes are disturbed.
    blocks: Vec<(Places, [f64; LANES])>,
    scale: i64,
}

/// What one node sees of some others.
pub struct Surroundings {
    /// The product of its differences from them.
    pub product: Scaled,
    /// The exponent of the distance to the nearest, or one less.
    pub gap: i64,
    /// The settled ones that it is too near to.
    pub disturbed: Vec<usize>,
}

impl<'a> Field<'a> {
    pub fn new(context: &Context, nodes: &'a [Node]) -> Result<Field<'a>> {
        let scale = nodes.iter().map(|node| node.high.exponent).max().unwrap_or(0);
        let guard =
            |node: &Node| node.settled.as_ref().map_or(0.0, |s| power_of_two(2 * (s.guard - scale + 1)));
        let block = |nodes: &[Node]| {
            context.spend(SCALAR_COST * LANES)?;
            let guards = std::array::from_fn(|lane| nodes.get(lane).map_or(f64::INFINITY, guard));
            Ok((Places::new(nodes.iter(), scale), guards))
        };
        Ok(Field { nodes, blocks: nodes.chunks(LANES).map(block).collect::<Result<_>>()?, scale })
    }

    /// What `node` sees of all the nodes but the `excluded` ones. Those ascend.
    pub fn around(&self, context: &Context, node: &Node, excluded: &[usize]) -> Result<Surroundings> {
        context.spend(LANE_COST * self.nodes.len())?;
        let mut found = Surroundings { product: Scaled::ONE, gap: i64::MAX, disturbed: Vec::new() };
        let mut rest = Vec::new();
        if node.high.exponent >= self.scale - RANGE_BITS && !node.high.is_zero() {
            Isa::chosen().run(
                #[inline(always)]
                || self.multiply_far(node, excluded, &mut found, &mut rest),
            );
        } else {
            rest.extend(0..self.blocks.len());
        }
        for block in rest {
            context.spend(SCALAR_COST * LANES)?;
            let others = self.nodes.iter().enumerate().skip(block * LANES).take(LANES);
            for (j, other) in others.filter(|(j, _)| excluded.binary_search(j).is_err()) {
                let distance = node.minus(other);
                (found.product, found.gap) = (found.product * distance, found.gap.min(distance.exponent));
                if other.settled.as_ref().is_some_and(|settled| distance.exponent <= settled.guard) {
                    found.disturbed.push(j);
                }
            }
        }
        Ok(found)
    }

    /// Takes in the blocks whose nodes are all far from `node` and not excluded, and lists the `rest`.
    #[inline(always)]
    fn multiply_far(
        &self,
        node: &Node,
        mut excluded: &[usize],
        found: &mut Surroundings,
        rest: &mut Vec<usize>,
    ) {
        let (high, low) = (node.high.over(self.scale), node.low.over(self.scale));
        let near = power_of_two(2 * (node.high.exponent - self.scale - NEAR_BITS));
        let (mut product, mut exponents) = (Complexes::<LANES>::splat(Complex::ONE), [0; LANES]);
        let mut least = [f64::MAX; LANES];
        for (index, (places, guards)) in self.blocks.iter().enumerate() {
            let difference =
                Complexes::<LANES>::from_fn(|j| (high - places.high.get(j)) + (low - places.low.get(j)));
            let norms: [f64; LANES] = std::array::from_fn(|j| difference.get(j).norm());
            let mut is_near = (0..LANES).fold(false, |any, j| any | (norms[j] <= guards[j] + near));
            while let [first, later @ ..] = excluded
                && first / LANES == index
            {
                (is_near, excluded) = (true, later);
            }
            if is_near {
                rest.push(index);
            } else {
                product = Complexes::from_fn(|j| product.get(j) * difference.get(j));
                least = std::array::from_fn(|j| if norms[j] < least[j] { norms[j] } else { least[j] });
            }
            if index % SAFE_FACTORS == SAFE_FACTORS - 1 {
                let sizes: [i64; LANES] = std::array::from_fn(|j| exponent_above(product.get(j).taxicab()));
                product = Complexes::from_fn(|j| product.get(j).times(power_of_two(-sizes[j])));
                exponents = std::array::from_fn(|j| exponents[j] + sizes[j]);
            }
        }
        let factors = (self.blocks.len() - rest.len()) as i64;
        if factors > 0 {
            let lanes = (0..LANES).map(|j| Scaled::new(product.get(j), exponents[j] + factors * self.scale));
            found.product = lanes.fold(Scaled::ONE, |all, lane| all * lane);
            found.gap =
                self.scale + exponent_above((least.into_iter().fold(f64::MAX, f64::min) / 2.0).sqrt());
        }
    }
}
