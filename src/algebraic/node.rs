//! A number as what made it: a root of an integer polynomial, an operation on numbers, or a root above a point.
//!
//! The nodes form a graph with no circle. It may be a million deep, so nothing walks it by recursion.

use super::definition::Definition;
use crate::algebra::sparse::MPoly;
use crate::arith::LongBall;
use crate::control::{Context, Result};
use crate::real::root::Span;
use rug::Rational;
use smallvec::SmallVec;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

/// The nanoseconds and the bytes that a walk takes for each node.
const VISIT_COST: usize = 100;
const VISIT_BYTES: u64 = 160;

#[derive(Clone)]
pub enum Kind {
    /// It has no operands.
    Defined(Arc<Definition>),
    Sum,
    Difference,
    Product,
    /// The divisor is not zero.
    Quotient,
    Power(u32),
    /// The positive root of this index, of a positive operand.
    Radical(u32),
    /// A polynomial at the operands.
    Value(Arc<MPoly>),
    Above(Arc<Above>),
}

/// A simple root in y of a polynomial whose coefficients are polynomials in the operands.
pub struct Above {
    /// Row i multiplies `y^i`. The last does not vanish.
    pub rows: Vec<MPoly>,
    /// The root is strictly inside, and is the only one.
    pub span: Span,
    /// At this working precision, ball arithmetic gives the derivative on the span to within an eighth of itself.
    pub bits: i64,
}

pub struct Node {
    pub kind: Kind,
    pub operands: SmallVec<[Arc<Node>; 2]>,
    /// The nominal height, which `height.rs` defines.
    pub height: f64,
    /// The ball at the base precision, or `None` if that does not bound the number.
    pub base: OnceLock<Option<LongBall>>,
    /// The same at the higher precisions that have been asked for.
    pub balls: Mutex<Vec<(i64, Option<LongBall>)>>,
    /// For a node with operands: its polynomial, once that has been asked for.
    pub definition: OnceLock<Arc<Definition>>,
}

impl Node {
    pub fn new(kind: Kind, operands: impl IntoIterator<Item = Arc<Node>>, height: f64) -> Arc<Node> {
        let (base, balls, definition) = Default::default();
        Arc::new(Node { kind, operands: operands.into_iter().collect(), height, base, balls, definition })
    }

    pub fn defined(&self) -> Option<&Arc<Definition>> {
        if let Kind::Defined(definition) = &self.kind { Some(definition) } else { None }
    }

    /// The value, if it is plainly rational.
    #[inline]
    pub fn rational(&self) -> Option<&Rational> {
        self.defined()?.rational()
    }

    /// The degree of the polynomial over its operands of which it is a root.
    pub fn degree(&self) -> usize {
        match &self.kind {
            Kind::Defined(definition) => definition.defining.coefficients().len() - 1,
            Kind::Radical(index) => *index as usize,
            Kind::Above(above) => above.rows.len() - 1,
            _ => 1,
        }
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        while let Some(operand) = self.operands.pop() {
            if let Some(mut last) = Arc::into_inner(operand) {
                self.operands.append(&mut last.operands);
            }
        }
    }
}

/// Computes a value for each of `tops`. A node's value is the one that is `known`, or else what `step` makes of the
/// values of its operands. Each node is visited once, and its value is dropped after its last use.
pub fn fold<T: Clone>(
    context: &Context,
    tops: &[Arc<Node>],
    known: impl Fn(&Node) -> Option<T>,
    mut step: impl FnMut(&Arc<Node>, Vec<T>) -> Result<T>,
) -> Result<Vec<T>> {
    // For each node, the uses that are still to come and its value.
    let mut slots = HashMap::<*const Node, (usize, Option<T>)>::new();
    let (mut order, mut pending) = (Vec::new(), Vec::from_iter(tops.iter().rev().map(|top| (top, false))));
    while let Some((node, is_ready)) = pending.pop() {
        context.spend(VISIT_COST)?;
        if is_ready {
            order.push(node);
            continue;
        }
        if slots.len() == slots.capacity() {
            context.reserve(VISIT_BYTES * 2 * slots.len() as u64)?;
        }
        let (uses, value) = slots.entry(Arc::as_ptr(node)).or_default();
        *uses += 1;
        if *uses == 1 {
            *value = known(node);
            if value.is_none() {
                pending.push((node, true));
                pending.extend(node.operands.iter().rev().map(|operand| (operand, false)));
            }
        }
    }
    let take = |slots: &mut HashMap<*const Node, (usize, Option<T>)>, node: &Arc<Node>| {
        let (uses, value) = slots.entry(Arc::as_ptr(node)).or_default();
        *uses -= 1;
        if *uses == 0 { value.take() } else { value.clone() }.expect("operands come before their uses")
    };
    for node in order {
        context.spend(VISIT_COST)?;
        let operands = node.operands.iter().map(|operand| take(&mut slots, operand)).collect();
        slots.entry(Arc::as_ptr(node)).or_default().1 = Some(step(node, operands)?);
    }
    Ok(tops.iter().map(|top| take(&mut slots, top)).collect())
}
