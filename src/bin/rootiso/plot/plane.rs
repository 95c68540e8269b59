//! Complex roots in the plane, with one scale for both axes.

use super::canvas::{Figure, Mark, Point};
use super::scale::Scale;
use super::wide::{Wide, sorted_logs};
use super::window::{Window, spread_scale};
use crate::disks::Complex;
use rootiso::Rational;
use std::f64::consts::TAU;

/// In pixels.
const SIDE: u32 = 560;
const MARGIN: f64 = 1.1;

pub fn figure(roots: &[Complex], variable: &str) -> Figure {
    let parts: Vec<[Wide; 2]> =
        roots.iter().map(|root| [Wide::of(&root.disk.re), Wide::of(&root.disk.im)]).collect();
    let logs = sorted_logs(parts.iter().map(|&z| polar(z).0));
    let (figure, points) = match spread_scale(&logs) {
        Some(scale) => radial(&parts, scale, variable),
        None => linear(roots, variable),
    };
    let marks =
        points.into_iter().zip(roots).map(|(at, root)| Mark { at, multiplicity: root.disk.multiplicity });
    Figure { size: (SIDE, SIDE), marks: marks.collect(), ..figure }
}

/// The modulus and the argument.
fn polar(z: [Wide; 2]) -> (Wide, f64) {
    let log = z[0].log.max(z[1].log);
    if log == f64::NEG_INFINITY {
        return (Wide::ZERO, 0.0);
    }
    let [re, im] = z.map(|part| part.sign * 10f64.powf(part.log - log));
    (Wide::new(re.hypot(im), log), im.atan2(re))
}

/// The least square around the roots.
fn linear(roots: &[Complex], variable: &str) -> (Figure, Vec<Point>) {
    let extent = |part: fn(&Complex) -> &Rational| {
        let [lo, hi] = [roots.iter().map(part).min(), roots.iter().map(part).max()]
            .map(|end| end.cloned().unwrap_or_default());
        (Rational::from(&lo + &hi) / 2, (hi - lo) / 2)
    };
    let [(re, across), (im, up)]: [(Rational, Rational); 2] =
        [extent(|root| &root.disk.re), extent(|root| &root.disk.im)];
    let sizes = [across.max(up), re.clone().abs().max(im.clone().abs()), 1.into()];
    let reach = sizes.into_iter().find(|size| *size != 0).unwrap_or_default();
    let [(x, x_axis), (y, y_axis)] = [re, im].map(|middle| {
        let window = Window::new(&(middle.clone() - &reach), &(middle.clone() + &reach), &[]);
        let (middle, reach) = (window.position(&middle), MARGIN * window.scale.position(Wide::of(&reach)));
        let axis = window.scale.axis(middle - reach..middle + reach);
        (window, axis)
    });
    let points = roots.iter().map(|root| (x.position(&root.disk.re), y.position(&root.disk.im))).collect();
    let (x_name, y_name) = (x.name(&format!("Re {variable}")), y.name(&format!("Im {variable}")));
    (Figure { x: x_axis, y: y_axis, x_name, y_name, ..Figure::default() }, points)
}

/// Each root keeps its direction, at a distance that is the logarithm of its modulus.
fn radial(parts: &[[Wide; 2]], scale: Scale, variable: &str) -> (Figure, Vec<Point>) {
    let point = |radius: f64, angle: f64| (radius * angle.cos(), radius * angle.sin());
    let points: Vec<Point> =
        parts.iter().map(|&z| polar(z)).map(|(r, angle)| point(scale.position(r), angle)).collect();
    let reach = MARGIN * points.iter().map(|(x, y)| x.hypot(*y)).fold(0.0, f64::max);
    let axis = scale.axis(-reach..reach);
    let ring = |radius: f64| (0..=180).map(|k| point(radius, TAU * f64::from(k) / 180.0)).collect();
    let mut guides: Vec<Vec<Point>> =
        axis.ticks.iter().filter(|tick| tick.0 > 0.0).map(|tick| ring(tick.0)).collect();
    guides.push(vec![(0.0, -reach), (0.0, reach)]);
    let x_name = format!("real axis; the rings are a logarithmic scale of |{variable}|");
    (
        Figure {
            x: axis.clone(),
            y: axis,
            x_name,
            y_name: "imaginary axis".into(),
            guides,
            ..Figure::default()
        },
        points,
    )
}
