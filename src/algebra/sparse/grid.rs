//! Monomials as single words, and a hash table of them.

use super::order::compare;
use super::poly::MPoly;
use crate::arith::random::Random;
use crate::control::{Context, Result};
use smallvec::SmallVec;
use std::cmp::Ordering;

/// The box of all monomials up to given degrees.
///
/// A monomial's key is linear in its exponents, so that keys add when monomials multiply. If the box has
/// fewer than 2^64 cells, the key is the number of the cell (Kronecker's substitution), and keys are in
/// the order of the monomials. Otherwise the key is only a hash.
pub struct Grid {
    strides: SmallVec<[u64; 8]>,
    /// The number of cells, if the keys number them.
    pub cells: Option<u64>,
}

impl Grid {
    #[inline]
    pub fn new(degrees: impl ExactSizeIterator<Item = u64>) -> Grid {
        let (mut strides, mut cells) = (SmallVec::with_capacity(degrees.len()), Some(1u64));
        for degree in degrees {
            strides.push(cells.unwrap_or(0));
            cells = cells.and_then(|cells| cells.checked_mul(degree.checked_add(1)?));
        }
        if cells.is_none() {
            let mut random = Random::new(1);
            strides.iter_mut().for_each(|stride| *stride = random.word() | 1);
        }
        Grid { strides, cells }
    }

    #[inline]
    pub fn key(&self, row: &[u32]) -> u64 {
        let parts = row.iter().zip(&self.strides).map(|(&e, stride)| stride.wrapping_mul(e.into()));
        parts.fold(0, u64::wrapping_add)
    }

    /// The exponents of a cell. They must be known to fit 32 bits.
    #[inline]
    pub fn decode(&self, mut key: u64, row: &mut [u32]) {
        for (exponent, &stride) in row.iter_mut().zip(&self.strides).rev() {
            (*exponent, key) = if key < stride { (0, key) } else { ((key / stride) as u32, key % stride) };
        }
    }

    /// The dense polynomial in one variable whose exponents are the keys of `f`, which must be cells.
    pub fn flatten(&self, context: &Context, f: &MPoly) -> Result<Vec<rug::Integer>> {
        let len = f.rows().next().map_or(0, |lead| self.key(lead) as usize + 1);
        f.to_dense(context, len, |row| self.key(row) as usize)
    }

    /// Undoes [`flatten`](Self::flatten).
    pub fn unflatten(&self, context: &Context, dense: Vec<rug::Integer>) -> Result<MPoly> {
        MPoly::from_dense(context, self.strides.len(), dense, |k, row| self.decode(k as u64, row))
    }
}

/// A value for each monomial that has been met. Monomials are numbered in the order of their arrival.
pub struct Table<T> {
    /// Whether equal keys mean equal monomials.
    exact: bool,
    variables: usize,
    /// Open addressing: a key with its monomial's number plus 1, or 0 for a free place.
    places: Vec<(u64, usize)>,
    keys: Vec<u64>,
    exponents: Vec<u32>,
    pub values: Vec<T>,
    /// The memory that one value may hold beyond its own size.
    value_bytes: usize,
}

impl<T: Default> Table<T> {
    pub fn new(context: &Context, grid: &Grid, expected: usize, value_bytes: usize) -> Result<Table<T>> {
        let (exact, variables) = (grid.cells.is_some(), grid.strides.len());
        let (places, keys, exponents, values) = Default::default();
        let mut table = Table { exact, variables, places, keys, exponents, values, value_bytes };
        table.resize(context, (4 * expected).next_power_of_two().max(16))?;
        Ok(table)
    }

    /// The value for the product of the monomials `a` and `b`, whose key is `key`.
    #[inline(always)]
    pub fn entry<'a>(
        &mut self,
        context: &Context,
        key: u64,
        rows: impl Fn() -> [&'a [u32]; 2],
    ) -> Result<&mut T> {
        let mut place = self.home(key);
        loop {
            let (found, number) = self.places[place];
            if number == 0 {
                return self.insert(context, place, key, rows());
            }
            if found == key && (self.exact || self.is_product(number - 1, rows())) {
                return Ok(&mut self.values[number - 1]);
            }
            place = (place + 1) & (self.places.len() - 1);
        }
    }

    #[inline]
    pub fn row(&self, number: usize) -> &[u32] {
        &self.exponents[number * self.variables..][..self.variables]
    }

    /// A monomial's number with its key, in the form that [`compare`](Self::compare) takes.
    #[inline]
    pub fn label(&self, number: usize) -> (u64, usize) {
        (self.keys[number], number)
    }

    #[inline]
    pub fn compare(&self, a: &(u64, usize), b: &(u64, usize)) -> Ordering {
        if self.exact { a.0.cmp(&b.0) } else { compare(self.row(a.1), self.row(b.1)) }
    }

    #[inline(always)]
    fn home(&self, key: u64) -> usize {
        (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (self.places.len().leading_zeros() + 1)) as usize
    }

    fn is_product(&self, number: usize, [a, b]: [&[u32]; 2]) -> bool {
        self.row(number).iter().zip(a.iter().zip(b)).fold(true, |same, (e, (x, y))| same & (*e == x + y))
    }

    fn insert(&mut self, context: &Context, place: usize, key: u64, [a, b]: [&[u32]; 2]) -> Result<&mut T> {
        context.spend(30 + a.len())?;
        let number = self.values.len();
        self.places[place] = (key, number + 1);
        self.keys.push(key);
        self.exponents.extend(a.iter().zip(b).map(|(x, y)| x + y));
        self.values.push(T::default());
        if 2 * self.values.len() >= self.places.len() {
            self.resize(context, 2 * self.places.len())?;
        }
        Ok(&mut self.values[number])
    }

    /// Makes `len` places, and room for the half as many monomials that they can take.
    fn resize(&mut self, context: &Context, len: usize) -> Result<()> {
        let (room, each) = (len / 2, 56 + 4 * self.variables + size_of::<T>() + self.value_bytes);
        context.reserve((room as u64).saturating_mul(each as u64))?;
        self.keys.reserve_exact(room - self.keys.len());
        self.exponents.reserve_exact(room * self.variables - self.exponents.len());
        self.values.reserve_exact(room - self.values.len());
        self.places = vec![(0, 0); len];
        for number in 0..self.keys.len() {
            context.spend(20)?;
            let mut place = self.home(self.keys[number]);
            while self.places[place].1 != 0 {
                place = (place + 1) & (len - 1);
            }
            self.places[place] = (self.keys[number], number + 1);
        }
        Ok(())
    }
}
