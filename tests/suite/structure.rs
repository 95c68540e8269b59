//! Polynomials that the solver simplifies first: powers of x, a centre away from 0, and close pairs.

use crate::common::families::{self, Draw, awkward, chebyshev, poly, substituted, with_roots};
use crate::common::referee::{Poly, Referee, assert_sign_changes, product};
use rootiso::{Integer, Method, Options, Precision, Rational, isolate, isolate_f64};
use rug::ops::Pow;

/// `f(x^k)`.
fn inflated(f: &[Integer], k: usize) -> Poly {
    let mut out = vec![Integer::new(); (f.len() - 1) * k + 1];
    out.iter_mut().step_by(k).zip(f).for_each(|(copy, a)| copy.clone_from(a));
    out
}

/// Checks the whole line and one search interval, and then that refinement keeps each root.
fn check(draw: &mut Draw, f: &[Integer], points: &[Rational]) {
    let referee = Referee::new(f);
    for (lo, hi) in [(None, None), draw.interval(points)] {
        let mut options = Options::new();
        let mut roots = isolate(f, options.set_interval(lo.clone(), hi.clone()).unwrap()).unwrap();
        referee.check(&roots, lo.as_ref(), hi.as_ref());
        assert!(roots.iter().all(|root| root.lo.cmp0() == root.hi.cmp0()), "{roots:?}");
        roots.refine_all(Precision::Relative(70), &Options::new()).unwrap();
        referee.check(&roots, lo.as_ref(), hi.as_ref());
    }
}

pub fn check_powers(draw: &mut Draw, round: usize) {
    let k = [2, 3, 4, 5, 7][round % 5];
    let (f, mut points) = match round % 3 {
        0 => awkward(draw),
        // Roots that are k-th powers, some repeated, put rational roots on the ends of the search interval.
        _ => {
            let mut points: Vec<_> = (0..1 + draw.below(8)).map(|_| draw.rational(3)).collect();
            points.push(points[0].clone() + (Rational::from(1) >> draw.pick(&[1, 30, 90])));
            (with_roots(&points.iter().map(|x| x.clone().pow(k as u32)).collect::<Vec<_>>()), points)
        }
    };
    points.push(-points[0].clone());
    if f.len() <= 14 && f.iter().all(|a| a.significant_bits() < 1500) {
        check(draw, &inflated(&f, k), &points);
    }
}

#[test]
fn polynomials_in_a_power_of_x() {
    let mut draw = Draw::new(21);
    for round in 0..250 {
        check_powers(&mut draw, round);
    }
}

pub fn check_centres(draw: &mut Draw, round: usize) {
    let (scale, offset) = draw.pick(&[(3, 1), (1, -1), (2, 7), (1, 1000), (-5, 4), (1024, -1023)]);
    let degree = 13 + draw.below(14);
    let inner = match round % 6 {
        0 => draw.dense(degree, 8),
        1 => chebyshev(degree as usize),
        2 => inflated(&draw.dense(4, 5), 4),
        // The centre is a root, once or more.
        3 => product(&draw.dense(degree, 8), &with_roots(&vec![Rational::new(); 1 + round / 6 % 3])),
        4 => [draw.dense(3, 3), poly(&[-2, 0, 1])]
            .iter()
            .fold(draw.dense(8, 6), |f, g| product(&product(&f, g), g)),
        _ => with_roots(&(1..4 + draw.below(5)).map(|k| Rational::from(1) >> (40 * k)).collect::<Vec<_>>()),
    };
    let points = [0, 1, -1].map(|y| Rational::from((y - offset, scale)));
    check(draw, &substituted(&inner, scale, offset), &points);
}

#[test]
fn roots_around_another_centre() {
    let mut draw = Draw::new(22);
    for round in 0..200 {
        check_centres(&mut draw, round);
    }
    for n in 13..30 {
        let points: Vec<_> = (0..n).map(|k| Rational::from((2 * k - 3, 1 + n % 3))).collect();
        check(&mut draw, &with_roots(&points), &points);
    }
}

/// `g^2 + e` has two roots or none at each root of g, and the gaps run from what doubles resolve to far below.
pub fn check_pairs(draw: &mut Draw, round: usize) {
    let degree = 1 + draw.below(9);
    let (g, gap) = (draw.dense(degree, 12), draw.pick(&[0, 8, 16, 20, 24, 28, 32, 50, 100, 300]));
    let mut f: Poly = product(&g, &g).into_iter().map(|a| a << gap).collect();
    f[0] += [-1, 1, -3, 0][round % 4];
    let points = [draw.rational(2)];
    check(draw, &f, &points);
}

#[test]
fn close_pairs_on_the_line_and_just_off_it() {
    let mut draw = Draw::new(23);
    for round in 0..400 {
        check_pairs(&mut draw, round);
    }
}

#[test]
fn structure_spares_the_work() {
    let statistics = |f: &[Integer], count: usize| {
        let roots = isolate(f, &Options::new()).unwrap();
        assert_sign_changes(f, &roots, count);
        roots.statistics()
    };
    // (x^101 - 1)^200 - 2 is z^200 - 2 in the variable z = x^101 - 1.
    let mut radical = inflated(&poly(&[0, 1]), 200);
    radical[0] -= 2;
    assert!(statistics(&inflated(&substituted(&radical, 1, -1), 101), 2).nodes <= 2);

    let random = Draw::new(24).dense(300, 32);
    let count = rootiso::count(&random, Options::new().set_method(Method::Descartes)).unwrap();
    assert_eq!(statistics(&substituted(&random, 3, 1), count).peak_precision, 53);
    assert!(statistics(&families::mignotte(8, 16, 2), 4).newton_steps > 0);
}

#[test]
fn doubles_in_a_power_of_x() {
    // (x^40 - 1/2)^2 (x^40 - 3)
    let mut f = vec![0.0; 121];
    (f[0], f[40], f[80], f[120]) = (-0.75, 3.25, -4.0, 1.0);
    let roots = isolate_f64(&f, &Options::new()).unwrap();
    let integers: Poly = f.iter().map(|a| Integer::from((4.0 * a) as i32)).collect();
    Referee::new(&integers).check(&roots, None, None);
}

/// The pair is so near the root at 0 that one cell holds all three.
#[test]
fn a_close_pair_beside_a_root_at_zero() {
    let mut draw = Draw::new(24);
    for (gap, sign) in (20..120).step_by(7).zip([1, -1].into_iter().cycle()) {
        let tiny = |k: i32| Rational::from(sign * k) >> gap;
        let points = [Rational::new(), tiny(3), tiny(5), Rational::from(sign), Rational::from(2 * sign)];
        check(&mut draw, &with_roots(&points), &points);
    }
}
