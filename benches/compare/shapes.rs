//! Programs of odd shapes at two sizes. Ten times the size should cost about ten times the time
//! and memory, on every engine; a hundred times shows a quadratic algorithm.

use crate::Result;
use crate::measure::Bench;
use crate::table::{heading, milliseconds, row};

/// A name, the smaller size, and the body of a Codecraft program of any size. `x` has been read.
type Shape = (&'static str, usize, fn(usize) -> String);

const SHAPES: &[Shape] = &[
    ("live variables", 400, |n| {
        let sum = each(n, |i| format!("x = x + v{i}"));
        each(n, |i| format!("var int v{i} = x * {i}")) + &sum
    }),
    ("variables live in a loop", 400, |n| {
        let body = each(n, |i| format!("if (v{i} > k) {{ v{i} = v{i} - k }}"));
        let declarations = each(n, |i| format!("var int v{i} = x + {i}"));
        format!("{declarations} while (k < x) {{ {body} k = k + 1 }}")
    }),
    ("nested loops", 200, |n| {
        let open = each(n, |i| format!("var int v{i} = 6  while (v{i} < x) {{"));
        open + &each(n, |i| format!("v{0} = v{0} + 1 }}", n - 1 - i))
    }),
    ("nested ifs", 200, |n| {
        each(n, |i| format!("if (x > k - {i}) {{ k = k + 1")) + &"}".repeat(n)
    }),
    ("loops in a row", 150, |n| {
        each(n, |i| {
            format!("k = 0  while (k < x) {{ a[k] = k + {i}  k = k + 1 }}")
        })
    }),
    ("else-if chain", 400, |n| {
        each(n, |i| format!("if (x == {i}) {{ k = {i} }} else")) + "{ k = 1 }"
    }),
    ("remainders", 4000, |n| {
        each(n, |i| format!("k = (k + {i}) % x"))
    }),
    ("element reads", 400, |n| {
        "a[x] = 1\n".to_owned() + &each(n, |i| format!("k = k + a[x]  a[{}] = k % 9", i % 16))
    }),
    ("one long sum", 400, |n| {
        "k = x".to_owned() + &each(n, |i| format!("+ x * {i}"))
    }),
    ("chain of calls", 400, |n| {
        let link = |i| format!("function int f{}(int v) {{ return f{i}(v) + 1 }}", i + 1);
        format!(
            "function int f0(int v) {{ return v }} {} k = f{n}(x)",
            each(n, link)
        )
    }),
    ("parameters", 400, |n| {
        let (names, values) = (
            each(n, |i| format!(", int p{i}")),
            each(n, |i| format!(", x + {i}")),
        );
        let sum = each(n, |i| format!("+ p{i}"));
        format!("function int f(int v {names}) {{ return v {sum} }}  k = f(x {values})")
    }),
    ("prints", 1000, |n| {
        each(n, |i| format!("outputln(\"this is line {i}: \", x)"))
    }),
    ("appending", 10_000, |n| repeat(n, "s = s + k + \",\"")),
    ("appending to elements", 10_000, |n| {
        repeat(n, "t[k % 2] = t[k % 2] + \"a few more words\"")
    }),
    ("appending at both ends", 10_000, |n| {
        repeat(n, "s = \"(\" + s + \")\"")
    }),
    ("appending in a function", 10_000, |n| {
        "function string more(string v) { return v + \"some more\" }".to_owned()
            + &repeat(n, "s = more(s)")
    }),
];

const ENGINES: [(&str, &[&str]); 4] = [
    ("vm", &[]),
    ("native", &["--engine", "native"]),
    ("native -O0", &["--engine", "native", "-O0"]),
    ("reference", &["--engine", "reference"]),
];

pub fn growth(bench: &Bench) -> Result<()> {
    let title = "The larger size's time; its time and memory over those of a tenth of the size";
    heading(
        title,
        &[&["shape"], &ENGINES.map(|engine| engine.0)[..]].concat(),
    );
    for &(name, size, body) in SHAPES {
        let mut cells = Vec::new();
        for (_, options) in ENGINES {
            let (small_time, small_memory) = measure(bench, options, &body(size))?;
            let (time, memory) = measure(bench, options, &body(10 * size))?;
            let (slower, larger) = (time / small_time, memory / small_memory);
            cells.push(format!(
                "{}; {slower:.0}×, {larger:.0}×",
                milliseconds(time)
            ));
        }
        row(&format!("{name}, {}", 10 * size), cells);
    }
    Ok(())
}

fn measure(bench: &Bench, options: &[&str], body: &str) -> Result<(f64, f64)> {
    let program = format!(
        "craft {{ var int x, k = 0, a[16]  var string s = \"\", t[2]  t[0] = s  t[1] = s  input(x)
        {body}
        outputln(x + k, s == t[0]) }}"
    );
    let mut command = [bench.qc(options, &bench.write("shape.craft", &program)?)];
    Ok((
        bench.race(&mut command, 1)?[0],
        bench.peak_memory(&command[0])?,
    ))
}

/// A line for each number below `count`.
fn each(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

fn repeat(times: usize, statement: &str) -> String {
    format!("while (k < {times}) {{ {statement}  k = k + 1 }}")
}
