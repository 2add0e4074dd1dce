//! What a program has that a bug may depend on, and which of that is to blame.

use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostic::messages::testing::{Countable, Quirk, TestingPhrase};
use crate::syntax::token::Kind;
use crate::syntax::tree::{ExprId, ExprKind, StmtKind, Tree};
use crate::testing::Generator;
use crate::testing::analysis::Analysis;
use crate::testing::grammar::Outline;
use crate::testing::lexicon::{Oddity, split_number};
use crate::testing::specimen::{Spacing, Specimen, bare_source};

/// A signature has at most so many features.
const LONGEST_SIGNATURE: usize = 3;

/// Numbers with more digits than this are a feature.
const USUAL_DIGITS: usize = 2;

/// A feature is taken for a cause if programs with it fail so many times as often as they pass.
const ODDS: usize = 4;

/// How many times as many failures a broad feature must explain as a specific one.
const BIAS: f64 = 1.25;

/// Things are counted up to this many.
const MANY: usize = 40;

pub type Features = BTreeSet<Feature>;

/// Where the evidence is equal, an earlier variant is blamed before a later one. Numbers are productions'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    /// Shrinking takes these away if it can, so one that is left is needed.
    Odd(Quirk),
    Name(Oddity),
    Spacing(Spacing),

    Production(usize),
    /// Something about how names, jumps or input are used.
    Usage(Quirk),
    /// The nearest production with a token of its own below one of the parent's symbols.
    Child {
        parent: usize,
        position: usize,
        child: usize,
    },
    Within {
        outer: usize,
        inner: usize,
    },
    /// A production that is used at least so many times.
    Repeated {
        times: usize,
        production: usize,
    },
    /// At least so many of something, however the language spells it.
    Many {
        times: usize,
        things: Countable,
    },
}

/// The fewest of a failing program's features that the passing programs do not have together.
///
/// If `a - b - c` fails and `a - b` passes, that is "a subtraction as the right side of a subtraction".
/// But if `a + b * c` and most of its kind have `failed` too, it is "an operation as a right operand".
pub fn signature(failing: &Features, passed: &[Features], failed: &[&Features]) -> Vec<Feature> {
    let is_needed = |feature: &&Feature| {
        matches!(
            feature,
            Feature::Odd(_) | Feature::Name(_) | Feature::Spacing(_)
        )
    };
    let mut signature: Vec<Feature> = failing.iter().filter(is_needed).copied().collect();
    if !signature.is_empty() {
        return signature;
    }
    signature.extend(broad_cause(failing, passed, failed));
    if !signature.is_empty() {
        return signature;
    }
    let mut suspects: Vec<&Features> = passed.iter().collect();
    while signature.len() < LONGEST_SIGNATURE {
        let passes = |feature: &Feature| {
            suspects
                .iter()
                .filter(|features| features.contains(feature))
                .count()
        };
        let specific = failing.iter().filter(|feature| !feature.is_broad());
        let Some(&rarest) = specific.min_by_key(|feature| passes(feature)) else {
            break;
        };
        // A feature that rules out few more of them is likely there by chance.
        if !signature.is_empty() && 2 * passes(&rarest) >= suspects.len() {
            break;
        }
        signature.push(rarest);
        suspects.retain(|features| features.contains(&rarest));
    }
    signature
}

/// The broad feature that explains the most failures, if one explains many more than any other does.
fn broad_cause(failing: &Features, passed: &[Features], failed: &[&Features]) -> Option<Feature> {
    let mut best = None;
    let mut most = 0.0;
    for feature in failing {
        let failures = failed.iter().filter(|it| it.contains(feature)).count();
        let passes = passed.iter().filter(|it| it.contains(feature)).count();
        let weight = if feature.is_broad() { 1.0 } else { BIAS };
        if failures >= ODDS * passes && failures as f64 * weight > most {
            most = failures as f64 * weight;
            best = Some(*feature);
        }
    }
    best.filter(Feature::is_broad)
}

impl Feature {
    /// Whether it takes in many productions.
    fn is_broad(&self) -> bool {
        matches!(self, Feature::Many { .. })
    }
}

impl Generator {
    pub(super) fn features_of(&self, specimen: &Specimen) -> Features {
        let mut features = self.oddities_of(specimen);
        if specimen.input.iter().any(|&number| number < 0) {
            features.insert(Feature::Usage(Quirk::NegativeInput));
        }
        let source = bare_source(&specimen.lexemes);
        if let Some(analysis) = Analysis::new(&source, self.course.syntax) {
            add_productions(&analysis.outline, &mut features);
            add_usage(&analysis, &mut features);
            add_counts(&analysis, &mut features);
        }
        features
    }

    /// What is awkward in the way that a program is written.
    pub(in crate::testing) fn oddities_of(&self, specimen: &Specimen) -> Features {
        let mut features = Features::new();
        if specimen.spacing != Spacing::Plain {
            features.insert(Feature::Spacing(specimen.spacing));
        }
        if specimen.remarks().next().is_some() {
            features.insert(Feature::Odd(Quirk::Comment));
        }
        for name in self.names_in(specimen) {
            features.extend(self.lexicon.oddity(&name.text).map(Feature::Name));
        }
        for lexeme in &specimen.lexemes {
            let (_, digits) = split_number(&lexeme.text);
            if self.course.syntax.vocabulary.kind(lexeme.terminal) == Kind::Int
                && digits.len() > USUAL_DIGITS
            {
                let quirk = if digits.starts_with('0') {
                    Quirk::LeadingZero
                } else {
                    Quirk::LargeNumber
                };
                features.insert(Feature::Odd(quirk));
            }
        }
        features
    }

    pub(super) fn describe(&self, feature: &Feature) -> TestingPhrase {
        let spelling = |production| self.spelling_of(production);
        let quirk = match *feature {
            Feature::Production(production) => {
                return TestingPhrase::Spelt {
                    spelling: spelling(production),
                };
            }
            Feature::Child {
                parent: outer,
                child: inner,
                ..
            }
            | Feature::Within { outer, inner } => {
                return TestingPhrase::Within {
                    outer: spelling(outer),
                    inner: spelling(inner),
                };
            }
            Feature::Repeated { times, production } => {
                return TestingPhrase::Repeated {
                    times,
                    spelling: spelling(production),
                };
            }
            Feature::Many { times, things } => return TestingPhrase::Many { times, things },
            Feature::Odd(quirk) | Feature::Usage(quirk) => quirk,
            Feature::Name(Oddity::Long) => Quirk::LongName,
            Feature::Name(Oddity::Case) => Quirk::NamesAlikeButForCase,
            Feature::Name(Oddity::Keyword) => Quirk::NameLikeAKeyword,
            Feature::Name(Oddity::Characters) => Quirk::RareCharacters,
            Feature::Name(Oddity::Temporary) => Quirk::NameOfATemporary,
            Feature::Name(Oddity::Opcode) => Quirk::NameOfAnInstruction,
            Feature::Spacing(Spacing::Plain | Spacing::OneLine) => Quirk::OneLine,
            Feature::Spacing(Spacing::TokenPerLine) => Quirk::TokenPerLine,
            Feature::Spacing(Spacing::BlankLines) => Quirk::BlankLines,
            Feature::Spacing(Spacing::Tabs) => Quirk::Tabs,
            Feature::Spacing(Spacing::NoLastLineEnd) => Quirk::NoLastLineEnd,
            Feature::Spacing(Spacing::WindowsLineEnds) => Quirk::WindowsLineEnds,
            Feature::Spacing(Spacing::Tight) => Quirk::NoSpaces,
        };
        TestingPhrase::Quirk { quirk }
    }
}

fn add_productions(outline: &Outline, features: &mut Features) {
    // Productions like `<exp> -> <term>` only lead to others.
    let says_something = |branch: usize| {
        outline[branch]
            .children
            .iter()
            .any(|&child| outline[child].production.is_none())
    };
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for (index, branch) in outline.branches.iter().enumerate() {
        let Some(inner) = branch.production else {
            continue;
        };
        if says_something(index) || branch.children.len() > 1 {
            features.insert(Feature::Production(inner));
            *counts.entry(inner).or_default() += 1;
        }
        if !says_something(index) {
            continue;
        }
        let mut below = index;
        let mut is_nearest = true;
        for above in outline.upwards(index).skip(1) {
            let has_several = outline[above]
                .children
                .iter()
                .filter(|&&child| !outline[child].tokens.is_empty())
                .count()
                > 1;
            if let Some(outer) = outline[above].production
                && (says_something(above) || is_nearest && has_several && branch.tokens.len() == 1)
            {
                features.insert(Feature::Within { outer, inner });
                let position = outline[above]
                    .children
                    .iter()
                    .position(|&child| child == below);
                if let Some(position) = position.filter(|_| is_nearest) {
                    features.insert(Feature::Child {
                        parent: outer,
                        position,
                        child: inner,
                    });
                }
                is_nearest = false;
            }
            below = above;
        }
    }
    for (production, count) in counts {
        for times in [2, 3, 4, 6, 10, 16, 32]
            .into_iter()
            .filter(|&times| times <= count)
        {
            features.insert(Feature::Repeated { times, production });
        }
    }
}

fn add_usage(analysis: &Analysis, features: &mut Features) {
    let mut declared = Vec::new();
    let mut placed = Vec::new();
    for statement in &analysis.tree.statements {
        match &statement.kind {
            StmtKind::Declare(declarations) => {
                for declaration in declarations {
                    if declared.contains(&declaration.name.symbol) {
                        features.insert(Feature::Usage(Quirk::NameDeclaredAgain));
                    }
                    declared.push(declaration.name.symbol);
                }
            }
            StmtKind::Label(name) => placed.push(name.symbol),
            StmtKind::Goto(name) if placed.contains(&name.symbol) => {
                features.insert(Feature::Usage(Quirk::JumpBack));
            }
            _ => {}
        }
    }
}

/// Counts what compilers run out of or mix up: temporaries, labels and cells of the stack.
fn add_counts(analysis: &Analysis, features: &mut Features) {
    let tree = &analysis.tree;
    let mut counts: BTreeMap<Countable, usize> = BTreeMap::new();
    let mut count = |things| *counts.entry(things).or_default() += 1;
    // What a dialect's meaning adds is not the program's, and has no tokens of its own.
    let is_operation = |id: ExprId| match tree[id].kind {
        ExprKind::Binary(_, left, right) => {
            analysis.of_expression(left).end <= analysis.of_expression(right).start
        }
        _ => false,
    };
    for id in analysis.expressions().filter(|&id| is_operation(id)) {
        if let ExprKind::Binary(_, left, right) = tree[id].kind {
            count(Countable::Operations);
            if is_operation(left) {
                count(Countable::OperationsOnTheLeft);
            }
            if is_operation(right) {
                count(Countable::OperationsOnTheRight);
            }
        }
    }
    for statement in &tree.statements {
        match &statement.kind {
            StmtKind::Declare(_) => count(Countable::Declarations),
            StmtKind::If { .. } => count(Countable::Branches),
            StmtKind::While { .. } | StmtKind::Until { .. } | StmtKind::Repeat { .. } => {
                count(Countable::Branches);
                count(Countable::Loops);
            }
            _ => {}
        }
    }
    counts.insert(Countable::InnerDeclarations, inner_declarations(tree));
    for (things, count) in counts {
        features.extend((1..=count.min(MANY)).map(|times| Feature::Many { times, things }));
    }
}

/// How many declarations are in blocks within the main program's.
fn inner_declarations(tree: &Tree) -> usize {
    let mut count = 0;
    let mut pending: Vec<_> = tree.top_level.iter().map(|&id| (id, 0)).collect();
    while let Some((id, depth)) = pending.pop() {
        let kind = &tree[id].kind;
        count += usize::from(depth > 1 && matches!(kind, StmtKind::Declare(_)));
        let depth = depth + usize::from(matches!(kind, StmtKind::Block(_)));
        pending.extend(kind.inner_statements().map(|inner| (inner, depth)));
    }
    count
}
