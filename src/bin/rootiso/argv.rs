//! Rewrites the arguments that clap would misread.

use std::ffi::OsString;

/// The options whose value is a path, and must stay as it is.
const PATH_OPTIONS: [&str; 3] = ["-f", "--file", "--plot"];
/// The options whose two ends may also be given as two arguments.
const INTERVAL_OPTIONS: [&str; 3] = ["--interval", "--alpha-interval", "--box"];

/// Letting the polynomial take any leading hyphen would read a mistyped `--cuont` as a variable. So the
/// hyphen of a polynomial or a number becomes a Unicode minus, which every reader takes alike.
pub fn prepare(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut prepared = Vec::<OsString>::new();
    for argument in arguments {
        let back = |steps: usize| {
            prepared.len().checked_sub(steps).and_then(|at| prepared[at].to_str()).unwrap_or("")
        };
        match argument.to_str() {
            Some(hi)
                if INTERVAL_OPTIONS.contains(&back(2))
                    && !back(1).contains([',', ':'])
                    && !hi.starts_with("--") =>
            {
                let ends = format!("{},{hi}", back(1));
                prepared.pop();
                prepared.push(ends.into());
            }
            Some(text) if !PATH_OPTIONS.contains(&back(1)) && is_negative(text) => {
                prepared.push(text.replacen('-', "\u{2212}", 1).into());
            }
            _ => prepared.push(argument),
        }
    }
    prepared
}

fn is_negative(argument: &str) -> bool {
    let Some(rest) = argument.strip_prefix('-') else { return false };
    let is_option = rest.starts_with('-') || rest.bytes().all(|byte| byte.is_ascii_alphabetic());
    !is_option || matches!(rest, "x" | "y" | "z" | "t" | "inf" | "infinity" | "oo")
}
