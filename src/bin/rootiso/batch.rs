//! One polynomial to a line in, JSON Lines out.

use crate::args::Solve;
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::json;
use crate::solve::solve;
use crate::terminal::Terminal;
use rootiso::text;
use serde_json::{Value, json};

/// Each answer is written before the next line is read, so a program can hold a dialogue with it.
pub fn run(args: &Solve, terminal: &Terminal) -> Result<()> {
    let mut lines = args.source.lines()?;
    args.alpha.iter().for_each(|alpha| Job::new(&args.resources, terminal).warn_of(alpha, Some("--alpha")));
    let (mut number, mut answered, mut failed) = (0, 0, Vec::new());
    while let Some(line) = lines.next_line().map_err(|error| args.source.failure(error))? {
        number += 1;
        let outcome = answer(&line, number, args, &Job::solving(args, terminal));
        let Some(outcome) = outcome.transpose() else {
            terminal.aside(|| ());
            continue;
        };
        answered += 1;
        let object = outcome.unwrap_or_else(|failure| {
            failed.push(number);
            json::error(&failure)
        });
        terminal.print(&json::join(json!({ "line": number }), object).to_string())?;
    }
    if answered == 0 {
        let empty = args.source.failure(Failure::new(Status::Input, "the input is empty"));
        Job::new(&args.resources, terminal).warn(&empty);
    }
    let Some(first) = failed.first() else { return Ok(()) };
    let message = format!("{} of {answered} polynomials failed, the first on line {first}", failed.len());
    Err(args.source.failure(Failure::new(Status::Input, message)))
}

/// `None` for a line with only blanks and comments.
fn answer(line: &str, number: usize, args: &Solve, job: &Job) -> Result<Option<Value>> {
    let mut reading = match text::read(
        line,
        &args.source.settings(args.alpha_name()),
        &job.options_beside_search("reading")?,
    ) {
        Ok(reading) => reading,
        Err(error) if error.is_blank => return Ok(None),
        Err(mut error) => {
            error.place.iter_mut().for_each(|place| place.line = number);
            return Err(error.into());
        }
    };
    reading.warnings.iter_mut().for_each(|warning| warning.place.line = number);
    Ok(Some(json::document(&reading, json::solution(&solve(&reading.polynomial, args, job)?))))
}
