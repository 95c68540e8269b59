//! The result of a search for real roots.

use super::packed::Packed;
use super::refine::{recognise, refine};
use super::root::{Place, Root, RootList};
use super::rounding;
use crate::arith::{Estimate, environment};
use crate::control::{Context, Error, Options, Precision, Result, Statistics};
use crate::source::{Function, Integers, Source};
use rug::Rational;
use std::fmt;
use std::sync::Arc;

/// A closed interval that holds one distinct root. Either `lo == hi` is the root, or the root is
/// strictly inside and both ends are dyadic numbers that are not roots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interval {
    /// The lower end.
    pub lo: Rational,
    /// The upper end.
    pub hi: Rational,
    /// The multiplicity of the root.
    pub multiplicity: usize,
}

/// The polynomials of which the roots are simple roots, kept for refinement.
///
/// A search proves only that the real roots in its interval are simple. Such a polynomial may still have
/// repeated roots that are complex or outside the interval, so none is known to be square-free.
#[derive(Clone)]
pub(super) enum Factors {
    One(Packed),
    Several(Vec<Arc<dyn Source>>),
}

/// The distinct real roots of a polynomial, in ascending and strictly disjoint intervals.
///
/// The methods that take [`Options`] use its threads, timeout, cancel flag, progress callback and
/// limits. When one fails, the roots are as they were.
///
/// ```
/// use rootiso::{Integer, Options, Precision};
///
/// let options = Options::new();
/// let mut roots = rootiso::isolate(&[-2, 0, 1].map(Integer::from), &options)?;
/// assert_eq!(roots.to_f64(1, &options)?, std::f64::consts::SQRT_2);
/// assert_eq!(roots.to_decimal(0, 20, &options)?, "-1.4142135623730950488");
///
/// roots.refine(1, Precision::Absolute(200), &options)?;
/// let root = roots.get(1)?;
/// assert!((root.hi - root.lo) << 200 <= 1);
/// # Ok::<(), rootiso::Error>(())
/// ```
#[derive(Clone)]
pub struct Roots {
    pub(super) roots: RootList,
    pub(super) factors: Factors,
    pub(super) statistics: Statistics,
}

/// The factors of a result, ready to be evaluated.
pub(super) struct Functions(Vec<(Arc<dyn Source>, Vec<Estimate>)>);

impl Functions {
    pub fn new(sources: impl IntoIterator<Item = Arc<dyn Source>>) -> Functions {
        Functions(
            sources.into_iter().map(|source| (source.clone(), Function::estimates_of(&*source))).collect(),
        )
    }

    pub fn of(&self, root: &Root) -> Function<'_> {
        let (source, estimates) = &self.0[root.factor as usize];
        Function::new(&**source, estimates)
    }
}

impl Roots {
    #[inline]
    #[allow(dead_code)]
    pub(super) fn new(roots: RootList, factors: Factors, statistics: Statistics) -> Roots {
        Roots { roots, factors, statistics }
    }

    /// The number of distinct roots.
    pub fn len(&self) -> usize {
        self.roots.len()
    }

    /// Whether there is no root.
    pub fn is_empty(&self) -> bool {
        self.roots.is_empty()
    }

    /// The interval of root `index`.
    pub fn get(&self, index: usize) -> Result<Interval> {
        self.root(index).map(interval)
    }

    /// The intervals, in ascending order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Interval> + DoubleEndedIterator {
        self.roots.iter().map(interval)
    }

    /// What the call that made this result did.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// Narrows the interval of root `index` to `precision`.
    pub fn refine(&mut self, index: usize, precision: Precision, options: &Options) -> Result<()> {
        precision.check()?;
        self.roots[index] = self.with_root(index, options, |context, f, mut root| {
            refine(context, f, &mut root, precision).map(|()| root)
        })?;
        Ok(())
    }

    /// Narrows every interval to `precision`.
    pub fn refine_all(&mut self, precision: Precision, options: &Options) -> Result<()> {
        precision.check()?;
        environment::call(options, |context| self.polish(context, false, Some(precision)))
    }

    /// The double nearest to root `index`, the even one in a tie. Past the range of doubles it is
    /// infinite or zero.
    pub fn to_f64(&self, index: usize, options: &Options) -> Result<f64> {
        self.with_root(index, options, rounding::to_f64)
    }

    /// Root `index` correctly rounded to `digits` significant decimal digits, such as `-1.4142`,
    /// `0.00125` or `6.02e+23`. Zero is `0`.
    pub fn to_decimal(&self, index: usize, digits: usize, options: &Options) -> Result<String> {
        self.with_root(index, options, |context, f, root| rounding::to_decimal(context, f, root, digits))
    }

    pub(crate) fn root(&self, index: usize) -> Result<&Root> {
        self.roots.get(index).ok_or_else(|| Error::out_of_range(index, self.len(), "roots"))
    }

    /// The polynomial of which `root`, unless it is 0, is a simple root. Its other roots may be repeated.
    pub(crate) fn source_of(&self, root: &Root) -> Arc<dyn Source> {
        match &self.factors {
            Factors::One(packed) => Arc::new(Integers::new(packed.unpack())),
            Factors::Several(sources) => sources[root.factor as usize].clone(),
        }
    }

    fn with_root<T>(
        &self,
        index: usize,
        options: &Options,
        body: impl FnOnce(&Context, Function, Root) -> Result<T>,
    ) -> Result<T> {
        let root = self.root(index)?.clone();
        environment::call(options, |context| {
            let source = self.source_of(&root);
            body(context, Function::new(&*source, &Function::estimates_of(&*source)), root)
        })
    }

    fn functions(&self) -> Functions {
        match &self.factors {
            Factors::One(_) => Functions::new(self.roots.first().map(|root| self.source_of(root))),
            Factors::Several(sources) => Functions::new(sources.iter().cloned()),
        }
    }

    /// Recognises rational roots and refines, as far as each is asked for.
    pub(crate) fn polish(
        &mut self,
        context: &Context,
        rationals: bool,
        precision: Option<Precision>,
    ) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let (functions, len) = (self.functions(), self.len());
        // The roots of an even factor mirror each other, so only the upper one of a pair is worked on.
        let mirrors = |i: usize| {
            let (mut root, twin) = (self.roots[i].clone(), &self.roots[len - 1 - i]);
            root.reflect();
            let is_even = || functions.of(twin).estimates.iter().skip(1).step_by(2).all(Estimate::is_zero);
            2 * i + 1 < len && root.factor == twin.factor && root.place == twin.place && is_even()
        };
        let pending: Vec<usize> = (0..len).filter(|&i| !mirrors(i)).collect();
        let bits = precision.map_or(0, |(Precision::Absolute(bits) | Precision::Relative(bits))| bits) as i64;
        context.reserve((len as u64).saturating_mul(bits as u64 / 2))?;
        let each = functions.0.iter().map(|(source, _)| source.degree()).max().unwrap_or(0)
            * (crate::arith::multiplication_cost(bits, bits) + 200);
        let shareable = functions.0.iter().all(|(source, _)| source.is_shareable());
        context.begin_phase();
        let work = if shareable { each.saturating_mul(pending.len()) } else { 0 };
        let polished = context.map(pending.iter(), work, |context, &i| {
            let (mut root, f) = (self.roots[i].clone(), functions.of(&self.roots[i]));
            if rationals && !matches!(root.place, Place::Exact(_)) {
                recognise(context, f, &mut root)?;
            }
            precision.map_or(Ok(()), |precision| refine(context, f, &mut root, precision))?;
            context.advance(1.0 / pending.len() as f64);
            Ok(root)
        })?;
        for (&i, mut root) in pending.iter().zip(polished) {
            self.roots[i] = root.clone();
            if pending.binary_search(&(len - 1 - i)).is_err() {
                root.reflect();
                self.roots[len - 1 - i] = root;
            }
        }
        Ok(())
    }
}

fn interval(root: &Root) -> Interval {
    let (lo, hi) = root.ends();
    Interval { lo, hi, multiplicity: root.multiplicity as usize }
}

impl fmt::Debug for Roots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Integer;

    /// The search of (x - 3)(x^2 + 1)^2 ends without a gcd, since its one real root is simple.
    #[test]
    fn a_repeated_complex_root_is_not_hidden_by_the_source_of_a_real_one() {
        let roots = crate::isolate(&[-3, 1, -6, 2, -3, 1].map(Integer::from), &Options::new()).unwrap();
        let source = roots.source_of(roots.root(0).unwrap());
        if source.degree() > 1 {
            assert!(source.algebra_cost() < usize::MAX);
            assert!(Context::testing(|context| source.repeated_factors(context)).is_some());
        }
    }
}
