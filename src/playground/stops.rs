//! Where a stepped run stops: at each quadruple, at each line, or at breakpoints.

use std::collections::BTreeSet;

use qc::{FlowRow, Options, Pace, Run, Source};
use serde::Deserialize;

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
pub struct Position {
    number: usize,
    pub line: usize,
}

pub struct Stops {
    line_starts: Vec<usize>,
    /// The quadruples at which a line carries on after a call. Coming back does not hit its breakpoint again.
    after_calls: BTreeSet<usize>,
}

impl Goal {
    pub fn next_line() -> Self {
        Goal { until: Until::Line, breakpoints: BTreeSet::new() }
    }
}

impl Stops {
    pub fn new(source: &Source, options: &Options) -> Self {
        let after_newlines = source.text().match_indices('\n').map(|(at, _)| at + 1);
        let after_calls = if options.pace == Pace::Run { BTreeSet::new() } else { after_calls(source, options) };
        Stops { line_starts: [0].into_iter().chain(after_newlines).collect(), after_calls }
    }

    pub fn position(&self, run: &Run) -> Position {
        let Some((number, span)) = run.position() else { return Position::default() };
        let line = self.line_starts.partition_point(|&start| start <= span.start as usize);
        Position { number, line: if span.start == span.end { 0 } else { line } }
    }

    /// Whether the step from `before` to `here` arrives at the goal.
    pub fn reaches(&self, goal: &Goal, before: Position, here: Position) -> bool {
        // A jump backwards starts the line again, or a loop on one line would be a single step.
        let enters_line = here.line != 0 && (here.line != before.line || here.number <= before.number);
        match goal.until {
            Until::Instruction => true,
            Until::Line => enters_line,
            Until::Breakpoint => {
                enters_line && goal.breakpoints.contains(&here.line) && !self.after_calls.contains(&here.number)
            }
        }
    }
}

fn after_calls(source: &Source, options: &Options) -> BTreeSet<usize> {
    // Assembly has no graph, and no calls either.
    let graphs = qc::flow_graph(source, options).unwrap_or_default();
    let rows: Vec<&FlowRow> = graphs.iter().flat_map(|graph| &graph.blocks).flat_map(|block| &block.rows).collect();
    let carries_on = |[call, next]: &&[&FlowRow; 2]| call.text.starts_with("GOSUB") && call.line == next.line;
    rows.array_windows().filter(carries_on).map(|[_, next]| next.number).collect()
}
