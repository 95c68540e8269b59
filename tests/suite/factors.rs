//! Irreducible factors, of products of polynomials that are known to be irreducible.

use crate::algebra::{OPTIONS, Seeded};
use crate::common::families::poly;
use crate::common::referee::{Poly, product};
use rootiso::{Error, Integer, factor, resultant};

/// Irreducible by Eisenstein's criterion at 3, and primitive since two coefficients are coprime.
fn eisenstein(draw: &mut Seeded, degree: usize, bits: u32) -> Poly {
    let mut f: Poly = (0..degree).map(|_| draw.integer(bits) * 3).collect();
    f[0] = Integer::from(draw.pick(&[3, -3]));
    f.push(draw.integer(bits).abs() * 3 + 1);
    f
}

/// The minimal polynomial of the sum of the square roots of some primes.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    primes.iter().fold(poly(&[0, 1]), |f, &p| {
        let rows: Vec<Poly> = f.into_iter().map(|a| vec![a]).collect();
        resultant(&rows, &[poly(&[-p, 0, 1]), poly(&[0, -2]), poly(&[1])], OPTIONS).unwrap()
    })
}

fn check(mut planted: Vec<(Poly, usize)>) {
    let powers = planted.iter().flat_map(|(g, power)| std::iter::repeat_n(g, *power));
    let f = powers.fold(poly(&[-12]), |f, g| product(&f, g));
    planted.sort_by_key(|(g, power)| (*power, g.len(), g.iter().rev().cloned().collect::<Poly>()));
    assert_eq!(factor(&f, OPTIONS).unwrap(), planted);
}

pub fn check_planted(draw: &mut Seeded) {
    let (bits, longest) = (draw.pick(&[12, 40, 200]), draw.pick(&[2, 6, 25]));
    let mut planted = vec![(poly(&[0, 1]), 2); draw.below(2)];
    for _ in 0..1 + draw.below(7) {
        let degree = 1 + draw.below(longest);
        let g = eisenstein(draw, degree, bits);
        if planted.iter().all(|known| known.0 != g) {
            planted.push((g, draw.pick(&[1, 1, 1, 2, 3])));
        }
    }
    check(planted);
}

#[test]
fn planted_factors_come_back_in_order() {
    let mut draw = Seeded(174);
    for _ in 0..150 {
        check_planted(&mut draw);
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime() {
    check(vec![(swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17]), 1)]);
    check(
        [&[2, 3, 5, 7, 11][..], &[3, 5, 7, 13, 17], &[2, 19, 23]].map(|p| (swinnerton_dyer(p), 1)).to_vec(),
    );
}

/// x^n - 1 has one irreducible factor for each divisor of n.
#[test]
fn roots_of_unity() {
    for n in (1..70).chain([360, 1260]) {
        let mut f = vec![Integer::new(); n + 1];
        (f[0], f[n]) = (Integer::from(-1), 1.into());
        let factors = factor(&f, OPTIONS).unwrap();
        assert_eq!(factors.len(), (1..=n).filter(|d| n % d == 0).count(), "{n}");
        assert_eq!(factors.iter().fold(poly(&[1]), |f, g| product(&f, &g.0)), f);
    }
}

#[test]
fn constants_have_no_factor() {
    assert_eq!(factor(&poly(&[6, 0]), OPTIONS).unwrap(), []);
    assert!(matches!(factor(&poly(&[0]), OPTIONS), Err(Error::ZeroPolynomial)));
}
