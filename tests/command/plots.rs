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
