//! A real algebraic number.

use super::defining::{Defining, changes_sign};
use super::point::{Divisors, Point};
use crate::algebra;
use crate::arith::environment::call;
use crate::arith::euclid;
use crate::control::{Context, Error, Options, Precision, Result};
use crate::real::digits::between::simplest_between;
use crate::real::refine::{compare, narrow, narrow_wider, refine};
use crate::real::root::{Root, Span};
use crate::real::{self, Roots, rounding};
use crate::source::Function;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// Two numbers that still overlap after narrowing by this many bits are tested for equality.
const BITS_BEFORE_ALGEBRA: i64 = 64;

/// A real algebraic number: a simple root of an integer polynomial, and an interval that isolates it.
///
/// Only [`refine`](Algebraic::refine) changes it. The other methods narrow a copy of the interval, so
/// refining first makes repeated questions cheaper. Of their [`Options`] they use the timeout, the
/// cancel flag, the progress callback and the limits.
///
/// ```
/// use rootiso::{Algebraic, Integer, Options, Rational};
///
/// let options = Options::new();
/// let root_two = Algebraic::new(&[-2, 0, 1].map(Integer::from), &Rational::from(1), &Rational::from(2))?;
/// let roots = rootiso::isolate(&[-4, 0, 0, 0, 1].map(Integer::from), &options)?;
/// assert!(root_two.compare(&Algebraic::from_root(&roots, 1, &options)?, &options)?.is_eq());
/// assert!(root_two.sign_of(&[-3, 2].map(Integer::from), &options)?.is_lt());
/// let three_halves = Algebraic::from(Rational::from((3, 2)));
/// assert_eq!(root_two.rational_between(&three_halves, &options)?, (10, 7));
/// # Ok::<(), rootiso::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebraic {
    defining: Arc<Defining>,
    root: Root,
}

impl Algebraic {
    /// The one distinct root of `polynomial` in the closed interval from `lo` to `hi`. The polynomial
    /// need be neither irreducible, monic nor square-free.
    pub fn new(polynomial: &[Integer], lo: &Rational, hi: &Rational) -> Result<Algebraic> {
        Algebraic::with_options(polynomial, lo, hi, &Options::new())
    }

    /// As [`new`](Algebraic::new), under the threads, timeout, cancel flag, progress callback and limits
    /// of `options`. Their method, search interval and precision are not used.
    pub fn with_options(
        polynomial: &[Integer],
        lo: &Rational,
        hi: &Rational,
        options: &Options,
    ) -> Result<Algebraic> {
        let mut within = options.bare();
        within.set_interval(Some(lo.clone()), Some(hi.clone()))?;
        call(options, |context| {
            let roots = context.under(&within, |context| real::solve_integers(context, polynomial))?;
            match roots.len() {
                1 => Algebraic::of(context, &roots, 0),
                count => Err(Error::InvalidArgument(format!(
                    "the interval holds {count} distinct roots of the polynomial, and must hold exactly one"
                ))),
            }
        })
    }

    /// Root `index` of a result. For a root over Q(alpha) this computes a norm. A root of a polynomial
    /// that an oracle gave is [`Error::Unsupported`].
    pub fn from_root(roots: &Roots, index: usize, options: &Options) -> Result<Algebraic> {
        call(options, |context| Algebraic::of(context, roots, index))
    }

    fn of(context: &Context, roots: &Roots, index: usize) -> Result<Algebraic> {
        let mut root = roots.root(index)?.clone();
        if let Err(exact) = root.span() {
            return Ok(exact.clone().into());
        }
        let source = roots.source_of(&root);
        if let Some(coefficients) = source.integers() {
            return Algebraic::with_root(context, Arc::new(Defining::new(context, coefficients)?), root);
        }
        let unknown =
            || Error::Unsupported("a root with approximate coefficients is no algebraic number".into());
        let polynomial = source.annihilator(context)?.ok_or_else(unknown)?;
        let (estimates, mut bits) = (Function::estimates_of(&*source), 32);
        loop {
            narrow(context, Function::new(&*source, &estimates), &mut root, bits)?;
            let ((lo, hi), mut options) = (root.ends(), context.options().bare());
            options.set_interval(Some(lo), Some(hi))?;
            let candidates = context.under(&options, |context| real::solve_integers(context, &polynomial))?;
            if candidates.len() == 1 {
                return Algebraic::of(context, &candidates, 0);
            }
            bits *= 2;
        }
    }

    /// `root` is one of a non-zero multiple of `defining`, whose sign it need not share.
    pub(super) fn with_root(context: &Context, defining: Arc<Defining>, mut root: Root) -> Result<Algebraic> {
        if let [constant, lead] = defining.coefficients() {
            return Ok(euclid::fraction(context, -constant.clone(), lead.clone())?.into());
        } else if let Err(exact) = root.span() {
            return Ok(exact.clone().into());
        } else if defining.negated {
            root.sign_below = root.sign_below.flipped();
        }
        Ok(Algebraic { defining, root })
    }

    /// This number, ready for the questions of one call. Its conjugates may share `divisors`.
    pub(super) fn point(&self, divisors: Arc<Divisors>) -> Point {
        Point::new(self.defining.clone(), self.root.clone(), divisors)
    }

    /// A primitive polynomial with a positive leading coefficient, of which this is a simple root. It
    /// need not be irreducible.
    pub fn polynomial(&self) -> &[Integer] {
        self.defining.coefficients()
    }

    /// The closed interval in which this is the only root of [`polynomial`](Algebraic::polynomial).
    /// Either both ends are the number, or it is strictly inside.
    pub fn interval(&self) -> (Rational, Rational) {
        self.root.ends()
    }

    /// Narrows the interval to `precision`.
    pub fn refine(&mut self, precision: Precision, options: &Options) -> Result<()> {
        precision.check()?;
        call(options, |context| refine(context, self.defining.function(), &mut self.root, precision))
    }

    /// The nearest double, as [`Roots::to_f64`] gives it.
    pub fn to_f64(&self, options: &Options) -> Result<f64> {
        call(options, |context| rounding::to_f64(context, self.defining.function(), self.root.clone()))
    }

    /// The number to `digits` significant digits, as [`Roots::to_decimal`] gives it.
    pub fn to_decimal(&self, digits: usize, options: &Options) -> Result<String> {
        call(options, |context| {
            rounding::to_decimal(context, self.defining.function(), self.root.clone(), digits)
        })
    }

    /// The exact order of this number and `other`.
    pub fn compare(&self, other: &Algebraic, options: &Options) -> Result<Ordering> {
        call(options, |context| self.clone().separate(context, &mut other.clone()))
    }

    /// The exact order of this number and `other`.
    pub fn compare_rational(&self, other: &Rational, options: &Options) -> Result<Ordering> {
        call(options, |context| self.clone().place(context, other))
    }

    /// The exact sign of an integer polynomial at this number, as its order with 0.
    pub fn sign_of(&self, polynomial: &[Integer], options: &Options) -> Result<Ordering> {
        call(options, |context| {
            algebra::check_size(context, polynomial)?;
            let sign = self.point(Arc::default()).sign(context, polynomial)?;
            Ok(sign.map_or(Ordering::Equal, Ordering::from))
        })
    }

    /// The simplest rational strictly between this number and `other`: that with the least denominator,
    /// and of those the nearest to 0. The two must differ, and may come in either order.
    pub fn rational_between(&self, other: &Algebraic, options: &Options) -> Result<Rational> {
        call(options, |context| {
            let (mut low, mut high) = (self.clone(), other.clone());
            match low.separate(context, &mut high)? {
                Ordering::Equal => return Err(Error::InvalidArgument("the two numbers are equal".into())),
                Ordering::Greater => std::mem::swap(&mut low, &mut high),
                Ordering::Less => {}
            }
            // The simplest between the outer ends is the answer as soon as it lies between the numbers.
            let mut bits = 8;
            loop {
                let candidate = simplest_between(context, low.root.ends().0, high.root.ends().1)?;
                if low.place(context, &candidate)?.is_lt() && high.place(context, &candidate)?.is_gt() {
                    return Ok(candidate);
                }
                for number in [&mut low, &mut high] {
                    narrow(context, number.defining.function(), &mut number.root, bits)?;
                }
                bits += bits / 2;
            }
        })
    }

    fn place(&mut self, context: &Context, x: &Rational) -> Result<Ordering> {
        compare(context, self.defining.function(), &mut self.root, x)
    }

    /// The order of the two numbers: intervals first, and a gcd only where they keep overlapping. A
    /// common factor has at most one root in the overlap, a simple one, and has one just if they are equal.
    fn separate(&mut self, context: &Context, other: &mut Algebraic) -> Result<Ordering> {
        let (mut bits, mut tested) = (2, false);
        loop {
            if let Some(order) = self.root.order(&other.root) {
                return Ok(order);
            }
            let (a, b) = match (self.root.span(), other.root.span()) {
                (Err(x), _) => return Ok(other.place(context, &x.clone())?.reverse()),
                (_, Err(x)) => return self.place(context, &x.clone()),
                (Ok(a), Ok(b)) => (a, b),
            };
            if !tested && bits > BITS_BEFORE_ALGEBRA {
                let common = algebra::gcd(context, self.polynomial(), other.polynomial())?;
                if changes_sign(context, &common, &Span { lo: a.lo.max(b.lo), hi: a.hi.min(b.hi) })? {
                    return Ok(Ordering::Equal);
                }
                tested = true;
            }
            narrow_wider(
                context,
                [(self.defining.function(), &mut self.root), (other.defining.function(), &mut other.root)],
                bits,
            )?;
            bits += bits / 2;
        }
    }
}

impl From<Rational> for Algebraic {
    fn from(x: Rational) -> Algebraic {
        Algebraic { defining: Arc::new(Defining::of_rational(&x)), root: Root::exact(x) }
    }
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Algebraic")
            .field("polynomial", &self.polynomial())
            .field("interval", &self.interval())
            .finish()
    }
}
