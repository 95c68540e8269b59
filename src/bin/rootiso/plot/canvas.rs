//! Draws a figure as SVG.

use super::scale::Axis;
use plotters::prelude::*;
use std::collections::HashSet;
use std::error::Error;

/// Plotters rounds to whole units, so a pixel is made several units wide.
const PIXEL: u32 = 8;
const INK: RGBColor = RGBColor(0x24, 0x29, 0x2f);
const GRID: RGBColor = RGBColor(0xe4, 0xe7, 0xeb);
const CURVE: RGBColor = RGBColor(0x1f, 0x6f, 0xb4);
const ROOT: RGBColor = RGBColor(0xd5, 0x4a, 0x00);
/// In pixels: around the figure, and for the labels below and to the left.
const MARGIN: u32 = 18;
const LABELS: (u32, u32) = (46, 82);
const TITLE: u32 = 26;

pub type Point = (f64, f64);

pub struct Mark {
    pub at: Point,
    pub multiplicity: usize,
}

pub struct Figure {
    /// Of the area within the axes, in pixels.
    pub size: (u32, u32),
    pub x: Axis,
    pub y: Axis,
    pub x_name: String,
    pub y_name: String,
    pub curve: Vec<Point>,
    /// Lines to draw in place of the grid, if there are any.
    pub guides: Vec<Vec<Point>>,
    pub marks: Vec<Mark>,
}

impl Default for Figure {
    fn default() -> Figure {
        let axis = Axis { range: -1.0..1.0, ticks: Vec::new() };
        let (x_name, y_name, curve, guides, marks) = Default::default();
        Figure { size: (720, 380), x: axis.clone(), y: axis, x_name, y_name, curve, guides, marks }
    }
}

fn font(pixels: u32) -> TextStyle<'static> {
    ("sans-serif", pixels * PIXEL).into_font().color(&INK)
}

impl Figure {
    pub fn svg(&self, title: &str) -> Result<String, Box<dyn Error>> {
        let (width, height) =
            (self.size.0 + LABELS.1 + 2 * MARGIN, self.size.1 + LABELS.0 + TITLE + 2 * MARGIN);
        let mut svg = String::new();
        self.draw(
            title,
            &SVGBackend::with_string(&mut svg, (width * PIXEL, height * PIXEL)).into_drawing_area(),
        )?;
        let size = |scale| format!("width=\"{}\" height=\"{}\"", width * scale, height * scale);
        Ok(svg.replacen(&size(PIXEL), &size(1), 1))
    }

    fn draw(
        &self,
        title: &str,
        area: &DrawingArea<SVGBackend, plotters::coord::Shift>,
    ) -> Result<(), Box<dyn Error>> {
        area.fill(&WHITE)?;
        area.draw_text(title, &font(19), (((MARGIN + LABELS.1) * PIXEL) as i32, (MARGIN * PIXEL) as i32))?;
        let mut chart = ChartBuilder::on(area)
            .margin(MARGIN * PIXEL)
            .margin_top((MARGIN + TITLE) * PIXEL)
            .x_label_area_size(LABELS.0 * PIXEL)
            .y_label_area_size(LABELS.1 * PIXEL)
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        chart
            .configure_mesh()
            .bold_line_style(GRID.mix(if self.guides.is_empty() { 1.0 } else { 0.0 }).stroke_width(PIXEL))
            .axis_style(INK.stroke_width(PIXEL))
            .set_all_tick_mark_size(4 * PIXEL)
            .label_style(font(15))
            .x_desc(&self.x_name)
            .y_desc(&self.y_name)
            .draw()?;
        chart.draw_series(
            self.guides.iter().map(|guide| PathElement::new(guide.clone(), GRID.stroke_width(PIXEL))),
        )?;
        if self.y.range.contains(&0.0) {
            let zero = [(self.x.range.start, 0.0), (self.x.range.end, 0.0)];
            chart.draw_series([PathElement::new(zero, INK.mix(0.5).stroke_width(PIXEL))])?;
        }
        chart.draw_series(
            self.visible_curve()
                .into_iter()
                .map(|part| PathElement::new(part, CURVE.stroke_width(3 * PIXEL / 2))),
        )?;
        // Dots shrink as they crowd, and of those that fall in one pixel only the first is drawn.
        let radius = (30.0 / (self.marks.len() as f64).sqrt()).clamp(1.2, 4.0) * f64::from(PIXEL);
        let mut taken = HashSet::new();
        for Mark { at, multiplicity } in &self.marks {
            let (x, y) = chart.backend_coord(at);
            if taken.insert((x / PIXEL as i32, y / PIXEL as i32, *multiplicity)) {
                area.draw(&Circle::new((x, y), radius, ROOT.filled()))?;
                if *multiplicity > 1 {
                    let above = (x + 4 * PIXEL as i32, y - 17 * PIXEL as i32);
                    area.draw_text(&format!("×{multiplicity}"), &font(15).color(&ROOT), above)?;
                }
            }
        }
        Ok(area.present()?)
    }

    /// The parts of the curve between the bottom and the top of the figure.
    fn visible_curve(&self) -> Vec<Vec<Point>> {
        let (mut parts, mut is_inside) = (Vec::<Vec<Point>>::new(), false);
        for pair in self.curve.windows(2) {
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            let [from, to] = [y0, y1].map(|y| y.clamp(self.y.range.start, self.y.range.end));
            if from == to && from != y0 {
                is_inside = false;
                continue;
            }
            let crossing = |y: f64, otherwise: f64| {
                if y0 == y1 { otherwise } else { x0 + (x1 - x0) * (y - y0) / (y1 - y0) }
            };
            if !is_inside {
                parts.push(vec![(crossing(from, x0), from)]);
            }
            parts.last_mut().into_iter().for_each(|part| part.push((crossing(to, x1), to)));
            is_inside = to == y1;
        }
        parts
    }
}
