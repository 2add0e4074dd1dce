//! The one lexer. It reads a language's token table, and goes on after an error with its best guess.

mod errors;
mod patterns;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Damage;
use super::table::{Class, Syntax, Vocabulary};
use super::token::{Kind, Lexeme};
use super::tree::Symbol;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use patterns::Patterns;

pub struct Lexed<'a> {
    pub tokens: Vec<Lexeme>,
    pub vocabulary: Vocabulary,
    /// Each symbol's text.
    pub names: Vec<&'a str>,
    pub errors: Vec<Diagnostic>,
    /// Every piece of text that is not a token, reported or not.
    pub rejected: Vec<Span>,
    pub damage: Damage,
    pub has_multiline_strings: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Mode {
    pub strict: bool,
    pub one_line_strings: bool,
    /// Stop after this many tokens.
    pub most: Option<usize>,
}

pub fn lex<'a>(source: &'a Source, syntax: &'static Syntax, mode: Mode) -> Lexed<'a> {
    let mut lexer = Lexer::new(source, syntax, mode);
    let most = mode.most.unwrap_or(usize::MAX);
    while lexer.skip_spaces() && lexer.out.tokens.len() < most {
        lexer.token();
    }
    let mut lexed = lexer.out;
    (syntax.refine)(&mut lexed.tokens, &lexed.vocabulary, source.text());
    lexed
}

struct Lexer<'a> {
    source: &'a Source,
    syntax: &'static Syntax,
    mode: Mode,
    /// The source, with each look-alike met so far replaced by what it stands for.
    bytes: Cow<'a, [u8]>,
    at: usize,
    patterns: Patterns,
    /// The symbols that start with each byte, longest first.
    symbols: Vec<Vec<(&'static str, Symbolic)>>,
    /// Keywords, and the names seen so far.
    words: FxHashMap<&'a str, Kind>,
    /// The mistakes that are named only once.
    named: FxHashSet<&'a str>,
    out: Lexed<'a>,
}

#[derive(Clone, Copy)]
enum Symbolic {
    Own(Kind),
    /// An index into the language's `foreign_symbols`.
    Foreign(usize),
}

impl<'a> Lexer<'a> {
    fn new(source: &'a Source, syntax: &'static Syntax, mode: Mode) -> Self {
        let vocabulary = Vocabulary::new(syntax);
        let fixed = || {
            vocabulary
                .spellings
                .iter()
                .zip(0..)
                .map(|(&spelling, index)| (spelling, Kind::Fixed(index)))
        };
        let keywords = vocabulary.keywords().len();
        let own = fixed()
            .skip(keywords)
            .map(|(spelling, kind)| (spelling, Symbolic::Own(kind)));
        let foreign = syntax
            .foreign_symbols
            .iter()
            .enumerate()
            .map(|(index, row)| (row.0, Symbolic::Foreign(index)));
        let mut symbols = vec![Vec::new(); 128];
        for symbol in own.chain(foreign) {
            symbols[symbol.0.as_bytes()[0] as usize].push(symbol);
        }
        symbols
            .iter_mut()
            .for_each(|list| list.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len())));
        Lexer {
            source,
            syntax,
            mode,
            bytes: source.text().as_bytes().into(),
            at: 0,
            patterns: Patterns::new(syntax.patterns),
            symbols,
            words: fixed().take(keywords).collect(),
            named: FxHashSet::default(),
            out: Lexed {
                tokens: Vec::with_capacity(mode.most.unwrap_or(source.text().len() / 3)),
                vocabulary,
                names: vec!["?"],
                errors: Vec::new(),
                rejected: Vec::new(),
                damage: Damage::default(),
                has_multiline_strings: false,
            },
        }
    }

    /// Returns whether anything is left.
    fn skip_spaces(&mut self) -> bool {
        self.at += self.bytes[self.at..]
            .iter()
            .take_while(|byte| byte.is_ascii_whitespace())
            .count();
        self.at < self.bytes.len()
    }

    fn token(&mut self) {
        let rest = &self.bytes[self.at..];
        let pattern = self.patterns.longest(rest);
        let candidates = self
            .symbols
            .get(rest[0] as usize)
            .map_or(&[][..], Vec::as_slice);
        let longer = |spelling: &str| pattern.is_none_or(|(length, _)| spelling.len() > length);
        let symbol = candidates.iter().find(|(spelling, _)| {
            spelling
                .bytes()
                .eq(rest.iter().copied().take(spelling.len()))
                && longer(spelling)
        });
        match (symbol.copied(), pattern) {
            (Some((spelling, Symbolic::Own(kind))), _) => {
                let span = self.take(spelling.len());
                self.push(kind, span);
            }
            (Some((spelling, Symbolic::Foreign(index))), _) => {
                let span = self.take(spelling.len());
                self.foreign_symbol(span, index);
            }
            (None, Some((length, class))) => {
                let span = self.take(length);
                self.matched(span, class);
            }
            (None, None) => self.stray_character(),
        }
    }

    fn matched(&mut self, span: Span, class: Class) {
        if self.mode.strict && matches!(class, Class::Name | Class::Int) {
            self.check_length(span);
        }
        match class {
            Class::Comment => {}
            Class::Name | Class::BadName(_) if self.word_goes_on() => {
                self.foreign_word(span.start as usize)
            }
            Class::Name => self.push_word(span),
            Class::Int => self.push(Kind::Int, span),
            Class::Float => self.push(Kind::Float, span),
            Class::Char => self.quoted(Kind::Char, span),
            Class::Text => self.quoted(Kind::Text, span),
            Class::UnclosedComment(closer) => self.unclosed_comment(span, closer),
            Class::UnclosedQuote => self.unclosed_quote(span),
            Class::BadName(explain) => self.bad_name(span, explain),
            Class::BadNumber(explain) => self.bad_number(span, explain),
            Class::ForeignComment(advice) => self.foreign_comment(span, advice),
            Class::ForeignText => self.foreign_text(span),
        }
    }

    fn take(&mut self, length: usize) -> Span {
        self.at += length;
        Span::new(self.at - length, self.at)
    }

    fn push(&mut self, kind: Kind, span: Span) {
        self.out.tokens.push(Lexeme { kind, span });
    }

    /// Pushes a keyword or a name.
    fn push_word(&mut self, span: Span) {
        let (word, names) = (self.source.slice(span), &mut self.out.names);
        let kind = *self.words.entry(word).or_insert_with(|| {
            names.push(word);
            Kind::Name(Symbol(names.len() as u32 - 1))
        });
        self.push(kind, span);
    }
}
