//! The result of a search for complex roots.

use super::decimals::Decimals;
use super::doubles;
use super::enclosure::Enclosure;
use super::overlap::key;
use super::solution::{Root, Solution};
use crate::arith::environment;
use crate::control::{Context, Error, Options, Precision, Result, Statistics};
use rug::Rational;
use std::fmt;
use std::ops::Range;

/// Nanoseconds to give one root its key and its place in the order.
const ORDER_COST: usize = 100;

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
    pub(super) solution: Solution,
    order: Vec<Entry>,
    statistics: Statistics,
}

impl Disks {
    /// Refines as the options ask, and puts the disks in order.
    pub(super) fn new(context: &Context, mut solution: Solution) -> Result<Disks> {
        if let Some(precision) = context.options().precision {
            solution.refine(context, precision)?;
        }
        let order = order(context, &solution.roots, solution.is_real())?;
        Ok(Disks { solution, order, statistics: context.statistics() })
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
        environment::call(options, |context| self.narrow(context, 0..self.solution.roots.len(), precision))
    }

    /// The doubles nearest to the real and the imaginary part of root `index`, the even one in a tie.
    /// Past the range of doubles a part is infinite or +0.
    ///
    /// ```
    /// use rootiso::{Integer, Options};
    ///
    /// let options = Options::new();
    /// let disks = rootiso::isolate_complex(&[2, 0, 1].map(Integer::from), None, &options)?;
    /// assert_eq!(disks.to_f64(1, &options)?, [0.0, std::f64::consts::SQRT_2]);
    /// assert_eq!(disks.to_decimal(0, 5, &options)?, ["0.0000", "-1.4142"]);
    /// # Ok::<(), rootiso::Error>(())
    /// ```
    pub fn to_f64(&self, index: usize, options: &Options) -> Result<[f64; 2]> {
        let entry = self.entry(index)?;
        environment::call(options, |context| {
            let one = self.solution.subset(context, std::iter::once(entry.root as usize))?;
            Ok(entry.signed(doubles::to_f64(context, one)?[0]))
        })
    }

    /// [`Disks::to_f64`] for every root, in order. At high degree this is much faster than one at a time.
    pub fn to_f64_all(&self, options: &Options) -> Result<Vec<[f64; 2]>> {
        environment::call(options, |context| {
            let values =
                doubles::to_f64(context, self.solution.subset(context, 0..self.solution.roots.len())?)?;
            Ok(self.order.iter().map(|entry| entry.signed(values[entry.root as usize])).collect())
        })
    }

    /// The real and the imaginary part of root `index`, both correctly rounded at one decimal place, such
    /// as `-0.630` and `1.091`, or `2.50e+30` and `4e+28`. The larger part has `digits` significant digits.
    /// It has up to two more if a part is at or very near a tie. A part is a bare `0` only if it is proved
    /// to be zero.
    pub fn to_decimal(&self, index: usize, digits: usize, options: &Options) -> Result<[String; 2]> {
        let entry = self.entry(index)?;
        environment::call(options, |context| {
            let mut one = self.solution.subset(context, std::iter::once(entry.root as usize))?;
            Decimals::new(context, &mut one, digits)?.text(0, entry.mirrored)
        })
    }

    /// Every root as by [`Disks::to_decimal`], with its index. Roots that would look alike get as many
    /// more digits as tell them apart. They ascend by the real part as it is shown, and then by the
    /// imaginary part. The disks are left as narrow as that took.
    pub fn to_decimal_all(&mut self, digits: usize, options: &Options) -> Result<Vec<(usize, [String; 2])>> {
        environment::call(options, |context| {
            let mut solution = self.solution.subset(context, 0..self.solution.roots.len())?;
            let mut decimals = Decimals::new(context, &mut solution, digits)?;
            let entry = |&index: &usize| (self.order[index].root as usize, self.order[index].mirrored);
            let mut indices: Vec<usize> = (0..self.len()).collect();
            decimals.sort_apart(&mut indices, entry)?;
            let text = |index| Ok((index, decimals.text(entry(&index).0, entry(&index).1)?));
            let texts = indices.into_iter().map(text).collect::<Result<_>>()?;
            self.solution = solution;
            Ok(texts)
        })
    }

    fn entry(&self, index: usize) -> Result<Entry> {
        self.order.get(index).copied().ok_or_else(|| Error::out_of_range(index, self.len(), "disks"))
    }

    fn disk(&self, entry: Entry) -> Disk {
        let Root { disk, multiplicity, .. } = &self.solution.roots[entry.root as usize];
        let im = disk.centre.im.to_rational();
        Disk {
            re: disk.centre.re.to_rational(),
            is_real: im == 0 && (self.solution.is_real() || *disk == Enclosure::ORIGIN),
            im: if entry.mirrored { -im } else { im },
            radius: disk.radius().to_rational(),
            multiplicity: *multiplicity,
        }
    }

    fn narrow(&mut self, context: &Context, range: Range<usize>, precision: Precision) -> Result<()> {
        let mut narrowed = self.solution.subset(context, range.clone())?;
        narrowed.refine(context, precision)?;
        self.solution.roots[range].swap_with_slice(&mut narrowed.roots);
        Ok(())
    }
}

impl Entry {
    /// The parts of this entry, from those of its root.
    fn signed(self, [re, im]: [f64; 2]) -> [f64; 2] {
        [re, if self.mirrored { 0.0 - im } else { im }]
    }
}

fn order(context: &Context, roots: &[Root], real: bool) -> Result<Vec<Entry>> {
    let centre = |root: u32| &roots[root as usize].disk.centre;
    let keyed = |root| context.spend(ORDER_COST).map(|()| (key(&centre(root).re), root));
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
