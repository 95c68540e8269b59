//! Making polynomials in several variables, and their arithmetic.

use crate::algebra::sparse::{self, MPoly, Terms};
use crate::arith::environment::call;
use crate::control::{Error, Options, Result};
use rug::{Integer, Rational};

impl MPoly {
    /// The most variables that a polynomial may have.
    pub const MAX_VARIABLES: usize = sparse::MAX_VARIABLES;

    /// The sum of `terms`, each a coefficient with one exponent for each variable. They may come in any
    /// order, repeat, or be zero.
    pub fn new(
        variables: usize,
        terms: impl IntoIterator<Item = (impl Into<Integer>, impl AsRef<[u32]>)>,
    ) -> Result<MPoly> {
        call(&Options::new(), |context| {
            let mut sum = Terms::new(variables)?;
            terms.into_iter().try_for_each(|(c, row)| sum.add(context, c.into(), row.as_ref()))?;
            sum.sum(context)
        })
    }

    /// A constant, as a polynomial in `variables` variables.
    pub fn constant(variables: usize, value: impl Into<Integer>) -> Result<MPoly> {
        sparse::check_variables(variables)?;
        MPoly::new(variables, [(value, vec![0; variables])])
    }

    /// One of `variables` variables, as a polynomial.
    pub fn variable(variables: usize, variable: usize) -> Result<MPoly> {
        MPoly::constant(variables, 0)?.check_variable(variable)?;
        MPoly::new(variables, [(1, (0..variables).map(|v| u32::from(v == variable)).collect::<Vec<_>>())])
    }

    /// The degree in `variable`, or `None` for the zero polynomial.
    pub fn degree(&self, variable: usize) -> Result<Option<u32>> {
        self.check_variable(variable)?;
        Ok((!self.is_empty()).then(|| self.degrees()[variable]))
    }

    /// The sum.
    pub fn add(&self, other: &MPoly, options: &Options) -> Result<MPoly> {
        self.check_same_variables(other)?;
        call(options, |context| sparse::combine(context, self, other, false))
    }

    /// The difference.
    pub fn sub(&self, other: &MPoly, options: &Options) -> Result<MPoly> {
        self.check_same_variables(other)?;
        call(options, |context| sparse::combine(context, self, other, true))
    }

    /// The negation.
    pub fn neg(&self, options: &Options) -> Result<MPoly> {
        call(options, |context| sparse::combine(context, &self.zero_like(), self, true))
    }

    /// The product.
    pub fn mul(&self, other: &MPoly, options: &Options) -> Result<MPoly> {
        self.check_same_variables(other)?;
        call(options, |context| sparse::multiply(context, self, other))
    }

    /// The power, where 0^0 is 1.
    pub fn pow(&self, exponent: u32, options: &Options) -> Result<MPoly> {
        call(options, |context| sparse::power(context, self, exponent))
    }

    /// The quotient over the integers, or `None` if `divisor` does not divide. A zero divisor is an error.
    pub fn checked_div(&self, divisor: &MPoly, options: &Options) -> Result<Option<MPoly>> {
        self.check_same_variables(divisor)?;
        call(options, |context| sparse::divide(context, self, divisor))
    }

    /// The quotient over the integers. It is an error if `divisor` does not divide.
    pub fn div_exact(&self, divisor: &MPoly, options: &Options) -> Result<MPoly> {
        self.checked_div(divisor, options)?.ok_or_else(|| {
            Error::InvalidArgument(
                "the division is inexact: the divisor is no factor over the integers".into(),
            )
        })
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize, options: &Options) -> Result<MPoly> {
        self.check_variable(variable)?;
        call(options, |context| sparse::derivative(context, self, variable))
    }

    /// The coefficient of `variable^power`, a polynomial in the other variables.
    pub fn coefficient(&self, variable: usize, power: u32, options: &Options) -> Result<MPoly> {
        self.check_variable(variable)?;
        call(options, |context| sparse::coefficient(context, self, variable, power))
    }

    /// The coefficient of the highest power of `variable`.
    pub fn leading_coefficient(&self, variable: usize, options: &Options) -> Result<MPoly> {
        self.coefficient(variable, self.degree(variable)?.unwrap_or(0), options)
    }

    /// The polynomial without its terms of the highest degree in `variable`.
    pub fn reductum(&self, variable: usize, options: &Options) -> Result<MPoly> {
        self.check_variable(variable)?;
        call(options, |context| sparse::reductum(context, self, variable))
    }

    /// The polynomial with a rational `value` for `variable`, as a polynomial over a positive denominator.
    /// The denominator is that of `value` to the power of the degree in `variable`.
    ///
    /// ```
    /// use rootiso::{MPoly, Options, Rational};
    ///
    /// // x^2 + y at x = 1/2 is (4 y + 1) / 4.
    /// let f = MPoly::new(2, [(1, [2, 0]), (1, [0, 1])])?;
    /// let (g, denominator) = f.substitute(0, &Rational::from((1, 2)), &Options::new())?;
    /// assert_eq!((g, denominator), (MPoly::new(2, [(4, [0, 1]), (1, [0, 0])])?, 4.into()));
    /// # Ok::<(), rootiso::Error>(())
    /// ```
    pub fn substitute(
        &self,
        variable: usize,
        value: &Rational,
        options: &Options,
    ) -> Result<(MPoly, Integer)> {
        self.check_variable(variable)?;
        call(options, |context| sparse::substitute(context, self, variable, value))
    }

    /// The polynomial in `variables` variables that has variable `places[v]` where this one has v. Variables
    /// may share a place, and the place of one that does not occur is ignored.
    pub fn reorder(&self, places: &[usize], variables: usize, options: &Options) -> Result<MPoly> {
        call(options, |context| sparse::reorder(context, self, places, variables))
    }
}
