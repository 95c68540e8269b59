//! A polynomial in `Z[x][y]` at `x = alpha`, as a source of coefficients.

use super::defining::cofactor;
use super::family::Family;
use super::inflated::Inflated;
use super::point::Point;
use super::rows;
use crate::algebra;
use crate::arith::{Estimate, magnitude, multiplication_cost};
use crate::control::{Context, Error, Result, limits};
use crate::source::ladder::{Ladder, settle_estimates};
use crate::source::structure::stride;
use crate::source::{Approximation, Source};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::ops::Range;
use std::sync::Arc;

/// The rows of a family in `range`, at alpha and divided by `2^scale`. Neither the first nor the last
/// vanishes there. As a source it does not look for repeated roots: a `Whole` adds that.
#[derive(Clone)]
pub struct Fibre {
    pub point: Arc<Point>,
    pub family: Arc<Family>,
    pub range: Range<usize>,
    /// It brings the smaller end to about 1, so that long coefficients need no more precision than short ones.
    pub scale: i64,
    /// A polynomial that has all the roots of this one, and a shorter norm.
    multiple: Option<Arc<Fibre>>,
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
        Fibre::of_range(context, point, family, range)
    }

    fn of_range(
        context: &Context,
        point: Arc<Point>,
        family: Arc<Family>,
        range: Range<usize>,
    ) -> Result<Fibre> {
        let size = |i: usize| point.largest_term(context, &[&family.rows[i]]);
        let scale = size(range.start)?.min(size(range.end - 1)?);
        let (ladder, estimates) = (Arc::default(), [].into());
        let mut fibre = Fibre { point, family, range, scale, multiple: None, ladder, estimates };
        let is_zero = |k: usize| fibre.rows()[k].is_empty();
        let mut estimates = settle_estimates(None, is_zero, |bits| fibre.approximate(context, bits))?;
        fibre.find_zeros(context, &mut estimates)?;
        fibre.estimates = estimates.into();
        Ok(fibre)
    }

    /// A polynomial may be one in `y^k` only because some rows vanish at alpha. Where the estimates suggest
    /// that, this tests those rows exactly, and makes their estimates exactly zero.
    fn find_zeros(&self, context: &Context, estimates: &mut [Estimate]) -> Result<()> {
        let stride = stride(estimates.iter().map(|a| a.sign().is_none()));
        for (k, (row, estimate)) in self.rows().iter().zip(estimates).enumerate() {
            if k % stride != 0 {
                if !self.point.vanishes(context, row)? {
                    break;
                }
                *estimate = Estimate::ZERO;
            }
        }
        Ok(())
    }

    /// All the rows of `family`, which at alpha have no root but roots of this polynomial. The last of
    /// them does not vanish there.
    pub fn part(&self, context: &Context, family: Arc<Family>) -> Result<Fibre> {
        let range = 0..family.rows.len();
        let multiple = Some(self.multiple.clone().unwrap_or_else(|| Arc::new(self.clone())));
        Ok(Fibre { multiple, ..Fibre::of_range(context, self.point.clone(), family, range)? })
    }

    /// The polynomial p, given that this one is `p(y^stride)`.
    pub fn every(&self, context: &Context, stride: usize) -> Result<Fibre> {
        let family = self.family.deflated(context, &self.range, stride)?;
        let range = 0..family.rows.len();
        Fibre::of_range(context, self.point.clone(), family, range)
    }

    /// This polynomial without the gcd of its rows, which only makes exact algebra slower. That gcd does
    /// not vanish at alpha, since it divides the last row.
    pub fn primitive(&self, context: &Context) -> Result<Fibre> {
        match self.family.primitive(context)? {
            Some(family) => Fibre::of_range(context, self.point.clone(), family, self.range.clone()),
            None => Ok(self.clone()),
        }
    }

    pub fn rows(&self) -> &[Vec<Integer>] {
        &self.family.rows[self.range.clone()]
    }

    /// The defining polynomial without the roots at which the leading coefficient vanishes.
    pub fn modulus(&self, context: &Context) -> Result<Vec<Integer>> {
        let (mut modulus, lead) =
            (algebra::copy(context, self.point.polynomial())?, &self.rows()[self.degree()]);
        while lead.len() > 1 {
            let common = algebra::gcd(context, &modulus, lead)?;
            if common.len() == 1 {
                break;
            }
            modulus = cofactor(context, &modulus, &common)?;
        }
        Ok(modulus)
    }

    /// The resultant in x with the [modulus](Fibre::modulus) (section 3.2). It is the product of the
    /// polynomial at each root of that, so it cannot vanish through another conjugate.
    pub fn norm(&self, context: &Context) -> Result<Arc<Vec<Integer>>> {
        self.family.norm(context, &self.range, &self.modulus(context)?)
    }

    /// The polynomial whose norm serves as that of this one.
    fn for_norm(&self, context: &Context) -> Result<Fibre> {
        self.multiple.as_deref().unwrap_or(self).primitive(context)
    }
}

impl Source for Fibre {
    fn degree(&self) -> usize {
        self.range.len() - 1
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        out.copy_from_slice(&self.estimates[first..][..out.len()]);
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        // A rung costs about its precision plus the bits before the point, so those far below that are skipped.
        let bits = bits.max((self.family.mean_bits - self.scale) / 2);
        self.ladder.get(context, bits, i64::MAX, self.range.len(), |bits| {
            let rows: Vec<_> = self.rows().iter().map(Vec::as_slice).collect();
            context.uncounted(|context| self.point.values(context, &rows, bits - self.scale))
        })
    }

    fn has_root(&self, context: &Context, y: &Rational) -> Result<Option<bool>> {
        let size = magnitude(y.numer()).max(magnitude(y.denom()));
        let (bits, len) = (size as u64 * self.range.len() as u64, rows::width(self.rows()));
        limits::check_bits("an exact value", bits)?;
        context.reserve(bits / 8 * len as u64)?;
        let (mut value, mut power) = (vec![Integer::new(); len], Integer::from(1));
        for row in self.rows().iter().rev() {
            for (j, sum) in value.iter_mut().enumerate() {
                *sum *= y.numer();
                let c = row.get(j).inspect(|&c| *sum += c * &power);
                let term = c.map_or(0, |c| multiplication_cost(magnitude(c), magnitude(&power)));
                context.spend(multiplication_cost(magnitude(sum), size) + term)?;
            }
            power *= y.denom();
        }
        self.point.vanishes(context, algebra::trim(&value)).map(Some)
    }

    /// The leading coefficient of the norm, up to its content.
    fn common_denominator(&self, context: &Context) -> Result<Option<Integer>> {
        let f = self.for_norm(context)?;
        let (modulus, lead) = (f.modulus(context)?, &f.rows()[f.degree()..]);
        let gap = rows::width(f.rows()) - lead[0].len();
        let scale = &modulus[modulus.len() - 1];
        limits::check_bits("a denominator", gap as u64 * magnitude(scale) as u64)?;
        let product = rows::eliminate_x(context, &modulus, lead)?.pop();
        Ok(product.map(|product| product.abs() * scale.clone().pow(gap as u32)))
    }

    fn inflated(&self, _context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        Ok(Some(Arc::new(Inflated::new(self.clone(), stride))))
    }
}
