//! COMP 442 since 2020: its numbered checks, finding the year, and programs of unusual shape.

use crate::Desk;

/// A program that prints 1, in each syntax.
const YEARS: [(&str, &str); 6] = [
    ("comp422", "program { put(1); };"),
    ("comp442-2020", "main do write(1); end"),
    ("comp442-2021", "main { write(1); }"),
    ("comp442-2022", "func main() -> void { write(1); }"),
    (
        "comp442-2023",
        "function main() => void { localvar n: integer; write(1); }",
    ),
    (
        "comp442-2025",
        "function main() => void { local n: int; write(1); }",
    ),
];

#[test]
fn each_mistake_has_the_courses_number() {
    let mut report = String::new();
    for mistake in include_str!("mistakes/comp442.txt").split("=== ").skip(1) {
        let (title, program) = mistake.split_once('\n').unwrap();
        let number = title.split(' ').next().unwrap();
        let ran = Desk::with("a.src", program).qc("check --lang comp442-2023 a.src");
        let is_warning = ["8.5", "8.6", "9.1", "9.2", "9.3"].contains(&number);
        assert_eq!(ran.status, if is_warning { 0 } else { 1 }, "{mistake}");
        assert!(
            number == "-" || ran.err.contains(&format!("(check {number})")),
            "{mistake}{}",
            ran.err
        );
        report += &format!("=== {mistake}\n{}\n", ran.err);
    }
    insta::assert_snapshot!(report);
}

#[test]
fn the_year_is_found_from_the_text() {
    for (year, program) in YEARS {
        let desk = Desk::with("a.src", program);
        desk.write("a.txt", program);
        desk.qc("a.src").prints("1\n");
        desk.qc("--lang comp442 a.txt").prints("1\n");
        for (other, _) in YEARS {
            let status = desk.qc(&format!("--lang {other} a.src")).status;
            assert_eq!(
                status,
                if other == year { 0 } else { 1 },
                "{program} as {other}"
            );
        }
    }
}

#[test]
fn where_two_years_parse_a_program_its_types_decide() {
    for int in ["int", "integer"] {
        let program = format!(
            "function one() => {int} {{ return (1); }} function main() => void {{ write(one()); }}"
        );
        Desk::with("a.src", program).qc("a.src").prints("1\n");
    }
}

#[test]
fn a_faulty_program_gets_the_errors_of_the_nearest_year() {
    for (year, program) in &YEARS[1..] {
        let desk = Desk::with("a.src", program.replace("(1)", "(1 +)"));
        desk.qc("a.src").fails(1, year);
        desk.qc("a.src").fails(1, "expected a value");
    }
}

#[test]
fn years_that_repeat_a_syntax_are_aliases() {
    Desk::with("a.src", YEARS[3].1)
        .qc("--lang comp442-2024 a.src")
        .prints("1\n");
    Desk::with("a.src", YEARS[1].1)
        .qc("--lang comp442-2026 a.src")
        .prints("1\n");
}

#[test]
fn the_manuals_program_prints_55() {
    let manual = include_str!("../../docs/languages/comp442.md");
    let block = manual.split("```comp442-2025\n").nth(1).unwrap();
    let program = block.split("```").next().unwrap();
    Desk::with("a.src", program)
        .qc("--strict a.src")
        .prints("55\n");
}

#[test]
fn a_long_chain_of_classes_finds_its_members() {
    let mut program = String::from("class C0 { int f0; };\n");
    for n in 1..10_000 {
        program += &format!("class C{n} : C{} {{ int f{n}; }};\n", n - 1);
    }
    program +=
        "program { C9999 c; c.f0 = 1; c.f5000 = 2; c.f9999 = 3; put(c.f0 + c.f5000 * c.f9999); };";
    Desk::with("a.src", program).qc("a.src").prints("7\n");
}

#[test]
fn many_classes_can_each_join_two_large_bases() {
    let fields = |prefix: &str| {
        (0..1000)
            .map(|n| format!("int {prefix}{n}; "))
            .collect::<String>()
    };
    let mut program = format!("class A {{ {} int both; int peek(); }};\n", fields("a"));
    program += &format!("class B {{ {} int both; int other(); }};\n", fields("b"));
    for n in 0..600 {
        program += &format!("class J{n} : A, B {{ }};\n");
    }
    program += "int A::peek() { return (both + a9); }; int B::other() { return (both + b9); };
        program { J0 x; J599 y;
          x.both = 1; x.a9 = 10; x.b9 = 100; put(x.peek()); put(x.other());
          y.both = 2; y.a9 = 20; y.b9 = 200; put(y.peek()); put(y.other()); };";
    Desk::with("a.src", program)
        .qc("a.src")
        .prints("11\n100\n22\n200\n");
}

#[test]
fn a_function_can_be_called_with_many_sizes() {
    let mut program = String::from(
        "func set(a: integer[], i: integer) -> void { a[i] = i; }\nfunc main() -> void {\n",
    );
    for size in 1..=300 {
        program += &format!("let a{size}: integer[{size}]; set(a{size}, {size} - 1);\n");
    }
    program += "write(a300[299]); set(a299, 299); }";
    let ran = Desk::with("a.src", program).qc("a.src");
    assert_eq!((ran.status, &*ran.out), (3, "299\n"));
}

#[test]
fn the_symbol_table_of_each_kind_of_language() {
    let mut report = String::new();
    for sample in ["comp442/clock_2023.src", "comp422/inheritance.src"] {
        let text = std::fs::read_to_string(format!("samples/{sample}")).unwrap();
        report += &format!(
            "=== {sample}\n{}",
            Desk::with("a.src", text).qc("a.src --emit symbols").out
        );
    }
    for (file, program) in [
        (
            "a.p4",
            "INT A 1\nBegin\n  Begin\n    INT A 2\n    Output [ A ] :\n  End :\nEnd\n",
        ),
        (
            "a.craft",
            "craft {\n  var float xs[3]\n  function int f(char c) {\n    var bool b\n    return 1\n  }\n}\n",
        ),
    ] {
        let ran = Desk::with(file, program).qc(&format!("{file} --emit symbols"));
        assert_eq!((ran.status, &*ran.err), (0, ""));
        report += &format!("=== {program}{}", ran.out);
    }
    insta::assert_snapshot!(report);
}
