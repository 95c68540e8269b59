//! Exact division in Z\[x\].

use super::basic::{Size, bits, content, product_cost, reserve_integers, trim};
use super::modular::{self, Crt, Field, Residue};
use crate::control::{Context, Error, Result};
use rug::Integer;

/// How many bits a quotient may outgrow the dividend before long division gives up. Exact quotients
/// seldom grow at all, while inexact ones grow with every step.
const GROWTH: usize = 64;

/// How long division ended.
enum Outcome {
    Exact(Vec<Integer>),
    Inexact,
    Outgrown,
}

/// The quotient of `a` by `b` if it lies in Z\[x\]. A zero `b` is an error.
pub fn divide(context: &Context, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
    let (a, b) = (trim(a), trim(b));
    if b.is_empty() {
        return Err(Error::InvalidArgument("division by the zero polynomial".into()));
    }
    if a.is_empty() {
        return Ok(Some(Vec::new()));
    }
    if a.len() < b.len() || !a[a.len() - 1].is_divisible(&b[b.len() - 1]) || !a[0].is_divisible(&b[0]) {
        return Ok(None);
    }
    let (s, t) = (Size::of(a), Size::of(b));
    let quotient_limbs = s.mean_limbs().saturating_sub(t.mean_limbs()) + 1;
    let steps = (a.len() - b.len() + 1) * t.terms;
    if steps.saturating_mul(product_cost(quotient_limbs, t.mean_limbs()))
        < modular::product_cost(s.len, s.bits)
    {
        match long_division(context, a, b, s.bits + GROWTH)? {
            Outcome::Exact(quotient) => return Ok(Some(quotient)),
            Outcome::Inexact => return Ok(None),
            Outcome::Outgrown => {}
        }
    }
    by_primes(context, a, b)
}

fn long_division(context: &Context, a: &[Integer], b: &[Integer], most_bits: usize) -> Result<Outcome> {
    let degree = b.len() - 1;
    let terms: Vec<_> = b[..degree].iter().enumerate().filter(|(_, c)| **c != 0).collect();
    let mut quotient = vec![Integer::new(); a.len() - degree];
    let (mut sum, mut held) = (Integer::new(), 0);
    for k in (0..a.len()).rev() {
        // What is left of a[k] by the part of the quotient that is known.
        sum.clone_from(&a[k]);
        let first = terms.partition_point(|&(i, _)| i + quotient.len() <= k);
        for &(i, c) in terms[first..].iter().take_while(|&&(i, _)| i <= k) {
            context.spend(product_cost(c.as_limbs().len(), quotient[k - i].as_limbs().len()))?;
            sum -= c * &quotient[k - i];
        }
        if k < degree {
            if sum != 0 {
                return Ok(Outcome::Inexact);
            }
            continue;
        }
        context.spend(50 + product_cost(sum.as_limbs().len(), b[degree].as_limbs().len()))?;
        let digit = &mut quotient[k - degree];
        digit.clone_from(&b[degree]);
        sum.div_rem_mut(digit);
        if *digit != 0 {
            return Ok(Outcome::Inexact);
        }
        if bits(&sum) > most_bits {
            return Ok(Outcome::Outgrown);
        }
        held += 32 + bits(&sum) as u64 / 8;
        context.reserve(held)?;
        digit.clone_from(&sum);
    }
    Ok(Outcome::Exact(quotient))
}

/// Divides modulo more and more primes, until one leaves a remainder or the quotient is proved.
fn by_primes(context: &Context, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
    // Past this test a quotient in Q[x] lies in Z[x], by Gauss's lemma, so that the loop ends.
    let content = content(context, b)?;
    for c in a.iter().take_while(|_| content != 1) {
        context.spend(2 * product_cost(c.as_limbs().len(), content.as_limbs().len()))?;
        if !c.is_divisible(&content) {
            return Ok(None);
        }
    }
    let (s, t) = (Size::of(a), Size::of(b));
    let (mut primes, mut fields, mut images) = (modular::primes(), Vec::new(), Vec::new());
    let mut wanted = 1;
    loop {
        reserve_integers(context, a.len() - b.len() + 1, 128 * wanted)?;
        let mut batch = primes.take_fields(context, wanted - fields.len())?;
        batch.retain(|field| !field.reduce(&b[b.len() - 1]).is_zero());
        let work = modular::product_cost(s.len, 64 * batch.len());
        let found = context.map(&batch, work, |context, &field| image(context, field, a, b))?;
        let Some(found) = found.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        images.extend(found);
        fields.extend(batch);
        if fields.len() < modular::primes_for(s.bits) {
            wanted = modular::primes_for(s.bits + GROWTH / 2);
            continue;
        }
        // The product with b is congruent to a, and equal to it if both are below half the modulus.
        let quotient = Crt::new(context, &fields)?.lift_all(context, &images)?;
        if modular::primes_for(Size::of(&quotient).product_bits(t)) <= fields.len() {
            return Ok(Some(quotient));
        }
        wanted = fields.len() + fields.len().div_ceil(2);
    }
}

fn image(context: &Context, field: Field, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Residue>>> {
    let (a, b) = (field.reduce_all(context, a)?, field.reduce_all(context, b)?);
    let (quotient, remainder) = modular::divide(context, field, &a, &b)?;
    Ok(remainder.is_empty().then_some(quotient))
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Random, naive_product, poly, unlucky};
    use super::*;

    #[test]
    fn planted_quotients_are_found_and_near_misses_refused() {
        let mut random = Random(2);
        Context::testing(|context| {
            for round in 0..400 {
                let (len, bits) = [(6, 3), (30, 64), (300, 40), (40, 900)][round % 4];
                let (q, mut b) = (random.varied(len, bits), random.varied(len, bits));
                b.push(if round % 3 == 0 { unlucky(2) } else { Integer::from(-1) });
                let mut a = naive_product(&q, &b);
                assert_eq!(divide(context, &a, &b)?.as_ref(), Some(&q));
                assert_eq!(by_primes(context, &a, &b)?.as_ref(), Some(&q));
                a[random.below(b.len() - 1)] += unlucky(round % 5);
                assert_eq!(divide(context, &a, &b)?, None);
                assert_eq!(by_primes(context, &a, &b)?, None);
            }
            Ok(())
        });
    }

    #[test]
    fn a_quotient_may_dwarf_the_dividend() {
        // (x^64 - 1)^30 / (x - 1)^30 has coefficients of about 170 bits, against 28.
        let power = |f: &[Integer]| (0..30).fold(poly(&[1]), |product, _| naive_product(&product, f));
        let (b, q) = (power(&poly(&[-1, 1])), power(&poly(&[1; 64])));
        let a = naive_product(&q, &b);
        assert_eq!(Context::testing(|context| divide(context, &a, &b)), Some(q));
    }

    #[test]
    fn an_inexact_division_does_not_blow_up() {
        // Long division would reach 50,000 coefficients of up to 5 * 10^7 bits.
        let mut a = poly(&vec![1; 50_000]);
        a[0] = Integer::new();
        let b = [Integer::from(1) << 1000, Integer::from(1)];
        assert_eq!(Context::testing(|context| divide(context, &a, &b)), None);
    }

    #[test]
    fn degenerate_arguments() {
        Context::testing(|context| {
            assert_eq!(divide(context, &[], &poly(&[3]))?, Some(Vec::new()));
            assert_eq!(divide(context, &poly(&[6, -3]), &poly(&[3, 0]))?, Some(poly(&[2, -1])));
            assert_eq!(by_primes(context, &poly(&[0, 1, 1]), &poly(&[2]))?, None);
            assert!(matches!(divide(context, &poly(&[1]), &poly(&[0])), Err(Error::InvalidArgument(_))));
            Ok(())
        });
    }
}
