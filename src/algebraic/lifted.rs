//! A polynomial in y whose coefficients are polynomials at a point, as a source of coefficients.

use super::eliminate::{self, MOST_GENERATORS};
use super::enclose::{self, BASE_BITS};
use super::inflated::Inflated;
use super::node::Node;
use super::quotient;
use super::ring::{self, At};
use super::sign::sign;
use super::tower::{Generators, Tower};
use crate::algebra::projection;
use crate::algebra::sparse::{self, MPoly};
use crate::arith::{Estimate, LongBall, shifted};
use crate::control::{Context, Error, Result};
use crate::source::ladder::{Ladder, settle_estimates};
use crate::source::{Approximation, Factor, Source};
use rug::{Integer, Rational};
use std::sync::Arc;

/// The bits by which a working precision exceeds what the last one suggests.
const SPARE_BITS: i64 = 8;
/// The least nanoseconds of a gcd, and those for each pair of terms and each degree.
const GCD_COST: usize = 5000;
const PAIR_COST: usize = 5;
/// The nanoseconds that subresultants get before reduction in the tower has a turn. Nearly all gcds end within them.
const FIRST_TURN: usize = 5_000_000;

/// The rows at the point, divided by `2^scale`. Neither the first nor the last vanishes there.
#[derive(Clone)]
pub struct Lifted {
    point: Arc<[Arc<Node>]>,
    rows: Arc<[MPoly]>,
    /// It brings the smaller end to about 1.
    scale: i64,
    /// At a working precision of p bits, the errors of the rows are about `2^(loss - p)`.
    loss: i64,
    is_square_free: bool,
    ladder: Arc<Ladder>,
    estimates: Arc<[Estimate]>,
}

/// The ring of the polynomials that have as many variables as `like`.
pub fn at<'a>(point: &'a [Arc<Node>], like: &MPoly) -> At<'a> {
    At { point, variables: like.variables(), signer: sign }
}

/// Drops the leading rows that vanish. It gives the polynomial without its power of y, and the exponent of that.
pub fn source(context: &Context, point: &Arc<[Arc<Node>]>, rows: &mut Vec<MPoly>) -> Result<(Lifted, usize)> {
    let first = rows.first().ok_or(Error::ZeroPolynomial)?;
    at(point, first).trim(context, rows)?.ok_or(Error::ZeroPolynomial)?;
    let mut zeros = 0;
    while zeros + 1 < rows.len() && sign(context, &rows[zeros], point)?.is_none() {
        zeros += 1;
    }
    let rest = rows[zeros..].iter().map(|row| row.copy(context)).collect::<Result<_>>()?;
    Ok((Lifted::new(context, point.clone(), rest)?, zeros))
}

impl Lifted {
    pub fn new(context: &Context, point: Arc<[Arc<Node>]>, rows: Vec<MPoly>) -> Result<Lifted> {
        let (bits, balls) = until(context, &point, &rows, BASE_BITS, |balls| {
            (!balls[0].is_apart_from_zero() || !balls[balls.len() - 1].is_apart_from_zero()).then_some(0)
        })?;
        let scale = balls[0].mid.magnitude().min(balls[balls.len() - 1].mid.magnitude());
        let loss = balls
            .iter()
            .map(|ball| ball.magnitude().max(ball.radius.magnitude() + bits))
            .fold(scale, i64::max);
        let (ladder, estimates) = (Arc::default(), [].into());
        let mut f =
            Lifted { point, rows: rows.into(), scale, loss, is_square_free: false, ladder, estimates };
        f.estimates =
            settle_estimates(None, |k| f.rows[k].is_empty(), |bits| f.approximate(context, bits))?.into();
        Ok(f)
    }

    fn at(&self) -> At<'_> {
        at(&self.point, &self.rows[0])
    }

    /// A factor or a multiple that has no other roots than this one, without the gcd of its rows. That does not vanish,
    /// since it divides the last.
    fn part(&self, context: &Context, rows: Vec<MPoly>) -> Result<Lifted> {
        let content = rows
            .iter()
            .rev()
            .try_fold(rows[0].zero_like(), |gcd, row| projection::gcd(context, &gcd, row))?;
        let rows =
            rows.iter().map(|row| sparse::divide_known(context, row, &content)).collect::<Result<_>>()?;
        Lifted::new(context, self.point.clone(), rows)
    }

    /// The coefficients times `2^bits`, each to within 1: half from its ball, and half from rounding to nearest.
    fn values(&self, context: &Context, bits: i64) -> Result<Vec<Integer>> {
        let unit = self.scale - bits;
        let (_, balls) = until(context, &self.point, &self.rows, self.loss - unit + SPARE_BITS, |balls| {
            let error = balls.iter().map(|ball| ball.radius.magnitude()).max().unwrap_or(0);
            (error >= unit).then_some(error - unit + SPARE_BITS)
        })?;
        context.reserve(balls.iter().map(|ball| 32 + (ball.magnitude() - unit).max(0) as u64 / 8).sum())?;
        Ok(balls.iter().map(|ball| shifted(&(ball.mid.units(unit - 1) + 1), -1)).collect())
    }

    /// The square-free factors, with the generators of the point as the coordinates.
    fn split_in_tower(&self, context: &Context) -> Result<Option<Vec<Factor>>> {
        let generators = Generators::of(context, &self.point)?;
        if generators.nodes.len() > MOST_GENERATORS {
            return Err(Error::Limit("the tower is too tall".into()));
        }
        let (tower, x) = Tower::new(context, &generators, &self.point)?;
        let f = Lifted::new(context, tower.nodes[..].into(), tower.substitute(context, &self.rows, &x)?.0)?;
        f.split(context, |g, slope| tower.gcd(context, &f.at(), g.to_vec(), slope))
    }

    fn split(
        &self,
        context: &Context,
        gcd: impl Fn(&[MPoly], Vec<MPoly>) -> Result<Vec<MPoly>>,
    ) -> Result<Option<Vec<Factor>>> {
        let mut gcds = vec![self.clone()];
        while let Some(g) = gcds.last().filter(|g| g.degree() > 1) {
            let common = gcd(&g.rows, ring::derivative(context, &g.rows)?)?;
            if common.len() == 1 {
                break;
            }
            gcds.push(self.part(context, common)?);
        }
        gcds.last_mut().into_iter().for_each(|g| g.is_square_free = true);
        let product =
            |f: &Lifted, g: &Lifted| self.part(context, self.at().product(context, &f.rows, &g.rows)?);
        (gcds.len() > 1).then(|| quotient::square_free_factors(context, &gcds, product)).transpose()
    }
}

/// The balls of the rows at the first precision, from `bits` up, at which `missing` gives `None`. Otherwise that gives
/// the bits that are missing, or 0 if it cannot tell.
fn until(
    context: &Context,
    point: &[Arc<Node>],
    rows: &[MPoly],
    mut bits: i64,
    missing: impl Fn(&[LongBall]) -> Option<i64>,
) -> Result<(i64, Vec<LongBall>)> {
    loop {
        bits = enclose::rung(bits)?;
        let balls = enclose::balls(context, point, bits)?;
        let balls = balls.map_or(Ok(None), |balls| enclose::values(context, rows, &balls, bits))?;
        bits += match balls.map(|balls| missing(&balls).ok_or(balls)) {
            Some(Err(balls)) => return Ok((bits, balls)),
            Some(Ok(more @ 1..)) => more.min(4 * bits),
            _ => bits,
        };
    }
}

impl Source for Lifted {
    fn degree(&self) -> usize {
        self.rows.len() - 1
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        out.copy_from_slice(&self.estimates[first..][..out.len()]);
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        self.ladder.get(context, bits, i64::MAX, self.rows.len(), |bits| {
            context.uncounted(|context| self.values(context, bits))
        })
    }

    fn has_root(&self, context: &Context, y: &Rational) -> Result<Option<bool>> {
        let sign = context
            .uncounted(|context| self.at().sign_at_fraction(context, &self.rows, [y.numer(), y.denom()]))?;
        Ok(Some(sign.is_none()))
    }

    /// The leading coefficient of a norm.
    fn common_denominator(&self, context: &Context) -> Result<Option<Integer>> {
        context.uncounted(|context| {
            let mut point = self.point.to_vec();
            if Generators::of(context, &point)?.nodes.len() > MOST_GENERATORS {
                point = eliminate::flatten(context, &point, sign)?;
            }
            let generators = Generators::of(context, &point)?;
            Ok(eliminate::norm(context, &self.rows, &point, &generators, sign)?.pop().map(Integer::abs))
        })
    }

    fn deflated(&self, context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        let rows = self.rows.iter().step_by(stride).map(|row| row.copy(context)).collect::<Result<_>>()?;
        let base = Lifted::new(context, self.point.clone(), rows)?;
        Ok(Some(Arc::new(Lifted { is_square_free: self.is_square_free, ..base })))
    }

    fn inflated(&self, _context: &Context, stride: usize) -> Result<Option<Arc<dyn Source>>> {
        Ok(Some(Arc::new(Inflated::new(self.clone(), stride))))
    }

    fn algebra_cost(&self) -> usize {
        let terms = self.rows.iter().map(MPoly::len).sum::<usize>();
        let pairs = terms.saturating_mul(terms).saturating_mul(PAIR_COST * self.degree());
        if self.is_square_free { usize::MAX } else { pairs.saturating_add(GCD_COST).min(usize::MAX - 1) }
    }

    fn repeated_factors(&self, context: &Context) -> Result<Option<Vec<Factor>>> {
        let by_subresultants =
            |context: &Context| self.split(context, |g, slope| self.at().gcd(context, g, &slope));
        context.uncounted(|context| {
            context.by_turns(FIRST_TURN, by_subresultants, |context| self.split_in_tower(context))
        })
    }
}
