//! The coefficients of f g' / g for each local factor g of f.
//!
//! That expression turns products into sums, and for a true factor it has short integer coefficients. So
//! the local factors that make up a true one solve a knapsack problem in each coefficient, or column
//! (Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global fields").

use super::super::basic::{bits, log2_up, reserve_integers};
use super::hensel::Lifting;
use super::rings::Modulus;
use crate::control::{Context, Result};
use rug::Integer;

/// A column is used only if the modulus is this many bits longer than its bound.
pub const SPARE_BITS: usize = 16;

/// One coefficient for each local factor, from 0 up to the modulus.
pub struct Column {
    pub values: Vec<Integer>,
    /// The values of a true factor's local factors add up to a number below 2 to this power in magnitude.
    pub bound: usize,
}

/// The bound of each column j, from 0 to the degree n less 2. The constant term of `f` is not zero.
///
/// For a true factor g, f g' / g is the sum of f / (x - z) over its roots z. The coefficient of x^j in that
/// is the sum of a_i z^(i-j-1) over i > j, and also minus that sum over i <= j. Take a line through
/// (j + 1, h) with the slope -t that lies above every point (i, log |a_i|). If |z| <= 2^t, each term of the
/// first sum is at most 2^h, and otherwise each term of the second is. The least such h is the height of
/// the points' upper hull. There are at most n roots, and n terms for each.
pub fn bounds(f: &[Integer]) -> Vec<usize> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (c, x) in f.iter().zip(0..).filter(|(c, _)| **c != 0) {
        let y = bits(c) as i64;
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let heights = hull.iter().zip(&hull[1..]).flat_map(|(&(x0, y0), &(x1, y1))| {
        (x0 + 1..=x1).map(move |x| ((y0 * (x1 - x) + y1 * (x - x0)) as usize).div_ceil((x1 - x0) as usize))
    });
    heights.take(f.len() - 2).map(|height| height + 2 * log2_up(f.len() - 1)).collect()
}

/// The quotients f g' / g as power series, from the constant term up or from the leading term down.
struct Series {
    f: Vec<Integer>,
    factors: Vec<Quotient>,
}

struct Quotient {
    /// The coefficients of g after its first, and those of g', both over that first one.
    tail: Vec<Integer>,
    slope: Vec<Integer>,
    terms: Vec<Integer>,
}

impl Series {
    fn new(context: &Context, lifting: &Lifting, descends: bool) -> Result<Series> {
        let ring = &lifting.modulus;
        let oriented = |mut f: Vec<Integer>| {
            if descends {
                f.reverse();
            }
            f
        };
        let quotient = |g: &Vec<Integer>| {
            let inverse = if descends { 1.into() } else { ring.invert(context, &g[0], lifting.p)? };
            let g = ring.product(context, g, &[inverse], g.len())?;
            let slope = g.iter().zip(0u32..).skip(1).map(|(c, k)| Integer::from(c * k)).collect();
            Ok(Quotient { tail: oriented(g).split_off(1), slope: oriented(slope), terms: Vec::new() })
        };
        let factors = lifting.factors().iter().map(quotient).collect::<Result<_>>()?;
        Ok(Series { f: oriented(ring.image(context, lifting.f)?), factors })
    }

    fn next(&mut self, context: &Context, ring: &Modulus) -> Result<Vec<Integer>> {
        let k = self.factors[0].terms.len();
        reserve_integers(context, (k + 2) * self.factors.len(), 2 * bits(&ring.0))?;
        let term = |Quotient { tail, slope, terms }: &mut Quotient| {
            let mut term = Integer::new();
            ring.accumulate(context, &mut term, [slope, &self.f], k, false)?;
            ring.accumulate(context, &mut term, [tail, terms], k.saturating_sub(1), true)?;
            ring.reduce(context, &mut term)?;
            terms.push(term.clone());
            Ok(term)
        };
        self.factors.iter_mut().map(term).collect()
    }
}

/// The columns that have bits to spare. Bounds are least at the two ends, so they are taken from there.
pub struct Columns<'a> {
    lifting: &'a Lifting<'a>,
    /// Those of the columns that are left.
    bounds: &'a [usize],
    /// The ascending and the descending series, once they are needed.
    ends: [Option<Series>; 2],
}

impl<'a> Columns<'a> {
    pub fn new(lifting: &'a Lifting<'a>, bounds: &'a [usize]) -> Columns<'a> {
        Columns { lifting, bounds, ends: [None, None] }
    }

    pub fn next(&mut self, context: &Context) -> Result<Option<Column>> {
        let (Some(&low), Some(&high)) = (self.bounds.first(), self.bounds.last()) else { return Ok(None) };
        let (ring, bound, descends) = (&self.lifting.modulus, low.min(high), high <= low);
        if bound + SPARE_BITS > bits(&ring.0) {
            return Ok(None);
        }
        self.bounds = if descends { &self.bounds[..self.bounds.len() - 1] } else { &self.bounds[1..] };
        let series = match &mut self.ends[usize::from(descends)] {
            Some(series) => series,
            unknown => {
                let series = unknown.insert(Series::new(context, self.lifting, descends)?);
                if descends {
                    // The leading coefficient tells only the degree.
                    series.next(context, ring)?;
                }
                series
            }
        };
        Ok(Some(Column { values: series.next(context, ring)?, bound }))
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::derivative;
    use super::super::super::testing::{Random, naive_product, poly};
    use super::*;

    #[test]
    fn the_bounds_hold_for_every_factor() {
        let mut random = Random(31);
        for round in 0..2000 {
            let [mut g, mut h] = [0, 1].map(|k| random.varied(12, [2, 90, 9][(round + k) % 3]));
            if round % 5 == 0 {
                g = (0..round % 40).fold(poly(&[1]), |g, _| naive_product(&g, &poly(&[1, 1])));
            }
            g.push(1.into());
            [&mut g, &mut h].into_iter().for_each(|f| f[0] |= 1);
            let (f, column) = (naive_product(&g, &h), naive_product(&derivative(&g), &h));
            assert_eq!(bounds(&f).len(), f.len() - 2);
            assert!(column.iter().zip(bounds(&f)).all(|(c, bound)| bits(c) <= bound));
        }
    }
}
