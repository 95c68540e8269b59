//! A polynomial from which simple rational roots were divided out, and the way back to all its roots.

use super::merge::{self, Sources};
use super::range::Range;
use super::root::{Root, RootList};
use super::roots::Functions;
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::source::{Integers, Source};
use rug::Rational;
use std::sync::Arc;

pub struct Division {
    /// The quotient, which vanishes at none of the `roots`.
    pub rest: Arc<dyn Source>,
    pub roots: Vec<Rational>,
}

impl Division {
    /// Adds the rational roots in `range` to the result of a search of the rest. Each gets a factor of its own.
    pub fn undo(
        mut self,
        context: &Context,
        range: &Range,
        factors: Option<Sources>,
        roots: &mut RootList,
    ) -> Result<Sources> {
        let (mut factors, mut exact) = (factors.unwrap_or_else(|| vec![self.rest]), RootList::new());
        self.roots.sort();
        for x in self.roots.into_iter().filter(|x| range.holds(x)) {
            let line = Integers::new(vec![-x.numer().clone(), x.denom().clone()]);
            exact.push(Root { factor: factors.len() as u32, sign_below: Sign::Negative, ..Root::exact(x) });
            factors.push(Arc::new(line));
        }
        let functions = Functions::new(factors.iter().cloned());
        *roots = merge::merge(context, |root| functions.of(root), std::mem::take(roots), exact)?;
        Ok(factors)
    }
}
