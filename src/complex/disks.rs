//! The result of a search for complex roots.

use super::chord;
use super::enclosure::{Enclosure, Root};
use super::newton::refine;
use super::overlap::key;
use super::polynomial::Polynomial;
use crate::arith::{environment, multiplication_cost};
use crate::control::{Context, Error, Options, Precision, Result, Statistics};
use rug::Rational;
use std::fmt;
use std::sync::Arc;

/// A closed disk that holds one distinct root. Its centre and its radius are dyadic numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disk {
    /// The real part of the centre.
    pub re: Rational,
    /// The imaginary part of the centre.
    pub im: Rational,
    /// The radius. If it is zero, the centre is the root.
    pub radius: Rational,
    /// The multiplicity of the root.
    pub multiplicity: usize,
    /// Whether the root is proved to be real, in which case `im` is zero. For real coefficients, every
    /// other root is proved not to be: its disk is clear of the real axis.
    pub is_real: bool,
}

/// A place in the order: a root, or its mirror image.
#[derive(Clone, Copy)]
struct Entry {
    root: u32,
    mirrored: bool,
}

/// The distinct complex roots of a polynomial, in disjoint closed disks.
///
/// They ascend by the real part of the centre, and then by its imaginary part. Later refinement moves the
/// centres, but keeps every root at its index and every disk inside the one that it replaces. For real
/// coefficients, the mirror image of each disk in the real axis is one of the disks.
///
/// The methods that take [`Options`] use its threads, timeout, cancel flag, progress callback and
/// limits. When one fails, the disks are as they were.
///
/// ```
/// use rootiso::{Integer, Options, Precision};
///
/// // x^3 - 2
/// let options = Options::new();
/// let mut disks = rootiso::isolate_complex(&[-2, 0, 0, 1].map(Integer::from), None, &options)?;
/// assert_eq!(disks.iter().map(|disk| disk.is_real).collect::<Vec<_>>(), [false, false, true]);
///
/// disks.refine(0, Precision::Absolute(200), &options)?;
/// assert!(disks.get(0)?.radius << 201 <= 1);
/// assert_eq!(disks.get(0)?.im, -disks.get(1)?.im);
/// # Ok::<(), rootiso::Error>(())
/// ```
#[derive(Clone)]
pub struct Disks {
    factors: Arc<[Polynomial]>,
    /// For real coefficients, only those on and above the real axis.
    roots: Vec<Root>,
    order: Vec<Entry>,
    real: bool,
    statistics: Statistics,
}

impl Disks {
    /// Refines as the options ask, and puts the disks in order.
    pub(super) fn new(
        context: &Context,
        factors: Vec<Polynomial>,
        roots: Vec<Root>,
        real: bool,
    ) -> Result<Disks> {
        let statistics = Statistics::default();
        let mut disks = Disks { factors: factors.into(), roots, order: Vec::new(), real, statistics };
        if let Some(precision) = context.options().precision {
            disks.narrow(context, 0..disks.roots.len(), precision)?;
        }
        disks.order = order(context, &disks.roots, real)?;
        disks.statistics = context.statistics();
        Ok(disks)
    }

    /// The number of distinct roots.
    pub fn len(&self) -> usize {
        self.order.len()
    }

    /// Whether there is no root.
    pub fn is_empty(&self) -> bool {
        self.order.is_empty()
    }

    /// The disk of root `index`.
    pub fn get(&self, index: usize) -> Result<Disk> {
        self.entry(index).map(|entry| self.disk(entry))
    }

    /// The disks, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Disk> + DoubleEndedIterator {
        self.order.iter().map(|&entry| self.disk(entry))
    }

    /// What the call that made this result did. Its nodes are the sectors that were examined and the
    /// evaluations of Aberth's iteration, and its depth is the rounds of that iteration.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// Narrows the disk of root `index`, and its mirror image for real coefficients, until its diameter
    /// meets `precision`.
    pub fn refine(&mut self, index: usize, precision: Precision, options: &Options) -> Result<()> {
        precision.check()?;
        let root = self.entry(index)?.root as usize;
        environment::call(options, |context| self.narrow(context, root..root + 1, precision))
    }

    /// Narrows every disk until its diameter meets `precision`.
    pub fn refine_all(&mut self, precision: Precision, options: &Options) -> Result<()> {
        precision.check()?;
        environment::call(options, |context| self.narrow(context, 0..self.roots.len(), precision))
    }

    fn entry(&self, index: usize) -> Result<Entry> {
        let out_of_range = || format!("the index {index} is out of range: there are {} disks", self.len());
        self.order.get(index).copied().ok_or_else(|| Error::InvalidArgument(out_of_range()))
    }

    fn disk(&self, entry: Entry) -> Disk {
        let Root { disk, multiplicity, .. } = &self.roots[entry.root as usize];
        let im = disk.centre.im.to_rational();
        Disk {
            re: disk.centre.re.to_rational(),
            is_real: im == 0 && (self.real || *disk == Enclosure::ORIGIN),
            im: if entry.mirrored { -im } else { im },
            radius: disk.radius().to_rational(),
            multiplicity: *multiplicity,
        }
    }

    fn narrow(
        &mut self,
        context: &Context,
        range: std::ops::Range<usize>,
        precision: Precision,
    ) -> Result<()> {
        let (Precision::Absolute(bits) | Precision::Relative(bits)) = precision;
        let (roots, factors) = (&mut self.roots[range], &self.factors);
        context.reserve((roots.len() as u64).saturating_mul(128 + bits / 4) + 2 * bits)?;
        let degree = factors.iter().map(Polynomial::degree).max().unwrap_or(0);
        let each = degree.saturating_mul(8 * multiplication_cost(bits as i64, bits as i64) + 500);
        let work =
            if factors.iter().all(Polynomial::is_exact) { each.saturating_mul(roots.len()) } else { 0 };
        let disks = chord::narrow_all(context, factors, roots, precision)?;
        context.begin_phase();
        let narrowed = context.map(roots.iter().zip(disks), work, |context, (root, mut disk)| {
            if disk != Enclosure::ORIGIN {
                refine(context, &factors[root.factor], &mut disk, precision)?;
            }
            context.advance(1.0 / roots.len() as f64);
            Ok(disk)
        })?;
        roots.iter_mut().zip(narrowed).for_each(|(root, disk)| root.disk = disk);
        Ok(())
    }
}

fn order(context: &Context, roots: &[Root], real: bool) -> Result<Vec<Entry>> {
    let centre = |root: u32| &roots[root as usize].disk.centre;
    let keyed = |root| context.spend(100).map(|()| (key(&centre(root).re), root));
    let mut keys = (0..roots.len() as u32).map(keyed).collect::<Result<Vec<_>>>()?;
    let exactly =
        |a: u32, b: u32| centre(a).re.cmp(&centre(b).re).then_with(|| centre(a).im.cmp(&centre(b).im));
    keys.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| exactly(a.1, b.1)));
    let mut order = Vec::new();
    for column in keys.chunk_by(|a, b| a.0 == b.0 && centre(a.1).re == centre(b.1).re) {
        let below = column.iter().rev().filter(|&&(_, root)| roots[root as usize].disk.weight(real) == 2);
        order.extend(below.map(|&(_, root)| Entry { root, mirrored: true }));
        order.extend(column.iter().map(|&(_, root)| Entry { root, mirrored: false }));
    }
    Ok(order)
}

impl fmt::Debug for Disks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
