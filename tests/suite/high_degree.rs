//! The piecewise methods, at degrees where the others are slow.

use crate::common::families::{Draw, with_roots};
use crate::common::referee::{Poly, Referee, assert_form, assert_sign_changes, product};
use rootiso::{Integer, Method, Options, Precision, Rational, isolate};

const PIECEWISE: [Method; 3] = [Method::Auto, Method::Hyperbolic, Method::Elliptic];

/// Random coefficients under one of the scalings: flat, Kostlan's, Weyl's, geometric, sparse and ragged.
fn scaled(draw: &mut Draw, kind: u32, n: u32) -> Poly {
    let mut falling = Integer::from(1);
    let mut weight = |k: u32| match kind {
        0 => Integer::from(1),
        1 => Integer::from(n).binomial(k).sqrt(),
        2 => {
            falling *= if k == n { 1 } else { k + 1 };
            falling.clone().sqrt()
        }
        3 => Integer::from(1) << (9 * k),
        4 => Integer::from(u32::from(k == 0 || k == n || draw.below(n / 8) == 0)),
        _ => Integer::from(1) << draw.below(3000),
    } * draw.nonzero(8);
    let mut f: Poly = (0..=n).rev().map(&mut weight).collect();
    f.reverse();
    f
}

#[test]
fn the_covers_agree_with_anewdsc_and_with_sturm() {
    for seed in 0..90 {
        let mut draw = Draw::new(seed);
        let n = if seed < 30 { 20 + draw.below(25) } else { 150 + draw.below(900) };
        let f = scaled(&mut draw, seed as u32 % 6, n);
        let reference = isolate(&f, Options::new().set_method(Method::ANewDsc)).unwrap();
        if n < 50 && seed % 6 != 5 {
            Referee::new(&f).check(&reference, None, None);
        }
        let (lo, hi) = (Rational::from((-99, 100)), draw.rational(4).abs());
        let inside = rootiso::count(
            &f,
            Options::new()
                .set_method(Method::ANewDsc)
                .set_interval(Some(lo.clone()), Some(hi.clone()))
                .unwrap(),
        );
        for method in PIECEWISE {
            let mut options = Options::new();
            assert_sign_changes(&f, &isolate(&f, options.set_method(method)).unwrap(), reference.len());
            let part =
                isolate(&f, options.set_interval(Some(lo.clone()), Some(hi.clone())).unwrap()).unwrap();
            assert_form(&part, Some(&lo), Some(&hi));
            assert_eq!(Ok(part.len()), inside);
        }
    }
}

#[test]
fn the_default_follows_the_coefficients_and_stays_in_doubles() {
    for (kind, n, method) in [
        (0, 30, Method::ANewDsc),
        (0, 5000, Method::Hyperbolic),
        (1, 2000, Method::Elliptic),
        (2, 2000, Method::Hyperbolic),
    ] {
        let statistics = isolate(&scaled(&mut Draw::new(1), kind, n), &Options::new()).unwrap().statistics();
        assert_eq!((statistics.method, statistics.peak_precision), (method, 53));
    }
}

#[test]
fn planted_roots_are_found_at_degree_50000() {
    let cofactor = Draw::new(2).dense(50_000, 64);
    let (pair, near) = (Rational::from((99_991, 100_000)), |p| Rational::from((p, 70_001)));
    let simple = [near(70_000), near(70_002), near(-70_000), near(-70_003), 1.into(), (-1).into(), 0.into()];
    let mut planted = [&simple[..], &[pair.clone() + (Rational::from(1) >> 80u32), pair]].concat();
    planted.sort();
    let f = product(&with_roots(&planted), &cofactor);
    let others = rootiso::count(&cofactor, &Options::new()).unwrap();
    for method in PIECEWISE {
        let mut roots = isolate(&f, Options::new().set_method(method)).unwrap();
        assert_form(&roots, None, None);
        assert_eq!(roots.len(), others + planted.len());
        roots.refine_all(Precision::Absolute(100), &Options::new()).unwrap();
        assert!(planted.iter().all(|x| roots.iter().any(|root| root.lo <= *x && *x <= root.hi)));
    }
}

#[test]
fn a_repeated_root_and_a_wide_cluster_at_high_degree() {
    let cofactor = Draw::new(3).dense(5000, 30);
    let others = rootiso::count(&cofactor, &Options::new()).unwrap();
    let x = Rational::from((1001, 1000));
    let roots = isolate(&product(&with_roots(&[x.clone(), x.clone()]), &cofactor), &Options::new()).unwrap();
    let repeated: Vec<_> = roots.iter().filter(|root| root.multiplicity > 1).collect();
    assert!(roots.len() == others + 1 && repeated.len() == 1 && repeated[0].lo <= x && x <= repeated[0].hi);

    // Doubles lose every digit over a long stretch around these.
    let crowd: Vec<_> = (90..110).map(|k| Rational::from((k, 101))).collect();
    let roots = isolate(&product(&with_roots(&crowd), &cofactor), &Options::new()).unwrap();
    assert_eq!(roots.len(), others + crowd.len());
    assert!(crowd.iter().all(|x| roots.iter().any(|root| root.lo <= *x && *x <= root.hi)));
}
