//! A value of x that has its own polynomial, and the polynomials in x and y above it.

use super::defining::Defining;
use super::definition::Definition;
use super::family::Family;
use super::number::Algebraic;
use super::point::Divisors;
use super::{height, methods};
use crate::arith::{Dyadic, LongBall, Sign};
use crate::control::{Context, Result};
use crate::real::root::Root;
use crate::real::{self, Roots};
use rug::{Integer, Rational};
use std::collections::btree_map::{BTreeMap, Entry};
use std::sync::Arc;

#[derive(Clone)]
pub struct Abscissa {
    /// It has no operands.
    pub x: Algebraic,
    /// The roots of one polynomial share these.
    divisors: Arc<Divisors>,
}

impl Abscissa {
    /// The real roots of `f` as the options ask for them, each with its multiplicity. Each is a root of its own
    /// square-free factor. The singular points of a curve make repeated roots of its discriminant, so they get defining
    /// polynomials of low degree.
    pub fn roots_of(context: &Context, f: &[Integer]) -> Result<Vec<(Abscissa, usize)>> {
        let roots = real::solve_by_factors(context, f)?;
        let mut factors: BTreeMap<u32, (Arc<Defining>, Arc<Divisors>)> = BTreeMap::new();
        let mut found = Vec::new();
        for index in 0..roots.len() {
            let root = roots.root(index)?;
            let multiplicity = root.multiplicity as usize;
            if let Err(x) = root.span() {
                found.push((x.clone().into(), multiplicity));
                continue;
            }
            let (defining, divisors) = match factors.entry(root.factor) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => {
                    let factor =
                        Defining::new(context, roots.source_of(root).integers().unwrap_or_default())?;
                    place.insert((Arc::new(factor), Arc::default()))
                }
            };
            let x = Algebraic::of(height::leaf(Definition::new(context, defining.clone(), root.clone())?));
            found.push((Abscissa { x, divisors: divisors.clone() }, multiplicity));
        }
        Ok(found)
    }

    fn definition(&self) -> &Definition {
        self.x.node.defined().expect("an abscissa has a polynomial")
    }

    pub fn root(&self) -> &Root {
        &self.definition().root
    }

    /// The degree of its polynomial.
    pub fn degree(&self) -> usize {
        self.x.node.degree()
    }

    /// The real roots in y, as the options ask for them.
    pub fn isolate(&self, context: &Context, f: &Arc<Family>) -> Result<Roots> {
        methods::isolate(context, &self.x.node, self.divisors.clone(), f.clone())
    }

    /// The polynomial in y times a positive integer, if x is plainly rational or does not occur.
    pub fn integers(&self, context: &Context, f: &Family) -> Result<Option<Vec<Integer>>> {
        methods::rational_multiple(context, &self.definition().point(self.divisors.clone()), &f.rows)
    }

    /// The sign of a polynomial in x, or `None` if it vanishes.
    pub fn sign(&self, context: &Context, f: &[Integer]) -> Result<Option<Sign>> {
        match f {
            [] => Ok(None),
            [constant] => Ok(Some(Sign::of(*constant < 0))),
            _ => self.definition().point(self.divisors.clone()).sign(context, f),
        }
    }

    /// The coefficients in y, to `bits` bits below the largest term.
    pub fn balls(&self, context: &Context, f: &Family, bits: i64) -> Result<Vec<LongBall>> {
        let (point, rows) = (
            self.definition().point(self.divisors.clone()),
            Vec::from_iter(f.rows.iter().map(Vec::as_slice)),
        );
        let bits = bits - point.largest_term(context, &rows)?;
        let ball = |(value, row): (Integer, &&[Integer])| match row {
            [] => LongBall::ZERO,
            _ => LongBall::between(&Dyadic::new(value.clone() - 1, -bits), &Dyadic::new(value + 1, -bits)),
        };
        Ok(point.values(context, &rows, bits)?.into_iter().zip(&rows).map(ball).collect())
    }
}

impl From<Rational> for Abscissa {
    fn from(x: Rational) -> Abscissa {
        Abscissa { x: x.into(), divisors: Arc::default() }
    }
}
