//! Expansion by minors of Bézout's matrix, which needs no division and so builds nothing larger than its result.
//!
//! For degrees m >= n, let F_k and G_k be the k leading coefficients of f and g, as polynomials. The row B_k =
//! G_k f - F_k y^(m-n) g has a degree below m. In Sylvester's matrix for j = n - r, put B_k for y^(k-1) f. That
//! multiplies the determinant by lead(g)^r, and leaves the r highest rows of g alone in their columns, where they
//! give the same factor. So principal coefficient j is (-1)^r times the minor with the rows B_r, ..., B_1,
//! y^(m-n-1) g, ..., g and the columns from y^(m-1) down to y^j.

use crate::algebra::sparse::{self, MPoly, Product};
use crate::control::{Context, Result};
use smallvec::SmallVec;

/// The highest degree. There are 2^m minors.
pub const MAX_DEGREE: usize = 12;

/// The coefficients of a polynomial in y, with `None` for zero.
pub type Entries<E> = SmallVec<[Option<E>; 8]>;

/// The coefficients' arithmetic.
pub trait Ring {
    type Element;

    /// The sum of products, each negated if its flag says so, or `None` for zero.
    fn sum(&mut self, products: &[(&Self::Element, &Self::Element, bool)]) -> Result<Option<Self::Element>>;

    fn one(&mut self) -> Self::Element;
}

/// The ring of polynomials like a given one.
pub struct Polynomials<'a>(pub &'a Context<'a>, pub &'a MPoly);

impl Ring for Polynomials<'_> {
    type Element = MPoly;

    fn sum(&mut self, products: &[(&MPoly, &MPoly, bool)]) -> Result<Option<MPoly>> {
        let products: SmallVec<[_; 8]> =
            products.iter().map(|&(a, b, negated)| Product { a, b, negated }).collect();
        Ok(Some(sparse::sum_of_products(self.0, self.1.variables(), &products)?)
            .filter(|sum| !sum.is_empty()))
    }

    fn one(&mut self) -> MPoly {
        self.1.constant_like(sparse::Coefficient::ONE)
    }
}

/// Shows `found` each j from n - 1 down to 0 with its principal coefficient, and gives the last. The degrees are
/// m >= n >= 1.
#[inline]
pub fn expand<R: Ring>(
    ring: &mut R,
    f: &[Option<R::Element>],
    g: &[Option<R::Element>],
    mut found: impl FnMut(usize, Option<&R::Element>) -> Result<()>,
) -> Result<Option<R::Element>> {
    let (m, n, one) = (f.len() - 1, g.len() - 1, ring.one());
    // The minor of the rows so far, for each set of as many columns.
    let mut minors: SmallVec<[Option<R::Element>; 16]> = (0..1 << m).map(|_| None).collect();
    let mut bezout: Entries<R::Element> = (0..m).map(|_| None).collect();
    minors[0] = Some(ring.one());
    for count in 1..=m {
        let k = count.saturating_sub(m - n);
        if k > 0 {
            // B_k = y B_(k-1) + g_(n-k+1) f - f_(m-k+1) y^(m-n) g. The row holds -B_k, which gives the sign.
            for c in (0..m).rev() {
                let shifted = c.checked_sub(m - n).and_then(|c| g[c].as_ref());
                let below = c.checked_sub(1).and_then(|c| bezout[c].as_ref());
                let (f_pair, g_pair) =
                    (g[n + 1 - k].as_ref().zip(f[c].as_ref()), f[m + 1 - k].as_ref().zip(shifted));
                let mut products = SmallVec::<[_; 3]>::new();
                products.extend(below.map(|entry| (entry, &one, false)));
                if c != m + 1 - k {
                    products.extend(f_pair.map(|(a, b)| (a, b, true)));
                    products.extend(g_pair.map(|(a, b)| (a, b, false)));
                }
                let entry = ring.sum(&products)?;
                drop(products);
                bezout[c] = entry;
            }
        }
        let entry =
            |c: usize| if k > 0 { bezout[c].as_ref() } else { g.get(c.checked_sub(count - 1)?)?.as_ref() };
        for set in sets(m, count) {
            let mut products = SmallVec::<[_; 8]>::new();
            for (c, place) in (0..m).rev().filter(|c| set >> c & 1 == 1).zip(0..) {
                products
                    .extend(entry(c).zip(minors[set ^ 1 << c].as_ref()).map(|(a, b)| (a, b, place % 2 == 1)));
            }
            let minor = if products.is_empty() { None } else { ring.sum(&products)? };
            drop(products);
            minors[set] = minor;
        }
        if std::mem::needs_drop::<R::Element>() {
            sets(m, count - 1).for_each(|set| minors[set] = None);
        }
        if k > 0 {
            found(n - k, minors[(1 << m) - (1 << (n - k))].as_ref())?;
        }
    }
    Ok(minors.pop().flatten())
}

/// The sets of `count` of `len` columns, as bits, by Gosper's step to the next number with as many ones.
#[inline]
fn sets(len: usize, count: usize) -> impl Iterator<Item = usize> {
    let next = |&set: &usize| {
        let carried = set + (set & set.wrapping_neg());
        (set > 0).then(|| carried | (set ^ carried) >> (set.trailing_zeros() + 2))
    };
    std::iter::successors(Some((1 << count) - 1), next).take_while(move |set| set >> len == 0)
}
