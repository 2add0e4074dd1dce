//! Labels, and jumps to them from anywhere in their function.
//!
//! A jump into a block gives the block's variables their initial values. For `goto L` into
//! `{ declare x := 5; label L; … }` it goes to a stub after the function's end: `x := 5; goto L`.

use rustc_hash::FxHashMap;

use super::calls::CallResult;
use super::names::Named;
use super::rules::Labels;
use super::{Actions, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::quads::{Op, Operand, Quad};
use crate::source::Span;
use crate::syntax::tree::{FunctionKind, Name, StmtKind, Symbol};

/// One function's labels and jumps, and the blocks that they stand in.
#[derive(Default)]
pub struct Jumps {
    /// In the order in which they open, so a block's inner blocks come straight after it.
    blocks: Vec<SourceBlock>,
    current: Option<usize>,
    labels: FxHashMap<Symbol, PlacedLabel>,
    gotos: Vec<PendingGoto>,
}

struct SourceBlock {
    parent: Option<usize>,
    /// One past the last block inside it.
    end: usize,
    initialisations: Vec<Quad>,
}

#[derive(Clone, Copy)]
struct PlacedLabel {
    operand: Operand,
    span: Span,
    block: Option<usize>,
}

/// A `GOTO` whose target is filled in once every label is known.
struct PendingGoto {
    quad: usize,
    name: Name,
    block: Option<usize>,
}

impl Jumps {
    pub fn enter_block(&mut self) {
        self.blocks.push(SourceBlock {
            parent: self.current,
            end: 0,
            initialisations: Vec::new(),
        });
        self.current = Some(self.blocks.len() - 1);
    }

    pub fn leave_block(&mut self) {
        if let Some(block) = self.current {
            self.blocks[block].end = self.blocks.len();
            self.current = self.blocks[block].parent;
        }
    }

    /// The blocks with initial values that hold `to` but not `from`, innermost first.
    fn blocks_entered(&self, from: Option<usize>, to: Option<usize>) -> Vec<usize> {
        let mut entered = Vec::new();
        let mut next = to;
        while let Some(index) = next {
            let block = &self.blocks[index];
            if from.is_some_and(|from| (index..block.end).contains(&from)) {
                break;
            }
            if !block.initialisations.is_empty() {
                entered.push(index);
            }
            next = block.parent;
        }
        entered
    }
}

impl Actions<'_> {
    /// Remembers the quadruple just emitted, if it gives a block's variable its constant first value.
    pub(super) fn note_initialisation(&mut self) {
        if self.has.labels
            && self.rules.has_block_scopes()
            && let Some(block) = self.body.jumps.current
            && let Some(&quad) = self.body.function.quads.last()
            && quad.op == Op::Assign
            && quad.a.is_constant()
        {
            self.body.jumps.blocks[block].initialisations.push(quad);
        }
    }

    pub(super) fn label_statement(&mut self, name: Name, span: Span) {
        self.check_label_is_variable(name);
        let clash = match (
            self.scopes.labels.get(&name.symbol),
            self.subroutine_named(name),
        ) {
            // The original of a copy has placed the same labels, and been checked.
            _ if self.copies.are_under_way() => None,
            (Some(&first), _) => Some((first, MeaningPhrase::LabelIsUnique)),
            (_, Some(function)) => Some((
                self.functions[function].name.span,
                MeaningPhrase::NameOfSubroutine,
            )),
            (None, None) => None,
        };
        if let Some((first, help)) = clash
            && let Some(error) = self.duplicate_error(name, first, help)
        {
            self.report(error);
        }
        self.scopes.labels.entry(name.symbol).or_insert(name.span);
        let label = PlacedLabel {
            operand: self.new_label(),
            span: name.span,
            block: self.body.jumps.current,
        };
        self.place_label(label.operand, span);
        self.body.jumps.labels.insert(name.symbol, label);
    }

    pub(super) fn goto_statement(&mut self, name: Name, span: Span) {
        if let Some(function) = self.subroutine_named(name) {
            if function == self.body.index {
                let name = self.name_text(name);
                self.report_at(span, MeaningProblem::SubroutineRecurses { name });
            }
            self.invoke(function, None, Vec::new(), CallResult::Dropped, span);
            return;
        }
        self.check_label_is_variable(name);
        self.body.jumps.gotos.push(PendingGoto {
            quad: self.body.function.quads.len(),
            name,
            block: self.body.jumps.current,
        });
        self.goto(Operand::None, span);
    }

    fn subroutine_named(&self, name: Name) -> Option<usize> {
        let mut named = self.functions.named(name.symbol).iter().copied();
        named.find(|&function| self.functions[function].kind == FunctionKind::Subroutine)
    }

    fn check_label_is_variable(&mut self, name: Name) {
        if self.rules.names.labels != Labels::Variables {
            return;
        }
        match self.look_up(name) {
            Some(Named::Variable(_, declared)) => self.scopes.note_used(declared),
            _ => self.extension(name.span, MeaningPhrase::LabelNotVariable),
        }
    }

    /// Points each jump at its label, by way of a stub if it enters blocks.
    pub(super) fn resolve_jumps(&mut self) {
        let jumps = std::mem::take(&mut self.body.jumps);
        // Jumps to one label that enter the same blocks share a stub.
        let mut stubs: FxHashMap<(Symbol, usize), Operand> = FxHashMap::default();
        let mut after_stubs = None;
        for goto in &jumps.gotos {
            let Some(&label) = jumps.labels.get(&goto.name.symbol) else {
                self.unknown_label(goto.name, &jumps);
                // It is left out, so that the function's flow can still be followed.
                self.body.function.quads[goto.quad].op = Op::Return;
                continue;
            };
            let entered = jumps.blocks_entered(goto.block, label.block);
            let mut target = label.operand;
            if let Some(&outermost) = entered.last() {
                if stubs.is_empty() {
                    after_stubs = self.leave_before_stubs();
                }
                let key = (goto.name.symbol, outermost);
                target = match stubs.get(&key) {
                    Some(&stub) => stub,
                    None => self.stub(&jumps, &entered, label),
                };
                stubs.insert(key, target);
            }
            self.body.function.quads[goto.quad].result = target;
        }
        if let Some(end) = after_stubs {
            self.place_label(end, Span::default());
        }
    }

    /// Keeps the last statement from running on into the stubs. A function with a result goes to its
    /// end, where the missing result is dealt with; the label for that is returned.
    fn leave_before_stubs(&mut self) -> Option<Operand> {
        if self.functions[self.body.index].result == Ty::Void {
            self.push(Quad::control(Op::Return, Operand::None, Span::default()));
            return None;
        }
        let end = self.new_label();
        self.goto(end, Span::default());
        Some(end)
    }

    fn stub(&mut self, jumps: &Jumps, entered: &[usize], label: PlacedLabel) -> Operand {
        let stub = self.new_label();
        self.place_label(stub, label.span);
        for &block in entered.iter().rev() {
            self.body
                .function
                .quads
                .extend(&jumps.blocks[block].initialisations);
        }
        self.goto(label.operand, label.span);
        stub
    }

    fn unknown_label(&mut self, label: Name, jumps: &Jumps) {
        if self.tree.is_doubtful(label) || self.diagnostics.is_full() {
            return;
        }
        let name = self.name_text(label);
        let elsewhere = self
            .tree
            .statements
            .iter()
            .find_map(|statement| match statement.kind {
                StmtKind::Label(other) if other.symbol == label.symbol => Some(other.span),
                _ => None,
            });
        let error = if let Some(elsewhere) = elsewhere.filter(|_| self.has.functions) {
            Diagnostic::new(MeaningProblem::JumpCrossesFunction { name })
                .at(label.span)
                .label(elsewhere, MeaningPhrase::LabelIsHere)
        } else {
            let known = jumps
                .labels
                .keys()
                .copied()
                .chain(self.functions.free_symbols());
            let help = did_you_mean(&name, known.map(|symbol| self.tree.symbol_text(symbol)));
            Diagnostic::new(MeaningProblem::UnknownLabel { name })
                .at(label.span)
                .maybe_help(help)
        };
        self.report(error);
    }
}
