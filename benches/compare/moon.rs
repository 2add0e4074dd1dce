//! How fast `qc prog.m` is beside the course's Moon simulator, which `MOON` names.

use crate::Result;
use crate::measure::{Bench, command};
use crate::table::{heading, milliseconds, ratio, row};
use std::ffi::OsStr;
use std::path::Path;
use std::time::Instant;

const PROGRAMS: [(&str, &str); 3] = [
    ("Variables in memory", "collatz.m"),
    ("Compiled, arrays", "sieve.src"),
    ("Compiled, recursion", "fibonacci.src"),
];

pub fn speed(bench: &Bench) -> Result<()> {
    let peer = std::env::var_os("MOON").ok_or("set MOON to the path of the course's simulator")?;
    let columns = ["program", "cycles", "qc", "the course's", "qc is faster"];
    heading("Moon simulator", &columns);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/moon");
    let assembly = bench.scratch("program.m");
    for (name, file) in PROGRAMS {
        let mut emit = bench.qc(&["--emit", "moon"], &folder.join(file));
        bench.run(emit.arg("-o").arg(&assembly))?;
        let (cycles, [ours, theirs]) = race(bench, &peer, &assembly)?;
        let [qc, course] = [ours, theirs].map(milliseconds);
        row(name, [cycles, qc, course, ratio(theirs / ours)]);
    }
    Ok(())
}

/// The cycles, on which the two must agree as they must on the output, and the best time of each.
fn race(bench: &Bench, peer: &OsStr, assembly: &Path) -> Result<(String, [f64; 2])> {
    let mut commands = [
        bench.qc(&["--stats"], assembly),
        command(peer, &[], assembly),
    ];
    let mut best = [f64::INFINITY; 2];
    let mut outputs = Vec::new();
    for _ in 0..bench.runs {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let start = Instant::now();
            outputs.push(bench.run(command)?);
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    let [printed, stats, theirs] = [&outputs[0].stdout, &outputs[0].stderr, &outputs[1].stdout]
        .map(|bytes| String::from_utf8_lossy(bytes));
    let cycles = stats.lines().find_map(|line| line.strip_prefix("cycles: "));
    let cycles = cycles.ok_or("--stats gave no cycles")?;
    if !theirs.ends_with(&format!(".\n{printed}\n{cycles} cycles.\n")) {
        return Err(format!("qc printed {printed:?} in {cycles} cycles, but: {theirs}").into());
    }
    Ok((cycles.to_owned(), best))
}
