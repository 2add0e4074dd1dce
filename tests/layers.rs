//! Holds the source to its layers: each imports only those listed before it, and each name means one type.

#![cfg(test)]

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use walkdir::WalkDir;

/// Every folder and file directly under `src/`, but for the two roots.
const LAYERS: &[&str] = &[
    "limits",
    "source",
    "diagnostic",
    "quads",
    "runtime",
    "passes",
    "formats",
    "syntax",
    "actions",
    "stage",
    "lang",
    "machines",
    "backend",
    "options",
    "run",
    "pipeline",
    "testing",
    "playground",
    "cli",
];

/// What a layer must not know, although that comes before it.
const STRANGERS: &[(&str, &[&str])] = &[
    ("syntax", &["quads", "runtime", "passes", "formats"]),
    (
        "machines",
        &["passes", "formats", "syntax", "actions", "lang"],
    ),
    ("backend", &["syntax", "actions", "lang"]),
];

#[test]
fn a_layer_imports_only_those_before_it() {
    let mut faults = Vec::new();
    for path in source_files() {
        let is_root = path.ends_with("src/lib.rs") || path.ends_with("src/main.rs");
        if !is_root {
            faults.extend(faults_in(&path, &fs::read_to_string(&path).unwrap()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_way_round_the_layers_is_seen() {
    let count = |path: &str, text: &str| faults_in(Path::new(path), text).len();
    assert_eq!(count("src/runtime/input.rs", "use crate::quads::Type;"), 0);
    assert_eq!(count("src/quads/op.rs", "use crate::runtime::Fault;"), 1);
    assert_eq!(count("src/quads/op.rs", "use crate::Engine;"), 1);
    assert_eq!(count("src/quads/op.rs", "use crate::{runtime, source};"), 1);
    assert_eq!(count("src/quads/op.rs", "use super::super::runtime;"), 1);
    assert_eq!(count("src/quads/mod.rs", "use super::runtime;"), 1);
    assert_eq!(
        count("src/backend/vm/mod.rs", "use crate::lang::Language;"),
        1
    );
    assert_eq!(count("src/unlisted.rs", ""), 1);
}

/// The imports that a file may not have.
fn faults_in(path: &Path, text: &str) -> Vec<String> {
    let module = module_path(path);
    let Some(rank) = LAYERS.iter().position(|layer| *layer == module[0]) else {
        return vec![format!("{} is in no layer", path.display())];
    };
    let strangers = STRANGERS.iter().find(|(layer, _)| *layer == module[0]);
    let strangers = strangers.map_or(&[][..], |(_, strangers)| strangers);

    // A path reaches another layer from `crate`, or by climbing all the way up to it.
    let from_root = format!(
        r"(?:\bcrate::|^(?:pub )?use (?:super::){{{}}})(\w+|\{{)",
        module.len()
    );
    let from_root = Regex::new(&from_root).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut faults = Vec::new();
    for line in code.lines() {
        if line.trim_start().starts_with("//") {
            continue;
        }
        for import in from_root.captures_iter(line) {
            let imported = &import[1];
            if !LAYERS[..=rank].contains(&imported) || strangers.contains(&imported) {
                faults.push(format!("{}: {}", path.display(), line.trim()));
            }
        }
    }
    faults
}

/// `["backend", "vm"]` for `src/backend/vm/mod.rs`.
fn module_path(path: &Path) -> Vec<String> {
    let mut module = Vec::new();
    for part in path.with_extension("").iter().skip(1) {
        if part != "mod" {
            module.push(part.to_string_lossy().into_owned());
        }
    }
    module
}

#[test]
fn no_two_types_share_a_name() {
    // An indented `type` is a trait's, and takes its name from there.
    let definition = r"(?m)^(?: *(?:pub\S* )?(?:struct|enum|trait)|(?:pub\S* )?type) ([A-Z]\w*)";
    let definition = Regex::new(definition).unwrap();
    let mut homes = HashMap::new();
    let mut faults = Vec::new();
    for path in source_files() {
        for found in definition.captures_iter(&fs::read_to_string(&path).unwrap()) {
            if let Some(other) = homes.insert(found[1].to_owned(), path.clone()) {
                faults.push(format!("{}: {other:?} and {path:?}", &found[1]));
            }
        }
    }
    assert!(homes.len() > 100);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn source_files() -> Vec<PathBuf> {
    let entries = WalkDir::new("src").sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .collect()
}
