//! The 0-test and the 1-test (Sagraloff and Mehlhorn, section 2.4), on Bernstein coefficients.

use crate::arith::ball::SLACK;
use crate::arith::{Ball, Sign};
use crate::evaluate::bounds;

/// Bounds on what a function has beyond the polynomial that models it on [0, 1].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tail {
    pub value: f64,
    /// The bound on the derivative. It is zero only where there is no tail.
    pub slope: f64,
}

impl Tail {
    /// The tail on a part of [0, 1] that has at most this width, which must be 2^-50 or more.
    #[inline]
    pub fn narrowed(self, width: f64) -> Tail {
        match self.slope {
            0.0 => self,
            slope => Tail { slope: (slope * width * SLACK).max(crate::arith::ball::FLOOR), ..self },
        }
    }
}

/// What the coefficients prove about the open interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Empty,
    /// Exactly one root, a simple one, and the function has this sign below it.
    One(Sign),
    /// Neither test passed. The coefficients change sign at most `variations` times, and if `exact`,
    /// just so often, which bounds the number of roots.
    Open {
        variations: usize,
        exact: bool,
    },
}

/// Runs both tests. Either passes only where the signs at both ends are known.
#[inline]
pub fn examine(coefficients: &[Ball], tail: Tail) -> Verdict {
    let (variations, all_known) = variations(coefficients, tail.value);
    let open = Verdict::Open { variations, exact: all_known && tail.slope == 0.0 };
    let ends = [coefficients[0], coefficients[coefficients.len() - 1]].map(|b| b.sign_beyond(tail.value));
    let [Some(first), Some(_)] = ends else { return open };
    if zero_test(variations) {
        Verdict::Empty
    } else if one_test(coefficients, tail, variations) {
        Verdict::One(first)
    } else {
        open
    }
}

/// The function lies within the tail of a convex combination of the coefficients, so it keeps any
/// sign that they all have.
#[inline]
fn zero_test(variations: usize) -> bool {
    variations == 0
}

/// Without a tail, Descartes' rule of signs. With one, that rule says nothing, and the function must
/// be monotone: its derivative is within the tail's slope of a convex combination of the
/// `n (b[i+1] - b[i])`. One variation makes the ends differ in sign.
#[inline]
fn one_test(coefficients: &[Ball], tail: Tail, variations: usize) -> bool {
    if variations != 1 || tail.slope == 0.0 {
        return variations == 1;
    }
    let direction = if coefficients[0].mid < 0.0 { 1.0 } else { -1.0 };
    let margin = tail.slope / (coefficients.len() - 1) as f64;
    coefficients
        .windows(2)
        .all(|b| direction * (b[1].mid - b[0].mid) > (b[0].rad + b[1].rad + margin) * SLACK)
}

/// The most sign changes that numbers within `extra` of the balls can have, and whether every sign is known.
#[inline]
fn variations(coefficients: &[Ball], extra: f64) -> (usize, bool) {
    let (mut changes, mut all_known, mut previous) = (0, true, coefficients[0].mid.to_bits());
    for b in coefficients {
        changes += ((b.mid.to_bits() ^ previous) >> 63) as usize;
        all_known &= b.mid.abs() > (b.rad + extra) * SLACK;
        previous = b.mid.to_bits();
    }
    if all_known { (changes, true) } else { (most_variations(coefficients, extra), false) }
}

/// Between known signs that are `gap` places apart there can be `gap` changes if the parity fits,
/// and otherwise one less.
fn most_variations(coefficients: &[Ball], extra: f64) -> usize {
    let (mut changes, mut last) = (0, (0, None));
    for (i, b) in coefficients.iter().enumerate() {
        if let Some(sign) = b.sign_beyond(extra) {
            let gap = i - last.0;
            changes += gap - usize::from(last.1.is_some_and(|before| (before != sign) != (gap % 2 == 1)));
            last = (i, Some(sign));
        }
    }
    changes + coefficients.len() - 1 - last.0
}

/// A `g >= 1` such that `[0, 2^-g]` holds no root, where the verdict is [`Verdict::One`]. Moving each
/// lower end inwards by this much keeps neighbouring intervals apart.
///
/// Moving each coefficient towards the opposite sign by its radius and by the tail accounts for both.
#[inline]
pub fn clear_bits(coefficients: &[Ball], tail: Tail) -> i64 {
    let first = coefficients[0];
    let direction = if first.mid < 0.0 { 1.0 } else { -1.0 };
    let excesses = coefficients[1..].iter().map(|b| (b.rad + tail.value) * SLACK + direction * b.mid);
    bounds::clear_bits((first.mid.abs() - (first.rad + tail.value) * SLACK) / SLACK, excesses)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unknown_signs_count_for_the_most_that_they_allow() {
        for len in 1..8 {
            for pattern in 0..3usize.pow(len) {
                let mids: Vec<f64> = (0..len).map(|i| (pattern / 3usize.pow(i) % 3) as f64 - 1.0).collect();
                let balls: Vec<Ball> = mids.iter().map(|&mid| Ball { mid, rad: 0.5 }).collect();
                let changes = |choice: usize| {
                    let negative =
                        |i: usize| if mids[i] == 0.0 { choice >> i & 1 == 1 } else { mids[i] < 0.0 };
                    (1..mids.len()).filter(|&i| negative(i) != negative(i - 1)).count()
                };
                assert_eq!(Some(variations(&balls, 0.0).0), (0..1 << len).map(changes).max(), "{mids:?}");
            }
        }
    }

    #[test]
    fn a_steep_tail_fails_the_one_test() {
        let line = [-1.0, 1.0].map(|mid| Ball { mid, rad: 0.0 });
        assert_eq!(examine(&line, Tail { value: 0.1, slope: 1.9 }), Verdict::One(Sign::Negative));
        assert!(matches!(
            examine(&line, Tail { value: 0.1, slope: 2.0 }),
            Verdict::Open { exact: false, .. }
        ));
    }

    /// The first coefficient barely shows its sign, down to the subnormal numbers, and all others oppose it.
    #[test]
    fn the_clear_part_holds_no_root() {
        use crate::arith::bernstein::tests::exact_split;
        let exact = |x: f64| rug::Rational::from_f64(x).unwrap();
        for (first, doubt) in
            [(1.0, 0.0), (1.0, 0.499_999_999_999_999), (3e-300, 1e-300), (5e-324, 0.0), (2e-323, 5e-324)]
        {
            for (len, rest) in
                [2, 3, 9].into_iter().flat_map(|len| [1.999, 1e-310, 1e270].map(|rest| (len, rest)))
            {
                let mut balls = vec![Ball { mid: -rest, rad: doubt }; len];
                balls[0].mid = first;
                let bits = clear_bits(&balls, Tail { value: doubt, slope: doubt });
                let lowest: Vec<_> = balls.iter().map(|b| exact(b.mid) - exact(doubt) * 2u32).collect();
                let (part, _) = exact_split(&lowest, &(rug::Rational::from(1) >> bits as u32));
                assert!(part.iter().all(|b| *b > 0), "{first} {doubt} {len} {rest}");
            }
        }
    }
}
