//! Undoes the detours of a language whose truth values are numbers.
//!
//! ```text
//! n := CONV c;  t := n != 0        →        n := CONV c;  t := c
//! t := NOT c;  GOTOF t far         →        t := NOT c;  GOTOT c far
//! ```
//!
//! The first quadruple is then usually dead.

use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

pub fn run(function: &mut Function, globals: &[Variable]) {
    for position in 1..function.quads.len() {
        let (first, second) = (function.quads[position - 1], function.quads[position]);
        let is_bool = Scope::new(globals, function).type_of(first.a) == Type::Bool;
        if !is_bool || first.written() != Some(second.a) || first.a == second.a {
            continue;
        }
        let from_truth = |op| {
            Quad::new(
                op,
                Type::Bool,
                first.a,
                Operand::None,
                second.result,
                second.site,
            )
        };
        function.quads[position] = match (first.op, second.op, second.b) {
            (Op::Convert, Op::Ne, Operand::Int(0)) | (Op::Convert, Op::Eq, Operand::Int(1)) => {
                from_truth(Op::Assign)
            }
            (Op::Convert, Op::Eq, Operand::Int(0)) => from_truth(Op::Not),
            (Op::Not, Op::GotoF | Op::GotoT, _) => from_truth(second.op.negated()),
            _ => second,
        };
    }
}
