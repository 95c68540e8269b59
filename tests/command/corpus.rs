//! Every polynomial of MPSolve's test suite through the command. The suite is not part of the project:
//! it is read from `../shared/corpus`, with the counts of other solvers in `expected.tsv`.

use serde_json::Value;
use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

struct Entry {
    path: PathBuf,
    degree: u64,
    /// `None` if the coefficients are complex.
    real: Option<u64>,
    complex: u64,
}

fn entries() -> Vec<Entry> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    let Ok(table) = std::fs::read_to_string(folder.join("expected.tsv")) else {
        // The test harness would hide what eprintln! writes.
        let _ = writeln!(std::io::stderr(), "skipped: there is no corpus in {}", folder.display());
        return Vec::new();
    };
    let entry = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        Entry {
            path: folder.join(fields[0]),
            degree: fields[1].parse().unwrap(),
            real: fields[2].parse().ok(),
            complex: fields[3].parse().unwrap(),
        }
    };
    let entries: Vec<Entry> = table.lines().skip(1).map(entry).collect();
    assert!(!entries.is_empty());
    entries
}

fn run(entry: &Entry, options: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_rootiso")).args(options).arg("-f").arg(&entry.path).output().unwrap()
}

fn answer(entry: &Entry, options: &[&str]) -> Value {
    let output = run(entry, options);
    assert!(output.status.success(), "{:?}: {}", entry.path, String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn real_roots_are_as_many_as_expected() {
    for entry in entries() {
        let Some(count) = entry.real else {
            // Real roots of complex coefficients are among the complex roots.
            let real = answer(&entry, &["--json", "--digits", "0"])["count"].as_u64();
            assert!(real <= answer(&entry, &["--count", "--complex"]).as_u64(), "{:?}", entry.path);
            continue;
        };
        assert_eq!(answer(&entry, &["--count"]), count, "{:?}", entry.path);
        let answer = answer(&entry, &["--json"]);
        let roots = answer["roots"].as_array().unwrap();
        assert_eq!(
            (answer["degree"].as_u64(), roots.len() as u64),
            (Some(entry.degree), count),
            "{:?}",
            entry.path
        );
        assert!(roots.windows(2).all(|pair| pair[0]["decimal"] != pair[1]["decimal"]), "{:?}", entry.path);
    }
}

#[test]
fn complex_roots_are_as_many_as_expected() {
    for entry in entries() {
        let answer = answer(&entry, &["--complex", "--json"]);
        let roots = answer["roots"].as_array().unwrap();
        let shown: HashSet<String> = roots.iter().map(|root| root["decimal"].to_string()).collect();
        let total: u64 = roots.iter().map(|root| root["multiplicity"].as_u64().unwrap()).sum();
        let real = entry.real.map(|_| roots.iter().filter(|root| root["real"] == true).count() as u64);
        let (found, expected) =
            ((roots.len() as u64, total, real), (entry.complex, entry.degree, entry.real));
        assert!(found == expected && shown.len() == roots.len(), "{:?}: {found:?}", entry.path);
    }
}
