//! What compiling costs, from one line to a million. These programs hardly run at all.

use crate::Result;
use crate::measure::{Bench, command};
use crate::table::{heading, milliseconds, ratio, row};
use std::path::Path;
use std::process::Command;

/// One program in two languages.
#[derive(Default)]
struct Pair {
    craft: String,
    lua: String,
}

pub fn startup(bench: &Bench, peer: Option<&Path>) -> Result<()> {
    let pair = Pair {
        craft: "craft { outputln(42) }\n".into(),
        lua: "print(42)\n".into(),
    };
    let [vm, lua] = commands(bench, &pair)?;
    let native = bench.qc(&["--engine", "native"], &bench.scratch("program.craft"));
    let mut commands = vec![vm, native, lua];
    if let Some(peer) = peer {
        commands.push(command(peer, &[], &bench.scratch("program.craft")));
    }
    let times = bench.race(&mut commands, bench.runs * 60)?;
    heading("Start-up", &["one line", "time", "over lua5.4"]);
    for (name, time) in ["qc vm", "qc native", "lua5.4", "peer's vm"]
        .into_iter()
        .zip(&times)
    {
        row(name, [milliseconds(*time), ratio(time / times[2])]);
    }
    Ok(())
}

pub fn large_programs(bench: &Bench, peer: Option<&Path>) -> Result<()> {
    let columns = [
        "shape, lines",
        "qc",
        "lua5.4",
        "qc / lua5.4",
        "qc memory",
        "lua memory",
        "qc / peer",
    ];
    heading("Compiling and starting large programs", &columns);
    for (shape, generate) in [
        ("functions", functions as fn(_) -> _),
        ("straight", straight),
        ("branches", branches),
        ("tiny", tiny),
    ] {
        for lines in [10_000, 100_000, 1_000_000] {
            let mut commands = Vec::from(commands(bench, &generate(lines))?);
            if let Some(peer) = peer {
                commands.push(command(peer, &[], &bench.scratch("program.craft")));
            }
            let runs = if lines < 1_000_000 { bench.runs } else { 1 };
            let times = bench.race(&mut commands, runs)?;
            let mut cells = vec![
                milliseconds(times[0]),
                milliseconds(times[1]),
                ratio(times[0] / times[1]),
            ];
            for command in &commands[..2] {
                cells.push(format!("{:.0} MB", bench.peak_memory(command)?));
            }
            cells.push(
                times
                    .get(2)
                    .map_or(String::new(), |peer| ratio(times[0] / peer)),
            );
            row(&format!("{shape}, {lines}"), cells);
        }
    }
    Ok(())
}

fn commands(bench: &Bench, pair: &Pair) -> Result<[Command; 2]> {
    let craft = bench.write("program.craft", &pair.craft)?;
    let lua = bench.write("program.lua", &pair.lua)?;
    Ok([bench.qc(&[], &craft), command("lua5.4", &[], &lua)])
}

/// Many functions, each with a loop and each called once.
fn functions(lines: usize) -> Pair {
    const LINES_A_FUNCTION: usize = 10;
    let mut pair = Pair::default();
    pair.line(
        "craft { var int total input(total)",
        "local total = io.read('n')",
    );
    for i in 0..lines / LINES_A_FUNCTION {
        let (passes, factor) = (i % 3 + 2, i % 89 + 2);
        pair.line(
            &format!("function int f{i}(int n) {{"),
            &format!("function f{i}(n)"),
        );
        pair.line(
            &format!("  var int sum = {i}, k = 0"),
            &format!("  local sum, k = {i}, 0"),
        );
        pair.line(
            &format!("  while (k < {passes}) {{"),
            &format!("  while k < {passes} do"),
        );
        let step = format!("sum = sum + n * {factor}");
        pair.line(
            &format!("    if (n > k) {{ {step} }}"),
            &format!("    if n > k then {step} end"),
        );
        pair.both("    n = n - k");
        pair.both("    k = k + 1");
        pair.line("  }", "  end");
        pair.both("  return sum % 10007");
        pair.line("}", "end");
        pair.both(&format!("total = f{i}(total)"));
    }
    pair.line("outputln(total) }", "print(total)");
    pair
}

/// Top-level assignments, each of which the result depends on.
fn straight(lines: usize) -> Pair {
    const VARIABLES: usize = 100;
    let mut pair = Pair::default();
    pair.line(
        "craft { var int seed input(seed)",
        "local seed = io.read('n')",
    );
    for i in 0..VARIABLES {
        pair.line(
            &format!("var int v{i} = seed + {i}"),
            &format!("local v{i} = seed + {i}"),
        );
    }
    for i in VARIABLES..lines {
        let [target, latest, other] = [i, i - 1, i * 7 + 3].map(|n| n % VARIABLES);
        pair.both(&format!(
            "v{target} = (v{latest} * {} + v{other}) % 10007",
            i % 89 + 2
        ));
    }
    let last = (lines - 1) % VARIABLES;
    pair.line(&format!("outputln(v{last}) }}"), &format!("print(v{last})"));
    pair
}

/// Top-level conditions, each followed by an assignment.
fn branches(lines: usize) -> Pair {
    let mut pair = Pair::default();
    pair.line(
        "craft { var int x, y = 2 input(x)",
        "local x, y = io.read('n'), 2",
    );
    for i in 0..lines / 2 {
        pair.line(
            &format!("if (x > {}) {{ y = y + 1 }} else {{ y = y - 1 }}", i % 9000),
            &format!("if x > {} then y = y + 1 else y = y - 1 end", i % 9000),
        );
        pair.both(&format!("x = (x + y * {}) % 10007", i % 89 + 2));
    }
    pair.line("outputln(x) }", "print(x)");
    pair
}

/// The same short line over and over, which is where Lua's one-pass compiler does best.
fn tiny(lines: usize) -> Pair {
    let mut pair = Pair::default();
    pair.line("craft { var int x input(x)", "local x = io.read('n')");
    (0..lines).for_each(|_| pair.both("x = x + 1"));
    pair.line("outputln(x) }", "print(x)");
    pair
}

impl Pair {
    fn line(&mut self, craft: &str, lua: &str) {
        self.craft.extend([craft, "\n"]);
        self.lua.extend([lua, "\n"]);
    }

    fn both(&mut self, line: &str) {
        self.line(line, line);
    }
}
