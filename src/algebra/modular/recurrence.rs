//! Sequences that are sums of a few geometric ones: their recurrence, and the weight of each ratio.

use super::arithmetic::{derivative, make_monic};
use super::{Field, Residue};
use crate::control::{Context, Result};

/// Berlekamp and Massey's algorithm, free of inversions, on a sequence that comes one value at a time.
pub struct Recurrence {
    pub values: Vec<Residue>,
    /// The weights of the latest value, the one before it and so on, which make their sum zero.
    current: Vec<Residue>,
    /// `current` as it was before it last grew, the error that it made then, and how many values ago that was.
    previous: Vec<Residue>,
    error: Residue,
    age: usize,
    is_settled: bool,
}

impl Recurrence {
    pub fn new(field: Field) -> Recurrence {
        let one = field.one();
        Recurrence {
            values: Vec::new(),
            current: vec![one],
            previous: vec![one],
            error: one,
            age: 0,
            is_settled: false,
        }
    }

    /// Whether the recurrence has foretold a value, so that it is very likely the true one.
    pub fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// The number of ratios so far.
    pub fn order(&self) -> usize {
        self.current.len() - 1
    }

    /// Takes the next value, unless the recurrence is settled.
    pub fn push(&mut self, context: &Context, field: Field, value: Residue) -> Result<()> {
        if self.is_settled {
            return Ok(());
        }
        let (known, order) = (self.values.len(), self.order());
        context.spend(40 + 4 * order)?;
        self.values.push(value);
        self.age += 1;
        let error = field.convolve(&self.current, &self.values[known - order..]);
        if error.is_zero() {
            self.is_settled = known >= 2 * order;
            return Ok(());
        }
        let replaced = (known >= 2 * order).then(|| self.current.clone());
        if replaced.is_some() {
            self.current.resize(known + 2 - order, Residue::ZERO);
        }
        let (negated, (early, late)) = (field.neg(error), self.current.split_at_mut(self.age));
        let (middle, rest) = late.split_at_mut(self.previous.len());
        early.iter_mut().chain(rest).for_each(|x| *x = field.mul(*x, self.error));
        for (x, y) in middle.iter_mut().zip(&self.previous) {
            *x = field.shrink(x.wide(self.error) + y.wide(negated));
        }
        if let Some(replaced) = replaced {
            (self.previous, self.error, self.age) = (replaced, error, 0);
        }
        Ok(())
    }

    /// The monic polynomial whose roots are the ratios.
    pub fn polynomial(&self, field: Field) -> Vec<Residue> {
        make_monic(field, self.current.iter().rev().copied().collect())
    }
}

/// The values of `f` at all the points. They are found side by side, since one by one each would wait for its
/// products.
pub(super) fn values_at(
    context: &Context,
    field: Field,
    f: impl DoubleEndedIterator<Item = Residue>,
    points: &[Residue],
    values: &mut Vec<Residue>,
) -> Result<()> {
    let mut descending = f.rev();
    values.clear();
    values.resize(points.len(), descending.next().unwrap_or_default());
    for c in descending {
        context.spend(2 + 2 * points.len())?;
        values.iter_mut().zip(points).for_each(|(value, &x)| *value = field.add(field.mul(*value, x), c));
    }
    Ok(())
}

/// The equations v_k = sum of c_j m_j^k, for known and distinct ratios m_j.
///
/// Let L be the product of the z - m_j. The sum of v_k / z^(k+1) is that of c_j / (z - m_j). Its product with L is
/// therefore a polynomial, whose value at m_j is c_j L'(m_j).
pub struct Vandermonde {
    field: Field,
    ratios: Vec<Residue>,
    /// L, from its leading coefficient down.
    descending: Vec<Residue>,
    inverse_slopes: Vec<Residue>,
}

impl Vandermonde {
    pub fn new(context: &Context, field: Field, ratios: Vec<Residue>) -> Result<Vandermonde> {
        let mut descending = Vec::with_capacity(ratios.len() + 1);
        descending.push(field.one());
        for &ratio in &ratios {
            context.spend(20 + 2 * descending.len())?;
            descending.push(Residue::ZERO);
            for k in (1..descending.len()).rev() {
                descending[k] = field.sub(descending[k], field.mul(descending[k - 1], ratio));
            }
        }
        let (ascending, mut inverse_slopes): (Vec<_>, _) =
            (descending.iter().rev().copied().collect(), Vec::new());
        values_at(context, field, derivative(field, &ascending).into_iter(), &ratios, &mut inverse_slopes)?;
        field.invert_all(&mut inverse_slopes);
        Ok(Vandermonde { field, ratios, descending, inverse_slopes })
    }

    /// The number of ratios.
    pub fn order(&self) -> usize {
        self.ratios.len()
    }

    /// Whether one more value than there are ratios follows their recurrence.
    pub fn fits(&self, values: &[Residue]) -> bool {
        self.field.convolve(&self.descending, &values[..=self.order()]).is_zero()
    }

    /// The c_j, from at least as many values as there are ratios.
    pub fn solve(&self, context: &Context, values: &[Residue]) -> Result<Vec<Residue>> {
        let (field, mut weights) = (self.field, Vec::new());
        let numerator = (1..=self.order()).rev().map(|k| field.convolve(&self.descending[..k], &values[..k]));
        values_at(context, field, numerator, &self.ratios, &mut weights)?;
        weights.iter_mut().zip(&self.inverse_slopes).for_each(|(x, &y)| *x = field.mul(*x, y));
        Ok(weights)
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::*;

    #[test]
    fn planted_ratios_and_weights_are_found_from_one_value_more_than_twice_their_number() {
        let (mut random, field) = (Random(41), Field::FIRST);
        Context::testing(|context| {
            for order in 0..40 {
                let [ratios, weights] = [(); 2].map(|()| random.residues(field, order, 1));
                let mut recurrence = Recurrence::new(field);
                for k in 0..=2 * order as u64 {
                    assert!(!recurrence.is_settled());
                    let terms = ratios.iter().zip(&weights).map(|(&m, &c)| field.mul(c, field.pow(m, k)));
                    recurrence.push(context, field, terms.fold(Residue::ZERO, |x, y| field.add(x, y)))?;
                }
                let system = Vandermonde::new(context, field, ratios)?;
                assert!(recurrence.is_settled() && system.fits(&recurrence.values));
                assert!(recurrence.polynomial(field).iter().rev().eq(&system.descending));
                assert_eq!(system.solve(context, &recurrence.values)?, weights);
                assert!(!system.fits(&random.residues(field, order + 1, 1)));
            }
            Ok(())
        });
    }
}
