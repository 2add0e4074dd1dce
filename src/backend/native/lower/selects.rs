//! If-conversion: a short branch is run on both outcomes, and its results are kept on only one.
//!
//! ```text
//! if (x < best) { best = x }        →        best = select(x < best, x, best)
//! ```
//!
//! A processor loses a dozen cycles on a jump that it guessed wrong, and nothing on a select.

use std::ops::Range;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use cranelift_frontend::Variable as SsaVariable;

use super::Lowering;
use super::variables::BaseAndOffset;
use crate::quads::{Op, Operand, Quad, Type};

/// The most quadruples in one arm.
const MAX_ARM: usize = 4;

/// A short `if`.
struct Branches {
    arms: [Range<usize>; 2],
    /// Whether a `STORE` into one array follows each arm.
    stores: bool,
    /// The label after it all, and the position from which that is reached.
    end_label: usize,
    end: usize,
}

impl Lowering<'_, '_> {
    /// Lowers a whole `if` that begins with the jump at `position`, if its arms are short. Gives the
    /// position that follows it.
    pub(super) fn select_instead_of_jump(&mut self, position: usize) -> Option<usize> {
        let jump = &self.function.quads[position];
        if !self.optimise || !self.is_open || !matches!(jump.op, Op::GotoF | Op::GotoT) {
            return None;
        }
        if follows_division(&self.function.quads[..position]) {
            return None;
        }
        let branches = self.branches_after(position)?;
        let condition = self.read(jump.a, Type::Bool);
        let opposite = self.builder.ins().icmp_imm_s(IntCC::Equal, condition, 0);
        let (stays, leaves) = match jump.op {
            Op::GotoF => (condition, opposite),
            _ => (opposite, condition),
        };
        let [first, second] = branches.arms;
        let variables = self.variables_written(first.clone().chain(second.clone()));
        let before = self.values_of(&variables);
        self.predicated(first.clone(), stays);
        let first_store = branches.stores.then(|| self.operands_of_store(first.end));
        let after_first = self.values_of(&variables);
        // The second arm starts from the same values, so it need not wait for the first.
        for (&variable, value) in variables.iter().zip(before) {
            self.builder.def_var(variable, value);
        }
        self.predicated(second.clone(), leaves);
        if let Some((index, value)) = first_store {
            let (other_index, other_value) = self.operands_of_store(second.end);
            let (index, other_index) = (self.pointer(index), self.pointer(other_index));
            let index = self.builder.ins().select(stays, index, other_index);
            let value = self.builder.ins().select(stays, value, other_value);
            self.store(&self.function.quads[second.end], (index, 0), value);
        }
        for (&variable, first_value) in variables.iter().zip(after_first) {
            let second_value = self.builder.use_var(variable);
            let value = self.builder.ins().select(stays, first_value, second_value);
            self.builder.def_var(variable, value);
        }
        self.labels[branches.end_label].mentions -= 1;
        Some(branches.end)
    }

    /// Those that outlast their block, once each.
    fn variables_written(&self, positions: impl Iterator<Item = usize>) -> Vec<SsaVariable> {
        let mut variables = Vec::new();
        for position in positions {
            if let Some(variable) = self
                .locals
                .ssa_variable(self.function.quads[position].result)
                && !variables.contains(&variable)
            {
                variables.push(variable);
            }
        }
        variables
    }

    fn values_of(&mut self, variables: &[SsaVariable]) -> Vec<Value> {
        let mut values = Vec::new();
        for &variable in variables {
            values.push(self.builder.use_var(variable));
        }
        values
    }

    fn branches_after(&self, position: usize) -> Option<Branches> {
        let quads = &self.function.quads;
        let skip = quads[position].label()?;
        let first = self.arm_from(position + 1);
        let stores = quads[first.end].op == Op::Store;
        let exit = first.end + usize::from(stores);
        let mut branches = Branches {
            arms: [first.clone(), exit..exit],
            stores,
            end_label: skip,
            end: exit,
        };
        if quads[exit].op == Op::Goto {
            // An `else`, which nothing but this jump may enter.
            let label = &self.labels[skip];
            let is_private = label.mentions == 2 && label.first_mention == position;
            if quads[exit + 1].placed_label() != Some(skip) || !is_private {
                return None;
            }
            branches.arms[1] = self.arm_from(exit + 2);
            branches.end_label = quads[exit].label()?;
            branches.end = branches.arms[1].end + usize::from(stores);
        }
        if stores && !can_merge(&quads[first.end], &quads[branches.arms[1].end]) {
            return None;
        }
        let mut labels = quads[branches.end..]
            .iter()
            .take(MAX_ARM)
            .map_while(Quad::placed_label);
        let meets_again = labels.any(|label| label == branches.end_label);
        (meets_again && (!stores || branches.end > exit)).then_some(branches)
    }

    fn operands_of_store(&mut self, position: usize) -> (BaseAndOffset, Value) {
        let store = &self.function.quads[position];
        (self.index(store, position), self.read(store.a, store.ty))
    }

    /// The quadruples from `start` on that can run when they should not, with no harm done.
    fn arm_from(&self, start: usize) -> Range<usize> {
        let is_safe = |quad: &&Quad| {
            let is_quick = match (quad.op, quad.b) {
                (Op::Div, Operand::Int(1..)) => true,
                (op, _) => op.is_calculation() && !matches!(op, Op::Div | Op::Rem | Op::Mod),
            };
            let is_plain = |ty: Type| !matches!(ty, Type::Float | Type::Str);
            is_quick
                && is_plain(quad.ty)
                && is_plain(self.scope.type_of(quad.a))
                && self.locals.is_in_register(quad.result)
        };
        let candidates = self.function.quads[start..].iter().take(MAX_ARM);
        start..start + candidates.take_while(is_safe).count()
    }

    fn predicated(&mut self, arm: Range<usize>, predicate: Value) {
        self.predicate = Some(predicate);
        for position in arm {
            self.quad(position);
        }
        self.predicate = None;
    }
}

/// A select has to wait for its condition, where a jump is guessed. A division takes too long for that.
fn follows_division(before: &[Quad]) -> bool {
    let block = before
        .iter()
        .rev()
        .take_while(|quad| quad.label().is_none());
    let divides = |quad: &Quad| matches!(quad.op, Op::Div | Op::Rem | Op::Mod);
    block
        .take(MAX_ARM)
        .any(|quad| divides(quad) && quad.b.is_variable())
}

/// Whether one `STORE`, of the chosen value at the chosen index, can stand for both of these.
fn can_merge(first: &Quad, second: &Quad) -> bool {
    let kind = |quad: &Quad| (quad.op, quad.ty, quad.result, quad.in_bounds, quad.is_set);
    kind(first) == kind(second) && first.in_bounds && first.ty != Type::Float
}
