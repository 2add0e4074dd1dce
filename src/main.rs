//! The `qc` command. All input and output happens here, not in the library.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
