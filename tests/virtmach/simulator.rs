//! Running assembly: instructions, faults, limits and traces.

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
        let text =
            format!("READ x\nLOAD x\n{branch} Yes\nWRITE 0\nSTOP\nYes: WRITE 1\nSTOP\nx 0\n");
        let taken = ["-5", "0", "5"].map(|input| asm(&text, input).output.trim().to_owned());
        assert_eq!(taken.concat(), expected, "{branch}");
    }
}

#[test]
fn words_wrap_and_division_truncates() {
    let calculate = |steps: &str, word| {
        run(
            "a.asm",
            &format!("{steps}\nSTORE x\nWRITE x\nSTOP\nx 0\n"),
            "",
            |options| options.word = word,
        )
        .output
    };
    assert_eq!(calculate("LOAD 32767\nADD 1", None), "32768\n");
    assert_eq!(
        calculate("LOAD 32767\nADD 1", Some(Word::Bits16)),
        "-32768\n"
    );
    assert_eq!(
        calculate("LOAD 65536\nMULT 32768\nSUB 1", None),
        "2147483647\n"
    );
    assert_eq!(calculate("LOAD -7\nDIV 2", None), "-3\n");
}

#[test]
fn the_accumulator_starts_at_zero_and_outlasts_input_and_output() {
    let text =
        "STORE a\nLOAD 9\nREAD b\nWRITE a\nSTORE a\nWRITE a\nCOPY a b\nWRITE a\nSTOP\na 5\nb 0\n";
    assert_eq!(asm(text, "3").output, "0\n9\n3\n");
}

#[test]
fn push_does_not_clear_and_a_variable_can_index() {
    let text =
        "PUSH\nLOAD 7\nSTACKW 0\nPOP\nPUSH\nPUSH\nLOAD 0\nSTACKR i\nSTORE i\nWRITE i\nSTOP\ni 1\n";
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
        assert_eq!(
            (&*ended.output, &ended.places()[..]),
            ("1\n", &[(code, 3)][..]),
            "{lines}"
        );
    }
}

#[test]
fn the_stack_grows_to_the_memory_limit_or_under_strict_to_1000_cells() {
    let text = "READ n\nLOAD n\nMore: PUSH\nSUB 1\nBRPOS More\nSTOP\nn 0\n";
    assert_eq!(run("a.asm", text, "1000", strict).codes(), [""; 0]);
    assert_eq!(run("a.asm", text, "1001", strict).codes(), ["R0801"]);
    let within_a_megabyte = |cells| {
        run("a.asm", text, cells, |options| {
            options.max_memory = 1_000_000
        })
        .codes()
    };
    assert_eq!(within_a_megabyte("240000"), [""; 0]);
    assert_eq!(within_a_megabyte("260000"), ["R0009"]);
}

#[test]
fn a_step_is_an_instruction() {
    let text = "Again: LOAD x\nADD 1\nSTORE x\nWRITE x\nSUB 3\nBRNEG Again\nSTOP\nx 0\n";
    for limit in 0..=20 {
        let ended = run("a.asm", text, "", |options| options.max_steps = Some(limit));
        assert_eq!(ended.steps, limit.min(19));
        assert_eq!(
            ended.output.lines().count() as u64,
            (limit + 2) / 6,
            "{limit}"
        );
        assert_eq!(
            ended.codes(),
            if limit < 19 { &["R0008"][..] } else { &[] },
            "{limit}"
        );
    }
}

#[test]
fn classic_uses_the_courses_words_and_shows_codes() {
    let text = "READ x\nWRITE x\nSTOP\nx 0\nTEXTIO 0\n";
    assert_eq!(asm(text, "241").output, "ñ");
    assert_eq!(
        run("a.asm", text, "241", |options| options.classic = true).output,
        "Give number: Number is: 241\n"
    );
}

#[test]
fn a_read_waits_for_input_and_prompts_once() {
    let mut run = start("READ x\nWRITE x\nSTOP\nx 0\n", |options| {
        options.classic = true
    })
    .1;
    assert_eq!(
        [run.resume(), run.resume()],
        [Status::NeedsInput, Status::NeedsInput]
    );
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
    assert_eq!(
        (snapshot.line, &*snapshot.instruction, snapshot.accumulator),
        (8, "STOP", Some(5))
    );
    assert_eq!(
        (&*snapshot.globals[0].name, &snapshot.globals[0].values[..]),
        ("x", &[Some("5".into())][..])
    );
    assert_eq!(
        snapshot.stack.unwrap().values,
        [Some("0".into()), Some("4".into())]
    );
}

#[test]
fn a_trace_gives_lines_and_values() {
    let mut run = start("x 3\nLOAD 2\n\nMULT x\nPUSH\nSTOP\n", |options| {
        options.pace = Pace::Trace
    })
    .1;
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
    let run = qc::compile(&source, &options(choose))
        .unwrap()
        .start(Engine::Vm)
        .unwrap();
    (source, run)
}
