//! Integer polynomials at a real algebraic number: their values, and their exact signs (Proposition 6).

use super::Algebraic;
use super::memo::Memo;
use crate::algebra;
use crate::arith::{
    Dyadic, Estimate, Sign, Slope, ceil_log2, magnitude, multiplication_cost, shift, shifted,
};
use crate::control::{Context, Precision, Result, limits};
use crate::real::admissible::Prober;
use crate::real::refine::refine;
use crate::real::root::Span;
use crate::source::{Function, Integers};
use rug::Integer;
use std::sync::Arc;

/// A value is looked at this many bits below its largest term before it is suspected of being zero.
const FIRST_DEPTH: i64 = 96;

/// A primitive polynomial with a positive leading coefficient, ready to be evaluated.
pub struct Defining {
    source: Integers<'static>,
    estimates: Vec<Estimate>,
    /// Whether the polynomial that it was made from has the opposite sign.
    pub negated: bool,
}

impl Defining {
    pub fn new(coefficients: Vec<Integer>) -> Defining {
        let negated = coefficients.last().is_some_and(|lead| *lead < 0);
        let source = Integers::new(algebra::primitive(coefficients));
        Defining { estimates: Function::estimates_of(&source), source, negated }
    }

    pub fn coefficients(&self) -> &[Integer] {
        self.source.coefficients()
    }

    pub fn function(&self) -> Function<'_> {
        Function::new(&self.source, &self.estimates)
    }
}

/// The gcds of one defining polynomial with others. Its conjugate roots all ask for the same ones.
pub type Divisors = Memo<Vec<Integer>, Vec<Integer>>;

/// A number alpha, with what one call has learnt of it.
pub struct Point {
    pub number: Algebraic,
    divisors: Arc<Divisors>,
    /// By bits after the point: alpha to within one unit.
    approximations: Memo<i64, Integer>,
}

impl Point {
    pub fn new(number: Algebraic, divisors: Arc<Divisors>) -> Point {
        Point { number, divisors, approximations: Memo::default() }
    }

    /// `alpha 2^bits` to within 2, for at least the bits asked for.
    fn approximation(&self, context: &Context, bits: i64) -> Result<(Arc<Integer>, i64)> {
        // Four precisions to each doubling keep the memo short and the waste small.
        let bits =
            (bits.max(128) as u64).next_multiple_of(1 << (ceil_log2(bits.max(128) as usize) - 3)) as i64;
        limits::check_bits("a working precision", bits as u64)?;
        let value = self.approximations.get(context, bits, |context| {
            let mut root = self.number.root.clone();
            refine(context, self.number.defining.function(), &mut root, Precision::Absolute(bits as u64))?;
            Ok(match root.span() {
                Ok(span) => span.lo.units(-bits),
                Err(x) => Dyadic::floor_of_ratio(x.numer(), x.denom(), -bits).units(-bits),
            })
        })?;
        Ok((value, bits))
    }

    /// A bound on 1, on |alpha| and on its approximations.
    fn reach(&self, context: &Context) -> Result<Slope> {
        let (value, bits) = self.approximation(context, 0)?;
        Ok(Slope::of(&Dyadic::new((*value).clone().abs() + 4, -bits).max(Dyadic::power_of_two(0))))
    }

    /// An `e` with every term of every row at most `2^e`, were |alpha| at least 1.
    fn largest_term(rows: &[&[Integer]], reach: Slope) -> i64 {
        let len = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let column = |j| rows.iter().filter_map(|row| row.get(j)).map(magnitude).max().unwrap_or(0);
        (0..len).map(|j| column(j) + reach.power(j)).max().unwrap_or(0).max(0)
    }

    /// Each row at alpha, times `2^bits`, to within 1.
    ///
    /// With r the reach, and units of 2^-p, alpha is off by 2 units and each product loses 1, so power j
    /// is off by at most `3 j r^j`. A row of m terms is then off by less than `2 m^2` times the largest
    /// term, which p puts below half a unit of the result. Rounding adds the other half.
    pub fn values(&self, context: &Context, rows: &[&[Integer]], bits: i64) -> Result<Vec<Integer>> {
        let (len, reach) = (rows.iter().map(|row| row.len()).max().unwrap_or(0), self.reach(context)?);
        let largest = Point::largest_term(rows, reach);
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
            } else if depth == FIRST_DEPTH && self.shared_factor(context, g)?.is_some() {
                return Ok(None);
            }
            depth *= 2;
        }
    }

    /// If `g(alpha)` is 0, the factor that the defining polynomial shares with `g`.
    pub fn vanishing_factor(&self, context: &Context, g: &[Integer]) -> Result<Option<Arc<Vec<Integer>>>> {
        if self.sign_at_depth(context, g, FIRST_DEPTH)?.is_some() {
            Ok(None)
        } else {
            self.shared_factor(context, g)
        }
    }

    pub fn vanishes(&self, context: &Context, g: &[Integer]) -> Result<bool> {
        Ok(g.is_empty() || self.vanishing_factor(context, g)?.is_some())
    }

    fn sign_at_depth(&self, context: &Context, g: &[Integer], depth: i64) -> Result<Option<Sign>> {
        let bits = depth - Point::largest_term(&[g], self.reach(context)?);
        let value = &self.values(context, &[g], bits)?[0];
        Ok((magnitude(value) > 1).then(|| Sign::of(*value < 0)))
    }

    fn shared_factor(&self, context: &Context, g: &[Integer]) -> Result<Option<Arc<Vec<Integer>>>> {
        let common = self
            .divisors
            .get(context, g.to_vec(), |context| algebra::gcd(context, self.number.polynomial(), g))?;
        Ok(self.is_root_of(context, &common)?.then_some(common))
    }

    /// Whether alpha is a root of `factor`, which divides the defining polynomial. No other root of that
    /// lies in the interval, and alpha is a simple one.
    pub fn is_root_of(&self, context: &Context, factor: &[Integer]) -> Result<bool> {
        match self.number.root.span() {
            _ if factor.len() == self.number.polynomial().len() => Ok(true),
            Ok(span) => changes_sign(context, factor, &span),
            Err(x) => crate::algebra::has_root(context, factor, x),
        }
    }
}

/// Whether `f` differs in sign at the ends of `span`, neither of which is a root.
pub fn changes_sign(context: &Context, f: &[Integer], span: &Span) -> Result<bool> {
    let source = Integers::new(f);
    let estimates = Function::estimates_of(&source);
    let [below, above] = Prober::new(0).end_signs(context, Function::new(&source, &estimates), span)?;
    Ok(below != above)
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
            let alpha =
                Algebraic::new(&[-square.clone(), 0.into(), 1.into()], &0.into(), &square.clone().into());
            let (point, ones) =
                (Point::new(alpha.unwrap(), Arc::default()), (Integer::from(1) << 90u32) - 1u32);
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
