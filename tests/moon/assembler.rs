//! What the assembler refuses and warns of, and programs of several files.

use std::fs;

use assert_cmd::Command;
use proptest::prelude::*;
use qc::{Diagnostic, Engine, Format, Language, Options, Source};

use crate::{assembly, place, rendered, run};

fn found(source: &Source) -> Vec<(&'static str, usize)> {
    let diagnostics = qc::check(source, &Options::default());
    diagnostics.iter().map(|it| place(source, it)).collect()
}

#[test]
fn every_mistake_is_named_at_once() {
    let source = Source::new(
        "a.m",
        "main:   entry
        ADDI  r1,r0,1
        move  r1,r2
        SW    total(r0),r1
        add   r1,r2
        add   r1,r2,3
        addi  r16,r0,1
        addi  r1,r0,2.5
        addi  r1,r0,-32768
        addi  r1,r0,-
        lw    r1,totl(r0)
        sw    j(r0),r1
        jl    r15,putint
        putc  r1 ; print it
        subi  r1,r1,–1
        HLT
_count  res   4
r       res   4
total   res   size
total   dw    1 2
topaddr dw    0
        db    256
        db    \"unclosed
",
    );
    let diagnostics = qc::check(&source, &Options::default());
    insta::assert_snapshot!(rendered(&source, &diagnostics));
}

#[test]
fn one_wrong_address_is_one_error() {
    let unaligned = assembly("entry; hlt; db 1; nop; nop; dw 1,2; align; db 1; nop");
    assert_eq!(found(&unaligned), [("E1106", 4), ("E1106", 9)]);
    let too_far = assembly("entry; hlt; res 15996; dw 1; dw 2; nop; align; db 3");
    assert_eq!(found(&too_far), [("E1107", 5)]);
    assert_eq!(found(&assembly("entry; org -4; hlt")), [("E1107", 3)]);
    let huge = "res 99999999999999999999";
    let beyond_counting = assembly(&format!("entry; hlt; {huge}; {huge}; align; db 1"));
    assert_eq!(found(&beyond_counting), [("E1107", 6)]);
}

#[test]
fn an_overlap_is_an_error_only_over_a_symbol() {
    assert_eq!(found(&assembly("entry; nop; res -4; hlt")), [("W1104", 4)]);
    assert_eq!(
        found(&assembly("entry; a j a; org 3; db 1")),
        [("E1107", 4)]
    );
}

#[test]
fn each_warning_runs_and_is_an_error_when_strict() {
    let long = format!("entry\nhlt %{}", "x".repeat(249));
    for (text, code) in [
        ("entry\r\nhlt\r\n", "W1101"),
        ("entry\rhlt\r", "W1101"),
        ("\u{feff}entry\nhlt", "W1101"),
        ("entry\n\u{a0}hlt", "W1101"),
        (&long, "W1101"),
        ("entry\nNOP\nhlt", "W1102"),
        ("entry\nsr r1,-1\nhlt", "W1103"),
        ("entry\nhlt\ndw 2147483648", "W1103"),
        ("entry\naddi r1,r0,far\nhlt\norg 32768\nfar", "W1103"),
        ("entry\nnop\norg 0\nhlt", "W1104"),
    ] {
        let source = Source::new("a.m", text);
        let mut options = Options::default();
        assert_eq!(run(&source, &options, Engine::Vm, b"").error, None);
        for strict in [false, true] {
            options.strict = strict;
            let diagnostics = qc::check(&source, &options);
            let seen: Vec<_> = diagnostics
                .iter()
                .map(|it| (it.code, it.is_error()))
                .collect();
            assert_eq!(seen, [(code, strict)], "{text:?}");
        }
    }
    assert_eq!(found(&Source::new("a.m", &long[..long.len() - 1])), []);
    assert_eq!(found(&Source::new("a.m", "entry %\r\nhlt % a\rb, c\n")), []);
}

#[test]
fn utf_16_is_read() {
    let text = "\u{feff}entry\naddi r1,r0,65\nputc r1\nhlt\n";
    let bytes = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let source = Source::decode("a.moon", bytes).unwrap();
    assert_eq!(found(&source), [("W1101", 1)]);
    assert_eq!(
        run(&source, &Options::default(), Engine::Vm, b"").output,
        b"A"
    );
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let codes = found(&assembly(&"add r1;".repeat(10_000)));
    assert_eq!((codes.len(), codes[50].0), (51, "W0504"));
}

#[test]
fn it_is_known_by_its_opening() {
    let text = fs::read_to_string("samples/moon/factorial.m").unwrap();
    let language = Language::of_source(&Source::new("<stdin>", text));
    assert_eq!(language.ok(), Language::named("moon"));
}

#[test]
fn an_error_names_its_own_file() {
    let source = Source::joined(vec![
        Source::new("main.m", "entry\nshow jl r15,lost\nhlt"),
        Source::new("lib.m", "% routines\nshow jr r15\n  putc 7\n"),
    ]);
    let diagnostics = qc::check(&source, &Options::default());
    let short = |error: &Diagnostic| error.render(&source, Format::Short);
    let starts: Vec<String> = diagnostics.iter().map(short).collect();
    assert!(
        starts[0].starts_with("main.m:2:13: error[E1103]"),
        "{starts:?}"
    );
    assert!(
        starts[1].starts_with("lib.m:2:1: error[E1104]"),
        "{starts:?}"
    );
    assert!(
        starts[2].starts_with("lib.m:3:8: error[E1101]"),
        "{starts:?}"
    );
    let help = diagnostics[1].help.as_deref();
    assert_eq!(help, Some("the other one is in main.m, on line 2"));
}

#[test]
fn several_files_on_the_command_line_are_one_program() {
    let folder = tempfile::tempdir().unwrap();
    let library = "show putc r1\n  lw r1,1(r0)\n";
    fs::write(folder.path().join("main.m"), "entry\naddi r1,r0,65\nj show").unwrap();
    fs::write(folder.path().join("lib.m"), library).unwrap();
    let qc = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_qc"));
        command
            .args(arguments.split(' '))
            .current_dir(folder.path());
        command.assert()
    };
    let ran = qc("main.m lib --stats --message-format short")
        .code(3)
        .stdout("A");
    let errors = String::from_utf8_lossy(&ran.get_output().stderr);
    assert!(errors.starts_with("lib.m:2:3: error[R1101]"), "{errors}");
    assert!(errors.contains("cycles: 30\n"), "{errors}");
    qc("check main.m lib.m").success();
    qc("check main.m").code(1);
    qc("main.m absent.m").code(2);
    qc("main.m lib.m --emit moon -o lib.m").code(2);
    assert_eq!(
        fs::read_to_string(folder.path().join("lib.m")).unwrap(),
        library
    );
}

proptest! {
    #[test]
    fn no_text_crashes_it(pieces in prop::collection::vec(
        "\n|\n|\r|\r\n| |,|\\(|\\)|%|\"|é|-|\\.|r[0-9]{0,3}|-?[0-9]{1,22}|a|b|topaddr|entry|align|org|res|d[bw]|[ls][bw]|j[lr]?|addi?|hlt",
        0..40,
    )) {
        let source = Source::new("a.m", pieces.join(" "));
        let mut options = Options::default();
        options.max_steps = Some(100);
        let diagnostics = qc::check(&source, &options);
        let text = rendered(&source, &diagnostics);
        prop_assert!(diagnostics.iter().all(|diagnostic| text.contains(diagnostic.code)));
        if !diagnostics.iter().any(Diagnostic::is_error) {
            prop_assert!(run(&source, &options, Engine::Vm, b"").cycles <= Some(2_000));
        }
    }
}
