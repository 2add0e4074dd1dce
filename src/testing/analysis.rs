//! One program seen three ways at once: as tokens, as a parse tree, and as the shared syntax tree.
//!
//! This is how `testing` learns what a production means without reading any meaning: it parses a
//! program that uses the production, and looks at which nodes of the shared tree its tokens became.

use std::ops::Range;

use super::grammar::{Branch, Outline};
use super::specimen::Lexeme;
use crate::source::{Source, Span};
use crate::syntax::table::Syntax;
use crate::syntax::token::{Kind, Token};
use crate::syntax::tree::{
    Declaration, ExprId, ExprKind, Signature, StmtId, StmtKind, Tree, TypeName,
};
use crate::syntax::{self, Mode};

/// Some tokens, by their indices. It may be empty.
pub type Extent = Range<usize>;

pub struct Analysis<'a> {
    pub source: &'a Source,
    pub syntax: &'a Syntax,
    pub tokens: Vec<Token>,
    pub outline: Outline,
    pub tree: Tree<'a>,
}

/// The smallest extent that has both.
pub fn hull(a: Extent, b: Extent) -> Extent {
    if a.is_empty() {
        return b;
    }
    if b.is_empty() {
        return a;
    }
    a.start.min(b.start)..a.end.max(b.end)
}

pub fn encloses(outer: &Extent, inner: &Extent) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

pub fn overlap(a: &Extent, b: &Extent) -> bool {
    a.start.max(b.start) < a.end.min(b.end)
}

/// A source's tokens and parse tree, unless it has a lexical or syntax error.
pub fn outline_of(source: &Source, syntax: &Syntax) -> Option<(Vec<Token>, Outline)> {
    let lexed = syntax::lex(source, syntax, Mode::default());
    if !lexed.errors.is_empty() {
        return None;
    }
    let derivation = syntax.parser.derive(&lexed.tokens)?;
    let outline = Outline::new(syntax.parser.grammar(), &derivation, lexed.tokens.len())?;
    Some((lexed.tokens, outline))
}

impl<'a> Analysis<'a> {
    /// `None` after a lexical or syntax error.
    pub fn new(source: &'a Source, syntax: &'a Syntax) -> Option<Self> {
        let (tokens, outline) = outline_of(source, syntax)?;
        Some(Analysis {
            source,
            syntax,
            tokens,
            outline,
            tree: syntax::parse(source, syntax, false).tree?,
        })
    }

    pub fn kind(&self, token: usize) -> Kind {
        self.syntax.vocabulary.kind(self.tokens[token].terminal)
    }

    pub fn text(&self, token: usize) -> &'a str {
        self.source.slice(self.tokens[token].span)
    }

    /// The names and literals among some tokens.
    pub fn atoms(&self, tokens: &Extent) -> Vec<usize> {
        let is_atom = |&token: &usize| !self.kind(token).is_fixed();
        tokens.clone().filter(is_atom).collect()
    }

    pub fn tokens_in(&self, span: Span) -> Extent {
        let starts_before = |offset| {
            self.tokens
                .partition_point(|token| token.span.start < offset)
        };
        starts_before(span.start)..starts_before(span.end)
    }

    pub fn statements(&self) -> impl Iterator<Item = StmtId> + use<> {
        (0..self.tree.statements.len() as u32).map(StmtId)
    }

    pub fn expressions(&self) -> impl Iterator<Item = ExprId> + use<> {
        (0..self.tree.expressions.len() as u32).map(ExprId)
    }

    /// The variables that statements declare.
    pub fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.tree
            .statements
            .iter()
            .flat_map(|statement| match &statement.kind {
                StmtKind::Declare(declarations) => &declarations[..],
                _ => &[],
            })
    }

    pub fn of_expression(&self, id: ExprId) -> Extent {
        let own = self.tokens_in(self.tree[id].span);
        hull(
            own,
            self.of_expressions(&self.tree[id].kind.operands().collect::<Vec<_>>()),
        )
    }

    pub fn of_expressions(&self, list: &[ExprId]) -> Extent {
        let extents = list.iter().map(|&id| self.of_expression(id));
        extents.fold(0..0, hull)
    }

    /// Its own tokens, with those of everything inside it.
    pub fn of_statement(&self, id: StmtId) -> Extent {
        let kind = &self.tree[id].kind;
        let own = self.tokens_in(self.tree[id].span);
        let values = self.of_expressions(&expressions_in(kind));
        let parts = match kind {
            StmtKind::Declare(declarations) => self.of_declarations(declarations),
            StmtKind::Function(function) => {
                let body = self.of_statements(function.body.as_deref().unwrap_or_default());
                hull(self.of_signature(&function.signature), body)
            }
            StmtKind::Implementation { class, functions } => {
                hull(self.tokens_in(class.span), self.of_statements(functions))
            }
            _ => self.of_statements(&kind.inner_statements().collect::<Vec<_>>()),
        };
        hull(own, hull(values, parts))
    }

    pub fn of_statements(&self, list: &[StmtId]) -> Extent {
        let extents = list.iter().map(|&id| self.of_statement(id));
        extents.fold(0..0, hull)
    }

    pub fn of_declaration(&self, declaration: &Declaration) -> Extent {
        let mut extent = hull(
            self.tokens_in(declaration.name.span),
            self.of_type(declaration.ty),
        );
        for &value in declaration.dimensions.iter().chain(&declaration.value) {
            // A value that a dialect's meaning supplies spans the whole production, name and all.
            let tokens = self.of_expression(value);
            if !overlap(&tokens, &self.tokens_in(declaration.name.span)) {
                extent = hull(extent, tokens);
            }
        }
        extent
    }

    pub fn of_declarations(&self, list: &[Declaration]) -> Extent {
        let extents = list
            .iter()
            .map(|declaration| self.of_declaration(declaration));
        extents.fold(0..0, hull)
    }

    pub fn of_signature(&self, signature: &Signature) -> Extent {
        let name = hull(
            self.tokens_in(signature.name.span),
            self.of_type(signature.result),
        );
        hull(name, self.of_declarations(&signature.parameters))
    }

    /// The one token that names a type, if there is one.
    pub fn of_type(&self, ty: TypeName) -> Extent {
        let tokens = match ty {
            TypeName::Keyword(span) | TypeName::Void(span) => self.tokens_in(span),
            TypeName::Class(name) => self.tokens_in(name.span),
            TypeName::Int | TypeName::Float | TypeName::Text => 0..0,
        };
        if tokens.len() == 1 { tokens } else { 0..0 }
    }

    /// The lowest branch that has all of a statement, unless it has no tokens.
    pub fn branch_of(&self, id: StmtId) -> Option<usize> {
        self.branch_around(&self.of_statement(id))
    }

    /// The lowest production that has some tokens, and is more than a lone name or number.
    pub fn branch_around(&self, extent: &Extent) -> Option<usize> {
        if extent.is_empty() {
            return None;
        }
        let says_something = |&branch: &usize| {
            let Branch {
                production, tokens, ..
            } = &self.outline[branch];
            production.is_some() && (tokens.len() > 1 || self.kind(tokens.start).is_fixed())
        };
        let lowest = self.outline.covering(extent);
        self.outline.upwards(lowest).find(says_something)
    }

    /// The statements that the program has as a body of `branch`. A meaning may wrap them in others of
    /// its own making, which stand for that whole branch.
    pub fn of_bodies(&self, body: StmtId, branch: usize) -> Vec<Extent> {
        match self.branch_of(body) {
            None => Vec::new(),
            Some(own) if own != branch => vec![self.outline[own].tokens.clone()],
            Some(_) => {
                let inner = self.tree[body].kind.inner_statements();
                inner
                    .flat_map(|inner| self.of_bodies(inner, branch))
                    .collect()
            }
        }
    }

    /// Whether an expression is one name or one number.
    pub fn is_atom(&self, id: ExprId) -> bool {
        match self.tree[id].kind {
            ExprKind::Name(_) | ExprKind::Int(_) => true,
            // A literal with a sign of its own.
            ExprKind::Unary(..) => {
                self.of_expression(id).len() == 1
                    && self.kind(self.of_expression(id).start) == Kind::Int
            }
            _ => false,
        }
    }

    pub fn lexemes(&self, tokens: Extent) -> Vec<Lexeme> {
        let lexeme = |token: usize| Lexeme::new(self.tokens[token].terminal, self.text(token));
        tokens.map(lexeme).collect()
    }
}

/// The expressions that a statement has directly. A declaration's are not among them.
pub fn expressions_in(kind: &StmtKind) -> Vec<ExprId> {
    match *kind {
        StmtKind::Assign { target, value } => vec![target, value],
        StmtKind::Evaluate(value)
        | StmtKind::Input(value)
        | StmtKind::Return(Some(value))
        | StmtKind::Let { value, .. }
        | StmtKind::Repeat { count: value, .. }
        | StmtKind::If {
            condition: value, ..
        }
        | StmtKind::While {
            condition: value, ..
        }
        | StmtKind::Until {
            condition: value, ..
        }
        | StmtKind::For {
            condition: value, ..
        } => vec![value],
        StmtKind::Output { ref values, .. }
        | StmtKind::Construct {
            arguments: ref values,
            ..
        } => values.clone(),
        _ => Vec::new(),
    }
}

/// Where a statement names the plain variable that it assigns or reads into.
pub fn target_of(tree: &Tree, kind: &StmtKind) -> Option<Span> {
    let (StmtKind::Assign { target, .. } | StmtKind::Input(target)) = *kind else {
        return None;
    };
    match tree[target].kind {
        ExprKind::Name(name) => Some(name.span),
        _ => None,
    }
}
