//! Aberth's iteration in doubles, on the secular equation of the nodes (Bini and Robol).
//!
//! With `w_j` the Weierstrass correction at the node `z_j`, Lagrange's formula says that the roots are
//! those of `1 + sum_j w_j / (x - z_j)`. The nearer the nodes are to the roots, the better conditioned
//! that is, however many bits it took to find the corrections. Nothing here is a proof.

use super::field::{LANE_COST, LANES, NEAR_BITS, Places, RANGE_BITS, SCALAR_COST};
use super::node::Node;
use crate::arith::ball::power_of_two;
use crate::arith::isa::Isa;
use crate::arith::{Complex, Complexes, Scaled};
use crate::control::{Context, Result};

/// The sweeps before the corrections are computed afresh (mandelbrot-511, wilkinson-200).
const MOST_SWEEPS: usize = 60;
/// A sweep is cut into runs of at most this many poles, for threads. A pole sees the new steps of its own
/// run, and those of the last sweep in the others.
const RUN_LEN: usize = 256;
/// A pole with more near ones than this has all its sums formed outside the lanes.
const MOST_NEAR: usize = 32;
/// Nanoseconds for the terms of one pole outside the lanes.
const TERM_COST: usize = 5 * SCALAR_COST;

/// A moving node.
pub struct Pole<'a> {
    pub node: &'a Node,
    pub correction: Scaled,
    /// The exponent of the distance to the nearest other node.
    pub gap: i64,
}

/// Sums over the other poles at a point x, where `x_j` is the present guess at root j.
struct Sums {
    /// `w_j / (x - z_j)`, and its moduli.
    value: Scaled,
    size: Scaled,
    /// `w_j / (x - z_j)^2`.
    slope: Scaled,
    /// `1 / (x - z_j) - 1 / (x - x_j)`.
    repulsion: Scaled,
}

/// The poles, also in plain doubles and divided by `2^scale`.
struct Equation<'a> {
    poles: &'a [Pole<'a>],
    /// The places and the corrections. A lane without a pole has no correction, and adds exactly zero.
    blocks: Vec<(Places, Complexes<LANES>)>,
    scale: i64,
    /// For each pole that can use the lanes, the others that are too near for them, and its differences
    /// from those.
    near: Vec<Option<Vec<(usize, Scaled)>>>,
}

/// The step from each node to the present guess at a root, also in plain doubles.
#[derive(Clone)]
struct Steps {
    all: Vec<Scaled>,
    blocks: Vec<Complexes<LANES>>,
}

/// The step from each node to a root, as far as doubles can tell.
pub fn solve(context: &Context, poles: &[Pole]) -> Result<Vec<Scaled>> {
    let equation = Equation::new(context, poles)?;
    let mut steps =
        Steps { all: vec![Scaled::ZERO; poles.len()], blocks: vec![Complexes::ZERO; equation.blocks.len()] };
    let mut moving: Vec<usize> = (0..poles.len()).collect();
    for _ in 0..MOST_SWEEPS {
        if moving.is_empty() {
            break;
        }
        let runs = moving.chunks(moving.len().div_ceil(moving.len().div_ceil(RUN_LEN)));
        let work = moving.iter().map(|&i| equation.cost(i)).sum();
        let moved = context.map(runs, work, |context, run| equation.sweep(context, run, &steps))?;
        moving.clear();
        for (i, step) in moved.into_iter().flatten() {
            steps.set(i, step, equation.scale);
            moving.push(i);
        }
    }
    Ok(steps.all)
}

/// Aberth's step, on the secular function times `x - z_i`. `None` once its value is rounding noise.
fn improve(step: Scaled, correction: Scaled, sums: &Sums) -> Option<Scaled> {
    let rest = Scaled::ONE + sums.value;
    let value = step * rest + correction;
    let noise = step.taxicab() * (Scaled::ONE + sums.size) + correction.taxicab();
    let change = value / (rest - step * sums.slope + value * sums.repulsion);
    (value.exponent > noise.exponent - 50 && change.exponent > step.exponent - 51).then(|| step - change)
}

impl Steps {
    fn set(&mut self, i: usize, step: Scaled, scale: i64) {
        self.all[i] = step;
        self.blocks[i / LANES].set(i % LANES, step.over(scale));
    }
}

impl Sums {
    const ZERO: Sums =
        Sums { value: Scaled::ZERO, size: Scaled::ZERO, slope: Scaled::ZERO, repulsion: Scaled::ZERO };

    /// Adds the terms of a pole at this distance from x.
    fn with(self, distance: Scaled, correction: Scaled, step: Scaled) -> Sums {
        let inverse = Scaled::ONE / distance;
        let term = correction * inverse;
        Sums {
            value: self.value + term,
            size: self.size + term.taxicab(),
            slope: self.slope + term * inverse,
            repulsion: self.repulsion + (inverse - Scaled::ONE / (distance - step)),
        }
    }
}

impl<'a> Equation<'a> {
    fn new(context: &Context, poles: &'a [Pole<'a>]) -> Result<Equation<'a>> {
        let scale = poles.iter().map(|pole| pole.node.high.exponent).max().unwrap_or(0);
        let block = |poles: &[Pole]| {
            let correction =
                |j| poles.get(j).map_or(Complex::ZERO, |pole: &Pole| pole.correction.over(scale));
            (Places::new(poles.iter().map(|pole| pole.node), scale), Complexes::from_fn(correction))
        };
        let mut equation =
            Equation { poles, blocks: poles.chunks(LANES).map(block).collect(), scale, near: Vec::new() };
        let fits = poles.iter().all(|pole| pole.correction.exponent <= scale + RANGE_BITS);
        let crowded = poles.iter().filter(|pole| pole.is_crowded()).count();
        context.make_room((32 * MOST_NEAR.min(crowded) * crowded) as u64)?;
        equation.near = context.map(0..poles.len(), LANE_COST * crowded * poles.len(), |context, i| {
            let high = poles[i].node.high;
            match fits && high.exponent >= scale - RANGE_BITS && !high.is_zero() {
                true => equation.near_to(context, i),
                false => Ok(None),
            }
        })?;
        Ok(equation)
    }

    /// The leading bits of node i, and the distance within which the lanes leave out another.
    #[inline(always)]
    fn neighbourhood(&self, i: usize) -> (Complex, f64) {
        let high = self.poles[i].node.high;
        (high.over(self.scale), power_of_two(high.exponent - self.scale - NEAR_BITS))
    }

    fn near_to(&self, context: &Context, i: usize) -> Result<Option<Vec<(usize, Scaled)>>> {
        let (mut near, (high, reach)) = (Vec::new(), self.neighbourhood(i));
        if self.poles[i].is_crowded() {
            context.spend(LANE_COST * self.poles.len())?;
            let is_near =
                |j: &usize| (high - self.blocks[j / LANES].0.high.get(j % LANES)).taxicab() <= reach;
            for j in (0..self.poles.len()).filter(is_near).filter(|&j| j != i).take(MOST_NEAR + 1) {
                context.spend(TERM_COST)?;
                near.push((j, self.poles[i].node.minus(self.poles[j].node)));
            }
        }
        Ok((near.len() <= MOST_NEAR).then_some(near))
    }

    /// About the nanoseconds of the sums at pole i.
    fn cost(&self, i: usize) -> usize {
        let len = self.poles.len();
        self.near[i].as_ref().map_or(TERM_COST * len, |near| LANE_COST * len + TERM_COST * (near.len() + 2))
    }

    /// The new steps of those poles of a run that move.
    fn sweep(&self, context: &Context, run: &[usize], steps: &Steps) -> Result<Vec<(usize, Scaled)>> {
        context.make_room(40 * steps.all.len() as u64)?;
        let (mut steps, mut moved) = (steps.clone(), Vec::with_capacity(run.len()));
        for &i in run {
            context.spend(self.cost(i))?;
            if let Some(step) = improve(steps.all[i], self.poles[i].correction, &self.sums_at(i, &steps)) {
                steps.set(i, step, self.scale);
                moved.push((i, step));
            }
        }
        Ok(moved)
    }

    fn sums_at(&self, i: usize, steps: &Steps) -> Sums {
        let add = |sums: Sums, (j, difference): (usize, Scaled)| {
            sums.with(difference + steps.all[i], self.poles[j].correction, steps.all[j])
        };
        let Some(near) = &self.near[i] else {
            let others = (0..self.poles.len()).filter(|&j| j != i);
            return others.map(|j| (j, self.poles[i].node.minus(self.poles[j].node))).fold(Sums::ZERO, add);
        };
        let ([value, slope, repulsion], size) = Isa::chosen().run(
            #[inline(always)]
            || self.far_sums(i, &steps.blocks),
        );
        let far = Sums {
            value: Scaled::new(value.sum(), 0),
            size: Scaled::new(Complex::new(size.iter().sum(), 0.0), 0),
            slope: Scaled::new(slope.sum(), -self.scale),
            repulsion: Scaled::new(repulsion.sum(), -self.scale),
        };
        near.iter().copied().fold(far, add)
    }

    /// The sums over the poles that are not near pole i. One division gives both inverses of a pole.
    #[inline(always)]
    fn far_sums(&self, i: usize, steps: &[Complexes<LANES>]) -> ([Complexes<LANES>; 3], [f64; LANES]) {
        let (high, reach) = self.neighbourhood(i);
        let (low, step) = (self.blocks[i / LANES].0.low.get(i % LANES), steps[i / LANES].get(i % LANES));
        let ([mut value, mut slope, mut repulsion], mut size) = ([Complexes::ZERO; 3], [0.0; LANES]);
        for ((places, corrections), steps) in self.blocks.iter().zip(steps) {
            for (j, size) in size.iter_mut().enumerate() {
                let rough = high - places.high.get(j);
                let to_node = rough + (low - places.low.get(j)) + step;
                let to_guess = to_node - steps.get(j);
                let (node_norm, guess_norm) = (to_node.norm(), to_guess.norm());
                let both = 1.0 / (node_norm * guess_norm);
                let both = if rough.taxicab() > reach { both } else { 0.0 };
                let inverse = to_node.conjugate().times(guess_norm * both);
                let term = corrections.get(j) * inverse;
                value.set(j, value.get(j) + term);
                slope.set(j, slope.get(j) + term * inverse);
                repulsion.set(j, repulsion.get(j) + (inverse - to_guess.conjugate().times(node_norm * both)));
                *size += term.taxicab();
            }
        }
        ([value, slope, repulsion], size)
    }
}

impl Pole<'_> {
    /// Whether another node may be too near for the lanes.
    fn is_crowded(&self) -> bool {
        self.gap <= self.node.high.exponent - NEAR_BITS + 2
    }
}
