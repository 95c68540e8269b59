//! Constants as exact algebraic numbers, where they are such.

use super::symbol::{Atom, Operation, Product, Sum};
use crate::algebra::sparse::{MAX_VARIABLES, MPoly, Terms};
use crate::algebraic::Algebraic;
use crate::control::{Context, Result};
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// The atoms that have been looked at. Those that hold pi, e or an irrational power have no value.
#[derive(Default)]
pub struct Values(BTreeMap<Atom, Option<Algebraic>>);

impl Values {
    /// The parts of an atom are made before it, from a list, so that the stack stays shallow.
    fn atom(&mut self, context: &Context, atom: &Atom) -> Result<Option<Algebraic>> {
        let mut pending = vec![atom];
        while let Some(&next) = pending.last() {
            let waiting = pending.len();
            if !self.0.contains_key(next) {
                pending.extend(next.parts().filter(|part| !self.0.contains_key(part)));
                if pending.len() > waiting {
                    continue;
                }
                let value = match next {
                    Atom::Named(named) => Some(named.value.clone()),
                    Atom::Compound(compound) => match compound.operation {
                        Operation::Root(index) => self
                            .sum(context, &compound.operands[0])?
                            .map(|x| x.radical(context, index))
                            .transpose()?,
                        _ => None,
                    },
                    _ => None,
                };
                self.0.insert(next.clone(), value);
            }
            pending.pop();
        }
        Ok(self.0[atom].clone())
    }

    /// The value of a real sum, if it is algebraic.
    pub fn sum(&mut self, context: &Context, sum: &Sum) -> Result<Option<Algebraic>> {
        let zero = Algebraic::from(Rational::new());
        let mut total = zero.clone();
        for (product, c) in sum {
            let mut term = Algebraic::from(Rational::from(1));
            for (atom, exponent) in product.powers() {
                let Some(base) = self.atom(context, atom)? else { return Ok(None) };
                term = zero.plus_product(context, &term, &base.power(context, exponent)?)?;
            }
            total = total.plus_product(context, &term, &c.clone().into())?;
        }
        Ok(Some(total))
    }
}

/// A polynomial with constants, as polynomials at a point.
pub struct AtPoint {
    pub point: Vec<Algebraic>,
    /// The real and the imaginary part, in the coordinates and then the unknown. Each is right up to a factor that is
    /// not zero.
    pub parts: [MPoly; 2],
}

impl AtPoint {
    /// For the sum of each column times its product. It is `None` unless the terms of each part have the same factor
    /// that is not algebraic, as in `pi (x - 1)^2`.
    pub fn new(context: &Context, products: &[Product], columns: &[Vec<Integer>]) -> Result<Option<AtPoint>> {
        // An atom with a negative exponent is a coordinate of its own: its inverse.
        let (mut values, mut places, mut point) = (Values::default(), BTreeMap::new(), Vec::new());
        let (mut factors, mut monomials) = ([None, None], Vec::new());
        for product in products {
            let (mut factor, mut monomial) = (Vec::new(), Vec::new());
            for (atom, exponent) in product.powers().filter(|power| *power.0 != Atom::Imaginary) {
                let Some(value) = values.atom(context, atom)? else {
                    factor.push((atom, exponent));
                    continue;
                };
                let place = *places.entry((atom, exponent < 0)).or_insert(point.len());
                if place == point.len() {
                    point.push(value.power(context, exponent.signum())?);
                }
                monomial.push((place, exponent.unsigned_abs() as u32));
            }
            let shared = factors[usize::from(product.is_imaginary())].get_or_insert_with(|| factor.clone());
            if *shared != factor || point.len() >= MAX_VARIABLES - 1 {
                return Ok(None);
            }
            monomials.push(monomial);
        }
        let mut parts = [Terms::new(point.len() + 1)?, Terms::new(point.len() + 1)?];
        for ((product, column), monomial) in products.iter().zip(columns).zip(monomials) {
            let mut row = vec![0; point.len() + 1];
            monomial.into_iter().for_each(|(place, exponent)| row[place] = exponent);
            for (power, c) in column.iter().enumerate().filter(|(_, c)| **c != 0) {
                row[point.len()] = power as u32;
                parts[usize::from(product.is_imaginary())].add(context, c, &row)?;
            }
        }
        let [re, im] = parts;
        Ok(Some(AtPoint { point, parts: [re.sum(context)?, im.sum(context)?] }))
    }

    pub fn coordinates(&self) -> Vec<&Algebraic> {
        self.point.iter().collect()
    }
}
