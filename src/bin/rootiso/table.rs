//! Answers for a person to read.

use crate::args::{Ends, Solve};
use crate::digits::Real;
use crate::input::Polynomial;
use crate::solve::{Answer, Found};
use rootiso::{Rational, Statistics};
use std::time::Duration;

/// A longer cell pushes its own row out, rather than every row.
const WIDEST_COLUMN: usize = 64;

pub fn answer(polynomial: &Polynomial, answer: &Answer, args: &Solve) -> String {
    let rows = match &answer.roots {
        Found::Count => return answer.count.to_string(),
        Found::Real(roots) => real_rows(roots),
    };
    let variable = polynomial.variable.as_ref().map(|name| format!(" in {name}")).unwrap_or_default();
    let headline = format!("degree {}{variable}: {}", polynomial.degree(), summary(answer, args));
    if answer.count == 0 { headline } else { format!("{headline}\n{}", align(&rows)) }
}

/// How many roots there are, and where they were sought.
pub fn summary(answer: &Answer, args: &Solve) -> String {
    let count = match answer.count {
        0 => "no real roots".into(),
        1 => "1 real root".into(),
        count => format!("{count} distinct real roots"),
    };
    let within = args.interval.as_ref().map_or(String::new(), |Ends(lo, hi)| {
        let lo = lo.as_ref().map_or("(-inf".into(), |lo| format!("[{lo}"));
        format!(" in {lo}, {}", hi.as_ref().map_or("inf)".into(), |hi| format!("{hi}]")))
    });
    format!("{count}{within}")
}

fn real_rows(roots: &[Real]) -> Vec<Vec<String>> {
    let is_exact = |root: &Real| root.interval.lo == root.interval.hi;
    let mut heading = vec!["#", " root", "multiplicity"];
    heading.extend(roots.iter().any(is_exact).then_some("exact"));
    let row = |(index, root): (usize, &Real)| {
        let (lo, hi) = (&root.interval.lo, &root.interval.hi);
        let value = root.decimal.clone().unwrap_or_else(|| format!("[{lo}, {hi}]"));
        let mut row = vec![(index + 1).to_string(), signed(&value), root.interval.multiplicity.to_string()];
        row.extend(is_exact(root).then(|| fraction(lo)));
        row
    };
    [heading.into_iter().map(String::from).collect()]
        .into_iter()
        .chain(roots.iter().enumerate().map(row))
        .collect()
}

/// A fraction that would fill lines is left to JSON.
fn fraction(x: &Rational) -> String {
    let bits = u64::from(x.numer().significant_bits()) + u64::from(x.denom().significant_bits());
    if bits <= 3 * WIDEST_COLUMN as u64 { x.to_string() } else { "rational: see --json".into() }
}

/// Leaves room for a sign, so that the digits line up.
fn signed(number: &str) -> String {
    if number.starts_with('-') { number.into() } else { format!(" {number}") }
}

pub fn align(rows: &[Vec<String>]) -> String {
    let width = |column| {
        let lengths = rows.iter().filter_map(|row| row.get(column).map(String::len));
        lengths.filter(|&len| len <= WIDEST_COLUMN).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        cells.join("  ").trim_end().to_string()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

pub fn statistics((statistics, time): &(Statistics, Duration)) -> String {
    let Statistics { method, nodes, depth, newton_steps, peak_precision, .. } = statistics;
    format!(
        "method {method}, nodes {nodes}, depth {depth}, Newton steps {newton_steps}, \
         peak precision {peak_precision} bits, search time {:.6} s",
        time.as_secs_f64()
    )
}
