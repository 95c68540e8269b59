//! Polylines and pictures of an arrangement.

use super::topology::{put_cell, rootiso_topology};
use crate::ffi::mpoly::utf8;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{
    array, create, element, free, mpq_ptr, mpq_srcptr, put, put_rational, rational_under, required,
};
use crate::ffi::status::{guard, rootiso_status};
use crate::{Algebraic, Options, Polyline, Result, Window};
use std::ffi::{CString, c_char, c_int};

/// The vertices within a box, and polylines for the pieces of edges within it.
pub struct rootiso_polylines(Vec<Polyline>);

/// An SVG document.
pub struct rootiso_svg(CString);

unsafe fn window_of(ends: *const mpq_srcptr, options: &Options) -> Result<Window> {
    let ends = unsafe { array(ends, 4, "window") }?;
    let [a, b, c, d] =
        [0, 1, 2, 3].map(|k| rational_under(unsafe { required(ends[k], "window[k]") }?, "window", options));
    Ok([[a?, b?], [c?, d?]])
}

/// Polylines within `window`, which has four entries: the least and the greatest x, and the same for y. Each point of a
/// polyline is within `tolerance` of its piece of an edge, and each point of the piece is within that of the polyline.
/// Polylines meet only in shared vertices, and keep the order of the edges. Release `*out` with `rootiso_polylines_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_get_polylines(
    out: *mut *mut rootiso_polylines,
    topology: *const rootiso_topology,
    window: *const mpq_srcptr,
    tolerance: mpq_srcptr,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let options = or_default(options);
            let tolerance = rational_under(required(tolerance, "tolerance")?, "tolerance", options)?;
            required(topology, "topology")?
                .0
                .polylines(&window_of(window, options)?, &tolerance, options)
                .map(rootiso_polylines)
        })
    }
}

/// The number of polylines, or 0 if `polylines` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_polylines_len(polylines: *const rootiso_polylines) -> usize {
    unsafe { polylines.as_ref() }.map_or(0, |polylines| polylines.0.len())
}

/// The cell of polyline `i`, and the number of its corners. A vertex has one, which its edges repeat exactly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_polylines_get(
    polylines: *const rootiso_polylines,
    i: usize,
    dimension: *mut c_int,
    index: *mut usize,
    len: *mut usize,
) -> rootiso_status {
    guard(|| unsafe {
        let line = element(&required(polylines, "polylines")?.0, i, "polylines")?;
        put_cell(dimension, index, line.cell);
        put(len, line.points.len());
        Ok(())
    })
}

/// Corner `k` of polyline `i`, exactly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_polylines_get_corner(
    polylines: *const rootiso_polylines,
    i: usize,
    k: usize,
    x: mpq_ptr,
    y: mpq_ptr,
) -> rootiso_status {
    guard(|| unsafe {
        let corner =
            element(&element(&required(polylines, "polylines")?.0, i, "polylines")?.points, k, "corners")?;
        put_rational(x, &corner[0]);
        put_rational(y, &corner[1]);
        Ok(())
    })
}

/// Writes the nearest doubles of x and y for each corner of polyline `i`. Rounding may close a gap that is narrower than
/// the spacing of doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_polylines_get_doubles(
    polylines: *const rootiso_polylines,
    i: usize,
    xy: *mut f64,
) -> rootiso_status {
    guard(|| unsafe {
        for (k, value) in element(&required(polylines, "polylines")?.0, i, "polylines")?
            .points
            .iter()
            .flatten()
            .enumerate()
            .filter(|_| !xy.is_null())
        {
            put(xy.add(k), Algebraic::from(value.clone()).to_f64(&Options::new())?);
        }
        Ok(())
    })
}

/// Releases the polylines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_polylines_free(polylines: *mut rootiso_polylines) {
    unsafe { free(polylines) }
}

/// A picture of `window`, which is as for polylines, or NULL to show all the vertices and bounded edges. The vertices are
/// marked by their kind, and details that are too small to see are shown again magnified. `title`, `x_name` and `y_name`
/// are UTF-8 text. Release `*out` with `rootiso_svg_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_topology_draw(
    out: *mut *mut rootiso_svg,
    topology: *const rootiso_topology,
    window: *const mpq_srcptr,
    title: *const c_char,
    x_name: *const c_char,
    y_name: *const c_char,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let options = or_default(options);
            let window = (!window.is_null()).then(|| window_of(window, options)).transpose()?;
            let (title, names) = (utf8(title, "title")?, [utf8(x_name, "x_name")?, utf8(y_name, "y_name")?]);
            let svg = required(topology, "topology")?.0.to_svg(window.as_ref(), title, names, options)?;
            Ok(rootiso_svg(CString::new(svg).unwrap_or_default()))
        })
    }
}

/// The text of the document, which belongs to `svg`, or NULL if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_svg_text(svg: *const rootiso_svg) -> *const c_char {
    unsafe { svg.as_ref() }.map_or(std::ptr::null(), |svg| svg.0.as_ptr())
}

/// Releases the document.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_svg_free(svg: *mut rootiso_svg) {
    unsafe { free(svg) }
}
