//! The node that each primitive builds.
//!
//! As in the built-in languages, a statement's span is its head, not its body.

use super::{Fragment, Nodes, ProductionSpans, cover};
use crate::diagnostic::messages::common::Common;
use crate::lang::dialect::primitives::Primitive;
use crate::source::Span;
use crate::syntax::tree::*;

impl Nodes<'_, '_> {
    /// `arguments` ends with `Nothing`s if the primitive takes fewer than three.
    pub fn primitive(
        &mut self,
        primitive: Primitive,
        arguments: [Fragment; 3],
        extent: ProductionSpans,
    ) -> Fragment {
        let [a, b, c] = arguments;
        let span = cover(cover(self.span_of(a), self.span_of(b)), self.span_of(c));
        if let Some(operator) = binary_operator(primitive) {
            let kind = ExprKind::Binary(operator, self.value(a), self.value(b));
            return self.expression(span, kind);
        }
        let kind = match primitive {
            Primitive::Not => ExprKind::Unary(Unary::Not, self.value(a)),
            Primitive::Negate => ExprKind::Unary(Unary::Neg, self.value(a)),
            Primitive::Plus => ExprKind::Unary(Unary::Plus, self.value(a)),
            Primitive::IsVariable => ExprKind::Int(self.is_variable(a).into()),
            Primitive::Choose => ExprKind::Conditional {
                condition: self.value(a),
                then: self.value(b),
                otherwise: self.value(c),
            },
            _ => {
                return match self.statement(primitive, arguments, extent) {
                    Some(statement) => Fragment::Statement(statement),
                    None => self.class_primitive(primitive, arguments, extent),
                };
            }
        };
        self.expression(span, kind)
    }

    fn statement(
        &mut self,
        primitive: Primitive,
        [a, b, c]: [Fragment; 3],
        extent: ProductionSpans,
    ) -> Option<StmtId> {
        let head = extent.head;
        let with_operand = cover(head, self.span_of(a));
        let (span, kind) = match primitive {
            Primitive::Declare => return Some(self.declare(a, None, extent)),
            Primitive::Initialise => {
                let value = self.value(b);
                return Some(self.declare(a, Some(value), extent));
            }
            Primitive::Routine => {
                let body = self.statements(b);
                return Some(
                    self.builder
                        .function(Signature::subroutine(self.name(a)), Some(body)),
                );
            }
            Primitive::Block | Primitive::Main => (head, StmtKind::Block(self.statements(a))),
            Primitive::Assign => (
                cover(self.span_of(a), self.span_of(b)),
                StmtKind::Assign {
                    target: self.value(a),
                    value: self.value(b),
                },
            ),
            Primitive::Input => (head, StmtKind::Input(self.value(a))),
            Primitive::Output | Primitive::Put => (
                head,
                StmtKind::Output {
                    values: vec![self.value(a)],
                    newline: primitive == Primitive::Output,
                },
            ),
            Primitive::Evaluate => (self.span_of(a), StmtKind::Evaluate(self.value(a))),
            Primitive::If | Primitive::IfElse => {
                let (condition, then) = (self.value(a), self.body(b, extent));
                let otherwise = match c {
                    Fragment::Nothing => None,
                    _ => Some(self.body(c, extent)),
                };
                (
                    with_operand,
                    StmtKind::If {
                        condition,
                        then,
                        otherwise,
                    },
                )
            }
            Primitive::While => (
                head,
                StmtKind::While {
                    condition: self.value(a),
                    body: self.body(b, extent),
                },
            ),
            Primitive::Until => (
                head,
                StmtKind::Until {
                    body: self.body(a, extent),
                    condition: self.value(b),
                },
            ),
            Primitive::Times => (
                with_operand,
                StmtKind::Repeat {
                    count: self.value(a),
                    body: self.body(b, extent),
                },
            ),
            Primitive::Break => (head, StmtKind::Break),
            Primitive::Continue => (head, StmtKind::Continue),
            Primitive::Label => (with_operand, StmtKind::Label(self.name(a))),
            Primitive::Goto => (with_operand, StmtKind::Goto(self.name(a))),
            Primitive::Return => (head, StmtKind::Return(Some(self.value(a)))),
            Primitive::ReturnNothing => (head, StmtKind::Return(None)),
            _ => return None,
        };
        Some(self.builder.statement(span, kind))
    }

    fn declare(
        &mut self,
        list: Fragment,
        value: Option<ExprId>,
        extent: ProductionSpans,
    ) -> StmtId {
        let mut declarations = Vec::new();
        for member in self.flatten(list) {
            let is_bare = matches!(member, Fragment::Name(_));
            let mut declaration = self.declaration(member);
            declaration.value = value;
            if value.is_none() && is_bare && self.zeroes_on_entry {
                let span = cover(extent.head, declaration.name.span);
                declaration.value = Some(self.builder.expression(span, ExprKind::Int(0)));
            }
            declarations.push(declaration);
        }
        self.builder.declare(declarations)
    }

    /// Notes an `extension` or a `warning`.
    pub fn mark(&mut self, primitive: Primitive, words: &str, span: Span) {
        let description = Common::Verbatim {
            text: words.to_owned(),
        };
        if primitive == Primitive::Warning {
            self.builder.warned_extension(span, description);
        } else {
            self.builder.extension(span, description);
        }
    }
}

fn binary_operator(primitive: Primitive) -> Option<Binary> {
    Some(match primitive {
        Primitive::Add => Binary::Add,
        Primitive::Subtract => Binary::Sub,
        Primitive::Multiply => Binary::Mul,
        Primitive::Divide => Binary::Div,
        Primitive::Remainder => Binary::Remainder,
        Primitive::Equal => Binary::Eq,
        Primitive::NotEqual => Binary::Ne,
        Primitive::Less => Binary::Lt,
        Primitive::LessOrEqual => Binary::Le,
        Primitive::Greater => Binary::Gt,
        Primitive::GreaterOrEqual => Binary::Ge,
        Primitive::And => Binary::And,
        Primitive::Or => Binary::Or,
        _ => return None,
    })
}
