//! Many polynomials in one call.

use crate::common::c;
use crate::common::families::{Draw, awkward, chebyshev, poly};
use crate::common::referee::Referee;
use rootiso::{Cancel, Error, Integer, Interval, Options, Precision, Result, Roots, isolate, isolate_batch};
use std::sync::{Arc, Mutex};
use std::time::Duration;

fn intervals(roots: &Result<Roots>) -> Result<Vec<Interval>> {
    roots.as_ref().map(|roots| roots.iter().collect()).map_err(Error::clone)
}

fn counts(polynomials: &[Vec<Integer>], options: &Options) -> Vec<Result<usize>> {
    isolate_batch(polynomials, options).unwrap().into_iter().map(|roots| Ok(roots?.len())).collect()
}

/// Options under which the middle polynomial would take minutes, and the others have nothing to refine.
fn one_that_never_ends() -> (Vec<Vec<Integer>>, Options) {
    let mut options = Options::new();
    options.set_precision(Some(Precision::Absolute(5_000_000))).unwrap();
    (vec![poly(&[5]), chebyshev(300), poly(&[7])], options)
}

#[test]
fn each_result_is_that_of_a_single_call() {
    let mut draw = Draw::new(7);
    let polynomials: Vec<_> = (0..600)
        .map(|k| match k % 50 {
            0 => poly(&[0, 0]),
            1 => chebyshev(20 + k / 10),
            2..20 => awkward(&mut draw).0,
            _ => draw.dense(1 + k as u32 % 9, 16),
        })
        .collect();
    for (threads, precision) in [(1, None), (2, None), (5, Some(Precision::Absolute(90))), (0, None)] {
        let mut options = Options::new();
        options.set_precision(precision).unwrap();
        let results = isolate_batch(&polynomials, options.clone().set_threads(threads)).unwrap();
        assert_eq!(results.len(), polynomials.len());
        for (f, roots) in polynomials.iter().zip(&results) {
            assert_eq!(intervals(roots), intervals(&isolate(f, &options)));
            if let (Ok(roots), 2, ..12) = (roots, threads, f.len()) {
                Referee::new(f).check(roots, None, None);
            }
        }
    }
    assert_eq!(counts(&[], &Options::new()), []);
}

#[test]
fn a_timeout_or_a_limit_loses_one_polynomial() {
    let (polynomials, mut options) = one_that_never_ends();
    for threads in [1, 2] {
        options.set_threads(threads);
        let found = counts(&polynomials, options.clone().set_timeout(Some(Duration::from_millis(30))));
        assert_eq!(found, [Ok(0), Err(Error::Timeout), Ok(0)]);
        let found = counts(&polynomials, options.clone().set_memory_limit(100_000));
        assert!(matches!(found[..], [Ok(0), Err(Error::Limit(_)), Ok(0)]), "{found:?}");
    }
    assert!(matches!(isolate_batch(&polynomials, options.set_memory_limit(1)), Err(Error::Limit(_))));
}

#[test]
fn a_stopped_batch_keeps_what_is_done() {
    let (polynomials, mut options) = one_that_never_ends();
    options.set_progress(|progress| progress.fraction < 0.3);
    assert_eq!(counts(&polynomials, &options), [Ok(0), Err(Error::Cancelled), Err(Error::Cancelled)]);

    let cancel = Cancel::new();
    cancel.request();
    assert_eq!(counts(&polynomials, options.set_cancel(Some(cancel))), vec![Err(Error::Cancelled); 3]);
}

#[test]
fn the_callback_runs_on_the_calling_thread_and_stops_the_workers() {
    let (polynomials, mut options) = one_that_never_ends();
    let callers = Arc::new(Mutex::new(Vec::new()));
    let record = callers.clone();
    options.set_threads(3).set_progress(move |_| {
        let mut callers = record.lock().unwrap();
        callers.push(std::thread::current().id());
        callers.len() < 4
    });
    assert_eq!(counts(&vec![polynomials[1].clone(); 5], &options), vec![Err(Error::Cancelled); 5]);
    assert_eq!(callers.lock().unwrap()[..], [std::thread::current().id(); 4]);
}

#[test]
fn the_example() {
    let expected = "0: 2 real roots\n1: the polynomial is zero, so every number is a root\n2: 3 real roots\n";
    assert_eq!(c::run("c_examples/batch.c"), expected);
}
