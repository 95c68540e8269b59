//! Powers.

use super::super::modular::{Field, Residue};
use super::coefficient::Coefficient;
use super::poly::{MPoly, check_exponent};
use super::product::multiply;
use crate::control::{Context, Result, limits};

/// `f` to the power `n`, where 0^0 is 1.
pub fn power(context: &Context, f: &MPoly, n: u32) -> Result<MPoly> {
    if n == 0 {
        return Ok(f.constant_like(Coefficient::ONE));
    }
    for &degree in f.degrees() {
        check_exponent(u64::from(degree) * u64::from(n))?;
    }
    check_size(context, f, n)?;
    let (mut result, mut reached) = (f.copy(context)?, 1);
    for bit in (0..n.ilog2()).rev() {
        // Squaring costs the square of the terms so far, where a sparse polynomial's powers grow so fast
        // that single factors cost less.
        if result.len() <= f.len() * reached as usize * 4 {
            (result, reached) = (multiply(context, &result, &result)?, 2 * reached);
        }
        while reached < n >> bit {
            (result, reached) = (multiply(context, &result, f)?, reached + 1);
        }
    }
    Ok(result)
}

/// Refuses a power that is clearly too large, before any of it is built.
///
/// If the exponents of `f` span d dimensions, their sums take at least binomial(n + d, d) values. Terms may
/// cancel, so that is only an estimate of the terms of the power.
/// Its largest value on the unit torus is at least the n-th power of the Euclidean length of `f`, and its
/// coefficients have about half as many bits on average.
fn check_size(context: &Context, f: &MPoly, n: u32) -> Result<()> {
    let length_bits = (f.bits().saturating_sub(1) as f64).max((f.len().max(1) as f64).log2() / 2.0);
    let bits = length_bits * f64::from(n);
    limits::check_bits("a power's coefficient", bits as u64)?;
    if n <= 2 {
        return Ok(());
    }
    let terms: f64 = (1..=dimension(context, f)?).map(|k| (f64::from(n) + k as f64) / k as f64).product();
    context.reserve((terms * (16.0 + 4.0 * f.variables() as f64 + bits / 16.0)) as u64)
}

/// At most the dimension of the affine span of the exponents: their rank modulo a prime.
fn dimension(context: &Context, f: &MPoly) -> Result<usize> {
    let (field, mut basis) = (Field::FIRST, Vec::<(usize, Vec<Residue>)>::new());
    let most = f.occurring().count();
    for row in f.rows().skip(1) {
        if basis.len() == most {
            break;
        }
        context.spend(50 + 3 * row.len() * basis.len())?;
        let steps =
            row.iter().zip(f.row(0)).map(|(&x, &y)| field.signed_residue(i64::from(x) - i64::from(y)));
        let mut step: Vec<_> = steps.collect();
        for (pivot, other) in &basis {
            let (own, theirs) = (step[*pivot], other[*pivot]);
            for (x, &y) in step.iter_mut().zip(other) {
                *x = field.sub(field.mul(*x, theirs), field.mul(y, own));
            }
        }
        basis.extend(step.iter().position(|x| !x.is_zero()).map(|pivot| (pivot, step)));
    }
    Ok(basis.len())
}
