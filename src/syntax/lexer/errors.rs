//! What the lexer says about text that is not a token, and what it takes that text for.

use super::Lexer;
use crate::diagnostic::spelling::closest;
use crate::diagnostic::wording::quote;
use crate::diagnostic::{Diagnostic, codes};
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::look_alikes::{LookAlike, look_alike};
use crate::source::{Span, is_blank};
use crate::syntax::literal::unquote;
use crate::syntax::table::Flaw;
use crate::syntax::token::Kind;

impl<'a> Lexer<'a> {
    fn report(&mut self, span: Span, mut error: Diagnostic) {
        self.out.rejected.push(span);
        if self.out.errors.len() > MAX_DIAGNOSTICS {
            return;
        }
        if let Some(prefix) = self.syntax.lexical_prefix {
            error.message = format!(
                "{prefix} line {}: {}",
                self.source.line_of(span.start),
                error.message
            );
        }
        self.out.errors.push(error);
        self.out.damage.mark(self.source, span);
    }

    /// Reports a mistake the first time that it is made, since one search and replace mends them all.
    fn report_once(&mut self, key: &'a str, span: Span, error: Diagnostic) {
        if self.named.insert(key) {
            self.report(span, error)
        } else {
            self.out.rejected.push(span)
        }
    }

    fn flaw(
        span: Span,
        Flaw {
            code,
            message,
            help,
        }: Flaw,
    ) -> Diagnostic {
        Diagnostic::untyped(code, message)
            .label(span, "here")
            .help(help)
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
        } else if c.is_alphabetic()
            && look_alike(c).is_none_or(|alike| alike.typed.starts_with('f'))
        {
            self.foreign_word(self.at);
        } else if let Some(alike) = look_alike(c).filter(|_| !self.bytes[self.at].is_ascii()) {
            self.replace_look_alike(c, alike);
        } else {
            let span = self.take(c.len_utf8());
            let shown = if c.is_control() {
                format!("the control character U+{:04X}", c as u32)
            } else {
                quote(&c.to_string())
            };
            let error = Diagnostic::untyped(
                codes::UNEXPECTED_CHARACTER,
                format!("{shown} is not part of this language"),
            );
            self.report(
                span,
                error.label(span, "remove it, or move it into a comment"),
            );
        }
    }

    /// Names the character, and lets the lexer go on as if the right one had been typed.
    fn replace_look_alike(&mut self, c: char, alike: LookAlike) {
        let span = Span::new(self.at, self.at + c.len_utf8());
        let own_spelling = self
            .syntax
            .foreign_symbols
            .iter()
            .find(|row| row.0 == alike.typed && !row.1.is_empty());
        let typed = own_spelling.map_or(alike.typed, |row| row.1);
        self.report_once(alike.typed, span, alike.error(c, span, typed));
        self.overwrite(span, typed);
        if matches!(typed, "\"" | "'") {
            let line = self.source.text()[span.end as usize..]
                .split('\n')
                .next()
                .unwrap_or_default();
            let closes = |&(_, c): &(usize, char)| {
                typed.starts_with(c) || look_alike(c).is_some_and(|other| other.typed == typed)
            };
            if let Some((offset, closer)) = line.char_indices().find(closes) {
                let start = span.end as usize + offset;
                self.overwrite(Span::new(start, start + closer.len_utf8()), typed);
            }
            self.out.damage.mark(self.source, span);
        }
    }

    fn overwrite(&mut self, span: Span, text: &str) {
        let padded = text
            .bytes()
            .filter(|&byte| byte != b' ')
            .chain(std::iter::repeat(b' '));
        self.bytes.to_mut()[span.range()]
            .iter_mut()
            .zip(padded)
            .for_each(|(byte, new)| *byte = new);
    }

    /// Whether the name just read goes on with a letter that names cannot have.
    pub(super) fn word_goes_on(&self) -> bool {
        self.bytes.get(self.at).is_some_and(|byte| !byte.is_ascii())
            && self.rest().starts_with(is_word_character)
    }

    /// Takes a word with accents or ligatures as one name.
    pub(super) fn foreign_word(&mut self, start: usize) {
        self.at += self.rest().len() - self.rest().trim_start_matches(is_word_character).len();
        let span = Span::new(start, self.at);
        let word = self.source.slice(span);
        let typed: String = word
            .chars()
            .map(|c| look_alike(c).map_or(c.into(), |alike| alike.typed.to_owned()))
            .collect();
        let odd = word.chars().find(|c| !c.is_ascii()).unwrap_or_default();
        if let Some(alike) = look_alike(odd) {
            self.report_once("ligature", span, alike.error(odd, span, alike.typed));
        } else {
            let error = Diagnostic::untyped(
                codes::MALFORMED_TOKEN,
                format!("{} cannot be a name, because of `{odd}`", quote(word)),
            );
            self.report_once(
                word,
                span,
                error
                    .label(span, "here")
                    .help("names use only the letters a to z, without accents"),
            );
        }
        match self.words.get(typed.as_str()) {
            Some(&kind) => self.push(kind, span),
            None => self.push_word(span),
        }
    }

    pub(super) fn foreign_symbol(&mut self, span: Span, index: usize) {
        let (spelling, taken_for, advice) = self.syntax.foreign_symbols[index];
        let error = Diagnostic::untyped(
            codes::FOREIGN_SPELLING,
            format!("this language has no `{spelling}`"),
        );
        self.report_once(advice, span, error.label(span, "here").help(advice));
        for spelling in taken_for.split_whitespace() {
            self.out
                .vocabulary
                .kind(spelling)
                .into_iter()
                .for_each(|kind| self.push(kind, span));
        }
    }

    pub(super) fn foreign_comment(&mut self, span: Span, advice: &'static str) {
        let error = Diagnostic::untyped(
            codes::FOREIGN_SPELLING,
            "comments are not written like this in this language",
        );
        self.report_once(advice, span, error.label(span, "here").help(advice));
    }

    pub(super) fn foreign_text(&mut self, span: Span) {
        let error = Diagnostic::untyped(
            codes::UNEXPECTED_CHARACTER,
            "this language has no text in quotes",
        );
        self.report(
            span,
            error
                .label(span, "here")
                .help("a program works with numbers alone; words go in a comment"),
        );
        self.push(Kind::Int, span);
    }

    pub(super) fn bad_name(&mut self, span: Span, explain: fn(&str) -> Flaw) {
        let word = self.source.slice(span);
        let translation = self
            .syntax
            .foreign_words
            .iter()
            .find(|row| row.0 == word)
            .map(|row| row.1);
        let keyword =
            translation.or_else(|| closest(word, self.out.vocabulary.keywords().iter().copied()));
        let keyword =
            keyword.filter(|keyword| translation.is_some() || keyword.eq_ignore_ascii_case(word));
        let error = Self::flaw(span, explain(word))
            .maybe_help(keyword.map(|keyword| format!("did you mean `{keyword}`?")));
        self.report_once(word, span, error);
        self.out.damage.mark(self.source, span);
        match keyword.and_then(|keyword| self.out.vocabulary.kind(keyword)) {
            Some(kind) => self.push(kind, span),
            None => self.push_word(span),
        }
    }

    pub(super) fn bad_number(&mut self, span: Span, explain: fn(&str) -> Flaw) {
        self.report(span, Self::flaw(span, explain(self.source.slice(span))));
        self.push(Kind::Int, span);
    }

    pub(super) fn check_length(&mut self, span: Span) {
        if let Some(most) = self
            .syntax
            .strict_token_length
            .filter(|&most| span.range().len() > most)
        {
            let message =
                format!("a name or number of more than {most} characters is an extension");
            let error = Diagnostic::untyped(codes::EXTENSION, message)
                .label(span, "`--strict` refuses this");
            self.report_once(self.source.slice(span), span, error);
        }
    }

    pub(super) fn unclosed_comment(&mut self, span: Span, closer: &str) {
        let opening = Span::new(span.start as usize, span.start as usize + closer.len());
        let error = Diagnostic::untyped(codes::UNCLOSED_COMMENT, "this comment is never closed");
        self.report(
            opening,
            error
                .label(opening, "it opens here")
                .help(format!("end it with `{closer}`")),
        );
        self.out.damage.truncated = true;
    }

    pub(super) fn unclosed_quote(&mut self, span: Span) {
        let mark = self.bytes[span.start as usize] as char;
        let opening = Span {
            end: span.start + 1,
            ..span
        };
        let error = Diagnostic::untyped(
            codes::UNCLOSED_QUOTE,
            format!("this `{mark}` is never closed"),
        );
        if self.source.slice(opening).is_empty() {
            self.out.rejected.push(span);
        } else {
            self.report(
                span,
                error
                    .label(opening, "the text starts here")
                    .help(format!("put another `{mark}` where it ends")),
            );
        }
        self.push(Kind::Text, span);
    }

    pub(super) fn quoted(&mut self, kind: Kind, span: Span) {
        let literal = self.source.slice(span);
        if let Some(line_end) = literal.find('\n') {
            self.out.has_multiline_strings = true;
            if self.mode.one_line_strings {
                self.at = span.start as usize + line_end;
                return self.unclosed_quote(Span::new(span.start as usize, self.at));
            }
        }
        match unquote(literal) {
            Err(range) => {
                let escape = Span::new(
                    span.start as usize + range.start,
                    span.start as usize + range.end,
                );
                let error = Diagnostic::untyped(
                    codes::UNKNOWN_ESCAPE,
                    format!("{} is not an escape", quote(&literal[range])),
                );
                let help = r#"the escapes are \n \t \r \0 \' \" and, for a backslash itself, \\"#;
                self.report(span, error.label(escape, "here").help(help));
            }
            Ok(text)
                if kind == Kind::Char && text.chars().count() != 1 && literal.starts_with('\'') =>
            {
                let error = Diagnostic::untyped(
                    codes::MALFORMED_TOKEN,
                    "single quotes hold exactly one character",
                );
                self.report(
                    span,
                    error
                        .label(span, "here")
                        .help("text of any other length goes in double quotes"),
                );
            }
            Ok(_) => {}
        }
        self.push(kind, span);
    }
}

/// Letters and digits of any script, and the accents that combine with them.
fn is_word_character(c: char) -> bool {
    let is_punctuation = look_alike(c).is_some_and(|alike| !alike.typed.starts_with('f'));
    (c.is_alphanumeric() && !is_punctuation) || c == '_' || ('\u{300}'..='\u{36f}').contains(&c)
}
