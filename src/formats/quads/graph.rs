//! The control-flow graph, as data and as Graphviz DOT.

use serde::Serialize;

use super::printer::{FunctionPrinter, Printer};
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

/// Quadruples that are entered only at the top and left only at the bottom.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FlowBlock {
    pub rows: Vec<FlowRow>,
    pub edges: Vec<FlowEdge>,
}

/// A quadruple, numbered and spelt as in the listing.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FlowRow {
    pub number: usize,
    pub text: String,
    /// The source line, or 0 if there is none.
    pub line: usize,
    #[serde(skip)]
    pub(crate) op: Op,
}

/// A way out of a block.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FlowEdge {
    /// An index into the function's blocks.
    pub to: usize,
    /// The outcome of the block's test on which this edge is taken.
    pub when: Option<bool>,
}

/// A graph for each function that has a body, in the order of the listing.
pub fn flow_graphs(program: &Program, source: &Source) -> Vec<FlowGraph> {
    let printer = Printer::new(program);
    printer
        .order()
        .filter(|&index| !program.functions[index].is_external())
        .map(|index| flow_graph(&printer.function(index), source))
        .collect()
}

fn flow_graph(printer: &FunctionPrinter, source: &Source) -> FlowGraph {
    let function = printer.function;
    let mut blocks = Vec::new();
    for block in Cfg::new(function).blocks {
        let rows = block
            .range()
            .filter(|&position| function.quads[position].op != Op::Label)
            .map(|position| flow_row(printer, position, source))
            .collect();
        let (falls_when, jumps_when) = match function.quads[block.end - 1].op {
            Op::GotoT => (Some(false), Some(true)),
            Op::GotoF => (Some(true), Some(false)),
            _ => (None, None),
        };
        let mut edges = Vec::new();
        for (to, when) in [(block.next, falls_when), (block.target, jumps_when)] {
            if let Some(to) = to {
                edges.push(FlowEdge { to, when });
            }
        }
        blocks.push(FlowBlock { rows, edges });
    }
    let name = match function.name.as_str() {
        "" => "program",
        name => name,
    };
    FlowGraph {
        function: name.to_owned(),
        blocks,
    }
}

fn flow_row(printer: &FunctionPrinter, position: usize, source: &Source) -> FlowRow {
    let quad = &printer.function.quads[position];
    let span = quad.site.span;
    FlowRow {
        number: printer.numbers[position],
        text: printer.quad(quad),
        op: quad.op,
        line: if span.is_empty() {
            0
        } else {
            source.line_of(span.start)
        },
    }
}

/// The graphs as one Graphviz file, with a cluster for each function.
pub fn dot(graphs: &[FlowGraph]) -> Listing {
    let mut out = Listing::default();
    let mut line = |text: std::fmt::Arguments| out.row(Span::default(), text);
    line(format_args!("digraph program {{"));
    line(format_args!("  node [shape=box, fontname=monospace];"));
    for (f, graph) in graphs.iter().enumerate() {
        line(format_args!("  subgraph cluster_{f} {{"));
        line(format_args!("    label=\"{}\";", escape(&graph.function)));
        for (b, block) in graph.blocks.iter().enumerate() {
            let mut rows = String::new();
            for row in &block.rows {
                rows += &format!("{:>3}  {}\\l", row.number, escape(&row.text));
            }
            line(format_args!("    f{f}b{b} [label=\"{rows}\"];"));
            for edge in &block.edges {
                let label = match edge.when {
                    Some(when) => format!(" [label=\"{when}\"]"),
                    None => String::new(),
                };
                line(format_args!("    f{f}b{b} -> f{f}b{}{label};", edge.to));
            }
        }
        line(format_args!("  }}"));
    }
    line(format_args!("}}"));
    out
}

/// Text that can stand between DOT's double quotes.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
