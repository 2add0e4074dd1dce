//! A language's token patterns as one automaton.
//!
//! The automaton is built lazily, as the text needs it, so a short program starts quickly. It is
//! stepped here a byte at a time because tokens are too short to repay setting up a search.

use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use rustc_hash::FxHashMap;

/// The most memory that the patterns may take once compiled.
const AUTOMATON_BYTES: usize = 1 << 20;

/// Regular expressions over bytes, each with what a match of it means.
pub struct Patterns<T> {
    pub rows: Vec<(String, T)>,
    automaton: DFA,
}

/// Why patterns cannot be compiled, in the words of the regex library.
#[derive(Debug)]
pub struct BadPatterns(pub String);

/// The states of the automaton that one text has needed so far.
pub struct Matcher<'a, T> {
    patterns: &'a Patterns<T>,
    cache: Cache,
    /// The bytes at which no match can start, as far as they have been met. Most symbols are such.
    hopeless: [bool; 256],
    /// The first state, and the row that each accepting state stands for, as far as they have been met.
    start: Option<LazyStateID>,
    rows: FxHashMap<LazyStateID, usize>,
}

impl<T> Patterns<T> {
    /// Fails if a pattern is not a regular expression, or if together they are too large.
    pub fn new(rows: Vec<(String, T)>) -> Result<Self, BadPatterns> {
        let expressions: Vec<&str> = rows.iter().map(|row| row.0.as_str()).collect();
        let compiler = thompson::Config::new()
            .utf8(false)
            .nfa_size_limit(Some(AUTOMATON_BYTES));
        let automaton = DFA::builder()
            .configure(DFA::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().unicode(false).utf8(false))
            .thompson(compiler)
            .build_many(&expressions)
            .map_err(|error| BadPatterns(root_cause(&error)))?;
        Ok(Patterns { rows, automaton })
    }

    /// Keep one for a whole text, since it builds the automaton's states as it meets them.
    pub fn matcher(&self) -> Matcher<'_, T> {
        Matcher {
            patterns: self,
            cache: self.automaton.create_cache(),
            hopeless: [false; 256],
            start: None,
            rows: FxHashMap::default(),
        }
    }
}

fn root_cause(error: &dyn std::error::Error) -> String {
    error.source().map_or_else(|| error.to_string(), root_cause)
}

impl<'a, T> Matcher<'a, T> {
    /// The length and meaning of the longest match at the start of `text`. It is never empty.
    pub fn longest(&mut self, text: &[u8]) -> Option<(usize, &'a T)> {
        let first = usize::from(*text.first()?);
        if self.hopeless[first] {
            return None;
        }
        let automaton = &self.patterns.automaton;
        let mut state = self.first_state()?;
        let clearings = self.cache.clear_count();
        let mut best = None;
        // The automaton reports a match one byte late, so the end of the text counts as a byte.
        for length in 0..=text.len() {
            state = match text.get(length) {
                Some(&byte) => automaton.next_state(&mut self.cache, state, byte).ok()?,
                None => automaton.next_eoi_state(&mut self.cache, state).ok()?,
            };
            if state.is_match() {
                best = Some((length, state));
            } else if state.is_dead() {
                self.hopeless[first] = length == 0;
                break;
            }
        }
        let (length, mut state) = best.filter(|&(length, _)| length > 0)?;
        if self.cache.clear_count() != clearings {
            state = self.state_after(text, length)?;
        }
        Some((length, &self.patterns.rows[self.row_of(state)?].1))
    }

    /// A cache that has been full has renumbered its states, and may do so again.
    fn keeps_numbers(&self) -> bool {
        self.cache.clear_count() == 0
    }

    fn first_state(&mut self) -> Option<LazyStateID> {
        if self.start.is_none() || !self.keeps_numbers() {
            let anchored = start::Config::new().anchored(Anchored::Yes);
            let automaton = &self.patterns.automaton;
            self.start = automaton.start_state(&mut self.cache, &anchored).ok();
        }
        self.start
    }

    /// The earliest of the patterns that a state accepts.
    fn row_of(&mut self, state: LazyStateID) -> Option<usize> {
        if let Some(&row) = self.rows.get(&state).filter(|_| self.keeps_numbers()) {
            return Some(row);
        }
        let automaton = &self.patterns.automaton;
        let earliest = (0..automaton.match_len(&self.cache, state))
            .map(|index| automaton.match_pattern(&self.cache, state, index))
            .min()?;
        self.rows.insert(state, earliest.as_usize());
        Some(earliest.as_usize())
    }

    /// Finds a match's state again, since a full cache was cleared and its states' numbers went too.
    #[cold]
    fn state_after(&mut self, text: &[u8], length: usize) -> Option<LazyStateID> {
        let automaton = &self.patterns.automaton;
        let mut state = self.first_state()?;
        for &byte in &text[..length] {
            state = automaton.next_state(&mut self.cache, state, byte).ok()?;
        }
        match text.get(length) {
            Some(&byte) => automaton.next_state(&mut self.cache, state, byte).ok(),
            None => automaton.next_eoi_state(&mut self.cache, state).ok(),
        }
    }
}
