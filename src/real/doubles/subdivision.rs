//! The Descartes method on [0, 1] in doubles, with admissible split points and no allocation per node.

use super::findings::{Finding, Findings};
use super::parabola::Parabola;
use super::sampling;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::{Ball, Sampler, bernstein, scratch};
use crate::control::{Context, Result};
use crate::real::repeats::{LEFTOVER_COST, Repeats};
use crate::real::verdict::{Tail, Verdict, clear_bits, examine};
use smallvec::SmallVec;

/// Where the midpoint is too near a root. Each has a different distance to the simple fractions.
const OTHER_POINTS: [f64; 4] = [11.0 / 32.0, 15.0 / 32.0, 17.0 / 32.0, 19.0 / 32.0];
const OTHER_GRID: f64 = 1.0 / 32.0;
/// A split point is admissible if the value there is this many times its error.
const ADMISSIBLE: f64 = 8.0;
/// Near 0 doubles could halve hundreds of times towards a cluster that a Newton step reaches at once.
const LONGEST_STALL: u32 = 56;

/// The shape of a cell is examined after this many splits that separated nothing, and after as many again.
const SHAPE_STALL: u32 = 8;
/// A repeated root is suspected in a cell that this many splits have not divided, if it is as narrow.
const REPEAT_STALL: u32 = 5;

#[derive(Clone, Copy)]
struct Cell {
    lo: f64,
    hi: f64,
    /// A power of two of which both ends are multiples.
    grid: f64,
    tail: Tail,
    verdict: Verdict,
    /// Whether the last split kept every sign variation, which suggests that the roots are real.
    lossless: bool,
    stalled: u32,
    depth: u32,
    /// What is proved of this cell, or of one that holds it.
    shape: Option<Parabola>,
}

impl Cell {
    /// Whether it has closed in on something. Splits near 0 also stall where the root bound was too high.
    fn is_suspect(&self) -> bool {
        self.stalled >= REPEAT_STALL && self.hi - self.lo <= self.lo * power_of_two(-i64::from(REPEAT_STALL))
    }

    /// By how many bits the grid can be made finer, with all its points in the cell still doubles.
    fn room(&self) -> i64 {
        let grid = exponent_above(self.grid);
        (51 + grid - exponent_above(self.hi)).min(900 + grid)
    }
}

/// The settings of one run.
#[derive(Clone, Copy)]
pub struct Subdivision<'a> {
    pub tail: Tail,
    /// The depth of the tree at which it starts.
    pub depth: u32,
    /// The part of the phase that it stands for.
    pub share: f64,
    /// It gives up on finding an undecided part wider than this.
    pub widest_open: f64,
    /// If present, it is asked where the search stalls, and the run gives up once there are repeated roots.
    pub repeats: Option<&'a Repeats<'a>>,
}

impl<'a> Subdivision<'a> {
    /// For a polynomial with no tail, at the top of the tree.
    pub const WHOLE: Subdivision<'a> = Subdivision {
        tail: Tail { value: 0.0, slope: 0.0 },
        depth: 0,
        share: 0.0,
        widest_open: 1.0,
        repeats: None,
    };

    /// Isolates the roots in (0, 1) of the function with these Bernstein coefficients. Returns `false`
    /// if it gave up.
    pub fn run(self, context: &Context, coefficients: &[Ball], findings: &mut Findings) -> Result<bool> {
        let len = coefficients.len();
        let verdict = examine(coefficients, self.tail);
        let (tail, depth) = (self.tail, self.depth);
        let mut cells = SmallVec::<[Cell; 12]>::new();
        cells.push(Cell {
            lo: 0.0,
            hi: 1.0,
            grid: 1.0,
            tail,
            verdict,
            lossless: true,
            stalled: 0,
            depth,
            shape: None,
        });
        // Cell i has its coefficients in slot i.
        let mut slots = SmallVec::<[Ball; 192]>::new();
        slots.extend_from_slice(coefficients);
        let (mut nodes, mut deepest, mut finished) = (1, depth, true);
        // A node takes about this many nanoseconds (random-20-64, random-100-64).
        let node_cost = 40 + len * len / 8;
        let has_repeats =
            |work| self.repeats.map_or(Ok(false), |repeats| repeats.are_found_after(context, work));
        while let Some(mut cell) = cells.pop() {
            let slot = cells.len() * len;
            if settle(context, &cell, &slots[slot..slot + len], findings)? {
                context.advance(self.share * (cell.hi - cell.lo));
                continue;
            }
            if cell.is_suspect() && has_repeats(nodes as usize * node_cost)? {
                finished = false;
                break;
            }
            if cell.stalled > 0 && cell.stalled % SHAPE_STALL == 0 && tail == Tail::default() {
                cell.shape = Parabola::on(cell.lo, cell.hi, &slots[slot..slot + len]).or(cell.shape);
            }
            let ends = [slots[slot], slots[slot + len - 1]];
            if slots.len() < slot + 3 * len {
                context.reserve(32 * (slot + 3 * len) as u64)?;
                let missing = slot + 3 * len - slots.len();
                scratch::extend(&mut slots, missing, Ball::default());
            }
            if let Some([left, right]) = split(context, &cell, &mut slots[slot..slot + 3 * len])? {
                (nodes, deepest) = (nodes + 2, deepest.max(left.depth));
                if right.verdict == Verdict::Empty {
                    slots.copy_within(slot + len..slot + 2 * len, slot);
                    context.advance(self.share * (right.hi - right.lo));
                } else {
                    cells.push(right);
                }
                cells.push(left);
            } else if cell.hi - cell.lo > self.widest_open
                || has_repeats(LEFTOVER_COST + nodes as usize * node_cost)?
            {
                finished = false;
                break;
            } else {
                let shape =
                    cell.shape.filter(|shape| ends.iter().all(|b| b.sign_beyond(0.0) == Some(shape.sign)));
                findings.push(Finding::Open {
                    vertex: shape.map(|shape| shape.vertex),
                    lo: cell.lo,
                    hi: cell.hi,
                    stalled: cell.stalled,
                    depth: cell.depth,
                });
            }
        }
        context.record_nodes(nodes, deepest.into());
        context.record_precision(53);
        Ok(finished)
    }
}

/// Reports the roots of the cell if that needs no split.
#[inline]
fn settle(context: &Context, cell: &Cell, coefficients: &[Ball], findings: &mut Findings) -> Result<bool> {
    let width = cell.hi - cell.lo;
    match cell.verdict {
        Verdict::Empty => Ok(true),
        Verdict::One(sign_below) => {
            let step = exponent_above(width) - 1 - clear_bits(coefficients, cell.tail);
            let steps = cell.lo * power_of_two(-step.max(-1000));
            let exact = step >= -1000 && steps < power_of_two(52);
            if exact {
                let lo = (steps as i64 + 1) as f64 * power_of_two(step);
                findings.push(Finding::Root { lo, hi: cell.hi, sign_below });
            }
            Ok(exact)
        }
        Verdict::Open { variations, exact: true }
            if cell.lossless && cell.stalled == 0 && sampling::pays(coefficients.len(), variations) =>
        {
            let Some(brackets) = sampling::bracket(context, coefficients, variations, cell.room())? else {
                return Ok(false);
            };
            let at = |t: f64| cell.lo + width * t;
            findings.extend(brackets.iter().map(|b| Finding::Root {
                lo: at(b.lo),
                hi: at(b.hi),
                sign_below: b.sign,
            }));
            Ok(true)
        }
        Verdict::Open { .. } => Ok(false),
    }
}

/// Splits at an admissible point, if there is one. `slots` has three slots, with the cell in the
/// first; that becomes the right part, and the second the left.
#[inline]
fn split(context: &Context, cell: &Cell, slots: &mut [Ball]) -> Result<Option<[Cell; 2]>> {
    if cell.room() < 5 || cell.stalled >= LONGEST_STALL {
        return Ok(None);
    }
    let admissible = |b: Ball| b.mid.abs() > ADMISSIBLE * (b.rad + cell.tail.value);
    let (right, rest) = slots.split_at_mut(slots.len() / 3);
    let (left, whole) = rest.split_at_mut(right.len());
    whole.copy_from_slice(right);
    bernstein::halve(context, left, right)?;
    let (mut t, mut grid) = (0.5, 0.5);
    if !admissible(right[0]) {
        let values = Sampler::new(whole, cell.tail.value).values(&OTHER_POINTS);
        let clearance = |i: &usize| values[*i].mid.abs() / values[*i].rad;
        let clear = (0..values.len()).filter(|i| clearance(i) > ADMISSIBLE);
        let Some(best) = clear.max_by(|i, j| clearance(i).total_cmp(&clearance(j))) else { return Ok(None) };
        (t, grid) = (OTHER_POINTS[best], OTHER_GRID);
        right.copy_from_slice(whole);
        bernstein::split(context, t, left, right)?;
        if !admissible(right[0]) {
            return Ok(None);
        }
    }
    let (point, tails) =
        (cell.lo + (cell.hi - cell.lo) * t, [t, 1.0 - t].map(|part| cell.tail.narrowed(part)));
    let verdicts = [examine(left, tails[0]), examine(right, tails[1])];
    let count = |verdict| match verdict {
        Verdict::Empty => 0,
        Verdict::One(_) => 1,
        Verdict::Open { variations, .. } => variations,
    };
    let part = Cell {
        grid: cell.grid * grid,
        lossless: count(verdicts[0]) + count(verdicts[1]) == count(cell.verdict),
        stalled: if verdicts.contains(&Verdict::Empty) { cell.stalled + 1 } else { 0 },
        depth: cell.depth + 1,
        ..*cell
    };
    Ok(Some([
        Cell { hi: point, tail: tails[0], verdict: verdicts[0], ..part },
        Cell { lo: point, tail: tails[1], verdict: verdicts[1], ..part },
    ]))
}
