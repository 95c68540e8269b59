//! Complex roots, against known values, planted roots, the real solver and the other methods.

use crate::common::cases;
use crate::common::disks::{
    METHODS, Number, assert_form, assert_planted, awkward_roots, gaussian_product, holds, is_within, solve,
    with_complex_roots,
};
use crate::common::families::{Draw, awkward, chebyshev, mignotte, poly};
use crate::common::referee::{Poly, trimmed};
use rootiso::{Disk, Disks, Integer, Method, Options, Precision, Rational, isolate, isolate_complex};

fn by(method: Method) -> Options {
    Options::new().set_method(method).clone()
}

fn is_real(f: &[Poly; 2]) -> bool {
    f[1].iter().all(|a| *a == 0)
}

#[test]
fn the_known_cases() {
    let all = cases::of_type("complex");
    assert!(!all.is_empty());
    for (case, method) in all.iter().flat_map(|case| METHODS.map(|method| (case, method))) {
        let (f, expected) = (cases::integers(&case["coefficients"]), case["roots"].as_array().unwrap());
        let mut disks = isolate_complex(&f, None, &by(method)).unwrap();
        assert_form(&disks, f.len() - 1, true);
        assert_eq!(disks.len(), expected.len(), "{}", case["about"]);
        for _ in 0..2 {
            let found: Vec<Disk> = disks.iter().collect();
            for root in expected {
                let [re, im] = [0, 1].map(|i| cases::decimal(root[i].as_str().unwrap()));
                let is_near =
                    |disk: &&Disk| is_within(disk, [&re, &im], &disk.radius + cases::decimal("1e-28"));
                let near: Vec<_> =
                    found.iter().filter(is_near).map(|d| (d.multiplicity as u64, d.is_real)).collect();
                assert_eq!(near, [(root[2].as_u64().unwrap(), im == 0)], "{}", case["about"]);
            }
            disks.refine_all(Precision::Relative(100), &Options::new()).unwrap();
        }
    }
}

#[test]
fn planted_roots_under_each_method() {
    for seed in 0..600 {
        let mut draw = Draw::new(seed);
        let roots = awkward_roots(&mut draw, seed % 2 == 0);
        let f = with_complex_roots(&roots);
        for method in METHODS {
            let disks = solve(&f, &by(method)).unwrap_or_else(|error| panic!("{seed}, {method}: {error}"));
            assert_form(&disks, roots.len(), is_real(&f));
            assert_planted(&disks, &roots, is_real(&f));
        }
    }
}

#[test]
fn planted_roots_among_hundreds_of_random_ones() {
    for seed in 0..48 {
        let (mut draw, real) = (Draw::new(1000 + seed), seed % 2 == 0);
        let (roots, degree) = (awkward_roots(&mut draw, real), 50 + draw.below(250));
        let noise = [
            draw.dense(degree, 30),
            draw.dense(degree, 30).into_iter().map(|a| a * u32::from(!real)).collect(),
        ];
        let f = gaussian_product(&with_complex_roots(&roots), &noise);
        let disks = solve(&f, &by(METHODS[seed as usize / 2 % 4])).unwrap();
        assert_form(&disks, f[0].len() - 1, real);
        assert_planted(&disks, &roots, real);
    }
}

#[test]
fn refinement_nests_and_reaches_its_precision() {
    for seed in 0..200 {
        let mut draw = Draw::new(2000 + seed);
        let (roots, bits) = (awkward_roots(&mut draw, seed % 2 == 0), draw.pick(&[0u32, 1, 53, 300, 3000]));
        let (f, options) = (with_complex_roots(&roots), by(draw.pick(&METHODS)));
        let precision = draw.pick(&[Precision::Absolute(bits.into()), Precision::Relative(bits.into())]);
        let mut disks = solve(&f, &options).unwrap();
        let before: Vec<Disk> = disks.iter().collect();
        disks.refine(draw.below(before.len() as u32) as usize, Precision::Absolute(90), &options).unwrap();
        disks.refine_all(precision, &options).unwrap();
        assert_planted(&disks, &roots, is_real(&f));
        for (old, new) in before.iter().zip(disks.iter()) {
            assert!(is_within(old, [&new.re, &new.im], old.radius.clone() - &new.radius));
            let width = new.radius.clone() << (bits + 1);
            let modulus = new.re.square() + new.im.square();
            assert!(match precision {
                Precision::Absolute(_) => width <= 1,
                Precision::Relative(_) => (width + new.radius).square() <= modulus,
            });
        }
        assert_form(
            &solve(&f, options.clone().set_precision(Some(precision)).unwrap()).unwrap(),
            roots.len(),
            is_real(&f),
        );
    }
}

/// The real disks hold the roots of the real solver, one for one.
fn assert_agrees_on_the_line(f: &[Integer], disks: &Disks) {
    let mut roots = isolate(f, &Options::new()).unwrap();
    let real: Vec<Disk> = disks.iter().filter(|disk| disk.is_real).collect();
    assert_eq!(real.len(), roots.len());
    for (i, disk) in real.iter().enumerate() {
        let bits = u64::from(disk.radius.denom().significant_bits()) + 2;
        roots.refine(i, Precision::Absolute(bits), &Options::new()).unwrap();
        let root = roots.get(i).unwrap();
        assert_eq!(root.multiplicity, disk.multiplicity);
        assert!([root.lo, root.hi].into_iter().all(|x| holds(disk, &[x, Rational::new()])));
    }
}

fn kostlan(draw: &mut Draw, degree: u32) -> Poly {
    (0..=degree).map(|k| draw.nonzero(32) * Integer::from(degree).binomial(k).sqrt()).collect()
}

#[test]
fn real_roots_agree_with_the_real_solver() {
    let mut draw = Draw::new(3);
    let large = [
        chebyshev(90),
        mignotte(64, 16, 2),
        mignotte(65, 30, -1),
        kostlan(&mut draw, 400),
        draw.dense(600, 3),
    ];
    let small = (0..400).map(|_| trimmed(awkward(&mut draw).0));
    for (i, f) in small.chain(large).filter(|f| !f.is_empty()).enumerate() {
        let disks = isolate_complex(&f, None, &by(METHODS[i % 4])).unwrap();
        assert_form(&disks, f.len() - 1, true);
        assert_agrees_on_the_line(&f, &disks);
    }
}

/// Refinement evaluates in integers, so it checks the disks of the transforms by other means.
#[test]
fn the_covers_settle_random_polynomials_in_doubles() {
    let mut draw = Draw::new(4);
    let inputs = [
        ([draw.dense(700, 32), vec![Integer::new(); 701]], Method::Hyperbolic),
        ([draw.dense(400, 90), draw.dense(400, 90)], Method::Hyperbolic),
        ([kostlan(&mut draw, 500), kostlan(&mut draw, 500)], Method::Elliptic),
    ];
    for (f, method) in inputs {
        let mut disks = solve(&f, &Options::new()).unwrap();
        let statistics = disks.statistics();
        assert_eq!((statistics.method, statistics.depth, statistics.peak_precision), (method, 0, 53));
        assert_form(&disks, f[0].len() - 1, is_real(&f));
        let before: Vec<Disk> = disks.iter().collect();
        disks.refine_all(Precision::Relative(70), &Options::new()).unwrap();
        for (old, new) in before.iter().zip(disks.iter()) {
            assert!(is_within(old, [&new.re, &new.im], old.radius.clone() / 2));
        }
    }
}

/// Just below 2^16 the sectors are at their widest. Each root that they missed would cost O(n).
#[test]
fn the_widest_sectors_miss_no_root() {
    let disks = isolate_complex(&Draw::new(8).dense(62_000, 32), None, &Options::new()).unwrap();
    assert_eq!((disks.len(), disks.statistics().depth), (62_000, 0));
}

/// The last precision is past the reach of the chord steps, so Newton's iteration proves each root anew.
#[test]
fn refinement_at_high_degree_keeps_every_root() {
    for seed in 0..12 {
        let (mut draw, real) = (Draw::new(3000 + seed), seed % 2 == 0);
        let (roots, degree) = (awkward_roots(&mut draw, real), 64 + draw.below(100));
        let mut part = || match seed % 3 {
            0 => draw.dense(degree, 30),
            1 => kostlan(&mut draw, degree),
            _ => draw.dense(degree, 200).into_iter().zip(0u32..).map(|(a, k)| a << (9 * k)).collect(),
        };
        let noise = [part(), part().into_iter().map(|a| a * u32::from(!real)).collect()];
        let f = gaussian_product(&with_complex_roots(&roots), &noise);
        let mut disks = solve(&f, &Options::new()).unwrap();
        for bits in [53u32, 78, 128, 600] {
            let before: Vec<Disk> = disks.iter().collect();
            disks.refine_all(Precision::Absolute(bits.into()), &Options::new()).unwrap();
            assert_planted(&disks, &roots, real);
            for (old, new) in before.iter().zip(disks.iter()) {
                assert!(is_within(old, [&new.re, &new.im], old.radius.clone() - &new.radius));
                assert!(new.is_real == old.is_real && new.radius << (bits + 1) <= 1);
            }
        }
    }
}

#[test]
fn a_close_pair_at_high_degree_leaves_the_other_roots_settled() {
    let point = |offset: Rational| [Rational::from((3, 5)) + offset, Rational::from((4, 5))];
    let roots = [point(Rational::new()), point(Rational::from(1) >> 200)];
    let mut draw = Draw::new(5);
    let f = gaussian_product(&with_complex_roots(&roots), &[draw.dense(6000, 20), draw.dense(6000, 20)]);
    let disks = solve(&f, &Options::new()).unwrap();
    assert_form(&disks, 6002, false);
    assert_planted(&disks, &roots, false);
    assert!(disks.statistics().depth < 12);
}

#[test]
fn many_repeated_roots_are_split_off_before_any_round() {
    let mut draw = Draw::new(7);
    for im in [vec![Integer::new(); 301], draw.dense(300, 20)] {
        let g = [draw.dense(300, 20), im];
        let disks = solve(&gaussian_product(&g, &g), &Options::new()).unwrap();
        assert_form(&disks, 600, is_real(&g));
        assert_eq!((disks.len(), disks.statistics().depth), (300, 0));
    }
}

#[test]
fn a_deep_cluster_takes_few_rounds() {
    let root = |k: i32| [(Rational::from(k) >> 5000) + Rational::from((1, 3)), Rational::from(k * k) >> 5000];
    let roots: Vec<Number> = (0..7).map(root).chain([[2, 1].map(Rational::from)]).collect();
    let disks = solve(&with_complex_roots(&roots), &Options::new()).unwrap();
    assert_planted(&disks, &roots, false);
    assert!(disks.statistics().depth < 12);
}

#[test]
fn threads_do_not_change_the_result() {
    for f in [Draw::new(6).dense(3000, 16), chebyshev(120)] {
        let with = |threads| isolate_complex(&f, None, Options::new().set_threads(threads)).unwrap();
        assert!(with(1).iter().eq(with(3).iter()));
    }
}

#[test]
fn constants_and_powers_of_x() {
    for method in METHODS {
        assert!(solve(&[poly(&[0, 0]), poly(&[5, 0])], &by(method)).unwrap().is_empty());
        let disk = solve(&[poly(&[0, 0, 1, 0]), poly(&[0, 0, 2, 0])], &by(method)).unwrap().get(0).unwrap();
        assert!(disk.re == 0 && disk.radius == 0 && disk.multiplicity == 2 && disk.is_real);
    }
}
