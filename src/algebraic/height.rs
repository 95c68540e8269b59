//! Heights, which say how near to zero a number can be without being zero.
//!
//! Let h(x) be Weil's logarithmic height, in bits. A number x that is not zero, and lies in a field of degree d, has
//! `|x| >= 2^(-d h(x))` (Liouville). Neither d nor h is known, since no polynomial is known to be irreducible. So each
//! node has a *nominal height* H, and a set of nodes with all their operands has a *nominal degree* D, the product of
//! the degrees of its nodes. They keep `d h(x) <= D H(x)` for each node x of the set:
//!
//! - A polynomial f of length L, which is the sum of the sizes of its coefficients, has
//!   `h(f(a, b, ...)) <= log L + deg_a(f) h(a) + deg_b(f) h(b) + ...`. Call the same sum with H for h the height of f.
//!   A quotient has `h(a/b) <= h(a) + h(b)`.
//! - Let y be a root of a polynomial of degree n over the field of its operands, and let its true degree over that be
//!   m. Its m conjugates have one height, and are roots of the polynomial. So `m h(y)` is at most the bound above for
//!   that polynomial, by Mahler's measure. The field's degree grows by m, and so H(y) is the height of the polynomial
//!   divided by n.
//! - Any further node multiplies d by at most its own degree. Leaves that are the same root of the same polynomial
//!   count once in D, since they generate the same field and have the same nominal height.

use super::definition::Definition;
use super::node::{Above, Kind, Node};
use crate::algebra::sparse::MPoly;
use crate::arith::{ceil_log2, magnitude};
use std::sync::Arc;

/// This factor covers the rounding of a sum of up to 2^12 doubles, and of one product or quotient.
pub const UP: f64 = 1.0 + 8192.0 * f64::EPSILON;

/// The height of the polynomial with these rows at `point`.
pub fn of_rows(rows: &[MPoly], point: &[Arc<Node>]) -> f64 {
    let (terms, bits) =
        rows.iter().fold((0, 0), |(terms, bits), row| (terms + row.len(), row.bits().max(bits)));
    let degrees = (0..point.len()).map(|v| rows.iter().map(|row| row.degrees()[v]).fold(0, u32::max));
    let occurring = degrees.zip(point).filter(|(degree, _)| *degree > 0);
    let length = bits as f64 + ceil_log2(terms.max(1)) as f64;
    occurring.fold(length, |sum, (degree, x)| sum + f64::from(degree) * x.height) * UP
}

/// A node, with its nominal height.
pub fn node(kind: Kind, operands: &[Arc<Node>]) -> Arc<Node> {
    let sum = || operands.iter().map(|x| x.height).sum::<f64>();
    let height = match &kind {
        Kind::Defined(definition) => {
            let f = definition.defining.coefficients();
            // Mahler's measure is at most the root of the sum of the squares (Landau).
            let measure = f.iter().map(magnitude).fold(0, i64::max) as f64 + ceil_log2(f.len()) as f64 / 2.0;
            measure / (f.len() - 1) as f64
        }
        Kind::Sum | Kind::Difference => sum() + 1.0,
        Kind::Product | Kind::Quotient => sum(),
        Kind::Power(exponent) => sum() * f64::from(*exponent),
        Kind::Radical(index) => sum() / f64::from(*index),
        Kind::Value(f) => of_rows(std::slice::from_ref(f), operands),
        Kind::Above(above) => {
            let Above { rows, .. } = &**above;
            of_rows(rows, operands) / (rows.len() - 1) as f64
        }
    };
    Node::new(kind, operands.iter().cloned(), height * UP)
}

pub fn leaf(definition: impl Into<Arc<Definition>>) -> Arc<Node> {
    node(Kind::Defined(definition.into()), &[])
}
