//! The rows for one quadruple.

use super::{BLANK, Storer, refusal};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::{CraftedPhrase, CraftedProblem};
use crate::formats::crafted::file::{CraftedField, RowOperator};
use crate::passes::analysis::Interval;
use crate::quads::{Op, Operand, Quad, Role, Type};

impl Storer<'_> {
    /// `index` is what is known of `b`.
    pub(super) fn quad(&mut self, quad: &Quad, index: Interval) -> Result<(), Diagnostic> {
        if let Some(what) = self.beyond_the_format(quad) {
            return Err(refusal(CraftedProblem::CannotHold { what }, self.span));
        }
        let roles = quad.op.roles();
        let a = self.column(roles[0], quad.a)?;
        let b = self.column(roles[1], quad.b)?;
        let result = self.column(roles[2], quad.result)?;
        let label = quad.label().unwrap_or_default();
        match quad.op {
            // Reading a cell is the only way to check it.
            Op::Check => self.row(RowOperator::Assign, [a.clone(), BLANK, a]),
            Op::Label => self.body.labels[label] = self.file.rows.len(),
            Op::Goto => self.jump(RowOperator::Goto, BLANK, label),
            Op::GotoF => self.jump(RowOperator::GotoF, a, label),
            Op::GotoT => {
                let after_the_goto = CraftedField::Number(self.file.rows.len() as i64 + 2);
                self.row(RowOperator::GotoF, [a, BLANK, after_the_goto]);
                self.jump(RowOperator::Goto, BLANK, label);
            }
            Op::Ver => self.row(RowOperator::Ver, [a, b, result]),
            Op::Load => {
                let element = self.element(quad, a, b, index)?;
                self.row(RowOperator::Assign, [element, BLANK, result]);
            }
            Op::Store => {
                let element = self.element(quad, result, b, index)?;
                self.row(RowOperator::Assign, [a, BLANK, element]);
            }
            Op::Era => self.row(RowOperator::Era, [a, BLANK, BLANK]),
            Op::Param => self.row(RowOperator::Param, [a, BLANK, result]),
            Op::Gosub => self.call(quad, a, result)?,
            Op::Return => self.row(RowOperator::Return, [BLANK, BLANK, a]),
            Op::EndProc => self.row(RowOperator::EndProc, [BLANK; 3]),
            Op::Input => self.input(quad.ty, result),
            Op::Output | Op::OutputLn => self.output(quad.op, a),
            Op::Step => {}
            _ => self.calculation(quad, a, b, result)?,
        }
        Ok(())
    }

    fn column(&mut self, role: Role, operand: Operand) -> Result<CraftedField, Diagnostic> {
        match (role, operand) {
            (Role::Number, Operand::Int(number)) => Ok(CraftedField::Number(number)),
            _ => self.field(operand),
        }
    }

    fn call(
        &mut self,
        quad: &Quad,
        name: CraftedField,
        mut result: CraftedField,
    ) -> Result<(), Diagnostic> {
        let callee = &self.program.functions[quad.callee().unwrap_or_default()];
        if let (CraftedField::Blank, Some(ty)) = (&result, callee.result) {
            result = self.discarded(ty)?;
        }
        self.row(RowOperator::Gosub, [name, BLANK, result]);
        Ok(())
    }

    fn output(&mut self, op: Op, value: CraftedField) {
        if value != BLANK {
            self.row(RowOperator::Output, [BLANK, BLANK, value]);
        }
        if op == Op::OutputLn {
            self.row(RowOperator::OutputLn, [BLANK; 3]);
        }
    }

    /// What it is about a quadruple that the format cannot hold, if anything.
    fn beyond_the_format(&self, quad: &Quad) -> Option<CraftedPhrase> {
        let scope = self.scope();
        let starts_at_zero = |operand: Operand| scope.is_array(operand) && !scope.is_unset(operand);
        Some(match quad.op {
            Op::Convert if quad.ty == Type::Str && scope.type_of(quad.a).is_number() => {
                CraftedPhrase::NumberJoinedToText
            }
            _ if starts_at_zero(quad.a) || starts_at_zero(quad.result) => {
                CraftedPhrase::ZeroedArrays
            }
            _ if quad.checked && quad.ty != Type::I64 => CraftedPhrase::NarrowOverflowCheck,
            Op::InputFlag | Op::GetByte | Op::PutByte => CraftedPhrase::OtherInputOrOutput,
            Op::NeedSet | Op::NeedValue => CraftedPhrase::OptimisedChecks,
            Op::Era if self.program.functions[quad.callee()?].is_external() => {
                CraftedPhrase::CallIntoC
            }
            _ => return None,
        })
    }

    fn calculation(
        &mut self,
        quad: &Quad,
        a: CraftedField,
        b: CraftedField,
        result: CraftedField,
    ) -> Result<(), Diagnostic> {
        let to = result.clone();
        match quad.op {
            Op::Assign | Op::Convert => self.row(RowOperator::Assign, [a, BLANK, to]),
            Op::Neg => self.with_constant(Op::Mul, a, Operand::Int(-1), to)?,
            Op::Not => self.with_constant(Op::Eq, a, Operand::Bool(false), to)?,
            Op::Rem => {
                // a - a / b * b
                let whole = CraftedField::Direct(self.borrow(Type::I64)?);
                self.row(
                    RowOperator::Binary(Op::Div),
                    [a.clone(), b.clone(), whole.clone()],
                );
                self.row(
                    RowOperator::Binary(Op::Mul),
                    [whole.clone(), b, whole.clone()],
                );
                self.row(RowOperator::Binary(Op::Sub), [a, whole, to]);
            }
            op => self.row(RowOperator::Binary(op), [a, b, to]),
        }
        let narrows = quad.op == Op::Convert && self.scope().type_of(quad.a) > quad.ty;
        if quad.ty.is_int() && quad.ty != Type::I64 && (quad.op.can_overflow() || narrows) {
            self.wrap(result, quad.ty)?;
        }
        Ok(())
    }

    /// The format's one integer holds the true result of any calculation on narrower ones, so
    /// wrapping is a remainder: in 8 bits, 130 becomes (130 + 128) % 256 - 128, which is -126.
    fn wrap(&mut self, cell: CraftedField, ty: Type) -> Result<(), Diagnostic> {
        let half = 1 << (ty.bits() - 1);
        for (op, number) in [(Op::Add, half), (Op::Mod, 2 * half), (Op::Sub, half)] {
            self.with_constant(op, cell.clone(), Operand::Int(number), cell.clone())?;
        }
        Ok(())
    }

    fn input(&mut self, ty: Type, cell: CraftedField) {
        self.row(RowOperator::Input, [BLANK, BLANK, cell.clone()]);
        if ty.is_int() && ty != Type::I64 {
            let (least, greatest) = ty.range();
            self.row(
                RowOperator::Ver,
                [
                    cell,
                    CraftedField::Number(least),
                    CraftedField::Number(greatest + 1),
                ],
            );
        }
    }

    /// Points a temporary at an element, and gives the field that names the element through it.
    fn element(
        &mut self,
        quad: &Quad,
        base: CraftedField,
        index: CraftedField,
        known: Interval,
    ) -> Result<CraftedField, Diagnostic> {
        let end = self.scope().index_end(quad).unwrap_or_default();
        if !known.is_within(0, end) {
            self.row(
                RowOperator::Ver,
                [
                    index.clone(),
                    CraftedField::Number(0),
                    CraftedField::Number(end),
                ],
            );
        }
        let pointer = CraftedField::Through(self.borrow(Type::I64)?);
        self.row(RowOperator::Acum, [index, base, pointer.clone()]);
        Ok(pointer)
    }

    fn with_constant(
        &mut self,
        op: Op,
        a: CraftedField,
        constant: Operand,
        result: CraftedField,
    ) -> Result<(), Diagnostic> {
        let fields = [a, self.field(constant)?, result];
        self.row(RowOperator::Binary(op), fields);
        Ok(())
    }
}
