//! A number as a simple root of an integer polynomial, and an interval that isolates it.

use super::defining::{Defining, changes_sign, end_signs};
use super::point::{Approximations, Divisors, Point};
use crate::algebra;
use crate::arith::euclid;
use crate::control::{Context, Error, Result};
use crate::real::Roots;
use crate::real::refine::{compare, narrow_wider};
use crate::real::root::{Place, Root, Span};
use rug::Rational;
use std::cmp::Ordering;
use std::sync::Arc;

/// Two numbers that still overlap after narrowing by this many bits are tested for equality.
const BITS_BEFORE_ALGEBRA: i64 = 64;

pub struct Definition {
    pub defining: Arc<Defining>,
    /// It is exact just if the polynomial is linear.
    pub root: Root,
    approximations: Arc<Approximations>,
}

impl Definition {
    /// `root` is one of a non-zero multiple of `defining`, whose sign it need not share.
    pub fn new(context: &Context, defining: Arc<Defining>, mut root: Root) -> Result<Definition> {
        if let [constant, lead] = defining.coefficients() {
            return Ok(euclid::fraction(context, -constant.clone(), lead.clone())?.into());
        } else if defining.negated {
            root.sign_below = root.sign_below.flipped();
        }
        Ok(Definition::narrowed(defining, root))
    }

    /// `root` is one of `defining` itself.
    pub fn narrowed(defining: Arc<Defining>, root: Root) -> Definition {
        match root.place {
            Place::Exact(x) => (*x).into(),
            _ => Definition { defining, root, approximations: Arc::default() },
        }
    }

    /// Root `index` of a result, if it is exact or its polynomial has rational coefficients.
    pub fn of_root(context: &Context, roots: &Roots, index: usize) -> Result<Option<Definition>> {
        let root = roots.root(index)?;
        if let Place::Exact(x) = &root.place {
            return Ok(Some((**x).clone().into()));
        }
        let Some(f) = roots.source_of(root).integer_multiple(context)? else { return Ok(None) };
        Definition::new(context, Arc::new(Defining::new(context, &f)?), root.clone()).map(Some)
    }

    #[inline]
    pub fn rational(&self) -> Option<&Rational> {
        if let Place::Exact(x) = &self.root.place { Some(x) } else { None }
    }

    /// This number, ready for the questions of one call. Its conjugates may share `divisors`.
    pub fn point(&self, divisors: Arc<Divisors>) -> Point {
        Point::new(self.defining.clone(), self.root.clone(), divisors, self.approximations.clone())
    }

    /// The same number, as a root of its irreducible factor.
    pub fn minimal(&self, context: &Context) -> Result<Definition> {
        let span = match self.root.span() {
            Ok(span) => span,
            Err(x) => return Ok(x.clone().into()),
        };
        for (factor, _) in algebra::factor(context, self.defining.coefficients())? {
            let [below, above] = end_signs(context, &factor, &span)?;
            if below != above {
                return Definition::new(
                    context,
                    Arc::new(Defining::new(context, &factor)?),
                    Root::within(span, below),
                );
            }
        }
        Err(Error::Internal("a root is one of no irreducible factor".into()))
    }

    /// Whether the two are one root of one polynomial.
    pub fn is_plainly(&self, context: &Context, other: &Definition) -> Result<bool> {
        context.spend(10 * self.defining.coefficients().len())?;
        Ok(self.defining.coefficients() == other.defining.coefficients()
            && self.compare(context, other)?.is_eq())
    }

    /// The order of the two numbers: intervals first, and a gcd only where they keep overlapping. A
    /// common factor has at most one root in the overlap, a simple one, and has one just if they are equal.
    pub fn compare(&self, context: &Context, other: &Definition) -> Result<Ordering> {
        if let (Some(x), Some(y)) = (self.rational(), other.rational()) {
            return Ok(x.cmp(y));
        }
        let (f, g) = (self.defining.function(), other.defining.function());
        let is_same = self.defining.coefficients() == other.defining.coefficients();
        let (mut first, mut second, mut bits, mut tested) = (self.root.clone(), other.root.clone(), 2, false);
        loop {
            if let Some(order) = first.order(&second) {
                return Ok(order);
            }
            let (a, b) = match (first.span(), second.span()) {
                (Err(x), _) => return Ok(compare(context, g, &mut second, x)?.reverse()),
                (_, Err(x)) => return compare(context, f, &mut first, x),
                (Ok(a), Ok(b)) => (a, b),
            };
            if is_same && ((a.lo <= b.lo && b.hi <= a.hi) || (b.lo <= a.lo && a.hi <= b.hi)) {
                return Ok(Ordering::Equal);
            } else if !tested && bits > BITS_BEFORE_ALGEBRA {
                let common =
                    algebra::gcd(context, self.defining.coefficients(), other.defining.coefficients())?;
                if changes_sign(context, &common, &Span { lo: a.lo.max(b.lo), hi: a.hi.min(b.hi) })? {
                    return Ok(Ordering::Equal);
                }
                tested = true;
            }
            narrow_wider(context, [(f, &mut first), (g, &mut second)], bits)?;
            bits += bits / 2;
        }
    }
}

impl From<Rational> for Definition {
    fn from(x: Rational) -> Definition {
        Definition {
            defining: Arc::new(Defining::of_rational(&x)),
            root: Root::exact(x),
            approximations: Arc::default(),
        }
    }
}
