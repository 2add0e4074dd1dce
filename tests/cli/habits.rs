//! Mistakes that people bring from other languages: each gives one message, which names its cause.
//!
//! In `habits/LANGUAGE.txt`, a line that starts with `---` is a program with a gap, `…`. Each line
//! after it is a mistake to put there, with `⏎` for a line end. `[3]` in front says that it holds
//! three independent mistakes.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use qc::{Diagnostic, Language, Options, Source};

fn check(language: &str, program: &str) -> (Source, Vec<Diagnostic>) {
    let mut options = Options::default();
    options.language = Language::named(language);
    assert!(options.language.is_some(), "{language}");
    let source = Source::new("mistake", program);
    let diagnostics = qc::check(&source, &options);
    (source, diagnostics)
}

/// Every mistake of a file, with what is said about it.
fn report(language: &str, path: &Path) -> String {
    let mut report = String::new();
    let mut frame = "";
    let text = fs::read_to_string(path).unwrap();
    for line in text.lines() {
        if let Some(program) = line.strip_prefix("--- ") {
            frame = program;
            continue;
        }
        let (count, mistake) = match line
            .strip_prefix('[')
            .and_then(|rest| rest.split_once("] "))
        {
            Some((count, mistake)) => (count.parse().unwrap(), mistake),
            None => (1, line),
        };
        let program = frame.replace('…', mistake).replace('⏎', "\n");
        let (source, mut diagnostics) = check(language, &program);
        diagnostics.retain(|diagnostic| !diagnostic.message.contains("never used"));
        assert_eq!(diagnostics.len(), count, "{program}\n{diagnostics:#?}");
        writeln!(
            report,
            "{}",
            mistake.replace("⏎  ", "\n").replace('⏎', "\n")
        )
        .unwrap();
        for diagnostic in diagnostics {
            let label = &diagnostic.labels[0];
            let marked = &source.text()[label.span.start as usize..label.span.end as usize];
            let Diagnostic { code, message, .. } = &diagnostic;
            writeln!(report, "  ╰ {code} at {marked}: {message}").unwrap();
            let advice = diagnostic.help.as_ref().unwrap_or(&label.text);
            writeln!(report, "    {advice}").unwrap();
        }
        report.push('\n');
    }
    report
}

#[test]
fn each_mistake_gives_one_message() {
    for entry in fs::read_dir("tests/cli/habits").unwrap() {
        let path = entry.unwrap().path();
        let language = path.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(language, report(language, &path));
    }
}

/// Deleting any of these tokens would parse, and would change what the program computes.
#[test]
fn a_repair_that_changes_the_meaning_is_not_recommended() {
    let mistakes = [
        ("wolf", "program begin output 2 3 ; end"),
        ("wolf", "program begin output 2 * / 3 ; end"),
        ("p4", "Begin Output [ 7 % 2 ] : End"),
        ("p4", "INT A -5 Begin Output [ A ] : End"),
        ("q", "function f:long return + 1 2 3 end"),
        ("codecraft", "craft { outputln(2 + * 3) }"),
        ("codecraft", "craft { outputln(5 $ 3) }"),
        ("comp422", "program { put(.5); };"),
        ("comp422", "program { put(1 2); };"),
    ];
    for (language, program) in mistakes {
        let (_, diagnostics) = check(language, program);
        let said = format!("{diagnostics:?}");
        assert_eq!(diagnostics.len(), 1, "{program}: {said}");
        for advice in ["try without", "remove it", "did you mean", "is missing"] {
            assert!(!said.contains(advice), "{program}: {said}");
        }
    }
}

#[test]
fn a_plainly_stray_token_is_pointed_out() {
    let (_, diagnostics) = check("wolf", "program begin output 1 ; ; end");
    assert_eq!(diagnostics[0].help.as_deref(), Some("try without the `;`"));
}

#[test]
fn a_name_that_is_another_languages_keyword_is_still_a_name() {
    let program = "whole print := 1 ; program begin\noutput print print ;\nend";
    let (_, diagnostics) = check("wolf", program);
    assert!(diagnostics[0].message.starts_with("expected an operator"));
}
