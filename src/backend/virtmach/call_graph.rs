//! Who calls whom. A graph lists, for each function, those that it calls.

use crate::quads::{MAIN, Program, Quad};

/// The functions that a run can reach, each after those that it calls, as far as recursion allows.
pub fn callees_first(graph: &[Vec<usize>]) -> Vec<usize> {
    visit(graph, MAIN, &mut vec![false; graph.len()])
}

/// Which functions can be called while a call of them is in progress, by Kosaraju's algorithm.
pub fn recursive_functions(program: &Program) -> Vec<bool> {
    let graph: Vec<Vec<usize>> = program
        .functions
        .iter()
        .map(|f| f.calls().filter_map(Quad::callee).collect())
        .collect();
    let order = callees_first(&graph);
    let mut callers = vec![Vec::new(); graph.len()];
    for &caller in &order {
        graph[caller]
            .iter()
            .for_each(|&callee| callers[callee].push(caller));
    }
    let (mut seen, mut recursive) = (vec![false; graph.len()], vec![false; graph.len()]);
    for &function in order.iter().rev() {
        let cycle = visit(&callers, function, &mut seen);
        for &member in &cycle {
            recursive[member] = cycle.len() > 1 || graph[member].contains(&member);
        }
    }
    recursive
}

/// The nodes not yet seen that `root` leads to, in depth-first postorder.
fn visit(graph: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut enter = |node: usize| {
        (!std::mem::replace(&mut seen[node], true)).then(|| (node, graph[node].iter()))
    };
    let mut path = Vec::from_iter(enter(root));
    let mut order = Vec::new();
    while let Some((node, edges)) = path.last_mut() {
        match edges.next() {
            Some(&next) => path.extend(enter(next)),
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}
