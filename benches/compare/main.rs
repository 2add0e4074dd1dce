//! Times qc beside Lua, LuaJIT and C: `cargo bench [-- [OPTIONS] [SECTION]...]`.
//!
//! Every figure is a whole process, compiling included, and the best of several interleaved runs.
//! A row counts only if all its programs printed the same thing. `QC` names a binary to time in
//! place of the one just built.

mod dialects;
mod grading;
mod kernels;
mod measure;
mod moon;
mod scale;
mod shapes;
mod simulator;
mod table;

use clap::{Parser, ValueEnum};
use measure::Bench;
use std::path::PathBuf;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Arguments {
    /// What to measure
    #[arg(default_values = ["kernels", "startup", "scale", "shapes", "dialects", "simulator"])]
    sections: Vec<Section>,
    /// Runs of each program, of which the fastest counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Only this kernel (repeatable)
    #[arg(long = "kernel", value_name = "NAME")]
    kernels: Vec<String>,
    /// Another qc, such as the last release, to time beside this one
    #[arg(long, value_name = "FILE")]
    peer: Option<PathBuf>,
    /// Passed by `cargo bench`, and not by `cargo test --benches`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    /// The programs in benches/kernels and benches/untuned, beside Lua, LuaJIT and C
    Kernels,
    /// The same beside the qc that --peer names
    Peer,
    /// A one-line program
    Startup,
    /// Time and memory for programs of 10,000 to 1,000,000 lines
    Scale,
    /// A short and a long program in dialects, beside P4
    Dialects,
    /// How time and memory grow with programs of odd shapes
    Shapes,
    /// VirtMach instructions a second
    Simulator,
    /// The Moon simulator beside the course's, whose path is in MOON
    Moon,
    /// `qc grade` on 200 submissions with 20 inputs each
    Grading,
    /// The kernels with each optimiser pass left out in turn (slow)
    Passes,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if !arguments.bench {
        return ExitCode::SUCCESS;
    }
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    let qc = std::env::var_os("QC").unwrap_or_else(|| env!("CARGO_BIN_EXE_qc").into());
    let bench = Bench::new(PathBuf::from(qc), arguments.runs)?;
    let kernels = kernels::find(&arguments.kernels)?;
    for section in &arguments.sections {
        match section {
            Section::Kernels => kernels::compare(&bench, &kernels)?,
            Section::Dialects => dialects::compare(&bench)?,
            Section::Peer => {
                let peer = arguments.peer.as_ref().ok_or("`peer` needs --peer FILE")?;
                kernels::against_peer(&bench, &kernels, peer)?
            }
            Section::Shapes => shapes::growth(&bench)?,
            Section::Startup => scale::startup(&bench, arguments.peer.as_deref())?,
            Section::Scale => scale::large_programs(&bench, arguments.peer.as_deref())?,
            Section::Simulator => simulator::speed(&bench)?,
            Section::Grading => grading::speed(&bench)?,
            Section::Moon => moon::speed(&bench)?,
            Section::Passes => kernels::leave_out_passes(&bench, &kernels)?,
        }
    }
    Ok(())
}
