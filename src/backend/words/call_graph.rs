//! Who calls whom. A graph lists, for each function, those that it calls.

use crate::quads::{MAIN, Program, Quad};

/// The functions that a run can reach, each after those that it calls, as far as recursion allows.
pub fn callees_first(graph: &[Vec<usize>]) -> Vec<usize> {
    postorder(graph, MAIN, &mut vec![false; graph.len()])
}

/// Which functions can be called while a call of them is in progress.
///
/// Kosaraju's algorithm: go through the functions callers first, and from each follow the calls
/// backwards. With `main → f ⇄ g → h`, going back from `f` finds just `g`, so those two are a cycle.
pub(super) fn recursive_functions(program: &Program) -> Vec<bool> {
    let graph: Vec<Vec<usize>> = program
        .functions
        .iter()
        .map(|function| function.calls().filter_map(Quad::callee).collect())
        .collect();
    let order = callees_first(&graph);
    let mut callers = vec![Vec::new(); graph.len()];
    for &caller in &order {
        for &callee in &graph[caller] {
            callers[callee].push(caller);
        }
    }
    let mut seen = vec![false; graph.len()];
    let mut recursive = vec![false; graph.len()];
    for &function in order.iter().rev() {
        let cycle = postorder(&callers, function, &mut seen);
        for &member in &cycle {
            recursive[member] = cycle.len() > 1 || graph[member].contains(&member);
        }
    }
    recursive
}

/// The nodes not yet seen that `root` leads to, in depth-first postorder.
fn postorder(graph: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut order = Vec::new();
    if seen[root] {
        return order;
    }
    seen[root] = true;
    // Each node on the way down, with the edges that it has still to follow.
    let mut path = vec![(root, graph[root].iter())];
    while let Some((node, edges)) = path.last_mut() {
        match edges.next() {
            Some(&next) if seen[next] => {}
            Some(&next) => {
                seen[next] = true;
                path.push((next, graph[next].iter()));
            }
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}
