//! The classical methods, against recorded answers, an independent Sturm count and one another.

use crate::common::cases;
use crate::common::families::{self, Draw, awkward, poly, with_roots};
use crate::common::referee::{Referee, assert_sign_changes, product};
use rootiso::{Error, Integer, Method, Options, Precision, Rational, count, isolate};
use std::time::Duration;

const BASES: [Method; 3] = [Method::Descartes, Method::Bernstein, Method::ScaledBernstein];
const METHODS: [Method; 5] = [BASES[0], BASES[1], BASES[2], Method::Sturm, Method::ContinuedFractions];

fn using(method: Method) -> Options {
    Options::new().set_method(method).clone()
}

#[test]
fn the_recorded_cases() {
    for case in cases::of_type("integer") {
        let f = cases::integers(&case["coefficients"]);
        for method in METHODS {
            let roots = isolate(&f, cases::options(&case).set_method(method)).unwrap();
            assert_eq!(roots.statistics().method, method);
            cases::assert_real_roots(&case, roots);
        }
    }
}

#[test]
fn awkward_polynomials_agree_with_the_referee() {
    let mut draw = Draw::new(1);
    for _ in 0..500 {
        let (f, points) = awkward(&mut draw);
        let referee = Referee::new(&f);
        let mut ends = [0, 1].map(|_| {
            let (point, hair) = (draw.pick(&points), draw.rational(4) >> draw.below(200));
            let anywhere = draw.rational(6);
            draw.pick(&[Some(point.clone()), Some(point + hair), Some(anywhere), None])
        });
        if ends[1].is_some() {
            ends.sort();
        }
        let [lo, hi] = ends;
        for method in METHODS {
            let mut options = using(method);
            let mut roots = isolate(&f, &options).unwrap();
            referee.check(&roots, None, None);
            // Refinement goes astray if the sign below a root is wrong.
            roots.refine_all(Precision::Relative(12), &options).unwrap();
            referee.check(&roots, None, None);
            options.set_interval(lo.clone(), hi.clone()).unwrap();
            referee.check(&isolate(&f, &options).unwrap(), lo.as_ref(), hi.as_ref());
            assert_eq!(count(&f, &options).unwrap(), referee.count(lo.as_ref(), hi.as_ref()));
        }
    }
}

#[test]
fn the_three_bases_walk_the_same_tree() {
    let mut draw = Draw::new(2);
    let named =
        [families::chebyshev(60), families::laguerre(40), families::mignotte(20, 9, 2), draw.dense(150, 30)];
    for f in (0..150).map(|_| awkward(&mut draw).0).chain(named) {
        let [power, bernstein, scaled] = BASES.map(|method| {
            let roots = isolate(&f, &using(method)).unwrap();
            (roots.statistics().nodes, roots.statistics().depth, roots.iter().collect::<Vec<_>>())
        });
        assert!(power == bernstein && power == scaled, "{f:?}");
    }
}

#[test]
fn real_rooted_families_have_all_their_roots_on_any_number_of_threads() {
    let wilkinson = with_roots(&(1..=50).map(Rational::from).collect::<Vec<_>>());
    for f in [families::substituted(&families::chebyshev(61), 3, 1), families::laguerre(50), wilkinson] {
        for method in METHODS {
            let alone = isolate(&f, &using(method)).unwrap();
            assert_sign_changes(&f, &alone, f.len() - 1);
            let shared = isolate(&f, using(method).set_threads(3)).unwrap();
            assert!(alone.iter().eq(shared.iter()) && alone.statistics() == shared.statistics());
        }
    }
}

#[test]
fn a_search_interval_restricts_the_work() {
    let f = with_roots(&(-40..=40).map(|k| Rational::from((3 * k + 1, 3))).collect::<Vec<_>>());
    for method in METHODS {
        let mut options = using(method);
        let whole = isolate(&f, &options).unwrap().statistics().nodes;
        for lo in [-31, 30] {
            options.set_interval(Some(lo.into()), Some((lo + 2).into())).unwrap();
            let part = isolate(&f, &options).unwrap();
            assert!(
                part.len() == 2 && 8 * part.statistics().nodes < whole,
                "{method}: {:?}",
                part.statistics()
            );
        }
    }
}

#[test]
fn long_runs_can_be_stopped_and_large_ones_are_refused() {
    let f = product(&families::mignotte(300, 64, 2), &families::chebyshev(100));
    for method in METHODS {
        let timed = isolate(&f, using(method).set_timeout(Some(Duration::from_millis(20))));
        assert_eq!(timed.unwrap_err(), Error::Timeout);
        assert_eq!(isolate(&f, using(method).set_progress(|_| false)).unwrap_err(), Error::Cancelled);
    }
    // The first change of variable would give each of 4000 coefficients millions of bits.
    let mut wide = poly(&[-1; 4001]);
    (wide[3999], wide[4000]) = (Integer::from(-1) << 100_000, 1.into());
    for method in BASES {
        let refused = isolate(&wide, using(method).set_interval(Some(0.into()), None).unwrap());
        assert!(matches!(refused, Err(Error::Limit(_))));
    }
}
