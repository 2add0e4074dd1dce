//! Functions that share a name, and choosing between them.
//!
//! Of those that fit a call, the one that needs the fewest conversions wins. Given `f(int, float)` and
//! `f(float, float)`, the call `f(1, 2)` takes the first, with one conversion against two.

use super::conversions::widens;
use super::functions::FunctionInfo;
use super::{Actions, Check, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::source::Span;
use crate::syntax::tree::Name;

/// How many overloads a message points at.
const CANDIDATES_SHOWN: usize = 5;

impl Actions<'_> {
    /// Which of the functions of one name this one is another mention of.
    pub(super) fn same_overload(&self, overloads: &[usize], info: &FunctionInfo) -> Option<usize> {
        if !self.rules.has_overloading() {
            return overloads.first().copied();
        }
        overloads.iter().copied().find(|&other| {
            let others = &self.functions[other].parameters;
            others.len() == info.parameters.len()
                && others
                    .iter()
                    .zip(&info.parameters)
                    .all(|(&a, &b)| self.same_but_for_sizes(a, b))
        })
    }

    fn same_but_for_sizes(&self, mut a: Ty, mut b: Ty) -> bool {
        while let (Some(a_array), Some(b_array)) = (self.as_array(a), self.as_array(b)) {
            a = a_array.element;
            b = b_array.element;
        }
        a == b
    }

    pub(super) fn warn_of_overload(&mut self, check: Check, name: Name, earlier: &[usize]) {
        if let Some(&first) = earlier.first() {
            let text = self.name_text(name);
            let warning = Diagnostic::new(MeaningProblem::Overloaded { name: text })
                .at(name.span)
                .label(
                    self.functions[first].name.span,
                    MeaningPhrase::FirstDeclaredHere,
                );
            self.report_check(check, warning);
        }
    }

    /// Those that take so many arguments. It is an error if there is none.
    pub(super) fn overloads_taking(
        &mut self,
        overloads: &[usize],
        given: usize,
        span: Span,
    ) -> Vec<usize> {
        let takes = |function: &usize| self.functions[*function].parameters.len() == given;
        let fitting: Vec<usize> = overloads.iter().copied().filter(takes).collect();
        let first = &self.functions[overloads[0]];
        if !fitting.is_empty() || self.tree.is_doubtful(first.name) {
            return fitting;
        }
        let name = self.name_text(first.name);
        let error = if overloads.len() == 1 {
            let wanted = first.parameters.len();
            Diagnostic::new(MeaningProblem::ArgumentCount {
                name,
                wanted,
                given,
            })
            .at(span)
            .label(first.name.span, MeaningPhrase::DeclaredHere)
        } else {
            let error = Diagnostic::new(MeaningProblem::NoOverloadTakes { name, given }).at(span);
            self.with_candidates(error, overloads)
        };
        self.report_check(Check::ArgumentCount, error);
        fitting
    }

    /// The one that fits these arguments best, or an error. All take the right number.
    pub(super) fn best_overload(
        &mut self,
        overloads: &[usize],
        arguments: &[Ty],
        span: Span,
    ) -> Option<usize> {
        let is_faulty =
            |function: &usize| self.functions[*function].parameters.contains(&Ty::Unknown);
        if arguments.contains(&Ty::Unknown) || overloads.iter().any(is_faulty) {
            return None;
        }
        let mut best = Vec::new();
        let mut fewest = usize::MAX;
        for &function in overloads {
            match self.conversions_needed(arguments, function) {
                Some(needed) if needed < fewest => {
                    fewest = needed;
                    best = vec![function];
                }
                Some(needed) if needed == fewest => best.push(function),
                _ => {}
            }
        }
        let name = self.name_text(self.functions[overloads[0]].name);
        let mut check = Check::ArgumentType;
        let (problem, shown) = match best[..] {
            [only] => return Some(only),
            [] => {
                if overloads
                    .iter()
                    .any(|&function| self.fails_only_by_dimensions(arguments, function))
                {
                    check = Check::ArgumentDimensions;
                }
                let arguments = self.spell_all(arguments);
                (
                    MeaningProblem::NoOverloadFits { name, arguments },
                    overloads,
                )
            }
            _ => (MeaningProblem::AmbiguousCall { name }, &best[..]),
        };
        let error = self.with_candidates(Diagnostic::new(problem).at(span), shown);
        self.report_check(check, error);
        None
    }

    /// `None` if the arguments do not fit the function at all.
    fn conversions_needed(&self, arguments: &[Ty], function: usize) -> Option<usize> {
        let mut conversions = 0;
        for (&given, &wanted) in arguments.iter().zip(&self.functions[function].parameters) {
            match (given, wanted) {
                (Ty::Scalar(from), Ty::Scalar(to)) if widens(from, to) => conversions += 1,
                _ if self.array_fits(given, wanted) => {}
                _ => return None,
            }
        }
        Some(conversions)
    }

    fn fails_only_by_dimensions(&self, arguments: &[Ty], function: usize) -> bool {
        let mut pairs = arguments.iter().zip(&self.functions[function].parameters);
        pairs.all(|(&given, &wanted)| {
            self.array_fits(given, wanted) || self.differ_in_dimensions(given, wanted)
        })
    }

    pub(super) fn with_candidates(&self, mut error: Diagnostic, overloads: &[usize]) -> Diagnostic {
        for &function in overloads.iter().take(CANDIDATES_SHOWN) {
            let info = &self.functions[function];
            let heading = self.heading(info);
            error = error.label(info.name.span, MeaningPhrase::Candidate { heading });
        }
        error
    }
}
