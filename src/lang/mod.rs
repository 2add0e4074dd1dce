//! The languages. A built-in one is a file here, beside its grammar: tokens and rules, as data.
//! The others are files that `dialect` reads.

mod codecraft;
mod comp422;
mod detect;
pub(crate) mod dialect;
mod p4;
mod q;
mod rules;
mod wolf;

use std::path::Path;
use std::sync::LazyLock;

use crate::actions::Rules;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::diagnostic::{Diagnostic, Locale};
use crate::stage::Stage;
use crate::syntax::table::Syntax;
use dialect::Dialect;
use dialect::report::report;
use dialect::shipped::{self, Shipped};

static LANGUAGES: &[&Definition] = &[
    &wolf::WOLF,
    &p4::P4,
    &q::Q,
    &codecraft::CODECRAFT,
    &comp422::COMP422,
    &VIRTMACH,
    &MOON,
    &QUADS,
    &CRAFTED,
];

/// Anything that qc can read: a source language, assembly, or a stored program.
#[derive(Clone, Copy)]
pub struct Language(pub(crate) &'static Definition);

pub(crate) struct Definition {
    /// Its name for `--lang`, then its aliases.
    pub names: &'static [&'static str],
    pub extensions: &'static [&'static str],
    /// What `qc build` writes.
    pub target: Stage,
    pub reader: Reader<'static>,
}

/// How a language's files are read: by a grammar and rules, by an assembler, or as stored quadruples.
#[derive(Clone, Copy)]
pub(crate) enum Reader<'a> {
    Source(&'static LazyLock<Syntax>, &'static LazyLock<Rules>),
    Shipped(&'static Shipped),
    Dialect(&'a Dialect),
    Assembly,
    Moon,
    Quads,
    Crafted,
}

static VIRTMACH: Definition = Definition {
    names: &["virtmach", "asm"],
    extensions: &["asm"],
    target: Stage::Asm,
    reader: Reader::Assembly,
};
static MOON: Definition = Definition {
    names: &["moon"],
    extensions: &["moon", "m"],
    target: Stage::Moon,
    reader: Reader::Moon,
};
static QUADS: Definition = Definition {
    names: &["quads"],
    extensions: &["quads"],
    target: Stage::Asm,
    reader: Reader::Quads,
};
static CRAFTED: Definition = Definition {
    names: &["crafted"],
    extensions: &["crafted"],
    target: Stage::Quads,
    reader: Reader::Crafted,
};

/// Includes what `build.rs` generated from `grammar/NAME.lalrpop`, and defines `parser()`.
macro_rules! grammar {
    ($name:literal) => {
        #[allow(clippy::all, clippy::unwrap_used, unused_imports)]
        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
        mod bnf {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_bnf.rs"));
        }

        fn parser() -> crate::syntax::generated::Generated {
            crate::syntax::generated::Generated::new(
                bnf::TERMINALS,
                bnf::PRODUCTIONS,
                |builder, tokens| grammar::ProgramParser::new().parse(builder, tokens),
            )
        }
    };
}
use grammar;

impl<'a> Reader<'a> {
    /// What a source language is made of. Assembly and stored programs have neither.
    pub fn syntax_and_rules(self) -> Option<(&'a Syntax, &'a Rules)> {
        match self {
            Reader::Source(syntax, rules) => Some((&**syntax, &**rules)),
            _ => self
                .dialect()
                .map(|dialect| (&dialect.syntax, &dialect.rules)),
        }
    }

    /// The dialect, loaded if need be. `None` for any other reader, or a shipped file that does not load.
    pub fn dialect(self) -> Option<&'a Dialect> {
        match self {
            Reader::Shipped(file) => file.dialect().ok(),
            Reader::Dialect(dialect) => Some(dialect),
            _ => None,
        }
    }
}

impl Language {
    /// The built-in languages.
    pub fn all() -> impl Iterator<Item = Language> {
        LANGUAGES.iter().map(|definition| Language(definition))
    }

    /// The dialects that qc ships. Each is read only when it is first used.
    pub fn dialects() -> impl Iterator<Item = Language> {
        shipped::dialects()
    }

    /// A built-in language, a shipped dialect or a family of them, by name or alias, in any letter case.
    pub fn named(name: &str) -> Option<Language> {
        let mut known = shipped::families()
            .chain(Language::all())
            .chain(Language::dialects());
        known.find(|language| {
            language
                .0
                .names
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
        })
    }

    /// By the file's extension, in any letter case. Of several that share it, this is the earliest.
    pub fn of_path(path: &Path) -> Option<Language> {
        Language::with_extension(path).next()
    }

    /// Whether a path ends in one of this language's extensions, in any letter case.
    pub fn has_extension_of(self, path: &Path) -> bool {
        let extension = path.extension().unwrap_or_default();
        let mut known = self.extensions().iter();
        known.any(|known| extension.eq_ignore_ascii_case(known))
    }

    fn with_extension(path: &Path) -> impl Iterator<Item = Language> {
        let all = Language::all().chain(Language::dialects());
        all.filter(move |language| language.has_extension_of(path))
    }

    /// Its usual name, which [`Language::named`] and `--lang` take.
    pub fn name(self) -> &'static str {
        self.0.names[0]
    }

    pub fn aliases(self) -> &'static [&'static str] {
        &self.0.names[1..]
    }

    /// Without the dot; the first is the usual one.
    pub fn extensions(self) -> &'static [&'static str] {
        self.0.extensions
    }

    /// What `qc build` writes unless told otherwise.
    pub fn customary_target(self) -> Stage {
        self.0.target
    }

    /// The course that set it, such as "UMSL CS 4280".
    pub fn course(self) -> Option<&'static str> {
        self.shipped()
            .map_or_else(|| self.listed(1), |file| Some(file.course))
    }

    /// When it was set.
    pub fn term(self) -> Option<&'static str> {
        self.shipped()
            .map_or_else(|| self.listed(2), |file| Some(file.term))
    }

    /// A column of its row in `grammar/courses.tsv`.
    fn listed(self, column: usize) -> Option<&'static str> {
        let mut rows = include_str!("../../grammar/courses.tsv").lines();
        let row = rows.find(|row| row.split('\t').next() == Some(self.name()))?;
        row.split('\t').nth(column)
    }

    /// What `qc grammar` prints: nullable, FIRST and FOLLOW, and the LL(1) table or why there is none.
    pub fn grammar_report(self, locale: Locale) -> Result<String, Diagnostic> {
        if let Some(dialect) = self.reader().dialect() {
            return Ok(dialect.grammar_report(locale));
        }
        let name = self.name();
        match self.reader().syntax_and_rules() {
            Some((syntax, _)) => Ok(report(
                name,
                syntax.parser.grammar(),
                &syntax.vocabulary,
                locale,
            )),
            None => Err(Diagnostic::new(DialectProblem::NoGrammarToShow {
                name: name.to_owned(),
            })),
        }
    }

    pub(crate) fn reader(self) -> Reader<'static> {
        self.0.reader
    }

    fn shipped(self) -> Option<&'static Shipped> {
        match self.0.reader {
            Reader::Shipped(file) => Some(file),
            _ => None,
        }
    }

    /// The name of the family that a shipped dialect is in.
    pub(crate) fn family(self) -> Option<&'static str> {
        self.shipped()
            .map(|file| file.family)
            .filter(|family| !family.is_empty())
    }

    fn is_family(self) -> bool {
        self.family() == Some(self.name())
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Language {}

impl std::fmt::Debug for Language {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.name())
    }
}
