//! The stage that divides out rational roots with short numerators and denominators.
//!
//! At high degree a few such roots can make the terms cancel on a whole stretch, where the rest of the
//! polynomial would be solved in doubles. They are guessed from the roots modulo a small prime, in time
//! linear in the degree, and each is proved by an exact division. A root that is missed costs only time.

use super::digits::fractions::Quotient;
use super::division::Division;
use super::line::{Half, Line};
use crate::algebra::{copy, short_roots};
use crate::arith::Estimate;
use crate::arith::ball::power_of_two;
use crate::control::{Context, Result};
use crate::source::Integers;
use std::sync::Arc;

/// From this degree on, a search that finds nothing adds under 3% (laguerre-500, mandelbrot-511).
const LEAST_DEGREE: usize = 400;
/// The stage runs if the leftovers need expansions of about this order in all. An expansion on a span of
/// relative width w needs the order n w, and a narrow cluster is left to Newton's iteration.
const LEAST_ORDER: f64 = 16.0;
/// Two roots may fall together modulo one prime, so the next is tried as long as the last one found any.
const PRIMES: [u64; 4] = [251, 241, 239, 233];

pub fn divide_out(context: &Context, line: &mut Line) -> Result<()> {
    let f = line.halves[1].side.function;
    if !line.may_divide || f.degree() < LEAST_DEGREE || f.source.integers().is_none() {
        return Ok(());
    }
    let order = line.halves.iter().map(relative_width).sum::<f64>() * f.degree() as f64;
    let Some(mut quotient) = Quotient::of(context, f)?.filter(|_| order >= LEAST_ORDER) else {
        return Ok(());
    };
    let mut roots = Vec::new();
    for prime in PRIMES {
        let Some(guesses) = short_roots::guess(context, quotient.rest(), prime)? else { continue };
        let found = quotient.divide_out(context, guesses.into_iter().map(|x| (0, x)).collect())?;
        if found.is_empty() {
            break;
        }
        roots.extend(found.into_iter().map(|(_, x)| x));
        // A division that fails brings back the roots that were divided out before it.
        if quotient.rest().len() + roots.len() != f.estimates.len() {
            return Ok(());
        }
    }
    if !roots.is_empty() && quotient.rest().len() + roots.len() == f.estimates.len() {
        let rest = Arc::new(Integers::new(copy(context, quotient.rest())?));
        (line.division, line.is_abandoned) = (Some(Division { rest, roots }), true);
    }
    Ok(())
}

/// The widths of the leftovers that are wanted, each as a part of its upper end.
fn relative_width(half: &Half) -> f64 {
    let wanted =
        half.survey.leftovers.iter().map(|leftover| &leftover.span).filter(|span| !half.side.excludes(span));
    let ratios = wanted.map(|span| [span.width(), span.hi.clone()].map(|x| Estimate::of_dyadic(&x)));
    ratios.map(|[a, b]| a.value / b.value * power_of_two(a.exponent - b.exponent)).sum()
}
