//! A parse tree as the page draws it.

use serde::Serialize;

use crate::source::Source;
use crate::syntax::parse_tree::ParseTree;

/// A node, with the lines that its tokens stand on. If it has none, those are 0.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ShownNode {
    text: String,
    depth: usize,
    is_token: bool,
    first_line: usize,
    last_line: usize,
}

/// The nodes in preorder.
pub fn shown_nodes(source: &Source, tree: &ParseTree) -> Vec<ShownNode> {
    let mut shown = Vec::new();
    // Going backwards, children come before their parent. This has the last line seen at each depth.
    let mut last_lines: Vec<usize> = Vec::new();
    for node in tree.nodes().iter().rev() {
        let first_line = if node.span.is_empty() {
            0
        } else {
            source.line_of(node.span.start)
        };
        let of_children = last_lines.get(node.depth + 1).copied().unwrap_or(0);
        let last_line = first_line.max(of_children);
        last_lines.resize(node.depth + 1, 0);
        last_lines[node.depth] = last_lines[node.depth].max(last_line);
        shown.push(ShownNode {
            text: node.label.clone(),
            depth: node.depth,
            is_token: node.is_leaf && first_line != 0,
            first_line,
            last_line,
        });
    }
    shown.reverse();
    shown
}
