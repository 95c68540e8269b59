//! Constants to any precision, by interval arithmetic in fixed point.

use super::symbol::{Atom, Operation, Product, Sum};
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Error, Precision};
use crate::text::fault::{Fault, Result};
use crate::text::limits::{MAX_CONSTANT_BITS, fraction_cost};
use rug::ops::DivRounding;
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// A number times 2^bits is from the first to the second.
type Span = [Integer; 2];

/// Why an attempt at one precision failed.
enum Setback {
    NeedsMoreBits,
    Final(Fault),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Setback {
        Setback::Final(error.into())
    }
}

type Attempt<T = Span> = std::result::Result<T, Setback>;

/// Sets `values[k]` to an integer within 1 of 2^`bits` times the sum of `column[k] * product`. The
/// imaginary unit counts as 1.
pub fn approximate(
    context: &Context,
    values: &mut [Integer],
    columns: &[(Product, Vec<Integer>)],
    bits: u32,
) -> Result<()> {
    values.fill(Integer::new());
    // With this many bits to spare, the errors of all columns add up to half a unit, as does the rounding.
    let spare = columns.len().max(1).ilog2() + 2;
    let height = columns.iter().flat_map(|column| &column.1).map(Integer::significant_bits).max();
    let guard = height.unwrap_or(0) + spare;
    let (lows, extra) = with_more_bits(context, bits + guard, |encloser, extra| {
        let low = |(product, _): &(Product, _)| match encloser.product(product)? {
            [lo, hi] if Integer::from(&hi - &lo).significant_bits() <= extra => Ok(lo),
            _ => Err(Setback::NeedsMoreBits),
        };
        Ok((columns.iter().map(low).collect::<Attempt<Vec<_>>>()?, extra))
    })?;
    for (k, value) in values.iter_mut().enumerate() {
        for ((_, column), low) in columns.iter().zip(&lows) {
            context.spend(multiplication_cost(magnitude(&column[k]), magnitude(low)))?;
            *value += &column[k] * low;
        }
        *value >>= guard + extra - 1;
        *value += 1;
        *value >>= 1;
    }
    Ok(())
}

/// Whether a real sum is positive rather than negative.
pub fn is_positive(context: &Context, sum: &Sum) -> Result<bool> {
    with_more_bits(context, 0, |encloser, _| match encloser.sum(sum)? {
        [lo, hi] if lo > 0 || hi < 0 => Ok(lo > 0),
        _ => Err(Setback::NeedsMoreBits),
    })
}

/// Repeats an attempt with ever more bits beyond `bits`, and tells it how many.
fn with_more_bits<T>(
    context: &Context,
    bits: u32,
    attempt: impl Fn(&mut Encloser, u32) -> Attempt<T>,
) -> Result<T> {
    let mut extra = 64;
    while extra <= 2 * MAX_CONSTANT_BITS {
        match attempt(&mut Encloser { bits: bits + extra, context, known: BTreeMap::new() }, extra) {
            Err(Setback::NeedsMoreBits) => extra *= 2,
            Err(Setback::Final(fault)) => return Err(fault),
            Ok(answer) => return Ok(answer),
        }
    }
    Err(Fault::limit(format!(
        "a radicand or a divisor cannot be told from zero within the limit of {MAX_CONSTANT_BITS} bits"
    )))
}

struct Encloser<'a> {
    context: &'a Context<'a>,
    bits: u32,
    known: BTreeMap<Atom, Span>,
}

impl Encloser<'_> {
    fn one(&self) -> Span {
        [0, 1].map(|_| Integer::from(1) << self.bits)
    }

    fn sum(&mut self, sum: &Sum) -> Attempt {
        let mut total = Span::default();
        for (product, c) in sum {
            let mut ends = self.product(product)?.map(|end| end * c.numer());
            self.context.spend(4 * multiplication_cost(magnitude(&ends[1]), magnitude(c.denom())))?;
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

    /// The parts of an atom are enclosed before it, from a list, so that the stack stays shallow.
    fn atom(&mut self, atom: &Atom) -> Attempt {
        let mut pending = vec![atom];
        while let Some(&next) = pending.last() {
            let waiting = pending.len();
            if !self.known.contains_key(next) {
                pending.extend(next.parts().filter(|part| !self.known.contains_key(part)));
                if pending.len() > waiting {
                    continue;
                }
                // Each known atom holds two ends.
                self.context.reserve((self.known.len() as u64 + 1) * u64::from(self.bits) / 4)?;
                let span = self.evaluate(next)?;
                self.known.insert(next.clone(), span);
            }
            pending.pop();
        }
        Ok(self.known[atom].clone())
    }

    /// Encloses an atom whose parts are known.
    fn evaluate(&mut self, atom: &Atom) -> Attempt {
        let compound = match atom {
            Atom::Imaginary => return Ok(self.one()),
            Atom::Pi => return Ok(self.series(|j| [j, 2 * j + 1])?.map(|half| half << 1)),
            Atom::E => {
                return Ok(self.series(|j| [1, j + 1])?.map(|rest| rest + (Integer::from(1) << self.bits)));
            }
            Atom::Named(named) => {
                let (lo, hi) = named.value.place(self.context, Precision::Absolute(self.bits.into()))?.ends();
                return Ok(
                    [(lo << self.bits).floor(), (hi << self.bits).ceil()].map(|end| end.into_numer_denom().0)
                );
            }
            Atom::Compound(compound) => compound,
        };
        let first = self.sum(&compound.operands[0])?;
        match compound.operation {
            Operation::Root(1) => Ok(first),
            Operation::Root(index) => self.root(first, index),
            Operation::Exp => self.exp(first),
            Operation::Power => {
                let exponent = self.sum(&compound.operands[1])?;
                self.exp(self.times(&self.log(&first)?, &exponent)?)
            }
        }
    }

    /// 1 + r(1) + r(1) r(2) + ..., for fractions r(j) from 0 to 1/2. The terms after r(1) ... r(bits) add
    /// up to one unit at most, and rounding down loses less than another.
    fn series(&self, ratio: fn(u32) -> [u32; 2]) -> Attempt {
        // Each of three products has `bits` factors of at most 32 bits.
        self.context.reserve(3 * 4 * u64::from(self.bits))?;
        let [_, below, above] = split(self.context, ratio, 1, self.bits + 1)?;
        let lo = ((above + &below) << self.bits) / below;
        Ok([lo.clone(), lo + 2])
    }

    fn root(&self, radicand: Span, index: u32) -> Attempt {
        let shift = self.bits.checked_mul(index - 1).filter(|&shift| shift < 1 << 30);
        let shift = shift.ok_or_else(|| Error::Limit("a radical is past the limit of 2^30 bits".into()))?;
        self.context.reserve(u64::from(shift) / 2)?;
        self.context.spend(fraction_cost(shift.into()))?;
        let [lo, hi] = radicand.map(|end| (end.max(Integer::new()) << shift).root(index));
        Ok([lo, hi + 1])
    }

    /// exp(x) is exp(r) squared k times, for r = x / 2^k. Here k makes |r| at most 2^-h, where h >= 1.
    ///
    /// - Every operation on spans rounds outward, so the sum encloses Taylor's polynomial of degree n at r.
    /// - Its remainder is at most 2 |r|^(n + 1) <= 2^(1 - h (n + 1)), and h n > `bits` makes that less than a unit.
    fn exp(&self, [lo, hi]: Span) -> Attempt {
        let h = self.bits.isqrt().max(1);
        let k = (lo.significant_bits().max(hi.significant_bits()) + h).saturating_sub(self.bits);
        let r = [lo >> k, -(-hi >> k)];
        let (mut sum, mut term) = (self.one(), self.one());
        for j in 1..=self.bits / h + 1 {
            let [lo, hi] = self.times(&term, &r)?;
            term = [lo.div_floor(j), hi.div_ceil(j)];
            sum[0] += &term[0];
            sum[1] += &term[1];
        }
        let [lo, hi] = sum;
        (0..k).try_fold([lo - 1, hi + 1], |power, _| self.times(&power, &power))
    }

    /// For any y, log(x) = y + log(u) with u = x exp(-y), and 1 - 1/u <= log(u) <= u - 1. So y need only be
    /// a good guess: it starts from doubles, and each of Newton's steps doubles its correct bits.
    fn log(&self, x: &Span) -> Attempt {
        if x[0] <= 0 {
            return Err(Setback::NeedsMoreBits);
        }
        let (fraction, exponent) = x[0].to_f64_exp();
        let guess = fraction.ln() + (f64::from(exponent) - f64::from(self.bits)) * std::f64::consts::LN_2;
        let mut y = (Rational::from_f64(guess).unwrap_or_default() << self.bits).round().into_numer_denom().0;
        let [one, _] = self.one();
        for _ in 0..self.bits.ilog2() {
            let u = self.times(x, &self.exp([-y.clone(), -y.clone()])?)?;
            let (step, width) = (Integer::from(&u[0] - &one), Integer::from(&u[1] - &u[0]));
            if step.significant_bits() <= (self.bits / 2).max(width.significant_bits()) {
                let above = Integer::from(&u[1] - &one) + &y;
                let [_, reciprocal] = self.inverse(u)?;
                return Ok([y + one - reciprocal, above]);
            }
            y += step;
        }
        Err(Setback::NeedsMoreBits)
    }

    fn times(&self, a: &Span, b: &Span) -> Attempt {
        self.context.spend(4 * multiplication_cost(magnitude(&a[1]), magnitude(&b[1])))?;
        let mut ends = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| Integer::from(&a[i] * &b[j]));
        ends.sort();
        let [lo, _, _, hi] = ends;
        let span = [lo >> self.bits, -(-hi >> self.bits)];
        match span.each_ref().map(|end| end.significant_bits() > self.bits + MAX_CONSTANT_BITS) {
            [false, false] => Ok(span),
            [true, true] if (span[0] < 0) == (span[1] < 0) => Err(Setback::Final(Fault::limit(format!(
                "an irrational constant is past the limit of 2^{MAX_CONSTANT_BITS}"
            )))),
            _ => Err(Setback::NeedsMoreBits),
        }
    }

    fn inverse(&self, [lo, hi]: Span) -> Attempt {
        self.context.spend(fraction_cost(self.bits.into()))?;
        let square = || Integer::from(1) << (2 * self.bits);
        if lo > 0 || hi < 0 {
            Ok([square().div_floor(hi), square().div_ceil(lo)])
        } else {
            Err(Setback::NeedsMoreBits)
        }
    }
}

/// Binary splitting: with j from `from` up to `to`, p/q is the product of the r(j), and t/q is the sum of the
/// products that start at `from`. It gives p, q and t.
fn split(context: &Context, ratio: fn(u32) -> [u32; 2], from: u32, to: u32) -> Attempt<[Integer; 3]> {
    if to - from == 1 {
        let [p, q] = ratio(from);
        return Ok([p, q, p].map(Integer::from));
    }
    let [p, q, t] = split(context, ratio, from, from.midpoint(to))?;
    let [u, v, w] = split(context, ratio, from.midpoint(to), to)?;
    context.spend(4 * multiplication_cost(magnitude(&q), magnitude(&v)))?;
    Ok([u * &p, q * &v, t * v + p * w])
}
