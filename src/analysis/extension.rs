//! Root and separation bounds over Q(alpha): Lemma 12 of Strzebonski and Tsigaridas, with constants.
//!
//! Let alpha be a root of A, of degree m, and `B = sum b_i(alpha) y^i` have degree n in y and at most e
//! in alpha. At a complex embedding the Mahler measure of B is at most `S max(1, |alpha|)^e`, where S is
//! the 2-norm of the lengths of the b_i; at any other place of Q(alpha) the same holds without S. So the
//! measures of a monic factor G of B, which are all at least 1, have a product over the places of at most
//! `2^h = S^m M(A)^e`. That bounds the roots, and the reversed polynomial bounds their inverses.
//!
//! For the square-free part G, the discriminant is at most `M(G)^(2n-2)` at each place, times `n^n` at
//! the complex ones. The product formula turns this into a lower bound at alpha itself, and the
//! Davenport-Mahler bound on k distances becomes `2^-((n-1) h) n^-(mn/2) (n / sqrt 3)^-k`.

use super::bounds::measure;
use super::log2::{Log, Log2};
use super::sizes::{euclidean_norm, length};
use super::{analyse, checked};
use crate::algebra;
use crate::control::{Error, Options, Result, limits};
use rug::Integer;

/// Bounds on the complex roots of a polynomial over Q(alpha).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ExtensionBounds {
    /// Encloses the absolute value of every root other than 0.
    pub roots: Log2,
    /// A lower bound on log2 of the distance between distinct roots; infinite below degree 2.
    pub separation: f64,
    /// A lower bound on the sum, over the distinct roots, of log2 of the distance to the nearest other.
    pub total_separation: f64,
}

/// Bounds for the polynomial in which `rows[i][j]` multiplies `y^i alpha^j`. They hold for every root alpha
/// of `defining` at which it is not zero, whether or not either polynomial is square-free.
pub fn extension_bounds(
    defining: &[Integer],
    rows: &[impl AsRef<[Integer]>],
    options: &Options,
) -> Result<ExtensionBounds> {
    if algebra::trim(defining).len() < 2 {
        return Err(Error::InvalidArgument("the defining polynomial is constant".into()));
    }
    limits::check_len(rows.len())?;
    analyse(defining, options, |context, defining| {
        context.make_room((rows.len() * size_of::<Integer>()) as u64)?;
        let (mut lengths, mut e) = (Vec::with_capacity(rows.len()), 0);
        for row in rows.iter().map(AsRef::as_ref) {
            context.spend(40)?;
            lengths.push(length(context, row)?);
            e = e.max(algebra::trim(row).len().saturating_sub(1));
        }
        let lengths = checked(context, &lengths)?;
        let (m, n) = ((defining.len() - 1) as f64, lengths.len() - 1);
        let h = euclidean_norm(context, lengths)?.times(m) + measure(context, defining)?.times(e as f64);
        let roots = Log2 { lo: -h.hi, hi: h.hi };
        if n < 2 {
            return Ok(ExtensionBounds { roots, separation: f64::INFINITY, total_separation: f64::INFINITY });
        }
        let (log_n, n) = (Log::of_count(n), n as f64);
        let (whole, each) = (h.times(n - 1.0) + log_n.times(m * n / 2.0), log_n - Log::of_count(3).over(2.0));
        // The theorem takes pairs in which no root is the larger one twice. A root has one nearest
        // neighbour and is that of six at most, so seven sets of pairs hold them all.
        let total = whole.times(7.0) + each.times(n);
        Ok(ExtensionBounds { roots, separation: -(whole + each).hi, total_separation: -total.hi })
    })
}
