//! Where a stepped run stops: at each quadruple, at each line, or at breakpoints.

use std::collections::BTreeSet;

use serde::Deserialize;

use crate::formats::quads::FlowGraph;
use crate::options::Options;
use crate::pipeline;
use crate::run::Run;
use crate::runtime::Pace;
use crate::source::Source;

#[derive(Deserialize)]
pub struct Goal {
    until: Until,
    /// Source lines.
    #[serde(default)]
    breakpoints: BTreeSet<usize>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Until {
    Instruction,
    Line,
    Breakpoint,
}

/// The next quadruple or instruction. Its line is 0 if it comes from no line.
#[derive(Clone, Copy, Default)]
pub struct Point {
    number: usize,
    pub line: usize,
}

#[derive(Default)]
pub struct Stops {
    /// The quadruples at which a line carries on after a call. Coming back does not hit its breakpoint again.
    after_calls: BTreeSet<usize>,
    /// The jumps that end a loop's body or skip an `else`. They belong to an earlier line, and are no stop on it.
    closing_jumps: BTreeSet<usize>,
}

impl Goal {
    pub fn next_line() -> Self {
        Goal {
            until: Until::Line,
            breakpoints: BTreeSet::new(),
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
        let mut lines_seen = BTreeSet::new();
        for [before, row] in rows.array_windows() {
            lines_seen.insert(before.line);
            if row.line == before.line && before.text.starts_with("GOSUB ") {
                self.after_calls.insert(row.number);
            } else if row.line < before.line
                && row.text.starts_with("GOTO ")
                && lines_seen.contains(&row.line)
            {
                self.closing_jumps.insert(row.number);
            }
        }
    }

    pub fn point(&self, run: &Run, source: &Source) -> Point {
        let Some((number, span)) = run.position() else {
            return Point::default();
        };
        let has_no_line = span.is_empty() || self.closing_jumps.contains(&number);
        let line = if has_no_line {
            0
        } else {
            source.line_of(span.start)
        };
        Point { number, line }
    }

    /// Whether the step from `before` to `here` arrives at the goal.
    pub fn reaches(&self, goal: &Goal, before: Point, here: Point) -> bool {
        // A jump backwards starts the line again, or a loop on one line would be a single step.
        let enters_line =
            here.line != 0 && (here.line != before.line || here.number <= before.number);
        match goal.until {
            Until::Instruction => true,
            Until::Line => enters_line,
            Until::Breakpoint => {
                enters_line
                    && goal.breakpoints.contains(&here.line)
                    && !self.after_calls.contains(&here.number)
            }
        }
    }
}
