//! Real roots of rational polynomials, against recorded answers, Sturm counts and planted roots.

use crate::common::cases;
use crate::common::families::{self, Draw, awkward, poly, with_roots};
use crate::common::referee::{Referee, assert_sign_changes, product};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rootiso::{Integer, Method, Options, Rational, count, isolate, isolate_rational};

const METHODS: &[Method] = &[Method::Auto, Method::ANewDsc, Method::Hyperbolic, Method::Elliptic];

fn using(method: Method) -> Options {
    Options::new().set_method(method).clone()
}

#[test]
fn the_recorded_cases() {
    let cases = cases::of_type("integer");
    assert_eq!(cases.len(), 17);
    for case in cases {
        for &method in METHODS {
            let f = cases::integers(&case["coefficients"]);
            cases::assert_real_roots(&case, isolate(&f, cases::options(&case).set_method(method)).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn awkward_polynomials_agree_with_sturm(seed: u64) {
        let mut draw = Draw::new(seed);
        for _ in 0..6 {
            let (f, points) = awkward(&mut draw);
            let referee = Referee::new(&f);
            let (lo, hi) = draw.interval(&points);
            for &method in METHODS {
                let mut options = using(method);
                referee.check(&isolate(&f, &options).unwrap(), None, None);
                options.set_interval(lo.clone(), hi.clone()).unwrap();
                referee.check(&isolate(&f, &options).unwrap(), lo.as_ref(), hi.as_ref());
                prop_assert_eq!(count(&f, &options).unwrap(), referee.count(lo.as_ref(), hi.as_ref()));
            }
        }
    }

    #[test]
    fn many_planted_roots_are_each_found_once(seed: u64) {
        let mut draw = Draw::new(seed);
        let (bits, denominator) = draw.pick(&[(7, 1), (9, 64), (12, 3), (30, 7)]);
        let mut points: Vec<_> = (0..20 + draw.below(70)).map(|_| Rational::from((draw.nonzero(bits), denominator))).collect();
        points.sort();
        points.dedup();
        let root_free = draw.dense(10, 20);
        let mut cofactor = product(&root_free, &root_free);
        cofactor[0] += 1;
        let f = product(&with_roots(&points), &draw.pick(&[cofactor, poly(&[1])]));
        let roots = isolate(&f, &using(draw.pick(METHODS))).unwrap();
        assert_sign_changes(&f, &roots, points.len());
        prop_assert!(roots.iter().zip(&points).all(|(root, x)| root.lo <= *x && *x <= root.hi));
    }
}

#[test]
fn the_classical_families_have_all_their_roots() {
    let wilkinson = with_roots(&(1..=130).map(Rational::from).collect::<Vec<_>>());
    for f in [families::chebyshev(300), families::chebyshev(151), families::laguerre(270), wilkinson] {
        for f in [families::substituted(&f, 3, 1), f] {
            for &method in METHODS {
                assert_sign_changes(&f, &isolate(&f, &using(method)).unwrap(), f.len() - 1);
            }
        }
    }
}

#[test]
fn newton_steps_keep_the_tree_shallow_in_a_cluster() {
    let f = families::mignotte(128, 32, 2);
    for f in [families::substituted(&f, 3, 1), f] {
        let roots = isolate(&f, &using(Method::ANewDsc)).unwrap();
        assert_sign_changes(&f, &roots, 4);
        // The pair is 2^-2080 apart, which bisection would reach at that depth.
        let statistics = roots.statistics();
        assert!(statistics.depth < 120 && statistics.newton_steps >= 3, "{statistics:?}");
        assert!(statistics.peak_precision > 4000 && statistics.method == Method::ANewDsc, "{statistics:?}");
    }
}

#[test]
fn a_search_interval_restricts_the_work() {
    let f = product(&families::mignotte(64, 16, 2), &poly(&[-7, 0, 1]));
    let mut options = Options::new();
    let whole = isolate(&f, &options).unwrap();
    let part =
        isolate(&f, options.set_interval(Some(Rational::from(2)), Some(Rational::from(3))).unwrap()).unwrap();
    assert_eq!((whole.len(), part.len()), (6, 1));
    assert!(whole.statistics().newton_steps > 0 && part.statistics().peak_precision <= 53);
}

#[test]
fn results_do_not_vary_with_the_threads() {
    let mut draw = Draw::new(1);
    let repeated =
        product(&families::chebyshev(90), &product(&families::laguerre(40), &families::laguerre(40)));
    for f in [families::substituted(&families::chebyshev(260), 3, 1), draw.dense(1200, 30), repeated] {
        for &method in METHODS {
            let mut options = using(method);
            options.set_precision(Some(rootiso::Precision::Absolute(100))).unwrap();
            let alone: Vec<_> = isolate(&f, &options).unwrap().iter().collect();
            for threads in [0, 2, 5] {
                assert_eq!(
                    isolate(&f, options.set_threads(threads)).unwrap().iter().collect::<Vec<_>>(),
                    alone
                );
            }
        }
    }
}

#[test]
fn rational_coefficients_constants_and_leading_zeros() {
    let f = [(1, 6), (-5, 6), (1, 1), (0, 1)].map(Rational::from);
    let roots = isolate_rational(&f, Options::new().set_exact_rationals(true)).unwrap();
    assert_eq!(roots.iter().map(|root| root.lo).collect::<Vec<_>>(), [(1, 3), (1, 2)].map(Rational::from));
    assert!(isolate(&poly(&[-7, 0, 0]), &Options::new()).unwrap().is_empty());
    let power = isolate(&[Integer::new(), Integer::new(), Integer::from(3)], &Options::new()).unwrap();
    assert_eq!(
        power.iter().map(|root| (root.lo, root.hi, root.multiplicity)).collect::<Vec<_>>(),
        [(0.into(), 0.into(), 2)]
    );
}
