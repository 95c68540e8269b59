//! A polynomial as it was read.

use super::constants::symbol::Product;
use super::expand::sparse::{Cleared, Sparse};
use super::fault::Result;
use super::limits::{HEADER_SIZE, reserve};
use crate::control::Context;
use rug::Integer;

/// What the coefficients of a [`Polynomial`] are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// Rational numbers.
    Rational,
    /// Complex numbers with rational parts, of which at least one is not real.
    Gaussian,
    /// Rational numbers and the algebraic number that [`Settings::set_alpha`](super::Settings::set_alpha) names.
    Algebraic,
    /// Irrational constants, such as pi and radicals, which may be complex.
    Constants,
}

/// A [`Domain`], with what it takes to name its elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ring {
    Rational,
    Gaussian,
    /// An algebraic number of this name.
    Algebraic(String),
    /// The product of constants that multiplies each column.
    Constants(Vec<Product>),
}

/// A polynomial in one variable, expanded, with its coefficients exactly as a text gave them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(super) variable: Option<String>,
    pub(super) ring: Ring,
    /// `columns[j][i] / denominator` multiplies variable^i times the j-th power of the ring's generator, or
    /// its j-th product. There is at least one column, and all are of one length, which is 0 for zero.
    pub(super) columns: Vec<Vec<Integer>>,
    pub(super) denominator: Integer,
}

impl Polynomial {
    pub(super) fn new(
        context: &Context,
        sum: Sparse,
        variable: Option<String>,
        ring: Ring,
    ) -> Result<Polynomial> {
        let Cleared { terms, denominator } = Cleared::new(context, sum.into_terms(context)?)?;
        let len = terms.last().map_or(0, |term| term.0[0] as usize + 1);
        let width = terms.iter().map(|term| term.0[1] as usize + 1).max().unwrap_or(1);
        reserve(context, HEADER_SIZE * (len.saturating_sub(1) as u64).max(2) * width as u64)?;
        let mut columns = Vec::with_capacity(width);
        for _ in 0..width {
            let mut column = Vec::with_capacity(len);
            for _ in 0..len {
                context.spend(5)?;
                column.push(Integer::new());
            }
            columns.push(column);
        }
        for ([i, j], coefficient) in terms {
            context.spend(5)?;
            columns[j as usize][i as usize] = coefficient;
        }
        let ring = if width == 1 && ring == Ring::Gaussian { Ring::Rational } else { ring };
        Ok(Polynomial { variable, ring, columns, denominator })
    }

    /// The polynomial with these coefficients, from the constant term up. Its variable has no name.
    pub fn from_integers(mut coefficients: Vec<Integer>) -> Polynomial {
        coefficients.truncate(coefficients.iter().rposition(|a| *a != 0).map_or(0, |last| last + 1));
        Polynomial {
            variable: None,
            ring: Ring::Rational,
            columns: vec![coefficients],
            denominator: 1.into(),
        }
    }

    /// The name of the variable, or `None` if the text has none.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref()
    }

    /// Names the variable for [`print`](Polynomial::print), which writes x if it has no name.
    pub fn set_variable(&mut self, name: Option<&str>) -> &mut Polynomial {
        self.variable = name.map(String::from);
        self
    }

    /// The highest power of the variable whose terms do not cancel, and 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.columns[0].len().saturating_sub(1)
    }

    /// What the coefficients are made of.
    pub fn domain(&self) -> Domain {
        match self.ring {
            Ring::Rational => Domain::Rational,
            Ring::Gaussian => Domain::Gaussian,
            Ring::Algebraic(_) => Domain::Algebraic,
            Ring::Constants(_) => Domain::Constants,
        }
    }

    /// Whether a coefficient holds the imaginary unit.
    pub fn is_complex(&self) -> bool {
        match &self.ring {
            Ring::Constants(products) => products.iter().any(Product::is_imaginary),
            ring => *ring == Ring::Gaussian,
        }
    }

    /// The positive integer by which the numerators of all coefficients are divided.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The numerators of the coefficients from the constant term up, if they are rational. The zero polynomial
    /// has none.
    pub fn numerators(&self) -> Option<&[Integer]> {
        self.complex_numerators().and_then(|(re, im)| im.is_none().then_some(re))
    }

    /// The numerators of the real parts, and of the imaginary ones unless all are zero, if they are rational.
    pub fn complex_numerators(&self) -> Option<(&[Integer], Option<&[Integer]>)> {
        match (&self.ring, &self.columns[..]) {
            (Ring::Rational | Ring::Algebraic(_), [re]) => Some((re, None)),
            (Ring::Gaussian, [re, im]) => Some((re, Some(im))),
            _ => None,
        }
    }

    /// The [`rows`](Polynomial::rows), one after the other.
    pub(crate) fn flat_rows(&self, context: &Context) -> crate::control::Result<Vec<Integer>> {
        let limbs: usize = self.columns.iter().flatten().map(|a| 2 + a.as_limbs().len()).sum();
        context.reserve(8 * limbs as u64)?;
        let entries =
            (0..self.columns[0].len()).flat_map(|i| self.columns.iter().map(move |column| &column[i]));
        entries.map(|a| context.spend(20 + a.as_limbs().len()).map(|()| a.clone())).collect()
    }

    /// The numerators as [`isolate_extension`](crate::isolate_extension) takes them, in the rational and the
    /// algebraic domain: `rows[i][j]` multiplies variable^i alpha^j.
    pub fn rows(&self) -> Option<Vec<Vec<Integer>>> {
        let row = |i: usize| self.columns.iter().map(|column| column[i].clone()).collect();
        matches!(self.ring, Ring::Rational | Ring::Algebraic(_))
            .then(|| (0..self.columns[0].len()).map(row).collect())
    }
}
