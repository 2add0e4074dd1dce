//! Works out the kind of each nonterminal, and checks every meaning against the kinds of its items.
//!
//! Rules refer to each other in circles, so kinds start unknown and grow until nothing changes:
//! `<exp> -> <M> + <exp> | <M>` becomes a value as soon as `<M>` is known to be one. Only the
//! faults that remain in one last pass are reported.

use super::kinds::*;
use super::model::*;
use super::resolve::Resolved;
use super::terms::{Checker, PendingError};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::Span;

/// What is known so far of a rule's kind.
#[derive(Clone, Default)]
pub struct Known {
    pub kind: Option<MeaningKind>,
    /// The alternative that last widened it.
    pub cause: Span,
}

/// Fills in the specification's meanings and kinds.
pub fn check(resolved: &mut Resolved) -> Result<(), Vec<Diagnostic>> {
    if !resolved.specification.has_meanings {
        return Ok(());
    }
    let known = infer(resolved);
    let mut faults = Vec::new();
    let mut mismatches = Vec::new();
    let mut meanings = Vec::new();
    for (index, alternative) in resolved.specification.alternatives.iter().enumerate() {
        let mut checker = Checker::new(resolved, &known, index);
        let (meaning, kind) = checker.meaning();
        let rule = &known[alternative.rule];
        if let (Some(found), Some(others)) = (kind, &rule.kind)
            && others.join(&found).is_none()
        {
            let name = resolved.specification.rules[alternative.rule].name.clone();
            mismatches.push(PendingError {
                problem: DialectProblem::MixedKinds {
                    name,
                    found: found.describe(),
                    others: others.describe(),
                },
                span: alternative.span,
                cause: Some((
                    rule.cause,
                    DialectPhrase::ThisIs {
                        kind: others.describe().into(),
                    },
                )),
            });
        }
        faults.append(&mut checker.faults);
        meanings.push(meaning);
    }
    faults.append(&mut mismatches);
    let specification = &mut resolved.specification;
    for (alternative, meaning) in specification.alternatives.iter_mut().zip(meanings) {
        alternative.meaning = meaning;
    }
    for (rule, known) in specification.rules.iter_mut().zip(known) {
        rule.kind = known.kind.unwrap_or_default();
    }
    let start = &specification.rules[0];
    if faults.is_empty() && !start.kind.serves_as(STATEMENT) {
        let problem = DialectProblem::StartKind {
            name: start.name.clone(),
            found: start.kind.describe(),
        };
        return Err(Diagnostic::new(problem).at(start.span).into());
    }
    if faults.is_empty() {
        return Ok(());
    }
    Err(faults
        .into_iter()
        .take(MAX_DIAGNOSTICS + 1)
        .map(Diagnostic::from)
        .collect())
}

fn infer(resolved: &Resolved) -> Vec<Known> {
    let Specification {
        rules,
        alternatives,
        ..
    } = &resolved.specification;
    let mut users = vec![Vec::new(); rules.len()];
    for (index, alternative) in alternatives.iter().enumerate() {
        for item in &alternative.items {
            if let Part::Rule(rule) = item.part {
                users[rule].push(index);
            }
        }
    }
    let mut known = vec![Known::default(); rules.len()];
    // Written meanings go first, so that an alternative which lacks one gets the blame for a mismatch.
    let mut order: Vec<usize> = (0..alternatives.len()).rev().collect();
    order.sort_by_key(|&index| resolved.meanings[index].is_none());
    let mut pending = std::collections::VecDeque::from(order);
    let mut is_pending = vec![true; alternatives.len()];
    while let Some(index) = pending.pop_front() {
        is_pending[index] = false;
        let Alternative { rule, span, .. } = alternatives[index];
        let (_, Some(kind)) = Checker::new(resolved, &known, index).meaning() else {
            continue;
        };
        let widened = match &known[rule].kind {
            Some(so_far) => so_far.join(&kind),
            None => Some(kind),
        };
        if widened.is_none() || widened == known[rule].kind {
            continue;
        }
        known[rule] = Known {
            kind: widened,
            cause: span,
        };
        for &user in &users[rule] {
            if !std::mem::replace(&mut is_pending[user], true) {
                pending.push_back(user);
            }
        }
    }
    known
}
