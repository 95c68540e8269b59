//! `rootiso generate`: polynomials of the library's named families and random models.

use crate::args::Resources;
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::terminal::Terminal;
use crate::values;
use crate::{json, table};
use rootiso::Integer;
use rootiso::analysis::{self, Family, Model};
use rootiso::text::{Format, Polynomial, Reading};
use serde_json::json;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("what").required(true).args(["name", "degree", "list"])))]
pub struct Generate {
    /// A member of a family, such as chebyshev-500 or random-1000-64
    name: Option<String>,
    /// List the families
    #[arg(long, exclusive = true)]
    list: bool,
    /// A seed gives the same polynomial on every machine
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print N polynomials, from consecutive seeds
    #[arg(long, value_name = "N", default_value_t = 1)]
    samples: u64,
    /// The format to print
    #[arg(long, ignore_case = true, value_parser = values::format(), default_value = "expression")]
    format: Format,
    /// Print JSON Lines, with the coefficients from the constant term up
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    pub resources: Resources,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Random model")]
#[group(conflicts_with = "name")]
struct ModelArgs {
    /// Draw a polynomial of degree at most D, in place of a NAME
    #[arg(long, value_name = "D", requires = "bits")]
    degree: Option<usize>,
    /// Each coefficient is uniform from -2^B to 2^B
    #[arg(long, value_name = "B")]
    bits: Option<u64>,
    /// Draw the coefficients of these powers only
    #[arg(long, value_name = "K,K,...", value_delimiter = ',')]
    support: Option<Vec<usize>>,
    /// The signs from the constant term up, such as +--+
    #[arg(long, allow_hyphen_values = true, value_parser = signs)]
    signs: Option<Signs>,
    /// Each coefficient has exactly B bits
    #[arg(long)]
    exact_bits: bool,
    /// Add what is drawn, as noise, to this integer polynomial
    #[arg(long, value_name = "POLYNOMIAL", value_parser = values::polynomial)]
    smooth: Option<Reading>,
    /// Multiply the noise by this integer
    #[arg(long, value_name = "N", requires = "smooth", value_parser = integer)]
    scale: Option<Integer>,
}

#[derive(Clone)]
struct Signs(Vec<i8>);

fn signs(text: &str) -> std::result::Result<Signs, &'static str> {
    let sign = |c| match c {
        '+' => Ok(1),
        '-' | '\u{2212}' => Ok(-1),
        _ => Err("expected one + or - for each coefficient"),
    };
    text.chars().map(sign).collect::<std::result::Result<_, _>>().map(Signs)
}

fn integer(text: &str) -> std::result::Result<Integer, String> {
    let (numerator, denominator) = values::rational(text)?.into_numer_denom();
    if denominator == 1 { Ok(numerator) } else { Err("expected an integer".into()) }
}

impl ModelArgs {
    fn model(&self) -> Result<Option<Model>> {
        let (Some(degree), Some(bits)) = (self.degree, self.bits) else { return Ok(None) };
        let mut model = Model::new(degree, bits)?;
        model.set_exact_bits(self.exact_bits)?;
        if let Some(support) = &self.support {
            model.set_support(support)?;
        }
        if let Some(Signs(signs)) = &self.signs {
            model.set_signs(signs)?;
        }
        if let Some(Reading { polynomial: base, .. }) = &self.smooth {
            if *base.denominator() != 1 {
                return Err(Failure::new(Status::Usage, "--smooth needs integer coefficients"));
            }
            model.set_smoothing(values::numerators(base), &self.scale.clone().unwrap_or(1.into()))?;
        }
        Ok(Some(model))
    }
}

pub fn run(args: &Generate, terminal: &Terminal) -> Result<()> {
    if args.list {
        return terminal.print(&families());
    }
    if args.samples > 1 && matches!(args.format, Format::Pol | Format::Msolve) {
        return Err(Failure::new(
            Status::Usage,
            "a .pol or .ms file holds one polynomial, so --samples must be 1",
        ));
    }
    // There is no input here, so whatever the library finds invalid is an option.
    let outcome = print_samples(args, terminal);
    outcome.map_err(|failure| {
        if failure.status == Status::Input { Failure { status: Status::Usage, ..failure } } else { failure }
    })
}

fn print_samples(args: &Generate, terminal: &Terminal) -> Result<()> {
    let (job, model) = (Job::new(&args.resources, terminal), args.model.model()?);
    args.model.smooth.iter().for_each(|base| job.warn_of(base, Some("--smooth")));
    let _watch = terminal.watch(job.deadline);
    let about =
        model.as_ref().map(|model| json!({ "bitsize": model.bitsize(), "uniformity": model.uniformity() }));
    if let Some(about) = about.as_ref().filter(|_| !args.json) {
        job.note(&format!("bitsize {}, uniformity {}", about["bitsize"], about["uniformity"]));
    }
    for seed in (0..args.samples).map(|k| args.seed.wrapping_add(k)) {
        let options = job.options("generating")?;
        let polynomial = Polynomial::from_integers(match &model {
            Some(model) => model.sample(seed, &options)?,
            None => analysis::generate(args.name.as_deref().unwrap_or_default(), seed, &options)?,
        });
        terminal.print(&if args.json {
            let coefficients: Vec<String> =
                polynomial.numerators().unwrap_or_default().iter().map(Integer::to_string).collect();
            let sample = json!({ "seed": seed, "degree": polynomial.degree(), "coefficients": coefficients });
            json::join(sample, about.clone().unwrap_or_default()).to_string()
        } else {
            polynomial.print(args.format, &job.options_beside_search("printing")?)?
        })?;
    }
    Ok(())
}

fn families() -> String {
    let row = |family: &Family| {
        let name = format!("{}-d{}", family.name, if family.has_bits { "-b" } else { "" });
        vec![name, if family.seeded { "seeded" } else { "" }.into(), family.about.into()]
    };
    let key = "r(b) is uniform from -2^b to 2^b, and M(d, b) = x^d - 2((2^b - 1)x - 1)^2.";
    format!("{}\n\n{key}", table::align(&Family::ALL.iter().map(row).collect::<Vec<_>>()))
}
