//! The syntax tree that all the languages share.
//!
//! Nodes live in two flat lists and name each other by index, so a tree of any depth is dropped
//! without recursion. A node may have two parents, and is then evaluated once for each.

use std::ops::Index;

use crate::diagnostic::message::Message;
use crate::limits::MAX_REPEATED_NODES;
use crate::source::Span;

/// A whole program. Index it with a [`StmtId`] or an [`ExprId`] to get that node.
#[derive(Default)]
pub struct Tree<'a> {
    pub top_level: Vec<StmtId>,
    pub statements: Vec<Stmt>,
    pub expressions: Vec<Expr>,
    /// Each symbol's text.
    pub names: Vec<&'a str>,
    /// For each symbol, whether it occurs where a syntax error was, so that it may be declared there.
    pub doubtful: Vec<bool>,
    pub extensions: Vec<Extension>,
    /// How many temporaries the `Let` nodes have numbered.
    pub temporaries: u32,
}

/// Syntax that goes beyond the course's definition, and that `--strict` refuses.
pub struct Extension {
    pub span: Span,
    /// What was written, such as "a comparison inside parentheses"; a whole sentence if it warns.
    pub description: Message,
    /// Whether it draws a warning even without `--strict`.
    pub warns: bool,
}

/// A name's number. Equal names have equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

/// One occurrence of a name. To ask whether two are the same name, compare their symbols.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// An index into a tree's `statements`. A statement comes after those inside it.
#[derive(Clone, Copy, Debug)]
pub struct StmtId(pub u32);

/// An index into a tree's `expressions`. An expression comes after its operands.
#[derive(Clone, Copy, Debug)]
pub struct ExprId(pub u32);

/// A variable with no name, which holds a value that is needed twice but evaluated once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TemporaryId(pub u32);

/// A statement. Its span is its head, without any body.
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
    /// How many nodes a walk of it visits.
    pub size: u32,
}

/// Every statement that any language has. Definitions of functions and classes count too.
pub enum StmtKind {
    Declare(Vec<Declaration>),
    Function(Box<FunctionDefinition>),
    Class(Box<ClassDefinition>),
    /// Functions that define methods of one class.
    Implementation {
        class: Name,
        functions: Vec<StmtId>,
    },
    /// A scope, in a language whose blocks are scopes.
    Block(Vec<StmtId>),
    /// Statements that stand in the place of one, with no scope of their own.
    Sequence(Vec<StmtId>),
    /// Stores a value in a temporary, which the body can read and assign.
    Let {
        temporary: TemporaryId,
        value: ExprId,
        body: StmtId,
    },
    /// Calls a constructor on a variable that is already declared.
    Construct {
        object: Name,
        arguments: Vec<ExprId>,
    },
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
    /// Runs its body, and again until the condition holds.
    Until {
        body: StmtId,
        condition: ExprId,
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
    /// Goes to a label, or calls a subroutine.
    Goto(Name),
    Input(ExprId),
    Output {
        values: Vec<ExprId>,
        newline: bool,
    },
}

/// One variable, parameter or field, with any initial value. A single value has no dimensions.
#[derive(Clone)]
pub struct Declaration {
    pub ty: TypeName,
    pub name: Name,
    /// Integer literals, or `OpenSize`.
    pub dimensions: Vec<ExprId>,
    pub value: Option<ExprId>,
    pub visibility: Visibility,
}

/// Who is meant to use a member of a class. It means nothing elsewhere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Visibility {
    Public,
    Private,
}

/// A type as it is written. The actions work out which type that is.
#[derive(Clone, Copy)]
pub enum TypeName {
    /// The language's integer, where it has no other type.
    Int,
    /// One of the keywords that the language's rules list as types.
    Keyword(Span),
    /// A dialect's meanings name these two themselves, whatever its keywords are.
    Float,
    Text,
    Class(Name),
    Void(Span),
}

/// A function's heading. It has a `class` if it names one, as in `Shape::area`.
#[derive(Clone)]
pub struct Signature {
    pub kind: FunctionKind,
    pub result: TypeName,
    pub class: Option<Name>,
    pub name: Name,
    pub parameters: Vec<Declaration>,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FunctionKind {
    /// A free function or a method.
    Ordinary,
    /// Its name is [`Symbol::CONSTRUCTOR`].
    Constructor,
    /// It has no parameters or result, and cannot recurse. A jump to its name runs it and comes back.
    Subroutine,
}

pub struct FunctionDefinition {
    pub signature: Signature,
    /// A declaration has none.
    pub body: Option<Vec<StmtId>>,
}

/// A class as it is declared. The bodies of its methods are in other statements.
pub struct ClassDefinition {
    pub name: Name,
    pub bases: Vec<Name>,
    pub fields: Vec<Declaration>,
    pub methods: Vec<Signature>,
}

/// An expression. Its `effects` and `size` take in those of its operands.
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    pub effects: Effects,
    /// How many nodes a walk of it visits.
    pub size: u32,
}

/// Which variables evaluating an expression may change. Each includes the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effects {
    None,
    Globals,
    Anything,
}

/// Every expression that any language has. None has a type until the actions give it one.
pub enum ExprKind {
    /// `u64::MAX` stands for anything larger.
    Int(u64),
    Float(f64),
    Bool(bool),
    Char(char),
    Text(Box<str>),
    Name(Name),
    Temporary(TemporaryId),
    /// The object whose method this is. It can only be the object of a `Member` or a `CallExpression`.
    This,
    /// The `[]` of a parameter that takes an array of any size. It has no value.
    OpenSize,
    Index {
        array: ExprId,
        index: ExprId,
    },
    Member {
        object: ExprId,
        name: Name,
    },
    Call(Box<CallExpression>),
    Unary(Unary, ExprId),
    Binary(Binary, ExprId, ExprId),
    /// Adds or subtracts 1 in place, and gives the new value.
    Increment(Binary, ExprId),
    /// Evaluates the condition, and then only the side that it chooses.
    Conditional {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// Stores a value in a temporary, and gives the value of the body, which can read it.
    Let {
        temporary: TemporaryId,
        value: ExprId,
        body: ExprId,
    },
}

/// `name(arguments)`, or `object.name(arguments)` for a method.
pub struct CallExpression {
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

/// An operator with two operands. The language's rules settle such things as a remainder's sign.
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

impl Visibility {
    /// What a listing puts before a member.
    pub fn prefix(self) -> &'static str {
        match self {
            Visibility::Public => "",
            Visibility::Private => "private ",
        }
    }
}

impl Symbol {
    /// The name that error recovery supplies where one is missing.
    pub const UNKNOWN: Symbol = Symbol(0);

    /// What every constructor is named. No name in a source is this.
    pub const CONSTRUCTOR: Symbol = Symbol(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<'a> Tree<'a> {
    pub fn text(&self, name: Name) -> &'a str {
        self.symbol_text(name.symbol)
    }

    /// The name as the source spells it; "constructor" for [`Symbol::CONSTRUCTOR`].
    pub fn symbol_text(&self, symbol: Symbol) -> &'a str {
        match symbol {
            Symbol::CONSTRUCTOR => "constructor",
            _ => self.names[symbol.index()],
        }
    }

    /// Where shared nodes make a walk of the tree far longer than the tree itself, if they do.
    /// Using the operand twice at each of 40 levels takes 40 nodes to build, and 2^40 steps to walk.
    pub fn overgrown_part(&self) -> Option<Span> {
        let limit = (self.statements.len() + self.expressions.len()) as u64 + MAX_REPEATED_NODES;
        let mut total = 0;
        for &id in &self.top_level {
            total += u64::from(self[id].size);
            if total > limit {
                let innermost = self
                    .statements
                    .iter()
                    .find(|statement| u64::from(statement.size) > limit);
                return Some(innermost.unwrap_or(&self[id]).span);
            }
        }
        None
    }

    /// Whether a repair made the name up, or it occurs where a syntax error was and may be declared there.
    pub fn is_doubtful(&self, name: Name) -> bool {
        name.symbol == Symbol::UNKNOWN || self.doubtful.get(name.symbol.index()) == Some(&true)
    }

    /// The statements of a list in order, with each `Sequence` replaced by its own.
    pub fn flattened(&self, list: &[StmtId]) -> Vec<StmtId> {
        let mut flat = Vec::with_capacity(list.len());
        let mut pending: Vec<StmtId> = list.iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            match &self[id].kind {
                StmtKind::Sequence(inner) => pending.extend(inner.iter().rev()),
                _ => flat.push(id),
            }
        }
        flat
    }
}

impl StmtKind {
    /// The statements directly inside this one, in order.
    pub fn inner_statements(&self) -> impl DoubleEndedIterator<Item = StmtId> {
        let (list, others): (&[StmtId], _) = match *self {
            StmtKind::Block(ref list)
            | StmtKind::Sequence(ref list)
            | StmtKind::Implementation {
                functions: ref list,
                ..
            } => (list, [None; 3]),
            StmtKind::Function(ref function) => {
                (function.body.as_deref().unwrap_or_default(), [None; 3])
            }
            StmtKind::If {
                then, otherwise, ..
            } => (&[], [Some(then), otherwise, None]),
            StmtKind::While { body, .. }
            | StmtKind::Repeat { body, .. }
            | StmtKind::Until { body, .. }
            | StmtKind::Let { body, .. } => (&[], [Some(body), None, None]),
            StmtKind::For {
                counter,
                step,
                body,
                ..
            } => (&[], [Some(counter), Some(step), Some(body)]),
            _ => (&[], [None; 3]),
        };
        list.iter().copied().chain(others.into_iter().flatten())
    }

    /// The expressions that this statement itself evaluates, in order.
    pub fn expressions(&self) -> impl Iterator<Item = ExprId> {
        let (list, others): (&[ExprId], _) = match *self {
            StmtKind::Output {
                values: ref list, ..
            }
            | StmtKind::Construct {
                arguments: ref list,
                ..
            } => (list, [None; 2]),
            StmtKind::Assign { target, value } => (&[], [Some(target), Some(value)]),
            StmtKind::Return(value) => (&[], [value, None]),
            StmtKind::Evaluate(one)
            | StmtKind::Input(one)
            | StmtKind::Let { value: one, .. }
            | StmtKind::Repeat { count: one, .. }
            | StmtKind::If { condition: one, .. }
            | StmtKind::While { condition: one, .. }
            | StmtKind::Until { condition: one, .. }
            | StmtKind::For { condition: one, .. } => (&[], [Some(one), None]),
            _ => (&[], [None; 2]),
        };
        let declarations = match self {
            StmtKind::Declare(declarations) => &declarations[..],
            _ => &[],
        };
        let initial_values = declarations
            .iter()
            .filter_map(|declaration| declaration.value);
        list.iter()
            .copied()
            .chain(others.into_iter().flatten())
            .chain(initial_values)
    }
}

impl ExprKind {
    /// The expressions directly inside this one, from left to right.
    pub fn operands(&self) -> impl Iterator<Item = ExprId> {
        let (first, rest): (_, &[ExprId]) = match *self {
            ExprKind::Call(ref call) => ([call.object, None, None], &call.arguments),
            ExprKind::Member { object: one, .. }
            | ExprKind::Unary(_, one)
            | ExprKind::Increment(_, one) => ([Some(one), None, None], &[]),
            ExprKind::Index {
                array: left,
                index: right,
            }
            | ExprKind::Binary(_, left, right)
            | ExprKind::Let {
                value: left,
                body: right,
                ..
            } => ([Some(left), Some(right), None], &[]),
            ExprKind::Conditional {
                condition,
                then,
                otherwise,
            } => ([Some(condition), Some(then), Some(otherwise)], &[]),
            _ => ([None; 3], &[]),
        };
        first.into_iter().flatten().chain(rest.iter().copied())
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
            visibility: Visibility::Public,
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
            kind: FunctionKind::Ordinary,
            result,
            class,
            name,
            parameters,
            visibility: Visibility::Public,
        }
    }

    /// It has no result, and `keyword` stands as the place of its name.
    pub fn constructor(keyword: Span, class: Option<Name>, parameters: Vec<Declaration>) -> Self {
        let name = Name {
            symbol: Symbol::CONSTRUCTOR,
            span: keyword,
        };
        Signature {
            kind: FunctionKind::Constructor,
            ..Signature::new(TypeName::Void(Span::default()), class, name, parameters)
        }
    }

    pub fn subroutine(name: Name) -> Self {
        Signature {
            kind: FunctionKind::Subroutine,
            ..Signature::new(TypeName::Void(Span::default()), None, name, Vec::new())
        }
    }
}
