//! The gcd over Z, and the content in a variable.

use super::divisors::{self, Guess};
use super::strip::{Strides, Stripped, from_univariate, only_variable, owned, to_univariate};
use crate::algebra::sparse::{self, Coefficient, MPoly, Row};
use crate::control::{Context, Result};
use std::borrow::Cow;

/// A variable that occurs in one polynomial only is split off if its degree is above this. Below it, the longer
/// images cost less than taking the polynomial apart.
const PRIVATE_DEGREE: u32 = 64;

/// The gcd, with its integer content and a positive leading coefficient. It is zero only if both are.
pub fn gcd(context: &Context, f: &MPoly, g: &MPoly) -> Result<MPoly> {
    if f.is_empty() || g.is_empty() {
        let other = if f.is_empty() { g } else { f };
        return sparse::negated_if(context, other.copy(context)?, other.is_negative());
    }
    let (a, b) = (Stripped::new(context, f)?, Stripped::new(context, g)?);
    let content = a.content.gcd(context, &b.content)?;
    let monomial: Row = a.monomial.iter().zip(&b.monomial).map(|(&x, &y)| x.min(y)).collect();
    match of_cores(context, &a.core, &b.core)? {
        None => Ok(MPoly::monomial(content, &monomial)),
        Some(core) if content == Coefficient::ONE && monomial.iter().all(|&e| e == 0) => Ok(core),
        Some(core) => sparse::times_term(context, &core, &content, &monomial),
    }
}

/// The gcd of two cores (see [`Stripped`]), or `None` if it is 1.
fn of_cores(context: &Context, a: &MPoly, b: &MPoly) -> Result<Option<MPoly>> {
    if !a.occurring().any(|v| b.degrees()[v] > 0) {
        return Ok(None);
    } else if a == b {
        return a.copy(context).map(Some);
    }
    let strides = Strides::new(context, &[a, b])?;
    let (a, b) = (strides.deflate(context, a)?, strides.deflate(context, b)?);
    let found = of_deflated(context, &a, &b)?.filter(|gcd| !gcd.is_constant());
    found.map(|gcd| strides.inflate(context, gcd)).transpose()
}

fn of_deflated(context: &Context, a: &MPoly, b: &MPoly) -> Result<Option<MPoly>> {
    if let Some(v) = only_variable(&[a, b]) {
        let gcd =
            crate::algebra::gcd(context, &to_univariate(context, a, v)?, &to_univariate(context, b, v)?)?;
        return from_univariate(context, gcd, a, v).map(Some);
    }
    for (own, other) in [(a, b), (b, a)] {
        // The recursion loses a variable each time.
        if let Some(v) =
            own.occurring().find(|&v| other.degrees()[v] == 0 && own.degrees()[v] > PRIVATE_DEGREE)
        {
            return with_coefficients(context, Cow::Borrowed(other), own, v).map(Some);
        }
    }
    let polys = [a, b];
    divisors::search(context, &polys, |guess| {
        let (gcd, unproved) = match guess {
            Guess::Divisors(mut divisors) => (Some(divisors.swap_remove(0).0), &polys[..]),
            Guess::Cofactor(k, cofactor) => {
                (sparse::divide(context, polys[k], &cofactor)?, &polys[1 - k..2 - k])
            }
        };
        let Some(gcd) = gcd else { return Ok(None) };
        for f in unproved {
            if sparse::divide(context, f, &gcd)?.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(gcd))
    })
}

/// The gcd of the coefficients in `variable`, with a positive leading coefficient. It is zero if `f` is.
pub fn content(context: &Context, f: &MPoly, variable: usize) -> Result<MPoly> {
    with_coefficients(context, Cow::Owned(f.zero_like()), f, variable)
}

/// `f` over its content in `variable`. It is zero if `f` is.
pub fn primitive_part(context: &Context, f: &MPoly, variable: usize) -> Result<MPoly> {
    if f.is_empty() {
        Ok(f.zero_like())
    } else {
        sparse::divide_known(context, f, &content(context, f, variable)?)
    }
}

/// The gcd of `start` and the coefficients of `f` in `variable`, which are taken from the shortest up.
fn with_coefficients(context: &Context, start: Cow<MPoly>, f: &MPoly, variable: usize) -> Result<MPoly> {
    let parts = sparse::coefficients(context, f, variable)?;
    let mut parts: Vec<_> = parts.iter().map(|(_, part)| part).collect();
    sparse::sort(context, &mut parts, |a, b| a.len().cmp(&b.len()))?;
    let mut common = start;
    for (k, part) in parts.into_iter().enumerate() {
        if common.len() == 1 && common.is_constant() && common.coefficients()[0] == Coefficient::ONE {
            break;
        }
        // After two coefficients the gcd seldom falls again, and a division is the quickest proof of that.
        if k < 2 || sparse::divide(context, part, &common)?.is_none() {
            common = Cow::Owned(gcd(context, &common, part)?);
        }
    }
    owned(context, common)
}
