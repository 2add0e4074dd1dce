//! Cuts a failing program down until every part of it is needed.
//!
//! The cuts follow the parse tree, largest first: drop a branch, or put one from further down in its
//! place. `while c do ( a ; print x - 1 )` may become `print x - 1`, and then `print 5 - 1`. A cut is
//! offered to the compiler only if the program is still right and still within the course, so that
//! shrinking cannot slide from a bug into something that the course leaves open.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Hunt, Symptom, SymptomKind};
use crate::limits::MAX_SHRINKING_RUNS;
use crate::syntax::token::Kind;
use crate::testing::Generator;
use crate::testing::analysis::Extent;
use crate::testing::dice::Dice;
use crate::testing::grammar::Outline;
use crate::testing::lexicon::split_number;
use crate::testing::specimen::{Lexeme, Spacing, Specimen};
use crate::testing::suite::{Expectation, Mistake, TestCase};

/// Runs of up to so many tokens are dropped wherever they are. A declaration in a list is no branch.
const LONGEST_RUN: usize = 5;

/// How many levels down a branch's replacement is sought, unless it is of the same nonterminal.
const DEEPEST_HOIST: usize = 3;

/// A number up to this is left as it is: `10 - 3 - 2` reads better than `0 - 0 - 1`.
const SMALL: i64 = 99;
const EASY_NUMBERS: [i64; 3] = [10, 3, 2];

/// A run on which the compiler hangs takes as long as hundreds of others.
const PRICE_OF_HANG: usize = 100;

struct Shrinker<'h, 'a> {
    hunt: &'h mut Hunt<'a>,
    case: TestCase,
    symptom: Symptom,
    tried: FxHashSet<(String, String)>,
    runs_left: usize,
}

impl Hunt<'_> {
    pub(super) fn shrink(&mut self, case: TestCase, symptom: Symptom) -> (TestCase, Symptom) {
        let mut shrinker = Shrinker {
            tried: FxHashSet::from_iter([(case.text.clone(), case.input.clone())]),
            hunt: self,
            case,
            symptom,
            runs_left: MAX_SHRINKING_RUNS,
        };
        loop {
            let has_cut = shrinker.cut();
            let has_simplified = shrinker.simplify();
            if !has_cut && !has_simplified {
                return (shrinker.case, shrinker.symptom);
            }
        }
    }
}

impl Shrinker<'_, '_> {
    /// One sweep from the largest cuts to the smallest. Says whether any was made.
    fn cut(&mut self) -> bool {
        let mut has_cut = false;
        let mut largest = usize::MAX;
        loop {
            let specimen = self.case.specimen.clone();
            let cuts = self.hunt.generator.cuts(&specimen);
            let untried = cuts.iter().filter(|cut| cut.gain() <= largest);
            if !self.take_first(
                untried.map(|cut| specimen.spliced(cut.tokens.clone(), &cut.replacement)),
            ) {
                return has_cut;
            }
            largest = specimen.lexemes.len() - self.case.tokens();
            has_cut = true;
        }
    }

    /// Makes the changes that keep the number of tokens. Says whether any was made.
    fn simplify(&mut self) -> bool {
        let mut has_simplified = false;
        while self.take_first(
            self.hunt
                .generator
                .simplifications(&self.case.specimen)
                .into_iter(),
        ) {
            has_simplified = true;
        }
        has_simplified
    }

    /// Goes on from the first candidate that fails in the same way, if any does.
    fn take_first(&mut self, mut candidates: impl Iterator<Item = Specimen>) -> bool {
        let width = self.hunt.examiner.width();
        let mut waiting = VecDeque::new();
        while self.runs_left > 0 {
            while waiting.len() < width
                && let Some(candidate) = candidates.next()
            {
                waiting.extend(self.cases_of(&candidate));
            }
            let batch: Vec<TestCase> = waiting.drain(..width.min(waiting.len())).collect();
            if batch.is_empty() {
                break;
            }
            let symptoms = self.hunt.examine(&batch);
            // What follows the first success is forgotten, so that the result is the same on any number of cores.
            for (case, symptom) in batch.into_iter().zip(symptoms) {
                if self.runs_left > 0 && self.learn(case, symptom) {
                    return true;
                }
            }
        }
        false
    }

    /// Notes what the compiler did with a candidate, and says whether that is now the program.
    fn learn(&mut self, case: TestCase, symptom: Option<Symptom>) -> bool {
        self.tried.insert((case.text.clone(), case.input.clone()));
        let has_hung = symptom
            .as_ref()
            .is_some_and(|symptom| symptom.kind == SymptomKind::Hang);
        self.runs_left = self
            .runs_left
            .saturating_sub(if has_hung { PRICE_OF_HANG } else { 1 });
        match symptom {
            Some(symptom) if symptom.kind == self.symptom.kind => {
                (self.case, self.symptom) = (case, symptom);
                return true;
            }
            None if case.is_valid() => self
                .hunt
                .passed
                .push(self.hunt.generator.features_of(&case.specimen)),
            _ => {}
        }
        false
    }

    /// A candidate as a case, if it may be tried. If it reads less, it is tried without each number.
    fn cases_of(&self, candidate: &Specimen) -> Vec<TestCase> {
        let generator = self.hunt.generator;
        let Some(case) = generator.case_like(candidate, &self.case) else {
            return Vec::new();
        };
        let (reads, dropped) = (
            case.specimen.input.len(),
            candidate.input.len() - case.specimen.input.len(),
        );
        let mut cases = vec![case];
        for first in (0..reads.min(4)).filter(|_| dropped > 0) {
            let mut shifted = candidate.clone();
            shifted.input.drain(first..first + dropped);
            cases.extend(generator.case_like(&shifted, &self.case));
        }
        cases.retain(|case| {
            !self
                .tried
                .contains(&(case.text.clone(), case.input.clone()))
        });
        cases
    }
}

/// Fewer tokens in the place of some.
struct Cut {
    tokens: Extent,
    replacement: Vec<Lexeme>,
}

impl Cut {
    fn gain(&self) -> usize {
        self.tokens.len() - self.replacement.len()
    }
}

impl Generator {
    /// A program as a case of the same sort as another: as valid, as fair, or with the same error.
    pub(super) fn case_like(&self, specimen: &Specimen, like: &TestCase) -> Option<TestCase> {
        let Expectation::Rejection(mistake) = &like.expected else {
            let case = self.case(specimen, &like.about)?;
            return (like.is_beyond_the_course || !case.is_beyond_the_course).then_some(case);
        };
        let specimen = self.laid_out(specimen)?;
        let error = self
            .course
            .only_error(&specimen)
            .filter(|error| error.code == mistake.code)?;
        let expected = Expectation::Rejection(Mistake::of(error.in_locale(self.locale), &specimen));
        Some(self.new_case(specimen, expected, &like.about))
    }

    fn numbers(&self, values: &[i64]) -> Vec<Lexeme> {
        let mut dice = Dice::new(0, 0);
        values
            .iter()
            .filter_map(|&value| self.lexicon.number(value, &mut dice))
            .collect()
    }

    /// Largest first. Most give no program at all, which the parser soon finds.
    fn cuts(&self, specimen: &Specimen) -> Vec<Cut> {
        let Some(outline) = self.outline(specimen) else {
            return Vec::new();
        };
        let count = specimen.lexemes.len();
        // Each is some tokens, and those of them that stay.
        let mut pairs: Vec<(Extent, Extent)> = Vec::new();
        let mut cuts = Vec::new();
        for (index, branch) in outline.branches.iter().enumerate() {
            let Extent { start, end } = branch.tokens;
            if start == end {
                continue;
            }
            // A separator or an operator goes with what it stands beside.
            let mut dropped = vec![
                start..end,
                start.saturating_sub(1)..end,
                start..count.min(end + 1),
            ];
            if branch.production.is_none() {
                dropped.extend((3..=LONGEST_RUN).map(|length| start..count.min(start + length)));
            }
            pairs.extend(dropped.into_iter().map(|tokens| (tokens, 0..0)));
            pairs.extend(
                hoists(&outline, index)
                    .into_iter()
                    .map(|kept| (start..end, kept)),
            );
            if end - start > 1 && self.book.arithmetic.shortest(&[branch.symbol]).is_some() {
                for number in self.numbers(&[3, 0]) {
                    cuts.push(Cut {
                        tokens: start..end,
                        replacement: vec![number],
                    });
                }
            }
        }
        let mut seen = FxHashSet::default();
        for (tokens, kept) in pairs {
            if seen.insert((tokens.clone(), kept.clone())) {
                cuts.push(Cut {
                    tokens,
                    replacement: specimen.lexemes[kept].to_vec(),
                });
            }
        }
        cuts.sort_by_key(|cut| Reverse(cut.gain()));
        cuts
    }

    /// The program with one thing plainer: no comment, a usual name, a smaller number, one variable less in use.
    fn simplifications(&self, specimen: &Specimen) -> Vec<Specimen> {
        let mut plainer = vec![
            Specimen {
                spacing: Spacing::Plain,
                ..specimen.clone()
            },
            Specimen {
                last_remark: None,
                ..specimen.clone()
            },
        ];
        let names = self.names_in(specimen);
        for name in &names {
            let plain = self.lexicon.examples[name.terminal.index()].iter();
            // The first free name, if it comes before this one. An awkward name is not in the list.
            let mut earlier = plain.take_while(|plain| plain.text != name.text);
            if let Some(free) = earlier.find(|plain| !specimen.has(&plain.text))
                && self.lexicon.oddity(&name.text).is_some()
            {
                plainer.push(specimen.renamed(&name.text, &free.text));
            }
        }
        for (index, lexeme) in specimen.lexemes.iter().enumerate() {
            for replacement in self.plainer_tokens(lexeme, &names) {
                plainer.push(specimen.spliced(index..index + 1, &[replacement]));
            }
        }
        for (index, &number) in specimen.input.iter().enumerate() {
            let mut smaller = specimen.clone();
            smaller.input[index] = if number.abs() > SMALL {
                7
            } else {
                number.abs()
            };
            plainer.push(smaller);
        }
        plainer.extend(self.with_easy_numbers(specimen));
        plainer.retain(|candidate| candidate != specimen);
        plainer
    }

    /// A program of just three numbers, with ones that a reader can work with in their head.
    fn with_easy_numbers(&self, specimen: &Specimen) -> Option<Specimen> {
        let vocabulary = &self.course.syntax.vocabulary;
        let mut easy = specimen.clone();
        let mut numbers = self.numbers(&EASY_NUMBERS).into_iter();
        for lexeme in &mut easy.lexemes {
            if vocabulary.kind(lexeme.terminal) == Kind::Int {
                lexeme.text = numbers.next()?.text;
            }
        }
        numbers.next().is_none().then_some(easy)
    }

    fn plainer_tokens(&self, lexeme: &Lexeme, names: &[Lexeme]) -> Vec<Lexeme> {
        let mut tokens = vec![Lexeme {
            remark: None,
            ..lexeme.clone()
        }];
        let (_, digits) = split_number(&lexeme.text);
        match self.course.syntax.vocabulary.kind(lexeme.terminal) {
            Kind::Int if digits.len() > 2 => tokens.extend(self.numbers(&[7, 12])),
            Kind::Name => {
                tokens.extend(self.numbers(&[5]));
                tokens.extend(
                    names
                        .first()
                        .filter(|first| first.text != lexeme.text)
                        .cloned(),
                );
            }
            _ => {}
        }
        tokens
    }
}

/// The tokens of the branches that might stand in a branch's place.
fn hoists(outline: &Outline, top: usize) -> Vec<Extent> {
    let mut found = Vec::new();
    let mut pending = vec![(top, 0)];
    while let Some((branch, depth)) = pending.pop() {
        for &child in &outline[branch].children {
            let tokens = &outline[child].tokens;
            let depth = depth + usize::from(*tokens != outline[branch].tokens);
            let is_alike = outline[child].symbol == outline[top].symbol;
            if depth > 0 && !tokens.is_empty() && (is_alike || depth <= DEEPEST_HOIST) {
                found.push(tokens.clone());
            }
            // What is below one of the same nonterminal is that one's to offer.
            if !is_alike {
                pending.push((child, depth));
            }
        }
    }
    found
}
