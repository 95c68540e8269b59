//! A root in y above some x, with a place that can be narrowed. It costs far less to make than a number.

use super::search::FIRST_BITS;
use crate::algebraic::Algebraic;
use crate::arith::LongBall;
use crate::control::{Context, Error, Precision, Result};
use crate::real::root::Root;
use crate::real::{Roots, refine};
use crate::source::Function;
use rug::Rational;
use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone)]
pub struct Located {
    roots: Arc<Roots>,
    index: usize,
    pub root: Root,
}

impl Located {
    pub fn all(roots: Roots) -> Result<Vec<Located>> {
        let roots = Arc::new(roots);
        (0..roots.len())
            .map(|index| Ok(Located { root: roots.root(index)?.clone(), roots: roots.clone(), index }))
            .collect()
    }

    pub fn multiplicity(&self) -> usize {
        self.root.multiplicity as usize
    }

    pub fn number(&self, context: &Context) -> Result<Algebraic> {
        Algebraic::of_root(context, &self.roots, self.index)
    }

    fn with_function<T>(&mut self, step: impl FnOnce(Function, &mut Root) -> Result<T>) -> Result<T> {
        let source = self.roots.source_of(&self.root);
        step(Function::new(&*source, &Function::estimates_of(&*source)), &mut self.root)
    }

    pub fn refine(&mut self, context: &Context, precision: Precision) -> Result<()> {
        if self.root.is_exact() {
            return Ok(());
        }
        self.with_function(|f, root| refine::refine(context, f, root, precision))
    }

    /// A ball of about this relative precision.
    pub fn ball(&mut self, context: &Context, bits: i64) -> Result<LongBall> {
        if bits > FIRST_BITS {
            self.refine(context, Precision::Relative(bits as u64))?;
        }
        Ok(match self.root.span() {
            Ok(span) => LongBall::between(&span.lo, &span.hi),
            Err(y) => LongBall::of_rational(y, bits),
        })
    }

    /// The exact order with `y`. Afterwards the root is exact, or `y` is outside its open interval.
    pub fn order_with(&mut self, context: &Context, y: &Rational) -> Result<Ordering> {
        match self.root.order(&Root::exact(y.clone())) {
            Some(order) => Ok(order),
            None if self.root.is_exact() => Ok(Ordering::Equal),
            None => self.with_function(|f, root| refine::compare(context, f, root, y)),
        }
    }

    /// The order of two roots that are known to differ. Afterwards their closed intervals are disjoint.
    pub fn order_apart(&mut self, context: &Context, other: &mut Located) -> Result<Ordering> {
        let mut bits = FIRST_BITS as u64;
        loop {
            if let Some(order) = self.root.order(&other.root) {
                return Ok(order);
            } else if self.root.is_exact() && other.root.is_exact() {
                return Err(Error::Internal("two points of a fibre that should differ are equal".into()));
            }
            bits *= 2;
            self.refine(context, Precision::Relative(bits))?;
            other.refine(context, Precision::Relative(bits))?;
        }
    }
}
