//! The stages that take one root past the length of a word.

use super::bracket::Bracket;
use super::fractions::simplest_in;
use super::general::{self, Progress, missing_bits, straddles_zero, width_exponent};
use super::secant::{self, Stretch};
use super::table::{LEAST_LIMBS, Table};
use super::terms::{Polynomial, Terms};
use crate::arith::{NO_MAGNITUDE, Round, Slope, ceil_log2, euclid, magnitude};
use crate::control::{Context, Precision, Result};
use crate::real::root::{Root, Span};
use rug::Rational;

/// Up to this many relative bits, secant steps do all the work (random-100-64, chebyshev-100).
pub const SECANT_BITS: i64 = 1024;
/// Past that, they stop at this many, where a tangent step of the general method starts to pay.
const HANDOVER_BITS: i64 = 500;
/// A table is made unless the zero coefficients outnumber the others this many times `log2` of the degree.
const SPARSENESS: usize = 2;
/// The gain that the first secant step tries, in bits, if nothing is known of the neighbouring roots.
const BOLD_GAIN: i64 = 32;
/// The bits by which that step stays short of what the distance to the neighbours suggests.
const CAUTION_BITS: i64 = 6;
/// A fraction is tested as the root if its two parts together are this many bits shorter than chance allows.
const SURPRISE_BITS: i64 = 6;
/// A product this near to an integer is taken as a sign of a rational root (bernoulli-3 to 256 bits).
const NEAR_INTEGER: f64 = 1.0 / 4096.0;

/// What the short stages know of a root.
#[derive(Clone, Copy)]
pub struct Hint {
    /// The leading bits that the ends of its isolating interval shared.
    pub isolated_bits: i64,
    /// The limbs that a value near it took.
    pub limbs: usize,
}

impl Hint {
    pub const NONE: Hint = Hint { isolated_bits: i64::MAX / 2, limbs: LEAST_LIMBS };
}

/// Narrows `root` to the precision. The terms are those of `f`, and are not deflated.
pub fn refine(
    context: &Context,
    f: &dyn Polynomial,
    terms: &Terms,
    root: &mut Root,
    precision: Precision,
    hint: Hint,
) -> Result<()> {
    let Ok(span) = root.span() else { return Ok(()) };
    let (width, missing) = (width_exponent(&span), missing_bits(&span, precision));
    if missing <= 0 {
        return Ok(());
    }
    // A step holds about twenty numbers of the final length, with GMP's scratch space.
    context.reserve(2 * missing as u64)?;
    if straddles_zero(&span) {
        return general::refine(context, f.function(context)?, root, precision, Progress::NONE);
    }
    let known = span.lo.magnitude().min(span.hi.magnitude()) - width;
    let is_long = known + missing > SECANT_BITS;
    if (is_long || is_near_fraction(terms, root))
        && let Some(x) = obvious_fraction(context, f, root, &span)?
    {
        root.set_exact(x);
        return Ok(());
    }
    let scale_bits = hint.isolated_bits.max(ceil_log2(terms.list.len()));
    let gain = (known - scale_bits - CAUTION_BITS).max(BOLD_GAIN.min(known / 2));
    let mut progress = Progress { gain, rise: None };
    let wanted = if is_long { HANDOVER_BITS - known } else { missing };
    if wanted > 0 && is_dense(terms) {
        let (mut stretch, mut table) = (Stretch::new(&span, root.sign_below, gain), Table::default());
        let rise = secant::narrow(context, terms, &mut table, &mut stretch, width - wanted, hint.limbs)?;
        progress.gain = stretch.gain;
        let span = stretch.span();
        let is_done = (rise.is_some() && !is_long) || missing_bits(&span, precision) <= 0;
        progress.rise = rise.filter(|_| !is_done).map(|rise| rise + Slope::of(&span.lo).power(table.first));
        root.set_span(span);
        if is_done {
            return Ok(());
        }
    }
    general::refine(context, f.function(context)?, root, precision, progress)
}

/// A rational root times the leading coefficient is an integer. If both are short, doubles can see that.
fn is_near_fraction(terms: &Terms, root: &Root) -> bool {
    let (Some(Bracket { lo, hi, .. }), Some(&[lead])) =
        (Bracket::around(root), terms.list.last().map(|term| term.limbs))
    else {
        return false;
    };
    if lo.magnitude() < -960 || hi.magnitude() > 1000 {
        return false;
    }
    let [lo, hi] = [lo.to_f64(Round::Down), hi.to_f64(Round::Up)].map(|end| end * lead as f64);
    hi - lo < NEAR_INTEGER && (hi + NEAR_INTEGER).fract() < 3.0 * NEAR_INTEGER
}

fn is_dense(terms: &Terms) -> bool {
    let (len, nonzero) =
        (terms.list.len(), terms.list.iter().filter(|term| term.size != NO_MAGNITUDE).count());
    len <= SPARSENESS * nonzero * ceil_log2(len) as usize
}

/// The root, if the polynomial is linear or the root is a fraction too short to be so near by chance.
fn obvious_fraction(
    context: &Context,
    f: &dyn Polynomial,
    root: &Root,
    span: &Span,
) -> Result<Option<Rational>> {
    let function = f.function(context)?;
    if let (Some([constant, lead]), false) = (function.source.integers(), function.reflected) {
        return euclid::fraction(context, -constant.clone(), lead.clone()).map(Some);
    }
    let Some(bracket) = Bracket::around(root) else { return Ok(None) };
    let is_short =
        |x: &Rational| magnitude(x.numer()) + magnitude(x.denom()) <= bracket.known_bits() - SURPRISE_BITS;
    let is_inside = |x: &Rational| span.lo.cmp_rational(x).is_lt() && span.hi.cmp_rational(x).is_gt();
    let Some(x) = simplest_in(&bracket).filter(|x| is_short(x) && is_inside(x)) else { return Ok(None) };
    Ok((function.source.has_root(context, &x)? == Some(true)).then_some(x))
}
