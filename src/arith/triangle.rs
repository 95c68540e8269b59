//! Pascal's triangle: the loop inside de Casteljau's halving, the change to the Bernstein basis and the
//! Taylor shift. [`sweep`] takes any length and any kind of cell. [`unrolled`] keeps a short triangle of
//! doubles in registers.

use super::Pair;
use std::ops::Add;

/// The first cells of the rows of the triangle under `cells`, and the last cells from the bottom row up.
/// Row r is multiplied by `weight^r`, which is a power of two. A cell of row r has met r roundings.
#[inline(always)]
pub fn unrolled<const N: usize>(mut cells: [Pair; N], weight: f64) -> ([Pair; N], [Pair; N]) {
    let (mut first, mut scale) = (cells, 1.0);
    for (row, start) in first.iter_mut().enumerate().skip(1) {
        // With constant bounds, the compiler unrolls both loops.
        for i in 0..N - 1 {
            if i < N - row {
                cells[i] = cells[i] + cells[i + 1];
            }
        }
        *start = cells[0];
    }
    for row in 1..N {
        scale *= weight;
        (first[row], cells[N - 1 - row]) = (first[row].times(scale), cells[N - 1 - row].times(scale));
    }
    (first, cells)
}

/// Row 0 is the `len >= 1` cells that `load` gives, and each further row holds the sums of neighbours in
/// the row before it. Gives row `R` to `store`, and returns the first and the last cells of the rows
/// below `R` (those of them that exist).
///
/// The latest cell of each row stays in a register, so one load and one store serve `R` additions.
/// Cell `i` is stored after cell `i + R` is loaded, so both may use one buffer.
#[inline(always)]
pub fn sweep<V: Copy + Add<Output = V>, const R: usize>(
    len: usize,
    load: impl Fn(usize) -> V,
    mut store: impl FnMut(usize, V),
) -> ([V; R], [V; R]) {
    let (mut first, mut last) = ([load(0); R], [load(0); R]);
    for i in 0..R.min(len) {
        first[i] = descend(&mut last[..i], load(i));
        last[i] = first[i];
    }
    let mut latest = last;
    // Two cells at a time halve the moves between registers.
    let mut i = R;
    while i + 1 < len {
        let (mut one, mut two) = (load(i), load(i + 1));
        for previous in &mut latest {
            (*previous, one, two) = (two, *previous + one, one + two);
        }
        store(i - R, one);
        store(i + 1 - R, two);
        i += 2;
    }
    if i < len {
        store(i - R, descend(&mut latest, load(i)));
    }
    (first, latest)
}

/// Appends `cell` to row 0 and the sums that follow to the next rows. Returns the last sum.
#[inline(always)]
fn descend<V: Copy + Add<Output = V>>(latest: &mut [V], mut cell: V) -> V {
    for previous in latest {
        (*previous, cell) = (cell, *previous + cell);
    }
    cell
}
