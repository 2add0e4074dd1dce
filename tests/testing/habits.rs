//! Compilers that are unfinished, do not run, or behave oddly. The odd ones are shell scripts.

#![cfg(unix)]

use std::fs;

use crate::{QC, p4_compiler, test_compiler};

const FEW: [&str; 2] = ["--count", "70"];

#[test]
fn a_compiler_that_writes_nothing_gets_one_account() {
    let folder = tempfile::tempdir().unwrap();
    let run = test_compiler(
        folder.path(),
        "p4",
        "sh -c 'echo hello; exit 3' {file}",
        &[],
    );
    assert_eq!(run.status, 1);
    for words in [
        "Not even the smallest program works",
        "Output [ 7 ]",
        "ran: sh -c",
        "status 3",
        "hello",
        "it wrote no file",
    ] {
        assert!(run.stdout.contains(words), "{words}: {}", run.stdout);
    }
    assert!(!run.stdout.contains("Bug 1"));
}

#[test]
fn assembly_that_never_assembles_gets_one_account() {
    let folder = tempfile::tempdir().unwrap();
    let run = test_compiler(
        folder.path(),
        "p4",
        "sh -c 'echo WRIT 7 > a.asm' {file}",
        &[],
    );
    assert_eq!(run.status, 1);
    assert!(
        run.stdout.contains("its assembly has errors") && run.stdout.contains("WRIT 7"),
        "{}",
        run.stdout
    );
}

#[test]
fn wrong_usage_is_not_a_bug_of_the_compiler() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        test_compiler(folder.path(), "p4", "./absent {file}", &[]).status,
        2
    );
    assert_eq!(
        test_compiler(folder.path(), "virtmach", "true", &[]).status,
        2
    );
    assert_eq!(
        test_compiler(folder.path(), "p4", "true", &["--count", "0"]).status,
        2
    );
    assert_eq!(
        test_compiler(folder.path(), "p4", "true", &["--count", "100001"]).status,
        2
    );
}

#[test]
fn an_error_with_status_0_and_half_a_file_is_a_refusal() {
    let folder = p4_compiler("NONE");
    let p4 = folder.path().join("p4");
    let script = format!(
        "cat > in.p4; '{}' in.p4 && mv in.asm out.asm || echo PUSH > out.asm",
        p4.display()
    );
    fs::write(folder.path().join("lax.sh"), script).unwrap();
    let run = test_compiler(folder.path(), "p4", "sh lax.sh", &FEW);
    assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
}

#[test]
fn a_compiler_that_grumbles_and_goes_on_is_judged_by_its_output() {
    let folder = p4_compiler("SUMS_GROUP_LEFT");
    let p4 = folder.path().join("p4");
    let script = format!(
        "grep -q ' - ' \"$1\" && echo 'syntax error'; '{}' \"$1\"",
        p4.display()
    );
    fs::write(folder.path().join("grumble.sh"), script).unwrap();
    let run = test_compiler(folder.path(), "p4", "sh grumble.sh {file}", &[]);
    assert!(
        run.stdout.contains("`-` groups to the right"),
        "{}",
        run.stdout
    );
    assert!(!run.stdout.contains("is refused"), "{}", run.stdout);
}

#[test]
fn a_refusal_is_quoted_where_it_names_a_line() {
    let folder = p4_compiler("NONE");
    let script = format!(
        "grep -q Loop \"$1\" || exec '{}' \"$1\"; echo 'ERRORS FOUND'; echo 'error in line 2' > prog.errors",
        folder.path().join("p4").display()
    );
    fs::write(folder.path().join("picky.sh"), script).unwrap();
    let run = test_compiler(folder.path(), "p4", "sh picky.sh {file}", &FEW);
    assert!(
        run.stdout.contains("actual    error in line 2"),
        "{}",
        run.stdout
    );
}

#[test]
fn an_unfinished_compiler_is_judged_by_what_it_accepts() {
    let folder = tempfile::tempdir().unwrap();
    let status = |stage: &str, upto: &str| {
        let command = format!("'{QC}' --lang p4 --emit {stage} -o listing {{file}}");
        test_compiler(
            folder.path(),
            "p4",
            &command,
            &[&FEW[..], &["--upto", upto]].concat(),
        )
        .status
    };
    assert_eq!(
        [status("tokens", "scanner"), status("tokens", "parser")],
        [0, 1]
    );
    assert_eq!([status("ast", "parser"), status("ast", "checks")], [0, 1]);
    assert_eq!(status("quads", "checks"), 0);
}

/// `p4.c` compares by subtracting, as the course allows.
#[test]
fn a_failure_beyond_the_course_is_marked() {
    let folder = p4_compiler("NONE");
    let run = test_compiler(
        folder.path(),
        "p4",
        "./p4 {file}",
        &["--hard", "--count", "700"],
    );
    assert_eq!(run.status, 1, "{}", run.stdout);
    for heading in run.stdout.lines().filter(|line| line.starts_with("Bug ")) {
        assert!(heading.contains("(beyond the course)"), "{}", run.stdout);
    }
}

#[test]
fn qc_finds_no_bug_in_itself_on_moon() {
    let folder = tempfile::tempdir().unwrap();
    let command = format!("'{QC}' build --lang comp442-2022 {{file}}");
    let run = test_compiler(folder.path(), "comp442-2022", &command, &["--count", "90"]);
    assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
    assert!(run.stdout.contains("inheritance"));
}
