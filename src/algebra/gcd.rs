//! The gcd in Z\[x\]: guessed from images modulo primes, and proved by division.
//!
//! Modulo a prime that does not divide the leading coefficient of `a`, the gcd keeps its degree and
//! divides the gcd of the images. So no image has too low a degree, and a primitive common divisor
//! with the degree of an image is the gcd.

use super::basic::{Size, bits, copy, gcd_step, primitive_part, product_cost, reserve_integers, trim};
use super::divide::divide;
use super::modular::{self, Crt, Field, Residue};
use crate::control::{Context, Result};
use rug::Integer;

/// A guess is tried only if it is this many bits shorter than the modulus, so that few tries fail.
const MARGIN: usize = 8;
/// The longest modulus under which denominators are sought: that search is quadratic, and takes
/// some tens of milliseconds here.
const DENOMINATOR_BITS: usize = 1 << 16;

/// A gcd with the quotients of both arguments by it.
pub(super) struct Split {
    pub gcd: Vec<Integer>,
    pub cofactors: [Vec<Integer>; 2],
}

/// The monic gcds of least degree so far, with their fields.
#[derive(Default)]
pub(super) struct Images {
    fields: Vec<Field>,
    gcds: Vec<Vec<Residue>>,
    /// How many primes of the sequence have been tried.
    tried: usize,
}

impl Images {
    /// Takes the outcome for the next prime of the sequence: `None` if it divides the leading coefficient.
    pub fn push(&mut self, field: Field, gcd: Option<Vec<Residue>>) {
        self.tried += 1;
        let Some(gcd) = gcd else { return };
        if self.len().is_some_and(|len| gcd.len() < len) {
            self.fields.clear();
            self.gcds.clear();
        }
        if self.len().is_none_or(|len| gcd.len() == len) {
            self.fields.push(field);
            self.gcds.push(gcd);
        }
    }

    fn len(&self) -> Option<usize> {
        self.gcds.first().map(Vec::len)
    }
}

/// The gcd of `a` and `b`, primitive and with a positive leading coefficient. It is zero only if both are.
pub fn gcd(context: &Context, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    let (a, b) = (trim(a), trim(b));
    if a.is_empty() || b.is_empty() {
        return primitive_part(context, copy(context, if a.is_empty() { b } else { a })?);
    }
    Ok(split(context, a, b, Images::default())?.map_or_else(|| vec![Integer::from(1)], |split| split.gcd))
}

/// The gcd of `a` and `b`, which are trimmed and not zero, or `None` if it is constant.
pub(super) fn split(
    context: &Context,
    a: &[Integer],
    b: &[Integer],
    mut images: Images,
) -> Result<Option<Split>> {
    let mut primes = modular::primes().skip(images.tried);
    let mut leading = None;
    loop {
        match images.len() {
            None => {}
            Some(1) => return Ok(None),
            Some(len) => {
                reserve_integers(context, len, 256 * images.fields.len())?;
                let leading = leading.get_or_insert_with(|| a[a.len() - 1].gcd_ref(&b[b.len() - 1]).into());
                if let Some(split) = reconstruct(context, a, b, leading, &images)? {
                    return Ok(Some(split));
                }
            }
        }
        let batch: Vec<_> = primes.by_ref().take(1 + images.fields.len() / 2).collect();
        if batch.is_empty() {
            return Err(modular::out_of_primes());
        }
        let work = (batch.len() - 1) * modular::gcd_cost(a.len().min(b.len()));
        for (field, gcd) in
            context.map(batch, work, |context, field| Ok((field, image(context, field, a, b)?)))?
        {
            images.push(field, gcd);
        }
    }
}

fn image(context: &Context, field: Field, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Residue>>> {
    let reduced = field.reduce_all(context, a)?;
    if reduced.len() < a.len() {
        return Ok(None);
    }
    modular::gcd(context, field, reduced, field.reduce_all(context, b)?).map(Some)
}

/// Tries the multiples of the monic gcd that may be integral. `leading`, the gcd of the leading
/// coefficients, succeeds in the end; a common denominator succeeds sooner if the gcd is small.
fn reconstruct(
    context: &Context,
    a: &[Integer],
    b: &[Integer],
    leading: &Integer,
    images: &Images,
) -> Result<Option<Split>> {
    let crt = Crt::new(context, &images.fields)?;
    let (monic, modulus) = (crt.lift_all(context, &images.gcds)?, crt.modulus());
    if let Some(guess) = scaled(context, &monic, leading, &crt)?
        && let Some(split) = prove(context, a, b, guess)?
    {
        return Ok(Some(split));
    }
    if bits(modulus) <= DENOMINATOR_BITS.min(2 * bits(leading) + 64)
        && let Some(denominator) = common_denominator(context, &monic, &crt)?
        && leading.is_divisible(&denominator)
        && let Some(guess) = scaled(context, &monic, &denominator, &crt)?
    {
        return prove(context, a, b, guess);
    }
    Ok(None)
}

/// `scale` times `monic` in least residues, unless they are too long to be believed.
fn scaled(context: &Context, monic: &[Integer], scale: &Integer, crt: &Crt) -> Result<Option<Vec<Integer>>> {
    let (mut guess, limbs) = (Vec::new(), crt.modulus().as_limbs().len());
    if bits(scale) + MARGIN > bits(crt.modulus()) {
        return Ok(None);
    }
    for c in monic {
        context.spend(50 + 3 * product_cost(limbs, scale.as_limbs().len()))?;
        let c = crt.balance(Integer::from(c * scale));
        if bits(&c) + MARGIN > bits(crt.modulus()) {
            return Ok(None);
        }
        guess.push(c);
    }
    Ok(Some(guess))
}

/// Reads the coefficients as fractions whose parts are below the square root of the modulus.
fn common_denominator(context: &Context, monic: &[Integer], crt: &Crt) -> Result<Option<Integer>> {
    let (most_bits, limbs) = ((bits(crt.modulus()) - MARGIN) / 2, Size::of(monic).mean_limbs());
    let mut denominator = Integer::from(1);
    for c in monic.iter().rev() {
        context.spend(50 + 3 * product_cost(limbs, limbs))?;
        // Euclid's algorithm keeps each remainder congruent to its factor times the first one.
        let (mut previous, mut remainder) = (crt.modulus().clone(), crt.balance((c * &denominator).into()));
        let (mut previous_factor, mut factor) = (Integer::new(), Integer::from(1));
        while bits(&remainder) > most_bits {
            context.spend(100 + 3 * limbs)?;
            let (quotient, next) = previous.div_rem(remainder.clone());
            previous_factor -= &quotient * &factor;
            (previous, remainder, previous_factor, factor) = (remainder, next, factor, previous_factor);
        }
        denominator *= factor.abs();
        if bits(&denominator) > most_bits {
            return Ok(None);
        }
    }
    Ok(Some(denominator))
}

/// `guess` has the degree of the images: its leading coefficient is the scale, which is not zero.
fn prove(context: &Context, a: &[Integer], b: &[Integer], guess: Vec<Integer>) -> Result<Option<Split>> {
    let gcd = primitive_part(context, guess)?;
    let Some(second) = divide(context, b, &gcd)? else { return Ok(None) };
    Ok(divide(context, a, &gcd)?.map(|first| Split { gcd, cofactors: [first, second] }))
}

#[cfg(test)]
mod tests {
    use super::super::primitive;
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
        let split = Context::testing(|context| {
            let (mut images, field) = (Images::default(), Field::FIRST);
            images.push(field, image(context, field, &a, &b)?);
            reconstruct(context, &a, &b, &a[3].clone().abs(), &images)
        });
        assert_eq!(split.unwrap().gcd, common);
    }

    #[test]
    fn zero_and_constants() {
        Context::testing(|context| {
            assert_eq!(gcd(context, &[], &poly(&[0]))?, poly(&[]));
            assert_eq!(gcd(context, &[], &poly(&[4, -6]))?, poly(&[-2, 3]));
            assert_eq!(gcd(context, &poly(&[4]), &poly(&[4, -6]))?, poly(&[1]));
            assert_eq!(gcd(context, &poly(&[4, -6]), &[unlucky(2)])?, poly(&[1]));
            Ok(())
        });
    }
}
