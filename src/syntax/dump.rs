//! The tree as text, for `--emit`.

use super::tree::*;
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// Deeper nodes show their depth as a number, so that the text stays linear in the tree's size.
const MAX_INDENT: usize = 40;

#[derive(Clone, Copy)]
enum DumpNode<'t> {
    Stmt(StmtId),
    Expr(ExprId),
    Declaration(&'static str, &'t Declaration),
    Signature(&'t Signature),
}

/// A row a node, with its children indented below it. A tree that is too long to walk has no rows.
pub fn tree(source: &Source, tree: &Tree) -> Listing {
    let mut listing = Listing::default();
    listing.row(Span::default(), format_args!("program"));
    if tree.overgrown_part().is_some() {
        return listing;
    }
    let mut pending: Vec<_> = tree
        .top_level
        .iter()
        .rev()
        .map(|&id| (DumpNode::Stmt(id), 1))
        .collect();
    while let Some((node, depth)) = pending.pop() {
        let (span, text, children) = TreeDumper { source, tree }.node(node);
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

struct TreeDumper<'t> {
    source: &'t Source,
    tree: &'t Tree<'t>,
}

impl<'t> TreeDumper<'t> {
    fn node(&self, node: DumpNode<'t>) -> (Span, String, Vec<DumpNode<'t>>) {
        let (span, (text, children)) = match node {
            DumpNode::Stmt(id) => (self.tree[id].span, self.statement(&self.tree[id].kind)),
            DumpNode::Expr(id) => (self.tree[id].span, self.expression(&self.tree[id])),
            DumpNode::Declaration(role, declaration) => {
                (declaration.name.span, self.declaration(role, declaration))
            }
            DumpNode::Signature(signature) => (signature.name.span, self.signature(signature)),
        };
        (span, text, children)
    }

    fn statement(&self, kind: &'t StmtKind) -> (String, Vec<DumpNode<'t>>) {
        use DumpNode::{Expr, Stmt};
        let mut children: Vec<DumpNode> = kind.expressions().map(Expr).collect();
        children.extend(kind.inner_statements().map(Stmt));
        let with_name = |word: &str, name: Name| format!("{word} {}", self.tree.text(name));
        let text = match *kind {
            StmtKind::Class(ref class) => return self.class(class),
            StmtKind::Function(ref function) => {
                let (text, parameters) = self.signature(&function.signature);
                return (text, [parameters, children].concat());
            }
            StmtKind::Declare(ref all) => {
                children = all
                    .iter()
                    .map(|one| DumpNode::Declaration("variable", one))
                    .collect();
                "declare"
            }
            StmtKind::For {
                counter,
                condition,
                step,
                body,
            } => {
                children = vec![Stmt(counter), Expr(condition), Stmt(step), Stmt(body)];
                "for"
            }
            StmtKind::Until { body, condition } => {
                children = vec![Stmt(body), Expr(condition)];
                "repeat until"
            }
            StmtKind::Sequence(ref list) => {
                children = self.tree.flattened(list).into_iter().map(Stmt).collect();
                "sequence"
            }
            StmtKind::Label(name) => &with_name("label", name),
            StmtKind::Goto(name) => &with_name("goto", name),
            StmtKind::Implementation { class, .. } => &with_name("implementation", class),
            StmtKind::Construct { object, .. } => &with_name("construct", object),
            StmtKind::Let { temporary, .. } => &format!("let temporary {}", temporary.0),
            StmtKind::Block(_) => "block",
            StmtKind::Assign { .. } => "assign",
            StmtKind::Evaluate(_) => "evaluate",
            StmtKind::If { .. } => "if",
            StmtKind::While { .. } => "while",
            StmtKind::Repeat { .. } => "repeat",
            StmtKind::Break => "break",
            StmtKind::Continue => "continue",
            StmtKind::Return(_) => "return",
            StmtKind::Input(_) => "input",
            StmtKind::Output { newline: true, .. } => "output line",
            StmtKind::Output { newline: false, .. } => "output",
        };
        (text.to_owned(), children)
    }

    fn expression(&self, expression: &'t Expr) -> (String, Vec<DumpNode<'t>>) {
        let text = match expression.kind {
            ExprKind::Int(value) => format!("int {value}"),
            ExprKind::Float(value) => format!("float {value:?}"),
            ExprKind::Bool(value) => format!("bool {value}"),
            ExprKind::Char(value) => format!("char {value:?}"),
            ExprKind::Text(ref value) => format!("string {value:?}"),
            ExprKind::Name(name) => format!("name {}", self.tree.text(name)),
            ExprKind::Temporary(temporary) => format!("temporary {}", temporary.0),
            ExprKind::This => "self".to_owned(),
            ExprKind::OpenSize => "open size".to_owned(),
            ExprKind::Index { .. } => "index".to_owned(),
            ExprKind::Member { name, .. } => format!("member {}", self.tree.text(name)),
            ExprKind::Call(ref call) => match call.object {
                Some(_) => format!("call method {}", self.tree.text(call.name)),
                None => format!("call {}", self.tree.text(call.name)),
            },
            ExprKind::Unary(op, _) => format!("{op:?}").to_lowercase(),
            ExprKind::Binary(op, ..) => format!("{op:?}").to_lowercase(),
            ExprKind::Increment(Binary::Add, _) => "increment".to_owned(),
            ExprKind::Increment(..) => "decrement".to_owned(),
            ExprKind::Conditional { .. } => "conditional".to_owned(),
            ExprKind::Let { temporary, .. } => format!("let temporary {}", temporary.0),
        };
        (
            text,
            expression.kind.operands().map(DumpNode::Expr).collect(),
        )
    }

    fn class(&self, class: &'t ClassDefinition) -> (String, Vec<DumpNode<'t>>) {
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
            .map(|field| DumpNode::Declaration("field", field));
        (
            text,
            fields
                .chain(class.methods.iter().map(DumpNode::Signature))
                .collect(),
        )
    }

    fn signature(&self, signature: &'t Signature) -> (String, Vec<DumpNode<'t>>) {
        let class = signature.class.map_or(String::new(), |class| {
            format!("{}::", self.tree.text(class))
        });
        let text = format!(
            "{}function {class}{}: {}",
            signature.visibility.prefix(),
            self.tree.text(signature.name),
            self.type_name(signature.result)
        );
        (
            text,
            signature
                .parameters
                .iter()
                .map(|parameter| DumpNode::Declaration("parameter", parameter))
                .collect(),
        )
    }

    fn declaration(&self, role: &str, declaration: &'t Declaration) -> (String, Vec<DumpNode<'t>>) {
        let dimensions: String = declaration
            .dimensions
            .iter()
            .map(|&size| match self.tree[size].kind {
                ExprKind::OpenSize => "[]".to_owned(),
                _ => format!(
                    "[{}]",
                    self.source
                        .slice(self.tree[size].span)
                        .trim_matches(['[', ']'])
                ),
            })
            .collect();
        let text = format!(
            "{}{role} {}: {}{dimensions}",
            declaration.visibility.prefix(),
            self.tree.text(declaration.name),
            self.type_name(declaration.ty)
        );
        (text, Vec::from_iter(declaration.value.map(DumpNode::Expr)))
    }

    fn type_name(&self, ty: TypeName) -> &str {
        match ty {
            TypeName::Int => "int",
            TypeName::Void(_) => "void",
            TypeName::Float => "float",
            TypeName::Text => "string",
            TypeName::Keyword(span) => self.source.slice(span),
            TypeName::Class(name) => self.tree.text(name),
        }
    }
}
