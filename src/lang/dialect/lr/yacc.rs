//! Has `lrtable` build the LR(1) automaton, by Pager's method.
//!
//! It reads only Yacc's notation, so the grammar is written out in that, with a number for each
//! name: `n0: t3 n1;`. It numbers terminals and productions in the order in which it meets them,
//! which keeps our numbers.

use std::fmt::Write;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{RIdx, Symbol, TIdx};
use lrtable::{Action, Minimiser, StIdx, StateGraph, StateTable};

use super::{Precedence, State, Step, Tables};
use crate::syntax::grammar::{Element, Grammar};
use crate::syntax::token::Terminal;

/// The tables, with what is needed to explain their conflicts.
pub struct Automaton {
    pub tables: Tables,
    /// Those that no precedence settles. The tables then shift, or reduce by the earlier production.
    pub(super) conflicts: Vec<Conflict>,
    graph: StateGraph<u16>,
    /// Our number for each of `lrtable`'s rules. The start rule that it adds has none.
    nonterminals: Vec<Option<usize>>,
}

/// In this state and before this terminal, the parser could reduce by a production or do something else.
#[derive(Clone, Copy)]
pub(super) struct Conflict {
    pub state: State,
    pub column: usize,
    pub production: u16,
    pub other: Step,
}

impl Automaton {
    /// `lrtable` refuses only a grammar in which the start symbol derives itself.
    pub fn new(grammar: &Grammar, terminals: usize, precedence: &Precedence) -> Option<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let text = yacc_text(grammar, terminals, precedence).ok()?;
        let yacc = YaccGrammar::<u16>::new_with_storaget(kind, &text).ok()?;
        let (graph, table) = lrtable::from_yacc(&yacc, Minimiser::Pager).ok()?;
        let number = |rule: RIdx<u16>| yacc.rule_name_str(rule).strip_prefix('n')?.parse().ok();
        let mut automaton = Automaton {
            tables: Tables {
                end: terminals,
                nonterminals: grammar.nonterminals.len(),
                steps: Vec::new(),
                gotos: Vec::new(),
                productions: grammar
                    .productions
                    .iter()
                    .map(|production| (production.left, production.right.len()))
                    .collect(),
            },
            conflicts: Vec::new(),
            graph,
            nonterminals: yacc.iter_rules().map(number).collect(),
        };
        automaton.fill_tables(&table, yacc.eof_token_idx());
        automaton.list_conflicts(&table, precedence);
        Some(automaton)
    }

    /// `lrtable` packs its tables to save space. Plain ones are quicker to consult.
    fn fill_tables(&mut self, table: &StateTable<u16>, end: TIdx<u16>) {
        for state in self.graph.iter_stidxs() {
            for terminal in (0..self.tables.end as u16).map(TIdx).chain([end]) {
                self.tables.steps.push(match table.action(state, terminal) {
                    Action::Shift(next) => Step::Shift(next.0),
                    Action::Reduce(production) => Step::Reduce(production.0),
                    Action::Accept => Step::Accept,
                    Action::Error => Step::Refuse,
                });
            }
            let mut row = vec![0; self.tables.nonterminals];
            for (element, next) in self.edges(state.0) {
                if let Element::Nonterminal(index) = element {
                    row[index] = next;
                }
            }
            self.tables.gotos.append(&mut row);
        }
    }

    fn list_conflicts(&mut self, table: &StateTable<u16>, precedence: &Precedence) {
        let Some(conflicts) = table.conflicts() else {
            return;
        };
        for &(terminal, production, state) in conflicts.sr_conflicts() {
            if !precedence.nearest.contains(&Terminal(terminal.0)) {
                let column = usize::from(terminal.0);
                let other = self.tables.step(state.0, column);
                self.conflicts.push(Conflict {
                    state: state.0,
                    column,
                    production: production.0,
                    other,
                });
            }
        }
        for &(terminal, first, second, state) in conflicts.rr_conflicts() {
            let column = usize::from(terminal.0).min(self.tables.end);
            self.conflicts.push(Conflict {
                state: state.0,
                column,
                production: first.0,
                other: Step::Reduce(second.0),
            });
        }
        self.conflicts
            .sort_by_key(|conflict| (conflict.production, conflict.column, conflict.state));
    }

    pub fn has_conflicts(&self) -> bool {
        !self.conflicts.is_empty()
    }

    pub(super) fn states(&self) -> usize {
        self.graph.all_states_len().into()
    }

    /// Where each symbol leads from a state.
    pub(super) fn edges(&self, state: State) -> Vec<(Element, State)> {
        let mut edges = Vec::new();
        for (&symbol, next) in self.graph.edges(StIdx(state)) {
            let element = match symbol {
                Symbol::Token(terminal) => Some(Element::Terminal(Terminal(terminal.0))),
                Symbol::Rule(rule) => {
                    self.nonterminals[usize::from(rule)].map(Element::Nonterminal)
                }
            };
            edges.extend(element.map(|element| (element, next.0)));
        }
        edges.sort_by_key(|edge| edge.1);
        edges
    }

    /// A state's items: a production, and how much of it has been read. The added start rule's is left out.
    pub(super) fn items(&self, state: State) -> Vec<(usize, usize)> {
        let keys = self.graph.closed_state(StIdx(state)).items.keys();
        let mut items: Vec<(usize, usize)> = keys
            .map(|&(production, dot)| (production.into(), dot.into()))
            .collect();
        items.retain(|item| item.0 < self.tables.productions.len());
        items.sort();
        items
    }
}

fn yacc_text(
    grammar: &Grammar,
    terminals: usize,
    precedence: &Precedence,
) -> Result<String, std::fmt::Error> {
    let mut text = String::from("%start n0\n%token");
    for terminal in 0..terminals {
        write!(text, " t{terminal}")?;
    }
    for (level, (grouping, members)) in precedence.levels.iter().enumerate() {
        write!(text, "\n%{grouping} p{level}")?;
        for terminal in members {
            write!(text, " t{}", terminal.index())?;
        }
    }
    text.push_str("\n%%\n");
    for (production, level) in grammar.productions.iter().zip(&precedence.productions) {
        write!(text, "n{}:", production.left)?;
        for element in &production.right {
            match element {
                Element::Terminal(terminal) => write!(text, " t{}", terminal.index())?,
                Element::Nonterminal(index) => write!(text, " n{index}")?,
            }
        }
        if let Some(level) = level {
            write!(text, " %prec p{level}")?;
        }
        text.push_str(";\n");
    }
    Ok(text)
}
