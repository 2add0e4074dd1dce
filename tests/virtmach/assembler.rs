//! What the assembler reads, and how it explains what it cannot.

use proptest::prelude::*;

use super::*;

#[test]
fn reads_what_the_courses_interpreter_reads() {
    let text = "first 4\n\n\tIn:LOAD first and more words\nIn_a_name_of_23_letters 3\nMULT In_a_name_of_23_letters\n\
                    PUSH x\nSTORE In\nBR In2\nIn2: WRITE In\nWRITE in\nPOP x\nSTOP\nIn 0\nin -70000\n";
    let ended = asm(text, "");
    assert_eq!(
        (&*ended.output, &ended.codes()[..]),
        ("12\n-70000\n", &[][..])
    );
}

#[test]
fn reports_every_undefined_name_once() {
    let ended = asm("LOAD a\nADD a\nBRPOS b\nCOPY c x\nBR x\nSTOP\nx 0\n", "");
    assert_eq!(
        ended.places(),
        [("E0803", 1), ("E0803", 3), ("E0803", 4), ("E0803", 5)]
    );
}

#[test]
fn explains_each_kind_of_bad_line() {
    for (line, code, words) in [
        ("LAOD x", "E0801", "did you mean `LOAD`?"),
        ("write x", "E0801", "did you mean `WRITE`?"),
        ("JMP x", "E0801", "did you mean `BR`?"),
        ("y: 0", "E0801", "storage takes no colon"),
        ("L : NOOP", "E0801", "a label needs a colon right after it"),
        ("// a remark", "E0801", "no comments"),
        ("READ", "E0802", "takes a variable"),
        ("STORE 5", "E0802", "takes a variable"),
        ("COPY x 5", "E0802", "takes two variables"),
        ("LOAD 2147483648", "E0802", "fits a word"),
        ("LOAD 1.5", "E0802", "fits a word"),
        ("LOAD ADD", "E0804", "cannot be a name"),
        ("a_name_of_24_letters_xyz 0", "E0804", "cannot be a name"),
        ("LOAD \u{2013}1", "E0102", "en dash"),
        ("LAOD 5", "W0803", "did you mean `LOAD`?"),
    ] {
        let ended = asm(&format!("NOOP\n{line}\nSTOP\nx 0\n"), "");
        assert_eq!(ended.places(), [(code, 2)], "{line}");
        let Diagnostic { message, help, .. } = &ended.diagnostics[0];
        assert!(
            format!("{message} {help:?}").contains(words),
            "{line}: {message} {help:?}"
        );
    }
}

#[test]
fn a_line_has_at_most_131_characters() {
    assert_eq!(asm(&format!("{:>131}\n", "STOP"), "").codes(), [""; 0]);
    assert_eq!(asm(&format!("{:>132}\n", "STOP"), "").codes(), ["E0805"]);
}

#[test]
fn what_fails_on_the_courses_machine_warns_and_strict_refuses() {
    for (text, code) in [
        ("WRITE 1\r\nSTOP\r\n", "W0801"),
        ("WRITE 1\rSTOP\r", "W0801"),
        ("WRITE 1\nSTOP", "W0801"),
        ("BR L\nSTOP\nL:\nWRITE 1\nSTOP\n", "W0801"),
        ("BR L\nL: WRITE 1\nL: STOP\n", "W0802"),
        ("WRITE x\nSTOP\nx 1\nx 2\n", "W0802"),
    ] {
        let ended = asm(text, "");
        assert_eq!(
            (&*ended.output, &ended.codes()[..]),
            ("1\n", &[code][..]),
            "{text:?}"
        );
        assert_eq!(
            run("a.asm", text, "", strict).codes(),
            ["E0806"],
            "{text:?}"
        );
    }
}

#[test]
fn strict_holds_names_to_the_sheet() {
    let codes = |name: &str| run("a.asm", &format!("STOP\n{name} 0\n"), "", strict).codes();
    for name in ["abcdefg8", "a_b", "_0", "_"] {
        assert_eq!(codes(name), [""; 0], "{name}");
    }
    assert_eq!(codes("abcdefgh9"), ["E0806"]);
}

#[test]
fn a_label_may_be_spelt_like_an_instruction() {
    let text = "LOAD 2\nADD: WRITE 5\nSUB 1\nBRPOS ADD\nBR STOP\nWRITE 6\nSTOP: STOP\n";
    let ended = asm(text, "");
    assert_eq!((&*ended.output, ended.codes()), ("5\n5\n", vec![]));
    assert_eq!(
        run("a.asm", text, "", strict).places(),
        [("E0806", 2), ("E0806", 7)]
    );
    assert_eq!(asm("BR STOP\nSTOP\n", "").places(), [("E0803", 1)]);
}

#[test]
fn files_as_people_save_them() {
    let text = "READ\tx\nWRITE\u{a0}x\nSTOP\nx 0\n";
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let windows_1252: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [
        utf16,
        windows_1252,
        format!("\u{feff}{text}").into(),
        format!("{text}\x1a").into(),
    ] {
        let source = Source::decode("a.asm", bytes).unwrap();
        assert_eq!(
            finish(&source, "\u{feff}7\r\n", &Options::default(), Engine::Vm).output,
            "7\n"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_file_crashes_it(
        text in "((L[12]: ?)?(LOAD|STORE|COPY|ADD|MULT|DIV|BR|BRNEG|PUSH|POP|STACK[RW]|READ|WRITE|STOP|x|TEXTIO|TEXTIN|WIDEIN|.)\
                 ( (x|L[12]|-?[0-2]|-2147483648|.)){0,2}\r?\n){0,8}(x 0\n)?",
    ) {
        let ended = run("a.asm", &text, "1 -1", |options| options.max_steps = Some(1000));
        prop_assert!(ended.steps <= 1000);
        prop_assert!(ended.steps > 0 || ended.diagnostics.iter().any(Diagnostic::is_error));
    }
}
