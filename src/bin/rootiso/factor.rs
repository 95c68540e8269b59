//! `rootiso factor`: the irreducible factors of one polynomial over the integers.

use crate::args::{Resources, Source};
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::terminal::Terminal;
use crate::{json, table};
use rootiso::text::{Format, Polynomial};
use rootiso::{Integer, Rational};
use rug::ops::Pow;
use serde_json::{Value, json};

#[derive(clap::Args)]
pub struct Factor {
    #[command(flatten)]
    source: Source,
    /// Give one square-free factor for each multiplicity, and split no further
    #[arg(long, help_heading = "Output")]
    square_free: bool,
    /// Print JSON
    #[arg(long, help_heading = "Output")]
    json: bool,
    #[command(flatten)]
    pub resources: Resources,
}

struct Power {
    factor: Polynomial,
    text: String,
    multiplicity: usize,
}

pub fn run(args: &Factor, terminal: &Terminal) -> Result<()> {
    let job = Job::new(&args.resources, terminal);
    let watch = terminal.watch(job.deadline);
    let reading = args.source.read(None, &job)?;
    let polynomial = &reading.polynomial;
    let refuse = |message| Err(Failure::new(Status::Input, message));
    let f = match polynomial.numerators() {
        _ if reading.is_quotient => return refuse("this is no polynomial: it divides by its variable"),
        None => return refuse("factors over the integers need rational coefficients"),
        Some(f) => f,
    };
    let split = if args.square_free { rootiso::square_free } else { rootiso::factor };
    let factors = split(f, &job.options("factoring")?)?;
    let mut constant = Rational::from((&f[f.len() - 1], polynomial.denominator()));
    let mut powers = Vec::new();
    for (coefficients, multiplicity) in factors {
        constant /= Integer::from((&coefficients[coefficients.len() - 1]).pow(multiplicity as u32));
        let mut factor = Polynomial::from_integers(coefficients);
        factor.set_variable(polynomial.variable());
        let text = factor.print(Format::Expression, &job.options_beside_search("printing")?)?;
        powers.push(Power { factor, text, multiplicity });
    }
    drop(watch);
    if args.json {
        let factors: Value = powers.iter().map(Power::to_json).collect();
        let found = json!({ "constant": constant.to_string(), "factors": factors });
        return terminal.print(&json::document(&reading, found).to_string());
    }
    let how = table::how_read(&reading);
    if !how.is_empty() {
        job.note(&format!("degree {}{how}", polynomial.degree()));
    }
    terminal.print(&product(&constant, &powers))
}

/// The whole product as an expression, which reads back as the polynomial.
fn product(constant: &Rational, powers: &[Power]) -> String {
    let is_alone = *constant == 1 && matches!(powers, [Power { multiplicity: 1, .. }]);
    let shown = |Power { text, multiplicity, .. }: &Power| {
        let base = if is_alone || !text.contains(' ') { text.clone() } else { format!("({text})") };
        if *multiplicity == 1 { base } else { format!("{base}^{multiplicity}") }
    };
    let constant = (*constant != 1 || powers.is_empty()).then(|| constant.to_string());
    constant.into_iter().chain(powers.iter().map(shown)).collect::<Vec<_>>().join(" * ")
}

impl Power {
    fn to_json(&self) -> Value {
        let coefficients = self.factor.numerators().unwrap_or_default().iter().map(Integer::to_string);
        json!({
            "factor": self.text,
            "degree": self.factor.degree(),
            "coefficients": coefficients.collect::<Value>(),
            "multiplicity": self.multiplicity,
        })
    }
}
