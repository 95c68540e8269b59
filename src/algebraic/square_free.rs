//! The square-free decomposition over `Q[x]/(A)`, by modular gcds and rational reconstruction.
//!
//! A may be reducible. If Euclid's algorithm meets a zero divisor, the same lifting gives the factor of
//! A that it shows. Either answer is checked exactly, so an unlucky prime costs time and nothing else.

use super::residues::{Poly, Residues, Stop};
use crate::algebra::modular::{self, Crt, Field, Residue};
use crate::algebra::{self, Bivariate};
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::Integer;

pub enum Outcome {
    /// The polynomial is square-free at every root of A.
    SquareFree,
    /// At every root of A these are square-free and coprime, and their powers multiply to the polynomial.
    Factors(Vec<(Bivariate, usize)>),
    /// A proper factor of A.
    Split(Vec<Integer>),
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

/// Decomposes `rows`, whose leading row is coprime to the primitive polynomial `modulus`. Each round takes
/// twice as many primes, all new, so that no unlucky one is kept.
pub fn decompose(context: &Context, modulus: &[Integer], rows: &[Vec<Integer>]) -> Result<Outcome> {
    let (mut primes, mut count) = (modular::primes(), 1);
    let cells = rows.len() * modulus.len();
    loop {
        context.reserve(24 * (cells as u64).saturating_mul(count as u64))?;
        let (fields, work) =
            (primes.take_fields(context, count)?, cells.saturating_mul(cells).saturating_mul(count));
        let images = context.map(fields, work, |context, field| image(context, field, modulus, rows))?;
        let mut images: Vec<Image> = images.into_iter().flatten().collect();
        // A discriminant that is a unit modulo a prime vanishes at no root of A.
        if images.iter().any(|image| image.shape() == [(rows.len(), 1)]) {
            return Ok(Outcome::SquareFree);
        }
        images.sort_by_cached_key(Image::shape);
        if let Some(alike) = images.chunk_by(|a, b| a.shape() == b.shape()).max_by_key(|alike| alike.len())
            && let Some(outcome) = lift(context, modulus, rows, alike)?
        {
            return Ok(outcome);
        }
        count *= 2;
    }
}

fn image(
    context: &Context,
    field: Field,
    modulus: &[Integer],
    rows: &[Vec<Integer>],
) -> Result<Option<Image>> {
    let ring = Residues { context, field, modulus: field.reduce_all(context, modulus)? };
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
) -> Result<Option<Outcome>> {
    let crt = Crt::new(context, &images.iter().map(|image| image.field).collect::<Vec<_>>())?;
    let (mut factors, mut product, mut scale) = (Vec::new(), vec![vec![Integer::from(1)]], Integer::from(1));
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
            let factor = algebra::primitive(factor.concat());
            return Ok(algebra::divide(context, modulus, &factor)?.map(|_| Outcome::Split(factor)));
        }
        factors.push((factor, *power, denominator));
    }
    for (factor, power, denominator) in &factors {
        for _ in 0..*power {
            product = multiply(context, &product, factor)?;
            scale *= denominator;
        }
    }
    for (row, mut difference) in rows.iter().zip(product) {
        difference.resize(difference.len().max(row.len()), Integer::new());
        difference.iter_mut().zip(row).for_each(|(a, b)| *a -= b * &scale);
        if algebra::divide(context, &difference, modulus)?.is_none() {
            return Ok(None);
        }
    }
    let proper = factors.into_iter().filter(|(factor, ..)| factor.len() > 1);
    Ok(Some(Outcome::Factors(proper.map(|(factor, power, _)| (factor, power)).collect())))
}

/// Integers and a common denominator, prime to `modulus`, whose ratios are the `residues`. It fails early
/// where they are not far shorter than `modulus`.
fn reconstruct(
    context: &Context,
    modulus: &Integer,
    residues: impl Iterator<Item = Result<Integer>>,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let (mut numerators, mut denominator) = (Vec::<Integer>::new(), Integer::from(1));
    let half = magnitude(modulus) / 2 - 8;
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
            context.spend(200 + half as usize / 8)?;
        }
        if factor != 1 {
            denominator *= &factor;
            if magnitude(&denominator) > half || factor.clone().gcd(modulus) != 1 {
                return Ok(None);
            }
            numerators.iter_mut().for_each(|a| *a *= &factor);
        }
        numerators.push(rest);
    }
    Ok(Some((numerators, denominator)))
}

/// The product in `Z[x][y]`, through `y = x^stride`.
fn multiply(context: &Context, f: &[Vec<Integer>], g: &[Vec<Integer>]) -> Result<Bivariate> {
    let width = |f: &[Vec<Integer>]| f.iter().map(Vec::len).max().unwrap_or(0);
    let (stride, len) = (width(f) + width(g) - 1, f.len() + g.len() - 1);
    context.reserve(48 * (stride as u64).saturating_mul(len as u64))?;
    let flat = |f: &[Vec<Integer>]| -> Vec<Integer> {
        f.iter().flat_map(|row| (0..stride).map(|j| row.get(j).cloned().unwrap_or_default())).collect()
    };
    let mut product = algebra::multiply(context, &flat(f), &flat(g))?;
    product.resize(stride * len, Integer::new());
    Ok(product.chunks(stride).map(|row| algebra::trim(row).to_vec()).collect())
}
