//! Each planted bug is found, shrunk and named, and a right compiler is never blamed.

use std::fs;

use crate::{QC, files_in, p4_compiler, qc, test_compiler};

const MOST_TOKENS: usize = 60;

/// Plants a bug in `p4.c`, and checks that a default run reports it in these words, and few times.
fn finds(bug: &str, words: &str) {
    let folder = p4_compiler(bug);
    let run = test_compiler(folder.path(), "p4", "./p4 {file}", &["--save", "bugs"]);
    assert_eq!(run.status, 1, "{}{}", run.stdout, run.stderr);
    assert!(run.stdout.contains(words), "{}", run.stdout);

    let saved = files_in(&folder.path().join("bugs"), "p4");
    assert!((1..=4).contains(&saved.len()), "{}", run.stdout);
    for program in saved {
        let text = fs::read_to_string(program).unwrap();
        assert!(text.split_whitespace().count() <= MOST_TOKENS, "{text}");
    }
    assert_eq!(qc(folder.path(), &["test", "bugs"]).status, 0);
}

macro_rules! planted {
    ($($bug:ident $words:literal,)*) => {
        $(#[test]
        fn $bug() {
            finds(&stringify!($bug).to_uppercase(), $words);
        })*
    };
}

planted! {
    names_cut_short "a long name",
    case_ignored "letter case matters",
    keyword_by_prefix "a name that starts with a keyword",
    tab_refused "the tabs between tokens",
    comment_eats_a_token "the comment",
    hangs_on_last_comment "the compiler does not finish",
    numbers_are_shorts "a number of three digits or more",
    numbers_are_octal "a leading zero",
    stray_character_skipped "not refusing a stray character",
    sums_group_left "`10 - 3 - 2` printed 5; `-` groups to the right here, so it is 9",
    quotients_group_left "`/` groups to the right here",
    colon_optional "not refusing a missing token",
    text_after_end "not refusing text after the end",
    double_minus_refused "`- Factor` within `- Factor`",
    crashes_when_deep "the compiler crashes",
    target_unchecked "not refusing an undeclared name",
    duplicates_accepted "not refusing a name declared twice",
    hiding_refused "a name that is declared in two blocks",
    finds_outermost "a name that is declared in two blocks",
    names_outlive_block "not refusing a name out of sight",
    subtracts_backwards "exchanges the operands of `-`",
    divides_backwards "exchanges the operands of `/`",
    negation_ignored "ignores `-`",
    one_temporary "the output is wrong",
    temporaries_clash "also uses for a temporary",
    few_temporaries "the assembly has errors",
    at_most_is_less "takes `= <` for \"less than\"",
    greater_is_at_least "takes `>` for \"greater or equal\"",
    equal_is_at_most "takes `=` for \"less or equal\"",
    unequal_is_equal "takes `= =` for \"equal\"",
    loop_runs_once "never makes a second pass",
    loop_tests_last "must test its condition before the first pass",
    loops_share_a_label "`Loop Test Stat` within `Loop Test Stat`",
    read_forgets_locals "ignores `Read",
    no_pop "the output is wrong",
    pops_only_one "the output is wrong",
    stack_from_bottom "the output is wrong",
    locals_not_initialised "variables start at 0",
    globals_start_at_zero "variables start at 0",
}

/// No program of 60 tokens has labels enough to show this one.
#[test]
fn labels_have_one_digit() {
    let folder = p4_compiler("LABELS_HAVE_ONE_DIGIT");
    let run = test_compiler(folder.path(), "p4", "./p4 {file}", &[]);
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("having 6 or more"), "{}", run.stdout);
}

#[test]
fn the_right_compiler_passes() {
    let seeds = std::env::var("QC_SEEDS").map_or(2, |seeds| seeds.parse().unwrap());
    let folder = p4_compiler("NONE");
    for seed in 1..=seeds {
        let run = test_compiler(
            folder.path(),
            "p4",
            "./p4 {file}",
            &["--seed", &format!("{seed}")],
        );
        assert_eq!(run.status, 0, "seed {seed}: {}{}", run.stdout, run.stderr);
        assert!(run.stdout.contains("No bug found") && !run.stdout.contains("These do not"));
    }
}

/// Makes a wrong compiler of qc itself, by giving it a dialect file with some meanings changed.
fn report_on_changed(dialect: &str, changes: &[(&str, &str)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let mut file = qc(folder.path(), &["languages", dialect]).stdout;
    for (right, wrong) in changes {
        assert!(file.contains(right), "{dialect} has no `{right}`");
        file = file.replace(right, wrong);
    }
    let path = folder.path().join("wrong.dialect");
    fs::write(&path, file).unwrap();
    let command = format!("'{QC}' build --lang '{}' {{file}}", path.display());
    let run = test_compiler(folder.path(), dialect, &command, &["--count", "130"]);
    assert_eq!(run.status, 1, "{}{}", run.stdout, run.stderr);
    run.stdout
}

#[test]
fn independent_bugs_are_told_apart() {
    let report = report_on_changed("cs4280-f24", &[("a <= b", "a < b"), ("$1 * $3", "$1 + $3")]);
    assert!(
        report.contains("takes `.le.` for \"less than\""),
        "{report}"
    );
    assert!(report.contains("takes `%` for addition"), "{report}");
    assert!(report.contains("2 bugs found"), "{report}");
}

#[test]
fn a_language_of_punctuation_is_explained_in_its_own_tokens() {
    let report = report_on_changed("cs4280-s26", &[("a > b", "a >= b")]);
    assert!(report.contains("for \"greater or equal\""), "{report}");
}
