//! From the open intervals of a classical method to closed ones that are strictly disjoint.

use crate::arith::{Dyadic, Sign, magnitude};
use crate::control::Result;
use crate::real::root::{Place, Root, RootList, Span};
use rug::Rational;

/// A simple root: `lo == hi`, or the only root strictly between them. The ends may be other roots.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub lo: Rational,
    pub hi: Rational,
    /// The sign just below the root. It means nothing for an exact one.
    pub sign_below: Sign,
}

impl Found {
    pub fn exact(x: Rational) -> Found {
        Found { lo: x.clone(), hi: x, sign_below: Sign::Positive }
    }

    pub fn within(span: &Span, sign_below: Sign) -> Found {
        Found { lo: span.lo.to_rational(), hi: span.hi.to_rational(), sign_below }
    }

    /// Turns a root of `f(-x)` into one of `f(x)`.
    pub fn reflected(self) -> Found {
        Found { lo: -self.hi, hi: -self.lo, sign_below: self.sign_below.flipped() }
    }

    /// Moves the lower end up to a dyadic number that is not a root, unless the root is hit first. The
    /// distance that is tried shrinks by squares, as the root may be very near the end.
    fn raise(&mut self, sign_at: impl Fn(&Dyadic) -> Result<Option<Sign>>) -> Result<()> {
        let mut bits = 1;
        loop {
            let width = Rational::from(&self.hi - &self.lo);
            let grid = magnitude(width.numer()) - magnitude(width.denom()) - bits;
            let x = Dyadic::floor_of_ratio(self.lo.numer(), self.lo.denom(), grid).next_above(grid);
            match sign_at(&x)? {
                None => *self = Found::exact(x.to_rational()),
                Some(sign) if sign == self.sign_below => self.lo = x.to_rational(),
                Some(_) => {
                    (self.hi, bits) = (x.to_rational(), 2 * bits);
                    continue;
                }
            }
            return Ok(());
        }
    }
}

fn dyadic(x: &Rational) -> Option<Dyadic> {
    x.denom().is_power_of_two().then(|| Dyadic::new(x.numer().clone(), 1 - magnitude(x.denom())))
}

/// Appends the roots in ascending order, with every end moved inwards that is 0, a root, not dyadic, or
/// shared with the interval before.
pub fn separate(
    mut found: Vec<Found>,
    sign_at: impl Fn(&Dyadic) -> Result<Option<Sign>>,
    roots: &mut RootList,
) -> Result<()> {
    found.sort_by(|a, b| (&a.lo, &a.hi).cmp(&(&b.lo, &b.hi)));
    let will_do = |x: &Rational| match dyadic(x) {
        Some(x) if !x.is_zero() => sign_at(&x).map(|sign| sign.is_some()),
        _ => Ok(false),
    };
    let mut previous = None;
    for mut root in found {
        if root.lo != root.hi && (previous.as_ref() == Some(&root.lo) || !will_do(&root.lo)?) {
            root.raise(&sign_at)?;
        }
        if root.lo != root.hi && !will_do(&root.hi)? {
            root = root.reflected();
            root.raise(|x| sign_at(&-x.clone()))?;
            root = root.reflected();
        }
        previous = Some(root.hi.clone());
        roots.push(match (dyadic(&root.lo), dyadic(&root.hi)) {
            (Some(lo), Some(hi)) if lo != hi => Root::within(Span { lo, hi }, root.sign_below),
            _ => Root::new(Place::Exact(Box::new(root.lo)), root.sign_below),
        });
    }
    Ok(())
}
