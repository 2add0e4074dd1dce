//! Brings calls into the one shape that the verifier accepts.
//!
//! Textbooks and `.crafted` files compute arguments, and make other calls, between an `ERA` and its
//! `GOSUB`. Here each such argument is kept in a temporary, and the `ERA` and `PARAM`s move down.

use super::{Function, Op, Quad, Scope, Variable};

pub fn gather(function: &mut Function, globals: &[Variable]) {
    let quads = std::mem::take(&mut function.quads);
    let mut open: Vec<Vec<Quad>> = Vec::new();
    for (index, &quad) in quads.iter().enumerate() {
        match (quad.op, open.last_mut()) {
            (Op::Era, _) => open.push(vec![quad]),
            (Op::Param, Some(call)) => {
                let next = quads[index..].iter().find(|later| later.op != Op::Param);
                let moves = next.is_some_and(|next| next.op != Op::Gosub);
                call.push(if moves {
                    keep_argument(function, globals, quad)
                } else {
                    quad
                });
            }
            (Op::Gosub, Some(_)) => function
                .quads
                .extend(open.pop().into_iter().flatten().chain([quad])),
            // A call left open stays in, for the verifier to report.
            (Op::EndProc, _) => function
                .quads
                .extend(open.drain(..).flatten().chain([quad])),
            _ => function.quads.push(quad),
        }
    }
}

fn keep_argument(function: &mut Function, globals: &[Variable], param: Quad) -> Quad {
    let scope = Scope {
        globals,
        locals: &function.locals,
    };
    if !param.a.is_variable() || scope.is_array(param.a) {
        return param;
    }
    let ty = scope.type_of(param.a);
    let kept = function.add_temporary(ty);
    function
        .quads
        .push(Quad::assign(ty, param.a, kept, param.site));
    Quad { a: kept, ..param }
}
