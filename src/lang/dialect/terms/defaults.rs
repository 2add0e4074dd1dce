//! The meaning of an alternative that has none written.
//!
//! `( <exp> )` means its one item, and `<stat> <mStat>` its two in order. `<M> + <exp>` is an error.

use super::{Checked, Checker};
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::lang::dialect::kinds::{MeaningKind, VALUE};
use crate::lang::dialect::model::{Alternative, Item, Part, Term};

impl Checker<'_> {
    /// The items that mean something, in order.
    pub(super) fn default_meaning(&mut self) -> (Term, Option<MeaningKind>) {
        let Alternative {
            items, span, rule, ..
        } = self.alternative;
        let mut parts = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let kind = self.item_kind(item);
            if !kind.as_ref().is_some_and(MeaningKind::is_nothing) {
                parts.push(Checked {
                    term: Term::Item(index),
                    kind,
                    span: item.span,
                });
            }
        }
        // `- <N>` must not quietly mean `<N>`.
        let is_prefix = matches!(
            items[..],
            [
                Item {
                    part: Part::Fixed(_),
                    ..
                },
                _
            ]
        ) && !self.resolved.specification.rules[*rule].is_group;
        let is_single = |part: &Checked| part.kind.as_ref().is_some_and(|kind| !kind.is_list());
        let is_value = |part: &Checked| part.kind.as_ref().is_some_and(|kind| kind.result == VALUE);
        if let [only] = &parts[..]
            && !(is_prefix && is_value(only))
        {
            return (only.term.clone(), only.kind.clone());
        }
        let is_unclear = !parts.is_empty() && parts.iter().all(is_single);
        let has_list = parts
            .iter()
            .any(|part| part.kind.as_ref().is_some_and(MeaningKind::is_list));
        if !parts.is_empty() && !is_unclear && !has_list {
            // It depends on the items whose kinds are not known yet.
            return (Term::default(), None);
        }
        let faults = self.faults.len();
        let list = self.list(parts, *span);
        if is_unclear || self.faults.len() > faults {
            self.faults.truncate(faults);
            return (
                Term::default(),
                self.fault(DialectProblem::NeedsMeaning, *span).kind,
            );
        }
        (list.term, list.kind)
    }
}
