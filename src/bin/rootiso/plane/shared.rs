//! What `solve` and `curve` have in common: their input, their options and their picture.

use crate::args::{Resources, Source};
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::values::{Ends, interval, svg_path};
use clap::ValueHint;
use rootiso::{MPoly, Range, Topology, Window, text};
use std::io::IsTerminal;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Shared {
    /// The equations; with neither these nor --file, standard input is read
    #[arg(help_heading = "Arguments")]
    equations: Vec<String>,
    /// Read FILE: an msolve file, or equations parted by commas, semicolons or line ends
    #[arg(short, long, conflicts_with = "equations", value_hint = ValueHint::FilePath, help_heading = "Input")]
    file: Option<PathBuf>,
    /// The variables in order; by default those of the input, alphabetically
    #[arg(long, value_name = "X,Y", value_delimiter = ',', help_heading = "Input")]
    variables: Option<Vec<String>>,
    /// The closed range of the next variable, given once for each: where to solve, or what to draw
    #[arg(long = "box", value_name = "LO,HI", value_parser = interval, help_heading = "Input")]
    ranges: Vec<Ends>,
    /// Significant digits, and more where points are closer
    #[arg(long, value_name = "N", default_value_t = 15, help_heading = "Output")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub digits: u32,
    /// Print JSON, with an exact interval around each coordinate
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Draw the curves, with their special points marked and tiny details magnified
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path, value_hint = ValueHint::FilePath, help_heading = "Output")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    pub resources: Resources,
}

pub struct Equations {
    pub polys: Vec<MPoly>,
    pub names: Vec<String>,
}

impl Shared {
    pub fn read(&self, job: &Job) -> Result<Equations> {
        let source = Source { polynomial: Vec::new(), file: self.file.clone(), format: None, reverse: false };
        let piped = match &self.equations[..] {
            [] if self.file.is_none() && std::io::stdin().is_terminal() => {
                return Err(Failure::new(
                    Status::Usage,
                    "no equation was given: try 'x^2 + y^2 = 1', or see --help",
                ));
            }
            given if given.is_empty() || given == ["-"] => {
                Some(source.lines()?.into_text().map_err(|error| source.failure(error))?)
            }
            _ => None,
        };
        let texts: Vec<&str> = piped
            .as_deref()
            .map_or_else(|| self.equations.iter().map(String::as_str).collect(), |text| vec![text]);
        let names: Option<Vec<_>> =
            self.variables.as_ref().map(|names| names.iter().map(|name| name.trim()).collect());
        let read = text::read_equations(&texts, names.as_deref(), &job.options_beside_search("reading")?);
        read.map(|(polys, names)| Equations { polys, names }).map_err(|error| source.failure(error))
    }

    /// One range for each variable, if any was given.
    pub fn ranges(&self, names: &[String]) -> Result<Option<Vec<Range>>> {
        match self.ranges.len() {
            0 => Ok(None),
            len if len == names.len() => {
                Ok(Some(self.ranges.iter().map(|Ends(lo, hi)| [lo.clone(), hi.clone()]).collect()))
            }
            _ => Err(Failure::new(
                Status::Usage,
                format!("give --box once for each variable: {}", names.join(", ")),
            )),
        }
    }

    pub fn window(&self, names: &[String]) -> Result<Option<Window>> {
        match self.ranges(names)?.as_deref() {
            None => Ok(None),
            Some([[Some(a), Some(b)], [Some(c), Some(d)]]) => {
                Ok(Some([[a.clone(), b.clone()], [c.clone(), d.clone()]]))
            }
            _ => Err(Failure::new(Status::Usage, "a picture or a polyline needs a --box with finite ends")),
        }
    }

    /// Writes the picture, if one was asked for.
    pub fn draw(&self, topology: &Topology, names: &[String], title: &str, job: &Job) -> Result<()> {
        let Some(path) = &self.plot else { return Ok(()) };
        let svg = topology.to_svg(
            self.window(names)?.as_ref(),
            title,
            [&names[0], &names[1]],
            &job.options("drawing")?,
        )?;
        std::fs::write(path, svg).map_err(|error| Failure::from(error).within(path.to_str()))
    }
}

impl Equations {
    /// As curves in the plane. If only x or only y occurs, the other is added.
    pub fn in_plane(self, job: &Job) -> Result<Equations> {
        let place = match &self.names[..] {
            [_, _] => return Ok(self),
            [] => 0,
            [name] if name == "x" || name == "y" => usize::from(name == "y"),
            names => {
                let message = format!(
                    "a curve needs two variables, and the input has {}: name two with --variables",
                    names.join(", ")
                );
                return Err(Failure::new(Status::Input, message));
            }
        };
        let moved = self
            .polys
            .iter()
            .map(|f| Ok(f.reorder(&[place][..self.names.len()], 2, &job.step_options()?)?));
        Ok(Equations { polys: moved.collect::<Result<_>>()?, names: vec!["x".into(), "y".into()] })
    }
}

/// A number of things, in words.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    match count {
        0 => format!("no {one}"),
        1 => format!("1 {one}"),
        _ => format!("{count} {many}"),
    }
}
