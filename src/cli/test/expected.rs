//! What a program should do, from the files beside it or from a reference program.

use std::path::{Path, PathBuf};

use qc::{Engine, Source};

use super::attempt::{Ending, Runner};
use crate::cli::report::Reporter;
use crate::cli::{Failure, files};

/// The most that a reference program may print.
const MAX_REFERENCE_OUTPUT: usize = 64 << 20;

/// One run of a program, and what should come of it.
#[derive(Clone, Default)]
pub struct Trial {
    /// Tells it from the program's other trials; empty if there are none.
    pub title: String,
    pub input: Vec<u8>,
    /// The function of a module to run, then its arguments.
    pub call: Vec<String>,
    pub ending: Ending,
    /// Not compared if absent.
    pub output: Option<Vec<u8>>,
    /// The errors and warnings to be reported. With no error among them, any will do.
    pub codes: Vec<String>,
    /// Whether VirtMach may refuse the program.
    pub rich: bool,
}

/// The trials that the files beside a program describe.
pub fn beside(program: &Path) -> Result<Vec<Trial>, String> {
    let file = |extension| {
        companion(program, extension)
            .map(|path| read(&path))
            .transpose()
    };
    let text = |extension| file(extension).map(|bytes| bytes.map(|bytes| clean_text(&bytes)));
    let (output, err, trap, calls) = (file("out")?, text("err")?, text("trap")?, text("calls")?);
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
    let (input, rich) = (
        file("in")?.unwrap_or_default(),
        companion(program, "rich").is_some(),
    );
    let whole = Trial {
        input,
        ending,
        output,
        codes,
        rich,
        ..Trial::default()
    };
    let lines = calls
        .iter()
        .flat_map(|calls| calls.lines())
        .filter(|line| !line.trim().is_empty());
    let mut trials = lines
        .map(|line| call(line, rich))
        .collect::<Result<Vec<_>, _>>()?;
    if trials.is_empty() || ending != Ending::Checked {
        trials.push(whole);
    }
    Ok(trials)
}

/// A line of a `.calls` file.
fn call(line: &str, rich: bool) -> Result<Trial, String> {
    let Some((call, result)) = line
        .split_once('=')
        .filter(|(call, _)| !call.trim().is_empty())
    else {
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

/// A program whose behaviour the others must match.
pub struct Reference {
    pub path: PathBuf,
    source: Source,
    runner: Runner,
    /// One for each of the inputs beside it.
    shared: Vec<Trial>,
}

impl Reference {
    pub fn load(path: &Path, runner: &Runner, reporter: &Reporter) -> Result<Self, Failure> {
        let files::Loaded {
            source,
            path: found,
        } = files::load(Some(path), None, reporter)?;
        // `--lang` and `--strict` are about the submissions.
        let mut runner = Runner {
            engine: Engine::Vm,
            ..runner.clone()
        };
        (runner.options.language, runner.options.strict) = (None, false);
        qc::compile(&source, &runner.options)
            .map_err(|errors| reporter.refuse(&source, &errors))?;
        let mut reference = Reference {
            path: found.unwrap_or(path.into()),
            source,
            runner,
            shared: Vec::new(),
        };
        let shared = reference
            .inputs()
            .into_iter()
            .map(|input| reference.trial(Some(&input)));
        reference.shared = shared.collect::<Result<_, _>>().map_err(Failure::usage)?;
        Ok(reference)
    }

    /// The reference's inputs and the submission's own; failing both, no input at all.
    pub fn trials(&self, submission: &Path) -> Result<Vec<Trial>, String> {
        let own = companion(submission, "in");
        let mut trials = self.shared.clone();
        if own.is_some() || trials.is_empty() {
            trials.push(self.trial(own.as_deref())?);
        }
        Ok(trials)
    }

    /// `NAME.in` and `NAME.anything.in`, beside `NAME.wolf`.
    fn inputs(&self) -> Vec<PathBuf> {
        let prefix = format!("{}.", self.path.file_stem().unwrap_or_default().display());
        let is_input =
            |name: &str| name.starts_with(&prefix) && name.to_ascii_lowercase().ends_with(".in");
        let entries = self
            .path
            .with_file_name(".")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten();
        let names = entries
            .map(|entry| entry.file_name())
            .filter(|name| is_input(&name.to_string_lossy()));
        let mut inputs: Vec<_> = names.map(|name| self.path.with_file_name(name)).collect();
        inputs.sort();
        inputs
    }

    fn trial(&self, input: Option<&Path>) -> Result<Trial, String> {
        let title = input.map_or("with no input".to_owned(), |input| {
            format!("on {}", input.display())
        });
        let input = input.map(read).transpose()?.unwrap_or_default();
        let trial = Trial {
            title,
            input,
            ending: Ending::Finished,
            ..Trial::default()
        };
        let attempt = self
            .runner
            .attempt(&self.source, &trial, MAX_REFERENCE_OUTPUT);
        // A reference that runs out of input would pass every submission that does the same.
        if !matches!(attempt.ending, Ending::Finished | Ending::Failed)
            || trial.input.is_empty() && attempt.ran_dry()
        {
            let error = attempt
                .errors()
                .next()
                .map(|error| format!(": {error}"))
                .unwrap_or_default();
            return Err(format!(
                "{}, the reference {}{error}",
                trial.title,
                attempt.ending.words()
            ));
        }
        Ok(Trial {
            ending: attempt.ending,
            output: Some(attempt.output),
            ..trial
        })
    }
}

fn companion(program: &Path, extension: &str) -> Option<PathBuf> {
    [extension, &extension.to_uppercase()]
        .into_iter()
        .map(|it| program.with_extension(it))
        .find(|path| path.exists())
}

pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    files::read(path).map_err(|error| {
        format!(
            "cannot read {}: {}",
            path.display(),
            crate::cli::failure::reason(&error)
        )
    })
}

/// A file's text, whichever editor saved it.
pub fn clean_text(bytes: &[u8]) -> String {
    match Source::decode("", bytes.to_vec()) {
        Ok(source) => source.text().to_owned(),
        Err(_) => String::from_utf8_lossy(bytes).into_owned(),
    }
}
