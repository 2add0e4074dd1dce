//! Finds a short program that runs into a conflict.
//!
//! It follows the shortest ways to the conflict's state. At the end of each it takes first one
//! choice and then the other, and finishes the program as briefly as it can. If the same ending
//! suits both, the program reads both ways: `a - a • - a`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::yacc::Conflict;
use super::{Automaton, State, Step};
use crate::syntax::grammar::{Element, Grammar};

/// No longer example would help.
const MAX_TOKENS: usize = 80;
/// How many ways to each state are tried.
const MAX_WAYS: usize = 100;
/// When the search gives up.
const MAX_PATHS: usize = 100_000;

/// Terminals by their index.
pub type Sentence = Vec<usize>;

pub struct Example {
    /// What the parser has read when it has to choose.
    pub before: Sentence,
    /// The rest of the program, after each choice. They are equal if the program reads both ways.
    pub after: [Sentence; 2],
}

pub struct Finder<'a> {
    automaton: &'a Automaton,
    grammar: &'a Grammar,
    /// Each nonterminal's shortest text, unless that is too long.
    shortest: Vec<Option<Sentence>>,
}

/// A way from the start state: the parser's stack, and the text that it stands for.
type Path = (Vec<State>, Sentence);

impl<'a> Finder<'a> {
    pub fn new(automaton: &'a Automaton, grammar: &'a Grammar) -> Self {
        let shortest = vec![None; grammar.nonterminals.len()];
        let mut finder = Finder {
            automaton,
            grammar,
            shortest,
        };
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for production in grammar.productions.iter().rev() {
                let Some(text) = finder.extended(&[], &production.right) else {
                    continue;
                };
                let known = &mut finder.shortest[production.left];
                if known.as_ref().is_none_or(|known| text.len() < known.len()) {
                    *known = Some(text);
                    has_changed = true;
                }
            }
        }
        finder
    }

    /// The text, followed by the shortest that the elements derive.
    fn extended(&self, text: &[usize], elements: &[Element]) -> Option<Sentence> {
        let mut text = text.to_vec();
        for element in elements {
            match *element {
                Element::Terminal(terminal) => text.push(terminal.index()),
                Element::Nonterminal(index) => text.extend(self.shortest[index].as_ref()?),
            }
        }
        (text.len() <= MAX_TOKENS).then_some(text)
    }

    pub fn find(&self, conflict: Conflict) -> Option<Example> {
        let mut two_programs = None;
        for (stack, before) in self.paths_to(conflict.state) {
            let Some(after) = self.endings(conflict, &stack) else {
                continue;
            };
            if after[0] == after[1] {
                return Some(Example { before, after });
            }
            two_programs.get_or_insert(Example { before, after });
        }
        two_programs
    }

    /// Shortest first.
    fn paths_to(&self, goal: State) -> Vec<Path> {
        let mut found = Vec::new();
        let mut visits = vec![0; self.automaton.states()];
        let mut pending: BinaryHeap<Reverse<(usize, Path)>> =
            BinaryHeap::from([Reverse((0, (vec![0], Vec::new())))]);
        let mut paths = 0;
        while let Some(Reverse((_, (stack, text)))) = pending.pop() {
            let state = stack[stack.len() - 1];
            visits[usize::from(state)] += 1;
            if visits[usize::from(state)] > MAX_WAYS {
                continue;
            }
            if paths < MAX_PATHS && stack.len() < MAX_TOKENS {
                for (element, next) in self.automaton.edges(state) {
                    paths += 1;
                    if let Some(text) = self.extended(&text, &[element]) {
                        pending.push(Reverse((
                            text.len(),
                            ([&stack[..], &[next]].concat(), text),
                        )));
                    }
                }
            }
            if state == goal {
                found.push((stack, text));
            }
        }
        found
    }

    /// How the program can go on after each choice, the same way if possible.
    fn endings(&self, conflict: Conflict, stack: &[State]) -> Option<[Sentence; 2]> {
        let tables = &self.automaton.tables;
        let first = self.choose(stack, Step::Reduce(conflict.production), conflict.column)?;
        let second = self.choose(stack, conflict.other, conflict.column)?;
        if conflict.column == tables.end {
            return Some([Vec::new(), Vec::new()]);
        }
        let mut endings = [self.finish(&first)?, self.finish(&second)?];
        let accepts = |stack: &[State], ending: &Sentence| {
            let mut stack = stack.to_vec();
            for &column in ending {
                if !tables.take(&mut stack, column) {
                    return false;
                }
            }
            tables.take(&mut stack, tables.end)
        };
        if accepts(&second, &endings[0]) {
            endings[1] = endings[0].clone();
        } else if accepts(&first, &endings[1]) {
            endings[0] = endings[1].clone();
        }
        Some(endings.map(|ending| [vec![conflict.column], ending].concat()))
    }

    /// The stack once the terminal has been taken, if it can be after this step.
    fn choose(&self, stack: &[State], step: Step, column: usize) -> Option<Vec<State>> {
        let mut stack = stack.to_vec();
        if let Step::Reduce(production) = step {
            self.automaton.tables.reduce(&mut stack, production);
        }
        self.automaton
            .tables
            .take(&mut stack, column)
            .then_some(stack)
    }

    /// The shortest text that completes the productions in progress.
    fn finish(&self, stack: &[State]) -> Option<Sentence> {
        let tables = &self.automaton.tables;
        let mut seen = FxHashSet::default();
        // Each entry has the text so far, how much of the stack is left, and the state on top of that.
        let (&top, below) = stack.split_last()?;
        let mut pending = BinaryHeap::from([Reverse((0, Vec::new(), below.len(), top))]);
        while let Some(Reverse((_, text, depth, state))) = pending.pop() {
            if tables.step(state, tables.end) == Step::Accept {
                return Some(text);
            }
            if !seen.insert((depth, state)) {
                continue;
            }
            for (number, dot) in self.automaton.items(state) {
                let production = &self.grammar.productions[number];
                if (1..=depth).contains(&dot)
                    && let Some(text) = self.extended(&text, &production.right[dot..])
                {
                    let next = tables.goto(stack[depth - dot], production.left);
                    pending.push(Reverse((text.len(), text, depth - dot + 1, next)));
                }
            }
        }
        None
    }
}
