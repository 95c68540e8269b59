//! The bounds and condition numbers, against true values on polynomials with known roots.

use crate::common::families::{self, Draw, awkward, poly, with_roots};
use crate::common::referee::{Poly, product};
use rootiso::analysis::{self, Condition, Log2};
use rootiso::{Error, Integer, Method, Options, Rational, isolate};
use std::f64::consts::FRAC_PI_4;

const OPTIONS: &Options = &Options::new();
/// Covers the rounding of this file's own doubles.
const SLACK: f64 = 1e-9;

type Point = [Rational; 2];

fn log2(x: &Rational) -> f64 {
    let log = |n: &Integer| {
        let (mantissa, exponent) = n.to_f64_exp();
        mantissa.abs().log2() + f64::from(exponent)
    };
    log(x.numer()) - log(x.denom())
}

fn log_distance([a, b]: &Point, [c, d]: &Point) -> f64 {
    log2(&((a.clone() - c).square() + (b.clone() - d).square())) / 2.0
}

/// For each distinct point, log2 of the distance to the nearest other.
fn gaps(points: &[Point]) -> Vec<f64> {
    let mut points = points.to_vec();
    points.sort();
    points.dedup();
    points.iter().map(|z| least(points.iter().filter(|w| *w != z).map(|w| log_distance(z, w)))).collect()
}

fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

fn assert_encloses(found: Log2, value: f64) {
    assert!(found.lo <= value + SLACK && value - SLACK <= found.hi, "{found:?} misses {value}");
}

/// A polynomial and all its roots: spread out, clustered, near the axis, and sometimes repeated.
fn planted(draw: &mut Draw) -> (Poly, Vec<Point>) {
    let (mut f, mut roots) = (vec![draw.nonzero(3)], Vec::<Point>::new());
    let bits = draw.pick(&[1, 3, 12]);
    for _ in 0..1 + draw.below(9) {
        let near = roots.last().map_or(Rational::new(), |z| z[0].clone());
        let choices = [draw.rational(bits), (draw.rational(bits) >> draw.below(40)) + near];
        let (re, im) = (draw.pick(&choices), draw.rational(bits) >> draw.below(30));
        if draw.below(2) == 0 {
            f = product(&f, &with_roots(std::slice::from_ref(&re)));
            roots.push([re, Rational::new()]);
            continue;
        }
        let pair = [re.clone().square() + im.clone().square(), re.clone() * -2, 1.into()];
        let common = pair[0].denom().clone().lcm(pair[1].denom());
        f = product(&f, &pair.map(|a| (a * &common).into_numer_denom().0));
        roots.extend([[re.clone(), -im.clone()], [re, im]]);
    }
    (f, roots)
}

#[test]
fn worst_case_bounds_hold_for_planted_roots() {
    let mut draw = Draw::new(1);
    for _ in 0..300 {
        let (f, roots) = planted(&mut draw);
        let sizes = roots.iter().map(|z| log_distance(z, &Point::default())).filter(|size| size.is_finite());
        let (bounds, slack) = (analysis::root_bounds(&f, OPTIONS).unwrap(), (2.0 * f.len() as f64).log2());
        sizes.clone().for_each(|size| assert_encloses(bounds, size));
        assert!(
            bounds.lo >= least(sizes.clone()) - slack
                && -bounds.hi >= least(sizes.clone().map(|s| -s)) - slack
        );

        let measure = analysis::mahler_measure(&f, OPTIONS).unwrap();
        let lead = log2(&f[f.len() - 1].clone().into());
        assert_encloses(measure, lead + sizes.map(|size| size.max(0.0)).sum::<f64>());
        assert!(measure.hi - measure.lo < 1.0);
        assert!(analysis::separation_bound(&f, OPTIONS).unwrap() <= least(gaps(&roots)) + SLACK);
    }
}

#[test]
fn the_separation_bounds_are_of_the_right_order() {
    // The pair of roots is 2^(1/2) a^-(d/2 + 1) apart, for a = 2^b - 1.
    for (d, b) in [(16, 20), (40, 30), (400, 64)] {
        let (f, gap) =
            (families::mignotte(d, b, 2), 0.5 - (d / 2 + 1) as f64 * (f64::from(b).exp2() - 1.0).log2());
        let worst = analysis::separation_bound(&f, OPTIONS).unwrap();
        let conditioned = analysis::condition_separation_bound(&f, OPTIONS).unwrap();
        assert!(4.5 * gap < worst && worst < gap);
        // Midway f is a^-d and f' vanishes, so the condition number is about 2 a^(d+2).
        assert!((conditioned - (2.0 * gap - 2.0 - (12.0 * d as f64).log2())).abs() < 1e-3);
    }
}

#[test]
fn trees_are_within_the_bound() {
    let mut draw = Draw::new(2);
    let named =
        ["chebyshev-40", "wilkinson-30", "triple-24-12", "pairs-20-30", "mandelbrot-31", "random-200-8"];
    let named = named.map(|name| analysis::generate(name, 1, OPTIONS).unwrap());
    for f in (0..200).flat_map(|_| [awkward(&mut draw).0, planted(&mut draw).0]).chain(named) {
        let bound = analysis::tree_size_bound(&f, OPTIONS).unwrap();
        for method in [Method::Descartes, Method::Sturm] {
            let nodes = isolate(&f, Options::new().set_method(method)).unwrap().statistics().nodes;
            assert!(nodes <= bound, "{nodes} > {bound} for {f:?}");
        }
    }
}

#[test]
fn bisection_goes_as_deep_as_theorem_3_6_says_and_newton_steps_do_not() {
    for (n, l) in [(8, 8), (16, 16), (16, 64), (32, 32)] {
        let f = analysis::generate(&format!("triple-{}-{l}", 2 * n), 0, OPTIONS).unwrap();
        let run = |method| isolate(&f, Options::new().set_method(method)).unwrap().statistics();
        let (descartes, newton) = (run(Method::Descartes), run(Method::ANewDsc));
        assert!(descartes.depth >= (n / 2 + 1) * (l - 1) - 1 && descartes.depth <= n * l, "{descartes:?}");
        assert!(analysis::tree_size_bound(&f, OPTIONS).unwrap() <= 16 * descartes.nodes);
        assert!(newton.depth < descartes.depth, "{newton:?}");
    }
    // Bisection would go 2^15 levels deep and more. Up to 300 here are halvings in doubles, towards 0.
    for (name, most) in [("triple-4096-32", 120), ("triple-32-4096", 400)] {
        let f = analysis::generate(name, 0, OPTIONS).unwrap();
        let newton = isolate(&f, Options::new().set_method(Method::ANewDsc)).unwrap().statistics();
        assert!(newton.depth <= most, "{newton:?}");
    }
}

#[test]
fn roots_near_the_axis_obey_theorems_2_3_and_3_1() {
    let (mut draw, mut pairs) = (Draw::new(3), 0);
    for _ in 0..200 {
        let (f, roots) = planted(&mut draw);
        let condition = analysis::condition(&f, Condition::Global, OPTIONS).unwrap();
        let reach = -condition.lo - (std::f64::consts::E * (f.len() - 1) as f64).log2();
        let foot = |z: &Point| [z[0].clone().clamp(&-1, &1), Rational::new()];
        let near: Vec<_> = roots.iter().filter(|z| log_distance(z, &foot(z)) <= reach).cloned().collect();
        let bound = analysis::condition_separation_bound(&f, OPTIONS).unwrap();
        assert!(bound <= least(gaps(&near)));
        pairs += usize::from(near.len() > 1 && bound.is_finite());

        // Roots of unity raise the degree, and with it the cap on the bound.
        let (n, last) = (1000, 10);
        let mut padding = vec![Integer::new(); n + 1];
        (padding[0], padding[n]) = (1.into(), 1.into());
        let circle = (0..n).map(|k| (std::f64::consts::PI * (2 * k + 1) as f64 / n as f64).sin_cos());
        let all = circle.chain(roots.iter().map(|[re, im]| (im.to_f64(), re.to_f64())));
        let step = |k| 0.5f64.powi(k);
        let outer = [(0.0, 0.5), (1.0 - step(last), 1.5 * step(last))];
        let disks: Vec<_> = (1..last).map(|k| (1.0 - 0.75 * step(k), 0.375 * step(k))).chain(outer).collect();
        let count = all.filter(|(im, re)| disks.iter().any(|(c, r)| (re.abs() - c).hypot(*im) < *r)).count();
        assert!(count <= analysis::near_real_roots_bound(&product(&f, &padding), OPTIONS).unwrap());
    }
    assert!(pairs > 50);
    let random = analysis::generate("random-5000-32", 1, OPTIONS).unwrap();
    assert!(analysis::near_real_roots_bound(&random, OPTIONS).unwrap() < 400);
}

/// The inverse of a condition number at x, or at the angle x, straight from its definition.
fn inverse_condition(f: &[f64], elliptic: bool, x: f64) -> f64 {
    let d = (f.len() - 1) as f64;
    let p = |x: f64| f.iter().rev().fold(0.0, |sum, a| sum * x + a);
    let g = |t: f64| if elliptic { t.cos().powf(d) * p(t.tan()) } else { p(t) };
    let binomial = |k: usize| Integer::from(f.len() - 1).binomial(k as u32).to_f64();
    let (norm, scale) = match elliptic {
        true => (f.iter().enumerate().map(|(k, a)| a * a / binomial(k)).sum::<f64>().sqrt(), d.sqrt()),
        false => (f.iter().map(|a| a.abs()).sum(), d),
    };
    g(x).abs().max((g(x + 1e-6) - g(x - 1e-6)).abs() / 2e-6 / scale) / norm
}

#[test]
fn condition_numbers_agree_with_a_fine_grid() {
    let mut draw = Draw::new(4);
    let kinds = [
        (Condition::Global, -1.0, 1.0),
        (Condition::Hyperbolic, 0.0, 1.0),
        (Condition::Elliptic, 0.0, FRAC_PI_4),
    ];
    for round in 0..60 {
        let f = draw.dense(1 + round % 12, 5);
        let (doubles, steps): (Vec<_>, _) = (f.iter().map(Integer::to_f64).collect(), 4000);
        for (kind, lo, hi) in kinds {
            let at = |k| {
                inverse_condition(
                    &doubles,
                    kind == Condition::Elliptic,
                    lo + (hi - lo) * f64::from(k) / f64::from(steps),
                )
            };
            let (sampled, found) =
                (least((0..=steps).map(at)), analysis::condition(&f, kind, OPTIONS).unwrap());
            // The inverse has a slope of at most 2d.
            let (inverse, mesh) = ((-found.lo).exp2(), f.len() as f64 * (hi - lo) / f64::from(steps));
            assert!(
                found.hi - found.lo < 1e-3 && inverse < sampled + 1e-7 && sampled < inverse + mesh,
                "{kind:?} {f:?}"
            );
        }
        let x = Rational::from((draw.below(201) as i32 - 100, 100));
        let local = analysis::local_condition(&f, &x, OPTIONS).unwrap();
        assert!((local.lo + inverse_condition(&doubles, false, x.to_f64()).log2()).abs() < 1e-5);
    }
}

#[test]
fn huge_condition_numbers_are_enclosed_and_repeated_roots_are_infinite() {
    // Here |f| is least at 1/3, where it is 1 and f' is 0.
    let f = [(Integer::from(1) << 5000) + 1, Integer::from(-6) << 5000, Integer::from(9) << 5000];
    let third = Rational::from((1, 3));
    assert_encloses(analysis::condition(&f, Condition::Global, OPTIONS).unwrap(), 5004.0);
    assert_encloses(analysis::local_condition(&f, &third, OPTIONS).unwrap(), 5004.0);

    let kinds = [Condition::Global, Condition::Hyperbolic, Condition::Elliptic];
    let cases =
        [([-1, 0, 2], 3), ([0, 1, 1], 3), ([-3, 2, 1], 3), ([1, 3, 2], 1), ([-2, 0, 1], 0), ([1, 0, 1], 0)];
    for (g, infinite) in cases {
        let f = product(&poly(&g), &poly(&g));
        for (k, kind) in kinds.into_iter().enumerate() {
            let found = analysis::condition(&f, kind, OPTIONS).unwrap();
            assert_eq!([found.lo, found.hi].map(f64::is_finite), [k >= infinite; 2], "{g:?} {kind:?}");
        }
    }
    let square = with_roots(&[third.clone(), third.clone()]);
    assert_eq!(analysis::local_condition(&square, &third, OPTIONS).unwrap().lo, f64::INFINITY);
    assert_eq!(analysis::condition_separation_bound(&square, OPTIONS), Ok(f64::NEG_INFINITY));
}

/// The roots are `p + q alpha`, for alpha near the rational `p/q` and its convergents, so they crowd.
#[test]
fn extension_bounds_hold_for_planted_roots() {
    let mut draw = Draw::new(5);
    for _ in 0..200 {
        let (m, radicand) = (2 + draw.below(3), 2 + draw.below(20));
        let mut defining = vec![Integer::new(); m as usize + 1];
        (defining[0], defining[m as usize]) = (-Integer::from(radicand), 1.into());
        let alpha = Rational::from((Integer::from(radicand) << (400 * m)).root(m)) >> 400u32;
        let (mut rows, mut roots) = (vec![poly(&[1])], Vec::new());
        for _ in 0..2 + draw.below(4) {
            let q: i32 = draw.pick(&[1, 5, 12, 29, 70, 5741, 33461]);
            let p = -(alpha.clone() * q).round().into_numer_denom().0;
            roots.push([alpha.clone() * q + &p, Rational::new()]);
            let mut next: Vec<_> =
                rows.iter().map(|row| product(row, &[-p.clone(), Integer::from(-q)])).collect();
            next.push(vec![Integer::new(); next[0].len()]);
            for (sum, row) in next[1..].iter_mut().zip(&rows) {
                sum.iter_mut().zip(row).for_each(|(a, b)| *a += b);
            }
            rows = next;
        }
        // A leading coefficient that vanishes at alpha.
        rows.extend((draw.below(2) == 0).then(|| defining.clone()));
        let bounds = analysis::extension_bounds(&defining, &rows, OPTIONS).unwrap();
        roots.iter().filter(|z| z[0] != 0).for_each(|z| assert_encloses(bounds.roots, log2(&z[0])));
        assert!(
            bounds.separation <= least(gaps(&roots))
                && bounds.total_separation <= gaps(&roots).iter().sum::<f64>()
        );
    }
    // Section 4.2 of the paper: y^n - 2(alpha^4 y - 1)^2 has roots 2^(1/2) alpha^-(2n + 4) apart, for alpha near 1000.
    let mut rows = vec![poly(&[-2]), poly(&[0, 0, 0, 0, 4]), poly(&[0, 0, 0, 0, 0, 0, 0, 0, -2])];
    rows.extend((3..=30).map(|i| poly(&[i64::from(i == 30)])));
    let bounds =
        analysis::extension_bounds(&poly(&[-1, 0, 0, 0, 0, 0, 0, 0, -1000, 1]), &rows, OPTIONS).unwrap();
    let gap = 0.5 - 64.0 * 1000f64.log2();
    assert!(6.0 * gap < bounds.separation && bounds.separation < gap);
}

#[test]
fn constants_zeros_and_stops() {
    for f in [poly(&[-5, 0]), poly(&[0, 0, 5])] {
        let bounds = analysis::root_bounds(&f, OPTIONS).unwrap();
        assert_eq!((bounds.lo, bounds.hi), (f64::INFINITY, f64::NEG_INFINITY));
        assert_encloses(analysis::mahler_measure(&f, OPTIONS).unwrap(), 5f64.log2());
        assert_eq!(analysis::separation_bound(&f, OPTIONS), Ok(f64::INFINITY));
        assert_eq!(analysis::tree_size_bound(&f, OPTIONS), Ok(0));
        assert_eq!(analysis::near_real_roots_bound(&f, OPTIONS), Ok(2 * (f.len() - 2)));
    }
    for kind in [Condition::Global, Condition::Elliptic] {
        assert_encloses(analysis::condition(&poly(&[7]), kind, OPTIONS).unwrap(), 0.0);
        assert_eq!(analysis::condition(&poly(&[0]), kind, OPTIONS), Err(Error::ZeroPolynomial));
        let stopped =
            analysis::condition(&families::chebyshev(300), kind, Options::new().set_progress(|_| false));
        assert_eq!(stopped, Err(Error::Cancelled));
    }
}

#[test]
fn the_c_contract() {
    assert_eq!(crate::common::c::run("tests/c/analysis.c"), "done\n");
}
