//! The work on one polynomial: its clock, its options and its progress.

use crate::args::{Resources, Solve};
use crate::failure::{Failure, Result};
use crate::terminal::Terminal;
use rootiso::Options;
use rootiso::limits::{DEFAULT_MEMORY, DEFAULT_PRECISION, MAX_BITS};
use rootiso::text::Reading;
use std::f64::consts::LOG2_10;
use std::io::Write;
use std::time::{Duration, Instant};

/// Enough relative precision that rounding to `digits` seldom needs more.
fn bits_for(digits: u32) -> u64 {
    (f64::from(digits) * LOG2_10) as u64 + 12
}

pub struct Job<'a> {
    resources: &'a Resources,
    terminal: &'a Terminal,
    pub deadline: Option<Instant>,
    precision_limit: u64,
}

impl<'a> Job<'a> {
    pub fn new(resources: &'a Resources, terminal: &'a Terminal) -> Job<'a> {
        let timeout = resources.timeout.filter(|timeout| !timeout.is_zero());
        Job {
            resources,
            terminal,
            precision_limit: DEFAULT_PRECISION,
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
        }
    }

    pub fn solving(args: &'a Solve, terminal: &'a Terminal) -> Job<'a> {
        let default = (DEFAULT_PRECISION + 2 * bits_for(args.digits)).min(MAX_BITS);
        Job {
            precision_limit: args.precision_limit.unwrap_or(default),
            ..Job::new(&args.resources, terminal)
        }
    }

    /// The time that is left, if there is a limit.
    pub fn remaining(&self) -> Result<Option<Duration>> {
        let left = |end: Instant| end.checked_duration_since(Instant::now()).ok_or_else(Failure::timeout);
        self.deadline.map(left).transpose()
    }

    /// The options for one step of many, which reports its progress itself.
    pub fn step_options(&self) -> Result<Options> {
        let mut options = Options::new();
        options
            .set_threads(self.resources.threads)
            .set_timeout(self.remaining()?)
            .set_precision_limit(self.precision_limit)?;
        if let Some(mib) = self.resources.memory {
            options.set_memory_limit(u64::from(mib) << 20);
        }
        Ok(options)
    }

    /// The options for a call of the library that is a whole `phase`.
    pub fn options(&self, phase: &'static str) -> Result<Options> {
        self.begin(phase);
        let (mut options, terminal) = (self.step_options()?, self.terminal.clone());
        if terminal.has_bar() {
            options.set_progress(move |progress| {
                terminal.advance(progress.fraction);
                true
            });
        }
        Ok(options)
    }

    /// The options for a `phase` that is no search, so that --memory does not apply to it.
    pub fn options_beside_search(&self, phase: &'static str) -> Result<Options> {
        let mut options = self.options(phase)?;
        options.set_memory_limit(DEFAULT_MEMORY);
        Ok(options)
    }

    pub fn begin(&self, phase: &'static str) {
        self.terminal.begin(phase);
    }

    /// Writes a line that is not part of the answer to standard error.
    pub fn note(&self, text: &str) {
        if !self.resources.quiet {
            let _ = self.terminal.aside(|| writeln!(std::io::stderr(), "{text}"));
        }
    }

    /// Reports the warnings of a reading. --quiet does not hide those that say that data was left out.
    pub fn warn_of(&self, reading: &Reading, origin: Option<&str>) {
        for warning in reading.warnings.iter().filter(|warning| warning.is_severe || !self.resources.quiet) {
            self.terminal.aside(|| Failure::from(warning.clone()).within(origin).report("warning"));
        }
    }

    pub fn warn(&self, warning: &Failure) {
        if !self.resources.quiet {
            self.terminal.aside(|| warning.report("warning"));
        }
    }
}
