//! Exact division. The remainder is kept as running sums in an array or a hash table, and its leading
//! term gives the next term of the quotient.

use super::super::basic::{filled, log2_up};
use super::super::divide as dense_divide;
use super::super::modular::{self, Field, Residue};
use super::coefficient::Coefficient;
use super::grid::{Grid, Table};
use super::linear::over_term;
use super::poly::{MPoly, Row, zero_row};
use super::product::{ARRAY_CELLS, BLOCK, CELLS_PER_PRODUCT, Factors, term_cost};
use super::sums::{Sum, Unbounded};
use crate::arith::random::Random;
use crate::control::{Context, Error, Result, limits};
use std::collections::BinaryHeap;

/// When the quotient takes this many bytes more than twice the dividend, a modular image is asked whether
/// the division can be exact at all. An inexact one may otherwise run through billions of terms.
const SUSPICIOUS_BYTES: u64 = 1 << 16;
/// The highest degree of a divisor's image in that test, whose products cost about its square.
const TEST_DEGREE: u32 = 1 << 12;

/// The quotient of `a` by `b`, if it has integer coefficients and leaves no remainder.
pub fn divide(context: &Context, a: &MPoly, b: &MPoly) -> Result<Option<MPoly>> {
    if b.is_empty() {
        return Err(Error::InvalidArgument("division by the zero polynomial".into()));
    }
    if a.is_empty() {
        return Ok(Some(a.zero_like()));
    }
    let degrees = a.degrees().iter().zip(b.degrees()).map(|(x, y)| x.checked_sub(*y));
    let Some(degrees) = degrees.collect::<Option<Row>>() else { return Ok(None) };
    if b.len() == 1 {
        return over_term(context, a, &b.coefficients()[0], b.row(0));
    }
    // The least terms multiply, as the leading ones do.
    let (last, other) = (a.len() - 1, b.len() - 1);
    context.spend(a.coefficients()[last].cost(&b.coefficients()[other]))?;
    if a.len() == 1
        || a.row(last).iter().zip(b.row(other)).any(|(x, y)| x < y)
        || a.coefficients()[last].over(&b.coefficients()[other]).is_none()
    {
        return Ok(None);
    }
    let job = Job { a, b, degrees, grid: Grid::new(a.degrees().iter().map(|&degree| degree.into())) };
    if job.suits_one_variable(context) {
        return job.in_one_variable(context);
    }
    // The quotient's coefficients are not known in advance, so a width may prove too narrow.
    let mut outcome = job.eliminate::<i64>(context)?;
    if let Outcome::TooNarrow = outcome {
        outcome = job.eliminate::<i128>(context)?;
    }
    if let Outcome::TooNarrow = outcome {
        outcome = job.eliminate::<Unbounded>(context)?;
    }
    Ok(if let Outcome::Exact(quotient) = outcome { Some(quotient) } else { None })
}

/// The quotient by a polynomial that is known to divide.
pub fn divide_known(context: &Context, a: &MPoly, b: &MPoly) -> Result<MPoly> {
    divide(context, a, b)?.ok_or_else(|| Error::Internal("a known factor does not divide".into()))
}

enum Outcome {
    Exact(MPoly),
    Inexact,
    TooNarrow,
}

struct Job<'a> {
    a: &'a MPoly,
    b: &'a MPoly,
    /// The degrees that an exact quotient has. Within them, no product leaves the box of `a`.
    degrees: Row,
    grid: Grid,
}

/// The quotient so far.
struct Progress {
    quotient: MPoly,
    /// The bit length up to which its coefficients keep the sums within their width.
    most_bits: usize,
    is_tested: bool,
}

impl Job<'_> {
    /// A guess at the number of products of terms: the quotient fills its box as the dividend does.
    fn products(&self) -> u64 {
        let sides = self.degrees.iter().zip(self.a.degrees());
        let share: f64 = sides.map(|(&x, &y)| (f64::from(x) + 1.0) / (f64::from(y) + 1.0)).product();
        ((share * self.a.len() as f64 * self.b.len() as f64) as u64).max(self.a.len() as u64)
    }

    fn suits_one_variable(&self, context: &Context) -> bool {
        self.grid.cells.filter(|&cells| cells <= limits::MAX_DEGREE as u64).is_some_and(|cells| {
            let plain = (self.products() as usize).saturating_mul(term_cost(self.b, self.b));
            modular::product_cost(cells as usize, self.a.bits() + 32).saturating_mul(2) < plain
                && context.reserve(cells * (128 + self.a.bits() as u64)).is_ok()
        })
    }

    /// A quotient in one variable is the true one if it keeps to its degrees: then no exponent carries.
    fn in_one_variable(&self, context: &Context) -> Result<Option<MPoly>> {
        let (a, b) = (self.grid.flatten(context, self.a)?, self.grid.flatten(context, self.b)?);
        let Some(quotient) = dense_divide(context, &a, &b)? else { return Ok(None) };
        Ok(Some(self.grid.unflatten(context, quotient)?).filter(|q| q.degrees() == &self.degrees[..]))
    }

    fn eliminate<S: Sum>(&self, context: &Context) -> Result<Outcome> {
        // A sum is one term of `a` and fewer products than `b` has terms.
        let (a, b, spread) = (self.a, self.b, log2_up(self.b.len()));
        let likely_bits = a.bits().saturating_sub(b.bits()) + 1;
        if !S::holds(a.bits().max(b.bits()), a.bits().max(likely_bits + b.bits()) + spread) {
            return Ok(Outcome::TooNarrow);
        }
        let most_bits = (S::BITS - b.bits() - spread).min(S::FACTOR_BITS);
        let quotient = MPoly::with_capacity(a.variables(), a.len().min(16));
        let progress = Progress { quotient, most_bits, is_tested: false };
        let most_cells = self.products().saturating_mul(CELLS_PER_PRODUCT).clamp(64, ARRAY_CELLS);
        let bytes = |cells: u64| cells * size_of::<S>() as u64 + 2 * a.bytes();
        match self.grid.cells.filter(|&cells| cells <= most_cells && context.reserve(bytes(cells)).is_ok()) {
            Some(_) => self.in_array::<S>(context, progress),
            None => self.in_table::<S>(context, progress),
        }
    }

    fn in_array<S: Sum>(&self, context: &Context, mut progress: Progress) -> Result<Outcome> {
        let mut sums = filled(context, self.grid.key(self.a.row(0)) as usize + 1, S::default())?;
        for (c, row) in self.a.iter() {
            context.spend(5 + row.len() + c.limbs())?;
            sums[self.grid.key(row) as usize].add_product(S::factor(c), S::factor(&Coefficient::ONE));
        }
        let (tail, lead) = (Factors::<S>::new(context, &self.grid, self.b, 1)?, self.grid.key(self.b.row(0)));
        let (mut row, mut end) = (zero_row(self.a.variables()), sums.len());
        while end > 0 {
            let start = end.saturating_sub(BLOCK);
            let found = sums[start..end].iter().rposition(|sum| !sum.is_blank()).map(|cell| start + cell);
            context.spend(end - found.unwrap_or(start))?;
            end = found.unwrap_or(start);
            let Some(top) = found.map(|cell| std::mem::take(&mut sums[cell]).value()) else { continue };
            if top.is_zero() {
                continue;
            }
            self.grid.decode(end as u64, &mut row);
            let c = match self.next_term(context, &mut progress, &top, &mut row)? {
                Ok(c) => c,
                Err(outcome) => return Ok(outcome),
            };
            let cost = term_cost(&progress.quotient, self.b);
            tail.add_to_array(context, &mut sums[end - lead as usize..], &c, cost)?;
        }
        Ok(Outcome::Exact(progress.quotient))
    }

    /// The monomials of `a` come in order, and only the others, which are seldom many, need a heap.
    fn in_table<S: Sum>(&self, context: &Context, mut progress: Progress) -> Result<Outcome> {
        let (a, one) = (self.a, zero_row(self.a.variables()));
        let mut table = Table::<S>::new(context, &self.grid, a.len().div_ceil(2) + 1, a.bits() / 8)?;
        for (c, row) in a.iter() {
            context.spend(c.limbs())?;
            let sum = table.entry(context, self.grid.key(row), || [row, &one])?;
            sum.add_product(S::factor(c), S::factor(&Coefficient::ONE));
        }
        let tail = Factors::<S>::new(context, &self.grid, self.b, 1)?;
        // An entry ranks by its key or, where keys are only hashes, by its exponents from the last.
        let (mut others, mut next) = (BinaryHeap::<(u64, Vec<u32>, usize)>::new(), 0);
        let mut row = one.clone();
        loop {
            context.spend(10)?;
            let is_ahead = |other: usize| {
                next == a.len() || table.compare(&table.label(other), &table.label(next)).is_gt()
            };
            let number = match others.peek() {
                Some(&(_, _, other)) if is_ahead(other) => others.pop().map_or(other, |entry| entry.2),
                _ if next == a.len() => return Ok(Outcome::Exact(progress.quotient)),
                _ => (next, next += 1).0,
            };
            let top = std::mem::take(&mut table.values[number]).value();
            if top.is_zero() {
                continue;
            }
            row.copy_from_slice(table.row(number));
            let c = match self.next_term(context, &mut progress, &top, &mut row)? {
                Ok(c) => c,
                Err(outcome) => return Ok(outcome),
            };
            let (known, cost) = (table.values.len(), term_cost(&progress.quotient, self.b));
            tail.add_to_table(context, &mut table, &c, (self.grid.key(&row), &row), cost)?;
            for number in known..table.values.len() {
                context.spend(60)?;
                others.push(match self.grid.cells {
                    Some(_) => (table.label(number).0, Vec::new(), number),
                    None => (0, table.row(number).iter().rev().copied().collect(), number),
                });
            }
        }
    }

    /// Divides the remainder's leading term, `top` times the monomial `row`, by that of `b`, and adds the
    /// result to the quotient. It gives the negated coefficient and leaves the monomial in `row`, or tells
    /// why the division ends here.
    #[inline]
    fn next_term(
        &self,
        context: &Context,
        progress: &mut Progress,
        top: &Coefficient,
        row: &mut [u32],
    ) -> Result<std::result::Result<Coefficient, Outcome>> {
        for ((exponent, &lead), &most) in row.iter_mut().zip(self.b.row(0)).zip(&self.degrees) {
            match exponent.checked_sub(lead) {
                Some(difference) if difference <= most => *exponent = difference,
                _ => return Ok(Err(Outcome::Inexact)),
            }
        }
        let lead = &self.b.coefficients()[0];
        context.spend(2 * top.cost(lead))?;
        let Some(c) = top.over(lead) else { return Ok(Err(Outcome::Inexact)) };
        if c.bits() > progress.most_bits {
            return Ok(Err(Outcome::TooNarrow));
        }
        progress.quotient.grow(context, c.clone(), row.iter().copied())?;
        if !progress.is_tested && progress.quotient.bytes() > SUSPICIOUS_BYTES + 2 * self.a.bytes() {
            progress.is_tested = true;
            if self.leaves_a_remainder(context)? {
                return Ok(Err(Outcome::Inexact));
            }
        }
        Ok(Ok(c.negated_if(true)))
    }

    /// Whether an image in one variable, modulo a prime, proves the division inexact. The dividend's image
    /// is reduced term by term, so its degree may be vast.
    fn leaves_a_remainder(&self, context: &Context) -> Result<bool> {
        let (field, mut random) = (Field::FIRST, Random::new(2));
        let variable = self.b.occurring().min_by_key(|&v| self.b.degrees()[v]);
        let Some(v) = variable.filter(|&v| self.b.degrees()[v] <= TEST_DEGREE) else { return Ok(false) };
        let point: Vec<_> = (0..self.b.variables()).map(|_| field.residue(random.word())).collect();
        let value = |c: &Coefficient, row: &[u32]| {
            context.spend(100 * row.len() + c.limbs())?;
            let powers = row.iter().zip(&point).map(|(&e, &x)| field.pow(x, e.into()));
            Ok(powers.fold(c.residue(field), |product, power| field.mul(product, power)))
        };
        let mut divisor = vec![Residue::ZERO; self.b.degrees()[v] as usize + 1];
        for (c, row) in self.b.iter() {
            divisor[row[v] as usize] = field.add(divisor[row[v] as usize], value(c, row)?);
        }
        modular::trim(&mut divisor);
        if divisor.len() < 2 {
            return Ok(false);
        }
        let mut sums = std::collections::BTreeMap::<u32, Residue>::new();
        for (c, row) in self.a.iter() {
            let sum = sums.entry(row[v]).or_default();
            *sum = field.add(*sum, value(c, row)?);
        }
        // Horner's rule from the top, with a power of the variable for each gap.
        let (mut remainder, mut above) = (Vec::new(), self.a.degrees()[v]);
        for (exponent, sum) in sums.into_iter().rev() {
            let gap = modular::power(
                context,
                field,
                &[Residue::ZERO, field.one()],
                (above - exponent).into(),
                &divisor,
            )?;
            let shifted = modular::multiply(context, field, &remainder, &gap)?;
            remainder = modular::remainder(
                context,
                field,
                &modular::subtract(field, shifted, &[field.neg(sum)]),
                &divisor,
            )?;
            above = exponent;
        }
        let gap = modular::power(context, field, &[Residue::ZERO, field.one()], above.into(), &divisor)?;
        Ok(!modular::remainder(
            context,
            field,
            &modular::multiply(context, field, &remainder, &gap)?,
            &divisor,
        )?
        .is_empty())
    }
}
