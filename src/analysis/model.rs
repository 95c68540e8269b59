//! The random bit polynomials of Ergur, Tonelli-Cueto and Tsigaridas (section 1.3).

use super::log2::Log;
use crate::algebra::{self, shift};
use crate::arith::environment::call;
use crate::arith::random::Random;
use crate::arith::{magnitude, multiplication_cost, scratch, shifted};
use crate::control::{Context, Error, Options, Result, check_room, limits};
use rug::Integer;
use rug::integer::Order;

/// A distribution of integer polynomials with independent coefficients. It starts out uniform, and its
/// settings combine. A seed gives the same sample on every machine and in every release.
///
/// ```
/// use rootiso::{Options, analysis::Model};
///
/// let mut model = Model::new(100, 32)?;
/// model.set_support(&[0, 1, 50, 99, 100])?;
/// assert_eq!((model.bitsize(), model.uniformity()), (32, 0.0));
/// assert_eq!(model.sample(7, &Options::new())?.iter().filter(|a| **a != 0).count(), 5);
/// # Ok::<(), rootiso::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Model {
    degree: usize,
    bits: u64,
    support: Option<Vec<bool>>,
    negative: Option<Vec<bool>>,
    exact_bits: bool,
    /// A sample is `base + scale f`.
    base: Vec<Integer>,
    scale: Integer,
}

impl Model {
    /// Each of the `degree + 1` coefficients is uniform in `[-2^bits, 2^bits]`. The leading one may be zero.
    pub fn new(degree: usize, bits: u64) -> Result<Model> {
        limits::check_len(degree.saturating_add(1))?;
        limits::check_bits("a coefficient", bits.saturating_add(1))?;
        let (base, scale) = (Vec::new(), Integer::from(1));
        Ok(Model { degree, bits, support: None, negative: None, exact_bits: false, base, scale })
    }

    /// Draws only the coefficients of these powers, and leaves the others zero.
    pub fn set_support(&mut self, powers: &[usize]) -> Result<&mut Model> {
        check_room(self.degree as u64)?;
        let mut support = vec![false; self.degree + 1];
        for &k in powers {
            let past = || format!("the power {k} is past the model's degree of {}", self.degree);
            *support.get_mut(k).ok_or_else(|| Error::InvalidArgument(past()))? = true;
        }
        self.support = Some(support);
        Ok(self)
    }

    /// Gives coefficient k the sign `signs[k]`, which is 1 or -1, and a size from 1 to `2^bits`.
    pub fn set_signs(&mut self, signs: &[i8]) -> Result<&mut Model> {
        if signs.len() != self.degree + 1 || signs.iter().any(|sign| sign.unsigned_abs() != 1) {
            let count = self.degree + 1;
            return Err(Error::InvalidArgument(format!("the model needs {count} signs, each 1 or -1")));
        }
        check_room(signs.len() as u64)?;
        self.negative = Some(signs.iter().map(|&sign| sign < 0).collect());
        Ok(self)
    }

    /// Gives each coefficient exactly `bits` bits: a size from `2^(bits-1)` to `2^bits - 1`.
    pub fn set_exact_bits(&mut self, exact: bool) -> Result<&mut Model> {
        if exact && self.bits == 0 {
            return Err(Error::InvalidArgument("an exact bitsize must be at least 1".into()));
        }
        self.exact_bits = exact;
        Ok(self)
    }

    /// Makes a sample `base + scale f`, where f is drawn as the other settings say.
    pub fn set_smoothing(&mut self, base: &[Integer], scale: &Integer) -> Result<&mut Model> {
        let base = algebra::trim(base);
        if *scale == 0 {
            return Err(Error::InvalidArgument("the scale of the noise is zero".into()));
        } else if base.len() > self.degree + 1 {
            let text = format!("the base polynomial is past the model's degree of {}", self.degree);
            return Err(Error::InvalidArgument(text));
        }
        limits::check_bits(
            "a coefficient",
            (shift::height(base) as u64).max(magnitude(scale) as u64 + self.bits) + 1,
        )?;
        check_room(scratch::footprint(base.iter().chain([scale])))?;
        (self.base, self.scale) = (base.to_vec(), scale.clone());
        Ok(self)
    }

    /// The least t for which no coefficient can be larger than `2^t` in size.
    pub fn bitsize(&self) -> u64 {
        let [least, most] = self.sizes().map(|size| size * &self.scale);
        let mut largest = Integer::new();
        if (self.base.len()..=self.degree).any(|k| self.draws(k)) {
            largest = most.clone().abs();
        }
        for (k, a) in self.base.iter().enumerate() {
            let ends = match (self.draws(k), self.negative.as_ref().map(|negative| negative[k])) {
                (false, _) => [a.clone(), a.clone()],
                (true, None) => [a.clone() - &most, a.clone() + &most],
                (true, Some(true)) => [a.clone() - &most, a.clone() - &least],
                (true, Some(false)) => [a.clone() + &least, a.clone() + &most],
            };
            largest = ends.into_iter().map(Integer::abs).fold(largest, Integer::max);
        }
        if largest <= 1 { 0 } else { magnitude(&(largest - 1)) as u64 }
    }

    /// An upper bound, tight to rounding, on `ln(w (1 + 2^(t+1)))`. Here t is the bitsize, and w the largest
    /// chance of one value for a coefficient of 1, x, x^(d-1) or x^d. It is 0 for the uniform model.
    pub fn uniformity(&self) -> f64 {
        let outer = [0, 1.min(self.degree), self.degree.saturating_sub(1), self.degree];
        let values = if outer.into_iter().all(|k| self.draws(k)) { self.values() } else { 1.into() };
        let possible = shifted(&Integer::from(2), self.bitsize() as i64) + 1;
        if possible == values {
            return 0.0;
        }
        let bound = |_: &Context| {
            Ok((Log::of(&possible) - Log::of(&values)).times(std::f64::consts::LN_2.next_up()).hi)
        };
        call(&Options::new(), bound).unwrap_or(f64::INFINITY)
    }

    /// The `degree + 1` coefficients of the sample with this seed.
    pub fn sample(&self, seed: u64, options: &Options) -> Result<Vec<Integer>> {
        call(options, |context| {
            let bits = self.bits as i64 + magnitude(&self.scale);
            let drawn = (0..=self.degree).filter(|&k| self.draws(k)).count() as u64;
            let fixed = self.base.iter().map(|a| 8 * a.as_limbs().len() as u64).sum::<u64>();
            context.reserve(32 * self.degree as u64 + drawn * bits as u64 / 8 + fixed)?;
            let (mut random, values, [least, most]) = (Random::new(seed), self.values(), self.sizes());
            let half = most.clone() - &least + 1;
            let mut coefficient = |k: usize| {
                let base = self.base.get(k).cloned().unwrap_or_default();
                context.spend(30 + base.as_limbs().len())?;
                if !self.draws(k) {
                    return Ok(base);
                }
                context.spend(multiplication_cost(self.bits as i64, magnitude(&self.scale)))?;
                let index = below(context, &mut random, &values)?;
                let noise: Integer = match &self.negative {
                    Some(negative) if negative[k] => -(index + &least),
                    _ if index < half => index + &least,
                    _ => index - &half - &most,
                };
                Ok(base + noise * &self.scale)
            };
            let mut sample = Vec::with_capacity(self.degree + 1);
            for k in 0..=self.degree {
                sample.push(coefficient(k)?);
            }
            Ok(sample)
        })
    }

    fn draws(&self, k: usize) -> bool {
        self.support.as_ref().is_none_or(|support| support[k])
    }

    /// The least and the largest size of a drawn coefficient.
    fn sizes(&self) -> [Integer; 2] {
        let top = shifted(&Integer::from(1), self.bits as i64);
        if self.exact_bits {
            [top.clone() >> 1, top - 1]
        } else {
            [u8::from(self.negative.is_some()).into(), top]
        }
    }

    /// How many values a drawn coefficient can take.
    fn values(&self) -> Integer {
        let [least, most] = self.sizes();
        let half = most - &least + 1;
        if self.negative.is_some() { half } else { 2 * half - u8::from(least == 0) }
    }
}

/// Uniform from 0 to `count - 1`, by rejection.
pub(super) fn below(context: &Context, random: &mut Random, count: &Integer) -> Result<Integer> {
    let bits = magnitude(&(count.clone() - 1)).max(0) as u32;
    loop {
        context.spend(60 + bits as usize / 16)?;
        let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
        let x = Integer::from_digits(&words, Order::Lsf).keep_bits(bits);
        if x < *count {
            return Ok(x);
        }
    }
}
