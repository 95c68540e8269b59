//! What the caller may say about a text.

use crate::control::{Error, Result};
use std::fmt;
use std::str::FromStr;

/// A way to write a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A formula such as `x^5 - 3x + 1`, as people and computer algebra systems write it.
    Expression,
    /// The coefficients alone.
    List,
    /// MPSolve's `.pol`, in either dialect.
    Pol,
    /// msolve's `.ms`, with one variable.
    Msolve,
    /// A term of SMT-LIB such as `(+ (* x x) (- 2))`, an equation, a `root-obj`, or a script with one assertion.
    Smtlib,
    /// An expression with Singular's short powers, in which `3x2` is 3x^2.
    Singular,
}

/// The order of the coefficients in a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// From the constant term up, as everywhere else in this library.
    ConstantFirst,
    /// From the leading coefficient down, as in MATLAB and in NumPy's `roots`.
    LeadingFirst,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Format] =
        &[Format::Expression, Format::List, Format::Pol, Format::Msolve, Format::Smtlib, Format::Singular];

    /// The name that [`FromStr`] reads and the command uses.
    pub fn name(self) -> &'static str {
        match self {
            Format::Expression => "expression",
            Format::List => "list",
            Format::Pol => "pol",
            Format::Msolve => "msolve",
            Format::Smtlib => "smtlib",
            Format::Singular => "singular",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Format> {
        let known = Format::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(text));
        known.copied().ok_or_else(|| {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            Error::InvalidArgument(format!(
                "there is no format '{text}': the formats are {}",
                names.join(", ")
            ))
        })
    }
}

/// How to read a text. By default its format is detected, and a list starts with the constant term.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(super) format: Option<Format>,
    pub(super) reverse: bool,
    pub(super) alpha: Option<String>,
    pub(super) flags: bool,
}

impl Settings {
    /// The defaults.
    pub fn new() -> Settings {
        Settings::default()
    }

    /// Reads this format; `None` detects it.
    pub fn set_format(&mut self, format: Option<Format>) -> &mut Settings {
        self.format = format;
        self
    }

    /// Says that the text is a list that starts with the leading coefficient.
    pub fn set_reverse(&mut self, reverse: bool) -> &mut Settings {
        self.reverse = reverse;
        self
    }

    /// Gives the name that stands for an algebraic number in the coefficients.
    pub fn set_alpha(&mut self, name: Option<&str>) -> &mut Settings {
        self.alpha = name.map(String::from);
        self
    }

    /// Makes messages name these settings as the command's flags, such as `--reverse`.
    pub fn set_flags_in_messages(&mut self, flags: bool) -> &mut Settings {
        self.flags = flags;
        self
    }

    /// How a message tells the user to ask for a format.
    pub(super) fn asking_for(&self, format: Format) -> String {
        if self.flags { format!("--format {format}") } else { format!("the format '{format}'") }
    }

    /// What a message adds where a text seems to hold several polynomials.
    pub(super) fn for_several(&self) -> &'static str {
        if self.flags { "for one polynomial to a line use --batch" } else { "a text holds one polynomial" }
    }

    /// How a message names a setting.
    pub(super) fn named(&self, setting: &str) -> String {
        if self.flags { format!("--{setting}") } else { format!("the setting '{setting}'") }
    }
}
