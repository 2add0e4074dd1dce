//! Says what a compiler does with a construct, if some hypothesis predicts it.
//!
//! One program proves little: `2 * 2` may print 4 by adding. So the compiler is also given the same
//! program with other numbers, and a hypothesis must predict every one of the results.

use super::hypothesis::{Hypothesis, binary, hypotheses};
use super::{Hunt, SHORT, Symptom, SymptomKind};
use crate::actions::rules::InitialValues;
use crate::diagnostic::messages::testing::{Misreading, TestingPhrase};
use crate::syntax::grammar::Element;
use crate::syntax::token::Kind;
use crate::syntax::tree::{Binary, ExprId, ExprKind, StmtId, StmtKind};
use crate::testing::analysis::{Analysis, Extent, hull};
use crate::testing::course::{End, Execution};
use crate::testing::dice::Dice;
use crate::testing::lexicon::split_number;
use crate::testing::specimen::{Lexeme, bare_source, joined};
use crate::testing::suite::TestCase;

/// How many other programs a hypothesis is held to, and how many are made to find so many right ones.
const VARIANTS: usize = 16;
const VARIANTS_MADE: usize = 80;

pub struct Explanation {
    /// What the compiler does, without the program's own numbers. Two bugs with one cause are one.
    pub cause: TestingPhrase,
    /// The expression that it happens in, if the program prints just that.
    pub printed: Option<String>,
    /// For a mistake in grouping: whether the compiler groups to the left, and the operators are of one level.
    pub grouping: Option<(bool, bool)>,
    /// For a mistake in one operator: the production that has it.
    pub operator: Option<usize>,
    /// Other causes that come from the same mistake.
    pub further: Vec<TestingPhrase>,
}

impl Explanation {
    fn new(cause: TestingPhrase, printed: Option<String>) -> Self {
        Explanation {
            cause,
            printed,
            grouping: None,
            operator: None,
            further: Vec::new(),
        }
    }

    /// A compiler that works from left to right gets a dozen pairs of operators wrong, for one reason.
    pub fn is_like(&self, other: &Explanation) -> bool {
        self.cause == other.cause || self.grouping.is_some() && self.grouping == other.grouping
    }

    pub fn absorb(&mut self, other: Explanation) {
        if other.cause != self.cause && !self.further.contains(&other.cause) {
            self.further.push(other.cause);
        }
    }
}

impl Hunt<'_> {
    pub(super) fn explain(&mut self, case: &TestCase, symptom: &Symptom) -> Option<Explanation> {
        if !matches!(
            symptom.kind,
            SymptomKind::WrongOutput | SymptomKind::Endless | SymptomKind::Fault
        ) {
            return None;
        }
        let source = bare_source(&case.specimen.lexemes);
        let analysis = Analysis::new(&source, self.generator.course.syntax)?;
        let mut candidates = hypotheses(&analysis.tree);
        candidates.retain(|&hypothesis| self.predicts(hypothesis, case, Some(symptom)));
        if candidates.is_empty() {
            return None;
        }
        let variants = self.variants(case);
        let symptoms = self.examine(&variants);
        for (variant, symptom) in variants.iter().zip(&symptoms) {
            candidates.retain(|&hypothesis| self.predicts(hypothesis, variant, symptom.as_ref()));
        }
        let describer = Describer {
            analysis: &analysis,
            brackets: &self.generator.book.brackets,
        };
        candidates
            .into_iter()
            .find_map(|hypothesis| describer.describe(hypothesis))
    }

    /// Whether programs that went right show that the compiler does not always do this. It may
    /// seem to take `=` for "not equal" only because two loops share a label.
    pub(super) fn is_contradicted(&self, cause: &TestingPhrase) -> bool {
        let mut witnesses = 0;
        for case in &self.short_passed {
            let would_fail = |&hypothesis: &Hypothesis| {
                self.execute_as(hypothesis, case).is_some()
                    && !self.predicts(hypothesis, case, None)
            };
            witnesses += usize::from(self.instances(cause, case).iter().any(would_fail));
        }
        let failed = self.unexplained.iter().map(|failed| &failed.case);
        let short_failed = failed.filter(|case| case.is_valid() && case.tokens() <= SHORT);
        let supporters = short_failed.filter(|case| !self.instances(cause, case).is_empty());
        // A few are no proof, since two mistakes may cancel out.
        witnesses > 1 && 2 * witnesses > supporters.count()
    }

    /// The places in a program at which a compiler would make a mistake.
    fn instances(&self, cause: &TestingPhrase, case: &TestCase) -> Vec<Hypothesis> {
        let source = bare_source(&case.specimen.lexemes);
        let Some(analysis) = Analysis::new(&source, self.generator.course.syntax) else {
            return Vec::new();
        };
        let describer = Describer {
            analysis: &analysis,
            brackets: &self.generator.book.brackets,
        };
        let mut instances = hypotheses(&analysis.tree);
        instances.retain(|&it| describer.describe(it).is_some_and(|it| it.cause == *cause));
        instances
    }

    /// The same program with other numbers. Its tree has the same shape, so the hypotheses fit it too.
    fn variants(&self, case: &TestCase) -> Vec<TestCase> {
        let generator = self.generator;
        let mut dice = Dice::new(generator.seed, 0);
        let mut variants: Vec<TestCase> = Vec::new();
        for attempt in 0..VARIANTS_MADE {
            // Among few numbers, two are often equal.
            let greatest = if attempt % 2 == 0 { 3 } else { 20 };
            let mut specimen = case.specimen.clone();
            for lexeme in &mut specimen.lexemes {
                if generator.course.syntax.vocabulary.kind(lexeme.terminal) == Kind::Int
                    && dice.chance(70)
                {
                    let (sign, _) = split_number(&lexeme.text);
                    lexeme.text = format!("{sign}{}", dice.number(0..=greatest)).into();
                }
            }
            for number in &mut specimen.input {
                *number = dice.number(-greatest..=greatest);
            }
            let is_new = |new: &TestCase| !variants.iter().any(|old| old.specimen == new.specimen);
            if let Some(variant) = generator.case_like(&specimen, case).filter(is_new) {
                variants.push(variant);
            }
            if variants.len() == VARIANTS {
                break;
            }
        }
        variants
    }

    /// What a program does when it is changed as a hypothesis says, if that applies to it.
    fn execute_as(&self, hypothesis: Hypothesis, case: &TestCase) -> Option<Execution> {
        let mut applies = false;
        let course = &self.generator.course;
        let execution = course.execute_changed(&case.specimen, |tree, rules| {
            applies = hypothesis.apply(tree, rules).is_some();
        });
        execution.filter(|_| applies)
    }

    /// Whether the changed program does what the compiler's assembly did.
    fn predicts(&self, hypothesis: Hypothesis, case: &TestCase, symptom: Option<&Symptom>) -> bool {
        let Some(execution) = self.execute_as(hypothesis, case) else {
            return false;
        };
        match symptom.map(|symptom| (symptom.kind, &symptom.output)) {
            None => execution.output == case.output() && execution.end != End::Endless,
            Some((SymptomKind::WrongOutput, output)) => {
                execution.end == End::Finished
                    && self.examiner.is_same_output(&execution.output, output)
            }
            Some((SymptomKind::Endless, _)) => execution.end == End::Endless,
            Some((SymptomKind::Fault, _)) => execution.end == End::Failed,
            Some(_) => false,
        }
    }
}

/// Puts a hypothesis in the program's own words. It gives `None` for one about a node that the
/// program does not spell out, such as the `%` within a dialect's meaning for "same parity".
struct Describer<'a> {
    analysis: &'a Analysis<'a>,
    brackets: &'a [Lexeme],
}

impl Describer<'_> {
    fn describe(&self, hypothesis: Hypothesis) -> Option<Explanation> {
        use Hypothesis::*;
        let tree = &self.analysis.tree;
        let habit = |habit, id| {
            Some(TestingPhrase::OperatorHabit {
                operator: self.operator(id)?,
                habit,
            })
        };
        let (cause, expression) = match hypothesis {
            GroupsLeft { outer, inner } | GroupsRight { outer, inner } => {
                let is_right = matches!(hypothesis, GroupsLeft { .. });
                let mut explanation =
                    Explanation::new(self.grouping(outer, inner, is_right)?, self.printed(outer));
                if explanation.cause != TestingPhrase::BracketsIgnored {
                    let is_one_level = self.level(outer) == self.level(inner);
                    explanation.grouping = Some((is_right, is_one_level));
                }
                return Some(explanation);
            }
            PrefixTakesLess { outer, inner } if self.is_bracketed(inner) => {
                (TestingPhrase::BracketsIgnored, outer)
            }
            PrefixTakesLess { outer, inner } => {
                let (prefix, operator) = (self.operator(outer)?, self.operator(inner)?);
                (TestingPhrase::PrefixTakesMore { prefix, operator }, outer)
            }
            ActsAs(id, other) => (
                TestingPhrase::ActsAs {
                    operator: self.operator(id)?,
                    other: format!("{other:?}"),
                },
                id,
            ),
            Exchanges(id) => (habit(Misreading::Exchanges, id)?, id),
            Keeps(id, kept) => match binary(tree, id) {
                Some((_, left, _)) if left.0 == kept.0 => (habit(Misreading::DropsRight, id)?, id),
                Some(_) => (habit(Misreading::DropsLeft, id)?, id),
                None => (habit(Misreading::DoesNothing, id)?, id),
            },
            _ => {
                let cause = self.about_statements(hypothesis)?;
                return Some(Explanation::new(cause, None));
            }
        };
        let mut explanation = Explanation::new(cause, self.printed(expression));
        if let ActsAs(id, _) | Exchanges(id) = hypothesis {
            explanation.operator = self.analysis.outline[self.operator_branch(id)?].production;
        }
        Some(explanation)
    }

    /// The branch of the parse tree that has an expression's operator as a token of its own.
    fn operator_branch(&self, id: ExprId) -> Option<usize> {
        let outline = &self.analysis.outline;
        let token = *self.operator_tokens(id)?.first()?;
        outline[outline.covering(&(token..token + 1))].parent
    }

    /// Operators of equal precedence are alternatives of one nonterminal.
    fn level(&self, id: ExprId) -> Option<Element> {
        Some(self.analysis.outline[self.operator_branch(id)?].symbol)
    }

    fn grouping(&self, outer: ExprId, inner: ExprId, is_right: bool) -> Option<TestingPhrase> {
        let (loose, tight) = (self.operator(outer)?, self.operator(inner)?);
        Some(if self.is_bracketed(inner) {
            TestingPhrase::BracketsIgnored
        } else if loose == tight {
            TestingPhrase::Groups {
                operator: loose,
                is_right,
            }
        } else if self.level(outer) == self.level(inner) {
            let mut operators = [loose, tight];
            operators.sort();
            let [first, second] = operators;
            TestingPhrase::GroupTogether {
                first,
                second,
                is_right,
            }
        } else {
            TestingPhrase::ComesFirst {
                first: tight,
                second: loose,
            }
        })
    }

    fn about_statements(&self, hypothesis: Hypothesis) -> Option<TestingPhrase> {
        use Hypothesis::*;
        let habit = match hypothesis {
            StartsAtZero => return Some(TestingPhrase::StartsAtZero),
            Initialises(when) => {
                return Some(TestingPhrase::Initialises {
                    is_once: when == InitialValues::Once,
                });
            }
            SharesVariable(_) => return Some(TestingPhrase::SharesVariable),
            ConditionIs(_, true) => Misreading::AlwaysTrue,
            ConditionIs(_, false) => Misreading::NeverTrue,
            ConditionInverted(_) => Misreading::Inverted,
            RunsBoth(_) => Misreading::RunsBoth,
            RunsOnce(_) => Misreading::RunsOnce,
            TestsLast(_) => Misreading::TestsLast,
            TestsFirst(_) => Misreading::TestsFirst,
            CountIsOff(_, Binary::Add) => Misreading::OneMore,
            CountIsOff(..) => Misreading::OneLess,
            _ => Misreading::DoesNothing,
        };
        let statement = self.outline_of(hypothesis.statement()?)?;
        Some(TestingPhrase::OperatorHabit {
            operator: statement,
            habit,
        })
    }

    /// A statement with `…` for its operands and its bodies.
    fn outline_of(&self, id: StmtId) -> Option<String> {
        let analysis = self.analysis;
        let branch = analysis.branch_of(id)?;
        let inner = analysis.tree[id].kind.inner_statements();
        let bodies: Vec<Extent> = inner
            .flat_map(|body| analysis.of_bodies(body, branch))
            .collect();
        let mut words = Vec::new();
        for token in analysis.outline[branch].tokens.clone() {
            let is_hidden =
                !analysis.kind(token).is_fixed() || bodies.iter().any(|body| body.contains(&token));
            if !is_hidden {
                words.push(analysis.text(token));
            } else if words.last() != Some(&"…") {
                words.push("…");
            }
        }
        Some(words.join(" "))
    }

    /// From an expression's first operand to its last, if the program has them all.
    fn operands(&self, id: ExprId) -> Option<Extent> {
        let analysis = self.analysis;
        let atoms = analysis.atoms(&analysis.of_expression(id));
        match (&analysis.tree[id].kind, &atoms[..]) {
            (ExprKind::Int(value), &[atom]) => {
                let is_written = split_number(analysis.text(atom)).1.parse() == Ok(*value);
                (analysis.kind(atom) == Kind::Int && is_written).then_some(atom..atom + 1)
            }
            (ExprKind::Unary(..) | ExprKind::Binary(..), _) => {
                let mut extent = 0..0;
                for operand in analysis.tree[id].kind.operands() {
                    extent = hull(extent, self.operands(operand)?);
                }
                Some(extent)
            }
            (ExprKind::Int(_) | ExprKind::Let { .. } | ExprKind::Conditional { .. }, _) => None,
            _ => Some(*atoms.first()?..atoms.last()? + 1),
        }
    }

    fn is_bracket(&self, token: usize) -> bool {
        token < self.analysis.tokens.len()
            && self
                .brackets
                .iter()
                .any(|bracket| &*bracket.text == self.analysis.text(token))
    }

    fn is_bracketed(&self, id: ExprId) -> bool {
        self.operands(id).is_some_and(|tokens| {
            tokens.start > 0 && self.is_bracket(tokens.start - 1) && self.is_bracket(tokens.end)
        })
    }

    fn operator(&self, id: ExprId) -> Option<String> {
        let words: Vec<&str> = self
            .operator_tokens(id)?
            .into_iter()
            .map(|token| self.analysis.text(token))
            .collect();
        Some(words.join(" "))
    }

    /// An expression's own operator: between its operands, or else before or after them.
    fn operator_tokens(&self, id: ExprId) -> Option<Vec<usize>> {
        let analysis = self.analysis;
        let operands = self.operands(id).filter(|_| !analysis.is_atom(id))?;
        let usual = match binary(&analysis.tree, id) {
            Some((_, left, right)) => self.operands(left)?.end..self.operands(right)?.start,
            None => analysis.of_expression(id).start..operands.start,
        };
        let around = analysis.outline[analysis.branch_around(&operands)?]
            .tokens
            .clone();
        let is_operator =
            |&token: &usize| analysis.kind(token).is_fixed() && !self.is_bracket(token);
        let mut places = [
            usual,
            around.start..operands.start,
            operands.end..around.end,
        ]
        .into_iter();
        places.find_map(|tokens| {
            Some(tokens.filter(is_operator).collect::<Vec<_>>()).filter(|found| !found.is_empty())
        })
    }

    /// An expression's text, if printing it is all that the program prints.
    fn printed(&self, id: ExprId) -> Option<String> {
        let analysis = self.analysis;
        let mut printed = Vec::new();
        for statement in &analysis.tree.statements {
            if let StmtKind::Output { values, .. } = &statement.kind {
                printed.extend(values.iter().map(|value| value.0));
            }
        }
        (printed == [id.0]).then(|| joined(&analysis.lexemes(analysis.of_expression(id))))
    }
}
