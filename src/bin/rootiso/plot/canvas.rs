//! Draws a figure as SVG.

use super::dots::{Dot, gather};
use super::scale::Axis;
use plotters::prelude::*;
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
/// The size of the title, and the part of that which its widest characters take across, in common fonts.
const TITLE_FONT: f64 = 19.0;
const CHARACTER_WIDTH: f64 = 0.54;
/// A root falls on a dot if it is within this part of the radius from its centre.
const COVERED: f64 = 0.75;
/// With more dots than this that hold several roots, their counts would hide the picture.
const MOST_COUNTS: usize = 12;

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
        let fitting = f64::from(self.size.0) / (CHARACTER_WIDTH * title.chars().count() as f64);
        area.draw_text(
            title,
            &font(fitting.min(TITLE_FONT) as u32),
            (((MARGIN + LABELS.1) * PIXEL) as i32, (MARGIN * PIXEL) as i32),
        )?;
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
        // Dots shrink as they crowd.
        let radius = (30.0 / (self.marks.len() as f64).sqrt()).clamp(1.2, 4.0) * f64::from(PIXEL);
        let marks = self.marks.iter().map(|mark| (chart.backend_coord(&mark.at), mark.multiplicity));
        self.draw_dots(area, &gather(marks, (COVERED * radius) as i32), radius)?;
        Ok(area.present()?)
    }

    /// A dot with several distinct roots gets a square around it, which a note in the corner explains.
    fn draw_dots(
        &self,
        area: &DrawingArea<SVGBackend, plotters::coord::Shift>,
        dots: &[Dot],
        radius: f64,
    ) -> Result<(), Box<dyn Error>> {
        let (pixel, crowded) = (PIXEL as i32, dots.iter().filter(|dot| dot.roots > 1).count());
        let square = |(x, y): (i32, i32), half: i32| {
            Rectangle::new([(x - half, y - half), (x + half, y + half)], INK.stroke_width(PIXEL * 3 / 4))
        };
        let [width, height] = <[u32; 2]>::from(area.dim_in_pixel()).map(|size| size as i32);
        let mut last_label = None::<(i32, i32)>;
        for &Dot { at: (x, y), roots, multiplicity } in dots {
            area.draw(&Circle::new((x, y), radius, ROOT.filled()))?;
            if roots > 1 {
                area.draw(&square((x, y), (1.5 * radius) as i32 + pixel))?;
            }
            let label = match (roots, multiplicity) {
                (1, 1) => continue,
                (1, _) => format!("×{multiplicity}"),
                _ if crowded > MOST_COUNTS => continue,
                _ if multiplicity > roots => format!("{roots} roots, ×{multiplicity} in all"),
                _ => format!("{roots} roots"),
            };
            // A label keeps within the picture, and goes below its dot if the one before is in its way.
            let across = 7 * pixel * label.chars().count() as i32;
            let (left, above) = ((x + 5 * pixel).min(width - across), y - 21 * pixel);
            let is_taken =
                last_label.is_some_and(|(end, top)| left < end && (top - above).abs() < 14 * pixel);
            let top = if is_taken { y + 9 * pixel } else { above };
            last_label = if is_taken { last_label } else { Some((left + across, top)) };
            area.draw_text(&label, &font(15).color(&ROOT), (left, top))?;
        }
        if crowded > 0 {
            let (x, y) = ((MARGIN * PIXEL) as i32, height - 12 * pixel);
            area.draw(&square((x, y), 4 * pixel))?;
            area.draw_text("several roots on one dot", &font(13), (x + 9 * pixel, y - 4 * pixel))?;
        }
        Ok(())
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
