//! The order of monomials, and a sort that can be stopped.

use crate::control::{Context, Result};
use std::cmp::Ordering;

/// The items that are sorted without a look at the clock, which takes about a millisecond.
const RUN: usize = 1 << 14;

/// The lexicographic order of exponents, with the last variable as the most significant.
#[inline]
pub fn compare(a: &[u32], b: &[u32]) -> Ordering {
    a.iter().zip(b).rev().find(|(x, y)| x != y).map_or(Ordering::Equal, |(x, y)| x.cmp(y))
}

/// Sorts short runs, and merges them in pairs.
pub fn sort<T: Copy>(context: &Context, items: &mut [T], order: impl Fn(&T, &T) -> Ordering) -> Result<()> {
    for run in items.chunks_mut(RUN) {
        context.spend(40 * run.len())?;
        run.sort_unstable_by(&order);
    }
    let (mut width, mut left) = (RUN, Vec::new());
    while width < items.len() {
        context.reserve(size_of_val(items) as u64)?;
        for pair in items.chunks_mut(2 * width).filter(|pair| pair.len() > width) {
            left.clear();
            for run in pair[..width].chunks(RUN) {
                context.spend(4 * RUN)?;
                left.extend_from_slice(run);
            }
            let (mut i, mut j) = (0, width);
            while i < width {
                context.spend(10)?;
                let takes_right = j < pair.len() && order(&pair[j], &left[i]).is_lt();
                pair[i + j - width] = if takes_right { pair[j] } else { left[i] };
                (i, j) = (i + usize::from(!takes_right), j + usize::from(takes_right));
            }
        }
        width *= 2;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::*;

    #[test]
    fn merged_runs_are_sorted() {
        let mut random = Random(20);
        for len in [0, 5, RUN, RUN + 1, 5 * RUN + 7] {
            let mut items: Vec<_> = (0..len).map(|_| random.below(50_000)).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            Context::testing(|context| sort(context, &mut items, usize::cmp));
            assert_eq!(items, expected);
        }
    }
}
