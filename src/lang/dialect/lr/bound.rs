//! Refuses a grammar whose parser would be too large, before `lrtable` tries to build it.
//!
//! A few dozen productions can need millions of states, and `lrtable` cannot be stopped once it has
//! started. So the canonical LR(1) states, which its own only merge, are counted here up to the limit.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::DialectPhrase;
use crate::lang::dialect::sets::{FirstSets, TerminalSet, grow};
use crate::lang::dialect::too_large;
use crate::limits::{MAX_DIALECT_STATES, MAX_DIALECT_TABLE_ITEMS};
use crate::syntax::grammar::{Element, Grammar};

/// A production, how much of it has been read, and the terminals that may follow it.
type LrItem = (usize, usize, TerminalSet);

struct Counter<'a> {
    grammar: &'a Grammar,
    sets: &'a FirstSets,
    /// Each nonterminal's productions.
    productions: Vec<Vec<usize>>,
    items_visited: usize,
}

pub fn check_size(grammar: &Grammar, sets: &FirstSets) -> Result<(), Diagnostic> {
    let mut productions = vec![Vec::new(); grammar.nonterminals.len()];
    for (number, production) in grammar.productions.iter().enumerate() {
        productions[production.left].push(number);
    }
    let mut at_end = sets.empty_set();
    at_end.insert(sets.end);
    let start: Vec<LrItem> = productions[0]
        .iter()
        .map(|&number| (number, 0, at_end.clone()))
        .collect();
    let mut counter = Counter {
        grammar,
        sets,
        productions,
        items_visited: 0,
    };
    let mut seen = FxHashSet::default();
    let mut pending = vec![start];
    while let Some(kernel) = pending.pop() {
        for successor in counter.successors(kernel)? {
            if seen.insert(successor.clone()) {
                pending.push(successor);
            }
        }
        if seen.len() > MAX_DIALECT_STATES {
            return Err(too_large(DialectPhrase::States, MAX_DIALECT_STATES));
        }
    }
    Ok(())
}

impl Counter<'_> {
    /// The kernels of the states that one state leads to.
    fn successors(&mut self, kernel: Vec<LrItem>) -> Result<Vec<Vec<LrItem>>, Diagnostic> {
        let mut by_symbol: BTreeMap<usize, Vec<LrItem>> = BTreeMap::new();
        for (production, dot, lookahead) in self.closure(kernel)? {
            let symbol = match self.grammar.productions[production].right.get(dot) {
                Some(Element::Terminal(terminal)) => terminal.index(),
                Some(Element::Nonterminal(index)) => self.sets.end + index,
                None => continue,
            };
            by_symbol
                .entry(symbol)
                .or_default()
                .push((production, dot + 1, lookahead));
        }
        let mut kernels: Vec<_> = by_symbol.into_values().collect();
        for kernel in &mut kernels {
            kernel.sort_by_key(|item| (item.0, item.1));
        }
        Ok(kernels)
    }

    /// Adds the productions of every nonterminal that could be read next.
    fn closure(&mut self, mut items: Vec<LrItem>) -> Result<Vec<LrItem>, Diagnostic> {
        let mut lookaheads: BTreeMap<usize, TerminalSet> = BTreeMap::new();
        let mut pending = items.clone();
        while let Some((production, dot, lookahead)) = pending.pop() {
            self.items_visited += 1;
            if self.items_visited > MAX_DIALECT_TABLE_ITEMS {
                return Err(too_large(
                    DialectPhrase::TableItems,
                    MAX_DIALECT_TABLE_ITEMS,
                ));
            }
            let [Element::Nonterminal(next), rest @ ..] =
                &self.grammar.productions[production].right[dot..]
            else {
                continue;
            };
            let known = lookaheads
                .entry(*next)
                .or_insert_with(|| self.sets.empty_set());
            if grow(known, &self.sets.before(rest, &lookahead)) {
                pending.extend(
                    self.productions[*next]
                        .iter()
                        .map(|&number| (number, 0, known.clone())),
                );
            }
        }
        for (nonterminal, lookahead) in lookaheads {
            items.extend(
                self.productions[nonterminal]
                    .iter()
                    .map(|&number| (number, 0, lookahead.clone())),
            );
        }
        Ok(items)
    }
}
