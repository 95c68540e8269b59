//! The quotient of a polynomial by the square of another. Its exact coefficients would be enormous, so
//! the division is done on the approximations.

use super::inflated::Inflated;
use crate::arith::{Estimate, ceil_log2, multiplication_cost, shifted};
use crate::control::{Context, Result};
use crate::source::ladder::{Ladder, settle_estimates};
use crate::source::{Approximation, Factor, Function, Source};
use rug::ops::DivRounding;
use rug::{Integer, Rational};
use std::sync::Arc;

/// `whole` divided by the square of `double` made monic. The division is exact, and the quotient has no
/// root in common with `double`.
#[derive(Clone)]
pub struct Quotient<S> {
    whole: S,
    double: S,
    ladder: Arc<Ladder>,
    estimates: Arc<[Estimate]>,
}

/// The square-free factors of `g_0`, given each `g_i`: the gcd of `g_(i-1)` and its derivative, down to the last that
/// is not constant. A root of multiplicity k has the multiplicity `k - i` in `g_i`, or none. So the roots of
/// multiplicity i are those of `g_(i-1) g_(i+1) / g_i^2`, each once.
pub fn square_free_factors<S: Source + Clone + 'static>(
    context: &Context,
    gcds: &[S],
    product: impl Fn(&S, &S) -> Result<S>,
) -> Result<Vec<Factor>> {
    let mut factors: Vec<Factor> = Vec::new();
    for i in 1..gcds.len() {
        let (above, middle, below) = (&gcds[i - 1], &gcds[i], gcds.get(i + 1));
        if above.degree() + below.map_or(0, S::degree) > 2 * middle.degree() {
            let dividend = below.map_or_else(|| Ok(above.clone()), |below| product(above, below))?;
            factors.push((Arc::new(Quotient::new(context, dividend, middle.clone())?), i));
        }
    }
    factors.push((Arc::new(gcds[gcds.len() - 1].clone()), gcds.len()));
    Ok(factors)
}

impl<S: Source + Clone + 'static> Quotient<S> {
    fn new(context: &Context, whole: S, double: S) -> Result<Quotient<S>> {
        let mut quotient = Quotient { whole, double, ladder: Arc::default(), estimates: [].into() };
        let estimates = settle_estimates(None, |_| false, |bits| quotient.approximate(context, bits))?;
        quotient.estimates = estimates.into();
        Ok(quotient)
    }

    /// The coefficients times `2^bits`, each to within 1.
    ///
    /// The work is in units of `2^-p`. Let the dividend have at most n + 1 coefficients below F >= 1 in size,
    /// each off by e units at most. The monic divisor has k lower coefficients, each at most `2^ratio` in
    /// size and off by 2 units: one from its two parts, and one from cutting their ratio. With
    /// `G = 2^growth`, their sizes sum to at most G - 1, errors included.
    ///
    /// A coefficient of the quotient is one of the dividend, less the products of the divisor's with k
    /// earlier ones of the quotient. So the s-th is below `F G^s`, and its error is the sum of:
    ///
    /// - e, from the dividend;
    /// - G - 1 times the largest error of the earlier ones, which the divisor multiplies;
    /// - `2 k F G^n`, from the errors of the divisor, which the earlier ones multiply;
    /// - 1, from cutting the sum of the products.
    ///
    /// That makes at most `G^n (e + 3 k F G^n)`. The first division has e = 2, and leaves errors below
    /// `5 k F G^(2n)` in coefficients below `F G^n`. So the second leaves errors below `8 k F G^(3n)`, which
    /// p puts below half a unit of the result. Rounding to nearest adds the other half.
    fn divide(&self, context: &Context, bits: i64) -> Result<Vec<Integer>> {
        let (n, k) = (self.whole.degree(), self.double.degree());
        let [whole, double] = [&self.whole, &self.double].map(|f| Function::estimates_of(f));
        let top = |estimates: &[Estimate]| estimates.iter().map(|a| a.exponent).max().unwrap_or(0);
        let lead = double[k].lower_exponent();
        let ratio = top(&double) - lead;
        let growth = ratio + ceil_log2(k + 2);
        let p = bits + 5 + ceil_log2(k) + top(&whole).max(0) + (3 * n as i64 + 2) * growth;
        context.reserve((n as u64 + 1) * (2 * p - bits) as u64 / 8)?;

        // Errors of 2^-q in a ratio's two parts move it by less than 2^(ratio + 2 - lead - q).
        let g = self.double.approximate(context, p + ratio + 2 - lead)?.values;
        let over_lead = |a: &Integer| {
            context.spend(2 * multiplication_cost(p + ratio, p + ratio))?;
            Ok(shifted(a, p).div_floor(&g[k]))
        };
        let monic = g[..k].iter().map(over_lead).collect::<Result<Vec<_>>>()?;
        let f = self.whole.approximate(context, p)?;
        let mut values: Vec<Integer> = f.values.iter().map(|a| shifted(a, p - f.bits)).collect();
        for _ in 0..2 {
            values.drain(..k);
            for i in (0..values.len()).rev() {
                let mut known = Integer::new();
                for (q, g) in values[i + 1..].iter().zip(monic.iter().rev()) {
                    known += q * g;
                    context.spend(multiplication_cost(p, p))?;
                }
                values[i] -= shifted(&known, -p);
            }
        }
        Ok(values.iter().map(|a| shifted(&(shifted(a, bits - p + 1) + 1), -1)).collect())
    }
}

impl<S: Source + Clone + 'static> Source for Quotient<S> {
    fn degree(&self) -> usize {
        self.whole.degree() - 2 * self.double.degree()
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        out.copy_from_slice(&self.estimates[first..][..out.len()]);
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        self.ladder.get(context, bits, i64::MAX, self.degree() + 1, |bits| {
            context.uncounted(|context| self.divide(context, bits))
        })
    }

    fn has_root(&self, context: &Context, y: &Rational) -> Result<Option<bool>> {
        Ok(Some(
            self.whole.has_root(context, y)? == Some(true)
                && self.double.has_root(context, y)? == Some(false),
        ))
    }

    fn common_denominator(&self, context: &Context) -> Result<Option<Integer>> {
        self.whole.common_denominator(context)
    }

    fn inflated(&self, _context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        Ok(Some(Arc::new(Inflated::new(self.clone(), stride))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebraic::family::Family;
    use crate::algebraic::fibre::Fibre;
    use crate::algebraic::point::Point;

    /// `(y - c alpha)^2 (1 + y + ... + y^n)` at `alpha^2 = 2`. Each step multiplies an error by `c alpha`.
    #[test]
    fn the_division_is_within_one_unit() {
        let point = Arc::new(Point::square_root(2.into()));
        for (c, n) in [1i64, -3, i64::MAX].into_iter().flat_map(|c| [1, 30].map(|n| (Integer::from(c), n))) {
            let square = [(0, c.clone().square() * 2), (1, c.clone() * -2), (0, Integer::from(1))];
            let mut whole = vec![vec![Integer::new(); 2]; n + 3];
            for (i, (j, a)) in (0..=n).flat_map(|i| (i..).zip(&square)) {
                whole[i][*j] += a;
            }
            let values = Context::testing(|context| {
                let fibre = |rows| Fibre::new(context, point.clone(), Arc::new(Family::new(rows, 1)));
                let double = fibre(vec![vec![0.into(), -c.clone()], vec![1.into()]])?;
                let whole = fibre(whole)?;
                let bits = 200 + whole.scale;
                Quotient::new(context, whole, double)?.divide(context, bits)
            });
            assert_eq!(values.len(), n + 1);
            assert!(values.into_iter().all(|value| (value - shifted(&1.into(), 200)).abs() <= 1));
        }
    }
}
