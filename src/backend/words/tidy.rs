//! Removes what lowering one quadruple at a time leaves behind: copies, jumps to jumps, unread words.
//!
//! Each step is small, and makes work for the next, so most of them run for a few rounds:
//!
//! ```text
//! T := x;  y := T + 1;  goto A;  A:     becomes     y := x + 1
//! ```

use super::code::{Atom, Home, Wish, WordFunction, WordOp, WordProgram, WordQuad};

/// Each round can uncover a little more; after this many it is not worth looking.
const ROUNDS: usize = 3;

/// Leaves word code that does the same, and is no longer.
pub fn tidy(program: &mut WordProgram) {
    forward_copies(program);
    for _ in 0..ROUNDS {
        drop_unwanted_returns(program);
        drop_unread_results(program);
        for function in &mut program.functions {
            thread_jumps(function);
            fall_through(function);
            drop_unreachable(function);
        }
    }
}

/// Reads a word itself instead of a temporary that is a copy of it, as long as the two must be equal.
///
/// ```text
/// T := x;  y := T + 1     becomes     T := x;  y := x + 1
/// ```
fn forward_copies(program: &mut WordProgram) {
    let variables = &program.variables;
    let home = |atom: Atom| atom.variable().map(|variable| variables[variable].home);
    let mut originals = vec![Atom::None; variables.len()];
    // Times count quadruples. Nothing is known of a variable that was set before `forgotten_at`.
    let mut set_at = vec![0; variables.len()];
    let mut forgotten_at = 0;
    let mut now = 0;
    for function in &mut program.functions {
        for quad in &mut function.quads {
            now += 1;
            for operand in [&mut quad.a, &mut quad.b] {
                let Some(copy) = operand.variable() else {
                    continue;
                };
                let original = originals[copy];
                let changed_at = original.variable().map_or(0, |variable| set_at[variable]);
                if original != Atom::None && set_at[copy] > forgotten_at.max(changed_at) {
                    *operand = original;
                }
            }
            if matches!(
                quad.op,
                WordOp::Label | WordOp::Call(_) | WordOp::ReadNumber(_)
            ) {
                forgotten_at = now;
            }
            if let Some(result) = quad.result.variable() {
                // A word in a frame costs more to read than its copy does.
                let is_copy = quad.op == WordOp::Assign
                    && home(quad.result) == Some(Home::Temporary)
                    && home(quad.a) != Some(Home::Frame);
                originals[result] = if is_copy { quad.a } else { Atom::None };
                set_at[result] = now;
            }
        }
    }
}

/// Q has no procedures, so many routines give back a word that no caller takes.
fn drop_unwanted_returns(program: &mut WordProgram) {
    let mut is_wanted = vec![false; program.functions.len()];
    for function in &program.functions {
        for pair in function.quads.windows(2) {
            if let (WordOp::Call(callee), WordOp::Result(_)) = (pair[0].op, pair[1].op) {
                is_wanted[callee as usize] = true;
            }
        }
    }
    for (function, is_wanted) in program.functions.iter_mut().zip(is_wanted) {
        if function.is_routine && !is_wanted {
            let quads = &mut function.quads;
            quads.retain(|quad| !matches!(quad.op, WordOp::Return(_)));
        }
    }
}

/// Most high words go this way, where their readers know that the number is small.
fn drop_unread_results(program: &mut WordProgram) {
    let mut reads = vec![0_u32; program.variables.len()];
    for (count, variable) in reads.iter_mut().zip(&program.variables) {
        // Whoever reads the assembly looks for the source's variables.
        if matches!(variable.name, Wish::Given(_)) {
            *count = 1;
        }
    }
    for quad in program.functions.iter().flat_map(|it| &it.quads) {
        for variable in quad.reads(&program.failures) {
            reads[variable] += 1;
        }
    }
    for function in &mut program.functions {
        let mut kept = Vec::with_capacity(function.quads.len());
        // Going backwards, dropping one quadruple can show that an earlier one is needless too.
        for &quad in function.quads.iter().rev() {
            let is_unread = quad.result.variable().is_some_and(|it| reads[it] == 0);
            if !is_unread || matches!(quad.op, WordOp::Read | WordOp::ReadNumber(_)) {
                kept.push(quad);
                continue;
            }
            for variable in quad.reads(&program.failures) {
                reads[variable] -= 1;
            }
        }
        kept.reverse();
        function.quads = kept;
    }
}

/// Points each jump at where it would end up.
///
/// ```text
/// goto A … A: goto B     becomes     goto B … A: goto B
/// ```
fn thread_jumps(function: &mut WordFunction) {
    let mut destinations: Vec<Atom> = (0..function.labels).map(Atom::Label).collect();
    let resolve = |destinations: &[Atom], target: Atom| {
        target.label().map_or(target, |label| destinations[label])
    };
    // Where the quadruples after this one lead without doing anything.
    let mut onward = None;
    for quad in function.quads.iter().rev() {
        match (quad.op, quad.result.label()) {
            (WordOp::Label, Some(label)) => {
                destinations[label] = onward.unwrap_or(quad.result);
                onward = Some(destinations[label]);
            }
            // A jump to a failure is not skipped, since its place is the error's.
            (WordOp::Goto, Some(_)) => onward = Some(resolve(&destinations, quad.result)),
            _ => onward = None,
        }
    }
    for quad in function.quads.iter_mut().filter(|quad| quad.is_jump()) {
        quad.result = resolve(&destinations, quad.result);
    }
}

/// Drops a jump to the next quadruple, and turns round a test that only jumps over a jump.
///
/// ```text
/// if x < y goto A;  goto B;  A:     becomes     if x >= y goto B;  A:
/// ```
fn fall_through(function: &mut WordFunction) {
    let mut kept: Vec<WordQuad> = Vec::with_capacity(function.quads.len());
    let both_labels =
        |one: &WordQuad, next: &WordQuad| one.op == WordOp::Label && next.op == WordOp::Label;
    for run in function.quads.chunk_by(both_labels) {
        let leads_here = |jump: &WordQuad| {
            let is_target =
                |quad: &WordQuad| quad.op == WordOp::Label && quad.result == jump.result;
            jump.is_jump() && run.iter().any(is_target)
        };
        while kept.last().is_some_and(leads_here) {
            kept.pop();
        }
        if let [.., test, jump] = &mut kept[..]
            && let (WordOp::If(relation), WordOp::Goto) = (test.op, jump.op)
            && leads_here(test)
        {
            test.op = WordOp::If(relation.negated());
            test.result = jump.result;
            if matches!(jump.result, Atom::Failure(_)) {
                test.site = jump.site;
            }
            kept.pop();
        }
        kept.extend(run);
    }
    function.quads = kept;
}

/// Drops what no path leads to, and labels that nothing jumps to.
fn drop_unreachable(function: &mut WordFunction) {
    let quads = std::mem::take(&mut function.quads);
    let mut positions = vec![None; function.labels as usize];
    for (position, quad) in quads.iter().enumerate() {
        if let (WordOp::Label, Some(label)) = (quad.op, quad.result.label()) {
            positions[label] = Some(position);
        }
    }
    let mut reached = vec![false; quads.len()];
    let mut jumped_to = vec![false; quads.len()];
    let mut pending = vec![0];
    while let Some(position) = pending.pop() {
        if position == quads.len() || reached[position] {
            continue;
        }
        reached[position] = true;
        let quad = quads[position];
        if quad.is_jump()
            && let Some(target) = quad.result.label().and_then(|label| positions[label])
        {
            jumped_to[target] = true;
            pending.push(target);
        }
        if quad.op != WordOp::Goto {
            pending.push(position + 1);
        }
    }
    for (position, quad) in quads.into_iter().enumerate() {
        let is_needed = match quad.op {
            WordOp::Label => jumped_to[position],
            _ => reached[position],
        };
        if is_needed {
            function.quads.push(quad);
        }
    }
}
