//! Removes calculations whose results are never read, unless they could fail.
//!
//! ```text
//! x := a < b;  x := true        →        x := true
//! ```

use rustc_hash::FxHashMap;

use super::analysis::{Cfg, Liveness, Occurrences};
use crate::quads::{Function, Op, Quad, Scope, Variable};

/// Removing a calculation can leave those that feed it dead, in other blocks.
const MAX_ROUNDS: usize = 3;

pub fn run(function: &mut Function, globals: &[Variable]) {
    for _ in 0..MAX_ROUNDS {
        let is_dead = find_dead(function, Scope::new(globals, function));
        if !is_dead.contains(&true) {
            break;
        }
        function.remove_quads(&is_dead);
    }
}

fn find_dead(function: &Function, scope: Scope) -> Vec<bool> {
    let cfg = Cfg::new(function);
    let liveness = Liveness::new(function, &cfg, &Occurrences::of(function));
    let mut is_dead = vec![false; function.quads.len()];
    for (index, block) in cfg.blocks.iter().enumerate() {
        // Whether each local mentioned further down this block is live here.
        let mut live: FxHashMap<usize, bool> = FxHashMap::default();
        for position in block.range().rev() {
            let quad = &function.quads[position];
            if let Some(local) = quad.written().and_then(|result| result.local()) {
                let is_read = match live.insert(local, false) {
                    Some(is_read) => is_read,
                    None => liveness.is_live_after(&cfg, index, local),
                };
                if !is_read && cannot_fail(quad, scope) {
                    is_dead[position] = true;
                    continue;
                }
            }
            for local in [quad.a.local(), quad.b.local()].into_iter().flatten() {
                live.insert(local, true);
            }
        }
    }
    is_dead
}

fn cannot_fail(quad: &Quad, scope: Scope) -> bool {
    let is_safe_load =
        quad.op == Op::Load && quad.in_bounds && (quad.is_set || !scope.is_unset(quad.a));
    quad.is_harmless() || is_safe_load
}
