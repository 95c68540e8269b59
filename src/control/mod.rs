//! What steers a call: options, errors, limits, cancellation, statistics and threads.

mod budget;
mod context;
mod error;
pub mod limits;
mod memory;
mod options;
mod pool;
mod statistics;

pub use context::{Context, Host};
pub use error::{Error, Result};
pub use options::{Cancel, Method, Options, Precision, Progress};
pub use statistics::Statistics;
