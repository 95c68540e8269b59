//! Polynomials modulo a power of a prime, in words while it is short and in GMP's integers after that.

use super::super::basic::{bits, product_cost, reserve_integers};
use super::super::multiply::multiply;
use crate::control::{Context, Result};
use rug::ops::RemRoundingAssign;
use rug::{Assign, Integer};

/// A modulus below 2 to this power is held in a word. A sum of 2^24 products then fits two.
pub const WORD_BITS: usize = 51;
/// The length of both divisor and quotient from which a division by a reciprocal beats long division.
const RECIPROCAL_LEN: usize = 40;

/// The arithmetic of one step of Hensel's lifting, from a modulus m to a divisor of m^2. Coefficients are
/// not negative, and lengths are formal: a leading coefficient may be zero.
pub trait Ring {
    type Element: Clone + From<u32>;

    /// Takes `a b` from `sum`, which is at least as long.
    fn subtract_product(
        &self,
        context: &Context,
        sum: &mut [Self::Element],
        a: &[Self::Element],
        b: &[Self::Element],
    ) -> Result<()>;

    /// The remainder of `error inverse` by the monic `divisor`, where m divides `error`.
    fn correction(
        &self,
        context: &Context,
        error: &[Self::Element],
        inverse: &[Self::Element],
        divisor: &[Self::Element],
    ) -> Result<Vec<Self::Element>>;

    /// Adds a correction to coefficients that are below m.
    fn add(target: &mut [Self::Element], correction: Vec<Self::Element>);
}

/// The pairs of coefficients whose products make up that of x^`k` in `a b`.
#[inline]
fn pairs<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> impl ExactSizeIterator<Item = (&'a T, &'a T)> {
    let (first, end) = ((k + 1).saturating_sub(b.len()).min(a.len()), a.len().min(k + 1));
    a[first..end].iter().zip(b[..b.len().min(k + 1)].iter().rev())
}

/// The integers modulo a word.
pub struct Words(pub u64);

impl Words {
    #[inline]
    fn coefficient(&self, context: &Context, a: &[u64], b: &[u64], k: usize) -> Result<u64> {
        let pairs = pairs(a, b, k);
        context.spend(15 + pairs.len())?;
        let sum: u128 = pairs.map(|(&x, &y)| u128::from(x) * u128::from(y)).sum();
        Ok(u64::try_from(sum).map_or_else(|_| (sum % u128::from(self.0)) as u64, |sum| sum % self.0))
    }

    #[inline]
    fn minus(&self, x: u64, y: u64) -> u64 {
        if x < y { x + self.0 - y } else { x - y }
    }

    fn remainder(&self, context: &Context, mut a: Vec<u64>, divisor: &[u64]) -> Result<Vec<u64>> {
        let degree = divisor.len() - 1;
        if a.len() > degree {
            // The quotient takes the place of the leading coefficients, from the top down.
            for k in (0..a.len()).rev() {
                a[k] = self.minus(a[k], self.coefficient(context, &a[degree..], &divisor[..degree], k)?);
            }
            a.truncate(degree);
        }
        Ok(a)
    }
}

impl Ring for Words {
    type Element = u64;

    fn subtract_product(&self, context: &Context, sum: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        for (k, c) in sum.iter_mut().enumerate() {
            *c = self.minus(*c, self.coefficient(context, a, b, k)?);
        }
        Ok(())
    }

    fn correction(
        &self,
        context: &Context,
        error: &[u64],
        inverse: &[u64],
        divisor: &[u64],
    ) -> Result<Vec<u64>> {
        let error = self.remainder(context, error.to_vec(), divisor)?;
        let product =
            (0..error.len() + inverse.len() - 1).map(|k| self.coefficient(context, &error, inverse, k));
        self.remainder(context, product.collect::<Result<_>>()?, divisor)
    }

    fn add(target: &mut [u64], correction: Vec<u64>) {
        target.iter_mut().zip(correction).for_each(|(x, y)| *x += y);
    }
}

/// The integers modulo a long number.
pub struct Modulus(pub Integer);

impl Modulus {
    /// Estimated nanoseconds for a product of two residues.
    pub fn cost(&self) -> usize {
        10 + product_cost(self.0.as_limbs().len(), self.0.as_limbs().len())
    }

    /// Replaces `c` by its residue.
    pub fn reduce(&self, context: &Context, c: &mut Integer) -> Result<()> {
        context.spend(30 + 2 * product_cost(c.as_limbs().len(), self.0.as_limbs().len()))?;
        c.rem_euc_assign(&self.0);
        Ok(())
    }

    /// Replaces `c` by the number of least magnitude that is congruent to it.
    pub fn balance(&self, context: &Context, c: &mut Integer) -> Result<()> {
        self.reduce(context, c)?;
        if Integer::from(&*c << 1) > self.0 {
            *c -= &self.0;
        }
        Ok(())
    }

    /// The residues of `f`.
    pub fn image(&self, context: &Context, f: &[Integer]) -> Result<Vec<Integer>> {
        let residue = |c: &Integer| {
            let mut c = c.clone();
            self.reduce(context, &mut c).map(|()| c)
        };
        f.iter().map(residue).collect()
    }

    /// The inverse of `c` modulo this power of the prime `p`, which does not divide `c`. Each step of
    /// Newton's iteration squares the error.
    pub fn invert(&self, context: &Context, c: &Integer, p: u32) -> Result<Integer> {
        let mut known = Integer::from(p);
        let mut inverse = Integer::from(c.mod_u(p)).invert(&known).unwrap_or_default();
        while known < self.0 {
            let step = Modulus(known.square().min(self.0.clone()));
            let mut error = c.clone();
            step.reduce(context, &mut error)?;
            inverse *= 2 - error * &inverse;
            step.reduce(context, &mut inverse)?;
            known = step.0;
        }
        Ok(inverse)
    }

    /// Adds the coefficient of x^`k` in `a b` to `sum`, or subtracts it.
    pub fn accumulate(
        &self,
        context: &Context,
        sum: &mut Integer,
        [a, b]: [&[Integer]; 2],
        k: usize,
        subtracts: bool,
    ) -> Result<()> {
        let cost = self.cost();
        for (x, y) in pairs(a, b, k) {
            context.spend(cost)?;
            if subtracts { *sum -= x * y } else { *sum += x * y }
        }
        Ok(())
    }

    /// The first `len` coefficients of `a b`.
    pub fn product(
        &self,
        context: &Context,
        a: &[Integer],
        b: &[Integer],
        len: usize,
    ) -> Result<Vec<Integer>> {
        let mut product = multiply(context, &a[..a.len().min(len)], &b[..b.len().min(len)])?;
        product.resize(len, Integer::new());
        product.iter_mut().try_for_each(|c| self.reduce(context, c))?;
        Ok(product)
    }

    /// The first `len` terms of the power series 1 / `f`, where `f` starts with 1.
    fn reciprocal(&self, context: &Context, f: &[Integer], len: usize) -> Result<Vec<Integer>> {
        let mut g = vec![Integer::from(1)];
        for halvings in (0..len.next_power_of_two().ilog2()).rev() {
            let (known, wanted) = (g.len(), len.div_ceil(1 << halvings));
            let error = self.product(context, f, &g, wanted)?;
            g.extend(self.product(context, &g, &error[known..], wanted - known)?.into_iter().map(|c| -c));
        }
        Ok(g)
    }

    /// The remainder by a monic `divisor`, given the reciprocal of its reversal or else nothing.
    fn remainder(
        &self,
        context: &Context,
        mut a: Vec<Integer>,
        divisor: &[Integer],
        reciprocal: &[Integer],
    ) -> Result<Vec<Integer>> {
        let degree = divisor.len() - 1;
        let mut quotient = a.split_off(degree.min(a.len()));
        if reciprocal.is_empty() {
            let mut sum = Integer::new();
            for k in (0..quotient.len()).rev() {
                sum.assign(&quotient[k]);
                self.accumulate(context, &mut sum, [&quotient, &divisor[..degree]], k + degree, true)?;
                self.reduce(context, &mut sum)?;
                quotient[k].assign(&sum);
            }
            for (k, c) in a.iter_mut().enumerate() {
                self.accumulate(context, c, [&quotient, divisor], k, true)?;
            }
        } else {
            quotient.iter_mut().try_for_each(|c| self.reduce(context, c))?;
            quotient.reverse();
            quotient = self.product(context, &quotient, reciprocal, quotient.len())?;
            quotient.reverse();
            let taken = multiply(context, &quotient[..quotient.len().min(degree)], divisor)?;
            a.iter_mut().zip(taken).for_each(|(x, y)| *x -= y);
        }
        a.iter_mut().try_for_each(|c| self.reduce(context, c))?;
        Ok(a)
    }
}

/// A step from the modulus `known` to `known` times `gain`. An error is a multiple of `known`, so a
/// correction is computed modulo `gain` alone, on numbers of half the length.
pub struct Step {
    pub known: Integer,
    pub gain: Modulus,
}

impl Ring for Step {
    type Element = Integer;

    fn subtract_product(
        &self,
        context: &Context,
        sum: &mut [Integer],
        a: &[Integer],
        b: &[Integer],
    ) -> Result<()> {
        reserve_integers(context, 4 * sum.len(), 3 * bits(&self.known))?;
        if a.len().min(b.len()) < RECIPROCAL_LEN / 4 {
            let mut places = sum.iter_mut().enumerate();
            return places.try_for_each(|(k, c)| self.gain.accumulate(context, c, [a, b], k, true));
        }
        sum.iter_mut().zip(multiply(context, a, b)?).for_each(|(x, y)| *x -= y);
        Ok(())
    }

    fn correction(
        &self,
        context: &Context,
        error: &[Integer],
        inverse: &[Integer],
        divisor: &[Integer],
    ) -> Result<Vec<Integer>> {
        let (ring, degree) = (&self.gain, divisor.len() - 1);
        let shrink =
            |c: &Integer| context.spend(3 * ring.cost()).map(|()| c.div_exact_ref(&self.known).into());
        let (error, mut divisor) =
            (error.iter().map(shrink).collect::<Result<Vec<_>>>()?, ring.image(context, divisor)?);
        let mut reciprocal = Vec::new();
        if degree >= RECIPROCAL_LEN {
            divisor.reverse();
            reciprocal = ring.reciprocal(context, &divisor, degree.max(error.len() - degree))?;
            divisor.reverse();
        }
        let error = ring.remainder(context, error, &divisor, &reciprocal)?;
        let mut correction =
            ring.remainder(context, multiply(context, &error, inverse)?, &divisor, &reciprocal)?;
        for c in &mut correction {
            context.spend(ring.cost())?;
            *c *= &self.known;
        }
        Ok(correction)
    }

    fn add(target: &mut [Integer], correction: Vec<Integer>) {
        target.iter_mut().zip(correction).for_each(|(x, y)| *x += y);
    }
}
