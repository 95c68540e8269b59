//! Replaces the commands of LaTeX that stand for a sign, a name or a space. `\frac` and `\sqrt` stay, as tokens.

use std::borrow::Cow;

const SIZES: [&str; 14] = [
    "left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "Biggl",
    "Biggr",
];
const SPACES: [&str; 8] =
    ["quad", "qquad", "displaystyle", "textstyle", "mathrm", "mathit", "nonumber", "notag"];
/// The environments that display one formula.
const ENVIRONMENTS: [&str; 9] =
    ["equation", "displaymath", "math", "align", "aligned", "split", "multline", "gather", "eqnarray"];
/// The longest name of an environment or a label that is looked for, in bytes.
const LONGEST_NAME: usize = 100;
/// The commands that are read as the name that they spell. The functions among them are then refused by name.
const NAMES: [&str; 33] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "vartheta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "pi",
    "rho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "varphi",
    "chi",
    "psi",
    "omega",
    "ell",
    "exp",
    "log",
    "ln",
    "sin",
    "cos",
    "tan",
];
pub const FRACTIONS: [&str; 4] = ["frac", "dfrac", "tfrac", "cfrac"];

/// Splits `text` after its leading ASCII letters.
pub fn letters(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count())
}

/// For what follows a backslash: how many of its bytes to replace with the backslash, and by what.
pub fn replace(after: &str) -> Option<(usize, Cow<'_, str>)> {
    let (command, rest) = letters(after);
    let (len, replacement) = match command {
        "" => match after.bytes().next()? {
            // Mathematica writes a Greek letter as \[Lambda].
            b'[' if letters(&after[1..]).1.starts_with(']') => {
                let name = letters(&after[1..]).0;
                return Some((name.len() + 2, format!(" {name} ").into()));
            }
            b',' | b';' | b':' | b'!' | b' ' | b'(' | b')' | b'[' | b']' => (1, " "),
            b'{' | b'}' => (0, ""),
            _ => return None,
        },
        "cdot" | "times" | "ast" => (command.len(), "*"),
        "label" | "tag" => (command.len() + braced(rest)?.len() + 2, " "),
        "div" => (command.len(), "/"),
        "sqrt" => return brace_digits(command, rest, 1),
        _ if FRACTIONS.contains(&command) => return brace_digits(command, rest, 2),
        _ if SIZES.contains(&command) => (command.len(), ""),
        _ if SPACES.contains(&command) => (command.len(), " "),
        _ if NAMES.contains(&command) => (0, " "),
        _ => return None,
    };
    Some((len, replacement.into()))
}

/// What stands within the braces at the start of `text`.
fn braced(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    inner.bytes().take(LONGEST_NAME).position(|byte| byte == b'}').map(|end| &inner[..end])
}

/// For what follows a backslash: the length of `begin{equation}`, `end{align*}` or the like.
pub fn environment(after: &str) -> Option<usize> {
    let (command, rest) = letters(after);
    let name = braced(rest).filter(|name| ENVIRONMENTS.contains(&name.trim_end_matches('*')))?;
    Some(command.len() + name.len() + 2)
}

/// Whether the text is like `{\displaystyle ...}`, as a formula that is copied from Wikipedia is.
pub fn is_styled(text: &str) -> bool {
    ["{\\displaystyle", "{\\textstyle"].iter().any(|start| text.starts_with(start)) && text.ends_with('}')
}

/// Whether `rest` starts with the end of a displayed formula.
pub fn ends_display(rest: &str) -> bool {
    let rest = rest.trim_start();
    ["\\end{", "\\label{", "\\tag{"].iter().any(|end| rest.starts_with(end))
        || rest.strip_prefix('}').is_some_and(|last| last.trim_start().is_empty())
}

/// An argument of one digit needs no braces, as in `\frac12`. This writes them.
fn brace_digits(command: &str, rest: &str, arguments: usize) -> Option<(usize, Cow<'static, str>)> {
    let (mut braced, mut len) = (format!("\\{command}"), 0);
    for _ in 0..arguments {
        let next = len + usize::from(rest[len..].starts_with(' '));
        let Some(digit) = rest[next..].chars().next().filter(char::is_ascii_digit) else { break };
        braced.extend(['{', digit, '}']);
        len = next + 1;
    }
    (len > 0).then(|| (command.len() + len, braced.into()))
}
