//! The assembly that qc writes, and the programs that it refuses.

use std::collections::HashSet;
use std::fs;
use std::sync::LazyLock;

use regex::Regex;
use walkdir::WalkDir;

use super::*;

const GREATEST_DIGIT_SUM: &str = "
        whole last := 0 ; whole record := 0 ;
        program begin
          input last ;
          while [ last > 0 ] begin
            whole left := 0 ; whole total := 0 ;
            assign left = last ;
            while [ left != 0 ] begin
              assign total = total + ( left - 10 * ( left / 10 ) ) ;
              assign left = left / 10 ;
            end ;
            if [ total > record ] then assign record = total ; ;
            assign last = last - 1 ;
          end ;
          output record ;
        end";

#[test]
fn all_emitted_assembly_keeps_the_courses_rules() {
    let paths = ["samples", "tests/programs"]
        .into_iter()
        .flat_map(WalkDir::new)
        .map(|entry| entry.unwrap().into_path());
    let mut checked = 0;
    for path in paths.filter(|path| {
        Language::of_path(path).is_some_and(|language| language.name() != "virtmach")
    }) {
        let source = Source::decode(path.display().to_string(), fs::read(&path).unwrap()).unwrap();
        for (optimise, storage) in [(false, Storage::Global), (true, Storage::Local)] {
            let emitted = qc::emit(
                &source,
                &options(|it| (it.optimise, it.storage) = (optimise, storage)),
                Stage::Asm,
            );
            if !emitted.has_errors() {
                keeps_the_rules(&String::from_utf8(emitted.bytes).unwrap(), source.name());
                checked += 1;
            }
        }
    }
    assert!(checked > 200, "only {checked} listings were checked");
}

#[test]
fn awkward_names_become_legal_and_stay_apart() {
    let names = [
        "ADD",
        "STOP",
        "TEXTIO",
        "TEXTIN",
        "WIDEIN",
        "WRAP",
        "T1",
        "L1",
        "K1",
        "DIVZERO",
        "Averylongname1",
        "Averylongname2",
    ];
    let each = |form: &str| names.map(|name| form.replace('@', name)).concat();
    let text = format!(
        "{} Begin {} {} End",
        each("INT @ 0 "),
        each("Read [ @ ] : "),
        each("Output [ @ * 300 / ADD ] : ")
    );
    let listing = emit("a.p4", &text, |it| {
        (it.storage, it.word) = (Storage::Global, Some(Word::Bits16))
    });
    keeps_the_rules(&listing, "a.p4");
    let expected: String = (1..=12)
        .map(|number| format!("{}\n", number * 300))
        .collect();
    assert_eq!(asm(&listing, "1 2 3 4 5 6 7 8 9 10 11 12").output, expected);
}

/// The sheet's rules and the interpreter's, written apart from the assembler's reading of them.
fn keeps_the_rules(listing: &str, origin: &str) {
    const NAME: &str = "[A-Za-z][A-Za-z0-9]{0,7}";
    const OPCODES: &str = "BR BRNEG BRZNEG BRPOS BRZPOS BRZERO COPY ADD SUB DIV MULT READ WRITE STOP STORE LOAD NOOP PUSH POP STACKR STACKW";
    static INSTRUCTION: LazyLock<Regex> = LazyLock::new(|| {
        let forms = format!(
            "PUSH|POP|NOOP|STOP|(?:BR(?:Z?NEG|Z?POS|ZERO)?|STORE|READ|COPY {NAME}) {NAME}\
                 |(?:ADD|SUB|MULT|DIV|LOAD|WRITE|STACK[RW]) (?:{NAME}|(?<number>-?[0-9]+))"
        );
        Regex::new(&format!("^(?:(?<label>{NAME}):)? +(?:{forms})$")).unwrap()
    });
    static STORAGE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(&format!("^({NAME}) -?[0-9]+$")).unwrap());
    let (code, storage) =
        listing.split_at(listing.rfind(" STOP\n").expect(origin) + " STOP\n".len());
    let mut names: HashSet<&str> = OPCODES.split(' ').collect();
    for line in code.lines() {
        let parts = INSTRUCTION
            .captures(line)
            .unwrap_or_else(|| panic!("{origin}: {line}"));
        assert!(
            parts
                .name("label")
                .is_none_or(|label| names.insert(label.as_str())),
            "{origin}: {line}"
        );
        assert!(
            parts
                .name("number")
                .is_none_or(|it| it.as_str().parse::<i16>().is_ok()),
            "{origin}: {line}"
        );
    }
    for line in storage.lines() {
        let name = STORAGE.captures(line).and_then(|parts| parts.get(1));
        assert!(
            name.is_some_and(|name| names.insert(name.as_str())),
            "{origin}: {line}"
        );
    }
    assert!(
        listing.ends_with('\n') && !listing.contains('\r'),
        "{origin}"
    );
    assert_eq!(
        qc::check(&Source::new("a.asm", listing), &options(strict)),
        [],
        "{origin}"
    );
}

#[test]
fn storage_decides_where_every_variable_lives() {
    let text = "INT Count 3 INT Idle 0 Begin Output [ Count ] : End";
    let [local, global] = [Storage::Local, Storage::Global]
        .map(|storage| emit("a.p4", text, |it| it.storage = storage));
    assert_eq!(
        (local.matches("PUSH").count(), local.matches("POP").count()),
        (2, 2),
        "{local}"
    );
    assert!(!local.contains("Count") && !global.contains("PUSH"));
    assert!(global.ends_with("Count 0\nIdle 0\n"), "{global}");
}

#[test]
fn it_executes_few_instructions() {
    for (storage, most) in [(Storage::Local, 125_000), (Storage::Global, 98_000)] {
        let ended = run("a.wolf", GREATEST_DIGIT_SUM, "2000", |it| {
            (it.word, it.storage) = (Some(Word::Bits32), storage)
        });
        assert_eq!(ended.output, "28\n");
        assert!(ended.steps <= most, "{storage:?}: {}", ended.steps);
    }
}

#[test]
fn nothing_is_emitted_that_the_program_cannot_need() {
    let wolf = |body: &str| {
        emit(
            "a.wolf",
            &format!("whole a := 0 ; program begin input a ; {body} end"),
            |_| {},
        )
    };
    assert!(!wolf("if [ a > 0 ] then output a - 1 ; ;").contains("WRAP"));
    assert!(wolf("output a - 1 ;").contains("WRAP"));
    assert!(!wolf("output a ;").contains("TEXTIO"));
    let adding = emit(
        "a.craft",
        "craft { var int a input(a) if (a + a > 0) { output('y') } }",
        |_| {},
    );
    assert!(
        adding.contains("add64:") && adding.contains("TEXTIO") && !adding.contains("mul64"),
        "{adding}"
    );
    let halving = emit("a.craft", "craft { var float x = 3 x = x / 2 }", |it| {
        it.optimise = false
    });
    let has = ["fdiv:", "fmul:", "fprint:", "PUSH", "TEXTIN"].map(|part| halving.contains(part));
    assert_eq!(has, [true, false, false, false, false], "{halving}");
}

#[test]
fn each_row_of_a_listing_knows_its_source_line() {
    let source = Source::new("a.p4", "INT A 0 Begin\nRead [ A ] :\n\nOutput [ A ] :\nEnd");
    let emitted = qc::emit(&source, &Options::default(), Stage::Asm);
    let text = String::from_utf8(emitted.bytes).unwrap();
    let line_of = |word| {
        text.lines()
            .zip(&emitted.lines)
            .find(|(row, _)| row.contains(word))
            .map(|(_, &line)| line)
    };
    assert_eq!(emitted.lines.len(), text.lines().count());
    assert_eq!(
        [line_of("READ"), line_of("WRITE"), line_of("STOP")],
        [Some(2), Some(4), Some(0)]
    );
}

#[test]
fn run_time_errors_are_the_vms_and_stop_the_assembly_too() {
    for statement in [
        "outputln(5 / n)",
        "outputln(a[n - 1])",
        "outputln(a[n])",
        "outputln(unset)",
        "outputln(nothing(n))",
        "outputln(big * big)",
    ] {
        let text = format!(
            "craft {{ var int n, unset, a[3], big\n input(n) input(big)\n function int nothing(int k) {{ if (k > 0) {{ return 1 }} }}\n\
                 function void f(int depth) {{ if (depth > 0) {{ f(depth - 1) }}\n {statement} }}\n output(1) f(2) }}"
        );
        let ended = agrees_with_the_vm("a.craft", &text, "0 4000000000");
        assert!(
            ended
                .diagnostics
                .last()
                .is_some_and(|error| error.calls.len() == 2),
            "{statement}"
        );
        let alone = asm(&emit("a.craft", &text, |_| {}), "0 4000000000");
        assert_eq!(
            (&*alone.output, &alone.codes()[..]),
            ("1", &["R0001"][..]),
            "{statement}"
        );
    }
}

#[test]
fn input_that_does_not_fit_stops_the_assembly() {
    let listing = emit(
        "a.wolf",
        "whole a := 0 ; program begin input a ; output a ; end",
        |_| {},
    );
    let outputs = ["32767", "-32768", "32768", "-32769"]
        .map(|input| asm(&listing, input))
        .map(|it| (it.codes(), it.output));
    let stopped = || (vec!["R0001"], String::new());
    assert_eq!(
        outputs,
        [
            (vec![], "32767\n".into()),
            (vec![], "-32768\n".into()),
            stopped(),
            stopped()
        ]
    );
}

#[test]
fn a_64_bit_number_can_be_read_and_ignored() {
    let listing = emit(
        "a.craft",
        "craft { var int a input(a) output('k') }",
        |_| {},
    );
    assert_eq!(asm(&listing, "4000000000").output, "k");
}

#[test]
fn an_array_of_shorts_takes_a_long_index() {
    let text = "function main:short i:long vars a:short[10] do set a[i] 3 return a[i] end";
    let outputs = ["9", "10", "65536", "-2147483648"]
        .map(|input| agrees_with_the_vm("a.q", text, input).output);
    assert_eq!(outputs, ["3\n", "", "", ""]);
}

#[test]
fn a_call_into_c_is_refused() {
    let text = "function outside:long end function main:long\nreturn outside ! end";
    for optimise in [false, true] {
        let source = Source::new("a.q", text);
        let errors =
            qc::emit(&source, &options(|it| it.optimise = optimise), Stage::Asm).diagnostics;
        assert_eq!(places(&source, &errors), [("E0810", 2)]);
    }
}

#[test]
fn constant_strings_need_no_heap() {
    let strings =
        "craft { var string s[2] s[0] = \"pear\" s[1] = \"año\" outputln(s[1], s[0] > s[1], 'é') }";
    assert_eq!(
        agrees_with_the_vm("a.craft", strings, "").output,
        "añoTrueé\n"
    );
    assert!(!emit("a.craft", strings, |_| {}).contains("HEAP"));
}

#[test]
fn a_stack_of_more_than_1000_cells_gets_a_warning() {
    for (cells, warnings, under_strict) in
        [(1000, &[][..], &[][..]), (1001, &["W0810"], &["R0801"])]
    {
        let text =
            format!("vars a:long[{cells}] end function main:long do set a[5] 7 return a[5] end");
        assert_eq!(run("a.q", &text, "", |_| {}).codes(), warnings);
        assert_eq!(
            run("a.asm", &emit("a.q", &text, |_| {}), "", strict).codes(),
            under_strict
        );
    }
}

#[test]
fn what_never_ends_meets_a_limit() {
    let limited = |it: &mut Options| (it.max_memory, it.max_steps) = (1 << 20, Some(50_000_000));
    for (text, code) in [
        ("craft { function void f() { f() } f() }", "R0009"),
        (
            "craft { var int a[1000000000], b[1000000000] a[1] = 1 b[1] = a[1] }",
            "R0009",
        ),
        ("craft { while (true) { } }", "R0008"),
    ] {
        assert_eq!(
            run("a.craft", text, "", limited).codes().last(),
            Some(&code),
            "{text}"
        );
    }
}

#[test]
fn a_program_can_be_too_long() {
    let text = |characters| format!("craft {{ output(\"{}\") }}", "x".repeat(characters));
    assert_eq!(
        run("a.craft", &text(500_000), "", |_| {}).output.len(),
        500_000
    );
    assert_eq!(
        run("a.craft", &text(8_000_000), "", |_| {}).codes(),
        ["E0810"]
    );
}
