//! The stages that people read, and `.quads` files that they write.

use crate::{Desk, ENGINES};

const PROGRAM: &str = "craft {
  var int squares[4], i = 0
  function int square(int n) { return n * n }
  while (i < 4) {
    squares[i] = square(i)
    i = i + 1
  }
  outputln(\"Last: \", squares[3])
}
";

#[test]
fn each_stage() {
    let desk = Desk::with("a.craft", PROGRAM);
    for (name, flags) in [
        ("tokens", "tokens"),
        ("ast", "ast"),
        ("quads", "quads"),
        ("optimised", "quads -O1"),
        ("cfg", "cfg"),
    ] {
        insta::assert_snapshot!(
            name,
            format!(
                "{PROGRAM}\n{}",
                desk.qc(&format!("a.craft --emit {flags}")).out
            )
        );
    }
}

#[test]
fn a_trace() {
    let ran = Desk::with(
        "a.craft",
        PROGRAM.replace("i < 4", "i < 1").replace("[3]", "[0]"),
    )
    .qc("a.craft --trace");
    assert_eq!(ran.out, "Last: 0\n");
    insta::assert_snapshot!(ran.err);
}

#[test]
fn the_manuals_listing_runs_on_every_engine() {
    let manual = std::fs::read_to_string("docs/quadruples.md").unwrap();
    let listing = manual
        .split("```quads\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    for engine in ENGINES {
        Desk::with("a.quads", listing)
            .fed(&format!("a.quads --engine {engine}"), "5")
            .prints("120\n");
    }
}

/// This text stands for files that users have stored. It must never be changed.
#[test]
fn version_1_keeps_its_meaning() {
    let listing = r#"quads 1
global total i64 unset
global grid i8[2][3]
function bump
  param row i8[3]
  0  STORE    -128  2  row  i8
  1  LOAD     row   2  t1   i8
  2  -        t1    1  t2   i8 wrap
  3  STORE    t2    2  row  i8
  4  ENDPROC  _     _  _
program
  ref second i8[3]
  local text.2 string
  5  REF      grid    3    second
  6  ERA      bump    _    _
  7  PARAM    second  _    0
  8  GOSUB    bump    _    _
  9  VER      5       0    6
  10 LOAD     grid    5    t1      i8
  11 CONV     t1      _    text.2  string
  12 +        text.2  "\t\u{e9}"  t2  string
  13 OUTPUTLN t2      _    _       string
  14 %        -7.5    2.0  t3      float
  15 OUTPUTLN t3      _    _       float
  16 CHECK    total   _    _
  17 ENDPROC  _       _    _
"#;
    for flags in ["-O0", "-O1", "--engine native -O0", "--engine native -O1"] {
        let ran = Desk::with("a.quads", listing).qc(&format!("a.quads {flags}"));
        assert_eq!(
            ran.fails(3, "`total` was never given a value").out,
            "127\té\n0.5\n"
        );
    }
}

#[test]
fn an_access_is_checked_even_without_its_ver() {
    for index in ["3", "-1", "9223372036854775807"] {
        let listing = format!("quads 1\nprogram\nlocal a i64[3]\nSTORE 1 {index} a\nENDPROC\n");
        for engine in ENGINES {
            assert_eq!(
                Desk::with("a.quads", &listing)
                    .qc(&format!("a.quads --engine {engine}"))
                    .status,
                3,
                "{engine}"
            );
        }
    }
}

#[test]
fn the_verifier_refuses_what_an_engine_could_not_run_safely() {
    for (body, message) in [
        ("GOTO _ _ 9\nENDPROC", "no quadruple 9"),
        ("OUTPUT 1", "must be `ENDPROC`"),
        ("ERA f\nGOSUB f\nENDPROC", "takes 1 argument"),
        (
            "local a i64[2]\nERA f\nPARAM a _ 0\nGOSUB f\nENDPROC",
            "differ in type or in size",
        ),
        ("ref r i64[3]\nLOAD r 0 t1\nENDPROC", "needs a `REF`"),
        (
            "local s string\n+ s 1 t1 i64\nENDPROC",
            "must be a value of type i64",
        ),
    ] {
        let listing = format!("quads 1\nfunction f\nparam a i64[3]\nENDPROC\nprogram\n{body}\n");
        Desk::with("a.quads", listing)
            .qc("a.quads")
            .fails(1, message);
    }
    Desk::with("a.quads", "quads 2\nprogram\nENDPROC\n")
        .qc("a.quads")
        .fails(1, "use a newer qc");
}

/// A listing whose program can call `pair(a, b)` and `rows(a, b)`, which print what they are given.
fn calling(body: &str) -> Desk {
    let functions = "function pair\nparam a i64\nparam b i64\nOUTPUT a\nOUTPUTLN b\nENDPROC
        function rows\nparam a i64[1]\nparam b i64[1]
        LOAD a 0 t1\nLOAD b 0 t2\nOUTPUT t1\nOUTPUTLN t2\nENDPROC";
    let body = body.replace("; ", "\n");
    Desk::with(
        "a.quads",
        format!("quads 1\n{functions}\nprogram\n{body}\n"),
    )
}

#[test]
fn a_jump_may_not_pass_over_part_of_a_call() {
    for (body, missed) in [
        (
            "GOTO _ _ 1; ERA pair; PARAM 1 _ 0; PARAM 2 _ 1; 1 GOSUB pair",
            "ERA",
        ),
        (
            "ERA pair; GOTO _ _ 1; PARAM 1 _ 0; 1 PARAM 2 _ 1; GOSUB pair",
            "PARAM",
        ),
        (
            "ERA pair; PARAM 1 _ 0; 1 PARAM 2 _ 1; GOSUB pair; GOTOT false _ 1",
            "ERA",
        ),
    ] {
        let ran = calling(&format!("{body}; ENDPROC")).qc("a.quads");
        ran.fails(1, &format!("middle of a call, without its `{missed}`"));
    }
    let within_an_argument = "ERA pair; PARAM 1 _ 0; = 2 _ t1; GOTO _ _ 1; = 3 _ t1; \
        1 PARAM t1 _ 1; GOSUB pair; ENDPROC";
    calling(within_an_argument).qc("a.quads").prints("12\n");
    let out_of_the_call = "ERA pair; GOTO _ _ 1; PARAM 1 _ 0; PARAM 2 _ 1; GOSUB pair; 1 ENDPROC";
    calling(out_of_the_call).qc("a.quads").prints("");
}

#[test]
fn an_argument_keeps_the_cells_that_its_reference_stood_for() {
    let start = "local all i64[2]; ref one i64[1]; STORE 4 0 all; STORE 5 1 all; ERA rows";
    let reused = "REF all 1 one; PARAM one _ 0; REF all 0 one; PARAM one _ 1; GOSUB rows; ENDPROC";
    for engine in ENGINES {
        let desk = calling(&format!("{start}; {reused}"));
        desk.qc(&format!("a.quads --engine {engine}"))
            .prints("54\n");
    }
    let set_late = "PARAM one _ 0; REF all 0 one; PARAM one _ 1; GOSUB rows; ENDPROC";
    let desk = calling(&format!("{start}; {set_late}"));
    desk.qc("a.quads").fails(1, "needs a `REF`");
}
