//! The coprime square-free basis of a set of polynomials.

use super::gcd::gcd;
use super::square_free::square_free;
use crate::algebra::sparse::{self, MPoly};
use crate::control::{Context, Result};
use std::cmp::Ordering;

/// The fewest square-free, pairwise coprime polynomials of which every member of `set` that is not zero is a
/// product of powers, up to an integer. They are primitive and not constant, and have positive leading
/// coefficients. They ascend by their terms, from the leading one down, so the order of `set` does not matter.
pub fn coprime_basis(context: &Context, set: &[&MPoly]) -> Result<Vec<MPoly>> {
    let (mut basis, mut held) = (Vec::new(), 0);
    for f in set.iter().filter(|f| !f.is_empty()) {
        for (factor, _) in square_free(context, f)? {
            held += factor.bytes() + 200;
            context.reserve(held)?;
            insert(context, &mut basis, factor)?;
        }
    }
    let mut order: Vec<_> = (0..basis.len()).collect();
    sparse::sort(context, &mut order, |&i, &j| compare(&basis[i], &basis[j]))?;
    let mut basis: Vec<_> = basis.into_iter().map(Some).collect();
    Ok(order.into_iter().filter_map(|i| basis[i].take()).collect())
}

/// Refines the basis by a square-free `f`. A gcd is then coprime to both its cofactors, so one pass is enough.
fn insert(context: &Context, basis: &mut Vec<MPoly>, mut f: MPoly) -> Result<()> {
    for k in 0..basis.len() {
        context.spend(50)?;
        let common = gcd(context, &f, &basis[k])?;
        if common.is_constant() {
            continue;
        }
        if common != basis[k] {
            basis.push(sparse::divide_known(context, &basis[k], &common)?);
        }
        f = sparse::divide_known(context, &f, &common)?;
        basis[k] = common;
        if f.is_constant() {
            return Ok(());
        }
    }
    basis.push(f);
    Ok(())
}

fn compare(f: &MPoly, g: &MPoly) -> Ordering {
    let orders = f
        .iter()
        .zip(g.iter())
        .map(|((c, x), (d, y))| sparse::compare(x, y).then_with(|| c.integer().cmp(&d.integer())));
    orders.into_iter().find(|order| order.is_ne()).unwrap_or(f.len().cmp(&g.len()))
}
