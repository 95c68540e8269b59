//! The settings of a call.

use super::{Error, Result, limits};
use rug::Rational;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// An algorithm. One that does not apply to a call gives [`Error::Unsupported`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The library chooses.
    #[default]
    Auto,
    /// Sagraloff and Mehlhorn's Descartes method with Newton steps, in approximate arithmetic.
    ANewDsc,
    /// Moroz's piecewise approximation on the hyperbolic cover.
    Hyperbolic,
    /// Moroz's piecewise approximation on the elliptic cover.
    Elliptic,
    /// The exact Descartes method in the power basis.
    Descartes,
    /// The exact Descartes method in the Bernstein basis.
    Bernstein,
    /// The exact Descartes method in the scaled Bernstein basis.
    ScaledBernstein,
    /// Sturm sequences.
    Sturm,
    /// Continued fractions.
    ContinuedFractions,
    /// Over Q(alpha): isolate the roots of the norm, then identify them.
    Norm,
    /// Aberth's iteration for complex roots.
    Aberth,
}

impl Method {
    /// Every method, in the order of the C interface's constants.
    pub const ALL: &'static [Method] = &[
        Method::Auto,
        Method::ANewDsc,
        Method::Hyperbolic,
        Method::Elliptic,
        Method::Descartes,
        Method::Bernstein,
        Method::ScaledBernstein,
        Method::Sturm,
        Method::ContinuedFractions,
        Method::Norm,
        Method::Aberth,
    ];

    /// The name that [`FromStr`] reads and the command uses.
    pub fn name(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::ANewDsc => "anewdsc",
            Method::Hyperbolic => "hyperbolic",
            Method::Elliptic => "elliptic",
            Method::Descartes => "descartes",
            Method::Bernstein => "bernstein",
            Method::ScaledBernstein => "scaled-bernstein",
            Method::Sturm => "sturm",
            Method::ContinuedFractions => "continued-fractions",
            Method::Norm => "norm",
            Method::Aberth => "aberth",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Method> {
        let name = text.to_ascii_lowercase().replace('_', "-");
        let known = Method::ALL.iter().find(|method| method.name() == name);
        known.copied().ok_or_else(|| Error::InvalidArgument(format!("there is no method named '{text}'")))
    }
}

/// How narrow an isolating interval must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// The width is at most 2^-bits.
    Absolute(u64),
    /// The width is at most 2^-bits times the magnitude of every point in the interval.
    Relative(u64),
}

impl Precision {
    /// Refuses a precision past [`limits::MAX_BITS`].
    pub(crate) fn check(self) -> Result<()> {
        let (Precision::Absolute(bits) | Precision::Relative(bits)) = self;
        limits::check_bits("a precision", bits)
    }
}

/// A flag that stops calls from another thread or from a signal handler. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not raised.
    pub fn new() -> Cancel {
        Cancel::default()
    }

    /// Stops every call that watches the flag, until [`reset`](Cancel::reset). It is one atomic store.
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lowers the flag.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What a progress callback is told.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// An estimate, from 0 to 1, of how much of the current phase (a search or a refinement) is done.
    pub fraction: f64,
}

type ProgressCallback = Arc<dyn Fn(Progress) -> bool + Send + Sync>;

/// The settings of a call: by default the whole real line, one thread and no refinement.
///
/// ```
/// use rootiso::{Options, Precision, Rational};
///
/// let mut options = Options::new();
/// options.set_interval(Some(Rational::from(0)), None)?;
/// options.set_precision(Some(Precision::Absolute(100)))?;
/// options.set_threads(2);
/// # Ok::<(), rootiso::Error>(())
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) norm_method: Method,
    pub(crate) threads: usize,
    pub(crate) lo: Option<Rational>,
    pub(crate) hi: Option<Rational>,
    pub(crate) precision: Option<Precision>,
    pub(crate) exact_rationals: bool,
    pub(crate) timeout: Option<Duration>,
    pub(crate) memory_limit: u64,
    pub(crate) precision_limit: u64,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) progress: Option<ProgressCallback>,
}

impl Options {
    /// The defaults.
    pub const fn new() -> Options {
        Options {
            method: Method::Auto,
            norm_method: Method::Auto,
            threads: 1,
            lo: None,
            hi: None,
            precision: None,
            exact_rationals: false,
            timeout: None,
            memory_limit: limits::DEFAULT_MEMORY,
            precision_limit: limits::DEFAULT_PRECISION,
            cancel: None,
            progress: None,
        }
    }

    /// Forces a method.
    pub fn set_method(&mut self, method: Method) -> &mut Options {
        self.method = method;
        self
    }

    /// Chooses how [`Method::Norm`] isolates the roots of the norm: any method for integer polynomials.
    /// Strzebonski and Tsigaridas use [`Method::ContinuedFractions`].
    pub fn set_norm_method(&mut self, method: Method) -> &mut Options {
        self.norm_method = method;
        self
    }

    /// The same threads and limits, for a plain search that is a step of this call.
    pub(crate) fn bare(&self) -> Options {
        Options {
            threads: self.threads,
            memory_limit: self.memory_limit,
            precision_limit: self.precision_limit,
            ..Options::new()
        }
    }

    /// Allows up to `threads` threads, the caller's included; 0 means one for each core.
    /// The result does not depend on the number.
    pub fn set_threads(&mut self, threads: usize) -> &mut Options {
        self.threads = threads;
        self
    }

    /// Restricts the search to the closed interval from `lo` to `hi`; `None` is unbounded.
    pub fn set_interval(&mut self, lo: Option<Rational>, hi: Option<Rational>) -> Result<&mut Options> {
        for end in lo.iter().chain(&hi) {
            let limbs = end.numer().significant_digits::<u64>().max(end.denom().significant_digits::<u64>());
            limits::check_bits("an end of the search interval", 64 * limbs as u64)?;
        }
        if matches!((&lo, &hi), (Some(lo), Some(hi)) if lo > hi) {
            return Err(Error::InvalidArgument(
                "the search interval is reversed: its lower end is above its upper end".into(),
            ));
        }
        (self.lo, self.hi) = (lo, hi);
        Ok(self)
    }

    /// Refines every root to `precision`; `None` only isolates.
    pub fn set_precision(&mut self, precision: Option<Precision>) -> Result<&mut Options> {
        precision.map_or(Ok(()), Precision::check)?;
        self.precision = precision;
        Ok(self)
    }

    /// Asks that every rational root be given exactly, as an interval of one point.
    pub fn set_exact_rationals(&mut self, exact: bool) -> &mut Options {
        self.exact_rationals = exact;
        self
    }

    /// Ends each call with [`Error::Timeout`] once it has run for `timeout`.
    pub fn set_timeout(&mut self, timeout: Option<Duration>) -> &mut Options {
        self.timeout = timeout;
        self
    }

    /// Ends a call with [`Error::Limit`] before any one step would hold more than `bytes`. Whatever this
    /// is, the whole call stays within the limits of the process and of its container.
    pub fn set_memory_limit(&mut self, bytes: u64) -> &mut Options {
        self.memory_limit = bytes;
        self
    }

    /// Ends a call with [`Error::PrecisionExhausted`] before an [`Oracle`](crate::Oracle) would be asked
    /// for more than `bits` bits. The default is [`limits::DEFAULT_PRECISION`]. Exact input has no such limit.
    pub fn set_precision_limit(&mut self, bits: u64) -> Result<&mut Options> {
        limits::check_bits("a precision limit", bits)?;
        self.precision_limit = bits;
        Ok(self)
    }

    /// Ends a call with [`Error::Cancelled`] once `cancel` is raised.
    pub fn set_cancel(&mut self, cancel: Option<Cancel>) -> &mut Options {
        self.cancel = cancel;
        self
    }

    /// Calls `callback` about every 10 ms of a long call, on the calling thread only.
    /// It returns whether to go on: `false` ends the call with [`Error::Cancelled`].
    pub fn set_progress(
        &mut self,
        callback: impl Fn(Progress) -> bool + Send + Sync + 'static,
    ) -> &mut Options {
        self.progress = Some(Arc::new(callback));
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) -> &mut Options {
        self.progress = None;
        self
    }
}

impl Default for Options {
    fn default() -> Options {
        Options::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("norm_method", &self.norm_method)
            .field("threads", &self.threads)
            .field("interval", &(&self.lo, &self.hi))
            .field("precision", &self.precision)
            .field("exact_rationals", &self.exact_rationals)
            .field("timeout", &self.timeout)
            .field("memory_limit", &self.memory_limit)
            .field("precision_limit", &self.precision_limit)
            .finish_non_exhaustive()
    }
}
