//! A language's token patterns as one automaton.
//!
//! The automaton is built lazily, as the text needs it, so a short program starts quickly. It is
//! stepped here a byte at a time because tokens are too short to repay setting up a search.

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};

use crate::syntax::table::Class;

pub struct Patterns {
    table: &'static [(&'static str, Class)],
    automaton: DFA,
    cache: Cache,
    /// The bytes at which no match can start, as far as they have been met. Most symbols are such.
    hopeless: [bool; 256],
}

impl Patterns {
    #[expect(
        clippy::expect_used,
        reason = "the patterns are constants that every test of the language compiles"
    )]
    pub fn new(table: &'static [(&'static str, Class)]) -> Self {
        let patterns: Vec<_> = table.iter().map(|(pattern, _)| *pattern).collect();
        let automaton = DFA::builder()
            .configure(DFA::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().unicode(false).utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build_many(&patterns)
            .expect("a token pattern is not a regular expression");
        Patterns {
            table,
            cache: automaton.create_cache(),
            automaton,
            hopeless: [false; 256],
        }
    }

    /// The length and class of the longest match at the start of `text`.
    pub fn longest(&mut self, text: &[u8]) -> Option<(usize, Class)> {
        let Patterns {
            table,
            automaton,
            cache,
            hopeless,
        } = self;
        let is_hopeless = &mut hopeless[usize::from(*text.first()?)];
        if *is_hopeless {
            return None;
        }
        let mut state = automaton
            .start_state(cache, &start::Config::new().anchored(Anchored::Yes))
            .ok()?;
        let mut best = None;
        // The automaton reports a match one byte late, so the end of the text counts as a byte.
        for length in 0..=text.len() {
            state = match text.get(length) {
                Some(&byte) => automaton.next_state(cache, state, byte).ok()?,
                None => automaton.next_eoi_state(cache, state).ok()?,
            };
            if state.is_match() {
                best = Some((length, state));
            } else if state.is_dead() {
                *is_hopeless = length == 0;
                break;
            }
        }
        let (length, state) = best?;
        let earliest = (0..automaton.match_len(cache, state))
            .map(|index| automaton.match_pattern(cache, state, index))
            .min()?;
        Some((length, table[earliest.as_usize()].1))
    }
}
