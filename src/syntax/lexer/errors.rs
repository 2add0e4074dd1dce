//! What the lexer says about text that is not a token, and what it takes that text for.

use super::{Lexer, numbers};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::hints::HintProblem;
use crate::diagnostic::messages::syntax::{SyntaxPhrase, SyntaxProblem};
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::look_alikes::{LookAlike, look_alike};
use crate::source::{Span, is_blank};
use crate::syntax::literal::unquote;
use crate::syntax::table::{Class, ForeignSymbol};
use crate::syntax::token::{Kind, Terminal};

impl<'a> Lexer<'a> {
    /// Rejects the text. `error` is called only while errors are still wanted, as wording is slow.
    fn report(&mut self, span: Span, error: impl FnOnce() -> Diagnostic) {
        self.out.rejected.push(span);
        if self.out.errors.len() > MAX_DIAGNOSTICS {
            return;
        }
        let mut error = error();
        if let Some(prefix) = &self.syntax.lexical_prefix {
            error = error.prefixed(SyntaxPhrase::LexicalPrefix {
                prefix: prefix.clone(),
                line: self.source.line_of(span.start),
            });
        }
        self.out.errors.push(error);
        self.out.error_lines.mark(self.source, span);
    }

    /// Reports a mistake the first time that it is made, since one search and replace mends them all.
    fn report_once(&mut self, key: &'a str, span: Span, error: impl FnOnce() -> Diagnostic) {
        if self.reported.insert(key) {
            self.report(span, error)
        } else {
            self.out.rejected.push(span)
        }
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
        } else {
            let span = self.take(c.len_utf8());
            let problem = if c.is_control() {
                let code = format!("{:04X}", c as u32);
                SyntaxProblem::ControlCharacter { code }
            } else {
                SyntaxProblem::StrayCharacter { found: c }
            };
            self.report(span, || Diagnostic::new(problem).at(span));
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
            self.out.error_lines.mark(self.source, span);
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
            None => self.stand_in(Kind::Name, span),
        }
    }

    /// Letters or digits that no pattern matches.
    fn unknown_word(&mut self) {
        let span = self.take_word(self.at);
        let text = self.source.slice(span);
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            let help = self.pattern_of(Kind::Int);
            let help = help.map(|pattern| SyntaxPhrase::NumberMatches { pattern });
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

    pub(super) fn foreign_comment(&mut self, span: Span, advice: &Message) {
        self.report_once(advice.id, span, || {
            let error = Diagnostic::new(HintProblem::ForeignComment);
            error.at(span).help(advice.clone())
        });
    }

    pub(super) fn foreign_text(&mut self, span: Span) {
        self.report(span, || Diagnostic::new(SyntaxProblem::NoText).at(span));
        self.stand_in(Kind::Int, span);
    }

    pub(super) fn bad_name(&mut self, span: Span, fault: Message) {
        let syntax = self.syntax;
        let word = self.source.slice(span);
        let mut keywords = syntax.vocabulary.keywords();
        let keyword = syntax
            .keyword_for(word)
            .or_else(|| keywords.find(|keyword| keyword.eq_ignore_ascii_case(word)));
        let help: Option<Message> = match (keyword, &syntax.name_help) {
            (Some(keyword), _) => {
                let name = keyword.to_owned();
                Some(Common::DidYouMean { name }.into())
            }
            (None, Some(help)) => Some(help.clone()),
            (None, None) => {
                let pattern = self.pattern_of(Kind::Name);
                pattern.map(|pattern| SyntaxPhrase::NameMatches { pattern }.into())
            }
        };
        self.report_once(word, span, || {
            let word = word.to_owned();
            let error = Diagnostic::new(SyntaxProblem::BadName { word, fault });
            error.at(span).maybe_help(help)
        });
        self.out.error_lines.mark(self.source, span);
        match keyword.and_then(|keyword| syntax.vocabulary.fixed(keyword)) {
            Some(terminal) => self.push(terminal, span),
            None => self.stand_in(Kind::Name, span),
        }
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
        self.out.error_lines.mark(self.source, span);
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

    /// For the comment that has just been skipped.
    pub(super) fn check_comment_lines(&mut self, opener: Span) {
        if self.bytes[opener.end as usize..self.at].contains(&b'\n') {
            let error = || Diagnostic::new(SyntaxProblem::LongComment).at(opener);
            self.report(opener, error);
        }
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
            self.out.has_multiline_strings = true;
            if self.mode.one_line_strings {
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
    (c.is_alphanumeric() && !is_punctuation) || c == '_' || ('\u{300}'..='\u{36f}').contains(&c)
}
