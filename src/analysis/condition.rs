//! Real condition numbers (Ergur, Tonelli-Cueto and Tsigaridas, section 2; Moroz, Definition 1.1).
//!
//! Each is a norm over the least value of `max(|f|, |f'| / scale)`. That is taken at an end, where the
//! two are equal, or where one of them is stationary. The solver isolates those points, so the cost
//! grows with the logarithm of the condition number, where a grid's would grow with the number itself.

use super::log2::{Log, Log2};
use super::sizes::{Evaluator, bombieri_norm, length};
use super::{analyse, searching_from};
use crate::algebra;
use crate::arith::{Dyadic, scratch::gather};
use crate::control::{Context, Error, Options, Precision, Result, limits};
use crate::real::{Roots, count_integers, solve_integers};
use rug::{Integer, Rational};

/// The most by which the ends of a result differ.
const TOLERANCE: f64 = 1.0 / 4096.0;
const INFINITE: Log = Log::exactly(f64::INFINITY);

/// A real condition number of a polynomial f of degree d.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// The largest [`local_condition`] on [-1, 1].
    Global,
    /// Moroz's: the largest [`local_condition`] on [0, 1].
    Hyperbolic,
    /// Moroz's: the largest `|b| / max(|g(t)|, |g'(t)| / sqrt d)` for t from 0 to pi/4. Here
    /// `g(t) = cos^d t f(tan t)`, and `|b|` is the 2-norm of the `a_k / sqrt C(d, k)`.
    Elliptic,
}

/// Encloses a condition number to 2^-12 in its logarithm. It is infinite if there is a repeated root in
/// its interval.
pub fn condition(coefficients: &[Integer], kind: Condition, options: &Options) -> Result<Log2> {
    let lo = -i32::from(kind == Condition::Global);
    analyse(coefficients, &searching_from(lo, options)?, |context, f| {
        largest(context, f, kind, lo).map(Log2::from)
    })
}

/// Encloses `|f|_1 / max(|f(x)|, |f'(x)| / d)` to 2^-12 in its logarithm, for x in [-1, 1]. It is infinite
/// at a repeated root.
pub fn local_condition(coefficients: &[Integer], x: &Rational, options: &Options) -> Result<Log2> {
    if x.numer().cmp_abs(x.denom()).is_gt() {
        return Err(Error::InvalidArgument(
            "the point of a local condition number must be in [-1, 1]".into(),
        ));
    }
    analyse(coefficients, options, |context, f| {
        let pair = Pair::new(context, f, false)?;
        if algebra::has_root(context, f, x)? && algebra::has_root(context, &pair.slope, x)? {
            return Ok(INFINITE.into());
        }
        pair.largest_at(context, std::slice::from_ref(x), &mut []).map(Log2::from)
    })
}

/// A lower bound on log2 of `1 / (12 d C)`, for the global condition number C. No two complex roots
/// within `1 / (e d C)` of [-1, 1] are nearer than that (Theorem 2.3). It is minus infinity if C is infinite.
pub fn condition_separation_bound(coefficients: &[Integer], options: &Options) -> Result<f64> {
    analyse(coefficients, &searching_from(-1, options)?, |context, f| {
        Ok(-(largest(context, f, Condition::Global, -1)? + Log::of_count(12 * (f.len() - 1))).hi)
    })
}

/// The context searches from `lo` to 1.
fn largest(context: &Context, f: &[Integer], kind: Condition, lo: i32) -> Result<Log> {
    for (factor, multiplicity) in algebra::square_free(context, f)? {
        if multiplicity > 1 && count_integers(context, &factor)? > 0 {
            return Ok(INFINITE);
        }
    }
    let pair = Pair::new(context, f, kind == Condition::Elliptic)?;
    let mut roots = Vec::new();
    // Where one of these is zero a term is constant, and the ends of its stretch serve.
    for g in pair.critical(context)?.iter().filter(|g| !algebra::trim(g).is_empty()) {
        roots.push(solve_integers(context, g)?);
    }
    pair.largest_at(context, &[lo.into(), 1.into()], &mut roots)
}

/// A polynomial and its derivative. In the elliptic case, with `x = tan t`, g and g' are these two over
/// `(1 + x^2)^(d/2)`.
struct Pair<'a> {
    f: &'a [Integer],
    slope: Vec<Integer>,
    elliptic: bool,
    norm: Log,
    /// The square of the number that divides the slope.
    scale: usize,
}

impl<'a> Pair<'a> {
    fn new(context: &Context, f: &'a [Integer], elliptic: bool) -> Result<Pair<'a>> {
        let d = (f.len() - 1).max(1);
        let (norm, scale) =
            if elliptic { (bombieri_norm(context, f)?, d) } else { (Log::of(&length(context, f)?), d * d) };
        let mut pair = Pair { f, slope: Vec::new(), elliptic, norm, scale };
        pair.slope = pair.derivative(context, f)?;
        Ok(pair)
    }

    /// `p'`, or in the elliptic case `(1 + x^2) p' - d x p`.
    fn derivative(&self, context: &Context, p: &[Integer]) -> Result<Vec<Integer>> {
        if !self.elliptic {
            return algebra::differentiate(context, p);
        }
        let d = self.f.len() - 1;
        let term =
            |k: usize, factor: usize| p.get(k).map_or_else(Integer::new, |a| (a * factor as u64).into());
        let coefficient =
            |k: usize| term(k + 1, k + 1) - if k > 0 { term(k - 1, d + 1 - k) } else { Integer::new() };
        let mut slope = gather(context, (0..=d).map(coefficient))?;
        slope.truncate(algebra::trim(&slope).len());
        Ok(slope)
    }

    /// Polynomials that vanish where one term is stationary, or the two are equal.
    fn critical(&self, context: &Context) -> Result<Vec<Vec<Integer>>> {
        let combine = |a: &[Integer], weight: i64, b: &[Integer]| {
            let at = |p: &[Integer], k: usize| p.get(k).cloned().unwrap_or_default();
            gather(context, (0..a.len().max(b.len())).map(|k| at(a, k) * weight + at(b, k)))
        };
        let (f, slope, root) = (self.f, &self.slope[..], self.scale.isqrt());
        let mut critical = vec![gather(context, slope.iter().cloned())?, self.derivative(context, slope)?];
        if root * root == self.scale {
            critical.extend([combine(f, root as i64, slope)?, combine(f, -(root as i64), slope)?]);
        } else {
            let squares = [algebra::multiply(context, f, f)?, algebra::multiply(context, slope, slope)?];
            critical.push(combine(&squares[0], -(self.scale as i64), &squares[1])?);
        }
        Ok(critical)
    }

    /// The largest condition number at the points and the roots, none of which is a repeated root of f.
    fn largest_at(&self, context: &Context, points: &[Rational], roots: &mut [Roots]) -> Result<Log> {
        let evaluators = [Evaluator::new(context, self.f)?, Evaluator::new(context, &self.slope)?];
        let mut bits = 64;
        loop {
            limits::check_bits("a working precision", bits as u64)?;
            for roots in &mut *roots {
                roots.polish(context, false, Some(Precision::Absolute(bits as u64)))?;
            }
            let mut least = INFINITE;
            for x in roots.iter().flat_map(Roots::iter).map(|root| root.lo).chain(points.iter().cloned()) {
                least = least.min(self.size_near(context, &evaluators, &x, bits)?);
            }
            let condition = self.norm - least;
            if condition.hi - condition.lo <= TOLERANCE {
                return Ok(condition);
            }
            bits *= 2;
        }
    }

    /// Encloses the larger term at the points from `x` to `x + 2^-bits`.
    fn size_near(
        &self,
        context: &Context,
        [f, slope]: &[Evaluator; 2],
        x: &Rational,
        bits: i64,
    ) -> Result<Log> {
        let slope = slope.size_near(context, x, bits)? - Log::of_count(self.scale).over(2.0);
        let size = f.size_near(context, x, bits)?.max(slope);
        if !self.elliptic {
            return Ok(size);
        }
        // The points are within 2^-63 above this one, and log2(1 + x^2) has a slope from 0 to 2.
        let x = Dyadic::floor_of_ratio(x.numer(), x.denom(), -64);
        let weight = Log::of_dyadic(&(&(&x * &x) + &Dyadic::power_of_two(0))) + Log { lo: 0.0, hi: 1e-18 };
        Ok(size - weight.times((self.f.len() - 1) as f64 / 2.0))
    }
}
