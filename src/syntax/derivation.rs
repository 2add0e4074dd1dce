//! Finds how a built-in language's grammar derives a program, with an LR(1) table made at run time.

use std::fmt::Write;

use cfgrammar::TIdx;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrtable::{Action, Minimiser, StateTable};

use super::grammar::{Derivation, Element, Grammar};
use super::token::Token;

pub struct DerivationTables {
    yacc: YaccGrammar<u32>,
    table: StateTable<u32>,
    /// Each terminal's column in the table, unless no production has it.
    columns: Vec<Option<TIdx<u32>>>,
}

impl DerivationTables {
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let yacc = YaccGrammar::<u32>::new(kind, &as_yacc(grammar).ok()?).ok()?;
        let (_, table) = lrtable::from_yacc(&yacc, Minimiser::Pager).ok()?;
        let terminals = 0..usize::from(yacc.tokens_len());
        let columns = terminals.map(|number| yacc.token_idx(&format!("t{number}")));
        Some(DerivationTables {
            columns: columns.collect(),
            yacc,
            table,
        })
    }

    /// The textbook's LR parser, which notes each reduction and builds nothing.
    pub fn derive(&self, tokens: &[Token]) -> Option<Derivation> {
        let DerivationTables { yacc, table, .. } = self;
        let mut states = vec![table.start_state()];
        let mut reductions = Vec::new();
        let mut at = 0;
        loop {
            let lookahead = match tokens.get(at) {
                Some(token) => (*self.columns.get(token.terminal.index())?)?,
                None => yacc.eof_token_idx(),
            };
            match table.action(*states.last()?, lookahead) {
                Action::Shift(state) => {
                    states.push(state);
                    at += 1;
                }
                Action::Reduce(production) => {
                    states.truncate(states.len() - yacc.prod(production).len());
                    states.push(table.goto(*states.last()?, yacc.prod_to_rule(production))?);
                    reductions.push(usize::from(production));
                }
                Action::Accept => return Some(Derivation(reductions)),
                Action::Error => return None,
            }
        }
    }
}

/// The grammar in the form that `lrtable` reads, which numbers productions in the same order.
fn as_yacc(grammar: &Grammar) -> Result<String, std::fmt::Error> {
    let mut text = String::from("%start n0\n%%\n");
    for production in &grammar.productions {
        write!(text, "n{}:", production.left)?;
        for element in &production.right {
            match element {
                Element::Terminal(terminal) => write!(text, " 't{}'", terminal.index())?,
                Element::Nonterminal(number) => write!(text, " n{number}")?,
            }
        }
        writeln!(text, ";")?;
    }
    Ok(text)
}
