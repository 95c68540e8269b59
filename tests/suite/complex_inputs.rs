//! Complex roots from doubles, from oracles and from C; and their errors, limits and timeouts.

use crate::common::c;
use crate::common::disks::{
    METHODS, Number, assert_form, assert_planted, awkward_roots, solve, with_complex_roots,
};
use crate::common::families::{Draw, chebyshev, poly, worst_oracle};
use crate::common::referee::Poly;
use rootiso::{
    Disks, Error, Integer, Method, Options, Oracle, Precision, Rational, Result, isolate_complex,
    isolate_complex_f64, isolate_complex_oracle,
};
use std::time::Duration;

fn oracle(f: Poly) -> impl Oracle {
    worst_oracle(f, 0)
}

fn by_oracles(roots: &[Number], real: bool, options: &Options) -> Result<Disks> {
    let [re, im] = with_complex_roots(roots);
    isolate_complex_oracle(re.len(), oracle(re), (!real).then(|| Box::new(oracle(im)) as _), options)
}

#[test]
fn oracles_give_the_planted_roots() {
    for seed in 0..300 {
        let (mut draw, real) = (Draw::new(seed), seed % 2 == 0);
        let mut roots = awkward_roots(&mut draw, real);
        roots.sort();
        roots.dedup();
        let options = Options::new().set_method(draw.pick(&METHODS)).set_threads(2).clone();
        let mut disks = by_oracles(&roots, real, &options).unwrap_or_else(|error| panic!("{seed}: {error}"));
        assert_form(&disks, roots.len(), real);
        assert_planted(&disks, &roots, real);
        disks.refine_all(Precision::Absolute(500), &options).unwrap();
        assert_planted(&disks, &roots, real);
    }
}

#[test]
fn oracles_end_at_the_precision_limit_on_what_they_cannot_decide() {
    let options = Options::new().set_precision_limit(4000).unwrap().clone();
    let exhausted =
        |outcome: Result<()>| assert!(matches!(outcome, Err(Error::PrecisionExhausted(_))), "{outcome:?}");
    for root in [[0, 0], [1, 0], [2, -3]].map(|z| z.map(Rational::from)) {
        for count in [2, 3, 9] {
            exhausted(by_oracles(&vec![root.clone(); count], false, &options).map(drop));
        }
    }
    exhausted(isolate_complex_oracle(3, oracle(poly(&[1, 1, 0])), None, &options).map(drop));
    let mut zero = by_oracles(&[Number::default()], true, &options).unwrap();
    exhausted(zero.refine(0, Precision::Relative(5), &options));

    let failing = Box::new(|_: &mut [Integer], _| Err("no digits".into()));
    let outcome = isolate_complex_oracle(2, oracle(poly(&[1, 1])), Some(failing), &options);
    assert!(matches!(outcome, Err(Error::CallbackFailed(why)) if why.contains("no digits")));
}

#[test]
fn doubles_are_read_exactly() {
    let exact = |x: f64| Rational::from_f64(x).unwrap();
    // The parts are on different scales, and reach both ends of the range.
    for (re, im, lead) in [(0.1, 3e-200, 1.0), (f64::MAX, 5e-324, 5e-324), (-0.0, 1e-310, -1e300)] {
        let disks = isolate_complex_f64(&[re, lead, 0.0], Some(&[im, 0.0, -0.0]), &Options::new()).unwrap();
        assert_planted(&disks, &[[re, im].map(|part| -exact(part) / exact(lead))], false);
    }
    let square = isolate_complex_f64(&[-0.25, 0.0, 1.0], Some(&[0.0, -1.0, 0.0]), &Options::new()).unwrap();
    assert_planted(&square, &vec![[0.0, 0.5].map(exact); 2], false);
    // 0.1^2 is not the double 0.01.
    let pair = isolate_complex_f64(&[0.01, -0.2, 1.0], None, &Options::new()).unwrap();
    assert_eq!(pair.iter().filter(|disk| disk.is_real).count(), 2);
}

#[test]
fn bad_input_is_named() {
    let (f, plain) = (poly(&[1, 0, 1]), Options::new());
    let says = |outcome: Result<Disks>, words: &str| {
        let error = outcome.unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    };
    says(isolate_complex(&[], None, &plain), "is zero");
    says(solve(&[poly(&[0, 0]), poly(&[0, 0])], &plain), "is zero");
    says(isolate_complex(&f, Some(&f[1..]), &plain), "3 real parts but 2 imaginary");
    says(
        isolate_complex_f64(&[1.0, 1.0], Some(&[0.0, f64::NAN]), &plain),
        "imaginary part of coefficient 1 is NaN",
    );
    says(
        isolate_complex(&f, None, plain.clone().set_interval(Some(0.into()), None).unwrap()),
        "search interval",
    );
    says(isolate_complex(&f, None, plain.clone().set_exact_rationals(true)), "exact rationals");
    says(isolate_complex(&chebyshev(400), None, plain.clone().set_memory_limit(100_000)), "memory limit");
    for &method in Method::ALL {
        let outcome = isolate_complex(&f, None, plain.clone().set_method(method));
        assert_eq!(matches!(outcome, Err(Error::Unsupported(_))), !METHODS.contains(&method));
    }
    assert!(
        isolate_complex(&f, None, &plain).unwrap().get(2).unwrap_err().to_string().contains("out of range")
    );
}

#[test]
fn long_calls_stop_and_leave_the_disks_as_they_were() {
    let inputs = [Draw::new(1).dense(300_000, 20), chebyshev(5000)];
    let mut disks = isolate_complex(&Draw::new(2).dense(300, 20), None, &Options::new()).unwrap();
    let before = disks.clone();
    for threads in [1, 2] {
        let base = Options::new().set_threads(threads).clone();
        let timed = base.clone().set_timeout(Some(Duration::from_millis(60))).clone();
        let watched = base.clone().set_progress(|progress| progress.fraction == 0.0).clone();
        for f in &inputs {
            assert_eq!(isolate_complex(f, None, &timed).unwrap_err(), Error::Timeout);
        }
        assert_eq!(isolate_complex(&inputs[0], None, &watched).unwrap_err(), Error::Cancelled);
        assert_eq!(disks.refine_all(Precision::Absolute(1_000_000), &timed), Err(Error::Timeout));
        assert_eq!(disks.refine_all(Precision::Absolute(5000), &watched), Err(Error::Cancelled));
    }
    assert!(disks.iter().eq(before.iter()));
}

#[test]
fn the_c_example() {
    let expected = [
        "-0.6299605249 -1.0911236360i, multiplicity 1",
        "-0.6299605249 +1.0911236360i, multiplicity 1",
        "1.0000000000, real, multiplicity 2",
        "1.2599210499, real, multiplicity 1",
    ];
    assert_eq!(c::run("c_examples/complex.c").lines().collect::<Vec<_>>(), expected);
}

#[test]
fn the_c_contract() {
    assert_eq!(c::run("tests/c/complex.c"), "done\n");
}
