//! The graph that a sweep builds, with its components and faces.

use super::cells::{Cell, Edge, End, Vertex};
use crate::control::{Context, Result};

#[derive(Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// The lowest cell left of all events, and then those of each event's fibre and of the strip to its right.
    pub lowest: Vec<Cell>,
    /// For each part, its cells left of all events, and then at each event that changes them.
    pub histories: Vec<Vec<Change>>,
    /// Whether each is bounded.
    pub components: Vec<bool>,
    pub faces: Vec<bool>,
}

pub struct Change {
    /// The index of the strip to the right of the event, which is that of the event plus 1.
    pub strip: usize,
    /// The cell of each point in the fibre.
    pub points: Vec<Cell>,
    /// The edge of each arc to the right.
    pub arcs: Vec<usize>,
}

/// Disjoint sets of indices.
#[derive(Default)]
pub struct Sets(Vec<usize>);

impl Sets {
    pub fn add(&mut self) -> usize {
        self.0.push(self.0.len());
        self.0.len() - 1
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    fn least(&mut self, mut k: usize) -> usize {
        while self.0[k] != k {
            self.0[k] = self.0[self.0[k]];
            k = self.0[k];
        }
        k
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.least(a), self.least(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// The number of the set of each index, and how many sets there are. They are numbered by their least members.
    fn numbered(mut self) -> (Vec<usize>, usize) {
        let mut count = 0;
        for k in 0..self.0.len() {
            let is_new = self.0[k] == k;
            self.0[k] = if is_new { count } else { self.0[self.0[k]] };
            count += usize::from(is_new);
        }
        (self.0, count)
    }
}

impl Graph {
    /// Until this is called, the indices of faces are those of their pieces, which `pieces` joins.
    pub fn finish(&mut self, context: &Context, pieces: Sets) -> Result<()> {
        let cells = self.vertices.len() + self.edges.len();
        context.spend(10 * (pieces.len() + cells))?;
        let (mut sets, first_edge) = (Sets((0..cells).collect()), self.vertices.len());
        for (v, vertex) in self.vertices.iter().enumerate() {
            vertex.edges.iter().for_each(|e| sets.join(v, first_edge + e));
        }
        let ((face, faces), (component, components)) = (pieces.numbered(), sets.numbered());
        (self.faces, self.components) = (vec![true; faces], vec![true; components]);
        self.faces[0] = false;
        for (edge, &component) in self.edges.iter_mut().zip(&component[first_edge..]) {
            (edge.component, edge.faces) = (component, edge.faces.map(|piece| face[piece]));
            if !matches!(edge.ends, [End::Vertex(_), End::Vertex(_)]) {
                self.components[component] = false;
                edge.faces.iter().for_each(|&face| self.faces[face] = false);
            }
        }
        self.vertices.iter_mut().zip(component).for_each(|(vertex, component)| vertex.component = component);
        for cell in self.vertices.iter_mut().map(|vertex| &mut vertex.above).chain(&mut self.lowest) {
            if let Cell::Face(piece) = cell {
                *piece = face[*piece];
            }
        }
        Ok(())
    }
}
