//! Count, then sample: where Descartes' rule allows v roots and the values change sign v times,
//! each change brackets exactly one root, and the subtree is not needed.

use crate::arith::ball::power_of_two;
use crate::arith::{Ball, Sampler, Sign, ceil_log2};
use crate::control::{Context, Result};

/// How often the grid is doubled before a split is the better bet (chebyshev-500, laguerre-500).
const DOUBLINGS: i64 = 2;

/// A sign change, with the sign at its lower end.
#[derive(Clone, Copy)]
pub struct Bracket {
    pub lo: f64,
    pub hi: f64,
    pub sign: Sign,
}

/// Whether sampling can beat splitting (realrooted-12-10, chebyshev-100, random-100-64).
#[inline]
pub fn pays(len: usize, variations: usize) -> bool {
    len > 32 && variations >= if len > 200 { 3 } else { 6 }
}

/// Strictly disjoint brackets in (0, 1] for all `count` roots that the coefficients allow, with ends
/// of at most `bits` bits. The signs of the first and last coefficient must be known.
pub fn bracket(
    context: &Context,
    coefficients: &[Ball],
    count: usize,
    bits: i64,
) -> Result<Option<Vec<Bracket>>> {
    let coarsest = ceil_log2(count + count / 2).max(3);
    let sampler = Sampler::new(coefficients, 0.0);
    let signs_at = |points: &[f64]| -> Result<Vec<Option<Sign>>> {
        let mut signs = Vec::with_capacity(points.len());
        for points in points.chunks(64) {
            context.spend(points.len() * coefficients.len() / 4)?;
            signs.extend(sampler.values(points).iter().map(|value| value.sign_beyond(0.0)));
        }
        Ok(signs)
    };
    let mut signs = [0, coefficients.len() - 1].map(|i| coefficients[i].sign_beyond(0.0)).to_vec();
    let mut missing = 2 * count;
    for level in coarsest..=(coarsest + DOUBLINGS).min(bits) {
        let (step, stride) = (power_of_two(-level), (1 << level) / (signs.len() - 1));
        let points: Vec<f64> = (0..1 << level).filter(|i| i % stride != 0).map(|i| i as f64 * step).collect();
        let mut fresh = signs_at(&points)?.into_iter();
        signs = (0..=1 << level)
            .map(|i| if i % stride == 0 { signs[i / stride] } else { fresh.next().flatten() })
            .collect();
        let brackets = changes(&signs, step);
        if brackets.len() == count {
            return separate(brackets, power_of_two(-bits), signs_at);
        }
        // Real roots come to light quickly as the grid gets finer.
        let still_missing = count.saturating_sub(brackets.len());
        if 4 * still_missing > missing.max(8) * if level == coarsest { 1 } else { 2 } {
            break;
        }
        missing = still_missing;
    }
    Ok(None)
}

fn changes(signs: &[Option<Sign>], step: f64) -> Vec<Bracket> {
    let known = || signs.iter().enumerate().filter_map(|(i, sign)| Some((i as f64 * step, (*sign)?)));
    let pairs = known().zip(known().skip(1));
    pairs.filter(|(a, b)| a.1 != b.1).map(|((lo, sign), (hi, _))| Bracket { lo, hi, sign }).collect()
}

/// Moves each lower end that touches its neighbour, or 0, towards its root.
fn separate(
    mut brackets: Vec<Bracket>,
    finest: f64,
    signs_at: impl Fn(&[f64]) -> Result<Vec<Option<Sign>>>,
) -> Result<Option<Vec<Bracket>>> {
    let touches = |&i: &usize| brackets[i].lo == if i == 0 { 0.0 } else { brackets[i - 1].hi };
    let first_step = |b: &Bracket| power_of_two(crate::arith::ball::exponent_above(b.hi - b.lo) - 2);
    let mut pending: Vec<(usize, f64)> =
        (0..brackets.len()).filter(touches).map(|i| (i, first_step(&brackets[i]))).collect();
    while !pending.is_empty() {
        if pending.iter().any(|&(_, step)| step < finest) {
            return Ok(None);
        }
        let points: Vec<f64> = pending.iter().map(|&(i, step)| brackets[i].lo + step).collect();
        let mut outcomes = signs_at(&points)?.into_iter().zip(points);
        pending.retain_mut(|(i, step)| {
            let bracket = &mut brackets[*i];
            *step /= 2.0;
            match outcomes.next() {
                Some((Some(sign), point)) if sign == bracket.sign => {
                    bracket.lo = point;
                    return false;
                }
                Some((Some(_), point)) => bracket.hi = point,
                _ => {}
            }
            true
        });
    }
    Ok(Some(brackets))
}
