//! The choice of a direction, and the power of y that it gives each term.

use crate::algebra::sparse::MPoly;
use crate::arith::random::Random;
use crate::control::{Context, Error, Result, limits};
use smallvec::SmallVec;

/// The random directions that are tried before the weights may double.
const TRIES: usize = 3;

pub type Weights = SmallVec<[i64; 8]>;

/// The coefficients of the images of all the polynomials, one after the other, are called slots.
pub struct Layout {
    /// The slot of each term of each polynomial.
    pub slots: SmallVec<[u32; 32]>,
    /// The slots of each polynomial, which are one more than its span.
    pub lens: SmallVec<[usize; 2]>,
    /// The lowest power of y in each polynomial.
    pub bottoms: SmallVec<[i64; 2]>,
}

impl Layout {
    /// The layout in which a term has y to the power `height(exponents)`. Its spans must be within the limit.
    #[inline]
    pub fn new(context: &Context, polys: &[&MPoly], height: impl Fn(&[u32]) -> i64) -> Result<Layout> {
        let terms = polys.iter().map(|f| f.len()).sum();
        context.reserve(4 * terms as u64)?;
        let mut layout =
            Layout { slots: SmallVec::with_capacity(terms), lens: SmallVec::new(), bottoms: SmallVec::new() };
        for f in polys {
            let (start, mut low, mut high) = (layout.slots.len(), i64::MAX, i64::MIN);
            context.spend(f.len() * (2 + f.variables()))?;
            // The heights wrap, and their differences do not.
            layout.slots.extend(f.rows().map(&height).map(|height| {
                (low, high) = (low.min(height), high.max(height));
                height as u32
            }));
            limits::check_len((high - low) as usize + 1)?;
            let shift = (layout.len() as u32).wrapping_sub(low as u32);
            layout.slots[start..].iter_mut().for_each(|slot| *slot = slot.wrapping_add(shift));
            layout.lens.push((high - low) as usize + 1);
            layout.bottoms.push(low);
        }
        Ok(layout)
    }

    /// The number of slots.
    pub fn len(&self) -> usize {
        self.lens.iter().sum()
    }

    /// The slots of one polynomial.
    pub fn range(&self, poly: usize) -> std::ops::Range<usize> {
        let start = self.lens[..poly].iter().sum();
        start..start + self.lens[poly]
    }

    /// The polynomial and the term that is alone at its highest power, or else at its lowest, and which it is.
    fn lone_term(&self, polys: &[&MPoly], at_top: bool) -> Option<(usize, usize)> {
        let mut slots = &self.slots[..];
        polys.iter().enumerate().find_map(|(poly, f)| {
            let (own, range) = (slots.split_off(..f.len())?, self.range(poly));
            let end = if at_top { range.end - 1 } else { range.start } as u32;
            let term = own.iter().position(|&slot| slot == end)?;
            (!own[term + 1..].contains(&end)).then_some((poly, term))
        })
    }

    /// Changes to the opposite direction.
    fn reverse(&mut self, polys: &[&MPoly]) {
        let mut start = 0;
        for (poly, f) in polys.iter().enumerate() {
            let range = self.range(poly);
            let mirror = (range.start + range.end - 1) as u32;
            self.slots[start..start + f.len()].iter_mut().for_each(|slot| *slot = mirror - *slot);
            (self.bottoms[poly], start) = (1 - self.bottoms[poly] - range.len() as i64, start + f.len());
        }
    }
}

/// Weights that leave one term of one polynomial alone at the top.
pub struct Direction {
    pub weights: Weights,
    /// A variable of weight 1 or -1. It need not be interpolated, since the power of y tells its exponent.
    pub pivot: usize,
    /// The polynomial with the lone term, and that term.
    pub anchor: (usize, usize),
    pub layout: Layout,
}

/// The power of y that a term has.
#[inline]
pub fn height(weights: &[i64], row: &[u32]) -> i64 {
    weights.iter().zip(row).map(|(w, &e)| w * i64::from(e)).sum()
}

/// The highest degree of each variable.
pub fn degrees(polys: &[&MPoly]) -> crate::algebra::sparse::Row {
    (0..polys[0].variables()).map(|v| polys.iter().map(|f| f.degrees()[v]).fold(0, u32::max)).collect()
}

impl Direction {
    /// A direction with small weights, on variables of degree up to `reach` if that can be. The pivot has as high
    /// a degree as it can, but along a single variable at least `least`.
    pub fn plain(context: &Context, polys: &[&MPoly], least: u32, reach: u32) -> Result<Direction> {
        let degrees = degrees(polys);
        let (mut reach, mut seen, mut random) = (reach, least.saturating_sub(1), Random::new(6));
        loop {
            let mut fresh: SmallVec<[usize; 8]> =
                (0..degrees.len()).filter(|&v| seen < degrees[v] && degrees[v] <= reach).collect();
            fresh.sort_unstable_by_key(|&v| !degrees[v]);
            for &pivot in &fresh {
                let weights = (0..degrees.len()).map(|v| i64::from(v == pivot)).collect();
                let layout = Layout::new(context, polys, |row| row[pivot].into())?;
                if let Some(direction) = Direction::anchored(polys, weights, pivot, layout) {
                    return Ok(direction);
                }
            }
            for round in usize::from(fresh.is_empty())..=TRIES {
                let weight = |degree: u32| match round {
                    0 => 1,
                    _ => random_weight(
                        &mut random,
                        u64::from(reach) / (u64::from(degree) * degrees.len() as u64) + round as u64 - 1,
                    ),
                };
                if let Some(direction) = Direction::weighted(context, polys, &degrees, reach, weight)? {
                    return Ok(direction);
                }
            }
            if reach as usize >= limits::MAX_DEGREE {
                return Err(Error::Limit(format!(
                    "the polynomials have no image in one variable within the degree limit of {}",
                    limits::MAX_DEGREE
                )));
            }
            (seen, reach) = (seen.max(reach), 2 * reach);
        }
    }

    /// A direction with random weights that spread the terms over about `span` powers of y, if one is found soon.
    pub fn spread(context: &Context, polys: &[&MPoly], span: u32) -> Result<Option<Direction>> {
        let (degrees, mut random) = (degrees(polys), Random::new(7));
        let occurring = degrees.iter().filter(|&&degree| degree > 0).count() as u64;
        for _ in 0..TRIES {
            let weight = |degree: u32| {
                random_weight(&mut random, 3 * u64::from(span) / (u64::from(degree) * occurring))
            };
            if let Some(direction) = Direction::weighted(context, polys, &degrees, span, weight)? {
                return Ok(Some(direction));
            }
        }
        Ok(None)
    }

    /// Tries weights on the variables of degree up to `reach`. The one of the highest degree is the pivot.
    fn weighted(
        context: &Context,
        polys: &[&MPoly],
        degrees: &[u32],
        reach: u32,
        mut weight: impl FnMut(u32) -> i64,
    ) -> Result<Option<Direction>> {
        let is_active = |v: &usize| (1..=reach).contains(&degrees[*v]);
        let Some(pivot) = (0..degrees.len()).filter(is_active).max_by_key(|&v| degrees[v]) else {
            return Ok(None);
        };
        let weights: Weights = (0..degrees.len())
            .map(|v| {
                if v == pivot {
                    1
                } else if is_active(&v) {
                    weight(degrees[v])
                } else {
                    0
                }
            })
            .collect();
        let layout = Layout::new(context, polys, |row| height(&weights, row))?;
        Ok(Direction::anchored(polys, weights, pivot, layout))
    }

    /// These weights or their opposites, if either leaves a term alone. A term in the pivot alone is preferred, and
    /// then the one of lower degree: the exponents of a monic image are known best then.
    #[inline]
    fn anchored(
        polys: &[&MPoly],
        mut weights: Weights,
        pivot: usize,
        mut layout: Layout,
    ) -> Option<Direction> {
        let others = |&(_, (poly, term)): &(bool, (usize, usize))| {
            let row = polys[poly].row(term);
            row.iter().map(|&e| u64::from(e)).sum::<u64>() - u64::from(row[pivot])
        };
        let ends =
            [true, false].into_iter().filter_map(|at_top| Some((at_top, layout.lone_term(polys, at_top)?)));
        let (at_top, anchor) = ends.min_by_key(others)?;
        if !at_top {
            weights.iter_mut().for_each(|w| *w = -*w);
            layout.reverse(polys);
        }
        Some(Direction { weights, pivot, anchor, layout })
    }

    /// The exponents of the anchor's lone term.
    pub fn top<'a>(&self, polys: &[&'a MPoly]) -> &'a [u32] {
        polys[self.anchor.0].row(self.anchor.1)
    }
}

/// A weight of either sign whose magnitude is from 1 to `most`.
fn random_weight(random: &mut Random, most: u64) -> i64 {
    let magnitude = 1 + random.below(most) as i64;
    if random.word() & 1 == 0 { magnitude } else { -magnitude }
}
