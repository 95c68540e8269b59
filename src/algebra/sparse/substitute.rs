//! Rationals for variables, and variables for one another.

use super::super::basic::{bits, product_cost};
use super::coefficient::Coefficient;
use super::linear::coefficients;
use super::poly::{MPoly, Terms, check_exponent, zero_row};
use super::power::power;
use super::product::{Product, multiply, sum_of_products};
use crate::control::{Context, Error, Result, limits};
use rug::{Integer, Rational};

/// `f` with `value` for `variable`, as a polynomial and a positive denominator. The denominator is that of
/// `value` to the power of the degree, and is not reduced.
pub fn substitute(
    context: &Context,
    f: &MPoly,
    variable: usize,
    value: &Rational,
) -> Result<(MPoly, Integer)> {
    let (degree, size) = (f.degrees()[variable], bits(value.numer()).max(bits(value.denom())));
    let growth = (size as u64 - 1).saturating_mul(degree.into());
    limits::check_bits("a value after substitution", growth)?;
    context.spend(product_cost(size / 64 + 1, 1))?;
    let [numerator, denominator] = [value.numer(), value.denom()].map(|c| f.constant_like(c.into()));
    // Horner's rule for the homogeneous form: `scale` is the denominator to the power of the degrees passed.
    let (mut sum, mut scale, mut above) = (f.zero_like(), f.constant_like(Coefficient::ONE), degree);
    let parts = coefficients(context, f, variable)?;
    for (exponent, part) in parts.into_iter().chain([(0, f.zero_like())]) {
        let step = power(context, &numerator, above - exponent)?;
        scale = multiply(context, &scale, &power(context, &denominator, above - exponent)?)?;
        let products = [Product::plus(&sum, &step), Product::plus(&part, &scale)];
        (sum, above) = (sum_of_products(context, f.variables(), &products)?, exponent);
    }
    Ok((sum, scale.coefficients()[0].clone().into()))
}

/// `f` in `variables` variables, with variable `places[v]` for each variable v that occurs.
pub fn reorder(context: &Context, f: &MPoly, places: &[usize], variables: usize) -> Result<MPoly> {
    let mut terms = Terms::new(variables)?;
    if places.len() != f.variables() {
        return Err(Error::InvalidArgument(format!(
            "{} places are given for {} variables",
            places.len(),
            f.variables()
        )));
    }
    if let Some(v) = f.occurring().find(|&v| places[v] >= variables) {
        return Err(Error::InvalidArgument(format!(
            "the place {} of variable {v} is out of range: the result has {variables} variables",
            places[v]
        )));
    }
    let mut moved = zero_row(variables);
    for (c, row) in f.iter() {
        moved.fill(0);
        for (&exponent, &place) in row.iter().zip(places).filter(|(exponent, _)| **exponent > 0) {
            moved[place] = check_exponent(u64::from(moved[place]) + u64::from(exponent))?;
        }
        terms.add(context, c.clone(), &moved)?;
    }
    terms.sum(context)
}
