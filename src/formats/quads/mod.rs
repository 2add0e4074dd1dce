//! Quadruples as text: the listing, which is itself a program, and the control-flow graph.

mod graph;
mod lines;
mod names;
mod read;
mod write;

pub use graph::{FlowBlock, FlowEdge, FlowGraph, FlowRow, dot, flow_graphs};
pub use read::read;
pub use write::{Printer, listing};

/// The version on a listing's first line. A reader accepts every version up to its own.
const VERSION: u32 = 1;
