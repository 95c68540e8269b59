//! Square-free factors in several variables.

use super::divisors::{self, Guess};
use super::strip::{Strides, Stripped, from_univariate, only_variable, owned, to_univariate};
use crate::algebra::sparse::{self, Coefficient, MPoly, Row};
use crate::control::{Context, Error, Result};
use std::borrow::Cow;

type Factors = Vec<(MPoly, usize)>;

/// One factor for each multiplicity that occurs, ascending. The factors are primitive, square-free, pairwise
/// coprime and not constant, and have positive leading coefficients. A zero `f` is an error.
pub fn square_free(context: &Context, f: &MPoly) -> Result<Factors> {
    if f.is_empty() {
        return Err(Error::ZeroPolynomial);
    } else if f.len() == 1 {
        return with_monomial(context, Vec::new(), f.row(0));
    }
    let Stripped { monomial, core, .. } = Stripped::new(context, f)?;
    with_monomial(context, of_core(context, core)?, &monomial)
}

/// Joins each variable of a monomial to the factor of its multiplicity.
#[inline]
fn with_monomial(context: &Context, mut factors: Factors, monomial: &[u32]) -> Result<Factors> {
    let mut done = 0;
    while let Some(power) = monomial.iter().copied().filter(|&e| e > done).min() {
        let row: Row = monomial.iter().map(|&e| u32::from(e == power)).collect();
        match factors.binary_search_by_key(&(power as usize), |(_, multiplicity)| *multiplicity) {
            Ok(k) => factors[k].0 = sparse::times_term(context, &factors[k].0, &Coefficient::ONE, &row)?,
            Err(k) => factors.insert(k, (MPoly::monomial(Coefficient::ONE, &row), power as usize)),
        }
        done = power;
    }
    Ok(factors)
}

/// The factors of a core (see [`Stripped`]) of two or more terms. No variable divides it, so x^k in the place of x
/// repeats no root.
fn of_core(context: &Context, core: Cow<MPoly>) -> Result<Factors> {
    if !is_plainly_square_free(context, &core)? {
        let strides = Strides::new(context, &[&core])?;
        if let Some(factors) = of_deflated(context, &*strides.deflate(context, &core)?)? {
            let inflate = |(g, multiplicity)| Ok((strides.inflate(context, g)?, multiplicity));
            return factors.into_iter().map(inflate).collect();
        }
    }
    Ok(vec![(owned(context, core)?, 1)])
}

/// A core with a repeated factor has three terms at least, and a variable of degree 2 or more. If the core is
/// linear in another variable, that factor divides both coefficients, so neither is a single term.
#[inline]
fn is_plainly_square_free(context: &Context, core: &MPoly) -> Result<bool> {
    if core.len() == 2 || core.degrees().iter().all(|&degree| degree <= 1) {
        return Ok(true);
    }
    for v in core.occurring().filter(|&v| core.degrees()[v] == 1) {
        context.spend(core.len())?;
        let linear = core.rows().filter(|row| row[v] == 1).count();
        if linear == 1 || linear == core.len() - 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The factors, or `None` if `f` is square-free.
fn of_deflated(context: &Context, f: &MPoly) -> Result<Option<Factors>> {
    let Some(v) = only_variable(&[f]) else {
        return divisors::search(context, &[f], |guess| match guess {
            Guess::Divisors(repeated) => complete(context, f, repeated),
            Guess::Cofactor(..) => Ok(None),
        });
    };
    if f.degrees()[v] < divisors::SHORT_DEGREE && divisors::are_coprime_in(context, &[f], v)? {
        return Ok(None);
    }
    let factors = crate::algebra::square_free(context, &to_univariate(context, f, v)?)?;
    let convert = |(g, multiplicity)| Ok((from_univariate(context, g, f, v)?, multiplicity));
    factors.into_iter().map(convert).collect::<Result<_>>().map(Some)
}

/// All the factors, if the powers of the `repeated` ones divide `f`.
fn complete(context: &Context, f: &MPoly, mut repeated: Factors) -> Result<Option<Factors>> {
    // A wrong guess could have a vast power. Degrees add, and the leading and the last coefficients multiply.
    let fits = |measure: &dyn Fn(&MPoly) -> usize| {
        let sum = repeated
            .iter()
            .fold(0usize, |sum, (g, power)| sum.saturating_add(measure(g).saturating_mul(*power)));
        sum <= measure(f)
    };
    if !(0..f.variables()).all(|v| fits(&|g| g.degrees()[v] as usize))
        || !fits(&|g| g.coefficients()[0].bits() - 1)
        || !fits(&|g| g.coefficients()[g.len() - 1].bits() - 1)
    {
        return Ok(None);
    }
    let mut product = None;
    for (g, multiplicity) in repeated.iter().rev() {
        let power = sparse::power(context, g, *multiplicity as u32)?;
        product = Some(match product {
            Some(product) => sparse::multiply(context, &product, &power)?,
            None => power,
        });
    }
    if let Some(product) = product.filter(|product| product != f) {
        let Some(simple) = sparse::divide(context, f, &product)? else { return Ok(None) };
        repeated.insert(0, (simple, 1));
    }
    Ok(Some(repeated))
}
