//! Finds how small and how large an array's elements can be, so that `ranges` knows what a load gives.
//!
//! ```text
//! every store is `cells[i] := 0` or `cells[i] := 1`        →        `cells[i] + cells[j]` cannot overflow
//! ```
//!
//! It supposes that every element is zero, and widens that until no store contradicts it.

use super::analysis::Interval;
use super::analysis::ranges::operand_ranges;
use crate::quads::{Op, Operand, Program};

/// An array whose values still grow after this many rounds may hold anything.
const PATIENT_ROUNDS: usize = 3;
/// And after this many, so may every array.
const MAX_ROUNDS: usize = 6;

pub fn run(program: &mut Program, chosen: &[usize]) {
    suppose_for_all(program, chosen, Some((0, 0)));
    forget_those_out_of_sight(program, chosen);
    for round in 0..MAX_ROUNDS {
        let mut has_grown = false;
        for &index in chosen {
            has_grown |= widen(program, index, round < PATIENT_ROUNDS);
        }
        if !has_grown {
            return;
        }
    }
    suppose_for_all(program, chosen, None);
}

fn suppose_for_all(program: &mut Program, chosen: &[usize], values: Option<(i64, i64)>) {
    for global in 0..program.globals.len() {
        suppose(program, 0, Operand::Global(global as u32), values);
    }
    for &index in chosen {
        for local in 0..program.functions[index].locals.len() {
            suppose(program, index, Operand::Local(local as u32), values);
        }
    }
}

/// Only an array of integers that has cells of its own is given any values.
fn suppose(program: &mut Program, function: usize, array: Operand, values: Option<(i64, i64)>) {
    let variable = match array {
        Operand::Global(index) => &mut program.globals[index as usize],
        Operand::Local(index) => &mut program.functions[function].locals[index as usize],
        _ => return,
    };
    if let Some(shape) = &mut variable.shape {
        shape.values = values.filter(|_| variable.ty.is_int() && !shape.reference);
    }
}

/// Gives up on the arrays that can change in any way but a `STORE` in a chosen function.
fn forget_those_out_of_sight(program: &mut Program, chosen: &[usize]) {
    for (index, is_reached) in program.reachable_functions().into_iter().enumerate() {
        if !is_reached {
            continue;
        }
        let is_chosen = chosen.contains(&index);
        for position in 0..program.functions[index].quads.len() {
            let quad = &program.functions[index].quads[position];
            match quad.op {
                Op::Param | Op::Ref => suppose(program, index, quad.a, None),
                Op::Copy => suppose(program, index, quad.result, None),
                Op::Store if !is_chosen => suppose(program, index, quad.result, None),
                _ => {}
            }
        }
    }
}

/// Takes in what one function stores. Gives whether that was anything new.
fn widen(program: &mut Program, index: usize, is_patient: bool) -> bool {
    let function = &program.functions[index];
    let scope = program.scope(function);
    let mut stores = Vec::new();
    for (position, quad) in function.quads.iter().enumerate() {
        let values = scope
            .get(quad.result)
            .and_then(|array| array.element_values());
        if quad.op == Op::Store && values.is_some() {
            stores.push((position, quad.result));
        }
    }
    if stores.is_empty() {
        return false;
    }
    let ranges = operand_ranges(scope, function);
    let mut has_grown = false;
    for (position, array) in stores {
        let variable = program.scope(&program.functions[index]).get(array);
        let Some((low, high)) = variable.and_then(|array| array.element_values()) else {
            continue;
        };
        let wider = ranges[position][0].union(Interval { low, high });
        if (wider.low, wider.high) != (low, high) {
            suppose(
                program,
                index,
                array,
                is_patient.then_some((wider.low, wider.high)),
            );
            has_grown = true;
        }
    }
    has_grown
}
