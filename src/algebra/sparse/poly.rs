//! The type of sparse polynomials, and the ways to make one from terms.

use super::super::basic::trimmed;
use super::coefficient::Coefficient;
use super::order::{compare, sort};
use crate::control::{Context, Error, Result, limits};
use rug::Integer;
use smallvec::SmallVec;

/// The most variables that a polynomial may have. A set of variables then fits one word.
pub const MAX_VARIABLES: usize = 64;

/// One exponent for each variable.
pub type Row = SmallVec<[u32; 8]>;

/// A row of zeros.
#[inline]
pub fn zero_row(variables: usize) -> Row {
    if variables <= 8 { Row::from_buf_and_len([0; 8], variables) } else { smallvec::smallvec![0; variables] }
}

/// An immutable polynomial with integer coefficients in up to 64 variables, which are numbered from 0.
///
/// Only the non-zero terms are stored. They are in descending lexicographic order, with the last variable
/// as the most significant, so the first term is the leading one. An exponent may be any `u32`.
/// Two polynomials are equal if they have the same number of variables and the same terms.
///
/// ```
/// use rootiso::{MPoly, Options};
///
/// // The circle x^2 + y^2 - 1 has vertical tangents above the roots of its discriminant, 4 - 4 x^2.
/// let options = &Options::new();
/// let circle = MPoly::new(2, [(1, [2, 0]), (1, [0, 2]), (-1, [0, 0])])?;
/// assert_eq!(circle.derivative(1, options)?, MPoly::new(2, [(2, [0, 1])])?);
/// # Ok::<(), rootiso::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MPoly {
    /// The degree in each variable, which is 0 for the zero polynomial.
    degrees: Row,
    /// The exponents, term after term.
    exponents: Vec<u32>,
    coefficients: Vec<Coefficient>,
    /// The bit length of the largest coefficient.
    bits: usize,
    /// The limbs of the coefficients that are longer than a word.
    limbs: usize,
}

impl MPoly {
    /// The number of variables that the polynomial was made with. Some may not occur.
    #[inline]
    pub fn variables(&self) -> usize {
        self.degrees.len()
    }

    /// The number of non-zero terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there are no terms, so that this is the zero polynomial.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree in each variable. It is 0 for one that does not occur, and so for the zero polynomial.
    #[inline]
    pub fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// Whether no variable occurs.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.degrees.iter().all(|&degree| degree == 0)
    }

    /// The coefficient and the exponents of each non-zero term, from the leading term down.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Integer, &[u32])> + ExactSizeIterator {
        self.iter().map(|(c, row)| (c.integer().into_owned(), row))
    }

    /// The zero polynomial, with room for `terms` terms. `variables` is within the limit.
    #[inline]
    pub(crate) fn with_capacity(variables: usize, terms: usize) -> MPoly {
        let (exponents, coefficients) = (Vec::with_capacity(terms * variables), Vec::with_capacity(terms));
        MPoly { degrees: zero_row(variables), exponents, coefficients, bits: 0, limbs: 0 }
    }

    /// The zero polynomial in as many variables as this one.
    #[inline]
    pub(crate) fn zero_like(&self) -> MPoly {
        MPoly::with_capacity(self.variables(), 0)
    }

    /// A constant in as many variables as this polynomial.
    pub(crate) fn constant_like(&self, c: Coefficient) -> MPoly {
        MPoly::monomial(c, &zero_row(self.variables()))
    }

    pub(crate) fn monomial(c: Coefficient, row: &[u32]) -> MPoly {
        let mut f = MPoly::with_capacity(row.len(), 1);
        f.push(c, row.iter().copied());
        f
    }

    /// Appends a term that is below all the others, unless its coefficient is zero.
    #[inline]
    pub(crate) fn push(&mut self, c: Coefficient, row: impl IntoIterator<Item = u32>) {
        if c.is_zero() {
            return;
        }
        self.exponents.extend(self.degrees.iter_mut().zip(row).map(|(degree, exponent)| {
            *degree = exponent.max(*degree);
            exponent
        }));
        (self.bits, self.limbs) = (self.bits.max(c.bits()), self.limbs + c.limbs());
        self.coefficients.push(c);
        debug_assert_eq!(self.exponents.len(), self.len() * self.variables());
        debug_assert!(self.len() < 2 || compare(self.row(self.len() - 2), self.row(self.len() - 1)).is_gt());
    }

    /// [`push`](Self::push), within the call's limits on time and memory.
    #[inline]
    pub(crate) fn grow(
        &mut self,
        context: &Context,
        c: Coefficient,
        row: impl IntoIterator<Item = u32>,
    ) -> Result<()> {
        context.spend(10 + self.variables() + c.limbs())?;
        self.push(c, row);
        // A vector that grows holds up to twice its length.
        context.reserve(2 * self.bytes())
    }

    #[inline]
    pub(crate) fn row(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables()..][..self.variables()]
    }

    #[inline]
    pub(crate) fn coefficients(&self) -> &[Coefficient] {
        &self.coefficients
    }

    #[inline]
    pub(crate) fn rows(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        let (exponents, variables) = (&self.exponents[..], self.variables());
        (0..self.len()).map(move |term| &exponents[term * variables..][..variables])
    }

    #[inline]
    pub(crate) fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Coefficient, &[u32])> + ExactSizeIterator + Clone {
        self.coefficients.iter().zip(self.rows())
    }

    /// The bit length of the largest coefficient.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        self.bits
    }

    /// The mean limbs of a coefficient, at least 1.
    pub(crate) fn mean_limbs(&self) -> usize {
        1 + self.limbs / self.len().max(1)
    }

    /// About how much memory the terms take.
    #[inline]
    pub(crate) fn bytes(&self) -> u64 {
        (4 * self.exponents.len() + 16 * self.len() + 12 * self.limbs) as u64
    }

    /// The variables that occur, ascending.
    #[inline]
    pub(crate) fn occurring(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.degrees.iter().enumerate().filter(|(_, degree)| **degree > 0).map(|(v, _)| v)
    }

    /// Whether the leading coefficient is negative.
    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.coefficients.first().is_some_and(Coefficient::is_negative)
    }

    /// A copy, within the call's limits.
    pub(crate) fn copy(&self, context: &Context) -> Result<MPoly> {
        if self.bytes() < 1 << 16 {
            return context.spend(50 + self.bytes() as usize / 4).map(|()| self.clone());
        }
        self.map(context, |c| Ok(c.clone()))
    }

    /// The polynomial with each coefficient replaced.
    pub(crate) fn map(
        &self,
        context: &Context,
        mut change: impl FnMut(&Coefficient) -> Result<Coefficient>,
    ) -> Result<MPoly> {
        context.reserve(self.bytes())?;
        let mut result = MPoly::with_capacity(self.variables(), self.len());
        for (c, row) in self.iter() {
            result.grow(context, change(c)?, row.iter().copied())?;
        }
        Ok(result)
    }

    /// Refuses a variable that is out of range.
    #[inline]
    pub(crate) fn check_variable(&self, variable: usize) -> Result<()> {
        if variable >= self.variables() {
            return Err(Error::InvalidArgument(format!(
                "the variable {variable} is out of range: the polynomial has {} variables",
                self.variables()
            )));
        }
        Ok(())
    }

    /// Refuses a polynomial with another number of variables.
    #[inline]
    pub(crate) fn check_same_variables(&self, other: &MPoly) -> Result<()> {
        if self.variables() != other.variables() {
            return Err(Error::InvalidArgument(format!(
                "the polynomials have different numbers of variables: {} and {}",
                self.variables(),
                other.variables()
            )));
        }
        Ok(())
    }

    /// The polynomial whose terms are `c` times the monomial `row(k)`, for each `c = dense[k]`. The
    /// monomials must ascend with k.
    pub(crate) fn from_dense(
        context: &Context,
        variables: usize,
        dense: Vec<Integer>,
        mut row: impl FnMut(usize, &mut [u32]),
    ) -> Result<MPoly> {
        let (mut f, mut exponents) =
            (MPoly::with_capacity(variables, dense.len().min(16)), zero_row(variables));
        for (k, c) in dense.into_iter().enumerate().rev() {
            context.spend(2)?;
            if c.cmp0().is_ne() {
                row(k, &mut exponents);
                f.grow(context, c.into(), exponents.iter().copied())?;
            }
        }
        Ok(f)
    }

    /// The dense polynomial in one variable that has each term at the degree `place(row)`, which is below
    /// `len`. No two terms may share a place.
    pub(crate) fn to_dense(
        &self,
        context: &Context,
        len: usize,
        place: impl Fn(&[u32]) -> usize,
    ) -> Result<Vec<Integer>> {
        limits::check_len(len)?;
        context.reserve(16 * len as u64 + 2 * self.bytes())?;
        let mut dense = super::super::basic::filled(context, len, Integer::new())?;
        for (c, row) in self.iter() {
            context.spend(30 + row.len() + c.limbs())?;
            dense[place(row)] = c.clone().into();
        }
        Ok(trimmed(dense))
    }
}

impl std::fmt::Debug for MPoly {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "MPoly({}, ", self.variables())?;
        formatter.debug_list().entries(self.terms()).finish()?;
        write!(formatter, ")")
    }
}

/// Refuses more than [`MAX_VARIABLES`] variables.
pub fn check_variables(variables: usize) -> Result<()> {
    if variables > MAX_VARIABLES {
        return Err(Error::Limit(format!(
            "{variables} variables are more than the limit of {MAX_VARIABLES}"
        )));
    }
    Ok(())
}

/// Refuses an exponent that does not fit 32 bits.
#[inline]
pub fn check_exponent(exponent: u64) -> Result<u32> {
    u32::try_from(exponent).map_err(|_| {
        Error::Limit(format!("the exponent {exponent} would overflow: the largest is {}", u32::MAX))
    })
}

/// Terms in any order, on their way to a polynomial. They may repeat, or be zero.
pub struct Terms {
    variables: usize,
    exponents: Vec<u32>,
    coefficients: Vec<Coefficient>,
    bytes: u64,
}

impl Terms {
    pub fn new(variables: usize) -> Result<Terms> {
        check_variables(variables)?;
        Ok(Terms { variables, exponents: Vec::new(), coefficients: Vec::new(), bytes: 0 })
    }

    /// Adds a term, which must have one exponent for each variable.
    pub fn add(&mut self, context: &Context, c: impl Into<Coefficient>, row: &[u32]) -> Result<()> {
        if row.len() != self.variables {
            return Err(Error::InvalidArgument(format!(
                "a term has {} exponents, and the polynomial has {} variables",
                row.len(),
                self.variables
            )));
        }
        let c = c.into();
        limits::check_bits("a coefficient", c.bits() as u64)?;
        context.spend(15 + row.len() + c.limbs())?;
        // The terms are held as they came and as they are sorted, in vectors that grow.
        self.bytes += (64 + 12 * row.len() + 12 * c.limbs()) as u64;
        context.reserve(self.bytes)?;
        self.exponents.extend_from_slice(row);
        self.coefficients.push(c);
        Ok(())
    }

    /// The sum of the terms.
    pub fn sum(mut self, context: &Context) -> Result<MPoly> {
        let row = |term: usize| &self.exponents[term * self.variables..][..self.variables];
        let mut order: SmallVec<[usize; 16]> = (0..self.coefficients.len()).collect();
        sort(context, &mut order, |&s, &t| compare(row(t), row(s)))?;
        let mut f = MPoly::with_capacity(self.variables, order.len());
        for run in order.chunk_by(|&s, &t| row(s) == row(t)) {
            let mut sum = std::mem::replace(&mut self.coefficients[run[0]], Coefficient::Small(0));
            for &term in &run[1..] {
                context.spend(20 + sum.limbs() + self.coefficients[term].limbs())?;
                sum = sum.plus(&self.coefficients[term]);
            }
            f.grow(context, sum, row(run[0]).iter().copied())?;
        }
        Ok(f)
    }
}
