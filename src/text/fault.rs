//! What a reader has to say about its text, before the place is known as a line and a column.

use crate::control::Error;

/// An error or a warning at a byte offset of the text that the reader was given.
#[derive(Clone, Debug)]
pub struct Fault {
    pub error: Error,
    pub at: Option<usize>,
}

pub type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn invalid(at: usize, message: impl Into<String>) -> Fault {
        Fault { error: Error::InvalidArgument(message.into()), at: Some(at) }
    }

    /// A limit is met deep in the arithmetic, so the reader adds the place with [`Fault::or_at`].
    pub fn limit(message: impl Into<String>) -> Fault {
        Error::Limit(message.into()).into()
    }

    pub fn or_at(self, at: usize) -> Fault {
        Fault { at: self.at.or(Some(at)), ..self }
    }

    /// Whether the text is at fault, so that another way to read it may succeed.
    pub fn is_invalid(&self) -> bool {
        matches!(self.error, Error::InvalidArgument(_))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        Fault { error, at: None }
    }
}

/// A piece of the input, short and printable enough for a message.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 24;
    let shown = |c: char| if "'\"\\".contains(c) { c.to_string() } else { c.escape_debug().to_string() };
    let start: String = text.chars().take(LONGEST).map(shown).collect();
    format!("'{start}{}'", if text.chars().nth(LONGEST).is_some() { "..." } else { "" })
}
