//! The real roots as their nearest doubles, with no result to keep.
//!
//! A small polynomial whose coefficients are doubles never leaves the stack: [`small`] isolates its roots and
//! [`newton`] encloses them. Whatever those two cannot decide goes through the whole solver, and since the
//! answer is correctly rounded, it is the same either way.

use super::digits::newton::{self, Coefficient, RANGE, Starts};
use super::doubles::small::{self, Found, MAX_DEGREE};
use super::rounding::short_quotient;
use super::{Roots, solve, solve_integers};
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::{Sign, scratch};
use crate::control::{Context, Error, Method, Options, Result};
use crate::source::Doubles;
use rug::{Integer, Rational};
use std::sync::Arc;

/// The nanoseconds that the search of a small polynomial takes for each coefficient.
const SEARCH_COST: usize = 60;
/// The estimated nanoseconds of the polynomials in one task of a batch.
const TASK_WORK: usize = 100_000;

/// Gives each distinct root in the search interval to `report` with its multiplicity, in ascending order.
/// On failure it gives none.
#[inline]
pub fn of_doubles(context: &Context, f: &[f64], mut report: impl FnMut(f64, usize)) -> Result<()> {
    if in_hardware(context, f, &mut report)? {
        return Ok(());
    }
    by_the_solver(context, &mut report, |context| {
        let (zeros, source) = Doubles::new(context, f)?;
        solve(context, Arc::new(source), zeros)
    })
}

/// As [`of_doubles`], for integer coefficients.
#[inline]
pub fn of_integers(context: &Context, f: &[Integer], mut report: impl FnMut(f64, usize)) -> Result<()> {
    let mut buffer = [0.0; MAX_DEGREE + 1];
    let convert = |(out, a): (&mut f64, &Integer)| match *scratch::limbs(a) {
        [] => true,
        [limb] => {
            *out = (limb as i64).wrapping_mul(a.cmp0() as i64) as f64;
            limb >> f64::MANTISSA_DIGITS == 0
        }
        _ => false,
    };
    if let Some(doubles) = buffer.get_mut(..f.len())
        && doubles.iter_mut().zip(f).all(convert)
        && in_hardware(context, doubles, &mut report)?
    {
        return Ok(());
    }
    by_the_solver(context, &mut report, |context| solve_integers(context, f))
}

#[inline(never)]
fn by_the_solver(
    context: &Context,
    report: &mut dyn FnMut(f64, usize),
    solve: impl FnOnce(&Context) -> Result<Roots>,
) -> Result<()> {
    let options = context.options();
    let roots = match options.precision.is_some() || options.exact_rationals {
        true => {
            context.under(&Options { precision: None, exact_rationals: false, ..options.clone() }, solve)?
        }
        false => solve(context)?,
    };
    let values = roots.all_doubles(context)?;
    values.iter().zip(&roots.roots).for_each(|(&x, root)| report(x, root.multiplicity as usize));
    Ok(())
}

/// Reports the roots, or reports none and returns `false`.
#[inline]
fn in_hardware(context: &Context, f: &[f64], report: &mut impl FnMut(f64, usize)) -> Result<bool> {
    let options = context.options();
    let (Some(zeros), Some(last)) = (f.iter().position(|a| *a != 0.0), f.iter().rposition(|a| *a != 0.0))
    else {
        return Ok(false);
    };
    let Some(window) =
        Window::of(options).filter(|_| matches!(options.method, Method::Auto | Method::ANewDsc))
    else {
        return Ok(false);
    };
    let mut buffer = [0.0; MAX_DEGREE];
    let Some(count) = simple_roots(context, &f[zeros..=last], window, &mut buffer)? else { return Ok(false) };
    let mut roots = &buffer[..count];
    if window.is_bounded() {
        let Some(inside) = window.select(&f[zeros..=last], roots) else { return Ok(false) };
        roots = inside;
    }
    if zeros > 0 && window.lo.nearest <= 0.0 && window.hi.nearest >= 0.0 {
        let below;
        (below, roots) = roots.split_at(roots.partition_point(|x| x.is_sign_negative()));
        below.iter().for_each(|&x| report(x, 1));
        report(0.0, zeros);
    }
    roots.iter().for_each(|&x| report(x, 1));
    Ok(true)
}

/// Writes the nearest doubles of all the roots that may lie in the window, if each is simple and doubles
/// decide it, and gives their number. Neither the first nor the last coefficient is zero.
#[inline]
fn simple_roots(
    context: &Context,
    f: &[f64],
    window: Window,
    out: &mut [f64; MAX_DEGREE],
) -> Result<Option<usize>> {
    match *f {
        [a] => return Ok(a.is_finite().then_some(0)),
        [a, b] => {
            // One division is correctly rounded, even where it overflows or underflows.
            out[0] = -a / b;
            return Ok((a.is_finite() && b.is_finite()).then_some(1));
        }
        _ => context.spend(SEARCH_COST * f.len().min(MAX_DEGREE))?,
    }
    let mut found = Found::default();
    if !small::isolate_doubles(f, [window.lo.nearest < 0.0, window.hi.nearest > 0.0], &mut found) {
        return Ok(None);
    } else if found.brackets.is_empty() {
        return Ok(Some(0));
    }
    // The scaling is exact but for underflow. Next to the largest doubles the factor is 0, which is refused below.
    let top = f.iter().map(|&a| exponent_above(a)).fold(i64::MIN, i64::max);
    let (factor, mut buffer) = (power_of_two(-top), [Coefficient::default(); MAX_DEGREE + 1]);
    let coefficients = &mut buffer[..f.len()];
    coefficients.iter_mut().zip(f).for_each(|(out, &a)| *out = Coefficient::of_f64(a * factor));
    let (mut count, mut lanes, mut starts) = (0, 0, Starts::default());
    for (index, bracket) in found.brackets.iter().enumerate() {
        let [lo, hi] = [bracket.lo, bracket.hi].map(|end| end * power_of_two(bracket.scale));
        let is_in_range = |end: f64| (power_of_two(-RANGE)..power_of_two(RANGE)).contains(&end.abs());
        if !(is_in_range(lo) & is_in_range(hi) & (factor > 0.0)) {
            return Ok(None);
        }
        // A double that is beyond the nearest double of a number is beyond that number too.
        if (hi >= window.lo.nearest) & (lo <= window.hi.nearest) {
            starts.set(lanes, lo, hi, if bracket.sign_below == Sign::Negative { -1.0 } else { 1.0 });
            lanes += 1;
        }
        if lanes == 4 || (lanes > 0 && index + 1 == found.brackets.len()) {
            let Some(nearest) = newton::enclose(context, coefficients, &starts)?.nearest_doubles() else {
                return Ok(None);
            };
            out[count..][..4].copy_from_slice(&nearest);
            (count, lanes) = (count + lanes, 0);
        }
    }
    Ok(Some(count))
}

/// The search interval in doubles.
#[derive(Clone, Copy)]
struct Window {
    lo: End,
    hi: End,
}

#[derive(Clone, Copy)]
struct End {
    /// It is infinite for no bound, and is 0 only if the end is.
    nearest: f64,
    is_exact: bool,
}

impl Window {
    /// `None` if an end is a long fraction.
    #[inline]
    fn of(options: &Options) -> Option<Window> {
        let end = |end: &Option<Rational>, unbounded: f64| match end {
            None => Some(End { nearest: unbounded, is_exact: false }),
            Some(x) => Some(End { nearest: short_quotient(x)?, is_exact: x.denom().is_power_of_two() }),
        };
        Some(Window { lo: end(&options.lo, f64::NEG_INFINITY)?, hi: end(&options.hi, f64::INFINITY)? })
    }

    #[inline]
    fn is_bounded(self) -> bool {
        self.lo.nearest.is_finite() || self.hi.nearest.is_finite()
    }

    /// The roots that lie in the window, given their nearest doubles. Rounding keeps the order of two numbers
    /// or makes them equal, so only a root with the same double as an end is in doubt. If that end is itself
    /// a root and no other has its double, the two are one. Otherwise this gives `None`.
    fn select<'a>(self, f: &[f64], roots: &'a [f64]) -> Option<&'a [f64]> {
        for End { nearest, is_exact } in [self.lo, self.hi] {
            let equal = roots.iter().filter(|&&x| x == nearest).count();
            if equal > 1 || (equal == 1 && !(is_exact && vanishes_exactly(f, nearest))) {
                return None;
            }
        }
        let below = roots.partition_point(|&x| x < self.lo.nearest);
        Some(&roots[below..roots.partition_point(|&x| x <= self.hi.nearest)])
    }
}

/// Whether Horner's rule gives 0 at `x` with no rounding at all, as it does for the short ends that curves have.
fn vanishes_exactly(f: &[f64], x: f64) -> bool {
    /// The rounding error of a product of at least this size is a double.
    const LEAST_PRODUCT: f64 = 1e-280;
    let step = |value: f64, &a: &f64| {
        let (product, sum) = (value * x, value * x + a);
        let is_exact_product =
            value == 0.0 || (product.abs() >= LEAST_PRODUCT && value.mul_add(x, -product) == 0.0);
        // Taking the larger summand from the rounded sum is exact, so that test fails if the sum was rounded.
        (is_exact_product && sum - product == a && sum - a == product).then_some(sum)
    };
    f.iter().rev().try_fold(0.0, step) == Some(0.0)
}

/// The outputs of a batch, with one row for each polynomial. One that is not wanted is empty.
pub struct Rows<'a> {
    /// Room for one root less than the polynomial has coefficients. The unused part becomes NaN.
    pub roots: &'a mut [f64],
    /// As many as `roots`. The unused part becomes 0.
    pub multiplicities: &'a mut [usize],
    pub counts: &'a mut [usize],
}

impl<'a> Rows<'a> {
    /// Takes off the first `count` rows.
    #[inline]
    fn take(&mut self, count: usize, width: usize) -> Rows<'a> {
        fn front<'a, T>(list: &mut &'a mut [T], len: usize) -> &'a mut [T] {
            list.split_off_mut(..len).unwrap_or_default()
        }
        Rows {
            roots: front(&mut self.roots, count * width),
            multiplicities: front(&mut self.multiplicities, count * width),
            counts: front(&mut self.counts, count),
        }
    }

    /// Fills a single row with the roots that `solve` reports, and gives their number.
    #[inline]
    pub fn fill(self, solve: impl FnOnce(&mut dyn FnMut(f64, usize)) -> Result<()>) -> Result<usize> {
        let mut count = 0;
        solve(&mut |x, multiplicity| {
            self.roots.get_mut(count).into_iter().for_each(|out| *out = x);
            self.multiplicities.get_mut(count).into_iter().for_each(|out| *out = multiplicity);
            count += 1;
        })?;
        self.counts.fill(count);
        Ok(count)
    }
}

/// Solves polynomials of `len` coefficients each, which is not 0, on the options' threads.
pub fn of_batch(context: &Context, coefficients: &[f64], len: usize, mut rows: Rows) -> Result<()> {
    // Bad input is found first and in order, so that the error does not depend on the threads.
    for (index, f) in coefficients.chunks(len).enumerate() {
        context.spend(len)?;
        if let Some((k, a)) = f.iter().enumerate().find(|(_, a)| !a.is_finite()) {
            let cause = format!("coefficient {k} of polynomial {index} is {a}, and must be finite");
            return Err(Error::InvalidArgument(cause));
        } else if f.iter().all(|a| *a == 0.0) {
            return Err(Error::InvalidArgument(format!(
                "polynomial {index} is zero, so every number is a root"
            )));
        }
    }
    let (count, each) = (coefficients.len() / len, 2 * SEARCH_COST * len);
    let task_len = TASK_WORK.div_ceil(each);
    let tasks = coefficients.chunks(task_len * len).map(|task| (task, rows.take(task.len() / len, len - 1)));
    let done = context.map(tasks, each.saturating_mul(count), |context, (task, mut rows)| {
        rows.roots.fill(f64::NAN);
        rows.multiplicities.fill(0);
        for f in task.chunks(len) {
            context.spend(len)?;
            rows.take(1, len - 1).fill(|report| of_doubles(context, f, report))?;
        }
        context.advance((task.len() / len) as f64 / count as f64);
        Ok(())
    });
    done.map(drop)
}
