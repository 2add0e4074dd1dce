//! The samples and the test programs, on every engine and through every kind of file, by `qc test`.

#![cfg(test)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use qc::{Language, Options, Source, Stage};
use walkdir::WalkDir;

const FOLDERS: [&str; 9] = [
    "samples/wolf",
    "samples/p4",
    "samples/q",
    "samples/codecraft",
    "samples/comp422",
    "samples/comp442",
    "samples/virtmach",
    "samples/moon",
    "tests/programs",
];

/// Its calls take more than Moon's 16,000 bytes.
const TOO_DEEP_FOR_MOON: &str = "tests/programs/codecraft/deep_recursion.craft";

/// Recursion a million deep takes many VirtMach instructions, and this build is not the fast one.
const GENEROUS: [&str; 4] = ["--max-steps", "4000000000", "--timeout", "300"];

#[test]
fn on_the_reference_interpreter() {
    at_level("reference", "-O0");
}

#[test]
fn on_the_vm() {
    at_both_levels("vm");
}

#[test]
#[cfg(feature = "native")]
fn as_native_code() {
    at_both_levels("native");
}

#[test]
fn on_virtmach() {
    at_both_levels("virtmach");
    passes(
        &[
            "samples/wolf",
            "samples/p4",
            "tests/programs/wolf",
            "tests/programs/p4",
        ],
        &["--engine", "virtmach", "--storage", "global"],
    );
}

#[test]
fn on_moon() {
    let mut fitting = programs(&FOLDERS);
    fitting.retain(|program| program != TOO_DEEP_FOR_MOON);
    for level in ["-O0", "-O1"] {
        passes(&fitting, &["--engine", "moon", level]);
        with_each_word_size("moon", level);
    }
}

#[test]
fn through_moon_files() {
    through_files(Stage::Moon, true);
}

#[test]
fn through_quads_files() {
    for optimise in [false, true] {
        through_files(Stage::Quads, optimise);
    }
}

#[test]
fn through_asm_files() {
    through_files(Stage::Asm, true);
}

#[test]
fn through_crafted_files() {
    through_files(Stage::Crafted, true);
}

#[test]
fn strict_accepts_the_samples_and_refuses_each_extension() {
    passes(&FOLDERS[..8], &["--strict"]);
    let mut options = Options::default();
    options.strict = true;
    for program in programs(&["tests/programs/extensions"]) {
        let codes: Vec<_> = qc::check(&load(&program), &options)
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .map(|error| error.code)
            .collect();
        assert!(
            !codes.is_empty() && codes.iter().all(|code| *code == "E0409"),
            "{program:?}: {codes:?}"
        );
    }
}

#[test]
fn each_language_page_has_a_program_that_prints_55() {
    let folder = tempfile::tempdir().unwrap();
    for (page, extension) in [
        ("wolf", "wolf"),
        ("p4", "p4"),
        ("q", "q"),
        ("codecraft", "craft"),
        ("comp422", "src"),
    ] {
        let text = fs::read_to_string(format!("docs/languages/{page}.md")).unwrap();
        let (_, program) = text
            .split("```")
            .nth(1)
            .and_then(|block| block.split_once('\n'))
            .unwrap();
        let path = folder.path().join(page);
        fs::write(path.with_extension(extension), program).unwrap();
        fs::write(
            path.with_extension("out"),
            if page == "codecraft" {
                "The sum is 55\n"
            } else {
                "55\n"
            },
        )
        .unwrap();
    }
    passes(&[folder.path()], &["--strict"]);
}

fn at_both_levels(engine: &str) {
    at_level(engine, "-O0");
    at_level(engine, "-O1");
}

fn at_level(engine: &str, level: &str) {
    passes(&FOLDERS, &["--engine", engine, level]);
    with_each_word_size(engine, level);
}

fn with_each_word_size(engine: &str, level: &str) {
    for word in ["16", "32"] {
        let folder = format!("tests/words/{word}");
        passes(&[folder], &["--engine", engine, level, "--word", word]);
    }
}

fn passes(paths: &[impl AsRef<Path>], options: &[&str]) {
    let mut qc = Command::new(env!("CARGO_BIN_EXE_qc"));
    let output = qc
        .arg("test")
        .args(paths.iter().map(AsRef::as_ref))
        .args(GENEROUS)
        .args(options)
        .output()
        .unwrap();
    let [report, progress] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(
        output.status.success(),
        "with {options:?}:\n{report}{progress}"
    );
}

/// Writes each program that runs as a file of that stage, with its expected results, and tests those.
fn through_files(stage: Stage, optimise: bool) {
    let folder = tempfile::tempdir().unwrap();
    for program in programs(&FOLDERS) {
        let language = Language::of_path(&program).unwrap().name();
        let is_left_out = match stage {
            Stage::Crafted => language != "codecraft",
            Stage::Moon => program == Path::new(TOO_DEEP_FOR_MOON),
            _ => false,
        };
        if is_left_out || matches!(language, "virtmach" | "moon") {
            continue;
        }
        for (number, case) in cases(&program).into_iter().enumerate() {
            let name = format!("{}-{number}", program.with_extension("").display())
                .replace(['/', '\\'], "-");
            write_case(&program, case, stage, optimise, &folder.path().join(name));
        }
    }
    passes(&[folder.path()], &[]);
}

/// One run of a program: a file holds a single entry function.
#[derive(Default)]
struct Case {
    entry: Option<String>,
    input: String,
    output: String,
    run_time_error: Option<String>,
}

fn cases(program: &Path) -> Vec<Case> {
    let beside = |extension| fs::read_to_string(program.with_extension(extension)).ok();
    let call = |line: &str| {
        let (call, result) = line.split_once(" = ").unwrap();
        let (entry, arguments) = call.split_once(' ').unwrap_or((call, ""));
        Case {
            entry: Some(entry.into()),
            input: arguments.into(),
            output: format!("{result}\n"),
            ..Case::default()
        }
    };
    let mut cases: Vec<Case> = beside("calls")
        .unwrap_or_default()
        .lines()
        .map(call)
        .collect();
    let run_time_error = beside("err").and_then(|codes| {
        codes
            .lines()
            .find(|it| it.starts_with('R'))
            .map(String::from)
    });
    cases.extend(beside("out").map(|output| Case {
        entry: None,
        input: beside("in").unwrap_or_default(),
        output,
        run_time_error,
    }));
    cases
}

fn write_case(program: &Path, case: Case, stage: Stage, optimise: bool, path: &Path) {
    let mut options = Options::default();
    (options.entry, options.optimise) = (case.entry, optimise);
    let emitted = qc::emit(&load(program), &options, stage);
    if emitted.has_errors() {
        let must_lower = matches!(stage, Stage::Quads | Stage::Asm | Stage::Moon);
        let may_refuse = !must_lower && program.with_extension("rich").exists();
        return assert!(may_refuse, "{program:?}: {:?}", emitted.diagnostics);
    }
    let write = |extension, bytes: &[u8]| fs::write(path.with_extension(extension), bytes).unwrap();
    write(stage.extension(), &emitted.bytes);
    // Assembly reads only numbers, unless it says otherwise.
    let input = if stage == Stage::Asm && !emitted.bytes.ends_with(b"\nTEXTIN 0\n") {
        case.input.replace("true", "1").replace("false", "0")
    } else {
        case.input
    };
    write("in", input.as_bytes());
    write("out", case.output.as_bytes());
    if let Some(code) = case.run_time_error {
        // Assembly can stop abnormally, but cannot say why.
        write(
            "trap",
            if matches!(stage, Stage::Asm | Stage::Moon) {
                b""
            } else {
                code.as_bytes()
            },
        );
    }
}

fn programs(folders: &[&str]) -> Vec<PathBuf> {
    let paths = folders
        .iter()
        .flat_map(WalkDir::new)
        .map(|entry| entry.unwrap().into_path());
    paths
        .filter(|path| Language::of_path(path).is_some())
        .collect()
}

fn load(program: &Path) -> Source {
    Source::decode(program.display().to_string(), fs::read(program).unwrap()).unwrap()
}
