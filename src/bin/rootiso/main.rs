//! The `rootiso` command: it reads polynomials, puts them to the library and shows the answers.

mod analyze;
mod args;
mod argv;
mod batch;
mod cli;
mod digits;
mod disks;
mod factor;
mod failure;
mod generate;
mod job;
mod json;
mod manual;
mod plane;
mod plot;
mod region;
mod solve;
mod source;
mod table;
mod terminal;
mod values;
mod words;

use args::Solve;
use clap::{CommandFactory, Parser};
use cli::{Cli, Command};
use failure::{Failure, Result, Status};
use job::Job;
use plane::{Curve, System};
use std::io::Write;
use std::process::ExitCode;
use terminal::Terminal;

fn main() -> ExitCode {
    let cli = Cli::parse_from(argv::prepare(std::env::args_os()));
    let terminal = Terminal::new(match &cli.command {
        Some(Command::Analyze(args)) => args.resources.quiet,
        Some(Command::Factor(args)) => args.resources.quiet,
        Some(Command::Generate(args)) => args.resources.quiet,
        Some(Command::Curve(Curve { shared, .. }) | Command::Solve(System { shared, .. })) => {
            shared.resources.quiet
        }
        _ => cli.solve.resources.quiet,
    });
    let outcome = match &cli.command {
        Some(Command::Analyze(args)) => analyze::run(args, &terminal),
        Some(Command::Curve(args)) => args.run(&terminal),
        Some(Command::Solve(args)) => args.run(&terminal),
        Some(Command::Factor(args)) => factor::run(args, &terminal),
        Some(Command::Generate(args)) => generate::run(args, &terminal),
        Some(Command::Completions { shell }) => terminal.print(&manual::completions(*shell)),
        Some(Command::Version) => terminal.print(Cli::command().render_version().trim_end()),
        Some(Command::Man) => manual::page().map_err(Failure::from).and_then(|page| terminal.print(&page)),
        None if cli.solve.batch => batch::run(&cli.solve, &terminal),
        None => solve_one(&cli.solve, &terminal),
    };
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    if failure.status != Status::ClosedPipe {
        terminal.aside(|| failure.report("error"));
    }
    ExitCode::from(failure.status as u8)
}

fn solve_one(args: &Solve, terminal: &Terminal) -> Result<()> {
    check_plot(args).map_err(|message| Failure::new(Status::Usage, message))?;
    let job = Job::solving(args, terminal);
    let watch = terminal.watch(job.deadline);
    let reading = args.source.read(args.alpha.as_ref(), &job)?;
    let polynomial = &reading.polynomial;
    if let Some(format) = args.print {
        let text =
            polynomial.print(format, &job.options_beside_search("printing")?).map_err(
                |error| match error {
                    rootiso::Error::Unsupported(cause) => {
                        Failure::new(Status::Usage, format!("{cause}: use --print expression"))
                    }
                    error => error.into(),
                },
            )?;
        drop(watch);
        return terminal.print(&text);
    }
    let solution = solve::solve(polynomial, args, &job)?;
    if let Some(path) = &args.plot {
        plot::write(path, polynomial, &solution, args, &job)?;
    }
    drop(watch);
    if args.json {
        return terminal.print(&json::document(&reading, json::solution(&solution)).to_string());
    }
    match table::solution(&reading, &solution, args) {
        table if table.is_empty() => job.warn(&Failure::new(Status::Input, "--alpha has no real root")),
        table => terminal.print(&table)?,
    }
    for statistics in solution.answers().iter().flat_map(|answer| &answer.statistics) {
        writeln!(std::io::stderr(), "{}", table::statistics(statistics))?;
    }
    Ok(())
}

/// What a plot needs of the other options, beyond what clap can say.
fn check_plot(args: &Solve) -> std::result::Result<(), &'static str> {
    match args.plot {
        Some(_) if args.digits == 0 => Err("--plot needs the roots' digits, so --digits cannot be 0"),
        Some(_) if args.alpha.is_some() && !args.selects_conjugate() => {
            Err("--plot draws one graph: choose it with --conjugate or --alpha-interval")
        }
        _ => Ok(()),
    }
}
