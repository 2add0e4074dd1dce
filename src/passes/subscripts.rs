//! Spells out each index that is in range as `x + y + constant`, just before its access, where an
//! engine folds it into the access's own instruction (see [`Subscript`](super::analysis::Subscript)).
//!
//! ```text
//! t := j - 1;  u := row + t;  … x := a[u]        →        … v := row + j;  w := v + -1;  x := a[w]
//! ```
//!
//! The additions that it came from are then usually dead.

use rustc_hash::FxHashMap;

use super::analysis::subscript::MAX_OFFSET;
use super::clock::Clock;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

/// How many additions are looked through.
const MAX_STEPS: usize = 6;

/// One or two variables and a constant.
#[derive(Clone, PartialEq)]
struct Sum {
    terms: Vec<Operand>,
    offset: i64,
}

pub fn run(function: &mut Function, globals: &[Variable]) {
    let mut clock = Clock::new(function);
    let mut sums: FxHashMap<Operand, (Sum, u32)> = FxHashMap::default();
    let mut indices = Vec::new();
    for quad in &function.quads {
        let is_proved = quad.in_bounds && quad.op != Op::Ref;
        indices.push((is_proved && quad.b.is_variable()).then(|| expand(quad.b, &sums, &clock)));
        clock.tick();
        if let Some(sum) = sum_of(quad) {
            sums.insert(quad.result, (sum, clock.now));
        } else if quad.op == Op::Ver {
            // This index has to be worked out anyway.
            sums.remove(&quad.a);
        }
    }
    for (mut quad, index) in std::mem::take(&mut function.quads).into_iter().zip(indices) {
        if let Some(Sum { terms, offset }) = index {
            let ty = Scope::new(globals, function).type_of(quad.b);
            quad.b = terms[0];
            if let Some(&second) = terms.get(1) {
                quad.b = push_addition(function, ty, &quad, second);
            }
            if offset != 0 {
                quad.b = push_addition(function, ty, &quad, Operand::Int(offset));
            }
        }
        function.quads.push(quad);
    }
}

/// What a quadruple's result is exactly the sum of. One that is checked has to stay, so it does not count.
fn sum_of(quad: &Quad) -> Option<Sum> {
    let is_exact = !quad.checked && (quad.ty == Type::I64 || quad.ty == Type::I32 && quad.fits);
    let (terms, offset) = match (quad.op, quad.a, quad.b) {
        (Op::Add, term, Operand::Int(k)) | (Op::Add, Operand::Int(k), term) => (vec![term], k),
        (Op::Sub, term, Operand::Int(k)) => (vec![term], k.checked_neg()?),
        (Op::Add, first, second) => (vec![first, second], 0),
        _ => return None,
    };
    let is_usable = terms
        .iter()
        .all(|term| term.local().is_some() && *term != quad.result);
    (is_exact && is_usable).then_some(Sum { terms, offset })
}

/// Replaces terms by what they are the sum of, while the whole stays simple enough.
fn expand(index: Operand, sums: &FxHashMap<Operand, (Sum, u32)>, clock: &Clock) -> Sum {
    let mut whole = Sum {
        terms: vec![index],
        offset: 0,
    };
    for step in 0..MAX_STEPS {
        let at = step % whole.terms.len();
        if let Some((part, stamp)) = sums.get(&whole.terms[at])
            && clock.still_holds(*stamp, &[whole.terms[at]])
            && clock.still_holds(*stamp, &part.terms)
            && whole.terms.len() + part.terms.len() <= 3
            && (-MAX_OFFSET..=MAX_OFFSET).contains(&whole.offset.saturating_add(part.offset))
        {
            whole.offset += part.offset;
            whole.terms.splice(at..=at, part.terms.iter().copied());
        }
    }
    whole
}

/// Adds something to an access's index, and gives the result.
fn push_addition(function: &mut Function, ty: Type, access: &Quad, term: Operand) -> Operand {
    let result = function.add_temporary(ty);
    function.quads.push(Quad {
        fits: true,
        ..Quad::new(Op::Add, ty, access.b, term, result, access.site)
    });
    result
}
