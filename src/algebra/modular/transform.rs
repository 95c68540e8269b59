//! The number-theoretic transform, as a tree of remainders.
//!
//! Node 0 of length n stands for x^n - 1. A node i that stands for x^n - w_i^2 has the children 2i and
//! 2i + 1, which stand for x^(n/2) - w_i and x^(n/2) + w_i. The leaves are the points of evaluation.

use super::field::fold;
use super::{Field, Residue};
use crate::control::{Context, Result};

/// Nodes up to this length fit the first cache, and are done level by level.
const CACHED: usize = 1 << 10;

/// The roots of unity for transforms over one field.
pub struct Transform {
    field: Field,
    /// w_i is the root of order 2^32 to the power of i with its 31 bits reversed.
    roots: Vec<Residue>,
}

impl Transform {
    /// Prepares for up to `points` points.
    pub fn new(context: &Context, field: Field, points: usize) -> Result<Transform> {
        let len = points.next_power_of_two().div_ceil(2);
        // The table, and the few operands that go with it.
        context.reserve(64 * len as u64)?;
        context.spend(2 * len)?;
        let mut roots = Vec::with_capacity(len);
        roots.push(field.one());
        let mut of_order = [field.root; 33];
        for k in (0..32).rev() {
            of_order[k] = field.mul(of_order[k + 1], of_order[k + 1]);
        }
        for &step in &of_order[2..2 + len.ilog2() as usize] {
            let known = roots.len();
            roots.extend_from_within(..);
            roots[known..].iter_mut().for_each(|w| *w = field.mul(*w, step));
        }
        Ok(Transform { field, roots })
    }

    /// The values of `f` under `node`, whose length `len` is a power of two. Only node 0 takes a longer `f`.
    pub fn evaluate(
        &self,
        context: &Context,
        f: &[Residue],
        len: usize,
        node: usize,
    ) -> Result<Vec<Residue>> {
        let mut values = wrap(self.field, f, len);
        self.descend(context, &mut values, node)?;
        let p = self.field.p;
        values.iter_mut().for_each(|x| x.0 = fold(fold(x.0, 2 * p), p));
        Ok(values)
    }

    /// Turns all the values under `node` into the coefficients of their interpolant.
    pub fn restore(&self, context: &Context, values: &mut [Residue], node: usize) -> Result<()> {
        self.ascend(context, values, node)?;
        // The length divides p - 1, which gives its inverse.
        let field = self.field;
        let scale = field.residue(field.p - ((field.p - 1) >> values.len().ilog2()));
        values.iter_mut().for_each(|x| *x = field.mul(*x, scale));
        Ok(())
    }

    /// The polynomial with as many coefficients as `values` that takes them at the first points, trimmed.
    pub fn interpolate(&self, context: &Context, mut values: Vec<Residue>) -> Result<Vec<Residue>> {
        self.restore_prefix(context, &mut values, 0)?;
        super::trim(&mut values);
        Ok(values)
    }

    /// [`restore`](Self::restore) for any number of values, from the point `start`, which begins a node
    /// that holds them all. The recursion is as deep as their number has bits.
    ///
    /// Write the interpolant as u + (x^h - w) v. The node's left child, where x^h = w, gives u. On the right
    /// child x^h = -w, so v takes the values (value - u) / -2w.
    fn restore_prefix(&self, context: &Context, values: &mut [Residue], start: usize) -> Result<()> {
        let (field, half) = (self.field, values.len().next_power_of_two() / 2);
        if values.len().is_power_of_two() {
            return self.restore(context, values, start / values.len());
        }
        let (node, (u, v)) = (start / (2 * half), values.split_at_mut(half));
        self.restore(context, u, 2 * node)?;
        let scale = field.mul(self.negated_inverse(node), field.residue(field.p.div_ceil(2)));
        for (value, known) in v.iter_mut().zip(self.evaluate(context, u, half, 2 * node + 1)?) {
            *value = field.mul(field.sub(*value, known), scale);
        }
        self.restore_prefix(context, v, start + half)?;
        u.iter_mut().zip(v).for_each(|(u, v)| *u = field.sub(*u, field.mul(*v, self.roots[node])));
        Ok(())
    }

    /// -1 / w_i. Within each range from 2^k to 2^(k+1), mirrored roots have the product -1.
    #[inline]
    fn negated_inverse(&self, node: usize) -> Residue {
        match node.checked_ilog2() {
            Some(k) => self.roots[node ^ ((1 << k) - 1)],
            None => self.field.neg(self.field.one()),
        }
    }

    /// Words stay below 4p, which fits. The recursion is 22 levels deep at most.
    fn descend(&self, context: &Context, words: &mut [Residue], node: usize) -> Result<()> {
        let (field, len, twice) = (self.field, words.len(), 2 * self.field.p);
        let butterfly = |x: &mut Residue, y: &mut Residue, w: Residue| {
            let (low, high) = (fold(x.0, twice), field.shrink_lazily(y.wide(w)));
            (x.0, y.0) = (low + high, low + twice - high);
        };
        if len > CACHED {
            context.spend(len)?;
            level(words, len / 2, node, |i| self.roots[i], butterfly);
            let (left, right) = words.split_at_mut(len / 2);
            self.descend(context, left, 2 * node)?;
            return self.descend(context, right, 2 * node + 1);
        }
        for depth in 0..len.ilog2() {
            level(words, len >> (depth + 1), node << depth, |i| self.roots[i], butterfly);
        }
        context.spend(5 * len)
    }

    /// Undoes `descend` but for a factor of the length. Words stay below 2p.
    fn ascend(&self, context: &Context, words: &mut [Residue], node: usize) -> Result<()> {
        let (field, len, twice) = (self.field, words.len(), 2 * self.field.p);
        let butterfly = |x: &mut Residue, y: &mut Residue, w: Residue| {
            (x.0, y.0) = (fold(x.0 + y.0, twice), field.shrink_lazily(Residue(y.0 + twice - x.0).wide(w)));
        };
        if len > CACHED {
            let (left, right) = words.split_at_mut(len / 2);
            self.ascend(context, left, 2 * node)?;
            self.ascend(context, right, 2 * node + 1)?;
            level(words, len / 2, node, |i| self.negated_inverse(i), butterfly);
            return context.spend(len);
        }
        for depth in (0..len.ilog2()).rev() {
            level(words, len >> (depth + 1), node << depth, |i| self.negated_inverse(i), butterfly);
        }
        context.spend(5 * len)
    }
}

/// Applies `butterfly` across the nodes from `first` on, each of length 2 `half`.
#[inline]
fn level(
    words: &mut [Residue],
    half: usize,
    first: usize,
    root: impl Fn(usize) -> Residue,
    butterfly: impl Fn(&mut Residue, &mut Residue, Residue),
) {
    if half == 1 {
        let pairs = words.as_chunks_mut().0.iter_mut();
        return pairs.zip(first..).for_each(|([x, y], node)| butterfly(x, y, root(node)));
    }
    for (block, node) in words.chunks_exact_mut(2 * half).zip(first..) {
        let ((left, right), w) = (block.split_at_mut(half), root(node));
        for (x, y) in left.iter_mut().zip(right) {
            // This keeps the loop scalar. Vectors have no wide product, and moving to and from them is slow.
            std::hint::black_box(());
            butterfly(x, y, w);
        }
    }
}

/// `f` modulo x^`len` - 1, padded to `len` coefficients.
pub(super) fn wrap(field: Field, f: &[Residue], len: usize) -> Vec<Residue> {
    let (low, high) = f.split_at(len.min(f.len()));
    let mut wrapped = Vec::with_capacity(len);
    wrapped.extend_from_slice(low);
    wrapped.resize(len, Residue::ZERO);
    for block in high.chunks(len) {
        wrapped.iter_mut().zip(block).for_each(|(x, &y)| *x = field.add(*x, y));
    }
    wrapped
}
