//! Coefficients from an oracle, and doubles.

use crate::common::families::{Draw, awkward, mignotte, poly, with_roots, worst_oracle};
use crate::common::referee::{Poly, Referee, assert_sign_changes, product, sign_at};
use rootiso::{
    Algebraic, Error, Integer, Method, Options, Precision, Rational, Result, Roots, isolate_f64,
    isolate_oracle,
};

const METHODS: [Method; 4] = [Method::Auto, Method::ANewDsc, Method::Hyperbolic, Method::Elliptic];

fn through_oracle(f: &Poly, shift: u32, options: &Options) -> Result<Roots> {
    isolate_oracle(f.len(), worst_oracle(f.clone(), shift), options)
}

#[test]
fn simple_roots_are_found_and_the_rest_is_refused() {
    let (mut found, mut refused) = (0, 0);
    for seed in 0..400 {
        let mut draw = Draw::new(seed);
        let (f, points) = awkward(&mut draw);
        let f = crate::common::referee::trimmed(f);
        let (lo, referee) = (draw.pick(&[None, Some(points[0].clone())]), Referee::new(&f));
        let mut options = Options::new();
        options.set_method(draw.pick(&METHODS)).set_threads(2).set_interval(lo.clone(), None).unwrap();
        options.set_precision(draw.pick(&[None, Some(Precision::Absolute(300))])).unwrap();
        let exact = rootiso::isolate(&f, &options).unwrap();
        let decidable = exact.iter().all(|root| root.multiplicity == 1)
            && lo.as_ref().is_none_or(|lo| sign_at(&f, lo).is_ne());
        match through_oracle(&f, draw.pick(&[0, 500]), &options) {
            Ok(roots) => {
                referee.check(&roots, lo.as_ref(), None);
                found += 1;
            }
            Err(error) => {
                assert!(!decidable && matches!(error, Error::PrecisionExhausted(_)), "seed {seed}: {error}");
                refused += 1;
            }
        }
    }
    assert!(found > 150 && refused > 50, "{found} {refused}");
}

#[test]
fn high_degrees_and_clusters() {
    let f = Draw::new(1).dense(3000, 40);
    let count = rootiso::count(&f, Options::new().set_method(Method::ANewDsc)).unwrap();
    let roots = through_oracle(&f, 0, Options::new().set_threads(2)).unwrap();
    assert_sign_changes(&f, &roots, count);
    assert_eq!(roots.statistics().method, Method::Hyperbolic);
    // The pair needs 1060 bits: a limit just above that is enough, though a Newton step would like more.
    let (f, mut options) = (mignotte(64, 16, 2), Options::new());
    assert_sign_changes(&f, &through_oracle(&f, 0, options.set_precision_limit(1300).unwrap()).unwrap(), 4);
    assert!(matches!(
        through_oracle(&f, 0, options.set_precision_limit(1000).unwrap()),
        Err(Error::PrecisionExhausted(_))
    ));
}

#[test]
fn what_cannot_be_decided_is_named() {
    let options = Options::new();
    let says = |error: Error, words: &str| assert!(error.to_string().contains(words), "{error}");
    says(through_oracle(&poly(&[1, 1, 0]), 0, &options).unwrap_err(), "leading coefficient");
    says(isolate_oracle(2, |_: &mut [Integer], _| Err("no disk".into()), &options).unwrap_err(), "no disk");
    let roots = through_oracle(&poly(&[0, -1, 4]), 0, &options).unwrap();
    says(roots.to_f64(0, &options).unwrap_err(), "precision limit");
    says(roots.to_decimal(1, 1, &options).unwrap_err(), "precision limit");
    assert_eq!(roots.to_decimal(1, 2, &options).unwrap(), "0.25");
    says(Algebraic::from_root(&roots, 1, &options).unwrap_err(), "approximate");
    says(
        through_oracle(&poly(&[-1, 4]), 0, Options::new().set_exact_rationals(true)).unwrap_err(),
        "approximate",
    );
}

#[test]
fn doubles_are_read_exactly() {
    for seed in 0..300 {
        let mut draw = Draw::new(seed);
        let spread = draw.pick(&[1, 60, 2000]);
        let mut doubles: Vec<f64> = (0..2 + seed % 9).map(|_| draw.double(spread)).collect();
        if seed % 5 == 0 {
            let root = with_roots(&[draw.rational(4)]);
            doubles = product(&product(&root, &root), &draw.dense(4, 9))
                .iter()
                .map(|a| a.to_f64() / 1024.0)
                .collect();
        }
        let f: Poly = doubles
            .iter()
            .map(|a| (Rational::from_f64(*a).unwrap() << 1074u32).into_numer_denom().0)
            .collect();
        let mut options = Options::new();
        options.set_method(draw.pick(&METHODS)).set_exact_rationals(seed % 2 == 0);
        Referee::new(&f).check(&isolate_f64(&doubles, &options).unwrap(), None, None);
    }
    assert_eq!(isolate_f64(&[0.0, -0.0], &Options::new()).unwrap_err(), Error::ZeroPolynomial);
}
