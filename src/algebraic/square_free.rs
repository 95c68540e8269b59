//! The square-free decomposition over `Q[x]/(A)`, by modular gcds and rational reconstruction.
//!
//! A may be reducible. If Euclid's algorithm meets a zero divisor, the same lifting gives the factor of
//! A that it shows. Either answer is checked exactly, so an unlucky prime costs time and nothing else.

use super::residues::{Poly, Residues, Stop};
use super::rows;
use crate::algebra::modular::{self, Crt, Field, Residue};
use crate::algebra::{self, Bivariate};
use crate::arith::{ceil_log2, euclid, magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::Integer;

/// The nanoseconds that a product of two elements takes beside its arithmetic.
const ELEMENT_COST: usize = 40;
/// A long product of two elements costs as much as this many terms for each coefficient and each doubling.
const FAST_PRODUCT: usize = 15;
/// An inverse costs about this many products, and this many nanoseconds more.
const INVERSE_PRODUCTS: usize = 3;
const INVERSE_COST: usize = 800;
/// The nanoseconds of a step of Euclid's algorithm on integers, and the bits that add one more.
const STEP_COST: usize = 200;
const BITS_IN_A_NANOSECOND: usize = 8;
pub const PRIME_BITS: usize = 62;
/// The steps of Euclid's algorithm that take off half the bits of one prime.
const STEPS_FOR_A_PRIME: usize = 13;
/// The two parts of a fraction must each be this many bits shorter than half the modulus, so that few
/// wrong ones are tried.
const MARGIN_BITS: i64 = 8;

/// What is found of a polynomial, with `F` for a factor.
pub enum Outcome<F> {
    /// The polynomial is square-free at every root of A.
    SquareFree,
    /// At every root of A these are square-free and coprime, and their powers multiply to the polynomial.
    Factors(Vec<(F, usize)>),
    /// A proper factor of A.
    Split(Vec<Integer>),
}

impl<F> Outcome<F> {
    pub fn map<G>(self, convert: impl Fn(F) -> G) -> Outcome<G> {
        match self {
            Outcome::SquareFree => Outcome::SquareFree,
            Outcome::Factors(factors) => Outcome::Factors(
                factors.into_iter().map(|(factor, power)| (convert(factor), power)).collect(),
            ),
            Outcome::Split(factor) => Outcome::Split(factor),
        }
    }
}

/// What one prime gives: polynomials with their multiplicities, or a factor of A with multiplicity 0.
struct Image {
    field: Field,
    parts: Vec<(Poly, usize)>,
}

impl Image {
    fn shape(&self) -> Vec<(usize, usize)> {
        let len = |f: &Poly, power| if power == 0 { f[0].len() } else { f.len() };
        self.parts.iter().map(|(f, power)| (len(f, *power), *power)).collect()
    }
}

/// The estimated nanoseconds of [`decompose`], for a modulus of `m` coefficients.
pub fn cost(m: usize, rows: &[Vec<Integer>], primes: usize) -> usize {
    // Euclid's algorithm takes about n^2 products of elements, and n inverses.
    let product = ELEMENT_COST + 3 * m * m.min(FAST_PRODUCT * ceil_log2(m) as usize);
    let image = (rows.len() * (rows.len() + INVERSE_PRODUCTS))
        .saturating_mul(product)
        .saturating_add(INVERSE_COST * rows.len() + rows::limbs(rows));
    // A round that fails mostly does so at its first fraction.
    let fraction = STEPS_FOR_A_PRIME * step_cost(PRIME_BITS * primes / 2);
    image.saturating_add(fraction).saturating_mul(primes)
}

/// The estimated nanoseconds of one step of Euclid's algorithm on integers of `bits` bits.
fn step_cost(bits: usize) -> usize {
    STEP_COST + bits / BITS_IN_A_NANOSECOND
}

/// Tries to decompose `rows`, whose leading row is coprime to the primitive polynomial `modulus`, with
/// `count` primes. Counts of 1, 2, 4, ... take different primes, so that no unlucky one is kept.
pub fn decompose(
    context: &Context,
    modulus: &[Integer],
    rows: &[Vec<Integer>],
    count: usize,
) -> Result<Option<Outcome<Bivariate>>> {
    let cells = rows.len() * modulus.len();
    context.reserve(24 * (cells as u64).saturating_mul(count as u64))?;
    let fields = modular::primes().take_fields(context, 2 * count - 1)?.split_off(count - 1);
    let work = cost(modulus.len(), rows, count);
    let images = context.map(fields, work, |context, field| image(context, field, modulus, rows))?;
    let mut images: Vec<Image> = images.into_iter().flatten().collect();
    // A discriminant that is a unit modulo a prime vanishes at no root of A.
    if images.iter().any(|image| image.shape() == [(rows.len(), 1)]) {
        return Ok(Some(Outcome::SquareFree));
    }
    images.sort_by_cached_key(Image::shape);
    let alike = images.chunk_by(|a, b| a.shape() == b.shape()).max_by_key(|alike| alike.len());
    alike.map_or(Ok(None), |alike| lift(context, modulus, rows, alike))
}

fn image(
    context: &Context,
    field: Field,
    modulus: &[Integer],
    rows: &[Vec<Integer>],
) -> Result<Option<Image>> {
    let ring =
        Residues { context, field, modulus: modular::make_monic(field, field.reduce_all(context, modulus)?) };
    if ring.modulus.len() < modulus.len() {
        return Ok(None);
    }
    let run = || {
        let f = rows.iter().map(|row| ring.reduce(&field.reduce_all(context, row)?));
        let f = f.collect::<std::result::Result<Poly, Stop>>()?;
        if f[f.len() - 1].is_empty() { Ok(None) } else { ring.square_free(&f).map(Some) }
    };
    match run() {
        Ok(parts) => Ok(parts.map(|parts| Image { field, parts })),
        Err(Stop::ZeroDivisor(factor)) => Ok(Some(Image { field, parts: vec![(vec![factor], 0)] })),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// The answer that the images stand for, if they are enough to show it. The factors reduce to images that
/// are square-free and coprime with units for leading coefficients, so only their product needs a check.
fn lift(
    context: &Context,
    modulus: &[Integer],
    rows: &[Vec<Integer>],
    images: &[Image],
) -> Result<Option<Outcome<Bivariate>>> {
    let crt = Crt::new(context, &images.iter().map(|image| image.field).collect::<Vec<_>>())?;
    let mut factors = Vec::new();
    for (index, (part, power)) in images[0].parts.iter().enumerate() {
        let residue = |prime: usize, i: usize, j: usize| {
            images[prime].parts[index].0[i].get(j).copied().unwrap_or(Residue::ZERO)
        };
        let width = modulus.len() - 1;
        let cells = (0..part.len() * width)
            .map(|cell| crt.lift(context, |prime| residue(prime, cell / width, cell % width)));
        let Some((cells, denominator)) = reconstruct(context, crt.modulus(), cells)? else { return Ok(None) };
        let factor: Bivariate = cells.chunks(width).map(|row| algebra::trim(row).to_vec()).collect();
        if *power == 0 {
            let factor = algebra::primitive_part(context, factor.concat())?;
            return Ok(algebra::divide(context, modulus, &factor)?.map(|_| Outcome::Split(factor)));
        }
        factors.push((factor, *power, denominator));
    }
    let (product, scale) = product_of_powers(context, modulus, &factors)?;
    for (row, mut difference) in rows.iter().zip(product) {
        difference.resize(difference.len().max(row.len()), Integer::new());
        for (a, b) in difference.iter_mut().zip(row) {
            *a -= b * &scale;
            context.spend(multiplication_cost(magnitude(b), magnitude(&scale)))?;
        }
        if algebra::divide(context, &difference, modulus)?.is_none() {
            return Ok(None);
        }
    }
    let proper = factors.into_iter().filter(|(factor, ..)| factor.len() > 1);
    Ok(Some(Outcome::Factors(proper.map(|(factor, power, _)| (factor, power)).collect())))
}

/// The product of the factors to their powers, up to a multiple of `modulus`, as rows and a denominator. Each
/// factor is given as its rows, its power and its denominator. The powers share their squarings.
fn product_of_powers(
    context: &Context,
    modulus: &[Integer],
    factors: &[(Bivariate, usize, Integer)],
) -> Result<(Bivariate, Integer)> {
    let shortened = |(mut product, mut scale): (Bivariate, Integer)| -> Result<_> {
        if rows::width(&product) >= 2 * modulus.len() {
            scale *= rows::reduce(context, &mut product, modulus)?;
        }
        Ok((product, scale))
    };
    let times = |(f, a): &(Bivariate, Integer), g: &Bivariate, b: &Integer| -> Result<_> {
        context.spend(multiplication_cost(magnitude(a), magnitude(b)))?;
        Ok((rows::multiply(context, f, g)?, Integer::from(a * b)))
    };
    let mut product = (vec![vec![Integer::from(1)]], Integer::from(1));
    let highest = factors.iter().map(|(_, power, _)| *power).fold(1, usize::max);
    for bit in (0..=highest.ilog2()).rev() {
        let base = shortened(product)?;
        product = times(&base, &base.0, &base.1)?;
        for (factor, _, denominator) in factors.iter().rev().filter(|(_, power, _)| power >> bit & 1 == 1) {
            product = times(&shortened(product)?, factor, denominator)?;
        }
    }
    Ok(product)
}

/// Integers and a common denominator, prime to `modulus`, whose ratios are the `residues`. It fails early
/// where they are not far shorter than `modulus`.
fn reconstruct(
    context: &Context,
    modulus: &Integer,
    residues: impl Iterator<Item = Result<Integer>>,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let (mut numerators, mut denominator) = (Vec::<Integer>::new(), Integer::from(1));
    let half = magnitude(modulus) / 2 - MARGIN_BITS;
    for residue in residues {
        context.spend(4 * multiplication_cost(2 * half, half))?;
        // The extended Euclidean algorithm keeps `rest = factor * residue * denominator` modulo the modulus.
        let (mut before, mut rest) =
            (modulus.clone(), (residue? * &denominator).div_rem_round(modulus.clone()).1);
        let (mut previous, mut factor) = (Integer::new(), Integer::from(1));
        while magnitude(&rest) > half {
            let (quotient, remainder) = before.div_rem_round(rest.clone());
            (before, rest) = (rest, remainder);
            previous -= quotient * &factor;
            std::mem::swap(&mut previous, &mut factor);
            context.spend(step_cost(half as usize))?;
        }
        if factor != 1 {
            denominator *= &factor;
            if magnitude(&denominator) > half || euclid::gcd(context, &factor, modulus)? != 1 {
                return Ok(None);
            }
            for a in &mut numerators {
                *a *= &factor;
                context.spend(multiplication_cost(magnitude(a), magnitude(&factor)))?;
            }
        }
        numerators.push(rest);
    }
    Ok(Some((numerators, denominator)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// If the check of the product failed wrongly, the other method would hide that by taking over.
    #[test]
    fn planted_powers_are_found_on_both_sides_of_the_limits_of_the_matrices() {
        let mut random = Random::new(8);
        let cases: [(usize, &[usize]); 6] =
            [(1, &[1, 4]), (2, &[2, 3, 13]), (5, &[1, 6, 7]), (30, &[1, 5]), (128, &[3, 4]), (129, &[3, 4])];
        for (degree, powers) in cases {
            let mut modulus: Vec<Integer> = (0..degree).map(|_| random.integer(4)).collect();
            modulus.push(Integer::from(if degree < 100 { -6 } else { 1 }));
            modulus[0] = Integer::from(1);
            let outcome = Context::testing(|context| {
                let mut f = vec![vec![Integer::from(1)]];
                for (c, &power) in (1..).zip(powers) {
                    for _ in 0..power {
                        f = rows::multiply(context, &f, &[vec![c.into(), 5.into()], vec![3.into()]])?;
                    }
                }
                (0..6).find_map(|round| decompose(context, &modulus, &f, 1 << round).transpose()).transpose()
            });
            let Some(Outcome::Factors(factors)) = outcome else { panic!("no factors at degree {degree}") };
            assert!(
                factors.iter().map(|(f, power)| (f.len(), *power)).eq(powers.iter().map(|&power| (2, power)))
            );
        }
    }
}
