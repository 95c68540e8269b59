//! The gcd in Z\[x\]: guessed from images modulo primes, and proved by division.
//!
//! Modulo a prime that does not divide the leading coefficient of `a`, the gcd keeps its degree and
//! divides the gcd of the images. So no image has too low a degree, and a primitive common divisor
//! with the degree of an image is the gcd.

use super::basic::{Size, copy, gcd_step, primitive_part, trim};
use super::divide::divide;
use super::lifting::{self, Lifted, Question};
use super::modular::{self, Factors, Field};
use super::remainders::{self, Ring, Z};
use super::words;
use crate::control::{Context, Result};
use rug::Integer;

/// The gcd of `a` and `b`, primitive and with a positive leading coefficient. It is zero only if both are.
pub fn gcd(context: &Context, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    let (a, b) = (trim(a), trim(b));
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if b.is_empty() {
        return primitive_part(context, copy(context, a)?);
    }
    if b.len() == 1 {
        return Ok(vec![Integer::from(1)]);
    }
    if let Some(x) = words::from_integers(a)
        && let Some(y) = words::from_integers(b)
        && let Some(gcd) = words::gcd(context, &x, &y)?
    {
        return Ok(words::to_integers(&gcd));
    }
    let limbs = Size::of(a).limbs + Size::of(b).limbs;
    Ok(lifting::answer(context, &Pair { a, b, limbs })?.unwrap_or_else(|| vec![Integer::from(1)]))
}

/// Two polynomials that are trimmed and not constant, the longer first.
struct Pair<'a> {
    a: &'a [Integer],
    b: &'a [Integer],
    limbs: usize,
}

/// Whether a sequence of this many remainders is faster than images modulo primes, for a polynomial of this
/// length whose coefficients have this many limbs in all. Each step makes the coefficients longer.
pub(super) fn suits_remainders(len: usize, limbs: usize, steps: usize) -> bool {
    /// Set by squares-6-b and squares-9-b, for b from 64 to 8,000.
    const MOST_STEPS: usize = 2;
    const LONGEST: usize = 9;
    const LEAST_LIMBS: usize = 4;
    steps <= MOST_STEPS && len <= LONGEST && limbs >= LEAST_LIMBS * len
}

impl Pair<'_> {
    /// The last subresultant is a multiple of the gcd. Scaled to a leading coefficient that the gcd's divides,
    /// it is still integral, and has lost most of its content at the cost of one short gcd.
    fn by_remainders(&self, context: &Context) -> Result<Vec<Integer>> {
        let mut last =
            remainders::last_subresultant(context, &Z, copy(context, self.a)?, copy(context, self.b)?)?;
        let (lead, leading) = (last[last.len() - 1].clone(), self.leading(context)?);
        for c in &mut last {
            *c = Z.divide(context, Z.multiply(context, c, &leading)?, &lead)?;
        }
        primitive_part(context, last)
    }
}

impl Question for Pair<'_> {
    type Answer = Vec<Integer>;

    fn cost(&self) -> usize {
        modular::gcd_cost(self.b.len()) + self.limbs
    }

    fn image(&self, context: &Context, field: Field) -> Result<Option<Factors>> {
        let reduced = field.reduce_all(context, self.a)?;
        if reduced.len() < self.a.len() {
            return Ok(None);
        }
        let gcd = modular::gcd(context, field, reduced, field.reduce_all(context, self.b)?)?;
        Ok(Some(if gcd.len() == 1 { Vec::new() } else { vec![(gcd, 1)] }))
    }

    fn leading(&self, context: &Context) -> Result<Integer> {
        let mut leading = self.a[self.a.len() - 1].clone();
        gcd_step(context, &mut leading, &self.b[self.b.len() - 1]).map(|()| leading)
    }

    fn shortcut(&self, context: &Context, image: &Factors) -> Result<Option<Vec<Integer>>> {
        // A prime that divides all of b makes the image longer than b.
        let Some(steps) = self.b.len().checked_sub(image[0].0.len()) else { return Ok(None) };
        if steps > 0 {
            return match suits_remainders(self.a.len(), self.limbs / 2, steps) {
                true => self.by_remainders(context).map(Some),
                false => Ok(None),
            };
        }
        let gcd = primitive_part(context, copy(context, self.b)?)?;
        Ok(divide(context, self.a, &gcd)?.map(|_| gcd))
    }

    fn prove(&self, context: &Context, mut factors: Lifted) -> Result<Option<Vec<Integer>>> {
        let gcd = factors.swap_remove(0).0;
        let divides = divide(context, self.b, &gcd)?.is_some() && divide(context, self.a, &gcd)?.is_some();
        Ok(divides.then_some(gcd))
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::primitive;
    use super::super::testing::{Random, naive_product, poly, unlucky};
    use super::*;

    #[test]
    fn planted_gcds_survive_unlucky_primes() {
        let mut random = Random(3);
        Context::testing(|context| {
            for round in 0..1500 {
                let mut common = random.varied(12, [4, 70, 600][round % 3]);
                let mut u = random.varied(20, [4, 70, 600, 2000][round % 4]);
                match round % 5 {
                    0 => common.push(unlucky(3)),
                    1 => u.push(unlucky(2)),
                    _ => {}
                }
                // u and u w + c are coprime, but not modulo the primes that divide c.
                let mut v = naive_product(&u, &[random.integer(9), Integer::from(6)]);
                v[0] += unlucky(random.below(7));
                let (a, b) = (naive_product(&common, &u), naive_product(&common, &v));
                assert_eq!(gcd(context, &a, &b)?, primitive(common.clone()));
                assert_eq!(gcd(context, &b, &a)?, primitive(common));
            }
            Ok(())
        });
    }

    #[test]
    fn an_unlucky_prime_after_a_lucky_one_is_dropped() {
        let common = Random(4).dense(5, 500);
        let a = naive_product(&common, &poly(&[0, 1]));
        let b = naive_product(&common, &[unlucky(4) / unlucky(1), Integer::from(1)]);
        assert_eq!(Context::testing(|context| gcd(context, &a, &b)), primitive(common));
    }

    #[test]
    fn a_small_gcd_needs_one_prime_whatever_the_leading_coefficients() {
        let (common, lead) = (poly(&[-5, 7, 3]), Random(5).integer(5000));
        let [a, b] = [1, 2].map(|c| naive_product(&common, &[Integer::from(c), lead.clone()]));
        let found = Context::testing(|context| {
            let pair = Pair { a: &a, b: &b, limbs: 0 };
            let images = [pair.image(context, Field::FIRST)?.unwrap()];
            let guess = lifting::guess(context, &[Field::FIRST], &images, &pair.leading(context)?)?;
            pair.prove(context, guess.unwrap())
        });
        assert_eq!(found.unwrap(), common);
    }

    #[test]
    fn zero_and_constants() {
        Context::testing(|context| {
            assert_eq!(gcd(context, &[], &poly(&[0]))?, poly(&[]));
            assert_eq!(gcd(context, &[], &poly(&[4, -6]))?, poly(&[-2, 3]));
            assert_eq!(gcd(context, &poly(&[4]), &poly(&[4, -6]))?, poly(&[1]));
            assert_eq!(gcd(context, &poly(&[4, -6]), &[unlucky(2)])?, poly(&[1]));
            assert_eq!(gcd(context, &poly(&[-1, 0, 1]), &[unlucky(3), unlucky(3)])?, poly(&[1, 1]));
            Ok(())
        });
    }
}
