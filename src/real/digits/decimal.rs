//! The decimal digits that all the points of a narrow interval share, and how they are written.

use crate::arith::{Dyadic, Estimate, Round, Slope, magnitude, multiplication_cost, shift};
use crate::control::{Context, Result};
use crate::real::root::Span;
use rug::Integer;
use rug::ops::{DivRounding, Pow};
use std::f64::consts::LOG10_2;

/// Writing a number in decimal costs about this many products of its length.
const CONVERSION_PRODUCTS: usize = 6;

/// The number `±d.ddd 10^exponent`. Zero is the one digit 0.
#[derive(Clone)]
pub struct Decimal {
    pub negative: bool,
    pub digits: String,
    pub exponent: i64,
}

impl Decimal {
    /// The number `digits 10^exponent`.
    pub fn new(context: &Context, digits: Integer, exponent: i64) -> Result<Decimal> {
        let bits = magnitude(&digits);
        context.spend(CONVERSION_PRODUCTS * multiplication_cost(bits, bits))?;
        let (negative, digits) = (digits < 0, digits.abs().to_string());
        Ok(Decimal { negative, exponent: exponent + digits.len() as i64 - 1, digits })
    }

    /// The size of every number in the span, rounded to `count` digits, if they all have the same. The span
    /// does not reach 0, and its ends are left out.
    pub fn shared(
        context: &Context,
        span: &Span,
        count: usize,
        fives: &mut Fives,
    ) -> Result<Option<Decimal>> {
        let negative = span.hi.is_negative();
        let (inner, width) = ((if negative { &span.hi } else { &span.lo }).abs(), span.width());
        let estimate = Estimate::of_dyadic(&inner);
        let log = estimate.exponent as f64 + Slope::log2(estimate.value);
        // This is the exponent of the first digit, but for a number that is very near to a power of ten.
        let mut first = (log * LOG10_2).floor() as i64;
        for _ in 0..2 {
            let scale = count as i64 - 1 - first;
            let [least, most] = halves(context, [&inner, &width], scale, fives.get(context, scale)?)?;
            let rounded = Integer::from(&least + 1u32) >> 1u32;
            if rounded != (most + 1u32) >> 1u32 {
                return Ok(None);
            }
            let (is_rounded_up, mut decimal) = (least.is_odd(), Decimal::new(context, rounded, -scale)?);
            let is_power_of_ten = decimal.digits.trim_end_matches('0') == "1";
            // A number that is rounded up to the least with `count` digits has fewer itself. One that is
            // rounded to the least with more gives the same power of ten, whichever side of it it is on.
            let len = decimal.digits.len() - usize::from(is_power_of_ten && is_rounded_up);
            if decimal.digits != "0"
                && (len == count || (is_power_of_ten && decimal.digits.len() == count + 1))
            {
                decimal.digits.truncate(count);
                return Ok(Some(Decimal { negative, ..decimal }));
            }
            first += if len > count { 1 } else { -1 };
        }
        Ok(None)
    }

    /// Positional notation if the exponent is from -5 to one below the digits, and otherwise like `1.25e-30`.
    pub fn text(&self) -> String {
        let (sign, digits, exponent) = (if self.negative { "-" } else { "" }, &self.digits, self.exponent);
        let with_point = |at: usize| match digits.split_at(at) {
            (whole, "") => format!("{sign}{whole}"),
            (whole, fraction) => format!("{sign}{whole}.{fraction}"),
        };
        match exponent {
            -5..0 => format!("{sign}0.{}{digits}", "0".repeat((-1 - exponent) as usize)),
            0.. if exponent < digits.len() as i64 => with_point(exponent as usize + 1),
            _ => format!("{}e{exponent:+}", with_point(1)),
        }
    }
}

/// The last power of 5 that was needed. Neighbouring roots need the same.
#[derive(Default)]
pub struct Fives(Option<(u32, Integer)>);

impl Fives {
    /// `5^|exponent|`.
    fn get(&mut self, context: &Context, exponent: i64) -> Result<&Integer> {
        let exponent = exponent.unsigned_abs() as u32;
        self.0.take_if(|(known, _)| *known != exponent);
        if self.0.is_none() {
            context.make_room(2 * u64::from(exponent))?;
            context.spend(2 * multiplication_cost(exponent.into(), exponent.into()))?;
        }
        Ok(&self.0.get_or_insert_with(|| (exponent, Integer::from(5).pow(exponent))).1)
    }
}

/// The least and the greatest floor of `2 x 10^scale`, for x strictly between `start` and `start + width`.
fn halves(
    context: &Context,
    [start, width]: [&Dyadic; 2],
    scale: i64,
    five: &Integer,
) -> Result<[Integer; 2]> {
    let grid = start.common_grid(width);
    context.spend(3 * multiplication_cost(start.magnitude() - grid, magnitude(five)))?;
    let [mut lo, mut hi] = [start, width].map(|x| {
        let mut units = if scale >= 0 { Integer::from(x.mantissa() * five) } else { x.mantissa().clone() };
        shift(&mut units, x.exponent() - grid);
        units
    });
    hi += &lo;
    let by = grid + scale + 1;
    // The greatest floor below a whole number of units is that of one unit less.
    Ok([(&mut lo, Round::Down), (&mut hi, Round::Up)].map(|(end, round)| {
        shift(end, by.max(0));
        *end -= u32::from(round == Round::Up);
        shift(end, by.min(0));
        if scale < 0 { std::mem::take(end).div_floor(five) } else { std::mem::take(end) }
    }))
}
