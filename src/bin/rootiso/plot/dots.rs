//! Gathers the roots that a picture cannot show apart.

use std::collections::HashMap;

pub struct Dot {
    pub at: (i32, i32),
    /// The distinct roots that fall on it.
    pub roots: usize,
    /// The sum of their multiplicities.
    pub multiplicity: usize,
}

/// Each root, given by its place and its multiplicity, joins the first dot within `reach` of it or makes its own.
pub fn gather(roots: impl Iterator<Item = ((i32, i32), usize)>, reach: i32) -> Vec<Dot> {
    // The dots in each square of side `reach`.
    let (mut dots, mut squares) = (Vec::<Dot>::new(), HashMap::<(i32, i32), Vec<usize>>::new());
    for ((x, y), multiplicity) in roots {
        let (column, row) = (x.div_euclid(reach), y.div_euclid(reach));
        let around =
            (column - 1..=column + 1).flat_map(|column| (row - 1..=row + 1).map(move |row| (column, row)));
        let is_near =
            |&index: &usize| (dots[index].at.0 - x).pow(2) + (dots[index].at.1 - y).pow(2) <= reach.pow(2);
        match around.filter_map(|square| squares.get(&square)).flatten().copied().filter(is_near).min() {
            Some(index) => {
                (dots[index].roots, dots[index].multiplicity) =
                    (dots[index].roots + 1, dots[index].multiplicity + multiplicity)
            }
            None => {
                squares.entry((column, row)).or_default().push(dots.len());
                dots.push(Dot { at: (x, y), roots: 1, multiplicity });
            }
        }
    }
    dots
}
