//! All the roots as decimals, each with enough digits to tell it from its neighbours.

use super::digits::bracket::Bracket;
use super::digits::decimal::{Decimal, Fives};
use super::digits::terms::Polynomial;
use super::refine::{mirrored, refine};
use super::root::{Place, Root};
use super::rounding::{self, precision_for};
use super::stored::Stored;
use crate::arith::decades::decade;
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Precision, Result};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::f64::consts::LOG10_2;

/// Two roots are refined until the gap between their intervals is within one part in this of their distance.
const GAP_PARTS: u32 = 64;
/// The roots that share a power of ten in one task, and about the products of its length that a root takes.
const TASK_LEN: usize = 16;
const ROOT_PRODUCTS: usize = 10;

/// Every root to at least `digits` digits. The roots already have the precision for that many.
pub fn decimals(
    context: &Context,
    factors: &[Stored],
    roots: &mut [Root],
    digits: usize,
) -> Result<Vec<String>> {
    let mut counts = vec![digits; roots.len()];
    for index in 1..roots.len() {
        let count = separating_digits(context, factors, &mut roots[index - 1..=index], digits)?;
        (counts[index - 1], counts[index]) = (counts[index - 1].max(count), count);
    }
    context.reserve(counts.iter().map(|&count| 2 * count as u64 + 64).sum())?;
    let (roots, last) = (&*roots, roots.len().saturating_sub(1));
    let copied = (0..mirrored(roots)).take_while(|&index| counts[index] == counts[last - index]).count();
    let each = ROOT_PRODUCTS * multiplication_cost(4 * digits as i64, 4 * digits as i64);
    let tasks = roots[copied..].chunks(TASK_LEN).zip(counts[copied..].chunks(TASK_LEN));
    // What an interval decides alone holds for its reflection too.
    let shared = context.map(tasks, each.saturating_mul(roots.len()), |context, (roots, counts)| {
        let mut fives = Fives::default();
        let round = |(root, &count): (&Root, &usize)| match root.span() {
            Ok(span) => Decimal::shared(context, &span, count, &mut fives),
            Err(_) => Ok(None),
        };
        roots.iter().zip(counts).map(round).collect::<Result<Vec<_>>>()
    })?;
    let shared: Vec<Option<Decimal>> = shared.into_iter().flatten().collect();
    let reflect = |decimal: &Decimal| Decimal { negative: true, ..decimal.clone() };
    let copies: Vec<_> = shared.iter().rev().take(copied).map(|twin| twin.as_ref().map(reflect)).collect();
    let mut fives = Fives::default();
    let write = |((root, count), decimal): ((&Root, usize), Option<Decimal>)| {
        let f = &factors[root.factor as usize];
        let decimal =
            decimal.map_or_else(|| rounding::decimal(context, f, root.clone(), count, &mut fives), Ok)?;
        context.spend(count + each / ROOT_PRODUCTS)?;
        Ok(match &root.place {
            Place::Exact(x) if is_multiple(x, decimal.exponent + 1 - count as i64) => {
                trimmed(&decimal.text())
            }
            _ => decimal.text(),
        })
    };
    roots.iter().zip(counts).zip(copies.into_iter().chain(shared)).map(write).collect()
}

/// The digits, at least `digits`, that tell two neighbours apart. Their last place is below the gap between the
/// two, so rounding moves them by less than the gap together, and they stay distinct.
fn separating_digits(
    context: &Context,
    factors: &[Stored],
    pair: &mut [Root],
    digits: usize,
) -> Result<usize> {
    if let [Some(a), Some(b)] = [0, 1].map(|index| Bracket::around(&pair[index])) {
        let (inner, outer) = if a.negative { (b, a) } else { (a, b) };
        // The gap is at least 2^-(shared + 2) of the outer root, and each of its two decades is off by under 1.
        let shared = Bracket { lo: inner.hi, hi: outer.lo, ..a }.known_bits();
        let is_wide = inner.hi < outer.lo && (shared + 3) as f64 * LOG10_2 + 3.0 <= digits as f64;
        if a.negative != b.negative || is_wide {
            return Ok(digits);
        }
    }
    let (Precision::Absolute(mut bits) | Precision::Relative(mut bits)) = precision_for(digits);
    loop {
        let [(a_lo, a_hi), (b_lo, b_hi)] = [0, 1].map(|index| pair[index].ends());
        if a_hi <= 0 && b_lo >= 0 {
            return Ok(digits);
        }
        let length = magnitude(a_hi.denom()).max(magnitude(b_lo.numer()));
        context.spend(ROOT_PRODUCTS * (100 + multiplication_cost(length, length)))?;
        let (gap, reach) = (Rational::from(&b_lo - &a_hi), Rational::from(&b_hi - &a_lo));
        if reach * GAP_PARTS <= gap.clone() * (GAP_PARTS + 1) {
            let (decade_of_gap, is_power) = decade(&gap);
            let place = decade_of_gap - i64::from(is_power);
            return Ok(digits.max((decade(&a_lo.abs().max(b_hi.abs())).0 - place + 1).max(1) as usize));
        }
        bits *= 2;
        for root in &mut *pair {
            refine(
                context,
                &factors[root.factor as usize] as &dyn Polynomial,
                root,
                Precision::Relative(bits),
            )?;
        }
    }
}

/// Whether `x` is a multiple of `10^exponent`.
fn is_multiple(x: &Rational, exponent: i64) -> bool {
    if exponent > 0 {
        return *x.denom() == 1 && x.numer().is_divisible(&Integer::from(10).pow(exponent as u32));
    }
    let (odd, twos) = x.denom().clone().remove_factor(&2.into());
    let (rest, fives) = odd.remove_factor(&5.into());
    rest == 1 && i64::from(twos.max(fives)) <= -exponent
}

/// The text without the zeros at the end of its fraction.
fn trimmed(text: &str) -> String {
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let short =
        if mantissa.contains('.') { mantissa.trim_end_matches('0').trim_end_matches('.') } else { mantissa };
    format!("{short}{exponent}")
}
