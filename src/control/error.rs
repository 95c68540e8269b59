//! The ways in which a call fails.

/// Why a call gave no result. Each variant is one status of the C interface.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument breaks the call's contract.
    #[error("{0}")]
    InvalidArgument(String),
    /// The polynomial vanishes everywhere.
    #[error("the polynomial is zero, so every number is a root")]
    ZeroPolynomial,
    /// The input, or the work that it needs, is past a stated limit.
    #[error("{0}")]
    Limit(String),
    /// The call was stopped through its [`Cancel`](crate::Cancel) or its progress callback.
    #[error("the call was cancelled")]
    Cancelled,
    /// The call ran past its timeout.
    #[error("the call ran past its timeout")]
    Timeout,
    /// Approximate coefficients did not decide the question within the precision limit.
    #[error("{0}")]
    PrecisionExhausted(String),
    /// The caller's coefficient callback reported a failure.
    #[error("{0}")]
    CallbackFailed(String),
    /// A method or an option does not apply to this call.
    #[error("{0}")]
    Unsupported(String),
    /// A system has infinitely many real solutions, or two curves meet with an infinite multiplicity.
    #[error("{0}")]
    Infinite(String),
    /// A defect in the library.
    #[error("internal error: {0}")]
    Internal(String),
}

impl Error {
    #[cold]
    pub(crate) fn from_panic(panic: &(dyn std::any::Any + Send)) -> Error {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Error::Internal(text.unwrap_or("a panic").into())
    }

    pub(crate) fn out_of_range(index: usize, len: usize, things: &str) -> Error {
        Error::InvalidArgument(format!("the index {index} is out of range: there are {len} {things}"))
    }
}

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;
