//! Constants to any precision, by interval arithmetic in fixed point.

use super::symbol::{Atom, Product, Sum};
use crate::input::fault::{Fault, Result};
use crate::input::limits::{Deadline, MAX_CONSTANT_BITS};
use rootiso::Integer;
use rug::ops::DivRounding;
use std::collections::BTreeMap;

/// A number times 2^bits is from the first to the second.
type Span = [Integer; 2];

/// It fails with no fault where more bits may help.
type Attempt = std::result::Result<Span, Option<Fault>>;

/// Sets `values[k]` to an integer within 1 of 2^`bits` times the sum of `column[k] * product`. The
/// imaginary unit counts as 1.
pub fn approximate(
    values: &mut [Integer],
    columns: &[(Product, Vec<Integer>)],
    bits: u32,
    deadline: Deadline,
) -> Result<()> {
    values.fill(Integer::new());
    // With this many bits to spare, the errors of all columns add up to half a unit, as does the rounding.
    let spare = columns.len().max(1).ilog2() + 2;
    let height = columns.iter().flat_map(|column| &column.1).map(Integer::significant_bits).max();
    let guard = height.unwrap_or(0) + spare;
    let (lows, extra) = with_more_bits(bits + guard, deadline, |encloser, extra| {
        let low = |(product, _): &(Product, _)| match encloser.product(product)? {
            [lo, hi] if Integer::from(&hi - &lo).significant_bits() <= extra => Ok(lo),
            _ => Err(None),
        };
        Ok((columns.iter().map(low).collect::<std::result::Result<Vec<_>, _>>()?, extra))
    })?;
    for (k, value) in values.iter_mut().enumerate() {
        deadline.check()?;
        columns.iter().zip(&lows).for_each(|((_, column), low)| *value += &column[k] * low);
        *value >>= guard + extra - 1;
        *value += 1;
        *value >>= 1;
    }
    Ok(())
}

/// Whether a real sum is positive rather than negative.
pub fn is_positive(sum: &Sum, deadline: Deadline) -> Result<bool> {
    with_more_bits(0, deadline, |encloser, _| match encloser.sum(sum)? {
        [lo, hi] if lo > 0 || hi < 0 => Ok(lo > 0),
        _ => Err(None),
    })
}

/// Repeats an attempt with ever more bits beyond `bits`, and tells it how many.
fn with_more_bits<T>(
    bits: u32,
    deadline: Deadline,
    attempt: impl Fn(&mut Encloser, u32) -> std::result::Result<T, Option<Fault>>,
) -> Result<T> {
    let mut extra = 64;
    while extra <= 2 * MAX_CONSTANT_BITS {
        match attempt(&mut Encloser { bits: bits + extra, deadline, known: BTreeMap::new() }, extra) {
            Err(None) => extra *= 2,
            Err(Some(fault)) => return Err(fault),
            Ok(answer) => return Ok(answer),
        }
    }
    Err(Fault::limit(format!(
        "a radicand or a divisor cannot be told from zero within the limit of {MAX_CONSTANT_BITS} bits"
    )))
}

struct Encloser {
    bits: u32,
    deadline: Deadline,
    known: BTreeMap<Atom, Span>,
}

impl Encloser {
    fn one(&self) -> Span {
        [0, 1].map(|_| Integer::from(1) << self.bits)
    }

    fn sum(&mut self, sum: &Sum) -> Attempt {
        let mut total = Span::default();
        for (product, c) in sum {
            let mut ends = self.product(product)?.map(|end| end * c.numer());
            ends.sort();
            let [lo, hi] = ends;
            total[0] += lo.div_floor(c.denom());
            total[1] += hi.div_ceil(c.denom());
        }
        Ok(total)
    }

    fn product(&mut self, product: &Product) -> Attempt {
        let mut total = self.one();
        for (atom, exponent) in product.powers() {
            let base = self.atom(atom)?;
            let base = if exponent < 0 { self.inverse(base)? } else { base };
            let mut power = base.clone();
            for bit in (0..exponent.abs().ilog2()).rev() {
                power = self.times(&power, &power)?;
                if exponent.abs() >> bit & 1 == 1 {
                    power = self.times(&power, &base)?;
                }
            }
            total = self.times(&total, &power)?;
        }
        Ok(total)
    }

    fn atom(&mut self, atom: &Atom) -> Attempt {
        if let Some(span) = self.known.get(atom) {
            return Ok(span.clone());
        }
        let span = match atom {
            Atom::Imaginary => self.one(),
            Atom::Pi => self.series(|j| [j, 2 * j + 1]).map(|half| half << 1),
            Atom::E => self.series(|j| [1, j + 1]).map(|rest| rest + (Integer::from(1) << self.bits)),
            Atom::Radical(radical) if radical.index == 1 => self.sum(&radical.radicand)?,
            Atom::Radical(radical) => {
                let shift = self.bits.checked_mul(radical.index - 1).filter(|&shift| shift < 1 << 30);
                let shift = shift.ok_or_else(|| Fault::limit("a radical is past the limit of 2^30 bits"))?;
                let ends = self.sum(&radical.radicand)?;
                let [lo, hi] = ends.map(|end| (end.max(Integer::new()) << shift).root(radical.index));
                [lo, hi + 1]
            }
        };
        self.known.insert(atom.clone(), span.clone());
        Ok(span)
    }

    /// 1 + r(1) + r(1) r(2) + ..., for fractions r(j) from 0 to 1/2. The terms after r(1) ... r(bits) add
    /// up to one unit at most, and rounding down loses less than another.
    fn series(&self, ratio: fn(u32) -> [u32; 2]) -> Span {
        let [_, below, above] = split(ratio, 1, self.bits + 1);
        let lo = ((above + &below) << self.bits) / below;
        [lo.clone(), lo + 2]
    }

    fn times(&self, a: &Span, b: &Span) -> Attempt {
        self.deadline.check()?;
        let mut ends = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| Integer::from(&a[i] * &b[j]));
        ends.sort();
        let [lo, _, _, hi] = ends;
        let span = [lo >> self.bits, -(-hi >> self.bits)];
        match span.each_ref().map(|end| end.significant_bits() > self.bits + MAX_CONSTANT_BITS) {
            [false, false] => Ok(span),
            [true, true] if (span[0] < 0) == (span[1] < 0) => Err(Some(Fault::limit(format!(
                "an irrational constant is past the limit of 2^{MAX_CONSTANT_BITS}"
            )))),
            _ => Err(None),
        }
    }

    fn inverse(&self, [lo, hi]: Span) -> Attempt {
        let square = || Integer::from(1) << (2 * self.bits);
        if lo > 0 || hi < 0 { Ok([square().div_floor(hi), square().div_ceil(lo)]) } else { Err(None) }
    }
}

/// Binary splitting: with j from `from` up to `to`, p/q is the product of the r(j), and t/q is the sum of the
/// products that start at `from`. It gives p, q and t.
fn split(ratio: fn(u32) -> [u32; 2], from: u32, to: u32) -> [Integer; 3] {
    if to - from == 1 {
        let [p, q] = ratio(from);
        return [p, q, p].map(Integer::from);
    }
    let ([p, q, t], [u, v, w]) = (split(ratio, from, from.midpoint(to)), split(ratio, from.midpoint(to), to));
    [u * &p, q * &v, t * v + p * w]
}
