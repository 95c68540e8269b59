//! The polynomials of the benchmarks. Throughout, d is the degree and b a bit length.

use super::model::below;
use crate::algebra::{self, clear_denominators, shift};
use crate::arith::random::Random;
use crate::arith::scratch::gather;
use crate::arith::{ceil_log2, magnitude, multiplication_cost, shifted};
use crate::control::{Context, Error, Result, limits};
use rug::{Integer, Rational};
use std::collections::BTreeSet;

pub type Poly = Vec<Integer>;

/// The bits of the random factor in a weighted coefficient.
const WEIGHTED_BITS: usize = 32;

pub struct Maker<'a> {
    context: &'a Context<'a>,
    random: Random,
}

fn power_of_two(e: usize) -> Integer {
    shifted(&Integer::from(1), e as i64)
}

/// A bound on the bits of d!.
fn factorial_bits(d: usize) -> usize {
    d * ceil_log2(d + 1) as usize
}

fn half(d: usize) -> Result<usize> {
    let odd = || Error::InvalidArgument("this family has only even degrees".into());
    d.is_multiple_of(2).then_some(d / 2).ok_or_else(odd)
}

impl<'a> Maker<'a> {
    /// Once d and b are within the limits, no size that is computed from them overflows.
    pub fn new(context: &'a Context, seed: u64, d: usize, b: usize) -> Result<Maker<'a>> {
        limits::check_len(d.saturating_add(1))?;
        limits::check_bits("a coefficient", b as u64)?;
        Ok(Maker { context, random: Random::new(seed) })
    }

    fn reserve(&self, count: usize, bits: usize) -> Result<()> {
        limits::check_bits("a coefficient", bits as u64)?;
        self.context.reserve((count as u64).saturating_mul(bits as u64 / 8 + 32))
    }

    /// r(b).
    fn uniform(&mut self, b: usize) -> Result<Integer> {
        Ok(below(self.context, &mut self.random, &(power_of_two(b + 1) + 1))? - power_of_two(b))
    }

    /// The leading coefficient is drawn until it is not zero.
    pub fn random(&mut self, d: usize, b: usize) -> Result<Poly> {
        self.reserve(d + 1, b + 1)?;
        let mut f = (0..=d).map(|_| self.uniform(b)).collect::<Result<Poly>>()?;
        while f[d] == 0 {
            f[d] = self.uniform(b)?;
        }
        Ok(f)
    }

    fn weighted(&mut self, variances: Poly) -> Result<Poly> {
        let f = self.random(variances.len() - 1, WEIGHTED_BITS)?;
        let weigh = |(a, variance): (Integer, Integer)| {
            self.context.spend(multiplication_cost(magnitude(&variance), magnitude(&variance)))?;
            Ok(a * variance.sqrt())
        };
        f.into_iter().zip(variances).map(weigh).collect()
    }

    pub fn kostlan(&mut self, d: usize) -> Result<Poly> {
        self.weighted(shift::binomials(self.context, d)?)
    }

    pub fn weyl(&mut self, d: usize) -> Result<Poly> {
        self.weighted(self.by_ratios(d, 1.into(), 1, |k| (k + 1, 1))?)
    }

    pub fn real_rooted(&mut self, d: usize, b: usize) -> Result<Poly> {
        if ceil_log2(d) > b as i64 + 1 {
            return Err(Error::InvalidArgument(format!("{b} bits are too few for {d} distinct factors")));
        }
        self.reserve(2 * d + 2, d * (b + 2) + 11)?;
        let mut numerators = BTreeSet::new();
        while numerators.len() < d {
            numerators.insert(self.uniform(b)?);
        }
        let mut f = self.product(numerators.into_iter().map(|r| vec![-r, 3.into()]).collect())?;
        f.iter_mut().for_each(|a| *a *= 1024);
        f[0] += 1;
        Ok(f)
    }

    pub fn wilkinson(&self, d: usize) -> Result<Poly> {
        self.reserve(2 * d + 2, factorial_bits(d + 1))?;
        self.product((1..=d).map(|k| vec![-Integer::from(k), 1.into()]).collect())
    }

    /// Multiplies in pairs, so that the factors are of like size.
    fn product(&self, mut factors: Vec<Poly>) -> Result<Poly> {
        while factors.len() > 1 {
            let join = |pair: &[Poly]| match pair {
                [a, b] => algebra::multiply(self.context, a, b),
                _ => Ok(pair[0].clone()),
            };
            factors = factors.chunks(2).map(join).collect::<Result<_>>()?;
        }
        Ok(factors.swap_remove(0))
    }

    /// From the leading coefficient down, where `ratio(k)` is coefficient k over coefficient `k + step`.
    fn by_ratios(
        &self,
        d: usize,
        lead: Integer,
        step: usize,
        ratio: impl Fn(i64) -> (i64, i64),
    ) -> Result<Poly> {
        let mut f = gather(self.context, (0..=d).map(|_| Integer::new()))?;
        let mut bytes = 32 * d as u64;
        f[d] = lead;
        for above in (step..=d).rev().step_by(step) {
            let ((numerator, denominator), limbs) = (ratio((above - step) as i64), f[above].as_limbs().len());
            bytes += 8 * limbs as u64;
            self.context.reserve(bytes)?;
            self.context.spend(60 + 4 * limbs)?;
            f[above - step] = Integer::from(&f[above] * numerator).div_exact(&denominator.into());
        }
        Ok(f)
    }

    // The ratios of the next four come from their differential equations.

    pub fn chebyshev(&self, d: usize) -> Result<Poly> {
        let n = d as i64;
        self.by_ratios(d, power_of_two(d - 1), 2, |k| ((k + 2) * (k + 1), k * k - n * n))
    }

    pub fn legendre(&self, d: usize) -> Result<Poly> {
        self.reserve(d / 2, 3 * d)?;
        let (n, lead) = (d as i64, Integer::from(2 * d).binomial(d as u32));
        let mut f = self.by_ratios(d, lead, 2, |k| ((k + 2) * (k + 1), k * (k + 1) - n * (n + 1)))?;
        // The coefficients sum to 2^d, so they share only twos.
        shift::scale_by_power_of_two(self.context, &mut f, 0).map(|()| f)
    }

    pub fn hermite(&self, d: usize) -> Result<Poly> {
        self.by_ratios(d, power_of_two(d), 2, |k| ((k + 2) * (k + 1), 2 * (k - d as i64)))
    }

    pub fn laguerre(&self, d: usize) -> Result<Poly> {
        self.by_ratios(d, [1, -1][d % 2].into(), 1, |k| ((k + 1) * (k + 1), k - d as i64))
    }

    /// The sum of `C(d, k) B_k x^(d-k)`, where `B_2j = (-1)^(j-1) 2j T_j / (4^j (4^j - 1))`.
    pub fn bernoulli(&self, d: usize) -> Result<Poly> {
        self.reserve(2 * d + 2, factorial_bits(d) + 2 * d)?;
        let mut numbers = vec![Rational::new(); d + 1];
        (numbers[0], numbers[1]) = (1.into(), (-1, 2).into());
        for (tangent, j) in self.tangent_numbers(d / 2)?.into_iter().zip(1..) {
            self.context.spend(20 * multiplication_cost(magnitude(&tangent), 4 * j as i64))?;
            let number = Rational::from((tangent * (2 * j), (power_of_two(2 * j) - 1) * power_of_two(2 * j)));
            numbers[2 * j] = if j % 2 == 1 { number } else { -number };
        }
        for (number, binomial) in numbers.iter_mut().zip(shift::binomials(self.context, d)?) {
            self.context.spend(multiplication_cost(magnitude(number.numer()), magnitude(&binomial)))?;
            *number *= binomial;
        }
        numbers.reverse();
        clear_denominators(self.context, &numbers)
    }

    /// 1, 2, 16, 272 and so on, by Brent and Harvey's recurrence.
    fn tangent_numbers(&self, count: usize) -> Result<Poly> {
        let mut t = vec![Integer::from(1); count];
        for k in 1..count {
            self.context.spend(60 + 2 * t[k - 1].as_limbs().len())?;
            t[k] = t[k - 1].clone() * k;
        }
        for k in 1..count {
            for j in k..count {
                self.context.spend(60 + 3 * t[j].as_limbs().len())?;
                t[j] = t[j - 1].clone() * (j - k) + &t[j] * (j - k + 2) as u64;
            }
        }
        Ok(t)
    }

    pub fn mandelbrot(&self, d: usize) -> Result<Poly> {
        if !(d + 1).is_power_of_two() {
            return Err(Error::InvalidArgument("this family has only the degrees 2^k - 1".into()));
        }
        self.reserve(d + 1, d)?;
        let mut f = vec![Integer::from(1)];
        while f.len() <= d {
            f = algebra::multiply(self.context, &f, &f)?;
            f.insert(0, 1.into());
        }
        Ok(f)
    }

    /// `x^d - weight ((2^b - 1) x - 1)^2`.
    pub fn mignotte(&self, d: usize, b: usize, weight: i32) -> Result<Poly> {
        self.reserve(d + 1, 0).and(self.reserve(3, 2 * b + 1))?;
        let square = power_of_two(2 * b) - power_of_two(b + 1) + 1;
        let mut f = vec![Integer::from(-weight), (power_of_two(b + 1) - 2) * weight, square * -weight];
        f.resize(d.max(2) + 1, Integer::new());
        f[d] += 1;
        Ok(f)
    }

    pub fn triple(&self, d: usize, b: usize) -> Result<Poly> {
        algebra::multiply(self.context, &self.mignotte(half(d)?, b, 2)?, &self.mignotte(d / 2, b, 1)?)
    }

    pub fn hidden(&mut self, d: usize, b: usize) -> Result<Poly> {
        algebra::multiply(self.context, &self.mignotte(half(d)?, b, 2)?, &self.random(d / 2, b)?)
    }

    pub fn pairs(&mut self, d: usize, b: usize) -> Result<Poly> {
        let g = self.random(half(d)?, b)?;
        let mut f = algebra::multiply(self.context, &g, &g)?;
        f[0] -= 1;
        Ok(f)
    }

    pub fn discriminant(&mut self, d: usize, b: usize) -> Result<Poly> {
        limits::check_len(d * (d - 1) + 1)?;
        self.reserve((d + 1) * (d + 2), b + 1)?;
        let rows = (0..=d).map(|i| self.random(d - i, b)).collect::<Result<Vec<_>>>()?;
        let times = |(row, i): (&Poly, u64)| gather(self.context, row.iter().map(|a| Integer::from(a * i)));
        let slope: Vec<Poly> = rows[1..].iter().zip(1..).map(times).collect::<Result<_>>()?;
        algebra::resultant(self.context, &rows, &slope)
    }
}
