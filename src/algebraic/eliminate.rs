//! Integer polynomials for numbers, by resultants down their tower.

use super::definition::Definition;
use super::enclose::{self, BASE_BITS};
use super::height;
use super::node::{Node, fold};
use super::ring::{At, Signer, rows_of};
use super::tower::{Generators, Tower};
use crate::algebra::projection;
use crate::algebra::sparse::{self, MAX_VARIABLES, MPoly};
use crate::arith::Dyadic;
use crate::control::{Context, Error, Result};
use crate::real;
use rug::Integer;
use std::sync::Arc;

/// A taller tower is first [flattened](flatten). The test for zero goes down it by recursion.
pub const MOST_GENERATORS: usize = 16;

/// The same point, with a minimal polynomial for each coordinate. They are found node by node.
pub fn flatten(context: &Context, point: &[Arc<Node>], signer: Signer) -> Result<Vec<Arc<Node>>> {
    let visit = |node: &Arc<Node>, operands: Vec<Arc<Node>>| {
        if node.defined().is_some() {
            return Ok(node.clone());
        }
        let node = height::node(node.kind.clone(), &operands);
        let generators = Generators::of(context, std::slice::from_ref(&node))?;
        Ok(height::leaf(define_over(context, &node, &generators, signer)?.minimal(context)?))
    };
    fold(context, point, |_| None, visit)
}

/// An integer polynomial of which the node is a simple root.
pub fn define(context: &Context, node: &Arc<Node>, signer: Signer) -> Result<Arc<Definition>> {
    let point = std::slice::from_ref(node);
    let generators = Generators::of(context, point)?;
    if generators.nodes.len() > MOST_GENERATORS {
        return Ok(flatten(context, point, signer)?[0]
            .defined()
            .expect("a flat point has leaves alone")
            .clone());
    }
    define_over(context, node, &generators, signer).map(Arc::new)
}

fn define_over(
    context: &Context,
    node: &Arc<Node>,
    generators: &Generators,
    signer: Signer,
) -> Result<Definition> {
    let point = std::slice::from_ref(node);
    let line = [(-1i64, [1]), (1, [0])].map(|(c, row)| MPoly::monomial(c.into(), &row));
    let polynomial = norm(context, &line, point, generators, signer)?;
    let mut bits = BASE_BITS;
    loop {
        // A ball around 0 may have any exponent, so its ends are kept as short as the precision.
        let ball = enclose::balls(context, point, bits)?.and_then(|mut balls| balls.pop());
        if let Some(ball) = ball.filter(|ball| ball.is_apart_from_zero() || ball.magnitude() <= bits) {
            let reach = Dyadic::power_of_two(ball.magnitude().max(-bits));
            let [lo, hi] =
                if ball.is_apart_from_zero() { ball.ends(bits + 8) } else { [-reach.clone(), reach] };
            let mut options = context.options().bare();
            options.set_interval(Some(lo.to_rational()), Some(hi.to_rational()))?;
            let candidates = context.under(&options, |context| real::solve_integers(context, &polynomial))?;
            if candidates.len() == 1 {
                return Definition::of_root(context, &candidates, 0)?
                    .ok_or_else(|| Error::Internal("a root of a norm has no integer polynomial".into()));
            }
        }
        bits = enclose::rung(2 * bits)?;
    }
}

/// An integer polynomial, not zero, that vanishes at each root of the polynomial with these rows at `point`. The last
/// row does not vanish there.
pub fn norm(
    context: &Context,
    rows: &[MPoly],
    point: &[Arc<Node>],
    generators: &Generators,
    signer: Signer,
) -> Result<Vec<Integer>> {
    if generators.nodes.len() >= MAX_VARIABLES {
        return Err(Error::Limit(format!(
            "exact algebra takes at most {} independent roots",
            MAX_VARIABLES - 1
        )));
    }
    let (tower, x) = Tower::new(context, generators, point)?;
    let y = tower.free();
    let at = At { point: &tower.nodes, variables: y + 1, signer };
    let mut f = tower.polynomial(context, rows, &x, y)?;
    for v in (0..y).rev() {
        f = tower.remainder(context, f, v + 1)?;
        if f.degrees()[v] == 0 {
            continue;
        }
        let resultant = |relation: &MPoly| {
            let mut rows = rows_of(context, &projection::resultant(context, relation, &f, v)?, y)?;
            at.trim(context, &mut rows).map(|_| rows)
        };
        let mut rows = resultant(&tower.relations[v])?;
        if rows.is_empty() {
            rows = resultant(&without_common_roots(context, &tower, &at, &f, v)?)?;
        }
        f = without_repeats(context, &tower.joined(context, &rows, y)?, y)?;
    }
    projection::to_univariate(context, &f, y)
}

/// `f` vanishes identically at another root of relation `v`. This is the relation without the roots at which the
/// leading coefficient of `f` vanishes, of which the generator is none.
fn without_common_roots(context: &Context, tower: &Tower, at: &At, f: &MPoly, v: usize) -> Result<MPoly> {
    let mut rows = rows_of(context, f, tower.free())?;
    at.trim(context, &mut rows)?;
    let (lead, mut relation) =
        (rows_of(context, &rows[rows.len() - 1], v)?, rows_of(context, &tower.relations[v], v)?);
    loop {
        let common = at.gcd(context, &relation, &lead)?;
        if common.len() == 1 {
            return tower.joined(context, &relation, v);
        }
        relation = at.quotient(context, &relation, &common)?;
    }
}

/// The product of the square-free factors that have the variable `y`.
fn without_repeats(context: &Context, f: &MPoly, y: usize) -> Result<MPoly> {
    let mut factors = projection::square_free(context, f)?.into_iter().filter(|(g, _)| g.degrees()[y] > 0);
    factors.try_fold(f.constant_like(1i64.into()), |product, (g, _)| sparse::multiply(context, &product, &g))
}
