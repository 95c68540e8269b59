//! Signs and roots above points, on planted towers.

use crate::algebra::{OPTIONS, Seeded};
use crate::numbers::{N, n, random};
use rootiso::{
    Algebraic, Error, MPoly, Options, Rational, Region, Roots, isolate_at, sign_at, text, value_at,
};
use std::cmp::Ordering::{Equal, Greater, Less};

fn read(text: &str) -> MPoly {
    text::read_multivariate(text, Some(&["a", "b", "c", "d", "e"]), OPTIONS).unwrap().0
}

fn times(f: &MPoly, g: &MPoly) -> MPoly {
    f.mul(g, OPTIONS).unwrap()
}

fn root(roots: &Roots, index: usize) -> Algebraic {
    Algebraic::from_root(roots, index, OPTIONS).unwrap()
}

/// A polynomial in five variables of which the first `len` occur.
fn lower(draw: &mut Seeded, len: usize, terms: usize) -> MPoly {
    draw.mpoly(len, terms, 1, 3).reorder(&[0, 1, 2, 3][..len], 5, OPTIONS).unwrap()
}

/// A point, and a polynomial that vanishes there. Its coordinates are rational, unrelated, or lifted.
fn tower(draw: &mut Seeded, len: usize) -> (Vec<Algebraic>, MPoly) {
    let (mut point, mut zero) = (Vec::new(), read("0"));
    while point.len() < len {
        let y = MPoly::variable(5, point.len()).unwrap();
        let kind = draw.below(6);
        if kind < 2 {
            point.push(if kind == 0 { n((draw.integer(3), 3)) } else { random(draw, 3) }.0);
            continue;
        }
        let f = (0..3 + draw.below(2))
            .fold(read("0"), |f, _| times(&f, &y).add(&lower(draw, point.len(), 2), OPTIONS).unwrap());
        if let Some(roots) = isolate_at(&f, &point, OPTIONS).ok().filter(|roots| !roots.is_empty()) {
            let x = root(&roots, draw.below(roots.len()));
            // At times the coordinate forgets where it came from.
            let (lo, hi) = if kind == 2 { x.interval() } else { Default::default() };
            point.push(if kind == 2 { Algebraic::new(x.polynomial(), &lo, &hi).unwrap() } else { x });
            zero = times(&zero, &y).add(&f, OPTIONS).unwrap();
        }
    }
    (point, zero)
}

/// The product of powers of `y - r(point)`, to which multiples of a polynomial that vanishes are added.
pub fn check_planted(draw: &mut Seeded, round: usize) {
    let len = 1 + round % 3;
    let ((point, zero), y) = (tower(draw, len), MPoly::variable(5, len).unwrap());
    assert_eq!(sign_at(&zero, &point, OPTIONS).unwrap(), Equal, "round {round}");
    let near = times(&zero, &read("2^1000")).sub(&read("1"), OPTIONS).unwrap();
    assert_eq!(sign_at(&near, &point, OPTIONS).unwrap(), Less, "round {round}");

    let (mut f, mut planted) = (read(draw.pick(&["1", "-3"])), Vec::<(Algebraic, usize)>::new());
    for power in [1 + draw.below(2), 1] {
        let r = lower(draw, len, 2);
        f = times(&f, &y.sub(&r, OPTIONS).unwrap().pow(power as u32, OPTIONS).unwrap());
        let x = value_at(&r, &point, OPTIONS).unwrap();
        match planted.iter_mut().find(|known| known.0.compare(&x, OPTIONS).unwrap().is_eq()) {
            Some(known) => known.1 += power,
            None => planted.push((x, power)),
        }
    }
    planted.sort_by(|a, b| a.0.compare(&b.0, OPTIONS).unwrap());
    let f = f.add(&times(&zero, &y.pow(draw.pick(&[0, 1, 4]), OPTIONS).unwrap()), OPTIONS).unwrap();
    let roots = isolate_at(&f, &point, Options::new().set_threads(1 + round % 2)).unwrap();
    assert_eq!(roots.len(), planted.len(), "round {round}");
    for (index, (x, power)) in planted.iter().enumerate() {
        assert_eq!(roots.get(index).unwrap().multiplicity, *power, "round {round}");
        assert!(root(&roots, index).compare(x, OPTIONS).unwrap().is_eq(), "round {round}");
        let above = (N(x.clone()) + n(Rational::from(1) >> 60)).0;
        let sign = sign_at(&f, &[&point[..], &[above]].concat(), OPTIONS).unwrap();
        assert_eq!(roots.sign(index + 1).unwrap(), sign, "round {round}");
    }
    let disks = rootiso::isolate_complex_at(&f, &point, OPTIONS).unwrap();
    let found: Vec<_> = disks.iter().map(|disk| (disk.is_real, disk.multiplicity)).collect();
    assert_eq!(found, planted.iter().map(|root| (true, root.1)).collect::<Vec<_>>(), "round {round}");
    assert!(matches!(isolate_at(&times(&zero, &f), &point, OPTIONS), Err(Error::ZeroPolynomial)));
}

#[test]
fn planted_roots_have_their_multiplicities_and_signs() {
    let mut draw = Seeded(182);
    for round in 0..150 {
        check_planted(&mut draw, round);
    }
}

/// The second question finds the balls of the first, and must give the same intervals as without them.
#[test]
fn what_is_learnt_changes_no_answer() {
    let f = read("d^3 - (a + b + c) d + a c - 1");
    for seed in 0..20 {
        let [fresh, used] = [(); 2].map(|()| tower(&mut Seeded(seed), 3).0);
        used.iter().for_each(|x| drop((x.to_decimal(500, OPTIONS), x.interval())));
        let options = Options::new().set_precision(Some(rootiso::Precision::Absolute(300))).unwrap().clone();
        let intervals =
            |point: &[Algebraic]| isolate_at(&f, point, &options).unwrap().iter().collect::<Vec<_>>();
        let expected = intervals(&fresh);
        std::thread::scope(|scope| {
            (0..3).for_each(|_| drop(scope.spawn(|| assert_eq!(intervals(&used), expected))))
        });
    }
}

#[test]
fn lazard_finds_the_roots_where_everything_vanishes() {
    let point = [n(2).root(2).0, n(8).root(2).0];
    let f = read("(a^2 - 2)^2 (c + 5) + (b - 2a)^3 (c^2 - a)");
    assert!(matches!(isolate_at(&f, &point, OPTIONS), Err(Error::ZeroPolynomial)));
    let (roots, valuation) = rootiso::isolate_lazard(&f, &point, OPTIONS).unwrap();
    assert_eq!((roots.len(), valuation), (2, vec![0, 3]));
    N(root(&roots, 1)).is(&n(2).root(4));
    let (roots, valuation) =
        rootiso::isolate_lazard(&read("(a^2 - 2) (b^2 - 8)^2"), &point, OPTIONS).unwrap();
    assert_eq!((roots.len(), roots.sign(0).unwrap(), valuation), (0, Greater, vec![1, 2]));
    assert!(matches!(rootiso::isolate_lazard(&read("0"), &point, OPTIONS), Err(Error::ZeroPolynomial)));
}

#[test]
fn options_apply_above_a_point() {
    let (point, f) =
        ([n(2).root(2).0, n(3).root(3).0], read("(3c - 1) (c - a^2)^2 (c - b) (c + a b) (c^2 + a)"));
    let mut options = Options::new();
    options.set_exact_rationals(true).set_interval(Some(0.into()), Some(2.into())).unwrap();
    let roots = isolate_at(&f, &point, &options).unwrap();
    let exact: Vec<_> = roots.iter().map(|root| (root.lo == root.hi).then_some(root.lo)).collect();
    assert_eq!(exact, [Some(Rational::from((1, 3))), None, Some(2.into())]);
    assert_eq!([0, 1, 2, 3].map(|gap| roots.sign(gap).unwrap()), [Greater, Less, Greater, Greater]);
    let disks = rootiso::isolate_complex_at(&f, &point, OPTIONS).unwrap();
    let count = disks.count_in_region(&Region::disk(0, 0, (3, 2)).unwrap(), OPTIONS).unwrap();
    assert_eq!((disks.len(), count.inside, count.outside), (6, 4, 3));
}

#[test]
fn a_point_that_is_too_short_is_refused() {
    let (point, f) = ([n(1).0], read("a + c"));
    for error in [sign_at(&f, &point, OPTIONS).unwrap_err(), isolate_at(&f, &point, OPTIONS).unwrap_err()] {
        assert!(matches!(error, Error::InvalidArgument(cause) if cause.contains("too short")));
    }
    assert_eq!(isolate_at(&read("a^2 - 2"), &point[..0], OPTIONS).unwrap().len(), 2);
    assert!(rootiso::isolate(&[1.into()], OPTIONS).unwrap().sign(0).is_err());
}

#[test]
fn the_decomposition_in_c() {
    let program = crate::common::c::compile("c_examples/cad.c");
    let cells = |arguments: &[&str]| {
        let output = std::process::Command::new(&program).args(arguments).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let ball = cells(&["x,y,z", "x^2 + y^2 + z^2 - 1"]);
    assert!(ball.ends_with("\n25 cells\n") && ball.contains("(3,3,3) dimension 3, signs -, sample 0 0 0\n"));
    // The cells add up to space, and those of two spheres to a circle, by Euler's characteristic.
    let spheres =
        cells(&["x,y,z", "x^2 + y^2 + z^2 - 3", "(x - 1)^2 + (y - 1)^2 + (z - 1)^2 - 2", "x z - y"]);
    let euler = |signs: &str| {
        let own = spheres.lines().filter(|line| line.contains(&format!("signs {signs}")));
        own.map(|line| if line.contains("dimension 0") || line.contains("dimension 2") { 1 } else { -1 })
            .sum::<i32>()
    };
    assert_eq!([euler(""), euler("0"), euler("-"), euler("00")], [-1, 2, -1, 0]);
}

/// Subresultants in three variables are very slow here, and reduction by the relations is quick.
#[test]
fn repeated_roots_that_only_the_relations_show() {
    let f = read("(c^3 - 5b - 2a^2 + 2)(c^3 - 5b - 2)(c^3 - 5a - 1)(c^3 - 10^12 b)^2 (c^3 - 10^12 a)");
    let point = [(); 2].map(|()| n(2).0.root(2, OPTIONS).unwrap());
    let disks = rootiso::isolate_complex_at(&f, &point, OPTIONS).unwrap();
    let mut found: Vec<_> = disks.iter().map(|disk| disk.multiplicity).collect();
    found.sort_unstable();
    assert_eq!(found, [1, 1, 1, 2, 2, 2, 3, 3, 3]);
}
