//! What a reader has to say about its text.

/// Why a text was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Invalid,
    Limit,
    Timeout,
}

/// An error or a warning at a byte offset of the cleaned text.
#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: Kind,
    pub message: String,
    pub at: Option<usize>,
}

pub type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn invalid(at: usize, message: impl Into<String>) -> Fault {
        Fault { kind: Kind::Invalid, message: message.into(), at: Some(at) }
    }

    /// A limit is met deep in the arithmetic, so the reader adds the place with [`Fault::or_at`].
    pub fn limit(message: impl Into<String>) -> Fault {
        Fault { kind: Kind::Limit, message: message.into(), at: None }
    }

    pub fn or_at(self, at: usize) -> Fault {
        Fault { at: self.at.or(Some(at)), ..self }
    }
}

/// A fault as the user sees it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub kind: Kind,
    pub message: String,
    pub place: Option<Place>,
}

/// A line and a column, both counted from 1, the column in characters.
#[derive(Clone, Debug)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    /// The text around the place, and a second line with a caret under it.
    pub excerpt: String,
}

impl Place {
    /// The place of byte `at` of `text`.
    pub fn of(text: &str, at: usize) -> Place {
        const REACH: usize = 36;
        let (before, after) = text.split_at(at);
        let start = &before[before.rfind('\n').map_or(0, |end| end + 1)..];
        let (line, column) = (before.matches('\n').count() + 1, start.chars().count() + 1);
        let shown = |c: char| if c.is_control() { ' ' } else { c };
        let left: String = start.chars().skip(column.saturating_sub(REACH)).map(shown).collect();
        let right: String = after.chars().take_while(|&c| c != '\n').take(REACH).map(shown).collect();
        Place { line, column, excerpt: format!("{left}{right}\n{}^", " ".repeat(left.chars().count())) }
    }
}

/// A piece of the input, short and printable enough for a message.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 24;
    let shown = |c: char| if "'\"\\".contains(c) { c.to_string() } else { c.escape_debug().to_string() };
    let start: String = text.chars().take(LONGEST).map(shown).collect();
    format!("'{start}{}'", if text.chars().nth(LONGEST).is_some() { "..." } else { "" })
}
