//! An element or a field that has just been loaded or stored is not loaded again, even if its
//! neighbours were stored in between.
//!
//! ```text
//! a[i] := x;  a[i + 1] := y;  z := a[i]        →        a[i] := x;  a[i + 1] := y;  z := x
//! ```
//!
//! To `subexpressions`, a store may change the whole array. After `subscripts` it can be seen that two
//! indices differ by a constant, and so cannot be the same.

use super::analysis::{Occurrences, Subscript, loops};
use super::clock::Clock;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

/// The most elements that are remembered at once.
const MAX_KNOWN: usize = 32;

/// `array[terms + offset]`
#[derive(Clone, Copy, PartialEq)]
struct ArrayElement {
    array: Operand,
    terms: [Operand; 2],
    offset: i64,
}

/// What an element holds, and since when.
struct KnownElement {
    element: ArrayElement,
    ty: Type,
    value: Operand,
    stamp: u32,
}

pub fn run(function: &mut Function, globals: &[Variable]) {
    let scope = Scope::new(globals, function);
    let (occurrences, sources) = (Occurrences::of(function), loops::jump_sources(function));
    let mut clock = Clock::new(function);
    let mut known: Vec<KnownElement> = Vec::new();
    let mut quads = function.quads.clone();
    for (position, quad) in quads.iter_mut().enumerate() {
        let element = element_of(&function.quads[..=position], &occurrences);
        known.retain(|fact| {
            let [first, second] = fact.element.terms;
            clock.still_holds(fact.stamp, &[fact.value, first, second])
        });
        clock.tick();
        let same = known
            .iter()
            .find(|fact| Some(fact.element) == element && fact.ty == quad.ty);
        let starts_loop = quad
            .placed_label()
            .is_some_and(|label| sources[label].end > position);
        match quad.op {
            Op::Load if let Some(fact) = same => {
                *quad = Quad::assign(quad.ty, fact.value, quad.result, quad.site);
                continue;
            }
            Op::Store => {
                quad.is_set |= same.is_some();
                known.retain(|fact| survives_store(fact.element, quad.result, element, scope));
            }
            Op::Gosub | Op::Ref | Op::Copy | Op::Clear => known.clear(),
            _ if starts_loop => known.clear(),
            _ => {}
        }
        if let Some(element) = element
            && known.len() < MAX_KNOWN
            && !element.terms.contains(&quad.result)
        {
            let value = quad.written().unwrap_or(quad.a);
            known.push(KnownElement {
                element,
                ty: quad.ty,
                value,
                stamp: clock.now,
            });
        }
    }
    function.quads = quads;
}

/// The element that the last quadruple loads or stores, if its index is spelt out.
fn element_of(quads: &[Quad], occurrences: &[Occurrences]) -> Option<ArrayElement> {
    let subscript = Subscript::of_last(quads, occurrences)?;
    let access = quads.last().filter(|access| access.ty != Type::Str)?;
    Some(ArrayElement {
        array: access.indexed_array()?,
        terms: [subscript.first, subscript.second].map(|term| term.unwrap_or(Operand::None)),
        offset: subscript.offset,
    })
}

/// Whether a store into `array` surely leaves `element` alone.
fn survives_store(
    element: ArrayElement,
    array: Operand,
    stored: Option<ArrayElement>,
    scope: Scope,
) -> bool {
    if element.array == array {
        return stored.is_some_and(|stored| {
            stored.terms == element.terms && stored.offset != element.offset
        });
    }
    !scope.may_overlap(element.array, array)
}
