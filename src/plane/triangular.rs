//! Solves one variable after the other.
//!
//! The *level* of a polynomial is its last variable. Mostly an equation of the next level leaves that variable finitely
//! many values. Where none does, Lazard's projection of the later equations cuts its range into points and open
//! intervals. Solutions lie above every point of such an interval or above none, so one sample tells whether there are
//! infinitely many.

use super::bounds::Range;
use super::{order, search};
use crate::algebra::projection;
use crate::algebra::sparse::{self, MPoly, Terms, zero_row};
use crate::algebraic::{Algebraic, Memo, lifting};
use crate::control::{Context, Error, Result};
use crate::real::Roots;

pub type Point = Vec<Algebraic>;

pub struct Lifter<'a> {
    /// None of them is constant.
    equations: &'a [MPoly],
    ranges: &'a [Range],
    /// By level: the projection of the equations and of the box, from all later levels.
    projections: Memo<usize, Vec<MPoly>>,
}

fn level(f: &MPoly) -> Option<usize> {
    f.occurring().next_back()
}

fn numbers(context: &Context, roots: &Roots) -> Result<Vec<Algebraic>> {
    (0..roots.len()).map(|k| Algebraic::of_root(context, roots, k)).collect()
}

/// Whether all the polynomials vanish at the point.
pub fn all_vanish<'a>(
    context: &Context,
    polys: impl IntoIterator<Item = &'a MPoly>,
    point: &[Algebraic],
) -> Result<bool> {
    for f in polys {
        if lifting::sign_at(context, f, &Vec::from_iter(point))?.is_ne() {
            return Ok(false);
        }
    }
    Ok(true)
}

impl<'a> Lifter<'a> {
    pub fn new(equations: &'a [MPoly], ranges: &'a [Range]) -> Lifter<'a> {
        Lifter { equations, ranges, projections: Memo::default() }
    }

    /// All the solutions above `start`, in lexicographic order. The equations of its levels hold there.
    pub fn solve(&self, context: &Context, start: Point) -> Result<Vec<Point>> {
        // With each point: whether it stands for infinitely many.
        let (mut pending, mut found) = (vec![(start, false)], Vec::new());
        while let Some((point, is_sample)) = pending.pop() {
            context.reserve(((found.len() + pending.len()) * (500 + 16 * self.ranges.len())) as u64)?;
            if point.len() < self.ranges.len() {
                let next = self.next(context, &point)?.into_iter().rev();
                pending.extend(next.map(|(x, is_open)| ([&point[..], &[x]].concat(), is_sample || is_open)));
            } else if is_sample {
                return Err(Error::Infinite("the system has infinitely many real solutions".into()));
            } else {
                found.push(point);
            }
        }
        Ok(found)
    }

    /// The values to try for the next variable, each with whether it stands for an open interval.
    fn next(&self, context: &Context, point: &[Algebraic]) -> Result<Vec<(Algebraic, bool)>> {
        let (v, at) = (point.len(), Vec::from_iter(point));
        let mut equations = self.equations.iter().filter(|f| level(f) == Some(v));
        while let Some(f) = equations.next() {
            let roots = match search::within(context, &self.ranges[v], false, |context| {
                lifting::isolate_at(context, f, &at)
            }) {
                Err(Error::ZeroPolynomial) => continue,
                roots => roots?,
            };
            let mut values = Vec::new();
            for x in numbers(context, &roots)? {
                if all_vanish(context, equations.clone(), &[point, std::slice::from_ref(&x)].concat())? {
                    values.push((x, false));
                }
            }
            return Ok(values);
        }
        let mut cuts: Vec<_> = self.ranges[v].iter().flatten().cloned().map(Algebraic::from).collect();
        for f in self.projection(context, v)?.iter().filter(|f| level(f) == Some(v)) {
            let (roots, _) = search::within(context, &self.ranges[v], false, |context| {
                lifting::isolate_lazard(context, f, &at)
            })?;
            cuts.extend(numbers(context, &roots)?);
        }
        let cuts = order::sorted(context, cuts, |a, b| a.order(context, b))?;
        let [lo, hi] = self.ranges[v].each_ref().map(|end| usize::from(end.is_some()));
        let samples = (lo..cuts.len() + 1 - hi).map(|gap| {
            let [lo, hi] = order::around(&cuts, gap);
            Ok((order::between(context, lo, hi)?.into(), true))
        });
        // A sample gives no solution or ends the search, so the samples come first.
        samples.chain(cuts.iter().map(|x| Ok((x.clone(), false)))).collect()
    }

    fn projection(&self, context: &Context, v: usize) -> Result<std::sync::Arc<Vec<MPoly>>> {
        let mut polys = std::sync::Arc::new(Vec::new());
        for later in (v + 1..self.ranges.len()).rev() {
            polys =
                self.projections.get(context, later - 1, |context| self.project(context, &polys, later))?;
        }
        Ok(polys)
    }

    /// Eliminates variable `v` from `polys`, from the equations of that level and from the faces of the box.
    fn project(&self, context: &Context, polys: &[MPoly], v: usize) -> Result<Vec<MPoly>> {
        let (mut faces, variables) = (Vec::new(), self.ranges.len());
        for end in self.ranges[v].iter().flatten() {
            let (mut face, mut row) = (Terms::new(variables)?, zero_row(variables));
            face.add(context, -end.numer().clone(), &row)?;
            row[v] = 1;
            face.add(context, end.denom().clone(), &row)?;
            faces.push(face.sum(context)?);
        }
        let (mut below, mut own) = (Vec::new(), Vec::new());
        for f in polys.iter().chain(&faces).chain(self.equations.iter().filter(|f| level(f) == Some(v))) {
            below.push(projection::content(context, f, v)?);
            own.push(projection::primitive_part(context, f, v)?);
        }
        let basis = projection::coprime_basis(context, &Vec::from_iter(&own))?;
        for (k, f) in basis.iter().enumerate() {
            let mut coefficients = sparse::coefficients(context, f, v)?.into_iter().map(|(_, c)| c);
            below.extend([coefficients.next(), coefficients.next_back()].into_iter().flatten());
            below.push(projection::discriminant(context, f, v)?);
            for g in &basis[..k] {
                below.push(projection::resultant(context, f, g, v)?);
            }
        }
        below.retain(|f| !f.is_constant());
        Ok(below)
    }
}
