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

use super::Lowering;
use crate::quads::{Op, Operand, Quad, Type};

/// The most quadruples in one arm.
const MAX_ARM: usize = 3;

impl Lowering<'_, '_> {
    /// Lowers a whole `if` that begins with the jump at `position`, if its arms are short. Gives the
    /// position of the label at its end.
    pub(super) fn select_instead_of_jump(&mut self, position: usize) -> Option<usize> {
        let quads = &self.function.quads;
        let jump = &quads[position];
        if !self.optimise || !self.is_open || !matches!(jump.op, Op::GotoF | Op::GotoT) {
            return None;
        }
        let skip = jump.label()?;
        let first = self.arm_from(position + 1);
        let mut second = first.end..first.end;
        let mut end = skip;
        if quads[first.end].op == Op::Goto {
            // An `else`, which nothing but this jump may enter.
            let is_private =
                self.labels[skip].mentions == 2 && self.labels[skip].first_mention == position;
            if quads[first.end + 1].placed_label() != Some(skip) || !is_private {
                return None;
            }
            second = self.arm_from(first.end + 2);
            end = quads[first.end].label()?;
        }
        let mut labels_after = quads[second.end..]
            .iter()
            .take(MAX_ARM)
            .map_while(Quad::placed_label);
        if !labels_after.any(|label| label == end) {
            return None;
        }
        let condition = self.read(jump.a, Type::Bool);
        let opposite = self.builder.ins().icmp_imm_s(IntCC::Equal, condition, 0);
        let (stays, leaves) = match jump.op {
            Op::GotoF => (condition, opposite),
            _ => (opposite, condition),
        };
        self.predicated(first, stays);
        self.predicated(second.clone(), leaves);
        self.labels[end].mentions -= 1;
        Some(second.end)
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
