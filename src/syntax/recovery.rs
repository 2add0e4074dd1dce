//! Runs a language's parser, and goes on after each error with the repaired tokens.
//!
//! One mistake should give one error. So an error is left out if its line has one already, if it is
//! the same habit again, or if it is about a closer that an earlier repair may have put out of place.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::error_lines::ErrorLines;
use super::habits::{self, Habit};
use super::idioms::Construct;
use super::layout::Layout;
use super::lexer::{Lexed, Rejected, lexical_error};
use super::parser::{Feed, ParseFailure};
use super::repair::{Edit, EditKind, Repair, Repairer};
use super::report::{self, Cause, SyntaxError};
use super::site::{ErrorSite, NEARBY};
use super::table::Syntax;
use super::token::{Kind, Terminal, Token};
use super::tree::{Symbol, Tree};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::spelling::closest;
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::{Source, Span};

/// The most errors that are repaired, whether they are reported or not.
const MAX_REPAIRS: usize = 10 * MAX_DIAGNOSTICS;

/// What parsing a source gave. The errors are both the lexer's and the parser's.
pub struct Parsed<'a> {
    /// After errors, the tree of the repaired program, if its shape can still be trusted.
    pub tree: Option<Tree<'a>>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub error_lines: ErrorLines,
}

pub fn parse<'a>(source: &'a Source, syntax: &'a Syntax, lexed: Lexed<'a>) -> Parsed<'a> {
    let mut recovery = Recovery {
        source,
        syntax,
        tokens: lexed.tokens,
        lexical_errors: lexed.errors.into(),
        rejected: lexed.unreadable.into(),
        errors: Vec::new(),
        error_lines: ErrorLines::default(),
        habits: FxHashSet::default(),
        repairer: Repairer::new(),
        doubtful: FxHashSet::default(),
        shape_is_sound: !lexed.is_truncated,
    };
    let mut tree = recovery.parse();
    recovery
        .errors
        .extend(std::mem::take(&mut recovery.lexical_errors));
    if let Some(tree) = &mut tree {
        tree.doubtful = recovery.doubt_names(lexed.names.len());
        tree.names = lexed.names;
    }
    let mut warnings = lexed.warnings;
    if recovery.errors.is_empty() {
        let tokens = &recovery.tokens;
        warnings.extend(
            Layout {
                source,
                syntax,
                tokens,
            }
            .warnings(),
        );
    }
    Parsed {
        tree: tree.filter(|_| recovery.shape_is_sound),
        errors: recovery.errors,
        warnings,
        error_lines: recovery.error_lines,
    }
}

struct Recovery<'a> {
    source: &'a Source,
    syntax: &'a Syntax,
    /// With every repair so far.
    tokens: Vec<Token>,
    /// The lexer's errors that the parser has not reached yet.
    lexical_errors: VecDeque<Diagnostic>,
    /// Likewise the text that the lexer could not read, some of which has no error of its own.
    rejected: VecDeque<Rejected>,
    errors: Vec<Diagnostic>,
    error_lines: ErrorLines,
    /// The topics of the habits that have been reported.
    habits: FxHashSet<String>,
    repairer: Repairer,
    /// The names that a repair removed.
    doubtful: FxHashSet<Symbol>,
    /// Whether every statement is still in the block that its author meant.
    shape_is_sound: bool,
}

impl<'a> Recovery<'a> {
    /// Parses again after each repair. For a right program, the loop runs once.
    fn parse(&mut self) -> Option<Tree<'a>> {
        for _ in 0..MAX_REPAIRS {
            let mut builder = Builder::new(self.source);
            let result = self
                .syntax
                .parser
                .parse(&mut builder, Feed::new(&self.tokens));
            let stop = result
                .as_ref()
                .err()
                .and_then(|failure| self.tokens.get(failure.at));
            let offset = stop.map_or(u32::MAX, |token| token.span.start);
            if self.reach_lexical_errors(offset) {
                continue;
            }
            match result {
                Ok(top_level) => {
                    builder.tree.top_level = top_level;
                    return Some(builder.tree);
                }
                Err(failure) => self.recover(&failure)?,
            }
        }
        None
    }

    fn site<'s>(&'s self, at: usize, span: Span, expected: &'s [Terminal]) -> ErrorSite<'s> {
        ErrorSite {
            source: self.source,
            syntax: self.syntax,
            tokens: &self.tokens,
            at,
            span,
            expected,
            error_lines: &self.error_lines,
        }
    }

    /// Reports the lexical errors up to an offset, now that it is known what could have come at each.
    /// Returns whether that changed the tokens.
    fn reach_lexical_errors(&mut self, offset: u32) -> bool {
        while let Some(rejected) = self.rejected.pop_front_if(|next| next.span.start <= offset) {
            let span = rejected.span;
            let is_here = |error: &mut Diagnostic| place_of(error).start < span.end;
            if let Some(error) = self.lexical_errors.pop_front_if(is_here)
                && self.explain(rejected, error)
            {
                return true;
            }
            self.error_lines.mark(self.source, span);
        }
        while let Some(error) = self
            .lexical_errors
            .pop_front_if(|next| place_of(next).start <= offset)
        {
            self.errors.push(error);
        }
        false
    }

    /// Reports a lexical error, or the habit that caused it. Returns whether that changed the tokens.
    fn explain(&mut self, rejected: Rejected, error: Diagnostic) -> bool {
        let span = rejected.span;
        let at = self
            .tokens
            .partition_point(|token| token.span.start < span.start);
        let expected = match self
            .syntax
            .parser
            .recognise(self.source, Feed::new(&self.tokens[..at]))
        {
            Err(failure) if failure.at == at => failure.expected,
            _ => Vec::new(),
        };
        let site = self.site(at, span, &expected);
        if let Some(aside) = habits::aside(&site) {
            let error = lexical_error(self.source, self.syntax, aside.error);
            self.leave_out(Habit { error, ..aside });
            return true;
        }
        if let Some(habit) = habits::recognise(&site).filter(|habit| {
            rejected.is_vague || habit.extent.start < span.start && habit.extent.end >= span.end
        }) {
            let error = lexical_error(self.source, self.syntax, habit.error);
            self.report_habit(Habit { error, ..habit });
        } else if !rejected.is_vague
            && self
                .errors
                .last()
                .is_none_or(|last| place_of(last).end != span.start)
        {
            self.errors.push(error);
        } else if !self.error_lines.touches(self.source, span) {
            let error = with_better_help(&site, error);
            self.errors.push(error);
        }
        false
    }

    /// Reports one error and repairs it. `None` means that parsing cannot go on.
    fn recover(&mut self, failure: &ParseFailure) -> Option<()> {
        if let Some(refusal) = &failure.refusal {
            self.errors.push(Diagnostic::clone(refusal));
            return None;
        }
        let end = self.tokens.last().map_or(0, |last| last.span.end as usize);
        let found = self.tokens.get(failure.at);
        let span = found.map_or(Span::new(end, end), |token| token.span);
        if let Some(aside) = habits::aside(&self.site(failure.at, span, &failure.expected)) {
            self.leave_out(aside);
            return Some(());
        }
        // The site borrows all the rest, so the repairer is taken out while it works.
        let mut repairer = std::mem::replace(&mut self.repairer, Repairer::new());
        let site = self.site(failure.at, span, &failure.expected);
        let repair = repairer.repair(&site);
        let place = faulty_place(&site, &repair);
        let has_lost_a_name = site.is_in(Construct::Declare) && makes_up_a_name(&site, &repair);
        let report = (!self.is_echo(&site, place)).then(|| {
            SyntaxError {
                site,
                repair: &repair,
            }
            .report()
        });
        self.repairer = repairer;
        self.shape_is_sound &= !has_lost_a_name;
        self.error_lines.mark(self.source, place);
        match report {
            Some(report::Diagnosis {
                error,
                cause: Cause::Habit { extent, topic },
            }) => self.report_habit(Habit {
                error,
                extent,
                topic,
            }),
            Some(report::Diagnosis { error, cause }) => {
                self.shape_is_sound &= cause != Cause::Layout;
                self.error_lines.mark(self.source, place_of(&error));
                self.errors.push(error);
            }
            None => {}
        }
        self.apply(repair.edit?);
        (self.errors.len() <= MAX_DIAGNOSTICS).then_some(())
    }

    /// Whether a failure is probably an earlier error's doing.
    fn is_echo(&self, site: &ErrorSite, place: Span) -> bool {
        let Some(found) = site.found() else {
            let rest = Span::new(place.start as usize, self.source.text().len());
            return !self.shape_is_sound || self.error_lines.touches(self.source, rest);
        };
        let is_structure = site.expected.is_empty()
            || self.syntax.is_block_bracket(found.terminal)
            || site.is_at(site.at, "}")
            || Some(found.terminal) == self.syntax.mark_of(Construct::Else)
            || Some(found.terminal) == self.syntax.terminator() && site.starts_statement(site.at)
            || site.expected.len() == 1 && site.starts_statement(site.at);
        let follows_error = site.follows_unfinished_line()
            && site
                .previous()
                .is_some_and(|token| self.error_lines.touches(self.source, token.span));
        is_structure && !self.shape_is_sound
            || follows_error
            || self.error_lines.touches(self.source, place)
    }

    /// Reports a habit the first time that it shows, and drops the lexer's errors within it.
    fn report_habit(
        &mut self,
        Habit {
            error,
            extent,
            topic,
        }: Habit,
    ) {
        let overlaps = |span: Span| span.start < extent.end && extent.start < span.end;
        let mut index = 0;
        while self
            .lexical_errors
            .get(index)
            .is_some_and(|next| place_of(next).start < extent.end)
        {
            if overlaps(place_of(&self.lexical_errors[index])) {
                self.lexical_errors.remove(index);
            } else {
                index += 1;
            }
        }
        self.error_lines.mark(self.source, place_of(&error));
        self.mark_indented_body(place_of(&error));
        if self.habits.insert(topic) {
            self.errors.push(error);
        }
    }

    /// The lines indented under a heading like Python's `def f():` are part of the same mistake.
    fn mark_indented_body(&mut self, heading: Span) {
        let line = self.source.line_span(self.source.line_of(heading.start));
        if !self.source.slice(line).trim_end().ends_with(':') {
            return;
        }
        let layout = Layout {
            source: self.source,
            syntax: self.syntax,
            tokens: &self.tokens,
        };
        let next = self.tokens.partition_point(|it| it.span.start < line.end);
        for token in self.tokens[next..].iter().take(NEARBY) {
            if layout.indentation(token.span) <= layout.indentation(heading) {
                break;
            }
            self.error_lines.mark(self.source, token.span);
        }
    }

    /// Reports text that is no part of the program, and goes on without it.
    fn leave_out(&mut self, aside: Habit) {
        let extent = aside.extent;
        self.report_habit(aside);
        self.error_lines.mark(self.source, extent);
        let start = self
            .tokens
            .partition_point(|token| token.span.start < extent.start);
        let end = self
            .tokens
            .partition_point(|token| token.span.start < extent.end);
        self.tokens.drain(start..end);
    }

    fn apply(&mut self, edit: Edit) {
        let removed = &self.tokens[edit.removed.clone()];
        let shapes_program = |token: &Token| {
            let idiom = self.syntax.idiom_marked(token.terminal);
            self.syntax.is_block_bracket(token.terminal)
                || idiom.is_some_and(|idiom| {
                    idiom.construct.has_body() || idiom.construct == Construct::Function
                })
        };
        // What is indented under a line that was given up on was its body.
        let layout = Layout {
            source: self.source,
            syntax: self.syntax,
            tokens: &self.tokens,
        };
        if let (Some(first), Some(next)) = (removed.first(), self.tokens.get(edit.removed.end))
            && edit.kind == EditKind::Skip
            && layout.indentation(next.span) > layout.indentation(first.span)
        {
            self.shape_is_sound = false;
        }
        if edit.kind != EditKind::Respell
            && removed.iter().chain(&edit.inserted).any(shapes_program)
        {
            self.shape_is_sound = false;
        }
        if let (Some(first), Some(last)) = (removed.first(), removed.last()) {
            self.error_lines.mark(self.source, first.span.to(last.span));
        }
        for token in &edit.inserted {
            self.error_lines.mark(self.source, token.span);
        }
        for token in removed {
            self.doubtful.insert(token.symbol);
        }
        self.tokens.splice(edit.removed, edit.inserted);
    }

    /// A name that first appears on a line with an error may be declared there, and wrongly. So it
    /// is not called undeclared, and nothing else is said about the lines that use it.
    fn doubt_names(&mut self, count: usize) -> Vec<bool> {
        if self.errors.is_empty() {
            return Vec::new();
        }
        let mut seen = vec![false; count];
        let mut doubtful = vec![false; count];
        for symbol in &self.doubtful {
            doubtful[symbol.index()] = true;
        }
        let mut uses = Vec::new();
        let mut is_misdeclared = vec![false; count];
        for token in self
            .tokens
            .iter()
            .filter(|token| token.symbol != Symbol::UNKNOWN)
        {
            let index = token.symbol.index();
            if !seen[index] && self.error_lines.touches(self.source, token.span) {
                doubtful[index] = true;
                is_misdeclared[index] = true;
            }
            seen[index] = true;
            if is_misdeclared[index] {
                uses.push(token.span);
            }
        }
        for span in uses {
            self.error_lines.mark(self.source, span);
        }
        doubtful
    }
}

fn place_of(error: &Diagnostic) -> Span {
    error.span().unwrap_or_default()
}

/// If a declaration lacks its name, any name that seems undeclared may be the one that was meant.
fn makes_up_a_name(site: &ErrorSite, repair: &Repair) -> bool {
    let insertion = repair.edit.as_ref().filter(|edit| edit.removed.is_empty());
    insertion.is_some_and(|edit| edit.inserted.iter().any(|new| site.kind(new).is_name()))
}

/// The text that a syntax error is about. A token that is missing belongs after the one before it.
fn faulty_place(site: &ErrorSite, repair: &Repair) -> Span {
    let is_on_earlier_line =
        |edit: &Edit| edit.removed.end <= site.at && site.follows_unfinished_line();
    let index = match &repair.small {
        Some(trial) if trial.ends_statement(site) => site.at.saturating_sub(1),
        _ if repair.edit.as_ref().is_some_and(is_on_earlier_line) => site.at - 1,
        Some(trial) if trial.holds => trial.edit.removed.start,
        _ => site.at,
    };
    let token = site.tokens.get(index).or(site.tokens.last());
    token.map(|token| token.span).unwrap_or_default()
}

/// For a stray character or a word that is no token, in the light of what could have come there.
fn with_better_help(site: &ErrorSite, error: Diagnostic) -> Diagnostic {
    let vocabulary = &site.syntax.vocabulary;
    let Some(token) = site.found() else {
        let help = misspelt_symbol(site).or_else(|| Some(report::for_common_mistake(site)?.into()));
        return error.maybe_help(help.or_else(|| report::right_form(site)));
    };
    let word = site.source.slice(token.span);
    let expected = site
        .expected
        .iter()
        .filter(|&&terminal| vocabulary.is_keyword(terminal));
    let keyword = closest(
        word,
        expected.map(|&terminal| vocabulary.spelling(terminal)),
    );
    let others = site
        .tokens
        .iter()
        .filter(|other| site.kind(other) == Kind::Name);
    let mut others = others.map(|other| site.source.slice(other.span));
    let name = others.find(|other| *other != word && other.eq_ignore_ascii_case(word));
    let name = name.or(keyword.filter(|_| !site.is_at(site.at + 1, "= := ~")));
    error.maybe_help(name.map(|name| Common::DidYouMean {
        name: name.to_owned(),
    }))
}

/// For a stray character that starts a longer symbol, as `.` starts `.lt.`.
fn misspelt_symbol(site: &ErrorSite) -> Option<Message> {
    let vocabulary = &site.syntax.vocabulary;
    let rest = &site.source.text()[site.span.start as usize..];
    let written = rest.split_whitespace().next()?;
    let expected = site
        .expected
        .iter()
        .map(|&terminal| vocabulary.spelling(terminal));
    let mut near = expected
        .filter(|symbol| symbol.starts_with(written) || symbol.eq_ignore_ascii_case(written));
    let name = near.next().filter(|_| near.next().is_none())?.to_owned();
    Some(Common::DidYouMean { name }.into())
}
