//! Imports run one way, as docs/architecture.md lays out.

use std::fs;
use std::path::{Path, PathBuf};

const ROWS: [&[&str]; 13] = [
    &["control"],
    &["arith"],
    &["algebra"],
    &["evaluate"],
    &["source"],
    &["piecewise"],
    &["real"],
    &["complex"],
    &["algebraic"],
    &["analysis", "batch"],
    &["text"],
    &["api"],
    &["ffi"],
];

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

#[test]
fn a_module_imports_only_from_the_rows_above_it() {
    for (row, modules) in ROWS.iter().enumerate() {
        for module in *modules {
            for file in files(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module)) {
                let text = fs::read_to_string(&file).unwrap();
                let code = text.split("#[cfg(test)]").next().unwrap();
                let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
                for other in ROWS[row..].concat().iter().filter(|other| *other != module) {
                    assert!(!code.contains(&format!("crate::{other}::")), "{} uses {other}", file.display());
                }
            }
        }
    }
}
