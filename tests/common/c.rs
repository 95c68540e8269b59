//! Compiles and runs C programs against the shared library of this build.

use std::path::{Path, PathBuf};
use std::process::Command;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Runs a command that must succeed in silence on standard error, and gives its output.
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let (out, errors) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() && errors.is_empty(), "{command:?}: {}\n{out}\n{errors}", output.status);
    out.into_owned()
}

/// Compiles `source`, a path within the project, as C99 with warnings as errors.
pub fn compile(source: &str) -> PathBuf {
    let library = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(source.replace(['/', '.'], "_"));
    let mut command = Command::new("cc");
    command
        .args(["-std=c99", "-O1", "-g", "-Wall", "-Wextra", "-Werror", "-pthread", "-I"])
        .arg(root().join("include"));
    command.arg(root().join(source)).arg("-o").arg(&program).arg("-L").arg(&library);
    output_of(command.arg(format!("-Wl,-rpath,{}", library.display())).args(["-lrootiso", "-lgmp", "-lm"]));
    program
}

/// The command that runs a compiled program. Cargo's library path could name a stale copy of the library.
pub fn command(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.env_remove("LD_LIBRARY_PATH");
    command
}

pub fn run(source: &str) -> String {
    output_of(&mut command(&compile(source)))
}
