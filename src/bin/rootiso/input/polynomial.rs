//! A polynomial as it was read.

use super::constants::Product;
use super::fault::Result;
use super::limits::check_size;
use super::sparse::{Cleared, Sparse};
use rootiso::Integer;

/// What the coefficients are made of, beside rational numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ring {
    Rational,
    /// The imaginary unit.
    Gaussian,
    /// An algebraic number of this name.
    Algebraic(String),
    /// Irrational constants: the product of them that multiplies each column.
    Constants(Vec<Product>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// `None` if the text names no variable.
    pub variable: Option<String>,
    pub ring: Ring,
    /// `columns[j][i] / denominator` multiplies variable^i times the j-th power of the ring's
    /// generator, or its j-th product. There is at least one column, and all are of one length, which is 0 for zero.
    pub columns: Vec<Vec<Integer>>,
    pub denominator: Integer,
}

impl Polynomial {
    pub(super) fn new(sum: Sparse, variable: Option<String>, ring: Ring) -> Result<Polynomial> {
        let Cleared { terms, denominator } = Cleared::new(sum.into_terms())?;
        let len = terms.last().map_or(0, |term| term.0[0] as usize + 1);
        let width = terms.iter().map(|term| term.0[1] as usize + 1).max().unwrap_or(1);
        // A coefficient that is zero still takes a header of 128 bits.
        check_size(128 * (len.saturating_sub(1) as u64).max(2) * width as u64)?;
        let zeros = || std::iter::repeat_with(Integer::new).take(len).collect();
        let mut columns: Vec<Vec<Integer>> = std::iter::repeat_with(zeros).take(width).collect();
        for ([i, j], coefficient) in terms {
            columns[j as usize][i as usize] = coefficient;
        }
        let ring = if width == 1 && ring == Ring::Gaussian { Ring::Rational } else { ring };
        Ok(Polynomial { variable, ring, columns, denominator })
    }

    /// The polynomial in x with these coefficients, from the constant term up.
    pub fn from_integers(mut coefficients: Vec<Integer>) -> Polynomial {
        coefficients.truncate(coefficients.iter().rposition(|a| *a != 0).map_or(0, |last| last + 1));
        Polynomial {
            variable: None,
            ring: Ring::Rational,
            columns: vec![coefficients],
            denominator: 1.into(),
        }
    }

    /// The transpose of the columns.
    pub fn rows(&self) -> Vec<Vec<Integer>> {
        (0..self.columns[0].len())
            .map(|i| self.columns.iter().map(|column| column[i].clone()).collect())
            .collect()
    }

    pub fn is_complex(&self) -> bool {
        match &self.ring {
            Ring::Constants(products) => products.iter().any(Product::is_imaginary),
            ring => *ring == Ring::Gaussian,
        }
    }

    /// Zero for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.columns[0].len().saturating_sub(1)
    }

    pub fn variable(&self) -> &str {
        self.variable.as_deref().unwrap_or("x")
    }
}
