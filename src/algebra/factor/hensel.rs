//! Hensel's lifting of local factors to a power of the prime, over a tree of their products.

use super::super::basic::{bits, reserve_integers};
use super::rings::{Modulus, Ring, Step, WORD_BITS, Words};
use super::small::{Poly, SmallField};
use crate::control::{Context, Result};
use rug::Integer;
use rug::ops::Pow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The local factors come first, and then the product of each pair, so that the last is that of them all.
struct Tree<T> {
    products: Vec<Vec<T>>,
    /// The inverse of each node's sibling, modulo the node.
    inverses: Vec<Vec<T>>,
    pairs: Vec<[usize; 2]>,
}

impl Tree<u64> {
    /// Joins the two factors of the lowest degrees, again and again.
    fn new(context: &Context, field: SmallField, factors: &[Poly]) -> Result<Tree<u64>> {
        let mut queue: BinaryHeap<_> =
            factors.iter().enumerate().map(|(i, g)| Reverse((g.len(), i))).collect();
        let (mut products, mut pairs) = (factors.to_vec(), Vec::new());
        let mut inverses = vec![Vec::new(); 2 * factors.len() - 2];
        while let (Some(Reverse((_, i))), Some(Reverse((_, j)))) = (queue.pop(), queue.pop()) {
            for (own, other) in [(i, j), (j, i)] {
                inverses[own] = field.inverse(context, &products[other], &products[own])?;
                inverses[own].resize(products[own].len() - 1, 0);
            }
            let product = field.product(context, &products[i], &products[j])?;
            queue.push(Reverse((product.len(), products.len())));
            products.push(product);
            pairs.push([i, j]);
        }
        Ok(Tree { products, inverses, pairs }.convert())
    }
}

impl<T> Tree<T> {
    fn convert<U: From<T>>(self) -> Tree<U> {
        let convert =
            |polys: Vec<Vec<T>>| polys.into_iter().map(|f| f.into_iter().map(U::from).collect()).collect();
        Tree { products: convert(self.products), inverses: convert(self.inverses), pairs: self.pairs }
    }
}

impl<T: Clone + From<u32>> Tree<T> {
    /// Lifts the products, from the monic polynomial `whole` down. If f - g h = e, then g gains e / h modulo
    /// g, and h gains e / g modulo h.
    fn lift_products<R: Ring<Element = T>>(
        &mut self,
        context: &Context,
        ring: &R,
        whole: Vec<T>,
    ) -> Result<()> {
        let leaves = self.pairs.len() + 1;
        self.products[2 * leaves - 2] = whole;
        for (k, &[i, j]) in self.pairs.iter().enumerate().rev() {
            let mut error = self.products[leaves + k].clone();
            ring.subtract_product(context, &mut error, &self.products[i], &self.products[j])?;
            error.pop();
            for node in [i, j] {
                let correction =
                    ring.correction(context, &error, &self.inverses[node], &self.products[node])?;
                R::add(&mut self.products[node], correction);
            }
        }
        Ok(())
    }

    /// Lifts the inverses to the modulus of the products. If 1 - s g - t h = e, then s gains e s modulo h,
    /// and t gains e t modulo g.
    fn lift_inverses<R: Ring<Element = T>>(&mut self, context: &Context, ring: &R) -> Result<()> {
        for &[i, j] in &self.pairs {
            let mut error = vec![T::from(0); self.products[i].len() + self.products[j].len() - 2];
            error[0] = T::from(1);
            ring.subtract_product(context, &mut error, &self.inverses[i], &self.products[j])?;
            ring.subtract_product(context, &mut error, &self.inverses[j], &self.products[i])?;
            for node in [i, j] {
                let correction =
                    ring.correction(context, &error, &self.inverses[node], &self.products[node])?;
                R::add(&mut self.inverses[node], correction);
            }
        }
        Ok(())
    }
}

/// The monic local factors of `f`, modulo a power of the prime.
pub struct Lifting<'a> {
    pub f: &'a [Integer],
    pub p: u32,
    pub modulus: Modulus,
    tree: Tree<Integer>,
    /// The step that the products have made and the inverses have not. The last one is never needed.
    owed: Option<Step>,
}

impl<'a> Lifting<'a> {
    /// Lifts two or more `factors` to a modulus of about `precision` bits.
    pub fn new(
        context: &Context,
        f: &'a [Integer],
        field: SmallField,
        factors: &[Poly],
        precision: usize,
    ) -> Result<Lifting<'a>> {
        // The logarithm of the prime, in quarters of a bit.
        let (p, quarters) = (field.p, u128::from(field.p).pow(4).ilog2() as usize);
        let exponent = (4 * precision).div_ceil(quarters);
        let exponents =
            (0..exponent.next_power_of_two().ilog2()).rev().map(|k| exponent.div_ceil(1 << k) as u32);
        let in_word = |&e: &u32| u64::from(p).checked_pow(e).filter(|power| power >> WORD_BITS == 0);
        let words: Vec<_> = exponents.clone().map_while(|e| in_word(&e)).collect();
        let modulus = Modulus(words.last().copied().unwrap_or(p.into()).into());
        let whole = monic(context, f, &modulus, p)?;
        let mut tree = Tree::new(context, field, factors)?;
        for &word in &words {
            tree.lift_products(
                context,
                &Words(word),
                whole.iter().map(|c| c.to_u64_wrapping() % word).collect(),
            )?;
            tree.lift_inverses(context, &Words(word))?;
        }
        let mut lifting = Lifting { f, p, modulus, tree: tree.convert(), owed: None };
        for exponent in exponents.skip(words.len()) {
            context.spend(4 * lifting.modulus.cost())?;
            lifting.step(context, Integer::from(p).pow(exponent))?;
        }
        Ok(lifting)
    }

    pub fn factors(&self) -> &[Vec<Integer>] {
        &self.tree.products[..self.tree.pairs.len() + 1]
    }

    /// Squares the modulus.
    pub fn double(&mut self, context: &Context) -> Result<()> {
        self.step(context, self.modulus.0.clone().square())
    }

    fn step(&mut self, context: &Context, modulus: Integer) -> Result<()> {
        reserve_integers(
            context,
            2 * self.tree.products.iter().map(Vec::len).sum::<usize>(),
            bits(&modulus),
        )?;
        if let Some(step) = self.owed.take() {
            self.tree.lift_inverses(context, &step)?;
        }
        let known = std::mem::replace(&mut self.modulus.0, modulus);
        let step = Step { gain: Modulus(self.modulus.0.div_exact_ref(&known).into()), known };
        self.tree.lift_products(context, &step, monic(context, self.f, &self.modulus, self.p)?)?;
        self.owed = Some(step);
        Ok(())
    }
}

/// `f` over its leading coefficient, modulo a power of `p`.
fn monic(context: &Context, f: &[Integer], modulus: &Modulus, p: u32) -> Result<Vec<Integer>> {
    let mut image = modulus.image(context, f)?;
    let inverse = modulus.invert(context, &image[f.len() - 1], p)?;
    for c in image.iter_mut().filter(|_| inverse != 1) {
        *c *= &inverse;
        modulus.reduce(context, c)?;
    }
    Ok(image)
}
