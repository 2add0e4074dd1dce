//! Where in a function each variable holds a value that may still be read.
//!
//! From each read, walk backwards along every path until the variable is set. *Point* 0 is the
//! function's entry, and point n + 1 comes right after quadruple n.
//!
//! ```text
//! 0  x := 1      1  y := x + 1      2  write y       x is live at point 1, and y at point 2
//! ```

use std::collections::BTreeMap;

use crate::backend::words::{Home, WordFunction, WordOp, WordProgram};

pub const ENTRY: usize = 0;

/// A use inside a loop counts as this many outside it.
const LOOP_WEIGHT: u64 = 8;
const DEEPEST_COUNTED_LOOP: u32 = 6;

pub struct LiveRange {
    pub variable: usize,
    /// The points at which it needs a place of its own: where it is live, or has just been set.
    pub points: Vec<usize>,
    /// An estimate of how often it is read or set.
    pub uses: u64,
}

/// The positions of the quadruples that read a variable, and of those that set it.
#[derive(Default)]
struct Mentions {
    reads: Vec<usize>,
    writes: Vec<usize>,
}

/// The range of each variable that the function names, but for the globals.
pub fn live_ranges(program: &WordProgram, function: &WordFunction) -> Vec<LiveRange> {
    let jumps = jumps_to_each_quad(function);
    let weights = weights(&jumps);
    // The last variable to have each point in its range, and to be live before each quadruple.
    let mut holder = vec![None; function.quads.len() + 1];
    let mut live_before = vec![None; function.quads.len()];
    let mut ranges = Vec::new();
    for (variable, Mentions { reads, writes }) in mentions(program, function) {
        let uses = reads.iter().chain(&writes).map(|&at| weights[at]).sum();
        let mut points: Vec<usize> = writes.iter().map(|position| position + 1).collect();
        for &point in &points {
            holder[point] = Some(variable);
        }
        let mut pending = reads;
        while let Some(position) = pending.pop() {
            if live_before[position] == Some(variable) {
                continue;
            }
            live_before[position] = Some(variable);
            for point in points_before(function, &jumps, position) {
                // A point that the variable already has is one where it is set, or has been walked from.
                if holder[point] != Some(variable) {
                    holder[point] = Some(variable);
                    points.push(point);
                    if point != ENTRY {
                        pending.push(point - 1);
                    }
                }
            }
        }
        ranges.push(LiveRange {
            variable,
            points,
            uses,
        });
    }
    ranges
}

fn mentions(program: &WordProgram, function: &WordFunction) -> BTreeMap<usize, Mentions> {
    let mut mentions: BTreeMap<usize, Mentions> = BTreeMap::new();
    for (position, quad) in function.quads.iter().enumerate() {
        for variable in quad.reads(&program.failures) {
            mentions.entry(variable).or_default().reads.push(position);
        }
        if let Some(variable) = quad.result.variable() {
            mentions.entry(variable).or_default().writes.push(position);
        }
    }
    mentions.retain(|&variable, _| program.variables[variable].home != Home::Global);
    mentions
}

/// The points from which control comes to a quadruple.
fn points_before(function: &WordFunction, jumps: &[Vec<usize>], position: usize) -> Vec<usize> {
    let mut points: Vec<usize> = jumps[position].iter().map(|jump| jump + 1).collect();
    if position == 0 || function.quads[position - 1].op != WordOp::Goto {
        points.push(position);
    }
    points
}

/// For each quadruple, the positions of the jumps to it.
fn jumps_to_each_quad(function: &WordFunction) -> Vec<Vec<usize>> {
    let mut label_positions = vec![0; function.labels as usize];
    for (position, quad) in function.quads.iter().enumerate() {
        if let (WordOp::Label, Some(label)) = (quad.op, quad.result.label()) {
            label_positions[label] = position;
        }
    }
    let mut jumps = vec![Vec::new(); function.quads.len()];
    for (position, quad) in function.quads.iter().enumerate() {
        if let (true, Some(label)) = (quad.is_jump(), quad.result.label()) {
            jumps[label_positions[label]].push(position);
        }
    }
    jumps
}

/// How often each quadruple may run. A loop goes from a label to the last jump back to it.
fn weights(jumps: &[Vec<usize>]) -> Vec<u64> {
    let mut loop_ends = Vec::new();
    let mut weights = Vec::with_capacity(jumps.len());
    for (position, jumps_here) in jumps.iter().enumerate() {
        if let Some(&last) = jumps_here.last() {
            loop_ends.push(last);
        }
        loop_ends.retain(|&end| end >= position);
        let depth = DEEPEST_COUNTED_LOOP.min(loop_ends.len() as u32);
        weights.push(LOOP_WEIGHT.pow(depth));
    }
    weights
}
