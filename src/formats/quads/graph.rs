//! The control-flow graph, as data and as Graphviz DOT.

use serde::Serialize;

use super::Printer;
use crate::passes::analysis::Cfg;
use crate::quads::{Op, Program};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// One function's basic blocks. The first is its entry.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FlowGraph {
    pub function: String,
    pub blocks: Vec<FlowBlock>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FlowBlock {
    pub rows: Vec<FlowRow>,
    pub edges: Vec<FlowEdge>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FlowRow {
    pub number: usize,
    pub text: String,
    /// The source line, or 0 if there is none.
    pub line: usize,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FlowEdge {
    /// An index into the function's blocks.
    pub to: usize,
    /// The outcome of the block's test on which this edge is taken.
    pub when: Option<bool>,
}

pub fn flow_graphs(program: &Program, source: &Source) -> Vec<FlowGraph> {
    let printer = Printer::new(program);
    let defined = printer
        .order()
        .filter(|&index| !program.functions[index].is_external());
    defined
        .map(|index| flow_graph(program, index, &printer, source))
        .collect()
}

fn flow_graph(program: &Program, index: usize, printer: &Printer, source: &Source) -> FlowGraph {
    let (function, printer) = (&program.functions[index], printer.function(index));
    let row = |position: usize| {
        let quad = &function.quads[position];
        let line = if quad.site.span.is_empty() {
            0
        } else {
            source.line_of(quad.site.span.start)
        };
        FlowRow {
            number: printer.numbers[position],
            text: printer.quad(quad),
            line,
        }
    };
    let blocks = Cfg::new(function).blocks.into_iter().map(|block| {
        let last = function.quads[block.end - 1].op;
        let jumps_when = matches!(last, Op::GotoF | Op::GotoT).then_some(last == Op::GotoT);
        let next = block.next.map(|to| FlowEdge {
            to,
            when: jumps_when.map(|when| !when),
        });
        let edges = next
            .into_iter()
            .chain(block.target.map(|to| FlowEdge {
                to,
                when: jumps_when,
            }))
            .collect();
        FlowBlock {
            rows: block
                .range()
                .filter(|&position| function.quads[position].op != Op::Label)
                .map(row)
                .collect(),
            edges,
        }
    });
    let name = if function.name.is_empty() {
        "program"
    } else {
        &function.name
    };
    FlowGraph {
        function: name.to_owned(),
        blocks: blocks.collect(),
    }
}

pub fn dot(graphs: &[FlowGraph]) -> Listing {
    let mut out = Listing::default();
    let mut line = |text: std::fmt::Arguments| out.row(Span::default(), text);
    let escape = |text: &str| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };
    line(format_args!("digraph program {{"));
    line(format_args!("  node [shape=box, fontname=monospace];"));
    for (f, graph) in graphs.iter().enumerate() {
        line(format_args!("  subgraph cluster_{f} {{"));
        line(format_args!("    label=\"{}\";", escape(&graph.function)));
        for (b, block) in graph.blocks.iter().enumerate() {
            let rows: String = block
                .rows
                .iter()
                .map(|row| format!("{:>3}  {}\\l", row.number, escape(&row.text)))
                .collect();
            line(format_args!("    f{f}b{b} [label=\"{rows}\"];"));
            for edge in &block.edges {
                let label = edge
                    .when
                    .map_or(String::new(), |when| format!(" [label=\"{when}\"]"));
                line(format_args!("    f{f}b{b} -> f{f}b{}{label};", edge.to));
            }
        }
        line(format_args!("  }}"));
    }
    line(format_args!("}}"));
    out
}
