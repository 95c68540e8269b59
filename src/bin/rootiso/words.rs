//! The polynomial among the arguments, which a shell has split into words if it had no quotes.

use crate::failure::{Failure, Result, Status};
use std::path::Path;

/// The subcommands. After an option, clap takes one for the polynomial.
const COMMANDS: [&str; 7] = ["analyze", "completions", "factor", "generate", "help", "man", "version"];
const OPERATORS: [char; 7] = ['+', '-', '\u{2212}', '*', '/', '^', '='];

/// The words as one text, if there are any. They are refused if they could be several polynomials.
pub fn join(words: &[String]) -> Result<Option<String>> {
    let refuse = |message: String| Err(Failure::new(Status::Usage, message));
    if let Some(command) = words.first().filter(|word| COMMANDS.contains(&word.as_str())) {
        return refuse(format!("'{command}' is a command: put it before the options"));
    }
    // A file's name would often pass for a variable. A single letter or a number is meant as typed.
    let names_a_file =
        |word: &&String| word.len() > 1 && word.contains(char::is_alphabetic) && Path::new(word).is_file();
    if let Some(file) = words.iter().find(names_a_file) {
        let glob = if words.len() > 1 {
            "; if the shell put it in place of a '*', put the polynomial in quotes"
        } else {
            ""
        };
        return refuse(format!("'{file}' is a file: to read it, write -f {file}{glob}"));
    }
    match words.windows(2).find(|pair| !belong_together(&pair[0], &pair[1])) {
        Some(pair) => refuse(format!(
            "'{}' and '{}' may be two polynomials: put one in quotes, or give several to --batch on standard input",
            pair[0], pair[1]
        )),
        None => Ok((!words.is_empty()).then(|| words.join(" "))),
    }
}

/// Whether an operator joins two words, or the first is a number: a coefficient, or an entry of a list.
fn belong_together(left: &str, right: &str) -> bool {
    let is_number = left.contains(|c: char| c.is_ascii_digit())
        && left.chars().all(|c| c.is_ascii_digit() || "+-\u{2212}./,eE[".contains(c));
    // A word with a blank in it had quotes of its own.
    let is_quoted = |word: &str| word.contains(char::is_whitespace);
    !is_quoted(left)
        && !is_quoted(right)
        && (is_number || left.ends_with(OPERATORS) || right.starts_with(OPERATORS))
}
