//! The three engines that run quadruples, held to one another through the library.

#![cfg(test)]

mod loops;

use qc::{Engine, Options, Pace, Run, Source, Stage, Status};

/// Everything that a run shows.
#[derive(Debug, PartialEq)]
struct Ending {
    output: String,
    status: Status,
}

fn fast_engines() -> Vec<Engine> {
    let native = cfg!(feature = "native").then_some(Engine::Native);
    [Engine::Vm].into_iter().chain(native).collect()
}

fn all_engines() -> Vec<Engine> {
    [vec![Engine::Reference], fast_engines()].concat()
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn start(source: &Source, options: &Options, engine: Engine) -> Run {
    let compiled = qc::compile_for(source, options, engine);
    let compiled = compiled.unwrap_or_else(|errors| panic!("{errors:?}\n{}", source.text()));
    compiled.start(engine).unwrap()
}

fn ending(source: &Source, options: &Options, engine: Engine, input: &str) -> Ending {
    let mut run = start(source, options, engine);
    run.feed(input.as_bytes());
    run.close_input();
    let mut output = Vec::new();
    loop {
        let status = run.resume();
        output.extend(run.take_output());
        if status != Status::Paused {
            let output = String::from_utf8(output).unwrap();
            return Ending { output, status };
        }
    }
}

fn craft(body: &str) -> Source {
    Source::new("test.craft", format!("craft {{ {body} }}"))
}

#[test]
fn output_is_handed_over_before_a_long_calculation() {
    let calculations = [
        "while (true) { i = 0 }",
        "while (i < 1000000000000) { i = i + 1 }",
        "function int f(int n) { if (n < 2) { return n } return f(n - 1) + f(n - 2) }  i = f(90)",
    ];
    for calculation in calculations {
        let source = craft(&format!(
            "var int i = 0  while (i < 5000) {{ i = i + 1  outputln(i) }}  outputln(\"last\")  {calculation}"
        ));
        for engine in all_engines() {
            // The limit only keeps a failure from being a hang.
            let mut options = Options::default();
            options.max_steps = Some(10_000_000);
            let (mut run, mut output) = (start(&source, &options, engine), Vec::new());
            while !output.ends_with(b"5000\nlast\n") {
                assert_eq!(run.resume(), Status::Paused, "{engine:?}: {calculation}");
                output.extend(run.take_output());
            }
        }
    }
}

#[test]
fn strings_survive_collections_wherever_they_are_held() {
    let source = craft(
        r#"var string kept[50], line, last
        function string churn(int depth, string held) {
          var string own[3], mine = held + " and " + depth
          own[1] = mine + "!"
          var int i = 0
          while (i < 900) { last = "rubbish number " + i  i = i + 1 }
          if (depth > 0) { held = churn(depth - 1, "" + depth + " goes further") + held }
          if (own[1] != mine + "!") { outputln("lost") }
          return mine + held
        }
        var int round = 0
        while (round < 3) {
          input(line)
          kept[round] = churn(6, line)
          round = round + 1
        }
        outputln(kept[0] == kept[2], kept[0] < kept[1], " ", kept[1], last)"#,
    );
    let mut expected = "second line and 6".to_owned();
    for depth in (1..=6).rev() {
        expected += &format!("{depth} goes further and {}", depth - 1);
    }
    for depth in 1..=6 {
        expected += &format!("{depth} goes further");
    }
    let expected = format!("TrueTrue {expected}second linerubbish number 899\n");
    for engine in all_engines() {
        for (optimise, memory) in [(true, 1 << 30), (false, 1 << 30), (true, 100_000)] {
            let mut options = Options::default();
            (options.optimise, options.max_memory) = (optimise, memory);
            let actual = ending(
                &source,
                &options,
                engine,
                "first line\nsecond line\nfirst line\n",
            );
            assert_eq!(actual.output, expected, "{engine:?} {optimise} {memory}");
        }
    }
}

#[test]
fn a_string_is_built_in_little_memory_however_it_is_reached() {
    for step in [
        "s = s + i + \",\"",
        "a[0] = a[0] + i + \",\"  s = a[0]",
        "s = longer(s, i)",
    ] {
        let source = craft(&format!(
            "var string s = \"\", a[1]  a[0] = \"\"  var int i = 0
            function string longer(string t, int n) {{ return t + n + \",\" }}
            while (i < 20000) {{ {step}  i = i + 1 }}  output(s)"
        ));
        let expected: String = (0..20_000).map(|i| format!("{i},")).collect();
        for engine in all_engines() {
            let mut options = Options::default();
            (options.optimise, options.max_memory) = (false, 1 << 20);
            assert!(
                ending(&source, &options, engine, "").output == expected,
                "{engine:?}: {step}"
            );
        }
    }
}

#[test]
fn both_interpreters_step_through_the_same_states() {
    let source = craft(
        "var int a[2], never  var string s = \"a long enough text\"
        function int twice(int n) { var int r = n + n  return r }
        a[1] = twice(4)  s = s + a[1]",
    );
    let mut options = Options::default();
    (options.optimise, options.pace) = (false, Pace::Step);
    let states = |engine| {
        let (mut run, mut states) = (start(&source, &options, engine), Vec::new());
        loop {
            states.push(serde_json::to_string(&run.snapshot(&source).unwrap()).unwrap());
            if run.resume() != Status::Paused {
                return states;
            }
        }
    };
    let on_the_vm = states(Engine::Vm);
    assert_eq!(states(Engine::Reference), on_the_vm);
    let last = on_the_vm.last().unwrap();
    assert!(
        last.contains(r#"[null,"8"]"#) && last.contains("enough text8"),
        "{last}"
    );
    assert!(
        on_the_vm
            .iter()
            .any(|state| state.contains(r#""parameter":true"#))
    );
}

#[test]
fn a_function_named_like_one_of_cs_is_renamed_in_the_header_or_refused() {
    let module = |name: &str| {
        Source::new(
            "m.q",
            format!("function {name}:long x:long return + x 1 end"),
        )
    };
    let emit = |name, stage| qc::emit(&module(name), &Options::default(), stage);
    let codes = |name, stage| -> Vec<_> {
        emit(name, stage)
            .diagnostics
            .iter()
            .map(|it| it.code)
            .collect()
    };
    for name in ["abs", "isdigit", "sqrtf"] {
        let header = String::from_utf8(emit(name, Stage::Header).bytes).unwrap();
        assert!(
            header.contains(&format!("#define {name}(...) {name}_(")),
            "{header}"
        );
    }
    for name in ["malloc", "strlen", "printf"] {
        assert_eq!(codes(name, Stage::Header), ["E0701"]);
        assert_eq!(codes(name, Stage::Object), ["E0701"]);
    }
    if cfg!(feature = "native") {
        assert_eq!(codes("abs", Stage::Object), ["W0701"]);
        assert!(codes("absolute", Stage::Object).is_empty());
    }
}

#[test]
fn a_frame_of_many_pages_works_at_any_depth() {
    let source = craft(
        "function int last(int depth) {
          var int a[5000], i = 0
          while (i < 5000) { a[i] = i + depth  i = i + 1 }
          if (depth > 0) { return last(depth - 1) + a[0] }
          return a[4999]
        }
        outputln(last(3))",
    );
    for engine in all_engines() {
        assert_eq!(
            ending(&source, &Options::default(), engine, "").output,
            "5005\n"
        );
    }
}
