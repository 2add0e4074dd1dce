//! What generated programs must be, in every language.

use std::fs;

use qc::testing::{Expectation, Generator, Phase, TestCase};
use qc::{Diagnostic, Engine, Language, Options, Source, Status};

use crate::{files_in, qc};

/// A language unlike any that qc ships: postfix, with `unless`, a swap and names in capitals.
const STRANGE: &str = r#"dialect 1
extensions odd
tokens
  id   name    /V[A-Z]/
  int  number  /[0-9]+/
  comment from { to }
grammar
  <program> -> <vars> <body>
  <vars>    -> empty | id , <vars>                 => declare $1; $3
  <body>    -> do <stats> od
  <stats>   -> <stat> | <stats> . <stat>
  <stat>    -> <exp> show                          => output $1
             | <exp> into id                       => $3 := $1
             | ask id                              => input $2
             | swap id id                          => let t = $2 in ($2 := $3; $3 := t)
             | <body> unless <exp> <test> <exp>    => if not $4($3, $5) then $1
             | <body> till <exp> <test> <exp>      => repeat $1 until $4($3, $5)
  <test>    -> above                               => (a, b) a > b
             | divides                             => (a, b) b % a == 0
  <exp>     -> int | id
             | ( <exp> <exp> plus )                => $2 + $3
             | ( <exp> <exp> gap )                 => if $2 > $3 then $2 - $3 else $3 - $2
"#;

fn cases_in(language: Language) -> (Generator, Vec<TestCase>) {
    let generator = Generator::new(language, None).unwrap();
    let cases = generator.cases(None, Phase::Code);
    (generator, cases)
}

/// Holds a case to the VM under `--strict`, which had no part in making it.
fn check(case: &TestCase, language: Language) {
    let source = Source::new("program", &case.text);
    let mut options = Options::default();
    options.language = Some(language);
    options.strict = case.is_valid();
    if let Expectation::Rejection(mistake) = &case.expected {
        let errors = qc::check(&source, &options)
            .into_iter()
            .filter(Diagnostic::is_error);
        let codes: Vec<&str> = errors.map(|error| error.code).collect();
        assert_eq!(codes, [mistake.code], "{}", case.text);
        return;
    }
    let compiled =
        qc::compile(&source, &options).unwrap_or_else(|errors| panic!("{}{errors:?}", case.text));
    let mut run = compiled.start(Engine::Vm).unwrap();
    run.feed(case.input.as_bytes());
    run.close_input();
    let mut output = Vec::new();
    while run.resume() == Status::Paused {
        output.extend(run.take_output());
    }
    output.extend(run.take_output());
    assert_eq!(run.resume(), Status::Finished, "{}", case.text);
    assert_eq!(
        String::from_utf8(output).unwrap(),
        case.output(),
        "{}",
        case.text
    );
}

fn has(cases: &[TestCase], construct: &str) -> bool {
    cases.iter().any(|case| case.construct == construct)
}

#[test]
fn the_languages_of_integers_are_covered_whole() {
    let built_in = ["wolf", "p4"].map(|name| Language::named(name).unwrap());
    let dialects = Language::dialects().filter(|dialect| dialect.name().starts_with("cs4280"));
    for language in dialects.chain(built_in) {
        let (generator, cases) = cases_in(language);
        assert_eq!(
            generator.unused_productions(&cases),
            [""; 0],
            "{language:?}"
        );
        for construct in [
            "nested loops",
            "comments",
            "awkward names",
            "refusing a missing token",
            "refusing an undeclared name",
        ] {
            assert!(has(&cases, construct), "{language:?} lacks {construct}");
        }
        for case in &cases {
            check(case, language);
        }
    }
}

#[test]
fn the_other_languages_are_covered_with_their_arrays_functions_and_classes() {
    let constructs = [
        "nested conditions",
        "nested loops",
        "arrays",
        "functions",
        "recursion",
        "objects",
        "methods",
        "inheritance",
        "objects as results",
        "a method naming its own object",
        "constructors",
    ];
    // Any program that uses one of these has an error: it has no `main`, or gives an array a value.
    let (empty_program, array_with_value) = (["prog -> ε"], [r#"<NAME> ("[" Int "]")+ = Expr"#]);
    for (name, count, unusable) in [
        ("q", 4, &[][..]),
        ("codecraft", 5, &array_with_value),
        ("comp422", 9, &[]),
        ("comp442-2020", 9, &[]),
        ("comp442-2021", 9, &[]),
        ("comp442-2022", 10, &empty_program),
        ("comp442-2023", 11, &empty_program),
        ("comp442-2025", 11, &empty_program),
    ] {
        let language = Language::named(name).unwrap();
        let (generator, cases) = cases_in(language);
        assert_eq!(generator.unused_productions(&cases), unusable, "{name}");
        for construct in &constructs[..count] {
            assert!(has(&cases, construct), "{name} lacks {construct}");
        }
        for case in &cases {
            check(case, language);
        }
    }
}

#[test]
fn a_new_dialect_needs_no_new_code() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("odd.dialect"), STRANGE).unwrap();
    let run = qc(
        folder.path(),
        &["generate", "--lang", "odd.dialect", "suite"],
    );
    assert_eq!((run.status, &*run.stderr), (0, ""));
    let programs = files_in(&folder.path().join("suite"), "odd");
    let texts: Vec<String> = programs
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    for word in ["swap", "unless", "till", "divides", "gap"] {
        assert!(
            texts.iter().filter(|text| text.contains(word)).count() >= 10,
            "{word}"
        );
    }
    let tested = qc(folder.path(), &["test", "--lang", "odd.dialect", "suite"]);
    assert_eq!(tested.status, 0, "{}{}", tested.stdout, tested.stderr);
}

#[test]
fn a_seed_and_a_count_fix_the_programs() {
    let folder = tempfile::tempdir().unwrap();
    let texts = |name: &str, seed: &str| {
        let run = qc(
            folder.path(),
            &[
                "generate", "--lang", "wolf", "--count", "25", "--seed", seed, name,
            ],
        );
        assert_eq!(run.status, 0, "{}", run.stderr);
        let programs = files_in(&folder.path().join(name), "wolf");
        programs
            .iter()
            .map(|path| fs::read_to_string(path).unwrap())
            .collect::<Vec<_>>()
    };
    let first = texts("first", "5");
    assert_eq!(first.len(), 25);
    assert_eq!(first, texts("again", "5"));
    assert_ne!(first, texts("other", "6"));
}

#[test]
fn no_file_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let mine = folder.path().join("test002.p4");
    fs::write(&mine, "mine").unwrap();
    let run = qc(
        folder.path(),
        &["generate", "--lang", "p4", "--count", "3", "."],
    );
    assert_eq!(run.status, 2);
    assert!(
        run.stderr.contains("test002.p4 is in the way"),
        "{}",
        run.stderr
    );
    assert_eq!(files_in(folder.path(), "p4"), [mine.as_path()]);
    assert_eq!(fs::read_to_string(mine).unwrap(), "mine");
}

#[test]
fn what_a_dialect_leaves_open_is_tried_only_when_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let file = STRANGE.replace(
        "let t = $2 in ($2 := $3; $3 := t)",
        "open(let t = $2 in ($2 := $3; $3 := t))",
    );
    fs::write(folder.path().join("odd.dialect"), file).unwrap();
    let swaps = |name: &str, more: &[&str]| {
        qc(
            folder.path(),
            &[&["generate", "--lang", "odd.dialect", name], more].concat(),
        );
        let programs = files_in(&folder.path().join(name), "odd");
        programs.iter().any(|path| {
            path.with_extension("out").exists()
                && fs::read_to_string(path).unwrap().contains("swap V")
        })
    };
    assert!(!swaps("fair", &[]));
    assert!(swaps("hard", &["--hard"]));
}

#[test]
fn a_language_that_cannot_print_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("bare.dialect"),
        "dialect 1\ngrammar\n  <s> -> a <s> | b\n",
    )
    .unwrap();
    for language in ["bare.dialect", "virtmach"] {
        let run = qc(folder.path(), &["generate", "--lang", language]);
        assert_eq!(run.status, 2);
        assert!(
            run.stderr.contains("no programs can be written"),
            "{}",
            run.stderr
        );
    }
    assert_eq!(qc(folder.path(), &["generate"]).status, 2);
}

#[test]
fn grammars_of_odd_shapes_get_programs() {
    let tokens = "dialect 1\ntokens\n id name /[a-z]+/\n n number /[0-9]+/\ngrammar\n";
    let statements = "<L> -> empty | <S> ; <L>
        <S> -> PRINT <E> => output $2 | VAR id => declare $2 | id = <E> => $1 := $3
        <E> -> <T> | <T> + <E> => $1 + $3
        <T> -> id | n | TRUE => 1";
    for start in ["", "<P> -> PROGRAM id IS <L> => $4\n"] {
        let folder = tempfile::tempdir().unwrap();
        let file = format!("{tokens}{start}{statements}\n");
        fs::write(folder.path().join("odd.dialect"), file).unwrap();
        for command in ["generate", "test"] {
            let run = qc(folder.path(), &[command, "--lang", "odd.dialect", "suite"]);
            assert_eq!(run.status, 0, "{start}{}{}", run.stdout, run.stderr);
        }
        assert!(files_in(&folder.path().join("suite"), "out").len() > 50);
    }
}
