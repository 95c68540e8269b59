//! Coefficients that the caller approximates on demand.

use super::ladder::{Ladder, settle_estimates};
use super::{Approximation, Source};
use crate::arith::{Estimate, magnitude};
use crate::control::{Context, Error, Result, limits};
use rug::Integer;

/// Real coefficients that can be approximated to any precision: a bitstream.
///
/// It is asked only on the thread that called the library, and at most once for each precision,
/// unless several threads share the result.
pub trait Oracle: Send + Sync + 'static {
    /// Sets each `values[k]` to an integer within 1 of coefficient k times `2^bits`. On failure it says why.
    fn approximate(&self, values: &mut [Integer], bits: u64) -> std::result::Result<(), String>;

    /// How the library asks. Its own oracles override this, so that they obey the limits of the call.
    #[doc(hidden)]
    fn approximate_within(&self, context: &Context, values: &mut [Integer], bits: u64) -> Result<()> {
        let failed =
            |why| Error::CallbackFailed(format!("the coefficient callback failed at {bits} bits: {why}"));
        context.call_host(|| self.approximate(values, bits))?.map_err(failed)
    }
}

impl<F: Fn(&mut [Integer], u64) -> std::result::Result<(), String> + Send + Sync + 'static> Oracle for F {
    fn approximate(&self, values: &mut [Integer], bits: u64) -> std::result::Result<(), String> {
        self(values, bits)
    }
}

/// The answers of an oracle so far.
pub struct Answers {
    oracle: Box<dyn Oracle>,
    len: usize,
    ladder: Ladder,
}

/// The polynomial of an oracle. It has no exact tests.
pub struct Bitstream {
    answers: Answers,
    estimates: Vec<Estimate>,
}

impl Answers {
    pub fn new(len: usize, oracle: Box<dyn Oracle>) -> Result<Answers> {
        limits::check_len(len)?;
        if len == 0 {
            return Err(Error::ZeroPolynomial);
        }
        Ok(Answers { oracle, len, ladder: Ladder::default() })
    }

    pub fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        let limit = context.options().precision_limit as i64;
        if bits > limit {
            return Err(Error::PrecisionExhausted(format!(
                "{limit} bits of each coefficient, the precision limit, do not decide the roots: one may be \
                 repeated, or on an end of the search interval, or on a value that it is compared with"
            )));
        }
        self.ladder.get(context, bits, limit, self.len, |bits| {
            let mut values = vec![Integer::new(); self.len];
            self.oracle.approximate_within(context, &mut values, bits as u64)?;
            let size = values.iter().map(magnitude).max().unwrap_or(0) - bits;
            limits::check_bits("a coefficient", size.max(0) as u64)?;
            // The callback may have run for any time.
            context.spend(usize::MAX)?;
            Ok(values)
        })
    }
}

impl Bitstream {
    pub fn new(context: &Context, len: usize, oracle: Box<dyn Oracle>) -> Result<Bitstream> {
        let answers = Answers::new(len, oracle)?;
        let limit = context.options().precision_limit as i64;
        let estimates = settle_estimates(Some(limit), |_| false, |bits| answers.approximate(context, bits))?;
        if estimates[len - 1].sign().is_none() {
            return Err(Error::PrecisionExhausted(format!(
                "the leading coefficient cannot be told from zero at {limit} bits, the precision limit"
            )));
        }
        Ok(Bitstream { answers, estimates })
    }
}

impl Source for Bitstream {
    fn degree(&self) -> usize {
        self.answers.len - 1
    }

    fn estimates(&self, first: usize, out: &mut [Estimate]) {
        out.copy_from_slice(&self.estimates[first..][..out.len()]);
    }

    fn approximate(&self, context: &Context, bits: i64) -> Result<Approximation<'_>> {
        self.answers.approximate(context, bits)
    }

    fn is_shareable(&self) -> bool {
        false
    }
}
