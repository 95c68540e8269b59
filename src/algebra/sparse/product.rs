//! Sums of products. The products of terms are gathered by sorting if they are few, in an array if they
//! fill much of their box, and otherwise in a hash table. Long dense factors go to the fast product in one
//! variable.

use super::super::basic::{filled, log2_up, product_cost};
use super::super::{modular, multiply as dense_multiply};
use super::coefficient::Coefficient;
use super::grid::{Grid, Table};
use super::linear::combine;
use super::order::sort;
use super::poly::{MPoly, check_exponent, zero_row};
use super::sums::{Sum, Unbounded};
use crate::control::{Context, Result, limits};
use smallvec::SmallVec;

/// Up to this many products of terms are sorted, which needs no allocation.
const SORTED_PRODUCTS: usize = 32;
/// An array is used if it has at most this many cells for each product of terms. A cell costs about half
/// a nanosecond, and a product in the hash table four more than in the array.
pub(super) const CELLS_PER_PRODUCT: u64 = 12;
/// The largest array, in cells. Beyond the last cache it is no faster than the hash table.
pub(super) const ARRAY_CELLS: u64 = 1 << 23;

/// One product in a sum.
#[derive(Clone, Copy)]
pub struct Product<'a> {
    pub a: &'a MPoly,
    pub b: &'a MPoly,
    pub negated: bool,
}

impl<'a> Product<'a> {
    pub fn plus(a: &'a MPoly, b: &'a MPoly) -> Product<'a> {
        Product { a, b, negated: false }
    }

    pub fn minus(a: &'a MPoly, b: &'a MPoly) -> Product<'a> {
        Product { a, b, negated: true }
    }

    /// Estimated nanoseconds to multiply term by term in an array.
    pub fn cost(&self) -> usize {
        self.a.len().saturating_mul(self.b.len()).saturating_mul(term_cost(self.a, self.b))
    }
}

/// Estimated nanoseconds for one product of a term of `a` and a term of `b`, in an array.
pub(super) fn term_cost(a: &MPoly, b: &MPoly) -> usize {
    if a.bits().max(b.bits()) < 64 { 1 } else { 8 + product_cost(a.mean_limbs(), b.mean_limbs()) }
}

/// The product of two polynomials in the same number of variables.
pub fn multiply(context: &Context, a: &MPoly, b: &MPoly) -> Result<MPoly> {
    sum_of_products(context, a.variables(), &[Product::plus(a, b)])
}

/// The sum of `products`, whose factors all have `variables` variables.
pub fn sum_of_products(context: &Context, variables: usize, products: &[Product]) -> Result<MPoly> {
    let (mut degrees, mut kept) = (zero_row(variables), SmallVec::<[Product; 8]>::new());
    let (mut count, mut overlap, mut factor_bits, mut bits) = (0usize, 0, 0, 0);
    for &Product { a, b, negated } in products.iter().filter(|p| !p.a.is_empty() && !p.b.is_empty()) {
        for (degree, (&x, &y)) in degrees.iter_mut().zip(a.degrees().iter().zip(b.degrees())) {
            *degree = check_exponent(u64::from(x) + u64::from(y))?.max(*degree);
        }
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        (count, overlap) = (count.saturating_add(a.len().saturating_mul(b.len())), overlap + a.len());
        (factor_bits, bits) = (factor_bits.max(a.bits()).max(b.bits()), bits.max(a.bits() + b.bits()));
        kept.push(Product { a, b, negated });
    }
    // A monomial receives at most one product for each term of the shorter factors.
    let bits = bits + log2_up(overlap);
    limits::check_bits("a product's coefficient", bits as u64)?;
    match kept[..] {
        [] => return Ok(MPoly::with_capacity(variables, 0)),
        [Product { a, b, negated }] if a.len() == 1 => {
            return times_term(context, b, &a.coefficients()[0].clone().negated_if(negated), a.row(0));
        }
        _ => {}
    }
    let grid = Grid::new(degrees.iter().map(|&degree| degree.into()));
    let job = Job { variables, products: &kept, grid, count, bits };
    if count <= SORTED_PRODUCTS && job.grid.cells.is_some() {
        job.by_sorting(context)
    } else if job.suits_one_variable(context) {
        job.in_one_variable(context)
    } else if i64::holds(factor_bits, bits) {
        job.gather::<i64>(context)
    } else if i128::holds(factor_bits, bits) {
        job.gather::<i128>(context)
    } else {
        job.gather::<Unbounded>(context)
    }
}

/// `f` times one term. The exponents must be known not to overflow.
pub fn times_term(context: &Context, f: &MPoly, c: &Coefficient, shift: &[u32]) -> Result<MPoly> {
    context.reserve(f.bytes().saturating_add(8 * f.len() as u64 * c.limbs() as u64))?;
    let mut product = MPoly::with_capacity(f.variables(), f.len());
    for (d, row) in f.iter() {
        context.spend(c.cost(d))?;
        product.grow(context, c.times(d), row.iter().zip(shift).map(|(x, y)| x + y))?;
    }
    Ok(product)
}

/// A sum of products, none of them zero, each with its shorter factor first.
struct Job<'a> {
    variables: usize,
    products: &'a [Product<'a>],
    grid: Grid,
    /// The number of products of terms.
    count: usize,
    /// A bound on the bit length of every partial sum.
    bits: usize,
}

impl Job<'_> {
    fn by_sorting(&self, context: &Context) -> Result<MPoly> {
        // Each entry is a key, and the places of a product and of its two terms.
        let (mut entries, mut len) = ([(0u64, 0u8, 0u8, 0u8); SORTED_PRODUCTS], 0);
        for (Product { a, b, .. }, p) in self.products.iter().zip(0..) {
            for (row, i) in a.rows().zip(0..) {
                let key = self.grid.key(row);
                for (row, j) in b.rows().zip(0..) {
                    (entries[len], len) = ((key + self.grid.key(row), p, i, j), len + 1);
                }
            }
        }
        entries[..len].sort_unstable_by_key(|entry| !entry.0);
        context.reserve((len * self.bits / 8) as u64)?;
        let mut result = MPoly::with_capacity(self.variables, len);
        for run in entries[..len].chunk_by(|x, y| x.0 == y.0) {
            let mut sum = Coefficient::Small(0);
            for &(_, p, i, j) in run {
                let Product { a, b, negated } = self.products[usize::from(p)];
                let (x, y) = (&a.coefficients()[usize::from(i)], &b.coefficients()[usize::from(j)]);
                context.spend(10 + x.cost(y))?;
                sum = x.times(y).negated_if(negated).plus(&sum);
            }
            let (_, p, i, j) = run[0];
            let Product { a, b, .. } = self.products[usize::from(p)];
            result.push(sum, a.row(i.into()).iter().zip(b.row(j.into())).map(|(x, y)| x + y));
        }
        Ok(result)
    }

    fn suits_one_variable(&self, context: &Context) -> bool {
        self.grid.cells.filter(|&cells| cells <= limits::MAX_DEGREE as u64).is_some_and(|cells| {
            let plain = self.products.iter().map(Product::cost).fold(0, usize::saturating_add);
            modular::product_cost(cells as usize, self.bits).saturating_mul(self.products.len()) < plain
                && context.reserve(cells * (64 + self.bits as u64)).is_ok()
        })
    }

    fn in_one_variable(&self, context: &Context) -> Result<MPoly> {
        self.products.iter().try_fold(MPoly::with_capacity(self.variables, 0), |sum, p| {
            let a = self.grid.flatten(context, p.a)?;
            let product = match std::ptr::eq(p.a, p.b) {
                true => dense_multiply(context, &a, &a)?,
                false => dense_multiply(context, &a, &self.grid.flatten(context, p.b)?)?,
            };
            combine(context, &sum, &self.grid.unflatten(context, product)?, p.negated)
        })
    }

    fn gather<S: Sum>(&self, context: &Context) -> Result<MPoly> {
        let most_cells = (self.count as u64).saturating_mul(CELLS_PER_PRODUCT).min(ARRAY_CELLS);
        let bytes = |cells: u64| {
            cells * size_of::<S>() as u64 + cells.min(self.count as u64) * self.sum_bytes() as u64
        };
        match self.grid.cells.filter(|&cells| cells <= most_cells && context.reserve(bytes(cells)).is_ok()) {
            Some(cells) => self.in_array::<S>(context, cells as usize),
            None => self.in_table::<S>(context),
        }
    }

    /// The memory that one sum may take from GMP.
    fn sum_bytes(&self) -> usize {
        if self.bits < 128 { 0 } else { 24 + self.bits / 8 }
    }

    fn in_array<S: Sum>(&self, context: &Context, cells: usize) -> Result<MPoly> {
        let mut sums = filled(context, cells, S::default())?;
        for &Product { a, b, negated } in self.products {
            let (terms, cost) = (Factors::<S>::new(context, &self.grid, b, 0)?, term_cost(a, b));
            for (c, row) in a.iter() {
                let c = c.clone().negated_if(negated);
                terms.add_to_array(context, &mut sums[self.grid.key(row) as usize..], &c, cost)?;
            }
        }
        let (mut result, mut row) = (MPoly::with_capacity(self.variables, 16), zero_row(self.variables));
        for (block, sums) in sums.chunks_mut(BLOCK).enumerate().rev() {
            context.spend(sums.len())?;
            for (cell, sum) in sums.iter_mut().enumerate().rev().filter(|(_, sum)| !sum.is_blank()) {
                self.grid.decode((block * BLOCK + cell) as u64, &mut row);
                result.grow(context, std::mem::take(sum).value(), row.iter().copied())?;
            }
        }
        Ok(result)
    }

    fn in_table<S: Sum>(&self, context: &Context) -> Result<MPoly> {
        let longest = self.products.iter().map(|p| p.b.len()).max().unwrap_or(0);
        let expected = longest.max(self.count.min(256));
        let mut table = Table::<S>::new(context, &self.grid, expected, self.sum_bytes())?;
        for &Product { a, b, negated } in self.products {
            let (terms, cost) = (Factors::<S>::new(context, &self.grid, b, 0)?, term_cost(a, b));
            for (c, row) in a.iter() {
                let c = c.clone().negated_if(negated);
                terms.add_to_table(context, &mut table, &c, (self.grid.key(row), row), cost)?;
            }
        }
        let numbers = (0..table.values.len()).filter(|&number| !table.values[number].is_blank());
        let mut order: Vec<_> = numbers.map(|number| table.label(number)).collect();
        sort(context, &mut order, |x, y| table.compare(y, x))?;
        let mut result = MPoly::with_capacity(self.variables, order.len());
        for (_, number) in order {
            let sum = std::mem::take(&mut table.values[number]).value();
            result.grow(context, sum, table.row(number).iter().copied())?;
        }
        Ok(result)
    }
}

/// The most cells or products of words between two calls of `spend`.
pub(super) const BLOCK: usize = 1 << 12;

/// The terms of one factor from some term on, ready for the inner loops.
pub(super) struct Factors<'a, S: Sum> {
    f: &'a MPoly,
    first: usize,
    terms: Vec<(u64, S::Factor<'a>)>,
}

impl<'a, S: Sum> Factors<'a, S> {
    pub fn new(context: &Context, grid: &Grid, f: &'a MPoly, first: usize) -> Result<Factors<'a, S>> {
        context.reserve(16 * f.len() as u64)?;
        let mut terms = Vec::with_capacity(f.len());
        for (c, row) in f.iter().skip(first) {
            context.spend(3 + row.len())?;
            terms.push((grid.key(row), S::factor(c)));
        }
        Ok(Factors { f, first, terms })
    }

    /// How many products, at `cost` nanoseconds each, make a block.
    fn block(cost: usize) -> usize {
        if cost == 1 { BLOCK } else { (16 * BLOCK / cost).max(1) }
    }

    /// Adds `c` times the terms to `sums`, which starts at the cell of the monomial that goes with `c`.
    #[inline]
    pub fn add_to_array(
        &self,
        context: &Context,
        sums: &mut [S],
        c: &Coefficient,
        cost: usize,
    ) -> Result<()> {
        let factor = S::factor(c);
        for block in self.terms.chunks(Self::block(cost)) {
            context.spend(cost * block.len())?;
            block.iter().for_each(|&(key, term)| sums[key as usize].add_product(factor, term));
        }
        Ok(())
    }

    /// Adds `c` times the terms times a monomial, given by its key and its exponents, to `table`.
    #[inline]
    pub fn add_to_table(
        &self,
        context: &Context,
        table: &mut Table<S>,
        c: &Coefficient,
        (key, row): (u64, &[u32]),
        cost: usize,
    ) -> Result<()> {
        let (factor, mut index) = (S::factor(c), self.first);
        for block in self.terms.chunks(Self::block(cost)) {
            context.spend((4 + cost) * block.len())?;
            for &(other, term) in block {
                let sum = table.entry(context, key.wrapping_add(other), || [row, self.f.row(index)])?;
                sum.add_product(factor, term);
                index += 1;
            }
        }
        Ok(())
    }
}
