//! The stage that joins wide leftovers into one span from 0.
//!
//! An expansion at 0 needs no Taylor shift, and halving it is several times faster than shifting to each
//! leftover. The roots that are already certified in that span stay as they are. ANewDsc drops every
//! interval that meets none of the original leftovers, and [`unless_known`] drops a root that it finds again.

use super::admissible;
use super::line::{Half, Line};
use super::root::{Root, Span};
use super::survey::Leftover;
use crate::arith::random::Random;
use crate::arith::{Dyadic, Slope};
use crate::control::{Context, Result};

/// Below this degree a Taylor shift is so cheap that leftovers are not joined.
const JOINING_DEGREE: usize = 16;
/// A leftover is wide if it reaches down to half of its upper end. Below this degree a shorter one counts too, whose
/// width is 2^-[`NARROW_BITS`] of that, since halving down to it still costs less than a shift.
const CHEAP_HALVING_DEGREE: i64 = 1000;
const NARROW_BITS: i64 = 4;
/// An expansion at 0 is affordable if its terms outgrow the constant one by at most this many bits for each degree.
const GROWTH_BITS: i64 = 12;
/// A prime of ten bits, whose multiples are unlikely roots.
const IRREGULAR: i32 = 797;

/// Joins the wide leftovers of each half whose search began at 0.
pub fn from_zero(_: &Context, line: &mut Line) -> Result<()> {
    for half in &mut line.halves {
        let f = half.side.function;
        let began_at_zero = half.stretch.as_ref().is_none_or(|stretch| stretch.lo.is_zero());
        if f.degree() < JOINING_DEGREE || !began_at_zero || f.estimates[0].sign().is_none() {
            continue;
        }
        let Some(top) = top_of_wide_leftovers(half) else { continue };
        let span = Span { lo: Dyadic::ZERO, hi: irregular_end(half, top) };
        half.side.want_only(half.survey.leftovers.iter().map(|leftover| leftover.span.clone()).collect());
        half.survey.leftovers.retain(|leftover| leftover.span.lo >= span.hi);
        half.survey.leftovers.push(Leftover::new(span));
    }
    Ok(())
}

/// The highest end of a wide leftover up to which one expansion at 0 is affordable.
fn top_of_wide_leftovers(half: &Half) -> Option<Dyadic> {
    let (f, n) = (half.side.function, half.side.function.degree() as i64);
    let narrowness = if n < CHEAP_HALVING_DEGREE { NARROW_BITS } else { 0 };
    let is_wide = |span: &&Span| span.width().scaled(narrowness + 1) >= span.hi;
    let wide = half.survey.leftovers.iter().map(|leftover| &leftover.span).filter(is_wide);
    let affordable = |hi: &&Dyadic| f.majorant(Slope::of(hi)) - f.estimates[0].exponent <= GROWTH_BITS * n;
    wide.map(|span| &span.hi).filter(affordable).max().cloned()
}

/// `top`, or a point a little above it that the earlier stages have shown not to be a root.
///
/// A midpoint that is a root costs a Taylor shift, and those of an irregular span miss the integers. The
/// first choice also gives one tree whichever stage came before.
fn irregular_end(half: &Half, top: Dyadic) -> Dyadic {
    let fixed = Dyadic::new(IRREGULAR.into(), top.magnitude() - 10);
    let fixed = if fixed < top { fixed.scaled(1) } else { fixed };
    let beyond = Span { lo: top.clone(), hi: &top + &top.clone().scaled(-4) };
    let is_clear = |hi: &Dyadic| {
        let misses = |span: &Span| span.hi <= top || *hi < span.lo;
        half.stretch.as_ref().is_none_or(|stretch| *hi < stretch.hi)
            && half.survey.leftovers.iter().all(|leftover| misses(&leftover.span))
            && half.survey.roots.iter().all(|root| root.span().is_ok_and(|span| misses(&span)))
    };
    let choices = [fixed, admissible::candidate(&beyond, &mut Random::new(0), 0)];
    choices.into_iter().find(is_clear).unwrap_or_else(|| top.clone())
}

/// The root that ANewDsc has found, unless it is among the ascending roots that are `known`. Its interval
/// is cut so that it overlaps none of theirs.
///
/// The sign at each end of a known interval is known, so a cut there needs no value. After the cuts at
/// both its ends, the interval lies outside the known one, or else inside it, and the roots are then one.
pub fn unless_known(known: &[Root], mut found: Root) -> Option<Root> {
    let first = known.partition_point(|root| root.order(&found).is_some_and(|order| order.is_lt()));
    for root in &known[first..] {
        if root.order(&found).is_some_and(|order| order.is_gt()) {
            break;
        }
        let (Ok(other), Ok(mut span)) = (root.span(), found.span()) else { continue };
        for (end, sign) in [(&other.lo, root.sign_below), (&other.hi, root.sign_below.flipped())] {
            if span.lo < *end && *end < span.hi {
                *(if sign == found.sign_below { &mut span.lo } else { &mut span.hi }) = end.clone();
            }
        }
        if other.lo <= span.lo && span.hi <= other.hi {
            return None;
        }
        found.set_span(span);
    }
    Some(found)
}
