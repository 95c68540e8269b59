//! A topology as SVG: the curves with their special points, and magnified views of what is too small to see.

mod details;
mod panel;
mod ticks;
mod words;

use crate::arith::environment::call;
use crate::control::{Context, Options, Result};
use crate::plane::{Topology, Window};
use panel::{INK, MARKS, Panel, resized, sides};
use rug::Rational;
use std::fmt::Write;
use words::{escaped, text};

/// In pixels: the longer side of the main view, and the side of a detail.
const SIDE: u32 = 600;
const DETAIL: u32 = 168;
/// In pixels: the room to the left of the main view, above it, and below it.
const LEFT: u32 = 84;
const TOP: u32 = 46;
const BOTTOM: u32 = 72;
const GAP: u32 = 24;
const MOST_DETAILS: usize = 6;
const DETAIL_ROWS: usize = 3;
/// Both axes have one scale, unless a side of the window is more than this many times the other.
const MOST_ASPECT: u32 = 3;
const MOST_TITLE_CHARACTERS: usize = 78;

impl Topology {
    /// A picture of a window, or by default of all the vertices and bounded edges, as an SVG document.
    ///
    /// The vertices are marked by their kind. Vertices that fall on one pixel, as those of a tiny oval do, and edges
    /// that nearly touch are ringed, and shown again magnified. `names` are those of x and y.
    pub fn to_svg(
        &self,
        window: Option<&Window>,
        title: &str,
        names: [&str; 2],
        options: &Options,
    ) -> Result<String> {
        call(options, |context| {
            let window =
                window.map_or_else(|| self.overview(context).map(framed), |window| Ok(window.clone()))?;
            draw(context, self, window, title, names)
        })
    }
}

/// With a margin, and not much longer than wide, unless that would flatten the curve.
fn framed(window: Window) -> Window {
    let sides = sides(&window);
    let longer = sides[0].clone().max(sides[1].clone());
    let side =
        |own: &Rational| match Rational::from(own * 50u32) < longer && Rational::from(own << 7u32) > longer {
            true => own * Rational::from((13, 10)),
            false => own.clone().max(longer.clone() / 2u32) + longer.clone() * 3u32 / 10u32,
        };
    resized(&window, sides.each_ref().map(side))
}

fn draw(
    context: &Context,
    topology: &Topology,
    window: Window,
    title: &str,
    names: [&str; 2],
) -> Result<String> {
    crate::plane::check_window(&window)?;
    let [across, up] = sides(&window);
    let aspect = (across / up).to_f64();
    let aspect = if aspect.max(1.0 / aspect) > f64::from(MOST_ASPECT) { 1.5 } else { aspect };
    let size = [aspect, 1.0 / aspect].map(|ratio| (f64::from(SIDE) * ratio.min(1.0)) as u32);
    let main = Panel::new(context, topology, window, [LEFT, TOP], size)?;
    let (details, count) = details::find(context, topology, &main, MOST_DETAILS)?;
    let (mut body, step) = (main.svg(topology, true), DETAIL + GAP + 8);
    for (k, window) in details.iter().enumerate() {
        let corner =
            [LEFT + size[0] + GAP + (k / DETAIL_ROWS) as u32 * step, TOP + (k % DETAIL_ROWS) as u32 * step];
        let (letter, [x, y]) =
            (char::from(b'A' + k as u8), main.pixel(&window.each_ref().map(|[lo, _]| lo.clone())));
        let zoom =
            ticks::ratio(&(&sides(&main.window)[0] * Rational::from((DETAIL, size[0])) / &sides(window)[0]));
        body += &Panel::new(context, topology, window.clone(), corner, [DETAIL; 2])?.svg(topology, false);
        let _ = writeln!(body, r#"<circle cx="{x:.1}" cy="{y:.1}" r="11" fill="none" stroke="{INK}"/>"#);
        body += &text([x + 11.0, y - 10.0], "start", &letter.to_string());
        body += &text(
            [corner[0], corner[1] + DETAIL + 17].map(f64::from),
            "start",
            &format!("{letter}, magnified ×{zoom}"),
        );
    }
    let width = LEFT + GAP + size[0].max(SIDE * 4 / 5) + details.len().div_ceil(DETAIL_ROWS) as u32 * step;
    let height = TOP
        + BOTTOM
        + size[1].max(details.len().min(DETAIL_ROWS) as u32 * step - details.len().min(1) as u32 * GAP);
    body += &text([LEFT + size[0] / 2, TOP + size[1] + 37].map(f64::from), "middle", names[0]);
    body += &text([LEFT - 8, TOP - 6].map(f64::from), "end", names[1]);
    let (mut x, y) = (f64::from(LEFT), f64::from(height - 14));
    for mark in MARKS
        .iter()
        .filter(|mark| topology.vertices().iter().any(|vertex| panel::mark(vertex).name == mark.name))
    {
        body += &(mark.svg([x + 4.0, y - 4.5], 1.0) + &text([x + 14.0, y], "start", mark.name));
        x += 36.0 + 6.5 * mark.name.len() as f64;
    }
    if count > details.len() {
        body += &text([f64::from(width - GAP), y], "end", &format!("{} more details", count - details.len()));
    }
    let cut =
        title.char_indices().nth(MOST_TITLE_CHARACTERS * width as usize / (LEFT + SIDE + 2 * GAP) as usize);
    let title = escaped(&cut.map_or(title.into(), |(at, _)| format!("{}…", &title[..at])));
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"13\" fill=\"{INK}\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <text x=\"{LEFT}\" y=\"28\" font-size=\"15\">{title}</text>\n{body}</svg>\n"
    ))
}
