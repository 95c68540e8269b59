//! One isolated root, and the stretches of the line that a search works on.

use crate::arith::{Dyadic, Sign, Word};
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
    /// Strictly between `lo 2^grid` and `hi 2^grid`. It needs no allocation either.
    Word {
        lo: i64,
        hi: i64,
        grid: i64,
    },
    Long(Box<Span>),
    Exact(Box<Rational>),
}

impl Place {
    /// For a place that needs no allocation and does not reach 0: whether it is below 0, and exactly the
    /// sizes of its ends, the one nearer to 0 first.
    #[inline]
    pub fn words(&self) -> Option<(bool, Word, Word)> {
        let (negative, lo, hi) = match *self {
            Place::Short { lo, hi, scale } if lo > 0.0 || hi < 0.0 => {
                (hi < 0.0, Word::of_f64(lo, scale), Word::of_f64(hi, scale))
            }
            Place::Word { lo, hi, grid } if lo > 0 || hi < 0 => {
                (hi < 0, Word::new(lo.unsigned_abs(), grid), Word::new(hi.unsigned_abs(), grid))
            }
            _ => return None,
        };
        Some(if negative { (true, hi, lo) } else { (false, lo, hi) })
    }

    /// Whether the two are each other's reflection in 0.
    #[inline]
    pub fn mirrors(&self, other: &Place) -> bool {
        let opposite =
            |a: &Dyadic, b: &Dyadic| a.exponent() == b.exponent() && *a.mantissa() == *b.mantissa().as_neg();
        match (self, other) {
            (Place::Long(a), Place::Long(b)) => opposite(&a.lo, &b.hi) && opposite(&a.hi, &b.lo),
            (Place::Exact(a), Place::Exact(b)) => **a == *b.as_neg(),
            _ => self.words().is_some_and(|(negative, lo, hi)| other.words() == Some((!negative, lo, hi))),
        }
    }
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

    #[inline]
    pub fn is_exact(&self) -> bool {
        matches!(self.place, Place::Exact(_))
    }

    /// Turns a root of `f(-x)` into one of `f(x)`.
    #[inline]
    pub fn reflect(&mut self) {
        self.sign_below = self.sign_below.flipped();
        match &mut self.place {
            Place::Short { lo, hi, .. } => (*lo, *hi) = (-*hi, -*lo),
            Place::Word { lo, hi, .. } => (*lo, *hi) = (-*hi, -*lo),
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
            Place::Word { hi, .. } => *hi < 0,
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
            &Place::Word { lo, hi, grid } => {
                Ok(Span { lo: Dyadic::new(lo.into(), grid), hi: Dyadic::new(hi.into(), grid) })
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
        if let (Some((negative, lo, hi)), Some((other_negative, other_lo, other_hi))) =
            (self.place.words(), other.place.words())
        {
            let by_size = if hi < other_lo {
                Some(Ordering::Less)
            } else {
                (other_hi < lo).then_some(Ordering::Greater)
            };
            return match (negative, other_negative) {
                (false, false) => by_size,
                (true, true) => by_size.map(Ordering::reverse),
                _ => Some(other_negative.cmp(&negative)),
            };
        }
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
