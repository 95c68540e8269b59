//! Two coprime polynomials, and the roots that they share above a root of their resultant.
//!
//! Algebra counts the shared real roots. Intervals then tell which roots they are.

use super::bounds::{Range, WHOLE_LINE};
use super::curve::{Curve, has_more};
use super::located::Located;
use super::search::{self, FIRST_BITS};
use crate::algebra::{self, projection};
use crate::algebraic::{Abscissa, Family, Memo, lifting};
use crate::control::{Context, Precision, Result};
use crate::real::{self, Roots};
use std::sync::Arc;

pub struct Pair {
    pub curves: [Arc<Curve>; 2],
    /// By their index. All the fibres share them.
    subresultants: Memo<usize, Arc<Family>>,
}

/// What is known of the gcd in a fibre.
#[derive(Clone, Copy)]
pub struct Shared {
    /// Its degree, if neither leading coefficient vanishes.
    pub degree: Option<usize>,
    /// The number of its distinct real roots.
    pub real: usize,
    /// Whether it is known to have one distinct complex root, while neither leading coefficient vanishes.
    pub is_single: bool,
}

impl Pair {
    pub fn new(curves: [Arc<Curve>; 2]) -> Pair {
        Pair { curves, subresultants: Memo::default() }
    }

    /// The real roots of the resultant in y, with their multiplicities.
    pub fn abscissae(&self, context: &Context, range: &Range) -> Result<Vec<(Abscissa, usize)>> {
        let [f, g] = &self.curves;
        search::abscissae(context, &projection::resultant(context, &f.f, &g.f, 1)?, 0, range)
    }

    fn keeps_degrees(&self, context: &Context, x: &Abscissa) -> Result<bool> {
        Ok(self.curves[0].lead_sign(context, x)?.is_some() && self.curves[1].lead_sign(context, x)?.is_some())
    }

    /// The real roots of the gcd, by Euclid's algorithm at x.
    fn common_roots(&self, context: &Context, x: &Abscissa) -> Result<Roots> {
        let [f, g] = &self.curves;
        search::within(context, WHOLE_LINE, true, |context| {
            lifting::isolate_common_at(context, [&f.f, &g.f], &[&x.x])
        })
    }

    /// The gcd above `x`, which is a root of the resultant of multiplicity `order`.
    ///
    /// Where the degrees are kept, the gcd is the first subresultant whose principal coefficient does not vanish, and
    /// its degree is at most `order`. A gcd of degree 1 has real coefficients, and so one real root.
    pub fn shared(&self, context: &Context, x: &Abscissa, order: usize) -> Result<Shared> {
        const LINEAR: Shared = Shared { degree: Some(1), real: 1, is_single: true };
        let [f, g] = &self.curves;
        if !self.keeps_degrees(context, x)? {
            return Ok(Shared { degree: None, real: self.common_roots(context, x)?.len(), is_single: false });
        } else if order == 1 || f.degree().min(g.degree()) == 1 {
            return Ok(LINEAR);
        }
        let of = |degree: usize, roots: Roots| {
            let is_single = roots.len() == 1 && roots.root(0)?.multiplicity as usize == degree;
            Ok(Shared { degree: Some(degree), real: roots.len(), is_single })
        };
        if x.degree() == 1
            && let (Some(f), Some(g)) = (x.integers(context, &f.family)?, x.integers(context, &g.family)?)
        {
            let gcd = algebra::gcd(context, &f, &g)?;
            return of(
                gcd.len() - 1,
                search::within(context, WHOLE_LINE, false, |context| real::solve_integers(context, &gcd))?,
            );
        }
        let mut gcd = if f.degree() <= g.degree() { f } else { g }.family.clone();
        for j in 1..gcd.rows.len() - 1 {
            let next = self.subresultants.get(context, j, |context| {
                let rows = algebra::subresultant(context, &f.family.rows, &g.family.rows, j)?;
                Ok(Arc::new(Family::new(rows, f.family.conjugates)))
            })?;
            if next.rows.len() > j && (j == order || x.sign(context, &next.rows[j])?.is_some()) {
                gcd = Arc::clone(&next);
                break;
            }
        }
        match gcd.rows.len() - 1 {
            1 => Ok(LINEAR),
            degree => {
                of(degree, search::within(context, WHOLE_LINE, false, |context| x.isolate(context, &gcd))?)
            }
        }
    }

    /// The distinct real points of both curves above `x`.
    pub fn solutions(&self, context: &Context, x: &Abscissa, order: usize) -> Result<Vec<Located>> {
        if !self.keeps_degrees(context, x)? {
            return Located::all(self.common_roots(context, x)?);
        }
        // Of a polynomial and its derivative, this solves the derivative, whose roots are mostly simple.
        let [f, g] = &self.curves;
        let (lower, higher) = if f.degree() <= g.degree() { (f, g) } else { (g, f) };
        let (mut points, mut known) = (lower.points(context, x)?, None);
        let signs = higher.signs(context, x, &mut points, || self.once(context, x, order, &mut known))?;
        Ok(points.into_iter().zip(signs).filter(|(_, sign)| sign.is_none()).map(|(y, _)| y).collect())
    }

    /// The number of shared real roots. `known` keeps the answer.
    pub fn once(
        &self,
        context: &Context,
        x: &Abscissa,
        order: usize,
        known: &mut Option<Shared>,
    ) -> Result<usize> {
        let shared = known.map_or_else(|| self.shared(context, x, order), Ok)?;
        Ok(known.insert(shared).real)
    }

    /// Of the points of the two curves above `x`, the indices of those that are equal.
    pub fn meetings(
        &self,
        context: &Context,
        x: &Abscissa,
        order: usize,
        [f, g]: [&mut [Located]; 2],
    ) -> Result<Vec<[usize; 2]>> {
        context.spend(10 * f.len() * g.len())?;
        let mut open: Vec<_> = (0..f.len()).flat_map(|i| (0..g.len()).map(move |j| [i, j])).collect();
        let (mut bits, mut known) = (FIRST_BITS as u64, None);
        loop {
            open.retain(|&[i, j]| f[i].root.order(&g[j].root).is_none());
            let are_exact = open.iter().all(|&[i, j]| f[i].root.is_exact() && g[j].root.is_exact());
            if are_exact || !has_more(open.len(), || self.once(context, x, order, &mut known))? {
                return Ok(open);
            }
            bits *= 2;
            for &[i, j] in &open {
                f[i].refine(context, Precision::Relative(bits))?;
                g[j].refine(context, Precision::Relative(bits))?;
            }
        }
    }
}
