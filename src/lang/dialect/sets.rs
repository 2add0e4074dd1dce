//! Nullable, FIRST and FOLLOW, each found by applying its rules until nothing changes.
//!
//! With `S -> A b` and `A -> a | empty`: `A` is nullable, FIRST(S) is `a b`, and FOLLOW(A) is `b`.

use fixedbitset::FixedBitSet;

use crate::syntax::grammar::{Element, Grammar};

/// Terminals by their index. One more bit, the last, stands for the end of the text.
pub type TerminalSet = FixedBitSet;

pub struct FirstSets {
    /// For each nonterminal, whether it can derive no text at all.
    pub nullable: Vec<bool>,
    /// For each nonterminal, the terminals with which its text can start.
    pub first: Vec<TerminalSet>,
    /// The bit for the end of the text.
    pub end: usize,
}

impl FirstSets {
    pub fn new(grammar: &Grammar, terminals: usize) -> Self {
        let count = grammar.nonterminals.len();
        let mut sets = FirstSets {
            nullable: vec![false; count],
            first: vec![TerminalSet::with_capacity(terminals + 1); count],
            end: terminals,
        };
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            // Rules mostly use later ones, so going backwards needs fewer rounds.
            for production in grammar.productions.iter().rev() {
                let (first, is_nullable) = sets.of(&production.right);
                has_changed |= grow(&mut sets.first[production.left], &first);
                has_changed |= is_nullable && !sets.nullable[production.left];
                sets.nullable[production.left] |= is_nullable;
            }
        }
        sets
    }

    pub fn empty_set(&self) -> TerminalSet {
        TerminalSet::with_capacity(self.end + 1)
    }

    /// FIRST of a sequence, and whether all of it is nullable.
    pub fn of(&self, sequence: &[Element]) -> (TerminalSet, bool) {
        let mut first = self.empty_set();
        for &element in sequence {
            match element {
                Element::Terminal(terminal) => first.insert(terminal.index()),
                Element::Nonterminal(index) => first.union_with(&self.first[index]),
            }
            if !self.is_nullable(element) {
                return (first, false);
            }
        }
        (first, true)
    }

    /// What can come first in a sequence that is followed by one of `after`.
    pub fn before(&self, sequence: &[Element], after: &TerminalSet) -> TerminalSet {
        let (mut first, is_nullable) = self.of(sequence);
        if is_nullable {
            first.union_with(after);
        }
        first
    }

    pub fn is_nullable(&self, element: Element) -> bool {
        matches!(element, Element::Nonterminal(index) if self.nullable[index])
    }

    /// For each nonterminal, the terminals that can come straight after it.
    pub fn follow(&self, grammar: &Grammar) -> Vec<TerminalSet> {
        let mut follow = vec![self.empty_set(); grammar.nonterminals.len()];
        follow[0].insert(self.end);
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for production in &grammar.productions {
                for (position, &element) in production.right.iter().enumerate() {
                    if let Element::Nonterminal(index) = element {
                        let next = self
                            .before(&production.right[position + 1..], &follow[production.left]);
                        has_changed |= grow(&mut follow[index], &next);
                    }
                }
            }
        }
        follow
    }

    /// A production by which a nonterminal derives itself and nothing else, as in `A -> B` and `B -> A`.
    pub fn cycle(&self, grammar: &Grammar) -> Option<usize> {
        // The steps that add no text: a production, from its left side to one of its elements.
        let mut steps = Vec::new();
        for (number, production) in grammar.productions.iter().enumerate() {
            let solid = production
                .right
                .iter()
                .filter(|&&element| !self.is_nullable(element))
                .count();
            for &element in &production.right {
                if let Element::Nonterminal(to) = element
                    && solid == usize::from(!self.nullable[to])
                {
                    steps.push((number, production.left, to));
                }
            }
        }
        // A step that none leads to, or that leads to none, is on no cycle.
        loop {
            let mut is_left = vec![false; self.nullable.len()];
            let mut is_entered = is_left.clone();
            for &(_, from, to) in &steps {
                is_left[from] = true;
                is_entered[to] = true;
            }
            let before = steps.len();
            steps.retain(|&(_, from, to)| is_entered[from] && is_left[to]);
            if steps.len() == before {
                return steps.first().map(|step| step.0);
            }
        }
    }
}

/// Adds one set to another, and returns whether that added anything.
pub fn grow(set: &mut TerminalSet, more: &TerminalSet) -> bool {
    let is_new = !more.is_subset(set);
    set.union_with(more);
    is_new
}
