//! The topology of curves, against what must not change, exact counts for lines, and the signs of the polynomials.

use crate::algebra::{OPTIONS, Seeded, value};
use rootiso::{
    Algebraic, Cell, End, Error, Limit, MPoly, Options, Polyline, Rational, Topology, Window, text,
};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

pub fn read(text: &str) -> Vec<MPoly> {
    text::read_system(text, Some(&["x", "y"]), OPTIONS).unwrap().0
}

fn topology(text: &str) -> Topology {
    Topology::new(&read(text), OPTIONS).unwrap()
}

/// What does not depend on the coordinates.
#[derive(Debug, PartialEq)]
struct Invariants {
    components: usize,
    bounded: usize,
    ends: usize,
    euler: i64,
    faces: usize,
    /// The numbers of edges at the vertices where that is not 2.
    branches: Vec<usize>,
}

fn invariants(t: &Topology) -> Invariants {
    let mut branches: Vec<_> = t.vertices().iter().map(|v| v.edges().len()).filter(|&n| n != 2).collect();
    branches.sort_unstable();
    let found = Invariants {
        components: t.components().len(),
        bounded: t.components().iter().filter(|&&is| is).count(),
        ends: t
            .edges()
            .iter()
            .flat_map(|edge| edge.ends)
            .filter(|end| !matches!(end, End::Vertex(_)))
            .count(),
        euler: t.vertices().len() as i64 - t.edges().len() as i64,
        faces: t.faces().len(),
        branches,
    };
    assert_eq!(found.faces as i64, 1 + found.bounded as i64 - found.euler, "Euler's formula");
    // Two edges that follow each other around a vertex have one face between them.
    for (v, vertex) in t.vertices().iter().enumerate() {
        let face = |e: usize, side: usize| {
            t.edges()[e].faces[side ^ usize::from(t.edges()[e].ends[1] == End::Vertex(v))]
        };
        let next = vertex.edges().iter().cycle().skip(1);
        assert!(vertex.edges().iter().zip(next).all(|(&a, &b)| face(a, 0) == face(b, 1)), "vertex {v}");
    }
    found
}

/// A formula in X and Y with small coefficients, so that degeneracies are common.
pub fn factor(draw: &mut Seeded) -> String {
    let mut small = || draw.below(5) as i32 - 2;
    let [a, b, c, d] = [(); 4].map(|()| small());
    let (u, v) = (format!("(X + {a})"), format!("(Y + {b})"));
    let shapes = [
        format!("{u}^2 + {v}^2 - {}", c.abs()),
        format!("{u} + {c} Y"),
        format!("{v} + {c} X"),
        format!("{u} {v} + {c}"),
        format!("{v}^2 - {u}^2 (X + {c})"),
        format!("{v} - {c} {u}^2 + {d} {u}^3"),
        format!("{u} - {v}^3"),
        format!("(X^2 - 2)^2 + {c} (Y^2 - 3)^2 + {d} X^2 - 2 * {d}"),
        format!("(X^2 - 2) Y^2 + {c} Y + {d} X + {a}"),
        format!("X^2 - {}", c.abs()),
        format!("2^70 ({u}^2 + {c} {v}^2) + {d}"),
        format!("(Y^2 + {a})^2 - (X^2 - 2)^3"),
        format!("X^3 + {a} Y^3 + {b} X Y + {c} X + {d} Y^2"),
    ];
    format!("({})", draw.pick(&shapes).replace("+ -", "- ").replace("* -", "* (-1) * ").replace("- -", "+ "))
}

pub fn placed(formula: &str, [x, y]: [&str; 2]) -> Vec<MPoly> {
    read(&formula.replace('X', &format!("({x})")).replace('Y', &format!("({y})")))
}

pub const MAPS: [[&str; 2]; 5] =
    [["y", "x"], ["x + y", "y"], ["x", "2y - x + 1"], ["1 - x", "y"], ["2x + 3y", "x - y"]];

pub fn check_invariants(draw: &mut Seeded) {
    let factors: Vec<_> = (0..1 + draw.below(3)).map(|_| factor(draw)).collect();
    let of = |separator, map, threads| {
        let t = Topology::new(&placed(&factors.join(separator), map), Options::new().set_threads(threads));
        t.unwrap_or_else(|error| panic!("{factors:?} {map:?}: {error}"))
    };
    let (apart, map) = (of("; ", ["x", "y"], 1), draw.pick(&MAPS));
    let singular = |t: &Topology| t.vertices().iter().filter(|v| v.is_singular).count();
    let [product, moved] = [of("", ["x", "y"], 2), of("", map, 1)];
    assert_eq!(singular(&product), singular(&moved), "{factors:?} {map:?}");
    for other in [product, moved, of("; ", map, 2)] {
        assert_eq!(invariants(&apart), invariants(&other), "{factors:?} {map:?}");
    }
}

#[test]
fn invariants_survive_affine_maps_and_products() {
    let mut draw = Seeded(191);
    (0..300).for_each(|_| check_invariants(&mut draw));
}

#[test]
fn lines_meet_where_exact_arithmetic_says() {
    let mut draw = Seeded(192);
    for _ in 0..60 {
        let line = |draw: &mut Seeded| [(); 3].map(|()| draw.below(7) as i32 - 3);
        let lines: Vec<_> = (0..12).map(|_| line(&mut draw)).filter(|[a, b, _]| (*a, *b) != (0, 0)).collect();
        let mut points = BTreeMap::<_, BTreeSet<_>>::new();
        for ((i, [a, b, c]), (j, [d, e, f])) in lines
            .iter()
            .enumerate()
            .flat_map(|first| lines.iter().enumerate().map(move |second| (first, second)))
        {
            if a * e != b * d {
                points
                    .entry([b * f - c * e, c * d - a * f].map(|n| Rational::from((n, a * e - b * d))))
                    .or_default()
                    .extend([i, j]);
            }
        }
        let polys: Vec<_> = lines
            .iter()
            .map(|line| MPoly::new(2, line.iter().copied().zip([[1, 0], [0, 1], [0, 0]])).unwrap())
            .collect();
        let t = Topology::new(&polys, OPTIONS).unwrap();
        assert_eq!(invariants(&t).branches.len(), points.len());
        for (v, (point, through)) in points.into_iter().enumerate() {
            assert_eq!(
                t.point(v, OPTIONS).unwrap().map(|x| x.to_rational(OPTIONS).unwrap()),
                point.map(Some)
            );
            assert!(t.vertices()[v].curves().iter().eq(&through) && !t.vertices()[v].is_singular);
        }
    }
}

/// Each curve has one sign on a cell, which is 0 just if it carries the cell.
pub fn check_cells(draw: &mut Seeded) {
    let formula = [factor(draw), factor(draw) + &factor(draw)].join("; ");
    let curves = placed(&formula, ["x", "y"]);
    let (t, mut signs) = (Topology::new(&curves, OPTIONS).unwrap(), std::collections::HashMap::new());
    let carriers = |cell| match cell {
        Cell::Vertex(v) => t.vertices()[v].curves(),
        Cell::Edge(e) => t.edges()[e].curves(),
        Cell::Face(_) => &[],
    };
    let mut xs: Vec<Algebraic> =
        (0..4).map(|_| Rational::from((draw.below(13) as i32 - 6, 2)).into()).collect();
    for v in (0..t.vertices().len()).step_by(3) {
        let [x, y] = t.point(v, OPTIONS).unwrap();
        assert_eq!(t.locate(&x, &y, OPTIONS), Ok(Cell::Vertex(v)), "{formula}");
        xs.push(x);
    }
    for x in xs {
        let fibre = t.fibre(&x, OPTIONS).unwrap();
        let [lo, hi] = [-1, 1].map(|sign| Algebraic::from(Rational::from(sign) << 200u32));
        let ends = [&[lo], &fibre.points[..], &[hi]].concat();
        for (k, &cell) in fibre.cells.iter().enumerate() {
            let y = if k % 2 == 1 {
                fibre.points[k / 2].clone()
            } else {
                ends[k / 2].rational_between(&ends[k / 2 + 1], OPTIONS).unwrap().into()
            };
            let found: Vec<_> =
                curves.iter().map(|f| rootiso::sign_at(f, &[&x, &y], OPTIONS).unwrap()).collect();
            assert!((0..2).filter(|&c| found[c].is_eq()).eq(carriers(cell).iter().copied()), "{formula}");
            assert_eq!(*signs.entry(cell).or_insert(found.clone()), found, "{formula}");
            assert!(k % 2 == 1 || t.locate(&x, &y, OPTIONS) == Ok(cell), "{formula}");
        }
    }
}

#[test]
fn fibres_and_points_agree_with_the_signs() {
    let mut draw = Seeded(193);
    (0..60).for_each(|_| check_cells(&mut draw));
}

fn distance(line: &Polyline, [x, y]: [f64; 2]) -> f64 {
    let to_segment = |ends: &[[Rational; 2]]| {
        let [[a, b], [c, d]] = [0, 1].map(|end| ends[end].each_ref().map(Rational::to_f64));
        let t = (((x - a) * (c - a) + (y - b) * (d - b)) / (c - a).hypot(d - b).powi(2).max(1e-300))
            .clamp(0.0, 1.0);
        (a + t * (c - a) - x).hypot(b + t * (d - b) - y)
    };
    line.points.windows(2).map(to_segment).fold(f64::INFINITY, f64::min)
}

pub fn check_polylines(draw: &mut Seeded) {
    let formula = [factor(draw), factor(draw)].join(draw.pick(&["; ", ""]));
    let t = Topology::new(&placed(&formula, ["x", "y"]), OPTIONS).unwrap();
    let window: Window =
        [(); 2].map(|()| [-(draw.below(4) as i32), 1 + draw.below(3) as i32].map(Rational::from));
    let tolerance = Rational::from((1, draw.pick(&[1, 10, 300])));
    let lines = t.polylines(&window, &tolerance, OPTIONS).unwrap();
    let is_inside =
        |point: &[Rational; 2]| (0..2).all(|v| window[v][0] <= point[v] && point[v] <= window[v][1]);
    assert!(lines.iter().flat_map(|line| &line.points).all(is_inside), "{formula}");
    // Between the same two columns, no two segments cross or touch, but in a vertex.
    let vertices: Vec<_> = lines
        .iter()
        .filter(|line| matches!(line.cell, Cell::Vertex(_)))
        .map(|line| &line.points[0])
        .collect();
    let mut strips = BTreeMap::<_, Vec<_>>::new();
    for ends in lines.iter().flat_map(|line| line.points.windows(2)).filter(|ends| ends[0][0] != ends[1][0]) {
        strips.entry(&ends[0][0]).or_default().push(ends);
    }
    for mut strip in strips.into_values() {
        strip.sort();
        let is_apart = |a: &[Rational; 2], b: &[Rational; 2]| {
            a[0] == b[0] && (a[1] < b[1] || (a == b && vertices.contains(&a)))
        };
        assert!(
            strip
                .windows(2)
                .all(|two| two[0] != two[1] && (0..2).all(|end| is_apart(&two[0][end], &two[1][end]))),
            "{formula}"
        );
    }
    for _ in 0..20 {
        let x = Rational::from((draw.below(6000) as i32 * 2 - 6001, 2000));
        let fibre = t.fibre(&x.clone().into(), OPTIONS).unwrap();
        for (y, cell) in fibre.points.iter().zip(fibre.cells.iter().skip(1).step_by(2)) {
            let is = |order, end: usize| y.compare_rational(&window[1][end], OPTIONS) == Ok(order);
            if is_inside(&[x.clone(), window[1][0].clone()])
                && is(std::cmp::Ordering::Greater, 0)
                && is(std::cmp::Ordering::Less, 1)
            {
                let point = [x.to_f64(), y.to_f64(OPTIONS).unwrap()];
                assert!(
                    lines
                        .iter()
                        .any(|line| line.cell == *cell && distance(line, point) <= tolerance.to_f64()),
                    "{formula} {window:?} {point:?}"
                );
            }
        }
    }
}

#[test]
fn polylines_stay_close_and_do_not_cross() {
    let mut draw = Seeded(194);
    (0..100).for_each(|_| check_polylines(&mut draw));
    // The number of corners grows as the root of the accuracy.
    let (window, circle) = ([(); 2].map(|()| [-2, 2].map(Rational::from)), read("x^2 + y^2 - 1"));
    let lines =
        Topology::new(&circle, OPTIONS).unwrap().polylines(&window, &(1, 100_000).into(), OPTIONS).unwrap();
    let corners = Vec::from_iter(lines.iter().flat_map(|line| &line.points));
    assert!(corners.len() < 4000 && corners.iter().all(|corner| value(&circle[0], *corner).abs() < 2e-5));
}

#[test]
fn vertices_have_their_kinds() {
    let kinds = |text| {
        let letters = |v: &rootiso::Vertex| {
            [(v.is_singular, 's'), (v.is_extreme, 'e'), (v.is_isolated(), 'i'), (v.is_meeting(), 'm')]
        };
        let words = topology(text)
            .vertices()
            .iter()
            .map(|v| letters(v).iter().filter(|k| k.0).map(|k| k.1).collect())
            .collect::<Vec<String>>();
        words.join(" ")
    };
    for (text, expected) in [
        ("y^2 - x^3", "s"),
        ("y^3 - x^2", "s"),
        ("y^3 - x", ""),
        ("y^3 - x^5", "s"),
        ("y^4 - x", "e"),
        ("y^2 - x^2 (x - 1)", "si e"),
        ("((y - 5)^2 - x)((y + 5)^2 - x^3)", "s e s s"),
        ("(x^2 + y^2 - 1)^2; x - 1", "e em"),
        ("(x^2 + y^2 - 1)(x - 1)", "e s"),
        ("x^2 + y^2; y", "sm"),
        ("x y; x", "sm"),
    ] {
        assert_eq!(kinds(text), expected, "{text}");
    }
}

#[test]
fn edges_leave_along_their_asymptotes() {
    let t = topology("((x^2 - 2)(y^2 - 3) - 1)(y + x)");
    let shown = |limit: &Limit| match limit {
        Limit::MinusInfinity => "-".into(),
        Limit::PlusInfinity => "+".into(),
        Limit::Finite(x) => x.to_decimal(2, OPTIONS).unwrap(),
    };
    let ends = (0..t.edges().len())
        .flat_map(|e| [(e, 0), (e, 1)])
        .filter(|&(e, end)| !matches!(t.edges()[e].ends[end], End::Vertex(_)));
    let found: BTreeSet<_> =
        ends.map(|(e, end)| t.limits(e, end, OPTIONS).unwrap().each_ref().map(shown).join(" ")).collect();
    let expected = "- -1.7|- 1.7|+ -1.7|+ 1.7|-1.4 -|-1.4 +|1.4 -|1.4 +|- +|+ -";
    assert_eq!(found, expected.split('|').map(String::from).collect());
}

#[test]
fn bad_curves_are_named() {
    let cause = |curves: &[MPoly]| Topology::new(curves, OPTIONS).unwrap_err().to_string();
    assert!(cause(&read("x; x - x")).contains("zero"));
    assert!(cause(&[MPoly::variable(3, 0).unwrap()]).contains("two variables"));
    assert_eq!([&read("7")[..], &[]].map(|none| Topology::new(none, OPTIONS).unwrap().faces().len()), [1, 1]);
    let (t, side) = (topology("x y - 1"), [0, 1].map(Rational::from));
    let cause =
        |window, tolerance: i32| t.polylines(&window, &tolerance.into(), OPTIONS).unwrap_err().to_string();
    assert!(cause([side.clone(), side.clone()], 0).contains("tolerance"));
    assert!(cause([side, [1, 1].map(Rational::from)], 1).contains("box"));
    assert!(
        matches!(t.limits(0, 2, OPTIONS), Err(Error::InvalidArgument(_))) && t.point(0, OPTIONS).is_err()
    );
    assert!(matches!(Topology::new(&read("x^4000000000 + y^4000000000 - 1"), OPTIONS), Err(Error::Limit(_))));
}

/// The rows of `../shared/curves.jsonl`, whose values are CGAL's. They are not part of the project.
#[test]
fn the_recorded_curves_and_systems() {
    let Ok(rows) = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/curves.jsonl"))
    else {
        let _ = writeln!(std::io::stderr(), "skipped: there is no ../shared/curves.jsonl");
        return;
    };
    for row in rows.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()) {
        let polys: Vec<_> =
            row["polys"].as_array().unwrap().iter().flat_map(|f| read(f.as_str().unwrap())).collect();
        if row["mode"] == "solve" {
            assert_eq!(rootiso::solve(&polys, OPTIONS).unwrap().len(), row["solutions"], "{}", row["name"]);
            continue;
        }
        let Invariants { components, bounded, ends, euler, faces, branches } =
            invariants(&Topology::new(&polys, OPTIONS).unwrap());
        let expected =
            ["components", "bounded", "ends", "euler", "faces", "branches"].map(|name| row[name].clone());
        assert_eq!(
            serde_json::json!([components, bounded, ends, euler, faces, branches]),
            serde_json::json!(expected),
            "{}",
            row["name"]
        );
    }
}
