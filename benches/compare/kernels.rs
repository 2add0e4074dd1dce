//! The programs in `benches/kernels`, which the optimiser was tuned on, and in `benches/untuned`,
//! which it was not. `NAME.lua`, `NAME.c` and one file that qc reads hold one algorithm.
//! `NAME.luajit` stands in for a Lua 5.4 program that LuaJIT cannot read.

use crate::Result;
use crate::measure::{Bench, command};
use crate::table::{geometric_means, heading, milliseconds, ratio, row};
use std::path::{Path, PathBuf};
use std::process::Command;

const FOLDERS: [&str; 2] = ["kernels", "untuned"];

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

pub struct Kernel {
    name: String,
    folder: &'static str,
    /// The file that qc reads.
    source: PathBuf,
}

/// The wanted kernels, or all when none is named.
pub fn find(wanted: &[String]) -> Result<Vec<Kernel>> {
    let mut kernels = Vec::new();
    for folder in FOLDERS {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("benches")
            .join(folder);
        let mut files: Vec<PathBuf> = path
            .read_dir()?
            .flatten()
            .map(|entry| entry.path())
            .collect();
        files.sort();
        for source in files {
            let extension = source.extension().unwrap_or_default();
            if !["c", "lua", "luajit"].iter().any(|peer| extension == *peer) {
                let name = source
                    .file_stem()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into_owned();
                kernels.push(Kernel {
                    name,
                    folder,
                    source,
                });
            }
        }
    }
    let names: Vec<&str> = kernels.iter().map(|kernel| kernel.name.as_str()).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("no kernel `{unknown}`; there are {}", names.join(", ")).into());
    }
    kernels.retain(|kernel| wanted.is_empty() || wanted.contains(&kernel.name));
    Ok(kernels)
}

pub fn compare(bench: &Bench, kernels: &[Kernel]) -> Result<()> {
    heading("Kernels", &[&["kernel"], &RUNNERS[..]].concat());
    let mut rows = Vec::new();
    for kernel in kernels {
        let times = bench.race(&mut runners(bench, kernel)?, bench.runs)?;
        row(&kernel.name, times.iter().copied().map(milliseconds));
        rows.push(times);
    }
    let means = means(kernels, &rows);
    for (name, times) in &means {
        row(name, times.iter().copied().map(milliseconds));
    }

    heading(
        "Ratios of those times",
        &[&["kernel"], &RATIOS.map(|r| r.0)[..]].concat(),
    );
    let ratios = |times: &[f64]| RATIOS.map(|(_, above, below)| ratio(times[above] / times[below]));
    for (kernel, times) in kernels.iter().zip(&rows) {
        row(&kernel.name, ratios(times));
    }
    for (name, times) in &means {
        row(name, ratios(times));
    }
    Ok(())
}

/// The geometric means of each folder's rows, and of all.
fn means(kernels: &[Kernel], rows: &[Vec<f64>]) -> Vec<(String, Vec<f64>)> {
    let mut means = Vec::new();
    for folder in FOLDERS {
        let within = kernels
            .iter()
            .zip(rows)
            .filter(|(kernel, _)| kernel.folder == folder);
        let within: Vec<Vec<f64>> = within.map(|(_, row)| row.clone()).collect();
        if !within.is_empty() && within.len() < rows.len() {
            means.push((format!("mean of {folder}"), geometric_means(&within)));
        }
    }
    means.push(("mean of all".to_owned(), geometric_means(rows)));
    means
}

/// One command for each of `RUNNERS`. Only C's compile time is left out.
fn runners(bench: &Bench, kernel: &Kernel) -> Result<[Command; 6]> {
    let twin = |extension| kernel.source.with_extension(extension);
    let luajit = if twin("luajit").exists() {
        twin("luajit")
    } else {
        twin("lua")
    };
    let executable = bench.scratch("kernel.exe");
    // Fused multiply-adds would round differently from the other five.
    let mut gcc = command("gcc", &["-O2", "-ffp-contract=off"], &twin("c"));
    bench.run(gcc.arg("-o").arg(&executable))?;
    Ok([
        bench.qc(&["--engine", "vm"], &kernel.source),
        bench.qc(&["--engine", "native"], &kernel.source),
        command("lua5.4", &[], &twin("lua")),
        command("luajit", &["-joff"], &luajit),
        command("luajit", &[], &luajit),
        Command::new(executable),
    ])
}

/// Beside another qc, such as the last release. A kernel in a language that it lacks is left out.
pub fn against_peer(bench: &Bench, kernels: &[Kernel], peer: &Path) -> Result<()> {
    let columns = [
        "kernel",
        "vm",
        "peer's vm",
        "vm / peer",
        "native",
        "peer's native",
        "native / peer",
    ];
    heading("Beside another qc", &columns);
    let cells = |times: &[f64]| {
        let pair = |at: usize| {
            [
                milliseconds(times[at]),
                milliseconds(times[at + 1]),
                ratio(times[at] / times[at + 1]),
            ]
        };
        [pair(0), pair(2)].concat()
    };
    let mut rows = Vec::new();
    for kernel in kernels {
        if bench
            .run(&mut command(peer, &["check"], &kernel.source))
            .is_err()
        {
            continue;
        }
        let mut commands = Vec::new();
        for engine in ["vm", "native"] {
            commands.push(bench.qc(&["--engine", engine], &kernel.source));
            commands.push(command(peer, &["--engine", engine], &kernel.source));
        }
        let times = bench.race(&mut commands, bench.runs)?;
        row(&kernel.name, cells(&times));
        rows.push(times);
    }
    if !rows.is_empty() {
        row("mean of all", cells(&geometric_means(&rows)));
    }
    Ok(())
}

pub fn leave_out_passes(bench: &Bench, kernels: &[Kernel]) -> Result<()> {
    let mut variants = Vec::new();
    for pass in qc::pass_names() {
        variants.push((pass, vec!["--skip-pass", pass]));
    }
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
                row(
                    variants[i].0,
                    [ratio(mean), ratio(most), kernel.name.clone()],
                );
            }
        }
    }
    Ok(())
}

fn slowdowns_of(
    bench: &Bench,
    kernel: &Kernel,
    engine: &str,
    variants: &[(&str, Vec<&str>)],
) -> Result<Vec<f64>> {
    let qc =
        |options: &[&str]| bench.qc(&[&["--engine", engine], options].concat(), &kernel.source);
    let mut commands = vec![qc(&[])];
    commands.extend(variants.iter().map(|(_, options)| qc(options)));
    let times = bench.race(&mut commands, bench.runs)?;
    Ok(times[1..].iter().map(|time| time / times[0]).collect())
}
