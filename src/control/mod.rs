//! What steers a call: options, errors, limits, cancellation, statistics and threads.

mod budget;
mod container;
mod context;
mod crew;
mod error;
mod host;
pub mod limits;
mod lock;
mod memory;
mod options;
mod pool;
mod statistics;
mod system;

pub use context::Context;
pub use error::{Error, Result};
pub use host::Host;
pub(crate) use memory::check_room;
pub use options::{Cancel, Method, Options, Precision, Progress};
pub use statistics::Statistics;
