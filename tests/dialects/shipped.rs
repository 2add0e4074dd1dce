//! The dialects in `grammar/dialects/`, and the built-in languages written again as dialects.

use std::fs;
use std::path::{Path, PathBuf};

use qc::{Dialect, Engine, Language, Options, Source};
use walkdir::WalkDir;

use crate::{behaviour, options_for};

fn files(folders: &[&str], language: Language) -> Vec<PathBuf> {
    let paths = folders
        .iter()
        .flat_map(WalkDir::new)
        .map(|entry| entry.unwrap().into_path());
    paths
        .filter(|path| Language::of_path(path) == Some(language))
        .collect()
}

fn read(path: &Path) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned()
}

/// A run trusts a shipped file, and skips some of these checks.
#[test]
fn each_passes_every_check_and_agrees_with_its_listing() {
    for language in Language::dialects() {
        let text = Dialect::shipped_file(language.name()).unwrap();
        let loaded = options_for(text).dialect.unwrap();
        assert_eq!(
            (loaded.name(), loaded.customary_target()),
            (language.name(), language.customary_target())
        );
        assert!(loaded.has_meanings() && !language.extensions().is_empty());
        assert!(
            ![language.course(), language.term()].contains(&Some("")),
            "{language:?}"
        );
    }
}

#[test]
fn each_sample_is_recognised_by_its_text_alone() {
    for language in
        Language::dialects().filter(|language| language.course() == Some("UMSL CS 4280"))
    {
        let samples = files(&["samples/cs4280"], language);
        assert!(!samples.is_empty(), "{language:?} has no sample");
        // The built-in Wolf had these files first.
        let expected = if language.name() == "cs4280-wolf" {
            "wolf"
        } else {
            language.name()
        };
        for sample in samples {
            let found = Language::of_source(&Source::new("program", read(&sample)));
            assert_eq!(found.map(Language::name), Ok(expected));
        }
    }
}

#[test]
fn wolf_and_p4_as_dialects_behave_as_the_built_in_ones() {
    for name in ["wolf", "p4"] {
        let language = Language::named(name).unwrap();
        let mut twin = options_for(&read(Path::new(&format!(
            "tests/dialects/files/{name}.dialect"
        ))));
        let mut built_in = Options::default();
        built_in.language = Some(language);
        let programs = files(&["samples", "tests/programs"], language);
        assert!(programs.len() > 5);
        for path in programs {
            let (program, input) = (read(&path), read(&path.with_extension("in")));
            for (engine, strict) in [(Engine::Vm, false), (Engine::VirtMach, true)] {
                (twin.strict, built_in.strict) = (strict, strict);
                let [found, expected] =
                    [&twin, &built_in].map(|options| behaviour(options, &program, &input, engine));
                // Where the text is no token, a built-in language may know a more exact fault.
                let is_lexical =
                    |result: &str| result.starts_with("E01") || result.starts_with("E02");
                assert!(
                    found == expected || is_lexical(&found) && is_lexical(&expected),
                    "{path:?}: {found}, not {expected}"
                );
            }
        }
    }
}

#[test]
fn a_family_is_told_apart_by_the_text() {
    for (program, expected) in [
        ("program { put(1); };", "comp422"),
        ("program { put(1 < 2 < 3 < 4 < 5); };", "comp422"),
        ("main do write(1); end", "comp442-2020"),
        ("func main() -> void { write(1) }", "comp442-2022"),
        // In the other year, each of these types could be a class's name.
        ("function f() => integer { return (1); }", "comp442-2023"),
        ("function f() => int { return (1); }", "comp442-2025"),
    ] {
        let source = Source::new("a.src", program);
        assert_eq!(
            Language::of_source(&source).unwrap().name(),
            expected,
            "{program}"
        );
        assert_eq!(
            Language::named("comp442")
                .unwrap()
                .for_source(&source)
                .name(),
            expected
        );
        assert_eq!(
            Language::named("comp422")
                .unwrap()
                .for_source(&source)
                .name(),
            "comp422"
        );
    }
}
