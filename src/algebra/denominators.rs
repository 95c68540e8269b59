//! From rational coefficients to integer ones.

use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Result, limits};
use rug::{Integer, Rational};

/// The polynomial times the least common multiple of its denominators.
pub fn clear_denominators(context: &Context, coefficients: &[Rational]) -> Result<Vec<Integer>> {
    limits::check_len(coefficients.len())?;
    let nonzero = coefficients.iter().filter(|a| **a != 0).count() as u64;
    let mut common = Integer::from(1);
    for a in coefficients {
        limits::check_bits("a coefficient", magnitude(a.numer()).max(magnitude(a.denom())) as u64)?;
        common.lcm_mut(a.denom());
        limits::check_bits("a common denominator", magnitude(&common) as u64)?;
        context.reserve(48 * coefficients.len() as u64 + nonzero * magnitude(&common) as u64 / 8)?;
        context.spend(4 * multiplication_cost(magnitude(&common), magnitude(a.denom())))?;
    }
    let mut scaled = Vec::with_capacity(coefficients.len());
    for a in coefficients {
        context.spend(2 * multiplication_cost(magnitude(&common), magnitude(a.numer())))?;
        scaled.push(if *a == 0 {
            Integer::new()
        } else {
            Integer::from(common.div_exact_ref(a.denom())) * a.numer()
        });
    }
    Ok(scaled)
}
