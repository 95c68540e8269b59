//! Real roots of integer, double and oracle input, under drawn options.

use crate::Case;
use crate::common::families::{Draw, worst_oracle};
use crate::common::referee::{Referee, assert_form, sign_at};
use crate::inputs::{self, Input};
use rootiso::{Error, Method, Options, Precision, Rational, Result, Roots};

/// The ends of a search interval.
pub type Ends = (Option<Rational>, Option<Rational>);

/// Half of all calls have the default options, as half of the fast paths need.
pub fn draw_options(case: &mut Case, points: &[Rational]) -> (Options, Ends) {
    let (mut options, mut ends) = (case.options(), (None, None));
    if case.one_in(2) {
        options.set_method(case.draw.pick(&[
            Method::Auto,
            Method::ANewDsc,
            Method::Hyperbolic,
            Method::Elliptic,
        ]));
        if case.one_in(2) {
            ends = case.draw.interval(points);
            options.set_interval(ends.0.clone(), ends.1.clone()).unwrap();
        }
    }
    (options, ends)
}

pub fn draw_precision(draw: &mut Draw, relative: bool) -> Precision {
    let most = if draw.below(40) == 0 { 8000 } else { draw.pick(&[10, 70, 70, 150, 150, 400, 400, 1500]) };
    let bits = draw.below(most).into();
    if relative && draw.below(2) == 0 { Precision::Relative(bits) } else { Precision::Absolute(bits) }
}

/// Checks a result, then now and then that more threads give the same, and that it refines. An oracle's
/// root at 0 has no `relative` precision.
pub fn examine(
    case: &mut Case,
    options: &Options,
    relative: bool,
    solve: impl Fn(&Options) -> Result<Roots>,
    check: impl Fn(&Roots),
) {
    case.show(options);
    let mut roots = solve(options).unwrap();
    check(&roots);
    let threaded = options.clone().set_threads(2).clone();
    if case.one_in(16) {
        assert!(solve(&threaded).unwrap().iter().eq(roots.iter()), "threads change the result");
    }
    if case.one_in(8) {
        let (precision, before) = (draw_precision(&mut case.draw, relative), roots.clone());
        case.show((&roots, precision));
        roots.refine_all(precision, if case.one_in(8) { &threaded } else { options }).unwrap();
        check(&roots);
        for (old, new) in before.iter().zip(roots.iter()) {
            assert!(old.lo <= new.lo && new.hi <= old.hi, "{old:?} {new:?}");
            let width = new.hi.clone() - &new.lo;
            assert!(match precision {
                Precision::Absolute(bits) => width << bits as u32 <= 1,
                Precision::Relative(bits) => width << bits as u32 <= new.lo.abs().min(new.hi.abs()),
            });
        }
    }
    roots.iter().for_each(|root| case.record((root.lo, root.hi)));
}

/// As `Referee::check`, for several factors. The roots of those that have one are in ascending order.
fn check(factors: &[Referee], roots: &Roots, (lo, hi): &Ends) {
    let (lo, hi) = (lo.as_ref(), hi.as_ref());
    if let [only] = factors {
        return only.check(roots, lo, hi);
    }
    let inside: Vec<_> = factors.iter().filter(|factor| factor.count(lo, hi) == 1).collect();
    assert_eq!(roots.len(), inside.len(), "the number of roots");
    assert_form(roots, lo, hi);
    for (root, factor) in roots.iter().zip(inside) {
        assert!(
            root.multiplicity > 0 && factor.multiplicity(&root.lo, &root.hi) == root.multiplicity,
            "{root:?}"
        );
    }
}

pub fn integers(case: &mut Case, family: fn(&mut Draw) -> Input) {
    let Input { f, factors, points } = family(&mut case.draw);
    case.show(&f);
    let (mut options, ends) = draw_options(case, &points);
    options.set_exact_rationals(f.len() < 10 && case.one_in(32));
    let solve = |options: &Options| rootiso::isolate(&f, options);
    examine(case, &options, true, solve, |roots| check(&factors, roots, &ends));
}

/// Bit patterns from the whole range, or a hard polynomial rounded and moved to an end of that range.
pub fn draw_doubles(draw: &mut Draw) -> Vec<f64> {
    let (spread, scale) = (draw.pick(&[1, 60, 60, 2000]), draw.pick(&[1.0, 1.0, 5e-324, 1e-310, 1e230]));
    let mut doubles: Vec<f64> = match draw.below(2) {
        0 => (0..2 + draw.below(5)).map(|_| draw.double(spread)).collect(),
        _ => inputs::low_degree(draw).f.iter().map(|a| a.to_f64() * scale).collect(),
    };
    doubles.push(f64::from(doubles.iter().all(|a| *a == 0.0)));
    doubles
}

/// The integer multiple of the doubles that has no common power of two.
pub fn exactly(doubles: &[f64]) -> Vec<rootiso::Integer> {
    let whole = |a: &f64| (Rational::from_f64(*a).unwrap() << 1074u32).into_numer_denom().0;
    let f: Vec<_> = doubles.iter().map(whole).collect();
    let zeros = f.iter().filter_map(|a| a.find_one(0)).min().unwrap();
    f.into_iter().map(|a| a >> zeros).collect()
}

pub fn doubles(case: &mut Case) {
    let doubles = draw_doubles(&mut case.draw);
    case.show(&doubles);
    let Input { factors, points, .. } = Input::new(exactly(&doubles), vec![Rational::new()]);
    let (options, ends) = draw_options(case, &points);
    let solve = |options: &Options| rootiso::isolate_f64(&doubles, options);
    examine(case, &options, true, solve, |roots| check(&factors, roots, &ends));
}

pub fn oracle(case: &mut Case) {
    let family = match case.draw.below(24) {
        0 => inputs::real_rooted,
        1 => inputs::high_degree,
        2..8 => inputs::awkward,
        _ => inputs::low_degree,
    };
    let Input { f, factors, points } = family(&mut case.draw);
    case.show(&f);
    let ((mut options, ends), shift) = (draw_options(case, &points), case.draw.pick(&[0, 0, 100, 500]));
    let solve = |options: &Options| rootiso::isolate_oracle(f.len(), worst_oracle(f.clone(), shift), options);
    let check = |roots: &Roots| check(&factors, roots, &ends);
    let on_an_end = [&ends.0, &ends.1].into_iter().flatten().any(|x| sign_at(&f, x).is_eq());
    if on_an_end || factors.iter().any(Referee::has_repeated_real_root) {
        // A repeated root outside the search interval need not stop the call.
        match solve(options.set_precision_limit(1000).unwrap()) {
            Ok(roots) => check(&roots),
            Err(error) => assert!(matches!(error, Error::PrecisionExhausted(_)), "{error}"),
        }
    } else {
        examine(case, &options, f[0] != 0, solve, check);
    }
}
