//! The coefficients of a derivative, as integers.

use crate::arith::{Slope, ceil_log2, magnitude, multiplication_cost};
use crate::complex::polynomial::Polynomial;
use crate::control::{Context, Result};
use rug::Integer;
use std::borrow::Cow;

/// Nanoseconds to form one short coefficient of a derivative.
const TERM_COST: usize = 60;

/// One part of the coefficients. Coefficient k is `values[k] 2^-bits`.
pub struct Part<'a> {
    pub values: Cow<'a, [Integer]>,
    pub bits: i64,
}

/// The polynomial `sum_k C(k + order, order) a_(k + order) z^k`, which is a Taylor coefficient of f at z.
pub struct Terms<'a> {
    /// The real parts, and the imaginary ones unless f is real.
    pub parts: Vec<Part<'a>>,
    /// Coefficient k is at most `2^exponents[k]` in modulus.
    pub exponents: Vec<i64>,
}

impl<'a> Terms<'a> {
    /// An oracle is asked for so many bits that, for each of the `needs`, its errors change no part of
    /// any term by more than `2^grid` at a point within the slope.
    pub fn new(
        context: &Context,
        f: &'a Polynomial,
        order: usize,
        needs: impl Iterator<Item = (Slope, i64)>,
    ) -> Result<Terms<'a>> {
        let len = f.degree() + 1 - order;
        let binomial_bits = (order as i64 * ceil_log2(f.degree() + 1)).min(f.degree() as i64);
        let bits = needs.map(|(growth, grid)| growth.power(len - 1).max(0) - grid).max().unwrap_or(0);
        let given = f.approximate(context, binomial_bits + bits)?;
        context.make_room(8 * len as u64)?;
        let mut exponents: Vec<i64> = f.moduli[order..].iter().map(|a| a.exponent).collect();
        if order == 0 {
            let parts = given.iter().map(|part| Part { values: part.values.into(), bits: part.bits });
            return Ok(Terms { parts: parts.collect(), exponents });
        }
        let bytes = |a: &Integer| 48 + (magnitude(a).max(0) + binomial_bits) as u64 / 8;
        context.make_room(given.iter().flat_map(|part| part.values).map(bytes).sum())?;
        let (mut values, mut binomial) = (vec![Vec::new(); given.len()], Integer::from(1));
        for (k, exponent) in exponents.iter_mut().enumerate() {
            for (values, part) in values.iter_mut().zip(&given) {
                let a = &part.values[k + order];
                context.spend(TERM_COST + multiplication_cost(magnitude(a), binomial_bits))?;
                values.push(Integer::from(a * &binomial));
            }
            *exponent += magnitude(&binomial);
            binomial *= (k + order + 1) as u32;
            binomial.div_exact_u_mut(k as u32 + 1);
        }
        let parts = values
            .into_iter()
            .zip(&given)
            .map(|(values, part)| Part { values: values.into(), bits: part.bits });
        Ok(Terms { parts: parts.collect(), exponents })
    }

    /// At a point within the slope: the index of the last term that may be above `2^grid`, and an exponent
    /// of at least `grid` that bounds every term.
    pub fn extent(&self, context: &Context, growth: Slope, grid: i64) -> Result<(usize, i64)> {
        context.spend(self.exponents.len())?;
        let terms = self.exponents.iter().enumerate().map(|(k, exponent)| (k, exponent + growth.power(k)));
        Ok(terms
            .fold((0, grid), |(last, top), (k, term)| (if term > grid { k } else { last }, top.max(term))))
    }
}
