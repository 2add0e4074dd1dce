//! `qc grade --compiler`, and with it the running of compilers that are not trusted. Each student's
//! compiler is a shell script around qc itself.

use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::{Folder, Report};

/// Compiles `$1` to `out.asm`.
const GOOD: &str = r#"exec "$QC" build --lang p4 "$1" -o out.asm"#;

fn class(students: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[
        ("suite/add.p4", "Begin Output [ 1 + 2 ] : End"),
        ("suite/add.out", "3\n"),
        (
            "suite/echo.p4",
            "INT N 0 Begin Read [ N ] : Output [ N * 2 ] : End",
        ),
        ("suite/echo.in", "2"),
        ("suite/echo.big.in", "50"),
        ("suite/undeclared.p4", "Begin Output [ X ] : End"),
        ("suite/undeclared.err", ""),
    ]);
    for (name, script) in students {
        let script = format!("#!/bin/sh\n{script}\n");
        folder.write(&format!("class/{name}/comp"), script.as_bytes());
    }
    folder
}

fn grade(folder: &Folder, compiler: &str, more: &[&str]) -> Report {
    let start = [
        "grade",
        "class",
        "--suite",
        "suite",
        "--csv",
        "marks.csv",
        "--compiler",
        compiler,
    ];
    // Tests share the machine, so no compiler here may fail for being slow.
    let patience = if more.contains(&"--timeout") {
        &[][..]
    } else {
        &["--timeout", "120"]
    };
    folder.qc(&[&start, more, patience].concat())
}

#[test]
fn compilers_are_found_out_however_they_take_and_leave_files() {
    let build = r#""$QC" build --lang p4"#;
    let students = [
        ("plain", GOOD.to_owned()),
        ("adds_extension", format!(r#"{build} "$1.xy9" -o a.asm"#)),
        (
            "asks_for_extension",
            format!(r#"cat "$1.src" >text && {build} text -o "$1.asm""#),
        ),
        ("reads_input", format!("{build} -o kb.asm")),
        ("prints", format!(r#"{build} "$1" -o -"#)),
        (
            "odd_name",
            format!(r#"{build} "$1" -o result.txt >/dev/null"#),
        ),
        (
            "needs_folder",
            format!(r#"{build} "$1" -o output/prog.asm"#),
        ),
        (
            "needs_table",
            format!("cat data/table >/dev/null && {GOOD}"),
        ),
        ("needs_silently", format!("test -f data/table && {GOOD}")),
        (
            "changes_folder",
            format!(r#"here=$PWD; cd /; {build} "$1" -o "$here/a.asm""#),
        ),
        (
            "always_zero",
            format!(r#"echo STOP >a.asm; {build} "$1" -o a.asm; echo "0 errors"; exit 0"#),
        ),
        (
            "always_one",
            format!(r#"echo "error log: none"; {build} "$1" -o a.asm; exit 1"#),
        ),
    ];
    let folder = class(
        &students
            .each_ref()
            .map(|(name, script)| (*name, script.as_str())),
    );
    folder.write("class/needs_table/data/table", b"");
    folder.write("class/needs_silently/data/table", b"");
    folder.write("class/needs_silently/stale.asm", b"WRITE 3\nSTOP\n");
    grade(&folder, "./comp {file}", &[])
        .has(0, &["12 with full marks", "the program on standard input"]);
}

#[test]
fn the_program_goes_where_the_command_says() {
    let folder = class(&[("ana", r#"exec "$QC" build --lang p4 "$@" -o out.asm"#)]);
    for command in ["./comp", "sh comp '{stem}'.p4", "comp {stem}"] {
        let report = grade(&folder, command, &[]);
        report.has(0, &["ana  4/4"]);
        assert!(!report.stdout.contains("note"), "{}", report.stdout);
    }
    grade(&folder, "./comp < {file}", &[]).has(2, &["without a shell"]);
    grade(&folder, "./comp '{file}", &[]).has(2, &["never closed"]);
    grade(&folder, "./other {file}", &[])
        .has(1, &["could not be started: `./other`: no such file"]);
}

#[test]
fn wrong_compilers_get_partial_marks_and_reasons() {
    let folder = class(&[
        (
            "adds",
            r#""$QC" build "$1" -O0 -o - | sed s/MULT/ADD/ >a.asm"#,
        ),
        (
            "crashes",
            &format!(r#"grep -q Read "$1" && kill -SEGV $$; {GOOD}"#),
        ),
        (
            "half",
            &format!(
                r#"grep -q Read "$1" && echo READ >a.asm && echo "Error: line 1" && exit; {GOOD}"#
            ),
        ),
        ("lax", r#"sed s/X/0/ "$1" | "$QC" build --lang p4"#),
        ("lazy", "exit 1"),
    ]);
    let reasons = [
        "echo.p4 < echo.big.in: its output is wrong: line 1 has `52` for `100`",
        "SIGSEGV",
        "the compiler rejected a valid program: Error: line 1",
        "undeclared.p4: the compiler accepted a program that it should reject",
        "earns nothing",
    ];
    grade(&folder, "./comp {file}", &[]).has(1, &reasons);
    assert_eq!(
        folder.marks().join(", "),
        "adds 3/4, crashes 2/4, half 2/4, lax 3/4, lazy 0/4"
    );
}

#[test]
fn a_project_is_built_in_a_copy() {
    let folder = class(&[]);
    let script = format!("#!/bin/sh\n{GOOD}\n");
    let build = b"cp source obj/comp && rm source\n";
    let files = [
        ("p4/build.sh", &build[..]),
        ("p4/source", script.as_bytes()),
        ("p4/obj/.keep", b""),
        ("report.txt", b""),
    ];
    folder.write("class/ana.zip", &crate::zip(&files));
    for (name, bytes) in files {
        folder.write(&format!("class/ben/{name}"), bytes);
    }
    folder.write("class/cy/build.sh", b"echo 'main.c:3: error: no'; exit 2");
    folder.write("class/dee/report.pdf", b"%PDF-1.7");
    let report = grade(&folder, "obj/comp {file}", &["--build", "sh build.sh"]);
    report.has(1, &["the build exited with status 2: main.c:3: error: no"]);
    assert_eq!(
        folder.marks().join(", "),
        "ana 4/4, ben 4/4, cy 0/4, dee 0/4"
    );
    assert!(
        folder.path("class/ben/p4/source").exists()
            && !folder.path("class/ben/p4/obj/comp").exists()
    );
}

#[test]
fn each_run_starts_in_a_folder_with_only_the_program() {
    let folder = class(&[(
        "ana",
        &format!(r#"ls -A >>"$DESK/seen"; touch litter; {GOOD}"#),
    )]);
    grade(&folder, "./comp {file}", &[]).has(0, &[]);
    let seen = folder.read("seen");
    assert!(
        seen.contains("prog.p4")
            && seen
                .lines()
                .all(|name| ["prog.p4", "prog.input1"].contains(&name)),
        "{seen}"
    );
}

fn is_alive(process: &str) -> bool {
    let state = Command::new("ps")
        .args(["-o", "state=", "-p", process])
        .output();
    let state = String::from_utf8(state.unwrap().stdout).unwrap();
    !state.trim().is_empty() && !state.contains('Z')
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    for _ in 0..1200 {
        if condition() {
            return;
        }
        sleep(Duration::from_millis(50));
    }
    panic!("it never happened");
}

const STARTS_A_CHILD: &str = r#"sleep 300 & echo $! >>"$DESK/children""#;

#[track_caller]
fn assert_children_end(folder: &Folder) {
    let children = folder.read("children");
    assert!(!children.is_empty());
    wait_until(|| !children.lines().any(is_alive));
}

#[test]
fn what_a_compiler_starts_ends_with_it() {
    let folder = class(&[("ana", &format!("{STARTS_A_CHILD}; {GOOD}"))]);
    grade(&folder, "./comp {file}", &[]).has(0, &[]);
    assert_children_end(&folder);
}

#[test]
fn time_memory_and_output_are_limited() {
    let folder = class(&[("hangs", &format!("{STARTS_A_CHILD}; wait"))]);
    grade(&folder, "./comp {file}", &["--timeout", "1"])
        .has(1, &["did not end within the time limit"]);
    assert_children_end(&folder);

    let folder = class(&[
        ("prints", "head -c 40000000 /dev/zero; sleep 300"),
        ("writes", "head -c 40000000 /dev/zero >a.asm"),
        (
            "swells",
            "text=$(head -c 30000000 /dev/zero | tr '\\0' x); sleep 300",
        ),
    ]);
    let report = grade(&folder, "./comp {file}", &["--compiler-memory", "20M"]);
    let reasons = [
        "prints  0/4  the compiler wrote far too much output",
        "swells  0/4  the compiler passed the memory limit",
        "writes  0/4  the compiler wrote far too much output",
    ];
    report.has(1, &reasons);
}

#[test]
fn an_interrupt_leaves_no_process_and_no_folder() {
    for signal in ["-INT", "-TERM"] {
        let folder = class(&[("ana", &format!("{STARTS_A_CHILD}; wait"))]);
        let mut qc = folder.command(&[
            "grade",
            "class",
            "--suite",
            "suite",
            "--compiler",
            "./comp",
            "--timeout",
            "300",
        ]);
        let mut qc = qc.stdout(Stdio::null()).spawn().unwrap();
        wait_until(|| std::fs::metadata(folder.path("children")).is_ok_and(|file| file.len() > 0));
        let kill = format!("kill {signal} {}", qc.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(qc.wait().unwrap().code(), Some(130));
        assert_children_end(&folder);
        assert_eq!(folder.leftovers(), 0);
    }
}

#[test]
fn a_flat_export_gives_each_file_its_own_name_again() {
    let folder = class(&[]);
    folder.write("class/ana_comp.sh", GOOD.as_bytes());
    folder.write("class/lee_102_9001_comp.sh", b"exit 1");
    folder.write("class/lee_102_9002_comp-1.sh", GOOD.as_bytes());
    grade(&folder, "sh comp.sh {file}", &[]).has(0, &[]);
    assert_eq!(folder.marks(), ["ana 4/4", "lee 4/4"]);
}
