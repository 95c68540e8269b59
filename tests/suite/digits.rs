//! Digits on the inputs that reach each stage of refinement, checked by exact signs.

use crate::common::cases::decimal;
use crate::common::families::{
    Draw, awkward, chebyshev, laguerre, mignotte, poly, substituted, with_roots, worst_oracle,
};
use crate::common::referee::{Poly, Referee, assert_sign_changes, product, sign_at};
use rootiso::{Integer, Interval, Options, Precision, Rational, Roots, isolate, isolate_oracle};
use rug::ops::Pow;

/// `f(x^k)`.
fn inflated(f: &[Integer], k: usize) -> Poly {
    (0..=(f.len() - 1) * k).map(|i| if i % k == 0 { f[i / k].clone() } else { Integer::new() }).collect()
}

/// `f(2^shift x)`, times a power of two.
fn scaled(f: &[Integer], shift: i32) -> Poly {
    let least = (shift * f.len() as i32).min(0);
    f.iter().zip(0..).map(|(a, k)| a.clone() << (shift * k - least)).collect()
}

/// Polynomials with simple roots: well and ill conditioned, sparse, clustered, and far from 1 in size.
fn simple(draw: &mut Draw, round: u32) -> Poly {
    let (degree, bits) = (2 + draw.below(45), draw.pick(&[3, 16, 53, 64, 200]));
    let f = match round % 9 {
        0 => draw.dense(1 + degree % 12, bits),
        1 => draw.dense(5 * degree, bits),
        2 => chebyshev(degree as usize),
        3 => laguerre(degree),
        4 => with_roots(&(1..=degree).map(Rational::from).collect::<Vec<_>>()),
        5 => with_roots(&(1..=degree).map(|k| Rational::from((1, k))).collect::<Vec<_>>()),
        6 => mignotte(3 + degree as usize / 2, 2 + draw.below(9), 2),
        7 => substituted(&draw.dense(degree, bits), 3, 1 + i64::from(draw.below(900))),
        _ => product(&chebyshev(degree as usize / 2), &poly(&[-(1 << 40) - 1, 0, 0, 1 << 40])),
    };
    match draw.below(6) {
        0 if f.len() < 30 => inflated(&f, draw.pick(&[2, 3, 4, 7, 12])),
        1 if f.len() < 20 => scaled(&f, draw.pick(&[-700, -380, -64, 30, 390, 700])),
        _ => f,
    }
}

/// Whether the root of `f` in `root`, where `f` changes sign, is in the closed interval from `lo` to `hi`.
fn lies_in(f: &[Integer], root: &Interval, lo: Rational, hi: Rational) -> bool {
    let (lo, hi) = (lo.max(root.lo.clone()), hi.min(root.hi.clone()));
    lo <= hi && (sign_at(f, &lo) as i32) * (sign_at(f, &hi) as i32) <= 0
}

fn assert_nearest(f: &[Integer], root: &Interval, x: f64) {
    let tie = |other: f64| (Rational::from_f64(x).unwrap() + Rational::from_f64(other).unwrap()) / 2;
    assert!(lies_in(f, root, tie(x.next_down()), tie(x.next_up())), "{x:e} in {f:?}");
}

fn assert_narrow(roots: &Roots, precision: Precision) {
    for root in roots.iter() {
        let (bits, allowed) = match precision {
            Precision::Absolute(bits) => (bits, 1.into()),
            Precision::Relative(bits) => (bits, root.lo.clone().abs().min(root.hi.clone().abs())),
        };
        assert!((root.hi - root.lo) << bits as u32 <= allowed);
    }
}

pub fn check_doubles(draw: &mut Draw, round: u32) {
    let options = Options::new();
    let alone = Options::new().set_timeout(Some(std::time::Duration::from_secs(3600))).clone();
    let f = simple(draw, round);
    let roots = isolate(&f, &options).unwrap();
    let mut refined = roots.clone();
    refined.refine_all(Precision::Relative(draw.pick(&[9, 53, 70])), &options).unwrap();
    for (i, root) in roots.iter().enumerate().filter(|(_, root)| root.multiplicity == 1) {
        let x = roots.to_f64(i, &alone).unwrap();
        assert_nearest(&f, &root, x);
        assert_eq!(refined.to_f64(i, &options).unwrap().to_bits(), x.to_bits());
    }
    let together = roots.clone();
    for i in 0..roots.len() {
        assert_eq!(together.to_f64(i, &options).unwrap(), roots.to_f64(i, &alone).unwrap());
    }
}

#[test]
fn doubles_are_nearest_however_they_are_asked_for() {
    let mut draw = Draw::new(31);
    for round in 0..270 {
        check_doubles(&mut draw, round);
    }
}

pub fn check_precisions(draw: &mut Draw, round: u32) {
    let f = simple(draw, round);
    let mut roots = isolate(&f, &Options::new()).unwrap();
    if roots.iter().any(|root| root.multiplicity > 1) {
        return;
    }
    let longest = if f.len() < 25 { draw.pick(&[1100, 2500]) } else { 300 };
    for bits in [draw.below(66), draw.pick(&[58, 64, 90, 128, 256]), longest].map(u64::from) {
        if draw.below(3) == 0 {
            continue;
        }
        let precision = draw.pick(&[Precision::Absolute(bits), Precision::Relative(bits)]);
        let (before, mut threaded) = (roots.clone(), roots.clone());
        roots.refine_all(precision, &Options::new()).unwrap();
        assert_sign_changes(&f, &roots, before.len());
        assert_narrow(&roots, precision);
        assert!(before.iter().zip(roots.iter()).all(|(old, new)| old.lo <= new.lo && new.hi <= old.hi));
        threaded.refine_all(precision, Options::new().set_threads(3)).unwrap();
        assert!(threaded.iter().eq(roots.iter()));
    }
}

#[test]
fn every_precision_keeps_a_sign_change_inside_the_old_interval() {
    let mut draw = Draw::new(32);
    for round in 0..270 {
        check_precisions(&mut draw, round);
    }
}

/// Either sign of each coefficient, terms of very different sizes, and discriminants on or beside a square.
#[test]
fn quadratics_keep_their_own_root_at_every_precision() {
    let mut draw = Draw::new(36);
    for round in 0..3000 {
        let mut long = || {
            let bits = draw.pick(&[1, 2, 5, 63, 64, 65, 300]);
            draw.dense(1, bits).swap_remove(1)
        };
        let mut f = match round % 4 {
            0 => vec![long(), long(), long()],
            1 => vec![long(), Integer::new(), long()],
            2 => product(&[long(), long()], &[long(), long()]),
            _ => {
                let line = [long(), long()];
                product(&line, &line)
            }
        };
        f[0] += draw.pick(&[-1, 0, 1]);
        let mut roots = isolate(&f, &Options::new()).unwrap();
        if roots.iter().any(|root| root.multiplicity > 1) {
            continue;
        }
        for bits in [94 + draw.below(5), 100 + draw.below(900)].map(u64::from) {
            let (before, precision) =
                (roots.clone(), draw.pick(&[Precision::Absolute(bits), Precision::Relative(bits)]));
            roots.refine_all(precision, &Options::new()).unwrap();
            assert_sign_changes(&f, &roots, before.len());
            assert_narrow(&roots, precision);
            assert!(before.iter().zip(roots.iter()).all(|(old, new)| old.lo <= new.lo && new.hi <= old.hi));
        }
    }
}

/// The formula also serves a square-free factor, and the powers of the roots of a polynomial in `x^k`.
#[test]
fn quadratics_inside_other_polynomials() {
    let refined = |f: &[Integer]| {
        let mut roots = isolate(f, &Options::new()).unwrap();
        roots.refine_all(Precision::Relative(300), &Options::new()).unwrap();
        assert_narrow(&roots, Precision::Relative(300));
        roots
    };
    let fractions = [(-1_000_003, 7), (2, 999_983)].map(Rational::from);
    assert!(
        refined(&with_roots(&fractions))
            .iter()
            .map(|root| [root.lo, root.hi])
            .eq(fractions.map(|x| [x.clone(), x]))
    );

    let (double, simple) = (poly(&[-2, 0, 1]), poly(&[3, 1, -1]));
    let roots = refined(&product(&product(&double, &double), &simple));
    assert!(roots.iter().map(|root| root.multiplicity).eq([2, 1, 2, 1]));
    for root in roots.iter() {
        let factor = if root.multiplicity == 2 { &double } else { &simple };
        assert!(lies_in(factor, &root, root.lo.clone(), root.hi.clone()));
    }

    for (p, k, count) in [([10, -47, 9], 10, 4), ([10, -47, 9], 11, 2), ([-1, -5, 3], 12, 2)] {
        let f = inflated(&poly(&p), k);
        assert_sign_changes(&f, &refined(&f), count);
    }
}

/// The oracle's coefficients are as far off as they may be.
#[test]
fn inexact_coefficients_give_the_same_digits() {
    let (mut draw, options) = (Draw::new(33), Options::new());
    for round in 0..60 {
        let f = simple(&mut draw, round);
        let exact = isolate(&f, &options).unwrap();
        // Approximations cannot show that a root is exactly 0.
        if f.len() > 60 || f[0] == 0 || exact.iter().any(|root| root.multiplicity > 1) {
            continue;
        }
        let mut roots = isolate_oracle(f.len(), worst_oracle(f.clone(), draw.below(300)), &options).unwrap();
        for i in 0..exact.len() {
            assert_eq!(roots.to_f64(i, &options).unwrap(), exact.to_f64(i, &options).unwrap());
        }
        roots.refine_all(Precision::Absolute(400), &options).unwrap();
        assert_sign_changes(&f, &roots, exact.len());
        assert_narrow(&roots, Precision::Absolute(400));
    }
}

/// Roots beside a tie, at every distance from the length of a double to past that of two.
#[test]
fn roots_beside_a_tie_round_to_their_own_side() {
    let mut draw = Draw::new(34);
    for bits in 54..140u32 {
        let below = std::iter::repeat_with(|| draw.double(30)).find(|x| *x != 0.0).unwrap();
        let [lo, hi] = [below, below.next_up()].map(|x| Rational::from_f64(x).unwrap());
        let (tie, hair) = ((lo.clone() + &hi) / 2, (lo.abs() >> bits) / 3);
        for (x, expected) in [(Rational::from(&tie - &hair), below), (tie + &hair, below.next_up())] {
            let rootless = inflated(&poly(&[3, 1, 2]), 1 + bits as usize % 3 * 4);
            let roots = isolate(&product(&with_roots(&[x]), &rootless), &Options::new()).unwrap();
            assert_eq!(roots.to_f64(0, &Options::new()).unwrap(), expected);
        }
    }
}

#[test]
fn decimals_are_within_half_a_place() {
    let (mut draw, options) = (Draw::new(35), Options::new());
    for round in 0..90 {
        let (f, digits) = (simple(&mut draw, round), draw.pick(&[1, 2, 6, 15, 17, 20, 40, 90]));
        let mut roots = isolate(&f, &options).unwrap();
        for (i, root) in roots.iter().enumerate().filter(|(_, root)| root.multiplicity == 1 && root.lo != 0) {
            let text = roots.to_decimal(i, digits, &options).unwrap();
            let mantissa = text.split('e').next().unwrap().replace(['-', '.'], "");
            let (shown, units) = (decimal(&text), mantissa.parse::<Integer>().unwrap());
            assert_eq!(units.to_string().len(), digits, "{text}");
            let half = shown.clone().abs() / units / 2;
            assert!(lies_in(&f, &root, Rational::from(&shown - &half), shown + half), "{text}");
        }
        let texts = roots.to_distinct_decimals(digits, &options).unwrap();
        assert!(
            texts.len() == roots.len() && texts.windows(2).all(|pair| decimal(&pair[0]) < decimal(&pair[1]))
        );
    }
}

/// Square roots just beside a power of ten, where the first digit's place is hard to tell.
#[test]
fn decimals_beside_a_power_of_ten_have_the_right_length() {
    let big = Integer::from(10).pow(40);
    for (offset, digits, expected) in [
        (-1, 5, "1.0000"),
        (1, 5, "1.0000"),
        (-1, 41, "0.99999999999999999999999999999999999999995"),
        (3, 41, "1.0000000000000000000000000000000000000001"),
        (0, 30, "1.00000000000000000000000000000"),
    ] {
        let f = [-Integer::from(offset) - &big, Integer::new(), big.clone()];
        let text = isolate(&f, &Options::new()).unwrap().to_decimal(1, digits, &Options::new()).unwrap();
        assert_eq!(text, expected);
    }
}

#[test]
fn long_decimals_match_integer_roots() {
    for k in [2, 3, 40] {
        let roots = isolate(&inflated(&poly(&[-2, 1]), k as usize), &Options::new()).unwrap();
        let text = roots.to_decimal(roots.len() - 1, 3000, &Options::new()).unwrap();
        let doubled: Integer = (Integer::from(10).pow(2999 * k) << (k + 1)).root(k);
        assert_eq!(text.replace('.', ""), ((doubled + 1u32) >> 1u32).to_string());
    }
}

/// Planted fractions of every length among irrational roots, with a long content or leading coefficient. The
/// last factor has a root modulo every prime.
#[test]
fn exactly_the_planted_fractions_are_recognised() {
    let mut draw = Draw::new(36);
    let everywhere = [2i64, 3, 6].iter().fold(poly(&[1]), |f, a| product(&f, &poly(&[-a, 0, 1])));
    for round in 0..160 {
        let mut planted: Vec<Rational> = (0..draw.below(5))
            .map(|_| draw.pick(&[2, 9, 25, 70, 300, 2000]))
            .collect::<Vec<u32>>()
            .into_iter()
            .map(|bits| draw.rational(bits))
            .collect();
        planted.sort();
        planted.dedup();
        let irrational = match round % 4 {
            0 => chebyshev(2 * draw.below(20) as usize + 2),
            1 => everywhere.clone(),
            2 => vec![Integer::from(-2), Integer::new(), Integer::from(9).pow(draw.below(900))],
            _ => product(&poly(&[1, 0, 2, 0, 1]), &laguerre(2 + draw.below(12))),
        };
        let content = [Integer::from(1), Integer::from(3).pow(700), Integer::from(Integer::factorial(200))];
        let f = product(&product(&with_roots(&planted), &irrational), &[draw.pick(&content)]);
        let mut options = Options::new();
        let (lo, hi) =
            if round % 3 == 0 && !planted.is_empty() { draw.interval(&planted) } else { (None, None) };
        planted.retain(|x| lo.as_ref().is_none_or(|lo| lo <= x) && hi.as_ref().is_none_or(|hi| x <= hi));
        options.set_exact_rationals(true).set_interval(lo, hi).unwrap();
        let roots = isolate(&f, &options).unwrap();
        let exact: Vec<Rational> =
            roots.iter().filter(|root| root.lo == root.hi).map(|root| root.lo).collect();
        assert_eq!(exact, planted, "round {round}");
    }
}

#[test]
fn repeated_roots_get_the_digits_of_their_factors() {
    let mut draw = Draw::new(37);
    for _ in 0..100 {
        let (f, _) = awkward(&mut draw);
        let (referee, roots) = (Referee::new(&f), isolate(&f, &Options::new()).unwrap());
        for (i, root) in roots.iter().enumerate() {
            let x = roots.to_f64(i, &Options::new()).unwrap();
            let ties = [x.next_down(), x.next_up()]
                .map(|y| Some((Rational::from_f64(x)? + Rational::from_f64(y)?) / 2));
            if let [Some(lo), Some(hi)] = ties {
                assert_eq!(referee.count(Some(&root.lo.max(lo)), Some(&root.hi.min(hi))), 1);
            }
        }
    }
}

#[test]
fn a_root_at_a_power_of_two_needs_no_long_arithmetic() {
    let roots =
        isolate(&poly(&[2, -5, 2]), Options::new().set_precision(Some(Precision::Absolute(256))).unwrap());
    assert!(
        roots
            .unwrap()
            .iter()
            .map(|root| (root.lo, root.hi))
            .eq([(1, 2), (2, 1)].map(|x| (x.into(), x.into())))
    );
}
