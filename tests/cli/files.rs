//! Streams, file names and command words: what the user meant, and nothing lost.

use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::{Desk, QC};

#[path = "../../build/optimisation.rs"]
mod optimisation;

const SEVEN: &str = "Begin Output [ 7 ] : End";
const ENDLESS: &str = "INT A 0 Begin Loop [ 1 < 2 ] A = 0 : End";

#[test]
fn run_is_the_same_as_no_command() {
    let desk = Desk::with("a.p4", SEVEN);
    desk.write("m.q", "function main:long n:long return neg n end");
    desk.qc("run a.p4").prints("7\n");
    desk.qc("--engine native run m.q -4").prints("4\n");
    desk.fed("run", SEVEN).prints("7\n");
    assert_eq!(desk.qc("run a --emit asm"), desk.qc("a.p4 --emit asm"));
}

#[test]
fn a_new_command_takes_nothing_from_an_old_script() {
    for word in [
        "run",
        "grade",
        "languages",
        "grammar",
        "generate",
        "test-compiler",
    ] {
        let desk = Desk::with(&format!("{word}.p4"), SEVEN);
        desk.qc(word).prints("7\n");
        desk.qc(&format!("-O0 {word} --lang p4")).prints("7\n");
        desk.write(&format!("{word}.p4"), "Begin Output [ X ] : End");
        desk.qc(word).fails(1, "E0301");

        let desk = Desk::with(
            &format!("{word}.q"),
            "function main:long n:long return * n 2 end",
        );
        desk.qc(&format!("{word} 21")).prints("42\n");
    }
}

#[test]
fn a_program_takes_nothing_from_a_command_that_it_could_not_have_meant() {
    for (name, text) in [
        ("run.craft", "craft { outputln(1) }"),
        ("run.q", "function main:long n:long return n end"),
        ("run", "#!/bin/sh\n./a.out\n"),
    ] {
        let desk = Desk::with(name, text);
        desk.write("a.p4", SEVEN);
        desk.qc("run a.p4").prints("7\n");
    }
    Desk::with("check.p4", SEVEN).qc("check").fails(2, "FILE");
}

#[test]
fn color_without_a_value_leaves_the_next_word_alone() {
    let desk = Desk::with("a.p4", "Begin Output [ X ] : End");
    for command in [
        "--color a.p4",
        "--color a",
        "--color check a.p4",
        "a.p4 --color",
    ] {
        desk.qc(command).fails(1, "\x1b[");
    }
    assert!(!desk.qc("--color never a.p4").err.contains('\x1b'));
    desk.qc("--color allways a.p4").fails(2, "always");
}

#[test]
fn explain_takes_a_code_as_it_is_typed_or_pasted() {
    let desk = Desk::new();
    let expected = desk.qc("explain E0301").out;
    for code in ["e301", "[E0301]", "error[E0301]:"] {
        desk.qc(&format!("explain {code}")).prints(&expected);
    }
    let both = desk.qc("explain 301").out;
    assert!(both.contains("E0301:") && both.contains("W0301:"));
}

#[test]
fn check_searches_a_folder() {
    let desk = Desk::with("good.p4", SEVEN);
    desk.qc("check .").prints("");
    desk.sh("mkdir deep empty; echo 'Begin Output [ X ] : End' >deep/bad.p4");
    desk.qc("check .").fails(1, "bad.p4");
    desk.qc("check empty").fails(2, "found no programs");
}

#[test]
fn a_pass_that_does_not_exist_cannot_be_skipped() {
    let desk = Desk::with("a.p4", SEVEN);
    desk.qc("a.p4 --skip-pass inline").prints("7\n");
    desk.qc("a.p4 --skip-pass nonsense").fails(2, "inline");
}

#[test]
fn a_stream_named_as_a_target_is_added_to() {
    let desk = Desk::with("a.p4", SEVEN);
    let assembly = desk.qc("a.p4 --emit asm").out;
    desk.qc("build a.p4 -o -").prints(&assembly);
    for command in [
        "a.p4 --emit asm -o /dev/stdout >>log",
        "build a.p4 -o /dev/stdout >>log",
        "a.p4 --emit asm -o /dev/stderr 2>>log",
        "a.p4 --emit asm -o /dev/fd/3 3>>log",
    ] {
        let ran = desk.sh(&format!("echo before >log; qc {command}; cat log"));
        ran.prints(&format!("before\n{assembly}"));
    }
}

#[test]
fn a_link_named_as_a_target_stays_a_link() {
    let desk = Desk::with("a.p4", SEVEN);
    desk.sh("ln -s real.asm a.asm; qc build a.p4; qc build a.p4; test -L a.asm; qc real.asm")
        .prints("a.asm\na.asm\n7\n");
}

#[test]
fn a_trace_ends_with_its_reader() {
    let desk = Desk::with("a.p4", ENDLESS);
    for engine in ["vm", "virtmach"] {
        let script = format!(
            "(qc a.p4 --trace --engine {engine} 2>&1; echo $? >status) | head -n 1 >/dev/null; cat status"
        );
        desk.sh(&script).prints("0\n");
    }
}

/// `script` gives qc a terminal.
#[cfg(target_os = "linux")]
#[test]
fn a_dumb_terminal_gets_no_colour() {
    let desk = Desk::with("a.p4", "Begin Output [ X ] : End");
    let on = |terminal: &str| {
        let script =
            format!("unset NO_COLOR; TERM={terminal} script -qc \"$QC a.p4\" /dev/null || true");
        let shown = desk.sh(&script).out;
        assert!(shown.contains("E0301"), "{shown}");
        shown.contains('\x1b')
    };
    assert!(on("xterm") && !on("dumb"));
}

#[test]
fn a_stray_byte_spoils_no_other_letter() {
    let desk = Desk::with(
        "a.craft",
        b"craft {\r\n outputln(\"se\xc3\xb1or\") # caf\xe9\r\n}",
    );
    let ran = desk.qc("a.craft --message-format short");
    assert_eq!(ran.fails(0, "a.craft:2:25: warning[W0505]").out, "señor\n");
}

#[test]
fn another_code_page_gets_a_warning() {
    // Russian in Windows-1251, and Polish in Windows-1250.
    for word in [&b"\xe4\xee\xec"[..], b"b\xb3\xb9d"] {
        let program = [b"craft { outputln(\"", word, b"\") }"].concat();
        Desk::with("a.craft", program)
            .qc("a.craft")
            .fails(0, "W0505");

        let desk = Desk::with("a.craft", "craft { var string s input(s) input(s) }");
        let ran = desk.fed("a.craft", [word, b"\n", word, b"\n"].concat());
        assert_eq!(ran.fails(0, "read as Windows-1252").err.lines().count(), 1);
    }
    let desk = Desk::with("a.craft", "craft { var string s input(s) outputln(s) }");
    desk.fed("a.craft", "дом\n").prints("дом\n");
}

#[test]
fn linked_code_reads_the_input_that_other_engines_do() {
    let desk = Desk::with(
        "m.q",
        "function count:long end function main:long n:long return + n count ! end",
    );
    let c = "#include <stdio.h>\nint count(void) { int n = 0; while (getchar() != EOF) n++; return n; }";
    desk.write("count.c", c);
    let utf16: Vec<u8> = "\u{feff}100\r\nab\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for input in [b"100\nab\n", &b"100\r\nab\r\n\x1a"[..], &utf16] {
        desk.fed("m.q --link count.c", input).prints("104\n");
    }
}

#[test]
fn linked_code_calls_the_modules_function_of_a_library_name() {
    let module = "function ask:long end function abs:long n:long return + n 100 function main:long return ask ! end";
    let desk = Desk::with("m.q", module);
    desk.write("ask.c", "int abs(int); int ask(void) { return abs(-1); }");
    assert_eq!(desk.qc("m.q --link ask.c").out, "99\n");
}

#[test]
fn a_linked_program_ends_when_qc_is_killed() {
    let desk = Desk::with(
        "m.q",
        "function spin:long end function main:long return spin ! end",
    );
    let c = "#include <stdio.h>\n#include <unistd.h>\nint spin(void) { puts(\"\"); fflush(stdout); sleep(300); return 0; }";
    desk.write("spin.c", c);
    let mut command = Command::new(QC);
    command
        .args(["m.q", "--link", "spin.c"])
        .current_dir(desk.path());
    let mut qc = command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut output = qc.stdout.take().unwrap();
    std::io::Read::read_exact(&mut output, &mut [0]).unwrap();
    qc.kill().and_then(|()| qc.wait()).unwrap();

    // The pipe closes when the last process that holds it has ended.
    let reader = std::thread::spawn(move || std::io::read_to_string(output));
    for _ in 0..1200 {
        if reader.is_finished() {
            return;
        }
        sleep(Duration::from_millis(50));
    }
    panic!("the linked program lives on");
}

#[test]
fn rustflags_decide_whether_the_vm_may_count_on_tail_calls() {
    for (level, flags, expected) in [
        ("3", "", true),
        ("1", "", false),
        ("3", "-C opt-level=0", false),
        ("3", "-Copt-level=3 --codegen=opt-level=z", false),
        ("0", "-C debuginfo=1 -C opt_level=2", true),
        ("0", "-O", true),
        ("3", "-C instrument-coverage", false),
    ] {
        let decided = optimisation::turns_tail_calls_into_jumps(level, flags.split(' '));
        assert_eq!(decided, expected, "{level} {flags}");
    }
}
