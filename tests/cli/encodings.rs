//! Sources, stored programs and input as editors and other systems save them.

use encoding_rs::WINDOWS_1252;

use crate::{Desk, ENGINES};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Ways to save the same text.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", WINDOWS_1252.encode(text).0.into()),
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("Ctrl-Z", format!("{windows}\x1a").into()),
    ]
}

/// None has a space inside quotes, so that every space can be changed.
const PROGRAMS: [(&str, &str, &str); 7] = [
    (
        "año.wolf",
        "# café #\nprogram\nbegin\n  output 7 ;\nend\n",
        "7\n",
    ),
    ("año.p4", "\\ café\nBegin\n  Output [ 7 ] :\nEnd\n", "7\n"),
    (
        "año.q",
        "== café\nfunction main:long\nreturn + 3 4\nend\n",
        "7\n",
    ),
    (
        "año.craft",
        "# café\ncraft {\n  outputln(\"¡Olé!\", 'ñ')\n}\n",
        "¡Olé!ñ\n",
    ),
    ("año.src", "// café\nprogram {\n  put(7);\n};\n", "7\n"),
    ("año.asm", "LOAD 7\nSTORE x\nWRITE x\nSTOP\nx 0\n", "7\n"),
    (
        "año.quads",
        "quads 1\n; café\nprogram\n  0 OUTPUTLN \"é\" _ _\n  1 ENDPROC _ _ _\n",
        "é\n",
    ),
];

#[test]
fn a_program_gives_the_same_result_however_it_is_saved() {
    for (name, text, output) in PROGRAMS {
        let spacings = [("tabs", "\t"), ("no-break spaces", "\u{a0}")]
            .map(|(how, space)| (how, text.replace(' ', space).into()));
        for (how, bytes) in savings(text).into_iter().chain(spacings) {
            let ran = Desk::with(name, bytes).qc(name);
            assert_eq!((ran.status, &*ran.out), (0, output), "{name}: {how}");
            // The course's own machine is fussier, and assembly gets a warning about that.
            assert!(
                ran.err.is_empty() || ran.err.contains("W0801"),
                "{name}: {how}"
            );
        }
    }
}

#[test]
fn so_does_a_crafted_file() {
    let desk = Desk::with("a.craft", "craft { outputln(\"Olé, \", 6 * 7) }");
    for (how, bytes) in savings(&desk.qc("a.craft --emit crafted").out) {
        desk.write("a.crafted", bytes);
        assert_eq!(desk.qc("a.crafted").out, "Olé, 42\n", "{how}");
    }
}

#[test]
fn so_does_input() {
    let text = Desk::with(
        "a.craft",
        "craft { var int n var string s input(n) input(s) outputln(s, n + 1) }",
    );
    let numbers = Desk::with(
        "a.p4",
        "INT A 0 INT B 0 Begin Read [ A ] : Read [ B ] : Output [ A + B ] : End",
    );
    for (how, bytes) in savings("41\nJosé María\n") {
        for engine in ["vm", "native"] {
            assert_eq!(
                text.fed(&format!("a.craft --engine {engine}"), &bytes).out,
                "José María42\n",
                "{how}"
            );
        }
    }
    for (how, bytes) in savings("40\u{a0}\t2\n") {
        for engine in ENGINES {
            assert_eq!(
                numbers.fed(&format!("a.p4 --engine {engine}"), &bytes).out,
                "42\n",
                "{how}"
            );
        }
    }
}

#[test]
fn each_pasted_look_alike_is_named_once() {
    let program = "craft {\n  outputln(“a”, 5 – 1)\n  outputln(“b”, 6 – 2 × 2)\n}\n";
    let ran = Desk::with("a.craft", program).qc("a.craft");
    assert_eq!((ran.status, ran.err.matches("E0102").count()), (1, 3));
    insta::assert_snapshot!(format!("{program}\n{}", ran.err));
}

#[test]
fn columns_count_characters() {
    for (how, bytes) in savings("craft {\n\toutputln(\"ñandú\", x)\n}\n") {
        let desk = Desk::with("a.craft", bytes);
        assert!(
            desk.qc("a.craft --message-format short")
                .err
                .starts_with("a.craft:2:20: error[E0301]"),
            "{how}"
        );
        assert!(desk.qc("a.craft").err.contains("[a.craft:2:20]"), "{how}");
    }
}

#[test]
fn rich_text_is_named() {
    let desk = Desk::with("a.craft", "{\\rtf1\\ansi\n\\f0 craft \\{ outputln(1) \\}}");
    assert_eq!(
        desk.qc("a.craft")
            .fails(1, "rich text")
            .err
            .matches("error")
            .count(),
        1
    );
}

#[test]
fn colour_codes_are_named_once() {
    let program = "Begin\n  \x1b[1;32mOutput\x1b[0m [ 1 ] :\nEnd\n";
    let ran = Desk::with("a.p4", program).qc("a.p4 --message-format short");
    assert_eq!(ran.fails(1, "colour code").err.lines().count(), 1);
}
