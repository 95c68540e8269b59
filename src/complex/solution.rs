//! The roots of a polynomial, with what it takes to narrow their disks.

use super::enclosure::Enclosure;
use super::overlap::overlaps;
use super::polynomial::Polynomial;
use super::powers;
use super::refine::narrow_all;
use super::shifted;
use crate::control::{Context, Precision, Result};
use rug::Rational;
use std::sync::Arc;

/// The goal of a disk that may stay as it is.
pub const ANY_RADIUS: i64 = i64::MAX;
/// The bits by which disks that meet are narrowed at first.
const FIRST_PARTING_BITS: i64 = 16;
/// The bits by which a disk is narrowed at first if it is too wide to tell the size of its root.
const FIRST_SIZING_BITS: i64 = 32;
/// Nanoseconds to copy one root.
const COPY_COST: usize = 100;
/// The bytes that a disk and a root take besides their digits.
const DISK_BYTES: u64 = 112;
const ROOT_BYTES: u64 = 160;

/// One distinct root.
#[derive(Clone)]
pub struct Root {
    pub disk: Enclosure,
    pub multiplicity: usize,
    /// The index of its factor. The root at 0 has none, and is never narrowed.
    pub factor: u32,
    /// For a factor that was solved in another variable, the index of the root in that variable.
    pub source: u32,
    /// For a polynomial in `x^k`, which of the k-th roots it is.
    pub branch: u32,
}

/// A factor of the polynomial, in the form in which it was solved.
pub enum Factor {
    /// A polynomial whose roots are simple.
    Plain(Polynomial),
    /// A polynomial in `y = x^k`, and its roots in y.
    Powers(usize, Solution),
    /// A polynomial in `y = q x - p`, with the centre `p/q`, and its roots in y.
    Shifted(Rational, Solution),
}

/// The coprime factors of a polynomial, without its power of x.
pub struct Factors {
    pub list: Vec<Factor>,
    /// Their product, unless that is the only factor and is plain.
    pub whole: Option<Polynomial>,
}

/// Roots in disjoint disks. For real coefficients, only those on and above the real axis are listed.
#[derive(Clone)]
pub struct Solution {
    pub roots: Vec<Root>,
    pub factors: Arc<Factors>,
}

impl Root {
    pub fn new(disk: Enclosure, multiplicity: usize, factor: usize) -> Root {
        Root { disk, multiplicity, factor: factor as u32, source: 0, branch: 0 }
    }
}

impl Solution {
    /// The polynomial without its power of x.
    pub fn polynomial(&self) -> &Polynomial {
        match (&self.factors.whole, &self.factors.list[..]) {
            (Some(f), _) | (None, [Factor::Plain(f)]) => f,
            _ => unreachable!("a polynomial that was taken apart is kept whole too"),
        }
    }

    pub fn is_real(&self) -> bool {
        self.polynomial().is_real()
    }

    /// A copy of some of the roots, to narrow without changing these.
    pub fn subset(
        &self,
        context: &Context,
        indices: impl Iterator<Item = usize> + Clone,
    ) -> Result<Solution> {
        context.make_room(indices.clone().map(|i| ROOT_BYTES + self.roots[i].disk.digit_bytes()).sum())?;
        let copy = |i: usize| context.spend(COPY_COST).map(|()| self.roots[i].clone());
        Ok(Solution { roots: indices.map(copy).collect::<Result<_>>()?, factors: self.factors.clone() })
    }

    /// Narrows every disk until its diameter meets `precision`.
    pub fn refine(&mut self, context: &Context, precision: Precision) -> Result<()> {
        let mut gain = FIRST_SIZING_BITS;
        loop {
            let is_final = self.roots.iter().all(|root| root.disk.goal(precision).is_some());
            let goal = |root: &Root| root.disk.goal(precision).unwrap_or(root.disk.log_radius - gain);
            self.narrow(context, &self.roots.iter().map(goal).collect::<Vec<_>>())?;
            if is_final {
                return Ok(());
            }
            gain *= 2;
        }
    }

    /// Replaces disk i by one inside it whose radius is at most `2^goals[i]`. After a failure, every disk
    /// still holds its root.
    pub fn narrow(&mut self, context: &Context, goals: &[i64]) -> Result<()> {
        let mut open: Vec<(&mut Root, i64)> = Vec::new();
        for (root, &goal) in self.roots.iter_mut().zip(goals) {
            if root.disk.log_radius > goal && root.disk != Enclosure::ORIGIN {
                // A root is within half the radius of either centre, so an eighth of the radius nests.
                let goal = goal.min(root.disk.log_radius - 3);
                open.push((root, goal));
            }
        }
        let bytes = |(root, goal): &(&mut Root, i64)| (root.disk.centre.magnitude() - goal).max(0) as u64 / 4;
        let (total, most) = (open.iter().map(bytes).sum::<u64>(), open.iter().map(bytes).max().unwrap_or(0));
        context.reserve(DISK_BYTES * open.len() as u64 + total + 8 * most)?;
        open.sort_by_key(|(root, _)| (root.factor, root.source, root.branch));
        for group in open.chunk_by_mut(|a, b| a.0.factor == b.0.factor) {
            let narrower = match &self.factors.list[group[0].0.factor as usize] {
                Factor::Plain(f) => {
                    let requests: Vec<_> = group.iter().map(|(root, goal)| (&root.disk, *goal)).collect();
                    narrow_all(context, f, &requests)?
                }
                Factor::Powers(k, inner) => {
                    let wanted = group.iter().map(|(root, goal)| (root.source, root.branch, *goal));
                    inner.kth_roots(context, *k, &wanted.collect::<Vec<_>>())?
                }
                Factor::Shifted(centre, inner) => {
                    let wanted = group.iter().map(|(root, goal)| (root.source, *goal));
                    inner.shifted_back(context, centre, &wanted.collect::<Vec<_>>())?
                }
            };
            group.iter_mut().zip(narrower).for_each(|((root, _), disk)| root.disk = disk);
        }
        Ok(())
    }

    /// Disks around k-th roots of these roots. Each is asked for by the index of the root, the branch and
    /// log2 of the largest radius, in ascending order.
    pub fn kth_roots(
        &self,
        context: &Context,
        k: usize,
        wanted: &[(u32, u32, i64)],
    ) -> Result<Vec<Enclosure>> {
        let plan = |group: &[(u32, u32, i64)]| {
            let goal = group.iter().map(|request| request.2).min().unwrap_or(ANY_RADIUS);
            let branches = group.iter().map(|request| request.1).collect();
            powers::Plan::new(k, &self.roots[group[0].0 as usize].disk, self.is_real(), branches, goal)
        };
        let groups = || wanted.chunk_by(|a, b| a.0 == b.0);
        let plans: Vec<_> = groups().map(plan).collect();
        let sources: Vec<_> = groups().map(|group| group[0].0 as usize).collect();
        let mut sources = self.subset(context, sources.into_iter())?;
        sources.narrow(context, &plans.iter().map(powers::Plan::inner_goal).collect::<Vec<_>>())?;
        powers::disks(context, k, &plans, sources.roots.iter().map(|root| &root.disk.centre))
    }

    /// Disks around `(y + p)/q` for some of these roots y. Each is asked for by the index of the root and
    /// log2 of the largest radius.
    pub fn shifted_back(
        &self,
        context: &Context,
        centre: &Rational,
        wanted: &[(u32, i64)],
    ) -> Result<Vec<Enclosure>> {
        let mut sources = self.subset(context, wanted.iter().map(|request| request.0 as usize))?;
        let goals: Vec<_> = wanted.iter().map(|request| shifted::inner_goal(centre, request.1)).collect();
        sources.narrow(context, &goals)?;
        let disk =
            |(root, request): (&Root, &(u32, i64))| shifted::disk(context, centre, &root.disk, request.1);
        sources.roots.iter().zip(wanted).map(disk).collect()
    }

    /// Narrows disks that hold distinct roots until none meets another.
    pub fn separate(&mut self, context: &Context) -> Result<()> {
        let mut gain = FIRST_PARTING_BITS;
        loop {
            let pairs = overlaps(context, &self.roots.iter().map(|root| &root.disk).collect::<Vec<_>>())?;
            if pairs.is_empty() {
                return Ok(());
            }
            let mut goals = vec![ANY_RADIUS; self.roots.len()];
            let log_radius = |i: usize| self.roots[i].disk.log_radius;
            for (i, j) in pairs {
                let wider = if log_radius(i) > log_radius(j) { i } else { j };
                goals[wider] = log_radius(wider) - gain;
            }
            self.narrow(context, &goals)?;
            gain += gain / 2;
        }
    }
}
