//! The solutions of systems, against planted points, and against the vertices of arrangements.

use crate::algebra::{OPTIONS, Seeded};
use crate::curves::{MAPS, factor, placed};
use rootiso::{Error, Points, Range, Rational, Result, Topology, solve, solve_within, text};
use std::collections::BTreeMap;

fn solved(system: &str, ranges: &[[Option<i32>; 2]]) -> Result<Points> {
    let system = text::read_system(system, None, OPTIONS).unwrap().0;
    let ranges: Vec<Range> = ranges.iter().map(|range| range.map(|end| end.map(Rational::from))).collect();
    if ranges.is_empty() { solve(&system, OPTIONS) } else { solve_within(&system, &ranges, OPTIONS) }
}

fn shown(system: &str, ranges: &[[Option<i32>; 2]]) -> String {
    let point = |point: &[rootiso::Algebraic]| {
        Vec::from_iter(point.iter().map(|x| x.to_decimal(2, OPTIONS).unwrap())).join(" ")
    };
    match solved(system, ranges) {
        Ok(points) => Vec::from_iter(points.iter().map(point)).join(", "),
        Err(Error::Infinite(_)) => "infinite".into(),
        Err(error) => error.to_string(),
    }
}

/// Graphs `y = p(x)` and `y = q(x)` meet as often as `p - q` vanishes, and multiplicities add over factors.
pub fn check_multiplicities(draw: &mut Seeded) {
    let (mut f, mut planted) = (String::new(), BTreeMap::<_, usize>::new());
    for level in 0..2 {
        let (mut difference, power) = (String::from("1"), 1 + draw.below(2));
        for root in (0..1 + draw.below(3)).map(|_| draw.below(3)) {
            difference += &format!(" (X - {root})");
            *planted.entry((root, level)).or_default() += power;
        }
        f += &format!("(Y - {level} - {difference})^{power}");
    }
    let system = placed(&format!("{f}; Y (Y - 1)"), draw.pick(&[["x", "y"], ["y", "x"]]));
    let sheared = placed(&format!("{f}; Y (Y - 1)"), draw.pick(&MAPS));
    let [first, second] = [system, sheared].map(|system| {
        let points = solve(&system, OPTIONS).unwrap();
        let mut all = Vec::from_iter((0..points.len()).map(|k| points.multiplicity(k, OPTIONS).unwrap()));
        all.sort_unstable();
        all
    });
    assert_eq!(first, second, "{f}");
    let points = solve(&placed(&format!("{f}; Y (Y - 1)"), ["x", "y"]), OPTIONS).unwrap();
    for (k, point) in points.iter().enumerate() {
        // On y = 0 and y = 1, the multiplicity is that of x as a root of f there.
        let roots = rootiso::isolate_at(&placed(&f, ["y", "x"])[0], &point[1..], OPTIONS).unwrap();
        let is_x = |&i: &usize| {
            rootiso::Algebraic::from_root(&roots, i, OPTIONS)
                .unwrap()
                .compare(&point[0], OPTIONS)
                .unwrap()
                .is_eq()
        };
        assert_eq!(
            points.multiplicity(k, OPTIONS).ok(),
            (0..roots.len()).find(is_x).map(|i| roots.get(i).unwrap().multiplicity),
            "{f}"
        );
    }
    for (&(x, y), &least) in &planted {
        let is_planted = |point: &[rootiso::Algebraic]| {
            point.iter().zip([x, y]).all(|(a, b)| a.compare_rational(&b.into(), OPTIONS).unwrap().is_eq())
        };
        assert!(
            points.multiplicity(points.iter().position(is_planted).unwrap(), OPTIONS).unwrap() >= least,
            "{f}"
        );
    }
}

#[test]
fn multiplicities_are_those_along_lines() {
    let mut draw = Seeded(195);
    for _ in 0..40 {
        check_multiplicities(&mut draw);
    }
    let multiplicity = |system| solved(system, &[]).unwrap().multiplicity(0, OPTIONS);
    let origin = [[Some(0); 2]; 2];
    let roses = solved("(x^2 + y^2)^2 + 3 x^2 y - y^3; (x^2 + y^2)^3 - 4 x^2 y^2", &origin).unwrap();
    assert_eq!(roses.multiplicity(0, OPTIONS), Ok(14));
    assert_eq!(multiplicity("y^2 - x^3; x^2 + y^2 + x^4"), Ok(4));
    assert!(matches!(multiplicity("(x^2 + y^2) x; (x^2 + y^2) y"), Err(Error::Infinite(_))));
    assert!(matches!(multiplicity("x; y; x + y"), Err(Error::Unsupported(_))));
}

/// The solutions are the cells that all the curves carry.
pub fn check_against_the_arrangement(draw: &mut Seeded) {
    let common = draw.pick(&["", "", "(X^2 + Y^2)", "((X^2 - 2)^2 + (Y - X)^2)"]);
    let formula =
        Vec::from_iter((0..1 + draw.below(3)).map(|_| factor(draw) + &factor(draw) + common)).join("; ");
    let system = placed(&formula, draw.pick(&[["x", "y"], ["y", "x"]]));
    let t = Topology::new(&system, OPTIONS).unwrap();
    match solve(&system, OPTIONS) {
        Err(error) => assert!(
            matches!(error, Error::Infinite(_)) && t.edges().iter().any(|e| e.curves().len() == system.len()),
            "{formula}: {error}"
        ),
        Ok(points) => {
            let shared: Vec<_> =
                (0..t.vertices().len()).filter(|&v| t.vertices()[v].curves().len() == system.len()).collect();
            assert!(
                t.edges().iter().all(|e| e.curves().len() < system.len()) && shared.len() == points.len(),
                "{formula}"
            );
            for (point, v) in points.iter().zip(shared) {
                assert!(
                    point
                        .iter()
                        .zip(t.point(v, OPTIONS).unwrap())
                        .all(|(a, b)| a.compare(&b, OPTIONS).unwrap().is_eq()),
                    "{formula}"
                );
            }
        }
    }
}

#[test]
fn solutions_are_the_shared_vertices() {
    let mut draw = Seeded(196);
    (0..150).for_each(|_| check_against_the_arrangement(&mut draw));
}

#[test]
fn degenerate_and_triangular_systems() {
    for (system, expected) in [
        ("x^2 - 2", "-1.4, 1.4"),
        ("x y; x y - 1", ""),
        ("x - y; 3 + 0 x", ""),
        ("x^2 + y^2 + 1", ""),
        ("x y; x (y - 1)", "infinite"),
        ("(x + y) x; (x + y)(y - 1); x (y - 1)", "-1.0 1.0, 0 0, 0 1.0"),
        ("(x^2 + y^2)(x - 1); (x^2 + y^2)(y - x)", "0 0, 1.0 1.0"),
        ("x^2 - 2; y^2 - x; z - x y", "1.4 -1.2 -1.7, 1.4 1.2 1.7"),
        ("z^2 - 2; y + z; x^2 - 2 y^2", "-2.0 -1.4 1.4, -2.0 1.4 -1.4, 2.0 -1.4 1.4, 2.0 1.4 -1.4"),
        ("x^2 - 2; (x^2 - 2) y; z^2 + (y - x)^2", "-1.4 -1.4 0, 1.4 1.4 0"),
        ("x^2 - 2; (x^2 - 2) y; z^2 + y^2 - x", "infinite"),
        (
            "a^2 - 2; b^3 - 3; c^3 - 5; (w - a)^2 (w^2 - b^2 - c^2)^2 ((a^2 - 2) w + 1)",
            "-1.4 1.4 1.7 -2.2, -1.4 1.4 1.7 -1.4, -1.4 1.4 1.7 2.2, 1.4 1.4 1.7 -2.2, 1.4 1.4 1.7 1.4, 1.4 1.4 1.7 2.2",
        ),
        ("x; x y; y z - 1; y z - 2", ""),
        ("x^2 + y^2 + 0 z", "infinite"),
    ] {
        assert_eq!(shown(system, &[]), expected, "{system}");
    }
    assert!(
        matches!(solved("x + y + z; x y z - 1; x - y", &[]), Err(Error::Unsupported(cause)) if cause.contains("triangular"))
    );
    assert!(matches!(solved("x; y - y", &[]), Err(Error::ZeroPolynomial)));
}

#[test]
fn boxes_are_closed_and_may_leave_finitely_many() {
    let (any, from, point) = ([None, None], |n| [Some(n), None], |n| [Some(n); 2]);
    assert_eq!(shown("x^2 + y^2 - 2; x^2 - y^2", &[from(1), [None, Some(-1)]]), "1.0 -1.0");
    assert_eq!(shown("x^2 + y^2 - 2", &[from(1), from(1)]), "1.0 1.0");
    assert_eq!(shown("x^2 + y^2 - 2", &[from(1), from(0)]), "infinite");
    assert_eq!(shown("x^2 + y^2 - 2", &[any, point(0)]), "-1.4 0, 1.4 0");
    assert_eq!(shown("x^2 + y^2 + 0 z", &[any, any, point(3)]), "0 0 3.0");
    assert!(
        shown("x - y", &[any]).contains("1 ranges for 2")
            && shown("x", &[[Some(1), Some(0)]]).contains("above")
    );
}
