//! Aberth's iteration in doubles, on the secular equation of the nodes (Bini and Robol).
//!
//! With `w_j` the Weierstrass correction at the node `z_j`, Lagrange's formula says that the roots are
//! those of `1 + sum_j w_j / (x - z_j)`. The nearer the nodes are to the roots, the better conditioned
//! that is, however many bits it took to find the corrections. Nothing here is a proof.

use super::node::{CANCELLATION, Node};
use crate::arith::isa::Isa;
use crate::arith::{Complex, Complexes, Scaled};
use crate::control::{Context, Result};

/// The sweeps before the corrections are computed afresh (mandelbrot-511, wilkinson-200).
const MOST_SWEEPS: usize = 60;
/// Plain doubles serve while the sizes of nodes and corrections stay within this many bits of one scale.
const RANGE: i64 = 200;
const LANES: usize = 4;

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

/// The step from each node to a root, as far as doubles can tell.
pub fn solve(context: &Context, poles: &[Pole]) -> Result<Vec<Scaled>> {
    let (mut steps, mut plain) = (vec![Scaled::ZERO; poles.len()], Plain::new(poles));
    let mut moving: Vec<usize> = (0..poles.len()).collect();
    for _ in 0..MOST_SWEEPS {
        for i in std::mem::take(&mut moving) {
            context.spend(poles.len() * if plain.is_some() { 2 } else { 50 })?;
            let sums = plain.as_mut().map_or_else(|| sums_at(poles, &steps, i), |plain| plain.sums_at(i));
            if let Some(step) = improve(steps[i], poles[i].correction, &sums) {
                steps[i] = step;
                plain.iter_mut().for_each(|plain| plain.set_step(i, step));
                moving.push(i);
            }
        }
    }
    Ok(steps)
}

/// Aberth's step, on the secular function times `x - z_i`. `None` once its value is rounding noise.
fn improve(step: Scaled, correction: Scaled, sums: &Sums) -> Option<Scaled> {
    let rest = Scaled::ONE + sums.value;
    let value = step * rest + correction;
    let noise = step.taxicab() * (Scaled::ONE + sums.size) + correction.taxicab();
    let change = value / (rest - step * sums.slope + value * sums.repulsion);
    (value.exponent > noise.exponent - 50 && change.exponent > step.exponent - 51).then(|| step - change)
}

fn sums_at(poles: &[Pole], steps: &[Scaled], i: usize) -> Sums {
    let [mut value, mut size, mut slope, mut repulsion] = [Scaled::ZERO; 4];
    for (j, pole) in poles.iter().enumerate().filter(|&(j, _)| j != i) {
        let distance = poles[i].node.minus(pole.node) + steps[i];
        let inverse = Scaled::ONE / distance;
        let term = pole.correction * inverse;
        (value, size, slope) = (value + term, size + term.taxicab(), slope + term * inverse);
        repulsion = repulsion + (inverse - Scaled::ONE / (distance - steps[j]));
    }
    Sums { value, size, slope, repulsion }
}

/// [`LANES`] poles in plain doubles.
#[derive(Clone, Copy)]
struct Block {
    high: Complexes<LANES>,
    low: Complexes<LANES>,
    correction: Complexes<LANES>,
    step: Complexes<LANES>,
}

/// The poles divided by `2^scale`, for the usual case in which that fits in doubles.
struct Plain {
    blocks: Vec<Block>,
    scale: i64,
}

/// A place for a pole that must not count: with no correction and no step, it adds exactly zero.
const NOWHERE: Complex = Complex::new(1e100, 0.0);

impl Plain {
    fn new(poles: &[Pole]) -> Option<Plain> {
        let scale = poles.iter().map(|pole| pole.node.high.exponent).max()?;
        let fits = |pole: &Pole| {
            pole.gap >= (pole.node.high.exponent - CANCELLATION).max(scale - RANGE)
                && pole.correction.exponent <= scale + RANGE
        };
        let block = |poles: &[Pole]| {
            let gather = |part: fn(&Pole) -> Scaled, absent| {
                Complexes::from_fn(|i| poles.get(i).map_or(absent, |pole| part(pole).over(scale)))
            };
            Block {
                high: gather(|pole| pole.node.high, NOWHERE),
                low: gather(|pole| pole.node.low, Complex::ZERO),
                correction: gather(|pole| pole.correction, Complex::ZERO),
                step: Complexes::ZERO,
            }
        };
        poles.iter().all(fits).then(|| Plain { blocks: poles.chunks(LANES).map(block).collect(), scale })
    }

    fn set_step(&mut self, i: usize, step: Scaled) {
        self.blocks[i / LANES].step.set(i % LANES, step.over(self.scale));
    }

    fn sums_at(&mut self, i: usize) -> Sums {
        let (own, lane) = (self.blocks[i / LANES], i % LANES);
        let hidden = &mut self.blocks[i / LANES];
        hidden.high.set(lane, NOWHERE);
        hidden.correction.set(lane, Complex::ZERO);
        hidden.step.set(lane, Complex::ZERO);
        let ([value, slope, repulsion], size) = Isa::chosen().run(
            #[inline(always)]
            || accumulate(&self.blocks, own.high.get(lane), own.low.get(lane), own.step.get(lane)),
        );
        self.blocks[i / LANES] = own;
        Sums {
            value: Scaled::new(value.sum(), 0),
            size: Scaled::new(Complex::new(size.iter().sum(), 0.0), 0),
            slope: Scaled::new(slope.sum(), -self.scale),
            repulsion: Scaled::new(repulsion.sum(), -self.scale),
        }
    }
}

#[inline(always)]
fn accumulate(
    blocks: &[Block],
    high: Complex,
    low: Complex,
    step: Complex,
) -> ([Complexes<LANES>; 3], [f64; LANES]) {
    let ([mut value, mut slope, mut repulsion], mut size) = ([Complexes::ZERO; 3], [0.0; LANES]);
    for block in blocks {
        for (j, size) in size.iter_mut().enumerate() {
            let distance = (high - block.high.get(j)) + (low - block.low.get(j)) + step;
            let inverse = distance.inverse();
            let term = block.correction.get(j) * inverse;
            value.set(j, value.get(j) + term);
            slope.set(j, slope.get(j) + term * inverse);
            repulsion.set(j, repulsion.get(j) + (inverse - (distance - block.step.get(j)).inverse()));
            *size += term.taxicab();
        }
    }
    ([value, slope, repulsion], size)
}
