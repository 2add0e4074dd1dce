//! Checks one alternative's meaning, and turns it into a [`Term`].
//!
//! A kind of `None` is not known yet, or belongs to something already reported. It fits everywhere,
//! so one mistake gives one error.

mod calls;
mod defaults;

use super::check::Known;
use super::kinds::*;
use super::model::*;
use super::primitives::Primitive;
use super::resolve::Resolved;
use super::written::{TermShape, WrittenMeaning, WrittenTerm, WrittenWord};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::AnyOf;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::source::Span;
use crate::syntax::token::Kind;

/// An error that is not worded yet, since it may go away as kinds become known.
pub struct PendingError {
    pub problem: DialectProblem,
    pub span: Span,
    pub cause: Option<(Span, DialectPhrase)>,
}

/// Checks one alternative, and knows what its meaning can refer to.
pub struct Checker<'a> {
    resolved: &'a Resolved<'a>,
    known: &'a [Known],
    alternative: &'a Alternative,
    written: Option<&'a WrittenMeaning>,
    locals: Vec<(&'a str, Quantity)>,
    pub faults: Vec<PendingError>,
}

struct Checked {
    term: Term,
    kind: Option<MeaningKind>,
    span: Span,
}

impl<'a> Checker<'a> {
    pub fn new(resolved: &'a Resolved<'a>, known: &'a [Known], alternative: usize) -> Self {
        Checker {
            resolved,
            known,
            alternative: &resolved.specification.alternatives[alternative],
            written: resolved.meanings[alternative],
            locals: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub fn meaning(&mut self) -> (Meaning, Option<MeaningKind>) {
        let Some(written) = self.written else {
            let (body, kind) = self.default_meaning();
            return (
                Meaning {
                    parameters: 0,
                    body,
                },
                kind,
            );
        };
        for (name, kind) in &written.parameters {
            let quantity = kind
                .as_ref()
                .map_or(VALUE, |kind| self.parameter_kind(kind));
            self.locals.push((&name.text, quantity));
        }
        let parameters: Vec<Quantity> = self.locals.iter().map(|local| local.1).collect();
        let Checked {
            term: body,
            mut kind,
            span,
        } = self.term(&written.body);
        let meaning = Meaning {
            parameters: parameters.len(),
            body,
        };
        if !parameters.is_empty() {
            if kind.as_ref().is_some_and(MeaningKind::waits) {
                return (meaning, self.fault(DialectProblem::StillWaiting, span).kind);
            }
            kind = kind.map(|kind| MeaningKind { parameters, ..kind });
        }
        (meaning, kind)
    }

    fn parameter_kind(&mut self, word: &WrittenWord) -> Quantity {
        if let Some(row) = Quantity::NAMED.iter().find(|row| row.0 == word.text) {
            return row.1;
        }
        let kinds = AnyOf(Quantity::NAMED.iter().map(|row| row.0.to_owned()).collect());
        self.fault(
            DialectProblem::UnknownKind {
                name: word.text.clone(),
                kinds,
            },
            word.span,
        );
        VALUE
    }

    fn item_kind(&mut self, item: &Item) -> Option<MeaningKind> {
        let kind = match item.part {
            Part::Fixed(_) => NOTHING.into(),
            Part::Token(terminal) if self.resolved.vocabulary.kind(terminal) == Kind::Name => {
                NAME.into()
            }
            Part::Token(_) => VALUE.into(),
            Part::Rule(rule) => self.known[rule].kind.clone()?,
        };
        if item.repetition == Repetition::Once {
            return Some(kind);
        }
        kind.listed().or_else(|| {
            self.fault(
                DialectProblem::NoList {
                    found: kind.describe(),
                },
                item.span,
            )
            .kind
        })
    }

    fn fault(&mut self, problem: DialectProblem, span: Span) -> Checked {
        self.faults.push(PendingError {
            problem,
            span,
            cause: None,
        });
        Checked {
            term: Term::default(),
            kind: None,
            span,
        }
    }

    fn term(&mut self, written: &'a WrittenTerm) -> Checked {
        let span = written.span;
        let known = |term, quantity: Quantity| Checked {
            term,
            kind: Some(quantity.into()),
            span,
        };
        match &written.shape {
            TermShape::Number(number) => known(Term::Number(*number), VALUE),
            TermShape::Text(text) => known(Term::Text(text.clone()), VALUE),
            TermShape::Item(number) => self.item(*number, span),
            TermShape::Apply(number, arguments) => self.apply(*number, arguments, span),
            TermShape::List(parts) => {
                let parts = self.terms(parts);
                self.list(parts, span)
            }
            TermShape::Let(name, value, body) => self.temporary(name, value, body, span),
            TermShape::Named(name, arguments) => {
                let local = self.locals.iter().rposition(|local| local.0 == name);
                match local.filter(|_| arguments.is_empty()) {
                    Some(index) => known(Term::Local(index), self.locals[index].1),
                    None if name == "nothing" && arguments.is_empty() => {
                        known(Term::default(), NOTHING)
                    }
                    None => self.primitive(name, arguments, span),
                }
            }
        }
    }

    fn terms(&mut self, written: &'a [WrittenTerm]) -> Vec<Checked> {
        let mut checked = Vec::new();
        for term in written {
            checked.push(self.term(term));
        }
        checked
    }

    fn item(&mut self, number: usize, span: Span) -> Checked {
        let items = &self.alternative.items;
        let Some(item) = number.checked_sub(1).and_then(|index| items.get(index)) else {
            return self.fault(
                DialectProblem::NoSuchItem {
                    number,
                    items: items.len(),
                },
                span,
            );
        };
        if let Part::Fixed(terminal) = item.part {
            let spelling = self.resolved.vocabulary.spelling(terminal).to_owned();
            let has_meaning = |index: &usize| !matches!(items[*index].part, Part::Fixed(_));
            let others: Vec<String> = (0..items.len())
                .filter(has_meaning)
                .map(|index| format!("`${}`", index + 1))
                .collect();
            let problem = DialectProblem::FixedItem {
                number,
                spelling,
                count: others.len(),
                others: AnyOf(others),
            };
            return self.fault(problem, span);
        }
        Checked {
            term: Term::Item(number - 1),
            kind: self.item_kind(item),
            span,
        }
    }

    fn list(&mut self, parts: Vec<Checked>, span: Span) -> Checked {
        let mut kind = MeaningKind::default();
        let mut is_known = true;
        for part in &parts {
            let Some(found) = &part.kind else {
                is_known = false;
                continue;
            };
            match kind.join(found) {
                Some(joined) => kind = joined,
                None if kind.is_nothing() => {
                    return self.fault(
                        DialectProblem::NoList {
                            found: found.describe(),
                        },
                        part.span,
                    );
                }
                None => {
                    let problem = DialectProblem::MixedList {
                        found: found.describe(),
                        others: kind.describe(),
                    };
                    return self.fault(problem, part.span);
                }
            }
        }
        Checked {
            term: Term::List(parts.into_iter().map(|part| part.term).collect()),
            kind: (is_known || !kind.is_nothing()).then_some(kind),
            span,
        }
    }

    fn temporary(
        &mut self,
        name: &'a WrittenWord,
        value: &'a WrittenTerm,
        body: &'a WrittenTerm,
        span: Span,
    ) -> Checked {
        let value = self.term(value);
        self.require(&value, VALUE);
        self.locals.push((&name.text, VALUE));
        let body = self.term(body);
        self.locals.pop();
        let is_value = body.kind.as_ref().is_some_and(|kind| kind.serves_as(VALUE));
        let result = if is_value { VALUE } else { STATEMENT };
        self.require(&body, result);
        Checked {
            kind: body.kind.map(|_| result.into()),
            term: Term::Let {
                value: Box::new(value.term),
                body: Box::new(body.term),
            },
            span,
        }
    }
}

impl Checked {
    fn serves_as(&self, wanted: Quantity) -> bool {
        if wanted == WORDS {
            return matches!(self.term, Term::Text(_));
        }
        self.kind.as_ref().is_none_or(|kind| kind.serves_as(wanted))
    }
}

impl From<PendingError> for Diagnostic {
    fn from(fault: PendingError) -> Self {
        let suggestion = match &fault.problem {
            DialectProblem::UnknownPrimitive { name } => did_you_mean(
                name,
                Primitive::ALL.iter().map(|primitive| primitive.spelling()),
            ),
            _ => None,
        };
        let error = Diagnostic::new(fault.problem)
            .at(fault.span)
            .maybe_help(suggestion);
        match fault.cause {
            Some((span, phrase)) => error.label(span, phrase),
            None => error,
        }
    }
}
