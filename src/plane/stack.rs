//! The critical fibres of one square-free curve that has no vertical line.
//!
//! A fibre is *critical* if the discriminant or the leading coefficient in y vanishes there. Between two critical
//! fibres, the curve consists of *arcs*: graphs of continuous functions that do not meet. A *stack* describes a
//! critical fibre: its points, and how many arcs end in each from the left and from the right.

use super::bounds::WHOLE_LINE;
use super::curve::Curve;
use super::located::Located;
use super::order::{self, around};
use super::pair::{Pair, Shared};
use super::search;
use crate::algebra::{projection, sparse};
use crate::algebraic::{Abscissa, lifting};
use crate::arith::{Dyadic, Sign, magnitude};
use crate::control::{Context, Error, Precision, Result};
use rug::Rational;
use std::sync::Arc;

/// The estimated nanoseconds of a stack, for each term of the curve and of its abscissa's polynomial.
const TERM_COST: usize = 500;

/// Numbers of arcs, on the left and on the right.
pub type Arcs = [usize; 2];

pub struct Stack {
    pub points: Vec<Point>,
    /// The arcs that go down to infinity beside the fibre, and those that go up.
    pub down: Arcs,
    pub up: Arcs,
}

pub struct Point {
    pub arcs: Arcs,
    /// The point, if it is a repeated root in its fibre.
    pub repeated: Option<Located>,
    pub is_singular: bool,
}

impl Point {
    pub const PLAIN: Point = Point { arcs: [1, 1], repeated: None, is_singular: false };
}

/// A fibre at a rational x between two critical ones.
struct Sample {
    x: Rational,
    arcs: usize,
}

/// The stacks of a curve, from left to right.
pub fn stacks(context: &Context, curve: &Arc<Curve>) -> Result<Vec<(Abscissa, Stack)>> {
    let lead = sparse::coefficient(context, &curve.f, 1, curve.degree() as u32)?;
    let mut critical =
        search::abscissae(context, &projection::discriminant(context, &curve.f, 1)?, 0, WHOLE_LINE)?;
    critical.extend(search::abscissae(context, &lead, 0, WHOLE_LINE)?);
    let critical = order::merged(context, critical)?;
    if critical.is_empty() {
        return Ok(Vec::new());
    }
    let pair = Pair::new([curve.clone(), Curve::new(context, sparse::derivative(context, &curve.f, 1)?)?]);
    let work = critical.iter().map(|(x, _)| TERM_COST * (x.degree() + curve.f.len())).sum();
    let samples = context.map(0..=critical.len(), work / 8, |context, k| {
        let [lo, hi] = around(&critical, k).map(|end| end.map(|(x, _)| &x.x));
        let x = order::between(context, lo, hi)?;
        Ok(Sample { arcs: search::count(context, &curve.above(context, &x)?)?, x })
    })?;
    let share = 1.0 / critical.len() as f64;
    context.begin_phase();
    context.map(critical.into_iter().zip(samples.windows(2)), work, |context, ((x, orders), sides)| {
        let stack = Critical { pair: &pair, x: &x, order: orders[0], sides: [&sides[0], &sides[1]] }
            .stack(context)?;
        context.advance(share);
        Ok((x, stack))
    })
}

struct Critical<'a> {
    /// The curve and its derivative in y.
    pair: &'a Pair,
    x: &'a Abscissa,
    /// The multiplicity of x in the discriminant, if the leading coefficient does not vanish.
    order: usize,
    sides: [&'a Sample; 2],
}

impl Critical<'_> {
    fn curve(&self) -> &Curve {
        &self.pair.curves[0]
    }

    fn stack(&self, context: &Context) -> Result<Stack> {
        let stack = match self.curve().lead_sign(context, self.x)? {
            Some(lead) => self.by_turning_points(context, lead)?,
            None => self.with_asymptotes(context)?,
        };
        let total = |side: usize| {
            stack.down[side] + stack.up[side] + stack.points.iter().map(|p| p.arcs[side]).sum::<usize>()
        };
        if (0..2).any(|side| total(side) != self.sides[side].arcs) {
            return Err(Error::Internal("the arcs at a critical fibre do not add up".into()));
        }
        Ok(stack)
    }

    /// Finds the points without solving the fibre itself. A *turning point* is a root of the derivative in y. The
    /// polynomial is monotone between two of them, so a simple root lies there just if its signs at the two are
    /// opposite. Its repeated roots are the turning points at which it vanishes.
    fn by_turning_points(&self, context: &Context, lead: Sign) -> Result<Stack> {
        let (mut turns, mut shared) = (self.pair.curves[1].points(context, self.x)?, None);
        let signs = self.curve().signs(context, self.x, &mut turns, || {
            self.pair.once(context, self.x, self.order, &mut shared)
        })?;
        let (mut points, mut repeated) = (Vec::new(), Vec::new());
        let mut last = Some(if self.curve().degree().is_multiple_of(2) { lead } else { lead.flipped() });
        for (k, sign) in signs.into_iter().chain([Some(lead)]).enumerate() {
            repeated.extend(sign.is_none().then_some((points.len(), k)));
            points.extend((sign.is_none() || last == sign.map(Sign::flipped)).then_some(Point::PLAIN));
            last = sign;
        }
        // A simple root takes one arc from each side. So a single repeated root takes all the others.
        let arcs: Vec<Arcs> = if repeated.len() <= 1 {
            vec![self.sides.map(|side| side.arcs.saturating_sub(points.len().saturating_sub(1)))]
        } else {
            // No other root lies between a repeated root and the turning points next to it.
            let levels: Vec<_> =
                repeated.iter().flat_map(|&(_, k)| [level(&turns, k), level(&turns, k + 1)]).collect();
            self.arcs_below(context, &levels)?.chunks(2).map(|ends| difference(ends[1], ends[0])).collect()
        };
        for ((index, k), arcs) in repeated.into_iter().zip(arcs) {
            points[index] = self.repeated(context, &turns[k], turns[k].multiplicity() + 1, arcs, shared)?;
        }
        Ok(Stack { points, down: [0; 2], up: [0; 2] })
    }

    fn with_asymptotes(&self, context: &Context) -> Result<Stack> {
        let roots = self.curve().points(context, self.x)?;
        let below = self.arcs_below(context, &Vec::from_iter((0..=roots.len()).map(|k| level(&roots, k))))?;
        let points = roots.iter().zip(below.windows(2)).map(|(y, ends)| match y.multiplicity() {
            1 => Ok(Point::PLAIN),
            multiplicity => self.repeated(context, y, multiplicity, difference(ends[1], ends[0]), None),
        });
        let up = difference(self.sides.map(|side| side.arcs), below[roots.len()]);
        Ok(Stack { points: points.collect::<Result<_>>()?, down: below[0], up })
    }

    /// For each level, the arcs that are below it close to the fibre. The curve does not vanish at a level in the fibre.
    ///
    /// An interval around x shrinks until the curve crosses no level above it. The fibres at its ends then tell.
    /// Each end lies between one and three steps of the grid from x, and each grid is at least four times as fine as the
    /// last. So each interval lies within the one before, and a level that was clear stays clear.
    fn arcs_below(&self, context: &Context, levels: &[Rational]) -> Result<Vec<Arcs>> {
        let gap = Rational::from(&self.sides[1].x - &self.sides[0].x);
        let (first, mut more) = ((magnitude(gap.denom()) - magnitude(gap.numer())).max(0) as u64, 4);
        let mut strip = self.sides.map(|side| Some(side.x.clone()));
        for y in levels {
            let f = search::on_level(context, &self.curve().f, y)?;
            while search::count_in(context, &f, &strip)? > 0 {
                let (lo, hi) = self.x.x.place(context, Precision::Absolute(first + more))?.ends();
                let grid = -((first + more) as i64);
                let [lo, hi] = [(lo, -1), (hi, 2)].map(|(end, steps)| {
                    (&Dyadic::floor_of_ratio(end.numer(), end.denom(), grid)
                        + &Dyadic::new(steps.into(), grid))
                        .to_rational()
                });
                strip = [Some(lo.max(self.sides[0].x.clone())), Some(hi.min(self.sides[1].x.clone()))];
                more += more / 2;
            }
        }
        let mut below = vec![[0; 2]; levels.len()];
        for (side, x) in strip.into_iter().flatten().enumerate() {
            let (mut points, mut count) = (self.curve().points(context, &x.into())?, 0);
            for (y, below) in levels.iter().zip(&mut below) {
                // Two levels in one gap are equal, so the levels ascend.
                while count < points.len() && points[count].order_with(context, y)?.is_lt() {
                    count += 1;
                }
                below[side] = count;
            }
        }
        Ok(below)
    }

    /// A root of this multiplicity, which is above 1. It is singular just if the derivative in x vanishes too.
    ///
    /// A smooth point is a fold if the multiplicity is even, and has one arc on each side otherwise. By Teissier's
    /// lemma, each complex point adds its multiplicity less 1 to the order of the discriminant, and a singular point adds
    /// more. Those multiplicities less 1 add up to the degree of the gcd. So all points are smooth if the order equals that
    /// degree. If it does not, and the gcd has only one distinct root, that point is singular.
    fn repeated(
        &self,
        context: &Context,
        y: &Located,
        multiplicity: usize,
        arcs: Arcs,
        shared: Option<Shared>,
    ) -> Result<Point> {
        let looks_smooth =
            if multiplicity.is_multiple_of(2) { arcs == [2, 0] || arcs == [0, 2] } else { arcs == [1, 1] };
        let is_singular = match shared {
            _ if !looks_smooth => true,
            Some(shared) if shared.degree == Some(self.order) => false,
            Some(shared) if shared.is_single => true,
            _ => {
                let slope = sparse::derivative(context, &self.curve().f, 0)?;
                lifting::sign_at(context, &slope, &[&self.x.x, &y.number(context)?])?.is_eq()
            }
        };
        Ok(Point { arcs, repeated: Some(y.clone()), is_singular })
    }
}

/// A height in gap `k` of some roots.
fn level(roots: &[Located], k: usize) -> Rational {
    let [lo, hi] = around(roots, k).map(|y| y.map(|y| &y.root));
    order::between_roots(lo, hi)
}

fn difference(a: Arcs, b: Arcs) -> Arcs {
    [a[0] - b[0], a[1] - b[1]]
}
