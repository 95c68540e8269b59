//! What the pictures show.

use crate::{run, scratch};

pub fn plot(name: &str, args: &[&str]) -> String {
    let path = scratch(name);
    run(&[args, &["--plot", &path]].concat()).text();
    std::fs::read_to_string(path).unwrap()
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap()
}

pub fn dots(svg: &str) -> Vec<(f64, f64)> {
    let centre = |dot| (attribute(dot, "cx").parse().unwrap(), attribute(dot, "cy").parse().unwrap());
    svg.lines().filter(|line| line.starts_with("<circle")).map(centre).collect()
}

/// The points of the longest line.
pub fn curve(svg: &str) -> Vec<(f64, f64)> {
    let line =
        svg.lines().filter(|line| line.starts_with("<polyline")).max_by_key(|line| line.len()).unwrap();
    let pairs = attribute(line, "points").split_whitespace().map(|pair| pair.split_once(',').unwrap());
    pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

#[test]
fn the_curve_is_the_graph_and_the_dots_are_the_roots() {
    // The same shape, also where doubles cancel to nothing or overflow.
    for u in ["x", "1e40(x - 3)", "x/1e500"] {
        let svg = plot("cubic.svg", &[&format!("({u}) ({u} - 1) ({u} - 3)")]);
        let [(zero, axis), (one, _), (three, _)] = dots(&svg)[..] else { panic!("{svg}") };
        assert!(((three - zero) / (one - zero) - 3.0).abs() < 0.01);
        let f = |x: f64| (x - zero) * (x - one) * (x - three);
        let points = curve(&svg);
        let lowest = points.iter().filter(|point| point.0 > one).max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        let scale = (axis - lowest.1) / f(lowest.0);
        assert!(
            points.len() > 500 && points.iter().all(|&(x, y)| (axis - y - scale * f(x)).abs() < 12.0),
            "{u}"
        );
    }
}

#[test]
fn every_kind_of_answer_can_be_drawn() {
    for (args, count) in [
        (&["5"][..], 0),
        (&["x"], 1),
        (&["x^2 + 1", "--interval", "3,3"], 0),
        (&["(x - 1)^4 (x + 1)", "--interval", "0,inf"], 1),
        (&["(x - 1e-900)(x - 1)(x - 1e900)(x + 1e300)"], 4),
        (&["x^10000 - 3x + 1"], 2),
    ] {
        let svg = plot("kinds.svg", args);
        assert!(dots(&svg).len() == count && curve(&svg).len() > 100 && svg.len() < 100_000, "{args:?}");
    }
    run(&["x", "--plot", "graph.png"]).fails(2, ".svg");
    run(&["x", "--plot", &scratch("absent/graph.svg")]).fails(2, "no such folder");
}

#[test]
fn roots_on_one_dot_are_counted() {
    let svg = plot("close.svg", &["(x - 1)(x - 1.000001)(x - 1.000002)(x + 1)^2 (x + 1.00001) x"]);
    assert_eq!(dots(&svg).len(), 3);
    assert!(
        ["3 roots", "2 roots, ×3 in all", "several roots on one dot"].iter().all(|text| svg.contains(text))
    );
    assert!(
        plot("close.svg", &["--complex", "(z^2 + 1)(z^2 + 1.000001)"]).matches("\n2 roots\n").count() == 2
    );
    assert!(!plot("close.svg", &["x^3 - x"]).contains("several"));
}

#[test]
fn a_title_shows_long_ends_by_their_first_digits() {
    for (interval, shown) in [
        ("-1/3,2", "in [-1/3, 2]"),
        ("1/3 + 1e-90,2^200", "in [≈0.333333, ≈1.60694e60]"),
        ("-1 + 1e-50,inf", "in [≈-1, inf)"),
        ("1.41421356237309504880,1.41421356237309504881", "within ≈1e-20 of ≈1.41421"),
    ] {
        let svg = plot("title.svg", &["x^2 - 2", "--interval", interval]);
        assert!(svg.contains(&format!("1 real root {shown}\n")), "{interval}");
    }
}
