//! The code that qc writes for Moon, held to the VM's behaviour.

use std::fs;

use qc::{Diagnostic, Engine, Options, Source, Stage};

use crate::{rendered, run};

fn at_level(optimise: bool) -> Options {
    let mut options = Options::default();
    options.optimise = optimise;
    options
}

fn emitted(source: &Source, options: &Options) -> String {
    let emitted = qc::emit(source, options, Stage::Moon);
    assert!(
        !emitted.has_errors(),
        "{}",
        rendered(source, &emitted.diagnostics)
    );
    String::from_utf8(emitted.bytes).unwrap()
}

/// At both levels, the engine gives the VM's output and error, and so does the text, strictly read.
/// Gives the code of that error.
fn agrees(name: &str, text: &str, input: &str) -> Option<&'static str> {
    let (source, input) = (Source::new(name, text), input.as_bytes());
    let expected = run(&source, &at_level(false), Engine::Vm, input);
    let shown = |error: &Option<Diagnostic>| rendered(&source, error.as_slice());
    for options in [at_level(false), at_level(true)] {
        let on_moon = run(&source, &options, Engine::Moon, input);
        assert_eq!(on_moon.output, expected.output, "{text}");
        assert_eq!(shown(&on_moon.error), shown(&expected.error));

        let mut strict = Options::default();
        strict.strict = true;
        let file = Source::new("a.moon", emitted(&source, &options));
        let from_text = run(&file, &strict, Engine::Vm, input);
        assert_eq!(from_text.output, expected.output, "{text}");
        assert_eq!(from_text.error.is_some(), expected.error.is_some());
        assert_eq!(from_text.cycles, on_moon.cycles);
    }
    expected.error.map(|error| error.code)
}

fn refusal(name: &str, text: &str) -> Option<Diagnostic> {
    let emitted = qc::emit(&Source::new(name, text), &Options::default(), Stage::Moon);
    emitted.diagnostics.into_iter().find(Diagnostic::is_error)
}

#[test]
fn the_manuals_example_is_what_qc_writes() {
    let manual = fs::read_to_string("docs/moon.md")
        .unwrap()
        .replace('\r', "");
    let block = |kind: &str| {
        let after = manual.split(&format!("```{kind}\n")).nth(1).unwrap();
        after.split("```").next().unwrap().to_owned()
    };
    let text = emitted(&Source::new("a.src", block("comp422")), &Options::default());
    assert!(text.contains(&block("moon")), "{text}");
}

#[test]
fn errors_show_their_values_and_calls() {
    let program = "craft {
      var int table[3], n
      function int share(int sweets, int friends) { return sweets / friends }
      function int party(int friends) {
        if (friends < 3) { return share(12, friends) + party(friends - 1) }
        return party(friends - 1)
      }
      input(n)
      table[0] = 1
      if (n == 6) { outputln(party(n)) }
      if (n > 100) { outputln(n * n) }
      outputln(table[n])
    }";
    for (input, code) in [
        ("0", None),
        ("6", Some("R0001")),
        ("9000000000", Some("R0002")),
        ("-7", Some("R0003")),
        ("2", Some("R0004")),
        ("six", Some("R0006")),
        ("", Some("R0007")),
    ] {
        assert_eq!(agrees("a.craft", program, input), code, "{input}");
    }
}

#[test]
fn arguments_can_outnumber_the_registers_and_change_places() {
    let names: Vec<String> = (0..14).map(|number| format!("p{number}")).collect();
    let parameters = format!("int depth, int {}", names.join(", int "));
    let prints: String = names.iter().map(|name| format!("put({name}); ")).collect();
    let mut moved = names.clone();
    moved.swap(0, 1);
    moved[2..6].rotate_left(1);
    moved[6..].reverse();
    let numbers: Vec<String> = (1..15).map(|number| (number * 9_000).to_string()).collect();
    let program = format!(
        "int leaf({parameters}) {{ return (depth + {sum}); }};
         int turn({parameters}) {{ return (leaf(depth, {moved})); }};
         int deep({parameters}) {{
           if (depth == 0) then return (turn(depth, {moved})); else put(deep(depth - 1, {moved}));;
           {prints} return (depth);
         }};
         program {{ int n; get(n); put(deep(n, {numbers})); }};",
        sum = names.join(" * 3 - "),
        moved = moved.join(", "),
        numbers = numbers.join(", "),
    );
    assert_eq!(agrees("a.src", &program, "3"), None);
}

#[test]
fn each_width_wraps_in_one_program() {
    let listing = "quads 1; program; local a i32; local b i16; local c i8
        INPUT _ _ a; INPUT _ _ b; INPUT _ _ c
        * a a t1 i32 wrap; * b b t2 i16 wrap; * c c t3 i8 wrap
        OUTPUTLN t1; OUTPUTLN t2; OUTPUTLN t3; ENDPROC";
    for input in ["100000 300 -100", "-2147483648 -32768 -128", "46341 182 12"] {
        assert_eq!(agrees("a.quads", &listing.replace(';', "\n"), input), None);
    }
}

#[test]
fn overlapping_cells_are_copied_in_either_direction() {
    for size in [3, 9] {
        for (from, into) in [(0, 2), (2, 0)] {
            let fill: String = (0..11).map(|i| format!("STORE {i} {i} all;")).collect();
            let show: String = (0..11)
                .map(|i| format!("LOAD all {i} t1; OUTPUTLN t1;"))
                .collect();
            let listing = format!(
                "quads 1; program; local all i32[11]; ref a i32[{size}]; ref b i32[{size}]; {fill}
                 REF all {from} a; REF all {into} b; COPY a _ b; {show} ENDPROC"
            );
            assert_eq!(agrees("a.quads", &listing.replace(';', "\n"), ""), None);
        }
    }
}

#[test]
fn names_and_texts_that_moon_could_not_take_as_they_are() {
    let long = "ñ".repeat(150);
    let name = "n".repeat(300);
    let listing = format!(
        "quads 1; global j i32; global r1 i32; global topaddr i32; global _x i32; global HLT i32
         function start; INPUT _ _ j; = j _ r1; = j _ topaddr; = j _ _x; = j _ HLT; ENDPROC
         function {name}1; ERA start; GOSUB start; ENDPROC
         function {name}2; ERA {name}1; GOSUB {name}1; ENDPROC
         program; ERA {name}2; GOSUB {name}2
         OUTPUT j; OUTPUT r1; OUTPUT topaddr; OUTPUT _x; OUTPUT HLT
         OUTPUT \"100% \\\"quoted\\\"\\0\\r\\n{long}\"; ENDPROC"
    );
    assert_eq!(agrees("a.quads", &listing.replace(';', "\n"), "4"), None);
}

#[test]
fn what_fits_to_the_byte_runs_and_one_more_word_is_refused() {
    let program = |cells: u32| {
        format!(
            "int last(int n) {{ int own[500]; own[n] = n; return (own[n] + own[0]); }};
             program {{ int all[{cells}]; int n; get(n); all[n] = 5; put(last(499) + all[n]); }};"
        )
    };
    let too_large = refusal("a.src", &program(4_000)).unwrap();
    assert_eq!(too_large.code, "E1110");
    let needed = too_large
        .message
        .split(' ')
        .find_map(|word| word.parse::<u32>().ok());
    let most = 4_000 - (needed.unwrap() - 16_000) / 4;
    assert_eq!(refusal("a.src", &program(most + 1)).unwrap().code, "E1110");
    let input = (most - 1).to_string();
    let source = Source::new("a.src", program(most));
    let ended = run(&source, &Options::default(), Engine::Moon, input.as_bytes());
    assert_eq!((ended.output, ended.error), (b"504\n".to_vec(), None));
    assert_eq!(
        refusal("a.src", &program(1_000_000_000)).unwrap().code,
        "E1110"
    );
}

#[test]
fn a_very_long_program_is_refused_with_an_estimate() {
    for (lines, is_estimate) in [(20_000, false), (20_001, true)] {
        let listing = format!("quads 1\nprogram\n{}ENDPROC", "OUTPUT 'a'\n".repeat(lines));
        let error = refusal("a.quads", &listing).unwrap();
        assert_eq!(
            (error.code, error.message.contains("about")),
            ("E1110", is_estimate)
        );
    }
}

/// Past some depth or length the run stops for want of memory, and until then it is right.
fn runs_out_cleanly(name: &str, text: &str) {
    let source = Source::new(name, text);
    let is_right = |size: u32| {
        let input = size.to_string();
        let [expected, ended] = [Engine::Vm, Engine::Moon]
            .map(|engine| run(&source, &Options::default(), engine, input.as_bytes()));
        match ended.error {
            Some(error) => {
                assert_eq!(error.code, "R0009");
                assert!(!error.labels.is_empty() && expected.output.starts_with(&ended.output));
                return false;
            }
            None => assert_eq!(ended.output, expected.output),
        }
        true
    };
    let sizes: Vec<u32> = (1..5_000).collect();
    let fitting = sizes.partition_point(|&size| is_right(size));
    assert!((20..sizes.len()).contains(&fitting), "{fitting}");
}

#[test]
fn a_stack_that_runs_out_is_an_error() {
    runs_out_cleanly(
        "a.src",
        "int wide(int n) { int own[40]; own[0] = n; return (own[0] + own[39]); };
         int sum(int n) { if (n == 0) then return (wide(1)); else return (sum(n - 1) + n);; };
         program { int kept[50]; int n; get(n); kept[49] = n; put(sum(n)); put(kept[49]); };",
    );
}

#[test]
fn the_stack_and_the_strings_do_not_run_into_each_other() {
    for (length, depth) in [("n", "50"), ("500", "n")] {
        let program = format!(
            "craft {{
               var string text = \"\"
               var int n, i = 0
               function int sum(int k) {{ if (k == 0) {{ return 0 }} return sum(k - 1) + k }}
               input(n)
               while (i < {length}) {{ text = text + \"x\"  i = i + 1 }}
               outputln(sum({depth}), text)
             }}"
        );
        runs_out_cleanly("a.craft", &program);
    }
}

#[test]
fn floats_leave_half_of_memory_free() {
    let program = "program {
      float a; float b; int free[1000];
      a = 1.5; b = 0.1;
      for (int i = 0; i < 3; i = i + 1) { a = (a + b) * a / (a - b); free[i] = i; put(a); };
    };";
    assert_eq!(agrees("a.src", program, ""), None);
}
