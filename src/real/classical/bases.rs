//! The three bases of Eigenwillig, Sharma and Yap (sections 2.1 and 4).

use crate::algebra::shift;
use crate::arith::{magnitude, multiplication_cost, shift as shift_integer, shifted};
use crate::control::{Context, Result};
use rug::Integer;

pub type Coefficients = Vec<Integer>;

/// A way to hold a positive multiple of a polynomial on (0, 1). In each, the first coefficient is the
/// value at 0, and the first that is not zero has the sign just above 0.
pub trait Basis {
    fn from_power(context: &Context, f: Coefficients) -> Result<Coefficients>;

    /// The Descartes test: 0, 1, or anything larger if there are more sign variations.
    fn test(_context: &Context, f: &[Integer]) -> Result<usize> {
        Ok(shift::variations(f))
    }

    /// `f(x/2)` and `f((x + 1)/2)`.
    fn split(context: &Context, f: Coefficients) -> Result<[Coefficients; 2]>;
}

fn reversed(mut f: Coefficients) -> Coefficients {
    f.reverse();
    f
}

/// `x^k`: one Taylor shift to split, and one for each test.
pub struct Power;

impl Basis for Power {
    fn from_power(_: &Context, f: Coefficients) -> Result<Coefficients> {
        Ok(f)
    }

    fn test(context: &Context, f: &[Integer]) -> Result<usize> {
        shift::few_variations_after_shift(context, reversed(f.to_vec()))
    }

    fn split(context: &Context, mut left: Coefficients) -> Result<[Coefficients; 2]> {
        shift::scale_by_power_of_two(context, &mut left, -1)?;
        let mut right = left.clone();
        shift::by_one(context, &mut right)?;
        Ok([left, right])
    }
}

/// `x^k (1 - x)^(n-k)`: two Taylor shifts to split, and none to test.
pub struct ScaledBernstein;

impl Basis for ScaledBernstein {
    fn from_power(context: &Context, f: Coefficients) -> Result<Coefficients> {
        let mut f = reversed(f);
        shift::by_one(context, &mut f)?;
        Ok(reversed(f))
    }

    /// The coefficients are those of a polynomial in `y = x/(1 - x)`, for which the right half is `2y + 1`.
    fn split(context: &Context, f: Coefficients) -> Result<[Coefficients; 2]> {
        let right_half = |mut f: Coefficients| {
            shift::by_one(context, &mut f)?;
            shift::scale_by_power_of_two(context, &mut f, 1).map(|()| f)
        };
        Ok([reversed(right_half(reversed(f.clone()))?), right_half(f)?])
    }
}

/// `C(n, k) x^k (1 - x)^(n-k)`: one triangle gives both halves.
pub struct Bernstein;

impl Basis for Bernstein {
    /// The least common multiple of the binomials, below `3^(n+1)`, clears the fractions as n! would.
    fn from_power(context: &Context, f: Coefficients) -> Result<Coefficients> {
        let mut f = ScaledBernstein::from_power(context, f)?;
        shift::reserve_growth(context, &f, 2 * f.len() as i64, 1)?;
        let (binomials, mut common) = (shift::binomials(context, f.len() - 1)?, Integer::from(1));
        for binomial in &binomials {
            context.spend(10 * multiplication_cost(magnitude(&common), magnitude(binomial)))?;
            common.lcm_mut(binomial);
        }
        for (a, binomial) in f.iter_mut().zip(&binomials) {
            context.spend(2 * multiplication_cost(magnitude(&common), magnitude(a)))?;
            *a *= Integer::from(common.div_exact_ref(binomial));
        }
        Ok(f)
    }

    /// De Casteljau's triangle with sums for averages, so that row j is `2^j` times too large.
    fn split(context: &Context, mut row: Coefficients) -> Result<[Coefficients; 2]> {
        let mut left = Vec::with_capacity(row.len());
        for last in (0..row.len()).rev() {
            left.push(shifted(&row[0], last as i64));
            for k in 0..last {
                let (a, b) = row.split_at_mut(k + 1);
                a[k] += &b[0];
                context.spend(8 + b[0].as_limbs().len() / 2)?;
            }
            shift_integer(&mut row[last], last as i64);
        }
        shift::scale_by_power_of_two(context, &mut left, 0)?;
        shift::scale_by_power_of_two(context, &mut row, 0)?;
        Ok([left, row])
    }
}
