//! Narrowing isolated roots, and comparing them with rationals. The stages are in `digits/`.

use super::digits::bracket::{Bracket, Enclosure};
use super::digits::general::{self, Progress, missing_bits, straddles_zero};
use super::digits::long::{self, Hint, SECANT_BITS};
use super::digits::powers;
use super::digits::quadratic::Quadratic;
use super::digits::short::{self, Job, Jobs};
use super::digits::terms::{Polynomial, Terms};
use super::root::{Place, Root};
use crate::arith::multiplication_cost;
use crate::control::{Context, Precision, Result};
use crate::source::Function;
use rug::Rational;
use std::cmp::Ordering;
use std::slice;

/// The nanoseconds that a coefficient takes in the long stages, apart from its long products.
const TERM_COST: usize = 200;

/// Narrows `root`, a root of `f`, to the precision. It may turn out exact on the way. On failure it is as it was.
pub fn refine(context: &Context, f: impl Polynomial, root: &mut Root, precision: Precision) -> Result<()> {
    if !is_precise(root, precision) {
        let mut narrowed = root.clone();
        refine_all(context, &f, slice::from_mut(&mut narrowed), precision)?;
        *root = narrowed;
    }
    Ok(())
}

/// Narrows roots of `f`, which are in ascending order, to the precision. On failure some may be narrowed.
pub fn refine_all(
    context: &Context,
    f: &dyn Polynomial,
    roots: &mut [Root],
    precision: Precision,
) -> Result<()> {
    if roots.iter().all(|root| is_precise(root, precision)) {
        return Ok(());
    }
    let mut terms = Terms::of(f);
    let stride = short::read(context, &mut terms)?;
    let copied = if stride.is_multiple_of(2) { mirrored(roots) } else { 0 };
    let (copies, roots) = roots.split_at_mut(copied);
    if let Some(quadratic) = Quadratic::of(context, &terms, precision)? {
        let share = 1.0 / roots.len() as f64;
        for root in roots.iter_mut().filter(|root| !is_precise(root, precision)) {
            quadratic.refine(context, root, precision)?;
            context.advance(share);
        }
    } else {
        by_stages(context, f, &terms, stride, roots, precision)?;
    }
    for (copy, twin) in copies.iter_mut().zip(roots.iter().rev()) {
        copy.clone_from(twin);
        copy.reflect();
    }
    Ok(())
}

/// Runs the short stages, and the long ones on what those leave. The polynomial is one in `x^stride`.
#[inline]
fn by_stages(
    context: &Context,
    f: &dyn Polynomial,
    terms: &Terms,
    stride: usize,
    roots: &mut [Root],
    precision: Precision,
) -> Result<()> {
    let (mut jobs, mut rest) = (Jobs::new(), Vec::new());
    for (index, root) in roots.iter().enumerate().filter(|(_, root)| !is_precise(root, precision)) {
        match Bracket::of(root).filter(|bracket| bracket.lo < bracket.hi) {
            Some(bracket) => jobs.push(Job::new(index, bracket, bracket.bits_for(precision))),
            None => rest.push(Unfinished { index, power: None, hint: Hint::NONE }),
        }
    }
    if !jobs.is_empty() {
        short::run(context, f, terms, &mut jobs)?;
    }
    for job in &mut jobs {
        let (root, enclosure) = (&mut roots[job.index], job.enclosure(terms));
        if let Some(x) = job.exact.take() {
            root.place = Place::Exact(x);
        } else if let Some(rounded) = enclosure.and_then(|found| found.rounded(&job.bracket, precision)) {
            root.place = rounded.place();
        } else {
            if let Some(enclosure) = enclosure.filter(|enclosure| enclosure.is_within(&job.bracket)) {
                root.place = enclosure.place();
            }
            let is_usable =
                |power: &Enclosure| terms.stride > 1 && power.is_within(&job.bracket.power(stride));
            let hint = Hint { isolated_bits: job.bracket.known_bits(), limbs: job.limbs };
            rest.push(Unfinished { index: job.index, power: job.power.filter(is_usable), hint });
        }
    }
    if !rest.is_empty() {
        rest.sort_unstable_by_key(|unfinished| unfinished.index);
        finish(context, f, terms, stride, roots, &rest, precision)?;
    }
    Ok(())
}

/// How many of the first roots have the reflected places of the last. For an even polynomial they are the
/// reflected roots, so only the last need be worked on.
pub fn mirrored(roots: &[Root]) -> usize {
    let pairs = roots.iter().zip(roots.iter().rev()).take(roots.len() / 2);
    pairs.take_while(|(a, b)| a.multiplicity == b.multiplicity && a.place.mirrors(&b.place)).count()
}

#[inline]
fn is_precise(root: &Root, precision: Precision) -> bool {
    match &root.place {
        Place::Exact(_) => true,
        Place::Long(span) => missing_bits(span, precision) <= 0,
        _ => Enclosure::of(root).is_some_and(|enclosure| enclosure.meets(precision)),
    }
}

/// A root that the short stages left short of the precision.
struct Unfinished {
    index: usize,
    /// The enclosure of its power, if the polynomial was deflated.
    power: Option<Enclosure>,
    hint: Hint,
}

/// Runs the long stages. A polynomial in `x^stride` hands them the powers of its roots, where that pays.
#[inline(never)]
fn finish(
    context: &Context,
    f: &dyn Polynomial,
    terms: &Terms,
    stride: usize,
    roots: &mut [Root],
    unfinished: &[Unfinished],
    precision: Precision,
) -> Result<()> {
    let (Precision::Absolute(bits) | Precision::Relative(bits)) = precision;
    let bits = bits as i64;
    if terms.stride > 1 || (stride > 1 && bits > SECANT_BITS) {
        through_powers(context, f.function(context)?, stride, roots, unfinished, precision)?;
    }
    let each = terms.list.len() * terms.stride * (multiplication_cost(bits, bits) + TERM_COST);
    let work = if f.is_shareable() { each.saturating_mul(unfinished.len()) } else { 0 };
    let mut wanted = unfinished.iter().peekable();
    let tasks = roots.iter_mut().enumerate().filter_map(|(index, root)| {
        Some((root, wanted.next_if(|unfinished| unfinished.index == index)?.hint))
    });
    let done = context.map(tasks, work, |context, (root, hint)| {
        if terms.stride == 1 {
            long::refine(context, f, terms, root, precision, hint)?;
        } else if !is_precise(root, precision) {
            context.reserve(2 * bits as u64)?;
            general::refine(context, f.function(context)?, root, precision, Progress::NONE)?;
        }
        context.advance(1.0 / unfinished.len() as f64);
        Ok(())
    });
    done.map(drop)
}

/// Refines the k-th powers of the roots as roots of p, where `f(x) = p(x^k)`, and takes their k-th roots.
fn through_powers(
    context: &Context,
    f: Function,
    k: usize,
    roots: &mut [Root],
    unfinished: &[Unfinished],
    precision: Precision,
) -> Result<()> {
    let Some(source) = f.source.deflated(context, k)?.filter(|_| !f.reflected) else { return Ok(()) };
    let estimates = Function::estimates_of(&*source);
    let p = Function::new(&*source, &estimates);
    let done = context.map(unfinished, 0, |context, Unfinished { index, power, .. }| match power {
        Some(enclosure) => Ok(Some(powers::enclosed_power(&roots[*index], k, *enclosure))),
        None => powers::power(context, p, &roots[*index], k),
    })?;
    let found = unfinished.iter().zip(done).filter_map(|(root, power)| Some((root.index, power?)));
    let (indices, mut found): (Vec<usize>, Vec<Root>) = found.unzip();
    let bits_for =
        |root: &Root| Bracket::around(root).map_or(0, |bracket| bracket.bits_for(precision)).max(2);
    let bits = indices.iter().map(|&index| bits_for(&roots[index])).max().unwrap_or(0);
    context.reserve(2 * bits as u64)?;
    refine_all(context, &p, &mut found, Precision::Relative((bits + powers::EXTRA_BITS) as u64))?;
    let work = (8 * multiplication_cost(bits, bits)).saturating_mul(indices.len());
    let mut wanted = indices.iter().zip(&found).peekable();
    let tasks = roots
        .iter_mut()
        .enumerate()
        .filter_map(|(index, root)| Some((root, wanted.next_if(|(wanted, _)| **wanted == index)?.1)));
    let done = context.map(tasks, work, |context, (root, power)| {
        powers::take_root(context, root, k, power, bits_for(root))
    });
    done.map(drop)
}

/// Narrows `root` by `bits` bits.
pub fn narrow(context: &Context, f: Function, root: &mut Root, bits: i64) -> Result<()> {
    let known = match (root.place.words(), Bracket::of(root)) {
        (Some(_), Some(bracket)) => bracket.known_bits(),
        _ => match root.span() {
            Err(_) => return Ok(()),
            Ok(span) if straddles_zero(&span) => {
                let after_point = (bits + 1 - span.width().magnitude()).max(0);
                return refine(context, f, root, Precision::Absolute(after_point as u64));
            }
            Ok(span) => span.lo.magnitude().max(span.hi.magnitude()) - span.width().magnitude(),
        },
    };
    refine(context, f, root, Precision::Relative((known + bits + 1).max(1) as u64))
}

/// Narrows by `bits` bits whichever of two roots has the wider interval.
pub fn narrow_wider(context: &Context, [first, second]: [(Function, &mut Root); 2], bits: i64) -> Result<()> {
    let width = |root: &Root| match (root.place.words(), Bracket::of(root)) {
        (Some(_), Some(bracket)) => Some(bracket.hi.magnitude() - bracket.known_bits()),
        _ => root.span().ok().map(|span| span.width().magnitude()),
    };
    let (f, root) = if width(first.1) >= width(second.1) { first } else { second };
    narrow(context, f, root, bits)
}

/// The order of `root` and `x`. Unless they are equal, `x` ends up outside the open interval; if they
/// are, the root becomes exact.
pub fn compare(context: &Context, f: Function, root: &mut Root, x: &Rational) -> Result<Ordering> {
    let mut bits = 2;
    loop {
        let span = match root.span() {
            Ok(span) => span,
            Err(exact) => return Ok(exact.cmp(x)),
        };
        if span.hi.cmp_rational(x).is_le() {
            return Ok(Ordering::Less);
        } else if span.lo.cmp_rational(x).is_ge() {
            return Ok(Ordering::Greater);
        } else if bits == 2 && f.source.has_root(context, x)? == Some(true) {
            root.set_exact(x.clone());
            return Ok(Ordering::Equal);
        }
        narrow(context, f, root, bits)?;
        bits *= 2;
    }
}
