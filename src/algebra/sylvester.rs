//! Bounds on the determinants that make up a subresultant.

use super::basic::{bits, product_cost, trim};
use crate::control::{Context, Result};
use rug::Integer;

/// The weights of y against x that the degree bound tries. 0 gives the bound from the degrees in x, and
/// 1 the bound from the total degrees. Each gives a true bound.
const WEIGHTS: [i64; 9] = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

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
    pub fn degree_bound(self) -> Option<usize> {
        let outline = |f: &[Vec<Integer>]| {
            let degrees =
                f.iter().zip(0..).filter_map(|(row, i)| Some((i, trim(row).len().checked_sub(1)? as i64)));
            Outline::new(degrees)
        };
        let least = degree_bound(&[outline(self.f), outline(self.g)], self.j);
        (least >= 0).then(|| usize::try_from(least).unwrap_or(usize::MAX))
    }

    /// Every coefficient of S_j is below 2 to this power in magnitude.
    pub fn bits_bound(self, context: &Context) -> Result<usize> {
        let [f, g] = self.blocks().map(|(f, count)| {
            let sum = |row: &Vec<Integer>| {
                let add =
                    |sum, c: &Integer| context.spend(5 + c.as_limbs().len()).map(|()| sum + &*c.as_abs());
                row.iter().try_fold(Integer::new(), add)
            };
            twice_bits(context, f.iter().map(sum), count)
        });
        Ok(f?.saturating_add(g?).div_ceil(2))
    }
}

/// What the degree bound needs to know of one polynomial in y.
pub(super) struct Outline {
    degree: u32,
    /// For each of the weights w, the largest deg f_i + w i.
    heights: [i64; WEIGHTS.len()],
}

impl Outline {
    /// The outline of a polynomial that is not zero, from each power i of y that occurs and the degree of f_i.
    pub fn new(degrees: impl Iterator<Item = (u32, i64)>) -> Outline {
        let mut outline = Outline { degree: 0, heights: [i64::MIN; WEIGHTS.len()] };
        for (i, degree) in degrees {
            outline.degree = outline.degree.max(i);
            for (height, w) in outline.heights.iter_mut().zip(WEIGHTS) {
                *height = (degree + w * i64::from(i)).max(*height);
            }
        }
        outline
    }
}

/// A bound on the degree of S_j, for any degree that adds when coefficients multiply.
///
/// Let F be the largest deg f_i + w i. The entry of row y^r f in column y^c has degree at most
/// F + w r - w c. A term of a determinant takes each row and each column once, so these add up to the
/// same for all terms. The columns are y^(j+1) and above, and one from y^0 to y^j.
pub(super) fn degree_bound(outlines: &[Outline; 2], j: usize) -> i128 {
    bound_for_column(outlines, j, |w| (w * j as i128).min(0))
}

/// As [`degree_bound`], for the coefficient of y^j alone.
pub(super) fn principal_degree_bound(outlines: &[Outline; 2], j: usize) -> i128 {
    bound_for_column(outlines, j, |w| w * j as i128)
}

/// `last` gives, for a weight w, the least w c of the last column.
fn bound_for_column([f, g]: &[Outline; 2], j: usize, last: impl Fn(i128) -> i128) -> i128 {
    let sum_below = |count: i128| count * (count - 1) / 2;
    let (j, [m, n]) = (j as i128, [f.degree, g.degree].map(i128::from));
    let shifts = sum_below(n - j) + sum_below(m - j) - (sum_below(m + n - j) - sum_below(j + 1));
    let bound = |k: usize| {
        let w = i128::from(WEIGHTS[k]);
        (n - j) * i128::from(f.heights[k]) + (m - j) * i128::from(g.heights[k]) + w * shifts - last(w)
    };
    (0..WEIGHTS.len()).map(bound).fold(i128::MAX, i128::min)
}

/// Twice the bits that `count` rows of one polynomial add to the coefficients of a determinant. For each power
/// of y, `sums` has the sum of the magnitudes of its integer coefficients.
///
/// By Cauchy's estimate, no coefficient exceeds the determinant's largest modulus where every variable has the
/// modulus 1. There an entry is at most its sum, and by Hadamard's inequality the determinant is at most the
/// product of the rows' lengths.
pub(super) fn twice_bits(
    context: &Context,
    sums: impl Iterator<Item = Result<Integer>>,
    count: usize,
) -> Result<usize> {
    let mut squared_length = Integer::new();
    for sum in sums {
        let sum = sum?;
        context.spend(product_cost(sum.as_limbs().len(), sum.as_limbs().len()))?;
        squared_length += sum.square();
    }
    Ok(count.saturating_mul(bits(&squared_length)))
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
