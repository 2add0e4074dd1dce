//! The pieces of tree that meanings hand to each other, and the ways in which one serves as another.
//!
//! The kinds were checked when the dialect was loaded, so each piece is what its user expects. Only
//! after a limit has been passed may it be `Nothing` instead, and then the tree is thrown away.

mod classes;
mod primitives;

use super::model::Reading;
use crate::source::Span;
use crate::syntax::builder::Builder;
use crate::syntax::tree::*;

/// What an item or a term stands for in one program.
#[derive(Clone, Copy, Default)]
pub enum Fragment {
    #[default]
    Nothing,
    Name(Name),
    Value(ExprId),
    Statement(StmtId),
    Type(TypeName),
    /// The rest are indices into the lists below.
    Variable(u32),
    Heading(u32),
    /// Two lists, end to end. Joining takes one step, so a rule that recurs on the right is not slow.
    Pair(u32),
    /// A meaning that waits for its arguments. The expander keeps these.
    Waiting(u32),
}

/// Where in the program a production stands.
#[derive(Clone, Copy, Default)]
pub struct ProductionSpans {
    pub whole: Span,
    /// Its first item, which is usually a statement's keyword.
    pub head: Span,
}

pub struct Nodes<'a, 'b> {
    builder: &'a mut Builder<'b>,
    zeroes_on_entry: bool,
    variables: Vec<Declaration>,
    headings: Vec<Signature>,
    pairs: Vec<[Fragment; 2]>,
    /// How many pieces of lists have been visited or copied.
    pub steps: u64,
}

/// The least span that holds both. An empty one, such as an empty production's, is nowhere.
pub fn cover(a: Span, b: Span) -> Span {
    if a.is_empty() {
        b
    } else if b.is_empty() {
        a
    } else {
        Span {
            start: a.start.min(b.start),
            end: a.end.max(b.end),
        }
    }
}

impl<'a, 'b> Nodes<'a, 'b> {
    pub fn new(builder: &'a mut Builder<'b>, zeroes_on_entry: bool) -> Self {
        Nodes {
            builder,
            zeroes_on_entry,
            variables: Vec::new(),
            headings: Vec::new(),
            pairs: Vec::new(),
            steps: 0,
        }
    }

    pub fn text(&self, span: Span) -> &'b str {
        self.builder.source.slice(span)
    }

    /// How many expressions have been made.
    pub fn expressions(&self) -> usize {
        self.builder.tree.expressions.len()
    }

    /// Gives a value the span of its production, unless it is among the `older` first expressions.
    pub fn widen(&mut self, fragment: Fragment, older: usize, span: Span) {
        if let Fragment::Value(ExprId(index)) = fragment
            && index as usize >= older
        {
            let expression = &mut self.builder.tree.expressions[index as usize];
            expression.span = cover(expression.span, span);
        }
    }

    // Literals

    pub fn literal(&mut self, reading: Reading, span: Span) -> Fragment {
        let text = self.text(span);
        match reading {
            Reading::Float => {
                self.expression(span, ExprKind::Float(text.parse().unwrap_or_default()))
            }
            Reading::Text => {
                let mut inside = text.chars();
                inside.next();
                inside.next_back();
                self.string(inside.as_str(), span)
            }
            _ => {
                let not_digit = |c: char| !c.is_ascii_digit();
                let digits = text
                    .trim_end_matches(not_digit)
                    .rsplit(not_digit)
                    .next()
                    .unwrap_or_default();
                // A token that recovery made up has no digits, and gets a harmless value.
                let magnitude = if digits.is_empty() {
                    1
                } else {
                    digits.parse().unwrap_or(u64::MAX)
                };
                let number = self.builder.expression(span, ExprKind::Int(magnitude));
                if reading == Reading::Negative || text.starts_with('-') {
                    return self.expression(span, ExprKind::Unary(Unary::Neg, number));
                }
                Fragment::Value(number)
            }
        }
    }

    pub fn number(&mut self, number: u64, span: Span) -> Fragment {
        self.expression(span, ExprKind::Int(number))
    }

    pub fn string(&mut self, text: &str, span: Span) -> Fragment {
        self.expression(span, ExprKind::Text(text.into()))
    }

    // Lists

    pub fn join(&mut self, first: Fragment, second: Fragment) -> Fragment {
        match (first, second) {
            (Fragment::Nothing, only) | (only, Fragment::Nothing) => only,
            _ => {
                self.pairs.push([first, second]);
                Fragment::Pair(self.pairs.len() as u32 - 1)
            }
        }
    }

    /// A list's members, in order.
    pub fn flatten(&mut self, list: Fragment) -> Vec<Fragment> {
        let mut members = Vec::new();
        let mut pending = Vec::new();
        let mut next = Some(list);
        while let Some(fragment) = next {
            self.steps += 1;
            match fragment {
                Fragment::Nothing => {}
                Fragment::Pair(index) => {
                    let [first, second] = self.pairs[index as usize];
                    pending.extend([second, first]);
                }
                member => members.push(member),
            }
            next = pending.pop();
        }
        members
    }

    // One fragment as what its user needs

    fn expression(&mut self, span: Span, kind: ExprKind) -> Fragment {
        Fragment::Value(self.builder.expression(span, kind))
    }

    fn span_of(&self, fragment: Fragment) -> Span {
        match fragment {
            Fragment::Name(name) => name.span,
            Fragment::Value(id) => self.builder.tree[id].span,
            _ => Span::default(),
        }
    }

    fn name(&self, fragment: Fragment) -> Name {
        match fragment {
            Fragment::Name(name) => name,
            _ => Name {
                symbol: Symbol::UNKNOWN,
                span: Span::default(),
            },
        }
    }

    fn value(&mut self, fragment: Fragment) -> ExprId {
        match fragment {
            Fragment::Value(id) => id,
            _ => self.builder.name(self.name(fragment)),
        }
    }

    fn values(&mut self, list: Fragment) -> Vec<ExprId> {
        let mut values = Vec::new();
        for member in self.flatten(list) {
            values.push(self.value(member));
        }
        values
    }

    pub fn is_variable(&self, fragment: Fragment) -> bool {
        match fragment {
            Fragment::Value(id) => matches!(self.builder.tree[id].kind, ExprKind::Name(_)),
            _ => matches!(fragment, Fragment::Name(_)),
        }
    }

    pub fn statements(&mut self, list: Fragment) -> Vec<StmtId> {
        let mut statements = Vec::new();
        for member in self.flatten(list) {
            if let Fragment::Statement(id) = member {
                statements.push(id);
            }
        }
        statements
    }

    /// Any number of statements, as the one body of an `if` or a loop.
    fn body(&mut self, list: Fragment, extent: ProductionSpans) -> StmtId {
        if let Fragment::Statement(id) = list {
            return id;
        }
        let statements = self.statements(list);
        self.builder
            .statement(extent.head, StmtKind::Sequence(statements))
    }

    // Temporaries

    /// A new temporary for this value, and the expression that reads it.
    pub fn temporary(&mut self, value: Fragment) -> (TemporaryId, Fragment) {
        let temporary = self.builder.temporary();
        (
            temporary,
            self.expression(self.span_of(value), ExprKind::Temporary(temporary)),
        )
    }

    pub fn bind(
        &mut self,
        temporary: TemporaryId,
        value: Fragment,
        body: Fragment,
        extent: ProductionSpans,
    ) -> Fragment {
        let span = self.span_of(value);
        let value = self.value(value);
        if let Fragment::Value(_) | Fragment::Name(_) = body {
            let span = cover(span, self.span_of(body));
            let body = self.value(body);
            return self.expression(
                span,
                ExprKind::Let {
                    temporary,
                    value,
                    body,
                },
            );
        }
        let body = self.body(body, extent);
        Fragment::Statement(self.builder.statement(
            cover(extent.head, span),
            StmtKind::Let {
                temporary,
                value,
                body,
            },
        ))
    }
}
