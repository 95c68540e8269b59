//! What an input will cost: root and separation bounds, condition numbers, and random models.
//!
//! Every value is a certified enclosure or bound. Most are far outside the range of doubles, so they
//! come as logarithms to base 2. The calls use the threads, timeout, cancel flag, progress callback and
//! limits of their options, and nothing else of them. The degree d is that of the leading term that is
//! not zero.
//!
//! ```
//! use rootiso::analysis::{self, Condition};
//! use rootiso::{Method, Options};
//!
//! let mut options = Options::new();
//! let f = analysis::generate("mignotte-16-8", 0, &options)?;
//! assert!(analysis::condition(&f, Condition::Global, &options)?.lo > 60.0);
//! let nodes = rootiso::isolate(&f, options.set_method(Method::Descartes))?.statistics().nodes;
//! assert!(nodes <= analysis::tree_size_bound(&f, &options)?);
//! # Ok::<(), rootiso::Error>(())
//! ```

mod bounds;
mod condition;
mod extension;
mod families;
mod log2;
mod model;
mod named;
mod near_real;
mod sizes;
mod variations;

pub use bounds::{mahler_measure, root_bounds, separation_bound, tree_size_bound};
pub use condition::{Condition, condition, condition_separation_bound, local_condition};
pub use extension::{ExtensionBounds, extension_bounds};
pub use log2::Log2;
pub use model::Model;
pub use named::{Family, generate};
pub use near_real::near_real_roots_bound;
pub use variations::sign_variations;

use crate::algebra::{self, shift};
use crate::arith::environment::call;
use crate::control::{Context, Error, Method, Options, Result, limits};
use rug::Integer;

/// Runs `body` as one call, on a polynomial that is not zero and has no zero leading coefficient.
fn analyse<T>(
    f: &[Integer],
    options: &Options,
    body: impl FnOnce(&Context, &[Integer]) -> Result<T>,
) -> Result<T> {
    call(options, |context| body(context, checked(context, f)?))
}

fn checked<'a>(context: &Context, f: &'a [Integer]) -> Result<&'a [Integer]> {
    limits::check_len(f.len())?;
    limits::check_bits("a coefficient", shift::height(f) as u64)?;
    context.reserve(f.iter().map(|a| 64 + 16 * a.as_limbs().len() as u64).sum())?;
    Some(algebra::trim(f)).filter(|f| !f.is_empty()).ok_or(Error::ZeroPolynomial)
}

/// The options under which an analysis isolates roots between `lo` and 1.
fn searching_from(lo: i32, options: &Options) -> Result<Options> {
    let mut options = options.clone();
    options.set_method(Method::Auto).set_exact_rationals(false).set_precision(None)?;
    options.set_interval(Some(lo.into()), Some(1.into()))?;
    Ok(options)
}

/// `f` divided by as high a power of x as it can be.
fn without_root_at_zero(f: &[Integer]) -> &[Integer] {
    &f[f.iter().take_while(|a| **a == 0).count()..]
}
