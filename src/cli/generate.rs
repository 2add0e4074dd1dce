//! `qc generate`: test programs, with their inputs and right results.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use qc::testing::{Expectation, Generator, Phase, TestCase};
use qc::{Language, Source};

use super::arguments::Flags;
use super::limits::MOST_GENERATED_PROGRAMS;
use super::{Failure, Reporter, files};

/// What a program's results are stored in, beside it.
const COMPANIONS: [&str; 4] = ["in", "out", "err", "trap"];

#[derive(Args)]
pub struct GenerateArguments {
    /// Where to write the programs; `-o` does the same [default: generated]
    #[arg(value_name = "FOLDER")]
    folder: Option<PathBuf>,

    /// The same as FOLDER
    #[arg(long, value_name = "FOLDER", conflicts_with = "folder")]
    save: Option<PathBuf>,

    #[command(flatten)]
    programs: GeneratorArguments,
}

// The options that choose the programs. (A doc comment here would become help text.)
#[derive(Args, Clone)]
pub struct GeneratorArguments {
    /// The same seed gives the same programs [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// How many programs [default: a few for each construct, and 150 random ones]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MOST_GENERATED_PROGRAMS))]
    pub count: Option<u32>,

    /// Also go beyond what the course requires: overflow, extensions, what it leaves open
    #[arg(long)]
    pub hard: bool,

    /// For an unfinished compiler: the last part that it has
    #[arg(long, value_name = "PART")]
    upto: Option<FinishedPart>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FinishedPart {
    Scanner,
    Parser,
    Checks,
}

impl GeneratorArguments {
    pub fn phase(&self) -> Phase {
        match self.upto {
            Some(FinishedPart::Scanner) => Phase::Scanner,
            Some(FinishedPart::Parser) => Phase::Parser,
            Some(FinishedPart::Checks) => Phase::Checks,
            None => Phase::Code,
        }
    }

    pub fn generator(&self, flags: &Flags, reporter: &Reporter) -> Result<Generator, Failure> {
        let generator = Generator::new(language(flags)?, flags.word);
        let mut generator =
            generator.map_err(|error| reporter.refuse(&Source::new("qc", ""), &[error]))?;
        generator.seed = self.seed.unwrap_or(1);
        generator.is_hard = self.hard;
        generator.locale = flags.locale();
        Ok(generator)
    }

    pub fn cases(&self, generator: &Generator) -> Vec<TestCase> {
        generator.cases(self.count.map(|count| count as usize), self.phase())
    }
}

pub fn language(flags: &Flags) -> Result<Language, Failure> {
    let advice = "say which language with `--lang`; `qc languages` lists them";
    flags.lang.ok_or_else(|| Failure::usage(advice))
}

pub fn generate(
    arguments: &GenerateArguments,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    let named = [&arguments.folder, &arguments.save, &flags.output];
    let folder = match named.into_iter().flatten().collect::<Vec<_>>()[..] {
        [] => Path::new("generated"),
        [folder] => folder,
        _ => {
            return Err(Failure::usage(
                "name the folder once: as FOLDER, or with `-o`",
            ));
        }
    };
    let generator = arguments.programs.generator(flags, reporter)?;
    let cases = arguments.programs.cases(&generator);
    save(folder, "test", &cases, language(flags)?)?;

    let unused = generator.unused_productions(&cases);
    if !unused.is_empty() && arguments.programs.count.is_none() {
        reporter.note(format!("no valid program uses `{}`", unused.join("`, `")));
    }
    let valid = cases.iter().filter(|case| case.is_valid()).count();
    let (invalid, folder) = (cases.len() - valid, folder.display());
    files::print(
        format!("wrote {valid} valid and {invalid} invalid programs in {folder}\n").as_bytes(),
    )
}

/// Writes cases as `qc test` reads them: `STEM001.p4`, `STEM001.in`, `STEM001.out`, and so on.
pub fn save(
    folder: &Path,
    stem: &str,
    cases: &[TestCase],
    language: Language,
) -> Result<(), Failure> {
    let extension = language.extensions().first().copied().unwrap_or("txt");
    let mut wanted: Vec<(PathBuf, Option<String>)> = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let path = |extension: &str| folder.join(format!("{stem}{:03}.{extension}", index + 1));
        wanted.push((path(extension), Some(case.text.clone())));
        for companion in COMPANIONS {
            wanted.push((path(companion), contents(case, companion)));
        }
    }
    // A file of that name may be the user's own, or the only record of a bug.
    for (path, text) in &wanted {
        let existing = fs::read(path).ok();
        if existing.is_some() && existing.as_deref() != text.as_deref().map(str::as_bytes) {
            let path = path.display();
            return Err(Failure::usage(format!(
                "{path} is in the way; name another folder, or empty this one"
            )));
        }
    }
    fs::create_dir_all(folder).map_err(|error| Failure::cannot_write(folder, &error))?;
    for (path, text) in &wanted {
        if let Some(text) = text {
            fs::write(path, text).map_err(|error| Failure::cannot_write(path, &error))?;
        }
    }
    Ok(())
}

/// What the file with this extension beside a case holds, if it has one.
fn contents(case: &TestCase, extension: &str) -> Option<String> {
    match (extension, &case.expected) {
        ("err", Expectation::Rejection(mistake)) => Some(format!(
            "line {}: error[{}]: {}\n",
            mistake.line, mistake.code, mistake.message
        )),
        (_, Expectation::Rejection(_)) => None,
        ("in", _) => Some(case.input.clone()),
        ("out", _) => Some(case.output().to_owned()),
        ("trap", Expectation::Fault(_)) => Some(String::new()),
        _ => None,
    }
}
