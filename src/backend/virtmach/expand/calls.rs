//! Arguments and results, which pass through storage words that belong to the function called.

use super::Expansion;
use crate::backend::words::{Atom, Home, Wish, WordOp, WordQuad};
use crate::quads::MAIN;

/// The words in which a function's callers leave its arguments and find its result.
pub struct Mailbox {
    pub arguments: Vec<Atom>,
    pub results: Vec<Atom>,
}

impl Expansion {
    pub(super) fn make_mailboxes(&mut self) {
        let program = &mut self.code.program;
        for index in 0..program.functions.len() {
            let function = program.functions[index].clone();
            // A recursive function copies its arguments into its frame; any other uses them where they are.
            let mut arguments = function.parameters;
            for argument in arguments.iter_mut().filter(|_| function.recursive) {
                let name = match &program.variables[argument.variable().unwrap_or_default()].name {
                    high @ Wish::Made(_, "Hi") => high.with_suffix("InHi"),
                    low => low.with_suffix("In"),
                };
                *argument = program.add_variable(name, Home::Global);
            }
            let mut results = Vec::new();
            for suffix in ["Is", "IsHi"].into_iter().take(function.results) {
                let name = Wish::Made(function.name.as_str().into(), suffix);
                results.push(program.add_variable(name, Home::Global));
            }
            self.mailboxes.push(Mailbox { arguments, results });
        }
    }

    /// Starts the current function by moving its arguments to its parameters, where those differ.
    pub(super) fn collect_arguments(&mut self) {
        let index = self.code.function;
        let parameters = self.code.program.functions[index].parameters.clone();
        for (parameter, &argument) in parameters.into_iter().zip(&self.mailboxes[index].arguments) {
            self.code.set(parameter, argument);
        }
    }
}

/// The function that the first call among these quadruples names.
pub fn next_callee(quads: &[WordQuad]) -> usize {
    for quad in quads {
        if let WordOp::Call(callee) = quad.op {
            return callee as usize;
        }
    }
    MAIN
}
