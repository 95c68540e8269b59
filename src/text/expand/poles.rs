//! Takes out of a numerator every root at which a divisor is zero, since the formula has no value there.

use super::algebra::Algebra;
use super::sparse::{Cleared, Sparse};
use crate::algebra::{divide, gcd, multiply};
use crate::arith::euclid::fraction;
use crate::control::{Context, Error};
use crate::text::fault::{Fault, Result};
use crate::text::limits::{HEADER_SIZE, reserve};
use rug::Integer;

/// The largest factor of `numerator` that has no root in common with a divisor, up to a constant. Each divisor
/// comes with its place.
pub fn remove(
    algebra: &mut Algebra,
    numerator: Sparse,
    mut divisors: Vec<(Sparse, usize)>,
) -> Result<Sparse> {
    if divisors.is_empty() {
        return Ok(numerator);
    }
    let mut terms = numerator.into_terms(algebra.context)?;
    let Some(&([lowest, _], _)) = terms.first() else { return Ok(Sparse::default()) };
    // The one divisor that is a single term is the variable.
    if let Some(index) = divisors.iter().position(|divisor| divisor.0.len() == 1) {
        let (_, at) = divisors.remove(index);
        terms.iter_mut().for_each(|term| term.0[0] -= lowest);
        let constant = terms.iter().take_while(|term| term.0[0] == 0).cloned().collect();
        algebra.check_nonzero(Sparse::from_terms(constant)).map_err(|fault| fault.or_at(at))?;
    }
    let mut numerator = Sparse::from_terms(terms);
    let is_rational = |sum: &Sparse| sum.degrees()[1] == 0;
    if !divisors.is_empty()
        && is_rational(&numerator)
        && divisors.iter().all(|divisor| is_rational(&divisor.0))
    {
        return over_the_integers(algebra.context, numerator, divisors);
    }
    for (divisor, at) in divisors {
        numerator = over_the_constants(algebra, numerator, divisor).map_err(|fault| fault.or_at(at))?;
    }
    Ok(numerator)
}

fn over_the_integers(context: &Context, numerator: Sparse, divisors: Vec<(Sparse, usize)>) -> Result<Sparse> {
    let (mut f, denominator) = dense(context, numerator)?;
    for (divisor, _) in divisors {
        let mut common = gcd(context, &f, &dense(context, divisor)?.0)?;
        while common.len() > 1 {
            f = divide(context, &f, &common)?
                .ok_or_else(|| Error::Internal("a gcd does not divide".into()))?;
            // With the square, a root of multiplicity m goes in about log m rounds.
            common = gcd(context, &f, &multiply(context, &common, &common)?)?;
        }
    }
    let term = |(power, c): (i64, Integer)| {
        context.spend(100 + c.as_limbs().len())?;
        Ok(([power, 0], fraction(context, c, denominator.clone())?))
    };
    Ok(Sparse::from_terms((0..).zip(f).filter(|term| term.1 != 0).map(term).collect::<Result<_>>()?))
}

/// The numerators of a sum with rational coefficients, and their denominator.
fn dense(context: &Context, sum: Sparse) -> Result<(Vec<Integer>, Integer)> {
    let len = sum.degrees()[0] as usize + 1;
    reserve(context, HEADER_SIZE * (len as u64 - 1))?;
    context.spend(5 * len)?;
    let Cleared { terms, denominator } = Cleared::new(context, sum.into_terms(context)?)?;
    let mut coefficients = vec![Integer::new(); len];
    terms.into_iter().for_each(|([power, _], c)| coefficients[power as usize] = c);
    Ok((coefficients, denominator))
}

/// Euclid's algorithm on symbols. A coefficient that cancels as symbols is zero. Every leading coefficient of a
/// divisor is proved not to be, so each remainder has the roots in common that it would have over the numbers.
fn over_the_constants(algebra: &mut Algebra, mut numerator: Sparse, mut divisor: Sparse) -> Result<Sparse> {
    loop {
        let (mut common, mut remainder) = (numerator.clone(), divisor);
        while remainder.len() > 0 {
            let next = Divisor::new(algebra, remainder)?;
            if next.degree == 0 {
                return Ok(numerator);
            }
            remainder = next.divide(algebra, common)?.1;
            common = next.sum;
        }
        let common = Divisor::new(algebra, common)?;
        let (quotient, remainder) = common.divide(algebra, numerator)?;
        if remainder.len() > 0 {
            return Err(Fault::limit(
                "the constants are too involved to tell which roots are poles: multiply out the divisors",
            ));
        }
        (numerator, divisor) = (quotient, common.sum);
    }
}

/// A polynomial whose leading coefficient is proved not to be zero.
struct Divisor {
    sum: Sparse,
    degree: i64,
    lead: Sparse,
}

impl Divisor {
    /// It is made monic where the reciprocal of its leading coefficient cancels against that as symbols.
    fn new(algebra: &mut Algebra, sum: Sparse) -> Result<Divisor> {
        let (degree, lead, sum) = leading(algebra.context, sum)?;
        algebra.check_nonzero(lead.clone())?;
        if lead.len() > 1 && algebra.has_constants(&lead) {
            return Ok(Divisor { sum, degree, lead });
        }
        let scale = algebra.invert(lead, 0)?;
        let (degree, lead, sum) = leading(algebra.context, algebra.multiply(sum, scale)?)?;
        Ok(Divisor { sum, degree, lead })
    }

    /// The pseudo-quotient q and the pseudo-remainder r: a power of `lead` times `dividend` is q `sum` + r.
    fn divide(&self, algebra: &mut Algebra, mut dividend: Sparse) -> Result<(Sparse, Sparse)> {
        let mut quotient = Sparse::default();
        loop {
            let (degree, mut step, merged) = leading(algebra.context, dividend)?;
            if merged.len() == 0 || degree < self.degree {
                return Ok((quotient, merged));
            }
            step.shift([degree - self.degree, 0])?;
            quotient = algebra.multiply(quotient, self.lead.clone())?;
            quotient.add(step.clone())?;
            step.negate();
            dividend = algebra.multiply(merged, self.lead.clone())?;
            dividend.add(algebra.multiply(step, self.sum.clone())?)?;
        }
    }
}

/// The degree of a sum, its leading coefficient, and the sum with like terms merged.
fn leading(context: &Context, sum: Sparse) -> Result<(i64, Sparse, Sparse)> {
    context.spend(500)?;
    let terms = sum.into_terms(context)?;
    let degree = terms.last().map_or(0, |term| term.0[0]);
    let lead =
        terms.iter().rev().take_while(|term| term.0[0] == degree).map(|([_, j], c)| ([0, *j], c.clone()));
    Ok((degree, Sparse::from_terms(lead.collect()), Sparse::from_terms(terms)))
}
