//! Imports run one way, as docs/architecture.md lays out, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// A folder may import from the rows before its own.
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
    &["plane", "analysis", "batch"],
    &["text", "picture"],
    &["api"],
    &["ffi"],
];

/// A module or an item, from the root of its crate.
type Name = Vec<String>;

/// The code of each module of one crate, as tokens, without comments, strings and unit tests.
struct Modules(BTreeMap<Name, Vec<String>>);

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn tokens(text: &str) -> Vec<String> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().split("#[cfg(test)]\npub mod tests {");
    let code = code.into_iter().next().unwrap().lines().filter(|line| !line.trim_start().starts_with("//"));
    let mut tokens: Vec<String> = Vec::new();
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    for line in code {
        let mut before = ' ';
        for c in line.chars() {
            match tokens.last_mut() {
                Some(last)
                    if (is_word(c) && is_word(before)) || (c == ':' && last == ":" && before == ':') =>
                {
                    last.push(c)
                }
                _ if c.is_whitespace() => {}
                _ => tokens.push(c.into()),
            }
            before = c;
        }
    }
    tokens
}

/// Reads the path that starts at `tokens[*at]`, with its braces, and adds each full path in it to `out`.
fn read_paths(tokens: &[String], at: &mut usize, mut path: Name, out: &mut Vec<Name>) {
    loop {
        *at += 1;
        if tokens[*at - 1] == "{" {
            while tokens[*at] != "}" {
                read_paths(tokens, at, path.clone(), out);
                *at += 2 * usize::from(tokens[*at] == "as");
                *at += usize::from(tokens[*at] == ",");
            }
            *at += 1;
            return;
        }
        match tokens[*at - 1].as_str() {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            name => path.push(name.into()),
        }
        if tokens.get(*at).is_none_or(|next| next != "::") {
            return out.push(path);
        }
        *at += 1;
    }
}

impl Modules {
    fn read(root: &Path) -> Modules {
        let module = |file: PathBuf| {
            let relative = file.strip_prefix(root).unwrap().with_extension("");
            let parts = relative.iter().map(|part| part.to_str().unwrap().to_owned());
            let name: Name = parts.filter(|part| !["mod", "lib", "main"].contains(&part.as_str())).collect();
            let is_own = name.first().is_none_or(|first| first != "bin") && file.extension()? == "rs";
            is_own.then(|| (name, tokens(&fs::read_to_string(&file).unwrap())))
        };
        Modules(files(root).into_iter().filter_map(module).collect())
    }

    /// The paths into the crate that a module writes, each with whether it only exports them again.
    fn paths(&self, module: &Name) -> Vec<(Name, bool)> {
        let (tokens, mut at, mut paths) = (&self.0[module], 0, Vec::new());
        let is_child =
            |name: &String| self.0.contains_key(&[&module[..], std::slice::from_ref(name)].concat());
        while at + 1 < tokens.len() {
            let starts = ["crate", "super"].contains(&tokens[at].as_str()) || is_child(&tokens[at]);
            if !starts || tokens[at + 1] != "::" || (at > 0 && tokens[at - 1] == "::") {
                at += 1;
                continue;
            }
            let is_export =
                at >= 2 && tokens[at - 1] == "use" && ["pub", ")"].contains(&tokens[at - 2].as_str());
            let mut found = Vec::new();
            read_paths(tokens, &mut at, module.clone(), &mut found);
            paths.extend(found.into_iter().map(|path| (path, is_export)));
        }
        paths
    }

    /// The module that defines what a path names.
    fn definer(&self, path: &[String]) -> Name {
        let len = (0..=path.len()).rfind(|&len| self.0.contains_key(&path[..len])).unwrap();
        let (module, item) = (path[..len].to_vec(), path.get(len));
        let export = self.paths(&module).into_iter().find(|(to, is_export)| *is_export && to.last() == item);
        export.map_or(module, |(to, _)| self.definer(&to))
    }

    /// For each module, the others that define what it uses.
    fn imports(&self) -> BTreeMap<Name, BTreeSet<Name>> {
        let mut known = BTreeMap::new();
        let mut used = |module: &Name| {
            let paths = self.paths(module).into_iter().filter(|(_, is_export)| !is_export);
            let definers = paths
                .map(|(path, _)| known.entry(path).or_insert_with_key(|path| self.definer(path)).clone());
            (module.clone(), definers.filter(|other| other != module).collect())
        };
        self.0.keys().map(&mut used).collect()
    }
}

/// Each import that lies on a circle: the module that is used leads back to the one that uses it.
fn circles(imports: BTreeMap<Name, BTreeSet<Name>>) -> Vec<String> {
    let leads = |from: &Name, to: &Name| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(module) = pending.pop() {
            pending.extend(imports[module].iter().filter(|&next| seen.insert(next)));
        }
        seen.contains(to)
    };
    let pairs = imports.iter().flat_map(|(module, used)| used.iter().map(move |other| (module, other)));
    let circular = pairs.filter(|(module, other)| leads(other, module));
    circular.map(|(module, other)| format!("{} uses {}", module.join("/"), other.join("/"))).collect()
}

fn source(folder: &str) -> Modules {
    Modules::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))
}

#[test]
fn a_module_imports_only_from_the_rows_above_it() {
    let row = |name: &Name| {
        ROWS.iter().position(|row| row.contains(&name[0].as_str())).expect("a folder with no row")
    };
    for (module, used) in source("src").imports().into_iter().filter(|(module, _)| !module.is_empty()) {
        for other in used.iter().filter(|other| !other.is_empty() && other[0] != module[0]) {
            assert!(row(other) < row(&module), "{} uses {}", module.join("/"), other.join("/"));
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for folder in ["src", "src/bin/rootiso"] {
        let found = circles(source(folder).imports());
        assert!(found.is_empty(), "in {folder}:\n{}", found.join("\n"));
    }
}

#[test]
fn a_circle_is_seen_through_braces_and_exports() {
    let files = [
        ("", ""),
        ("a", "mod b; mod c; pub use c::{Other as Another, Item};"),
        ("a/b", "use super::{Item, c::{self}};"),
        ("a/c", "fn f() { crate::d::g() }"),
        ("d", "use crate::a::b::Thing;"),
        ("e", "use crate::a::Item;"),
    ];
    let name = |path: &str| path.split_terminator('/').map(String::from).collect();
    let modules = Modules(files.into_iter().map(|(path, text)| (name(path), tokens(text))).collect());
    assert_eq!(circles(modules.imports()), ["a/b uses a/c", "a/c uses d", "d uses a/b"]);
}
