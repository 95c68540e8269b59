//! Hands coefficients with irrational constants to the library.

use crate::input::{self, Atom, Deadline, Polynomial, Product};
use rootiso::{Algebraic, Integer, Options, Oracle, Rational, Result};

/// The power of the variable that divides the polynomial, which approximations could not show.
pub fn zeros(polynomial: &Polynomial) -> usize {
    polynomial.columns.iter().flat_map(|column| column.iter().position(|a| *a != 0)).min().unwrap_or(0)
}

/// The variable to this power.
pub fn monomial(power: usize) -> Vec<Integer> {
    (0..=power).map(|k| Integer::from(k == power)).collect()
}

/// The real or the imaginary parts of the coefficients from `start` on, times the common denominator.
pub fn oracle(
    polynomial: &Polynomial,
    products: &[Product],
    start: usize,
    imaginary: bool,
    deadline: Deadline,
) -> impl Oracle {
    let columns = products.iter().zip(&polynomial.columns).filter(|pair| pair.0.is_imaginary() == imaginary);
    let columns: Vec<_> =
        columns.map(|(product, column)| (product.clone(), column[start..].to_vec())).collect();
    move |values: &mut [Integer], bits: u64| {
        input::approximate(values, &columns, bits as u32, deadline).map_err(|fault| fault.message)
    }
}

/// If the only constant is one radical of a rational number: that number, and the rows of the polynomial
/// over it. Then every question has an exact answer.
pub fn over_one_radical(
    polynomial: &Polynomial,
    products: &[Product],
    options: &Options,
) -> Result<Option<(Algebraic, Vec<Vec<Integer>>)>> {
    let mut atoms = products.iter().flat_map(Product::powers).map(|power| power.0);
    let only = atoms.next().filter(|&first| atoms.all(|atom| atom == first));
    let Some((index, radicand)) = only.and_then(Atom::relation) else { return Ok(None) };
    if (polynomial.degree() + 1) * index as usize > rootiso::limits::MAX_DEGREE {
        return Ok(None);
    }
    let mut defining = monomial(index as usize);
    (defining[0], defining[index as usize]) = (-radicand.numer().clone(), radicand.denom().clone());
    let positive = rootiso::isolate(&defining, options.clone().set_interval(Some(Rational::new()), None)?)?;
    let mut rows = vec![vec![Integer::new(); index as usize]; polynomial.degree() + 1];
    for (product, column) in products.iter().zip(&polynomial.columns) {
        let power = product.powers().next().map_or(0, |power| power.1 as usize);
        rows.iter_mut().zip(column).for_each(|(row, a)| row[power].clone_from(a));
    }
    Ok(Some((Algebraic::from_root(&positive, 0, options)?, rows)))
}
