//! From monic images modulo primes to a guess at the primitive polynomial behind them.
//!
//! The monic polynomial has rational coefficients, whose common denominator divides a known `leading`
//! coefficient. Scaling by that succeeds in the end. Reading the coefficients as fractions succeeds sooner
//! where the denominator is only a small part of it. Nothing here is a proof: the caller divides by the guess.

use super::basic::{bits, primitive_part, product_cost, reserve_integers};
use super::modular::{Crt, Field, Residue};
use crate::control::{Context, Result};
use rug::{Assign, Integer};

/// A lifted coefficient is believed only if it is this many bits shorter than the modulus.
const MARGIN: usize = 10;
/// A fraction is believed only if its two parts together are this many bits shorter than the modulus.
const FRACTION_MARGIN: usize = 20;

/// Images modulo the same primes, and the way back.
pub struct Recovery<'a> {
    fields: &'a [Field],
    crt: Crt,
    leading: &'a Integer,
}

impl<'a> Recovery<'a> {
    pub fn new(context: &Context, fields: &'a [Field], leading: &'a Integer) -> Result<Recovery<'a>> {
        Ok(Recovery { fields, crt: Crt::new(context, fields)?, leading })
    }

    /// A guess from one image for each field. They are of one length, and each ends in 1.
    pub fn guess(&self, context: &Context, images: &[&[Residue]]) -> Result<Option<Vec<Integer>>> {
        reserve_integers(context, images[0].len(), 64 * self.fields.len())?;
        if let Some(guess) = self.scaled(context, images, self.leading)? {
            return Ok(Some(guess));
        }
        let mut common = Integer::from(1);
        let mut scales = self.residues(context, &common)?;
        for k in 0..images[0].len() {
            let x = self.lift(context, images, k, &scales)?;
            if !self.is_short(&x) {
                let room = Integer::from(self.leading / &common);
                let Some(denominator) = denominator(context, x.abs(), self.crt.modulus(), &room)? else {
                    return Ok(None);
                };
                common *= denominator;
                scales = self.residues(context, &common)?;
            }
        }
        self.scaled(context, images, &common)
    }

    /// The primitive part of `scale` times the monic polynomial, unless a coefficient is too long.
    fn scaled(
        &self,
        context: &Context,
        images: &[&[Residue]],
        scale: &Integer,
    ) -> Result<Option<Vec<Integer>>> {
        if !self.is_short(scale) {
            return Ok(None);
        }
        let (scales, mut guess) = (self.residues(context, scale)?, Vec::new());
        for k in 0..images[0].len() {
            let c = self.lift(context, images, k, &scales)?;
            if !self.is_short(&c) {
                return Ok(None);
            }
            guess.push(c);
        }
        primitive_part(context, guess).map(Some)
    }

    fn residues(&self, context: &Context, c: &Integer) -> Result<Vec<Residue>> {
        self.fields
            .iter()
            .map(|field| context.spend(5 + c.as_limbs().len()).map(|()| field.reduce(c)))
            .collect()
    }

    fn lift(
        &self,
        context: &Context,
        images: &[&[Residue]],
        k: usize,
        scales: &[Residue],
    ) -> Result<Integer> {
        self.crt.lift(context, |i| self.fields[i].mul(images[i][k], scales[i]))
    }

    fn is_short(&self, c: &Integer) -> bool {
        bits(c) + MARGIN <= bits(self.crt.modulus())
    }
}

/// A divisor of `multiple`, above 1, that is the denominator of a short fraction congruent to `x`.
///
/// Euclid's algorithm keeps each remainder congruent to `x` times its factor. A large quotient follows
/// just those remainders whose product with their factor is far below the modulus.
fn denominator(
    context: &Context,
    x: Integer,
    modulus: &Integer,
    multiple: &Integer,
) -> Result<Option<Integer>> {
    let (mut remainders, mut factors) = ([modulus.clone(), x], [Integer::new(), Integer::from(1)]);
    let (limbs, mut spare) = (modulus.as_limbs().len(), Integer::new());
    while remainders[1] != 0 && bits(&factors[1]) <= bits(multiple) {
        context.spend(200 + 6 * limbs)?;
        if let Some([[s, t], [u, v]]) = leading_steps(&remainders, &mut spare) {
            for [a, b] in [&mut remainders, &mut factors] {
                spare.assign(&*a * u);
                *a *= s;
                *a += &*b * t;
                *b *= v;
                *b += &spare;
            }
            continue;
        }
        let gap = bits(&remainders[0]) - bits(&remainders[1]);
        context.spend(4 * product_cost(limbs, 1 + gap / 64))?;
        if gap >= FRACTION_MARGIN && bits(&factors[1]) > 1 {
            context.spend(2 * product_cost(multiple.as_limbs().len(), factors[1].as_limbs().len()))?;
            if multiple.is_divisible(&factors[1]) {
                return Ok(Some(std::mem::take(&mut factors[1]).abs()));
            }
        }
        let ([a, b], [previous, factor]) = (&mut remainders, &mut factors);
        spare.assign(&*a / &*b);
        *a -= &spare * &*b;
        *previous -= &spare * &*factor;
        remainders.swap(0, 1);
        factors.swap(0, 1);
    }
    Ok(None)
}

/// The matrix of the steps with small quotients that the leading 62 bits decide, if there are any (Lehmer).
/// A quotient is decided when the least and the greatest ratio that those bits allow agree on it.
fn leading_steps([a, b]: &[Integer; 2], spare: &mut Integer) -> Option<[[i64; 2]; 2]> {
    let [mut x, mut y] = [a, b].map(|c| {
        spare.assign(c >> bits(a).saturating_sub(62) as u32);
        spare.to_i64_wrapping()
    });
    let [[mut s, mut t], [mut u, mut v]] = [[1i64, 0], [0, 1]];
    while y + u > 0 && y + v > 0 {
        let quotient = (x + s) / (y + u);
        if quotient != (x + t) / (y + v) || quotient >> FRACTION_MARGIN > 0 {
            break;
        }
        (x, y) = (y, x - quotient * y);
        (s, t, u, v) = (u, v, s - quotient * u, t - quotient * v);
    }
    (t != 0).then_some([[s, t], [u, v]])
}

#[cfg(test)]
mod tests {
    use super::super::modular::{make_monic, primes, primes_for};
    use super::super::testing::Random;
    use super::*;

    #[test]
    fn twice_the_length_of_the_coefficients_is_enough_whatever_the_leading_multiple() {
        let mut random = Random(21);
        Context::testing(|context| {
            for round in 0..200 {
                let size = [3, 18, 70, 400, 3000][round % 5];
                let f = primitive_part(context, random.dense(2 + round % 7, size))?;
                let leading = random.integer(9000).abs() * &f[f.len() - 1];
                let fields = primes().take_fields(context, primes_for(2 * size + FRACTION_MARGIN + 3))?;
                let images = context.map(&fields, 0, |context, &field| {
                    Ok(make_monic(field, field.reduce_all(context, &f)?))
                })?;
                let images: Vec<_> = images.iter().map(Vec::as_slice).collect();
                assert_eq!(Recovery::new(context, &fields, &leading)?.guess(context, &images)?, Some(f));
            }
            Ok(())
        });
    }
}
