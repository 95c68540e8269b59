//! The command line.

use crate::analyze::Analyze;
use crate::generate::Generate;
use crate::input::{self, Diagnostic, Format, Polynomial, Ring};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};
use rootiso::{Method, Rational};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

pub const EXAMPLES: &[(&str, &str)] = &[
    ("rootiso 'x^5 - 3x + 1'", "the real roots, as a table"),
    ("rootiso --digits 50 --interval 0,inf 'x^2 = 2'", "the positive root to 50 digits"),
    ("rootiso --count -f wilkinson.pol", "the number of distinct real roots"),
    ("echo 1 0 -2 | rootiso --reverse --json", "x^2 - 2 by its coefficients"),
    ("rootiso --complex 'z^3 = 1 + 2i'", "every root in the plane"),
    ("rootiso --alpha 'a^2 = 2' 'y^3 - a*y + 1'", "at each square root of 2"),
    ("rootiso 'x^3 - pi*x + sqrt(2)/e'", "irrational coefficients"),
    ("rootiso --batch -f many.txt", "one polynomial to a line"),
    ("rootiso --plot graph.svg 'x^5 - 3x + 1'", "the graph, with its roots"),
    ("rootiso generate mignotte-20-8 | rootiso analyze", "bounds for a test polynomial"),
];

pub const EXIT_CODES: &[(&str, &str)] = &[
    ("0", "success, also with no roots or a closed pipe"),
    ("1", "the input is invalid or zero, or a line of a batch failed"),
    ("2", "the options are wrong, or do not apply to the input"),
    ("3", "a limit on size, memory or precision was passed"),
    ("4", "the time given by --timeout ran out"),
    ("5", "a file could not be read or written"),
    ("70", "a defect in rootiso"),
    ("130", "interrupted"),
];

fn section(title: &str, rows: &[(&str, &str)]) -> String {
    let width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    rows.iter().fold(format!("{title}:"), |text, (left, right)| format!("{text}\n  {left:width$}  {right}"))
}

/// Find the roots of a polynomial, with proof
///
/// Reads one polynomial from the argument, a file or standard input, as an expression, a list of
/// coefficients, an MPSolve .pol file or an msolve .ms file. Decimals are read exactly. Every root
/// is found once, with its multiplicity, and every digit shown is correctly rounded.
#[derive(Parser)]
#[command(name = "rootiso", version, args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
#[command(after_help = section("Examples", EXAMPLES))]
#[command(after_long_help = [section("Examples", EXAMPLES), section("Exit codes", EXIT_CODES)].join("\n\n"))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub solve: Solve,
}

#[derive(Subcommand)]
pub enum Command {
    /// Bound the roots, their separation and the cost of finding them
    Analyze(Analyze),
    /// Print a polynomial of a named family or of a random model
    Generate(Generate),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Source {
    /// The polynomial; with neither this nor --file, standard input is read
    #[arg(help_heading = "Arguments")]
    pub polynomial: Option<String>,
    /// Read the polynomial from FILE; - is standard input
    #[arg(short, long, conflicts_with = "polynomial", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Read this format instead of detecting it
    #[arg(long, ignore_case = true)]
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
    #[arg(long, conflicts_with_all = ["interval", "alpha"], help_heading = "Search")]
    pub complex: bool,
    /// Search this closed interval only; an end may be inf or -inf
    #[arg(long, value_name = "LO,HI", value_parser = interval, help_heading = "Search")]
    pub interval: Option<Ends>,
    /// The algorithm; all give the same roots
    #[arg(long, value_parser = method(), ignore_case = true, default_value = "auto", help_heading = "Search")]
    pub method: Method,
    /// The most bits to which pi, e and radicals are taken; by default 65536, and more for many digits
    #[arg(long, value_name = "BITS", help_heading = "Search")]
    pub precision_limit: Option<u64>,

    /// The coefficients hold a real root of this polynomial, named by its variable; by default each in turn
    #[arg(long, value_name = "POLYNOMIAL", value_parser = defining, help_heading = "Algebraic coefficients")]
    pub alpha: Option<Polynomial>,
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
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Output")]
    #[arg(conflicts_with_all = ["batch", "interval", "method", "count", "digits", "json", "stats"])]
    pub print: Option<Format>,

    #[command(flatten)]
    pub resources: Resources,
}

impl Solve {
    pub fn alpha_name(&self) -> Option<&str> {
        self.alpha.as_ref().map(Polynomial::variable)
    }

    pub fn selects_conjugate(&self) -> bool {
        self.conjugate.is_some() || self.alpha_interval.is_some()
    }
}

/// The ends of a closed interval, each unbounded if `None`.
#[derive(Clone, Default)]
pub struct Ends(pub Option<Rational>, pub Option<Rational>);

pub fn interval(text: &str) -> Result<Ends, String> {
    let text = text.trim().replace('\u{2212}', "-");
    let inner = text.strip_prefix('[').and_then(|text| text.strip_suffix(']')).unwrap_or(&text);
    let [lo, hi] = inner.split([',', ':']).collect::<Vec<_>>()[..] else {
        return Err("expected two ends and one comma, as in -1/2,0.75".into());
    };
    let end = |text: &str, signs: &[&str]| {
        let name = text.trim().to_lowercase();
        let is_infinite =
            |sign: &&str| matches!(name.strip_prefix(sign), Some("inf" | "infinity" | "oo" | "∞"));
        if name.is_empty() || signs.iter().any(is_infinite) {
            Ok(None)
        } else {
            input::constant(text).map(Some)
        }
    };
    match (end(lo, &["-"])?, end(hi, &["", "+"])?) {
        (Some(lo), Some(hi)) if lo > hi => {
            Err("the interval is reversed: its lower end is above its upper end".into())
        }
        (lo, hi) => Ok(Ends(lo, hi)),
    }
}

/// A polynomial with rational coefficients, as the value of an option.
pub fn polynomial(text: &str) -> Result<Polynomial, String> {
    match input::read(text, &input::Settings::default()) {
        Ok(Some(reading)) if reading.polynomial.ring == Ring::Rational => Ok(reading.polynomial),
        Ok(_) => Err("expected a polynomial with rational coefficients".into()),
        Err(Diagnostic { message, place: Some(place), .. }) => {
            Err(format!("column {}: {message}", place.column))
        }
        Err(diagnostic) => Err(diagnostic.message),
    }
}

/// The defining polynomial of an algebraic number, which takes the name of its variable.
pub fn defining(text: &str) -> Result<Polynomial, String> {
    let defining = Some(polynomial(text)?).filter(|f| f.variable.is_some() && f.degree() > 0);
    defining.ok_or_else(|| "expected an expression in the name of the number, such as a^2 - 2".into())
}

/// The ending also keeps a forgotten name from overwriting the next argument's file.
fn svg_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    match path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg")) {
        true if path.parent().is_none_or(|folder| folder.as_os_str().is_empty() || folder.is_dir()) => {
            Ok(path)
        }
        true => Err("there is no such folder".into()),
        false => Err("the picture is SVG, so the name must end in .svg".into()),
    }
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse::<Method>())
}

fn duration(text: &str) -> Result<Duration, String> {
    let units = [("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];
    let with_unit = units.iter().find_map(|&(name, unit)| Some((text.strip_suffix(name)?, unit)));
    let (number, unit) = with_unit.unwrap_or((text, 1.0));
    let duration =
        number.parse::<f64>().ok().and_then(|number| Duration::try_from_secs_f64(number * unit).ok());
    duration.ok_or_else(|| "expected a time such as 2.5 (seconds), 300ms, 10m or 1h".into())
}
