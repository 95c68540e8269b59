//! Polynomials in several variables: their arithmetic against a naive model, and bad input.

use rootiso::{Error, Integer, MPoly, Options, Rational};
use std::collections::BTreeMap;

pub const OPTIONS: &Options = &Options::new();

/// SplitMix64.
pub struct Seeded(pub u64);

impl Seeded {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb) >> 16) as usize % bound
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// An integer of up to `bits` bits that is not zero, and often the largest of them.
    pub fn integer(&mut self, bits: u32) -> Integer {
        let wide = (0..bits.div_ceil(32)).fold(Integer::new(), |sum, _| (sum << 32) + self.below(1 << 32));
        let size = if self.below(4) == 0 { Integer::from(-1) } else { wide }.keep_bits(bits);
        size.max(1.into()) * self.pick(&[1, -1])
    }

    /// A polynomial that is not zero, of up to `terms` terms and `degree` in each variable.
    pub fn mpoly(&mut self, variables: usize, terms: usize, degree: u32, bits: u32) -> MPoly {
        let mut sum = BTreeMap::new();
        for _ in 0..terms {
            let row: Vec<_> = (0..variables).map(|_| self.below(degree as usize + 1) as u32).collect();
            sum.insert(row, self.integer(bits));
        }
        MPoly::new(variables, sum.into_iter().map(|(row, c)| (c, row))).unwrap()
    }
}

fn naive_product(a: &MPoly, b: &MPoly) -> MPoly {
    let mut sum = BTreeMap::<Vec<u32>, Integer>::new();
    let others: Vec<_> = b.terms().collect();
    for (c, row) in a.terms() {
        for (d, other) in &others {
            *sum.entry(row.iter().zip(*other).map(|(x, y)| x + y).collect()).or_default() += &c * d;
        }
    }
    MPoly::new(a.variables(), sum.into_iter().map(|(row, c)| (c, row))).unwrap()
}

/// The value at a point, term by term.
pub fn value(f: &MPoly, point: &[Rational]) -> Rational {
    use rug::ops::Pow;
    let term = |(c, row): (Integer, &[u32])| {
        row.iter().zip(point).fold(Rational::from(c), |product, (e, x)| product * Rational::from(x.pow(e)))
    };
    f.terms().map(term).sum()
}

#[test]
fn terms_are_summed_and_ordered() {
    let f = MPoly::new(2, [(1, [5, 0]), (0, [9, 9]), (2, [0, 1]), (3, [1, 1]), (-3, [1, 1]), (4, [5, 0])])
        .unwrap();
    let terms: Vec<_> = f.terms().map(|(c, row)| (c.to_i32().unwrap(), row.to_vec())).collect();
    assert_eq!(terms, [(2, vec![0, 1]), (5, vec![5, 0])]);
    assert_eq!((f.degrees(), f.degree(1)), (&[5, 1][..], Ok(Some(1))));
    assert_eq!(f.sub(&f, OPTIONS).unwrap().degree(0), Ok(None));
    assert_eq!(MPoly::new(0, [(2, []), (3, [])]), MPoly::constant(0, 5));
    assert_ne!(MPoly::constant(1, 5), MPoly::constant(2, 5));
}

#[test]
fn products_and_quotients_match_the_naive_ones_in_every_kernel() -> Result<(), Error> {
    let mut random = Seeded(1);
    // Variables, terms and degree: sorted, in an array, in a table, with hashed keys, and in one variable.
    let shapes = [
        (0, 1, 0),
        (3, 4, 2),
        (2, 30, 6),
        (1, 9, 12),
        (5, 25, 9),
        (64, 12, 2),
        (3, 9, 1 << 30),
        (2, 500, 12),
    ];
    for round in 0..420 {
        let (variables, terms, degree) = shapes[if round % 60 == 0 { 7 } else { round % 7 }];
        let mut sample = || {
            let (terms, bits) = (terms - random.below(terms) / 2, random.pick(&[1, 4, 30, 61, 63, 64, 200]));
            random.mpoly(variables, terms, degree, if round % 60 == 0 { 900 } else { bits })
        };
        let (a, b, extra) = (sample(), sample(), sample());
        let product = a.mul(&b, OPTIONS)?;
        assert_eq!(product, naive_product(&a, &b));
        assert_eq!(product.div_exact(&b, OPTIONS)?, a);
        let near = product.add(&extra, OPTIONS)?;
        assert_eq!(near.sub(&extra, OPTIONS)?, product);
        match near.checked_div(&b, OPTIONS)? {
            Some(quotient) => assert_eq!(naive_product(&quotient, &b), near),
            None => assert_eq!(extra.checked_div(&b, OPTIONS)?, None),
        }
    }
    Ok(())
}

#[test]
fn a_quotient_may_have_more_terms_and_longer_coefficients_than_the_dividend() -> Result<(), Error> {
    for (variables, step) in [(2, 1), (2, 1000), (40, 1000)] {
        let monomial = |k: u32| vec![k * step; variables];
        let line = MPoly::new(variables, [(1, monomial(1)), (-1, monomial(0))])?.pow(30, OPTIONS)?;
        let sum = MPoly::new(variables, (0..40).map(|k| (1, monomial(k))))?.pow(30, OPTIONS)?;
        let product = MPoly::new(variables, [(1, monomial(40)), (-1, monomial(0))])?.pow(30, OPTIONS)?;
        assert_eq!(product.div_exact(&line, OPTIONS)?, sum);
    }
    Ok(())
}

#[test]
fn the_other_operations_agree_with_values() -> Result<(), Error> {
    let mut random = Seeded(2);
    for round in 0..200 {
        let f = random.mpoly(3, 1 + round % 12, 5, [3, 70][round % 2]);
        let point: Vec<_> =
            (0..3).map(|_| Rational::from((random.below(9) as i32 - 4, 1 + random.below(3)))).collect();
        let (v, n, expected) = (round % 3, round as u32 % 6, value(&f, &point));
        assert_eq!(f.pow(n, OPTIONS)?, (0..n).fold(MPoly::constant(3, 1)?, |g, _| naive_product(&g, &f)));
        let (g, denominator) = f.substitute(v, &point[v], OPTIONS)?;
        assert_eq!((g.degrees()[v], value(&g, &point) / denominator), (0, expected.clone()));
        let moved = [point[2].clone(), 7.into(), point[0].clone(), point[1].clone()];
        assert_eq!(value(&f.reorder(&[2, 3, 0], 4, OPTIONS)?, &moved), expected);
        let x = MPoly::variable(3, v)?;
        let (mut sum, mut slope) = (MPoly::constant(3, 0)?, MPoly::constant(3, 0)?);
        for k in (0..=5).rev() {
            slope = slope.mul(&x, OPTIONS)?.add(&sum, OPTIONS)?;
            sum = sum.mul(&x, OPTIONS)?.add(&f.coefficient(v, k, OPTIONS)?, OPTIONS)?;
        }
        assert_eq!((&sum, slope), (&f, f.derivative(v, OPTIONS)?));
        let top = f.leading_coefficient(v, OPTIONS)?.mul(&x.pow(f.degrees()[v], OPTIONS)?, OPTIONS)?;
        assert_eq!(f.reductum(v, OPTIONS)?.sub(&top.neg(OPTIONS)?, OPTIONS)?, f);
    }
    Ok(())
}

/// Asserts that a call fails with this kind of error, and with these words in its message.
#[macro_export]
macro_rules! refuses {
    ($call:expr, $kind:ident, $words:expr) => {
        match $call {
            Err(rootiso::Error::$kind(message)) => assert!(message.contains($words), "{message}"),
            other => panic!("{other:?}"),
        }
    };
}

#[test]
fn bad_arithmetic_is_refused_with_its_cause() -> Result<(), Error> {
    let (x, other) = (MPoly::variable(2, 0)?, MPoly::variable(3, 0)?);
    let line = MPoly::new(2, [(1, [1, 0]), (-2, [0, 0])])?;
    let vast = MPoly::new(2, [(1, [1 << 30, 1]), (2, [0, 0])])?;
    refuses!(MPoly::constant(65, 1), Limit, "65 variables");
    refuses!(MPoly::new(2, [(1, [1])]), InvalidArgument, "1 exponents");
    refuses!(x.derivative(2, OPTIONS), InvalidArgument, "variable 2 is out of range");
    refuses!(x.mul(&other, OPTIONS), InvalidArgument, "different numbers of variables");
    refuses!(x.div_exact(&line, OPTIONS), InvalidArgument, "inexact");
    refuses!(vast.div_exact(&line, OPTIONS), InvalidArgument, "inexact");
    refuses!(x.div_exact(&MPoly::constant(2, 0)?, OPTIONS), InvalidArgument, "zero polynomial");
    refuses!(vast.pow(4, OPTIONS), Limit, "overflow");
    refuses!(vast.pow(2, OPTIONS)?.mul(&vast.pow(2, OPTIONS)?, OPTIONS), Limit, "overflow");
    refuses!(MPoly::new(2, [(1, [u32::MAX, 1])])?.reorder(&[0, 0], 1, OPTIONS), Limit, "overflow");
    refuses!(x.reorder(&[1, 0], 1, OPTIONS), InvalidArgument, "place 1");
    refuses!(line.pow(1 << 24, OPTIONS), Limit, "memory limit");
    refuses!(vast.substitute(0, &9.into(), OPTIONS), Limit, "bits");
    assert_eq!(vast.substitute(0, &(-1).into(), OPTIONS)?.0, MPoly::new(2, [(1, [0, 1]), (2, [0, 0])])?);
    assert_eq!(x.pow(u32::MAX, OPTIONS)?.degrees(), [u32::MAX, 0]);
    Ok(())
}

#[test]
fn from_c() {
    assert_eq!(crate::common::c::run("tests/c/mpoly.c"), "done\n");
}
