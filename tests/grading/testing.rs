//! `qc test`.

use crate::{Folder, RIGHT, zip};

const ECHO: &str = "whole n := 0 ; program begin input n ; output n ; end";
const DIVIDE: &str = "whole n := 0 ; program begin output 1 ; input n ; output 12 / n ; end";
const ENDLESS: &str = "craft { while (true) { } }";
const UNDECLARED: &str = "craft { outputln(n) }";

#[test]
fn finds_programs_of_every_kind_in_nested_folders() {
    let folder = Folder::with(&[
        ("a/echo.wolf", ECHO),
        ("a/echo.in", "5"),
        ("a/echo.out", "5\n"),
        ("a/b/SEVEN.ASM", "WRITE 7\nSTOP\n"),
        ("a/b/SEVEN.OUT", "7\n"),
        ("a/unjudged.craft", ENDLESS),
        ("a/notes.txt", "not a program"),
        ("a/._echo.wolf", "left by an archiver"),
    ]);
    let report = folder.test("a a/echo.wolf");
    report.has(0, &["3 passed, 0 failed, 0 skipped", "1 of those"]);
    assert_eq!(report.stderr, "... 3/3\n");
}

#[test]
fn wrong_output_gets_a_legible_diff() {
    let folder = Folder::with(&[
        ("p.craft", r#"craft { outputln("same\nb \na\0") }"#),
        ("p.out", "same\nb\na\n"),
    ]);
    let diff = "FAIL p.craft: its output is wrong\n--- expected\n+++ actual\n@@ -1,3 +1,3 @@\n same\n-b\n-a\n+b·\n+a\\0\n";
    folder.test("p.craft").has(1, &[diff, "0 passed, 1 failed"]);
}

#[test]
fn expected_output_may_be_saved_by_any_editor() {
    let folder = Folder::with(&[("p.craft", r#"craft { outputln("año") outputln(2) }"#)]);
    let utf16: Vec<u8> = "\u{feff}año\r\n2\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for saved in [
        "\u{feff}año\r\n2\r\n".as_bytes(),
        "año\n2".as_bytes(),
        b"a\xf1o\r2\r\x1a",
        &utf16,
    ] {
        folder.write("p.out", saved);
        folder.test(".").has(0, &["1 passed"]);
    }
    for wrong in ["año\n2\n\n", "año\n", ""] {
        folder.write("p.out", wrong.as_bytes());
        folder.test(".").has(1, &["its output is wrong"]);
    }
}

#[test]
fn an_err_file_asks_for_rejection_or_for_its_codes() {
    let warned = "craft { function int f() { } }";
    for (program, err, status, says) in [
        (UNDECLARED, "", 0, "1 passed"),
        (
            UNDECLARED,
            "p.craft:1:18: error[E0301]: anything",
            0,
            "1 passed",
        ),
        (
            UNDECLARED,
            "E0302",
            1,
            "it should give E0302, but gave E0301",
        ),
        (
            UNDECLARED,
            "R0001",
            1,
            "it was rejected, but should have stopped with a run-time error",
        ),
        (
            ENDLESS,
            "",
            1,
            "it was accepted, but should have been rejected",
        ),
        ("craft { outputln(1 / 0) }", "R0001", 0, "1 passed"),
        (warned, "W0301", 0, "1 passed"),
        ("craft { }", "W0301", 1, "it should give W0301, but did not"),
    ] {
        Folder::with(&[("p.craft", program), ("p.err", err)])
            .test(".")
            .has(status, &[says]);
    }
    Folder::with(&[("p.craft", ENDLESS), ("p.err", "")])
        .test(". --entry main")
        .has(1, &["could not be run"]);
}

#[test]
fn a_trap_file_asks_for_a_run_time_error_after_the_output() {
    let folder = Folder::with(&[
        ("p.wolf", DIVIDE),
        ("p.in", "0"),
        ("p.out", "1\n"),
        ("p.trap", ""),
    ]);
    folder.test(".").has(0, &["1 passed"]);
    folder.write("p.in", b"3");
    folder
        .test(".")
        .has(1, &["it ran to its end, but should have stopped", "+4"]);

    let folder = Folder::with(&[("p.craft", ENDLESS), ("p.trap", "")]);
    folder
        .test(". --max-steps 100")
        .has(1, &["did not end within the step limit"]);
    folder.write("p.trap", b"R0008");
    folder.test(". --max-steps 100").has(0, &["1 passed"]);
}

#[test]
fn a_calls_file_tries_each_function() {
    let module =
        "function twice:long n:long return * n 2 function small:bool n:long return < n 9 end";
    let folder = Folder::with(&[
        ("m.q", module),
        (
            "m.calls",
            "twice -4 = -8\n\nsmall 1 = 1\nsmall 10 = false\n",
        ),
    ]);
    folder.test(".").has(0, &["1 passed"]);
    folder.write("m.calls", b"twice 1 = 2\ntwice 2 = 5\n");
    folder
        .test(".")
        .has(1, &["calling `twice 2`, its output is wrong", "-5\n+4"]);
    folder.write("m.calls", b"twice 1\n");
    folder.test(".").has(1, &["`twice 1` where"]);
}

#[test]
fn only_a_rich_program_may_be_refused_by_a_small_machine() {
    let large = "craft { var int a[9000] var int i input(i) a[i] = 2 outputln(a[i]) }";
    let folder = Folder::with(&[("p.craft", large), ("p.in", "5"), ("p.out", "2\n")]);
    folder.test(". --engine moon").has(1, &["it was rejected"]);
    folder.write("p.rich", b"");
    folder
        .test(". --engine moon")
        .has(0, &["0 passed, 0 failed, 1 skipped"]);
    folder.test(".").has(0, &["1 passed"]);
}

#[test]
fn bad_submissions_fail_alone() {
    let folder = Folder::with(&[
        ("endless.craft", ENDLESS),
        (
            "chatty.craft",
            r#"craft { while (true) { outputln("on and on and on and on and on") } }"#,
        ),
        (
            "greedy.craft",
            r#"craft { var string s = "ab" while (true) { s = s + s } }"#,
        ),
        ("broken.craft", "craft { ("),
        ("good.craft", "craft { outputln(1) }"),
    ]);
    folder.write("binary.craft", &[0; 100]);
    for name in ["endless", "chatty", "greedy", "broken", "good", "binary"] {
        folder.write(&format!("{name}.out"), b"1\n");
    }
    for engine in ["vm", "native"] {
        let report = folder.test(&format!(
            ". --engine {engine} --max-steps 1000000 --max-memory 16M --timeout 300"
        ));
        report.has(
            1,
            &[
                "1 passed, 5 failed",
                "step limit",
                "printed far too much",
                "R0009",
                "not a text file",
            ],
        );
        assert!(report.stdout.len() < 10_000, "the report stays short");
        let unlimited =
            format!("endless.craft --engine {engine} --max-steps 18446744073709551615 --timeout 1");
        folder
            .test(&unlimited)
            .has(1, &["did not end within the time limit"]);
    }
}

#[test]
fn junit_has_a_suite_a_folder() {
    let folder = Folder::with(&[
        ("ana/p.craft", "craft { outputln(1) }"),
        ("ana/p.out", "1\n"),
        ("ben/p.craft", r#"craft { outputln("<&\0>") }"#),
        ("ben/p.out", "1\n"),
    ]);
    folder
        .test("ana ben --junit results.xml")
        .has(1, &["1 passed, 1 failed"]);
    let xml = folder.read("results.xml");
    for part in [
        r#"<testsuite name="ana" tests="1""#,
        r#"<failure message="its output is wrong">"#,
        r"+&lt;&amp;\0&gt;",
    ] {
        assert!(xml.contains(part), "no {part} in {xml}");
    }
    folder
        .test("ana --junit ana/p.craft")
        .has(2, &["ana/p.craft"]);
    assert_eq!(folder.read("ana/p.craft"), "craft { outputln(1) }");
}

#[test]
fn against_compares_assembly_with_a_reference_on_every_input() {
    let right = "WRITE 1\nREAD n\nLOAD 12\nDIV n\nSTORE n\nWRITE n\nSTOP\nn 0\n";
    let folder = Folder::with(&[
        ("task.wolf", DIVIDE),
        ("task.in", "3"),
        ("task.zero.in", "0"),
        ("class/ana.asm", right),
        ("class/ana.wolf", "not graded"),
        ("class/ben.asm", "WRITE 1\nWRITE 4\nSTOP\n"),
        ("class/cy.asm", &right.replace("LOAD 12", "LOAD 13")),
        ("class/cy.in", "1"),
    ]);
    let failures = [
        "ben.asm: on task.zero.in, it ran to its end",
        "cy.in, its output is wrong",
        "1 passed, 2 failed",
    ];
    folder.test("class --against task.wolf").has(1, &failures);
}

#[test]
fn a_faulty_reference_passes_nobody() {
    let folder = Folder::with(&[
        ("a.asm", "READ n\nSTOP\nn 0\n"),
        ("starved.wolf", ECHO),
        ("broken.craft", UNDECLARED),
        ("endless.craft", ENDLESS),
        ("endless.in", "1"),
    ]);
    folder
        .test(". --against starved.wolf")
        .has(1, &["with no input, the reference stopped"]);
    folder.test(". --against broken.craft").has(1, &["E0301"]);
    folder
        .test(". --against endless.craft --max-steps 9")
        .has(2, &["the reference did not end"]);
}

#[test]
fn nothing_to_test_is_wrong_usage() {
    let folder = Folder::with(&[("empty/notes.txt", ""), ("p.wolf", ECHO)]);
    folder.test("empty").has(2, &["found no programs"]);
    folder.test("p.wolf missing").has(2, &["missing"]);
    folder
        .test("p.wolf --emit asm")
        .has(2, &["does not take `--emit`"]);
}

#[test]
fn against_counts_every_student() {
    let folder = Folder::task(&[
        ("class/ana/task.asm", RIGHT),
        ("class/ben/task", RIGHT),
        ("class/cy/task.asm.txt", RIGHT),
        ("class/eli/report.pdf", "%PDF-1.7"),
    ]);
    folder.write("class/dee/p4.zip", &zip(&[("task.asm", RIGHT.as_bytes())]));
    let says = ["4 passed, 1 failed", "FAIL class/eli: no assembly"];
    folder.test("class --against task.p4").has(1, &says);
    folder.test(". --against task.p4").has(1, &says[..1]);

    folder.write("class/ana/report.pdf", b"%PDF-1.7");
    let one_student = folder.test("class/ana --against task.p4");
    one_student.has(0, &["1 passed, 0 failed"]);
}

#[test]
fn against_needs_the_same_kind_of_fault() {
    let folder = Folder::with(&[
        ("task.p4", "INT Z 0 Begin Output [ 5 / Z ] : End"),
        ("class/divides.asm", "LOAD 5\nDIV Z\nSTOP\nZ 0\n"),
        ("class/pops.asm", "POP\nSTOP\n"),
        ("class/runs_off.asm", "LOAD 5\n"),
    ]);
    let says = ["1 passed, 2 failed", "R0801, but should have with R0001"];
    folder.test("class --against task.p4").has(1, &says);
}

#[test]
fn a_students_own_input_earns_nothing() {
    let folder = Folder::with(&[
        ("task.wolf", ECHO),
        ("class/ana/task.asm", "READ n\nSTOP\nn 0\n"),
        ("class/ana/task.in", "no number"),
    ]);
    let command = "class --against task.wolf";
    folder.test(command).has(1, &["put its input in task.in"]);
    folder.write("task.in", b"3");
    folder.test(command).has(1, &["its output is wrong"]);
    folder.write("class/ana/task.asm", b"READ n\nWRITE n\nSTOP\nn 0\n");
    folder.test(command).has(0, &["1 passed"]);
}

#[test]
fn against_tries_every_input_and_takes_classic() {
    let folder = Folder::task(&[
        ("class/ana.asm", RIGHT),
        ("class/ben.asm", "WRITE 6\nSTOP\n"),
    ]);
    let says = [
        "on task.negative.in",
        "on task.zero.in",
        "ben.asm: passed 1 of 3",
        "1 passed, 1 failed",
    ];
    folder.test("class --against task.p4").has(1, &says);
    folder
        .test("class --against task.p4 --classic")
        .has(1, &says);
}

#[test]
fn warnings_are_shown_in_the_chosen_format() {
    let folder = Folder::with(&[
        ("a.craft", "craft { function int f() { } }"),
        ("b.craft", UNDECLARED),
    ]);
    let says = ["a.craft:1:22: warning[W0301]", "b.craft:1:18: error[E0301]"];
    folder.test(". --message-format short").has(1, &says);

    let report = folder.test(". --message-format json");
    report.has(
        1,
        &[r#""code":"W0301""#, r#""code":"E0301""#, r#""failed":1"#],
    );
    for line in report.stdout.lines().chain(report.stderr.lines()) {
        serde_json::from_str::<serde_json::Value>(line).expect(line);
    }
}

#[test]
fn help_lists_no_flag_that_is_refused() {
    for command in ["test", "grade"] {
        let help = Folder::with(&[]).qc(&[command, "--help"]).stdout;
        assert!(
            help.contains("--max-steps") && !help.contains("--trace\n") && !help.contains("--link"),
            "{help}"
        );
    }
}

#[test]
fn junit_is_xml_whatever_a_program_prints_and_can_go_to_standard_output() {
    let folder = Folder::with(&[
        ("p\u{1}.craft", "craft { outputln(\"\u{ffff}\u{fffe}\") }"),
        ("p\u{1}.out", "1\n"),
    ]);
    let report = folder.test(". --junit -");
    report.has(1, &[r"+\u{ffff}\u{fffe}", r"p\u{1}.craft", "0 passed"]);
    assert!(report.stdout.starts_with("<?xml") && report.stdout.ends_with("</testsuites>\n"));
    assert!(!report.stdout.contains(['\u{1}', '\u{fffe}', '\u{ffff}']));
    assert!(!folder.path("-").exists());
}

#[cfg(unix)]
#[test]
fn linked_folders_are_followed_and_cycles_cut() {
    let folder = Folder::with(&[
        ("all/a.wolf", ECHO),
        ("elsewhere/b.wolf", ECHO),
        ("outside.wolf", ECHO),
    ]);
    folder.link("all/linked", "../elsewhere");
    folder.link("all/up", "..");
    folder.link("elsewhere/again", ".");
    folder.test("all").has(0, &["2 passed, 0 failed"]);
}
