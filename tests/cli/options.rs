//! The command line's contract.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::{Desk, ENGINES, QC};

const PROGRAMS: [(&str, &str, &str); 5] = [
    ("wolf", "asm", "program begin output 7 ; end"),
    ("p4", "asm", "Begin Output [ 7 ] : End"),
    ("q", "o", "function main:long return 7 end"),
    ("craft", "crafted", "craft { outputln(7) }"),
    ("src", "quads", "program { put(7); };"),
];

#[test]
fn the_language_comes_from_the_extension_or_the_first_tokens() {
    for (extension, _, program) in PROGRAMS {
        let desk = Desk::with(&format!("a.{}", extension.to_uppercase()), program);
        desk.qc("a").prints("7\n");
        desk.fed("", program).prints("7\n");
        desk.fed("-", program).prints("7\n");
    }
    Desk::new()
        .fed("--lang janikow", PROGRAMS[1].2)
        .prints("7\n");
    Desk::new()
        .fed("", "1 2 3")
        .fails(2, "wolf, p4, q, codecraft, comp422");
    Desk::new().qc("gone").fails(2, "no such file");
}

#[test]
fn build_writes_the_customary_target() {
    for (extension, target, program) in PROGRAMS {
        let desk = Desk::with(&format!("a.{extension}"), program);
        desk.qc(&format!("build a.{extension}"))
            .prints(&format!("a.{target}\n"));
        if target != "o" {
            desk.qc(&format!("a.{target}")).prints("7\n");
        }
    }
    Desk::new().fed("build", PROGRAMS[0].2).prints("out.asm\n");
}

#[test]
fn build_spoils_neither_an_older_target_nor_its_source() {
    let desk = Desk::with("a.p4", "Begin Output [ X ] : End");
    desk.write("a.asm", "STOP\n");
    assert_eq!(desk.qc("build a.p4").fails(1, "E0301").out, "");
    desk.qc("build a.asm").fails(2, "the source itself");
    desk.qc("a.asm --emit asm -o ./a.asm")
        .fails(2, "the source itself");
    assert_eq!(desk.read("a.asm"), "STOP\n");
    desk.fed("--emit asm -o gone/a.asm", PROGRAMS[1].2)
        .fails(2, "cannot write");
}

#[test]
fn check_reports_on_every_file_and_runs_none() {
    let desk = Desk::with("good.p4", PROGRAMS[1].2);
    desk.write("bad.p4", "Begin Output [ X ] : End");
    desk.qc("check good.p4").prints("");
    desk.qc("check bad.p4 good.p4").fails(1, "bad.p4");
    desk.qc("check gone.p4 bad.p4").fails(2, "bad.p4");
}

#[test]
fn word_sets_the_width() {
    let desk = Desk::with("a.wolf", "program begin output 32767 + 1 ; end");
    for engine in ENGINES {
        desk.qc(&format!("a.wolf --engine {engine}"))
            .prints("-32768\n");
        desk.qc(&format!("a.wolf --engine {engine} --word 32"))
            .prints("32768\n");
    }
}

#[test]
fn message_formats_and_colour() {
    let desk = Desk::with("a.p4", "Begin\n  Output [ X ] :\nEnd");
    assert_eq!(
        desk.qc("a.p4 --message-format short").err,
        "a.p4:2:12: error[E0301]: the variable `X` is not declared\n"
    );
    insta::assert_snapshot!(desk.qc("a.p4 --message-format json").err);
    assert!(desk.qc("a.p4 --color always").err.contains('\x1b'));
    assert!(!desk.qc("a.p4").err.contains('\x1b'));
}

#[test]
fn a_module_takes_its_arguments_from_the_command_line_or_the_input() {
    let desk = Desk::with(
        "a.q",
        "function sub:long a:long; b:long return - a b function one:bool return true end",
    );
    desk.write("numbers", "9 4");
    desk.qc("--entry sub a.q -1 -5").prints("4\n");
    desk.qc("--entry sub a.q --input numbers").prints("5\n");
    desk.qc("--entry one a.q").prints("true\n");
    desk.qc("a.q").fails(0, "sub <a: long> <b: long>");
}

#[test]
fn stats_go_to_standard_error() {
    let desk = Desk::with(
        "a.p4",
        "INT I 0 Begin Loop [ I < 9 ] I = I + 1 : Output [ I ] : End",
    );
    for (engine, count) in [
        ("vm", "steps: 10\n"),
        ("native", "steps: 10\n"),
        ("virtmach", "instructions executed: "),
    ] {
        assert_eq!(
            desk.qc(&format!("a.p4 --stats --engine {engine}"))
                .fails(0, count)
                .fails(0, "parse: ")
                .out,
            "9\n"
        );
    }
}

#[test]
fn completions_name_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            Desk::new()
                .qc(&format!("completions {shell}"))
                .out
                .contains("max-steps")
        );
    }
}

#[test]
fn a_closed_pipe_ends_qc_quietly() {
    let desk = Desk::with("a.p4", "Begin Loop [ 1 < 2 ] Output [ 1 ] : End");
    for engine in ENGINES {
        desk.sh(&format!(
            "(qc a.p4 --engine {engine}; echo $? >status) | head -n 1; cat status"
        ))
        .prints("1\n0\n");
    }
}

#[test]
fn output_arrives_before_a_read_and_before_an_endless_loop() {
    let desk = Desk::with(
        "a.p4",
        "INT A 0 Begin Output [ 1 ] : Read [ A ] : Output [ A ] : Loop [ 1 < 2 ] A = 0 : End",
    );
    for engine in ENGINES {
        let mut command = Command::new(QC);
        command
            .args(["a.p4", "--engine", engine])
            .current_dir(desk.path());
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .map(Result::unwrap);
        let prompt = lines.next();
        child.stdin.as_mut().unwrap().write_all(b"5\n").unwrap();
        let answer = lines.next();
        child.kill().and_then(|()| child.wait()).unwrap();
        assert_eq!(
            (prompt.as_deref(), answer.as_deref()),
            (Some("1"), Some("5")),
            "{engine}"
        );
    }
}
