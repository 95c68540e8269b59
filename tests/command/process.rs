//! Timeouts, signals and pipes.

use crate::{ROOTISO, finish, pipe, run, spawn};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command};

/// Hours of work for Sturm's method.
const SLOW: &str = "(x^2 + 3x + 1)^3000 - 5(x^3 - 7x + 2)^1500 + x";

#[test]
fn a_timeout_ends_the_work_or_the_wait_for_input() {
    run(&["--timeout", "100ms", "--method", "sturm", SLOW]).fails(4, "--timeout");
    let mut child = spawn(Command::new(ROOTISO).args(["--timeout", "0.05"]));
    let _open = child.stdin.take();
    finish(child, b"").fails(4, "--timeout");
    run(&["--timeout", "soon", "x"]).fails(2, "300ms");
}

#[test]
fn in_a_batch_the_timeout_is_for_each_line() {
    let lines = pipe(&["--batch", "--timeout", "1", "--method", "sturm"], format!("{SLOW}\nx")).json_lines();
    assert!(lines[0]["error"]["kind"] == "timeout" && lines[1]["count"] == 1, "{lines:?}");
}

/// A batch that has answered one line while its input is still open.
fn started_batch() -> Child {
    let mut child = spawn(Command::new(ROOTISO).args(["--batch", "--method", "sturm"]));
    writeln!(child.stdin.as_mut().unwrap(), "x").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert!(line.contains("\"count\":1"));
    child
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_it_with_130() {
    let mut child = started_batch();
    writeln!(child.stdin.as_mut().unwrap(), "{SLOW}").unwrap();
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    finish(child, b"").fails(130, "interrupted");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = started_batch();
    drop(child.stdout.take());
    assert_eq!(finish(child, "x\n".repeat(100_000).as_bytes()).text(), "");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let script = ["-c", "exec \"$0\" x > /dev/full", ROOTISO];
    finish(spawn(Command::new("sh").args(script)), b"").fails(5, "standard output");
}
