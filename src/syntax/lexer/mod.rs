//! The one lexer. It reads a language's token table, and goes on after an error with its best guess.

mod errors;
mod numbers;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::patterns::Matcher;
use super::table::{Class, Comment, ForeignSymbol, Syntax};
use super::token::{Kind, Terminal, Token};
use super::tree::Symbol;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

pub use errors::lexical_error;

#[derive(Default)]
pub struct Lexed<'a> {
    pub tokens: Vec<Token>,
    /// Each symbol's text.
    pub names: Vec<&'a str>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Every piece of text that is not a token, reported or not.
    pub rejected: Vec<Span>,
    /// Those of them that leave the rest of their line in doubt.
    pub unreadable: Vec<Rejected>,
    /// A comment swallowed the end of the file.
    pub is_truncated: bool,
    /// The strings and the closed comments that have several lines.
    pub multiline: Vec<Span>,
}

#[derive(Clone, Copy)]
pub struct Rejected {
    pub span: Span,
    /// Whether the lexer could say only that this is no token, and not what was meant.
    pub is_vague: bool,
}

/// How to scan. The default reads the whole source, and accepts extensions.
#[derive(Clone, Copy, Default)]
pub struct Mode {
    /// Refuse the language's extensions.
    pub strict: bool,
    /// From this offset on, take a string or a comment that passes the end of its line to be unclosed.
    pub one_line_from: Option<u32>,
    /// Stop after this many tokens.
    pub most: Option<usize>,
}

/// The tokens of a source, with a stand-in wherever the text is nearly a token.
pub fn lex<'a>(source: &'a Source, syntax: &'a Syntax, mode: Mode) -> Lexed<'a> {
    let mut lexer = Lexer::new(source, syntax, mode);
    let most = mode.most.unwrap_or(usize::MAX);
    while lexer.skip_spaces() && lexer.out.tokens.len() < most {
        lexer.token();
    }
    let mut lexed = lexer.out;
    lexed
        .warnings
        .extend(false_friend(source, syntax, &lexed.tokens));
    (syntax.refine)(&mut lexed.tokens, &syntax.vocabulary, source.text());
    lexed
}

/// The warning for the first false friend that follows one of its tokens, on the same line.
fn false_friend(source: &Source, syntax: &Syntax, tokens: &[Token]) -> Option<Diagnostic> {
    let friend = syntax.false_friend.as_ref()?;
    for (offset, _) in source.text().match_indices(friend.spelling) {
        let index = tokens.partition_point(|token| token.span.end as usize <= offset);
        if let Some(previous) = tokens[..index].last()
            && syntax.vocabulary.is_among(previous.terminal, friend.after)
            && source.text()[previous.span.end as usize..offset]
                .bytes()
                .all(|byte| byte == b' ')
        {
            let span = Span::new(offset, offset + friend.spelling.len());
            return Some(Diagnostic::new(friend.warning.clone()).at(span));
        }
    }
    None
}

struct Lexer<'a> {
    source: &'a Source,
    syntax: &'a Syntax,
    mode: Mode,
    /// The source, with each look-alike met so far replaced by what it stands for.
    bytes: Cow<'a, [u8]>,
    at: usize,
    patterns: Matcher<'a, Class>,
    /// The fixed spellings that start with each byte, longest first.
    spellings: Vec<Vec<(&'a str, Fixed<'a>)>>,
    /// The names seen so far.
    symbols: FxHashMap<&'a str, Symbol>,
    /// The first spelling of each name that is not ASCII, by its composed form.
    composed: FxHashMap<String, &'a str>,
    /// The mistakes that are reported only once.
    reported: FxHashSet<&'a str>,
    out: Lexed<'a>,
}

/// What a fixed spelling is.
#[derive(Clone, Copy)]
enum Fixed<'a> {
    Keyword(Terminal),
    Symbol(Terminal),
    CommentOpener(&'a Comment),
    Foreign(&'a ForeignSymbol),
}

fn spellings_by_first_byte(syntax: &Syntax) -> Vec<Vec<(&str, Fixed<'_>)>> {
    let mut all = Vec::new();
    for comment in &syntax.comments {
        all.push((comment.open.as_str(), Fixed::CommentOpener(comment)));
    }
    for terminal in syntax.vocabulary.all() {
        let spelling = syntax.vocabulary.spelling(terminal);
        match syntax.vocabulary.kind(terminal) {
            Kind::Keyword => all.push((spelling, Fixed::Keyword(terminal))),
            Kind::Symbol => all.push((spelling, Fixed::Symbol(terminal))),
            _ => {}
        }
    }
    for symbol in &syntax.foreign_symbols {
        all.push((symbol.spelling, Fixed::Foreign(symbol)));
    }
    all.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
    let mut table = vec![Vec::new(); 256];
    for (spelling, fixed) in all {
        if let Some(first) = spelling.bytes().next() {
            table[usize::from(first)].push((spelling, fixed));
        }
    }
    table
}

/// Like `starts_with`, but quicker for a few bytes than the call of `memcmp` which that makes.
fn opens_with(text: &[u8], spelling: &str) -> bool {
    text.len() >= spelling.len() && spelling.bytes().zip(text).all(|(a, &b)| a == b)
}

impl<'a> Lexer<'a> {
    fn new(source: &'a Source, syntax: &'a Syntax, mode: Mode) -> Self {
        Lexer {
            source,
            syntax,
            mode,
            bytes: source.text().as_bytes().into(),
            at: 0,
            patterns: syntax.patterns.matcher(),
            spellings: spellings_by_first_byte(syntax),
            symbols: FxHashMap::default(),
            composed: FxHashMap::default(),
            reported: FxHashSet::default(),
            out: Lexed {
                tokens: Vec::with_capacity(mode.most.unwrap_or(source.text().len() / 3)),
                names: vec!["?"],
                ..Lexed::default()
            },
        }
    }

    /// Returns whether anything is left.
    fn skip_spaces(&mut self) -> bool {
        while self.bytes.get(self.at).is_some_and(u8::is_ascii_whitespace) {
            self.at += 1;
        }
        self.at < self.bytes.len()
    }

    /// Reads the longest token or comment that starts here.
    fn token(&mut self) {
        let pattern = self.patterns.longest(&self.bytes[self.at..]);
        let to_beat = pattern.map_or(0, |(length, _)| length);
        if let Some((length, fixed)) = self.fixed_spelling(to_beat) {
            let span = self.take(length);
            match fixed {
                Fixed::Keyword(terminal) | Fixed::Symbol(terminal) => self.push(terminal, span),
                Fixed::CommentOpener(comment) => self.comment(span, comment),
                Fixed::Foreign(symbol) => self.foreign_symbol(span, symbol),
            }
        } else if let Some((length, class)) = pattern {
            let span = self.take(length);
            self.matched(span, class);
        } else {
            self.stray_character();
        }
    }

    /// The longest fixed spelling that starts here, unless it is shorter than a pattern's match.
    fn fixed_spelling(&self, to_beat: usize) -> Option<(usize, Fixed<'a>)> {
        let rest = &self.bytes[self.at..];
        for &(spelling, fixed) in &self.spellings[usize::from(rest[0])] {
            let length = spelling.len();
            if length < to_beat {
                break;
            }
            if !opens_with(rest, spelling) {
                continue;
            }
            // `printer` is not `print` and then something else.
            let is_part_of_word = matches!(fixed, Fixed::Keyword(_))
                && (self.has_foreign_letter_at(self.at + length)
                    || length > to_beat && rest.get(length).is_some_and(u8::is_ascii_alphabetic));
            if !is_part_of_word {
                return Some((length, fixed));
            }
        }
        None
    }

    fn matched(&mut self, span: Span, class: &'a Class) {
        match class {
            Class::Token(terminal) => self.class_member(*terminal, span),
            Class::Comment => {}
            Class::Extension(class, what) => {
                if self.mode.strict {
                    self.refuse_extension(span, what);
                }
                self.matched(span, class);
            }
            Class::Wrong(kind, help) => self.wrong_token(span, *kind, help),
            Class::UnclosedQuote => self.unclosed_quote(span),
            Class::BadName(_) if self.has_foreign_letter_at(self.at) => {
                self.foreign_word(span.start as usize)
            }
            Class::BadName(fault) => self.bad_name(span, fault.clone()),
            Class::BadNumber => self.bad_number(span),
            Class::ForeignComment => self.foreign_comment(span),
            Class::ForeignText => self.foreign_text(span),
        }
    }

    fn class_member(&mut self, terminal: Terminal, span: Span) {
        let kind = self.syntax.vocabulary.kind(terminal);
        if self.mode.strict && matches!(kind, Kind::Name | Kind::Int) {
            self.check_length(span);
        }
        match kind {
            Kind::Name if self.has_foreign_letter_at(self.at) => {
                self.foreign_word(span.start as usize)
            }
            Kind::Name => self.push_name(terminal, span),
            Kind::Char | Kind::Text => self.quoted(terminal, span),
            _ => self.push(terminal, span),
        }
    }

    /// Skips the rest of a comment whose opener has been read.
    fn comment(&mut self, opener: Span, comment: &Comment) {
        let Some(close) = &comment.close else {
            let rest = &self.bytes[self.at..];
            let line_end = rest.iter().position(|&byte| byte == b'\n');
            self.at += line_end.unwrap_or(rest.len());
            return;
        };
        let mut depth = 1;
        let mut has_lines = false;
        while depth > 0 {
            let rest = &self.bytes[self.at..];
            if rest.is_empty() {
                return self.unclosed_comment(opener, close);
            } else if opens_with(rest, close) {
                depth -= 1;
                self.at += close.len();
            } else if comment.nests && opens_with(rest, &comment.open) {
                depth += 1;
                self.at += comment.open.len();
            } else if rest[0] == b'\n' && self.is_one_line(opener) && *close == comment.open {
                return self.comment_open_at_line_end(opener, close);
            } else {
                has_lines |= rest[0] == b'\n';
                self.at += 1;
            }
        }
        if has_lines && *close == comment.open {
            self.out
                .multiline
                .push(Span::new(opener.start as usize, self.at));
        }
        if has_lines && self.mode.strict && comment.one_line_if_strict {
            self.refuse_long_comment(opener);
        }
    }

    fn is_one_line(&self, opener: Span) -> bool {
        self.mode
            .one_line_from
            .is_some_and(|offset| opener.start >= offset)
    }

    fn take(&mut self, length: usize) -> Span {
        self.at += length;
        Span::new(self.at - length, self.at)
    }

    fn push(&mut self, terminal: Terminal, span: Span) {
        self.out.tokens.push(Token::new(terminal, span));
    }

    fn push_name(&mut self, terminal: Terminal, span: Span) {
        self.push_name_as(self.source.slice(span), terminal, span);
    }

    fn push_name_as(&mut self, text: &'a str, terminal: Terminal, span: Span) {
        let unused = Symbol(self.out.names.len() as u32);
        let symbol = *self.symbols.entry(text).or_insert(unused);
        if symbol == unused {
            self.out.names.push(text);
        }
        self.out.tokens.push(Token {
            terminal,
            symbol,
            span,
        });
    }
}
