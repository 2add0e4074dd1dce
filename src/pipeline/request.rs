//! What a caller asks to have compiled, with its language settled and its options known to apply.

use crate::actions::Settings;
use crate::backend::words::Home;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::diagnostic::messages::usage::UsageProblem;
use crate::lang::dialect::Dialect;
use crate::lang::{Language, Reader};
use crate::machines::virtmach;
use crate::options::{Options, Storage, Word};
use crate::runtime::Pace;
use crate::source::{self, Source};
use crate::stage::Stage;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub source: &'a Source,
    pub options: &'a Options,
    pub language: Settled<'a>,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// A module gets a main program that calls its entry function.
    Run,
    Library,
    /// As a library, and with its symbol table.
    Symbols,
}

/// The language of one source. Unlike a [`Language`], it may be a dialect that the options lend.
#[derive(Clone, Copy)]
pub struct Settled<'a> {
    pub name: &'a str,
    pub target: Stage,
    pub reader: Reader<'a>,
    /// Whether the text chose it from a family of dialects.
    pub is_guess: bool,
}

/// The language that the options name, or else the one that the source seems to be in.
pub fn language_of<'a>(source: &Source, options: &'a Options) -> Result<Settled<'a>, Diagnostic> {
    source::check_size(source.text().len())?;
    if let Some(dialect) = &options.dialect {
        return Ok(Settled {
            name: dialect.name(),
            target: dialect.customary_target(),
            reader: Reader::Dialect(dialect),
            is_guess: false,
        });
    }
    let language = match options.language {
        Some(language) => language.for_source(source),
        None => Language::of_source(source)?,
    };
    Ok(Settled {
        name: language.name(),
        target: language.customary_target(),
        reader: language.reader(),
        is_guess: language.family().is_some() && options.language != Some(language),
    })
}

impl Settled<'_> {
    /// Whether a source in this language is only functions, of which a run calls one.
    pub fn is_module(self) -> bool {
        matches!(self.reader, Reader::Source(_, rules) if rules.is_module())
    }

    /// Fails for a dialect that has only a grammar.
    pub fn require_meanings(self) -> Result<(), Diagnostic> {
        if self.reader.dialect().is_none_or(Dialect::has_meanings) {
            return Ok(());
        }
        let name = self.name.to_owned();
        Err(Diagnostic::new(DialectProblem::NoMeanings { name }))
    }
}

impl<'a> Request<'a> {
    pub fn new(
        source: &'a Source,
        options: &'a Options,
        purpose: Purpose,
    ) -> Result<Self, Diagnostic> {
        let language = language_of(source, options)?;
        let names_an_entry = options.entry.is_some() || !options.arguments.is_empty();
        if names_an_entry && !language.is_module() {
            return Err(Diagnostic::new(UsageProblem::TakesNoArguments));
        }
        Ok(Request {
            source,
            options,
            language,
            purpose,
        })
    }

    /// After a syntax error no entry function is sought, since the error may have hidden it.
    pub fn action_settings(&self, syntax_is_right: bool) -> Settings<'a> {
        let options = self.options;
        let wants_entry = self.purpose == Purpose::Run && syntax_is_right;
        Settings {
            strict: options.strict,
            word: options.word.map(Word::ty),
            entry: wants_entry.then_some((options.entry.as_deref(), &options.arguments[..])),
            lists_symbols: self.purpose == Purpose::Symbols,
            names_cells: options.pace == Pace::Step,
        }
    }

    pub fn virtmach_model(&self) -> virtmach::Model {
        virtmach::Model {
            word: self.options.word.unwrap_or(Word::Bits32).ty(),
            strict: self.options.strict,
        }
    }

    /// Where variables are to live, in a language whose course compiles to VirtMach.
    pub fn storage(&self) -> Option<Home> {
        let home = match self.options.storage {
            Storage::Local => Home::Frame,
            Storage::Global => Home::Global,
        };
        (self.language.target == Stage::Asm).then_some(home)
    }
}
