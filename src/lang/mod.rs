//! The languages. Each source language is one file here, beside one grammar: tokens and rules, as data.

mod codecraft;
mod comp422;
mod p4;
mod q;
mod rules;
mod wolf;

use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use crate::actions::Rules;
use crate::diagnostic::{Diagnostic, codes};
use crate::source::Source;
use crate::stage::Stage;
use crate::syntax::opening_tokens_accepted;
use crate::syntax::table::Syntax;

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
    pub reader: Reader,
}

pub(crate) enum Reader {
    Source(&'static LazyLock<Syntax>, &'static LazyLock<Rules>),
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

/// How many opening tokens decide the language of a file with no known extension.
const OPENING_TOKENS: usize = 4;

impl Language {
    pub fn all() -> impl Iterator<Item = Language> {
        LANGUAGES.iter().map(|definition| Language(definition))
    }

    /// By name or alias, in any letter case.
    pub fn named(name: &str) -> Option<Language> {
        Language::all().find(|language| {
            language
                .0
                .names
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
        })
    }

    /// By the file's extension, in any letter case.
    pub fn of_path(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        Language::all().find(|language| {
            language
                .extensions()
                .iter()
                .any(|known| extension.eq_ignore_ascii_case(known))
        })
    }

    /// By the source's name, else by how it opens.
    pub fn of_source(source: &Source) -> Result<Language, Diagnostic> {
        Language::of_path(Path::new(source.name()))
            .or_else(|| Language::by_opening(source))
            .ok_or_else(|| {
                let names: Vec<_> = Language::all().map(Language::name).collect();
                Diagnostic::untyped(
                    codes::UNKNOWN_LANGUAGE,
                    "cannot tell which language this is",
                )
                .help(format!("say which with `--lang`: {}", names.join(", ")))
            })
    }

    fn by_opening(source: &Source) -> Option<Language> {
        let mut scores: Vec<_> = Language::all()
            .map(|language| (language.score_opening(source), language))
            .collect();
        scores.sort_by_key(|&(score, _)| std::cmp::Reverse(score));
        // A dialect that opens just like an earlier language leaves that one its files.
        (scores[0].0 > scores[1].0 || scores[0].0 == OPENING_TOKENS).then_some(scores[0].1)
    }

    fn score_opening(self, source: &Source) -> usize {
        let pattern = match self.0.reader {
            Reader::Source(syntax, _) => {
                // Two names in a row could be anything; a keyword is evidence by itself.
                let (accepted, keyword) = opening_tokens_accepted(source, syntax, OPENING_TOKENS);
                return if keyword || accepted > 2 { accepted } else { 0 };
            }
            Reader::Quads => r"\A(\s*;.*\n)*\s*quads\s+[0-9]",
            Reader::Crafted => r"\A\s*([0-9]+,){4}[0-9]+",
            Reader::Moon => {
                r#"\A(%.*\n|\w+\s|\s)*((l[wb]|(add|sub|mul|div|mod|or)i?|bn?z|jl)\s+[rR][0-9]*\s*,|(getc|putc)\s+r[0-9]|sw\s+\S+\(r|db\s+"|entry\s+hlt\b)"#
            }
            Reader::Assembly => {
                r"\A\s*([A-Za-z0-9_]+ +-?[0-9]+\s+)*([A-Za-z0-9_]+:\s*)?(BR[A-Z]*|COPY|ADD|SUB|DIV|MULT|READ|WRITE|STOP|STORE|LOAD|NOOP|PUSH|POP|STACK[RW])(\s|\z)"
            }
        };
        if Regex::new(pattern).is_ok_and(|opening| opening.is_match(source.text())) {
            OPENING_TOKENS + 1
        } else {
            0
        }
    }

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
