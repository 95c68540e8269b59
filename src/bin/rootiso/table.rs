//! Answers for a person to read.

use crate::args::Solve;
use crate::digits::Real;
use crate::disks::Complex;
use crate::region::Named;
use crate::solve::{Answer, Found, Solution};
use crate::values::{Ends, Search};
use rootiso::text::{Order, Reading};
use rootiso::{Rational, RegionCount, Statistics};
use std::time::Duration;

/// A longer cell pushes its own row out, rather than every row.
const WIDEST_COLUMN: usize = 64;

/// What a headline adds where the polynomial is not simply the one that the text shows.
pub fn how_read(reading: &Reading) -> &'static str {
    match reading.order {
        _ if reading.is_quotient => " (denominators cleared, poles left out)",
        Some(_) if reading.polynomial.degree() == 0 => "",
        Some(Order::ConstantFirst) => " (list read constant term first; see --reverse)",
        Some(Order::LeadingFirst) => " (list read leading coefficient first)",
        None => "",
    }
}

pub fn solution(reading: &Reading, solution: &Solution, args: &Solve) -> String {
    let polynomial = &reading.polynomial;
    let name = args.alpha_name().unwrap_or_default();
    let block = |alpha: Option<&Real>, answer: Option<&Answer>| {
        let variable = polynomial.variable().map(|name| format!(" in {name}")).unwrap_or_default();
        let at = alpha.map(|alpha| format!(", at {name} = {}", value(alpha))).unwrap_or_default();
        let start = format!("degree {}{variable}{at}", polynomial.degree());
        let Some(answer) = answer else {
            return if args.count {
                "infinite".into()
            } else {
                format!("{start}: {}", rootiso::Error::ZeroPolynomial)
            };
        };
        let rows = match &answer.roots {
            Found::Count => return answer.count.to_string(),
            Found::Region(count) => return region(&start, count, how_read(reading), args),
            Found::Real(roots) => real_rows(roots),
            Found::Complex(roots) => complex_rows(roots),
        };
        let headline = format!(
            "{start}: {}{}",
            count(answer, args) + &args.interval.as_ref().map(within).unwrap_or_default(),
            how_read(reading)
        );
        let is_partial = polynomial.is_complex() && !args.complex;
        let headline =
            headline + if is_partial { " (the coefficients are complex; see --complex)" } else { "" };
        if answer.count == 0 { headline } else { format!("{headline}\n{}", align(&rows)) }
    };
    match solution {
        Solution::Plain(answer) => block(None, Some(answer)),
        Solution::Over(alpha, answer) => block(Some(&alpha.0), Some(answer)),
        Solution::Conjugates(all) => {
            let blocks: Vec<_> =
                all.iter().map(|(alpha, answer)| block(Some(alpha), answer.as_ref())).collect();
            blocks.join(if args.count { "\n" } else { "\n\n" })
        }
    }
}

/// The counts in a region: three bare numbers under --count, and otherwise a table.
fn region(start: &str, count: &RegionCount, remark: &str, args: &Solve) -> String {
    let RegionCount { inside, on, outside } = count;
    match args.regions.chosen().filter(|_| !args.count) {
        Some(Named { name, .. }) => format!(
            "{start}: complex roots and {name}, with multiplicity{remark}\n\
             inside   {inside}\non       {on}\noutside  {outside}"
        ),
        None => format!("{inside} {on} {outside}"),
    }
}

/// How many roots there are.
pub fn count(answer: &Answer, args: &Solve) -> String {
    let kind = if args.complex { "complex" } else { "real" };
    match answer.count {
        0 => format!("no {kind} roots"),
        1 => format!("1 {kind} root"),
        count => format!("{count} distinct {kind} roots"),
    }
}

/// Where the roots were sought.
fn within(Search { ends: Ends(lo, hi), exact }: &Search) -> String {
    let show = |end: &Option<Rational>, side: usize| {
        exact[side].as_ref().map(|(text, _)| text.clone()).or(end.as_ref().map(Rational::to_string))
    };
    between([show(lo, 0), show(hi, 1)])
}

/// The words for an interval with these ends.
pub fn between([lo, hi]: [Option<String>; 2]) -> String {
    let lo = lo.map_or("(-inf".into(), |lo| format!("[{lo}"));
    format!(" in {lo}, {}", hi.map_or("inf)".into(), |hi| format!("{hi}]")))
}

fn value(Real { interval, decimal }: &Real) -> String {
    decimal.clone().unwrap_or_else(|| format!("[{}, {}]", interval.lo, interval.hi))
}

fn real_rows(roots: &[Real]) -> Vec<Vec<String>> {
    let is_exact = |root: &Real| root.interval.lo == root.interval.hi;
    let mut heading = vec![" root", "multiplicity"];
    heading.extend(roots.iter().any(is_exact).then_some("exact"));
    let row = |root: &Real| {
        let mut row = vec![signed(&value(root)), root.interval.multiplicity.to_string()];
        row.extend(is_exact(root).then(|| fraction(&root.interval.lo)));
        row
    };
    numbered(&heading, roots.iter().map(row))
}

fn complex_rows(roots: &[Complex]) -> Vec<Vec<String>> {
    let mut heading = vec![" real part", " imaginary part", "multiplicity"];
    heading.extend(roots.iter().any(|root| root.decimal.is_none()).then_some("radius"));
    let row = |Complex { disk, decimal }: &Complex| {
        let [re, im] = decimal.clone().unwrap_or_else(|| [disk.re.to_string(), disk.im.to_string()]);
        let mut row = vec![signed(&re), signed(&im), disk.multiplicity.to_string()];
        row.extend(decimal.is_none().then(|| disk.radius.to_string()));
        row
    };
    numbered(&heading, roots.iter().map(row))
}

fn numbered(heading: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    let heading = ["#"].iter().chain(heading).map(|name| name.to_string()).collect();
    let rows = rows.zip(1..).map(|(row, number): (_, usize)| [vec![number.to_string()], row].concat());
    [heading].into_iter().chain(rows).collect()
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
