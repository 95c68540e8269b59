//! Bounds on the determinants that make up a subresultant.

use super::basic::{bits, product_cost, trim};
use crate::control::{Context, Result};
use rug::Integer;

/// The weights of y against x that the degree bound tries. 0 gives the bound from the degrees in x, and
/// 1 the bound from the total degrees. Each gives a true bound.
const WEIGHTS: std::ops::RangeInclusive<i128> = -4..=4;

/// The matrix of S_j(f, g). For degrees m and n in y it has the rows y^r f for r < n - j and y^r g for
/// r < m - j. The leading rows of `f` and `g` are not zero, and j <= min(m, n).
#[derive(Clone, Copy)]
pub(super) struct Sylvester<'a> {
    pub f: &'a [Vec<Integer>],
    pub g: &'a [Vec<Integer>],
    pub j: usize,
}

impl<'a> Sylvester<'a> {
    /// Each polynomial with its number of rows in the matrix.
    fn blocks(self) -> [(&'a [Vec<Integer>], usize); 2] {
        [(self.f, self.g.len() - 1 - self.j), (self.g, self.f.len() - 1 - self.j)]
    }

    /// A bound on the degree in x of S_j, or `None` if it shows that S_j is zero.
    ///
    /// Let F be the largest deg f_i + w i. The entry of row y^r f in column y^c has degree at most
    /// F + w r - w c. A term of a determinant takes each row and each column once, so these add up to the
    /// same for all terms. The columns are y^(j+1) and above, and one from y^0 to y^j.
    pub fn degree_bound(self) -> Option<usize> {
        let sum_below = |count: usize| count as i128 * (count as i128 - 1) / 2;
        let upper_columns = sum_below(self.f.len() + self.g.len() - 2 - self.j) - sum_below(self.j + 1);
        let bound = |w: i128| {
            let rows =
                self.blocks().map(|(f, count)| count as i128 * weighted_degree(f, w) + w * sum_below(count));
            rows[0] + rows[1] - w * upper_columns - (w * self.j as i128).min(0)
        };
        let least = WEIGHTS.map(bound).min().filter(|&least| least >= 0)?;
        Some(usize::try_from(least).unwrap_or(usize::MAX))
    }

    /// Every coefficient of S_j is below 2 to this power in magnitude.
    ///
    /// By Cauchy's estimate, no coefficient exceeds the determinant's largest modulus on |x| = 1. There
    /// an entry is at most the sum of its coefficients' magnitudes, and by Hadamard's inequality the
    /// determinant is at most the product of the rows' lengths.
    pub fn bits_bound(self, context: &Context) -> Result<usize> {
        let mut twice = 0usize;
        for (f, count) in self.blocks() {
            twice = twice.saturating_add(count.saturating_mul(bits(&squared_length(context, f)?)));
        }
        Ok(twice.div_ceil(2))
    }
}

fn weighted_degree(f: &[Vec<Integer>], w: i128) -> i128 {
    let degrees =
        f.iter().zip(0..).filter_map(|(row, i)| Some(trim(row).len().checked_sub(1)? as i128 + w * i));
    degrees.max().unwrap_or(0)
}

fn squared_length(context: &Context, f: &[Vec<Integer>]) -> Result<Integer> {
    f.iter().try_fold(Integer::new(), |total, row| {
        let mut sum = Integer::new();
        for c in row {
            context.spend(5 + c.as_limbs().len())?;
            sum += &*c.as_abs();
        }
        let limbs = sum.as_limbs().len();
        context.spend(product_cost(limbs, limbs))?;
        Ok(total + sum.square())
    })
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Random, poly};
    use super::*;

    #[test]
    fn the_degree_bound_is_tight_for_dense_curves_and_for_norms() {
        let mut random = Random(16);
        let [f, g] = [11, 10].map(|len| (0..len).map(|i| random.dense(len - i, 8)).collect::<Vec<_>>());
        assert_eq!(Sylvester { f: &f, g: &g, j: 0 }.degree_bound(), Some(90));
        assert_eq!(Sylvester { f: &f, g: &g, j: 1 }.degree_bound(), Some(73));
        let (f, g) = (vec![poly(&[1]); 6], vec![poly(&[1; 21]); 5]);
        assert_eq!(Sylvester { f: &f, g: &g, j: 0 }.degree_bound(), Some(100));
    }

    #[test]
    fn the_size_bound_holds_for_orthogonal_rows() {
        // The resultant of c y + c and c y - c is -2 c^2, which meets Hadamard's bound.
        let c = (1 << 40) - 1;
        let (f, g) = ([poly(&[c]), poly(&[c])], [poly(&[-c]), poly(&[c])]);
        let bound = Context::testing(|context| Sylvester { f: &f, g: &g, j: 0 }.bits_bound(context));
        assert_eq!(bound, bits(&(Integer::from(c).square() * 2)));
    }
}
