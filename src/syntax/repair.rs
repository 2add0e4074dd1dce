//! Repair of a syntax error, after Burke and Fisher: try small edits near the error, and keep the one
//! after which the parser gets furthest.
//!
//! In `output 1 output 2 ;`, adding `;` before the second `output` gets to the end, and deleting that
//! word does not. The grammars need no error rules. A repair is only a way to go on: it may well
//! change what the program means, so `report` decides whether to recommend it.

use std::ops::Range;

use super::grammar::Element;
use super::parser::Feed;
use super::site::ErrorSite;
use super::token::{Kind, Terminal, Token};
use crate::diagnostic::spelling::closest;
use crate::source::Span;

/// Each trial parses from the start of the file. Recovery ends when trials have read this many tokens.
const TOKEN_BUDGET: usize = 30_000_000;
/// What a trial costs beyond its tokens, counted in tokens.
const TRIAL_COST: usize = 400;
/// How far from the error, in tokens, an edit within a line may start or end.
const EDIT_RANGE: usize = 24;
/// How many tokens an edit must get past to be believed.
const CONVINCING: usize = 4;
/// The most made-up headings that are tried in place of a faulty one.
const MAX_HEADINGS: usize = 40;
/// The tokens most often left out, likeliest first.
const OFTEN_MISSING: &str = "; : , ) ] } ! = <NAME> <INT>";

#[derive(Clone)]
pub struct Edit {
    pub removed: Range<usize>,
    pub inserted: Vec<Token>,
    pub kind: EditKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum EditKind {
    /// A name was meant as a keyword.
    Respell,
    Insert,
    Delete,
    Replace,
    /// Too large to say anything about the error.
    Skip,
}

/// An edit that has been tried.
#[derive(Clone)]
pub struct TriedEdit {
    pub edit: Edit,
    /// The index, before the edit, of the token at which the parser stops; `usize::MAX` if at none.
    reach: usize,
    /// Whether the rest of the error's line is right after it.
    pub holds: bool,
}

/// What to make of one error.
#[derive(Default)]
pub struct Repair {
    /// The best edit of one token, if the parser gets some way after it.
    pub small: Option<TriedEdit>,
    /// Whether no other token would do as well in that edit.
    pub is_unique: bool,
    /// The edit to go on with, which may be a larger one.
    pub edit: Option<Edit>,
}

pub struct Repairer {
    budget: usize,
    /// The shortest start of each production that starts with a keyword, like `while ( x )`.
    headings: Option<Vec<Vec<Terminal>>>,
}

impl Repairer {
    pub fn new() -> Self {
        Repairer {
            budget: TOKEN_BUDGET,
            headings: None,
        }
    }

    /// Prefers the edits that lose least: one token, then part of a line, then several lines.
    pub fn repair(&mut self, site: &ErrorSite) -> Repair {
        let small = self.best(site, small_edits(site));
        let small = small.filter(|trial| trial.is_passable(site));
        let is_unique = small
            .as_ref()
            .is_some_and(|trial| self.is_unique(site, trial));
        let mut best = small.clone();
        for line in suspect_lines(site) {
            if best.as_ref().is_some_and(|trial| trial.is_final(site)) {
                break;
            }
            let headings = self.headings.get_or_insert_with(|| headings(site));
            let edits = edits_within_a_line(site, line, headings);
            let to_beat = best.as_ref().map_or(site.at, |trial| trial.reach);
            let larger = self.best(site, edits);
            best = larger
                .filter(|trial| trial.reach > to_beat && trial.gets_past())
                .or(best);
        }
        if best.is_none() {
            let larger = self.best(site, edits_of_several_lines(site));
            best = larger.filter(|trial| trial.reach > site.at && trial.gets_past());
        }
        Repair {
            small,
            is_unique,
            edit: best.map(|trial| trial.edit),
        }
    }

    /// Tries every other expected terminal in place of the one that an edit puts in.
    fn is_unique(&mut self, site: &ErrorSite, trial: &TriedEdit) -> bool {
        let Edit {
            removed,
            inserted,
            kind,
        } = &trial.edit;
        if removed.start != site.at || inserted.len() != 1 || trial.ends_statement(site) {
            return true;
        }
        let others = made_up(site).into_iter();
        let others = others.filter(|&other| other != inserted[0].terminal);
        let edits = others.filter_map(|other| edit(site, *kind, removed.clone(), &[other]));
        let rival = self.best(site, edits.collect());
        self.budget > 0 && rival.is_none_or(|rival| rival.reach < trial.reach)
    }

    /// The first of the edits that get furthest.
    fn best(&mut self, site: &ErrorSite, edits: Vec<Edit>) -> Option<TriedEdit> {
        let tokens = site.tokens;
        let line_end = site.line_around(site.at).end;
        let mut best: Option<TriedEdit> = None;
        for edit in edits {
            let Range { start, end } = edit.removed;
            self.budget = self.budget.saturating_sub(start + TRIAL_COST);
            if self.budget == 0 {
                return None;
            }
            let edited = Feed::spliced(&tokens[..start], &edit.inserted, &tokens[end..]);
            let Err(failure) = site.syntax.parser.recognise(site.source, edited) else {
                let (reach, holds) = (usize::MAX, true);
                return Some(TriedEdit { edit, reach, holds });
            };
            self.budget = self.budget.saturating_sub(failure.at.saturating_sub(start));
            let Some(past_edit) = failure.at.checked_sub(start + edit.inserted.len()) else {
                continue;
            };
            let reach = end + past_edit;
            if best.as_ref().is_none_or(|best| reach > best.reach) {
                let holds = reach >= line_end && reach > site.at.max(end);
                best = Some(TriedEdit { edit, reach, holds });
            }
        }
        best
    }
}

impl TriedEdit {
    /// Whether it adds the terminator after the last token of a line, or before a keyword or closer.
    pub fn ends_statement(&self, site: &ErrorSite) -> bool {
        self.edit.kind == EditKind::Insert
            && self.edit.removed.start == site.at
            && Some(self.edit.inserted[0].terminal) == site.syntax.terminator()
            && (site.starts_line() || site.found().is_some_and(|found| is_boundary(site, found)))
    }

    /// An edit that works for a while is right even if the same line has another error.
    fn is_passable(&self, site: &ErrorSite) -> bool {
        let is_likely = self.edit.kind == EditKind::Respell || self.ends_statement(site);
        self.holds || self.reach >= site.at + CONVINCING || is_likely && self.reach > site.at
    }

    /// Whether no larger edit is worth trying, since it could only hide a second error.
    fn is_final(&self, site: &ErrorSite) -> bool {
        let mends_earlier_line = site.starts_line()
            && self.edit.removed.start < site.at
            && self.reach >= site.at + CONVINCING;
        self.reach == usize::MAX || self.ends_statement(site) || mends_earlier_line
    }

    /// Whether the parser takes at least one token after the edit.
    fn gets_past(&self) -> bool {
        self.reach > self.edit.removed.end
    }
}

/// Edits of one token, likeliest first.
fn small_edits(site: &ErrorSite) -> Vec<Edit> {
    let vocabulary = &site.syntax.vocabulary;
    let at = site.at;
    let mut edits = Vec::new();
    for index in (at.saturating_sub(EDIT_RANGE)..=at).rev() {
        edits.push(respell(site, index));
    }
    let expected = made_up(site);
    // A stray token is likelier than a missing operand beside it.
    let is_punctuation = |&terminal: &Terminal| {
        Some(terminal) == site.syntax.terminator()
            || vocabulary.is_among(terminal, OFTEN_MISSING) && vocabulary.kind(terminal).is_fixed()
    };
    for &terminal in expected.iter().filter(|terminal| is_punctuation(terminal)) {
        edits.push(edit(site, EditKind::Insert, at..at, &[terminal]));
    }
    edits.push(edit(site, EditKind::Delete, at..at + 1, &[]));
    for &terminal in expected.iter().filter(|terminal| !is_punctuation(terminal)) {
        edits.push(edit(site, EditKind::Insert, at..at, &[terminal]));
    }
    for &terminal in &expected {
        edits.push(edit(site, EditKind::Replace, at..at + 1, &[terminal]));
    }
    if let Some(previous) = at.checked_sub(1) {
        edits.push(edit(site, EditKind::Delete, previous..at, &[]));
        for terminal in vocabulary.all() {
            if vocabulary.kind(terminal) == Kind::Keyword || vocabulary.is_among(terminal, "; :") {
                edits.push(edit(
                    site,
                    EditKind::Insert,
                    previous..previous,
                    &[terminal],
                ));
            }
        }
    }
    edits.into_iter().flatten().collect()
}

/// The tokens of the lines on which the mistake may be.
fn suspect_lines(site: &ErrorSite) -> Vec<Range<usize>> {
    let own = site.line_around(site.at);
    if site.follows_unfinished_line() || site.found().is_none() {
        return vec![site.line_before(), own];
    }
    vec![own]
}

/// Edits that add two tokens, give up on part of a line, or put a made-up heading in place of its
/// start. None changes how blocks nest.
fn edits_within_a_line(
    site: &ErrorSite,
    line: Range<usize>,
    headings: &[Vec<Terminal>],
) -> Vec<Edit> {
    let at = site.at;
    let mut candidates = Vec::new();
    let often_missing = site.syntax.vocabulary.terminals(OFTEN_MISSING);
    for &first in often_missing
        .iter()
        .filter(|first| site.expected.contains(first))
    {
        for &second in &often_missing {
            candidates.push(edit(site, EditKind::Skip, at..at, &[first, second]));
        }
    }
    let mut nearest = (line.start..at).rev().take(EDIT_RANGE);
    let statement = nearest.find(|&index| site.starts_statement(index));
    let mut starts = vec![at, statement.unwrap_or(line.start), line.start];
    starts.dedup();
    let ends = (at + 1..line.end).take(EDIT_RANGE).chain([line.end]);
    for end in ends.clone() {
        for &start in starts.iter().filter(|&&start| start < end) {
            candidates.push(edit(site, EditKind::Skip, start..end, &[]));
        }
    }
    let starts_body = |&index: &usize| index == line.end || is_boundary(site, &site.tokens[index]);
    for end in ends.filter(starts_body).take(3) {
        for heading in headings {
            candidates.push(edit(site, EditKind::Skip, line.start..end, heading));
        }
    }
    let keeps_blocks = |edit: &Edit| {
        site.syntax.brackets.first().is_none_or(|&block| {
            let removed = &site.tokens[edit.removed.clone()];
            ErrorSite::surplus(removed, block) == ErrorSite::surplus(&edit.inserted, block)
        })
    };
    candidates
        .into_iter()
        .flatten()
        .filter(keeps_blocks)
        .collect()
}

/// Whether a statement is likely to end before this token.
fn is_boundary(site: &ErrorSite, token: &Token) -> bool {
    site.kind(token) == Kind::Keyword || site.syntax.is_block_bracket(token.terminal)
}

/// Edits that give up on a whole line, on two, or on a block with its heading.
fn edits_of_several_lines(site: &ErrorSite) -> Vec<Edit> {
    let line = site.line_around(site.at);
    let starts = [site.at, line.start, site.line_before().start];
    let ends = [
        line.end,
        end_of_block(site, line.start),
        site.line_around(line.end).end,
    ];
    let mut edits = Vec::new();
    for end in ends {
        for start in starts.into_iter().filter(|&start| start < end) {
            edits.extend(edit(site, EditKind::Skip, start..end, &[]));
        }
    }
    edits
}

/// The starts of the productions that start with a keyword, each up to a nonterminal or a block.
fn headings(site: &ErrorSite) -> Vec<Vec<Terminal>> {
    let grammar = site.syntax.parser.grammar();
    let shortest = grammar.shortest_sentences();
    let mut headings = Vec::new();
    for production in &grammar.productions {
        let mut heading: Vec<Terminal> = Vec::new();
        for (place, &element) in production.right.iter().enumerate() {
            let sentence = match element {
                Element::Terminal(terminal) => vec![terminal],
                Element::Nonterminal(number) => shortest[number].clone().unwrap_or_default(),
            };
            let is_keyword = |&first: &Terminal| site.syntax.vocabulary.is_keyword(first);
            if place == 0 && !(matches!(element, Element::Terminal(first) if is_keyword(&first))) {
                break;
            }
            let starts_body = sentence
                .first()
                .is_some_and(|&first| site.syntax.is_block_bracket(first))
                || matches!(element, Element::Nonterminal(_))
                    && place + 3 >= production.right.len();
            if place > 0 && starts_body && !headings.contains(&heading) {
                headings.push(heading.clone());
            }
            heading.extend(sentence);
        }
    }
    headings.sort_by_key(|heading| std::cmp::Reverse(heading.len().min(CONVINCING)));
    headings.truncate(MAX_HEADINGS);
    headings
}

/// The terminals that could come here and can be made up, the often missing ones first.
fn made_up(site: &ErrorSite) -> Vec<Terminal> {
    let vocabulary = &site.syntax.vocabulary;
    let can_be_made_up = |&terminal: &Terminal| {
        let kind = vocabulary.kind(terminal);
        kind.is_fixed() || matches!(kind, Kind::Name | Kind::Int | Kind::Other)
    };
    let mut expected: Vec<Terminal> = site
        .expected
        .iter()
        .copied()
        .filter(can_be_made_up)
        .collect();
    let mut often_missing = vocabulary.terminals(OFTEN_MISSING);
    often_missing.splice(0..0, site.syntax.terminator());
    expected.sort_by_key(|terminal| {
        let rank = often_missing.iter().position(|often| often == terminal);
        rank.unwrap_or(usize::MAX)
    });
    expected
}

fn respell(site: &ErrorSite, index: usize) -> Option<Edit> {
    let syntax = site.syntax;
    let token = site.tokens.get(index)?;
    let word = site.source.slice(token.span);
    let is_reserved = site.is_only_reserved(token);
    if !site.kind(token).is_name() && !is_reserved {
        return None;
    }
    let in_use = syntax.vocabulary.keywords();
    let in_use = in_use.filter(|keyword| syntax.in_use(keyword).is_some());
    let misspelt = closest(word, in_use).filter(|_| !is_reserved);
    let same_letters = misspelt.filter(|keyword| keyword.eq_ignore_ascii_case(word));
    let keywords = same_letters
        .or_else(|| syntax.keyword_for(word))
        .or(misspelt)?;
    if site.is_known_name(index) {
        return None;
    }
    let terminals = syntax.vocabulary.terminals(keywords);
    edit(site, EditKind::Respell, index..index + 1, &terminals)
}

/// `None` if there are no such tokens to remove.
fn edit(
    site: &ErrorSite,
    kind: EditKind,
    removed: Range<usize>,
    inserted: &[Terminal],
) -> Option<Edit> {
    let offset = match site.tokens.get(removed.clone())?.first() {
        Some(first_removed) => first_removed.span.start,
        None => {
            let previous = site.tokens[..removed.start].last();
            previous.map_or(0, |previous| previous.span.end)
        }
    };
    let span = Span::new(offset as usize, offset as usize);
    let inserted = inserted.iter().map(|&terminal| Token::new(terminal, span));
    Some(Edit {
        removed,
        inserted: inserted.collect(),
        kind,
    })
}

/// The end of the first line, from `start` on, by which every block opened since has closed.
fn end_of_block(site: &ErrorSite, start: usize) -> usize {
    let Some(&(open, close)) = site.syntax.brackets.first() else {
        return start;
    };
    let mut depth = 0;
    for (index, token) in site.tokens.iter().enumerate().skip(start) {
        if token.terminal == open {
            depth += 1;
        } else if token.terminal == close {
            depth -= 1;
            if depth <= 0 {
                return site.line_around(index).end;
            }
        }
    }
    start
}
