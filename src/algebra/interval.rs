//! Polynomials that are given on an interval.

use super::basic::{primitive_part, trim};
use super::denominators::clear_denominators;
use super::shift;
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Error, Result, limits};
use rug::{Integer, Rational};

/// The `[start, width, q]` for which `(start + width t) / q` runs from `lo` to `hi`, which must be above it.
pub fn frame(lo: &Rational, hi: &Rational) -> Result<[Integer; 3]> {
    let parts = [lo.numer(), lo.denom(), hi.numer(), hi.denom()];
    parts.into_iter().try_for_each(|part| limits::check_bits("an end", magnitude(part).max(0) as u64))?;
    if lo >= hi {
        return Err(Error::InvalidArgument("the interval's lower end is not below its upper end".into()));
    }
    let q = lo.denom().clone().lcm(hi.denom());
    let [start, end] = [lo, hi].map(|x| Integer::from(q.div_exact_ref(x.denom())) * x.numer());
    let width = end - &start;
    Ok([start, width, q])
}

/// A multiple, in the power basis, of the polynomial with these Bernstein coefficients from `lo` to `hi`.
pub fn from_bernstein(
    context: &Context,
    b: &[Rational],
    lo: &Rational,
    hi: &Rational,
) -> Result<Vec<Integer>> {
    let [start, width, q] = frame(lo, hi)?;
    let mut f = clear_denominators(context, b)?;
    let n = f.len().checked_sub(1).ok_or(Error::ZeroPolynomial)?;
    shift::reserve_growth(context, &f, n as i64, 2)?;
    for (a, binomial) in f.iter_mut().zip(shift::binomials(context, n)?) {
        context.spend(multiplication_cost(magnitude(a), n as i64))?;
        *a *= binomial;
    }
    // The sum of c_k t^k (1 - t)^(n-k) is the reverse of the sum of c_k (t - 1)^(n-k).
    f.reverse();
    let one = Integer::from(1);
    f = shift::substitute(context, &f, [&(-1).into(), &one, &one])?;
    f.reverse();
    primitive_part(context, shift::substitute(context, trim(&f), [&-start, &q, &width])?)
}
