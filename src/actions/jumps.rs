//! Labels, and jumps to them from anywhere. A jump into a block initialises the block's variables.

use rustc_hash::FxHashMap;

use super::Actions;
use super::names::Meaning;
use crate::diagnostic::wording::did_you_mean;
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::{Op, Operand, Quad};
use crate::source::Span;
use crate::syntax::tree::{Name, Symbol};

#[derive(Default)]
pub struct Jumps {
    /// In the order in which they open, so a block's inner blocks come straight after it.
    blocks: Vec<Block>,
    current: Option<usize>,
    labels: FxHashMap<Symbol, Label>,
    gotos: Vec<Goto>,
}

struct Block {
    parent: Option<usize>,
    /// One past the last block inside it.
    end: usize,
    initialisations: Vec<Quad>,
}

#[derive(Clone, Copy)]
struct Label {
    operand: Operand,
    span: Span,
    block: Option<usize>,
}

struct Goto {
    quad: usize,
    name: Name,
    block: Option<usize>,
}

impl Actions<'_> {
    pub(super) fn enter_block(&mut self) {
        let jumps = &mut self.body.jumps;
        jumps.blocks.push(Block {
            parent: jumps.current,
            end: 0,
            initialisations: Vec::new(),
        });
        jumps.current = Some(jumps.blocks.len() - 1);
    }

    pub(super) fn leave_block(&mut self) {
        let jumps = &mut self.body.jumps;
        if let Some(block) = jumps.current {
            jumps.blocks[block].end = jumps.blocks.len();
            jumps.current = jumps.blocks[block].parent;
        }
    }

    /// Remembers the quadruple just emitted, if it gives a variable its constant first value.
    pub(super) fn note_initialisation(&mut self) {
        let quad = self
            .body
            .function
            .quads
            .last()
            .filter(|quad| self.has_labels && quad.op == Op::Assign && quad.a.is_constant());
        if let Some(block) = self.body.jumps.current {
            self.body.jumps.blocks[block].initialisations.extend(quad);
        }
    }

    pub(super) fn label_statement(&mut self, name: Name, span: Span) {
        self.check_label_is_variable(name);
        if let Some(first) = self.body.jumps.labels.get(&name.symbol) {
            return self.declared_twice(name, first.span, "a label is unique in the whole program");
        }
        let operand = self.new_label();
        self.place_label(operand, span);
        self.body.jumps.labels.insert(
            name.symbol,
            Label {
                operand,
                span: name.span,
                block: self.body.jumps.current,
            },
        );
    }

    pub(super) fn goto_statement(&mut self, name: Name, span: Span) {
        self.check_label_is_variable(name);
        let goto = Goto {
            quad: self.body.function.quads.len(),
            name,
            block: self.body.jumps.current,
        };
        self.body.jumps.gotos.push(goto);
        // The target is filled in once every label is known.
        self.goto(Operand::None, span);
    }

    fn check_label_is_variable(&mut self, name: Name) {
        if self.rules.labels_are_variables
            && !matches!(self.look_up(name), Some(Meaning::Variable(_)))
        {
            self.extension(name.span, "a label that is not also a variable in scope");
        }
    }

    /// Points each jump at its label, by way of a stub after the function's end if it enters blocks.
    pub(super) fn resolve_jumps(&mut self) {
        let jumps = std::mem::take(&mut self.body.jumps);
        let mut stubs = FxHashMap::default();
        for goto in &jumps.gotos {
            let Some(&label) = jumps.labels.get(&goto.name.symbol) else {
                self.unknown_label(goto.name, &jumps);
                continue;
            };
            let entered = jumps.blocks_to_initialise(goto.block, label.block);
            let target = match entered.last() {
                None => label.operand,
                Some(&outermost) => {
                    if stubs.is_empty() {
                        self.push(Quad::control(Op::Return, Operand::None, Span::default()));
                    }
                    *stubs
                        .entry((goto.name.symbol, outermost))
                        .or_insert_with(|| self.stub(&jumps, &entered, label))
                }
            };
            self.body.function.quads[goto.quad].result = target;
        }
    }

    fn stub(&mut self, jumps: &Jumps, entered: &[usize], label: Label) -> Operand {
        let stub = self.new_label();
        self.place_label(stub, label.span);
        self.body.function.quads.extend(
            entered
                .iter()
                .rev()
                .flat_map(|&block| &jumps.blocks[block].initialisations),
        );
        self.goto(label.operand, label.span);
        stub
    }

    fn unknown_label(&mut self, name: Name, jumps: &Jumps) {
        if self.tree.is_doubtful(name) || (self.is_swamped() && self.has_errors()) {
            return;
        }
        let known = jumps
            .labels
            .keys()
            .map(|symbol| self.tree.names[symbol.index()]);
        let help = did_you_mean(self.tree.text(name), known)
            .unwrap_or_else(|| "mark the place to jump to with a label of this name".into());
        let error = Diagnostic::untyped(
            codes::UNKNOWN_LABEL,
            format!("there is no label {}", self.quoted(name)),
        );
        self.report(error.label(name.span, "the jump is here").help(help));
    }
}

impl Jumps {
    /// The blocks with variables that hold `to` but not `from`, innermost first.
    fn blocks_to_initialise(&self, from: Option<usize>, to: Option<usize>) -> Vec<usize> {
        std::iter::successors(to, |&block| self.blocks[block].parent)
            .take_while(|&block| {
                from.is_none_or(|from| !(block..self.blocks[block].end).contains(&from))
            })
            .filter(|&block| !self.blocks[block].initialisations.is_empty())
            .collect()
    }
}
