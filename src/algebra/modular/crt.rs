//! Chinese remaindering over a tree of products.

use super::super::basic::{product_cost, reserve_integers, trimmed};
use super::{Field, Residue};
use crate::control::{Context, Result};
use rug::Integer;

/// The primes in a leaf of the tree. GMP's products are quadratic up to about this many limbs anyway.
const LEAF: usize = 32;
/// The coefficients that a thread lifts at a time.
const TASK: usize = 64;

/// One prime, within its leaf.
struct Term {
    field: Field,
    /// The product of the leaf's other primes.
    others: Integer,
    /// The inverse of the product of all other primes.
    weight: Residue,
}

/// Recovers integers from their residues modulo distinct primes.
pub struct Crt {
    terms: Vec<Term>,
    /// The products of the leaves, then of pairs of those, and so on up to the modulus.
    levels: Vec<Vec<Integer>>,
    half: Integer,
}

impl Crt {
    /// Prepares for `fields`, which must be distinct and not empty.
    pub fn new(context: &Context, fields: &[Field]) -> Result<Crt> {
        reserve_integers(context, fields.len(), 64 * 2 * LEAF)?;
        let levels = product_tree(context, fields)?;
        let mut terms = Vec::with_capacity(fields.len());
        for ((leaf, product), outside) in fields.chunks(LEAF).zip(&levels[0]).zip(outsides(context, &levels)?)
        {
            context.spend(500 * leaf.len())?;
            terms.extend(leaf.iter().map(|&field| {
                let others = Integer::from(product / field.prime());
                let weight = field.invert(field.mul(field.reduce(&others), field.reduce(&outside)));
                Term { field, others, weight }
            }));
        }
        let half = Integer::from(&levels[levels.len() - 1][0] >> 1);
        Ok(Crt { terms, levels, half })
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The integer of least magnitude that is congruent to `c`.
    pub fn balance(&self, mut c: Integer) -> Integer {
        c %= self.modulus();
        match c.cmp_abs(&self.half).is_gt() {
            true if c > 0 => c - self.modulus(),
            true => c + self.modulus(),
            false => c,
        }
    }

    /// The integer of least magnitude that is `residue(i)` in field i.
    pub fn lift(&self, context: &Context, residue: impl Fn(usize) -> Residue) -> Result<Integer> {
        Ok(self.balance(self.sum(context, self.levels.len() - 1, 0, &residue)?))
    }

    /// The polynomial with the least coefficients that is `images[i]` in field i, trimmed.
    pub fn lift_all(
        &self,
        context: &Context,
        images: &[impl AsRef<[Residue]> + Sync],
    ) -> Result<Vec<Integer>> {
        let (len, count) = (images.iter().map(|image| image.as_ref().len()).max().unwrap_or(0), images.len());
        reserve_integers(context, len, 64 * count)?;
        let work = len.saturating_mul(50 + 2 * product_cost(count, count));
        let parts = context.map((0..len).step_by(TASK), work, |context, start| {
            let lift = |k| self.lift(context, |i| images[i].as_ref().get(k).copied().unwrap_or_default());
            (start..len.min(start + TASK)).map(lift).collect::<Result<Vec<_>>>()
        })?;
        Ok(trimmed(parts.into_iter().flatten().collect()))
    }

    /// The sum, over the primes under a node, of the weighted residue times the node's other primes.
    /// The recursion is as deep as the tree: 20 levels at most.
    fn sum(
        &self,
        context: &Context,
        level: usize,
        node: usize,
        residue: &impl Fn(usize) -> Residue,
    ) -> Result<Integer> {
        if level == 0 {
            let leaf = node * LEAF..self.terms.len().min((node + 1) * LEAF);
            context.spend(50 + 25 * leaf.len())?;
            let mut sum = Integer::with_capacity(64 * (leaf.len() + 1));
            for (i, Term { field, others, weight }) in leaf.clone().zip(&self.terms[leaf]) {
                sum += others * field.value(field.mul(residue(i), *weight));
            }
            return Ok(sum);
        }
        let mut sum = self.sum(context, level - 1, 2 * node, residue)?;
        if let [left, right, ..] = &self.levels[level - 1][2 * node..] {
            context.spend(2 * product_cost(left.as_limbs().len(), right.as_limbs().len()))?;
            sum *= right;
            sum += &self.sum(context, level - 1, 2 * node + 1, residue)? * left;
        }
        Ok(sum)
    }
}

fn product_tree(context: &Context, fields: &[Field]) -> Result<Vec<Vec<Integer>>> {
    let leaf = |leaf: &[Field]| leaf.iter().fold(Integer::from(1), |product, field| product * field.prime());
    let mut levels = vec![fields.chunks(LEAF).map(leaf).collect::<Vec<_>>()];
    while let Some(level) = levels.last().filter(|level| level.len() > 1) {
        let limbs = level[0].as_limbs().len();
        let product =
            |pair: &[Integer]| context.spend(product_cost(limbs, limbs)).map(|()| pair.iter().product());
        levels.push(level.chunks(2).map(product).collect::<Result<_>>()?);
    }
    Ok(levels)
}

/// For each leaf, the product of all other leaves modulo its own.
fn outsides(context: &Context, levels: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    levels.iter().rev().skip(1).try_fold(vec![Integer::from(1)], |parents, level| {
        let outside = |(node, own): (usize, &Integer)| {
            context.spend(6 * product_cost(own.as_limbs().len(), own.as_limbs().len()))?;
            let parent = Integer::from(&parents[node / 2] % own);
            Ok(level.get(node ^ 1).into_iter().fold(parent, |parent, sibling| parent * sibling % own))
        };
        level.iter().enumerate().map(outside).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::super::primes;
    use super::*;

    #[test]
    fn lifting_undoes_reduction_up_to_half_the_modulus() {
        Context::testing(|context| {
            for count in [1, 2, 31, 32, 33, 65, 97, 200] {
                let fields = primes().take_fields(context, count)?;
                let crt = Crt::new(context, &fields)?;
                let half = Integer::from(crt.modulus() / 2);
                let mut f = Random(8).dense(70, 61 * count - 1);
                f.extend([Integer::new(), half.clone(), -half, Integer::from(-1)]);
                let images = context.map(&fields, 0, |context, field| field.reduce_all(context, &f))?;
                assert_eq!(crt.lift_all(context, &images)?, f);
            }
            Ok(())
        });
    }
}
