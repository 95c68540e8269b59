//! One isolated root, and the stretches of the line that a search works on.

use crate::arith::{Dyadic, Sign};
use rug::Rational;
use smallvec::SmallVec;
use std::cmp::Ordering;

/// The open interval from `lo` to `hi`. Neither end is a root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub lo: Dyadic,
    pub hi: Dyadic,
}

impl Span {
    pub fn width(&self) -> Dyadic {
        &self.hi - &self.lo
    }

    /// The point `lo + t width`.
    pub fn at(&self, t: &Dyadic) -> Dyadic {
        &self.lo + &(&self.width() * t)
    }

    /// The part from `t = lo` to `t = hi`.
    pub fn part(&self, lo: f64, hi: f64) -> Span {
        Span { lo: self.at(&Dyadic::from_f64(lo)), hi: self.at(&Dyadic::from_f64(hi)) }
    }

    pub fn split_at(self, point: Dyadic) -> [Span; 2] {
        [Span { lo: self.lo, hi: point.clone() }, Span { lo: point, hi: self.hi }]
    }
}

/// Where a root is.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    /// Strictly between `lo 2^scale` and `hi 2^scale`. It needs no allocation.
    Short {
        lo: f64,
        hi: f64,
        scale: i64,
    },
    Long(Box<Span>),
    Exact(Box<Rational>),
}

/// A simple root of one factor of a polynomial, and the only root of that factor in its place.
#[derive(Clone, Debug)]
pub struct Root {
    pub place: Place,
    /// The sign of the factor just below the root.
    pub sign_below: Sign,
    pub factor: u32,
    pub multiplicity: u32,
}

pub type RootList = SmallVec<[Root; 3]>;

impl Root {
    #[inline]
    pub fn new(place: Place, sign_below: Sign) -> Root {
        Root { place, sign_below, factor: 0, multiplicity: 1 }
    }

    pub fn within(span: Span, sign_below: Sign) -> Root {
        Root::new(Place::Long(Box::new(span)), sign_below)
    }

    pub fn exact(x: Rational) -> Root {
        Root::new(Place::Exact(Box::new(x)), Sign::Positive)
    }

    pub fn set_span(&mut self, span: Span) {
        self.place = Place::Long(Box::new(span));
    }

    pub fn set_exact(&mut self, x: Rational) {
        self.place = Place::Exact(Box::new(x));
    }

    /// Turns a root of `f(-x)` into one of `f(x)`.
    #[inline]
    pub fn reflect(&mut self) {
        self.sign_below = self.sign_below.flipped();
        match &mut self.place {
            Place::Short { lo, hi, .. } => (*lo, *hi) = (-*hi, -*lo),
            Place::Long(span) => {
                **span = Span { lo: -std::mem::take(&mut span.hi), hi: -std::mem::take(&mut span.lo) }
            }
            Place::Exact(x) => **x = -std::mem::take(&mut **x),
        }
    }

    /// Whether the whole place is below 0.
    pub fn is_negative(&self) -> bool {
        match &self.place {
            Place::Short { hi, .. } => *hi < 0.0,
            Place::Long(span) => span.hi.is_negative(),
            Place::Exact(x) => x.cmp0().is_lt(),
        }
    }

    /// The interval around the root, or else the root itself.
    pub fn span(&self) -> Result<Span, &Rational> {
        match &self.place {
            &Place::Short { lo, hi, scale } => {
                Ok(Span { lo: Dyadic::from_f64(lo).scaled(scale), hi: Dyadic::from_f64(hi).scaled(scale) })
            }
            Place::Long(span) => Ok((**span).clone()),
            Place::Exact(x) => Err(x),
        }
    }

    pub fn ends(&self) -> (Rational, Rational) {
        match self.span() {
            Ok(span) => (span.lo.to_rational(), span.hi.to_rational()),
            Err(x) => (x.clone(), x.clone()),
        }
    }

    /// The order of two roots, if their closed intervals are disjoint.
    pub fn order(&self, other: &Root) -> Option<Ordering> {
        let below = |a: &Root, b: &Root| match (a.span(), b.span()) {
            (Ok(a), Ok(b)) => a.hi < b.lo,
            (Ok(a), Err(b)) => a.hi.cmp_rational(b).is_lt(),
            (Err(a), Ok(b)) => b.lo.cmp_rational(a).is_gt(),
            (Err(a), Err(b)) => a < b,
        };
        if below(self, other) {
            Some(Ordering::Less)
        } else {
            below(other, self).then_some(Ordering::Greater)
        }
    }
}
