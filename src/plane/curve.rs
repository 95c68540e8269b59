//! One polynomial in x and y, in both forms that the algebra takes.

use super::bounds::WHOLE_LINE;
use super::located::Located;
use super::search::{self, FIRST_BITS};
use crate::algebra::sparse::MPoly;
use crate::algebraic::{Abscissa, Family, ball_at, dense_rows};
use crate::arith::Sign;
use crate::control::{Context, Error, Result};
use rug::{Integer, Rational};
use std::sync::Arc;

/// The working precision of a value exceeds that of its arguments by this many bits.
const GUARD_BITS: i64 = 14;

pub struct Curve {
    pub f: MPoly,
    pub family: Arc<Family>,
}

impl Curve {
    /// `f` has two variables, and is not zero.
    pub fn new(context: &Context, f: MPoly) -> Result<Arc<Curve>> {
        let rows = dense_rows(context, &f)?;
        // A curve has about as many critical fibres as its degree.
        let fibres = rows.len();
        Ok(Arc::new(Curve { family: Arc::new(Family::new(rows, fibres)), f }))
    }

    /// The degree in y.
    pub fn degree(&self) -> usize {
        self.family.rows.len() - 1
    }

    /// The sign of the leading coefficient in y, or `None` if it vanishes.
    pub fn lead_sign(&self, context: &Context, x: &Abscissa) -> Result<Option<Sign>> {
        x.sign(context, &self.family.rows[self.degree()])
    }

    /// The distinct real points above `x`.
    pub fn points(&self, context: &Context, x: &Abscissa) -> Result<Vec<Located>> {
        Located::all(search::within(context, WHOLE_LINE, true, |context| x.isolate(context, &self.family))?)
    }

    /// A positive multiple of the polynomial above `x`.
    pub fn above(&self, context: &Context, x: &Rational) -> Result<Vec<Integer>> {
        Ok(Abscissa::from(x.clone()).integers(context, &self.family)?.unwrap_or_default())
    }

    /// The signs at some points above `x`. Balls cannot show a zero, so if they leave a sign open, `zeros` must give
    /// the number of points at which the polynomial vanishes. Precision then grows until only so many are open.
    pub fn signs(
        &self,
        context: &Context,
        x: &Abscissa,
        points: &mut [Located],
        mut zeros: impl FnMut() -> Result<usize>,
    ) -> Result<Vec<Option<Sign>>> {
        let (mut signs, mut bits) = (vec![None; points.len()], FIRST_BITS);
        while has_more(signs.iter().filter(|sign| sign.is_none()).count(), || {
            if bits == FIRST_BITS { Ok(0) } else { zeros() }
        })? {
            let f = x.balls(context, &self.family, bits + GUARD_BITS)?;
            for (y, sign) in points.iter_mut().zip(&mut signs).filter(|(_, sign)| sign.is_none()) {
                let value = ball_at(context, &f, false, &y.ball(context, bits)?, bits + GUARD_BITS)?;
                *sign = value.is_apart_from_zero().then(|| Sign::of(value.mid.is_negative()));
            }
            bits *= 2;
        }
        Ok(signs)
    }
}

/// Whether there are more candidates than the `known` number of true ones, which is asked for only if there are any.
pub fn has_more(candidates: usize, known: impl FnOnce() -> Result<usize>) -> Result<bool> {
    match if candidates == 0 { 0 } else { known()? } {
        known if known > candidates => {
            Err(Error::Internal("a fibre lacks a point that algebra has counted".into()))
        }
        known => Ok(known < candidates),
    }
}
