//! Each limit from both sides, and programs that strain the compiler, all under a 2 GiB cap.

use crate::{Desk, ENGINES, Ran};

fn capped(name: &str, program: &str, flags: &str) -> Ran {
    Desk::with(name, program).sh(&format!(
        "ulimit -v 2097152; qc {name} --message-format short {flags} </dev/null"
    ))
}

fn on_every_engine(name: &str, program: &str, check: impl Fn(Ran)) {
    ENGINES
        .into_iter()
        .for_each(|engine| check(capped(name, program, &format!("--engine {engine}"))));
}

#[test]
fn source_size() {
    let program = |bytes: usize| format!("craft {{ }}{}", " ".repeat(bytes - 9));
    capped("a.craft", &program(64 << 20), "").prints("");
    capped("a.craft", &program((64 << 20) + 1), "").fails(1, "E0501");
}

#[test]
fn statement_depth() {
    let program = |blocks| {
        format!(
            "program {} output 1 ; {}",
            "begin ".repeat(blocks),
            "end ".repeat(blocks)
        )
    };
    on_every_engine("a.wolf", &program(10_000), |ran| ran.prints("1\n"));
    for blocks in [10_001, 100_000] {
        on_every_engine("a.wolf", &program(blocks), |ran| _ = ran.fails(1, "E0502"));
    }
}

#[test]
fn expression_depth() {
    let program = |operators| {
        format!(
            "INT A 1 Begin Output [ {} A ] : End",
            "A + ".repeat(operators)
        )
    };
    capped("a.p4", &program(250_000), "").prints("250001\n");
    capped("a.p4", &program(250_001), "").fails(1, "E0502");
}

#[test]
fn array_size() {
    let check = |size: &str| {
        Desk::with("a.craft", format!("craft {{ var bool a{size} }}")).qc("check a.craft")
    };
    check("[1000][1000000]").prints("");
    check("[1000][1000001]").fails(1, "E0503");
    on_every_engine(
        "a.craft",
        "craft { var int a[4000000000][4000000000] }",
        |ran| _ = ran.fails(1, "E0503"),
    );
}

#[test]
fn diagnostics_shown() {
    let shown = |errors| {
        capped(
            "a.craft",
            &format!("craft {{ {} }}", "break\n".repeat(errors)),
            "",
        )
        .err
    };
    assert_eq!(
        (
            shown(50).matches("E0308").count(),
            shown(50).contains("W0504")
        ),
        (50, false)
    );
    assert_eq!(
        (
            shown(51).matches("E0308").count(),
            shown(51).contains("W0504")
        ),
        (50, true)
    );
}

#[test]
fn input_line() {
    let desk = Desk::with(
        "a.craft",
        "craft { var string s input(s) outputln(s == \"\") }",
    );
    assert_eq!(desk.fed("a.craft", "x".repeat(4 << 20) + "\n").status, 0);
    desk.write("long", "x".repeat((4 << 20) + 1));
    desk.qc("a.craft --input long").fails(3, "more than 4 MiB");
}

#[test]
fn native_parameters() {
    let program = |count: usize| {
        let parameters: Vec<_> = (0..count).map(|number| format!("p{number}:long")).collect();
        format!(
            "function f:long {} return p1 function main:long return f {} ! end",
            parameters.join(";"),
            "7 ".repeat(count)
        )
    };
    capped("a.q", &program(10_000), "--engine native -O0").prints("7\n");
    capped("a.q", &program(10_001), "--engine native -O0").fails(1, "E0701");
}

#[test]
fn globals_in_an_object_file() {
    let module = |longs: u32| format!("vars a:long[{longs}] end function f:long return a[1] end");
    capped("a.q", &module(268_435_446), "--emit obj -o a.o").prints("");
    capped("a.q", &module(268_435_447), "--emit obj -o a.o").fails(1, "E0701");
}

#[test]
fn a_sum_of_20_000_terms() {
    let program = format!("INT A 3 Begin Output [ A{} ] : End", " + A".repeat(19_999));
    on_every_engine("a.p4", &program, |ran| {
        assert_eq!((ran.status, &*ran.out), (0, "60000\n"))
    });
    let program = format!(
        "craft {{ var int a = 3 outputln(a{}) }}",
        " + a".repeat(19_999)
    );
    on_every_engine("a.craft", &program, |ran| {
        assert_eq!((ran.status, &*ran.out), (0, "60000\n"))
    });
}

/// Thousands of checks in a row, and thousands of values that wait across them.
#[test]
fn many_checks_in_one_native_function() {
    let lines = format!(
        "craft {{ var int x = 1, y = 2 {} outputln(x) }}",
        "x = x + y * x - x - x\n".repeat(10_001)
    );
    let waiting = format!(
        "craft {{ var int n = 0 function int next() {{ n = n + 1 return n }} outputln({}0{}) }}",
        "next() + (".repeat(20_000),
        ")".repeat(20_000)
    );
    capped("a.craft", &lines, "--engine native").prints("1\n");
    capped("a.craft", &waiting, "--engine native").prints("200010000\n");
}

#[test]
fn parentheses_200_000_deep() {
    let program = format!(
        "craft {{ outputln({}7{}) }}",
        "(".repeat(200_000),
        ")".repeat(200_000)
    );
    on_every_engine("a.craft", &program, |ran| ran.prints("7\n"));
}

#[test]
fn a_string_that_doubles_for_ever() {
    let program = "craft { var string s = \"ab\" while (true) { s = s + s } }";
    capped("a.craft", program, "").fails(3, "R0009");
    capped("a.craft", program, "--engine native").fails(3, "R0009");
    capped("a.craft", program, "--engine virtmach --max-memory 4MiB").fails(3, "R0009");
}

#[test]
fn an_error_at_column_70_000() {
    let desk = Desk::with(
        "a.craft",
        format!("craft {{{}nowhere = 1 }}", " ".repeat(69_992)),
    );
    assert!(desk.qc("a.craft").fails(1, "a.craft:1:70000").err.len() < 2000);
}

#[test]
fn endless_recursion() {
    for locals in [
        "",
        "vars a:long[100] do set a[1] n",
        "vars a:long[1000000] do set a[1] n",
    ] {
        let program = format!(
            "function f:long n:long {locals} return + 1 f n !\nfunction main:long return f 1 ! end"
        );
        for engine in ["vm", "native"] {
            capped("a.q", &program, &format!("--engine {engine}"))
                .fails(3, "a.q:1:")
                .fails(3, "R0009");
        }
    }
}

#[test]
fn more_memory_than_the_system_grants() {
    let program = "vars a:long[900000000] end function main:long do set a[1] 1 return a[1] end";
    for engine in ["vm", "native"] {
        capped(
            "a.q",
            program,
            &format!("--engine {engine} --max-memory 16G"),
        )
        .fails(3, "R0009");
    }
}

#[test]
fn steps() {
    let program = "INT I 0 Begin Loop [ I < 100 ] I = I + 1 : Output [ I ] : End";
    for flags in ["-O0", "-O1", "--engine native -O0", "--engine native -O1"] {
        capped("a.p4", program, &format!("{flags} --max-steps 101")).prints("100\n");
        capped("a.p4", program, &format!("{flags} --max-steps 100")).fails(3, "R0008");
    }
    capped("a.p4", program, "--engine virtmach --max-steps 100").fails(3, "R0008");
}
