//! Dialects: languages that are read from a file at run time. `docs/dialects/` is their manual.
//!
//! ```text
//! file ─ read ─ draft ─ resolve ─ check ─ productions ─ lr ─ a Syntax and Rules, like any language's
//! ```
//!
//! `load` has those steps in order. The parser that results builds the shared tree by way of
//! `expand`, so nothing after it knows that dialects exist.

mod advice;
mod check;
mod draft;
mod expand;
mod idioms;
mod kinds;
mod load;
mod lr;
pub(crate) mod model;
mod nodes;
mod parser;
mod patterns;
mod primitives;
mod productions;
mod read;
pub(super) mod report;
mod resolve;
mod rules;
mod scanner;
mod sets;
pub(super) mod shipped;
mod terms;
mod written;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::{Definition, Language, Reader};
use crate::actions::Rules;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::diagnostic::{self, Diagnostic, Locale};
use crate::source::Source;
use crate::stage::Stage;
use crate::syntax::table::Syntax;
use model::Specification;
use primitives::Primitive;
use productions::ProductionOrigin;
use written::{Line, Section};

/// A language that a dialect file describes. [`Options::dialect`](crate::Options::dialect) selects it.
///
/// ```
/// use qc::{Dialect, Options, Source};
///
/// let file = "dialect 1\ntokens\n n number /[0-9]+/\ngrammar\n <program> -> say n => output $2";
/// let mut options = Options::default();
/// options.dialect = Some(Dialect::load(&Source::new("say.dialect", file)).unwrap().into());
/// assert!(qc::check(&Source::new("program", "say 42"), &options).is_empty());
/// ```
pub struct Dialect {
    name: String,
    extensions: Vec<String>,
    target: Stage,
    pub(crate) specification: Arc<Specification>,
    /// One for each production of the parser's grammar.
    origins: Arc<[ProductionOrigin]>,
    pub(crate) syntax: Syntax,
    pub(crate) rules: Rules,
}

impl Dialect {
    /// Reads and checks a dialect file. The errors point into it.
    pub fn load(file: &Source) -> Result<Dialect, Vec<Diagnostic>> {
        load::load(&stem(file), file.text(), load::Trust::None).map_err(diagnostic::tidy)
    }

    /// Like [`Dialect::grammar_report`], for a file that may not load. A grammar with conflicts or
    /// faulty meanings still has its sets.
    pub fn grammar_report_of(file: &Source, locale: Locale) -> Option<String> {
        let (grammar, vocabulary) = load::grammar_alone(file.text())?;
        Some(report::report(&stem(file), &grammar, &vocabulary, locale))
    }

    /// The text of a dialect that qc ships, or of a file that several of them extend.
    pub fn shipped_file(name: &str) -> Option<&'static str> {
        shipped::file(name)
    }

    /// The name that its file states, or else the file's own name without the extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Without meanings, its programs can be checked for syntax and listed, but not run.
    pub fn has_meanings(&self) -> bool {
        self.specification.has_meanings
    }

    /// What `qc build` writes unless told otherwise.
    pub fn customary_target(&self) -> Stage {
        self.target
    }

    /// What `qc grammar` prints: nullable, FIRST and FOLLOW, and the LL(1) table or why there is none.
    pub fn grammar_report(&self, locale: Locale) -> String {
        let grammar = productions::top_down(&self.specification, &self.syntax.vocabulary);
        report::report(&self.name, &grammar, &self.syntax.vocabulary, locale)
    }

    /// Keeps the dialect until the process ends, for a command that has only the one.
    #[doc(hidden)]
    pub fn into_language(self) -> Language {
        let dialect: &'static Dialect = Box::leak(Box::new(self));
        let extensions: Vec<&str> = dialect.extensions.iter().map(String::as_str).collect();
        Language(Box::leak(Box::new(Definition {
            names: vec![dialect.name()].leak(),
            extensions: extensions.leak(),
            target: dialect.target,
            reader: Reader::Dialect(dialect),
        })))
    }

    /// Whether a production of the parser's grammar is marked as open, or as an extension.
    pub(crate) fn is_beyond_the_course(&self, production: usize) -> bool {
        let ProductionOrigin::Alternative { index, .. } = self.origins[production] else {
            return false;
        };
        let body = &self.specification.alternatives[index].meaning.body;
        [Primitive::Open, Primitive::Extension, Primitive::Warning]
            .into_iter()
            .any(|mark| body.uses(mark))
    }
}

impl fmt::Debug for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// A dialect's name, if it gives none.
fn stem(file: &Source) -> String {
    let stem = Path::new(file.name()).file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

fn too_large(what: DialectPhrase, limit: usize) -> Diagnostic {
    Diagnostic::new(DialectProblem::TooLarge { what, limit })
}

fn not_understood(line: &Line, section: Section) -> Diagnostic {
    let is_rule = line
        .words
        .iter()
        .take(2)
        .any(|word| word.text.contains("->") || word.text.contains("::="));
    let help = match section {
        _ if is_rule => DialectPhrase::RuleOutsideGrammar,
        Section::Header => DialectPhrase::HeaderLines,
        Section::Tokens => DialectPhrase::TokenLines,
        Section::Precedence => DialectPhrase::PrecedenceLines,
        Section::Hints => DialectPhrase::HintLines,
        Section::Checks | Section::Rules | Section::Open => DialectPhrase::CheckLines,
    };
    Diagnostic::new(DialectProblem::NotUnderstood)
        .at(line.span)
        .help(help)
}
