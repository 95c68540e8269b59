//! A polynomial at a point, with its rational coordinates put in and its other ones listed once each.

use super::node::Node;
use crate::algebra::sparse::{Coefficient, MPoly, Terms, check_exponent, zero_row};
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Error, Result, limits};
use rug::ops::Pow;
use rug::{Integer, Rational};
use smallvec::SmallVec;
use std::sync::Arc;

/// Up to this degree, the powers of a rational coordinate are kept in a table.
const TABLE_DEGREE: u32 = 32;

/// `f / denominator` at `point` is the caller's polynomial at the caller's point. It has a variable for each
/// coordinate that is left, and then the free variable if there is one.
pub struct Sample {
    pub f: MPoly,
    pub point: SmallVec<[Arc<Node>; 4]>,
    pub denominator: Coefficient,
}

/// What becomes of a variable.
enum Role<'a> {
    Stays(usize),
    /// A rational p/q, with `p^e q^(d - e)` for each e up to the degree d, unless that is high.
    Rational(&'a Rational, SmallVec<[Coefficient; 6]>),
}

/// Refuses a point that does not cover the variables of `f`, apart from `free` more.
pub fn check(f: &MPoly, len: usize, free: usize) -> Result<()> {
    match f.occurring().next_back() {
        Some(v) if v >= len.saturating_add(free) => Err(Error::InvalidArgument(format!(
            "the point is too short: it has {len} coordinates, and the polynomial has variable {v}"
        ))),
        _ => Ok(()),
    }
}

impl Sample {
    /// If `has_free`, the variable after the last coordinate may occur too.
    pub fn new(context: &Context, f: &MPoly, point: &[&Arc<Node>], has_free: bool) -> Result<Sample> {
        check(f, point.len(), usize::from(has_free))?;
        let mut kept = SmallVec::<[Arc<Node>; 4]>::new();
        let (mut roles, mut denominator) = (SmallVec::<[(usize, Role); 4]>::new(), Coefficient::ONE);
        for v in f.occurring() {
            let degree = f.degrees()[v];
            let role = match point.get(v).map(|&x| (x, x.rational())) {
                None => Role::Stays(kept.len()),
                Some((_, Some(x))) => {
                    let table = table(context, x, degree)?;
                    let scale = table.first().cloned().map_or_else(|| power(context, x, 0, degree), Ok)?;
                    context.spend(denominator.cost(&scale))?;
                    denominator = denominator.times(&scale);
                    Role::Rational(x, table)
                }
                Some((x, None)) => {
                    Role::Stays(kept.iter().position(|y| Arc::ptr_eq(x, y)).unwrap_or_else(|| {
                        kept.push(x.clone());
                        kept.len() - 1
                    }))
                }
            };
            roles.push((v, role));
        }
        let variables = kept.len() + usize::from(has_free);
        let (mut sum, mut moved) = (Terms::new(variables)?, zero_row(variables));
        for (c, row) in f.iter() {
            let mut c = c.clone();
            moved.fill(0);
            for (v, role) in &roles {
                match role {
                    Role::Stays(place) => {
                        moved[*place] = check_exponent(u64::from(moved[*place]) + u64::from(row[*v]))?
                    }
                    Role::Rational(x, table) => {
                        let high = table
                            .is_empty()
                            .then(|| power(context, x, row[*v], f.degrees()[*v]))
                            .transpose()?;
                        let factor = high.as_ref().unwrap_or_else(|| &table[row[*v] as usize]);
                        limits::check_bits("a value", (c.bits() + factor.bits()) as u64)?;
                        context.spend(c.cost(factor))?;
                        c = c.times(factor);
                    }
                }
            }
            sum.add(context, c, &moved)?;
        }
        Ok(Sample { f: sum.sum(context)?, point: kept, denominator })
    }
}

/// Refuses powers of `x` up to `degree` that would be too long, and gives their bits.
fn growth(context: &Context, x: &Rational, degree: u32) -> Result<i64> {
    let size = magnitude(x.numer()).max(magnitude(x.denom()));
    let bits = if size == 1 { 1 } else { (size as u64).saturating_mul(degree.into()) };
    limits::check_bits("a power of a coordinate", bits)?;
    context.reserve(bits / 2 * u64::from(degree.min(TABLE_DEGREE)))?;
    Ok(bits as i64)
}

fn table(context: &Context, x: &Rational, degree: u32) -> Result<SmallVec<[Coefficient; 6]>> {
    let mut table = SmallVec::<[Coefficient; 6]>::new();
    if degree <= TABLE_DEGREE {
        growth(context, x, degree)?;
        let (p, q, mut scale) =
            (Coefficient::from(x.numer()), Coefficient::from(x.denom()), Coefficient::ONE);
        table.push(Coefficient::ONE);
        for e in 0..degree as usize {
            context.spend(table[e].cost(&p))?;
            table.push(table[e].times(&p));
        }
        for entry in table.iter_mut().rev().skip(1).filter(|_| q != Coefficient::ONE) {
            context.spend(2 * entry.cost(&scale))?;
            scale = scale.times(&q);
            *entry = entry.times(&scale);
        }
    }
    Ok(table)
}

/// `p^exponent q^(degree - exponent)`, for `x = p/q`.
pub fn power(context: &Context, x: &Rational, exponent: u32, degree: u32) -> Result<Coefficient> {
    let bits = growth(context, x, degree)?;
    context.spend(2 * multiplication_cost(bits, bits))?;
    Ok((Integer::from(x.numer().pow(exponent)) * Integer::from(x.denom().pow(degree - exponent))).into())
}
