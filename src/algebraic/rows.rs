//! Arithmetic on a polynomial in `Z[x][y]`, given by its rows: row i multiplies `y^i`.

use super::defining::cofactor;
use crate::algebra::{self, Bivariate};
use crate::arith::{euclid, magnitude, multiplication_cost, scratch};
use crate::control::{Context, Result};
use rug::Integer;

/// The bytes of an integer beside its limbs, with the allocator's own.
const INTEGER_BYTES: u64 = 48;

/// The length of the longest row.
pub fn width(rows: &[Vec<Integer>]) -> usize {
    rows.iter().map(Vec::len).max().unwrap_or(0)
}

/// The limbs of all coefficients together.
pub fn limbs(rows: &[Vec<Integer>]) -> usize {
    rows.iter().flatten().map(|c| scratch::limbs(c).len()).sum()
}

pub fn copy<'a>(context: &Context, rows: impl IntoIterator<Item = &'a Vec<Integer>>) -> Result<Bivariate> {
    rows.into_iter().map(|row| algebra::copy(context, row)).collect()
}

/// The derivative in y.
pub fn derivative(context: &Context, rows: &[Vec<Integer>]) -> Result<Bivariate> {
    let times = |(row, i): (&Vec<Integer>, u64)| algebra::multiply(context, row, &[Integer::from(i)]);
    rows.iter().skip(1).zip(1..).map(times).collect()
}

/// The product, through `y = x^stride`.
pub fn multiply(context: &Context, f: &[Vec<Integer>], g: &[Vec<Integer>]) -> Result<Bivariate> {
    let (stride, len) = (width(f) + width(g) - 1, f.len() + g.len() - 1);
    context.reserve(INTEGER_BYTES.saturating_mul(stride as u64).saturating_mul(len as u64))?;
    let flat = |f: &[Vec<Integer>]| -> Result<Vec<Integer>> {
        let mut flat = Vec::new();
        for (i, row) in f.iter().enumerate() {
            flat.resize(i * stride, Integer::new());
            flat.append(&mut algebra::copy(context, row)?);
        }
        Ok(flat)
    };
    let mut product = algebra::multiply(context, &flat(f)?, &flat(g)?)?.into_iter();
    Ok((0..len).map(|_| trimmed(product.by_ref().take(stride).collect())).collect())
}

/// Makes every row shorter than `modulus`, by pseudo-division. It gives the power of the leading coefficient of
/// `modulus` by which that multiplies all of them.
pub fn reduce(context: &Context, rows: &mut [Vec<Integer>], modulus: &[Integer]) -> Result<Integer> {
    let (lower, lead) = (&modulus[..modulus.len() - 1], &modulus[modulus.len() - 1]);
    let (steps, mut scale) = (width(rows).saturating_sub(lower.len()), Integer::from(1));
    let bits = modulus.iter().map(magnitude).fold(1, i64::max);
    let growth = (steps as u64).saturating_mul(bits as u64 / 8 + 1).saturating_add(INTEGER_BYTES);
    context.reserve(growth.saturating_mul((rows.len() * (steps + lower.len())) as u64))?;
    for _ in 0..steps {
        context.spend(multiplication_cost(magnitude(&scale), bits))?;
        scale *= lead;
    }
    for row in rows {
        // After this every step divides exactly.
        *row = algebra::multiply(context, row, std::slice::from_ref(&scale))?;
        while row.len() > lower.len() {
            let quotient = row.pop().unwrap_or_default().div_exact(lead);
            for (a, b) in row.iter_mut().rev().zip(lower.iter().rev()) {
                context.spend(multiplication_cost(magnitude(&quotient), bits))?;
                *a -= &quotient * b;
            }
        }
        row.truncate(algebra::trim(row).len());
    }
    Ok(scale)
}

pub fn trimmed(mut row: Vec<Integer>) -> Vec<Integer> {
    row.truncate(algebra::trim(&row).len());
    row
}

/// The rows divided by their gcd in `Z[x]`, or `None` if that is 1. Not all of them are zero.
pub fn without_content(context: &Context, rows: &[Vec<Integer>]) -> Result<Option<Bivariate>> {
    // From the shortest row up, so that a constant row ends the search at once.
    let mut ordered: Vec<_> = rows.iter().filter(|row| !row.is_empty()).collect();
    ordered.sort_by_key(|row| row.len());
    let mut common = algebra::primitive_part(context, algebra::copy(context, ordered[0])?)?;
    for row in &ordered[1..] {
        if common.len() > 1 && algebra::divide(context, row, &common)?.is_none() {
            common = algebra::gcd(context, &common, row)?;
        }
    }
    let mut integer = Integer::new();
    for c in ordered.iter().copied().flatten() {
        if integer != 1 {
            integer = euclid::gcd(context, &integer, c)?;
        }
    }
    let content = algebra::multiply(context, &common, &[integer])?;
    if content == [1] {
        return Ok(None);
    }
    rows.iter().map(|row| cofactor(context, row, &content)).collect::<Result<_>>().map(Some)
}

/// The resultant in x of `modulus` and the polynomial, which is a polynomial in y.
pub fn eliminate_x(context: &Context, modulus: &[Integer], rows: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    let len = width(rows);
    context.reserve(16 * (len as u64).saturating_mul(rows.len() as u64))?;
    let mut columns = vec![vec![Integer::new(); rows.len()]; len];
    for (i, row) in rows.iter().enumerate() {
        columns.iter_mut().zip(algebra::copy(context, row)?).for_each(|(column, c)| column[i] = c);
    }
    let constants: Bivariate = algebra::copy(context, modulus)?.into_iter().map(|a| vec![a]).collect();
    algebra::resultant(context, &constants, &columns)
}
