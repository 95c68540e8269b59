//! The command line as a whole: its subcommands, examples and exit codes.

use crate::analyze::Analyze;
use crate::args::Solve;
use crate::factor::Factor;
use crate::generate::Generate;
use crate::plane::{Curve, System};
use clap::{Parser, Subcommand};

pub const EXAMPLES: &[(&str, &str)] = &[
    ("rootiso 'x^5 - 3x + 1'", "the real roots, as a table"),
    ("rootiso --digits 50 --interval 0,inf 'x^2 = 2'", "the positive root to 50 digits"),
    ("rootiso --count -f wilkinson.pol", "the number of distinct real roots"),
    ("echo 1 0 -2 | rootiso --reverse --json", "x^2 - 2 by its coefficients"),
    ("rootiso --complex 'z^3 = 1 + 2i'", "every root in the plane"),
    ("rootiso --disk 1 'z^4 + z^3 - z^2 + z + 1'", "the roots inside, on and outside |z| = 1"),
    ("rootiso --alpha 'a^2 = 2' 'y^3 - a*y + 1'", "at each square root of 2"),
    ("rootiso 'x^3 - pi*x + sqrt(2)/e'", "irrational coefficients"),
    ("rootiso --batch -f many.txt", "one polynomial to a line"),
    ("rootiso --plot graph.svg 'x^5 - 3x + 1'", "the graph, with its roots"),
    ("rootiso solve 'x^2 + y^2 = 4' 'x y = 1'", "the real solutions of a system"),
    ("rootiso curve --plot loop.svg 'y^2 = x^3 + x^2'", "the topology of a curve, and a picture"),
    ("rootiso factor 'x^12 - 1'", "the irreducible factors"),
    ("rootiso generate mignotte-20-8 | rootiso analyze", "bounds for a test polynomial"),
];

pub const EXIT_CODES: &[(&str, &str)] = &[
    ("0", "success, also with no roots or a closed pipe"),
    ("1", "the input is invalid, zero or has infinitely many solutions, or a line of a batch failed"),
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
/// coefficients, SMT-LIB, an MPSolve .pol file or an msolve .ms file. Decimals are read exactly. Every root
/// is found once, with its multiplicity, and every digit shown is correctly rounded.
#[derive(Parser)]
#[command(name = "rootiso", version, args_conflicts_with_subcommands = true)]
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
    /// Give the topology of a plane curve, or of several
    Curve(Curve),
    /// Split a polynomial into its irreducible factors over the integers
    Factor(Factor),
    /// Print a polynomial of a named family or of a random model
    Generate(Generate),
    /// Find the real solutions of equations in two variables, or of a triangular system
    Solve(System),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
    /// Print the version
    Version,
}
