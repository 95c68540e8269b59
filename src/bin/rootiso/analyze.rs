//! `rootiso analyze`: the library's bounds and condition numbers for one polynomial.

use crate::args::{Resources, Source};
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::terminal::Terminal;
use crate::values::{self, Ends};
use crate::{json, solve, table};
use rootiso::Rational;
use rootiso::analysis::{self, Condition, Log2};
use rootiso::text::{Domain, Polynomial, Reading};
use serde_json::{Value, json};

#[derive(clap::Args)]
pub struct Analyze {
    #[command(flatten)]
    source: Source,
    /// The coefficients hold a root of this polynomial, named by its variable; the bounds hold for each
    #[arg(long, value_name = "POLYNOMIAL", value_parser = values::defining, help_heading = "Input")]
    #[arg(conflicts_with_all = ["at", "interval", "no_condition"])]
    alpha: Option<Reading>,
    /// Also give the local condition number at this point of [-1, 1]
    #[arg(long, value_name = "X", value_parser = values::rational, help_heading = "Output")]
    at: Option<Rational>,
    /// Also count the sign variations on this open interval; one end may be inf or -inf
    #[arg(long, value_name = "LO,HI", value_parser = values::interval, help_heading = "Output")]
    interval: Option<Ends>,
    /// Leave out the condition numbers of whole intervals, which take the longest
    #[arg(long, help_heading = "Output")]
    no_condition: bool,
    /// Print JSON
    #[arg(long, help_heading = "Output")]
    json: bool,
    #[command(flatten)]
    pub resources: Resources,
}

enum Bound {
    Within(Log2),
    /// A logarithm to base 2.
    AtLeast(f64),
    AtMost(u64),
    Exactly(usize),
}

/// The key in JSON, the name in the table, and the value.
type Row = (&'static str, &'static str, Bound);

pub fn run(args: &Analyze, terminal: &Terminal) -> Result<()> {
    let job = Job::new(&args.resources, terminal);
    let watch = terminal.watch(job.deadline);
    let reading = args.source.read(args.alpha.as_ref(), &job)?;
    let polynomial = &reading.polynomial;
    let rows = match &args.alpha {
        _ if polynomial.domain() == Domain::Gaussian => {
            return Err(Failure::new(
                Status::Input,
                "the coefficients are complex, and the analysis is of real ones",
            ));
        }
        _ if polynomial.domain() == Domain::Constants => {
            let message = "the analysis needs rational coefficients, or algebraic ones given with --alpha";
            return Err(Failure::new(Status::Input, message));
        }
        Some(alpha) => extension_rows(&alpha.polynomial, polynomial, &job)?,
        None => integer_rows(polynomial, args, &job)?,
    };
    drop(watch);
    if args.json {
        let members = rows.iter().map(|(key, _, bound)| (key.to_string(), bound.to_json())).collect();
        return terminal.print(&json::document(&reading, Value::Object(members)).to_string());
    }
    let degree = vec!["degree".into(), format!("{}{}", polynomial.degree(), table::how_read(&reading))];
    let rows = rows.iter().map(|(_, name, bound)| vec![name.to_string(), bound.to_text()]);
    terminal.print(&table::align(&[degree].into_iter().chain(rows).collect::<Vec<_>>()))
}

fn integer_rows(polynomial: &Polynomial, args: &Analyze, job: &Job) -> Result<Vec<Row>> {
    use Bound::{AtLeast, AtMost, Exactly, Within};
    let (f, options) = (polynomial.numerators().unwrap_or_default(), || job.options("analysing"));
    let bits = f.iter().map(|a| a.significant_bits() as usize).max().unwrap_or(0);
    let mut rows = vec![
        ("bits", "bits of the integer coefficients", Exactly(bits)),
        (
            "root_magnitudes",
            "size of the nonzero complex roots",
            Within(analysis::root_bounds(f, &options()?)?),
        ),
        ("mahler_measure", "Mahler measure", Within(analysis::mahler_measure(f, &options()?)?)),
        ("separation", "distance between roots", AtLeast(analysis::separation_bound(f, &options()?)?)),
        ("tree_size", "nodes of the Descartes tree", AtMost(analysis::tree_size_bound(f, &options()?)?)),
        (
            "near_real_roots",
            "complex roots near [-1, 1]",
            AtMost(analysis::near_real_roots_bound(f, &options()?)? as u64),
        ),
    ];
    if !args.no_condition {
        for (key, name, kind) in [
            ("global_condition", "condition number on [-1, 1]", Condition::Global),
            ("hyperbolic_condition", "hyperbolic condition number", Condition::Hyperbolic),
            ("elliptic_condition", "elliptic condition number", Condition::Elliptic),
        ] {
            rows.push((key, name, Within(analysis::condition(f, kind, &options()?)?)));
        }
        let separation = analysis::condition_separation_bound(f, &options()?)?;
        rows.push(("condition_separation", "distance between roots near [-1, 1]", AtLeast(separation)));
    }
    if let Some(x) = &args.at {
        rows.push((
            "local_condition",
            "local condition number",
            Within(analysis::local_condition(f, x, &options()?)?),
        ));
    }
    if let Some(Ends(lo, hi)) = &args.interval {
        let variations = analysis::sign_variations(f, lo.as_ref(), hi.as_ref(), &options()?)?;
        rows.push(("sign_variations", "sign variations on the interval", Exactly(variations)));
    }
    Ok(rows)
}

fn extension_rows(alpha: &Polynomial, polynomial: &Polynomial, job: &Job) -> Result<Vec<Row>> {
    let bounds = analysis::extension_bounds(
        values::numerators(alpha),
        &solve::rows(polynomial)?,
        &job.options("analysing")?,
    )?;
    Ok(vec![
        ("root_magnitudes", "size of the nonzero complex roots", Bound::Within(bounds.roots)),
        ("separation", "distance between roots", Bound::AtLeast(bounds.separation)),
        (
            "total_separation",
            "product of the distances to nearest roots",
            Bound::AtLeast(bounds.total_separation),
        ),
    ])
}

impl Bound {
    fn to_text(&self) -> String {
        match *self {
            Bound::Within(Log2 { lo, hi, .. }) if lo > hi => "none".into(),
            Bound::Within(Log2 { lo: f64::INFINITY, .. }) | Bound::AtLeast(f64::INFINITY) => {
                "infinite".into()
            }
            Bound::Within(Log2 { lo, hi, .. }) => format!("from {} to {}", power(lo, false), power(hi, true)),
            Bound::AtLeast(f64::NEG_INFINITY) => "no bound".into(),
            Bound::AtLeast(lo) => format!("at least {}", power(lo, false)),
            Bound::AtMost(count) => format!("at most {count}"),
            Bound::Exactly(count) => count.to_string(),
        }
    }

    fn to_json(&self) -> Value {
        let log = |x: f64| if x.is_finite() { json!(x) } else { json!(x.to_string()) };
        match *self {
            Bound::Within(Log2 { lo, hi, .. }) => json!({ "log2_lo": log(lo), "log2_hi": log(hi) }),
            Bound::AtLeast(lo) => json!({ "log2_lo": log(lo) }),
            Bound::AtMost(count) => json!(count),
            Bound::Exactly(count) => json!(count),
        }
    }
}

/// 2 to the power `log`, which is rounded outward, exactly, to three places.
fn power(log: f64, upward: bool) -> String {
    let Some(exact) = Rational::from_f64(log) else { return if log < 0.0 { "0" } else { "infinity" }.into() };
    let thousandths: Rational = exact * 1000;
    format!("2^{}", if upward { thousandths.ceil() } else { thousandths.floor() }.to_f64() / 1000.0)
}
