//! All the rational roots of a polynomial from its roots modulo a small prime.
//!
//! The numerator of a rational root divides the constant term, and its denominator the leading coefficient.
//! So modulo a prime that divides neither, it is a root other than 0. A prime with no such root proves that
//! there is no rational root, and a prime with few leaves few candidates, however long the coefficients are.

use crate::arith::{euclid, magnitude, multiplication_cost, scratch};
use crate::control::{Context, Result};
use rug::ops::{Pow, RemRoundingAssign};
use rug::{Integer, Rational};

/// Below this, a product of two residues plus a third fits 31 bits.
const LARGEST_PRIME: u32 = 1 << 15;
/// The most primes whose roots are counted. Over a third of them have none, for most irreducible polynomials.
const MOST_PRIMES: usize = 48;
/// The nanoseconds to reduce a coefficient, apart from its limbs, and of one step of an evaluation.
const REDUCTION_COST: usize = 25;
const STEP_COST: usize = 1;
/// A lifted root is this many bits longer than a rational one can be, so that others fail at a glance.
const SPARE_BITS: i64 = 32;

/// All the roots other than 0 modulo a prime that divides neither end coefficient. Each is simple.
pub struct Image {
    prime: u32,
    pub roots: Vec<u32>,
}

/// The image with the fewest roots, among those that `budget` nanoseconds pay for.
pub fn sieve(context: &Context, f: &[Integer], mut budget: usize) -> Result<Option<Image>> {
    let [constant, .., lead] = f else { return Ok(Some(Image { prime: 2, roots: Vec::new() })) };
    let reduction = |a: &Integer| REDUCTION_COST + scratch::limbs(a).len();
    let (whole, ends) = (f.iter().map(reduction).sum::<usize>(), reduction(constant) + reduction(lead));
    let is_prime = |&p: &u32| (2..=p.isqrt()).all(|divisor| p % divisor != 0);
    let (mut best, mut tried) = (None::<Image>, 0);
    for prime in (2..LARGEST_PRIME).filter(is_prime) {
        let is_usable = !lead.is_divisible_u(prime) && !constant.is_divisible_u(prime);
        let evaluations = STEP_COST * prime as usize * f.len().min(prime as usize);
        let Some(left) = budget.checked_sub(if is_usable { whole + evaluations } else { ends }) else {
            break;
        };
        context.spend(ends)?;
        budget = left;
        tried += usize::from(is_usable);
        if is_usable && let Some(roots) = simple_roots(context, f, prime)? {
            best = best.filter(|best| best.roots.len() < roots.len()).or(Some(Image { prime, roots }));
        }
        if tried == MOST_PRIMES || best.as_ref().is_some_and(|best| best.roots.is_empty()) {
            break;
        }
    }
    Ok(best)
}

/// The roots other than 0 modulo the prime, or `None` if one is repeated. There `x^(prime - 1)` is 1.
fn simple_roots(context: &Context, f: &[Integer], prime: u32) -> Result<Option<Vec<u32>>> {
    let len = f.len().min(prime as usize - 1);
    // The coefficients of f(x) and of x f'(x).
    let (mut folded, mut weighted) = (vec![0; len], vec![0; len]);
    for ((k, a), at) in f.iter().enumerate().zip((0..len).cycle()) {
        let residue = a.mod_u(prime);
        folded[at] = (folded[at] + residue) % prime;
        weighted[at] = (weighted[at] + k as u32 % prime * residue) % prime;
        context.spend(REDUCTION_COST + scratch::limbs(a).len())?;
    }
    // The quotient by this reciprocal is at most 1 too small, so values stay below twice the prime.
    let reciprocal = (1u64 << 32) / u64::from(prime);
    let mut values = vec![0u32; prime as usize - 1];
    for &a in folded.iter().rev() {
        for (x, value) in values.iter_mut().enumerate() {
            let sum = *value * (x as u32 + 1) + a;
            *value = sum - ((u64::from(sum) * u64::from(reciprocal as u32)) >> 32) as u32 * prime;
        }
        context.spend(STEP_COST * values.len())?;
    }
    let mut roots = Vec::new();
    for (x, _) in (1..).zip(values).filter(|(_, value)| value % prime == 0) {
        context.spend(8 * STEP_COST * len)?;
        if weighted.iter().rev().fold(0, |value, a| (value * x + a) % prime) == 0 {
            return Ok(None);
        }
        roots.push(x);
    }
    Ok(Some(roots))
}

impl Image {
    /// About how many nanoseconds [`Image::candidates`] takes.
    pub fn lifting_cost(&self, f: &[Integer], size: i64) -> usize {
        /// The long products of a step of Horner's rule: with its reduction, the slope and all shorter rounds.
        const PRODUCTS: usize = 7;
        let bits = magnitude(&f[f.len() - 1]) + size.max(0) + SPARE_BITS;
        (f.len() * self.roots.len()).saturating_mul(PRODUCTS * multiplication_cost(bits, bits) + 500)
    }

    /// Fractions among which are all the rational roots below `2^size`, of the polynomial of this image.
    ///
    /// Newton's iteration lifts a simple root modulo the prime to the only one above it modulo a power of the
    /// prime. For a rational root, its product with the leading coefficient is an integer, and is the
    /// residue nearest to 0 once the modulus is over twice as large.
    pub fn candidates(&self, context: &Context, f: &[Integer], size: i64) -> Result<Vec<Rational>> {
        let lead = &f[f.len() - 1];
        let bits = magnitude(lead) + size.max(0);
        let exponent = ((bits + SPARE_BITS) as f64 / f64::from(self.prime).log2()) as u32 + 1;
        context.make_room(2 * bits as u64)?;
        let mut candidates = Vec::new();
        for &root in &self.roots {
            let (mut x, mut modulus) = (Integer::from(root), Integer::from(self.prime));
            for halvings in (0..=exponent.ilog2()).rev() {
                let next = Integer::from(self.prime).pow(exponent.div_ceil(1 << halvings));
                let value = evaluate(context, f.iter().cloned(), &x, &next)?;
                let slopes = f.iter().enumerate().skip(1).map(|(k, a)| Integer::from(a * k));
                let slope = evaluate(context, slopes, &x, &modulus)?;
                x -= value * inverse(context, slope, self.prime, &modulus)?;
                x.rem_euc_assign(&next);
                modulus = next;
            }
            let numerator = (x * lead).div_rem_round(modulus).1;
            if magnitude(&numerator) <= bits {
                candidates.push(euclid::fraction(context, numerator, lead.clone())?);
            }
        }
        Ok(candidates)
    }
}

fn evaluate(
    context: &Context,
    f: impl DoubleEndedIterator<Item = Integer>,
    x: &Integer,
    modulus: &Integer,
) -> Result<Integer> {
    f.rev().try_fold(Integer::new(), |value, a| {
        context.spend(3 * multiplication_cost(magnitude(&a).max(magnitude(modulus)), magnitude(modulus)))?;
        Ok((value * x + a) % modulus)
    })
}

/// The inverse of `a` modulo a power of the prime, by Newton's iteration, as GMP's own cannot be stopped.
fn inverse(context: &Context, a: Integer, prime: u32, modulus: &Integer) -> Result<Integer> {
    let mut reached = Integer::from(prime);
    let mut inverse = Integer::from(a.mod_u(prime)).invert(&reached).expect("the root is simple");
    while reached < *modulus {
        reached.square_mut();
        context.spend(8 * multiplication_cost(magnitude(&a), magnitude(&reached)))?;
        let error = 2 - Integer::from(&a % &reached) * &inverse;
        inverse = inverse * error % &reached;
    }
    Ok(inverse)
}
