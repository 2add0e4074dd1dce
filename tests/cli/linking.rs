//! Q modules linked with C by the real `cc`.

use std::fs;

use crate::{Desk, Ran};

const PRELUDE: &str = "#include <stdbool.h>\n#include <stdint.h>\n#include <stdio.h>\n";

/// Links and runs at both levels, which must agree. Any warning from `cc` is a failure.
fn with_c(module: &str, c: &str) -> Ran {
    let desk = Desk::with("m.q", module);
    desk.write("main.c", format!("{PRELUDE}{c}"));
    let [plain, optimised] = ["-O0", "-O1"].map(|level| {
        let built = desk.sh(&format!(
            "qc build m.q {level}; qc build m.q --emit header; cc -Wall -O2 main.c m.o"
        ));
        built.prints("m.o\nm.h\n");
        desk.sh("./a.out")
    });
    assert_eq!(plain, optimised);
    plain
}

#[test]
fn every_type_goes_both_ways_with_its_sign() {
    let module = "function echo:short a:byte; b:short; c:long; d:bool end
        function b:byte x:byte return - x 1
        function s:short x:short return * x 2
        function l:long x:long return neg x
        function t:bool x:bool return not x
        function out:long return echo neg 1 neg 300 neg 70000 true !
        end";
    let c = r#"#include "m.h"
        int16_t echo(long a, long b, long c, bool d) { printf("%ld %ld %ld %d\n", a, b, c, d); return -5; }
        int main(void) {
          printf("%d %d %d %d %d\n", b(-128), s(-20000), l(INT32_MIN), t(true), t(false));
          printf("%d\n", out());
        }"#;
    with_c(module, c).prints("127 25536 -2147483648 0 1\n-1 -300 -70000 1\n-5\n");
}

#[test]
fn a_prototype_that_says_long_works() {
    let module = "function b:byte x:byte return x function l:long x:long return - x 1 end";
    let c = r#"long b(long), l(long); int main(void) { printf("%ld %ld\n", b(-3), l(-4)); }"#;
    with_c(module, c).prints("-3 -5\n");
}

#[test]
fn more_than_six_arguments() {
    let parameters =
        "a:long; b:byte; c:short; d:long; e:long; f:long; g:byte; h:short; i:bool; j:long";
    let module = format!(
        "function show:long {parameters} end function pass:long {parameters} return show j b c d e f g h i a ! end"
    );
    let c = r#"#include "m.h"
        int show(int a, int8_t b, short c, int d, int e, int f, int8_t g, short h, bool i, int j) {
          return printf("%d %d %d %d %d %d %d %d %d %d\n", a, b, c, d, e, f, g, h, i, j);
        }
        int main(void) { pass(1, -2, -3, 4, 5, 6, -7, -8, true, -10); }"#;
    with_c(&module, c).prints("-10 -2 -3 4 5 6 -7 -8 1 1\n");
}

#[test]
fn neither_side_changes_the_others_array() {
    let module = "function spoil:long a:short[3] end
        function sum:long a:short[3]; big:byte[100000] do set a[0] 100; set big[99999] + big[99999] 1; spoil a !
        return + + a[0] a[2] big[99999] end";
    let c = r#"#include "m.h"
        int spoil(int16_t *a) { printf("%d %d\n", a[0], a[1]); return a[2] = 0; }
        int main(void) {
          int16_t a[3] = {1, -2, -3};
          static const int8_t big[100000] = {[99999] = -9};
          int total = sum(a, big);
          printf("%d %d %d\n", total, a[0], a[2]);
        }"#;
    with_c(module, c).prints("100 -2\n89 1 -3\n");
}

#[test]
fn globals_are_private_and_last_between_calls() {
    let module =
        "vars count:long end function unused:long end function next:long return ++ count end";
    let c = r#"#include "m.h"
        int count = 40;
        int main(void) { next(); next(); int third = next(); printf("%d %d\n", third, count); }"#;
    with_c(module, c).prints("3 40\n");
}

#[test]
fn a_run_time_error_names_its_place_and_keeps_the_output() {
    let module = "function share:long a:long; b:long return / a b
function pick:long i:long vars a:long[3] do set a[0] 1 return a[i]
function down:long n:long return + 1 down n !
end";
    for (call, message) in [
        (
            "share(-7, 0)",
            "m.q:1:43: error[R0001]: division by zero: -7 / 0\n",
        ),
        (
            "pick(-1)",
            "m.q:2:63: error[R0003]: index -1 is out of range: it must be from 0 to 2\n",
        ),
        (
            "down(1)",
            "m.q:3:10: error[R0009]: there is no memory left for another call of this function\n",
        ),
    ] {
        let ran = with_c(
            module,
            &format!("#include \"m.h\"\nint main(void) {{ puts(\"before\"); return {call}; }}"),
        );
        assert_eq!((ran.status, &*ran.out, &*ran.err), (3, "before\n", message));
    }
}

#[test]
fn names_that_c_has_other_uses_for() {
    let module =
        "function double:long int:long; EOF:long return * int EOF function main:long return 1
        function exit:long return 0 end";
    let desk = Desk::with("my module.q", module);
    insta::assert_snapshot!(desk.sh("qc 'my module.q' --emit header").out);
    let c = "#include \"m.h\"\nint main(void) { printf(\"%d\\n\", double_(2, 21)); }";
    with_c(&module.replace("exit", "leave"), c).prints("42\n");
}

fn linked() -> Desk {
    let module = "function scale:long n:long end function getchar:long end
        function half:long n:long return / n 2
        function deep:long n:long vars r:long do { set r + 1 deep - n 1 ! } if > n 0 return r
        function big:bool n:long return > scale n ! 100
        function skip:long n:long do getchar ! return + n getchar !
        function main:long a:long; b:byte[2] return + scale a ! b[1] end";
    let desk = Desk::with("m.q", module);
    desk.write("c.c", format!("{PRELUDE}int half(int); int scale(int n) {{ puts(\"C\"); return *(n ? &n : (volatile int *)0) * half(20); }}"));
    desk
}

#[test]
fn link_runs_the_entry_function() {
    let desk = linked();
    desk.qc("m.q 1 2 3").fails(1, "--link");
    desk.qc("--link c.c m.q -4 2 3").prints("C\n-37\n");
    desk.fed("--link c.c m.q", "4\n2 3\n").prints("C\n43\n");
    desk.fed("--link c.c --entry skip m.q", "1\nA")
        .prints("66\n");
    desk.qc("--link c.c --entry deep m.q 1000000")
        .prints("1000000\n");
    desk.sh("cc -c c.c; CC='cc -g' qc --link c.o --entry big m.q 11")
        .prints("C\ntrue\n");
}

#[test]
fn link_reports_whatever_goes_wrong() {
    let desk = linked();
    desk.fed("--link c.c m.q", "4 x").fails(3, "R0006");
    desk.qc("--link c.c --entry deep m.q 1000000 --max-memory 1M")
        .fails(3, "R0009");
    desk.qc("--link c.c --entry deep m.q 1000 --max-steps 10")
        .fails(3, "R0008");
    desk.qc("--link c.c m.q 0 0 0")
        .fails(3, "stopped in its C code");
    desk.qc("--link gone.c m.q 1 2 3")
        .fails(2, "cannot read gone.c");
    desk.sh("CC=no-such-compiler qc --link c.c m.q 1 2 3")
        .fails(2, "cannot run the C compiler `no-such-compiler`");
    desk.write("empty.c", "");
    desk.qc("--link empty.c m.q 1 2 3").fails(1, "scale");
}

#[test]
fn the_manuals_commands_give_its_output() {
    let desk = Desk::new();
    for name in ["grades.q", "main.c", "report.c"] {
        desk.write(name, fs::read(format!("samples/linking/{name}")).unwrap());
    }
    let manual = fs::read_to_string("docs/native.md").unwrap();
    let transcript = manual
        .split("```console\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let (commands, output): (Vec<_>, Vec<_>) = transcript
        .lines()
        .skip(1)
        .partition(|line| line.starts_with("$ "));
    desk.sh(&commands.join("\n").replace("$ ", ""))
        .prints(&(output.join("\n") + "\n"));
}
