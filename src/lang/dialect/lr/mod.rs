//! The LR(1) parser of a dialect. `lrtable` makes the automaton, and this runs it.
//!
//! The state on top of a stack and the next token choose each step: to shift the token, or to reduce by
//! a production. With `S -> a b`, the text `a b` is: shift, shift, reduce two states to one, accept.

mod bound;
mod conflicts;
mod examples;
mod precedence;
mod yacc;

pub use bound::check_size;
pub use conflicts::{Explainer, ProductionSite};
pub use precedence::Precedence;
pub use yacc::Automaton;

use crate::limits::{DIALECT_EXPANSION_BASE, MAX_DIALECT_EXPANSION};
use crate::syntax::parser::ParseFailure;
use crate::syntax::token::{Terminal, Token};

type State = u16;

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Shift(State),
    Reduce(u16),
    Accept,
    Refuse,
}

/// The textbook's ACTION and GOTO tables. State 0 is the start.
pub struct Tables {
    /// The column for the end of the text, which comes after those of the terminals.
    end: usize,
    nonterminals: usize,
    steps: Vec<Step>,
    gotos: Vec<State>,
    /// Each production's left side, and the length of its right.
    productions: Vec<(usize, usize)>,
}

/// Hears what the parser does.
pub trait Listener {
    fn shift(&mut self, _token: Token) {}
    fn reduce(&mut self, _production: usize) {}
}

/// Only wants to know whether the tokens parse.
impl Listener for () {}

/// Collects the derivation.
impl Listener for Vec<usize> {
    fn reduce(&mut self, production: usize) {
        self.push(production);
    }
}

/// How much work this many tokens may cause, in reductions or in the steps of meanings.
pub fn allowance(tokens: usize) -> u64 {
    DIALECT_EXPANSION_BASE + MAX_DIALECT_EXPANSION * tokens as u64
}

impl Tables {
    fn step(&self, state: State, column: usize) -> Step {
        self.steps[usize::from(state) * (self.end + 1) + column]
    }

    fn goto(&self, state: State, nonterminal: usize) -> State {
        self.gotos[usize::from(state) * self.nonterminals + nonterminal]
    }

    pub fn run(
        &self,
        mut tokens: impl Iterator<Item = Token>,
        listener: &mut impl Listener,
    ) -> Result<(), ParseFailure> {
        let mut stack: Vec<State> = vec![0];
        // The parser may reduce before it sees that a token is wrong. To say what else could have
        // come, it keeps the states that it has popped since the last shift, from the top down.
        let mut popped: Vec<State> = Vec::new();
        let mut untouched = stack.len();
        let mut reductions = 0;
        let mut at = 0;
        let mut token = tokens.next();
        loop {
            let column = token.map_or(self.end, |token| token.terminal.index());
            match (self.step(stack[stack.len() - 1], column), token) {
                (Step::Shift(state), Some(shifted)) => {
                    listener.shift(shifted);
                    stack.push(state);
                    popped.clear();
                    untouched = stack.len();
                    at += 1;
                    token = tokens.next();
                }
                (Step::Reduce(production), _) if reductions < allowance(at) => {
                    let kept = stack.len() - self.productions[usize::from(production)].1;
                    while untouched > kept {
                        untouched -= 1;
                        popped.push(stack[untouched]);
                    }
                    self.reduce(&mut stack, production);
                    listener.reduce(production.into());
                    reductions += 1;
                }
                (Step::Accept, _) => return Ok(()),
                _ => break,
            }
        }
        stack.truncate(untouched);
        stack.extend(popped.iter().rev());
        let fitting = (0..self.end).filter(|&column| self.would_take(&stack, column));
        Err(ParseFailure::new(
            at,
            fitting.map(|column| Terminal(column as u16)).collect(),
        ))
    }

    fn reduce(&self, stack: &mut Vec<State>, production: u16) {
        let (left, length) = self.productions[usize::from(production)];
        stack.truncate(stack.len() - length);
        stack.push(self.goto(stack[stack.len() - 1], left));
    }

    fn would_take(&self, stack: &[State], column: usize) -> bool {
        self.step(stack[stack.len() - 1], column) != Step::Refuse
            && self.take(&mut stack.to_vec(), column)
    }

    /// Reduces until the terminal is shifted or accepted. Returns whether it was.
    fn take(&self, stack: &mut Vec<State>, column: usize) -> bool {
        for _ in 0..allowance(stack.len()) {
            match self.step(stack[stack.len() - 1], column) {
                Step::Reduce(production) => self.reduce(stack, production),
                Step::Shift(state) => {
                    stack.push(state);
                    return true;
                }
                step => return step == Step::Accept,
            }
        }
        false
    }
}
