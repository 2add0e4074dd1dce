//! The tree as text, for `--emit`.

use super::tree::*;
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// Deeper nodes show their depth as a number, so that the text stays linear in the tree's size.
const MAX_INDENT: usize = 40;

#[derive(Clone, Copy)]
enum Node<'t> {
    Stmt(StmtId),
    Expr(ExprId),
    Declaration(&'static str, &'t Declaration),
    Signature(&'t Signature),
}

/// A row a node, with its children indented below it.
pub fn tree(source: &Source, tree: &Tree) -> Listing {
    let mut listing = Listing::default();
    listing.row(Span::default(), format_args!("program"));
    let mut pending: Vec<_> = tree
        .top_level
        .iter()
        .rev()
        .map(|&id| (Node::Stmt(id), 1))
        .collect();
    while let Some((node, depth)) = pending.pop() {
        let (span, text, children) = Describer { source, tree }.node(node);
        let number = if depth > MAX_INDENT {
            format!("[{depth}] ")
        } else {
            String::new()
        };
        listing.row(
            span,
            format_args!(
                "{:indent$}{number}{text}",
                "",
                indent = 2 * depth.min(MAX_INDENT)
            ),
        );
        pending.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
    }
    listing
}

struct Describer<'t> {
    source: &'t Source,
    tree: &'t Tree<'t>,
}

impl<'t> Describer<'t> {
    fn node(&self, node: Node<'t>) -> (Span, String, Vec<Node<'t>>) {
        let (span, (text, children)) = match node {
            Node::Stmt(id) => (self.tree[id].span, self.statement(&self.tree[id].kind)),
            Node::Expr(id) => (self.tree[id].span, self.expression(&self.tree[id])),
            Node::Declaration(role, declaration) => {
                (declaration.name.span, self.declaration(role, declaration))
            }
            Node::Signature(signature) => (signature.name.span, self.signature(signature)),
        };
        (span, text, children)
    }

    fn statement(&self, kind: &'t StmtKind) -> (String, Vec<Node<'t>>) {
        use Node::{Expr, Stmt};
        let (text, children) = match *kind {
            StmtKind::Function(ref function) => {
                let (text, mut children) = self.signature(&function.signature);
                children.extend(function.body.iter().flatten().copied().map(Stmt));
                return (text, children);
            }
            StmtKind::Class(ref class) => return self.class(class),
            StmtKind::Label(name) => return (format!("label {}", self.tree.text(name)), vec![]),
            StmtKind::Goto(name) => return (format!("goto {}", self.tree.text(name)), vec![]),
            StmtKind::Declare(ref all) => (
                "declare",
                all.iter()
                    .map(|one| Node::Declaration("variable", one))
                    .collect(),
            ),
            StmtKind::Block(ref body) => ("block", body.iter().copied().map(Stmt).collect()),
            StmtKind::Assign { target, value } => ("assign", vec![Expr(target), Expr(value)]),
            StmtKind::Evaluate(value) => ("evaluate", vec![Expr(value)]),
            StmtKind::If {
                condition,
                then,
                otherwise,
            } => (
                "if",
                [Expr(condition), Stmt(then)]
                    .into_iter()
                    .chain(otherwise.map(Stmt))
                    .collect(),
            ),
            StmtKind::While { condition, body } => ("while", vec![Expr(condition), Stmt(body)]),
            StmtKind::Repeat { count, body } => ("repeat", vec![Expr(count), Stmt(body)]),
            StmtKind::For {
                counter,
                condition,
                step,
                body,
            } => (
                "for",
                vec![Stmt(counter), Expr(condition), Stmt(step), Stmt(body)],
            ),
            StmtKind::Break => ("break", vec![]),
            StmtKind::Continue => ("continue", vec![]),
            StmtKind::Return(value) => ("return", Vec::from_iter(value.map(Expr))),
            StmtKind::Input(target) => ("input", vec![Expr(target)]),
            StmtKind::Output {
                ref values,
                newline,
            } => (
                if newline { "output line" } else { "output" },
                values.iter().copied().map(Expr).collect(),
            ),
        };
        (text.to_owned(), children)
    }

    fn expression(&self, expression: &'t Expr) -> (String, Vec<Node<'t>>) {
        let (text, children) = match expression.kind {
            ExprKind::Int(value) => (format!("int {value}"), vec![]),
            ExprKind::Float(value) => (format!("float {value:?}"), vec![]),
            ExprKind::Bool(value) => (format!("bool {value}"), vec![]),
            ExprKind::Char(value) => (format!("char {value:?}"), vec![]),
            ExprKind::Text(ref value) => (format!("string {value:?}"), vec![]),
            ExprKind::Name(name) => (format!("name {}", self.tree.text(name)), vec![]),
            ExprKind::Index { array, index } => ("index".to_owned(), vec![array, index]),
            ExprKind::Member { object, name } => {
                (format!("member {}", self.tree.text(name)), vec![object])
            }
            ExprKind::Call(ref call) => {
                let kind = if call.object.is_some() {
                    "call method"
                } else {
                    "call"
                };
                (
                    format!("{kind} {}", self.tree.text(call.name)),
                    call.object.iter().chain(&call.arguments).copied().collect(),
                )
            }
            ExprKind::Unary(op, operand) => (format!("{op:?}").to_lowercase(), vec![operand]),
            ExprKind::Binary(op, left, right) => {
                (format!("{op:?}").to_lowercase(), vec![left, right])
            }
            ExprKind::Increment(op, target) => (
                if op == Binary::Add {
                    "increment"
                } else {
                    "decrement"
                }
                .to_owned(),
                vec![target],
            ),
        };
        (text, children.into_iter().map(Node::Expr).collect())
    }

    fn class(&self, class: &'t Class) -> (String, Vec<Node<'t>>) {
        let bases: Vec<_> = class
            .bases
            .iter()
            .map(|&base| self.tree.text(base))
            .collect();
        let text = format!(
            "class {}{}{}",
            self.tree.text(class.name),
            if bases.is_empty() { "" } else { ": " },
            bases.join(", ")
        );
        let fields = class
            .fields
            .iter()
            .map(|field| Node::Declaration("field", field));
        (
            text,
            fields
                .chain(class.methods.iter().map(Node::Signature))
                .collect(),
        )
    }

    fn signature(&self, signature: &'t Signature) -> (String, Vec<Node<'t>>) {
        let class = signature.class.map_or(String::new(), |class| {
            format!("{}::", self.tree.text(class))
        });
        let text = format!(
            "function {class}{}: {}",
            self.tree.text(signature.name),
            self.type_name(signature.result)
        );
        (
            text,
            signature
                .parameters
                .iter()
                .map(|parameter| Node::Declaration("parameter", parameter))
                .collect(),
        )
    }

    fn declaration(&self, role: &str, declaration: &'t Declaration) -> (String, Vec<Node<'t>>) {
        let dimensions: String = declaration
            .dimensions
            .iter()
            .map(|&size| format!("[{}]", self.source.slice(self.tree[size].span)))
            .collect();
        let text = format!(
            "{role} {}: {}{dimensions}",
            self.tree.text(declaration.name),
            self.type_name(declaration.ty)
        );
        (text, Vec::from_iter(declaration.value.map(Node::Expr)))
    }

    fn type_name(&self, ty: TypeName) -> &str {
        match ty {
            TypeName::Int => "int",
            TypeName::Keyword(span) | TypeName::Void(span) => self.source.slice(span),
            TypeName::Class(name) => self.tree.text(name),
        }
    }
}
