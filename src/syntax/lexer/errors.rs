//! What the lexer says about text that is not a token, and what it takes that text for.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Lexer, Rejected, numbers};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::hints::HintProblem;
use crate::diagnostic::messages::syntax::{SyntaxPhrase, SyntaxProblem};
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::look_alikes::{LookAlike, look_alike};
use crate::source::{Source, Span, is_blank};
use crate::syntax::literal::unquote;
use crate::syntax::table::{Class, ForeignSymbol, Syntax};
use crate::syntax::token::{Kind, Terminal, Token};

/// More than are shown, since many may turn out to be one habit, such as a comment from C.
const MAX_LEXICAL_ERRORS: usize = 4 * MAX_DIAGNOSTICS;

/// Words an error as the language's course wants a lexical one.
pub fn lexical_error(source: &Source, syntax: &Syntax, error: Diagnostic) -> Diagnostic {
    let Some(prefix) = syntax.lexical_prefix.clone() else {
        return error;
    };
    let line = source.line_of(error.span().unwrap_or_default().start);
    error.prefixed(SyntaxPhrase::LexicalPrefix { prefix, line })
}

impl<'a> Lexer<'a> {
    /// Rejects the text. `error` is called only while errors are still wanted, as wording is slow.
    fn report(&mut self, span: Span, error: impl FnOnce() -> Diagnostic) {
        self.out.rejected.push(span);
        self.doubt_line(span, false);
        if self.wants_errors() {
            let error = lexical_error(self.source, self.syntax, error());
            self.out.errors.push(error);
        }
    }

    fn wants_errors(&self) -> bool {
        self.out.errors.len() <= MAX_LEXICAL_ERRORS
    }

    /// Reports a mistake the first time that it is made, since one search and replace mends them all.
    fn report_once(&mut self, key: &'a str, span: Span, error: impl FnOnce() -> Diagnostic) {
        if self.reported.insert(key) {
            self.report(span, error)
        } else {
            self.out.rejected.push(span)
        }
    }

    /// Notes that other errors on the line of rejected text are probably its doing.
    fn doubt_line(&mut self, span: Span, is_vague: bool) {
        self.out.unreadable.pop_if(|last| last.span == span);
        self.out.unreadable.push(Rejected { span, is_vague });
    }

    /// Takes rejected text for a token of this kind, so that the parser does not object to it too.
    fn stand_in(&mut self, kind: Kind, span: Span) {
        match self.syntax.vocabulary.first(kind) {
            Some(terminal) if kind == Kind::Name => self.push_name(terminal, span),
            Some(terminal) => self.push(terminal, span),
            None => {}
        }
    }

    fn rest(&self) -> &'a str {
        self.source.text().get(self.at..).unwrap_or_default()
    }

    pub(super) fn stray_character(&mut self) {
        let Some(c) = self.rest().chars().next() else {
            // The middle of a replaced look-alike, whose stand-in this language does not have either.
            self.at += 1;
            return;
        };
        if is_blank(c) {
            self.at += c.len_utf8();
        } else if c.is_ascii_alphanumeric() || c == '_' {
            self.unknown_word();
        } else if c.is_alphabetic() && is_word_character(c) {
            self.foreign_word(self.at);
        } else if let Some(alike) = look_alike(c).filter(|_| !self.bytes[self.at].is_ascii()) {
            self.replace_look_alike(c, alike);
        } else if let Some(length) = colour_code(self.rest()) {
            let span = self.take(length);
            let error = || Diagnostic::new(SyntaxProblem::ColourCode).at(span);
            self.report_once("\x1b[", span, error);
        } else {
            let span = self.take(c.len_utf8());
            let problem = if c.is_control() {
                let code = format!("{:04X}", c as u32);
                SyntaxProblem::ControlCharacter { code }
            } else {
                SyntaxProblem::StrayCharacter { found: c }
            };
            self.report(span, || Diagnostic::new(problem).at(span));
            self.doubt_line(span, true);
        }
    }

    /// Names the character, and lets the lexer go on as if the right one had been typed.
    fn replace_look_alike(&mut self, c: char, alike: LookAlike) {
        let span = Span::new(self.at, self.at + c.len_utf8());
        let mut foreign = self.syntax.foreign_symbols.iter();
        let own = foreign.find(|row| row.spelling == alike.typed && !row.taken_for.is_empty());
        let typed = own.map_or(alike.typed, |row| row.taken_for);
        self.report_once(alike.typed, span, || alike.error(c, span, typed));
        self.overwrite(span, typed);
        if matches!(typed, "\"" | "'") {
            let after = &self.source.text()[span.end as usize..];
            let closes = |c: char| {
                typed.starts_with(c) || look_alike(c).is_some_and(|other| other.typed == typed)
            };
            let mut line = after.char_indices().take_while(|&(_, c)| c != '\n');
            if let Some((offset, closer)) = line.find(|&(_, c)| closes(c)) {
                let start = span.end as usize + offset;
                self.overwrite(Span::new(start, start + closer.len_utf8()), typed);
            }
            self.doubt_line(span, false);
        }
    }

    /// Puts the text, without its spaces, in the span, and fills what is left with spaces.
    fn overwrite(&mut self, span: Span, text: &str) {
        let mut replacement = text.bytes().filter(|&byte| byte != b' ');
        for byte in &mut self.bytes.to_mut()[span.range()] {
            *byte = replacement.next().unwrap_or(b' ');
        }
    }

    /// Whether a word goes on here with a letter from beyond ASCII.
    #[inline]
    pub(super) fn has_foreign_letter_at(&self, offset: usize) -> bool {
        self.bytes.get(offset).is_some_and(|byte| !byte.is_ascii())
            && (self.source.text().get(offset..))
                .is_some_and(|rest| rest.starts_with(is_word_character))
    }

    fn take_word(&mut self, start: usize) -> Span {
        self.at += self.rest().len() - self.rest().trim_start_matches(is_word_character).len();
        Span::new(start, self.at)
    }

    /// Takes a word with accents or ligatures as one name.
    pub(super) fn foreign_word(&mut self, start: usize) {
        let span = self.take_word(start);
        let word = self.source.slice(span);
        let letter = word.chars().find(|c| !c.is_ascii()).unwrap_or_default();
        let ligature = word.chars().find_map(|c| Some((c, look_alike(c)?)));
        if let Some((c, alike)) = ligature {
            self.report_once("ligature", span, || alike.error(c, span, alike.typed));
        } else if !self.syntax.any_alphabet {
            let word_text = word.to_owned();
            let problem = SyntaxProblem::AccentedName {
                word: word_text,
                letter,
            };
            self.report_once(word, span, || Diagnostic::new(problem).at(span));
        } else if self.mode.strict {
            let problem = SyntaxProblem::AlphabetExtension { letter };
            self.report_once(word, span, || Diagnostic::new(problem).at(span));
        }
        let mut typed = String::new();
        for c in word.chars() {
            match look_alike(c) {
                Some(alike) => typed += alike.typed,
                None => typed.push(c),
            }
        }
        match self.syntax.vocabulary.fixed(&typed) {
            Some(keyword) => self.push(keyword, span),
            None => self.push_composed_name(span),
        }
    }

    /// `ñ` may be one character or two. Either way it is the same name.
    fn push_composed_name(&mut self, span: Span) {
        let Some(terminal) = self.syntax.vocabulary.first(Kind::Name) else {
            return;
        };
        let word = self.source.slice(span);
        let first_spelling = *self.composed.entry(word.nfc().collect()).or_insert(word);
        self.push_name_as(first_spelling, terminal, span);
    }

    /// Letters or digits that no pattern matches.
    fn unknown_word(&mut self) {
        let mut start = self.at;
        // `my_total` is one wrong name, though `my` is a right one.
        let vocabulary = &self.syntax.vocabulary;
        let is_same_word = |last: &mut Token| {
            last.span.end as usize == start && vocabulary.kind(last.terminal) == Kind::Name
        };
        if let Some(first_part) = self.out.tokens.pop_if(is_same_word) {
            start = first_part.span.start as usize;
        }
        let span = self.take_word(start);
        let text = self.source.slice(span);
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            let help = self
                .wants_errors()
                .then(|| self.class_rule(Kind::Int, text))
                .flatten();
            let number = text.to_owned();
            let error = || Diagnostic::new(SyntaxProblem::NotANumber { number }).at(span);
            self.report(span, || error().maybe_help(help));
            self.stand_in(Kind::Int, span);
        } else {
            self.bad_name(span, SyntaxPhrase::IsNoWord.into());
        }
    }

    fn pattern_of(&self, kind: Kind) -> Option<String> {
        let wanted = self.syntax.vocabulary.first(kind)?;
        let mut rows = self.syntax.patterns.rows.iter();
        let row = rows.find(|row| matches!(row.1, Class::Token(terminal) if terminal == wanted))?;
        Some(row.0.clone())
    }

    pub(super) fn foreign_symbol(&mut self, span: Span, symbol: &'a ForeignSymbol) {
        self.report_once(symbol.advice.id, span, || {
            let spelling = symbol.spelling.to_owned();
            let error = Diagnostic::new(HintProblem::NoSuchSpelling { spelling });
            error.at(span).help(symbol.advice.clone())
        });
        for terminal in self.syntax.vocabulary.terminals(symbol.taken_for) {
            self.push(terminal, span);
        }
    }

    pub(super) fn foreign_comment(&mut self, span: Span) {
        let advice = self.syntax.how_to_comment();
        self.report_once("foreign comment", span, || {
            let error = Diagnostic::new(HintProblem::ForeignComment);
            error.at(span).help(advice)
        });
    }

    pub(super) fn foreign_text(&mut self, span: Span) {
        self.report(span, || Diagnostic::new(SyntaxProblem::NoText).at(span));
        self.stand_in(Kind::Int, span);
    }

    pub(super) fn bad_name(&mut self, span: Span, fault: Message) {
        let word = self.source.slice(span);
        let mut keywords = self.syntax.vocabulary.keywords();
        let keyword = keywords.find(|keyword| keyword.eq_ignore_ascii_case(word));
        let help = match keyword {
            Some(keyword) => Some(
                Common::DidYouMean {
                    name: keyword.to_owned(),
                }
                .into(),
            ),
            None => self.syntax.name_help.clone().or_else(|| {
                self.wants_errors()
                    .then(|| self.class_rule(Kind::Name, word))?
            }),
        };
        self.report_once(word, span, || {
            let word = word.to_owned();
            let error = Diagnostic::new(SyntaxProblem::BadName { word, fault });
            error.at(span).maybe_help(help)
        });
        self.doubt_line(span, true);
        match keyword.and_then(|keyword| self.syntax.vocabulary.fixed(keyword)) {
            Some(terminal) => self.push(terminal, span),
            None => self.stand_in(Kind::Name, span),
        }
    }

    /// What a name or a number looks like, with an example made from the rejected word if one fits.
    fn class_rule(&self, kind: Kind, word: &str) -> Option<Message> {
        let pattern = self.pattern_of(kind)?;
        let literal = pattern.trim_start_matches(['\\', '[']);
        let prefix = literal
            .split(['[', '\\', ']', '-'])
            .next()
            .unwrap_or_default();
        let initial = prefix.get(..1).unwrap_or_default();
        let joined = word.replace('_', "");
        let examples = [
            format!("{prefix}{word}"),
            format!("{prefix}{joined}"),
            format!("{initial}1"),
        ];
        let mut examples = [joined].into_iter().chain(examples);
        let example = examples.find(|example| self.is_one_token(example, kind));
        let class = match kind {
            Kind::Name => SyntaxPhrase::Name.into(),
            _ => SyntaxPhrase::WholeNumber.into(),
        };
        Some(match example {
            Some(example) => SyntaxPhrase::LooksLike {
                class,
                example,
                pattern,
            }
            .into(),
            None => SyntaxPhrase::Matches { class, pattern }.into(),
        })
    }

    fn is_one_token(&self, text: &str, kind: Kind) -> bool {
        let found = self.syntax.patterns.matcher().longest(text.as_bytes());
        matches!(found, Some((length, &Class::Token(terminal))) if length == text.len() && self.syntax.vocabulary.kind(terminal) == kind)
    }

    pub(super) fn bad_number(&mut self, span: Span) {
        let problem = numbers::fault_in(self.source.slice(span));
        self.report(span, || Diagnostic::new(problem).at(span));
        self.stand_in(Kind::Int, span);
    }

    pub(super) fn wrong_token(&mut self, span: Span, kind: Kind, help: &Message) {
        let text = self.source.slice(span);
        let problem = match kind {
            Kind::Name => SyntaxProblem::BadName {
                word: text.to_owned(),
                fault: SyntaxPhrase::IsNoWord.into(),
            },
            _ => SyntaxProblem::NotANumber {
                number: text.to_owned(),
            },
        };
        let error = || Diagnostic::new(problem).at(span).help(help.clone());
        self.report_once(text, span, error);
        self.doubt_line(span, false);
        self.stand_in(kind, span);
    }

    pub(super) fn refuse_extension(&mut self, span: Span, what: &Message) {
        let problem = SyntaxProblem::Extension { what: what.clone() };
        let error = || Diagnostic::new(problem).at(span);
        self.report_once(self.source.slice(span), span, error);
    }

    pub(super) fn check_length(&mut self, span: Span) {
        if let Some(most) = self.syntax.strict_token_length
            && span.range().len() > most
        {
            let error = || Diagnostic::new(SyntaxProblem::LongToken { most }).at(span);
            self.report_once(self.source.slice(span), span, error);
        }
    }

    pub(super) fn refuse_long_comment(&mut self, opener: Span) {
        let error = || Diagnostic::new(SyntaxProblem::LongComment).at(opener);
        self.report(opener, error);
    }

    pub(super) fn comment_open_at_line_end(&mut self, opener: Span, mark: &str) {
        let mark = mark.to_owned();
        let error = || Diagnostic::new(SyntaxProblem::CommentRunsOn { mark }).at(opener);
        self.report_once("comment", opener, error);
    }

    pub(super) fn unclosed_comment(&mut self, opener: Span, closer: &str) {
        let closer = closer.to_owned();
        let problem = SyntaxProblem::UnclosedComment { closer };
        self.report(opener, || Diagnostic::new(problem).at(opener));
        self.out.is_truncated = true;
    }

    pub(super) fn unclosed_quote(&mut self, span: Span) {
        let mark = self.bytes[span.start as usize] as char;
        let opening = Span {
            end: span.start + 1,
            ..span
        };
        // A quote that was a look-alike has been reported as that.
        if self.source.slice(opening).is_empty() {
            self.out.rejected.push(span);
        } else {
            let problem = SyntaxProblem::UnclosedQuote { mark };
            self.report(span, || Diagnostic::new(problem).at(opening));
        }
        self.stand_in(Kind::Text, span);
    }

    pub(super) fn quoted(&mut self, terminal: Terminal, span: Span) {
        let literal = self.source.slice(span);
        let start = span.start as usize;
        if let Some(line_end) = literal.find('\n') {
            self.out.multiline.push(span);
            if self.is_one_line(span) {
                self.at = start + line_end;
                return self.unclosed_quote(Span::new(start, self.at));
            }
            if self.out.warnings.len() <= MAX_DIAGNOSTICS {
                let first_line = Span::new(start, start + literal[..line_end].trim_end().len());
                let warning = Diagnostic::new(SyntaxProblem::StringOverLines);
                self.out.warnings.push(warning.at(first_line));
            }
        }
        if self.syntax.escapes {
            self.check_contents(self.syntax.vocabulary.kind(terminal), span);
        }
        self.push(terminal, span);
    }

    fn check_contents(&mut self, kind: Kind, span: Span) {
        let literal = self.source.slice(span);
        let start = span.start as usize;
        match unquote(literal) {
            Err(range) => {
                let place = Span::new(start + range.start, start + range.end);
                let escape = literal[range].to_owned();
                let problem = SyntaxProblem::UnknownEscape { escape };
                self.report(span, || Diagnostic::new(problem).at(place));
            }
            Ok(text) => {
                if kind == Kind::Char && text.chars().count() != 1 && literal.starts_with('\'') {
                    let error = || Diagnostic::new(SyntaxProblem::NotOneCharacter).at(span);
                    self.report(span, error);
                }
            }
        }
    }
}

/// Letters and digits of any script, and the accents that combine with them.
fn is_word_character(c: char) -> bool {
    let is_punctuation = look_alike(c).is_some_and(|alike| !alike.typed.starts_with('f'));
    (c.is_alphanumeric() && !is_punctuation) || c == '_' || is_combining_mark(c)
}

/// The length of a terminal's colour code, such as `ESC [32m`, at the start of the text.
fn colour_code(text: &str) -> Option<usize> {
    let numbers = text.strip_prefix("\x1b[")?;
    let rest = numbers.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    Some(text.len() - rest.strip_prefix('m')?.len())
}
