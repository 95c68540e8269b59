//! A polynomial in `Z[x][y]` at `x = alpha`, as a source of coefficients.

use super::memo::Memo;
use super::point::Point;
use super::repeated::{self, Shared};
use crate::algebra::{self, Bivariate};
use crate::arith::{Estimate, magnitude, multiplication_cost, scratch};
use crate::control::{Context, Error, Result, limits};
use crate::source::ladder::{Ladder, settle_estimates};
use crate::source::{Approximation, Factor, Source};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::ops::Range;
use std::sync::Arc;

/// A bivariate polynomial, with the algebra on it that the conjugates of alpha share.
pub struct Family {
    /// No row has a zero leading coefficient.
    pub rows: Bivariate,
    pub shared: Shared,
    /// About the mean length of a coefficient.
    bits: i64,
    /// By the rows in use and a factor of the defining polynomial.
    norms: Memo<(usize, usize, Vec<Integer>), Vec<Integer>>,
}

impl Family {
    pub fn new(mut rows: Bivariate, conjugates: usize) -> Arc<Family> {
        rows.iter_mut().for_each(|row| row.truncate(algebra::trim(row).len()));
        let limbs: usize = rows.iter().flatten().map(|c| scratch::limbs(c).len()).sum();
        let bits = (64 * limbs / rows.iter().map(Vec::len).sum::<usize>().max(1)) as i64;
        Arc::new(Family { rows, shared: Shared::new(conjugates), bits, norms: Memo::default() })
    }
}

/// The rows of a family in `range`, at alpha. Neither the first nor the last vanishes there.
#[derive(Clone)]
pub struct Fibre {
    pub point: Arc<Point>,
    pub family: Arc<Family>,
    pub range: Range<usize>,
    /// The polynomial of which this is a square-free factor.
    whole: Option<Arc<Fibre>>,
    ladder: Arc<Ladder>,
    estimates: Arc<[Estimate]>,
}

impl Fibre {
    /// Leaves out the rows at both ends that vanish at alpha, so `range.start` is the multiplicity of 0.
    pub fn new(context: &Context, point: Arc<Point>, family: Arc<Family>) -> Result<Fibre> {
        let mut range = 0..family.rows.len();
        while !range.is_empty() && point.vanishes(context, &family.rows[range.end - 1])? {
            range.end -= 1;
        }
        if range.is_empty() {
            return Err(Error::ZeroPolynomial);
        }
        while point.vanishes(context, &family.rows[range.start])? {
            range.start += 1;
        }
        let mut fibre =
            Fibre { point, family, range, whole: None, ladder: Arc::default(), estimates: [].into() };
        let is_zero = |k: usize| fibre.rows()[k].is_empty();
        fibre.estimates = settle_estimates(None, is_zero, |bits| fibre.approximate(context, bits))?.into();
        Ok(fibre)
    }

    /// The polynomial `rows`, which is known to be a square-free factor of this one.
    pub fn factor(&self, context: &Context, rows: Bivariate) -> Result<Fibre> {
        let factor = Fibre::new(context, self.point.clone(), Family::new(rows, 1))?;
        Ok(Fibre { whole: Some(Arc::new(self.clone())), ..factor })
    }

    /// This polynomial, once it is known to be square-free.
    pub fn as_factor(&self) -> Fibre {
        Fibre { whole: Some(Arc::new(self.clone())), ..self.clone() }
    }

    pub fn rows(&self) -> &[Vec<Integer>] {
        &self.family.rows[self.range.clone()]
    }

    /// The defining polynomial without the roots at which the leading coefficient vanishes.
    pub fn modulus(&self, context: &Context) -> Result<Vec<Integer>> {
        let mut modulus = self.point.number.polynomial().to_vec();
        loop {
            let common = algebra::gcd(context, &modulus, &self.rows()[self.degree()])?;
            if common.len() == 1 {
                return Ok(modulus);
            }
            modulus = cofactor(context, &modulus, &common)?;
        }
    }

    /// The resultant in x with the [modulus](Fibre::modulus) (section 3.2). It is the product of the
    /// polynomial at each root of that, so it cannot vanish through another conjugate.
    pub fn norm(&self, context: &Context) -> Result<Arc<Vec<Integer>>> {
        let modulus = self.modulus(context)?;
        let key = (self.range.start, self.range.end, modulus.clone());
        self.family
            .norms
            .get(context, key, |context| Ok(algebra::primitive(eliminate_x(context, &modulus, self.rows())?)))
    }
}

/// `f / factor`, where that is known to be exact.
pub fn cofactor(context: &Context, f: &[Integer], factor: &[Integer]) -> Result<Vec<Integer>> {
    algebra::divide(context, f, factor)?.ok_or_else(|| Error::Internal("a factor does not divide".into()))
}

fn eliminate_x(context: &Context, modulus: &[Integer], rows: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    let len = rows.iter().map(Vec::len).max().unwrap_or(0);
    context.reserve(16 * (len as u64).saturating_mul(rows.len() as u64))?;
    let column = |j: usize| rows.iter().map(|row| row.get(j).cloned().unwrap_or_default()).collect();
    let constants: Bivariate = modulus.iter().map(|a| vec![a.clone()]).collect();
    algebra::resultant(context, &constants, &(0..len).map(column).collect::<Bivariate>())
}

impl Source for Fibre {
    fn degree(&self) -> usize {
        self.range.len() - 1
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        out.copy_from_slice(&self.estimates[first..][..out.len()]);
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        // A rung costs about its precision plus the length of the coefficients, so those far below that are skipped.
        let bits = bits.max(self.family.bits / 2);
        self.ladder.get(context, bits, i64::MAX, self.range.len(), |bits| {
            self.point.values(context, &self.rows().iter().map(Vec::as_slice).collect::<Vec<_>>(), bits)
        })
    }

    fn has_root(&self, context: &Context, y: &Rational) -> Result<Option<bool>> {
        let size = magnitude(y.numer()).max(magnitude(y.denom()));
        let (bits, len) = (size as u64 * self.range.len() as u64, self.rows().iter().map(Vec::len).max());
        limits::check_bits("an exact value", bits)?;
        context.reserve(bits / 8 * len.unwrap_or(0) as u64)?;
        let (mut value, mut power) = (vec![Integer::new(); len.unwrap_or(0)], Integer::from(1));
        for row in self.rows().iter().rev() {
            for (j, sum) in value.iter_mut().enumerate() {
                *sum *= y.numer();
                row.get(j).into_iter().for_each(|c| *sum += c * &power);
                context.spend(2 * multiplication_cost(magnitude(sum), size))?;
            }
            power *= y.denom();
        }
        self.point.vanishes(context, algebra::trim(&value)).map(Some)
    }

    /// The leading coefficient of the norm, up to its content.
    fn common_denominator(&self, context: &Context) -> Result<Option<Integer>> {
        if let Some(whole) = &self.whole {
            return whole.common_denominator(context);
        }
        let (modulus, lead) = (self.modulus(context)?, &self.rows()[self.degree()..]);
        let gap = self.rows().iter().map(Vec::len).max().unwrap_or(0) - lead[0].len();
        let scale = &modulus[modulus.len() - 1];
        limits::check_bits("a denominator", gap as u64 * magnitude(scale) as u64)?;
        let product = eliminate_x(context, &modulus, lead)?.pop();
        Ok(product.map(|product| product.abs() * scale.clone().pow(gap as u32)))
    }

    fn annihilator(&self, context: &Context) -> Result<Option<Vec<Integer>>> {
        Ok(Some(self.whole.as_deref().unwrap_or(self).norm(context)?.to_vec()))
    }

    fn algebra_cost(&self) -> usize {
        if self.whole.is_some() { usize::MAX } else { repeated::cost(self) }
    }

    fn repeated_factors(&self, context: &Context) -> Result<Option<Vec<Factor>>> {
        repeated::factors(context, self)
    }
}
