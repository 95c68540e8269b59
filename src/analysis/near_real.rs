//! The roots near [-1, 1] (Ergur, Tonelli-Cueto and Tsigaridas, Theorem 3.1).

use super::analyse;
use super::log2::Log;
use super::sizes::{Evaluator, length};
use crate::algebra;
use crate::arith::{Dyadic, ceil_log2};
use crate::control::{Context, Options, Result};
use rug::Integer;

/// An upper bound on the complex roots, with multiplicity, in a chain of disks that covers [-1, 1]. They
/// decide how wide the Descartes method's tree is there.
///
/// With `N = max(1, ceil(log2 d))`, the disks have centre 0 and radius 1/2; centres `±(1 - 3 2^-(n+2))` and
/// radius `3 2^-(n+3)` for `0 < n < N`; and centres `±(1 - 2^-N)` and radius `3 2^-(N+1)`.
pub fn near_real_roots_bound(coefficients: &[Integer], options: &Options) -> Result<usize> {
    analyse(coefficients, options, |context, f| {
        let (d, evaluator, norm) = (f.len() - 1, Evaluator::new(context, f)?, Log::of(&length(context, f)?));
        let (one, last) = (Dyadic::power_of_two(0), ceil_log2(d).max(1));
        // Doubled, the outer two disks reach 1 + 2^(1-N), which is past the 1 + 1/d that the paper
        // assumes. The others stay in the unit disk, where the length bounds the values.
        let outer = norm + Log::of_dyadic(&(&one + &Dyadic::power_of_two(1 - last))).times(d as f64);
        let inner = (1..last).map(|n| (&one - &Dyadic::new(3.into(), -n - 2), norm));
        let positive = inner.chain([(&one - &Dyadic::power_of_two(-last), outer)]);
        let disks = positive.flat_map(|(centre, most)| [(-centre.clone(), most), (centre, most)]);
        let mut total = 0;
        for (centre, most) in disks.chain([(Dyadic::ZERO, norm)]) {
            total += jensen(context, f, &evaluator, &centre, most)?;
        }
        Ok(total.min(d))
    })
}

/// By Jensen's formula, the value at the centre is at most half the largest on the doubled disk for each
/// root in the disk.
fn jensen(
    context: &Context,
    f: &[Integer],
    evaluator: &Evaluator,
    centre: &Dyadic,
    most: Log,
) -> Result<usize> {
    let (d, centre, mut bits) = (f.len() - 1, centre.to_rational(), 64);
    if algebra::has_root(context, f, &centre)? {
        return Ok(d);
    }
    loop {
        let count = most - evaluator.size_near(context, &centre, bits)?;
        if count.lo >= d as f64 || count.hi - count.lo < 1e-3 {
            return Ok((count.hi as usize).min(d));
        }
        bits *= 2;
    }
}
