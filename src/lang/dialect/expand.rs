//! Builds the shared tree while a program is parsed: each reduction works out its production's meaning.
//!
//! For `print <exp> ; => output $2`, the stack holds a fragment for each of the three items, and
//! the reduction leaves one statement in their place. A meaning with parameters is left waiting,
//! with its items, until its parent applies it.

use super::lr::{Listener, allowance};
use super::model::{Reading, Term};
use super::nodes::{Fragment, Nodes, ProductionSpans, cover};
use super::parser::DialectParser;
use super::primitives::Primitive;
use super::productions::ProductionOrigin;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::limits::{MAX_DIALECT_EXPANSION, MAX_EXPRESSION_DEPTH};
use crate::source::Span;
use crate::syntax::builder::Builder;
use crate::syntax::grammar::Element;
use crate::syntax::patterns::Matcher;
use crate::syntax::token::Token;
use crate::syntax::tree::StmtId;

/// A fragment with the number of nodes that the semantic actions will visit in it. A fragment that
/// is used twice is stored once, but counts twice.
#[derive(Clone, Copy, Default)]
struct Weighed {
    fragment: Fragment,
    weight: u64,
}

/// A meaning that is being worked out, or that waits for its arguments.
#[derive(Clone, Copy)]
struct Activation {
    alternative: usize,
    /// Where its items start in `items`, and its parameters and temporaries in `locals`.
    items: usize,
    locals: usize,
    extent: ProductionSpans,
}

pub struct MeaningExpander<'a, 'b> {
    parser: &'a DialectParser,
    nodes: Nodes<'a, 'b>,
    signs: Option<Matcher<'a, Reading>>,
    /// One for each of the parser's states, with the text that it stands for.
    stack: Vec<(Weighed, Span)>,
    items: Vec<Weighed>,
    locals: Vec<Weighed>,
    waiting: Vec<Activation>,
    depth: usize,
    /// The most steps to take, and the most weight to build.
    allowance: u64,
    steps: u64,
    /// Where a limit was passed. From then on everything means nothing.
    refusal: Option<(DialectProblem, Span)>,
}

impl Listener for MeaningExpander<'_, '_> {
    fn shift(&mut self, token: Token) {
        let fragment = match self.parser.readings[token.terminal.index()] {
            None => Fragment::Nothing,
            Some(Reading::Name) => Fragment::Name(token.name()),
            Some(reading) => {
                let text = self.nodes.text(token.span).as_bytes();
                let sign = self
                    .signs
                    .as_mut()
                    .filter(|_| matches!(reading, Reading::Number | Reading::Negative));
                let exact = sign.and_then(|signs| signs.longest(text));
                self.nodes
                    .literal(exact.map_or(reading, |found| *found.1), token.span)
            }
        };
        self.stack.push((
            Weighed {
                fragment,
                weight: 1,
            },
            token.span,
        ));
    }

    fn reduce(&mut self, production: usize) {
        let right = &self.parser.grammar.productions[production].right;
        let first = self.stack.len() - right.len();
        let mut extent = ProductionSpans::default();
        for &(_, span) in &self.stack[first..] {
            extent.whole = cover(extent.whole, span);
            if extent.head.is_empty() {
                extent.head = span;
            }
        }
        let result = match self.parser.origins[production] {
            ProductionOrigin::List { .. } => {
                let mut list = Weighed::default();
                for index in first..self.stack.len() {
                    list = self.join(list, self.stack[index].0);
                }
                list
            }
            ProductionOrigin::Alternative { index, absent } => {
                let older = self.nodes.expressions();
                let result = self.alternative(index, absent, first, extent);
                let is_bracketed =
                    matches!(right[..], [Element::Terminal(_), .., Element::Terminal(_)]);
                self.nodes.widen(
                    result.fragment,
                    if is_bracketed { 0 } else { older },
                    extent.whole,
                );
                result
            }
        };
        if result.weight > self.allowance {
            self.refuse_expansion(extent.whole);
        }
        self.stack.truncate(first);
        self.stack.push((result, extent.whole));
    }
}

impl<'a, 'b> MeaningExpander<'a, 'b> {
    pub fn new(parser: &'a DialectParser, builder: &'a mut Builder<'b>, tokens: usize) -> Self {
        MeaningExpander {
            parser,
            nodes: Nodes::new(builder, parser.zeroes_on_entry),
            signs: parser.signs.as_ref().map(|patterns| patterns.matcher()),
            stack: Vec::new(),
            items: Vec::new(),
            locals: Vec::new(),
            waiting: Vec::new(),
            depth: 0,
            allowance: allowance(tokens),
            steps: 0,
            refusal: None,
        }
    }

    /// The program's top-level statements.
    pub fn finish(mut self) -> Result<Vec<StmtId>, Diagnostic> {
        if let Some((problem, span)) = self.refusal {
            return Err(Diagnostic::new(problem).at(span));
        }
        let (program, _) = self.stack.pop().unwrap_or_default();
        Ok(self.nodes.statements(program.fragment))
    }

    fn refuse_expansion(&mut self, span: Span) {
        let problem = DialectProblem::Expansion {
            limit: MAX_DIALECT_EXPANSION,
        };
        self.refusal.get_or_insert((problem, span));
    }

    /// Works out an alternative whose items are on the stack from `first` on.
    fn alternative(
        &mut self,
        index: usize,
        absent: u64,
        first: usize,
        extent: ProductionSpans,
    ) -> Weighed {
        let alternative = &self.parser.specification.alternatives[index];
        let meaning = &alternative.meaning;
        // Most reductions only pass an item on.
        if let (Term::Item(item), 0, 0) = (&meaning.body, meaning.parameters, absent) {
            return self.stack[first + item].0;
        }
        let activation = Activation {
            alternative: index,
            items: self.items.len(),
            locals: self.locals.len(),
            extent,
        };
        let mut present = self.stack[first..].iter();
        for item in 0..alternative.items.len() {
            let entry = if absent & 1 << item == 0 {
                present.next()
            } else {
                None
            };
            self.items
                .push(entry.map(|entry| entry.0).unwrap_or_default());
        }
        if meaning.parameters > 0 {
            self.waiting.push(activation);
            return Weighed {
                fragment: Fragment::Waiting(self.waiting.len() as u32 - 1),
                weight: 1,
            };
        }
        let result = self.term(&meaning.body, &activation);
        self.items.truncate(activation.items);
        result
    }

    fn term(&mut self, term: &Term, within: &Activation) -> Weighed {
        self.steps += 1;
        if self.steps + self.nodes.steps > self.allowance {
            self.refuse_expansion(within.extent.whole);
        }
        if self.refusal.is_some() {
            return Weighed::default();
        }
        let span = within.extent.whole;
        let leaf = |fragment| Weighed {
            fragment,
            weight: 1,
        };
        let result = match term {
            Term::Item(index) => self.items[within.items + index],
            Term::Local(index) => self.locals[within.locals + index],
            Term::Number(number) => leaf(self.nodes.number(*number, span)),
            Term::Text(text) => leaf(self.nodes.string(text, span)),
            Term::List(parts) => {
                let mut list = Weighed::default();
                for part in parts {
                    let part = self.term(part, within);
                    list = self.join(list, part);
                }
                list
            }
            Term::Apply { item, arguments } => {
                self.apply(self.items[within.items + item], arguments, within)
            }
            Term::Let { value, body } => self.temporary(value, body, within),
            Term::Primitive(primitive, arguments) => self.primitive(*primitive, arguments, within),
        };
        if result.weight > self.allowance {
            self.refuse_expansion(span);
            return Weighed::default();
        }
        result
    }

    fn join(&mut self, first: Weighed, second: Weighed) -> Weighed {
        Weighed {
            fragment: self.nodes.join(first.fragment, second.fragment),
            weight: first.weight + second.weight,
        }
    }

    fn apply(&mut self, callee: Weighed, arguments: &[Term], within: &Activation) -> Weighed {
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            values.push(self.term(argument, within));
        }
        if self.depth == MAX_EXPRESSION_DEPTH {
            let problem = DialectProblem::AppliedTooDeeply {
                limit: MAX_EXPRESSION_DEPTH,
            };
            self.refusal.get_or_insert((problem, within.extent.head));
            return Weighed::default();
        }
        self.depth += 1;
        for fragment in self.nodes.flatten(callee.fragment) {
            let Fragment::Waiting(index) = fragment else {
                continue;
            };
            let activation = Activation {
                locals: self.locals.len(),
                ..self.waiting[index as usize]
            };
            let body = &self.parser.specification.alternatives[activation.alternative]
                .meaning
                .body;
            self.locals.extend_from_slice(&values);
            // A chain of operators is as deep as it is long.
            values[0] = stacker::maybe_grow(512 << 10, 8 << 20, || self.term(body, &activation));
            self.locals.truncate(activation.locals);
        }
        self.depth -= 1;
        values[0]
    }

    fn temporary(&mut self, value: &Term, body: &Term, within: &Activation) -> Weighed {
        let value = self.term(value, within);
        let (temporary, fragment) = self.nodes.temporary(value.fragment);
        self.locals.push(Weighed {
            fragment,
            weight: 1,
        });
        let body = self.term(body, within);
        self.locals.pop();
        Weighed {
            fragment: self
                .nodes
                .bind(temporary, value.fragment, body.fragment, within.extent),
            weight: value.weight + body.weight + 1,
        }
    }

    fn primitive(&mut self, primitive: Primitive, terms: &[Term], within: &Activation) -> Weighed {
        match (primitive, terms) {
            (Primitive::Open, [marked]) => return self.term(marked, within),
            (Primitive::Extension | Primitive::Warning, [Term::Text(words), marked]) => {
                self.nodes.mark(primitive, words, within.extent.whole);
                return self.term(marked, within);
            }
            (
                Primitive::If | Primitive::IfElse | Primitive::Choose,
                [
                    Term::Primitive(Primitive::IsVariable, tested),
                    branches @ ..,
                ],
            ) => {
                let tested = self.term(&tested[0], within);
                let branch = if self.nodes.is_variable(tested.fragment) {
                    branches.first()
                } else {
                    branches.get(1)
                };
                return branch
                    .map(|branch| self.term(branch, within))
                    .unwrap_or_default();
            }
            _ => {}
        }
        let mut arguments = [Fragment::Nothing; 3];
        let mut weight = 1;
        for (argument, term) in arguments.iter_mut().zip(terms) {
            let result = self.term(term, within);
            *argument = result.fragment;
            weight += result.weight;
        }
        Weighed {
            fragment: self.nodes.primitive(primitive, arguments, within.extent),
            weight,
        }
    }
}
