//! `--emit parse-tree`: a program's derivation, under its grammar's own names.

use std::fs;
use std::path::Path;

use qc::{Language, Options, Source, Stage};
use walkdir::WalkDir;

use crate::Desk;

#[test]
fn a_tree_is_indented_text() {
    let program = "INT N 2\nBegin IFF [ N = < 3 ] Output [ - N ] : End";
    let ran = Desk::with("a.p4", program).qc("a.p4 --emit parse-tree");
    insta::assert_snapshot!(format!("{program}\n\n{}", ran.out));
}

#[test]
fn a_tree_is_a_graph() {
    let program = r#"craft { output("a\"b") }"#;
    let ran = Desk::with("a.craft", program).qc("a.craft --emit parse-tree-dot");
    insta::assert_snapshot!(format!("{program}\n\n{}", ran.out));
}

#[test]
fn an_empty_production_shows_and_meanings_are_not_checked() {
    let desk = Desk::with("a.src", "program { if (x) then else ; };");
    let ran = desk.qc("a.src --emit parse-tree");
    assert_eq!((ran.status, ran.out.matches('ε').count()), (0, 2));
}

#[test]
fn a_faulty_program_has_errors_and_no_tree() {
    let ran = Desk::with("a.wolf", "program begin output 1 end").qc("a.wolf --emit parse-tree");
    assert_eq!(ran.fails(1, "`;` is missing").out, "");
}

#[test]
fn a_deep_tree_stays_linear_in_size() {
    let program = format!("Begin Output [ {}1 ] : End", "1 + ".repeat(20_000));
    let ran = Desk::with("a.p4", program).qc("a.p4 --emit parse-tree");
    assert!(ran.out.contains("[20000] ") && ran.out.len() < 40_000_000);
}

/// The tree comes from a second parser, so this shows that the two agree on real programs.
#[test]
fn the_leaves_of_every_sample_are_its_tokens() {
    let mut checked = 0;
    for entry in WalkDir::new("samples")
        .into_iter()
        .chain(WalkDir::new("tests/programs"))
    {
        let path = entry.unwrap().into_path();
        let Some(tokens) = emitted(&path, Stage::Tokens) else {
            continue;
        };
        if emitted(&path, Stage::Ast).is_none() {
            continue;
        }
        let graph = emitted(&path, Stage::ParseTreeDot).unwrap_or_else(|| panic!("{path:?}"));
        let is_token = |row: &&str| row.ends_with("shape=box];") && !row.contains("\"ε\"");
        let leaves = graph.lines().filter(is_token).count();
        assert_eq!(leaves, tokens.lines().count(), "{path:?}");
        checked += 1;
    }
    assert!(checked > 100, "{checked}");
}

fn emitted(path: &Path, stage: Stage) -> Option<String> {
    Language::of_path(path)?;
    let source = Source::new(path.to_string_lossy(), fs::read_to_string(path).ok()?);
    let emitted = qc::emit(&source, &Options::default(), stage);
    (!emitted.has_errors()).then(|| String::from_utf8(emitted.bytes).unwrap())
}
