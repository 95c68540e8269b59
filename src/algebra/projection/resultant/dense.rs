//! Principal coefficients by evaluation and interpolation, modulo enough primes for a proven bound (Collins).
//!
//! The images keep the formal degrees, so no point and no prime is unlucky.

use super::super::nested::{Extent, Nested};
use super::super::staircase::{Points, Staircase, size};
use super::super::strip::to_univariate;
use super::sequence::Parts;
use crate::algebra::basic::{filled, product_cost, reserve_integers};
use crate::algebra::bivariate::{self, Bivariate};
use crate::algebra::modular::{self, Crt, Field, Residue};
use crate::algebra::sparse::{self, Coefficient, MPoly, Row, Terms, zero_row};
use crate::algebra::sylvester::{Outline, principal_degree_bound, twice_bits};
use crate::control::{Context, Result, limits};
use rug::Integer;
use smallvec::SmallVec;

/// On one axis, transforms evaluate the coefficients faster than their terms do if they have this many on average.
const TRANSFORM_TERMS: usize = 4;

/// Bounds on one degree of the principal coefficients.
struct Bounds {
    upper: [Outline; 2],
    /// Those of the negated degree.
    lower: [Outline; 2],
}

impl Bounds {
    fn new(context: &Context, parts: [&Parts; 2], degree: impl Fn(&[u32]) -> i64) -> Result<Bounds> {
        let range = |(power, part): &(u32, MPoly)| {
            context.spend(30 + part.len() * part.variables())?;
            Ok((
                *power,
                part.rows().map(&degree).fold((i64::MAX, 0), |(low, high), d| (low.min(d), high.max(d))),
            ))
        };
        let [f, g] = parts.map(|parts| parts.iter().map(range).collect::<Result<SmallVec<[_; 16]>>>());
        let ranges = [f?, g?];
        let upper =
            ranges.each_ref().map(|ranges| Outline::new(ranges.iter().map(|&(i, (_, high))| (i, high))));
        let lower =
            ranges.each_ref().map(|ranges| Outline::new(ranges.iter().map(|&(i, (low, _))| (i, -low))));
        Ok(Bounds { upper, lower })
    }

    /// The lowest degree in coefficient j, and how far the highest is above it. Both fit 62 bits.
    ///
    /// A lower bound may be cut, and an upper bound may not. So the lower is cut to half of the limit on the upper. If
    /// the upper is cut, the range is then far too wide for the plan to be run.
    fn range(&self, j: usize) -> (i64, i64) {
        let low = (-principal_degree_bound(&self.lower, j)).clamp(0, 1 << 55) as i64;
        (low, (principal_degree_bound(&self.upper, j).clamp(0, 1 << 56) as i64 - low).max(0))
    }
}

/// The first principal coefficients of two polynomials, and the monomials that they may have.
pub struct Plan<'a> {
    parts: [&'a Parts; 2],
    count: usize,
    axes: SmallVec<[usize; 8]>,
    staircase: Staircase,
    extent: Extent,
    /// For each coefficient, the lowest exponent of each variable and the lowest total degree.
    lowest: Vec<(SmallVec<[i64; 8]>, i64)>,
    /// If the coefficients are homogeneous, one variable is set to 1, and the total degree tells its exponent.
    implied: Option<usize>,
    bits: usize,
}

impl<'a> Plan<'a> {
    /// The plan for the coefficients below `count`, which is from 1 to the lower degree.
    pub fn new(context: &Context, parts: [&'a Parts; 2], count: usize) -> Result<Plan<'a>> {
        let all = || parts.iter().flat_map(|parts| parts.iter().map(|(_, part)| part));
        let mut degrees = zero_row(parts[0][0].1.variables());
        all().for_each(|part| {
            degrees.iter_mut().zip(part.degrees()).for_each(|(most, &d)| *most = d.max(*most))
        });
        context.reserve(count as u64 * (100 + 8 * degrees.len() as u64))?;
        let mut lowest = vec![(SmallVec::from_elem(0, degrees.len()), 0); count];
        let mut extents = SmallVec::<[(usize, i64); 8]>::new();
        for v in (0..degrees.len()).rev().filter(|&v| degrees[v] > 0) {
            let (bounds, mut extent) = (Bounds::new(context, parts, |row| row[v].into())?, 0);
            for (j, (lowest, _)) in lowest.iter_mut().enumerate() {
                context.spend(100)?;
                let (low, width) = bounds.range(j);
                (lowest[v], extent) = (low, extent.max(width));
            }
            extents.extend((extent > 0).then_some((v, extent)));
        }
        let total_degree = |row: &[u32]| row.iter().map(|&e| i64::from(e)).sum();
        let (bounds, mut total, mut is_homogeneous) = (Bounds::new(context, parts, total_degree)?, 0, true);
        for (j, (lowest, least)) in lowest.iter_mut().enumerate() {
            context.spend(100)?;
            let (low, width) = bounds.range(j);
            (*least, total) = (low, total.max(low + width - lowest.iter().sum::<i64>()));
            is_homogeneous &= width == 0;
        }
        let implied =
            extents.iter().max_by_key(|(_, extent)| *extent).filter(|_| is_homogeneous).map(|(v, _)| *v);
        extents.retain(|(v, _)| Some(*v) != implied);
        let axes: SmallVec<_> = extents.iter().map(|(v, _)| *v).collect();
        let sides = extents.iter().map(|&(_, extent)| u32::try_from(extent.min(total)).unwrap_or(u32::MAX));
        let extent = Extent {
            terms: all().map(MPoly::len).sum(),
            slots: parts.iter().map(|parts| parts[0].0 as usize + 1).sum(),
            degrees: axes.iter().map(|&v: &usize| degrees[v]).collect(),
            total: all().flat_map(MPoly::rows).map(total_degree).fold(0, i64::max) as u64,
        };
        let staircase = Staircase { degrees: sides.collect(), total: total as u64 };
        Ok(Plan { parts, count, axes, staircase, extent, lowest, implied, bits: bits_bound(context, parts)? })
    }

    fn degrees(&self) -> [usize; 2] {
        self.parts.map(|parts| parts[0].0 as usize)
    }

    /// Estimated nanoseconds, or infinity if the method cannot be used.
    pub fn cost(&self) -> f64 {
        let (primes, points, [m, n]) =
            (modular::primes_for(self.bits), self.staircase.size(), self.degrees());
        let longest = self.staircase.degrees.iter().map(|&side| side as usize).fold(m.max(n), usize::max);
        if longest > limits::MAX_DEGREE {
            return f64::INFINITY;
        }
        let limbs: usize = self
            .parts
            .iter()
            .flat_map(|parts| parts.iter())
            .map(|(_, part)| part.len() * part.mean_limbs())
            .sum();
        let point = 40.0 + 25.0 * n as f64 + 1.2 * m as f64 * n as f64 + 10.0 * self.count as f64;
        let prime = 1500.0 + 3.0 * limbs as f64 + self.extent.cost(&self.staircase) + points * point;
        let lift = if primes == 1 { 40 } else { 150 + 2 * product_cost(primes, primes) };
        2000.0
            + primes as f64 * (prime + self.count as f64 * self.staircase.cost())
            + points * self.count as f64 * lift as f64
    }

    /// The number of monomials that a coefficient may have.
    pub fn points(&self) -> f64 {
        self.staircase.size()
    }

    /// About what share of the monomials within their degrees the coefficients in y have.
    pub fn fill(&self) -> f64 {
        let room = |(_, part): &(u32, MPoly)| {
            let degrees: Row = self.axes.iter().map(|&v| part.degrees()[v]).collect();
            let total = part.rows().map(|row| self.axes.iter().map(|&v| u64::from(row[v])).sum());
            size(&degrees, total.fold(0, u64::max))
        };
        self.extent.terms as f64 / self.parts.iter().flat_map(|parts| parts.iter()).map(room).sum::<f64>()
    }

    /// The coefficients, ascending.
    pub fn run(&self, context: &Context) -> Result<Vec<MPoly>> {
        limits::check_bits("a resultant's coefficient", self.bits as u64)?;
        // The images and the result are held together.
        let variables = self.parts[0][0].1.variables();
        reserve_integers(
            context,
            (self.points() * self.count as f64) as usize,
            2 * self.bits + 64 * variables,
        )?;
        if let [v] = self.axes[..]
            && self.count == 1
            && self.slotted().all(|(_, part)| part.occurring().all(|other| other == v))
            && self.lowest[0].0[v] <= self.points() as i64 / 4
            && self.extent.terms >= TRANSFORM_TERMS * self.extent.slots
        {
            return self.on_one_axis(context, v).map(|resultant| vec![resultant]);
        }
        let points = Points::new(context, self.staircase.clone())?;
        let slotted = self.slotted().flat_map(|(slot, part)| part.rows().map(move |row| (slot, row)));
        let nested = Nested::new(context, &self.extent, &self.axes, slotted)?;
        let fields = modular::primes().take_fields(context, modular::primes_for(self.bits))?;
        let images = context.map(&fields, self.cost() as usize, |context, &field| {
            self.image(context, field, &points, &nested)
        })?;
        let crt = (fields.len() > 1).then(|| Crt::new(context, &fields)).transpose()?;
        let lift = |j: usize| {
            let (mut terms, mut row) = (Terms::new(variables)?, zero_row(variables));
            for point in (0..points.len()).rev() {
                let residue = |i: usize| images[i][j * points.len() + point];
                context.spend(2)?;
                if (0..fields.len()).all(|i| residue(i).is_zero()) {
                    continue;
                }
                let c: Coefficient = match &crt {
                    Some(crt) => crt.lift(context, residue)?.into(),
                    None => fields[0].balanced(residue(0)).into(),
                };
                self.exponents(j, points.exponents(point).iter().map(|&e| e.into()), &mut row)?;
                terms.add(context, c, &row)?;
            }
            terms.sum(context)
        };
        (0..self.count).map(lift).collect()
    }

    pub fn has_one_axis(&self) -> bool {
        self.axes.len() == 1
    }

    /// Each coefficient in y after its slot.
    fn slotted(&self) -> impl Iterator<Item = (u32, &'a MPoly)> {
        let starts = self.parts.into_iter().zip([0, self.parts[0][0].0 + 1]);
        starts.flat_map(|(parts, start)| parts.iter().map(move |(power, part)| (start + power, part)))
    }

    /// Sets `row` to the monomial of coefficient j that is so many `steps` above the lowest on each axis.
    fn exponents(&self, j: usize, steps: impl Iterator<Item = i64>, row: &mut [u32]) -> Result<()> {
        let (mut exponents, total) = self.lowest[j].clone();
        self.axes.iter().zip(steps).for_each(|(&v, step)| exponents[v] += step);
        if let Some(v) = self.implied {
            exponents[v] += total - exponents.iter().sum::<i64>();
        }
        row.iter_mut()
            .zip(exponents)
            .try_for_each(|(place, e)| sparse::check_exponent(e as u64).map(|e| *place = e))
    }

    /// The coefficients modulo one prime, one after the other.
    fn image(
        &self,
        context: &Context,
        field: Field,
        points: &Points,
        nested: &Nested,
    ) -> Result<Vec<Residue>> {
        let (len, mut point) = (points.len(), 0);
        let mut values = filled(context, len * self.count, Residue::ZERO)?;
        let mut denominators = filled(context, len * self.count, Residue::ZERO)?;
        context.spend(self.slotted().map(|(_, part)| part.len() * part.mean_limbs()).sum())?;
        let coefficients = self.slotted().flat_map(|(_, part)| part.coefficients()).map(|c| c.residue(field));
        nested.evaluate(context, field, &self.staircase, coefficients, |sums| {
            let (f, g) = sums.split_at_mut(self.degrees()[0] + 1);
            if self.count == 1 {
                denominators[point] =
                    modular::subresultant(context, field, f, g, &mut values[point..=point])?;
            } else {
                modular::principal_coefficients(context, field, f, g, |j, numerator, denominator| {
                    if j < self.count {
                        (values[j * len + point], denominators[j * len + point]) = (numerator, denominator);
                    }
                })?;
            }
            point += 1;
            Ok(true)
        })?;
        for (values, denominators) in values.chunks_mut(1 << 12).zip(denominators.chunks_mut(1 << 12)) {
            context.spend(10 * values.len())?;
            field.invert_all(denominators);
            values.iter_mut().zip(denominators).for_each(|(x, y)| *x = field.mul(*x, *y));
        }
        let tables = points.tables(context, field)?;
        for (values, (lowest, _)) in values.chunks_mut(len).zip(&self.lowest) {
            let lowest: SmallVec<[i64; 8]> = self.axes.iter().map(|&v| lowest[v]).collect();
            points.interpolate(context, (field, &tables), values, &lowest)?;
        }
        Ok(values)
    }

    /// The resultant by the kernel for two variables.
    fn on_one_axis(&self, context: &Context, v: usize) -> Result<MPoly> {
        let rows = |parts: &Parts| {
            let mut rows: Bivariate = filled(context, parts[0].0 as usize + 1, Vec::new())?;
            for (power, part) in parts {
                rows[*power as usize] = to_univariate(context, part, v)?;
            }
            Ok(rows)
        };
        let variables = self.parts[0][0].1.variables();
        let (mut terms, mut row) = (Terms::new(variables)?, zero_row(variables));
        let (f, g) = (rows(self.parts[0])?, rows(self.parts[1])?);
        for (k, c) in
            bivariate::resultant(context, &f, &g)?.into_iter().enumerate().rev().filter(|(_, c)| *c != 0)
        {
            self.exponents(0, std::iter::once(k as i64 - self.lowest[0].0[v]), &mut row)?;
            terms.add(context, c, &row)?;
        }
        terms.sum(context)
    }
}

/// Every coefficient of every principal coefficient is below 2 to this power in magnitude.
fn bits_bound(context: &Context, [f, g]: [&Parts; 2]) -> Result<usize> {
    let sum = |(_, part): &(u32, MPoly)| {
        let (mut short, mut long) = (0u128, Integer::new());
        for c in part.coefficients() {
            context.spend(2 + c.limbs())?;
            match c {
                Coefficient::Small(c) => short += u128::from(c.unsigned_abs()),
                Coefficient::Big(c) => long += &*c.as_abs(),
            }
        }
        Ok(long + short)
    };
    let twice = twice_bits(context, f.iter().map(sum), g[0].0 as usize)?;
    Ok(twice
        .saturating_add(twice_bits(context, g.iter().map(sum), f[0].0 as usize)?)
        .div_ceil(2)
        .min(1 << 48))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_degree_past_the_limit_is_not_taken_for_a_homogeneous_one() {
        let side = |degree, power| {
            vec![
                (power, MPoly::monomial(Coefficient::ONE, &[degree, 0])),
                (0, MPoly::monomial(Coefficient::ONE, &[degree, 0])),
            ]
        };
        let (f, g) = (side(1, 1 << 20), side(u32::MAX, 2));
        let bounds = Context::testing(|context| Bounds::new(context, [&f, &g], |row| 64 * i64::from(row[0])));
        assert!(bounds.range(0).1 > limits::MAX_DEGREE as i64);
    }
}
