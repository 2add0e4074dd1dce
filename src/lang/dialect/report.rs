//! What `qc grammar` prints: a grammar's sets, and its LL(1) table or the reasons why it has none.
//!
//! The table has `A -> α` under each terminal of FIRST(α), and of FOLLOW(A) if α is nullable. The
//! grammar is LL(1) if no cell has two productions.

use super::productions::spell;
use super::sets::{FirstSets, TerminalSet};
use crate::diagnostic::Locale;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::dialect::DialectPhrase;
use crate::diagnostic::wording::words_in;
use crate::syntax::grammar::{Element, Grammar};
use crate::syntax::token::{Terminal, Vocabulary};

/// A column is never padded beyond this, so that one long entry does not widen every row.
const MAX_COLUMN: usize = 44;

/// The most reasons that are given for one nonterminal.
const MAX_REASONS: usize = 4;

struct GrammarReport<'a> {
    locale: Locale,
    grammar: &'a Grammar,
    vocabulary: &'a Vocabulary,
    sets: FirstSets,
    follow: Vec<TerminalSet>,
    /// For each production, the terminals under which the table has it.
    predictions: Vec<TerminalSet>,
    text: String,
}

pub fn report(name: &str, grammar: &Grammar, vocabulary: &Vocabulary, locale: Locale) -> String {
    let sets = FirstSets::new(grammar, vocabulary.len());
    let follow = sets.follow(grammar);
    let predictions = grammar
        .productions
        .iter()
        .map(|rule| sets.before(&rule.right, &follow[rule.left]))
        .collect();
    let mut report = GrammarReport {
        locale,
        grammar,
        vocabulary,
        sets,
        follow,
        predictions,
        text: String::new(),
    };
    report.say(
        0,
        DialectPhrase::Summary {
            name: name.to_owned(),
            nonterminals: grammar.nonterminals.len(),
            productions: grammar.productions.len(),
        },
    );
    report.keywords();
    report.sets();
    report.verdict();
    report.table();
    report.text
}

impl GrammarReport<'_> {
    fn say(&mut self, indent: usize, phrase: impl Into<Message>) {
        self.text += &format!("{:indent$}{}\n", "", words_in(self.locale, &phrase.into()));
    }

    fn heading(&mut self, phrase: DialectPhrase) {
        self.text.push('\n');
        self.say(0, phrase);
    }

    fn rows<const N: usize>(&mut self, rows: &[[String; N]]) {
        let width = |column: usize| {
            rows.iter()
                .map(|row| row[column].chars().count())
                .filter(|&width| width <= MAX_COLUMN)
                .max()
        };
        let widths: Vec<usize> = (0..N).map(|column| width(column).unwrap_or(0)).collect();
        for row in rows {
            let cells: Vec<String> = row
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| format!("{cell:width$}"))
                .collect();
            self.text += &format!("  {}\n", cells.join("  ").trim_end());
        }
    }

    /// A stray word in a pasted handout becomes a keyword, and shows here.
    fn keywords(&mut self) {
        let vocabulary = self.vocabulary;
        let mut spellings = Vec::new();
        for terminal in vocabulary.all() {
            if vocabulary.kind(terminal).is_fixed() && self.grammar.uses(terminal) {
                spellings.push(vocabulary.spelling(terminal));
            }
        }
        self.heading(DialectPhrase::Keywords);
        self.rows(&[[spellings.join(" ")]]);
    }

    fn name(&self, nonterminal: usize) -> String {
        self.grammar.nonterminals[nonterminal].name.clone()
    }

    fn terminals(&self, set: &TerminalSet) -> String {
        let spelling = |index| match index == self.sets.end {
            true => "EOF",
            false => self.vocabulary.spelling(Terminal(index as u16)),
        };
        set.ones().map(spelling).collect::<Vec<_>>().join(" ")
    }

    fn production(&self, number: usize) -> String {
        let production = &self.grammar.productions[number];
        let right: Vec<&str> = production
            .right
            .iter()
            .map(|&element| spell(self.grammar, self.vocabulary, element))
            .collect();
        let right = if right.is_empty() {
            "empty".to_owned()
        } else {
            right.join(" ")
        };
        format!("{} -> {right}", self.name(production.left))
    }

    fn productions_of(&self, nonterminal: usize) -> Vec<usize> {
        (0..self.grammar.productions.len())
            .filter(|&number| self.grammar.productions[number].left == nonterminal)
            .collect()
    }

    fn sets(&mut self) {
        let all = 0..self.grammar.nonterminals.len();
        let nullable: Vec<String> = all
            .clone()
            .filter(|&index| self.sets.nullable[index])
            .map(|index| self.name(index))
            .collect();
        self.heading(DialectPhrase::Nullable {
            count: nullable.len(),
        });
        if !nullable.is_empty() {
            self.rows(&[[nullable.join(" ")]]);
        }
        let first: Vec<_> = all
            .clone()
            .map(|index| [self.name(index), self.terminals(&self.sets.first[index])])
            .collect();
        self.heading(DialectPhrase::First);
        self.rows(&first);
        let follow: Vec<_> = all
            .map(|index| [self.name(index), self.terminals(&self.follow[index])])
            .collect();
        self.heading(DialectPhrase::Follow);
        self.rows(&follow);
    }

    fn verdict(&mut self) {
        let mut conflicts = Vec::new();
        for nonterminal in 0..self.grammar.nonterminals.len() {
            conflicts.extend(self.conflicts(nonterminal));
        }
        self.heading(if conflicts.is_empty() {
            DialectPhrase::IsLl1
        } else {
            DialectPhrase::IsNotLl1
        });
        for (productions, shared) in conflicts {
            let name = self.name(self.grammar.productions[productions[0]].left);
            let terminals = self.terminals(&shared);
            self.say(
                2,
                DialectPhrase::Ll1Conflict {
                    name,
                    terminals,
                    reason: self.reason(&productions).into(),
                },
            );
            for number in productions {
                self.text += &format!("    {}\n", self.production(number));
            }
        }
    }

    /// Each set of productions that share cells of the nonterminal's row, with those cells' terminals.
    fn conflicts(&self, nonterminal: usize) -> Vec<(Vec<usize>, TerminalSet)> {
        let productions = self.productions_of(nonterminal);
        let mut conflicts: Vec<(Vec<usize>, TerminalSet)> = Vec::new();
        for terminal in 0..=self.sets.end {
            let cell: Vec<usize> = productions
                .iter()
                .copied()
                .filter(|&number| self.predictions[number].contains(terminal))
                .collect();
            if cell.len() < 2 {
                continue;
            }
            if conflicts.len() < MAX_REASONS && conflicts.iter().all(|known| known.0 != cell) {
                conflicts.push((cell.clone(), self.sets.empty_set()));
            }
            if let Some(known) = conflicts.iter_mut().find(|known| known.0 == cell) {
                known.1.insert(terminal);
            }
        }
        conflicts
    }

    fn reason(&self, productions: &[usize]) -> DialectPhrase {
        let rules: Vec<_> = productions
            .iter()
            .map(|&number| &self.grammar.productions[number])
            .collect();
        if rules
            .iter()
            .any(|rule| self.can_start_with(&rule.right, rule.left))
        {
            DialectPhrase::LeftRecursion
        } else if rules.iter().any(|rule| self.sets.of(&rule.right).1) {
            DialectPhrase::FirstMeetsFollow
        } else if rules
            .iter()
            .all(|rule| rule.right.first() == rules[0].right.first())
        {
            DialectPhrase::CommonPrefix
        } else {
            DialectPhrase::FirstsMeet
        }
    }

    /// Whether a sequence can derive one that starts with the nonterminal.
    fn can_start_with(&self, sequence: &[Element], wanted: usize) -> bool {
        let mut is_reached = vec![false; self.grammar.nonterminals.len()];
        let mut pending = vec![sequence];
        while let Some(sequence) = pending.pop() {
            let [Element::Nonterminal(first), rest @ ..] = sequence else {
                continue;
            };
            if self.sets.nullable[*first] {
                pending.push(rest);
            }
            if !std::mem::replace(&mut is_reached[*first], true) {
                let rules = self
                    .grammar
                    .productions
                    .iter()
                    .filter(|rule| rule.left == *first);
                pending.extend(rules.map(|rule| &rule.right[..]));
            }
        }
        is_reached[wanted]
    }

    /// A row for each production, since a column for each terminal would not fit a screen.
    fn table(&mut self) {
        let mut rows = Vec::new();
        for nonterminal in 0..self.grammar.nonterminals.len() {
            for number in self.productions_of(nonterminal) {
                rows.push([
                    self.production(number),
                    self.terminals(&self.predictions[number]),
                ]);
            }
        }
        self.heading(DialectPhrase::Ll1Table);
        self.rows(&rows);
    }
}
