//! The simple part `f / g^2` of a polynomial whose repeated roots are the double roots g. Its exact
//! coefficients would be enormous, so the division is done on the approximations.

use super::fibre::Fibre;
use crate::arith::{Estimate, ceil_log2, multiplication_cost, shifted};
use crate::control::{Context, Result};
use crate::source::ladder::{Ladder, settle_estimates};
use crate::source::{Approximation, Function, Source};
use rug::ops::DivRounding;
use rug::{Integer, Rational};

/// `whole` divided by the square of `double` made monic.
pub struct Quotient {
    whole: Fibre,
    double: Fibre,
    ladder: Ladder,
    estimates: Vec<Estimate>,
}

impl Quotient {
    pub fn new(context: &Context, whole: Fibre, double: Fibre) -> Result<Quotient> {
        let mut quotient = Quotient { whole, double, ladder: Ladder::default(), estimates: Vec::new() };
        quotient.estimates = settle_estimates(None, |_| false, |bits| quotient.approximate(context, bits))?;
        Ok(quotient)
    }

    /// The coefficients times `2^bits`, each to within 1.
    ///
    /// Let the dividend have n + 1 coefficients below F >= 1 with errors of e units, and the monic divisor
    /// k lower ones with errors of 2 units, whose sizes sum to less than G - 1. Each step of the division
    /// multiplies sizes and errors by less than G, and adds `e + 2 k F G^n + 1` to the error. So the
    /// quotient is below `F G^n`, with errors below `G^(n+1) (e + 3 k F G^n)`. From e = 2, two divisions
    /// leave less than `16 k F G^(3n+2)`.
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
        let monic: Vec<Integer> = g[..k].iter().map(|a| shifted(a, p).div_floor(&g[k])).collect();
        let f = self.whole.approximate(context, p)?;
        let mut values: Vec<Integer> = f.values.iter().map(|a| shifted(a, p - f.bits)).collect();
        for _ in 0..2 {
            values.drain(..k);
            for i in (0..values.len()).rev() {
                let above = values[i + 1..].iter().zip(monic.iter().rev());
                let known = above.fold(Integer::new(), |sum, (q, g)| sum + q * g);
                values[i] -= shifted(&known, -p);
                context.spend(k * multiplication_cost(p, p))?;
            }
        }
        Ok(values.iter().map(|a| shifted(&(shifted(a, bits - p + 1) + 1), -1)).collect())
    }
}

impl Source for Quotient {
    fn degree(&self) -> usize {
        self.whole.degree() - 2 * self.double.degree()
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        out.copy_from_slice(&self.estimates[first..][..out.len()]);
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        self.ladder.get(context, bits, i64::MAX, self.degree() + 1, |bits| self.divide(context, bits))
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

    fn annihilator(&self, context: &Context) -> Result<Option<Vec<Integer>>> {
        self.whole.annihilator(context)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebraic::Algebraic;
    use crate::algebraic::fibre::Family;
    use crate::algebraic::point::Point;
    use std::sync::Arc;

    /// `(y - c alpha)^2 (1 + y + ... + y^n)` at `alpha^2 = 2`. Each step multiplies an error by `c alpha`.
    #[test]
    fn the_division_is_within_one_unit() {
        let alpha = Algebraic::new(&[-2, 0, 1].map(Integer::from), &1.into(), &2.into()).unwrap();
        let point = Arc::new(Point::new(alpha, Arc::default()));
        for (c, n) in [1i64, -3, i64::MAX].into_iter().flat_map(|c| [1, 30].map(|n| (Integer::from(c), n))) {
            let square = [(0, c.clone().square() * 2), (1, c.clone() * -2), (0, Integer::from(1))];
            let mut whole = vec![vec![Integer::new(); 2]; n + 3];
            for (i, (j, a)) in (0..=n).flat_map(|i| (i..).zip(&square)) {
                whole[i][*j] += a;
            }
            let values = Context::testing(|context| {
                let fibre = |rows| Fibre::new(context, point.clone(), Family::new(rows, 1));
                let double = fibre(vec![vec![0.into(), -c.clone()], vec![1.into()]])?;
                Quotient::new(context, fibre(whole)?, double)?.divide(context, 200)
            });
            assert_eq!(values.len(), n + 1);
            assert!(values.into_iter().all(|value| (value - shifted(&1.into(), 200)).abs() <= 1));
        }
    }
}
