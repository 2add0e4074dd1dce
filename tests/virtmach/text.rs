//! Strings that are built at run time, and input that is read as text.

use super::*;

/// The routines are shared, but Moon gives them bytes where VirtMach gives code points.
fn agrees_on_both_machines(name: &str, text: &str, input: &str) -> Ended {
    let expected = agrees_with_the_vm(name, text, input);
    let ended = finish(
        &Source::new(name, text),
        input,
        &Options::default(),
        Engine::Moon,
    );
    assert_eq!(
        (&ended.output, &ended.diagnostics),
        (&expected.output, &expected.diagnostics),
        "{text}\n{input}"
    );
    expected
}

#[test]
fn strings_are_values_wherever_they_are_kept() {
    let text = r#"craft {
      var string shared = "g", names[3]
      function string stars(int n) {
        var string left = "<" + n
        if (n == 0) { return "" }
        return left + stars(n - 1) + left
      }
      function string clobber(string kept) {
        var string own[2]
        own[1] = kept + '!'
        shared = "other" + 1.5
        shared = shared + shared
        return own[1] + kept
      }
      function int measure(string s) { s = s + "x" if (s > "m") { return 1 } return 0 }
      shared = shared + 7
      names[0] = shared
      shared = shared + "ñ"
      names[1] = clobber(shared)
      names[2] = names[0] + names[0]
      names[0] = names[0]
      clobber("dropped")
      outputln(names[0], " ", names[1], " ", names[2], " ", shared, " ", stars(3))
      outputln(measure(names[0]), measure(shared), names[0] < names[2], names[0] == "g7", "" < shared)
    }"#;
    assert_eq!(
        agrees_on_both_machines("a.craft", text, "").output,
        "g7 g7ñ!g7ñ g7g7 other1.5other1.5 <3<2<1<1<2<3\n01TrueTrueTrue\n"
    );
}

#[test]
fn a_loop_that_builds_and_drops_strings_fits_the_courses_stack() {
    let text = r#"craft {
      var string kept[4]
      var int i = 0
      function string label(string stem, int n) {
        var string parts[2]
        parts[0] = stem + n
        parts[1] = parts[0] + "/" + parts[0]
        return parts[1]
      }
      while (i < 600) { kept[i % 4] = label("item ", i) label(kept[0], i) i = i + 1 }
      outputln(kept[3])
    }"#;
    for optimise in [false, true] {
        let listing = emit("a.craft", text, |it| it.optimise = optimise);
        let ended = run("a.asm", &listing, "", strict);
        assert_eq!(ended.codes(), [""; 0]);
        assert_eq!(ended.output, "item 599/item 599\n");
    }
}

#[test]
fn adding_to_a_string_takes_linear_time() {
    let text = r#"craft { var string s = "" var int n input(n) while (n > 0) { s = s + "ab" n = n - 1 } output(s) }"#;
    for optimise in [false, true] {
        let [short, long] =
            ["500", "5000"].map(|n| run("a.craft", text, n, |it| it.optimise = optimise));
        assert_eq!(long.output, "ab".repeat(5000));
        assert!(
            long.steps < 20 * short.steps,
            "{} {}",
            short.steps,
            long.steps
        );
    }
}

#[test]
fn the_heap_grows_under_calls_and_arrays() {
    let text = r#"craft {
      var int marks[2]
      function string deep(int n, string s) {
        var int own[2]
        own[1] = n * 3
        if (n > 0) { s = deep(n - 1, s + s) }
        marks[1] = marks[1] + own[1]
        return s
      }
      marks[1] = 0
      outputln(deep(7, "ab") > "abab", marks[1])
    }"#;
    assert_eq!(
        agrees_on_both_machines("a.craft", text, "").output,
        "True84\n"
    );
}

#[test]
fn a_string_that_keeps_growing_meets_the_memory_limit() {
    let text = "craft { var string s = \"x\"\nwhile (true) { s = s + s } }";
    let ended = run("a.craft", text, "", |it| it.max_memory = 1 << 18);
    assert_eq!(ended.places(), [("R0009", 2)]);
}

/// Reads twice, so that what the first read leaves behind shows too.
fn reads_as_on_the_vm(operator: &str, ty: &str, inputs: &[&str]) {
    // The unused `GETBYTE` makes even integers be read as text.
    let text = format!(
        "quads 1\nprogram\nlocal x {ty}\nlocal rest i32\n0 {operator} _ _ x {ty}\n1 OUTPUTLN x _ _ {ty}\n\
         2 {operator} _ _ x {ty}\n3 OUTPUTLN x _ _ {ty}\n4 GETBYTE _ _ rest i32\n5 OUTPUTLN rest _ _ i32\n6 ENDPROC _ _ _\n"
    );
    for input in inputs.iter().chain(&["", " \n\t", "ñandú", "\u{7}"]) {
        let ended = agrees_on_both_machines("a.quads", &text, input);
        assert!(
            ended.codes().iter().all(|code| code.starts_with('R')),
            "{:?}",
            ended.diagnostics
        );
    }
}

#[test]
fn integers_are_read_as_on_the_vm() {
    let common = [
        "+7 -0\n",
        "007\r\n\r\n8",
        "-",
        "1.0",
        "12x 3",
        "--1",
        "1 2-",
    ];
    for (ty, edges) in [
        ("i8", ["127 -128", "128", "-129"]),
        ("i16", ["32767 -32768", "32768", "-32769"]),
        (
            "i32",
            ["2147483647 -2147483648", "2147483648", "-21474836480"],
        ),
        (
            "i64",
            [
                "9223372036854775807 -9223372036854775808",
                "9223372036854775808",
                "-18446744073709551617",
            ],
        ),
    ] {
        reads_as_on_the_vm("INPUT", ty, &[&common[..], &edges].concat());
    }
}

#[test]
fn floats_are_read_as_on_the_vm() {
    let inputs = [
        "5. .5",
        "+1E+2 -0e999999999999",
        "1e-999999999999 -4.9e-324",
        ".",
        "1e",
        "e5",
        "1e+",
        "1.2.3",
        "3,5",
        "inf",
        "nan",
        "1e309",
        "1.7976931348623158e308 1.7976931348623159e308",
        "1e999999999999",
    ];
    reads_as_on_the_vm("INPUT", "float", &inputs);
}

#[test]
fn bools_and_chars_are_read_as_on_the_vm() {
    let truths = [
        "TRUE fAlse",
        "1 0",
        "tru",
        "truee",
        "falsE t",
        "10",
        "fe",
        "4rue",
    ];
    reads_as_on_the_vm("INPUT", "bool", &truths);
    reads_as_on_the_vm("INFLAG", "bool", &truths);
    reads_as_on_the_vm("INPUT", "char", &["a é\n", "€ 😀", "x yz"]);
}

#[test]
fn lines_are_read_as_on_the_vm() {
    let lines = [
        "  two  words \t\nlast",
        "\n\n€",
        "\u{3000}wide\u{2003}\r\nonly\r\n",
        "one\n",
    ];
    reads_as_on_the_vm("INPUT", "string", &lines);
    let text = "craft { var int n var string s input(n) input(s) outputln(n, '[', s, ']') input(s) outputln(s) }";
    for input in [
        "5\nname\n\n",
        "5 the rest\nnext",
        "5  \n\nthird",
        "5",
        "5\n",
    ] {
        agrees_on_both_machines("a.craft", text, input);
    }
}

#[test]
fn getchar_gives_the_bytes_of_utf_8() {
    let text = "function getchar:long end function main:long vars c:long; sum:long
                do set c getchar !; { set sum + * sum 31 c; set c getchar ! } ^ >= c 0 return sum end";
    let input = "añ€😀\n";
    let expected = input.bytes().fold(0_i32, |sum, byte| {
        sum.wrapping_mul(31).wrapping_add(byte.into())
    });
    assert_eq!(
        agrees_on_both_machines("a.q", text, input).output,
        format!("{expected}\n")
    );
}

#[test]
fn assembly_that_declares_textin_reads_code_points() {
    let text = "L: READ c\nWRITE c\nLOAD c\nBRZPOS L\nSTOP\nc 0\nTEXTIN 0\n";
    assert_eq!(asm(text, "1 é😀").output, "49\n32\n233\n128512\n-1\n");
    let typed = run("a.asm", text, "-1", |it| it.classic = true);
    assert_eq!(typed.output, "Give number: Number is: -1\n");
}

#[test]
fn a_read_waits_only_for_its_own_word() {
    let source = Source::new(
        "a.craft",
        "craft { var float x input(x) outputln(x) input(x) }",
    );
    let compiled = qc::compile(&source, &Options::default()).unwrap();
    let mut run = compiled.start(Engine::VirtMach).unwrap();
    run.feed(b"2.5\n");
    while run.resume() == Status::Paused {}
    assert_eq!(run.take_output(), b"2.5\n");
    assert_eq!(run.resume(), Status::NeedsInput);
}

#[test]
fn on_moon_a_byte_that_is_not_utf_8_swallows_nothing() {
    let source = Source::new(
        "a.craft",
        "craft { var string s input(s) output(s) input(s) output(s) }",
    );
    let listing = qc::emit(&source, &Options::default(), Stage::Moon).bytes;
    let listing = Source::decode("a.moon", listing).unwrap();
    let compiled = qc::compile(&listing, &Options::default()).unwrap();
    let mut run = compiled.start(Engine::Moon).unwrap();
    run.feed(b"caf\xe9\r\nnoir\r\n");
    run.close_input();
    while run.resume() == Status::Paused {}
    assert_eq!(run.take_output(), "cafénoir".as_bytes());
}
