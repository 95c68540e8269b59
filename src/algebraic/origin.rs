//! What a list of roots was lifted from, and the number that one of them makes.

use super::definition::Definition;
use super::enclose::{self, BASE_BITS};
use super::family::Family;
use super::height;
use super::node::{Above, Kind, Node};
use super::ring;
use crate::algebra::{self, sparse::MPoly};
use crate::arith::LongBall;
use crate::control::{Context, Error, Precision, Result};
use crate::real::Roots;
use crate::real::refine::refine;
use crate::source::Function;
use std::sync::Arc;

/// The derivative must have this many good bits on the span of a root, which makes Newton's iteration converge.
const SLOPE_BITS: i64 = 5;

/// A point, and the rows of a polynomial above it. The last row does not vanish.
pub struct Origin {
    pub point: Arc<[Arc<Node>]>,
    pub rows: Rows,
}

pub enum Rows {
    /// So many rows of a family, at a point with one coordinate.
    Dense(Arc<Family>, usize),
    Sparse(Vec<MPoly>),
}

impl Origin {
    fn rows(&self, context: &Context) -> Result<Vec<MPoly>> {
        match &self.rows {
            Rows::Dense(family, len) => {
                family.rows[..*len].iter().map(|row| sparse_row(context, row)).collect()
            }
            Rows::Sparse(rows) => rows.iter().map(|row| row.copy(context)).collect(),
        }
    }
}

/// A polynomial in one variable.
pub fn sparse_row(context: &Context, row: &[rug::Integer]) -> Result<MPoly> {
    MPoly::from_dense(context, 1, algebra::copy(context, row)?, |k, exponents| exponents[0] = k as u32)
}

/// Root `index` as a number. A root of multiplicity m is a simple root of the derivative of order m - 1.
pub fn node_of_root(context: &Context, roots: &Roots, index: usize) -> Result<Arc<Node>> {
    if let Some(definition) = Definition::of_root(context, roots, index)? {
        return Ok(height::leaf(definition));
    }
    let unknown = || Error::Unsupported("a root with approximate coefficients is no algebraic number".into());
    let origin = roots.origin().and_then(|origin| origin.downcast_ref::<Origin>()).ok_or_else(unknown)?;
    let (mut root, mut rows) = (roots.root(index)?.clone(), origin.rows(context)?);
    for _ in 1..root.multiplicity {
        rows = ring::derivative(context, &rows)?;
    }
    let source = roots.source_of(&root);
    let (estimates, mut wanted) = (Function::estimates_of(&*source), BASE_BITS);
    loop {
        refine(context, Function::new(&*source, &estimates), &mut root, Precision::Relative(wanted as u64))?;
        let span = match root.span() {
            Ok(span) => span,
            Err(x) => return Ok(height::leaf(Definition::from(x.clone()))),
        };
        let bits = enclose::rung(wanted)?;
        if let Some(point) = enclose::balls(context, &origin.point, bits)?
            && let Some(f) = enclose::values(context, &rows, &point, bits)?
            && enclose::at(context, &f, true, &LongBall::between(&span.lo, &span.hi), bits)?.good_bits()
                >= SLOPE_BITS
        {
            // Newton's iteration starts from twice the precision, so that its own rounding is negligible.
            let above = Above { rows, span, bits: 2 * bits };
            return Ok(height::node(Kind::Above(Arc::new(above)), &origin.point));
        }
        wanted *= 2;
    }
}
