//! The repeated roots of a polynomial over Q(alpha), by the cheaper of two modular methods.
//!
//! The monic factors that [`square_free`] finds can be hundreds of times longer than the polynomial
//! when alpha has a high degree, as over the critical points of a curve. There the gcd with the
//! derivative is instead a subresultant in `Z[x][y]`, which stays short and serves every conjugate.

use super::fibre::{Fibre, cofactor};
use super::memo::Memo;
use super::quotient::Quotient;
use super::square_free::{self, Outcome};
use crate::algebra::{self, Bivariate};
use crate::arith::{ceil_log2, magnitude};
use crate::control::{Context, Result};
use crate::source::{Factor, Source};
use rug::Integer;
use std::sync::Arc;

/// Each degree of the gcd costs another subresultant, so past this one the monic method takes over.
const LARGEST_GCD: usize = 4;
/// The monic method is expected to need about this many primes where it needs any more than one.
const EXPECTED_PRIMES: usize = 16;
/// The solver does not count what approximations of alpha cost it, which at a high degree is most of
/// its time. So the algebra is priced this many times lower (curve-20).
const DISCOUNT: usize = 16;

/// The algebra on a family, by the rows in use and then by an index or a modulus.
pub struct Shared {
    conjugates: usize,
    subresultants: Memo<(usize, usize, usize), Bivariate>,
    decompositions: Memo<(usize, usize, Vec<Integer>), Outcome>,
}

impl Shared {
    pub fn new(conjugates: usize) -> Shared {
        Shared {
            conjugates: conjugates.max(1),
            subresultants: Memo::default(),
            decompositions: Memo::default(),
        }
    }
}

/// The estimated nanoseconds of one subresultant, and of one prime of the monic method.
fn costs(f: &Fibre) -> (usize, usize) {
    let (n, m) = (f.degree(), f.point.number.polynomial().len());
    let x_len = f.rows().iter().map(Vec::len).max().unwrap_or(0);
    let bits = f.rows().iter().flatten().map(magnitude).max().unwrap_or(0) + ceil_log2(n * x_len);
    let primes = 1 + n * bits as usize / 31;
    let product = 200 + 3 * m * m.min(15 * ceil_log2(m) as usize);
    ((n + 15).pow(2).saturating_mul(2 * n * x_len).saturating_mul(primes), (n * n).saturating_mul(product))
}

/// One conjugate's share of the cost of [`factors`].
pub fn cost(f: &Fibre) -> usize {
    match costs(f) {
        (subresultant, prime) if subresultant / EXPECTED_PRIMES < prime => {
            subresultant / DISCOUNT / f.family.shared.conjugates
        }
        (_, prime) => prime / f.family.shared.conjugates,
    }
}

/// Coprime square-free factors, if `f` has a repeated root.
pub fn factors(context: &Context, f: &Fibre) -> Result<Option<Vec<Factor>>> {
    let (mut modulus, (subresultant, prime)) = (f.modulus(context)?, costs(f));
    if subresultant / EXPECTED_PRIMES < prime {
        match gcd_with_derivative(context, f, &mut modulus)? {
            Some(gcd) if gcd.len() == 1 => return Ok(None),
            Some(gcd) => {
                let double = f.factor(context, gcd.to_vec())?;
                if is_square_free(context, &double)? {
                    return with_double_roots(context, f, double).map(Some);
                }
            }
            None => {}
        }
    }
    let factors = exact_factors(context, f, modulus)?;
    let repeated = factors.iter().any(|&(_, multiplicity)| multiplicity > 1);
    Ok(repeated.then(|| {
        factors.into_iter().map(|(factor, multiplicity)| (Arc::new(factor) as _, multiplicity)).collect()
    }))
}

/// The square-free factors of `f` with exact coefficients. `modulus` divides the defining polynomial,
/// and has the root alpha. It is split further whenever a zero divisor shows.
pub fn exact_factors(context: &Context, f: &Fibre, mut modulus: Vec<Integer>) -> Result<Vec<(Fibre, usize)>> {
    loop {
        let key = (f.range.start, f.range.end, modulus.clone());
        let decompose = |context: &Context| square_free::decompose(context, &modulus, f.rows());
        modulus = match &*f.family.shared.decompositions.get(context, key, decompose)? {
            Outcome::SquareFree => return Ok(vec![(f.as_factor(), 1)]),
            Outcome::Factors(factors) => {
                return factors
                    .iter()
                    .map(|(rows, power)| Ok((f.factor(context, rows.clone())?, *power)))
                    .collect();
            }
            Outcome::Split(factor) if f.point.is_root_of(context, factor)? => factor.clone(),
            Outcome::Split(factor) => cofactor(context, &modulus, factor)?,
        };
    }
}

fn derivative(rows: &[Vec<Integer>]) -> Bivariate {
    rows.iter()
        .enumerate()
        .skip(1)
        .map(|(i, row)| row.iter().map(|c| Integer::from(c * i as u64)).collect())
        .collect()
}

/// The gcd of `f` and its derivative at alpha, if its degree is low. The leading coefficient of `f` does
/// not vanish there, so it is the first subresultant whose own leading coefficient does not. Each one
/// that does vanish splits the modulus.
fn gcd_with_derivative(
    context: &Context,
    f: &Fibre,
    modulus: &mut Vec<Integer>,
) -> Result<Option<Arc<Bivariate>>> {
    for j in 0..=LARGEST_GCD {
        let member =
            f.family.shared.subresultants.get(context, (f.range.start, f.range.end, j), |context| {
                let slope = derivative(f.rows());
                if j + 1 == f.degree() {
                    Ok(slope)
                } else {
                    algebra::subresultant(context, f.rows(), &slope, j)
                }
            })?;
        let Some(lead) = member.get(j) else { continue };
        match f.point.vanishing_factor(context, lead)? {
            None => return Ok(Some(member)),
            Some(factor) if factor.len() < f.point.number.polynomial().len() => {
                *modulus = algebra::gcd(context, modulus, &factor)?;
            }
            Some(_) => {}
        }
    }
    Ok(None)
}

fn is_square_free(context: &Context, g: &Fibre) -> Result<bool> {
    Ok(g.degree() == 1
        || !g.point.vanishes(context, &algebra::resultant(context, g.rows(), &derivative(g.rows()))?)?)
}

/// Where the gcd with the derivative is square-free, its roots are the double roots, and the rest are simple.
fn with_double_roots(context: &Context, f: &Fibre, double: Fibre) -> Result<Vec<Factor>> {
    let mut factors: Vec<Factor> = Vec::new();
    if f.degree() > 2 * double.degree() {
        factors.push((Arc::new(Quotient::new(context, f.clone(), double.clone())?), 1));
    }
    factors.push((Arc::new(double), 2));
    Ok(factors)
}
