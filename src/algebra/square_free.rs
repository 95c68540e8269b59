//! Square-free factors in Z\[x\], by Yun's algorithm.

use super::basic::{copy, differentiate, primitive_part, trim, trimmed};
use super::gcd::{Images, Split, split};
use super::modular::{self, Field, Residue};
use super::screen;
use crate::control::{Context, Error, Result};
use rug::Integer;

/// The factors of `f` with their multiplicities, ascending. They are primitive, square-free, pairwise
/// coprime and not constant, and have positive leading coefficients. A zero `f` is an error.
pub fn square_free(context: &Context, f: &[Integer]) -> Result<Vec<(Vec<Integer>, usize)>> {
    let f = trim(f);
    match f.len() {
        0 => return Err(Error::ZeroPolynomial),
        1 => return Ok(Vec::new()),
        _ => {}
    }
    let whole = || Ok(vec![(primitive_part(context, copy(context, f)?)?, 1)]);
    if f.len() - 1 <= screen::MAX_DEGREE && screen::is_square_free(context, f)? {
        return whole();
    }
    let first = first_image(context, f)?;
    if first.as_ref().is_some_and(|gcd| gcd.len() == 1) {
        return whole();
    }
    let mut images = Images::default();
    images.push(Field::FIRST, first);
    match split(context, f, &differentiate(context, f)?, images)? {
        Some(Split { cofactors, .. }) => yun(context, cofactors),
        None => whole(),
    }
}

/// Estimated nanoseconds for [`square_free`] to find that a dense polynomial is square-free.
/// `limbs` counts the limbs of all its coefficients. One that is not square-free costs up to 80 times as
/// much if its repeated factors are small, and more if they need many primes.
pub fn gcd_cost(degree: usize, limbs: usize) -> usize {
    let euclid = if degree <= screen::MAX_DEGREE { screen::cost(degree) } else { modular::gcd_cost(degree) };
    euclid.saturating_add(limbs)
}

/// The gcd of `f` and its derivative modulo the first prime, unless that lowers the degree.
fn first_image(context: &Context, f: &[Integer]) -> Result<Option<Vec<Residue>>> {
    let field = Field::FIRST;
    let reduced = field.reduce_all(context, f)?;
    if reduced.len() < f.len() {
        return Ok(None);
    }
    let slope = modular::derivative(field, &reduced);
    modular::gcd(context, field, reduced, slope).map(Some)
}

/// The w with `weighted = w rest'`, if there is one: then every factor that is left has that weight.
fn common_weight(context: &Context, rest: &[Integer], weighted: &[Integer]) -> Result<Option<usize>> {
    let (Some(top), Some(lead)) = (weighted.last(), rest.last()) else { return Ok(None) };
    let Some(weight) = (top / Integer::from(lead * weighted.len() as u64)).to_usize() else {
        return Ok(None);
    };
    for (k, (w, c)) in weighted.iter().zip(&rest[1..]).enumerate() {
        context.spend(20 + c.as_limbs().len())?;
        if *w != Integer::from(c * (weight as u64 * (k as u64 + 1))) {
            return Ok(None);
        }
    }
    Ok(Some(weight))
}

/// Starts from f and f', each divided by their gcd.
///
/// At multiplicity m, `rest` is the product of the factors f_k with k >= m, and `weighted / rest` is
/// the sum of (k - m + 1) f_k' / f_k. Taking away `rest'` lowers each weight by 1, which leaves f_m as
/// the only factor that divides the difference.
fn yun(context: &Context, [mut rest, mut weighted]: [Vec<Integer>; 2]) -> Result<Vec<(Vec<Integer>, usize)>> {
    let (mut factors, mut multiplicity) = (Vec::new(), 1);
    loop {
        for (k, (w, c)) in weighted.iter_mut().zip(&rest[1..]).enumerate() {
            context.spend(10 + c.as_limbs().len())?;
            *w -= c * (k as u64 + 1);
        }
        // The leading coefficient is that of `rest` times the sum of the weighted degrees, so the
        // difference keeps its length until it vanishes.
        weighted = trimmed(weighted);
        if weighted.is_empty() {
            factors.push((primitive_part(context, rest)?, multiplicity));
            return Ok(factors);
        }
        if let Some(weight) = common_weight(context, &rest, &weighted)? {
            factors.push((primitive_part(context, rest)?, multiplicity + weight));
            return Ok(factors);
        }
        if let Some(Split { gcd, cofactors }) = split(context, &rest, &weighted, Images::default())? {
            factors.push((gcd, multiplicity));
            [rest, weighted] = cofactors;
        }
        multiplicity += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::super::primitive;
    use super::super::testing::{Random, naive_product, poly, run, unlucky};
    use super::*;
    use crate::control::Options;

    #[test]
    fn planted_factors_are_recovered() {
        let mut random = Random(6);
        for round in 0..600 {
            // The u + c for distinct c are coprime, and square-free since u = a x^d and c is not 0.
            let mut u = vec![Integer::new(); 1 + random.below(4)];
            u.push((random.integer([3, 60, 300][round % 3]).abs() + 1) * unlucky(random.below(5) / 3));
            let (step, mut shift) = (unlucky(random.below(4)), 0);
            let (mut f, mut expected) = (vec![random.integer(40) | 1], Vec::new());
            for multiplicity in 1..7 {
                let mut factor = poly(&[1]);
                for _ in 0..random.below(3) {
                    shift += 1 + random.below(9) as u32;
                    u[0] = Integer::from(&step * shift) + 1;
                    factor = naive_product(&factor, &u);
                }
                f = (0..multiplicity).fold(f, |f, _| naive_product(&f, &factor));
                expected.extend((factor.len() > 1).then(|| (primitive(factor), multiplicity)));
            }
            assert_eq!(Context::testing(|context| square_free(context, &f)), expected);
        }
    }

    #[test]
    fn a_double_root_is_found_at_high_degree_and_the_search_can_be_stopped() {
        let (cofactor, line) = (primitive(Random(17).dense(12_000, 64)), poly(&[-1, 3]));
        let f = naive_product(&cofactor, &naive_product(&line, &line));
        assert_eq!(Context::testing(|context| square_free(context, &f)), [(cofactor, 1), (line, 2)]);
        let stopped = run(Options::new().set_progress(|_| false), |context| square_free(context, &f));
        assert_eq!(stopped, Err(Error::Cancelled));
    }

    #[test]
    fn edge_cases() {
        Context::testing(|context| {
            assert_eq!(square_free(context, &poly(&[0])), Err(Error::ZeroPolynomial));
            assert_eq!(square_free(context, &poly(&[-4]))?, []);
            assert_eq!(square_free(context, &poly(&[4, -2]))?, [(poly(&[-2, 1]), 1)]);
            assert_eq!(square_free(context, &poly(&[0, 0, 0, -5]))?, [(poly(&[0, 1]), 3)]);
            // A square modulo each of the first primes.
            let f = vec![-unlucky(5) * screen::P, Integer::new(), Integer::from(1)];
            assert_eq!(square_free(context, &f)?, [(f, 1)]);
            Ok(())
        });
    }
}
