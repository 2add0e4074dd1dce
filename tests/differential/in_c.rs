//! Asks the system's C compiler what the Q programs should do.

use std::error::Error;
use std::process::Command;
use std::{env, fs};

use crate::generate::Generated;
use crate::routes::Behaviour;

/// The behaviour of each program that has a C version. All of them become one executable.
pub fn behaviours(programs: &[Generated]) -> Result<Vec<Behaviour>, Box<dyn Error>> {
    let mut text = include_str!("in_c.h").to_owned();
    let mut calls = String::new();
    for (number, program) in programs.iter().enumerate() {
        if let Some(c) = &program.c {
            text += &format!("#define N(name) p{number}_##name\n{c}#undef N\n");
            calls += &format!("run(p{number}_main);\n");
        }
    }
    let folder = tempfile::tempdir()?;
    let source = folder.path().join("programs.c");
    let executable = folder.path().join("programs");
    fs::write(&source, format!("{text}int main(void) {{\n{calls}}}\n"))?;
    let cc = env::var_os("CC").unwrap_or("cc".into());
    printed_by(
        Command::new(cc)
            .arg("-w")
            .arg(&source)
            .arg("-o")
            .arg(&executable),
    )?;

    let printed = printed_by(&mut Command::new(executable))?;
    let parts: Vec<&str> = printed.split('\0').collect();
    let behaviour = |pair: &[&str]| Behaviour {
        output: pair[0].to_owned(),
        error: (!pair[1].is_empty()).then(|| vec![pair[1].to_owned()]),
        is_out_of_memory: false,
    };
    Ok(parts.chunks_exact(2).map(behaviour).collect())
}

fn printed_by(command: &mut Command) -> Result<String, Box<dyn Error>> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!(
            "{command:?}: {}\n{}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
