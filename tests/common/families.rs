//! Seeded polynomials, of the kinds that strain a solver.

use super::referee::{Poly, product};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use rootiso::{Integer, Oracle, Rational};
use rug::integer::Order;
use rug::ops::DivRounding;

pub struct Draw(TestRng);

impl Draw {
    pub fn new(seed: u64) -> Draw {
        Draw(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        self.0.next_u32() % bound
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize].clone()
    }

    /// From 1 to 2^bits.
    pub fn positive(&mut self, bits: u32) -> Integer {
        let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.0.next_u64()).collect();
        Integer::from_digits(&words, Order::Lsf).keep_bits(bits) + 1
    }

    pub fn nonzero(&mut self, bits: u32) -> Integer {
        self.positive(bits) * self.pick(&[-1, 1])
    }

    pub fn rational(&mut self, bits: u32) -> Rational {
        Rational::from((self.nonzero(bits), self.positive(bits)))
    }

    pub fn dense(&mut self, degree: u32, bits: u32) -> Poly {
        (0..=degree).map(|_| self.nonzero(bits)).collect()
    }

    /// A double whose exponent is among the `spread` around 0, or now and then a subnormal one.
    pub fn double(&mut self, spread: u32) -> f64 {
        let field = u64::from(1023 - spread / 2 + self.below(spread)) * u64::from(self.below(9) > 0);
        let sign = u64::from(self.below(2)) << 63;
        f64::from_bits(sign | field << 52 | (self.positive(51) >> self.below(53)).to_u64_wrapping())
    }

    /// A search interval whose ends are on some of the points, a hair beside them, anywhere, or absent.
    pub fn interval(&mut self, points: &[Rational]) -> (Option<Rational>, Option<Rational>) {
        let mut end = || {
            let (point, hair) = (self.pick(points), self.rational(4) >> self.below(200));
            let anywhere = self.rational(6);
            self.pick(&[Some(point.clone()), Some(point + hair), Some(anywhere), None])
        };
        match (end(), end()) {
            (Some(a), Some(b)) if a > b => (Some(b), Some(a)),
            ends => ends,
        }
    }
}

pub fn poly(coefficients: &[i64]) -> Poly {
    coefficients.iter().map(|&a| Integer::from(a)).collect()
}

/// An oracle for `f / (3 2^shift)` that uses all the error that it may, and checks its thread.
pub fn worst_oracle(f: Poly, shift: u32) -> impl Oracle {
    let caller = std::thread::current().id();
    move |values: &mut [Integer], bits: u64| {
        assert_eq!(std::thread::current().id(), caller);
        let divisor = Integer::from(3) << shift;
        for (k, (value, a)) in values.iter_mut().zip(&f).enumerate() {
            let scaled = a.clone() << bits as u32;
            *value = match (k as u64 + bits / 128) % 2 {
                0 => scaled.div_floor(&divisor) + 1u32,
                _ => scaled.div_ceil(&divisor) - 1u32,
            };
        }
        Ok(())
    }
}

pub fn with_roots(roots: &[Rational]) -> Poly {
    roots.iter().fold(poly(&[1]), |f, x| product(&f, &[-x.numer().clone(), x.denom().clone()]))
}

/// `x^degree - weight ((2^bits - 1) x - 1)^2`.
pub fn mignotte(degree: usize, bits: u32, weight: i32) -> Poly {
    let line = [Integer::from(-1), (Integer::from(1) << bits) - 1];
    let mut f: Poly = product(&line, &line).into_iter().map(|a| a * -weight).collect();
    f.resize(degree + 1, Integer::new());
    f[degree] += 1;
    f
}

pub fn chebyshev(degree: usize) -> Poly {
    let (mut before, mut f) = (poly(&[1]), poly(&[0, 1]));
    for _ in 1..degree {
        let mut next = product(&f, &poly(&[0, 2]));
        next.iter_mut().zip(&before).for_each(|(a, b)| *a -= b);
        (before, f) = (f, next);
    }
    f
}

/// `degree!` times the Laguerre polynomial.
pub fn laguerre(degree: u32) -> Poly {
    let factorial = |k| Integer::from(Integer::factorial(k));
    let size = |k| Integer::from(degree).binomial(k) * factorial(degree) / factorial(k);
    (0..=degree).map(|k| if k % 2 == 0 { size(k) } else { -size(k) }).collect()
}

/// `f(scale x + offset)`.
pub fn substituted(f: &[Integer], scale: i64, offset: i64) -> Poly {
    let mut out = vec![f.last().unwrap().clone()];
    for a in f.iter().rev().skip(1) {
        out = product(&out, &poly(&[offset, scale]));
        out[0] += a;
    }
    out
}

/// A small polynomial, with some of its rational roots or the centres of its clusters.
pub fn awkward(draw: &mut Draw) -> (Poly, Vec<Rational>) {
    let (count, bits, gap) =
        (1 + draw.below(7), draw.pick(&[2, 5, 20, 70]), draw.pick(&[10, 24, 50, 54, 130, 400]));
    let tiny = Rational::from(1) >> gap;
    let mut points: Vec<Rational> = (0..count).map(|_| draw.rational(bits)).collect();
    let centre = draw.pick(&[points[0].clone(), Rational::from(1), Rational::from((-1, 2)), Rational::new()]);
    let mut cofactor = draw.pick(&[poly(&[1]), poly(&[-1]), poly(&[1, 1, 1]), poly(&[-2, 0, 1])]);
    match draw.below(13) {
        // Planted, then repeated, then dyadic roots.
        0 => {}
        1 => {
            points = points.iter().flat_map(|x| vec![x.clone(); 1 + draw.below(4) as usize]).collect();
            cofactor = product(&cofactor, &cofactor);
        }
        2 => {
            points =
                (0..2 * count).map(|_| Rational::from(draw.below(33) as i32 - 16) >> draw.below(4)).collect()
        }
        // A cluster, and clusters within clusters.
        3 => points.extend((0..2 + draw.below(4)).map(|_| draw.rational(3) * &tiny + &centre)),
        4 => {
            points =
                (0..=count.min(4)).map(|level| (draw.rational(2) >> (gap * level / 2)) + &centre).collect()
        }
        // A pair just off the real line, or just on it.
        5 => {
            let mut pair: Poly =
                with_roots(&[centre.clone(), centre.clone()]).into_iter().map(|a| a << gap).collect();
            pair[0] += draw.nonzero(2);
            cofactor = product(&cofactor, &pair);
        }
        // Huge and tiny roots together.
        6 => points = points.into_iter().take(5).map(|x| x << (draw.below(4001) as i32 - 2000)).collect(),
        7 => points.iter_mut().for_each(|x| *x <<= (gap as i32 - 100) * 5),
        kind => {
            points.truncate(draw.below(2) as usize);
            let degree = 1 + draw.below(24);
            cofactor = match kind {
                8 => draw.dense(degree, bits),
                9 => (0..=degree)
                    .map(|k| draw.nonzero(bits) * u32::from(k == degree || draw.below(4) == 0))
                    .collect(),
                10 => (0..=degree / 3).map(|_| draw.nonzero(3) << draw.below(3000)).collect(),
                11 => mignotte(3 + degree as usize, bits.min(20), draw.pick(&[2, 1, -1])),
                _ => draw.dense(degree / 2, bits).into_iter().flat_map(|a| [a, Integer::new()]).collect(),
            };
        }
    }
    let f = product(&with_roots(&points), &cofactor);
    points.push(centre);
    (f, points)
}
