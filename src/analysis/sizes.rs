//! Norms of a polynomial, and the size of its values on [-1, 1].

use super::log2::Log;
use crate::arith::{Dyadic, Estimate, ceil_log2, magnitude, multiplication_cost};
use crate::control::{Context, Result};
use crate::source::{Function, Integers};
use rug::{Integer, Rational};

/// The sum of the coefficients' sizes.
pub fn length(context: &Context, f: &[Integer]) -> Result<Integer> {
    f.iter().try_fold(Integer::new(), |sum, a| {
        context.spend(20 + a.as_limbs().len()).map(|()| sum + &*a.as_abs())
    })
}

pub fn estimates(context: &Context, f: &[Integer]) -> Result<Vec<Estimate>> {
    context.map(f, 0, |context, a| context.spend(20).map(|()| Estimate::of_integer(a)))
}

/// The 2-norm of the coefficients.
pub fn euclidean_norm(context: &Context, f: &[Integer]) -> Result<Log> {
    let mut sum = Integer::new();
    for a in f {
        context.spend(multiplication_cost(magnitude(a), magnitude(a)))?;
        sum += a * a;
    }
    Ok(Log::of(&sum).over(2.0))
}

/// The 2-norm of the `a_k / sqrt(C(d, k))`.
///
/// Each factor of a term is cut to 80 bits and each quotient to 78, and the binomial meets two cuts
/// for each of at most 2^24 steps. The sum is thus off by less than a part in 2^52.
pub fn bombieri_norm(context: &Context, f: &[Integer]) -> Result<Log> {
    let quotient = |a: &Dyadic, b: &Dyadic| a.floor_div(b, a.magnitude() - b.magnitude() - 81);
    let whole = |n: usize| Dyadic::new(n.into(), 0);
    let (mut binomial, mut sum) = (whole(1), Dyadic::ZERO);
    for (k, a) in f.iter().enumerate() {
        context.spend(1000 + a.as_limbs().len() + sum.mantissa().as_limbs().len())?;
        if *a != 0 {
            let a = Dyadic::new(a.clone(), 0).truncated(80);
            sum = &sum + &quotient(&(&a * &a), &binomial);
        }
        if k + 1 < f.len() {
            binomial = quotient(&(&binomial * &whole(f.len() - 1 - k)), &whole(k + 1));
        }
    }
    Ok((Log::of_dyadic(&sum) + Log { lo: -1e-15, hi: 1e-15 }).over(2.0))
}

/// A polynomial, ready to be evaluated many times.
pub struct Evaluator<'a> {
    source: Integers<'a>,
    estimates: Vec<Estimate>,
    /// The length is below 2 to this power.
    top: i64,
}

impl<'a> Evaluator<'a> {
    /// `f` has no zero leading coefficient.
    pub fn new(context: &Context, f: &'a [Integer]) -> Result<Evaluator<'a>> {
        let (estimates, top) = (estimates(context, f)?, magnitude(&length(context, f)?));
        Ok(Evaluator { source: Integers::new(f), estimates, top })
    }

    /// Encloses `|f|` at every point of [-1, 1] within `2^-bits` of `x`, which lies there too.
    ///
    /// The slope is at most d times the length, and the move to the grid doubles the distance. With the
    /// error of the value that makes `2d + 1` times `2^(top - bits)`.
    pub fn size_near(&self, context: &Context, x: &Rational, bits: i64) -> Result<Log> {
        if self.estimates.is_empty() {
            return Ok(Log::exactly(f64::NEG_INFINITY));
        }
        let x = Dyadic::floor_of_ratio(x.numer(), x.denom(), -bits);
        let value = Function::new(&self.source, &self.estimates).value(context, &x, self.top - bits)?;
        let error = Dyadic::power_of_two(self.top - bits + ceil_log2(2 * self.estimates.len()));
        let [least, most] = [(&value.mid.abs() - &error).max(Dyadic::ZERO), &value.mid.abs() + &error];
        Ok(Log { lo: Log::of_dyadic(&least).lo, hi: Log::of_dyadic(&most).hi })
    }
}
