//! Every code's examples from `docs/errors/`, and beginners' mistakes, each with its message as a snapshot.

use std::collections::BTreeSet;
use std::fs;

use regex::{Captures, Regex};
use walkdir::WalkDir;

use crate::{Desk, Ran};

/// A fenced block: the language and flags, perhaps `< input`, and the program.
struct Example {
    command: String,
    program: String,
}

impl Example {
    fn run(&self) -> Ran {
        let repetition = Regex::new("«([0-9]+) × ([^»]*)»").unwrap();
        let expand = |found: &Captures| {
            found[2]
                .replace('␀', "\0")
                .repeat(found[1].parse().unwrap())
        };
        let text = repetition.replace_all(&self.program, expand);
        if self.command == "dialect" {
            return run_dialect(&text);
        }
        let (flags, input) = self
            .command
            .split_once(" < ")
            .unwrap_or((&self.command, ""));
        let flags = if flags == "text" {
            String::new()
        } else {
            format!("--lang {flags}")
        };
        // A page cannot hold a byte that is not UTF-8, so it shows the replacement character.
        let pieces: Vec<&[u8]> = text.split('\u{fffd}').map(str::as_bytes).collect();
        Desk::with("example", pieces.join(&0xe9)).fed(&format!("example {flags}"), input)
    }
}

/// Checks a dialect file, or runs the program that its last line gives.
fn run_dialect(text: &str) -> Ran {
    let desk = Desk::with("example.dialect", text);
    match text.split_once("# program: ") {
        Some((_, program)) => desk.fed("--lang example.dialect", program),
        None => desk.qc("grammar example.dialect"),
    }
}

/// Each code with its wrong and its right example.
fn sections() -> Vec<(String, [Example; 2])> {
    let fence = Regex::new("(?s)```([^\n]+)\n(.*?)```").unwrap();
    let pages: Vec<_> = fs::read_dir("docs/errors")
        .unwrap()
        .map(|page| fs::read_to_string(page.unwrap().path()))
        .collect();
    let section = |text: &str| {
        let examples = fence.captures_iter(text).map(|found| Example {
            command: found[1].into(),
            program: found[2].into(),
        });
        (
            text[..5].to_owned(),
            examples.collect::<Vec<_>>().try_into().ok().expect(text),
        )
    };
    pages
        .iter()
        .flatten()
        .flat_map(|page| page.split("\n## ").skip(1))
        .map(section)
        .collect()
}

#[test]
fn each_wrong_example_gives_its_code() {
    for (code, [wrong, _]) in sections() {
        let ran = wrong.run();
        let status = match &code[..1] {
            "E" => 1,
            "U" => 2,
            "R" => 3,
            // This warning says that there are more errors than were shown.
            _ if code == "W0504" => 1,
            // This one says whose errors they are.
            _ if code == "W1016" => 1,
            _ => 0,
        };
        ran.fails(status, &format!("[{code}]"));
        insta::assert_snapshot!(
            code,
            format!("{}\n{}\n{}", wrong.command, wrong.program, ran.err)
        );
    }
}

#[test]
fn each_right_example_runs_clean() {
    for (code, [_, right]) in sections() {
        let ran = right.run();
        assert_eq!((ran.status, &*ran.err), (0, ""), "{code}");
    }
}

#[test]
fn each_code_in_the_source_is_explained() {
    let definition = Regex::new(r#" = "([A-Z][0-9]{4})"[,;]"#).unwrap();
    let files = WalkDir::new("src")
        .into_iter()
        .filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok());
    let source: String = files.collect();
    let defined: BTreeSet<_> = definition
        .captures_iter(&source)
        .map(|found| found[1].to_owned())
        .collect();
    let listed = Desk::new().qc("explain").out;
    assert_eq!(
        defined,
        listed.lines().map(|line| line[..5].to_owned()).collect()
    );
    assert_eq!(
        defined,
        sections().into_iter().map(|(code, _)| code).collect()
    );
}

#[test]
fn explain_shows_one_code() {
    insta::assert_snapshot!(Desk::new().qc("explain r0008").out);
    Desk::new()
        .qc("explain E9999")
        .fails(2, "there is no code E9999");
}

#[test]
fn beginners_mistakes() {
    for language in ["wolf", "p4", "q", "codecraft", "comp422"] {
        let mistakes = fs::read_to_string(format!("tests/cli/mistakes/{language}.txt")).unwrap();
        let report = |mistake: &str| {
            let ran = Desk::with("slip", mistake.split_once('\n').unwrap().1)
                .qc(&format!("--lang {language} slip"));
            assert!(matches!(ran.status, 1 | 3), "{mistake}");
            format!("=== {mistake}\n{}\n", ran.err)
        };
        insta::assert_snapshot!(
            language,
            mistakes
                .split("=== ")
                .skip(1)
                .map(report)
                .collect::<String>()
        );
    }
}

#[test]
fn a_run_time_error_is_worded_alike_by_the_vm_and_native_code() {
    let program = "craft {
  function int share(int sweets, int friends) { return sweets / friends }
  function int party(int friends) {
    if (friends < 3) { return share(12, friends) + party(friends - 1) }
    return party(friends - 1)
  }
  outputln(\"before\")
  outputln(party(6))
}";
    let desk = Desk::with("party.craft", program);
    let expected = desk.qc("party.craft -O0");
    assert_eq!((expected.status, &*expected.out), (3, "before\n"));
    for flags in ["-O1", "--engine native -O0", "--engine native -O1"] {
        assert_eq!(
            desk.qc(&format!("party.craft {flags}")),
            expected,
            "{flags}"
        );
    }
    insta::assert_snapshot!(format!("{program}\n\n{}", expected.err));
}
