//! The syntax tree that all the languages share.
//!
//! Nodes live in two flat lists and name each other by index, so a tree of any depth is dropped
//! without recursion.

use std::ops::Index;

use crate::source::Span;

#[derive(Default)]
pub struct Tree<'a> {
    pub top_level: Vec<StmtId>,
    pub statements: Vec<Stmt>,
    pub expressions: Vec<Expr>,
    /// Each symbol's text.
    pub names: Vec<&'a str>,
    /// For each symbol, whether it occurs where a syntax error was, so that it may be declared there.
    pub doubtful: Vec<bool>,
    /// Syntax that goes beyond the course's definition, each with its description.
    pub extensions: Vec<(Span, &'static str)>,
}

/// A name's number. Equal names have equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct StmtId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct ExprId(pub u32);

pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

pub enum StmtKind {
    Declare(Vec<Declaration>),
    Function(Box<Function>),
    Class(Box<Class>),
    Block(Vec<StmtId>),
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// An expression, for its effects.
    Evaluate(ExprId),
    If {
        condition: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    While {
        condition: ExprId,
        body: StmtId,
    },
    /// Runs a number of times, or while a bool holds: the type decides.
    Repeat {
        count: ExprId,
        body: StmtId,
    },
    For {
        counter: StmtId,
        condition: ExprId,
        step: StmtId,
        body: StmtId,
    },
    Break,
    Continue,
    Return(Option<ExprId>),
    Label(Name),
    Goto(Name),
    Input(ExprId),
    Output {
        values: Vec<ExprId>,
        newline: bool,
    },
}

pub struct Declaration {
    pub ty: TypeName,
    pub name: Name,
    /// Integer literals.
    pub dimensions: Vec<ExprId>,
    pub value: Option<ExprId>,
}

#[derive(Clone, Copy)]
pub enum TypeName {
    /// The language's integer, where it has no other type.
    Int,
    Keyword(Span),
    Class(Name),
    Void(Span),
}

pub struct Signature {
    pub result: TypeName,
    pub class: Option<Name>,
    pub name: Name,
    pub parameters: Vec<Declaration>,
}

pub struct Function {
    pub signature: Signature,
    pub body: Option<Vec<StmtId>>,
}

pub struct Class {
    pub name: Name,
    pub bases: Vec<Name>,
    pub fields: Vec<Declaration>,
    pub methods: Vec<Signature>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    pub effects: Effects,
}

/// Which variables evaluating an expression may change. Each includes the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effects {
    None,
    Globals,
    Anything,
}

pub enum ExprKind {
    /// `u64::MAX` stands for anything larger.
    Int(u64),
    Float(f64),
    Bool(bool),
    Char(char),
    Text(Box<str>),
    Name(Name),
    Index {
        array: ExprId,
        index: ExprId,
    },
    Member {
        object: ExprId,
        name: Name,
    },
    Call(Box<Call>),
    Unary(Unary, ExprId),
    Binary(Binary, ExprId, ExprId),
    /// Adds or subtracts 1 in place, and gives the new value.
    Increment(Binary, ExprId),
}

pub struct Call {
    pub object: Option<ExprId>,
    pub name: Name,
    pub arguments: Vec<ExprId>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Neg,
    Plus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Remainder,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
    SameSign,
    And,
    Or,
}

impl Symbol {
    /// The name that error recovery supplies where one is missing.
    pub const UNKNOWN: Symbol = Symbol(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<'a> Tree<'a> {
    pub fn text(&self, name: Name) -> &'a str {
        self.names[name.symbol.index()]
    }

    pub fn is_doubtful(&self, name: Name) -> bool {
        name.symbol == Symbol::UNKNOWN || self.doubtful.get(name.symbol.index()) == Some(&true)
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.top_level
            .iter()
            .filter_map(|&id| match &self[id].kind {
                StmtKind::Function(function) => Some(&**function),
                _ => None,
            })
    }

    pub fn classes(&self) -> impl Iterator<Item = &Class> {
        self.top_level
            .iter()
            .filter_map(|&id| match &self[id].kind {
                StmtKind::Class(class) => Some(&**class),
                _ => None,
            })
    }
}

impl Index<StmtId> for Tree<'_> {
    type Output = Stmt;

    fn index(&self, id: StmtId) -> &Stmt {
        &self.statements[id.0 as usize]
    }
}

impl Index<ExprId> for Tree<'_> {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.expressions[id.0 as usize]
    }
}

impl Declaration {
    pub fn new(ty: TypeName, name: Name, dimensions: Vec<ExprId>, value: Option<ExprId>) -> Self {
        Declaration {
            ty,
            name,
            dimensions,
            value,
        }
    }
}

impl Signature {
    pub fn new(
        result: TypeName,
        class: Option<Name>,
        name: Name,
        parameters: Vec<Declaration>,
    ) -> Self {
        Signature {
            result,
            class,
            name,
            parameters,
        }
    }
}
