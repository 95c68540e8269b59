//! The places of a picture where its pixels hide the topology.

use super::panel::{Panel, resized, sides};
use crate::control::{Context, Result};
use crate::plane::{Cell, Topology, Window, extent};
use rug::Rational;
use std::collections::BTreeMap;

/// In pixels: vertices and edges that are nearer than this look joined, and details that are nearer share a ring.
const NEAR: f64 = 2.5;
const RING: f64 = 11.0;
/// Two edges nearly touch if their gap is at least this many times wider on both sides.
const WIDENING: u32 = 4;
/// A detail is this many times as wide as what it shows.
const SURROUNDINGS: u32 = 4;
/// A gap is magnified at most so many times, each time in a window of so many pixels.
const MOST_ZOOMS: usize = 40;
const TRIAL_SIDE: u32 = 40;

enum Detail {
    Vertices(Vec<usize>),
    /// Two edges, and an x.
    Gap([usize; 2], Rational),
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The windows of up to `most` details, and how many there are.
pub fn find(
    context: &Context,
    topology: &Topology,
    panel: &Panel,
    most: usize,
) -> Result<(Vec<Window>, usize)> {
    let (mut places, mut windows) = (Vec::new(), Vec::new());
    for (at, detail) in crowds(context, panel)?.into_iter().chain(gaps(context, panel)?) {
        context.spend(5 * places.len())?;
        if places.iter().all(|&other| distance(at, other) >= RING) {
            places.push(at);
            if windows.len() < most {
                windows.extend(magnified(context, topology, panel, detail)?);
            }
        }
    }
    Ok((windows, places.len()))
}

/// A gap is known only near its narrowest place. So each window is searched again, until it shows the gap.
fn magnified(
    context: &Context,
    topology: &Topology,
    panel: &Panel,
    detail: Detail,
) -> Result<Option<Window>> {
    let (mut next, mut found) = (Some(detail), None);
    for _ in 0..MOST_ZOOMS {
        let (points, is_gap) = match next.take() {
            None => break,
            Some(Detail::Vertices(all)) => {
                (all.into_iter().map(|v| topology.coordinates(context, v)).collect::<Result<_>>()?, false)
            }
            Some(Detail::Gap(edges, x)) => (
                topology.points_above(context, &x.into(), |cell| edges.map(Cell::Edge).contains(&cell))?,
                true,
            ),
        };
        if points.len() < 2 {
            break;
        }
        let window = extent(context, &points)?;
        let [across, up] = sides(&window);
        let side = (across * &panel.scale[0]).max(up * &panel.scale[1]) * SURROUNDINGS;
        let window = found.insert(resized(&window, panel.scale.each_ref().map(|scale| side.clone() / scale)));
        if is_gap {
            let closer = Panel::new(context, topology, window.clone(), [0; 2], [TRIAL_SIDE; 2])?;
            next = gaps(context, &closer)?.pop().map(|(_, gap)| gap);
        }
    }
    Ok(found)
}

/// The sets of vertices that fall on one dot.
fn crowds(context: &Context, panel: &Panel) -> Result<Vec<([f64; 2], Detail)>> {
    // The vertices come from left to right.
    let mut crowds = Vec::<([f64; 2], Vec<usize>)>::new();
    for (line, pixels) in panel.lines.iter().zip(&panel.pixels) {
        let (Cell::Vertex(v), at) = (line.cell, pixels[0]) else { continue };
        context.spend(crowds.len())?;
        match crowds
            .iter_mut()
            .rev()
            .take_while(|crowd| at[0] - crowd.0[0] < NEAR)
            .find(|crowd| distance(crowd.0, at) < NEAR)
        {
            Some(crowd) => crowd.1.push(v),
            None => crowds.push((at, vec![v])),
        }
    }
    Ok(crowds
        .into_iter()
        .filter(|crowd| crowd.1.len() > 1)
        .map(|(at, all)| (at, Detail::Vertices(all)))
        .collect())
}

/// The places where two neighbouring edges come close and part again.
fn gaps(context: &Context, panel: &Panel) -> Result<Vec<([f64; 2], Detail)>> {
    let mut columns = BTreeMap::<_, Vec<_>>::new();
    for (line, pixels) in panel.lines.iter().zip(&panel.pixels) {
        let Cell::Edge(edge) = line.cell else { continue };
        for ([x, y], &at) in line.points.iter().zip(pixels).skip(1).take(pixels.len() - 2) {
            context.spend(1000)?;
            columns.entry(x).or_default().push((y, edge, at));
        }
    }
    let mut pairs = BTreeMap::<_, Vec<_>>::new();
    for (x, mut column) in columns {
        context.spend(1000 * column.len())?;
        column.sort_by(|a, b| a.0.cmp(b.0));
        for pair in column.windows(2) {
            pairs.entry([pair[0].1, pair[1].1]).or_default().push((
                Rational::from(pair[1].0 - pair[0].0),
                x,
                pair[0].2,
            ));
        }
    }
    let mut found = Vec::new();
    for (edges, gaps) in pairs {
        for k in 1..gaps.len() - 1 {
            context.spend(300)?;
            let (gap, x, at) = &gaps[k];
            let wide = gap.clone() * WIDENING;
            let widens = |k: Option<usize>| k.is_some_and(|k| gaps[k].0 > wide);
            let differs = |&k: &usize| gaps[k].0 < *gap || gaps[k].0 > wide;
            if Rational::from(gap * &panel.scale[1]) < NEAR
                && widens((0..k).rfind(differs))
                && widens((k + 1..gaps.len()).find(differs))
            {
                found.push((*at, Detail::Gap(edges, (*x).clone())));
            }
        }
    }
    Ok(found)
}
