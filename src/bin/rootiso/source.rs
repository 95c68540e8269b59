//! Where the polynomial comes from: the argument, a file or standard input.

use crate::args::Source;
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::words;
use rootiso::text::{self, Lines, Reading, Settings};
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::Path;

impl Source {
    fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// The name of the file, for messages.
    pub fn origin(&self) -> Option<String> {
        self.path().map(|path| path.display().to_string())
    }

    pub fn lines(&self) -> Result<Lines<Box<dyn BufRead + '_>>> {
        Ok(Lines::new(match (words::join(&self.polynomial)?, self.path()) {
            (Some(text), _) if text != "-" => Box::new(io::Cursor::new(text)) as Box<dyn BufRead>,
            (_, Some(path)) => {
                Box::new(BufReader::new(File::open(path).map_err(|error| self.failure(error))?))
            }
            (None, _) if self.file.is_none() && io::stdin().is_terminal() => {
                let message = "no polynomial was given: try rootiso 'x^5 - 3x + 1', or see rootiso --help";
                return Err(Failure::new(Status::Usage, message));
            }
            _ => Box::new(io::stdin().lock()),
        }))
    }

    pub fn failure(&self, cause: impl Into<Failure>) -> Failure {
        cause.into().within(self.origin().as_deref())
    }

    pub fn settings(&self, alpha: Option<&str>) -> Settings {
        let mut settings = Settings::new();
        settings
            .set_format(self.format)
            .set_reverse(self.reverse)
            .set_alpha(alpha)
            .set_flags_in_messages(true);
        settings
    }

    /// Reads the whole input as one polynomial, and reports any warnings.
    pub fn read(&self, alpha: Option<&Reading>, job: &Job) -> Result<Reading> {
        alpha.iter().for_each(|alpha| job.warn_of(alpha, Some("--alpha")));
        let alpha = alpha.and_then(|alpha| alpha.polynomial.variable());
        let text = self.lines()?.into_text().map_err(|error| self.failure(error))?;
        let reading = text::read(&text, &self.settings(alpha), &job.options_beside_search("reading")?)
            .map_err(|error| self.failure(error))?;
        job.warn_of(&reading, self.origin().as_deref());
        Ok(reading)
    }
}
