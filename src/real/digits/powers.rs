//! The passage between a root x of `p(x^k)` and the root `x^k` of p, at any precision.

use super::bracket::Enclosure;
use super::general::{straddles_zero, width_exponent};
use crate::arith::radical::{self, power_bounds};
use crate::arith::{Dyadic, Sign, ceil_log2, magnitude};
use crate::control::{Context, Result};
use crate::real::admissible::Prober;
use crate::real::root::{Root, Span};
use crate::source::Function;

/// The bits to which a root's power must be refined, beyond those that are wanted of the root.
pub const EXTRA_BITS: i64 = 6;
/// The ends of a power's interval are this many bits longer than its width needs.
const SPARE_BITS: i64 = 24;
/// How often the depth is doubled for the sign at such an end. It may be the root, and then never shows.
const MOST_ATTEMPTS: usize = 7;

/// An even power of a negative number falls as the number rises.
fn sign_below_power(root: &Root, k: usize) -> Sign {
    if root.is_negative() && k.is_multiple_of(2) { root.sign_below.flipped() } else { root.sign_below }
}

/// The root of p that is the k-th power of `root`, given its enclosure within the power of the root's place.
pub fn enclosed_power(root: &Root, k: usize, enclosure: Enclosure) -> Root {
    Root::new(enclosure.place(), sign_below_power(root, k))
}

/// The root of p that is the k-th power of `root`, unless that is very near to an end of its place. The
/// powers of the ends are rounded inwards, so there is no other root between them, and their signs show
/// that this one still is.
pub fn power(context: &Context, p: Function, root: &Root, k: usize) -> Result<Option<Root>> {
    let Some(span) = root.span().ok().filter(|span| !straddles_zero(span)) else { return Ok(None) };
    let [inner, outer] = sizes(&span);
    let known = (outer.magnitude() - width_exponent(&span)).max(0);
    let [_, lo] = power_bounds(context, &inner, k, known + SPARE_BITS)?;
    let [hi, _] = power_bounds(context, &outer, k, known + SPARE_BITS)?;
    let span = signed(Span { lo, hi }, root.is_negative() && k % 2 == 1);
    let (sign_below, mut prober) = (sign_below_power(root, k), Prober::new(known));
    for (end, expected) in [(&span.lo, sign_below), (&span.hi, sign_below.flipped())] {
        let found =
            (0..MOST_ATTEMPTS).find_map(|_| prober.attempt(context, p, end).transpose()).transpose()?;
        if found.and_then(|value| value.sign()) != Some(expected) {
            return Ok(None);
        }
    }
    Ok((span.lo < span.hi).then(|| Root::within(span, sign_below)))
}

/// Narrows `root` to `bits` relative bits, given its k-th power to [`EXTRA_BITS`] more. The k-th root is
/// only guessed. The new ends are proved by bounds on their own powers.
pub fn take_root(context: &Context, root: &mut Root, k: usize, power: &Root, bits: i64) -> Result<()> {
    let Ok(old) = root.span() else { return Ok(()) };
    let precision = bits + EXTRA_BITS + ceil_log2(k);
    let [below, above] = match power.span() {
        Ok(span) => sizes(&span),
        Err(y) => {
            let grid = magnitude(y.numer()) - magnitude(y.denom()) - precision;
            let below = Dyadic::floor_of_ratio(&y.numer().as_abs(), y.denom(), grid);
            let above = below.next_above(grid);
            [below, above]
        }
    };
    let guess = radical::root(context, &below, k, precision)?;
    let grid = guess.magnitude() - bits - 4;
    let (centre, mut margin) = (guess.floor_to(grid), Dyadic::power_of_two(grid));
    loop {
        let span = Span { lo: &centre - &margin, hi: &(&centre + &margin) + &Dyadic::power_of_two(grid) };
        if power_bounds(context, &span.lo, k, precision)?[1] < below
            && power_bounds(context, &span.hi, k, precision)?[0] > above
        {
            let Span { lo, hi } = signed(span, root.is_negative());
            root.set_span(Span { lo: lo.max(old.lo), hi: hi.min(old.hi) });
            return Ok(());
        }
        margin = margin.scaled(1);
    }
}

/// The sizes of the ends of a span that does not reach 0, the smaller first.
fn sizes(span: &Span) -> [Dyadic; 2] {
    if span.hi.is_negative() { [span.hi.abs(), span.lo.abs()] } else { [span.lo.abs(), span.hi.abs()] }
}

fn signed(span: Span, negative: bool) -> Span {
    if negative { Span { lo: -span.hi, hi: -span.lo } } else { span }
}
