//! A real algebraic number.

use super::arithmetic;
use super::definition::Definition;
use super::lifted::Lifted;
use super::node::{Kind, Node};
use super::{eliminate, height, origin, sign};
use crate::algebra::{self, sparse::MPoly};
use crate::arith::environment::call;
use crate::arith::{Sign, magnitude};
use crate::control::{Context, Error, Options, Precision, Result};
use crate::real::digits::between::simplest_between;
use crate::real::refine::refine;
use crate::real::root::{Root, Span};
use crate::real::{self, Roots, rationals, rounding};
use crate::source::Function;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// A fraction is tried as the value, before any polynomial is computed, if it is the simplest in an interval of this
/// many bits and its two parts together have at most half as many.
const FRACTION_BITS: u64 = 200;

/// A real algebraic number.
///
/// It remembers what made it: an integer polynomial with an isolating interval, an operation on other numbers, or a
/// polynomial above a point. Making one is cheap, and its own polynomial is computed only when that is asked for. Every
/// comparison is exact.
///
/// Only [`refine`](Algebraic::refine) changes it, and clones share their parts. Of their [`Options`], the methods use
/// the timeout, the cancel flag, the progress callback and the limits.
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
    pub(super) node: Arc<Node>,
    /// For a node with operands, the interval to which it has been refined.
    refined: Option<Arc<Span>>,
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
                1 => Algebraic::of_root(context, &roots, 0),
                count => Err(Error::InvalidArgument(format!(
                    "the interval holds {count} distinct roots of the polynomial, and must hold exactly one"
                ))),
            }
        })
    }

    /// Root `index` of a result. A root of a polynomial that an oracle gave is [`Error::Unsupported`].
    pub fn from_root(roots: &Roots, index: usize, options: &Options) -> Result<Algebraic> {
        call(options, |context| Algebraic::of_root(context, roots, index))
    }

    pub(crate) fn of_root(context: &Context, roots: &Roots, index: usize) -> Result<Algebraic> {
        origin::node_of_root(context, roots, index).map(Algebraic::of)
    }

    pub(super) fn of(node: Arc<Node>) -> Algebraic {
        Algebraic { node, refined: None }
    }

    pub(super) fn define(&self, context: &Context) -> Result<&Arc<Definition>> {
        if let Some(definition) = self.node.defined().or(self.node.definition.get()) {
            return Ok(definition);
        }
        let definition = eliminate::define(context, &self.node, sign::sign)?;
        Ok(self.node.definition.get_or_init(|| definition))
    }

    /// A primitive polynomial with a positive leading coefficient, of which this is a simple root, and the closed
    /// interval in which it is the only one. Either both ends are the number, or it is strictly inside. The polynomial
    /// need not be irreducible. If it has to be computed, it is kept.
    pub fn definition(&self, options: &Options) -> Result<(&[Integer], (Rational, Rational))> {
        let definition = match self.node.defined() {
            Some(definition) => definition,
            None => call(options, |context| self.define(context))?,
        };
        let (mut lo, mut hi) = definition.root.ends();
        if let Some(span) = &self.refined {
            (lo, hi) = (lo.max(span.lo.to_rational()), hi.min(span.hi.to_rational()));
        }
        Ok((definition.defining.coefficients(), (lo, hi)))
    }

    /// The polynomial of [`definition`](Algebraic::definition), under the default options.
    ///
    /// # Panics
    ///
    /// If the polynomial has to be computed, and that is past a limit.
    pub fn polynomial(&self) -> &[Integer] {
        self.definition(&Options::new()).unwrap_or_else(|error| panic!("{error}")).0
    }

    /// The interval of [`definition`](Algebraic::definition), under the default options. To bound the number without
    /// its polynomial, use [`enclosure`](Algebraic::enclosure).
    ///
    /// # Panics
    ///
    /// As [`polynomial`](Algebraic::polynomial) does.
    pub fn interval(&self) -> (Rational, Rational) {
        self.definition(&Options::new()).unwrap_or_else(|error| panic!("{error}")).1
    }

    /// The irreducible polynomial of this number, primitive and with a positive leading coefficient.
    pub fn minimal_polynomial(&self, options: &Options) -> Result<Vec<Integer>> {
        call(options, |context| {
            algebra::copy(context, self.define(context)?.minimal(context)?.defining.coefficients())
        })
    }

    /// A closed interval of this precision around the number.
    pub fn enclosure(&self, precision: Precision, options: &Options) -> Result<(Rational, Rational)> {
        precision.check()?;
        call(options, |context| self.place(context, precision).map(|root| root.ends()))
    }

    /// Where the number is: exactly, if it is plainly rational or is 0 and the precision is relative.
    pub(crate) fn place(&self, context: &Context, precision: Precision) -> Result<Root> {
        if let Some(x) = self.node.rational() {
            return Ok(Root::exact(x.clone()));
        } else if matches!(precision, Precision::Relative(_))
            && arithmetic::sign_of(context, &self.node)?.is_none()
        {
            return Ok(Root::exact(Rational::new()));
        }
        Ok(Root::within(arithmetic::enclosure(context, &self.node, precision)?, Sign::Negative))
    }

    /// Narrows the interval to `precision`.
    pub fn refine(&mut self, precision: Precision, options: &Options) -> Result<()> {
        precision.check()?;
        *self = call(options, |context| {
            if let Some(definition) = self.node.defined() {
                let mut root = definition.root.clone();
                refine(context, definition.defining.function(), &mut root, precision)?;
                return Ok(Algebraic::of(height::leaf(Definition::narrowed(
                    definition.defining.clone(),
                    root,
                ))));
            }
            let mut span = match self.place(context, precision)?.span() {
                Ok(span) => span,
                Err(x) => return Ok(x.clone().into()),
            };
            if let Some(old) = &self.refined {
                span = Span { lo: span.lo.max(old.lo.clone()), hi: span.hi.min(old.hi.clone()) };
            }
            Ok(Algebraic { node: self.node.clone(), refined: Some(Arc::new(span)) })
        })?;
        Ok(())
    }

    /// Runs `round` on the number as a root of a function: of its own polynomial, or else of `y` less the number.
    fn as_root<T>(&self, context: &Context, round: impl FnOnce(Function, Root) -> Result<T>) -> Result<T> {
        if let Some(definition) = self.node.defined() {
            return round(definition.defining.function(), definition.root.clone());
        }
        let root = self.place(context, Precision::Relative(40))?;
        if let Err(x) = root.span() {
            return round(Definition::from(x.clone()).defining.function(), root);
        }
        let rows = [(-1i64, [1]), (1, [0])].map(|(c, row)| MPoly::monomial(c.into(), &row));
        let line = Lifted::new(context, [self.node.clone()].into(), rows.into())?;
        round(Function::new(&line, &Function::estimates_of(&line)), root)
    }

    /// The nearest double, as [`Roots::to_f64`] gives it.
    pub fn to_f64(&self, options: &Options) -> Result<f64> {
        call(options, |context| self.as_root(context, |f, root| rounding::to_f64(context, f, root)))
    }

    /// The number to `digits` significant digits, as [`Roots::to_decimal`] gives it.
    pub fn to_decimal(&self, digits: usize, options: &Options) -> Result<String> {
        call(options, |context| {
            self.as_root(context, |f, root| rounding::to_decimal(context, f, root, digits))
        })
    }

    /// The number, if it is rational. To show that it is not takes its polynomial.
    pub fn to_rational(&self, options: &Options) -> Result<Option<Rational>> {
        call(options, |context| {
            if self.node.defined().is_none() {
                let (lo, hi) = self.place(context, Precision::Absolute(FRACTION_BITS))?.ends();
                let guess = simplest_between(context, lo, hi)?;
                let is_short =
                    2 * (magnitude(guess.numer()) + magnitude(guess.denom())) <= FRACTION_BITS as i64;
                if is_short && self.order_with(context, &guess)?.is_eq() {
                    return Ok(Some(guess));
                }
            }
            let definition = self.define(context)?;
            let mut roots = [definition.root.clone()];
            rationals::recognise(context, &definition.defining.function(), &mut roots)?;
            Ok(roots[0].span().err().cloned())
        })
    }

    /// The exact order of this number and `other`.
    pub fn compare(&self, other: &Algebraic, options: &Options) -> Result<Ordering> {
        call(options, |context| self.order(context, other))
    }

    pub(crate) fn order(&self, context: &Context, other: &Algebraic) -> Result<Ordering> {
        arithmetic::compare(context, &self.node, &other.node)
    }

    /// The exact order of this number and `other`.
    pub fn compare_rational(&self, other: &Rational, options: &Options) -> Result<Ordering> {
        call(options, |context| self.order_with(context, other))
    }

    fn order_with(&self, context: &Context, x: &Rational) -> Result<Ordering> {
        arithmetic::compare(context, &self.node, &arithmetic::rational(x.clone()))
    }

    /// The exact sign, as the order with 0.
    pub fn sign(&self, options: &Options) -> Result<Ordering> {
        call(options, |context| {
            Ok(arithmetic::sign_of(context, &self.node)?.map_or(Ordering::Equal, Ordering::from))
        })
    }

    /// The exact sign of an integer polynomial at this number, as its order with 0.
    pub fn sign_of(&self, polynomial: &[Integer], options: &Options) -> Result<Ordering> {
        call(options, |context| {
            algebra::check_size(context, polynomial)?;
            let sign = match self.node.defined() {
                Some(definition) => definition.point(Arc::default()).sign(context, polynomial)?,
                None => sign::sign(
                    context,
                    &origin::sparse_row(context, polynomial)?,
                    std::slice::from_ref(&self.node),
                )?,
            };
            Ok(sign.map_or(Ordering::Equal, Ordering::from))
        })
    }

    /// The simplest rational strictly between this number and `other`: that with the least denominator,
    /// and of those the nearest to 0. The two must differ, and may come in either order.
    pub fn rational_between(&self, other: &Algebraic, options: &Options) -> Result<Rational> {
        call(options, |context| {
            let mut ends = match self.order(context, other)? {
                Ordering::Equal => return Err(Error::InvalidArgument("the two numbers are equal".into())),
                Ordering::Greater => [other.clone(), self.clone()],
                Ordering::Less => [self.clone(), other.clone()],
            };
            // The simplest between the outer ends is the answer as soon as it lies between the numbers.
            let mut precision = 24;
            loop {
                let [lo, hi] = ends.each_ref().map(|end| end.place(context, Precision::Absolute(precision)));
                let (candidate, mut is_between) =
                    (simplest_between(context, lo?.ends().0, hi?.ends().1)?, true);
                for (end, wanted) in ends.iter_mut().zip([Ordering::Less, Ordering::Greater]) {
                    let order = end.order_with(context, &candidate)?;
                    is_between &= order == wanted;
                    if order.is_eq() {
                        *end = candidate.clone().into();
                    }
                }
                if is_between {
                    return Ok(candidate);
                }
                precision *= 2;
            }
        })
    }

    /// The greatest integer that is not above the number.
    pub fn floor(&self, options: &Options) -> Result<Integer> {
        call(options, |context| Ok(arithmetic::floor(context, &self.node)?.0))
    }

    /// The least integer that is not below the number.
    pub fn ceil(&self, options: &Options) -> Result<Integer> {
        call(options, |context| {
            arithmetic::floor(context, &self.node).map(|(floor, is_exact)| floor + u32::from(!is_exact))
        })
    }

    fn combine(&self, kind: Kind, other: &Algebraic, options: &Options) -> Result<Algebraic> {
        call(options, |context| {
            arithmetic::combine(context, kind, &self.node, &other.node).map(Algebraic::of)
        })
    }

    /// The sum.
    ///
    /// ```
    /// use rootiso::{Algebraic, Options, Rational};
    ///
    /// // The roots of 2 and of 8 add up to the root of 18.
    /// let options = &Options::new();
    /// let root = |n: i32| Algebraic::from(Rational::from(n)).root(2, options);
    /// let sum = root(2)?.add(&root(8)?, options)?;
    /// assert!(sum.compare(&root(18)?, options)?.is_eq());
    /// assert_eq!(sum.minimal_polynomial(options)?, [-18, 0, 1]);
    /// # Ok::<(), rootiso::Error>(())
    /// ```
    pub fn add(&self, other: &Algebraic, options: &Options) -> Result<Algebraic> {
        self.combine(Kind::Sum, other, options)
    }

    /// The difference.
    pub fn sub(&self, other: &Algebraic, options: &Options) -> Result<Algebraic> {
        self.combine(Kind::Difference, other, options)
    }

    /// The product.
    pub fn mul(&self, other: &Algebraic, options: &Options) -> Result<Algebraic> {
        self.combine(Kind::Product, other, options)
    }

    /// The quotient. A divisor that is zero is an error.
    pub fn div(&self, other: &Algebraic, options: &Options) -> Result<Algebraic> {
        self.combine(Kind::Quotient, other, options)
    }

    /// The negation.
    pub fn neg(&self, options: &Options) -> Result<Algebraic> {
        call(options, |context| arithmetic::negate(context, &self.node).map(Algebraic::of))
    }

    /// The power, where 0^0 is 1. The size of the exponent is at most 2^32 - 1.
    pub fn pow(&self, exponent: i64, options: &Options) -> Result<Algebraic> {
        call(options, |context| self.power(context, exponent))
    }

    pub(crate) fn power(&self, context: &Context, exponent: i64) -> Result<Algebraic> {
        arithmetic::power(context, &self.node, exponent).map(Algebraic::of)
    }

    /// The real root of this index that has the number's sign. An even root of a negative number is an error.
    pub fn root(&self, index: u32, options: &Options) -> Result<Algebraic> {
        call(options, |context| self.radical(context, index))
    }

    pub(crate) fn radical(&self, context: &Context, index: u32) -> Result<Algebraic> {
        arithmetic::root(context, &self.node, index).map(Algebraic::of)
    }

    /// `self + a b`.
    pub(crate) fn plus_product(&self, context: &Context, a: &Algebraic, b: &Algebraic) -> Result<Algebraic> {
        let product = arithmetic::combine(context, Kind::Product, &a.node, &b.node)?;
        arithmetic::combine(context, Kind::Sum, &self.node, &product).map(Algebraic::of)
    }
}

impl From<Rational> for Algebraic {
    fn from(x: Rational) -> Algebraic {
        Algebraic::of(arithmetic::rational(x))
    }
}

/// It computes nothing, so a number with operands shows only what is known of it.
impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Algebraic");
        match self.node.defined() {
            Some(definition) => shown
                .field("polynomial", &definition.defining.coefficients())
                .field("interval", &definition.root.ends())
                .finish(),
            None => shown.field("ball", &self.node.base.get()).finish_non_exhaustive(),
        }
    }
}
