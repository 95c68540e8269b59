//! Irreducible factors in Z\[x\].
//!
//! A square-free polynomial is factored modulo a few small primes. The degrees of those local factors often
//! prove it irreducible. Otherwise the fewest are lifted to a power of their prime, and a lattice tells which
//! of them belong together.

mod columns;
mod exact;
mod hensel;
mod lattice;
mod local;
mod recombine;
mod rings;
mod small;

use super::basic::{filled, primitive_part, product_cost};
use super::divide::divide;
use super::square_free::square_free;
use crate::control::{Context, Error, Result};
use local::Pattern;
use rug::Integer;

/// How many primes are tried at most, up to each degree. A pattern costs the cube of the degree, so at a high
/// degree it is cheaper to lift.
const PRIMES: [(usize, usize); 4] = [(40, 6), (150, 4), (600, 2), (usize::MAX, 1)];

/// The irreducible factors of `f` with their multiplicities. They are primitive and not constant, and have
/// positive leading coefficients. They ascend by multiplicity, then by degree, and then by their coefficients
/// from the leading one down. A zero `f` is an error.
pub fn factor(context: &Context, f: &[Integer]) -> Result<Vec<(Vec<Integer>, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free(context, f)? {
        let mut found = irreducible_factors(context, part)?;
        found.sort_by(|g, h| g.len().cmp(&h.len()).then_with(|| g.iter().rev().cmp(h.iter().rev())));
        factors.extend(found.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(factors)
}

/// The irreducible factors, in no order, of a square-free, primitive polynomial that is not constant and has
/// a positive leading coefficient.
///
/// A polynomial g(x^k) is factored as g first. Then x^q takes the place of x in each factor, for one prime
/// factor q of k at a time, which keeps the degrees low.
fn irreducible_factors(context: &Context, mut f: Vec<Integer>) -> Result<Vec<Vec<Integer>>> {
    let x = (f[0] == 0).then(|| vec![f.remove(0), Integer::from(1)]);
    if f.len() == 1 {
        return Ok(Vec::from_iter(x));
    }
    let exponents = (1..f.len()).filter(|&i| f[i] != 0);
    let mut stride = exponents.fold(0, |gcd, i| super::basic::word_gcd(gcd, i as u64)) as usize;
    let with_order = |g: Vec<Integer>| {
        let order = (g.len() == 2 && g[1] == 1 && *g[0].as_abs() == 1).then(|| if g[0] < 0 { 1 } else { 2 });
        (g, order)
    };
    let deflated = f.into_iter().step_by(stride).collect();
    let mut factors: Vec<_> = by_primes(context, deflated, true)?.into_iter().map(with_order).collect();
    while let Some(q) = (2..=stride).find(|&q| stride.is_multiple_of(q)) {
        stride /= q;
        for (g, order) in std::mem::take(&mut factors) {
            factors.extend(inflated_factors(context, &g, order, q)?);
        }
    }
    Ok(x.into_iter().chain(factors.into_iter().map(|(g, _)| g)).collect())
}

/// The factors of g(x^q), for an irreducible `g` and a prime `q`. A polynomial comes with the `order` of its
/// roots if they are known to be roots of unity.
fn inflated_factors(
    context: &Context,
    g: &[Integer],
    order: Option<usize>,
    q: usize,
) -> Result<Vec<(Vec<Integer>, Option<usize>)>> {
    let mut f = filled(context, (g.len() - 1) * q + 1, Integer::new())?;
    for (place, c) in f.iter_mut().step_by(q).zip(g) {
        context.spend(30 + c.as_limbs().len())?;
        place.clone_from(c);
    }
    match order {
        // The q-th roots of the roots of unity of order m have the order m q, or m too unless q divides m.
        Some(m) if m.is_multiple_of(q) => Ok(vec![(f, Some(m * q))]),
        Some(m) => {
            let rest = divide(context, &f, g)?
                .ok_or_else(|| Error::Internal("a known factor does not divide".into()))?;
            Ok(vec![(g.to_vec(), order), (rest, Some(m * q))])
        }
        // By Capelli's lemma, f splits only if a root of g is a q-th power in its field. Then so is its norm.
        None if !is_power_ratio(context, &g[0], &g[g.len() - 1], q as u32)? => Ok(vec![(f, None)]),
        None => Ok(by_primes(context, f, true)?.into_iter().map(|g| (g, None)).collect()),
    }
}

/// Whether `|a / b|` is the `q`-th power of a rational.
fn is_power_ratio(context: &Context, a: &Integer, b: &Integer, q: u32) -> Result<bool> {
    let mut common = a.clone();
    super::basic::gcd_step(context, &mut common, b)?;
    let is_power = |c: &Integer| {
        context.spend(200 + 10 * product_cost(c.as_limbs().len(), c.as_limbs().len()))?;
        Ok(Integer::from(c / &common).abs().root_rem(Integer::new(), q).1 == 0)
    };
    Ok(is_power(a)? && is_power(b)?)
}

/// [`irreducible_factors`] of a polynomial whose constant term is not zero.
fn by_primes(context: &Context, mut f: Vec<Integer>, in_doubles: bool) -> Result<Vec<Vec<Integer>>> {
    if f.len() <= 3 {
        return of_low_degree(context, f);
    }
    let Some(pattern) = best_pattern(context, &f)? else { return Ok(vec![f]) };
    let (field, mut local, mut factors) = (pattern.field, pattern.factors(context)?, Vec::new());
    drop(pattern);
    while !local.is_empty() {
        let mut split = recombine::split(context, &f, field, &local, in_doubles)?;
        factors.append(&mut split.factors);
        (f, local) = (split.rest, split.unsettled.iter().map(|&i| std::mem::take(&mut local[i])).collect());
    }
    factors.push(f);
    Ok(factors)
}

/// The factors of a linear or a quadratic polynomial.
fn of_low_degree(context: &Context, f: Vec<Integer>) -> Result<Vec<Vec<Integer>>> {
    let [c, b, a] = &f[..] else { return Ok(vec![f]) };
    let limbs = f.iter().map(|c| c.as_limbs().len()).max().unwrap_or(0);
    context.spend(200 + 6 * product_cost(limbs, limbs))?;
    let discriminant = Integer::from(b * b) - Integer::from(a * c) * 4u32;
    if !discriminant.is_perfect_square() {
        return Ok(vec![f]);
    }
    let root = discriminant.sqrt();
    let linear = |root: Integer| primitive_part(context, vec![root + b, Integer::from(a * 2)]);
    Ok(vec![linear(root.clone())?, linear(-root)?])
}

/// The pattern with the fewest local factors among a few, or `None` if they prove `f` irreducible: the degree
/// of a factor is a sum of the degrees of some local factors, for every prime.
fn best_pattern(context: &Context, f: &[Integer]) -> Result<Option<Pattern>> {
    let degree = f.len() - 1;
    let most = PRIMES.iter().find(|(highest, _)| degree <= *highest).map_or(1, |(_, count)| *count);
    // Bit d is set while a factor may have the degree d.
    let (mut possible, mut best, mut tried) = (Integer::from(-1), None::<Pattern>, 0);
    for field in small::fields(f.len()) {
        let Some(pattern) = Pattern::new(context, field, f)? else { continue };
        let mut sums = Integer::from(1);
        for local in pattern.degrees() {
            context.spend(50 + degree / 32)?;
            sums |= Integer::from(&sums << local as u32);
        }
        sums &= &possible;
        if sums.count_ones() == Some(2) {
            return Ok(None);
        }
        let count = pattern.degrees().count();
        if best.as_ref().is_none_or(|best| count < best.degrees().count()) {
            best = Some(pattern);
        }
        tried += 1;
        if tried == most || (tried > 2 && sums == possible) {
            return Ok(best);
        }
        possible = sums;
    }
    best.map(Some)
        .ok_or_else(|| Error::Limit("no prime of half a word keeps the polynomial's roots apart".into()))
}

#[cfg(test)]
mod tests {
    use super::super::testing::primitive;
    use super::super::testing::{Random, naive_product, poly};
    use super::*;

    #[test]
    fn both_lattices_find_planted_factors() {
        let mut random = Random(30);
        Context::testing(|context| {
            for round in 0..60 {
                // Eisenstein's criterion at 2 makes each factor irreducible.
                let eisenstein = |k: usize| {
                    let len = 2 + random.below(6);
                    let mut g: Vec<Integer> =
                        random.dense(len, [3, 40][round % 2]).into_iter().map(|c| c * 4).collect();
                    (g[0], g[len - 1]) = (Integer::from(4 * k + 2), Integer::from(&g[len - 1] * 64) + 1);
                    primitive(g)
                };
                let mut planted: Vec<_> = (0..1 + round % 4).map(eisenstein).collect();
                // These two split modulo every prime.
                planted.extend([poly(&[1, 0, -10, 0, 1]), poly(&[1, 0, 0, 0, 1])]);
                planted.sort();
                let f = planted.iter().fold(poly(&[1]), |f, g| naive_product(&f, g));
                for in_doubles in [true, false] {
                    let mut found = by_primes(context, f.clone(), in_doubles)?;
                    found.sort();
                    assert_eq!(found, planted);
                }
            }
            Ok(())
        });
    }
}
