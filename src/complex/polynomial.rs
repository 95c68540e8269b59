//! A polynomial with complex coefficients, exact or from oracles.

use crate::algebra::{self, Gaussian};
use crate::arith::ball::{FLOOR, SLACK};
use crate::arith::scratch::gather;
use crate::arith::{Complex, Estimate, Scaled, magnitude};
use crate::control::{Context, Error, Result};
use crate::piecewise::Polygon;
use crate::source::{Answers, Approximation, Function, Oracle, Source};
use rug::Integer;
use std::sync::Arc;

/// Nanoseconds to read the leading bits of one coefficient.
const ESTIMATE_COST: usize = 20;

/// The real parts, and then the imaginary ones unless the polynomial is real.
enum Parts {
    Exact(Vec<Vec<Integer>>),
    Oracles(Vec<Answers>),
    /// Real coefficients that need no precision limit, since their repeated roots can be found.
    Source(Arc<dyn Source>),
}

/// Its leading coefficient is not zero, and its constant term is not known to be.
pub struct Polynomial {
    parts: Parts,
    /// Coefficient k is `values[k]`, at the exponent and within the radius of `moduli[k]`. At that
    /// exponent, both are at most 1 in modulus.
    pub values: Vec<Complex>,
    pub moduli: Vec<Estimate>,
    pub polygon: Polygon,
}

impl Polynomial {
    /// `parts` has the real parts, and may have as many imaginary ones.
    pub fn exact(context: &Context, parts: Vec<Vec<Integer>>) -> Result<Polynomial> {
        let estimate =
            |part: usize, k: usize| parts.get(part).map_or(Estimate::ZERO, |f| Estimate::of_integer(&f[k]));
        let (values, moduli) = join_all(context, parts[0].len(), estimate)?;
        Ok(Polynomial { parts: Parts::Exact(parts), polygon: Polygon::new(&moduli), values, moduli })
    }

    pub fn of_source(context: &Context, source: Arc<dyn Source>) -> Result<Polynomial> {
        let estimates = Function::estimates_of(&*source);
        let (values, moduli) =
            join_all(
                context,
                estimates.len(),
                |part, k| if part == 0 { estimates[k] } else { Estimate::ZERO },
            )?;
        Ok(Polynomial { parts: Parts::Source(source), polygon: Polygon::new(&moduli), values, moduli })
    }

    /// Fails if a disk has been narrowed by more `bits` than the precision limit, and is still on a line. Only
    /// integer coefficients can show that its root is there.
    pub fn check_patience(&self, context: &Context, bits: i64) -> Result<()> {
        let limit = context.options().precision_limit;
        if self.is_exact() || bits as u64 <= limit {
            return Ok(());
        }
        Err(Error::PrecisionExhausted(format!(
            "at {limit} bits, the precision limit, a root cannot be told from a line or a circle that it may be on"
        )))
    }

    /// It asks for as many bits as give 60 of the leading coefficient.
    pub fn of_oracles(context: &Context, len: usize, oracles: Vec<Box<dyn Oracle>>) -> Result<Polynomial> {
        let parts = oracles.into_iter().map(|oracle| Answers::new(len, oracle)).collect::<Result<_>>()?;
        let (parts, limit) = (Parts::Oracles(parts), context.options().precision_limit as i64);
        let mut bits = limit.min(128);
        let (values, moduli) = loop {
            let given = parts.approximate(context, bits)?;
            let known = given.iter().map(|part| magnitude(&part.values[len - 1])).max().unwrap_or(0);
            if known > 60 || (bits == limit && known > 3) {
                let widen = |part: &Approximation, k| {
                    Estimate::of_integer(&part.values[k]).widened(0).scaled(-part.bits)
                };
                break join_all(context, len, |part, k| {
                    given.get(part).map_or(Estimate::ZERO, |f| widen(f, k))
                })?;
            } else if bits == limit {
                return Err(Error::PrecisionExhausted(format!(
                    "the leading coefficient cannot be told from zero at {limit} bits, the precision limit"
                )));
            }
            bits = limit.min(2 * bits);
        };
        Ok(Polynomial { parts, polygon: Polygon::new(&moduli), values, moduli })
    }

    pub fn degree(&self) -> usize {
        self.values.len() - 1
    }

    pub fn is_real(&self) -> bool {
        match &self.parts {
            Parts::Exact(parts) => parts.len() == 1,
            Parts::Oracles(parts) => parts.len() == 1,
            Parts::Source(_) => true,
        }
    }

    /// Only the calling thread may evaluate a polynomial that is not exact.
    pub fn is_exact(&self) -> bool {
        matches!(self.parts, Parts::Exact(_))
    }

    /// About the leading coefficient.
    pub fn lead(&self) -> Scaled {
        Scaled::new(self.values[self.degree()], self.moduli[self.degree()].exponent)
    }

    /// The one or two parts, exactly or to at least `bits` bits after the point.
    pub fn approximate(&self, context: &Context, bits: i64) -> Result<Vec<Approximation<'_>>> {
        self.parts.approximate(context, bits)
    }

    /// The one or two parts, if they are exact.
    pub fn integers(&self) -> Option<&[Vec<Integer>]> {
        if let Parts::Exact(parts) = &self.parts { Some(parts) } else { None }
    }

    /// A copy of the exact parts, with zeros for the imaginary ones of a real polynomial.
    pub fn to_gaussian(&self, context: &Context) -> Result<Gaussian> {
        let parts = self.integers().ok_or_else(|| Error::Internal("an oracle has no exact parts".into()))?;
        let im = parts.get(1).map(|im| gather(context, im.iter().cloned())).transpose()?;
        Ok([
            gather(context, parts[0].iter().cloned())?,
            im.unwrap_or_else(|| vec![Integer::new(); parts[0].len()]),
        ])
    }

    /// Coprime square-free factors with their multiplicities, if a repeated root is found.
    pub fn repeated_factors(&self, context: &Context) -> Result<Option<Vec<(Polynomial, usize)>>> {
        let parts = match &self.parts {
            Parts::Exact(parts) => parts,
            Parts::Oracles(_) => return Ok(None),
            Parts::Source(source) => {
                let build =
                    |(factor, multiplicity)| Ok((Polynomial::of_source(context, factor)?, multiplicity));
                return source
                    .repeated_factors(context)?
                    .map(|found| found.into_iter().map(build).collect())
                    .transpose();
            }
        };
        let factors: Vec<(Vec<Vec<Integer>>, usize)> = match <&Gaussian>::try_from(&parts[..]) {
            Ok(f) => {
                let factors = algebra::repeated_gaussian_factors(context, f)?.unwrap_or_default();
                factors.into_iter().map(|(g, multiplicity)| (g.into(), multiplicity)).collect()
            }
            Err(_) => {
                algebra::square_free(context, &parts[0])?.into_iter().map(|(g, m)| (vec![g], m)).collect()
            }
        };
        if factors.iter().all(|&(_, multiplicity)| multiplicity == 1) {
            return Ok(None);
        }
        let build = |(parts, multiplicity)| Ok((Polynomial::exact(context, parts)?, multiplicity));
        factors.into_iter().map(build).collect::<Result<_>>().map(Some)
    }
}

impl Parts {
    fn approximate(&self, context: &Context, bits: i64) -> Result<Vec<Approximation<'_>>> {
        match self {
            Parts::Exact(parts) => Ok(parts.iter().map(|values| Approximation { values, bits: 0 }).collect()),
            Parts::Oracles(parts) => parts.iter().map(|part| part.approximate(context, bits)).collect(),
            Parts::Source(source) => Ok(vec![source.approximate(context, bits)?]),
        }
    }
}

fn join_all(
    context: &Context,
    len: usize,
    estimate: impl Fn(usize, usize) -> Estimate,
) -> Result<(Vec<Complex>, Vec<Estimate>)> {
    context.reserve(40 * len as u64)?;
    let mut joined = (Vec::with_capacity(len), Vec::with_capacity(len));
    for k in 0..len {
        context.spend(ESTIMATE_COST)?;
        joined.extend([join(estimate(0, k), estimate(1, k))]);
    }
    Ok(joined)
}

/// Two parts of size at most 1/2 have a modulus below 1, with room for the radius.
fn join(re: Estimate, im: Estimate) -> (Complex, Estimate) {
    if im.is_zero() {
        return (Complex::new(re.value, 0.0), re);
    }
    let exponent = re.exponent.max(im.exponent) + 1;
    let (re, im) = (re.ball(exponent), im.ball(exponent));
    let value = Complex::new(re.mid, im.mid);
    // The least radius keeps subnormal numbers out of the bounds.
    let radius = ((re.rad + im.rad + FLOOR) * SLACK).max(f64::EPSILON * f64::EPSILON);
    (value, Estimate { value: value.abs(), radius, exponent })
}
