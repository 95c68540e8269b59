//! Real algebraic numbers and roots over Q(alpha), against recorded answers and planted roots.

use crate::common::cases;
use crate::common::families::{Draw, awkward, poly};
use crate::common::referee::{Poly, assert_form, product, sign_at};
use rootiso::{
    Algebraic, Error, Integer, Method, Options, Precision, Rational, Roots, isolate, isolate_conjugates,
    isolate_extension,
};
use std::cmp::Ordering;

const METHODS: [Method; 6] =
    [Method::Auto, Method::ANewDsc, Method::Hyperbolic, Method::Elliptic, Method::Norm, Method::Sturm];

#[test]
fn the_recorded_cases() {
    let cases = cases::of_type("extension");
    assert_eq!(cases.len(), 16);
    for case in cases {
        let [lo, hi] = [0, 1].map(|end| cases::rational(&case["alpha"][end]));
        let alpha = Algebraic::new(&cases::integers(&case["defining"]), &lo, &hi).unwrap();
        let rows: Vec<_> = case["rows"].as_array().unwrap().iter().map(cases::integers).collect();
        let mut options = cases::options(&case);
        for method in METHODS {
            cases::assert_real_roots(
                &case,
                isolate_extension(&alpha, &rows, options.set_method(method)).unwrap(),
            );
        }
        options.set_method(Method::Norm).set_norm_method(Method::ContinuedFractions);
        cases::assert_real_roots(&case, isolate_extension(&alpha, &rows, &options).unwrap());
    }
}

fn times(f: &[Poly], g: &[Poly]) -> Vec<Poly> {
    let mut out = vec![Poly::new(); f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        for (j, b) in g.iter().enumerate() {
            out[i + j] = sum(&out[i + j], &product(a, b));
        }
    }
    out
}

fn sum(f: &[Integer], g: &[Integer]) -> Poly {
    let at = |f: &[Integer], k: usize| f.get(k).cloned().unwrap_or_default();
    (0..f.len().max(g.len())).map(|k| at(f, k) + at(g, k)).collect()
}

fn value(f: &[Integer], x: &Rational) -> Rational {
    f.iter().rev().fold(Rational::new(), |sum, a| sum * x + a)
}

/// Checks roots against the planted `p(alpha) / q`, which are evaluated at a point within 2^-900 of
/// alpha. Those that agree to 500 bits are equal: distinct ones of these sizes lie far further apart.
fn assert_planted(roots: &Roots, alpha: &Algebraic, planted: &[(Poly, Integer)]) {
    let (mut alpha, mut roots, options) = (alpha.clone(), roots.clone(), Options::new());
    alpha.refine(Precision::Absolute(900), &options).unwrap();
    let slack = Rational::from(1) >> 500u32;
    let mut values: Vec<_> = planted.iter().map(|(p, q)| value(p, &alpha.interval().0) / q).collect();
    values.sort();
    let distinct: Vec<_> = values.chunk_by(|a, b| b.clone() - a < slack).collect();
    assert_eq!(roots.len(), distinct.len());
    for _ in 0..2 {
        assert_form(&roots, None, None);
        for (root, same) in roots.iter().zip(&distinct) {
            assert!(
                root.lo - &slack < same[0] && same[0] < root.hi + &slack && root.multiplicity == same.len()
            );
        }
        roots.refine_all(Precision::Absolute(200), &options).unwrap();
    }
}

/// The defining polynomial is reducible or not square-free, and a factor of it is added here and there
/// to the rows, so that they look different at each conjugate.
#[test]
fn planted_roots_under_every_method() {
    let mut fibres_seen = 0;
    for seed in 0..150 {
        let mut draw = Draw::new(seed);
        let degree = 2 + draw.below(3);
        let (first, second) = (
            draw.dense(degree, 3),
            draw.pick(&[poly(&[1]), poly(&[-2, 0, 1]), poly(&[-1, 3]), poly(&[0, 1])]),
        );
        let defining =
            product(&product(&first, &second), &draw.pick(&[poly(&[1]), poly(&[-1]), second.clone()]));
        let mut planted: Vec<(Poly, Integer)> = Vec::new();
        for _ in 0..1 + draw.below(3) {
            let degree = draw.below(3);
            let (p, q) = (draw.pick(&[poly(&[0]), poly(&[1]), poly(&[1])]), draw.positive(2));
            let p = product(&p, &draw.dense(degree, 3));
            for _ in 0..draw.below(3) {
                let twin = (sum(&p, &draw.pick(&[poly(&[0]), first.clone(), second.clone()])), q.clone());
                let close = (sum(&product(&p, &poly(&[1 << 62])), &poly(&[1])), q.clone() << 62);
                planted.push(draw.pick(&[twin.clone(), twin, close]));
            }
            planted.push((p, q));
        }
        let no_roots = vec![poly(&[1, 0, 1]), poly(&[0]), poly(&[1])];
        let mut rows = draw.pick(&[vec![poly(&[1])], no_roots, vec![second.clone()]]);
        let vanishing = rows == [second.clone()];
        for (p, q) in &planted {
            rows = times(&rows, &[product(p, &poly(&[-1])), vec![q.clone()]]);
        }
        if draw.below(2) == 0 {
            rows.push(product(&first, &second));
        }
        for method in METHODS {
            let options = Options::new().set_method(method).set_threads(1 + seed as usize % 2).clone();
            let fibres = isolate_conjugates(&defining, &rows, &options).unwrap();
            assert_eq!(fibres.len(), rootiso::count(&defining, &Options::new()).unwrap());
            for fibre in fibres {
                let (lo, hi) = fibre.alpha.interval();
                let alone = Algebraic::new(&defining, &lo, &hi)
                    .and_then(|alpha| isolate_extension(&alpha, &rows, &options));
                if vanishing && fibre.alpha.sign_of(&second, &options).unwrap().is_eq() {
                    assert!(fibre.roots.is_none() && alone.unwrap_err() == Error::ZeroPolynomial);
                } else {
                    assert_planted(&fibre.roots.unwrap(), &fibre.alpha, &planted);
                    assert_planted(&alone.unwrap(), &fibre.alpha, &planted);
                    fibres_seen += 1;
                }
            }
        }
    }
    assert!(fibres_seen > 1500, "{fibres_seen}");
}

/// Alpha has degree 20 to 50 here, so the direct method takes its gcd from a subresultant.
#[test]
fn critical_fibres_of_curves_agree_across_methods() {
    for seed in 0..6 {
        let mut draw = Draw::new(seed);
        let mut curve = |degree: u32| (0..=degree).map(|i| draw.dense(degree - i, 4)).collect::<Vec<_>>();
        let f = match seed % 3 {
            0 => curve(5),
            1 => times(&curve(3), &curve(2)),
            _ => curve(3).into_iter().flat_map(|row| [row, poly(&[0])]).collect(),
        };
        let slope: Vec<Poly> = f.iter().zip(0..).skip(1).map(|(row, i)| product(row, &poly(&[i]))).collect();
        let critical = rootiso::resultant(&f, &slope, &Options::new()).unwrap();
        let [direct, exact] = [Method::Auto, Method::Sturm].map(|method| {
            let mut options = Options::new();
            options.set_method(method).set_exact_rationals(true);
            let digits = |roots: Roots| {
                let root =
                    |i| (roots.to_decimal(i, 50, &options).unwrap(), roots.get(i).unwrap().multiplicity);
                (0..roots.len()).map(root).collect::<Vec<_>>()
            };
            isolate_conjugates(&critical, &f, &options)
                .unwrap()
                .into_iter()
                .map(|fibre| digits(fibre.roots.unwrap()))
                .collect::<Vec<_>>()
        });
        assert_eq!(direct, exact);
        assert!(direct.iter().flatten().any(|root| root.1 == 2));
    }
}

#[test]
fn roots_over_an_extension_are_algebraic_numbers_and_may_be_rational() {
    let options = Options::new();
    let alpha = Algebraic::new(&poly(&[-2, 0, 9]), &0.into(), &1.into()).unwrap();
    // (y - 3 alpha)^2 (7 alpha y - 2 alpha), where 3 alpha is sqrt(2).
    let root_two = [poly(&[0, -3]), poly(&[1])];
    let rows = times(&times(&root_two, &root_two), &[poly(&[0, -2]), poly(&[0, 7])]);
    for method in METHODS {
        let roots =
            isolate_extension(&alpha, &rows, Options::new().set_method(method).set_exact_rationals(true))
                .unwrap();
        assert_eq!(roots.get(0).map(|root| (root.lo, root.hi)), Ok(((2, 7).into(), (2, 7).into())));
        let beta = Algebraic::from_root(&roots, 1, &options).unwrap();
        assert!(beta.sign_of(&poly(&[-2, 0, 1]), &options).unwrap().is_eq());
        assert_eq!(beta.to_f64(&options), Ok(std::f64::consts::SQRT_2));
    }
    let unsupported = isolate_extension(&alpha, &rows, Options::new().set_method(Method::Descartes));
    assert!(matches!(unsupported, Err(Error::Unsupported(_))));
}

/// The roots of f and of g are placed among those of f g, whose order is that of their indices.
#[test]
fn comparisons_and_signs_are_exact() {
    let options = Options::new();
    for seed in 0..60 {
        let mut draw = Draw::new(seed);
        let shared = draw.pick(&[poly(&[1]), poly(&[2, 0, -1]), poly(&[1, -3, 0, 1])]);
        let [f, g] = [(); 2].map(|()| product(&awkward(&mut draw).0, &shared));
        let all = isolate(&product(&f, &g), &options).unwrap();
        let numbers = |f: &Poly| {
            let roots = isolate(f, &options).unwrap();
            let place = |i| {
                let number = Algebraic::from_root(&roots, i, &options).unwrap();
                let below =
                    |root: &rootiso::Interval| number.compare_rational(&root.hi, &options).unwrap().is_gt();
                (all.iter().take_while(below).count(), number)
            };
            (0..roots.len()).map(place).collect::<Vec<_>>()
        };
        let of_g = numbers(&g);
        for (i, a) in numbers(&f) {
            let place = all.get(i).unwrap();
            let sign =
                if of_g.iter().any(|(j, _)| *j == i) { Ordering::Equal } else { sign_at(&g, &place.lo) };
            assert_eq!(a.sign_of(&g, &options), Ok(sign));
            for (j, b) in &of_g {
                assert_eq!(a.compare(b, &options), Ok(i.cmp(j)));
                let Ok(x) = a.rational_between(b, &options) else {
                    assert_eq!(i, *j);
                    continue;
                };
                assert_eq!(
                    (a.compare_rational(&x, &options), b.compare_rational(&x, &options)),
                    (Ok(i.cmp(j)), Ok(j.cmp(&i)))
                );
            }
        }
    }
}

#[test]
fn making_a_number_can_be_stopped_and_ignores_the_search_options() {
    let (f, lo, hi) = (poly(&[-2, 0, 1]), Rational::from(1), Rational::from(2));
    let mut options = Options::new();
    options.set_method(Method::Aberth).set_interval(None, Some(0.into())).unwrap();
    let alpha = Algebraic::with_options(&f, &lo, &hi, &options).unwrap();
    assert_eq!(alpha.interval(), Algebraic::new(&f, &lo, &hi).unwrap().interval());

    // (2^4000 x - 3 2^3999)^2 - 2 times a long factor has two roots that are very close to 3/2.
    let line = [Integer::from(-3) << 3999, Integer::from(1) << 4000];
    let slow = product(&sum(&product(&line, &line), &poly(&[-2])), &Draw::new(1).dense(300, 64));
    let stopped = Algebraic::with_options(&slow, &lo, &hi, Options::new().set_progress(|_| false));
    assert_eq!(stopped.unwrap_err(), Error::Cancelled);
}

/// Alpha has a high degree and long coefficients, so monic factors are long and the subresultants win.
/// A multiple of the defining polynomial hides the factors from `Z[x][y]`.
#[test]
fn planted_roots_of_any_multiplicity_over_a_long_number() {
    for seed in 0..12 {
        let mut draw = Draw::new(seed);
        let defining = draw.dense(11, 40);
        let (mut planted, mut rows) = (Vec::new(), vec![poly(&[1])]);
        for power in draw.pick(&[vec![3], vec![1, 3], vec![2, 2, 1], vec![4, 2], vec![1, 2, 3]]) {
            let (p, q) = (draw.dense(2, 8), draw.positive(8));
            for _ in 0..power {
                rows = times(&rows, &[product(&p, &poly(&[-1])), vec![q.clone()]]);
                planted.push((p.clone(), q.clone()));
            }
        }
        rows.iter_mut().for_each(|row| *row = sum(row, &product(&defining, &draw.dense(1, 4))));
        let [one, two] =
            [1, 2].map(|n| isolate_conjugates(&defining, &rows, Options::new().set_threads(n)).unwrap());
        assert!(!one.is_empty());
        for (fibre, again) in one.into_iter().zip(two) {
            let roots = fibre.roots.unwrap();
            assert!(roots.iter().eq(again.roots.unwrap().iter()));
            assert_planted(&roots, &fibre.alpha, &planted);
        }
    }
}

/// The factors are short, so they are lifted and multiplied out, modulo a polynomial that is not monic.
#[test]
fn planted_roots_of_high_multiplicity_over_a_short_number() {
    for seed in 0..24 {
        let mut draw = Draw::new(seed);
        let defining = draw.dense(3 + 2 * (seed as u32 % 4), 4);
        let (mut planted, mut rows) = (Vec::new(), vec![poly(&[1])]);
        for power in draw.pick(&[vec![9], vec![1, 7, 8], vec![2, 5, 5, 11], vec![1, 2, 3, 4, 5]]) {
            let (p, q) = (draw.dense(2, 4), draw.positive(3));
            for _ in 0..power {
                rows = times(&rows, &[product(&p, &poly(&[-1])), vec![q.clone()]]);
                planted.push((p.clone(), q.clone()));
            }
        }
        rows.iter_mut().for_each(|row| *row = sum(row, &product(&defining, &draw.dense(1, 4))));
        let fibres = isolate_conjugates(&defining, &rows, &Options::new()).unwrap();
        assert!(!fibres.is_empty());
        for fibre in fibres {
            assert_planted(&fibre.roots.unwrap(), &fibre.alpha, &planted);
        }
    }
}

/// The roots of `c(alpha) p(y^k)` are the k-th roots of those of p, whose k-th powers are planted here.
/// Rows that vanish at alpha may stand where `p(y^k)` has zeros.
#[test]
fn powers_of_y_and_contents_change_no_root() {
    for seed in 0..40 {
        let mut draw = Draw::new(seed);
        let (defining, k) = (poly(&[1, -3, 0, 1]), 2 + draw.below(4) as usize);
        let content = draw.pick(&[poly(&[1]), vec![Integer::from(3) << 900], poly(&[-7, 0, 5])]);
        let (mut base, mut planted) = (vec![content], Vec::new());
        for c in 1..=1 + draw.below(3) as i64 {
            // (c + alpha)^k, or the rational (c/3)^k.
            let (p, q) = draw.pick(&[(poly(&[c, 1]), 1), (poly(&[c]), 3)]);
            let power = (0..k).fold(poly(&[-1]), |power, _| product(&power, &p));
            for _ in 0..1 + draw.below(3) {
                base = times(&base, &[power.clone(), poly(&[i64::pow(q, k as u32)])]);
                planted.push((p.clone(), Integer::from(q)));
                planted.extend((k % 2 == 0).then(|| (p.clone(), Integer::from(-q))));
            }
        }
        let mut rows = vec![draw.pick(&[poly(&[0]), defining.clone()]); k * (base.len() - 1) + 1];
        rows.iter_mut().step_by(k).zip(base).for_each(|(place, row)| *place = row);
        let options = Options::new().set_exact_rationals(seed % 2 == 0).clone();
        for fibre in isolate_conjugates(&defining, &rows, &options).unwrap() {
            let roots = fibre.roots.unwrap();
            assert_planted(&roots, &fibre.alpha, &planted);
            for (p, q) in planted.iter().filter(|(p, _)| p.len() == 1 && seed % 2 == 0) {
                assert!(roots.iter().any(|root| root.lo == root.hi && root.lo == Rational::from((&p[0], q))));
            }
            let last = Algebraic::from_root(&roots, roots.len() - 1, &options).unwrap();
            assert_eq!(last.to_f64(&options), roots.to_f64(roots.len() - 1, &options));
        }
    }
}
