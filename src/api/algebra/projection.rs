//! The operations with which a cylindrical algebraic decomposition projects.

use crate::algebra::projection;
use crate::algebra::sparse::MPoly;
use crate::arith::environment::call;
use crate::control::{Options, Result};

impl MPoly {
    /// The resultant in `variable`: the determinant of Sylvester's matrix, with the rows of this polynomial first.
    ///
    /// It is zero if either polynomial is. If one is free of the variable, it is that one to the power of the
    /// other's degree, and so 1 if both are.
    ///
    /// ```
    /// use rootiso::{MPoly, Options};
    ///
    /// // y^2 - x and y - x meet over the roots of x^2 - x.
    /// let parabola = MPoly::new(2, [(1, [0, 2]), (-1, [1, 0])])?;
    /// let line = MPoly::new(2, [(1, [0, 1]), (-1, [1, 0])])?;
    /// assert_eq!(parabola.resultant(&line, 1, &Options::new())?, MPoly::new(2, [(1, [2, 0]), (-1, [1, 0])])?);
    /// # Ok::<(), rootiso::Error>(())
    /// ```
    pub fn resultant(&self, other: &MPoly, variable: usize, options: &Options) -> Result<MPoly> {
        self.check_same_variables(other)?;
        self.check_variable(variable)?;
        call(options, |context| projection::resultant(context, self, other, variable))
    }

    /// The discriminant in `variable`. For the degree n, it is (-1)^(n(n-1)/2) times the resultant with the
    /// derivative, over the leading coefficient. It is 1 for the degree 1, and zero if the variable does not occur.
    pub fn discriminant(&self, variable: usize, options: &Options) -> Result<MPoly> {
        self.check_variable(variable)?;
        call(options, |context| projection::discriminant(context, self, variable))
    }

    /// The principal subresultant coefficients in `variable`, for j from 0 to the lower of the degrees m and n.
    ///
    /// Entry j is the determinant of the first m + n - 2j columns of the matrix with the rows y^(n-j-1) f, ..., f,
    /// y^(m-j-1) g, ..., g, where f is this polynomial. Entry 0 is the resultant, and the first entry that is not
    /// zero is at the degree of the gcd. If either polynomial is zero, there is one entry, which is zero.
    pub fn principal_subresultants(
        &self,
        other: &MPoly,
        variable: usize,
        options: &Options,
    ) -> Result<Vec<MPoly>> {
        self.check_same_variables(other)?;
        self.check_variable(variable)?;
        call(options, |context| projection::principal_subresultants(context, self, other, variable))
    }

    /// The gcd over the integers, content included, with a positive leading coefficient. It is zero only if both
    /// polynomials are.
    pub fn gcd(&self, other: &MPoly, options: &Options) -> Result<MPoly> {
        self.check_same_variables(other)?;
        call(options, |context| projection::gcd(context, self, other))
    }

    /// The gcd of the coefficients in `variable`, as [`gcd`](Self::gcd) gives it.
    pub fn content(&self, variable: usize, options: &Options) -> Result<MPoly> {
        self.check_variable(variable)?;
        call(options, |context| projection::content(context, self, variable))
    }

    /// The polynomial over its content in `variable`. It keeps the sign, and is zero for the zero polynomial.
    pub fn primitive_part(&self, variable: usize, options: &Options) -> Result<MPoly> {
        self.check_variable(variable)?;
        call(options, |context| projection::primitive_part(context, self, variable))
    }

    /// The square-free factors, one for each multiplicity that occurs, in ascending order of that. They are coprime
    /// and not constant, their integer coefficients have no common factor, and their leading coefficients are
    /// positive. Their powers multiply to the polynomial, up to an integer. The zero polynomial is an error.
    pub fn square_free(&self, options: &Options) -> Result<Vec<(MPoly, usize)>> {
        call(options, |context| projection::square_free(context, self))
    }

    /// The fewest square-free and pairwise coprime polynomials of which each member of `set` is a product of powers,
    /// up to an integer. Constants and zeros are passed over. The polynomials are normalised as those of
    /// [`square_free`](Self::square_free) are, and their order does not depend on that of `set`.
    pub fn coprime_basis<'a>(
        set: impl IntoIterator<Item = &'a MPoly>,
        options: &Options,
    ) -> Result<Vec<MPoly>> {
        let set: Vec<_> = set.into_iter().collect();
        set.iter().try_for_each(|f| set[0].check_same_variables(f))?;
        call(options, |context| projection::coprime_basis(context, &set))
    }
}
