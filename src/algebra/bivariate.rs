//! Resultants and subresultants in y of polynomials in Z\[x, y\], by evaluation and interpolation
//! modulo enough primes for a proven bound.

use super::basic::{reserve_integers, trim};
use super::modular::{self, Crt, Field, Residue, Transform};
use super::sylvester::Sylvester;
use crate::control::{Context, Error, Result, limits};
use rug::Integer;

/// A polynomial in x and y: row i is the polynomial in x that multiplies y^i.
pub type Bivariate = Vec<Vec<Integer>>;

/// The fewest points that are evaluated together. Shorter blocks spend their time on allocation.
const BLOCK: usize = 32;

/// The resultant of `f` and `g` in y: the determinant of Sylvester's matrix, with the rows of `f` first.
///
/// Zero leading rows do not count towards a degree. The resultant is zero if `f` or `g` is. If one of
/// them has degree 0 in y, it is that one to the power of the other's degree, and so 1 if both have.
pub fn resultant(context: &Context, f: &[Vec<Integer>], g: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    let (f, g) = (trim_rows(f), trim_rows(g));
    match (f.len(), g.len()) {
        (0, _) | (_, 0) => Ok(Vec::new()),
        (1, 1) => Ok(vec![Integer::from(1)]),
        _ => Ok(determinants(context, Sylvester { f, g, j: 0 })?.pop().unwrap_or_default()),
    }
}

/// The subresultant S_j of `f` and `g` in y, where `j` must be below both their degrees m and n in y.
///
/// Take the rows y^(n-j-1) f, ..., f, y^(m-j-1) g, ..., g, and columns for the powers of y, descending.
/// Row k of the result is the determinant of the columns above y^j and the column of y^k. Zero leading
/// rows are removed, so a defective subresultant has fewer than `j + 1`.
pub fn subresultant(
    context: &Context,
    f: &[Vec<Integer>],
    g: &[Vec<Integer>],
    j: usize,
) -> Result<Bivariate> {
    let (f, g) = (trim_rows(f), trim_rows(g));
    if j >= f.len().min(g.len()).saturating_sub(1) {
        return Err(Error::InvalidArgument(format!(
            "subresultant {j} needs two polynomials of degree above {j} in y"
        )));
    }
    let mut rows = determinants(context, Sylvester { f, g, j })?;
    rows.truncate(trim_rows(&rows).len());
    Ok(rows)
}

fn trim_rows(f: &[Vec<Integer>]) -> &[Vec<Integer>] {
    &f[..f.iter().rposition(|row| !trim(row).is_empty()).map_or(0, |last| last + 1)]
}

/// The coefficients of S_j, of which the leading ones may be zero.
fn determinants(context: &Context, matrix: Sylvester) -> Result<Bivariate> {
    let Some(degree) = matrix.degree_bound() else { return Ok(Vec::new()) };
    let points = degree.saturating_add(1);
    limits::check_len(points)?;
    let bits = matrix.bits_bound(context)?;
    limits::check_bits("a resultant's coefficient", bits as u64)?;
    // The images and the result are held together.
    reserve_integers(context, points.saturating_mul(matrix.j + 1), bits.saturating_mul(2))?;
    let fields = modular::primes().take_fields(context, modular::primes_for(bits))?;
    let point_cost = (matrix.f.len() + 15).saturating_mul(matrix.g.len() + 15);
    let work = point_cost.saturating_mul(points).saturating_mul(fields.len());
    let images = context.map(&fields, work, |context, &field| image(context, field, matrix, points))?;
    let crt = Crt::new(context, &fields)?;
    let lift = |k: usize| crt.lift_all(context, &images.iter().map(|rows| &rows[k]).collect::<Vec<_>>());
    (0..=matrix.j).map(lift).collect()
}

/// The coefficients of S_j modulo one prime, from their values at the first `points` points.
fn image(context: &Context, field: Field, matrix: Sylvester, points: usize) -> Result<Vec<Vec<Residue>>> {
    let rows = matrix.f.iter().chain(matrix.g).map(|row| field.reduce_all(context, row));
    let rows = rows.collect::<Result<Vec<_>>>()?;
    let block = rows.iter().map(Vec::len).fold(BLOCK.min(points), usize::max).next_power_of_two();
    context.reserve(8 * block as u64 * rows.iter().filter(|row| row.len() > 1).count() as u64)?;
    let transform = Transform::new(context, field, points.max(block))?;
    let (mut numerators, mut denominators) = (vec![Residue::ZERO; points * (matrix.j + 1)], Vec::new());
    // The rows that do not depend on x are set once.
    let constants: Vec<_> = rows.iter().map(|row| row.first().copied().unwrap_or_default()).collect();
    let mut scratch = constants.clone();
    for (node, outputs) in numerators.chunks_mut(block * (matrix.j + 1)).enumerate() {
        let varying = rows.iter().enumerate().filter(|(_, row)| row.len() > 1);
        let values = varying.map(|(i, row)| Ok((i, transform.evaluate(context, row, block, node)?)));
        let values = values.collect::<Result<Vec<_>>>()?;
        for (point, output) in outputs.chunks_mut(matrix.j + 1).enumerate() {
            context.spend(20 + rows.len())?;
            scratch.copy_from_slice(&constants);
            values.iter().for_each(|(i, row)| scratch[*i] = row[point]);
            let (f, g) = scratch.split_at_mut(matrix.f.len());
            denominators.push(modular::subresultant(context, field, f, g, output)?);
        }
    }
    field.invert_all(&mut denominators);
    let interpolate = |k| {
        let quotients = numerators.chunks(matrix.j + 1).zip(&denominators);
        transform
            .interpolate(context, quotients.map(|(output, &scale)| field.mul(output[k], scale)).collect())
    };
    (0..=matrix.j).map(interpolate).collect()
}

#[cfg(test)]
mod tests {
    use super::super::basic::trimmed;
    use super::super::testing::{Random, naive_product, poly, run, unlucky};
    use super::*;
    use crate::control::Options;

    fn value(f: &[Integer], x: i64) -> Integer {
        f.iter().rfold(Integer::new(), |sum, c| sum * x + c)
    }

    /// Bareiss's elimination.
    fn determinant(mut rows: Vec<Vec<Integer>>) -> Integer {
        let (mut previous, mut sign) = (Integer::from(1), 1);
        for k in 0..rows.len() {
            let Some(found) = (k..rows.len()).find(|&i| rows[i][k] != 0) else { return Integer::new() };
            rows.swap(k, found);
            sign *= if found == k { 1 } else { -1 };
            let pivot = rows[k].clone();
            for row in &mut rows[k + 1..] {
                let lead = row[k].clone();
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(c, p)| *c = (c.clone() * &pivot[k] - &lead * p) / &previous);
            }
            previous = pivot[k].clone();
        }
        previous * sign
    }

    /// The coefficient of y^k in S_j at `x`, by the definition.
    fn naive(f: &Bivariate, g: &Bivariate, j: usize, k: usize, x: i64) -> Integer {
        let (m, n) = (f.len() - 1, g.len() - 1);
        let row = |h: &Bivariate, shift: usize| {
            let entry = |power: usize| power.checked_sub(shift).and_then(|i| h.get(i)).map(|c| value(c, x));
            (j + 1..m + n - j).rev().chain([k]).map(|power| entry(power).unwrap_or_default()).collect()
        };
        determinant((0..n - j).rev().map(|s| row(f, s)).chain((0..m - j).rev().map(|s| row(g, s))).collect())
    }

    fn product(f: &Bivariate, g: &Bivariate) -> Bivariate {
        let mut rows = vec![vec![Integer::new(); 64]; f.len() + g.len() - 1];
        for (i, a) in f.iter().enumerate() {
            for (b, row) in g.iter().zip(&mut rows[i..]) {
                row.iter_mut().zip(naive_product(a, b)).for_each(|(sum, c)| *sum += c);
            }
        }
        rows.into_iter().map(trimmed).collect()
    }

    fn sample(random: &mut Random, most_len: usize) -> Bivariate {
        let (len, shape, bits) =
            (1 + random.below(most_len), random.below(7), [1, 2, 30, 150][random.below(4)]);
        let row = |i: usize| match shape {
            0 => random.dense(len - i, bits),
            1 => random.dense(2 * i + 1, bits),
            2 => random.dense(1, bits),
            3 if !(len - 1 - i).is_multiple_of(3) => Vec::new(),
            4 if i + 1 < len && random.below(2) == 0 => poly(&[0]),
            _ => random.varied(6, bits),
        };
        let mut f: Bivariate = (0..len).map(row).collect();
        // Leading coefficients that vanish at the first points, or modulo the first primes.
        let factor = [poly(&[-1, 0, 0, 0, 1]), vec![unlucky(2)], poly(&[1]), poly(&[1])];
        f[len - 1] = naive_product(&f[len - 1], &factor[random.below(4)]);
        f
    }

    #[test]
    fn subresultants_are_sylvester_determinants() {
        let (mut random, mut defective) = (Random(14), 0);
        Context::testing(|context| {
            for round in 0..500 {
                let (mut f, mut g) = (sample(&mut random, 8), sample(&mut random, 6));
                if round % 5 == 0 {
                    let common = sample(&mut random, 3);
                    (f, g) = (product(&f, &common), product(&g, &common));
                }
                if round % 5 == 1 {
                    // A remainder far below the divisor leaves a gap in the degrees.
                    let remainder = sample(&mut random, 2);
                    g = product(&g, &vec![poly(&[1, 2]); 3]);
                    f = product(&g, &sample(&mut random, 3));
                    for (row, extra) in f.iter_mut().zip(remainder) {
                        row.resize(64, Integer::new());
                        row.iter_mut().zip(extra).for_each(|(c, extra)| *c += extra);
                    }
                }
                let (found, points) = (resultant(context, &f, &g)?, [-2, 1_000_003]);
                assert_eq!(trim(&found), found);
                points.iter().for_each(|&x| assert_eq!(value(&found, x), naive(&f, &g, 0, 0, x)));
                for j in 0..f.len().min(g.len()) - 1 {
                    let mut rows = subresultant(context, &f, &g, j)?;
                    assert!(rows.len() <= j + 1 && rows.last().is_none_or(|row| !row.is_empty()));
                    defective += usize::from((1..=j).contains(&rows.len()));
                    rows.resize(j + 1, Vec::new());
                    for (k, row) in rows.iter().enumerate() {
                        points.iter().for_each(|&x| assert_eq!(value(row, x), naive(&f, &g, j, k, x)));
                    }
                }
            }
            Ok(())
        });
        assert!(defective > 10);
    }

    #[test]
    fn a_long_norm_is_the_same_on_any_number_of_threads() {
        let mut random = Random(15);
        let f: Bivariate = (0..8).map(|_| random.dense(1, 300)).collect();
        let g: Bivariate = (0..12).map(|_| random.dense(200, 500)).collect();
        let [one, three] =
            [1, 3].map(|n| run(Options::new().set_threads(n), |c| resultant(c, &f, &g)).unwrap());
        assert_eq!(one, three);
        assert_eq!((one.len(), value(&one, 3)), (7 * 199 + 1, naive(&f, &g, 0, 0, 3)));
    }

    #[test]
    fn zeros_constants_and_refusals() {
        let (constant, line) = (vec![poly(&[0, 2]), poly(&[0])], vec![poly(&[0, 1]), poly(&[1])]);
        let square = product(&line, &line);
        Context::testing(|context| {
            assert_eq!(resultant(context, &[poly(&[0])], &constant)?, poly(&[]));
            assert_eq!(resultant(context, &line, &[])?, poly(&[]));
            assert_eq!(resultant(context, &constant, &constant)?, poly(&[1]));
            assert_eq!(resultant(context, &constant, &square)?, poly(&[0, 0, 4]));
            for (f, j) in [(&line, 1), (&constant, 0), (&Vec::new(), 0), (&square, usize::MAX)] {
                assert!(matches!(subresultant(context, f, &square, j), Err(Error::InvalidArgument(_))));
            }
            let huge = resultant(context, &vec![poly(&[1]); 5000], &[poly(&[1; 5000])]);
            assert!(matches!(huge, Err(Error::Limit(_))));
            Ok(())
        });
    }
}
