//! Sparse interpolation of a target, after Ben-Or and Tiwari.
//!
//! Each variable is multiplied by a fixed root of unity again and again. A column with t terms then runs through a
//! sum of t geometric sequences, so 2 t + 1 images give its ratios. The logarithm of a ratio is a linear *hash* of
//! the term's exponents. It has 32 bits, so the variables are put in *groups* whose exponents fit that many. The
//! first group is read from the hash. For each other group the sequence is run again from a start that multiplies
//! each term by a root of unity, whose logarithm spells the exponents of that group.

use super::direction::degrees;
use super::images::{Coefficients, Sample, Shape, Support, Target};
use crate::algebra::basic::filled;
use crate::algebra::modular::{Field, Recurrence, Residue, Unity, Vandermonde};
use crate::algebra::sparse::{MPoly, Row, zero_row};
use crate::arith::random::Random;
use crate::control::{Context, Result};

/// Variables whose exponents are the digits of one number below 2^32.
struct Group {
    /// The place value of each variable, or 0 if it is not in the group.
    strides: Row,
    cells: u64,
}

impl Group {
    /// Writes the digits of `key`, and tells whether it is in range.
    fn decode(&self, mut key: u32, row: &mut [i64]) -> bool {
        let is_in_range = u64::from(key) < self.cells;
        for (exponent, &stride) in row.iter_mut().zip(&self.strides).rev().filter(|(_, stride)| **stride > 0)
        {
            (*exponent, key) = (i64::from(key / stride), key % stride);
        }
        is_in_range
    }
}

#[inline]
fn hash<T: Copy + Into<i64>>(multipliers: &[u32], row: &[T]) -> u32 {
    multipliers.iter().zip(row).fold(0, |sum, (m, &e)| sum.wrapping_add(m.wrapping_mul(e.into() as u32)))
}

/// The way in which exponents are hashed.
pub struct Sparse<'a> {
    polys: &'a [&'a MPoly],
    shape: &'a Shape<'a>,
    groups: Vec<Group>,
    /// Those of the first group are its strides, and the others are random.
    multipliers: Row,
    bits: u32,
}

/// Why no terms were found.
#[derive(PartialEq)]
pub enum Failure {
    /// An image had another shape, which the next prime will cure.
    Unlucky,
    /// The sequences were not those of terms with distinct hashes.
    Unreadable,
}

pub type Outcome<T> = Result<std::result::Result<T, Failure>>;

/// The images along a geometric sequence of points.
struct Run<'a> {
    field: Field,
    shape: &'a Shape<'a>,
    ratios: &'a [Residue],
    values: Vec<Residue>,
    sums: Vec<Residue>,
    columns: Vec<Residue>,
}

impl<'a> Run<'a> {
    fn new(
        context: &Context,
        field: Field,
        shape: &'a Shape,
        ratios: &'a [Residue],
        values: Vec<Residue>,
    ) -> Result<Run<'a>> {
        let sums = filled(context, shape.direction.layout.len(), Residue::ZERO)?;
        Ok(Run { field, shape, ratios, values, sums, columns: Vec::new() })
    }

    /// Takes the next image, and tells whether it has the shape.
    fn step(&mut self, context: &Context, targets: &[Target]) -> Result<bool> {
        let (field, slots) = (self.field, &self.shape.direction.layout.slots);
        context.spend(2 * self.values.len())?;
        self.sums.fill(Residue::ZERO);
        for ((value, &ratio), &slot) in self.values.iter_mut().zip(self.ratios).zip(slots) {
            self.sums[slot as usize] = field.add(self.sums[slot as usize], *value);
            *value = field.mul(*value, ratio);
        }
        self.shape.columns(context, field, &self.sums, targets, &mut self.columns)
    }

    /// The first `count` values of each column of a target, one column after the other.
    fn sequences(mut self, context: &Context, target: Target, count: usize) -> Result<Option<Vec<Residue>>> {
        let mut sequences = filled(context, count * self.shape.width(target), Residue::ZERO)?;
        for k in 0..count {
            if !self.step(context, &[target])? {
                return Ok(None);
            }
            sequences[k..].iter_mut().step_by(count).zip(&self.columns).for_each(|(value, &c)| *value = c);
        }
        Ok(Some(sequences))
    }

    /// Runs until every column of some target has settled.
    fn settle(mut self, context: &Context) -> Result<Option<(Target, Vec<Recurrence>)>> {
        let (field, targets) = (self.field, self.shape.targets());
        context.reserve(600 * self.sums.len() as u64)?;
        let fresh = |&target| (0..self.shape.width(target)).map(|_| Recurrence::new(field)).collect();
        let mut recurrences: Vec<Vec<_>> = targets.iter().map(fresh).collect();
        for steps in 1.. {
            if !self.step(context, targets)? {
                break;
            }
            context.reserve(32 * steps * self.columns.len() as u64)?;
            let mut columns = self.columns.iter();
            for (&target, own) in targets.iter().zip(&mut recurrences) {
                own.iter_mut()
                    .zip(&mut columns)
                    .try_for_each(|(recurrence, &c)| recurrence.push(context, field, c))?;
                if own.iter().all(Recurrence::is_settled) {
                    return Ok(Some((target, std::mem::take(own))));
                }
            }
        }
        Ok(None)
    }
}

/// The terms of one column.
struct Column {
    hashes: Vec<u32>,
    system: Vandermonde,
    coefficients: Vec<Residue>,
    /// The exponents that are known so far, term after term.
    exponents: Vec<i64>,
}

impl<'a> Sparse<'a> {
    pub fn new(polys: &'a [&'a MPoly], shape: &'a Shape, seed: u64) -> Sparse<'a> {
        let (degrees, mut random) = (degrees(polys), Random::new(seed));
        let mut groups = vec![Group { strides: zero_row(degrees.len()), cells: 1 }];
        let mut multipliers = zero_row(degrees.len());
        for v in (0..degrees.len()).filter(|&v| v != shape.direction.pivot && degrees[v] > 0) {
            let side = u64::from(degrees[v]) + 1;
            let k = groups.iter().position(|group| group.cells <= (1 << 32) / side).unwrap_or_else(|| {
                groups.push(Group { strides: zero_row(degrees.len()), cells: 1 });
                groups.len() - 1
            });
            (groups[k].strides[v], groups[k].cells) = (groups[k].cells as u32, groups[k].cells * side);
            multipliers[v] = if k == 0 { groups[0].strides[v] } else { random.word() as u32 };
        }
        let bits = if groups.len() > 1 { 32 } else { groups[0].cells.next_power_of_two().ilog2().max(1) };
        Sparse { polys, shape, groups, multipliers, bits }
    }

    /// For each term of the polynomials, the root of unity whose logarithm is a hash of its exponents.
    fn roots(&self, context: &Context, unity: &Unity, multipliers: &[u32]) -> Result<Vec<Residue>> {
        let terms = self.shape.direction.layout.slots.len();
        context.reserve(24 * terms as u64)?;
        let mut roots = Vec::with_capacity(terms);
        for row in self.polys.iter().flat_map(|f| f.rows()) {
            context.spend(6 + row.len() / 2)?;
            roots.push(unity.power(hash(multipliers, row)));
        }
        Ok(roots)
    }

    /// The exponents of a monomial that takes the terms of a target into the box of the polynomials. A monic image
    /// times the anchor's lone term is the divisor times a vertex of its cofactor, so it lies in the anchor's box.
    fn shift(&self, target: Target) -> Row {
        match target {
            Target::Divisors => Row::from_slice(self.shape.direction.top(self.polys)),
            Target::Cofactor(_) => zero_row(self.multipliers.len()),
        }
    }

    /// The target with the fewest terms in a column, and its terms modulo one prime.
    pub fn discover(
        &self,
        context: &Context,
        sample: &Sample,
    ) -> Outcome<(Target, Vec<Support>, Coefficients)> {
        let (field, variables) = (sample.field, self.multipliers.len());
        let unity = Unity::new(field, self.bits);
        let ratios = self.roots(context, &unity, &self.multipliers)?;
        let run = Run::new(context, field, self.shape, &ratios, sample.values.clone())?;
        let Some((target, recurrences)) = run.settle(context)? else { return Ok(Err(Failure::Unlucky)) };
        context.reserve(
            recurrences.iter().map(|r| 200 + r.order() as u64 * (64 + 16 * variables as u64)).sum(),
        )?;
        let mut columns = Vec::with_capacity(recurrences.len());
        for recurrence in &recurrences {
            let found = match recurrence.order() {
                0 => Some(Vec::new()),
                _ => unity.logarithms(context, &recurrence.polynomial(field))?,
            };
            let Some(hashes) = found else { return Ok(Err(Failure::Unreadable)) };
            let system =
                Vandermonde::new(context, field, hashes.iter().map(|&hash| unity.power(hash)).collect())?;
            let coefficients = system.solve(context, &recurrence.values)?;
            columns.push(Column {
                exponents: vec![0; hashes.len() * variables],
                hashes,
                system,
                coefficients,
            });
        }
        let (shift, most) =
            (self.shift(target), recurrences.iter().map(Recurrence::order).fold(1, usize::max));
        for group in &self.groups[1..] {
            let mut start = self.roots(context, &unity, &group.strides)?;
            start.iter_mut().zip(&sample.values).for_each(|(x, &y)| *x = field.mul(*x, y));
            let run = Run::new(context, field, self.shape, &ratios, start)?;
            let Some(sequences) = run.sequences(context, target, most)? else {
                return Ok(Err(Failure::Unlucky));
            };
            for (column, values) in columns.iter_mut().zip(sequences.chunks(most)) {
                if !column.read_group(
                    context,
                    (field, &unity),
                    group,
                    values,
                    hash(&group.strides, &shift),
                )? {
                    return Ok(Err(Failure::Unreadable));
                }
            }
        }
        for Column { hashes, exponents, .. } in &mut columns {
            for (&own, row) in hashes.iter().zip(exponents.chunks_mut(variables)) {
                context.spend(10 * variables)?;
                let key = own
                    .wrapping_add(hash(&self.multipliers, &shift))
                    .wrapping_sub(hash(&self.multipliers, row));
                if !self.groups[0].decode(unity.reduce(key), row) {
                    return Ok(Err(Failure::Unreadable));
                }
            }
        }
        let (mut supports, mut coefficients, mut columns) = (Vec::new(), Vec::new(), columns.into_iter());
        for (len, _) in self.shape.parts(target) {
            let (mut support, mut own) = (Support::default(), Vec::new());
            for (power, column) in (0..len as u32).zip(&mut columns) {
                support.columns.extend(std::iter::repeat_n(power, column.hashes.len()));
                support.exponents.extend(column.exponents);
                own.extend(column.coefficients);
            }
            supports.push(support);
            coefficients.push(own);
        }
        Ok(Ok((target, supports, coefficients)))
    }

    /// The coefficients of known terms modulo another prime, unless one more image shows that they are not all.
    pub fn solve(
        &self,
        context: &Context,
        sample: &Sample,
        target: Target,
        supports: &[Support],
    ) -> Result<Option<Coefficients>> {
        let (field, variables) = (sample.field, self.multipliers.len());
        let unity = Unity::new(field, self.bits);
        let ratios = self.roots(context, &unity, &self.multipliers)?;
        let runs = supports.iter().flat_map(|support| support.columns.chunk_by(u32::eq));
        let count = runs.map(<[u32]>::len).fold(0, usize::max) + 1;
        let run = Run::new(context, field, self.shape, &ratios, sample.values.clone())?;
        let Some(sequences) = run.sequences(context, target, count)? else { return Ok(None) };
        let (shift, mut sequences) = (hash(&self.multipliers, &self.shift(target)), sequences.chunks(count));
        let mut coefficients = Vec::with_capacity(supports.len());
        for (support, (len, _)) in supports.iter().zip(self.shape.parts(target)) {
            let mut own = Vec::with_capacity(support.columns.len());
            for (power, values) in (0..len as u32).zip(&mut sequences) {
                let rows = support.exponents[own.len() * variables..].chunks(variables);
                let terms =
                    rows.zip(&support.columns[own.len()..]).take_while(|(_, column)| **column == power);
                let ratios =
                    terms.map(|(row, _)| unity.power(hash(&self.multipliers, row).wrapping_sub(shift)));
                let system = Vandermonde::new(context, field, ratios.collect())?;
                if !system.fits(values) {
                    return Ok(None);
                }
                own.extend(system.solve(context, values)?);
            }
            coefficients.push(own);
        }
        Ok(Some(coefficients))
    }
}

impl Column {
    /// Reads the exponents of a group from the sequence that was run for it, and tells whether that succeeded.
    fn read_group(
        &mut self,
        context: &Context,
        (field, unity): (Field, &Unity),
        group: &Group,
        values: &[Residue],
        shift: u32,
    ) -> Result<bool> {
        let mut inverses = self.coefficients.clone();
        field.invert_all(&mut inverses);
        let rows = self.exponents.chunks_mut(group.strides.len());
        for ((c, inverse), row) in self.system.solve(context, values)?.into_iter().zip(inverses).zip(rows) {
            context.spend(400)?;
            let key = unity.logarithm(field.mul(c, inverse));
            if !key.is_some_and(|key| group.decode(key.wrapping_add(shift), row)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
