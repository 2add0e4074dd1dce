//! Removes what lowering one quadruple at a time leaves behind: copies, jumps to jumps, unread words.

use super::words::{Home, Name, Word, WordFunction, WordOp, WordProgram, WordQuad};

/// Each round can uncover a little more; after this many it is not worth looking.
const ROUNDS: usize = 3;

pub fn tidy(program: &mut WordProgram) {
    forward_copies(program);
    for _ in 0..ROUNDS {
        drop_unread_results(program);
        for function in &mut program.functions {
            thread_jumps(function);
            fall_through(function);
            drop_unreachable(function);
        }
    }
}

/// Reads a word itself instead of a temporary that is a copy of it, as long as the two must be equal.
fn forward_copies(
    WordProgram {
        variables,
        functions,
        ..
    }: &mut WordProgram,
) {
    let home = |word: Word| word.variable().map(|variable| variables[variable].home);
    let mut originals = vec![None; variables.len()];
    let (mut set_at, mut unknown_at) = (vec![0; variables.len()], 0);
    for (now, quad) in (1..).zip(
        functions
            .iter_mut()
            .flat_map(|function| &mut function.quads),
    ) {
        for operand in [&mut quad.a, &mut quad.b] {
            if let Some(copy) = operand.variable()
                && let Some(original) = originals[copy]
                && set_at[copy] > unknown_at.max(set_at[original as usize])
            {
                *operand = Word::Variable(original);
            }
        }
        if matches!(quad.op, WordOp::Label | WordOp::Call(_) | WordOp::Read(_)) {
            unknown_at = now;
        }
        if let Some(result) = quad.result.variable() {
            let is_copy = quad.op == WordOp::Assign
                && home(quad.result) == Some(Home::Temporary)
                && home(quad.a) != Some(Home::Frame);
            (set_at[result], originals[result]) = (
                now,
                quad.a
                    .variable()
                    .filter(|_| is_copy)
                    .map(|original| original as u32),
            );
        }
    }
}

/// Most high words go this way, where their readers know that the number is small.
fn drop_unread_results(program: &mut WordProgram) {
    let WordProgram {
        variables,
        functions,
        failures,
        ..
    } = program;
    let mut reads: Vec<u32> = variables
        .iter()
        .map(|variable| matches!(variable.name, Name::Given(_)).into())
        .collect();
    for quad in functions.iter().flat_map(|function| &function.quads) {
        quad.reads(failures)
            .for_each(|variable| reads[variable] += 1);
    }
    for function in functions {
        function.quads.reverse();
        function.quads.retain(|quad| {
            let unread = quad
                .result
                .variable()
                .is_some_and(|variable| reads[variable] == 0);
            let needless = unread && !matches!(quad.op, WordOp::Read(_));
            if needless {
                quad.reads(failures)
                    .for_each(|variable| reads[variable] -= 1);
            }
            !needless
        });
        function.quads.reverse();
    }
}

/// Points each jump at where it would end up.
fn thread_jumps(function: &mut WordFunction) {
    let mut destinations: Vec<Word> = (0..function.labels).map(Word::Label).collect();
    let resolve = |destinations: &[Word], target: Word| {
        target.label().map_or(target, |label| destinations[label])
    };
    let mut onward = None;
    for quad in function.quads.iter().rev() {
        match (quad.op, quad.result.label()) {
            (WordOp::Label, Some(label)) => {
                destinations[label] = *onward.get_or_insert(quad.result)
            }
            (WordOp::Goto, _) => onward = Some(resolve(&destinations, quad.result)),
            _ => onward = None,
        }
    }
    for quad in function.quads.iter_mut().filter(|quad| quad.is_jump()) {
        quad.result = resolve(&destinations, quad.result);
    }
}

/// Drops a jump to the next quadruple, and turns round a test that only jumps over a jump.
fn fall_through(function: &mut WordFunction) {
    let mut kept: Vec<WordQuad> = Vec::with_capacity(function.quads.len());
    for run in function
        .quads
        .chunk_by(|one, next| one.op == WordOp::Label && next.op == WordOp::Label)
    {
        let comes_next = |target: Word| {
            run.iter()
                .any(|quad| quad.op == WordOp::Label && quad.result == target)
        };
        while kept
            .pop_if(|last| last.is_jump() && comes_next(last.result))
            .is_some()
        {}
        if let [.., test, jump] = &mut kept[..]
            && let (WordOp::If(relation), WordOp::Goto) = (test.op, jump.op)
            && comes_next(test.result)
        {
            (test.op, test.result) = (WordOp::If(relation.negated()), jump.result);
            kept.pop();
        }
        kept.extend(run);
    }
    function.quads = kept;
}

/// Drops what no path leads to, and labels that nothing jumps to.
fn drop_unreachable(function: &mut WordFunction) {
    let quads = &mut function.quads;
    let mut positions = vec![None; function.labels as usize];
    for (position, quad) in quads.iter().enumerate() {
        if let (WordOp::Label, Some(label)) = (quad.op, quad.result.label()) {
            positions[label] = Some(position);
        }
    }
    let (mut reached, mut jumped_to) = (vec![false; quads.len()], vec![false; quads.len()]);
    let mut pending = vec![0];
    while let Some(position) = pending.pop() {
        let Some(quad) = quads
            .get(position)
            .filter(|_| !std::mem::replace(&mut reached[position], true))
        else {
            continue;
        };
        if let Some(target) = quad
            .result
            .label()
            .filter(|_| quad.is_jump())
            .and_then(|label| positions[label])
        {
            jumped_to[target] = true;
            pending.push(target);
        }
        pending.extend((quad.op != WordOp::Goto).then_some(position + 1));
    }
    let mut facts = reached.into_iter().zip(jumped_to);
    quads.retain(|quad| {
        facts.next().is_some_and(|(reached, jumped_to)| {
            if quad.op == WordOp::Label {
                jumped_to
            } else {
                reached
            }
        })
    });
}
