//! Square-free factors modulo a prime, by Yun's algorithm. The prime is above every degree.

use super::division::quotient;
use super::{Field, Residue, derivative, gcd, make_monic, subtract};
use crate::control::{Context, Result};

/// Monic factors, each with its multiplicity.
pub type Factors = Vec<(Vec<Residue>, usize)>;

/// The square-free factors of `f`, which is not zero, whose multiplicities are 2 or more, ascending.
pub fn repeated_factors(context: &Context, field: Field, f: &[Residue]) -> Result<Factors> {
    let repeated = |f: &[Residue]| gcd(context, field, f.to_vec(), derivative(field, f));
    let common = repeated(f)?;
    if common.len() == 1 {
        return Ok(Vec::new());
    } else if 2 * common.len() > f.len() + 1 {
        return yun(context, field, f, &common, 1);
    }
    // The gcd has the same repeated factors, each once less, and is much shorter.
    match repeated(&common)? {
        deeper if deeper.len() == 1 => Ok(vec![(common, 2)]),
        deeper => yun(context, field, &common, &deeper, 2),
    }
}

/// The factors of `f`, given its gcd with its derivative. Its simple factor counts as one of `multiplicity`.
///
/// At step m, `rest` is the product of the factors f_k with k >= m, and `weighted / rest` is the sum of
/// (k - m + 1) f_k' / f_k. Taking away `rest'` lowers each weight by 1, which leaves f_m as the only factor
/// that divides the difference.
fn yun(
    context: &Context,
    field: Field,
    f: &[Residue],
    common: &[Residue],
    mut multiplicity: usize,
) -> Result<Factors> {
    let mut rest = quotient(context, field, f, common)?;
    let mut weighted = quotient(context, field, &derivative(field, f), common)?;
    // The degree that the factors in `rest` still have to account for.
    let (mut factors, mut degree) = (Vec::new(), f.len() - 1);
    loop {
        context.spend(50 + 10 * rest.len())?;
        let slope = derivative(field, &rest);
        // If all the weights are equal, they are the mean weight, and one factor is left.
        let weight = degree / slope.len();
        let scale = field.residue(weight as u64);
        if weighted.iter().copied().eq(slope.iter().map(|&c| field.mul(c, scale))) {
            factors.push((make_monic(field, rest), multiplicity + weight - 1));
            return Ok(factors);
        }
        (weighted, degree) = (subtract(field, weighted, &slope), degree - slope.len());
        let factor = gcd(context, field, rest.clone(), weighted.clone())?;
        if factor.len() > 1 {
            rest = quotient(context, field, &rest, &factor)?;
            weighted = quotient(context, field, &weighted, &factor)?;
            factors.extend((multiplicity > 1).then_some((factor, multiplicity)));
        }
        multiplicity += 1;
    }
}
