//! The result of a search for real roots.

use super::digits::terms::Polynomial;
use super::packed::Packed;
use super::refine::{refine, refine_all};
use super::root::{Root, RootList};
pub(super) use super::stored::Factors;
use super::{distinct, rationals, rounding};
use crate::arith::Sign;
use crate::arith::{Estimate, environment};
use crate::control::{Context, Error, Options, Precision, Result, Statistics};
use crate::source::{Function, Source};
use rug::Rational;
use smallvec::{SmallVec, smallvec};
use std::any::Any;
use std::fmt;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

/// Once one root in this many has been asked for as a double, those of all are found together.
const DOUBLES_SHARE: usize = 8;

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
    doubles: Doubles,
    /// For roots above a point: what a later layer needs in order to make numbers of them.
    origin: Option<Arc<dyn Any + Send + Sync>>,
    /// The sign of the polynomial above the last root, if the call that made them gives signs.
    last_sign: Option<Sign>,
}

/// The nearest doubles, kept once they are found. Callers take them one by one, but four roots in doubles cost
/// as much as one, and neighbours share most other work. They are correctly rounded, so no answer depends on this.
#[derive(Default)]
struct Doubles {
    requests: AtomicU32,
    /// NaN for a root that the short stages left in doubt.
    values: OnceLock<SmallVec<[f64; 4]>>,
}

impl Clone for Doubles {
    fn clone(&self) -> Doubles {
        Doubles { requests: AtomicU32::new(0), values: self.values.clone() }
    }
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
    pub(super) fn new(roots: RootList, factors: Factors) -> Roots {
        let statistics = Statistics::default();
        Roots { roots, factors, statistics, doubles: Doubles::default(), origin: None, last_sign: None }
    }

    #[inline(always)]
    pub(crate) fn empty() -> Roots {
        Roots::new(RootList::new(), Factors::One(Packed::empty()))
    }

    pub(crate) fn with_origin(self, origin: Arc<dyn Any + Send + Sync>) -> Roots {
        Roots { origin: Some(origin), ..self }
    }

    pub(crate) fn origin(&self) -> Option<&(dyn Any + Send + Sync)> {
        self.origin.as_deref()
    }

    pub(crate) fn with_last_sign(self, sign: Sign) -> Roots {
        Roots { last_sign: Some(sign), ..self }
    }

    /// The sign of the polynomial, as its order with 0, between root `gap - 1` and root `gap`. Gap 0 lies below the
    /// first root, and gap [`len`](Roots::len) above the last. Only the results of [`isolate_at`](crate::isolate_at)
    /// and [`isolate_lazard`](crate::isolate_lazard) have signs.
    pub fn sign(&self, gap: usize) -> Result<std::cmp::Ordering> {
        let unknown = || Error::Unsupported("only the roots above a point come with signs".into());
        let last = self.last_sign.ok_or_else(unknown)?;
        let above = self.roots.get(gap..).ok_or_else(|| Error::out_of_range(gap, self.len() + 1, "gaps"))?;
        Ok(above.iter().filter(|root| root.multiplicity % 2 == 1).fold(last, |sign, _| sign.flipped()).into())
    }

    /// Keeps the roots with these indices.
    pub(crate) fn keep(&mut self, indices: std::ops::Range<usize>) {
        self.last_sign = self.sign(indices.end).ok().map(|sign| Sign::of(sign.is_lt()));
        self.roots.truncate(indices.end);
        self.roots.drain(..indices.start);
        self.doubles = Doubles::default();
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
        let factor = self.root(index)?.factor as usize;
        environment::call(options, |context| {
            refine(context, self.factors.get(factor), &mut self.roots[index], precision)
        })
    }

    /// Narrows every interval to `precision`.
    pub fn refine_all(&mut self, precision: Precision, options: &Options) -> Result<()> {
        precision.check()?;
        environment::call(options, |context| self.polish(context, false, Some(precision)))
    }

    /// The double nearest to root `index`, the even one in a tie. Past the range of doubles it is
    /// infinite or zero.
    pub fn to_f64(&self, index: usize, options: &Options) -> Result<f64> {
        let root = self.root(index)?;
        environment::call(options, |context| {
            let f = self.factors.get(root.factor as usize);
            match self.kept_doubles(context, &f)?.map(|values| values[index]) {
                Some(value) if value.is_nan() => rounding::careful_f64(context, f, root.clone()),
                Some(value) => Ok(value),
                None => rounding::to_f64(context, f, root.clone()),
            }
        })
    }

    /// The doubles of all the roots, if enough were asked for. A call with a timeout does only its own work,
    /// and an oracle is asked only for what the one root needs.
    #[inline]
    fn kept_doubles(&self, context: &Context, f: &impl Polynomial) -> Result<Option<&[f64]>> {
        let Doubles { requests, values } = &self.doubles;
        if values.get().is_none()
            && self.len() > 1
            && context.options().timeout.is_none()
            && f.is_shareable()
            && (self.len() <= DOUBLES_SHARE
                || (requests.fetch_add(1, Ordering::Relaxed) as usize + 1) * DOUBLES_SHARE >= self.len())
        {
            let mut found = smallvec![f64::NAN; self.len()];
            self.short_doubles(context, &mut found)?;
            values.get_or_init(|| found);
        }
        Ok(values.get().map(SmallVec::as_slice))
    }

    /// Sets `out`, which is all NaN, to the nearest doubles that the short stages decide.
    #[inline]
    fn short_doubles(&self, context: &Context, out: &mut [f64]) -> Result<()> {
        if self.factors.len() == 1 {
            return rounding::nearest_doubles(context, &self.factors.get(0), &self.roots, out);
        }
        for group in by_factor(&self.roots).chunk_by(|a, b| a.0 == b.0) {
            let roots: SmallVec<[Root; 4]> =
                group.iter().map(|&(_, index)| self.roots[index].clone()).collect();
            let mut found: SmallVec<[f64; 4]> = smallvec![f64::NAN; roots.len()];
            rounding::nearest_doubles(context, &self.factors.get(group[0].0), &roots, &mut found)?;
            group.iter().zip(found).for_each(|(&(_, index), value)| out[index] = value);
        }
        Ok(())
    }

    /// The nearest doubles of all the roots.
    pub(super) fn all_doubles(&self, context: &Context) -> Result<SmallVec<[f64; 12]>> {
        let mut out = smallvec![f64::NAN; self.len()];
        self.short_doubles(context, &mut out)?;
        for (value, root) in out.iter_mut().zip(&self.roots).filter(|(value, _)| value.is_nan()) {
            *value = rounding::careful_f64(context, self.factors.get(root.factor as usize), root.clone())?;
        }
        Ok(out)
    }

    /// Root `index` correctly rounded to `digits` significant decimal digits, such as `-1.4142`,
    /// `0.00125` or `6.02e+23`. Zero is `0`.
    pub fn to_decimal(&self, index: usize, digits: usize, options: &Options) -> Result<String> {
        let root = self.root(index)?;
        environment::call(options, |context| {
            rounding::to_decimal(context, self.factors.get(root.factor as usize), root.clone(), digits)
        })
    }

    /// Every root as [`to_decimal`](Roots::to_decimal) gives it, to `digits` digits, or to more where a neighbour
    /// would otherwise look the same. An exact root whose decimal is all of it has no trailing zeros. The
    /// intervals are narrowed on the way.
    ///
    /// ```
    /// use rootiso::{Integer, Options};
    ///
    /// // The roots are -1/4, 1000 and 1001.
    /// let coefficients = [1001000, 4001999, -8003, 4].map(Integer::from);
    /// let mut roots = rootiso::isolate(&coefficients, Options::new().set_exact_rationals(true))?;
    /// assert_eq!(roots.to_distinct_decimals(3, &Options::new())?, ["-0.25", "1000", "1001"]);
    /// # Ok::<(), rootiso::Error>(())
    /// ```
    pub fn to_distinct_decimals(&mut self, digits: usize, options: &Options) -> Result<Vec<String>> {
        environment::call(options, |context| {
            rounding::check_digits(context, digits)?;
            let mut roots = self.polished(context, false, Some(rounding::precision_for(digits)))?;
            let factors: Vec<_> = (0..self.factors.len()).map(|index| self.factors.get(index)).collect();
            let texts = distinct::decimals(context, &factors, &mut roots, digits)?;
            self.roots = roots;
            Ok(texts)
        })
    }

    pub(crate) fn root(&self, index: usize) -> Result<&Root> {
        self.roots.get(index).ok_or_else(|| Error::out_of_range(index, self.len(), "roots"))
    }

    /// The polynomial of which `root`, unless it is 0, is a simple root. Its other roots may be repeated.
    pub(crate) fn source_of(&self, root: &Root) -> Arc<dyn Source> {
        self.factors.source(root.factor as usize)
    }

    /// Recognises rational roots and refines, as far as each is asked for.
    #[inline]
    pub(crate) fn polish(
        &mut self,
        context: &Context,
        rationals: bool,
        precision: Option<Precision>,
    ) -> Result<()> {
        if !self.is_empty() {
            self.roots = self.polished(context, rationals, precision)?;
        }
        Ok(())
    }

    #[inline]
    fn polished(&self, context: &Context, rationals: bool, precision: Option<Precision>) -> Result<RootList> {
        let bits = precision.map_or(0, |(Precision::Absolute(bits) | Precision::Relative(bits))| bits);
        context.reserve((self.len() as u64).saturating_mul(bits / 2))?;
        context.begin_phase();
        let polish = |factor: usize, roots: &mut [Root]| {
            let f = self.factors.get(factor);
            if rationals {
                rationals::recognise(context, &f, roots)?;
            }
            precision.map_or(Ok(()), |precision| refine_all(context, &f, roots, precision))
        };
        let mut polished = self.roots.clone();
        if self.factors.len() == 1 {
            return polish(0, &mut polished).map(|()| polished);
        }
        for group in by_factor(&self.roots).chunk_by(|a, b| a.0 == b.0) {
            let mut roots: SmallVec<[Root; 4]> =
                group.iter().map(|&(_, index)| self.roots[index].clone()).collect();
            polish(group[0].0, &mut roots)?;
            group.iter().zip(roots).for_each(|(&(_, index), root)| polished[index] = root);
        }
        Ok(polished)
    }
}

/// The factor and the index of each root, in that order.
fn by_factor(roots: &[Root]) -> SmallVec<[(usize, usize); 8]> {
    let mut pairs: SmallVec<_> =
        roots.iter().zip(0..).map(|(root, index)| (root.factor as usize, index)).collect();
    pairs.sort_unstable();
    pairs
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
