//! The `qc` command. All input and output happens here, not in the library.

mod cli;
#[cfg(feature = "playground")]
#[path = "cli/serve/mod.rs"]
mod playground;

fn main() -> std::process::ExitCode {
    cli::main()
}
