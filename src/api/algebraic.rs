//! Real algebraic numbers, and polynomials at points whose coordinates are such numbers.
//!
//! A point gives the value of variable 0 first. The polynomial may have been made with more variables than occur in it.

use crate::algebra::sparse::MPoly;
use crate::algebraic::lifting;
pub use crate::algebraic::{Algebraic, Conjugate, isolate_conjugates, isolate_extension};
use crate::arith::environment::call;
use crate::complex::Disks;
use crate::control::{Options, Result};
use crate::real::Roots;
use smallvec::SmallVec;
use std::borrow::Borrow;
use std::cmp::Ordering;

fn borrowed(point: &[impl Borrow<Algebraic>]) -> SmallVec<[&Algebraic; 8]> {
    point.iter().map(Borrow::borrow).collect()
}

/// The exact sign of `f` at a point, as its order with 0. No variable after the last coordinate may occur.
pub fn sign_at(f: &MPoly, point: &[impl Borrow<Algebraic>], options: &Options) -> Result<Ordering> {
    call(options, |context| lifting::sign_at(context, f, &borrowed(point)))
}

/// The value of `f` at a point.
pub fn value_at(f: &MPoly, point: &[impl Borrow<Algebraic>], options: &Options) -> Result<Algebraic> {
    call(options, |context| lifting::value_at(context, f, &borrowed(point)))
}

/// The distinct real roots of `f` above a point, in the variable after the last coordinate. No later one may occur.
///
/// [`Roots::sign`] gives the signs between them, and [`Algebraic::from_root`] makes a coordinate of one. If `f`
/// vanishes identically above the point, the call ends with [`Error::ZeroPolynomial`](crate::Error::ZeroPolynomial).
///
/// ```
/// use rootiso::{Algebraic, Options, text};
///
/// // The sphere of radius 2 above x = sqrt(2) has a circle, and above an end of that a double root.
/// let options = &Options::new();
/// let read = |f| text::read_multivariate(f, Some(&["x", "y", "z"]), options).map(|found| found.0);
/// let mut point = Vec::new();
/// for f in ["x^2 - 2", "x^2 + y^2 - 4"] {
///     point.push(Algebraic::from_root(&rootiso::isolate_at(&read(f)?, &point, options)?, 1, options)?);
/// }
/// let roots = rootiso::isolate_at(&read("x^2 + y^2 + z^2 - 4")?, &point, options)?;
/// assert_eq!((roots.len(), roots.get(0)?.multiplicity), (1, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn isolate_at(f: &MPoly, point: &[impl Borrow<Algebraic>], options: &Options) -> Result<Roots> {
    call(options, |context| lifting::isolate_at(context, f, &borrowed(point)))
}

/// As [`isolate_at`], for Lazard's evaluation of `f`, which vanishes identically only if `f` is zero. For each
/// coordinate in turn, that divides by the highest power of its variable less the coordinate, and puts the coordinate
/// in. The exponents of those powers come with the roots.
pub fn isolate_lazard(
    f: &MPoly,
    point: &[impl Borrow<Algebraic>],
    options: &Options,
) -> Result<(Roots, Vec<u32>)> {
    call(options, |context| lifting::isolate_lazard(context, f, &borrowed(point)))
}

/// As [`isolate_at`], for all the complex roots.
pub fn isolate_complex_at(f: &MPoly, point: &[impl Borrow<Algebraic>], options: &Options) -> Result<Disks> {
    call(options, |context| lifting::isolate_complex_at(context, f, &borrowed(point)))
}

impl Roots {
    /// Keeps the roots in a closed interval whose ends are any numbers. An end that is `None` is unbounded.
    pub fn restrict(
        &mut self,
        lo: Option<&Algebraic>,
        hi: Option<&Algebraic>,
        options: &Options,
    ) -> Result<()> {
        let kept = call(options, |context| {
            let is = |order, index, end: Option<&Algebraic>| {
                end.map_or(Ok(false), |end| {
                    lifting::compare_root(context, self, index, end).map(|found| found == order)
                })
            };
            let mut kept = 0..self.len();
            while !kept.is_empty() && is(Ordering::Less, kept.start, lo)? {
                kept.start += 1;
            }
            while !kept.is_empty() && is(Ordering::Greater, kept.end - 1, hi)? {
                kept.end -= 1;
            }
            Ok(kept)
        })?;
        self.keep(kept);
        Ok(())
    }
}
