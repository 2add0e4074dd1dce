//! Brings calls into the one shape that the verifier accepts.
//!
//! Textbooks and `.crafted` files compute arguments, and make other calls, between an `ERA` and its
//! `GOSUB`. Here each such argument is kept in a temporary, and the `ERA` and `PARAM`s move down.
//!
//! ```text
//! ERA f;  PARAM x;  + x 1 x;  PARAM x;  GOSUB f
//! = x _ t1;  + x 1 x;  ERA f;  PARAM t1;  PARAM x;  GOSUB f
//! ```

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::quads::{QuadsPhrase, QuadsProblem};
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

/// Refuses a jump that reaches part of a call without the parts before it, since moving them down
/// would hide that. Of each quadruple, only the operator, the label and the span count.
///
/// A label inside a call relies on the last `ERA` or `PARAM` before it. A jump to the label is sound
/// if it comes after that one too, and before the call's `GOSUB`.
pub fn check_jumps(quads: &[Quad]) -> Result<(), Diagnostic> {
    // For each open call, the positions of its `ERA` and of its latest part.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut calls_of_labels = FxHashMap::default();
    let mut gosubs_of_eras = FxHashMap::default();
    for (position, quad) in quads.iter().enumerate() {
        match (quad.op, open.last_mut()) {
            (Op::Era, _) => open.push((position, position)),
            (Op::Param, Some((_, latest))) => *latest = position,
            (Op::Label, Some(&mut call)) => {
                calls_of_labels.insert(quad.label(), call);
            }
            (Op::Gosub, Some(&mut (era, _))) => {
                gosubs_of_eras.insert(era, position);
                open.pop();
            }
            _ => {}
        }
    }
    for (position, jump) in quads.iter().enumerate() {
        if jump.op.is_jump()
            && let Some(&(era, latest)) = calls_of_labels.get(&jump.label())
            && let Some(&gosub) = gosubs_of_eras.get(&era)
            && !(latest..gosub).contains(&position)
        {
            let is_inside = (era..gosub).contains(&position);
            let missed = &quads[if is_inside { latest } else { era }];
            let skipped = missed.op.symbol();
            return Err(Diagnostic::new(QuadsProblem::JumpIntoCall { skipped })
                .at(jump.site.span)
                .label(missed.site.span, QuadsPhrase::NeededByCall));
        }
    }
    Ok(())
}

/// Makes each call's quadruples adjacent, in a function that has passed [`check_jumps`].
pub fn gather(function: &mut Function, globals: &[Variable]) {
    let quads = std::mem::take(&mut function.quads);
    let mut open: Vec<Vec<Quad>> = Vec::new();
    for (mut quad, must_wait) in quads.iter().copied().zip(waiting_params(&quads)) {
        match (quad.op, open.last_mut()) {
            (Op::Era, _) => open.push(vec![quad]),
            (Op::Param, Some(call)) => {
                if must_wait {
                    quad.a = keep_argument(function, globals, &quad);
                }
                call.push(quad);
            }
            (Op::Gosub, Some(call)) => {
                function.quads.append(call);
                function.quads.push(quad);
                open.pop();
            }
            // A call left open stays in, for the verifier to report.
            (Op::EndProc, _) => {
                function.quads.extend(open.drain(..).flatten());
                function.quads.push(quad);
            }
            _ => function.quads.push(quad),
        }
    }
    function.quads.extend(open.into_iter().flatten());
}

/// For each quadruple, whether anything but `PARAM`s comes between it and the next `GOSUB`.
fn waiting_params(quads: &[Quad]) -> Vec<bool> {
    let mut waits = vec![true; quads.len()];
    for position in (1..quads.len()).rev() {
        waits[position - 1] = match quads[position].op {
            Op::Gosub => false,
            Op::Param => waits[position],
            _ => true,
        };
    }
    waits
}

/// Saves what a `PARAM` passes, if that can change before the call, and gives what to pass instead.
fn keep_argument(function: &mut Function, globals: &[Variable], param: &Quad) -> Operand {
    let locals = &function.locals;
    let Some(variable) = (Scope { globals, locals }).get(param.a).cloned() else {
        return param.a;
    };
    if !variable.is_array() {
        let kept = function.add_temporary(variable.ty);
        let copy = Quad::assign(variable.ty, param.a, kept, param.site);
        function.quads.push(copy);
        return kept;
    }
    // An array goes by reference, so only a `ref` can come to mean something else.
    let is_parameter = matches!(param.a.local(), Some(local) if local < function.parameters);
    if !variable.is_reference() || is_parameter {
        return param.a;
    }
    let kept = function.add_local(variable);
    let start = Operand::Int(0);
    let copy = Quad::new(Op::Ref, Type::Void, param.a, start, kept, param.site);
    function.quads.push(copy);
    kept
}
