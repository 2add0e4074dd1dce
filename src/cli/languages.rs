//! `qc languages` and `qc grammar`, and what `--lang` names.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};
use qc::{Dialect, Language, Source};

use super::{Failure, Reporter, files};

#[derive(Args)]
pub struct LanguagesArguments {
    /// Print this dialect's file, as a starting point for your own
    name: Option<String>,
}

#[derive(Args)]
pub struct GrammarArguments {
    /// A language's name, or the path of a dialect file
    #[arg(value_parser = LanguageParser)]
    language: LanguageName,
}

/// A language as the command line gives it.
#[derive(Clone)]
pub enum LanguageName {
    Known(Language),
    DialectFile(PathBuf),
}

impl LanguageName {
    pub fn known(&self) -> Option<Language> {
        match self {
            LanguageName::Known(language) => Some(*language),
            LanguageName::DialectFile(_) => None,
        }
    }

    /// Reads a dialect file, and shows its errors.
    pub fn load(&self, reporter: &Reporter) -> Result<Language, Failure> {
        let path = match self {
            LanguageName::Known(language) => return Ok(*language),
            LanguageName::DialectFile(path) => path,
        };
        let file = files::load(Some(path), None, reporter)?.source;
        let dialect = Dialect::load(&file).map_err(|errors| reporter.refuse(&file, &errors))?;
        Ok(dialect.into_language())
    }
}

/// Takes a name that qc knows, or anything that looks like a path.
#[derive(Clone)]
pub struct LanguageParser;

impl TypedValueParser for LanguageParser {
    type Value = LanguageName;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<LanguageName, clap::Error> {
        if let Some(language) = value.to_str().and_then(Language::named) {
            return Ok(LanguageName::Known(language));
        }
        let path = Path::new(value);
        let is_dialect_file = path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("dialect"));
        if is_dialect_file || path.components().count() > 1 {
            return Ok(LanguageName::DialectFile(path.to_owned()));
        }
        // This fails, with clap's own list of the choices and its guess at which was meant.
        clap::builder::PossibleValuesParser::new(choices()).parse_ref(command, argument, value)?;
        Ok(LanguageName::DialectFile(path.to_owned()))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(choices()))
    }
}

fn choices() -> impl Iterator<Item = PossibleValue> {
    Language::all()
        .chain(Language::dialects())
        .map(|language| PossibleValue::new(language.name()))
}

pub fn languages(arguments: &LanguagesArguments) -> Result<(), Failure> {
    let Some(name) = &arguments.name else {
        return files::print(table().as_bytes());
    };
    match Dialect::shipped_file(name) {
        Some(text) => files::print(text.as_bytes()),
        None => Err(Failure::usage(
            "only a shipped dialect has a file to print, and `qc languages` lists them; `qc grammar` shows any language's grammar",
        )),
    }
}

fn table() -> String {
    let mut rows = vec![["NAME", "COURSE", "TERM", "EXTENSIONS", "ALIASES"].map(String::from)];
    let mut dialects: Vec<Language> = Language::dialects().collect();
    dialects.sort_by_key(|language| (language.course(), language.term().map(chronological)));
    for language in Language::all().chain(dialects) {
        let extensions: Vec<String> = language
            .extensions()
            .iter()
            .map(|extension| format!(".{extension}"))
            .collect();
        rows.push([
            language.name().to_owned(),
            language.course().unwrap_or_default().to_owned(),
            language.term().unwrap_or_default().to_owned(),
            extensions.join(" "),
            language.aliases().join(" "),
        ]);
    }
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let mut text = String::new();
    for row in &rows {
        let cells: Vec<String> = (0..row.len())
            .map(|column| format!("{:1$}", row[column], width(column)))
            .collect();
        text += cells.join("  ").trim_end();
        text += "\n";
    }
    text
}

/// Puts terms such as `Fall 2024` in order.
fn chronological(term: &str) -> (Option<u32>, bool) {
    let year = term.split([' ', ',']).find_map(|word| word.parse().ok());
    (year, term.starts_with("Fall"))
}

pub fn grammar(arguments: &GrammarArguments, reporter: &Reporter) -> Result<(), Failure> {
    let language = match &arguments.language {
        LanguageName::Known(language) => *language,
        LanguageName::DialectFile(path) => return grammar_of_file(path, reporter),
    };
    match language.grammar_report(reporter.locale) {
        Ok(report) => files::print(report.as_bytes()),
        Err(error) => Err(reporter.refuse(&Source::new(language.name(), ""), &[error])),
    }
}

/// A grammar that is not LR(1) gets its sets, and then its conflicts.
fn grammar_of_file(path: &Path, reporter: &Reporter) -> Result<(), Failure> {
    let file = files::load(Some(path), None, reporter)?.source;
    match Dialect::load(&file) {
        Ok(dialect) => files::print(dialect.grammar_report(reporter.locale).as_bytes()),
        Err(errors) => {
            let report = Dialect::grammar_report_of(&file, reporter.locale);
            files::print(report.unwrap_or_default().as_bytes())?;
            Err(reporter.refuse(&file, &errors))
        }
    }
}
