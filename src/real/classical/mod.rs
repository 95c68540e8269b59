//! The classical methods, in exact arithmetic: Descartes' rule in three bases, Sturm sequences and
//! continued fractions. They share no approximation with the other methods, and so can check them.

mod bases;
mod bernstein_form;
mod continued_fractions;
mod descartes;
mod exponents;
mod found;
pub mod sturm;

pub use super::range::Range;
pub use bernstein_form::{isolate_bernstein, solve_bernstein};
pub use exponents::root_exponents;

use super::root::RootList;
use crate::algebra::remainders::{Ring, Z, sturm_sequence};
use crate::algebra::shift;
use crate::control::{Context, Error, Method, Result};
use crate::source::{Factor, Function, Source};
use bases::{Bernstein, Power, ScaledBernstein};
use found::Found;
use rug::Integer;

/// Whether `method` is one of these.
#[inline]
pub fn offers(method: Method) -> bool {
    use Method::*;
    matches!(method, Descartes | Bernstein | ScaledBernstein | Sturm | ContinuedFractions)
}

/// Puts the roots into `roots` in ascending order, among them all in the range, by a method that is on
/// offer here. If there is a repeated root, it returns square-free factors to search instead.
pub fn search(
    context: &Context,
    method: Method,
    source: &dyn Source,
    range: &Range,
    roots: &mut RootList,
) -> Result<Option<Vec<Factor>>> {
    let unsupported = || Error::Unsupported(format!("the method '{method}' needs rational coefficients"));
    let f = source.integers().ok_or_else(unsupported)?;
    context.record(|statistics| statistics.method = method);
    if source.algebra_cost() < usize::MAX
        && let Some(factors) = source.repeated_factors(context)?
    {
        return Ok(Some(factors));
    }
    context.reserve(48 * f.len() as u64 + 2 * f.iter().map(|a| Z.bytes(a)).sum::<u64>())?;
    let exponents = root_exponents(&Function::estimates_of(source));
    context.begin_phase();
    let on_positive_axis = match method {
        Method::Descartes => descartes::isolate::<Power>,
        Method::Bernstein => descartes::isolate::<Bernstein>,
        Method::ScaledBernstein => descartes::isolate::<ScaledBernstein>,
        Method::ContinuedFractions => continued_fractions::isolate,
        _ => {
            let sequence = sturm_sequence(context, &Z, f)?;
            return sturm::isolate(context, &Z, &sequence, exponents, range, roots).map(|()| None);
        }
    };
    let side = |f: &[Integer], exponent: Option<i64>, range: &Range| {
        exponent.map_or(Ok(Vec::new()), |top| on_positive_axis(context, f, top, range))
    };
    let below = side(&shift::reflected(f), exponents[0], &range.reflected())?;
    let found = below.into_iter().map(Found::reflected).chain(side(f, exponents[1], range)?).collect();
    found::separate(found, |x| Z.sign_at(context, f, x), roots).map(|()| None)
}
