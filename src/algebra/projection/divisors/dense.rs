//! Dense interpolation of a target, on a staircase that images in other directions bound.

use super::super::nested::{Extent, Nested};
use super::super::staircase::{Points, Staircase};
use super::direction::{Layout, degrees};
use super::images::{Coefficients, Sample, Shape, Support, Target, divisors};
use crate::algebra::basic::filled;
use crate::algebra::modular::Residue;
use crate::algebra::sparse::{MPoly, Row};
use crate::control::{Context, Result};
use smallvec::SmallVec;

type Exponents = SmallVec<[i64; 8]>;

/// What an image in one direction shows. It is a guess, since the point or the prime may be unlucky.
struct Probe {
    /// The span of each divisor of the shape.
    divisors: SmallVec<[u64; 4]>,
    /// The lowest power and the span of each polynomial.
    polys: SmallVec<[(u64, u64); 2]>,
}

impl Probe {
    fn new(context: &Context, sample: &Sample, shape: &Shape, layout: &Layout) -> Result<Probe> {
        let found = divisors(context, sample.field, layout, &sample.sums(context, layout)?)?;
        let span = |&(_, power): &(usize, usize)| {
            found.iter().find(|g| g.1 == power).map_or(0, |g| g.0.len() as u64 - 1)
        };
        let polys = layout.bottoms.iter().zip(&layout.lens).map(|(&low, &len)| (low as u64, len as u64 - 1));
        Ok(Probe { divisors: shape.divisors.iter().map(span).collect(), polys: polys.collect() })
    }

    /// A bound on the degree of part `k` of a target.
    fn degree(&self, shape: &Shape, target: Target, k: usize) -> u64 {
        match target {
            Target::Divisors => {
                let low = self.polys.iter().map(|poly| poly.0).fold(u64::MAX, u64::min);
                self.divisors[k] + low / shape.divisors[k].1 as u64
            }
            Target::Cofactor(poly) => {
                (self.polys[poly].0 + self.polys[poly].1).saturating_sub(self.divisors[0])
            }
        }
    }
}

/// A target with the monomials that it may have.
pub struct Plan {
    pub target: Target,
    /// Estimated nanoseconds for one prime.
    pub cost: f64,
    axes: SmallVec<[usize; 8]>,
    staircase: Staircase,
    extent: Extent,
    /// The lowest exponent of each part on each axis.
    lowest: SmallVec<[Exponents; 2]>,
}

impl Plan {
    /// The plan for the target with the lowest cost.
    pub fn new(context: &Context, polys: &[&MPoly], sample: &Sample, shape: &Shape) -> Result<Plan> {
        let (degrees, pivot) = (degrees(polys), shape.direction.pivot);
        let mut probes = Vec::with_capacity(degrees.len());
        for v in (0..degrees.len()).filter(|&v| v != pivot && degrees[v] > 0) {
            probes.push((
                v,
                Probe::new(context, sample, shape, &Layout::new(context, polys, |row| row[v].into())?)?,
            ));
        }
        let others = |row: &[u32]| row.iter().map(|&e| i64::from(e)).sum::<i64>() - i64::from(row[pivot]);
        let total = match probes.len() {
            1 => None,
            _ => Some(Probe::new(context, sample, shape, &Layout::new(context, polys, others)?)?),
        };
        let total = total.as_ref().unwrap_or(&probes[0].1);
        let plan = |target| Plan::for_target(polys, shape, target, &probes, total);
        let cheaper =
            |best: Plan, &target| Some(plan(target)).filter(|plan| plan.cost < best.cost).unwrap_or(best);
        Ok(shape.targets()[1..].iter().fold(plan(Target::Divisors), cheaper))
    }

    /// A monic image is the divisor over its top term, and a cofactor's image has that term as a factor. The term's
    /// exponent is not known, but neither it nor its distance from the divisor's degree exceeds the anchor's.
    fn for_target(
        polys: &[&MPoly],
        shape: &Shape,
        target: Target,
        probes: &[(usize, Probe)],
        total: &Probe,
    ) -> Plan {
        let (top, anchor) = (shape.direction.top(polys), polys[shape.direction.anchor.0]);
        let parts = shape.parts(target);
        let (mut axes, mut extents) = (SmallVec::new(), Row::new());
        let mut lowest: SmallVec<[Exponents; 2]> = parts.iter().map(|_| Exponents::new()).collect();
        let mut totals: SmallVec<[u64; 4]> =
            (0..parts.len()).map(|k| total.degree(shape, target, k)).collect();
        for (v, probe) in probes {
            let mut extent = 0;
            for (k, &(_, power)) in parts.iter().enumerate() {
                let (own, power) = (probe.divisors[k], power as u64);
                let most = own.min(u64::from(top[*v]) / power);
                let least = own.saturating_sub(u64::from(anchor.degrees()[*v] - top[*v]) / power).min(most);
                lowest[k].push(if target == Target::Divisors { -(most as i64) } else { least as i64 });
                extent = extent.max(probe.degree(shape, target, k) + most - least);
                totals[k] += most - least;
            }
            if extent == 0 {
                lowest.iter_mut().for_each(|lowest| lowest.truncate(axes.len()));
            } else {
                axes.push(*v);
                extents.push(extent as u32);
            }
        }
        let staircase = Staircase { degrees: extents, total: totals.into_iter().fold(0, u64::max) };
        let degrees = degrees(polys);
        let extent = Extent {
            terms: shape.direction.layout.slots.len(),
            slots: shape.direction.layout.len(),
            degrees: axes.iter().map(|&v: &usize| degrees[v]).collect(),
            total: total.polys.iter().map(|(low, span)| low + span).fold(0, u64::max),
        };
        let cost = extent.cost(&staircase)
            + staircase.size() * shape.cost()
            + shape.width(target) as f64 * staircase.cost();
        Plan { target, cost, axes, staircase, extent, lowest }
    }
}

/// A plan that is ready for any prime.
pub struct Dense {
    pub plan: Plan,
    points: Points,
    nested: Nested,
}

impl Dense {
    pub fn new(context: &Context, polys: &[&MPoly], shape: &Shape, plan: Plan) -> Result<Dense> {
        context.reserve((8.0 * plan.staircase.size() * shape.width(plan.target) as f64) as u64)?;
        let terms = shape.direction.layout.slots.iter().copied().zip(polys.iter().flat_map(|f| f.rows()));
        let nested = Nested::new(context, &plan.extent, &plan.axes, terms)?;
        Ok(Dense { points: Points::new(context, plan.staircase.clone())?, nested, plan })
    }

    /// The parts of the target modulo one prime, unless some image has another shape.
    pub fn interpolate(
        &self,
        context: &Context,
        sample: &Sample,
        shape: &Shape,
    ) -> Result<Option<(Vec<Support>, Coefficients)>> {
        let (field, Plan { target, staircase, .. }, len) = (sample.field, &self.plan, self.points.len());
        let mut values = filled(context, len * shape.width(*target), Residue::ZERO)?;
        let (mut columns, mut point) = (Vec::new(), 0);
        let is_whole =
            self.nested.evaluate(context, field, staircase, sample.values.iter().copied(), |sums| {
                let has_shape = shape.columns(context, field, sums, &[*target], &mut columns)?;
                values[point..].iter_mut().step_by(len).zip(&columns).for_each(|(value, &c)| *value = c);
                point += 1;
                Ok(has_shape)
            })?;
        if !is_whole {
            return Ok(None);
        }
        let (tables, mut rest) = (self.points.tables(context, field)?, &mut values[..]);
        let mut found = (Vec::new(), Vec::new());
        for ((width, _), lowest) in shape.parts(*target).into_iter().zip(&self.plan.lowest) {
            let own;
            (own, rest) = rest.split_at_mut(width * len);
            self.points.interpolate(context, (field, &tables), own, lowest)?;
            let (support, coefficients) = self.terms(context, own, sample.point.len())?;
            found.0.push(support);
            found.1.push(coefficients);
        }
        Ok(Some(found))
    }

    /// The terms of one part that are not zero.
    fn terms(
        &self,
        context: &Context,
        dense: &[Residue],
        variables: usize,
    ) -> Result<(Support, Vec<Residue>)> {
        let count = dense.iter().filter(|c| !c.is_zero()).count();
        context.reserve(count as u64 * (12 + 8 * variables as u64))?;
        let mut support =
            Support { columns: Vec::with_capacity(count), exponents: vec![0; count * variables] };
        let (mut coefficients, mut rows) =
            (Vec::with_capacity(count), support.exponents.chunks_mut(variables));
        for (dense, column) in dense.chunks(self.points.len()).zip(0..) {
            context.spend(4 * dense.len())?;
            for ((point, &c), row) in dense.iter().enumerate().filter(|(_, c)| !c.is_zero()).zip(&mut rows) {
                self.plan
                    .axes
                    .iter()
                    .zip(self.points.exponents(point))
                    .for_each(|(&v, &e)| row[v] = e.into());
                support.columns.push(column);
                coefficients.push(c);
            }
        }
        Ok((support, coefficients))
    }
}
