//! The options of a search, and those that the subcommands share with it.

use crate::region::Regions;
use crate::values::{Ends, Search, defining, duration, format, interval, method, search, svg_path};
use clap::{Args, ValueHint};
use rootiso::Method;
use rootiso::text::{Format, Polynomial, Reading};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Source {
    /// The polynomial; with neither this nor --file, standard input is read
    #[arg(help_heading = "Arguments")]
    pub polynomial: Vec<String>,
    /// Read the polynomial from FILE; - is standard input
    #[arg(short, long, conflicts_with = "polynomial", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Read this format instead of detecting it
    #[arg(long, ignore_case = true, value_parser = format())]
    pub format: Option<Format>,
    /// A list starts with the leading coefficient, not the constant term
    #[arg(long)]
    pub reverse: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Resources")]
pub struct Resources {
    /// Use up to N threads; 0 is one for each core
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub threads: usize,
    /// Give up after this long, such as 2.5, 300ms or 10m; in a batch, on each line
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    pub timeout: Option<Duration>,
    /// Refuse any step of the search that needs more memory; by default 4096, or less under ulimit -v
    #[arg(long, value_name = "MiB")]
    pub memory: Option<u32>,
    /// Show no progress bar and no warnings
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub source: Source,
    /// Read one polynomial from each line and write JSON Lines, going on past a bad line
    #[arg(long, help_heading = "Input")]
    pub batch: bool,

    /// Find every complex root; I or i beside the variable is the imaginary unit
    #[arg(long, conflicts_with = "interval", help_heading = "Search")]
    pub complex: bool,
    /// Search this closed interval only; an end may be inf, -inf or a radical
    #[arg(long, value_name = "LO,HI", value_parser = search, help_heading = "Search")]
    pub interval: Option<Search>,
    /// The algorithm; all give the same roots
    #[arg(long, value_parser = method(), ignore_case = true, default_value = "auto", help_heading = "Search")]
    pub method: Method,
    /// The most bits to which pi, e and radicals are taken; by default 65536, and more for many digits
    #[arg(long, value_name = "BITS", help_heading = "Search")]
    pub precision_limit: Option<u64>,

    #[command(flatten)]
    pub regions: Regions,

    /// The coefficients hold a real root of this polynomial, named by its variable; by default each in turn
    #[arg(long, value_name = "POLYNOMIAL", value_parser = defining, help_heading = "Algebraic coefficients")]
    pub alpha: Option<Reading>,
    /// Take only the K-th distinct real root of --alpha, counted from 1 at the left
    #[arg(long, value_name = "K", requires = "alpha", help_heading = "Algebraic coefficients")]
    pub conjugate: Option<NonZeroUsize>,
    /// Take only the one root of --alpha in this closed interval
    #[arg(long, value_name = "LO,HI", value_parser = interval, requires = "alpha", conflicts_with = "conjugate")]
    #[arg(help_heading = "Algebraic coefficients")]
    pub alpha_interval: Option<Ends>,

    /// Print only the number of distinct roots
    #[arg(long, conflicts_with = "digits", help_heading = "Output")]
    pub count: bool,
    /// Significant digits, and more where roots are closer; 0 gives isolating intervals only
    #[arg(long, value_name = "N", default_value_t = 15, help_heading = "Output")]
    pub digits: u32,
    /// Print JSON, with the exact ends of each root's interval
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Report the method, the size of the search and the time, on standard error or in the JSON
    #[arg(long, help_heading = "Output")]
    pub stats: bool,
    /// Draw the graph with its real roots, or the complex roots in the plane
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path, value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["batch", "count", "print"], help_heading = "Output")]
    pub plot: Option<PathBuf>,
    /// Print the polynomial as it was read, expanded, instead of solving it
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = format(), help_heading = "Output")]
    #[arg(conflicts_with_all = ["batch", "interval", "method", "count", "digits", "json", "stats"])]
    pub print: Option<Format>,

    #[command(flatten)]
    pub resources: Resources,
}

impl Solve {
    pub fn alpha_name(&self) -> Option<&str> {
        self.defining().and_then(Polynomial::variable)
    }

    /// The polynomial that --alpha gives.
    pub fn defining(&self) -> Option<&Polynomial> {
        self.alpha.as_ref().map(|reading| &reading.polynomial)
    }

    pub fn selects_conjugate(&self) -> bool {
        self.conjugate.is_some() || self.alpha_interval.is_some()
    }
}
