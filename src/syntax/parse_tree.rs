//! A program's derivation under its grammar's own names, for `--emit parse-tree`.

use super::grammar::{Derivation, Element, Grammar};
use super::listings::on_one_line;
use super::table::Syntax;
use super::token::{Kind, Token};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// Deeper nodes show their depth as a number, so that the text stays linear in the tree's size.
const MAX_INDENT: usize = 100;

/// The nodes in preorder.
pub struct ParseTree(Vec<Node>);

/// A nonterminal or a token of a parse tree. Its children follow it, one level deeper.
pub struct Node {
    pub label: String,
    pub depth: usize,
    pub is_leaf: bool,
    /// A token's own, or that of a nonterminal's first token.
    pub span: Span,
}

/// What is still to be added, as the tree is built.
enum Pending {
    Element(Element),
    /// A nonterminal whose children have been added, with the number of nodes before them.
    Parent(usize, usize),
}

impl ParseTree {
    /// `None` unless the tokens are a program.
    pub fn new(source: &Source, syntax: &Syntax, tokens: &[Token]) -> Option<Self> {
        let derivation = syntax.parser.derive(tokens)?;
        let leaves = tokens.iter().map(|token| {
            let text = on_one_line(source, token.span);
            let class = syntax.vocabulary.spelling(token.terminal);
            let label = match syntax.vocabulary.kind(token.terminal) {
                Kind::Keyword | Kind::Marked | Kind::Symbol => text,
                _ => format!("{} {text}", class.trim_matches(['<', '>'])),
            };
            (label, token.span)
        });
        ParseTree::replay(syntax.parser.grammar(), &derivation, leaves)
    }

    /// Each step of a rightmost derivation expands the last nonterminal, so the nodes are met from
    /// right to left. Adding each parent after its children gives the preorder, backwards.
    fn replay(
        grammar: &Grammar,
        derivation: &Derivation,
        mut leaves: impl DoubleEndedIterator<Item = (String, Span)>,
    ) -> Option<Self> {
        let mut steps = derivation.0.iter().rev();
        let mut nodes: Vec<Node> = Vec::new();
        let mut pending = vec![(Pending::Element(Element::Nonterminal(0)), 0)];
        while let Some((next, depth)) = pending.pop() {
            match next {
                Pending::Element(Element::Terminal(_)) => {
                    let (label, span) = leaves.next_back()?;
                    nodes.push(Node::leaf(label, depth, span));
                }
                Pending::Element(Element::Nonterminal(number)) => {
                    let mut depth = depth;
                    if !grammar.nonterminals[number].is_helper {
                        pending.push((Pending::Parent(number, nodes.len()), depth));
                        depth += 1;
                    }
                    for &element in &grammar.productions[*steps.next()?].right {
                        pending.push((Pending::Element(element), depth));
                    }
                }
                Pending::Parent(number, before) => {
                    if nodes.len() == before {
                        nodes.push(Node::leaf("ε".to_owned(), depth + 1, Span::default()));
                    }
                    let mut spans = nodes[before..].iter().rev().map(|node| node.span);
                    let span = spans.find(|span| !span.is_empty()).unwrap_or_default();
                    nodes.push(Node {
                        label: grammar.nonterminals[number].name.clone(),
                        depth,
                        is_leaf: false,
                        span,
                    });
                }
            }
        }
        nodes.reverse();
        Some(ParseTree(nodes))
    }

    /// In preorder: each node comes before its children.
    pub fn nodes(&self) -> &[Node] {
        &self.0
    }

    /// A row a node, with its children indented below it.
    pub fn indented(&self) -> Listing {
        let mut listing = Listing::default();
        for node in self.nodes() {
            let Node { label, depth, .. } = node;
            let width = 2 * MAX_INDENT.min(*depth);
            if *depth > MAX_INDENT {
                listing.row(node.span, format_args!("{:width$}[{depth}] {label}", ""));
            } else {
                listing.row(node.span, format_args!("{:width$}{label}", ""));
            }
        }
        listing
    }

    /// In Graphviz's language, with tokens in boxes.
    pub fn dot(&self) -> Listing {
        let mut listing = Listing::default();
        let nowhere = Span::default();
        listing.row(nowhere, format_args!("digraph parse_tree {{"));
        listing.row(nowhere, format_args!("  ordering=out;"));
        listing.row(nowhere, format_args!("  edge [arrowhead=none];"));
        // The numbers of the nodes from the root down to the last one written.
        let mut path = Vec::new();
        for (number, node) in self.nodes().iter().enumerate() {
            let label = node.label.replace('\\', "\\\\").replace('"', "\\\"");
            let shape = if node.is_leaf { "box" } else { "plaintext" };
            let row = format_args!("  n{number} [label=\"{label}\", shape={shape}];");
            listing.row(node.span, row);
            path.truncate(node.depth);
            if let Some(parent) = path.last() {
                listing.row(node.span, format_args!("  n{parent} -> n{number};"));
            }
            path.push(number);
        }
        listing.row(nowhere, format_args!("}}"));
        listing
    }
}

impl Node {
    fn leaf(label: String, depth: usize, span: Span) -> Self {
        Node {
            label,
            depth,
            is_leaf: true,
            span,
        }
    }
}
