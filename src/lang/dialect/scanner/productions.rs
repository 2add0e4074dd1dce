//! Scans a handout's productions, in which blanks are often missing: `{<vars> <stats>}` is four words.

use super::{Context, Scanner, up_to_blank, word_length};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::lang::dialect::model::Repetition;
use crate::lang::dialect::too_large;
use crate::lang::dialect::written::{Arrow, Form, RulePiece};
use crate::limits::MAX_DIALECT_NESTING;

const ARROWS: &[(&str, Arrow)] = &[
    ("::=", Arrow::Defines),
    ("-->", Arrow::Defines),
    ("->", Arrow::Defines),
    ("= ", Arrow::Defines),
    ("=\t", Arrow::Defines),
    ("+=", Arrow::Adds),
    ("-=", Arrow::Removes),
];

const BRACKETS: &[&str] = &["(", ")", "[", "]", "{", "}"];

impl Scanner<'_> {
    pub(super) fn grammar_line(&mut self) -> Result<(), Diagnostic> {
        if let Some(length) = spaced_left_side(self.rest()) {
            return Err(Diagnostic::new(DialectProblem::BlanksInName).at(self.span(length)));
        }
        self.left_side();
        while self.skip_blanks() {
            if self.context == Context::Meaning {
                self.meaning_piece()?;
            } else {
                self.production_piece()?;
            }
        }
        Ok(())
    }

    /// Takes a nonterminal and an arrow, if the line starts with them.
    fn left_side(&mut self) {
        let rest = self.rest();
        let (length, form) = match angled(rest) {
            Some(length) => (length, Form::Angled),
            None => (bare_name(rest), Form::Bare),
        };
        let after = rest[length..].trim_start();
        let arrow = ARROWS.iter().find(|(arrow, _)| after.starts_with(arrow));
        if let Some(&(spelling, arrow)) = arrow.filter(|_| length > 0) {
            let left = RulePiece::Left(self.word(length, form), arrow);
            self.push(rest.len() - after.len() + spelling.len(), left);
            self.context = Context::Productions;
            self.open_brackets = 0;
        }
    }

    fn production_piece(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let run = up_to_blank(rest);
        if let Some(length) = angled(run) {
            self.push_word(length, Form::Angled);
        } else if let Some(length) = quoted(run) {
            self.push_enclosed(length, Form::Quoted);
        } else if starts_meaning(run) {
            self.push(2, RulePiece::Notation("=>"));
            self.context = Context::Meaning;
            self.meaning_start = self.pieces.len();
        } else if run == "%prec" {
            self.push(run.len(), RulePiece::Notation("%prec"));
        } else if run.starts_with('|') && !run.starts_with("||") {
            self.push(1, RulePiece::Notation("|"));
        } else if let Some(length) = note(rest).filter(|_| !self.is_ebnf).or(comment(rest)) {
            return Err(Diagnostic::new(DialectProblem::Note).at(self.span(length)));
        } else if !(self.is_ebnf && self.ebnf_notation(run)?) {
            self.push_word(self.terminal_length(run), Form::Bare);
        }
        Ok(())
    }

    /// Takes a bracket or a repeating sign, if one comes next.
    fn ebnf_notation(&mut self, run: &str) -> Result<bool, Diagnostic> {
        if let Some(bracket) = BRACKETS.iter().find(|bracket| run.starts_with(**bracket)) {
            if "([{".contains(bracket) {
                self.open_brackets += 1;
            } else {
                self.open_brackets = self.open_brackets.saturating_sub(1);
            }
            if self.open_brackets > MAX_DIALECT_NESTING {
                let error = too_large(DialectPhrase::NestedBrackets, MAX_DIALECT_NESTING);
                return Err(error.at(self.span(1)));
            }
            self.push(1, RulePiece::Notation(bracket));
            return Ok(true);
        }
        let repetition = match run.chars().next() {
            Some('*') => Repetition::ZeroOrMore,
            Some('+') => Repetition::OneOrMore,
            Some('?') => Repetition::Optional,
            _ => return Ok(false),
        };
        let follows_item = matches!(
            self.pieces.last(),
            Some((_, RulePiece::Word(_) | RulePiece::Notation(")"), _))
        );
        let touches_it = !self.text[..self.at].ends_with(char::is_whitespace);
        if follows_item && touches_it {
            self.push(1, RulePiece::Repeated(repetition));
        }
        Ok(follows_item && touches_it)
    }

    /// The length of the bare word that starts a run of characters with no blank in it.
    fn terminal_length(&self, run: &str) -> usize {
        if bare_name(run) > 0 {
            return bare_name(run);
        }
        let ends_here = |(at, c): &(usize, char)| {
            let rest = &run[*at..];
            let is_bar = *c == '|' && !run[..*at].ends_with('|');
            is_bar || angled(rest).is_some() || (self.is_ebnf && "()[]{}".contains(*c))
        };
        let end = run.char_indices().skip(1).find(ends_here);
        let piece = &run[..end.map_or(run.len(), |(at, _)| at)];
        // `?le` and `.le.` are operators, but `(identifier` starts with a bracket.
        let has_word = piece.contains(|c: char| c.is_ascii_alphabetic());
        if has_word && piece.starts_with(['(', ')', '[', ']', '{', '}', ';', ',']) {
            return 1;
        }
        piece.len()
    }
}

/// The length of a `<name>` at the start of the text.
fn angled(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let after = inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_-'".contains(c));
    let is_name = inside.starts_with(|c: char| c.is_ascii_alphabetic()) && after.starts_with('>');
    is_name.then(|| text.len() - after.len() + 1)
}

/// The length of a word at the start of the text, with the primes of a nonterminal such as `E'`.
fn bare_name(text: &str) -> usize {
    match word_length(text) {
        0 => 0,
        length => text.len() - text[length..].trim_start_matches('\'').len(),
    }
}

/// The length of a terminal in quotes at the start of a run.
fn quoted(run: &str) -> Option<usize> {
    let mark = run.chars().next().filter(|c| ['"', '\''].contains(c))?;
    let (end, _) = run.char_indices().skip(2).find(|&(_, c)| c == mark)?;
    Some(end + 1)
}

/// `=>` starts a meaning, unless it is the start of a longer operator such as `=>=`.
fn starts_meaning(run: &str) -> bool {
    run.strip_prefix("=>").is_some_and(|after| {
        after.is_empty() || after.starts_with(['$', '(', '[']) || word_length(after) > 0
    })
}

/// The length of a handout's remark, such as `(three tokens)`, at the start of the text.
fn note(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('(')?;
    let length = inside.find(|c: char| !c.is_ascii_alphanumeric() && !" ,".contains(c))?;
    let is_note = inside[length..].starts_with(')')
        && !inside.starts_with(' ')
        && inside[..length].contains("token");
    is_note.then_some(length + 2)
}

/// The length of a remark such as `// one token here`, which runs to a meaning or to the line's end.
fn comment(text: &str) -> Option<usize> {
    let after = text.strip_prefix("//")?;
    let remark = after.split(['|', '<', '\n']).next()?.split(" => ").next()?;
    let is_word = |word: &&str| word.len() > 1 && word.bytes().all(|c| c.is_ascii_lowercase());
    let words = remark.split_whitespace().filter(is_word).count();
    (words >= 3).then_some("//".len() + remark.trim_end().len())
}

/// The length of `< name >`, if the text starts with that and an arrow.
fn spaced_left_side(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let length = inside.find(|c: char| !c.is_ascii_alphanumeric() && !" _".contains(c))?;
    let after = inside[length..].strip_prefix('>')?.trim_start();
    let has_arrow = after.starts_with("->") || after.starts_with("::=");
    let name = &inside[..length];
    (has_arrow && name.contains(' ') && !name.trim().is_empty()).then_some(length + 2)
}
