//! Checks the arguments of a primitive, or of an item's meaning, against its parameters.

use super::{Checked, Checker};
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::lang::dialect::check::Known;
use crate::lang::dialect::kinds::{MeaningKind, Quantity};
use crate::lang::dialect::model::{Part, Term};
use crate::lang::dialect::primitives::Primitive;
use crate::lang::dialect::written::WrittenTerm;
use crate::source::Span;

impl<'a> Checker<'a> {
    pub(super) fn apply(
        &mut self,
        number: usize,
        arguments: &'a [WrittenTerm],
        span: Span,
    ) -> Checked {
        let callee = self.item(number, span);
        let arguments = self.terms(arguments);
        let Some(kind) = &callee.kind else {
            return callee;
        };
        if kind.parameters.len() != arguments.len() {
            let problem = DialectProblem::WrongApplication {
                number,
                given: arguments.len(),
                found: kind.describe(),
            };
            let checked = self.fault(problem, span);
            self.blame_item(&callee);
            return checked;
        }
        Checked {
            kind: Some(kind.result.into()),
            term: Term::Apply {
                item: number - 1,
                arguments: self.pass(arguments, &kind.parameters),
            },
            span,
        }
    }

    pub(super) fn primitive(
        &mut self,
        name: &str,
        written: &'a [WrittenTerm],
        span: Span,
    ) -> Checked {
        let mut arguments = self.terms(written);
        let spelt = Primitive::ALL
            .iter()
            .copied()
            .filter(|primitive| primitive.spelling() == name);
        let arity =
            |primitive: Primitive| primitive.parameters().len() + usize::from(primitive.is_mark());
        let candidates: Vec<Primitive> = spelt
            .clone()
            .filter(|&primitive| arity(primitive) == arguments.len())
            .collect();
        // With a fault in the arguments, the row that most of them fit was meant.
        let misfits = |primitive: &&Primitive| {
            let pairs = arguments.iter().zip(primitive.parameters());
            pairs
                .filter(|(argument, wanted)| !argument.serves_as(**wanted))
                .count()
        };
        let Some(&primitive) = candidates.iter().min_by_key(misfits) else {
            let problem = match spelt.clone().next() {
                Some(known) => DialectProblem::WrongArgumentCount {
                    name: name.to_owned(),
                    wanted: arity(known),
                    given: written.len(),
                },
                None => DialectProblem::UnknownPrimitive {
                    name: name.to_owned(),
                },
            };
            return self.fault(problem, span);
        };
        let mut kind = Some(primitive.result().into());
        // An `if` is a value or a statement, as its branches turn out.
        if candidates.len() > 1
            && name == "if"
            && arguments[1..].iter().all(|branch| branch.kind.is_none())
        {
            kind = None;
        }
        let marked = if primitive.is_mark() {
            arguments.pop()
        } else {
            None
        };
        let mut terms = self.pass(arguments, primitive.parameters());
        if let Some(marked) = marked {
            kind = marked.kind;
            terms.push(marked.term);
        }
        Checked {
            term: Term::Primitive(primitive, terms),
            kind,
            span,
        }
    }

    fn pass(&mut self, arguments: Vec<Checked>, parameters: &[Quantity]) -> Vec<Term> {
        let mut terms = Vec::new();
        for (argument, &wanted) in arguments.into_iter().zip(parameters) {
            self.require(&argument, wanted);
            terms.push(argument.term);
        }
        terms
    }

    pub(super) fn require(&mut self, checked: &Checked, wanted: Quantity) {
        if let Some(found) = checked.kind.as_ref().filter(|_| !checked.serves_as(wanted)) {
            let wanted = MeaningKind::from(wanted).describe();
            self.fault(
                DialectProblem::WrongKind {
                    wanted,
                    found: found.describe(),
                },
                checked.span,
            );
            self.blame_item(checked);
        }
    }

    /// Adds to the last fault the alternative that gave an item its kind, which may be the real mistake.
    fn blame_item(&mut self, checked: &Checked) {
        if let Term::Item(index) = checked.term
            && let Part::Rule(rule) = self.alternative.items[index].part
            && let Known {
                kind: Some(kind),
                cause,
            } = &self.known[rule]
            && let Some(fault) = self.faults.last_mut()
        {
            let name = self.resolved.specification.rules[rule].name.clone();
            fault.cause = Some((
                *cause,
                DialectPhrase::ThisMakes {
                    name,
                    kind: kind.describe().into(),
                },
            ));
        }
    }
}
