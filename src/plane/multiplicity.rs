//! The multiplicity with which two curves meet in a point.
//!
//! Where neither leading coefficient vanishes, the multiplicity of a root of the resultant is the sum of those of all
//! complex common points above it. So the plane is sheared until the point is alone in its fibre.

use super::bounds::WHOLE_LINE;
use super::curve::Curve;
use super::pair::Pair;
use super::search::FIRST_BITS;
use crate::algebra::projection;
use crate::algebra::sparse::{self, MPoly, Product, Terms};
use crate::algebraic::{Abscissa, Algebraic, Memo, lifting};
use crate::control::{Context, Error, Precision, Result};
use rug::Rational;

pub struct Intersection {
    curves: [MPoly; 2],
    /// The common factor, and the two cofactors.
    factors: Memo<(), [MPoly; 3]>,
    /// By t: the cofactors with x - ty for x, and the roots of their resultant.
    shears: Memo<i64, (Pair, Vec<(Abscissa, usize)>)>,
}

impl Intersection {
    pub fn new(curves: [MPoly; 2]) -> Intersection {
        Intersection { curves, factors: Memo::default(), shears: Memo::default() }
    }

    /// `x` and `y` are a common point.
    pub fn multiplicity(&self, context: &Context, x: &Algebraic, y: &Algebraic) -> Result<usize> {
        let factors = self.factors.get(context, (), |context| {
            let common = projection::gcd(context, &self.curves[0], &self.curves[1])?;
            let [f, g] = self.curves.each_ref().map(|f| sparse::divide_known(context, f, &common));
            Ok([common, f?, g?])
        })?;
        let [common, f, g] = &*factors;
        if lifting::sign_at(context, common, &[x, y])?.is_eq() {
            return Err(Error::Infinite(
                "the point lies on a common factor, so its multiplicity is infinite".into(),
            ));
        } else if clearly_cross(context, [f, g], &[x, y])? {
            return Ok(1);
        }
        // All but finitely many shears succeed.
        let mut t = 0;
        loop {
            let sheared = self.shears.get(context, t, |context| {
                let [f, g] = [f, g].map(|f| Curve::new(context, shear(context, f, t)?));
                let pair = Pair::new([f?, g?]);
                pair.abscissae(context, WHOLE_LINE).map(|roots| (pair, roots))
            })?;
            let (root, order) =
                among(context, &sheared.1, &x.plus_product(context, &Rational::from(t).into(), y)?)?;
            if sheared.0.shared(context, root, *order)?.is_single {
                return Ok(*order);
            }
            t = if t > 0 { -t } else { 1 - t };
        }
    }
}

/// Whether a short enclosure shows that the Jacobian does not vanish.
fn clearly_cross(context: &Context, [f, g]: [&MPoly; 2], point: &[&Algebraic]) -> Result<bool> {
    let [a, b, c, d] = [(f, 0), (g, 1), (f, 1), (g, 0)].map(|(f, v)| sparse::derivative(context, f, v));
    let jacobian = sparse::sum_of_products(context, 2, &[Product::plus(&a?, &b?), Product::minus(&c?, &d?)])?;
    let (lo, hi) =
        lifting::value_at(context, &jacobian, point)?.place(context, Precision::Absolute(8))?.ends();
    Ok(lo > 0 || hi < 0)
}

/// `f(x - ty, y)`, by Horner's rule.
fn shear(context: &Context, f: &MPoly, t: i64) -> Result<MPoly> {
    let mut line = Terms::new(2)?;
    line.add(context, 1i64, &[1, 0])?;
    line.add(context, -t, &[0, 1])?;
    let line = line.sum(context)?;
    (0..=f.degrees()[0]).rev().try_fold(f.zero_like(), |sum, power| {
        sparse::combine(
            context,
            &sparse::multiply(context, &sum, &line)?,
            &sparse::coefficient(context, f, 0, power)?,
            false,
        )
    })
}

/// The root that `x` is known to equal.
fn among<'a>(
    context: &Context,
    roots: &'a [(Abscissa, usize)],
    x: &Algebraic,
) -> Result<&'a (Abscissa, usize)> {
    let (mut open, mut bits) = (Vec::from_iter(roots), FIRST_BITS as u64);
    while open.len() > 1 {
        let place = x.place(context, Precision::Absolute(bits))?;
        open.retain(|(root, _)| root.root().order(&place).is_none());
        if open.len() > 1 {
            let mut near = Vec::new();
            for root in open {
                near.extend(
                    root.0
                        .x
                        .place(context, Precision::Absolute(bits))?
                        .order(&place)
                        .is_none()
                        .then_some(root),
                );
            }
            (open, bits) = (near, 2 * bits);
        }
    }
    open.pop().ok_or_else(|| Error::Internal("a common point is no root of the resultant".into()))
}
