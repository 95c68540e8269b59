//! Errors, limits, timeouts, cancellation and progress.

use crate::common::families::{Draw, chebyshev, mignotte, poly, substituted};
use rootiso::{Cancel, Error, Method, Options, Precision, Rational, Result, isolate, limits};
use std::sync::{Arc, Mutex};
use std::time::Duration;

type Call = Box<dyn Fn(&Options) -> Result<()>>;

/// Calls that would each run for seconds or minutes, in a different loop.
fn long_calls() -> Vec<Call> {
    let forced = |f: Vec<_>| {
        move |options: &Options| isolate(&f, options.clone().set_method(Method::ANewDsc)).map(drop)
    };
    let roots = isolate(&Draw::new(1).dense(301, 20), &Options::new()).unwrap();
    vec![
        Box::new(forced(Draw::new(1).dense(200_000, 20))),
        Box::new(forced(chebyshev(3000))),
        Box::new(forced(substituted(&mignotte(600, 1500, 2), 3, 1))),
        Box::new(move |options| roots.clone().refine_all(Precision::Absolute(10_000_000), options)),
    ]
}

#[test]
fn long_calls_stop_on_a_timeout_a_flag_and_a_callback() {
    for call in long_calls() {
        for threads in [1, 2] {
            let base = Options::new().set_threads(threads).clone();
            assert_eq!(call(base.clone().set_timeout(Some(Duration::from_millis(30)))), Err(Error::Timeout));

            let cancel = Cancel::new();
            let outcome = std::thread::scope(|scope| {
                scope.spawn(|| {
                    std::thread::sleep(Duration::from_millis(30));
                    cancel.request();
                });
                call(base.clone().set_cancel(Some(cancel.clone())))
            });
            assert_eq!(outcome, Err(Error::Cancelled));

            let (seen, caller) = (Arc::new(Mutex::new(Vec::new())), std::thread::current().id());
            let record = seen.clone();
            let outcome = call(base.clone().set_progress(move |progress| {
                let mut seen = record.lock().unwrap();
                seen.push(std::thread::current().id() == caller && (0.0..=1.0).contains(&progress.fraction));
                seen.len() < 3
            }));
            assert_eq!((outcome, &seen.lock().unwrap()[..]), (Err(Error::Cancelled), &[true; 3][..]));
        }
    }
}

#[test]
fn a_stopped_refinement_leaves_the_roots_as_they_were() {
    let (cancel, mut options) = (Cancel::new(), Options::new());
    let mut roots = isolate(&chebyshev(30), &options).unwrap();
    let before: Vec<_> = roots.iter().collect();
    cancel.request();
    options.set_cancel(Some(cancel.clone()));
    assert_eq!(roots.refine_all(Precision::Absolute(99), &options), Err(Error::Cancelled));
    assert_eq!(roots.iter().collect::<Vec<_>>(), before);
    cancel.reset();
    assert_eq!(roots.refine_all(Precision::Absolute(99), &options), Ok(()));
}

#[test]
fn bad_input_is_named() {
    let mut options = Options::new();
    let roots = isolate(&poly(&[-2, 0, 1]), &options).unwrap();
    let says = |error: Error, words: &str| assert!(error.to_string().contains(words), "{error}");
    assert_eq!(isolate(&[], &options).unwrap_err(), Error::ZeroPolynomial);
    assert_eq!(isolate(&poly(&[0, 0]), &options).unwrap_err(), Error::ZeroPolynomial);
    says(roots.get(2).unwrap_err(), "index 2 is out of range");
    says(roots.to_decimal(0, 0, &options).unwrap_err(), "at least 1");
    says(roots.to_decimal(0, usize::MAX, &options).unwrap_err(), "past the limit");
    says(options.set_interval(Some(Rational::from(1)), Some(Rational::from(0))).unwrap_err(), "reversed");
    says(
        options.set_precision(Some(Precision::Absolute(limits::MAX_BITS + 1))).unwrap_err(),
        "past the limit",
    );
    says(
        isolate(&chebyshev(1200), options.set_memory_limit(100_000)).unwrap_err(),
        "memory limit of 100000 bytes",
    );
    for f in [poly(&[1]), poly(&[1, 1])] {
        says(isolate(&f, Options::new().set_method(Method::Aberth)).unwrap_err(), "'aberth'");
    }
}
