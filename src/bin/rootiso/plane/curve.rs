//! `rootiso curve`: the topology of one curve or of several.

use super::numbers;
use super::shared::{Equations, Shared, counted};
use crate::failure::Result;
use crate::job::Job;
use crate::terminal::Terminal;
use crate::{table, values};
use rootiso::{Algebraic, Cell, End, Limit, Polyline, Rational, Topology, Vertex};
use serde_json::{Value, json};

#[derive(clap::Args)]
pub struct Curve {
    /// Add polylines within --box to the JSON, at most this far from the curves
    #[arg(long, value_name = "DISTANCE", value_parser = values::rational, requires_all = ["json", "ranges"], help_heading = "Output")]
    tolerance: Option<Rational>,
    /// Print only the numbers of components, vertices, edges and faces
    #[arg(long, conflicts_with_all = ["tolerance", "digits"], help_heading = "Output")]
    count: bool,
    #[command(flatten)]
    pub shared: Shared,
}

/// A topology, with what is shown of it.
struct Shown<'a> {
    topology: &'a Topology,
    job: &'a Job<'a>,
    digits: usize,
    points: Vec<[Algebraic; 2]>,
    decimals: Vec<Vec<String>>,
}

impl Curve {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        let (shared, job) = (&self.shared, &Job::new(&self.shared.resources, terminal));
        let watch = terminal.watch(job.deadline);
        let Equations { polys, names } = shared.read(job)?.in_plane(job)?;
        let window = shared.window(&names)?;
        let topology = &Topology::new(&polys, &job.options("analysing")?)?;
        let counts = [
            ("component", "components", topology.components().len()),
            ("vertex", "vertices", topology.vertices().len()),
            ("edge", "edges", topology.edges().len()),
            ("face", "faces", topology.faces().len()),
        ];
        let headline = counts.map(|(one, many, count)| counted(count, one, many)).join(", ");
        shared.draw(topology, &names, &headline, job)?;
        let mut document = json!({ "variables": names, "counts": Value::from_iter(counts.map(|(_, many, count)| (many, count))) });
        let mut text = headline;
        if !self.count {
            let points = (0..topology.vertices().len())
                .map(|v| Ok(topology.point(v, &job.step_options()?)?))
                .collect::<Result<Vec<_>>>()?;
            let decimals = numbers::decimals(&points, shared.digits, job)?;
            let shown = Shown { topology, job, digits: shared.digits as usize, points, decimals };
            match shared.json {
                true => shown.add_to(&mut document)?,
                false => text += &shown.tables(&names, polys.len() > 1)?,
            }
        }
        if let Some((window, tolerance)) = window.zip(self.tolerance.as_ref()) {
            document["polylines"] = topology
                .polylines(&window, tolerance, &job.options("tracing")?)?
                .iter()
                .map(polyline)
                .collect();
        }
        drop(watch);
        terminal.print(&if shared.json { document.to_string() } else { text })
    }
}

fn kinds(vertex: &Vertex) -> Vec<&'static str> {
    let kinds = [
        ("singular", vertex.is_singular),
        ("extreme", vertex.is_extreme),
        ("isolated", vertex.is_isolated()),
        ("meeting", vertex.is_meeting()),
    ];
    kinds.into_iter().filter(|kind| kind.1).map(|kind| kind.0).collect()
}

fn polyline(line: &Polyline) -> Value {
    let points: Value =
        line.points.iter().map(|point| json!(point.each_ref().map(Rational::to_string))).collect();
    match line.cell {
        Cell::Vertex(index) => json!({ "vertex": index, "points": points }),
        Cell::Edge(index) | Cell::Face(index) => json!({ "edge": index, "points": points }),
    }
}

/// Indices as a table shows them, counted from 1.
fn listed(indices: &[usize]) -> String {
    Vec::from_iter(indices.iter().map(|index| (index + 1).to_string())).join(" ")
}

impl Shown<'_> {
    /// The limits of x and y at an end of an edge.
    fn limits(&self, edge: usize, end: usize) -> Result<Vec<String>> {
        let shown = |limit| match limit {
            Limit::MinusInfinity => Ok("-inf".into()),
            Limit::PlusInfinity => Ok("inf".into()),
            Limit::Finite(x) => numbers::decimal(&x, self.digits, self.job),
        };
        self.topology.limits(edge, end, &self.job.step_options()?)?.into_iter().map(shown).collect()
    }

    fn tables(&self, names: &[String], has_curves: bool) -> Result<String> {
        let row = |cells: &[&str]| {
            Vec::from_iter(
                cells[..cells.len() - usize::from(!has_curves)].iter().map(|cell| cell.to_string()),
            )
        };
        let mut vertices = vec![row(&["vertex", &names[0], &names[1], "kind", "edges", "curves"])];
        for (k, (vertex, at)) in self.topology.vertices().iter().zip(&self.decimals).enumerate() {
            vertices.push(row(&[
                &listed(&[k]),
                &at[0],
                &at[1],
                &kinds(vertex).join(", "),
                &listed(vertex.edges()),
                &listed(vertex.curves()),
            ]));
        }
        let mut edges = vec![row(&["edge", "from", "to", "curves"])];
        for (k, edge) in self.topology.edges().iter().enumerate() {
            let [from, to] = [0, 1].map(|end| match edge.ends[end] {
                End::Vertex(v) => Ok(listed(&[v])),
                _ => self.limits(k, end).map(|limits| format!("({})", limits.join(", "))),
            });
            edges.push(row(&[&listed(&[k]), &from?, &to?, &listed(edge.curves())]));
        }
        Ok([vertices, edges]
            .iter()
            .filter(|rows| rows.len() > 1)
            .fold(String::new(), |text, rows| text + "\n\n" + &table::align(rows)))
    }

    fn add_to(&self, document: &mut Value) -> Result<()> {
        let vertex = |(k, vertex): (usize, &Vertex)| {
            let point = self.points[k]
                .iter()
                .zip(&self.decimals[k])
                .map(|(x, shown)| numbers::to_json(x, shown, self.job));
            let point = point.collect::<Result<Value>>()?;
            Ok(
                json!({ "point": point, "kind": kinds(vertex), "edges": vertex.edges(), "curves": vertex.curves(), "component": vertex.component }),
            )
        };
        document["vertices"] =
            self.topology.vertices().iter().enumerate().map(vertex).collect::<Result<_>>()?;
        let edge = |(k, edge): (usize, &rootiso::Edge)| {
            let [from, to] = [0, 1].map(|end| match edge.ends[end] {
                End::Vertex(v) => Ok(json!({ "vertex": v })),
                _ => self.limits(k, end).map(|limits| json!({ "limit": limits })),
            });
            Ok(
                json!({ "from": from?, "to": to?, "vertical": edge.is_vertical(), "curves": edge.curves(), "faces": edge.faces, "component": edge.component }),
            )
        };
        document["edges"] = self.topology.edges().iter().enumerate().map(edge).collect::<Result<_>>()?;
        for (name, all) in [("components", self.topology.components()), ("faces", self.topology.faces())] {
            document[name] = all.iter().map(|is_bounded| json!({ "bounded": is_bounded })).collect();
        }
        Ok(())
    }
}
