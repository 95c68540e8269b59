//! Square-free factors in Z\[x\]. The repeated ones are guessed from images modulo primes, and dividing by
//! them leaves the simple one.
//!
//! The division is the proof. Modulo a prime that does not divide the leading coefficient, roots can only
//! merge, so `f` has at least as many distinct roots as its image. Factors with the degrees of the image's,
//! whose powers multiply to `f`, have just that many roots between them. So none has a repeated root, and
//! no two share one.

use super::basic::{Size, copy, differentiate, log2_up, primitive_part, trim, without_long_content};
use super::divide::divide;
use super::gcd::{gcd, suits_remainders};
use super::lifting::{self, Lifted, Question};
use super::modular::{self, Factors, Field};
use super::multiply::multiply;
use super::{screen, words};
use crate::control::{Context, Error, Result};
use rug::Integer;

/// The degree from which the screen is tried first. Below it, a large prime takes no longer.
const SCREEN_DEGREE: usize = 24;

/// The factors of `f` with their multiplicities, ascending. They are primitive, square-free, pairwise
/// coprime and not constant, and have positive leading coefficients. A zero `f` is an error.
pub fn square_free(context: &Context, f: &[Integer]) -> Result<Vec<(Vec<Integer>, usize)>> {
    let f = trim(f);
    match repeated_factors(context, f)? {
        Some(factors) => Ok(factors),
        None if f.len() == 1 => Ok(Vec::new()),
        None => Ok(vec![(primitive_part(context, copy(context, f)?)?, 1)]),
    }
}

/// As [`square_free`], but `None` if `f` has no repeated root. It is trimmed.
pub fn repeated_factors(context: &Context, f: &[Integer]) -> Result<Option<Lifted>> {
    match f.len().checked_sub(1) {
        None => return Err(Error::ZeroPolynomial),
        Some(0 | 1) => return Ok(None),
        Some(SCREEN_DEGREE..=screen::MAX_DEGREE) if screen::is_square_free(context, f)? => return Ok(None),
        Some(_) => {}
    }
    if let Some(short) = words::from_integers(f)
        && let Some(factors) = words::repeated_factors(context, &short)?
    {
        let long = factors.iter().map(|(g, multiplicity)| (words::to_integers(g), *multiplicity));
        return Ok((!factors.is_empty()).then(|| long.collect()));
    }
    let factors = lifting::answer(context, &Repeated { f, size: Size::of(f) })?;
    Ok(factors.filter(|factors| factors.iter().any(|&(_, multiplicity)| multiplicity > 1)))
}

/// Musser's algorithm. At step m, `distinct` is the product of the factors of multiplicity m or more, and
/// `excess` is the product of their powers beyond the m-th.
fn by_gcds(context: &Context, f: &[Integer]) -> Result<Lifted> {
    let quotient = |a: &[Integer], b: &[Integer]| {
        divide(context, a, b)?.ok_or_else(|| Error::Internal("a gcd does not divide".into()))
    };
    let mut excess = gcd(context, f, &differentiate(context, f)?)?;
    let (mut distinct, mut factors) = (primitive_part(context, quotient(f, &excess)?)?, Vec::new());
    for multiplicity in 1..f.len() {
        let higher = gcd(context, &distinct, &excess)?;
        if higher.len() < distinct.len() {
            factors.push((quotient(&distinct, &higher)?, multiplicity));
        }
        if higher.len() == 1 {
            break;
        }
        (excess, distinct) = (quotient(&excess, &higher)?, higher);
    }
    Ok(factors)
}

/// Estimated nanoseconds for [`square_free`] to find that a dense polynomial is square-free.
/// `limbs` counts the limbs of all its coefficients. One that is not square-free costs up to 80 times as
/// much if its repeated factors are small, and more if they need many primes.
pub fn gcd_cost(degree: usize, limbs: usize) -> usize {
    let is_screened = (SCREEN_DEGREE..=screen::MAX_DEGREE).contains(&degree);
    let euclid = if is_screened { screen::cost(degree) } else { modular::gcd_cost(degree) };
    euclid.saturating_add(limbs)
}

/// The product of the factors, each to its multiplicity. All the powers share their squarings.
pub fn expand(context: &Context, factors: &[(Vec<Integer>, usize)]) -> Result<Vec<Integer>> {
    let highest = factors.iter().map(|(_, multiplicity)| *multiplicity).max().unwrap_or(1);
    let mut product = vec![Integer::from(1)];
    for bit in (0..=highest.ilog2()).rev() {
        let mut chosen = factors.iter().filter(|(_, multiplicity)| multiplicity >> bit & 1 == 1);
        let layer = chosen.try_fold(vec![Integer::from(1)], |layer, (g, _)| multiply(context, &layer, g))?;
        product = multiply(context, &product, &product)?;
        if layer.len() > 1 {
            product = if product.len() > 1 { multiply(context, &product, &layer)? } else { layer };
        }
    }
    Ok(product)
}

/// The question for the repeated factors of `f`, which is trimmed.
struct Repeated<'a> {
    f: &'a [Integer],
    size: Size,
}

impl Question for Repeated<'_> {
    type Answer = Lifted;

    fn cost(&self) -> usize {
        modular::gcd_cost(self.f.len()) + self.size.limbs
    }

    fn image(&self, context: &Context, field: Field) -> Result<Option<Factors>> {
        match field.reduce_all(context, self.f)? {
            image if image.len() < self.f.len() => Ok(None),
            image => modular::repeated_factors(context, field, &image).map(Some),
        }
    }

    fn leading(&self, _: &Context) -> Result<Integer> {
        Ok(self.f[self.f.len() - 1].clone().abs())
    }

    fn shortcut(&self, context: &Context, image: &Factors) -> Result<Option<Lifted>> {
        if let Some(short) = without_long_content(context, self.f)? {
            return square_free(context, &short).map(Some);
        }
        let excess: usize = image.iter().map(|(g, multiplicity)| (g.len() - 1) * (multiplicity - 1)).sum();
        suits_remainders(self.f.len(), self.size.limbs, self.f.len() - 2 - excess)
            .then(|| by_gcds(context, self.f))
            .transpose()
    }

    fn prove(&self, context: &Context, mut factors: Lifted) -> Result<Option<Lifted>> {
        // A wrong guess could have a vast power. Mahler's measure is multiplicative. It is at least a
        // factor's largest coefficient over 2^degree, and at most the Euclidean length of `f`.
        let least = |(g, power): &(Vec<Integer>, usize)| Size::of(g).bits.saturating_sub(g.len()) * power;
        if factors.iter().map(least).sum::<usize>() > self.size.bits + log2_up(self.f.len()) {
            return Ok(None);
        }
        let Some(rest) = divide(context, self.f, &expand(context, &factors)?)? else { return Ok(None) };
        if rest.len() > 1 {
            factors.insert(0, (primitive_part(context, rest)?, 1));
        }
        Ok(Some(factors))
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::primitive;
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
