//! The resultant of tiny polynomials, which most calls have, with one word for a monomial and no allocation.
//!
//! Expansion by minors does not divide, so the coefficients may wrap around: only the result has to fit.

use super::minors::{self, Entries, Ring};
use crate::algebra::basic::log2_up;
use crate::algebra::sparse::{Coefficient, MPoly, zero_row};
use crate::control::Result;
use smallvec::SmallVec;

/// The highest degree, and the most terms of both polynomials together.
const MAX_DEGREE: u32 = 6;
const MAX_TERMS: usize = 40;
/// The most products of terms in one sum. They are sorted, which loses to an array or a hash table beyond this.
const MAX_PRODUCTS: usize = 96;

/// Polynomials as ranges of one list of terms, each in descending order.
struct Arena {
    terms: SmallVec<[(u64, i128); 64]>,
    /// Whether a sum was too long, so that everything since is meaningless.
    is_outgrown: bool,
}

#[derive(Clone, Copy)]
struct Range(u32, u32);

impl Ring for Arena {
    type Element = Range;

    #[inline]
    fn sum(&mut self, products: &[(&Range, &Range, bool)]) -> Result<Option<Range>> {
        let count: usize = products.iter().map(|(a, b, _)| ((a.1 - a.0) * (b.1 - b.0)) as usize).sum();
        self.is_outgrown |= count > MAX_PRODUCTS;
        if self.is_outgrown || count == 0 {
            return Ok(None);
        }
        let start = self.terms.len();
        crate::arith::scratch::extend(&mut self.terms, count, (0, 0));
        let (known, fresh) = self.terms.split_at_mut(start);
        let mut places = fresh.iter_mut();
        for &(a, b, negated) in products {
            for &(key, c) in &known[a.0 as usize..a.1 as usize] {
                let c = if negated { c.wrapping_neg() } else { c };
                let others = known[b.0 as usize..b.1 as usize].iter();
                others
                    .zip(&mut places)
                    .for_each(|(&(other, d), place)| *place = (key.wrapping_add(other), c.wrapping_mul(d)));
            }
        }
        fresh.sort_unstable_by_key(|term| !term.0);
        let (mut len, mut sum) = (0, 0i128);
        for k in 0..count {
            sum = sum.wrapping_add(fresh[k].1);
            if fresh.get(k + 1).is_none_or(|next| next.0 != fresh[k].0) {
                fresh[len] = (fresh[k].0, sum);
                (len, sum) = (len + usize::from(sum != 0), 0);
            }
        }
        self.terms.truncate(start + len);
        Ok((len > 0).then_some(Range(start as u32, (start + len) as u32)))
    }

    /// The list starts with it.
    fn one(&mut self) -> Range {
        Range(0, 1)
    }
}

impl Arena {
    /// The coefficients of `f` in `variable`. The exponent of variable v is shifted by `shifts[v]`.
    #[inline]
    fn split(&mut self, f: &MPoly, variable: usize, shifts: &[u32], entries: &mut Entries<Range>) {
        for power in 0..=f.degrees()[variable] {
            let start = self.terms.len();
            for (c, row) in f.iter().filter(|(_, row)| row[variable] == power) {
                let key = row.iter().zip(shifts).fold(0, |key, (&e, &shift)| key + (u64::from(e) << shift));
                if let Coefficient::Small(c) = c {
                    self.terms.push((key - (u64::from(power) << shifts[variable]), (*c).into()));
                }
            }
            entries.push((self.terms.len() > start).then_some(Range(start as u32, self.terms.len() as u32)));
        }
    }
}

/// The resultant for degrees m >= n >= 1, negated if `negate`, or `None` if the polynomials are not tiny.
#[inline]
pub fn resultant(f: &MPoly, g: &MPoly, variable: usize, negate: bool) -> Result<Option<MPoly>> {
    let (m, n) = (f.degrees()[variable], g.degrees()[variable]);
    // No coefficient exceeds the product of the rows' sums of magnitudes.
    let row_bits = |f: &MPoly| f.bits() + log2_up(f.len());
    if m > MAX_DEGREE
        || f.len() + g.len() > MAX_TERMS
        || f.bits().max(g.bits()) > 63
        || n as usize * row_bits(f) + m as usize * row_bits(g) > 127
    {
        return Ok(None);
    }
    let (mut shifts, mut widths, mut used) = (zero_row(f.variables()), zero_row(f.variables()), 0);
    for v in (0..f.variables()).filter(|&v| v != variable) {
        let degree = u64::from(n) * u64::from(f.degrees()[v]) + u64::from(m) * u64::from(g.degrees()[v]);
        (shifts[v], widths[v]) = (used, u64::BITS - degree.leading_zeros());
        used += widths[v];
        if used > 62 || widths[v] > 32 {
            return Ok(None);
        }
    }
    let mut arena = Arena { terms: SmallVec::new(), is_outgrown: false };
    arena.terms.push((0, 1));
    let (mut f_entries, mut g_entries) = (Entries::new(), Entries::new());
    arena.split(f, variable, &shifts, &mut f_entries);
    arena.split(g, variable, &shifts, &mut g_entries);
    let Range(start, end) =
        minors::expand(&mut arena, &f_entries, &g_entries, |_, _| Ok(()))?.unwrap_or(Range(0, 0));
    if arena.is_outgrown {
        return Ok(None);
    }
    let mut result = MPoly::with_capacity(f.variables(), (end - start) as usize);
    for &(key, c) in &arena.terms[start as usize..end as usize] {
        let row = shifts.iter().zip(&widths).map(|(shift, width)| (key >> shift & ((1 << width) - 1)) as u32);
        result.push(Coefficient::from(if negate { -c } else { c }), row);
    }
    Ok(Some(result))
}
