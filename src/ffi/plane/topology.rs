//! The graph of an arrangement.

use crate::ffi::mpoly::{mpolys, rootiso_mpoly};
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{create, element, free, put, required};
use crate::ffi::status::{guard, rootiso_status};
use crate::{Cell, End, Topology};
use std::ffi::c_int;

/// The vertices, edges and faces into which real curves divide the plane. Variable 0 is x and variable 1 is y. The
/// vertices are in lexicographic order. An edge is vertical, or the graph of a function of x. A *cell* is given by its
/// dimension, which is 0 for a vertex, 1 for an edge and 2 for a face, and by its index. The arrays that calls point to
/// belong to the topology.
pub struct rootiso_topology(pub(super) Topology);

/// The kind of a vertex is a sum of these four. This one is a singular point of one of the curves, such as a node, a
/// cusp or an isolated point. Repeated factors count once.
pub const ROOTISO_VERTEX_SINGULAR: u32 = 1;
/// One of the curves is smooth at the vertex, and turns back in x.
pub const ROOTISO_VERTEX_EXTREME: u32 = 2;
/// No edge ends at the vertex.
pub const ROOTISO_VERTEX_ISOLATED: u32 = 4;
/// The vertex lies on more than one of the curves.
pub const ROOTISO_VERTEX_MEETING: u32 = 8;

pub(super) unsafe fn put_cell(dimension: *mut c_int, index: *mut usize, cell: Cell) {
    let found = match cell {
        Cell::Vertex(index) => (0, index),
        Cell::Edge(index) => (1, index),
        Cell::Face(index) => (2, index),
    };
    unsafe { (put(dimension, found.0), put(index, found.1)) };
}

unsafe fn put_indices(start: *mut *const usize, len: *mut usize, indices: &[usize]) {
    unsafe { (put(start, indices.as_ptr()), put(len, indices.len())) };
}

/// A graph that is isotopic to the union of `count` curves. Each is a polynomial in two variables that is not zero. They
/// may have repeated and shared factors. Release `*out` with `rootiso_topology_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_new(
    out: *mut *mut rootiso_topology,
    curves: *const *const rootiso_mpoly,
    count: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            Topology::new(&mpolys(curves, count, "curves")?, or_default(options)).map(rootiso_topology)
        })
    }
}

/// The number of vertices, or 0 if `topology` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_vertices_len(topology: *const rootiso_topology) -> usize {
    unsafe { topology.as_ref() }.map_or(0, |topology| topology.0.vertices().len())
}

/// The number of edges, or 0 if `topology` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_edges_len(topology: *const rootiso_topology) -> usize {
    unsafe { topology.as_ref() }.map_or(0, |topology| topology.0.edges().len())
}

/// The number of faces, or 0 if `topology` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_faces_len(topology: *const rootiso_topology) -> usize {
    unsafe { topology.as_ref() }.map_or(0, |topology| topology.0.faces().len())
}

/// The number of connected components of the curves, or 0 if `topology` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_components_len(topology: *const rootiso_topology) -> usize {
    unsafe { topology.as_ref() }.map_or(0, |topology| topology.0.components().len())
}

/// The kind of vertex `i`, and its component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_vertex(
    topology: *const rootiso_topology,
    i: usize,
    kind: *mut u32,
    component: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let vertex = required(topology, "topology")?.0.vertex(i)?;
        let kinds = [
            (vertex.is_singular, ROOTISO_VERTEX_SINGULAR),
            (vertex.is_extreme, ROOTISO_VERTEX_EXTREME),
            (vertex.is_isolated(), ROOTISO_VERTEX_ISOLATED),
            (vertex.is_meeting(), ROOTISO_VERTEX_MEETING),
        ];
        put(kind, kinds.into_iter().map(|(is, flag)| u32::from(is) * flag).sum());
        put(component, vertex.component);
        Ok(())
    })
}

/// The edges that end at vertex `i`, counterclockwise, starting straight down.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_vertex_edges(
    topology: *const rootiso_topology,
    i: usize,
    edges: *mut *const usize,
    len: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        required(topology, "topology")?.0.vertex(i).map(|vertex| put_indices(edges, len, vertex.edges()))
    })
}

/// The positions of the curves through vertex `i`, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_vertex_curves(
    topology: *const rootiso_topology,
    i: usize,
    curves: *mut *const usize,
    len: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        required(topology, "topology")?.0.vertex(i).map(|vertex| put_indices(curves, len, vertex.curves()))
    })
}

/// The vertices at the left and the right end of edge `i`, or at the lower and the upper if it is vertical. An end at
/// infinity is no vertex: its index is `SIZE_MAX`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_edge(
    topology: *const rootiso_topology,
    i: usize,
    from: *mut usize,
    to: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        for (out, end) in [from, to].into_iter().zip(required(topology, "topology")?.0.edge(i)?.ends) {
            put(out, if let End::Vertex(index) = end { index } else { usize::MAX });
        }
        Ok(())
    })
}

/// Whether edge `i` is vertical, its component, and the faces to its left and right, looking from its first end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_edge_place(
    topology: *const rootiso_topology,
    i: usize,
    is_vertical: *mut c_int,
    component: *mut usize,
    left: *mut usize,
    right: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let edge = required(topology, "topology")?.0.edge(i)?;
        put(is_vertical, edge.is_vertical().into());
        put(component, edge.component);
        put(left, edge.faces[0]);
        put(right, edge.faces[1]);
        Ok(())
    })
}

/// The positions of the curves that carry edge `i`, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_edge_curves(
    topology: *const rootiso_topology,
    i: usize,
    curves: *mut *const usize,
    len: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        required(topology, "topology")?.0.edge(i).map(|edge| put_indices(curves, len, edge.curves()))
    })
}

/// Sets `*is_bounded` to 1 if component `i` is bounded, and otherwise to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_component_is_bounded(
    topology: *const rootiso_topology,
    i: usize,
    is_bounded: *mut c_int,
) -> rootiso_status {
    guard(|| unsafe {
        element(required(topology, "topology")?.0.components(), i, "components")
            .map(|&is| put(is_bounded, is.into()))
    })
}

/// Sets `*is_bounded` to 1 if face `i` is bounded, and otherwise to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_face_is_bounded(
    topology: *const rootiso_topology,
    i: usize,
    is_bounded: *mut c_int,
) -> rootiso_status {
    guard(|| unsafe {
        element(required(topology, "topology")?.0.faces(), i, "faces").map(|&is| put(is_bounded, is.into()))
    })
}

/// Releases the topology.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_free(topology: *mut rootiso_topology) {
    unsafe { free(topology) }
}
