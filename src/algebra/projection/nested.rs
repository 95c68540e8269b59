//! The values of sparse polynomials at all the points of a staircase, modulo a prime.
//!
//! Each term belongs to a *slot*, such as one power of the main variable in one polynomial, and the terms of a slot
//! are summed. The axes are given their values one after the other. Terms that then differ no more are merged, so
//! the later axes, which take many more values, have far fewer terms to work on.

use super::staircase::{Staircase, size};
use crate::algebra::basic::filled;
use crate::algebra::modular::{Field, Geometric, Residue};
use crate::algebra::sparse::{Row, sort};
use crate::control::{Context, Error, Result};

/// The terms before one axis is given its value.
struct Level {
    exponents: Vec<u32>,
    /// Where each run of terms ends that becomes one term of the next level.
    ends: Vec<u32>,
    degree: u32,
}

/// The way in which given terms merge. It does not depend on their coefficients.
pub struct Nested {
    levels: Vec<Level>,
    /// For each given term, the term of the first level that it is part of.
    first: Vec<u32>,
    /// The slot of each term that is left after the last level.
    last: Vec<u32>,
    slots: usize,
}

/// What is known of the given terms before they are sorted.
pub struct Extent {
    pub terms: usize,
    pub slots: usize,
    /// The degree on each axis.
    pub degrees: Row,
    /// The total degree on the axes.
    pub total: u64,
}

impl Extent {
    /// Estimated nanoseconds to find the values at every point, or infinity if the terms cannot be nested.
    pub fn cost(&self, staircase: &Staircase) -> f64 {
        if self.key_bits() > 64 || self.terms > u32::MAX as usize {
            return f64::INFINITY;
        }
        let level = |axis: usize| {
            let terms =
                |axis| (self.slots as f64 * size(&self.degrees[axis..], self.total)).min(self.terms as f64);
            let each = terms(axis) + 3.0 * terms(axis + 1) + 2.0 * f64::from(self.degrees[axis]);
            size(&staircase.degrees[..=axis], staircase.total) * each
        };
        (0..self.degrees.len()).map(level).sum::<f64>() + 10.0 * self.terms as f64
    }

    fn key_bits(&self) -> u32 {
        self.degrees.iter().map(|&degree| width(degree.into())).sum::<u32>() + width(self.slots as u64)
    }
}

fn width(largest: u64) -> u32 {
    u64::BITS - largest.leading_zeros()
}

impl Nested {
    /// `terms` has the slot and the exponents of each term, and `axes` the variable of each axis.
    pub fn new<'a>(
        context: &Context,
        extent: &Extent,
        axes: &[usize],
        terms: impl Iterator<Item = (u32, &'a [u32])>,
    ) -> Result<Nested> {
        if extent.key_bits() > 64 {
            return Err(Error::Limit("the degrees are too high for a dense method".into()));
        }
        context.reserve(extent.terms as u64 * (32 + 8 * axes.len() as u64))?;
        let widths: Row = extent.degrees.iter().map(|&degree| width(degree.into())).collect();
        let mut keyed = Vec::with_capacity(extent.terms);
        for ((slot, row), term) in terms.zip(0u32..) {
            context.spend(5 + 2 * axes.len())?;
            let append = |key: u64, (&v, &width): (&usize, &u32)| key << width | u64::from(row[v]);
            keyed.push((axes.iter().zip(&widths).rfold(slot.into(), append), term));
        }
        sort(context, &mut keyed, |a, b| b.0.cmp(&a.0))?;
        let (mut first, mut keys) = (filled(context, keyed.len(), 0)?, Vec::with_capacity(keyed.len()));
        for run in keyed.chunk_by(|a, b| a.0 == b.0) {
            context.spend(4 * run.len())?;
            run.iter().for_each(|&(_, term)| first[term as usize] = keys.len() as u32);
            keys.push(run[0].0);
        }
        let mut levels = Vec::with_capacity(axes.len());
        for (&width, &degree) in widths.iter().zip(&extent.degrees) {
            context.spend(4 * keys.len())?;
            let exponents = keys.iter().map(|key| (key & ((1 << width) - 1)) as u32).collect();
            keys.iter_mut().for_each(|key| *key >>= width);
            let ends = (1..=keys.len()).filter(|&end| keys.get(end) != Some(&keys[end - 1]));
            levels.push(Level { exponents, ends: ends.map(|end| end as u32).collect(), degree });
            keys.dedup();
        }
        Ok(Nested {
            levels,
            first,
            last: keys.into_iter().map(|slot| slot as u32).collect(),
            slots: extent.slots,
        })
    }

    /// Shows `visit` the sum of each slot at each point, in the order of the points, for as long as it gives true.
    /// It may overwrite the sums. The result tells whether every point was visited.
    pub fn evaluate(
        &self,
        context: &Context,
        field: Field,
        staircase: &Staircase,
        coefficients: impl Iterator<Item = Residue>,
        mut visit: impl FnMut(&mut [Residue]) -> Result<bool>,
    ) -> Result<bool> {
        let zeros = |len: usize| filled(context, len, Residue::ZERO);
        let mut terms = zeros(self.levels.first().map_or(self.last.len(), |level| level.exponents.len()))?;
        for (c, &term) in coefficients.zip(&self.first) {
            context.spend(4)?;
            terms[term as usize] = field.add(terms[term as usize], c);
        }
        let work = |level: &Level| {
            Ok(Work { powers: zeros(level.degree as usize + 1)?, merged: zeros(level.ends.len())? })
        };
        let mut work = self.levels.iter().map(work).collect::<Result<Vec<_>>>()?;
        let longest = work.iter().map(|work| work.powers.len()).max().unwrap_or(0);
        let (ratios, mut sums) =
            (field.powers(Geometric::ratio(field)).take(longest).collect(), zeros(self.slots)?);
        let mut leaf = |terms: &[Residue]| {
            context.spend(5 + self.slots)?;
            sums.fill(Residue::ZERO);
            self.last.iter().zip(terms).for_each(|(&slot, &sum)| sums[slot as usize] = sum);
            visit(&mut sums)
        };
        let walk = Walk { context, field, levels: &self.levels, degrees: &staircase.degrees, ratios };
        walk.descend(0, staircase.total, &terms, &mut work, &mut leaf)
    }
}

/// The working space of one level.
struct Work {
    /// The powers of the axis's current value.
    powers: Vec<Residue>,
    merged: Vec<Residue>,
}

struct Walk<'a> {
    context: &'a Context<'a>,
    field: Field,
    levels: &'a [Level],
    degrees: &'a [u32],
    /// The powers of the ratio of the points.
    ratios: Vec<Residue>,
}

impl Walk<'_> {
    /// Visits the points whose exponents from `axis` on add up to at most `total`. The recursion is as deep as
    /// there are axes.
    fn descend(
        &self,
        axis: usize,
        total: u64,
        terms: &[Residue],
        work: &mut [Work],
        leaf: &mut impl FnMut(&[Residue]) -> Result<bool>,
    ) -> Result<bool> {
        let Some((Work { powers, merged }, deeper)) = work.split_first_mut() else { return leaf(terms) };
        let (field, level) = (self.field, &self.levels[axis]);
        powers.fill(field.one());
        for step in 0..=total.min(self.degrees[axis].into()) {
            if step > 0 {
                powers.iter_mut().zip(&self.ratios).for_each(|(x, &y)| *x = field.mul(*x, y));
            }
            self.context.spend(10 + terms.len() + 3 * merged.len() + 2 * powers.len())?;
            let mut start = 0;
            for (sum, &end) in merged.iter_mut().zip(&level.ends) {
                let run = std::mem::replace(&mut start, end as usize)..end as usize;
                *sum = field.gather(&terms[run.clone()], &level.exponents[run], powers);
            }
            if !self.descend(axis + 1, total - step, merged, deeper, leaf)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
