//! Quadruples as text: the listing, which is itself a program, and the control-flow graph.

mod graph;
mod names;
mod printer;
mod read;
mod write;

pub use graph::{FlowBlock, FlowEdge, FlowGraph, FlowRow, dot, flow_graphs};
pub use printer::Printer;
pub use read::read;
pub use write::{line_as_comment, listing};

/// The version on a listing's first line. A reader accepts every version up to its own.
const VERSION: u32 = 1;
