//! The roots of unity whose order is a power of two: from exponents to elements, and back.

use super::recurrence::values_at;
use super::{Field, Residue};
use crate::control::{Context, Result};

/// The powers of an element w of order 2^`bits`.
pub struct Unity {
    field: Field,
    bits: u32,
    /// Table i has w^(k 256^i).
    tables: Vec<Vec<Residue>>,
}

impl Unity {
    /// `bits` is from 1 to 32.
    pub fn new(field: Field, bits: u32) -> Unity {
        let table = |done: u32| {
            field.powers(field.root_of_unity(bits - done)).take(1 << (bits - done).min(8)).collect()
        };
        Unity { field, bits, tables: (0..bits).step_by(8).map(table).collect() }
    }

    /// `exponent` modulo the order.
    #[inline]
    pub fn reduce(&self, exponent: u32) -> u32 {
        exponent & (u32::MAX >> (32 - self.bits))
    }

    /// w to a power.
    #[inline]
    pub fn power(&self, exponent: u32) -> Residue {
        let digits = self.reduce(exponent).to_le_bytes();
        let factors = self.tables.iter().zip(digits).map(|(table, digit)| table[usize::from(digit)]);
        factors.reduce(|x, y| self.field.mul(x, y)).unwrap_or(self.field.one())
    }

    /// The exponent of `x`, if it is a power of w. From the highest square of `x` down, each tells one more bit.
    pub fn logarithm(&self, x: Residue) -> Option<u32> {
        let mut squares = [x; 32];
        (1..self.bits as usize).for_each(|k| squares[k] = self.field.mul(squares[k - 1], squares[k - 1]));
        let extend = |exponent: u32, level: u32| {
            exponent
                | u32::from(self.power(exponent << level) != squares[level as usize])
                    << (self.bits - 1 - level)
        };
        Some((0..self.bits).rev().fold(0, extend)).filter(|&exponent| self.power(exponent) == x)
    }

    /// The exponents of the roots of the monic `f`, if they are all distinct powers of w.
    ///
    /// Graeffe's step squares the roots, so `bits` steps take them all to 1. On the way back, each root has two
    /// square roots, which differ in one more bit of the exponent. An evaluation tells which of them are roots.
    pub fn logarithms(&self, context: &Context, f: &[Residue]) -> Result<Option<Vec<u32>>> {
        let (field, len) = (self.field, f.len());
        context.reserve(8 * (len as u64) * u64::from(self.bits + 8))?;
        let mut levels = f.to_vec();
        for level in 1..self.bits as usize {
            self.graeffe(context, &mut levels, (level - 1) * len)?;
        }
        let (mut exponents, mut squares) = (vec![0u32], vec![field.one()]);
        let (mut even, mut odd) = (Vec::new(), Vec::new());
        for (level, g) in levels.chunks(len).enumerate().rev() {
            values_at(context, field, g.iter().copied().step_by(2), &squares, &mut even)?;
            values_at(context, field, g[1..].iter().copied().step_by(2), &squares, &mut odd)?;
            context.spend(20 * squares.len())?;
            for k in 0..even.len() {
                let (root, other) =
                    (self.power(exponents[k] << level), exponents[k] | 1 << (self.bits - 1 - level as u32));
                let odd = field.mul(odd[k], root);
                squares[k] = root;
                match (field.add(even[k], odd).is_zero(), even[k] == odd) {
                    (false, false) => return Ok(None),
                    (true, false) => {}
                    (false, true) => (exponents[k], squares[k]) = (other, field.neg(root)),
                    (true, true) => {
                        exponents.push(other);
                        squares.push(field.neg(root));
                    }
                }
            }
        }
        Ok((exponents.len() == len - 1).then_some(exponents))
    }

    /// Appends the polynomial whose roots are the squares of those of `levels[start..]`. That is f(x) f(-x), in
    /// which each product of two different coefficients occurs twice.
    fn graeffe(&self, context: &Context, levels: &mut Vec<Residue>, start: usize) -> Result<()> {
        let (field, len) = (self.field, levels.len() - start);
        let negate_odd = |(k, &c): (usize, &Residue)| if k % 2 == 0 { c } else { field.neg(c) };
        let reflected: smallvec::SmallVec<[Residue; 32]> =
            levels[start..].iter().enumerate().map(negate_odd).collect();
        for k in 0..len {
            let (f, reach) = (&levels[start..], k.min(len - 1 - k));
            context.spend(6 + reach)?;
            let half = field.convolve(&f[k - reach..k], &reflected[k + 1..=k + reach]);
            levels.push(field.add(field.add(half, half), field.mul(f[k], reflected[k])));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::super::multiply;
    use super::*;

    #[test]
    fn planted_exponents_are_found() {
        let (mut random, field) = (Random(42), Field::FIRST);
        Context::testing(|context| {
            for bits in 1..=32 {
                let unity = Unity::new(field, bits);
                let mut planted: Vec<_> =
                    (0..bits).map(|k| unity.reduce((random.below(1 << 32) as u32) << (k % 5))).collect();
                planted.sort_unstable();
                planted.dedup();
                let times =
                    |f: Vec<Residue>, root| multiply(context, field, &f, &[field.neg(root), field.one()]);
                let f = planted.iter().map(|&e| unity.power(e)).try_fold(vec![field.one()], times)?;
                let mut found = unity.logarithms(context, &f)?.unwrap();
                found.sort_unstable();
                assert_eq!(found, planted);
                assert!(planted.iter().all(|&e| unity.logarithm(unity.power(e)) == Some(e)));
                assert_eq!(unity.logarithm(field.residue(3)), None);
                for root in [unity.power(planted[0]), field.residue(3)] {
                    assert_eq!(unity.logarithms(context, &times(f.clone(), root)?)?, None);
                }
            }
            Ok(())
        });
    }
}
