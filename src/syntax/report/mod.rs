//! Puts a syntax error into words, naming its cause if that can be told.
//!
//! In order, the cause is sought in a misspelt keyword, the indentation, a habit from another
//! language, the language's own hints, the mistakes that any language invites, and the repair.

mod advice;
mod expectation;

pub use advice::{for_common_mistake, right_form};

use super::habits::{self, Habit};
use super::hints::{Condition, Hint};
use super::idioms::Construct;
use super::layout::Layout;
use super::repair::{EditKind, Repair, TriedEdit};
use super::site::ErrorSite;
use super::token::{Kind, Terminal};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::hints::HintProblem;
use crate::diagnostic::messages::syntax::{SyntaxPhrase, SyntaxProblem};
use crate::source::Span;

/// A parser's failure, with all that is known about it.
pub struct SyntaxError<'a> {
    pub site: ErrorSite<'a>,
    pub repair: &'a Repair,
}

pub struct Diagnosis {
    pub error: Diagnostic,
    pub cause: Cause,
}

#[derive(PartialEq)]
pub enum Cause {
    /// As in [`habits::Habit`].
    Habit {
        extent: Span,
        topic: String,
    },
    /// Statements are not in the blocks that their author meant.
    Layout,
    Other,
}

impl SyntaxError<'_> {
    pub fn report(&self) -> Diagnosis {
        let (error, cause) = self.diagnose();
        Diagnosis { error, cause }
    }

    fn diagnose(&self) -> (Diagnostic, Cause) {
        let site = &self.site;
        if let Some(error) = self.misspelt().filter(|_| self.small_edit_holds()) {
            return self.wrong_word(error);
        }
        if let Some(error) = Layout::of(site).loose_body_error(site.at) {
            return (error, Cause::Layout);
        }
        let mut hints = site.syntax.hints.iter();
        let hint = hints.find(|hint| hint.when.iter().all(|when| self.holds(when)));
        let habit = habits::recognise(site).filter(|_| !self.only_lacks_terminator());
        if let Some(Habit {
            error,
            extent,
            topic,
        }) = habit
        {
            let own_hint = hint.filter(|hint| self.names(hint, &error));
            let error = own_hint.map_or(error, |hint| self.by_hint(hint));
            return (error, Cause::Habit { extent, topic });
        }
        if let Some(error) = self.keyword_as_name().or_else(|| self.misspelt()) {
            return self.wrong_word(error);
        }
        let error = if let Some(error) = self.lone_name().or_else(|| self.dangling_operator()) {
            error
        } else if let Some(hint) = hint {
            self.by_hint(hint)
        } else {
            self.by_the_grammar()
        };
        (error, Cause::Other)
    }

    /// A word that is wrong once is wrong wherever it is used.
    fn wrong_word(&self, error: Diagnostic) -> (Diagnostic, Cause) {
        let extent = error.span().unwrap_or_default();
        let topic = habits::topic_of(self.site.source.slice(extent));
        (error, Cause::Habit { extent, topic })
    }

    fn by_hint(&self, hint: &Hint) -> Diagnostic {
        let missing = self.missing().filter(|_| self.inserts("; : ."));
        let error = missing.unwrap_or_else(|| expectation::unexpected(&self.site));
        error.help(hint.advice.clone())
    }

    fn by_the_grammar(&self) -> Diagnostic {
        let site = &self.site;
        if let Some(help) =
            advice::for_common_mistake(site).filter(|_| !self.only_lacks_terminator())
        {
            return expectation::unexpected(site).help(help);
        }
        if let Some(error) = self.unclosed().or_else(|| self.missing()) {
            return error;
        }
        let sure_repair = self.small_edit().filter(|trial| trial.holds);
        let help = sure_repair
            .and_then(|trial| advice::from_repair(site, &trial.edit, self.repair.is_unique));
        expectation::unexpected(site).maybe_help(help.or_else(|| advice::right_form(site)))
    }

    fn holds(&self, condition: &Condition) -> bool {
        let site = &self.site;
        match condition {
            Condition::Near(distance, list) => {
                let index = site.at.checked_add_signed(*distance);
                index.is_some_and(|index| site.is_at(index, list))
            }
            Condition::Expects(list) => site.expects(list),
            Condition::Inserts(list) => self.inserts(list),
            Condition::LineHas(list) => site.line_before().any(|index| site.is_at(index, list)),
            Condition::FollowsComment(opener) => {
                let end = site.previous().map(|last| last.span.end as usize);
                let rest = end.and_then(|end| site.source.text().get(end..));
                rest.is_some_and(|rest| rest.trim_start_matches([' ', '\t']).starts_with(&**opener))
            }
            Condition::PastTheEnd => site.expected.is_empty(),
            Condition::BlocksBalance => {
                let block = site.syntax.brackets.first();
                block.is_some_and(|&block| ErrorSite::surplus(site.tokens, block) == 0)
            }
            Condition::Not(condition) => !self.holds(condition),
        }
    }

    /// Whether a hint is about the very text that a habit's error marks. It then knows better.
    fn names(&self, hint: &Hint, habit: &Diagnostic) -> bool {
        let text = self.site.source.slice(habit.span().unwrap_or_default());
        hint.when.iter().any(|condition| match condition {
            Condition::Near(_, list) | Condition::LineHas(list) => {
                list.split(' ').any(|item| item == text)
            }
            _ => false,
        })
    }

    fn small_edit(&self) -> Option<&TriedEdit> {
        self.repair.small.as_ref()
    }

    fn small_edit_holds(&self) -> bool {
        self.small_edit().is_some_and(|trial| trial.holds)
    }

    fn only_lacks_terminator(&self) -> bool {
        let trial = self.small_edit().filter(|_| self.site.starts_line());
        trial.is_some_and(|trial| trial.holds && trial.ends_statement(&self.site))
    }

    /// Where the repair adds a token, and which.
    fn insertion(&self) -> Option<(usize, Terminal)> {
        let edit = &self.small_edit()?.edit;
        let terminal = edit.inserted.first()?.terminal;
        (edit.kind == EditKind::Insert).then_some((edit.removed.start, terminal))
    }

    fn inserts(&self, list: &str) -> bool {
        let vocabulary = &self.site.syntax.vocabulary;
        let insertion = self.insertion();
        insertion.is_some_and(|(_, terminal)| vocabulary.is_among(terminal, list))
    }

    fn misspelt(&self) -> Option<Diagnostic> {
        let site = &self.site;
        let edit = &self.small_edit()?.edit;
        let token = site.tokens.get(edit.removed.start)?;
        if edit.kind != EditKind::Respell || site.kind(token) == Kind::Keyword {
            return None;
        }
        let keywords: Vec<String> = edit.inserted.iter().map(|new| site.text(new)).collect();
        Some(habits::not_a_keyword(
            site.text(token),
            keywords.join(" "),
            token.span,
        ))
    }

    fn keyword_as_name(&self) -> Option<Diagnostic> {
        let site = &self.site;
        let found = site
            .found()
            .filter(|found| site.kind(found) == Kind::Keyword)?;
        let edit = &self.small_edit().filter(|trial| trial.holds)?.edit;
        let is_replaced = edit.kind == EditKind::Replace && site.kind(&edit.inserted[0]).is_name();
        let is_assigned = site.is_at(site.at + 1, "= := ~") && !site.expects_statement();
        let is_called = site.expects("<INT>") && site.is_at(site.at + 1, "( [");
        if !site.expects("<NAME>") || is_called || !(is_replaced || is_assigned) {
            return None;
        }
        let word = site.text(found);
        Some(Diagnostic::new(SyntaxProblem::KeywordAsName { word }).at(found.span))
    }

    /// A name that stands where a statement should, with nothing after it.
    fn lone_name(&self) -> Option<Diagnostic> {
        let site = &self.site;
        let name = site
            .previous()
            .filter(|name| site.kind(name) == Kind::Name)?;
        let ends_here = site.found().is_none_or(|found| {
            site.starts_line()
                || site.syntax.is_block_bracket(found.terminal)
                || Some(found.terminal) == site.syntax.terminator()
        });
        if !ends_here || !site.starts_statement(site.at - 1) || !site.expects("= := ~") {
            return None;
        }
        let is_called =
            |index: usize| site.tokens[index].symbol == name.symbol && site.is_at(index + 1, "(");
        let word = site.text(name);
        let problem = if (0..site.tokens.len()).any(is_called) {
            HintProblem::CallWithoutBrackets { name: word }
        } else {
            HintProblem::LoneName { name: word }
        };
        Some(Diagnostic::new(problem).at(name.span))
    }

    /// An operator at a line's end, which has taken the next line's first name for its operand.
    fn dangling_operator(&self) -> Option<Diagnostic> {
        let site = &self.site;
        let name = site.at.checked_sub(1)?;
        let operator = &site.tokens[name.checked_sub(1)?];
        let is_assignment = site.line_before().start == name
            && site.is_at(name, "<NAME>")
            && site.found()?.terminal == site.syntax.mark_of(Construct::Assign)?;
        if !is_assignment || !site.is_operator(operator.terminal) {
            return None;
        }
        let problem = SyntaxProblem::MissingOperand {
            operator: site.text(operator),
        };
        Some(Diagnostic::new(problem).at(operator.span))
    }

    fn unclosed(&self) -> Option<Diagnostic> {
        let site = &self.site;
        let (opener, closer) = Layout::of(site).unclosed_bracket(site.at)?;
        let found = site.found();
        let is_short = ErrorSite::surplus(site.tokens, (opener.terminal, closer)) > 0;
        if found.is_some() && (self.insertion()?.1 != closer || !is_short) {
            return None;
        }
        let closer = site.spelling(closer);
        let problem = SyntaxProblem::UnclosedBracket {
            opener: site.text(&opener),
            closer: closer.clone(),
        };
        let error = Diagnostic::new(problem).at(opener.span);
        Some(match found {
            Some(found) => error.label(found.span, SyntaxPhrase::ShouldComeBefore { closer }),
            None => error,
        })
    }

    /// Names the missing token, if nothing else can have been meant.
    fn missing(&self) -> Option<Diagnostic> {
        let site = &self.site;
        let (at, terminal) = self
            .insertion()
            .filter(|&(_, terminal)| self.is_surely_missing(terminal))?;
        let missing = site.spelling(terminal);
        let is_keyword = site.syntax.vocabulary.is_keyword(terminal);
        if at == 0 || is_keyword && at < site.tokens.len() {
            let next = site.tokens.get(at)?;
            let neighbour = site.text(next);
            let problem = SyntaxProblem::MissingBefore { missing, neighbour };
            return Some(Diagnostic::new(problem).at(next.span));
        }
        let previous = &site.tokens[at - 1];
        let neighbour = site.text(previous);
        let problem = SyntaxProblem::MissingAfter { missing, neighbour };
        Some(Diagnostic::new(problem).at(previous.span))
    }

    fn is_surely_missing(&self, terminal: Terminal) -> bool {
        let site = &self.site;
        let Some(trial) = self.small_edit() else {
            return false;
        };
        if trial.ends_statement(site) {
            return true;
        }
        let is_unmatched = |&pair: &(Terminal, Terminal)| {
            let surplus = ErrorSite::surplus(site.tokens, pair);
            pair.0 == terminal && surplus < 0 || pair.1 == terminal && surplus > 0
        };
        let is_bracket = site.syntax.is_opener(terminal) || site.syntax.is_closer(terminal);
        let is_one_of_many = !is_bracket && expectation::is_in_a_group(site, terminal);
        let is_keyword = site.syntax.vocabulary.is_keyword(terminal);
        let is_before_symbol = site.found().is_some_and(|found| {
            site.kind(found) == Kind::Symbol
                && !site.syntax.is_opener(found.terminal)
                && !site.is_at(site.at, "; :")
        });
        trial.holds
            && self.repair.is_unique
            && site.syntax.vocabulary.kind(terminal).is_fixed()
            && (!is_bracket || site.syntax.brackets.iter().any(is_unmatched))
            && !is_one_of_many
            && !(is_keyword && is_before_symbol)
            && (trial.edit.removed.start == site.at
                || site.syntax.vocabulary.is_keyword(terminal)
                    && site.syntax.idiom_marked(terminal).is_none())
            && !site.syntax.vocabulary.is_among(terminal, ".")
    }
}
