//! The questions about languages: which there are, which a text is in, and what a dialect's grammar is like.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::limits;
use super::problems::problems;
use super::questions::{Reply, ShownRow};
use super::refusal::Refusal;
use crate::diagnostic::Locale;
use crate::lang::dialect::Dialect;
use crate::lang::{Language, Reader};
use crate::options::Options;
use crate::source::Source;

/// The language of a program that comes with its own dialect file.
const OWN_DIALECT: &str = "dialect";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LanguagesRequest {}

#[derive(Serialize)]
pub struct LanguagesReply {
    languages: Vec<ListedLanguage>,
}

#[derive(Serialize)]
struct ListedLanguage {
    name: &'static str,
    course: &'static str,
    term: &'static str,
    extensions: &'static [&'static str],
    file: Option<&'static str>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DetectRequest {
    /// The file's name, if the text came from one.
    name: String,
    source: String,
}

#[derive(Serialize)]
pub struct DetectReply {
    candidates: Vec<&'static str>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GrammarRequest {
    dialect: String,
    #[serde(default)]
    locale: Locale,
}

/// Every language that the page can be written in.
pub fn languages(_: LanguagesRequest) -> Result<LanguagesReply, Refusal> {
    let list = |language: Language| ListedLanguage {
        name: language.name(),
        course: language.course().unwrap_or_default(),
        term: language.term().unwrap_or_default(),
        extensions: language.extensions(),
        file: Dialect::shipped_file(language.name()),
    };
    Ok(LanguagesReply {
        languages: offered().map(list).collect(),
    })
}

/// The languages that a text may be in.
pub fn detect(request: DetectRequest) -> Result<DetectReply, Refusal> {
    let source = within_limit(&request.name, request.source)?;
    let candidates = Language::candidates(&source).into_iter().filter(is_offered);
    Ok(DetectReply {
        candidates: candidates.map(Language::name).collect(),
    })
}

/// What `qc grammar` prints for a dialect: its errors, and its sets if its rules can be read.
pub fn grammar(request: GrammarRequest) -> Result<Reply, Refusal> {
    let file = within_limit(OWN_DIALECT, request.dialect)?;
    let mut reply = Reply::default();
    let report = match Dialect::load(&file) {
        Ok(dialect) => dialect.grammar_report(request.locale),
        Err(errors) => {
            reply.problems = problems(&file, &errors, request.locale);
            Dialect::grammar_report_of(&file, request.locale).unwrap_or_default()
        }
    };
    if report.len() > limits::STAGE_BYTES {
        return Err(Refusal::StageTooLarge);
    }
    for text in report.lines() {
        reply.rows.push(ShownRow {
            text: text.into(),
            line: 0,
        });
    }
    Ok(reply)
}

/// Options for the language that a request names.
pub(super) fn options_for(language: &str, dialect: Option<String>) -> Result<Options, Refusal> {
    let mut options = Options::default();
    if let (OWN_DIALECT, Some(text)) = (language, dialect) {
        let file = within_limit(OWN_DIALECT, text)?;
        let dialect = Dialect::load(&file).map_err(|_| Refusal::WrongDialect)?;
        options.dialect = Some(Arc::new(dialect));
        return Ok(options);
    }
    options.language = offered().find(|known| known.name() == language);
    if options.language.is_none() {
        let names: Vec<&str> = offered().map(Language::name).collect();
        return Err(Refusal::BadRequest(format!(
            "`language` must be one of {}",
            names.join(", ")
        )));
    }
    Ok(options)
}

pub(super) fn within_limit(name: &str, text: String) -> Result<Source, Refusal> {
    if text.len() > limits::SOURCE_BYTES {
        return Err(Refusal::SourceTooLarge);
    }
    Ok(Source::new(name, text))
}

fn offered() -> impl Iterator<Item = Language> {
    Language::all()
        .chain(Language::dialects())
        .filter(is_offered)
}

/// Stored programs are not for writing by hand.
fn is_offered(language: &Language) -> bool {
    !matches!(language.reader(), Reader::Quads | Reader::Crafted)
}
