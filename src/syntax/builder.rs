//! What the grammars call to build the tree. Most methods add one node and work out its span.
//!
//! A statement's span is its head (`if` and the condition, or just a keyword), not its body.

use super::literal::unquote;
use super::tree::*;
use crate::diagnostic::message::Message;
use crate::source::{Source, Span};

/// The tree so far, with the source from which literals are read.
pub struct Builder<'t> {
    pub source: &'t Source,
    pub tree: Tree<'t>,
}

/// The list with one more item at its end, for a rule like `list -> list item`.
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

pub fn concat<T>(mut first: Vec<T>, second: Vec<T>) -> Vec<T> {
    first.extend(second);
    first
}

impl<'t> Builder<'t> {
    pub fn new(source: &'t Source) -> Self {
        Builder {
            source,
            tree: Tree::default(),
        }
    }

    /// Notes syntax that `--strict` refuses.
    pub fn extension(&mut self, span: Span, description: impl Into<Message>) -> &mut Self {
        self.add_extension(span, description.into(), false)
    }

    /// Notes syntax that `--strict` refuses, and that otherwise draws a warning.
    pub fn warned_extension(&mut self, span: Span, description: impl Into<Message>) -> &mut Self {
        self.add_extension(span, description.into(), true)
    }

    fn add_extension(&mut self, span: Span, description: Message, warns: bool) -> &mut Self {
        self.tree.extensions.push(Extension {
            span,
            description,
            warns,
        });
        self
    }

    /// Numbers a new temporary, for a `Let` node.
    pub fn temporary(&mut self) -> TemporaryId {
        self.tree.temporaries += 1;
        TemporaryId(self.tree.temporaries - 1)
    }

    // Statements

    /// Adds any statement, whose parts are already in the tree.
    pub fn statement(&mut self, span: Span, kind: StmtKind) -> StmtId {
        let mut size: u32 = 1;
        for inner in kind.inner_statements() {
            size = size.saturating_add(self.tree[inner].size);
        }
        for expression in kind.expressions() {
            size = size.saturating_add(self.tree[expression].size);
        }
        self.tree.statements.push(Stmt { kind, span, size });
        StmtId(self.tree.statements.len() as u32 - 1)
    }

    /// One statement for all the declarations. Its span is the first one's name.
    pub fn declare(&mut self, declarations: Vec<Declaration>) -> StmtId {
        let span = declarations
            .first()
            .map(|first| first.name.span)
            .unwrap_or_default();
        self.statement(span, StmtKind::Declare(declarations))
    }

    /// Declares a variable of the language's own integer type, with its initial value.
    pub fn declare_int(&mut self, name: Name, value: ExprId) -> StmtId {
        self.declare(vec![Declaration::new(
            TypeName::Int,
            name,
            Vec::new(),
            Some(value),
        )])
    }

    /// Declares variables of one type. Each name comes with its dimensions and any initial value.
    pub fn declare_each(
        &mut self,
        ty: TypeName,
        names: Vec<(Name, Vec<ExprId>, Option<ExprId>)>,
    ) -> StmtId {
        let declarations = names
            .into_iter()
            .map(|(name, dimensions, value)| Declaration::new(ty, name, dimensions, value));
        self.declare(declarations.collect())
    }

    /// Defines a function or, with no body, only declares it.
    pub fn function(&mut self, signature: Signature, body: Option<Vec<StmtId>>) -> StmtId {
        self.statement(
            signature.name.span,
            StmtKind::Function(Box::new(FunctionDefinition { signature, body })),
        )
    }

    pub fn class(&mut self, class: ClassDefinition) -> StmtId {
        self.statement(class.name.span, StmtKind::Class(Box::new(class)))
    }

    pub fn block(&mut self, open: Span, body: Vec<StmtId>) -> StmtId {
        self.statement(open, StmtKind::Block(body))
    }

    pub fn assign(&mut self, target: ExprId, value: ExprId) -> StmtId {
        self.statement(
            self.span(target).to(self.span(value)),
            StmtKind::Assign { target, value },
        )
    }

    pub fn evaluate(&mut self, expression: ExprId) -> StmtId {
        self.statement(self.span(expression), StmtKind::Evaluate(expression))
    }

    pub fn if_else(
        &mut self,
        keyword: Span,
        condition: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    ) -> StmtId {
        self.statement(
            keyword.to(self.span(condition)),
            StmtKind::If {
                condition,
                then,
                otherwise,
            },
        )
    }

    pub fn while_loop(&mut self, keyword: Span, condition: ExprId, body: StmtId) -> StmtId {
        self.statement(keyword, StmtKind::While { condition, body })
    }

    /// A loop that runs `count` times or, if that is a bool, while it holds.
    pub fn repeat(&mut self, keyword: Span, count: ExprId, body: StmtId) -> StmtId {
        self.statement(
            keyword.to(self.span(count)),
            StmtKind::Repeat { count, body },
        )
    }

    /// `counter` runs once, `condition` is tested before each pass, and `step` runs after each.
    pub fn for_loop(
        &mut self,
        keyword: Span,
        counter: StmtId,
        condition: ExprId,
        step: StmtId,
        body: StmtId,
    ) -> StmtId {
        self.statement(
            keyword,
            StmtKind::For {
                counter,
                condition,
                step,
                body,
            },
        )
    }

    pub fn return_from(&mut self, keyword: Span, value: Option<ExprId>) -> StmtId {
        self.statement(keyword, StmtKind::Return(value))
    }

    pub fn label(&mut self, keyword: Span, name: Name) -> StmtId {
        self.statement(keyword.to(name.span), StmtKind::Label(name))
    }

    pub fn goto(&mut self, keyword: Span, name: Name) -> StmtId {
        self.statement(keyword.to(name.span), StmtKind::Goto(name))
    }

    pub fn input(&mut self, keyword: Span, target: ExprId) -> StmtId {
        self.statement(keyword, StmtKind::Input(target))
    }

    pub fn output(&mut self, keyword: Span, values: Vec<ExprId>) -> StmtId {
        self.statement(
            keyword,
            StmtKind::Output {
                values,
                newline: false,
            },
        )
    }

    pub fn output_line(&mut self, keyword: Span, values: Vec<ExprId>) -> StmtId {
        self.statement(
            keyword,
            StmtKind::Output {
                values,
                newline: true,
            },
        )
    }

    // Expressions

    /// Adds any expression, whose operands are already in the tree.
    pub fn expression(&mut self, span: Span, kind: ExprKind) -> ExprId {
        let mut effects = match kind {
            ExprKind::Increment(..) => Effects::Anything,
            ExprKind::Call(_) => Effects::Globals,
            _ => Effects::None,
        };
        let mut size: u32 = 1;
        for operand in kind.operands() {
            effects = effects.max(self.tree[operand].effects);
            size = size.saturating_add(self.tree[operand].size);
        }
        self.tree.expressions.push(Expr {
            kind,
            span,
            effects,
            size,
        });
        ExprId(self.tree.expressions.len() as u32 - 1)
    }

    fn span(&self, expression: ExprId) -> Span {
        self.tree[expression].span
    }

    // A literal that the lexer has refused, or that recovery made up, gets a harmless value.

    /// The literal at `span`. Too many digits give `u64::MAX`, so that the actions report them.
    pub fn int(&mut self, span: Span) -> ExprId {
        let digits = self.source.slice(span);
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let value = if is_number {
            digits.parse().unwrap_or(u64::MAX)
        } else {
            1
        };
        self.expression(span, ExprKind::Int(value))
    }

    pub fn float(&mut self, span: Span) -> ExprId {
        self.expression(
            span,
            ExprKind::Float(self.source.slice(span).parse().unwrap_or_default()),
        )
    }

    /// The literal at `span`, which includes its quotes.
    pub fn char(&mut self, span: Span) -> ExprId {
        let text = unquote(self.source.slice(span)).unwrap_or_default();
        self.expression(
            span,
            ExprKind::Char(text.chars().next().unwrap_or_default()),
        )
    }

    /// The literal at `span`, which includes its quotes.
    pub fn text(&mut self, span: Span) -> ExprId {
        self.expression(
            span,
            ExprKind::Text(unquote(self.source.slice(span)).unwrap_or_default().into()),
        )
    }

    pub fn bool(&mut self, span: Span, value: bool) -> ExprId {
        self.expression(span, ExprKind::Bool(value))
    }

    pub fn name(&mut self, name: Name) -> ExprId {
        self.expression(name.span, ExprKind::Name(name))
    }

    /// `array[index]`, where `close` is the closing bracket.
    pub fn index(&mut self, array: ExprId, index: ExprId, close: Span) -> ExprId {
        self.expression(self.span(array).to(close), ExprKind::Index { array, index })
    }

    pub fn member(&mut self, object: ExprId, name: Name) -> ExprId {
        self.expression(
            self.span(object).to(name.span),
            ExprKind::Member { object, name },
        )
    }

    /// `name(arguments)` or `object.name(arguments)`, where `close` is the closing bracket.
    pub fn call(
        &mut self,
        object: Option<ExprId>,
        name: Name,
        arguments: Vec<ExprId>,
        close: Span,
    ) -> ExprId {
        let start = object.map_or(name.span, |object| self.span(object));
        self.expression(
            start.to(close),
            ExprKind::Call(Box::new(CallExpression {
                object,
                name,
                arguments,
            })),
        )
    }

    pub fn unary(&mut self, operator: Span, op: Unary, operand: ExprId) -> ExprId {
        self.expression(
            operator.to(self.span(operand)),
            ExprKind::Unary(op, operand),
        )
    }

    pub fn binary(&mut self, left: ExprId, op: Binary, right: ExprId) -> ExprId {
        self.prefix((self.span(left), op), left, right)
    }

    /// A binary operation whose span starts at `start`, for an operator that comes first: `+ a b`.
    pub fn prefix(&mut self, (start, op): (Span, Binary), left: ExprId, right: ExprId) -> ExprId {
        self.expression(
            start.to(self.span(right)),
            ExprKind::Binary(op, left, right),
        )
    }

    /// Adds 1 to `target` in place, or subtracts it, as `op` says. The operator is written first.
    pub fn increment(&mut self, operator: Span, op: Binary, target: ExprId) -> ExprId {
        self.expression(
            operator.to(self.span(target)),
            ExprKind::Increment(op, target),
        )
    }

    /// Brackets make no node; they only widen the span.
    pub fn parenthesised(&mut self, open: Span, inner: ExprId, close: Span) -> ExprId {
        self.tree.expressions[inner.0 as usize].span = open.to(close);
        inner
    }
}
