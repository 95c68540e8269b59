//! The ways in which the command fails, and their exit codes.

use rootiso::text::{Place, ReadError, Warning};
use std::io::{self, ErrorKind, Write};

/// The value of each is its exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The reader of the output has seen enough, which is no error.
    ClosedPipe = 0,
    Input = 1,
    Usage = 2,
    Limit = 3,
    Timeout = 4,
    Io = 5,
    Internal = 70,
    Interrupted = 130,
}

impl Status {
    /// The `kind` of an error in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Status::Input => "input",
            Status::Usage => "usage",
            Status::Limit => "limit",
            Status::Timeout => "timeout",
            Status::Io | Status::ClosedPipe => "io",
            Status::Internal => "internal",
            Status::Interrupted => "interrupted",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
    pub place: Option<Place>,
    /// The file or the option that it concerns.
    pub origin: Option<String>,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Failure {
        Failure { status, message: message.into(), place: None, origin: None }
    }

    pub fn timeout() -> Failure {
        Failure::new(Status::Timeout, "the time given by --timeout ran out")
    }

    pub fn within(self, origin: Option<&str>) -> Failure {
        Failure { origin: self.origin.or(origin.map(String::from)), ..self }
    }

    /// Writes it to standard error. If that fails there is nowhere left to say so.
    pub fn report(&self, severity: &str) {
        let origin = self.origin.as_ref().map(|origin| format!("{origin}: ")).unwrap_or_default();
        let text = match &self.place {
            None => format!("{origin}{}", self.message),
            Some(Place { line, column, excerpt, .. }) => {
                let excerpt = excerpt.replace('\n', "\n  ");
                format!("{origin}line {line}, column {column}: {}\n  {excerpt}", self.message)
            }
        };
        let _ = writeln!(io::stderr(), "rootiso: {severity}: {text}");
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        Failure { place: error.place, ..error.cause.into() }
    }
}

impl From<Warning> for Failure {
    fn from(warning: Warning) -> Failure {
        Failure { place: Some(warning.place), ..Failure::new(Status::Input, warning.message) }
    }
}

impl From<rootiso::Error> for Failure {
    fn from(error: rootiso::Error) -> Failure {
        use rootiso::Error;
        let status = match error {
            Error::Timeout => return Failure::timeout(),
            Error::PrecisionExhausted(_) => {
                let hint = "if that is so, no precision can show it: solve each factor by itself";
                return Failure::new(Status::Limit, format!("{error}; {hint}"));
            }
            Error::InvalidArgument(_) | Error::ZeroPolynomial | Error::Infinite(_) => Status::Input,
            Error::Unsupported(_) => Status::Usage,
            Error::Limit(_) | Error::CallbackFailed(_) => Status::Limit,
            Error::Cancelled => Status::Interrupted,
            _ => Status::Internal,
        };
        Failure::new(status, error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        let status = match error.kind() {
            ErrorKind::BrokenPipe => Status::ClosedPipe,
            ErrorKind::FileTooLarge => Status::Limit,
            _ => Status::Io,
        };
        Failure::new(status, error.to_string())
    }
}
