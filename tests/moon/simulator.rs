//! What each instruction does and costs, and how a run ends.

use qc::{Engine, Options, Pace, Status};

use crate::{Ended, assembly, place, run};

fn simulate(lines: &str, input: &[u8]) -> Ended {
    run(&assembly(lines), &Options::default(), Engine::Vm, input)
}

/// What some instructions leave in r1. They can use the words `least`, `x` and `y`.
fn r1_after(lines: &str) -> i32 {
    let print = "putc r1; sr r1,8; ".repeat(4);
    let data = "least dw -2147483648; x dw 258; y dw 0";
    let ended = simulate(&format!("entry; {lines}; {print} hlt; {data}"), b"");
    assert_eq!(ended.error, None, "{lines}");
    i32::from_le_bytes(ended.output.try_into().unwrap())
}

#[test]
fn each_operation_agrees_with_its_immediate_form() {
    for (name, expected) in [
        ("add", [-5, 4]),
        ("sub", [-9, 0]),
        ("mul", [-14, 4]),
        ("div", [-3, 1]),
        ("mod", [-1, 0]),
        ("and", [0, 2]),
        ("or", [-5, 2]),
        ("ceq", [0, 1]),
        ("cne", [1, 0]),
        ("clt", [1, 0]),
        ("cle", [1, 1]),
        ("cgt", [0, 0]),
        ("cge", [0, 1]),
    ] {
        for (left, expected) in [-7, 2].into_iter().zip(expected) {
            let operands = format!("addi r2,r0,{left}; addi r3,r0,2");
            assert_eq!(
                r1_after(&format!("{operands}; {name} r1,r2,r3")),
                expected,
                "{name}"
            );
            assert_eq!(
                r1_after(&format!("{operands}; {name}i r1,r2,2")),
                expected,
                "{name}i"
            );
        }
    }
}

#[test]
fn words_bytes_and_links() {
    for (lines, expected) in [
        ("lw r1,least(r0); subi r1,r1,1", i32::MAX),
        ("addi r0,r0,5; add r1,r0,r0", 0),
        ("addi r2,r0,6; not r1,r2", 0),
        ("not r1,r0", 1),
        ("addi r1,r0,-9; sr r1,1", -5),
        ("addi r1,r0,3; sl r1,31", i32::MIN),
        ("addi r1,r0,-1; lb r1,x(r0)", -254),
        (
            "addi r2,r0,1; addi r3,r0,-1; sb x(r2),r3; lw r1,x(r0)",
            0xFF02,
        ),
        (
            "addi r2,r0,9; sw topaddr(r0),r2; lw r2,x(r0); lw r1,topaddr(r0)",
            9,
        ),
        // `sb` goes round the buffered word, until something brings that up to date.
        ("lw r1,x(r0); sb x(r0),r0; lw r1,x(r0)", 258),
        ("lw r1,x(r0); sb x(r0),r0; lb r2,x(r0); lw r1,x(r0)", 256),
        ("jl r1,on; nop; on", 4),
        ("nop; jlr r1,r1", 8),
        ("j 5; jl r1,on; on", 9),
        (
            "lw r1,4(r0); addi r2,r3,-1",
            19 | 2 << 6 | 3 << 10 | -1 << 16,
        ),
        (
            "lw r1,4(r0); sub r2,r3,r15",
            6 | 2 << 6 | 3 << 10 | 15 << 14,
        ),
    ] {
        assert_eq!(r1_after(lines), expected, "{lines}");
    }
}

#[test]
fn cycles_depend_on_the_word_touched_last() {
    for (lines, expected) in [
        ("nop", 20),
        ("lw r1,x(r0)", 30),
        ("lw r1,x(r0); lb r1,x(r0)", 41),
        ("sw x(r0),r1; sw x(r0),r1; lw r1,x(r0)", 61),
        ("lw r1,x(r0); lw r1,y(r0); lw r1,x(r0)", 70),
        ("lw r1,x(r0); sb y(r0),r1; lw r1,x(r0)", 51),
    ] {
        let ended = simulate(&format!("entry; {lines}; hlt; x res 4; y res 4"), b"");
        assert_eq!(ended.cycles, Some(expected), "{lines}");
    }
}

#[test]
fn input_is_raw_bytes_and_then_255() {
    let program = format!("entry; {} hlt", "getc r1; putc r1;".repeat(6));
    assert_eq!(
        simulate(&program, b"\xE9\0\r\n").output,
        b"\xE9\0\r\n\xFF\xFF"
    );
}

#[test]
fn a_run_time_error_names_the_line_that_caused_it() {
    for (lines, expected) in [
        ("div r1,r1,r0", ("R0001", 2)),
        ("modi r1,r1,0", ("R0001", 2)),
        ("addi r1,r0,1; sl r1,31; modi r1,r1,-1", ("R0002", 4)),
        ("lb r1,-1(r0)", ("R1101", 2)),
        ("sb 16004(r0),r1", ("R1101", 2)),
        ("sw 102(r0),r1", ("R1101", 2)),
        ("sb 3(r0),r1", ("R1102", 2)),
        ("nop; nop; dw 43", ("R1103", 3)),
        ("j -4; nop", ("R1103", 2)),
        ("j 20000; nop", ("R1103", 2)),
        ("res 4", ("R1103", 1)),
    ] {
        let program = format!("entry; {lines}; hlt");
        let error = simulate(&program, b"").error.unwrap();
        assert_eq!(place(&assembly(&program), &error), expected, "{lines}");
    }
}

#[test]
fn limits_hold_to_the_step_and_the_byte() {
    let source = assembly("entry; nop; putc r0; hlt");
    for (steps, memory, expected) in [
        (3, 16_000, None),
        (2, 16_000, Some("R0008")),
        (3, 15_999, Some("R0009")),
    ] {
        let mut options = Options::default();
        (options.max_steps, options.max_memory) = (Some(steps), memory);
        let error = run(&source, &options, Engine::Vm, b"").error;
        assert_eq!(error.map(|error| error.code), expected);
    }
}

#[test]
fn a_trace_shows_what_each_instruction_changed() {
    let source = assembly("entry; getc r1; sw x(r0),r1; jl r15,end; x res 4; end hlt");
    let mut options = Options::default();
    options.pace = Pace::Trace;
    let mut run = qc::compile(&source, &options)
        .unwrap()
        .start(Engine::Vm)
        .unwrap();
    assert_eq!((run.resume(), run.trace()), (Status::NeedsInput, None));
    run.feed(b"A");
    let mut rows = Vec::new();
    for _ in 0..3 {
        assert_eq!(run.resume(), Status::Paused);
        rows.extend(run.trace());
    }
    let snapshot = run.snapshot(&source).unwrap();
    assert_eq!((snapshot.line, &*snapshot.instruction), (6, "hlt"));
    let x = snapshot.globals.last().unwrap();
    assert_eq!((&*x.name, x.values[0].as_deref()), ("x", Some("65")));
    assert_eq!(run.resume(), Status::Finished);
    rows.extend(run.trace());
    insta::assert_snapshot!(rows.join("\n"));
}
