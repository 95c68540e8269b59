//! One window of a topology, at its place in a picture.

use super::ticks::ticks;
use super::words::text;
use crate::control::{Context, Result};
use crate::plane::{Cell, Polyline, Topology, Vertex, Window};
use rug::Rational;
use std::fmt::Write;

pub const INK: &str = "#24292f";
const GRID: &str = "#e4e7eb";
/// The curves take these in turn.
const COLOURS: [&str; 6] = ["#1f6fb4", "#009e73", "#8a5fbf", "#b8860b", "#56b4e9", "#6e7781"];
/// The polylines are right to a pixel over this.
const SUBPIXELS: u32 = 2;
/// A label of more characters would run into its neighbour.
const LONGEST_LABEL: usize = 10;

pub struct Mark {
    pub name: &'static str,
    radius: f64,
    fill: &'static str,
    stroke: &'static str,
}

pub const MARKS: [Mark; 4] = [
    Mark { name: "isolated", radius: 4.5, fill: "#c2185b", stroke: INK },
    Mark { name: "singular", radius: 4.0, fill: "#e66100", stroke: "white" },
    Mark { name: "meeting", radius: 3.5, fill: INK, stroke: "white" },
    Mark { name: "extreme", radius: 2.8, fill: "white", stroke: INK },
];

pub fn mark(vertex: &Vertex) -> &'static Mark {
    let kinds = [vertex.is_isolated(), vertex.is_singular, vertex.is_meeting()];
    &MARKS[kinds.iter().position(|&is| is).unwrap_or(kinds.len())]
}

impl Mark {
    pub fn svg(&self, [x, y]: [f64; 2], scale: f64) -> String {
        let Mark { name, radius, fill, stroke } = self;
        format!(
            "<circle class=\"{name}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{:.1}\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n",
            radius * scale
        )
    }
}

pub fn sides(window: &Window) -> [Rational; 2] {
    window.each_ref().map(|[lo, hi]| Rational::from(hi - lo))
}

/// The window with the same centre and these sides.
pub fn resized(window: &Window, sides: [Rational; 2]) -> Window {
    [0, 1].map(|v| [-1, 1].map(|sign| (sides[v].clone() * sign + &window[v][0] + &window[v][1]) / 2u32))
}

pub struct Panel {
    pub window: Window,
    pub lines: Vec<Polyline>,
    /// The pixels of each of their corners.
    pub pixels: Vec<Vec<[f64; 2]>>,
    /// The pixels in a unit of x and of y.
    pub scale: [Rational; 2],
    /// In pixels: the top left corner, and the width and the height.
    corner: [u32; 2],
    size: [u32; 2],
}

impl Panel {
    pub fn new(
        context: &Context,
        topology: &Topology,
        window: Window,
        corner: [u32; 2],
        size: [u32; 2],
    ) -> Result<Panel> {
        let scale = [0, 1].map(|v| size[v] / sides(&window)[v].clone());
        let tolerance = (scale[0].clone().max(scale[1].clone()) * SUBPIXELS).recip();
        let lines = topology.trace(context, &window, &tolerance)?;
        let mut panel = Panel { window, lines, pixels: Vec::new(), scale, corner, size };
        let pixel = |point| context.spend(2000).map(|()| panel.pixel(point));
        panel.pixels =
            panel.lines.iter().map(|line| line.points.iter().map(pixel).collect()).collect::<Result<_>>()?;
        Ok(panel)
    }

    pub fn pixel(&self, point: &[Rational; 2]) -> [f64; 2] {
        let [across, up] =
            [0, 1].map(|v| (Rational::from(&point[v] - &self.window[v][0]) * &self.scale[v]).to_f64());
        [f64::from(self.corner[0]) + across, f64::from(self.corner[1] + self.size[1]) - up]
    }

    pub fn svg(&self, topology: &Topology, has_axes: bool) -> String {
        let mut svg = if has_axes { self.axes() } else { String::new() };
        let ([x, y], [width, height], mut marks) = (self.corner, self.size, Vec::new());
        let _ = writeln!(
            svg,
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="none" stroke="{INK}"/>"#
        );
        for (line, pixels) in self.lines.iter().zip(&self.pixels) {
            match line.cell {
                Cell::Edge(e) => {
                    svg += &path(pixels, COLOURS[topology.edges()[e].curves()[0] % COLOURS.len()], 1.6)
                }
                Cell::Vertex(v) => marks.push((mark(&topology.vertices()[v]), pixels[0])),
                Cell::Face(_) => {}
            }
        }
        // Marks shrink as they crowd, and the larger lie on top.
        let scale = (10.0 / (marks.len() as f64).sqrt()).clamp(0.5, 1.0);
        marks.sort_by(|a, b| a.0.radius.total_cmp(&b.0.radius));
        marks.into_iter().fold(svg, |svg, (mark, at)| svg + &mark.svg(at, scale))
    }

    fn axes(&self) -> String {
        let (mut svg, [[left, right], [bottom, top]]) = (String::new(), &self.window);
        let across = ticks(&self.window[0]);
        let stride = across.iter().map(|tick| tick.1.len().div_ceil(LONGEST_LABEL)).fold(1, usize::max);
        for (k, (x, label)) in across.into_iter().enumerate() {
            let ends = [bottom, top].map(|y| self.pixel(&[x.clone(), y.clone()]));
            svg += &path(&ends, GRID, 1.0);
            svg.extend((k % stride == 0).then(|| text([ends[0][0], ends[0][1] + 18.0], "middle", &label)));
        }
        for (y, label) in ticks(&self.window[1]) {
            let ends = [left, right].map(|x| self.pixel(&[x.clone(), y.clone()]));
            let anchor = if label.chars().count() > LONGEST_LABEL {
                (4.0, "start")
            } else {
                (ends[0][0] - 8.0, "end")
            };
            svg += &(path(&ends, GRID, 1.0) + &text([anchor.0, ends[0][1] + 4.5], anchor.1, &label));
        }
        svg
    }
}

/// A line through the corners, without those that are less than a pixel from the one before.
fn path(pixels: &[[f64; 2]], colour: &str, width: f64) -> String {
    let (mut points, mut last) = (String::new(), [f64::INFINITY; 2]);
    for (k, &[x, y]) in pixels.iter().enumerate() {
        if (x - last[0]).hypot(y - last[1]) >= 1.0 || k + 1 == pixels.len() {
            let _ = write!(points, " {x:.1},{y:.1}");
            last = [x, y];
        }
    }
    format!(
        "<path d=\"M{points}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linejoin=\"round\"/>\n"
    )
}
