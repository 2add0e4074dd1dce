//! What an author is told about a faulty file, and a programmer about a faulty program.

use qc::{Language, Options, Source};

use crate::{load, rendered};

/// Each mistake in the file is a title line, `=== what is wrong`, and then the text.
fn each_mistake(path: &str, report: impl Fn(&str, &str) -> String) -> String {
    let file = std::fs::read_to_string(path).unwrap();
    let mut all = String::new();
    for mistake in file.split("=== ").skip(1) {
        let (title, text) = mistake.split_once('\n').unwrap();
        all += &format!("=== {mistake}\n{}\n", report(title, text));
    }
    all
}

#[test]
fn in_dialect_files() {
    let reports = each_mistake("tests/dialects/files/authors.txt", |title, text| {
        rendered(
            &Source::new("my.dialect", text),
            &load(text).expect_err(title),
        )
    });
    insta::assert_snapshot!(reports);
}

#[test]
fn in_programs() {
    let reports = each_mistake("tests/dialects/files/programmers.txt", |title, text| {
        let mut options = Options::default();
        options.language = Language::named(title.split(':').next().unwrap());
        let source = Source::new("program", text);
        let errors = qc::check(&source, &options);
        assert!(errors.iter().any(|error| error.is_error()), "{title}");
        rendered(&source, &errors)
    });
    insta::assert_snapshot!(reports);
}
