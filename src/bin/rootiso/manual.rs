//! The manual page and the completion scripts, both made from the definition of the command line.

use crate::cli::{Cli, EXAMPLES, EXIT_CODES};
use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use std::io;

pub fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "rootiso", &mut script);
    String::from_utf8_lossy(&script).trim_end().into()
}

/// One page for the command and its subcommands.
pub fn page() -> io::Result<String> {
    let (mut page, mut command) = (Vec::new(), Cli::command());
    command.build();
    let man = Man::new(command.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut roff = Roff::new();
    roff.control("SH", ["SUBCOMMANDS"]);
    for subcommand in command.get_subcommands_mut() {
        roff.control("SS", [subcommand.get_name()]).control("nf", []);
        for line in subcommand.render_help().to_string().lines() {
            roff.text([roman(line)]);
        }
        roff.control("fi", []);
    }
    for (title, rows) in [("EXAMPLES", EXAMPLES), ("EXIT STATUS", EXIT_CODES)] {
        roff.control("SH", [title]);
        for &(term, meaning) in rows {
            roff.control("TP", []).text([bold(term)]).text([roman(meaning)]);
        }
    }
    roff.to_writer(&mut page)?;
    Ok(String::from_utf8_lossy(&page).trim_end().into())
}
