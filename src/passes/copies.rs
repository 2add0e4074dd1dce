//! Copy propagation, in both directions.

use super::clock::forward_assignments;
use crate::passes::analysis::Occurrences;
use crate::quads::{Function, Op, Variable};

pub fn run(function: &mut Function, _globals: &[Variable]) {
    compute_in_place(function);
    forward_assignments(
        function,
        |value| value.local().is_some(),
        |quad| quad.op != Op::Assign || quad.a != quad.result,
    );
}

/// `t := a + b; x := t` becomes `x := a + b`.
fn compute_in_place(function: &mut Function) {
    let occurrences = Occurrences::of(function);
    function.quads.dedup_by(|copy, previous| {
        let is_only_reader = copy.op == Op::Assign
            && copy
                .a
                .local()
                .is_some_and(|local| occurrences[local].is_single_use());
        let merges = is_only_reader && previous.written() == Some(copy.a);
        if merges {
            previous.result = copy.result;
        }
        merges
    });
}
