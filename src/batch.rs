//! Many polynomials in one call, each with an outcome of its own.

use crate::arith::environment::call;
use crate::control::{Context, Error, Options, Precision, Result, limits};
use crate::real::{self, Roots};
use rug::Integer;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The estimated nanoseconds that a thread takes from the queue at once. A visit to the queue costs
/// about a microsecond, which is as much as a small polynomial does.
const SHARE_WORK: usize = 50_000;

/// Isolates the distinct real roots of each integer polynomial, as [`isolate`](crate::isolate) would,
/// and spreads the polynomials over the options' threads.
///
/// A failure is that polynomial's alone, and the timeout counts for each from its own start. The cancel
/// flag and the progress callback stop the whole batch: the results so far are kept, and the others are
/// [`Error::Cancelled`]. The call itself fails only if the list is past a limit.
///
/// ```
/// use rootiso::{Error, Integer, Options};
///
/// let polynomials = [[-2, 0, 1], [0, 0, 0], [1, 0, 1]].map(|f| f.map(Integer::from));
/// let results = rootiso::isolate_batch(&polynomials, Options::new().set_threads(0))?;
/// let counts: Vec<_> = results.into_iter().map(|roots| roots.map(|roots| roots.len())).collect();
/// assert_eq!(counts, [Ok(2), Err(Error::ZeroPolynomial), Ok(0)]);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_batch(
    polynomials: &[impl AsRef<[Integer]> + Sync],
    options: &Options,
) -> Result<Vec<Result<Roots>>> {
    isolate_each(polynomials.len(), |index| Ok(polynomials[index].as_ref()), options)
}

/// As [`isolate_batch`], for `count` polynomials of which some may be unreadable.
pub(crate) fn isolate_each<'a>(
    count: usize,
    polynomial: impl Fn(usize) -> Result<&'a [Integer]> + Sync,
    options: &Options,
) -> Result<Vec<Result<Roots>>> {
    limits::check_batch(count)?;
    let whole = Options { timeout: None, ..options.clone() };
    let each = Options { progress: None, ..options.clone() };
    let work = |index| polynomial(index).map_or(0, |f| estimate(f, options));
    let mut results = Vec::new();
    let outcome = call(&whole, |context| {
        context.reserve((count * size_of::<Result<Roots>>()) as u64)?;
        results.resize_with(count, || Err(Error::Cancelled));
        let (shares, total) = divide(context, &mut results, work)?;
        context.explore(shares, total, |context, (first, slots), _, _: &mut Vec<()>| {
            for (index, slot) in (first..).zip(slots) {
                *slot = polynomial(index).and_then(|f| solve_apart(context, f, &each));
                if matches!(slot, Err(Error::Cancelled)) {
                    return Err(Error::Cancelled);
                }
                context.advance(1.0 / count as f64);
                context.spend(1000)?;
            }
            Ok(())
        })
    });
    match outcome {
        Ok(_) | Err(Error::Cancelled) => results.resize_with(count, || Err(Error::Cancelled)),
        Err(error) => return Err(error),
    }
    Ok(results)
}

/// Solves one polynomial so that even a defect loses no other.
fn solve_apart(context: &Context, f: &[Integer], options: &Options) -> Result<Roots> {
    let solve = || context.apart(options, |context| real::solve_integers(context, f));
    catch_unwind(AssertUnwindSafe(solve)).unwrap_or_else(|panic| Err(Error::from_panic(&*panic)))
}

/// Rough nanoseconds: a pass over the limbs for each coefficient.
fn estimate(f: &[Integer], options: &Options) -> usize {
    let bits = options.precision.map_or(0, |(Precision::Absolute(bits) | Precision::Relative(bits))| bits);
    let limbs: usize = f.iter().map(|a| a.as_limbs().len() + bits as usize / 64).sum();
    (limbs + 20).saturating_mul(10 * f.len())
}

/// Consecutive results, and the index of the first.
type Share<'a> = (usize, &'a mut [Result<Roots>]);

/// Cuts the results into shares, the first one last as the queue is a stack, and adds up their work.
fn divide<'a>(
    context: &Context,
    mut slots: &'a mut [Result<Roots>],
    work: impl Fn(usize) -> usize,
) -> Result<(Vec<Share<'a>>, usize)> {
    let (mut shares, mut total, mut pending) = (Vec::new(), 0usize, 0usize);
    for index in (0..slots.len()).rev() {
        let own = work(index);
        context.spend(own.min(SHARE_WORK) / 16)?;
        pending = pending.saturating_add(own);
        if pending >= SHARE_WORK || index == 0 {
            let (rest, share) = slots.split_at_mut(index);
            shares.push((index, share));
            (slots, total, pending) = (rest, total.saturating_add(pending), 0);
        }
    }
    // A single share stays on this thread, where its polynomials may start threads of their own.
    let total = if shares.len() > 1 { total } else { 0 };
    Ok((shares, total))
}
