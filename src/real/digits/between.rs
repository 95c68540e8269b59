//! The simplest rational in an interval.

use crate::arith::{euclid, magnitude};
use crate::control::{Context, Result};
use rug::ops::DivRounding;
use rug::{Integer, Rational};

/// The nanoseconds of one term of the continued fraction, and the bits of the ends that add one more.
const STEP_COST: usize = 300;
const BITS_IN_A_NANOSECOND: usize = 8;

/// The rational with the least denominator strictly between `lo` and `hi`, and of those the nearest to
/// 0. It shares the continued fraction of the ends as far as they agree, and ends it with the least
/// integer that falls between theirs.
pub fn simplest_between(context: &Context, lo: Rational, hi: Rational) -> Result<Rational> {
    if lo < 0 {
        return if hi > 0 { Ok(Rational::new()) } else { Ok(-simplest_between(context, -hi, -lo)?) };
    }
    // The ends are a/b and c/d, where d = 0 stands for infinity.
    let ((mut a, mut b), (mut c, mut d)) = (lo.into_numer_denom(), hi.into_numer_denom());
    let (mut last, mut before) = ([1, 0].map(Integer::from), [0, 1].map(Integer::from));
    loop {
        context.spend(STEP_COST + magnitude(&b) as usize / BITS_IN_A_NANOSECOND)?;
        let mut term = a.clone().div_floor(&b);
        let ends = Integer::from(&term + 1u32) * &d < c;
        term += u32::from(ends);
        before.iter_mut().zip(&last).for_each(|(next, last)| *next += &term * last);
        std::mem::swap(&mut last, &mut before);
        if ends {
            let [numerator, denominator] = last;
            return euclid::fraction(context, numerator, denominator);
        }
        (a, b, c, d) = (d.clone(), c - &term * &d, b.clone(), a - term * b);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_search_by_denominator() {
        let ends: Vec<Rational> =
            (1..8).flat_map(|q| (-9..10).map(move |p| Rational::from((p, q)))).collect();
        for (lo, hi) in
            ends.iter().flat_map(|lo| ends.iter().map(move |hi| (lo, hi))).filter(|(lo, hi)| lo < hi)
        {
            let mut all =
                (1..).flat_map(|q| (0..10 * q).flat_map(move |p| [(p, q), (-p, q)].map(Rational::from)));
            let found = Context::testing(|context| simplest_between(context, lo.clone(), hi.clone()));
            assert_eq!(Some(found), all.find(|x| lo < x && x < hi));
        }
    }
}
