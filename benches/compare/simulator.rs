//! How fast `qc prog.asm` runs the assembly that qc itself writes.

use crate::Result;
use crate::measure::Bench;
use crate::table::{heading, milliseconds, row};
use std::path::Path;

const PROGRAMS: [(&str, &str, &str); 3] = [
    ("P4, local storage", "primes.p4", "local"),
    ("P4, global storage", "primes.p4", "global"),
    ("Q, recursion", "fibonacci.q", "local"),
];

pub fn speed(bench: &Bench) -> Result<()> {
    heading(
        "VirtMach simulator",
        &["assembly from", "instructions", "time", "a second"],
    );
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/virtmach");
    let assembly = bench.scratch("program.asm");
    for (name, file, storage) in PROGRAMS {
        let source = folder.join(file);
        let mut emit = bench.qc(&["--storage", storage, "--emit", "asm"], &source);
        bench.run(emit.arg("-o").arg(&assembly))?;
        let instructions = count_instructions(bench, &assembly)?;
        // The VM runs too, to vouch for the answer.
        let mut commands = [bench.qc(&[], &assembly), bench.qc(&[], &source)];
        let time = bench.race(&mut commands, bench.runs)?[0];
        let rate = format!("{:.0} million", instructions as f64 / time / 1e6);
        row(name, [instructions.to_string(), milliseconds(time), rate]);
    }
    Ok(())
}

fn count_instructions(bench: &Bench, assembly: &Path) -> Result<u64> {
    let stats = String::from_utf8(bench.run(&mut bench.qc(&["--stats"], assembly))?.stderr)?;
    let count = stats
        .lines()
        .find_map(|line| line.trim().strip_prefix("instructions executed:"));
    Ok(count
        .ok_or("--stats gave no instruction count")?
        .trim()
        .parse()?)
}
