//! The Newton test and the boundary test (Sagraloff and Mehlhorn, section 3.2).
//!
//! Both propose a centre for a cluster, and succeed if nothing but a small interval around it can hold
//! a root. The paper runs a 0-test on each flank of an interval of width 1/N. Here one expansion at
//! the centre does for both flanks, and also shows how narrow the interval can be, so that a step which
//! would pass the size of the cluster stops there instead of failing.

use crate::arith::ball::power_of_two;
use crate::arith::{Ball, Dyadic, ceil_log2, magnitude};
use crate::control::{Context, Result};
use crate::evaluate::taylor::{self, Fixed, Frame};
use crate::real::root::Span;
use crate::source::Expansion;
use rug::Integer;

/// A step must gain this many bits, so that its interval is at most 3/8 as wide.
const LEAST_GAIN: i64 = 3;
/// A guessed centre this near an end goes to the boundary test.
const NEAR_END: f64 = 1e-6;

/// A suspected cluster in [0, 1].
#[derive(Clone, Copy)]
pub struct Guess {
    pub count: usize,
    centre: f64,
}

/// The proof that every root in [0, 1] is less than `2^-bits` from `centre`.
pub struct Jump {
    centre: Dyadic,
    pub bits: i64,
    /// Whether the precision limited the step, and not the size of the cluster.
    pub unresolved: bool,
    /// A lower bound on log2 of the values at that distance.
    pub end_size: i64,
}

/// The error that lets a cluster of `count` roots be narrowed by `level` bits, from values of `2^size`.
pub fn goal(size: i64, count: usize, level: i64) -> i64 {
    size - count as i64 * level - 16
}

/// Seen from afar, a cluster is `(t - c)^k`, so `k = f'^2 / (f'^2 - f f'')` and `c = t - k f/f'`. This
/// is the paper's estimate from two Newton steps, as their starting points come together. It is made
/// at the end with the larger value, which is the farther one.
pub fn guess(coefficients: &[Ball]) -> Option<Guess> {
    let n = coefficients.len() - 1;
    if n < 2 {
        return None;
    }
    let from_top = coefficients[n].mid.abs() > coefficients[0].mid.abs();
    let at = |i: usize| coefficients[if from_top { n - i } else { i }].mid;
    let (second, third, degree) = (at(1) / at(0), at(2) / at(0), n as f64);
    let (slope, bend) = (degree * (second - 1.0), degree * (degree - 1.0) * (third - 2.0 * second + 1.0));
    let count = slope * slope / (slope * slope - bend);
    let distance = -count.round() / slope;
    let plausible = (count - count.round()).abs() < 0.25 && count > 1.5 && count < degree + 0.5;
    (plausible && (0.25..1.25).contains(&distance)).then(|| Guess {
        count: count.round() as usize,
        centre: if from_top { 1.0 - distance } else { distance },
    })
}

/// Looks for a cluster at an end. It counts only if it gains all that the precision allows.
pub fn boundary_test(context: &Context, expansion: &Expansion, guess: Guess) -> Result<Option<Jump>> {
    let end = guess.centre.round();
    if (guess.centre - end).abs() > NEAR_END {
        return Ok(None);
    }
    Ok(flank_test(context, expansion, guess.count, Dyadic::from_f64(end))?.filter(|jump| jump.unresolved))
}

/// Looks for a cluster anywhere. The derivative of order k - 1 has a simple root at a cluster of k
/// roots, and Newton's iteration on the short polynomial finds that cheaply.
pub fn newton_test(context: &Context, expansion: &Expansion, guess: Guess) -> Result<Option<Jump>> {
    let (k, terms) = (guess.count, &expansion.terms);
    let Some(size) = terms.get(k).map(magnitude) else { return Ok(None) };
    let bits = (size + expansion.unit - expansion.error).max(0) / k as i64 + 8 + ceil_log2(k);
    let differentiate = |(j, term): (usize, &Integer)| Integer::from(j).binomial(k as u32 - 1) * term;
    let derivative: Vec<Integer> = terms.iter().enumerate().skip(k - 1).map(differentiate).collect();
    let clamp = |t: Dyadic| t.clamp(Dyadic::ZERO, Dyadic::power_of_two(0));
    let mut centre = clamp(Dyadic::from_f64(guess.centre).floor_to(-24));
    for _ in 0..2 + ceil_log2(bits as usize) {
        let frame = Frame::new(centre.clone(), Dyadic::power_of_two(0));
        let line = taylor::expand(context, &derivative, &frame, 1, size.max(0) - bits - 4)?.terms;
        if line[1] == 0 {
            return Ok(None);
        }
        let step = Dyadic::floor_of_ratio(&line[0], &line[1], -bits);
        centre = clamp(&centre - &step);
        // The next step would be about the square of this one, times the curvature.
        let curvature = derivative.iter().skip(2).map(magnitude).max().map_or(-bits, |top| top - size + 8);
        if 2 * step.magnitude() + curvature.max(-bits) < -bits {
            break;
        }
    }
    flank_test(context, expansion, k, centre)
}

/// Writes the function as `sum c_j s^j + error` with `s = t - centre`, and finds a d such that
/// `c_k s^k` outweighs all else for `d <= |s| <= 1`: the terms above it by a half, those below it by
/// 1/8 + 1/16 + ... = 1/4, and the error by an eighth. Then no root lies that far out.
fn flank_test(context: &Context, expansion: &Expansion, k: usize, centre: Dyadic) -> Result<Option<Jump>> {
    let (order, error) = (expansion.terms.len() - 1, expansion.total_error() - expansion.unit);
    if k > order {
        return Ok(None);
    }
    let frame = Frame::new(centre, Dyadic::power_of_two(0));
    let Fixed { terms, unit } = taylor::expand(context, &expansion.terms, &frame, order, error)?;
    let (size, error) = (|j: usize| magnitude(&terms[j]) + unit, error + 1);
    let lead = size(k) - 1;
    let above: f64 = (k + 1..=order).map(|j| power_of_two((size(j) - lead).max(-100))).sum();
    if terms[k] == Integer::ZERO || above > 0.499 {
        return Ok(None);
    }
    let by_error = (lead - error - 3).div_euclid(k as i64);
    let by_terms = (0..k).map(|j| (lead - size(j) - 2).div_euclid((k - j) as i64) - 1);
    let bits = by_terms.fold(by_error, i64::min);
    Ok((bits >= LEAST_GAIN).then(|| Jump {
        centre: frame.start,
        bits,
        unresolved: bits + 2 >= by_error,
        end_size: lead + expansion.unit - k as i64 * bits - 3,
    }))
}

impl Jump {
    /// The part of `span` that holds its roots, with ends rounded outwards to short numbers.
    pub fn narrow(&self, span: &Span) -> Span {
        let (centre, radius) = (span.at(&self.centre), span.width().scaled(-self.bits));
        let grid = radius.magnitude() - 2;
        Span {
            lo: (&centre - &radius).floor_to(grid).max(span.lo.clone()),
            hi: (&centre + &radius).ceil_to(grid).min(span.hi.clone()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// A cluster of planted roots with another root near [0, 1], and often a constant term whose error
    /// makes the centre look like a root.
    #[test]
    fn a_jump_loses_no_root() {
        let (mut random, mut jumps) = (Random::new(10), 0);
        for round in 0..1500 {
            let (k, spread, one) = (2 + round % 4, 1 + random.below(98) as u32, Integer::from(1) << 100u32);
            let centre = random.integer(100).abs() * (round % 7).min(1) as u32;
            let mut roots: Vec<Integer> = (0..k).map(|_| random.integer(spread) + &centre).collect();
            roots[1] = Integer::from(&centre * 2u32) - &roots[0];
            roots.push(random.integer(104));
            let mut terms = vec![Integer::from(1)];
            for root in &roots {
                let factor = [-root.clone(), one.clone()];
                terms = Context::testing(|context| crate::algebra::multiply(context, &terms, &factor));
            }
            let value: Integer = roots.iter().map(|root| Integer::from(&centre - root)).product();
            let error = magnitude(&value).max(0);
            terms[0] -= value * (round / 4 % 2) as u32;
            let expansion = Expansion { terms, unit: 0, error, tail: None };
            let centre = Dyadic::new(centre, -100);
            let Some(jump) = Context::testing(|context| flank_test(context, &expansion, k, centre)) else {
                continue;
            };
            jumps += 1;
            for root in roots.into_iter().filter(|root| *root >= 0 && *root <= one) {
                assert!((&Dyadic::new(root, -100) - &jump.centre).magnitude() <= -jump.bits, "round {round}");
            }
        }
        assert!(jumps > 300, "{jumps}");
    }
}
