//! Integer polynomials as a ring whose elements stand for their values at a point.

use super::node::Node;
use crate::algebra::remainders::{self, Ring};
use crate::algebra::sparse::{self, Coefficient, MPoly};
use crate::arith::Sign;
use crate::control::{Context, Result, limits};
use rug::Integer;
use std::sync::Arc;

/// The exact sign of a polynomial at a point. That needs gcds at shorter points, and they need signs.
pub type Signer = fn(&Context, &MPoly, &[Arc<Node>]) -> Result<Option<Sign>>;

pub struct At<'a> {
    pub point: &'a [Arc<Node>],
    /// The number of variables of the elements.
    pub variables: usize,
    pub signer: Signer,
}

/// The coefficients of `f` in variable `v`, from the constant one up.
pub fn rows_of(context: &Context, f: &MPoly, v: usize) -> Result<Vec<MPoly>> {
    let len = f.degrees()[v] as usize + 1;
    limits::check_len(len)?;
    context.reserve((len * (size_of::<MPoly>() + 4 * f.variables())) as u64)?;
    context.spend(20 * len)?;
    let mut rows = vec![f.zero_like(); len];
    sparse::coefficients(context, f, v)?.into_iter().for_each(|(power, row)| rows[power as usize] = row);
    Ok(rows)
}

/// The same for a polynomial in x and y, with each row dense.
pub fn dense_rows(context: &Context, f: &MPoly) -> Result<crate::algebra::Bivariate> {
    rows_of(context, f, 1)?
        .iter()
        .map(|row| crate::algebra::projection::to_univariate(context, row, 0))
        .collect()
}

/// The rows of the derivative.
pub fn derivative(context: &Context, rows: &[MPoly]) -> Result<Vec<MPoly>> {
    let times = |(row, i): (&MPoly, i64)| sparse::multiply(context, row, &row.constant_like(i.into()));
    rows.iter().skip(1).zip(1..).map(times).collect()
}

fn element(f: MPoly) -> Option<MPoly> {
    (!f.is_empty()).then_some(f)
}

impl At<'_> {
    fn elements(&self, context: &Context, rows: &[MPoly]) -> Result<Vec<Option<MPoly>>> {
        let len = rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1);
        rows[..len].iter().map(|row| row.copy(context).map(element)).collect()
    }

    fn zero(&self) -> MPoly {
        MPoly::with_capacity(self.variables, 0)
    }

    fn rows(&self, elements: Vec<Option<MPoly>>) -> Vec<MPoly> {
        elements.into_iter().map(|a| a.unwrap_or_else(|| self.zero())).collect()
    }

    /// Drops the leading rows that vanish, and gives the sign of the next.
    pub fn trim(&self, context: &Context, rows: &mut Vec<MPoly>) -> Result<Option<Sign>> {
        while let Some(lead) = rows.last() {
            if let Some(sign) = (self.signer)(context, lead, self.point)? {
                return Ok(Some(sign));
            }
            rows.pop();
        }
        Ok(None)
    }

    /// A gcd at the point. Neither the last row of `f` nor that of the result vanishes.
    pub fn gcd(&self, context: &Context, f: &[MPoly], g: &[MPoly]) -> Result<Vec<MPoly>> {
        Ok(self.rows(remainders::real_gcd(
            context,
            self,
            self.elements(context, f)?,
            self.elements(context, g)?,
        )?))
    }

    /// A multiple of `f / g` at the point, where `g` divides and neither last row vanishes.
    pub fn quotient(&self, context: &Context, f: &[MPoly], g: &[MPoly]) -> Result<Vec<MPoly>> {
        let (f, g) = (self.elements(context, f)?, self.elements(context, g)?);
        Ok(self.rows(remainders::pseudo_quotient(context, self, f, &g)?))
    }

    pub fn product(&self, context: &Context, f: &[MPoly], g: &[MPoly]) -> Result<Vec<MPoly>> {
        let row = |k: usize| {
            let pairs = f.iter().enumerate().filter_map(|(i, a)| Some((a, g.get(k.checked_sub(i)?)?)));
            let products: Vec<_> = pairs.map(|(a, b)| sparse::Product::plus(a, b)).collect();
            context.spend(f.len())?;
            sparse::sum_of_products(context, self.variables, &products)
        };
        (0..f.len() + g.len() - 1).map(row).collect()
    }

    /// The sign of the polynomial with these rows at `y = above / below`, where `below` is positive.
    pub fn sign_at_fraction(
        &self,
        context: &Context,
        rows: &[MPoly],
        [above, below]: [&Integer; 2],
    ) -> Result<Option<Sign>> {
        let [above, below] = [above, below].map(|c| self.zero().constant_like(c.into()));
        let (mut sum, mut scale) = (self.zero(), self.zero().constant_like(Coefficient::ONE));
        for row in rows.iter().rev() {
            let products = [sparse::Product::plus(&sum, &above), sparse::Product::plus(row, &scale)];
            sum = sparse::sum_of_products(context, self.variables, &products)?;
            scale = sparse::multiply(context, &scale, &below)?;
        }
        (self.signer)(context, &sum, self.point)
    }
}

/// `None` is the zero polynomial, which has no number of variables.
impl Ring for At<'_> {
    type Element = Option<MPoly>;

    fn one(&self) -> Option<MPoly> {
        Some(self.zero().constant_like(Coefficient::ONE))
    }

    fn add(&self, context: &Context, a: Option<MPoly>, b: &Option<MPoly>) -> Result<Option<MPoly>> {
        match (a, b) {
            (Some(a), Some(b)) => sparse::combine(context, &a, b, false).map(element),
            (a, b) => Ok(a.or_else(|| b.clone())),
        }
    }

    fn scale(&self, context: &Context, a: Option<MPoly>, by: &Integer) -> Result<Option<MPoly>> {
        self.multiply(context, &a, &element(self.zero().constant_like(by.into())))
    }

    fn multiply(&self, context: &Context, a: &Option<MPoly>, b: &Option<MPoly>) -> Result<Option<MPoly>> {
        context.spend(10)?;
        a.as_ref().zip(b.as_ref()).map(|(a, b)| sparse::multiply(context, a, b)).transpose()
    }

    fn divide(&self, context: &Context, a: Option<MPoly>, b: &Option<MPoly>) -> Result<Option<MPoly>> {
        a.zip(b.as_ref()).map(|(a, b)| sparse::divide_known(context, &a, b)).transpose()
    }

    fn sign(&self, context: &Context, a: &Option<MPoly>) -> Result<Option<Sign>> {
        a.as_ref().map_or(Ok(None), |a| (self.signer)(context, a, self.point))
    }

    fn bytes(&self, a: &Option<MPoly>) -> u64 {
        a.as_ref().map_or(0, MPoly::bytes)
    }
}
