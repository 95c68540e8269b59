//! The `rootiso` command, run as a user runs it.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod analysis;
mod complex;
mod constants;
mod corpus;
mod extension;
mod factor;
mod limits;
mod output;
mod plane;
mod plots;
mod process;
mod reading;
mod round_trip;

use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

const ROOTISO: &str = env!("CARGO_BIN_EXE_rootiso");

#[derive(Debug)]
struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

fn spawn(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Run {
    let stdin = child.stdin.take();
    let output = std::thread::scope(|scope| {
        // The command may refuse its input before it has read it all.
        scope.spawn(move || stdin.map(|mut stdin| stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn pipe(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(spawn(Command::new(ROOTISO).args(args)), input.as_ref())
}

fn run(args: &[&str]) -> Run {
    pipe(args, "")
}

fn scratch(name: &str) -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name).to_str().unwrap().into()
}

impl Run {
    /// The output of a run that succeeded with no warning.
    #[track_caller]
    fn text(&self) -> &str {
        assert!(self.code == Some(0) && self.err.is_empty(), "{self:?}");
        self.out.trim_end()
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn fails(&self, code: i32, cause: &str) {
        assert!(
            self.code == Some(code) && self.out.is_empty() && self.err.contains(cause),
            "{cause}: {self:?}"
        );
    }
}

/// One member of each root of an answer.
fn each<'a>(answer: &'a Value, member: &str) -> Vec<&'a Value> {
    answer["roots"].as_array().unwrap().iter().map(|root| &root[member]).collect()
}
