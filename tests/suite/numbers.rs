//! Arithmetic on algebraic numbers: identities that hold exactly, near misses, and long chains.

use crate::algebra::{OPTIONS, Seeded};
use crate::common::families::poly;
use crate::common::referee::product;
use rootiso::{Algebraic, Error, Integer, Options, Precision, Rational};
use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::{Add, Div, Mul, Sub};
use std::time::Duration;

/// A number with operators.
#[derive(Clone)]
pub struct N(pub Algebraic);

pub fn n(x: impl Into<Rational>) -> N {
    N(x.into().into())
}

macro_rules! operator {
    ($trait:ident, $name:ident) => {
        impl $trait<&N> for &N {
            type Output = N;
            fn $name(self, other: &N) -> N {
                N(Algebraic::$name(&self.0, &other.0, OPTIONS).unwrap())
            }
        }
        impl $trait for N {
            type Output = N;
            fn $name(self, other: N) -> N {
                (&self).$name(&other)
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl N {
    pub fn root(&self, index: u32) -> N {
        N(self.0.root(index, OPTIONS).unwrap())
    }

    pub fn pow(&self, exponent: i64) -> N {
        N(self.0.pow(exponent, OPTIONS).unwrap())
    }

    /// They are equal, and a change of 2^-1000 is seen.
    #[track_caller]
    pub fn is(&self, other: &N) {
        assert_eq!(self.0.compare(&other.0, OPTIONS).unwrap(), Equal);
        let near = other + &n(Rational::from(1) >> 1000);
        assert_eq!(self.0.compare(&near.0, OPTIONS).unwrap(), Less);
    }
}

/// A root of a random polynomial, which is given with a further factor half of the time.
pub fn random(draw: &mut Seeded, most_degree: usize) -> N {
    loop {
        let mut f: Vec<_> = (0..3 + draw.below(most_degree - 1)).map(|_| draw.integer(6)).collect();
        if draw.below(2) == 0 {
            f = product(&f, &poly(&[-3, 0, 1]));
        }
        let roots = rootiso::isolate(&f, OPTIONS).unwrap();
        if !roots.is_empty() {
            return N(Algebraic::from_root(&roots, draw.below(roots.len()), OPTIONS).unwrap());
        }
    }
}

pub fn check_identities(draw: &mut Seeded, round: usize) {
    let [a, b, c] = [(); 3].map(|()| random(draw, 2 + round % 4));
    let sum = &a + &b;
    (&sum * &sum).is(&(a.pow(2) + n(2) * (&a * &b) + b.pow(2)));
    (&(&sum * &c) / &c - b.clone()).is(&a);
    (a.pow(-2) * b.pow(3)).root(3).pow(3).is(&(b.pow(3) / (&a * &a)));
    let size = (&sum * &sum).root(2);
    size.is(&if sum.0.sign(OPTIONS).unwrap() == Greater { sum.clone() } else { n(0) - sum.clone() });

    // The same number again, from its polynomial alone.
    let x = [&sum, &size, &(&a / &c)][round % 3].clone();
    let (lo, hi) = x.0.interval();
    let minimal = x.0.minimal_polynomial(OPTIONS).unwrap();
    N(Algebraic::new(x.0.polynomial(), &lo, &hi).unwrap()).is(&x);
    assert!(
        x.0.sign_of(&minimal, OPTIONS).unwrap().is_eq()
            && rootiso::factor(&minimal, OPTIONS).unwrap().len() == 1
    );
    assert_eq!(x.0.to_rational(OPTIONS).unwrap().is_some(), minimal.len() == 2);
    let again = Algebraic::new(&minimal, &lo, &hi).unwrap();
    assert_eq!(x.0.to_f64(OPTIONS).unwrap(), again.to_f64(OPTIONS).unwrap());
    assert_eq!(x.0.to_decimal(70, OPTIONS).unwrap(), again.to_decimal(70, OPTIONS).unwrap());
    assert_eq!(
        x.0.floor(OPTIONS).unwrap(),
        Integer::from_f64(again.to_f64(OPTIONS).unwrap().floor()).unwrap()
    );
}

#[test]
fn identities_hold_whatever_the_history() {
    let mut draw = Seeded(181);
    for round in 0..120 {
        check_identities(&mut draw, round);
    }
}

#[test]
fn nested_radicals_and_their_polynomials() {
    let root = |k: i32| n(k).root(2);
    let inner = n(16) - n(2) * root(29) + n(2) * (n(55) - n(10) * root(29)).root(2);
    let shanks = (n(11) + n(2) * root(29)).root(2) + inner.root(2);
    shanks.is(&(root(5) + (n(22) + n(2) * root(5)).root(2)));
    let third = |k: i32| n((k, 9)).root(3);
    (n(2).root(3) - n(1)).root(3).is(&(third(1) - third(2) + third(4)));
    assert_eq!((root(2) + root(3)).0.minimal_polynomial(OPTIONS).unwrap(), poly(&[1, 0, -10, 0, 1]));
    let sum = [2, 3, 5, 7, 11, 13, 17].into_iter().fold(n(0), |sum, p| sum + root(p));
    assert_eq!(sum.0.minimal_polynomial(OPTIONS).unwrap().len(), 129);
    assert_eq!(n(-8).root(3).0.to_rational(OPTIONS).unwrap().unwrap(), -2);
    n(2).root(1000).pow(500).is(&root(2));
}

/// Both roots of 2 have one polynomial, and the divisor vanishes at a pair of conjugates.
#[test]
fn a_divisor_that_vanishes_at_a_conjugate() {
    let roots = rootiso::isolate(&product(&poly(&[-2, 0, 1]), &poly(&[-3, 0, 1])), OPTIONS).unwrap();
    let [a, b] = [1, 2].map(|k| N(Algebraic::from_root(&roots, k, OPTIONS).unwrap()));
    let x = (a.pow(3) - b.pow(3)) / (&a - &b) + b.clone();
    assert_eq!(x.0.minimal_polynomial(OPTIONS).unwrap(), poly(&[2, -4, 1]));
}

#[test]
fn a_number_that_is_rational_in_disguise() {
    let six = n(12).root(2) * n(3).root(2);
    assert_eq!((six.0.floor(OPTIONS).unwrap(), six.0.ceil(OPTIONS).unwrap()), (6.into(), 6.into()));
    assert_eq!(six.0.rational_between(&n(7).0, OPTIONS).unwrap(), (13, 2));
    assert_eq!((&six / &n(48)).0.to_decimal(2, OPTIONS).unwrap(), "0.12");
    let tie = &six / &n(6) + n(Rational::from(1) >> 53);
    assert_eq!(tie.0.to_f64(OPTIONS).unwrap(), 1.0);
    let mut zero = &six - &n(6);
    assert_eq!((zero.0.to_f64(OPTIONS).unwrap(), zero.0.polynomial()), (0.0, &poly(&[0, 1])[..]));
    assert!(
        matches!(six.0.div(&zero.0, OPTIONS), Err(Error::InvalidArgument(cause)) if cause.contains("zero"))
    );
    assert!(matches!(zero.0.pow(-1, OPTIONS), Err(Error::InvalidArgument(_))));
    zero.0.refine(Precision::Relative(10), OPTIONS).unwrap();
    let long = Rational::from((Integer::from(1) << 300u32, Integer::u_pow_u(3, 200)));
    assert_eq!((six * n(long.clone() / 6)).0.to_rational(OPTIONS).unwrap(), Some(long));
    assert!(
        matches!(n(-1).0.root(4, OPTIONS), Err(Error::InvalidArgument(cause)) if cause.contains("negative"))
    );
}

#[test]
fn refining_narrows_the_interval_that_is_found_later() {
    let mut x = (n(2).root(2) + n(3).root(3)).0;
    x.refine(Precision::Absolute(500), OPTIONS).unwrap();
    let (lo, hi) = x.interval();
    assert!(Rational::from(&hi - &lo) << 500 <= 1);
    assert_eq!([lo, hi].map(|end| x.compare_rational(&end, OPTIONS).unwrap()), [Greater, Less]);
}

#[test]
fn long_chains_need_no_stack() {
    let chains = || {
        let root = n(2).root(2);
        let sum = (0..200_000).fold(n(0), |sum, _| &sum + &root);
        assert_eq!(sum.0.to_decimal(20, OPTIONS).unwrap(), "282842.71247461900976");
        assert!(sum.0.compare(&(n(200_000) * root.clone()).0, OPTIONS).unwrap().is_eq());
        let one = n(1);
        let fraction = (0..20_000).fold(root.clone(), |x, _| &one + &(&one / &(&one + &x)));
        assert_eq!(fraction.0.minimal_polynomial(OPTIONS).unwrap(), poly(&[-2, 0, 1]));
        (0..100).fold(&root + &one, |x, _| (&x * &x).root(2)).is(&(root + one));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(chains).unwrap().join().unwrap();
}

#[test]
fn a_question_that_is_too_hard_ends_in_an_error() {
    let sum = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29].into_iter().fold(n(0), |sum, p| sum + n(p).root(5));
    let options = Options::new().set_timeout(Some(Duration::from_millis(20))).clone();
    assert!(matches!(sum.0.minimal_polynomial(&options), Err(Error::Timeout | Error::Limit(_))));
    assert_eq!(sum.0.floor(OPTIONS).unwrap(), 15);
    let huge = (0..40).try_fold(sum.0, |x, _| x.mul(&x, OPTIONS));
    assert!(matches!(huge, Err(Error::Limit(_))));
}

#[test]
fn easy_questions_on_extreme_numbers_are_quick() -> Result<(), Error> {
    let options =
        Options::new().set_timeout(Some(Duration::from_secs(60))).set_memory_limit(64 << 20).clone();
    let root = |k: i32| n(k).0.root(2, OPTIONS).map(N);
    let roots: Vec<_> = (1..40).map(|k| root(4 * k + 2)).collect::<Result<_, _>>()?;
    let [forwards, backwards] =
        [roots.clone(), roots.into_iter().rev().collect()].map(|all| all.into_iter().fold(n(0), Add::add));
    assert_eq!(forwards.0.compare(&backwards.0, &options)?, Equal);
    for scale in [Rational::from(8), Rational::from(1) >> 300] {
        assert!(matches!((root(2)? * n(scale)).0.pow(u32::MAX.into(), &options), Err(Error::Limit(_))));
    }
    let zero = root(2)? * root(3)? - root(6)?;
    assert_eq!(zero.0.pow(1 << 24, &options)?.minimal_polynomial(&options)?, [0, 1]);
    Ok(())
}
