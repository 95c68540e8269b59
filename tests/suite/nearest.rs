//! The calls that write roots as doubles into an array, checked by Sturm sequences.

use crate::common::c;
use crate::common::families::{Draw, awkward, poly, with_roots};
use crate::common::referee::{Poly, Referee, product};
use rootiso::{
    Error, Integer, Method, Options, Precision, Rational, nearest_roots, nearest_roots_f64,
    nearest_roots_f64_batch,
};

type Found = Vec<(f64, usize)>;

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

fn of_doubles(f: &[f64], options: &Options) -> Found {
    let (mut roots, mut multiplicities) = (vec![0.0; f.len() - 1], vec![0; f.len() - 1]);
    let count = nearest_roots_f64(f, &mut roots, Some(&mut multiplicities), options).unwrap();
    roots.into_iter().zip(multiplicities).take(count).collect()
}

fn of_integers(f: &[Integer], options: &Options) -> Found {
    let (mut roots, mut multiplicities) = (vec![0.0; f.len() - 1], vec![0; f.len() - 1]);
    let count = nearest_roots(f, &mut roots, Some(&mut multiplicities), options).unwrap();
    roots.into_iter().zip(multiplicities).take(count).collect()
}

/// The least power of two that makes the coefficients integers, times them.
fn integers(f: &[f64]) -> Poly {
    let scale = f.iter().map(|&a| exact(a).denom().clone()).max().unwrap();
    f.iter().map(|&a| (exact(a) * &scale).numer().clone()).collect()
}

/// The numbers that round to `x` lie between these, which are `None` for no bound.
fn ties(x: f64) -> [Option<Rational>; 2] {
    let value = |y: f64| Rational::from_f64(y).unwrap_or_else(|| exact(y.signum()) << 1024);
    let tie = |other: f64| (other != x).then(|| (value(x) + value(other)) / 2);
    let [lo, hi] = [x.next_down(), x.next_up()].map(tie);
    // A zero has the sign of its root.
    match x == 0.0 {
        true if x.is_sign_negative() => [lo, Some(Rational::new())],
        true => [Some(Rational::new()), hi],
        false => [lo, hi],
    }
}

/// Each double is listed once for every root in the interval that rounds to it, and no root is left over.
fn check(f: &[Integer], found: &Found, (lo, hi): (Option<Rational>, Option<Rational>)) {
    let referee = Referee::new(f);
    assert_eq!(found.len(), referee.count(lo.as_ref(), hi.as_ref()), "{f:?} in {lo:?}, {hi:?}");
    assert!(found.is_sorted_by(|a, b| a.0.total_cmp(&b.0).is_le()));
    for run in found.chunk_by(|a, b| a.0.to_bits() == b.0.to_bits()) {
        let (x, [below, above]) = (run[0].0, ties(run[0].0));
        // A tie belongs to the even neighbour, and the root 0 to the positive zero.
        let loses = |tie: &Rational| if *tie == 0 { x.is_sign_negative() } else { x.to_bits() % 2 == 1 };
        let from = below.iter().chain(&lo).max();
        let to = above.iter().chain(&hi).min();
        let lost = [(&below, from), (&above, to)].into_iter().filter_map(|(tie, end)| {
            tie.as_ref()
                .filter(|tie| Some(*tie) == end && loses(tie))
                .map(|tie| referee.count(Some(tie), Some(tie)))
        });
        assert_eq!(referee.count(from, to) - lost.sum::<usize>(), run.len(), "{x:e} in {f:?}");
    }
}

/// Coefficients that are doubles: random at every spread of sizes, with short and repeated roots, and with
/// roots that rounding of the coefficients has just pulled apart.
fn small(draw: &mut Draw, round: u32) -> (Vec<f64>, Vec<Rational>) {
    let degree = 1 + draw.below([3, 6, 13][round as usize % 3]);
    let mut points = vec![Rational::new(), Rational::from(1), exact(0.1)];
    let mut f: Vec<f64> = match round % 5 {
        0 => (0..=degree).map(|_| draw.double(8)).collect(),
        1 => {
            let spread = draw.pick(&[100, 700, 2046]);
            (0..=degree.min(4)).map(|_| draw.double(spread)).collect()
        }
        2 => draw.dense(degree, 3).iter().map(|a| a.to_f64() - 1.0).collect(),
        kind => {
            let (centre, gap) = (draw.rational(3), draw.below(30));
            let mut point =
                |_| if kind == 3 { draw.rational(3) } else { (draw.rational(3) >> gap) + &centre };
            let roots: Vec<Rational> = (0..degree.min(7)).map(&mut point).collect();
            points.extend(roots.iter().cloned());
            with_roots(&roots).iter().map(Integer::to_f64).collect()
        }
    };
    if f.iter().all(|a| *a == 0.0) {
        f[0] = 1.0;
    }
    (f, points)
}

#[test]
fn doubles_are_nearest_on_the_whole_line_and_in_an_interval() {
    let mut draw = Draw::new(41);
    for round in 0..1500 {
        let (f, mut points) = small(&mut draw, round);
        let (g, found) = (integers(&f), of_doubles(&f, &Options::new()));
        check(&g, &found, (None, None));
        assert_eq!(of_integers(&g, &Options::new()), found);
        // An end that is the double of a root is a hair to one side of that root, or on it.
        points.extend(found.iter().filter_map(|&(x, _)| Rational::from_f64(x)));
        let (lo, hi) = draw.interval(&points);
        let inside = of_doubles(&f, Options::new().set_interval(lo.clone(), hi.clone()).unwrap());
        check(&g, &inside, (lo, hi));
        assert!(inside.iter().all(|root| found.contains(root)));
    }
}

#[test]
fn integers_of_any_size_give_nearest_doubles_and_multiplicities() {
    let mut draw = Draw::new(42);
    for _ in 0..200 {
        let (f, _) = awkward(&mut draw);
        let found = of_integers(&f, &Options::new());
        check(&f, &found, (None, None));
        let (referee, roots) = (Referee::new(&f), rootiso::isolate(&f, &Options::new()).unwrap());
        assert!(roots.iter().zip(&found).all(|(root, x)| referee.multiplicity(&root.lo, &root.hi) == x.1));
    }
}

/// A root of short coefficients can be as near to a tie as 2^-106 of its size. Square roots of this form are,
/// and the hardware's own square root and division are correctly rounded.
#[test]
fn roots_beside_a_tie_or_past_the_range_round_as_the_hardware_does() {
    let (mut draw, options) = (Draw::new(43), Options::new());
    for k in 0..300 {
        for a in [
            1.0 + f64::from(k) * f64::EPSILON,
            4.0 - f64::from(k) * 2.0 * f64::EPSILON,
            draw.double(2046).abs(),
        ] {
            if a > 0.0 {
                assert_eq!(of_doubles(&[-a, 0.0, 1.0], &options), [(-a.sqrt(), 1), (a.sqrt(), 1)]);
            }
        }
        // The factor x^2 + 1 keeps the coefficients exact, and the one root from being a plain division.
        let (a, b) = (draw.double(2046), draw.double(2046));
        if a != 0.0 && b != 0.0 {
            assert_eq!(of_doubles(&[a, b, a, b], &options)[0].0.to_bits(), (-a / b).to_bits());
        }
    }
    let (least, cube) = (5e-324, |a: f64, b: f64| of_doubles(&[a, b, a, b], &options)[0].0);
    assert_eq!(
        [cube(-least, 2.0), cube(-3.0 * least, 2.0), cube(-5.0 * least, 2.0)],
        [0.0, 2.0 * least, 2.0 * least]
    );
    assert_eq!([cube(-f64::MAX, 1.0), cube(f64::MAX, 1.0f64.next_down())], [f64::MAX, f64::NEG_INFINITY]);
    for (offset, expected) in [(1, 1.0), (3, 1.0 + 2.0 * f64::EPSILON)] {
        let tie = product(&poly(&[-(1 << 53) - offset, 1 << 53]), &poly(&[1, 0, 1]));
        assert_eq!(of_integers(&tie, &options), [(expected, 1)]);
    }
}

#[test]
fn no_option_but_the_interval_changes_the_answer() {
    let f = [0.0, 0.0, 1.0, -3.0, 0.0, 0.0, 0.0, 1.0, 0.0];
    let expected = [(-1.388791984407254, 1), (0.0, 2), (0.3347341419433527, 1), (1.2146480426984618, 1)];
    let found = of_doubles(&f, &Options::new());
    check(&integers(&f), &found, (None, None));
    assert!(found.iter().zip(expected).all(|(a, b)| (a.0 - b.0).abs() < 1e-15 && a.1 == b.1));
    let mut options = Options::new();
    options.set_method(Method::Hyperbolic).set_exact_rationals(true);
    assert_eq!(of_doubles(&f, options.set_precision(Some(Precision::Absolute(1 << 30))).unwrap()), found);
    let refused = nearest_roots_f64(&f, &mut [0.0; 8], None, options.set_method(Method::Aberth));
    assert!(matches!(refused, Err(Error::Unsupported(_))));
}

#[test]
fn a_batch_gives_the_rows_of_single_calls_on_any_number_of_threads() {
    const LEN: usize = 14;
    let mut draw = Draw::new(44);
    let row = |round| small(&mut draw, round).0.into_iter().chain([0.0; LEN]).take(LEN);
    let coefficients: Vec<f64> = (0..600).flat_map(row).collect();
    for threads in [1, 3] {
        let (mut roots, mut multiplicities) = (vec![0.0; 600 * (LEN - 1)], vec![9; 600 * (LEN - 1)]);
        let options = Options::new().set_threads(threads).clone();
        nearest_roots_f64_batch(&coefficients, LEN, &mut roots, Some(&mut multiplicities), &options).unwrap();
        let rows = roots.chunks(LEN - 1).zip(multiplicities.chunks(LEN - 1));
        for (f, (roots, multiplicities)) in coefficients.chunks(LEN).zip(rows) {
            let (expected, mut row) =
                (of_doubles(f, &options), roots.iter().copied().zip(multiplicities.to_vec()));
            assert_eq!(row.by_ref().take(expected.len()).collect::<Found>(), expected);
            assert!(row.all(|(x, multiplicity)| x.is_nan() && multiplicity == 0));
        }
    }
}

#[test]
fn bad_input_is_an_error_that_names_its_cause() {
    let options = &Options::new();
    let single = |f: &[f64], room| nearest_roots_f64(f, &mut vec![0.0; room], None, options).unwrap_err();
    assert_eq!([single(&[], 0), single(&[0.0, -0.0], 1)], [Error::ZeroPolynomial, Error::ZeroPolynomial]);
    assert!(single(&[1.0, 2.0, 3.0], 1).to_string().contains("room for 1 roots"));
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for (len, k) in (1..6).flat_map(|len| (0..len).map(move |k| (len, k))) {
            let f: Vec<f64> = (0..len).map(|i| if i == k { bad } else { 1.0 }).collect();
            assert!(single(&f, len).to_string().starts_with(&format!("coefficient {k} is {bad}")));
        }
    }
    let batch = |f: &[f64], len| {
        nearest_roots_f64_batch(f, len, &mut [0.0; 4], None, options).unwrap_err().to_string()
    };
    assert!(batch(&[1.0, 2.0, 0.0, 0.0], 2).starts_with("polynomial 1 is zero"));
    assert!(batch(&[1.0, 2.0, 3.0, f64::NAN], 2).starts_with("coefficient 1 of polynomial 1 is NaN"));
    assert!(batch(&[1.0; 5], 2).contains("rows of 2") && batch(&[1.0; 5], 0).contains("rows of 0"));
}

#[test]
fn the_c_calls_keep_their_contract_and_allocate_nothing() {
    assert_eq!(c::run("tests/c/nearest.c"), "done\n");
}
