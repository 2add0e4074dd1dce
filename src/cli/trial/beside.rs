//! What a program should do, from the files beside it: `NAME.in`, `NAME.out` and the rest.

use std::path::{Path, PathBuf};

use super::compare::clean_text;
use super::{Ending, Trial};
use crate::cli::failure::reason;
use crate::cli::files;

/// The trials that the files beside a program describe, or why those cannot be read.
pub fn beside(program: &Path) -> Result<Vec<Trial>, String> {
    let whole = whole_program(program)?;
    let calls = text_beside(program, "calls")?.unwrap_or_default();
    let mut trials = Vec::new();
    for line in calls.lines().filter(|line| !line.trim().is_empty()) {
        trials.push(call(line, whole.rich)?);
    }
    if trials.is_empty() || whole.ending != Ending::Checked {
        trials.push(whole);
    }
    Ok(trials)
}

fn whole_program(program: &Path) -> Result<Trial, String> {
    let output = bytes_beside(program, "out")?;
    let err = text_beside(program, "err")?;
    let trap = text_beside(program, "trap")?;
    let codes: Vec<String> = err
        .iter()
        .chain(&trap)
        .flat_map(|text| codes_in(text))
        .collect();
    let names = |letter| codes.iter().any(|code| code.starts_with(letter));
    let ending = if trap.is_some() || names('R') {
        Ending::Failed
    } else if names('E') || err.is_some() && !names('W') {
        Ending::Rejected
    } else if output.is_some() {
        Ending::Finished
    } else {
        Ending::Checked
    };
    Ok(Trial {
        input: bytes_beside(program, "in")?.unwrap_or_default(),
        ending,
        output,
        codes,
        rich: companion(program, "rich").is_some(),
        ..Trial::default()
    })
}

/// A line of a `.calls` file.
fn call(line: &str, rich: bool) -> Result<Trial, String> {
    let parts = line.split_once('=');
    let Some((call, result)) = parts.filter(|(call, _)| !call.trim().is_empty()) else {
        return Err(format!(
            "its .calls file has `{line}` where `function argument... = result` should be"
        ));
    };
    Ok(Trial {
        title: format!("calling `{}`", call.trim()),
        call: call.split_whitespace().map(String::from).collect(),
        ending: Ending::Finished,
        output: Some(format!("{}\n", result.trim()).into_bytes()),
        rich,
        ..Trial::default()
    })
}

/// The words that look like `E0301`.
fn codes_in(text: &str) -> impl Iterator<Item = String> {
    let is_code = |word: &&str| match word.as_bytes() {
        [b'E' | b'W' | b'R', digits @ ..] => {
            digits.len() == 4 && digits.iter().all(u8::is_ascii_digit)
        }
        _ => false,
    };
    text.split(|c: char| !c.is_ascii_alphanumeric())
        .filter(is_code)
        .map(String::from)
}

/// The file with the program's name and this extension, in either letter case.
pub fn companion(program: &Path, extension: &str) -> Option<PathBuf> {
    [extension, &extension.to_uppercase()]
        .into_iter()
        .map(|extension| program.with_extension(extension))
        .find(|path| path.exists())
}

fn bytes_beside(program: &Path, extension: &str) -> Result<Option<Vec<u8>>, String> {
    companion(program, extension)
        .map(|path| read(&path))
        .transpose()
}

fn text_beside(program: &Path, extension: &str) -> Result<Option<String>, String> {
    Ok(bytes_beside(program, extension)?.map(|bytes| clean_text(&bytes)))
}

pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    files::read(path).map_err(|error| format!("cannot read {}: {}", path.display(), reason(&error)))
}
