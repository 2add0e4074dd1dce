//! Reading and writing `.crafted` files. `programs.rs` also sends every Codecraft program through one.

#![cfg(test)]

use std::fs;

use proptest::prelude::*;
use qc::{Diagnostic, Engine, Options, Source, Stage, Status};

/// In the original compiler's manner: CRLF, constants in any order, calls inside calls, operands
/// in parentheses, and a result address for a call whose result is unused.
///
/// ```text
/// var int a[3]
/// function int less(int x, float y) { if (x > 0) { return x - y } }
/// a[1] = less(less(9, 1), 2.5)   less(0, 1)   outputln(a[1], "a, \"b\"", -a[1] / 2)
/// ```
const ORIGINAL: &str = "\
0,10008,20000,30000,40000\r
50000,60000,70000,80000,90000\r
100000,110003,120000,130000,140000\r
150000,160005,170001,180000,190001\r
END,MEM_LIMITS\r
SKIP,,,6\r
>,60000,160000,0\r
GOTOF,0,,5\r
-,60000,70000,20000\r
RETURN,,,20000\r
ENDPROC,,,\r
VER,160001,0,3\r
ACUM,160001,110000,(10000)\r
ERA,less,,\r
ERA,less,,\r
PARAM,160002,,0\r
PARAM,160001,,1\r
GOSUB,less,,10001\r
PARAM,10001,,0\r
PARAM,170000,,1\r
GOSUB,less,,10002\r
=,10002,,(10000)\r
ERA,less,,\r
PARAM,160000,,0\r
PARAM,160001,,1\r
GOSUB,less,,10003\r
VER,160001,0,3\r
ACUM,160001,110000,(10004)\r
OUTPUT,,,(10004)\r
OUTPUT,,,190000\r
*,160003,(10004),10005\r
/,10005,160004,10006\r
OUTPUT,,,10006\r
OUTPUTLN,,,\r
END,QUADRUPLES\r
190000,\"a, \"\"b\"\"\"\r
160004,2\r
170000,2.5\r
160000,0\r
160003,-1\r
160002,9\r
160001,1\r
END,CONSTANTS\r
less,1,2,1\r
1,10000,20001,30000,40000\r
50000,60001,70001,80000,90000\r
60000,x,1\r
70000,y,2\r
END,FUNCTIONS\r
";
const PRINTED: &str = "5a, \"b\"-2\n";

#[test]
fn a_file_in_the_originals_manner_runs() {
    assert_eq!(run(ORIGINAL, ""), Ok(PRINTED.into()));
    let listing = qc::emit(
        &Source::new("a.crafted", ORIGINAL),
        &Options::default(),
        Stage::Quads,
    )
    .bytes;
    assert_eq!(
        finish(&Source::decode("a.quads", listing).unwrap(), "", Engine::Vm),
        Ok(PRINTED.into())
    );
}

#[test]
fn files_as_people_save_them() {
    let unix = write("craft { outputln(\"año\\n\", 6 * 7) }").unwrap();
    let utf16: Vec<u8> = format!("\u{feff}{unix}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let windows_1252 = unix.chars().map(|c| c as u8).collect();
    let edited = [
        unix.replace('\n', "\r\n"),
        unix.replace('\n', "\r"),
        format!("\u{feff}{}\x1a", unix.trim_end()),
        unix.replace("\n\"\n", "\n\" \t\n"),
        unix.replace("END,", "\n END,\u{a0}"),
        unix.replace("LIMITS", "LIMITS,,,")
            .replace("OUTPUTLN,,,", "OUTPUTLN,,,,"),
    ];
    for bytes in edited
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16, windows_1252])
    {
        let source = Source::decode("a.crafted", bytes).unwrap();
        assert_eq!(
            finish(&source, "", Engine::Vm),
            Ok("año\n42\n".into()),
            "{}",
            source.text()
        );
    }
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    for length in 0..ORIGINAL.trim_end().len() {
        assert_eq!(
            run(&ORIGINAL[..length], "").map_err(|(code, _)| code),
            Err("E0901"),
            "at {length}"
        );
    }
}

#[test]
fn an_edited_row_is_named() {
    for (row, edited, code) in [
        (1, "0,10008,20000,30000", "E0901"),
        (3, "100000,120000,120000,130000,140000", "E0901"),
        (5, "END,QUADRUPLES", "E0901"),
        (7, "GT,60000,160000,0", "E0901"),
        (7, ">,60000,200000,0", "E0901"),
        (7, ">,60000,160000,0,7", "E0901"),
        (9, "\u{2013},60000,70000,20000", "E0102"),
        (7, ">,60001,160000,0", "E0902"),
        (7, ">,60000,190000,0", "E0902"),
        (7, ">,60000,160000,160001", "E0902"),
        (8, "GOTOF,60000,,5", "E0902"),
        (8, "GOTOF,0,,7", "E0902"),
        (6, "SKIP,,,99", "E0902"),
        (6, "SKIP,,,2", "E0902"),
        (12, "VER,160001,3,0", "E0602"),
        (33, "GOTO,,,15", "E0602"),
        (13, "ACUM,160001,160000,(10000)", "E0902"),
        (14, "ERA,more,,", "E0902"),
        (16, "PARAM,160002,,2", "E0902"),
        (29, "OUTPUT,,,(10007)", "E0902"),
        (29, "RETURN,,,", "E0902"),
        (29, "ERA,less,,", "E0902"),
        (29, "GOSUB,less,,10007", "E0902"),
        (37, "160004,two", "E0902"),
        (37, "160004,2,5", "E0901"),
        (44, "less,1,2,30", "E0902"),
        (47, "60000,x,2", "E0901"),
    ] {
        assert_eq!(
            run(&with_row(row, edited), ""),
            Err((code, row)),
            "{edited}"
        );
    }
}

#[test]
fn run_time_errors_name_their_row() {
    assert_eq!(run(&with_row(12, "VER,160002,0,3"), ""), Err(("R0003", 12)));
    assert_eq!(
        run(&with_row(28, "ACUM,160002,110000,(10004)"), ""),
        Err(("R0003", 29))
    );
    assert_eq!(
        run(&with_row(28, "ACUM,160000,110000,(10004)"), ""),
        Err(("R0004", 29))
    );
    assert_eq!(run(&with_row(30, "OUTPUT,,,10007"), ""), Err(("R0004", 30)));
    assert_eq!(run(&with_row(30, "OUTPUT,,,10003"), ""), Err(("R0005", 26)));
}

#[test]
fn memory_is_flat_as_on_the_originals_vm() {
    // An index runs on into the next variable, and one pointer serves two arrays and is printed.
    let rows = "VER,160000,0,3\nACUM,160000,110000,(10000)\n=,160001,,(10000)\nOUTPUT,,,110002\n\
                ACUM,160000,110003,(10000)\n=,160000,,(10000)\nOUTPUT,,,10000\nOUTPUT,,,110005";
    let file = format!(
        "0,10001,20000,30000,40000\n50000,60000,70000,80000,90000\n100000,110006,120000,130000,140000\n\
         150000,160002,170000,180000,190000\nEND,MEM_LIMITS\n{rows}\nEND,QUADRUPLES\n160000,2\n160001,7\n\
         END,CONSTANTS\nEND,FUNCTIONS\n"
    );
    for engine in [Engine::Vm, Engine::VirtMach] {
        assert_eq!(
            finish(&Source::new("a.crafted", &file), "", engine),
            Ok("71100052".into())
        );
    }
}

#[test]
fn the_manuals_example_is_what_qc_writes() {
    let manual = fs::read_to_string("docs/crafted.md").unwrap();
    let block = |language: &str| {
        manual
            .split("```")
            .find_map(|block| block.strip_prefix(language))
            .unwrap()
    };
    assert_eq!(write(block("codecraft\n")).unwrap(), block("crafted\n"));
}

#[test]
fn what_is_written_suits_the_originals_vm() {
    let file = write("craft { function int END() { return 1 } END() }").unwrap();
    assert_eq!(
        file.lines().filter(|row| row.starts_with("END,")).count(),
        4,
        "{file}"
    );
    assert!(file.contains("GOSUB,END.,,10000\n"), "{file}");
    assert_eq!(run(&file, ""), Ok(String::new()));
}

#[test]
fn checks_keep_their_order() {
    let through_a_file = |statement| {
        run(
            &write(&format!("craft {{ var int x, z = 0 {statement} }}")).unwrap(),
            "",
        )
    };
    assert_eq!(
        through_a_file("output(x + 1 / z)").map_err(|(code, _)| code),
        Err("R0004")
    );
    assert_eq!(
        through_a_file("output(1 / z + x)").map_err(|(code, _)| code),
        Err("R0001")
    );
}

#[test]
fn what_the_format_cannot_hold_is_refused() {
    assert!(write("craft { var int a[9999] var float b[9999] }").is_ok());
    for text in [
        "craft { var int a[9999], b }",
        "craft { function void f() { var char a[100][100] } }",
        "craft { var int n = 1 outputln(n + 'x') }",
        "craft { outputln(\"x\" + 1.5) }",
    ] {
        let error = write(text).unwrap_err();
        assert!(
            error.code == "E0910" && error.help.unwrap().contains(".quads"),
            "{text}"
        );
    }
}

#[test]
fn a_long_sum_reuses_its_temporaries() {
    let file = write(&format!(
        "craft {{ var int a input(a) output({}) }}",
        ["a"; 20_000].join("+")
    ))
    .unwrap();
    assert_eq!(run(&file, "3"), Ok("60000".into()));
}

#[test]
fn narrower_integers_still_wrap() {
    let source = Source::new(
        "a.wolf",
        "whole a := 0 ; program begin input a ; output a + 1 ; output a * a ; end",
    );
    let file =
        String::from_utf8(qc::emit(&source, &Options::default(), Stage::Crafted).bytes).unwrap();
    assert_eq!(run(&file, "32767"), Ok("-32768\n1\n".into()));
    assert!(run(&file, "32768").is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn text_survives(text in "[ ,\"'\r\n\ta\\\\ñ“END]{0,12}") {
        let literal = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\r', "\\r").replace('\n', "\\n");
        prop_assert_eq!(run(&write(&format!("craft {{ output(\"{literal}\") }}")).unwrap(), ""), Ok(text));
    }

    #[test]
    fn floats_keep_every_bit(value in 1e-30..1e30_f64) {
        let file = write(&format!("craft {{ var float x input(x) output(x == {value:.17e}) }}")).unwrap();
        prop_assert_eq!(run(&file, &value.to_string()), Ok("True".into()));
    }

    /// A changed file is refused or runs, and does the same at both levels of optimisation.
    #[test]
    fn no_edit_crashes_the_loader(edits in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 1..4)) {
        let mut fields: Vec<&str> = ORIGINAL.split(',').collect();
        for [to, from] in edits {
            let (to, from) = (to.index(fields.len()), from.index(fields.len()));
            fields[to] = fields[from];
        }
        let source = Source::new("a.crafted", fields.join(","));
        let mut plain = limited();
        plain.optimise = false;
        prop_assert_eq!(finish_with(&source, "", Engine::Vm, &plain), finish(&source, "", Engine::Vm));
    }
}

/// The output, or an error's code and line.
/// The output, or the code and the line of the error.
type Printed = Result<String, (&'static str, usize)>;

fn with_row(number: usize, text: &str) -> String {
    let mut rows: Vec<&str> = ORIGINAL.lines().collect();
    rows[number - 1] = text;
    rows.join("\n")
}

fn write(text: &str) -> Result<String, Box<Diagnostic>> {
    let emitted = qc::emit(
        &Source::new("a.craft", text),
        &Options::default(),
        Stage::Crafted,
    );
    let error = emitted.diagnostics.into_iter().find(Diagnostic::is_error);
    error.map_or(Ok(String::from_utf8(emitted.bytes).unwrap()), |error| {
        Err(error.into())
    })
}

fn run(file: &str, input: &str) -> Printed {
    finish(&Source::new("a.crafted", file), input, Engine::Vm)
}

fn limited() -> Options {
    let mut options = Options::default();
    options.max_steps = Some(100_000);
    options
}

fn finish(source: &Source, input: &str, engine: Engine) -> Printed {
    finish_with(source, input, engine, &limited())
}

fn finish_with(source: &Source, input: &str, engine: Engine, options: &Options) -> Printed {
    let place = |error: &Diagnostic| {
        (
            error.code,
            error
                .labels
                .first()
                .map_or(0, |label| source.position(label.span.start).line),
        )
    };
    let mut run = qc::compile(source, options)
        .and_then(|it| it.start(engine))
        .map_err(|errors| place(&errors[0]))?;
    run.feed(input.as_bytes());
    run.close_input();
    loop {
        match run.resume() {
            Status::Finished => return Ok(String::from_utf8(run.take_output()).unwrap()),
            Status::Failed(error) => return Err(place(&error)),
            _ => {}
        }
    }
}
