//! The programs in `benches/kernels`: `NAME.craft`, `NAME.lua` and `NAME.c` hold one algorithm.
//! `NAME.luajit` stands in for a Lua 5.4 program that LuaJIT cannot read.

use crate::Result;
use crate::measure::{Bench, command};
use crate::table::{geometric_means, heading, milliseconds, ratio, row};
use std::path::{Path, PathBuf};
use std::process::Command;

const RUNNERS: [&str; 6] = [
    "qc vm",
    "qc native",
    "lua5.4",
    "luajit -joff",
    "luajit",
    "gcc -O2",
];

/// Each ratio's title, and the places in `RUNNERS` of the times above and below its line.
const RATIOS: [(&str, usize, usize); 4] = [
    ("lua5.4 / vm", 2, 0),
    ("-joff / vm", 3, 0),
    ("luajit/native", 4, 1),
    ("native / gcc", 1, 5),
];

const PASSES: [&str; 10] = [
    "globals",
    "inline",
    "constants",
    "copies",
    "subexpressions",
    "ranges",
    "jumps",
    "dead-code",
    "rotate",
    "invariants",
];

/// The names of the wanted kernels, or of all when none is named.
pub fn find(wanted: &[String]) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in folder().read_dir()? {
        let file = entry?.file_name();
        names.extend(
            file.to_string_lossy()
                .strip_suffix(".craft")
                .map(String::from),
        );
    }
    names.sort();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(name)) {
        return Err(format!("no kernel `{unknown}`; there are {}", names.join(", ")).into());
    }
    Ok(if wanted.is_empty() {
        names
    } else {
        wanted.to_vec()
    })
}

pub fn compare(bench: &Bench, kernels: &[String]) -> Result<()> {
    heading("Kernels", &[&["kernel"], &RUNNERS[..]].concat());
    let mut rows = Vec::new();
    for kernel in kernels {
        let times = bench.race(&mut runners(bench, kernel)?, bench.runs)?;
        row(kernel, times.iter().copied().map(milliseconds));
        rows.push(times);
    }
    let means = geometric_means(&rows);
    row("geometric mean", means.iter().copied().map(milliseconds));

    heading(
        "Ratios of those times",
        &[&["kernel"], &RATIOS.map(|r| r.0)[..]].concat(),
    );
    let ratios = |times: &[f64]| RATIOS.map(|(_, above, below)| ratio(times[above] / times[below]));
    for (kernel, times) in kernels.iter().zip(&rows) {
        row(kernel, ratios(times));
    }
    row("geometric mean", ratios(&means));
    Ok(())
}

/// One command for each of `RUNNERS`. Only C's compile time is left out.
fn runners(bench: &Bench, kernel: &str) -> Result<[Command; 6]> {
    let (craft, lua) = (source(kernel, "craft"), source(kernel, "lua"));
    let luajit = Some(source(kernel, "luajit")).filter(|path| path.exists());
    let luajit = luajit.as_ref().unwrap_or(&lua);
    let executable = bench.scratch("kernel.exe");
    // Fused multiply-adds would round differently from the other five.
    let mut gcc = command("gcc", &["-O2", "-ffp-contract=off"], &source(kernel, "c"));
    bench.run(gcc.arg("-o").arg(&executable))?;
    Ok([
        bench.qc(&["--engine", "vm"], &craft),
        bench.qc(&["--engine", "native"], &craft),
        command("lua5.4", &[], &lua),
        command("luajit", &["-joff"], luajit),
        command("luajit", &[], luajit),
        Command::new(executable),
    ])
}

pub fn leave_out_passes(bench: &Bench, kernels: &[String]) -> Result<()> {
    let mut variants: Vec<_> = PASSES.map(|pass| (pass, vec!["--skip-pass", pass])).into();
    variants.push(("all (-O0)", vec!["-O0"]));
    for engine in ["vm", "native"] {
        let mut slowdowns = Vec::new();
        for kernel in kernels {
            slowdowns.push(slowdowns_of(bench, kernel, engine, &variants)?);
        }
        let title = format!("Time without a pass over time with it, on {engine}");
        heading(&title, &["left out", "geom. mean", "most", "on kernel"]);
        for (i, mean) in geometric_means(&slowdowns).into_iter().enumerate() {
            let each = slowdowns.iter().map(|row| row[i]).zip(kernels);
            if let Some((most, kernel)) = each.max_by(|a, b| a.0.total_cmp(&b.0)) {
                row(variants[i].0, [ratio(mean), ratio(most), kernel.clone()]);
            }
        }
    }
    Ok(())
}

fn slowdowns_of(
    bench: &Bench,
    kernel: &str,
    engine: &str,
    variants: &[(&str, Vec<&str>)],
) -> Result<Vec<f64>> {
    let craft = source(kernel, "craft");
    let qc = |options: &[&str]| bench.qc(&[&["--engine", engine], options].concat(), &craft);
    let mut commands = vec![qc(&[])];
    commands.extend(variants.iter().map(|(_, options)| qc(options)));
    let times = bench.race(&mut commands, bench.runs)?;
    Ok(times[1..].iter().map(|time| time / times[0]).collect())
}

fn source(kernel: &str, extension: &str) -> PathBuf {
    folder().join(kernel).with_extension(extension)
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/kernels")
}
