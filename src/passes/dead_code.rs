//! Removes calculations whose results are never read, unless they could fail.

use rustc_hash::FxHashMap;

use crate::passes::analysis::{Cfg, Liveness, Occurrences};
use crate::quads::{Function, Op, Quad, Scope, Variable};

/// Removing a calculation can leave those that feed it dead, in other blocks.
const MAX_ROUNDS: usize = 3;

pub fn run(function: &mut Function, globals: &[Variable]) {
    for _ in 0..MAX_ROUNDS {
        let dead = find_dead(
            function,
            Scope {
                globals,
                locals: &function.locals,
            },
        );
        if !dead.contains(&true) {
            break;
        }
        let mut dead = dead.into_iter();
        function.quads.retain(|_| dead.next() == Some(false));
    }
}

fn find_dead(function: &Function, scope: Scope) -> Vec<bool> {
    let cfg = Cfg::new(function);
    let liveness = Liveness::new(function, &cfg, &Occurrences::of(function));
    let cannot_fail = |quad: &Quad| {
        quad.is_harmless() || (quad.op == Op::Load && quad.in_bounds && !scope.is_unset(quad.a))
    };
    let mut dead = vec![false; function.quads.len()];
    for (index, block) in cfg.blocks.iter().enumerate() {
        // Whether each local mentioned further down this block is live here.
        let mut live: FxHashMap<usize, bool> = FxHashMap::default();
        for position in block.range().rev() {
            let quad = &function.quads[position];
            if let Some(local) = quad.written().and_then(|result| result.local()) {
                let is_read = live
                    .insert(local, false)
                    .unwrap_or_else(|| liveness.is_live_after(&cfg, index, local));
                dead[position] = !is_read && cannot_fail(quad);
            }
            if !dead[position] {
                live.extend(
                    [quad.a, quad.b]
                        .into_iter()
                        .filter_map(|operand| Some((operand.local()?, true))),
                );
            }
        }
    }
    dead
}
