//! Where a stepped run stops: at each quadruple, at each line, past a call, or at breakpoints.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::timeline::Moment;
use crate::formats::quads::FlowGraph;
use crate::options::Options;
use crate::pipeline;
use crate::quads::Op;
use crate::runtime::Pace;
use crate::source::Source;

#[derive(Deserialize)]
pub struct Goal {
    until: Until,
    /// Source lines.
    #[serde(default)]
    breakpoints: BTreeSet<usize>,
    /// How many calls were in progress when the run set out.
    #[serde(skip)]
    depth: usize,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Until {
    Instruction,
    Line,
    /// The next line that is not inside a call made on the way.
    Over,
    /// The return to the caller.
    Out,
    #[serde(skip)]
    Step(u64),
    Breakpoint,
}

/// The next quadruple or instruction. Its line is 0 if it comes from no line.
#[derive(Clone, Copy, Default)]
pub struct Point {
    pub number: usize,
    pub line: usize,
    pub depth: usize,
    step: u64,
}

#[derive(Default)]
pub struct Stops {
    /// The quadruples at which a line carries on after a call. Coming back does not hit its breakpoint again.
    after_calls: BTreeSet<usize>,
    /// The jumps that end a loop's body or skip an `else`. They belong to an earlier line, and are no stop on it.
    closing_jumps: BTreeSet<usize>,
    calls: BTreeSet<usize>,
    /// Each function's first quadruple.
    entries: BTreeSet<usize>,
    returns: BTreeSet<usize>,
}

impl Goal {
    pub fn next_line() -> Self {
        Goal::new(Until::Line)
    }

    /// The moment after this many steps.
    pub fn step(step: u64) -> Self {
        Goal::new(Until::Step(step))
    }

    fn new(until: Until) -> Self {
        Goal {
            until,
            breakpoints: BTreeSet::new(),
            depth: 0,
        }
    }

    pub fn starting_at(self, start: Point) -> Self {
        Goal {
            depth: start.depth,
            ..self
        }
    }
}

impl Stops {
    pub fn new(source: &Source, options: &Options) -> Self {
        let mut stops = Stops::default();
        if options.pace == Pace::Step {
            // Assembly has no graph, and needs none: each instruction is a line.
            for function in pipeline::flow_graph(source, options).unwrap_or_default() {
                stops.survey(&function);
            }
        }
        stops
    }

    fn survey(&mut self, function: &FlowGraph) {
        let rows: Vec<_> = function
            .blocks
            .iter()
            .flat_map(|block| &block.rows)
            .collect();
        self.entries.extend(rows.first().map(|row| row.number));
        for row in &rows {
            if row.op == Op::Gosub {
                self.calls.insert(row.number);
            } else if matches!(row.op, Op::Return | Op::EndProc) {
                self.returns.insert(row.number);
            }
        }
        let mut lines_seen = BTreeSet::new();
        for [before, row] in rows.array_windows() {
            lines_seen.insert(before.line);
            if row.line == before.line && before.op == Op::Gosub {
                self.after_calls.insert(row.number);
            } else if row.line < before.line && row.op == Op::Goto && lines_seen.contains(&row.line)
            {
                self.closing_jumps.insert(row.number);
            }
        }
    }

    pub fn point(&self, now: &Moment, depth: usize, source: &Source) -> Point {
        let (number, span) = now.run.position().unwrap_or_default();
        let has_no_line = span.is_empty() || self.closing_jumps.contains(&number);
        let line = if has_no_line {
            0
        } else {
            source.line_of(span.start)
        };
        Point {
            number,
            line,
            depth,
            step: now.step,
        }
    }

    /// How many calls are in progress after the step from `before` to the quadruple `next`.
    pub fn depth_after(&self, before: Point, next: usize) -> usize {
        if self.calls.contains(&before.number) && self.entries.contains(&next) {
            before.depth + 1
        } else if self.returns.contains(&before.number) {
            before.depth.saturating_sub(1)
        } else {
            before.depth
        }
    }

    /// Whether the step from `before` to `here` arrives at the goal.
    pub fn reaches(&self, goal: &Goal, before: Point, here: Point) -> bool {
        // A jump backwards starts the line again, or a loop on one line would be a single step.
        let enters_line =
            here.line != 0 && (here.line != before.line || here.number <= before.number);
        let starts_line = enters_line && !self.after_calls.contains(&here.number);
        let hits_breakpoint = starts_line && goal.breakpoints.contains(&here.line);
        let has_returned = here.line != 0 && here.depth < goal.depth;
        match goal.until {
            Until::Instruction => true,
            Until::Line => enters_line,
            Until::Over => {
                (starts_line && here.depth == goal.depth) || has_returned || hits_breakpoint
            }
            Until::Out => has_returned || hits_breakpoint,
            Until::Step(step) => here.step >= step,
            Until::Breakpoint => hits_breakpoint,
        }
    }
}
