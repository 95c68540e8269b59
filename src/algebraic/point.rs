//! Integer polynomials at a real algebraic number: their values, and their exact signs (Proposition 6).

use super::defining::{Defining, changes_sign};
use super::memo::Memo;
use crate::algebra;
use crate::arith::{Dyadic, Sign, Slope, ceil_log2, magnitude, multiplication_cost, shift, shifted};
use crate::control::{Context, Precision, Result, limits};
use crate::real::refine::refine;
use crate::real::root::Root;
use rug::Integer;
use std::sync::Arc;

/// The fewest bits after the point to which alpha is approximated.
const LEAST_BITS: i64 = 256;
/// A value is looked at this many bits below its largest term before it is suspected of being zero.
const FIRST_DEPTH: i64 = 96;

/// The gcds of one defining polynomial with others. Its conjugate roots all ask for the same ones.
pub type Divisors = Memo<Vec<Integer>, Vec<Integer>>;

/// By bits after the point: a number to within one unit.
pub type Approximations = Memo<i64, Integer>;

/// A number alpha, with what one call has learnt of it.
pub struct Point {
    defining: Arc<Defining>,
    /// alpha, as a root of `defining`.
    pub root: Root,
    divisors: Arc<Divisors>,
    approximations: Arc<Approximations>,
}

impl Point {
    pub fn new(
        defining: Arc<Defining>,
        root: Root,
        divisors: Arc<Divisors>,
        approximations: Arc<Approximations>,
    ) -> Point {
        Point { defining, root, divisors, approximations }
    }

    /// The defining polynomial.
    pub fn polynomial(&self) -> &[Integer] {
        self.defining.coefficients()
    }

    /// `alpha 2^bits` to within 2, for at least the bits asked for.
    fn approximation(&self, context: &Context, bits: i64) -> Result<(Arc<Integer>, i64)> {
        // Four precisions to each doubling keep the memo short and the waste small.
        let bits = bits.max(LEAST_BITS) as usize;
        let bits = bits.next_multiple_of(1 << (ceil_log2(bits) - 3)) as i64;
        limits::check_bits("a working precision", bits as u64)?;
        let value = self.approximations.get(context, bits, |context| {
            let mut root = self.root.clone();
            refine(context, self.defining.function(), &mut root, Precision::Absolute(bits as u64))?;
            Ok(match root.span() {
                Ok(span) => span.lo.units(-bits),
                Err(x) => Dyadic::floor_of_ratio(x.numer(), x.denom(), -bits).units(-bits),
            })
        })?;
        Ok((value, bits))
    }

    /// The reach: a bound on 1, on |alpha| and on its approximations. The coarsest of those is within 2 of
    /// its units of alpha, and so within 4 of any other.
    fn reach(&self, context: &Context) -> Result<Slope> {
        let (value, bits) = self.approximation(context, 0)?;
        Ok(Slope::of(&Dyadic::new((*value).clone().abs() + 4, -bits).max(Dyadic::power_of_two(0))))
    }

    /// An `e` with every term of every row at most `2^e`, were |alpha| at least 1.
    pub fn largest_term(&self, context: &Context, rows: &[&[Integer]]) -> Result<i64> {
        let (len, reach) = (rows.iter().map(|row| row.len()).max().unwrap_or(0), self.reach(context)?);
        context.spend(len.saturating_mul(rows.len()))?;
        let column = |j| rows.iter().filter_map(|row| row.get(j)).map(magnitude).max().unwrap_or(0);
        Ok((0..len).map(|j| column(j) + reach.power(j)).max().unwrap_or(0).max(0))
    }

    /// Each row at alpha, times `2^bits`, to within 1.
    ///
    /// Let r be the reach, T the largest term and m the length of the longest row. The powers of alpha are
    /// computed from its approximation a, in units of `2^-p`. The error `e_j` of power j is the sum of:
    ///
    /// - `r e_(j-1)` at most, from the error of the power before, which is multiplied by a;
    /// - `2 r^(j-1)` at most, from the error of a, which is multiplied by `alpha^(j-1)`;
    /// - 1 at most, from cutting the product.
    ///
    /// So `e_j <= 3 j r^j`. The products with the coefficients and their sum are exact, so a row is off by
    /// at most `3 T (0 + 1 + ... + (m - 1)) < 2 m^2 T` units. As `2^p >= 4 m^2 T 2^bits`, that is below half
    /// a unit of the result. Rounding to nearest adds the other half.
    pub fn values(&self, context: &Context, rows: &[&[Integer]], bits: i64) -> Result<Vec<Integer>> {
        let len = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let largest = self.largest_term(context, rows)?;
        let (alpha, p) = self.approximation(context, bits + largest + 2 * ceil_log2(len) + 2)?;
        context.reserve((rows.len() as u64 + 2) * (p + largest) as u64 / 8)?;
        let (mut sums, mut power) = (vec![Integer::new(); rows.len()], shifted(&Integer::from(1), p));
        for j in 0..len {
            if j > 0 {
                power *= &*alpha;
                shift(&mut power, -p);
                context.spend(multiplication_cost(p, p))?;
            }
            for (sum, c) in sums.iter_mut().zip(rows).filter_map(|(sum, row)| Some((sum, row.get(j)?))) {
                *sum += c * &power;
                context.spend(multiplication_cost(p, magnitude(c)))?;
            }
        }
        for sum in &mut sums {
            shift(sum, bits - p + 1);
            *sum += 1;
            shift(sum, -1);
        }
        Ok(sums)
    }

    /// The sign of `g(alpha)`, or `None` if that is 0.
    pub fn sign(&self, context: &Context, g: &[Integer]) -> Result<Option<Sign>> {
        let mut depth = FIRST_DEPTH;
        loop {
            if let Some(sign) = self.sign_at_depth(context, g, depth)? {
                return Ok(Some(sign));
            } else if depth == FIRST_DEPTH && self.is_zero_of(context, g)? {
                return Ok(None);
            }
            depth *= 2;
        }
    }

    /// Whether `g(alpha)` is 0. `g` has no zero leading coefficient.
    pub fn vanishes(&self, context: &Context, g: &[Integer]) -> Result<bool> {
        if g.len() <= 1 {
            return Ok(g.is_empty());
        }
        Ok(self.sign_at_depth(context, g, FIRST_DEPTH)?.is_none() && self.is_zero_of(context, g)?)
    }

    fn sign_at_depth(&self, context: &Context, g: &[Integer], depth: i64) -> Result<Option<Sign>> {
        let bits = depth - self.largest_term(context, &[g])?;
        let value = &self.values(context, &[g], bits)?[0];
        Ok((magnitude(value) > 1).then(|| Sign::of(*value < 0)))
    }

    /// Whether `g(alpha)` is 0, by the gcd of `g` and the defining polynomial.
    pub fn is_zero_of(&self, context: &Context, g: &[Integer]) -> Result<bool> {
        let common = self.divisors.get(context, algebra::copy(context, g)?, |context| {
            // Over the critical points of a curve, the defining polynomial mostly divides g.
            match algebra::divide(context, g, self.polynomial())? {
                Some(_) => algebra::copy(context, self.polynomial()),
                None => algebra::gcd(context, self.polynomial(), g),
            }
        })?;
        self.is_root_of(context, &common)
    }

    /// Whether alpha is a root of `factor`, which divides the defining polynomial. No other root of that
    /// lies in the interval, and alpha is a simple one.
    pub fn is_root_of(&self, context: &Context, factor: &[Integer]) -> Result<bool> {
        match self.root.span() {
            _ if factor.len() == self.polynomial().len() => Ok(true),
            Ok(span) => changes_sign(context, factor, &span),
            Err(x) => algebra::has_root(context, factor, x),
        }
    }
}

#[cfg(test)]
impl Point {
    /// The positive square root of an integer above 1 that is no square.
    pub fn square_root(square: Integer) -> Point {
        let span =
            crate::real::root::Span { lo: Dyadic::power_of_two(0), hi: Dyadic::new(square.clone(), 0) };
        let defining = Context::testing(|context| Defining::new(context, &[-square, 0.into(), 1.into()]));
        Point::new(Arc::new(defining), Root::within(span, Sign::Negative), Arc::default(), Arc::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::ops::Pow;

    /// Rows of one sign add up the errors of all the powers. At a square root they are `a + b alpha` exactly.
    #[test]
    fn values_are_within_one_unit() {
        for (square, len) in
            [2u64, 3, u64::MAX].into_iter().flat_map(|square| [1u32, 2, 32, 64].map(|len| (square, len)))
        {
            let square = Integer::from(square);
            let (point, ones) = (Point::square_root(square.clone()), (Integer::from(1) << 90u32) - 1u32);
            let part =
                |parity| (parity..len).step_by(2).map(|j| square.clone().pow(j / 2) * &ones).sum::<Integer>();
            for bits in (0..300).step_by(23) {
                let row = vec![ones.clone(); len as usize];
                let value = Context::testing(|context| point.values(context, &[&row], bits)).remove(0);
                let (rest, exact) =
                    (value - shifted(&part(0), bits), shifted(&part(1), bits).square() * &square);
                assert!(
                    (rest.clone() - 1u32).max(0.into()).square() <= exact && exact <= (rest + 1u32).square()
                );
            }
        }
    }
}
