//! Dialects on the command line.

use std::fs;
use std::path::Path;

use assert_cmd::Command;

/// The exit status, and all that was printed.
fn qc(folder: &Path, arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_qc"));
    let output = command
        .args(arguments.split(' '))
        .current_dir(folder)
        .write_stdin("")
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn the_samples_pass_on_every_engine() {
    for flags in [
        "--strict",
        "-O0",
        "--engine native",
        "--engine virtmach",
        "--engine virtmach --storage global",
        "--word 16",
    ] {
        let (status, report) = qc(Path::new("."), &format!("test samples/cs4280 {flags}"));
        assert!(
            status == 0 && report.contains("11 passed"),
            "{flags}: {report}"
        );
    }
}

#[test]
fn a_printed_dialect_is_a_starting_point() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let (_, text) = qc(folder, "languages cs4280-f24");
    fs::write(
        folder.join("my.dialect"),
        text.replace("print <exp>", "show <exp>"),
    )
    .unwrap();
    fs::write(folder.join("a.4280fs24"), "program start show 6 % 7 ; stop").unwrap();
    fs::write(folder.join("a.out"), "42\n").unwrap();
    assert_eq!(qc(folder, "--lang my.dialect a"), (0, "42\n".into()));
    assert_eq!(qc(folder, "a").0, 1);
    assert_eq!(qc(folder, "test --lang my.dialect a.4280fs24").0, 0);
    assert_eq!(
        qc(folder, "build --lang my.dialect a"),
        (0, "a.asm\n".into())
    );
    assert_eq!(qc(folder, "a.asm"), (0, "42\n".into()));
    assert_eq!(qc(folder, "--lang absent.dialect a").0, 2);
    assert!(qc(folder, "my.dialect").1.contains("qc grammar my.dialect"));
}

#[test]
fn languages_lists_each_with_its_course() {
    let (_, list) = qc(Path::new("."), "languages");
    insta::assert_snapshot!(list);
}

#[test]
fn grammar_gives_the_sets_and_the_reasons() {
    let folder = tempfile::tempdir().unwrap();
    let mut reports = String::new();
    for rules in [
        "grammar\nE -> T E'\nE' -> + T E' | empty\nT -> ( E ) | x",
        "grammar\nS -> L ; | go A y ; | B\nL -> L x | x\nA -> y y | empty\nB -> x y",
        "grammar ebnf\nlist = \"(\" [item {\",\" item}] \")\"\nitem = \"x\"+ | list",
    ] {
        fs::write(
            folder.path().join("g.dialect"),
            format!("dialect 1\n{rules}"),
        )
        .unwrap();
        let (status, report) = qc(folder.path(), "grammar g.dialect");
        reports += &format!("=== {rules}\n\n{report}exit status {status}\n\n");
    }
    insta::assert_snapshot!(reports);
    assert!(qc(folder.path(), "grammar wolf").1.contains("FOLLOW"));
    assert_eq!(qc(folder.path(), "grammar quads").0, 2);
}

#[test]
fn a_program_that_fits_two_dialects_is_not_guessed_at() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("program"),
        "class A { }; class B isa A { };",
    )
    .unwrap();
    let (status, report) = qc(folder.path(), "program");
    assert!(
        status == 2 && report.contains("comp442-2023 and comp442-2025"),
        "{report}"
    );
}
