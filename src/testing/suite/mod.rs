//! The programs that a compiler is tried on.
//!
//! `probes` are small and each about one construct, so that a failure points somewhere. `oddities`
//! vary their names, comments and spacing. `grafts` reach the productions that are still unused.
//! `mistakes` have one error each. Random programs then mix everything.

mod grafts;
mod mistakes;
mod oddities;
mod probes;
mod typed_probes;

pub use mistakes::Mistake;

use super::Generator;
use super::analysis::Analysis;
use super::compose::Composer;
use super::course::End;
use super::dice::Dice;
use super::layout::lay_out;
use super::specimen::{Specimen, bare_source};
use crate::diagnostic::messages::testing::{TestingPhrase, Topic};
use crate::diagnostic::wording::words_in;

/// How many random programs follow the others, unless a count is given.
const RANDOM_PROGRAMS: usize = 150;

/// A token takes a few instructions; one that prints a number on Moon takes some hundreds.
const INSTRUCTIONS_PER_TOKEN: u64 = 500;

/// The streams of dice from here on are for random programs.
const FIRST_RANDOM_STREAM: u64 = 1 << 32;

/// A program, its input, and what must come of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestCase {
    pub text: String,
    pub input: String,
    pub expected: Expectation,
    /// What it is about, in words.
    pub construct: String,
    /// Whether a compiler may get it wrong and still be all that its course asks for.
    pub is_beyond_the_course: bool,
    /// Far more instructions than any honest translation of it runs.
    pub ample_steps: u64,
    pub(super) about: TestingPhrase,
    pub(super) specimen: Specimen,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expectation {
    /// It prints this.
    Output(String),
    /// It prints this, and then stops with a run-time error.
    Fault(String),
    Rejection(Mistake),
}

/// The parts of a compiler, in the order in which a course has them written.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Phase {
    Scanner,
    Parser,
    Checks,
    Code,
}

/// The cases made so far.
struct Suite<'a> {
    generator: &'a Generator,
    cases: Vec<TestCase>,
    streams: u64,
}

impl Generator {
    /// Programs for a compiler that is finished up to some phase, those about one construct first.
    /// A small `count` is spread over the constructs; a large one adds random programs.
    pub fn cases(&self, count: Option<usize>, upto: Phase) -> Vec<TestCase> {
        let mut suite = Suite {
            generator: self,
            cases: Vec::new(),
            streams: 0,
        };
        suite.probes();
        suite.typed_probes();
        suite.oddities();
        let random = match count {
            Some(count) => (count / 5).min(RANDOM_PROGRAMS),
            None => RANDOM_PROGRAMS,
        };
        let mut whole_programs = self.random_cases(0, random);
        suite.grafts(&whole_programs);
        suite.mistakes(upto);

        let mut cases = suite.cases;
        if let Some(count) = count {
            cases = spread(cases, count - whole_programs.len());
            let missing = count - cases.len() - whole_programs.len();
            whole_programs.extend(self.random_cases(random as u64, missing));
        }
        whole_programs.sort_by_key(TestCase::tokens);
        cases.extend(whole_programs);
        cases
    }

    /// Programs that any compiler should manage. Each prints a number, in another way.
    pub fn smallest(&self) -> Vec<TestCase> {
        let mut suite = Suite {
            generator: self,
            cases: Vec::new(),
            streams: 0,
        };
        suite.first_probes();
        suite.cases
    }

    fn random_cases(&self, first: u64, count: usize) -> Vec<TestCase> {
        let numbers = first..first + 2 * count as u64;
        numbers
            .filter_map(|number| self.random_case(number))
            .take(count)
            .collect()
    }

    /// The random program of that number.
    pub fn random_case(&self, number: u64) -> Option<TestCase> {
        self.random_case_without(number, &|_| false)
    }

    pub(super) fn random_case_without(
        &self,
        number: u64,
        shuns: &dyn Fn(&Specimen) -> bool,
    ) -> Option<TestCase> {
        let mut composer = Composer::new(self, Dice::new(self.seed, FIRST_RANDOM_STREAM + number));
        composer.shuns = shuns;
        composer.is_hard = self.is_hard && composer.dice.chance(75);
        let size = composer.dice.count(2..=6);
        composer.random_program(size);
        self.case(&composer.finish()?, &topic(Topic::WholePrograms))
    }

    /// Lays a program out and finds its result. `None` if it is not a program that may be tried.
    pub(super) fn case(&self, specimen: &Specimen, construct: &TestingPhrase) -> Option<TestCase> {
        let mut specimen = self.laid_out(specimen)?;
        let fair = self.course.execute_fairly(&specimen);
        let is_beyond_the_course = fair.is_none();
        let execution = match fair {
            None if self.is_hard => self.course.execute(&specimen)?,
            _ => fair?,
        };
        specimen.input.truncate(execution.reads);
        let expected = match execution.end {
            End::Finished => Expectation::Output(execution.output),
            End::Failed => Expectation::Fault(execution.output),
            End::Endless => return None,
        };
        Some(TestCase {
            is_beyond_the_course,
            ample_steps: (execution.steps + 20)
                * specimen.lexemes.len() as u64
                * INSTRUCTIONS_PER_TOKEN,
            ..self.new_case(specimen, expected, construct)
        })
    }

    pub(super) fn new_case(
        &self,
        specimen: Specimen,
        expected: Expectation,
        construct: &TestingPhrase,
    ) -> TestCase {
        TestCase {
            text: specimen.text(),
            input: specimen
                .input
                .iter()
                .map(|number| format!("{number}\n"))
                .collect(),
            expected,
            construct: words_in(self.locale, &construct.clone().into()),
            about: construct.clone(),
            is_beyond_the_course: false,
            ample_steps: 0,
            specimen,
        }
    }

    pub(super) fn laid_out(&self, specimen: &Specimen) -> Option<Specimen> {
        let source = bare_source(&specimen.lexemes);
        let analysis = Analysis::new(&source, self.course.syntax)?;
        if analysis.tokens.len() != specimen.lexemes.len() {
            return None;
        }
        let mut specimen = specimen.clone();
        lay_out(&mut specimen.lexemes, &analysis);
        Some(specimen)
    }
}

impl TestCase {
    pub fn tokens(&self) -> usize {
        self.specimen.lexemes.len()
    }

    pub fn is_valid(&self) -> bool {
        !matches!(self.expected, Expectation::Rejection(_))
    }

    /// What it prints, if it runs.
    pub fn output(&self) -> &str {
        match &self.expected {
            Expectation::Output(output) | Expectation::Fault(output) => output,
            Expectation::Rejection(_) => "",
        }
    }
}

impl<'a> Suite<'a> {
    fn dice(&mut self) -> Dice {
        self.streams += 1;
        Dice::new(self.generator.seed, self.streams)
    }

    /// The program that `build` composes, if the language can say any of it.
    fn compose(&mut self, build: impl FnOnce(&mut Composer<'a>)) -> Option<Specimen> {
        let mut composer = Composer::new(self.generator, self.dice());
        build(&mut composer);
        composer.finish()
    }

    fn probe(&mut self, construct: &TestingPhrase, build: impl FnOnce(&mut Composer<'a>)) {
        if let Some(specimen) = self.compose(build) {
            self.keep(&specimen, construct);
        }
    }

    fn keep(&mut self, specimen: &Specimen, construct: &TestingPhrase) -> bool {
        let case = self.generator.case(specimen, construct);
        let is_new = |case: &TestCase| {
            !self
                .cases
                .iter()
                .any(|known| (&known.text, &known.input) == (&case.text, &case.input))
        };
        let Some(case) = case.filter(is_new) else {
            return false;
        };
        self.cases.push(case);
        true
    }
}

fn topic(topic: Topic) -> TestingPhrase {
    TestingPhrase::Topic { topic }
}

/// At most `count` cases: the first of each construct, then the second of each, and so on.
fn spread(cases: Vec<TestCase>, count: usize) -> Vec<TestCase> {
    let mut ranked = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let earlier = cases[..index]
            .iter()
            .filter(|other| other.construct == case.construct);
        ranked.push((earlier.count(), index));
    }
    ranked.sort();
    let mut chosen: Vec<usize> = ranked.iter().take(count).map(|&(_, index)| index).collect();
    chosen.sort();
    chosen
        .into_iter()
        .map(|index| cases[index].clone())
        .collect()
}
