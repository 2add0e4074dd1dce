//! The assembler, the simulator and the back end. `programs.rs` also runs every program on VirtMach.

#![cfg(test)]

use std::collections::HashSet;
use std::fs;
use std::sync::LazyLock;

use proptest::prelude::*;
use qc::{Diagnostic, Engine, Language, Options, Pace, Run, Source, Stage, Status, Storage, Word};
use regex::Regex;
use walkdir::WalkDir;

mod assembler {
    use super::*;

    #[test]
    fn reads_what_the_courses_interpreter_reads() {
        let text = "first 4\n\n\tIn:LOAD first and more words\nIn_a_name_of_23_letters 3\nMULT In_a_name_of_23_letters\n\
                    PUSH x\nSTORE In\nBR In2\nIn2: WRITE In\nWRITE in\nPOP x\nSTOP\nIn 0\nin -70000\n";
        let ended = asm(text, "");
        assert_eq!((&*ended.output, &ended.codes()[..]), ("12\n-70000\n", &[][..]));
    }

    #[test]
    fn reports_every_undefined_name_once() {
        let ended = asm("LOAD a\nADD a\nBRPOS b\nCOPY c x\nBR x\nSTOP\nx 0\n", "");
        assert_eq!(ended.places(), [("E0803", 1), ("E0803", 3), ("E0803", 4), ("E0803", 5)]);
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
            ("ADD: NOOP", "E0804", "cannot be a name"),
            ("a_name_of_24_letters_xyz 0", "E0804", "cannot be a name"),
            ("LOAD \u{2013}1", "E0102", "en dash"),
            ("LAOD 5", "W0803", "did you mean `LOAD`?"),
        ] {
            let ended = asm(&format!("NOOP\n{line}\nSTOP\nx 0\n"), "");
            assert_eq!(ended.places(), [(code, 2)], "{line}");
            let Diagnostic { message, help, .. } = &ended.diagnostics[0];
            assert!(format!("{message} {help:?}").contains(words), "{line}: {message} {help:?}");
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
            assert_eq!((&*ended.output, &ended.codes()[..]), ("1\n", &[code][..]), "{text:?}");
            assert_eq!(run("a.asm", text, "", strict).codes(), ["E0806"], "{text:?}");
        }
    }

    #[test]
    fn strict_holds_names_to_the_sheet() {
        let codes = |name: &str| run("a.asm", &format!("STOP\n{name} 0\n"), "", strict).codes();
        assert_eq!(codes("abcdefg8"), [""; 0]);
        assert_eq!([codes("abcdefgh9"), codes("a_b")], [["E0806"]; 2]);
    }

    #[test]
    fn files_as_people_save_them() {
        let text = "READ\tx\nWRITE\u{a0}x\nSTOP\nx 0\n";
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let windows_1252: Vec<u8> = text.chars().map(|c| c as u8).collect();
        for bytes in [utf16, windows_1252, format!("\u{feff}{text}").into(), format!("{text}\x1a").into()] {
            let source = Source::decode("a.asm", bytes).unwrap();
            assert_eq!(finish(&source, "\u{feff}7\r\n", &Options::default(), Engine::Vm).output, "7\n");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn no_file_crashes_it(
            text in "((L[12]: ?)?(LOAD|STORE|COPY|ADD|MULT|DIV|BR|BRNEG|PUSH|POP|STACK[RW]|READ|WRITE|STOP|x|TEXTIO|WIDEIN|.)\
                     ( (x|L[12]|-?[0-2]|-2147483648|.)){0,2}\r?\n){0,8}(x 0\n)?",
        ) {
            let ended = run("a.asm", &text, "1 -1", |options| options.max_steps = Some(1000));
            prop_assert!(ended.steps <= 1000);
            prop_assert!(ended.steps > 0 || ended.diagnostics.iter().any(Diagnostic::is_error));
        }
    }
}

mod simulator {
    use super::*;

    #[test]
    fn each_branch_tests_its_signs() {
        let branches = [
            ("BR", "111"),
            ("BRNEG", "100"),
            ("BRZNEG", "110"),
            ("BRZERO", "010"),
            ("BRZPOS", "011"),
            ("BRPOS", "001"),
        ];
        for (branch, expected) in branches {
            let text = format!("READ x\nLOAD x\n{branch} Yes\nWRITE 0\nSTOP\nYes: WRITE 1\nSTOP\nx 0\n");
            let taken = ["-5", "0", "5"].map(|input| asm(&text, input).output.trim().to_owned());
            assert_eq!(taken.concat(), expected, "{branch}");
        }
    }

    #[test]
    fn words_wrap_and_division_truncates() {
        let calculate = |steps: &str, word| {
            run("a.asm", &format!("{steps}\nSTORE x\nWRITE x\nSTOP\nx 0\n"), "", |options| options.word = word).output
        };
        assert_eq!(calculate("LOAD 32767\nADD 1", None), "32768\n");
        assert_eq!(calculate("LOAD 32767\nADD 1", Some(Word::Bits16)), "-32768\n");
        assert_eq!(calculate("LOAD 65536\nMULT 32768\nSUB 1", None), "2147483647\n");
        assert_eq!(calculate("LOAD -7\nDIV 2", None), "-3\n");
    }

    #[test]
    fn the_accumulator_starts_at_zero_and_outlasts_input_and_output() {
        let text = "STORE a\nLOAD 9\nREAD b\nWRITE a\nSTORE a\nWRITE a\nCOPY a b\nWRITE a\nSTOP\na 5\nb 0\n";
        assert_eq!(asm(text, "3").output, "0\n9\n3\n");
    }

    #[test]
    fn push_does_not_clear_and_a_variable_can_index() {
        let text = "PUSH\nLOAD 7\nSTACKW 0\nPOP\nPUSH\nPUSH\nLOAD 0\nSTACKR i\nSTORE i\nWRITE i\nSTOP\ni 1\n";
        assert_eq!(asm(text, "").output, "7\n");
    }

    #[test]
    fn faults_name_their_line_and_keep_the_output() {
        for (lines, input, code) in [
            ("NOOP\nPOP", "", "R0801"),
            ("PUSH\nSTACKR 1", "", "R0801"),
            ("PUSH\nSTACKW -1", "", "R0801"),
            ("LOAD 1\nDIV x", "", "R0001"),
            ("LOAD -2147483648\nDIV -1", "", "R0002"),
            ("NOOP\nREAD x", "seven", "R0006"),
            ("NOOP\nREAD x", "2147483648", "R0006"),
            ("NOOP\nREAD x", "", "R0007"),
            ("NOOP\nLOAD 1", "", "R0802"),
        ] {
            let ended = asm(&format!("WRITE 1\n{lines}\nx 0\n"), input);
            assert_eq!((&*ended.output, &ended.places()[..]), ("1\n", &[(code, 3)][..]), "{lines}");
        }
    }

    #[test]
    fn the_stack_grows_to_the_memory_limit_or_under_strict_to_1000_cells() {
        let text = "READ n\nLOAD n\nMore: PUSH\nSUB 1\nBRPOS More\nSTOP\nn 0\n";
        assert_eq!(run("a.asm", text, "1000", strict).codes(), [""; 0]);
        assert_eq!(run("a.asm", text, "1001", strict).codes(), ["R0801"]);
        let within_a_megabyte = |cells| run("a.asm", text, cells, |options| options.max_memory = 1_000_000).codes();
        assert_eq!(within_a_megabyte("240000"), [""; 0]);
        assert_eq!(within_a_megabyte("260000"), ["R0009"]);
    }

    #[test]
    fn a_step_is_an_instruction() {
        let text = "Again: LOAD x\nADD 1\nSTORE x\nWRITE x\nSUB 3\nBRNEG Again\nSTOP\nx 0\n";
        for limit in 0..=20 {
            let ended = run("a.asm", text, "", |options| options.max_steps = Some(limit));
            assert_eq!(ended.steps, limit.min(19));
            assert_eq!(ended.output.lines().count() as u64, (limit + 2) / 6, "{limit}");
            assert_eq!(ended.codes(), if limit < 19 { &["R0008"][..] } else { &[] }, "{limit}");
        }
    }

    #[test]
    fn classic_uses_the_courses_words_and_shows_codes() {
        let text = "READ x\nWRITE x\nSTOP\nx 0\nTEXTIO 0\n";
        assert_eq!(asm(text, "241").output, "ñ");
        assert_eq!(run("a.asm", text, "241", |options| options.classic = true).output, "Give number: Number is: 241\n");
    }

    #[test]
    fn a_read_waits_for_input_and_prompts_once() {
        let mut run = start("READ x\nWRITE x\nSTOP\nx 0\n", |options| options.classic = true).1;
        assert_eq!([run.resume(), run.resume()], [Status::NeedsInput, Status::NeedsInput]);
        run.feed(b"5\n");
        assert_eq!(run.resume(), Status::Finished);
        assert_eq!(run.take_output(), b"Give number: Number is: 5\n");
    }

    #[test]
    fn stepping_shows_the_accumulator_storage_and_stack() {
        let text = "LOAD 4\n\nPUSH\nSTACKW 0\nPUSH\nADD 1\nSTORE x\nSTOP\nx 0\n";
        let (source, mut run) = start(text, |options| options.pace = Pace::Step);
        (0..6).for_each(|_| assert_eq!(run.resume(), Status::Paused));
        let (snapshot, (number, span)) = (run.snapshot(&source).unwrap(), run.position().unwrap());
        assert_eq!((number, source.position(span.start).line), (7, 8));
        assert_eq!((snapshot.line, &*snapshot.instruction, snapshot.accumulator), (8, "STOP", Some(5)));
        assert_eq!((&*snapshot.globals[0].name, &snapshot.globals[0].values[..]), ("x", &[Some("5".into())][..]));
        assert_eq!(snapshot.stack.unwrap().values, [Some("0".into()), Some("4".into())]);
    }

    #[test]
    fn a_trace_gives_lines_and_values() {
        let mut run = start("x 3\nLOAD 2\n\nMULT x\nPUSH\nSTOP\n", |options| options.pace = Pace::Trace).1;
        let rows = [(); 4].map(|()| (run.resume(), run.trace().unwrap()).1);
        let expected = [
            "    2  LOAD 2             ACC = 2",
            "    4  MULT x             ACC = 6, x = 3",
            "    5  PUSH               ACC = 6, stack height = 1",
            "    6  STOP               ACC = 6",
        ];
        assert_eq!(rows, expected);
    }

    fn start(text: &str, choose: impl Fn(&mut Options)) -> (Source, Run) {
        let source = Source::new("a.asm", text);
        let run = qc::compile(&source, &options(choose)).unwrap().start(Engine::Vm).unwrap();
        (source, run)
    }
}

mod back_end {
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
        let paths =
            ["samples", "tests/programs"].into_iter().flat_map(WalkDir::new).map(|entry| entry.unwrap().into_path());
        let mut checked = 0;
        for path in paths.filter(|path| Language::of_path(path).is_some_and(|language| language.name() != "virtmach")) {
            let source = Source::decode(path.display().to_string(), fs::read(&path).unwrap()).unwrap();
            for (optimise, storage) in [(false, Storage::Global), (true, Storage::Local)] {
                let emitted =
                    qc::emit(&source, &options(|it| (it.optimise, it.storage) = (optimise, storage)), Stage::Asm);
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
        let text =
            format!("{} Begin {} {} End", each("INT @ 0 "), each("Read [ @ ] : "), each("Output [ @ * 300 / ADD ] : "));
        let listing = emit("a.p4", &text, |it| (it.storage, it.word) = (Storage::Global, Some(Word::Bits16)));
        keeps_the_rules(&listing, "a.p4");
        let expected: String = (1..=11).map(|number| format!("{}\n", number * 300)).collect();
        assert_eq!(asm(&listing, "1 2 3 4 5 6 7 8 9 10 11").output, expected);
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
        static STORAGE: LazyLock<Regex> = LazyLock::new(|| Regex::new(&format!("^({NAME}) -?[0-9]+$")).unwrap());
        let (code, storage) = listing.split_at(listing.rfind(" STOP\n").expect(origin) + " STOP\n".len());
        let mut names: HashSet<&str> = OPCODES.split(' ').collect();
        for line in code.lines() {
            let parts = INSTRUCTION.captures(line).unwrap_or_else(|| panic!("{origin}: {line}"));
            assert!(parts.name("label").is_none_or(|label| names.insert(label.as_str())), "{origin}: {line}");
            assert!(parts.name("number").is_none_or(|it| it.as_str().parse::<i16>().is_ok()), "{origin}: {line}");
        }
        for line in storage.lines() {
            let name = STORAGE.captures(line).and_then(|parts| parts.get(1));
            assert!(name.is_some_and(|name| names.insert(name.as_str())), "{origin}: {line}");
        }
        assert!(listing.ends_with('\n') && !listing.contains('\r'), "{origin}");
        assert_eq!(qc::check(&Source::new("a.asm", listing), &options(strict)), [], "{origin}");
    }

    #[test]
    fn storage_decides_where_every_variable_lives() {
        let text = "INT Count 3 INT Idle 0 Begin Output [ Count ] : End";
        let [local, global] =
            [Storage::Local, Storage::Global].map(|storage| emit("a.p4", text, |it| it.storage = storage));
        assert_eq!((local.matches("PUSH").count(), local.matches("POP").count()), (2, 2), "{local}");
        assert!(!local.contains("Count") && !global.contains("PUSH"));
        assert!(global.ends_with("Count 0\nIdle 0\n"), "{global}");
    }

    #[test]
    fn it_executes_few_instructions() {
        for (storage, most) in [(Storage::Local, 125_000), (Storage::Global, 98_000)] {
            let ended =
                run("a.wolf", GREATEST_DIGIT_SUM, "2000", |it| (it.word, it.storage) = (Some(Word::Bits32), storage));
            assert_eq!(ended.output, "28\n");
            assert!(ended.steps <= most, "{storage:?}: {}", ended.steps);
        }
    }

    #[test]
    fn nothing_is_emitted_that_the_program_cannot_need() {
        let wolf = |body: &str| emit("a.wolf", &format!("whole a := 0 ; program begin input a ; {body} end"), |_| {});
        assert!(!wolf("if [ a > 0 ] then output a - 1 ; ;").contains("WRAP"));
        assert!(wolf("output a - 1 ;").contains("WRAP"));
        assert!(!wolf("output a ;").contains("TEXTIO"));
        let adding = emit("a.craft", "craft { var int a input(a) if (a + a > 0) { output('y') } }", |_| {});
        assert!(adding.contains("add64:") && adding.contains("TEXTIO") && !adding.contains("mul64"), "{adding}");
    }

    #[test]
    fn each_row_of_a_listing_knows_its_source_line() {
        let source = Source::new("a.p4", "INT A 0 Begin\nRead [ A ] :\n\nOutput [ A ] :\nEnd");
        let emitted = qc::emit(&source, &Options::default(), Stage::Asm);
        let text = String::from_utf8(emitted.bytes).unwrap();
        let line_of =
            |word| text.lines().zip(&emitted.lines).find(|(row, _)| row.contains(word)).map(|(_, &line)| line);
        assert_eq!(emitted.lines.len(), text.lines().count());
        assert_eq!([line_of("READ"), line_of("WRITE"), line_of("STOP")], [Some(2), Some(4), Some(0)]);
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
            assert!(ended.diagnostics.last().is_some_and(|error| error.calls.len() == 2), "{statement}");
            let alone = asm(&emit("a.craft", &text, |_| {}), "0 4000000000");
            assert_eq!((&*alone.output, &alone.codes()[..]), ("1", &["R0001"][..]), "{statement}");
        }
    }

    #[test]
    fn input_that_does_not_fit_stops_the_assembly() {
        let listing = emit("a.wolf", "whole a := 0 ; program begin input a ; output a ; end", |_| {});
        let outputs =
            ["32767", "-32768", "32768", "-32769"].map(|input| asm(&listing, input)).map(|it| (it.codes(), it.output));
        let stopped = || (vec!["R0001"], String::new());
        assert_eq!(outputs, [(vec![], "32767\n".into()), (vec![], "-32768\n".into()), stopped(), stopped()]);
    }

    #[test]
    fn a_64_bit_number_can_be_read_and_ignored() {
        let listing = emit("a.craft", "craft { var int a input(a) output('k') }", |_| {});
        assert_eq!(asm(&listing, "4000000000").output, "k");
    }

    #[test]
    fn an_array_of_shorts_takes_a_long_index() {
        let text = "function main:short i:long vars a:short[10] do set a[i] 3 return a[i] end";
        let outputs = ["9", "10", "65536", "-2147483648"].map(|input| agrees_with_the_vm("a.q", text, input).output);
        assert_eq!(outputs, ["3\n", "", "", ""]);
    }

    #[test]
    fn only_floats_built_strings_other_input_and_c_are_refused() {
        for (name, text) in [
            ("a.craft", "craft {\noutputln(1.5 * 2) }"),
            ("a.craft", "craft { var string s = \"a\"\noutputln(s + \"b\") }"),
            ("a.craft", "craft { var char c\ninput(c) }"),
            ("a.craft", "craft { var bool b\ninput(b) }"),
            ("a.src", "program { float x;\nx = 1; };"),
            ("a.q", "function outside:long end function main:long\nreturn outside ! end"),
        ] {
            for optimise in [false, true] {
                let source = Source::new(name, text);
                let errors = qc::emit(&source, &options(|it| it.optimise = optimise), Stage::Asm).diagnostics;
                assert_eq!(places(&source, &errors), [("E0810", 2)], "{text}");
            }
        }
        let strings = "craft { var string s[2] s[0] = \"pear\" s[1] = \"año\" outputln(s[1], s[0] > s[1], 'é') }";
        assert_eq!(agrees_with_the_vm("a.craft", strings, "").output, "añoTrueé\n");
    }

    #[test]
    fn a_stack_of_more_than_1000_cells_gets_a_warning() {
        for (cells, warnings, under_strict) in [(1000, &[][..], &[][..]), (1001, &["W0810"], &["R0801"])] {
            let text = format!("vars a:long[{cells}] end function main:long do set a[5] 7 return a[5] end");
            assert_eq!(run("a.q", &text, "", |_| {}).codes(), warnings);
            assert_eq!(run("a.asm", &emit("a.q", &text, |_| {}), "", strict).codes(), under_strict);
        }
    }

    #[test]
    fn what_never_ends_meets_a_limit() {
        let limited = |it: &mut Options| (it.max_memory, it.max_steps) = (1 << 20, Some(50_000_000));
        for (text, code) in [
            ("craft { function void f() { f() } f() }", "R0009"),
            ("craft { var int a[1000000000], b[1000000000] a[1] = 1 b[1] = a[1] }", "R0009"),
            ("craft { while (true) { } }", "R0008"),
        ] {
            assert_eq!(run("a.craft", text, "", limited).codes().last(), Some(&code), "{text}");
        }
    }

    #[test]
    fn a_program_can_be_too_long() {
        let text = |characters| format!("craft {{ output(\"{}\") }}", "x".repeat(characters));
        assert_eq!(run("a.craft", &text(500_000), "", |_| {}).output.len(), 500_000);
        assert_eq!(run("a.craft", &text(8_000_000), "", |_| {}).codes(), ["E0810"]);
    }
}

mod arithmetic {
    use super::*;

    const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

    /// Near each place where a word, a half word or a digit count turns over, and of every length.
    fn integer() -> impl Strategy<Value = i64> {
        let edges =
            [0, 1 << 15, 1 << 16, 1 << 31, 1 << 32, 3_037_000_500, 1 << 62, i64::MAX, 1_000_000_000, 10_i64.pow(18)];
        let edge = (prop::sample::select(edges.to_vec()), -2..=2_i64, any::<bool>())
            .prop_map(|(edge, off, negative)| if negative { -edge } else { edge }.wrapping_add(off));
        prop_oneof![edge, (any::<i64>(), 0..64).prop_map(|(bits, shift)| bits >> shift)]
    }

    /// What Codecraft prints, or its error.
    fn expected(a: i64, op: &str, b: i64) -> Result<String, &'static str> {
        let truth = |holds| Ok(if holds { "True\n" } else { "False\n" }.into());
        let number = match op {
            "/" | "%" if b == 0 => return Err("R0001"),
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            "/" => a.checked_div(b),
            "%" => Some(((i128::from(a.wrapping_rem(b)) + i128::from(b)) % i128::from(b)) as i64),
            "==" => return truth(a == b),
            "!=" => return truth(a != b),
            _ => return truth(if a == b { op.ends_with('=') } else { (a < b) == op.starts_with('<') }),
        };
        number.map(|number| format!("{number}\n")).ok_or("R0002")
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 400, failure_persistence: None, ..ProptestConfig::default() })]

        /// A constant operand gets code of its own.
        #[test]
        fn two_words_agree_with_rusts_checked_i64(a in integer(), b in integer(), constant in 0..4, optimise: bool) {
            let [left, right] = [(1, "a", a), (2, "b", b)].map(|(side, name, value)| if side == constant { format!("({value})") } else { name.into() });
            for op in ["+", "-", "*", "/", "%"].into_iter().chain(COMPARISONS) {
                let text = format!("craft {{ var int a, b input(a) input(b) outputln({left} {op} {right}) }}");
                let ended = run("a.craft", &text, &format!("{a} {b}"), |it| it.optimise = optimise);
                let actual = ended.codes().first().map_or(Ok(ended.output), |&code| Err(code));
                prop_assert_eq!(actual, expected(a, op, b), "{}", text);
            }
        }

        /// Quadruples have more kinds of arithmetic than any one language.
        #[test]
        fn every_width_wraps_or_checks_as_on_the_vm(
            a in integer(),
            b in integer(),
            bits in prop::sample::select(vec![8, 16, 32, 64]),
            (op, overflow) in prop_oneof![
                (prop::sample::select(vec!["+", "-", "*", "/"]), prop::sample::select(vec!["wrap", "checked"])),
                (prop::sample::select(vec!["REM", "%"]), Just("")),
            ],
        ) {
            let [a, b] = [a, b].map(|value| value << (64 - bits) >> (64 - bits));
            let text = format!(
                "quads 1\nprogram\nlocal a i{bits}\nlocal b i{bits}\n0 INPUT _ _ a i{bits}\n1 INPUT _ _ b i{bits}\n\
                 2 {op} a b a i{bits} {overflow}\n3 OUTPUTLN a _ _ i{bits}\n4 ENDPROC _ _ _\n"
            );
            let ended = agrees_with_the_vm("a.quads", &text, &format!("{a} {b}"));
            prop_assert!(ended.codes().iter().all(|code| code.starts_with('R')), "{:?}", ended.diagnostics);
        }

        #[test]
        fn a_2_byte_program_is_right_on_both_word_sizes(a in integer(), b in integer(), optimise: bool) {
            let tests = ["<", ">", "==", "!=", "[=]"].map(|op| format!("if [ a {op} b ] then output 1 ; ; output 0 ;"));
            let text = format!(
                "whole a := 0 ; whole b := 0 ; program begin input a ; input b ; {} if [ a + b > 32767 - b ] then output 2 ; ;\n\
                 output a + b ; output a - b ; output a * b * 3 ; output : a ; output ( a + 1 ) / b ; end",
                tests.concat()
            );
            let input = format!("{} {}", a as i16, b as i16);
            let expected = finish(&Source::new("a.wolf", &text), &input, &Options::default(), Engine::Vm);
            prop_assert!(expected.output.lines().count() > 8, "{:?}", expected.diagnostics);
            let listing = emit("a.wolf", &text, |it| it.optimise = optimise);
            for word in [Word::Bits16, Word::Bits32] {
                let ended = run("a.asm", &listing, &input, |it| it.word = Some(word));
                prop_assert_eq!((&ended.output, ended.codes()), (&expected.output, expected.codes()));
            }
        }
    }
}

/// What became of a program.
struct Ended {
    source: Source,
    output: String,
    /// Its warnings and errors, from compiling and then from running.
    diagnostics: Vec<Diagnostic>,
    steps: u64,
}

impl Ended {
    fn codes(&self) -> Vec<&'static str> {
        self.diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
    }

    fn places(&self) -> Vec<(&'static str, usize)> {
        places(&self.source, &self.diagnostics)
    }
}

fn places(source: &Source, diagnostics: &[Diagnostic]) -> Vec<(&'static str, usize)> {
    diagnostics.iter().map(|found| (found.code, source.position(found.labels[0].span.start).line)).collect()
}

fn options(choose: impl Fn(&mut Options)) -> Options {
    let mut options = Options::default();
    choose(&mut options);
    options
}

fn strict(options: &mut Options) {
    options.strict = true;
}

fn emit(name: &str, text: &str, choose: impl Fn(&mut Options)) -> String {
    let emitted = qc::emit(&Source::new(name, text), &options(choose), Stage::Asm);
    assert!(!emitted.has_errors(), "{:?}", emitted.diagnostics);
    String::from_utf8(emitted.bytes).unwrap()
}

fn asm(text: &str, input: &str) -> Ended {
    run("a.asm", text, input, |_| {})
}

fn run(name: &str, text: &str, input: &str, choose: impl Fn(&mut Options)) -> Ended {
    finish(&Source::new(name, text), input, &options(choose), Engine::VirtMach)
}

/// At both levels, down to an error's words and call stack.
fn agrees_with_the_vm(name: &str, text: &str, input: &str) -> Ended {
    let expected = finish(&Source::new(name, text), input, &Options::default(), Engine::Vm);
    for optimise in [false, true] {
        let ended = run(name, text, input, |it| it.optimise = optimise);
        assert_eq!((&ended.output, &ended.diagnostics), (&expected.output, &expected.diagnostics), "{text}\n{input}");
    }
    expected
}

fn finish(source: &Source, input: &str, options: &Options, engine: Engine) -> Ended {
    let mut ended = Ended { source: source.clone(), output: String::new(), diagnostics: Vec::new(), steps: 0 };
    let started = qc::compile(source, options).and_then(|compiled| Ok((compiled.start(engine)?, compiled)));
    let (mut run, compiled) = match started {
        Ok(started) => started,
        Err(diagnostics) => return Ended { diagnostics, ..ended },
    };
    ended.diagnostics = [compiled.warnings(), run.warnings()].concat();
    run.feed(input.as_bytes());
    run.close_input();
    loop {
        let status = run.resume();
        ended.output += &String::from_utf8(run.take_output()).unwrap();
        if let Status::Failed(error) = &status {
            ended.diagnostics.push(error.clone());
        }
        if status != Status::Paused {
            return Ended { steps: run.usage().steps, ..ended };
        }
    }
}
