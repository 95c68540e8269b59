//! Gcds and square-free factors of short polynomials whose coefficients fit two words, without GMP.
//!
//! The methods and their proofs are those of `gcd` and `square_free`, with two primes at most. Where that
//! is not enough, a function here gives `None`, and its caller goes the general way.

use super::basic::{log2_up, word_gcd};
use super::modular::{self, Field, Residue};
use crate::arith::scratch::limbs;
use crate::control::{Context, Result};
use rug::Integer;

/// The most coefficients. Long division is quadratic, and is still the fastest way here.
pub const MAX_LEN: usize = 128;
/// Every coefficient is below 2 to this power in magnitude.
pub const MAX_BITS: usize = 126;
/// A lifted coefficient is believed only if it is this many bits shorter than the modulus.
const MARGIN: u32 = 6;
/// A fraction is believed only if its two parts together are this many bits shorter than the modulus.
const FRACTION_MARGIN: u32 = 8;

/// Factors with their multiplicities.
pub type Factors = Vec<(Vec<i128>, usize)>;

/// An integer as two words, if it is short enough.
#[inline]
pub fn word(c: &Integer) -> Option<i128> {
    let size = match *limbs(c) {
        [] => 0,
        [low] => i128::from(low),
        [low, high] if high >> (MAX_BITS - 64) == 0 => i128::from(high) << 64 | i128::from(low),
        _ => return None,
    };
    Some(if c.cmp0().is_lt() { -size } else { size })
}

/// A polynomial in words, if it is short enough.
#[inline]
pub fn from_integers(f: &[Integer]) -> Option<Vec<i128>> {
    let mut words = (f.len() <= MAX_LEN).then(|| Vec::with_capacity(f.len()))?;
    for c in f {
        words.push(word(c)?);
    }
    Some(words)
}

pub fn to_integers(f: &[i128]) -> Vec<Integer> {
    let convert = |&c: &i128| match i64::try_from(c) {
        Ok(0) => Integer::new(),
        Ok(c) => c.into(),
        Err(_) => c.into(),
    };
    f.iter().map(convert).collect()
}

/// The square-free factors of `f`, which is trimmed and not constant, or none if it has no repeated root.
pub fn repeated_factors(context: &Context, f: &[i128]) -> Result<Option<Factors>> {
    let image = |field| match reduce(field, f) {
        image if image.len() < f.len() => Ok(None),
        image => modular::repeated_factors(context, field, &image).map(Some),
    };
    let Some(first) = image(Field::FIRST)? else { return Ok(None) };
    if first.is_empty() {
        return Ok(Some(Vec::new()));
    }
    context.spend(300 + f.len() * f.len())?;
    if let Some(factors) = split(f, &first, None) {
        return Ok(Some(factors));
    }
    let shape = |(factor, multiplicity): &(Vec<Residue>, usize)| (factor.len(), *multiplicity);
    let second = image(Field::SECOND)?.filter(|second| second.iter().map(shape).eq(first.iter().map(shape)));
    Ok(second.and_then(|second| split(f, &first, Some(&second))))
}

/// Lifts the repeated factors from their images, and divides them out of `f`.
fn split(f: &[i128], first: &modular::Factors, second: Option<&modular::Factors>) -> Option<Factors> {
    let mut factors = Vec::with_capacity(first.len() + 1);
    let mut rest = f.to_vec();
    for (k, (image, multiplicity)) in first.iter().enumerate().rev() {
        let leading = rest[rest.len() - 1].unsigned_abs();
        let factor = recover(image, second.map(|second| &second[k].0[..]), Some(leading))?;
        (0..*multiplicity).try_for_each(|_| divide(&mut rest, &factor))?;
        factors.push((factor, *multiplicity));
    }
    factors.extend((rest.len() > 1).then(|| (primitive(rest), 1)));
    factors.reverse();
    Some(factors)
}

/// The primitive gcd of `a` and `b`, which are trimmed and not zero.
pub fn gcd(context: &Context, a: &[i128], b: &[i128]) -> Result<Option<Vec<i128>>> {
    let image = |field| match reduce(field, a) {
        image if image.len() < a.len() => Ok(None),
        image => modular::gcd(context, field, image, reduce(field, b)).map(Some),
    };
    let Some(first) = image(Field::FIRST)? else { return Ok(None) };
    if first.len() == 1 {
        return Ok(Some(vec![1]));
    }
    context.spend(300 + (a.len() + b.len()) * first.len())?;
    let leading = Some(wide_gcd(a[a.len() - 1].unsigned_abs(), b[b.len() - 1].unsigned_abs()));
    let divides = |g: &Vec<i128>| [a, b].iter().all(|f| divide(&mut f.to_vec(), g).is_some());
    if let Some(gcd) = recover(&first, None, leading).filter(divides) {
        return Ok(Some(gcd));
    }
    let second = image(Field::SECOND)?.filter(|second| second.len() == first.len());
    Ok(second.and_then(|second| recover(&first, Some(&second), leading).filter(divides)))
}

fn reduce(field: Field, f: &[i128]) -> Vec<Residue> {
    let mut image: Vec<_> = f.iter().map(|&c| field.wide_residue(c)).collect();
    modular::trim(&mut image);
    image
}

/// A guess at the primitive polynomial whose monic image is `first` modulo the first prime, and `second`
/// modulo the second. Its leading coefficient divides `leading`, if that is given.
pub fn recover(first: &[Residue], second: Option<&[Residue]>, leading: Option<u128>) -> Option<Vec<i128>> {
    const P: Field = Field::FIRST;
    const Q: Field = Field::SECOND;
    const INVERSE: Residue = Q.pow(Q.residue(P.prime()), Q.prime() - 2);
    let modulus = u128::from(P.prime()) * u128::from(second.map_or(1, |_| Q.prime()));
    // Coefficient k times a scale, from 0 to the modulus.
    let lift = |k: usize, [s, t]: [Residue; 2]| {
        let low = P.value(P.mul(first[k], s));
        let high =
            second.map_or(0, |second| Q.value(Q.mul(Q.sub(Q.mul(second[k], t), Q.residue(low)), INVERSE)));
        u128::from(low) + u128::from(high) * u128::from(P.prime())
    };
    let residues = |scale: u128| [P, Q].map(|field| field.wide_residue(scale as i128));
    let short = |x: u128| {
        let balanced = if x > modulus / 2 { x as i128 - modulus as i128 } else { x as i128 };
        (balanced.unsigned_abs() < modulus >> MARGIN).then_some(balanced)
    };
    let scaled = |scale: u128| {
        let (scales, mut guess) = (residues(scale), Vec::with_capacity(first.len()));
        for k in 0..first.len() {
            guess.push(short(lift(k, scales))?);
        }
        Some(primitive(guess))
    };
    if let Some(guess) = leading.filter(|&leading| leading < modulus >> MARGIN).and_then(scaled) {
        return Some(guess);
    }
    let (mut common, mut scales) = (1u128, residues(1));
    for k in 0..first.len() {
        let x = lift(k, scales);
        if short(x).is_none() {
            let grown = |denominator: u128| {
                let grown = common.checked_mul(denominator).filter(|&grown| grown < modulus >> MARGIN)?;
                leading.is_none_or(|leading| leading % grown == 0).then_some(grown)
            };
            common = denominators(x, modulus).find_map(grown)?;
            scales = residues(common);
        }
    }
    scaled(common)
}

/// The denominators of the short fractions that are congruent to `x`.
///
/// Euclid's algorithm keeps each remainder congruent to `x` times its factor, up to the sign. A large
/// quotient follows just those remainders whose product with their factor is far below the modulus.
pub fn denominators(x: u128, modulus: u128) -> impl Iterator<Item = u128> {
    let (mut previous, mut remainder, mut previous_factor, mut factor) = (modulus, x, 0, 1);
    std::iter::from_fn(move || {
        while remainder > 0 {
            let quotient = match u64::try_from(previous) {
                Ok(previous) => u128::from(previous / remainder as u64),
                Err(_) => previous / remainder,
            };
            (previous, remainder) = (remainder, previous - quotient * remainder);
            (previous_factor, factor) = (factor, previous_factor + quotient * factor);
            if quotient >> FRACTION_MARGIN > 0 {
                return Some(previous_factor);
            }
        }
        None
    })
}

/// Replaces `a` by its quotient by `b`, unless the division is inexact or might overflow.
///
/// A place starts below 2^126, and receives fewer products than `b` has coefficients. They are kept so
/// short that their sum is below 2^126 as well. So is the quotient, which is at most one of them.
fn divide(a: &mut Vec<i128>, b: &[i128]) -> Option<()> {
    let (degree, lead) = (b.len() - 1, b[b.len() - 1]);
    let size = 128 - b.iter().fold(0, |all, c| all | c.unsigned_abs()).leading_zeros() as usize;
    let room = MAX_BITS.checked_sub(size + log2_up(b.len()))?;
    for top in (degree..a.len()).rev() {
        let quotient =
            exact_quotient(a[top], lead).filter(|quotient| quotient.unsigned_abs() >> room == 0)?;
        a[top] = quotient;
        a[top - degree..top].iter_mut().zip(b).for_each(|(x, y)| *x -= quotient * y);
    }
    a.get(..degree)?.iter().all(|&c| c == 0).then(|| drop(a.drain(..degree)))
}

#[inline]
fn exact_quotient(a: i128, b: i128) -> Option<i128> {
    let quotient = match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) if b > 0 => i128::from(a / b),
        _ => a / b,
    };
    (quotient * b == a).then_some(quotient)
}

/// `f`, which is trimmed, over its content, with a positive leading coefficient.
pub fn primitive(mut f: Vec<i128>) -> Vec<i128> {
    let mut content = 0;
    for c in f.iter().rev() {
        content = wide_gcd(content, c.unsigned_abs());
        if content == 1 {
            break;
        }
    }
    if content > 1 {
        f.iter_mut().for_each(|c| *c = exact_quotient(*c, content as i128).unwrap_or(*c));
    }
    if f.last().is_some_and(|&lead| lead < 0) {
        f.iter_mut().for_each(|c| *c = -*c);
    }
    f
}

#[inline]
fn wide_gcd(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 {
        if b == 0 {
            return a;
        }
        (a, b) = (b, a % b);
    }
    word_gcd(a as u64, b as u64).into()
}
