//! Van Hoeij's lattice in exact arithmetic, for the rare input on which doubles stall. It is slow, and it is
//! what bounds the time by a polynomial in every case.

use super::super::basic::{bits, log2_up, product_cost, reserve_integers};
use super::columns::Columns;
use super::rings::Modulus;
use crate::control::{Context, Result};
use rug::Integer;

/// Rows that span every true vector, after all the columns. Vectors and entries are those of `lattice`, and
/// each column is fed at its full depth at once.
pub fn rows(
    context: &Context,
    factors: usize,
    mut columns: Columns,
    modulus: &Modulus,
) -> Result<Vec<Vec<Integer>>> {
    let unit_bits = log2_up(factors) as u32 + 1;
    reserve_integers(context, factors * factors, 64)?;
    let mut rows: Vec<Vec<Integer>> =
        (0..factors).map(|i| (0..factors).map(|j| Integer::from(i == j) << unit_bits).collect()).collect();
    while let Some(column) = columns.next(context)? {
        let (depth, width) = ((bits(&modulus.0) - column.bound) as u32 + unit_bits - 2, rows[0].len() + 1);
        reserve_integers(context, 2 * (rows.len() + 1) * width, 2 * depth as usize + 64 * rows.len())?;
        let entry = |x: Integer| context.spend(3 * modulus.cost()).map(|()| (x << depth) / &modulus.0);
        let entries = column.values.into_iter().map(entry).collect::<Result<Vec<_>>>()?;
        for row in &mut rows {
            let entry = inner_product(context, row, &entries)? >> unit_bits;
            row.push(entry);
        }
        rows.insert(0, (1..=width).map(|j| Integer::from(j == width) << depth).collect());
        let minors = reduce(context, &mut rows)?;
        let longest = Integer::from(width) << (2 * unit_bits);
        while minors[rows.len()] > Integer::from(&longest * &minors[rows.len() - 1]) {
            rows.pop();
        }
    }
    Ok(rows)
}

fn times(context: &Context, a: &Integer, b: &Integer) -> Result<Integer> {
    context.spend(40 + 2 * product_cost(a.as_limbs().len(), b.as_limbs().len()))?;
    Ok(Integer::from(a * b))
}

fn inner_product(context: &Context, a: &[Integer], b: &[Integer]) -> Result<Integer> {
    a.iter().zip(b).try_fold(Integer::new(), |sum, (x, y)| Ok(sum + times(context, x, y)?))
}

/// De Weger's integral form of the reduction of Lenstra, Lenstra and Lovász. It gives the leading minors d of
/// the Gram matrix, so that row i is at the squared distance d[i + 1] / d[i] from the span of those before it.
fn reduce(context: &Context, rows: &mut [Vec<Integer>]) -> Result<Vec<Integer>> {
    let times = |a: &Integer, b: &Integer| times(context, a, b);
    // `sides[i][j]` is Gram and Schmidt's coefficient times d[j + 1].
    let (mut d, mut sides) = (vec![Integer::from(1)], Vec::<Vec<Integer>>::new());
    for i in 0..rows.len() {
        sides.push(Vec::new());
        for j in 0..=i {
            let mut x = inner_product(context, &rows[i], &rows[j])?;
            for k in 0..j {
                x = (times(&x, &d[k + 1])? - times(&sides[i][k], &sides[j][k])?).div_exact(&d[k]);
            }
            if j < i { sides[i].push(x) } else { d.push(x) }
        }
    }
    let mut k = 1;
    while k < rows.len() {
        for j in (0..k).rev() {
            context.spend(100 + 4 * d[j + 1].as_limbs().len())?;
            let multiple = sides[k][j].clone().div_rem_round(d[j + 1].clone()).0;
            if multiple != 0 {
                sides[k][j] -= times(&multiple, &d[j + 1])?;
                for (matrix, len) in [(&mut sides[..], j), (&mut *rows, usize::MAX)] {
                    let (lower, upper) = matrix.split_at_mut(k);
                    for (x, y) in upper[0].iter_mut().zip(&lower[j]).take(len) {
                        *x -= times(&multiple, y)?;
                    }
                }
            }
        }
        let side = sides[k][k - 1].clone();
        let swapped = (times(&d[k - 1], &d[k + 1])? + times(&side, &side)?).div_exact(&d[k]);
        if Integer::from(&swapped * 4) >= Integer::from(&d[k] * 3) {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        sides[k].pop();
        sides.swap(k - 1, k);
        sides[k].push(side.clone());
        for row in &mut sides[k + 1..] {
            let old = row[k].clone();
            row[k] = (times(&d[k + 1], &row[k - 1])? - times(&side, &old)?).div_exact(&d[k]);
            row[k - 1] = (times(&swapped, &old)? + times(&side, &row[k])?).div_exact(&d[k + 1]);
        }
        (d[k], k) = (swapped, (k - 1).max(1));
    }
    Ok(d)
}
