//! Polynomials modulo a prime so small that whole sums of products fit a word, and are reduced only once.
//!
//! The inner loop adds a multiple of one row to a row of sums, which the compiler turns into vector code.

use crate::arith::isa::Isa;
use crate::control::{Context, Result};
use rug::Integer;

/// Residues from the constant term up, with no zero leading coefficient.
pub type Poly = Vec<u32>;

/// The integers modulo a small odd prime.
#[derive(Clone, Copy)]
pub struct SmallField {
    pub p: u32,
    /// 2^64 / p, rounded down.
    reciprocal: u64,
}

/// The fields, ascending, that suit polynomials of up to `len` coefficients. A place in a product and its
/// remainder receives at most 2 `len` products of residues, and their sum must stay below 2^63.
pub fn fields(len: usize) -> impl Iterator<Item = SmallField> {
    let is_prime = |&p: &u32| (3..=p.isqrt()).step_by(2).all(|d| !p.is_multiple_of(d));
    let end = ((1u64 << 62) / (len as u64 + 1)).isqrt() as u32;
    (3..end).step_by(2).filter(is_prime).map(|p| SmallField { p, reciprocal: u64::MAX / u64::from(p) })
}

#[inline(always)]
fn add_multiple(sums: &mut [u64], row: &[u32], c: u32) {
    for (sum, &x) in sums.iter_mut().zip(row) {
        *sum = sum.wrapping_add(u64::from(x).wrapping_mul(u64::from(c)));
    }
}

/// Estimated nanoseconds of [`add_multiple`].
fn row_cost(len: usize) -> usize {
    10 + len / 6
}

pub fn trimmed(mut f: Poly) -> Poly {
    while f.pop_if(|c| *c == 0).is_some() {}
    f
}

fn widened(f: &[u32]) -> Vec<u64> {
    f.iter().map(|&c| c.into()).collect()
}

impl SmallField {
    /// The residue of `x`, which is below 2^63, so that the estimated quotient is at most 1 too low.
    #[inline(always)]
    pub fn reduce(self, x: u64) -> u32 {
        let quotient = ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (x - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn times(self, x: u32, y: u32) -> u32 {
        self.reduce(u64::from(x) * u64::from(y))
    }

    /// The inverse of `x`, which is not zero.
    fn invert(self, x: u32) -> u32 {
        let (mut a, mut b, mut u, mut v) = (self.p, x, 0i64, 1i64);
        while b > 1 {
            (a, b, u, v) = (b, a % b, v, u - i64::from(a / b) * v);
        }
        (if v < 0 { v + i64::from(self.p) } else { v }) as u32
    }

    fn reduce_all(self, sums: &[u64]) -> Poly {
        trimmed(sums.iter().map(|&sum| self.reduce(sum)).collect())
    }

    /// The image of a polynomial over Z.
    pub fn image(self, context: &Context, f: &[Integer]) -> Result<Poly> {
        let residue = |c: &Integer| context.spend(15 + c.as_limbs().len()).map(|()| c.mod_u(self.p));
        f.iter().map(residue).collect::<Result<_>>().map(trimmed)
    }

    pub fn derivative(self, f: &[u32]) -> Poly {
        trimmed(f.iter().zip(0..).skip(1).map(|(&c, k)| self.times(c, k)).collect())
    }

    fn scaled(self, mut f: Poly, factor: u32) -> Poly {
        f.iter_mut().for_each(|c| *c = self.times(*c, factor));
        f
    }

    /// `f`, which is not zero, over its leading coefficient.
    pub fn monic(self, f: Poly) -> Poly {
        let inverse = self.invert(f[f.len() - 1]);
        self.scaled(f, inverse)
    }

    /// `a + c b`.
    pub fn combine(self, a: &[u32], c: u32, b: &[u32]) -> Poly {
        let mut sums = widened(a);
        sums.resize(a.len().max(b.len()), 0);
        add_multiple(&mut sums, b, c);
        self.reduce_all(&sums)
    }

    /// The sum of `weights[i]` times `row(i)`, each of which starts at the place that comes with it.
    #[inline(always)]
    fn sum_rows<'a>(
        context: &Context,
        len: usize,
        weights: &[u32],
        row: impl Fn(usize) -> (usize, &'a [u32]),
    ) -> Result<Vec<u64>> {
        let mut sums = vec![0; len];
        Isa::chosen().run(
            #[inline(always)]
            || {
                for (i, &c) in weights.iter().enumerate().filter(|(_, c)| **c != 0) {
                    let (start, row) = row(i);
                    context.spend(row_cost(row.len()))?;
                    add_multiple(&mut sums[start..], row, c);
                }
                Ok(())
            },
        )?;
        Ok(sums)
    }

    /// The sum of `weights[i] rows[i]`.
    pub fn apply(self, context: &Context, rows: &[Poly], weights: &[u32]) -> Result<Poly> {
        Ok(self.reduce_all(&Self::sum_rows(context, rows.len(), weights, |i| (0, &rows[i]))?))
    }

    pub fn product(self, context: &Context, a: &[u32], b: &[u32]) -> Result<Poly> {
        Ok(self.reduce_all(&Self::sum_rows(context, a.len() + b.len(), a, |i| (i, b))?))
    }

    /// `a b` modulo `modulus`. It is quick if `a` has few terms and a low degree.
    pub fn product_modulo(self, context: &Context, a: &[u32], b: &[u32], modulus: &[u32]) -> Result<Poly> {
        let mut sums = Self::sum_rows(context, a.len() + b.len(), a, |i| (i, b))?;
        let len = self.eliminate(context, &mut sums, modulus)?;
        Ok(self.reduce_all(&sums[..len]))
    }

    /// Long division in place. It gives the length of the remainder, above which it leaves the quotient.
    fn eliminate(self, context: &Context, sums: &mut [u64], divisor: &[u32]) -> Result<usize> {
        let degree = divisor.len() - 1;
        let inverse = self.invert(divisor[degree]);
        context.spend(40 + 2 * degree)?;
        Isa::chosen().run(
            #[inline(always)]
            || {
                for top in (degree..sums.len()).rev() {
                    let lead = self.reduce(sums[top]);
                    let quotient = if inverse == 1 { lead } else { self.times(lead, inverse) };
                    sums[top] = quotient.into();
                    if quotient != 0 {
                        context.spend(row_cost(degree))?;
                        add_multiple(&mut sums[top - degree..top], divisor, self.p - quotient);
                    }
                }
                Ok(degree.min(sums.len()))
            },
        )
    }

    /// The quotient and the remainder of `a` by `b`, which is not zero.
    pub fn divide(self, context: &Context, a: &[u32], b: &[u32]) -> Result<(Poly, Poly)> {
        let mut sums = widened(a);
        let len = self.eliminate(context, &mut sums, b)?;
        Ok((self.reduce_all(&sums[len..]), self.reduce_all(&sums[..len])))
    }

    /// The monic gcd of `a`, which is not zero, and `b`.
    pub fn gcd(self, context: &Context, a: &[u32], b: &[u32]) -> Result<Poly> {
        let (mut a, mut b, mut sums) = (a.to_vec(), b.to_vec(), Vec::with_capacity(a.len().max(b.len())));
        while b.len() > 1 {
            sums.clear();
            sums.extend(a.iter().map(|&c| u64::from(c)));
            let len = self.eliminate(context, &mut sums, &b)?;
            a.clear();
            a.extend(sums[..len].iter().map(|&sum| self.reduce(sum)));
            (a, b) = (b, trimmed(a));
        }
        Ok(if b.is_empty() { self.monic(a) } else { vec![1] })
    }

    /// The inverse of `a` modulo `modulus`, to which it is coprime.
    pub fn inverse(self, context: &Context, a: &[u32], modulus: &[u32]) -> Result<Poly> {
        let (mut previous, mut rest) = (modulus.to_vec(), self.divide(context, a, modulus)?.1);
        let (mut previous_factor, mut factor) = (Vec::new(), vec![1]);
        while rest.len() > 1 {
            let (quotient, next) = self.divide(context, &previous, &rest)?;
            let taken = self.product(context, &quotient, &factor)?;
            let next_factor = self.combine(&previous_factor, self.p - 1, &taken);
            (previous, rest, previous_factor, factor) = (rest, next, factor, next_factor);
        }
        Ok(self.scaled(factor, self.invert(rest[0])))
    }

    /// `base` to a positive power, modulo `modulus`.
    pub fn power(self, context: &Context, base: &[u32], exponent: u32, modulus: &[u32]) -> Result<Poly> {
        let base = self.divide(context, base, modulus)?.1;
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product_modulo(context, &power, &power, modulus)?;
            if exponent >> bit & 1 == 1 {
                power = self.product_modulo(context, &base, &power, modulus)?;
            }
        }
        Ok(power)
    }
}
