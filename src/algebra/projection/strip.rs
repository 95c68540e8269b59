//! The factors and the structure that are plain from the terms: a monomial factor, and powers x^k for x.

use crate::algebra::basic::word_gcd;
use crate::algebra::sparse::{self, Coefficient, MPoly, Row, zero_row};
use crate::control::{Context, Error, Result};
use std::borrow::Cow;

/// A polynomial as an integer times a monomial times its *core*, which is primitive, has a positive leading
/// coefficient, and is divisible by no variable.
pub struct Stripped<'a> {
    pub content: Coefficient,
    pub monomial: Row,
    pub core: Cow<'a, MPoly>,
}

impl Stripped<'_> {
    /// `f` is not zero.
    #[inline]
    pub fn new<'a>(context: &Context, f: &'a MPoly) -> Result<Stripped<'a>> {
        let content = sparse::integer_content(context, f, Coefficient::Small(0))?.negated_if(f.is_negative());
        let monomial = sparse::lowest(context, f)?;
        let core = if content == Coefficient::ONE && monomial.iter().all(|&e| e == 0) {
            Cow::Borrowed(f)
        } else {
            let quotient = sparse::over_term(context, f, &content, &monomial)?;
            Cow::Owned(quotient.ok_or_else(|| Error::Internal("a content does not divide".into()))?)
        };
        Ok(Stripped { content, monomial, core })
    }
}

/// The polynomial itself, copied within the call's limits if it is borrowed.
#[inline]
pub fn owned(context: &Context, f: Cow<MPoly>) -> Result<MPoly> {
    match f {
        Cow::Borrowed(f) => f.copy(context),
        Cow::Owned(f) => Ok(f),
    }
}

/// For each variable, the gcd of its exponents in some polynomials, or 1 if it does not occur.
pub struct Strides(pub Row);

impl Strides {
    pub fn new(context: &Context, polys: &[&MPoly]) -> Result<Strides> {
        let mut strides = zero_row(polys[0].variables());
        for (v, stride) in strides.iter_mut().enumerate() {
            for row in polys.iter().filter(|f| f.degrees()[v] > 0).flat_map(|f| f.rows().rev()) {
                context.spend(3)?;
                if row[v] != 0 && row[v] != *stride {
                    *stride = if row[v] == 1 { 1 } else { word_gcd((*stride).into(), row[v].into()) as u32 };
                    if *stride == 1 {
                        break;
                    }
                }
            }
            *stride = (*stride).max(1);
        }
        Ok(Strides(strides))
    }

    pub fn are_trivial(&self) -> bool {
        self.0.iter().all(|&stride| stride == 1)
    }

    /// `f` with x for each x^stride.
    pub fn deflate<'a>(&self, context: &Context, f: &'a MPoly) -> Result<Cow<'a, MPoly>> {
        if self.are_trivial() {
            return Ok(Cow::Borrowed(f));
        }
        sparse::with_exponents(context, f, |v, e| e / self.0[v]).map(Cow::Owned)
    }

    /// `f` with x^stride for each x.
    pub fn inflate(&self, context: &Context, f: MPoly) -> Result<MPoly> {
        if self.are_trivial() {
            return Ok(f);
        }
        for (&degree, &stride) in f.degrees().iter().zip(&self.0) {
            sparse::check_exponent(u64::from(degree) * u64::from(stride))?;
        }
        sparse::with_exponents(context, &f, |v, e| e * self.0[v])
    }
}

/// The variable of polynomials in which just one occurs.
pub fn only_variable(polys: &[&MPoly]) -> Option<usize> {
    let mut occurring = polys.iter().flat_map(|f| f.occurring());
    occurring.next().filter(|&first| occurring.all(|v| v == first))
}

/// The coefficients of a polynomial in which only `variable` occurs.
pub fn to_univariate(context: &Context, f: &MPoly, variable: usize) -> Result<Vec<rug::Integer>> {
    f.to_dense(context, f.degrees()[variable] as usize + 1, |row| row[variable] as usize)
}

/// Undoes [`to_univariate`], in as many variables as `like` has.
pub fn from_univariate(
    context: &Context,
    f: Vec<rug::Integer>,
    like: &MPoly,
    variable: usize,
) -> Result<MPoly> {
    MPoly::from_dense(context, like.variables(), f, |k, row| row[variable] = k as u32)
}
