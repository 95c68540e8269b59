//! Polynomials as text: the readers and printers of every format. `docs/input.md` describes what is read.
//!
//! ```
//! use rootiso::Options;
//! use rootiso::text::{self, Settings};
//!
//! let options = Options::new();
//! let reading = text::read("x^5 - 3x + 1", &Settings::new(), &options)?;
//! assert!(reading.warnings.is_empty());
//! assert_eq!(reading.polynomial.isolate(&options)?.len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod constants;
mod diagnostic;
mod expand;
mod fault;
mod formats;
mod fractions;
mod limits;
mod multivariate;
mod notes;
mod polynomial;
mod print;
mod read;
mod scan;
mod settings;
mod solve;
mod stages;
mod system;
mod terms;
mod values;

pub use diagnostic::{Place, ReadError, Warning};
pub(crate) use limits::check_len;
pub use multivariate::{print_multivariate, read_multivariate};
pub use polynomial::{Domain, Polynomial};
pub use read::{Reading, read, read_rational};
pub use scan::decode::Lines;
pub use settings::{Format, Order, Settings};
pub use system::{read_equations, read_system};
