//! Which disks meet, in nearly linear time (Moroz, section 5.3).

use super::enclosure::Enclosure;
use crate::arith::{Dyadic, Estimate, NO_MAGNITUDE, Point};
use crate::control::{Context, Result};

/// Nanoseconds to find the shadow of a short disk on one axis, and to test two such disks exactly.
const SHADOW_COST: usize = 400;
const TEST_COST: usize = 1000;

/// A key that never descends as `x` ascends: its sign, its exponent and its leading 53 bits.
pub fn key(x: &Dyadic) -> i128 {
    let Estimate { value, exponent, .. } = Estimate::of_dyadic(x);
    let size = i128::from(exponent - NO_MAGNITUDE) << 64 | i128::from(value.abs().to_bits());
    if value < 0.0 { -size } else { size }
}

/// Every pair of indices whose disks meet, the lower first. Only disks whose shadows on both axes are
/// linked get the exact test.
pub fn overlaps(context: &Context, disks: &[&Enclosure]) -> Result<Vec<(usize, usize)>> {
    context.reserve(48 * disks.len() as u64)?;
    let mut pairs = Vec::new();
    for column in chains(context, disks, 0..disks.len(), |centre| &centre.re)? {
        for cell in chains(context, disks, column.into_iter(), |centre| &centre.im)? {
            for (&i, &j) in cell.iter().enumerate().flat_map(|(k, i)| cell[..k].iter().map(move |j| (i, j))) {
                context.spend(TEST_COST)?;
                if disks[i].meets(disks[j]) {
                    pairs.push((i.min(j), i.max(j)));
                }
            }
        }
    }
    Ok(pairs)
}

/// The groups of two or more disks whose shadows on one axis may be linked.
fn chains(
    context: &Context,
    disks: &[&Enclosure],
    indices: impl Iterator<Item = usize>,
    part: impl Fn(&Point) -> &Dyadic,
) -> Result<Vec<Vec<usize>>> {
    let shadow = |i: usize| {
        let (middle, radius) = (part(&disks[i].centre), disks[i].radius());
        context.spend(SHADOW_COST).map(|()| (key(&(middle - &radius)), key(&(middle + &radius)), i))
    };
    let mut shadows = indices.map(shadow).collect::<Result<Vec<_>>>()?;
    shadows.sort_unstable();
    let (mut groups, mut start, mut reach) = (Vec::new(), 0, i128::MIN);
    for end in 1..=shadows.len() {
        reach = reach.max(shadows[end - 1].1);
        if shadows.get(end).is_none_or(|next| next.0 > reach) {
            if end - start > 1 {
                groups.push(shadows[start..end].iter().map(|shadow| shadow.2).collect());
            }
            start = end;
        }
    }
    Ok(groups)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use rug::Integer;

    #[test]
    fn finds_what_comparing_all_pairs_does() {
        let mut random = Random::new(6);
        for round in 0..60 {
            // Far from the origin, the keys cannot tell the disks apart.
            let (scale, offset) =
                ([0, -5000, 5000][round % 3], Integer::from(round % 2) << (round as u32 + 20));
            let mut draw = |_| {
                let [re, im] = [0, 1].map(|_| Dyadic::new(random.integer(8) + &offset, scale));
                Enclosure {
                    centre: Point { re, im },
                    log_radius: scale + random.below(round as u64 % 7) as i64,
                }
            };
            let disks: Vec<Enclosure> = (0..80).map(&mut draw).chain([Enclosure::ORIGIN]).collect();
            let mut found = Context::testing(|context| overlaps(context, &disks.iter().collect::<Vec<_>>()));
            found.sort();
            let all = (0..disks.len()).flat_map(|i| (i + 1..disks.len()).map(move |j| (i, j)));
            assert_eq!(found, all.filter(|&(i, j)| disks[i].meets(&disks[j])).collect::<Vec<_>>());
        }
    }
}
