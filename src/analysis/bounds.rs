//! Worst-case bounds for an integer polynomial (Eigenwillig, Sharma and Yap, section 3).

use super::log2::{Log, Log2};
use super::sizes::{estimates, euclidean_norm};
use super::{analyse, without_root_at_zero};
use crate::algebra::{self, shift};
use crate::arith::ceil_log2;
use crate::control::{Context, Options, Result};
use crate::real::classical::root_exponents;
use rug::Integer;
use std::borrow::Cow;

/// Graeffe steps go on while the degree times the bit length is at most this, for some 20 ms in all.
const GRAEFFE_BITS: usize = 1 << 19;
/// After this many steps the two bounds on the Mahler measure are within d/1024 bits.
const GRAEFFE_STEPS: u32 = 10;
/// The discriminant is computed if its bits are at most the first, and times the squared degree at most
/// the second. That takes some 0.1 s.
const DISCRIMINANT_WORK: [usize; 2] = [1 << 20, 1 << 32];

/// Encloses the absolute value of every complex root other than 0, by Fujiwara's bound: each end is off
/// by a factor of 2d at most. If there is no such root, `lo` is infinite and `hi` is minus infinity.
pub fn root_bounds(coefficients: &[Integer], options: &Options) -> Result<Log2> {
    analyse(coefficients, options, |context, f| {
        let f = without_root_at_zero(f);
        Ok(Log2 { lo: -fujiwara(context, f.iter())?, hi: fujiwara(context, f.iter().rev())? })
    })
}

/// Twice the largest `|a_(d-k) / a_d|^(1/k)`, for coefficients that come from the leading one down.
fn fujiwara<'a>(context: &Context, coefficients: impl Iterator<Item = &'a Integer>) -> Result<f64> {
    let (mut lead, mut largest) = (None, Log::exactly(f64::NEG_INFINITY));
    for (k, a) in coefficients.enumerate() {
        context.spend(200)?;
        match lead {
            None => lead = Some(Log::of(a)),
            Some(lead) => largest = largest.max((Log::of(a) - lead).over(k as f64)),
        }
    }
    Ok((largest + Log::exactly(1.0)).hi)
}

/// Encloses the Mahler measure: the size of the leading coefficient times those of the roots outside
/// the unit disk.
pub fn mahler_measure(coefficients: &[Integer], options: &Options) -> Result<Log2> {
    analyse(coefficients, options, |context, f| measure(context, f).map(Log2::from))
}

/// The 2-norm lies between the measure (Landau) and `2^d` times it. A Graeffe step squares the roots and
/// the measure, and so halves the gap.
pub(super) fn measure(context: &Context, f: &[Integer]) -> Result<Log> {
    let f = without_root_at_zero(f);
    let (mut g, mut steps) = (Cow::Borrowed(f), 0);
    while steps < GRAEFFE_STEPS && g.len() * shift::height(&g) as usize <= GRAEFFE_BITS {
        g = algebra::multiply(context, &g, &shift::reflected(&g))?.into_iter().step_by(2).collect();
        steps += 1;
    }
    let (norm, power) = (euclidean_norm(context, &g)?, f64::from(1 << steps));
    let least = (norm - Log::exactly((f.len() - 1) as f64)).over(power);
    Ok(Log { lo: least.max(Log::of(&f[0])).max(Log::of(&f[f.len() - 1])).lo, hi: norm.over(power).hi })
}

/// The size of the discriminant of a square-free polynomial, or just that it is at least 1.
fn discriminant(context: &Context, f: &[Integer]) -> Result<Log> {
    let bits = 2 * f.len() * (shift::height(f) + ceil_log2(f.len())) as usize;
    if bits > DISCRIMINANT_WORK[0] || bits.saturating_mul(f.len().pow(2)) > DISCRIMINANT_WORK[1] {
        return Ok(Log { lo: 0.0, hi: f64::INFINITY });
    }
    let rows = |f: &[Integer]| f.iter().map(|a| vec![a.clone()]).collect::<Vec<_>>();
    let resultant = algebra::resultant(context, &rows(f), &rows(&algebra::differentiate(context, f)?))?;
    Ok(Log::of(&resultant[0]) - Log::of(&f[f.len() - 1]))
}

/// Theorem 3.1: m distances between roots, suitably paired, have a product of at least
/// `2^-(whole + m each)`.
struct DavenportMahler {
    whole: Log,
    each: Log,
}

impl DavenportMahler {
    fn of(context: &Context, f: &[Integer]) -> Result<DavenportMahler> {
        let (d, log_d) = ((f.len() - 1) as f64, Log::of_count(f.len() - 1));
        let powers = measure(context, f)?.times(d - 1.0) + log_d.times(d / 2.0);
        let whole = powers - discriminant(context, f)?.over(2.0);
        Ok(DavenportMahler { whole, each: log_d - Log::of_count(3).over(2.0) })
    }
}

/// A lower bound on log2 of the distance between distinct complex roots: that of Davenport and Mahler,
/// for the square-free part. It is infinite if there are fewer than two.
pub fn separation_bound(coefficients: &[Integer], options: &Options) -> Result<f64> {
    analyse(coefficients, options, |context, f| {
        let mut part = vec![Integer::from(1)];
        for (factor, _) in algebra::square_free(context, f)? {
            part = algebra::multiply(context, &part, &factor)?;
        }
        if part.len() <= 2 {
            return Ok(f64::INFINITY);
        }
        let DavenportMahler { whole, each } = DavenportMahler::of(context, &part)?;
        Ok(-(whole + each).hi)
    })
}

/// An upper bound on [`Statistics::nodes`](crate::Statistics::nodes) for the exact Descartes methods and
/// Sturm's: the explicit one in the proof of Theorem 3.4 of Eigenwillig, Sharma and Yap, summed over
/// the square-free factors.
pub fn tree_size_bound(coefficients: &[Integer], options: &Options) -> Result<u64> {
    analyse(coefficients, options, |context, f| {
        let f = without_root_at_zero(f);
        match &algebra::square_free(context, f)?[..] {
            [(_, 1)] => tree_size(context, f),
            factors => factors.iter().map(|(factor, _)| tree_size(context, factor)).sum(),
        }
    })
}

/// The solver's two trees lie within that of `(-2^e, 2^e)`, unless they are bare roots. By the paper's (8)
/// and (9) its inner nodes number at most `whole + U (each + log 4w)` for the width w and some `U <= d`.
fn tree_size(context: &Context, f: &[Integer]) -> Result<u64> {
    let Some(top) = root_exponents(&estimates(context, f)?).into_iter().flatten().max() else { return Ok(0) };
    if f.len() == 2 {
        return Ok(1);
    }
    let DavenportMahler { whole, each } = DavenportMahler::of(context, f)?;
    let path = (each + Log::exactly((top + 3) as f64)).max(Log::exactly(0.0));
    let inner = (whole + path.times((f.len() - 1) as f64)).hi as u64;
    Ok((2 * inner + 1).max(2))
}
