//! The exact numbers of an arrangement: coordinates, limits, fibres, and the cell of a point.

use super::topology::{put_cell, rootiso_topology};
use crate::ffi::algebraic::rootiso_algebraic;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{create, element, free, put, required, required_mut};
use crate::ffi::status::{guard, rootiso_status};
use crate::{Fibre, Limit};
use std::ffi::c_int;

/// What a vertical line passes through, from below: its *points*, which are vertices and crossings of edges, and the
/// open intervals around them.
pub struct rootiso_column(Fibre);

/// The exact x or y of a vertex. Release `*out` with `rootiso_algebraic_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_coordinate(
    out: *mut *mut rootiso_algebraic,
    topology: *const rootiso_topology,
    vertex: usize,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            element(
                &required(topology, "topology")?.0.point(vertex, or_default(options))?,
                variable,
                "variables",
            )
            .cloned()
            .map(rootiso_algebraic)
        })
    }
}

/// What x or y tends to at end 0 or 1 of an edge. If that is a number, `*infinity` is 0, and `*out` must be released
/// with `rootiso_algebraic_free`. Otherwise `*infinity` is -1 or 1, and `*out` is NULL. At an end at infinity, a number is
/// an asymptote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_limit(
    out: *mut *mut rootiso_algebraic,
    infinity: *mut c_int,
    topology: *const rootiso_topology,
    edge: usize,
    end: usize,
    variable: usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        put(out, std::ptr::null_mut());
        let out = required_mut(out, "out")?;
        match element(
            &required(topology, "topology")?.0.limits(edge, end, or_default(options))?,
            variable,
            "variables",
        )? {
            Limit::MinusInfinity => put(infinity, -1),
            Limit::PlusInfinity => put(infinity, 1),
            Limit::Finite(x) => {
                put(infinity, 0);
                *out = Box::into_raw(Box::new(rootiso_algebraic(x.clone())));
            }
        }
        Ok(())
    })
}

/// The cell in which a point lies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_locate(
    topology: *const rootiso_topology,
    x: *const rootiso_algebraic,
    y: *const rootiso_algebraic,
    dimension: *mut c_int,
    index: *mut usize,
    options: *const rootiso_options,
) -> rootiso_status {
    guard(|| unsafe {
        let (x, y) = (&required(x, "x")?.0, &required(y, "y")?.0);
        required(topology, "topology")?
            .0
            .locate(x, y, or_default(options))
            .map(|cell| put_cell(dimension, index, cell))
    })
}

/// The fibre above `x`. Release `*out` with `rootiso_column_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_fibre(
    out: *mut *mut rootiso_column,
    topology: *const rootiso_topology,
    x: *const rootiso_algebraic,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            required(topology, "topology")?
                .0
                .fibre(&required(x, "x")?.0, or_default(options))
                .map(rootiso_column)
        })
    }
}

/// The number of points, or 0 if `column` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_column_len(column: *const rootiso_column) -> usize {
    unsafe { column.as_ref() }.map_or(0, |column| column.0.points.len())
}

/// The y of point `i`. Release `*out` with `rootiso_algebraic_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_column_get(
    out: *mut *mut rootiso_algebraic,
    column: *const rootiso_column,
    i: usize,
) -> rootiso_status {
    unsafe {
        create(out, || {
            element(&required(column, "column")?.0.points, i, "points").cloned().map(rootiso_algebraic)
        })
    }
}

/// Cell `k` along the line. Cell `2i + 1` is that of point `i`. Those of even `k`, up to twice the number of points, are
/// faces, or edges if the line belongs to a curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_column_get_cell(
    column: *const rootiso_column,
    k: usize,
    dimension: *mut c_int,
    index: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        element(&required(column, "column")?.0.cells, k, "cells")
            .map(|&cell| put_cell(dimension, index, cell))
    })
}

/// Releases the fibre.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_column_free(column: *mut rootiso_column) {
    unsafe { free(column) }
}
