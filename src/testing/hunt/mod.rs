//! From a heap of failures to a few causes.
//!
//! The first failure that nothing explains yet is shrunk. What the shrunk program has and the
//! passing programs lack is its signature, and explains every other failure that has it too. Then
//! new programs that avoid all the signatures look for the bugs that those failures were hiding.

mod explain;
mod features;
mod hypothesis;
mod report;
mod shrink;

pub use report::Report;

use super::Generator;
use super::suite::{Expectation, Phase, TestCase};
use crate::diagnostic::messages::testing::TestingPhrase;
use crate::limits::{MAX_COMPILER_RUNS, MAX_FINDINGS, MAX_SHRINKING_RUNS};
use features::{Feature, Features};
use report::ConstructRow;

/// How many programs each core is given between two looks at the results.
const BATCH: usize = 2;

/// After a bug is found, so many programs avoid it, up to so many times.
const PROGRAMS_PER_ROUND: u64 = 60;
const ROUNDS: u64 = 3;

/// The random programs of those rounds are numbered from here, past any that were asked for.
const FIRST_OF_ROUNDS: u64 = 1 << 24;

/// The most tokens in a short program.
const SHORT: usize = 150;

/// Whoever runs the compiler. The library itself starts no process.
pub trait Examiner {
    /// What the compiler does wrong on each case, if anything.
    fn examine(&self, cases: &[TestCase]) -> Vec<Option<Symptom>>;

    /// How many cases it can examine at once.
    fn width(&self) -> usize;

    /// How many runs there is time for, to shrink and explain failures.
    fn spare_runs(&self) -> usize;

    /// The assembly that the compiler writes for a case.
    fn assembly(&self, case: &TestCase) -> Option<String>;

    /// Whether a program that should print `expected` may print `actual`.
    fn is_same_output(&self, expected: &str, actual: &str) -> bool;

    fn show(&self, progress: Progress);
}

#[derive(Clone, Copy)]
pub enum Progress {
    Trying { done: usize, total: usize },
    Shrinking { found: usize },
}

/// What a compiler did wrong on one program.
#[derive(Clone, Debug)]
pub struct Symptom {
    pub kind: SymptomKind,
    /// What its assembly printed.
    pub output: String,
    /// The compiler's or the simulator's own words.
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SymptomKind {
    Crash,
    /// The compiler itself passed a limit on time, memory or output.
    Hang,
    /// Of a valid program.
    Refusal,
    /// Of an invalid one.
    Acceptance,
    NoAssembly,
    BadAssembly,
    /// The rest are what the assembly does.
    Fault,
    MissingFault,
    Endless,
    WrongOutput,
}

/// One bug.
#[non_exhaustive]
pub struct Finding {
    /// The smallest program that was found to show it.
    pub case: TestCase,
    pub symptom: Symptom,
    /// Any failure that has all the features of one of these is put down to this bug.
    signatures: Vec<Vec<Feature>>,
    /// The construct at fault, and what the compiler seems to do with it.
    blame: Option<TestingPhrase>,
    explanation: Option<explain::Explanation>,
    /// What it seems to do in this program, though others show that it does not always.
    semblance: Option<TestingPhrase>,
    failures: usize,
}

struct Failed {
    case: TestCase,
    symptom: Symptom,
    features: Features,
}

struct Hunt<'a> {
    generator: &'a Generator,
    examiner: &'a dyn Examiner,
    /// The features of each valid program that went right, those met while shrinking too.
    passed: Vec<Features>,
    /// The short ones among those that were asked for, to which explanations are held.
    short_passed: Vec<TestCase>,
    /// The longest, in which a compiler makes up the most names.
    longest_passed: Option<TestCase>,
    unexplained: Vec<Failed>,
    /// How many more times the compiler may be run to shrink and explain.
    runs_left: usize,
    report: Report,
}

/// Tries a compiler on some cases, and on more where it helps.
pub fn hunt(
    generator: &Generator,
    cases: &[TestCase],
    upto: Phase,
    examiner: &dyn Examiner,
) -> Report {
    let mut hunt = Hunt {
        generator,
        examiner,
        passed: Vec::new(),
        short_passed: Vec::new(),
        longest_passed: None,
        unexplained: Vec::new(),
        runs_left: examiner
            .spare_runs()
            .clamp(MAX_SHRINKING_RUNS, MAX_COMPILER_RUNS),
        report: Report::new(generator.locale),
    };
    hunt.try_all(cases);
    if upto == Phase::Code {
        hunt.try_its_own_names();
    }
    hunt.investigate();
    let mut known = 0;
    for round in 0..ROUNDS {
        let findings = &hunt.report.findings;
        let found = findings
            .iter()
            .filter(|finding| finding.case.is_valid())
            .count();
        if found == known {
            break;
        }
        known = found;
        hunt.look_past(round);
        hunt.investigate();
    }
    hunt.report.unexplained = hunt.unexplained.len();
    hunt.report
}

impl SymptomKind {
    /// One bug in the code that is written may show as any of these, by the program's values.
    fn is_of_a_run(self) -> bool {
        use SymptomKind::*;
        matches!(self, Fault | MissingFault | Endless | WrongOutput)
    }

    fn is_like(self, other: SymptomKind) -> bool {
        self == other || self.is_of_a_run() && other.is_of_a_run()
    }
}

impl Symptom {
    /// Whether the assembler had the very same complaint, wherever in the file.
    fn is_same_bad_assembly(&self, other: &Symptom) -> bool {
        [self.kind, other.kind] == [SymptomKind::BadAssembly; 2]
            && self.detail.lines().next() == other.detail.lines().next()
    }
}

impl Finding {
    fn is_in(&self, features: &Features) -> bool {
        let has_all =
            |signature: &Vec<Feature>| signature.iter().all(|feature| features.contains(feature));
        self.signatures.iter().any(has_all)
    }

    fn explains(&self, failed: &Failed) -> bool {
        if !self.case.is_valid() || !failed.case.is_valid() {
            // A compiler that loops or crashes after one error does so after most.
            let is_about_errors = !self.case.is_valid() && !failed.case.is_valid();
            let is_general = self.symptom.kind != SymptomKind::Acceptance
                && phase(&self.case) == phase(&failed.case);
            let is_alike = self.case.construct == failed.case.construct || is_general;
            return is_about_errors && is_alike && self.symptom.kind == failed.symptom.kind;
        }
        // A bug beyond the course must not hide one within it.
        let is_as_serious = failed.case.is_beyond_the_course || !self.case.is_beyond_the_course;
        let is_alike =
            self.symptom.kind.is_like(failed.symptom.kind) && self.is_in(&failed.features);
        is_as_serious && (is_alike || self.symptom.is_same_bad_assembly(&failed.symptom))
    }

    /// Whether two shrunk programs show one cause. `features` are the other's.
    fn is_same_as(&self, other: &Finding, features: &Features) -> bool {
        if self.case.is_beyond_the_course != other.case.is_beyond_the_course {
            return false;
        }
        match (&self.explanation, &other.explanation) {
            _ if self.case.text == other.case.text => true,
            (Some(own), Some(theirs)) => own.is_like(theirs),
            (None, None) if self.semblance.is_some() && self.semblance == other.semblance => true,
            (None, None) => {
                // All of a shrunk program is needed, so one that has the blamed part fails for it too.
                let blamed = self.signatures.first().and_then(|first| first.first());
                self.symptom.kind.is_like(other.symptom.kind)
                    && blamed.is_some_and(|blamed| features.contains(blamed))
            }
            _ => false,
        }
    }
}

impl Hunt<'_> {
    fn try_all(&mut self, cases: &[TestCase]) {
        let mut done = 0;
        for batch in cases.chunks(BATCH * self.examiner.width()) {
            self.examiner.show(Progress::Trying {
                done,
                total: cases.len(),
            });
            done += batch.len();
            let mut wanted = Vec::new();
            for case in batch {
                match self.hang_in(case) {
                    Some(finding) => self.report.row(case).blocked_by(finding),
                    None => wanted.push(case.clone()),
                }
            }
            let mut symptoms = self.examiner.examine(&wanted);
            let is_hang = |symptom: &Symptom| symptom.kind == SymptomKind::Hang;
            // On a busy machine a right compiler may be slow once, so the first hang must happen twice.
            let is_first = !self
                .report
                .findings
                .iter()
                .any(|finding| is_hang(&finding.symptom));
            if is_first && symptoms.iter().flatten().any(is_hang) {
                symptoms = self.examiner.examine(&wanted);
            }
            let has_hung = symptoms.iter().flatten().any(is_hang);
            for (case, symptom) in wanted.into_iter().zip(symptoms) {
                self.record(case, symptom);
            }
            // Each hang takes seconds, so its cause is sought at once, and then avoided.
            if has_hung {
                self.investigate();
            }
        }
    }

    /// The known bug that would make the compiler hang on a case.
    fn hang_in(&self, case: &TestCase) -> Option<usize> {
        self.report.findings.iter().position(|finding| {
            finding.symptom.kind == SymptomKind::Hang
                && finding.explains(&self.failed(case.clone(), finding.symptom.clone()))
        })
    }

    fn failed(&self, case: TestCase, symptom: Symptom) -> Failed {
        let features = self.generator.features_of(&case.specimen);
        Failed {
            case,
            symptom,
            features,
        }
    }

    fn record(&mut self, case: TestCase, symptom: Option<Symptom>) {
        let row = self.report.row(&case);
        row.tried += 1;
        if let Some(symptom) = symptom {
            self.unexplained.push(self.failed(case, symptom));
            return;
        }
        row.passed += 1;
        if case.is_valid() {
            self.passed.push(self.generator.features_of(&case.specimen));
            if case.tokens() <= SHORT {
                self.short_passed.push(case.clone());
            }
            if self
                .longest_passed
                .as_ref()
                .is_none_or(|longest| longest.tokens() < case.tokens())
            {
                self.longest_passed = Some(case);
            }
        }
    }

    /// Names the variables as the compiler names its temporaries and labels.
    fn try_its_own_names(&mut self) {
        // On Moon the assembly also names the routines of libraries that qc does not know.
        if !self.generator.course.is_for_moon()
            && let Some(case) = self.longest_passed.clone()
            && let Some(assembly) = self.examiner.assembly(&case)
        {
            self.try_all(&self.generator.with_names_from(&case, &assembly));
        }
    }

    fn look_past(&mut self, round: u64) {
        let findings = &self.report.findings;
        let shuns = |specimen: &_| {
            let features = self.generator.features_of(specimen);
            findings.iter().any(|finding| finding.is_in(&features))
        };
        let first = FIRST_OF_ROUNDS + round * PROGRAMS_PER_ROUND;
        let numbers = first..first + PROGRAMS_PER_ROUND;
        let cases: Vec<TestCase> = numbers
            .filter_map(|number| self.generator.random_case_without(number, &shuns))
            .collect();
        self.try_all(&cases);
    }

    /// Puts every failure down to a bug, old or new, as far as the limits allow.
    fn investigate(&mut self) {
        // Within each group the cases keep their order, which is from the plain to the intricate.
        self.unexplained
            .sort_by_key(|failed| (failed.case.is_beyond_the_course, !failed.case.is_valid()));
        let mut left_over = Vec::new();
        // Those that are still waiting stay in the list, as evidence about the one in hand.
        while !self.unexplained.is_empty() {
            let failed = self.unexplained.remove(0);
            let findings = &self.report.findings;
            let known = findings
                .iter()
                .position(|finding| finding.explains(&failed));
            // An invalid program is small already, and each kind of them gives at most one finding.
            let may_study =
                !failed.case.is_valid() || findings.len() < MAX_FINDINGS && self.runs_left > 0;
            let finding = match known {
                Some(finding) => finding,
                None if may_study => self.study(&failed),
                None => {
                    left_over.push(failed);
                    continue;
                }
            };
            self.report.findings[finding].failures += 1;
            self.report.row(&failed.case).blocked_by(finding);
        }
        self.unexplained = left_over;
    }

    /// Shrinks a failure, and gives the number of the finding that it then proves to be.
    fn study(&mut self, failed: &Failed) -> usize {
        let found = self.report.findings.len();
        self.examiner.show(Progress::Shrinking { found });
        let (case, symptom) = self.shrink(failed.case.clone(), failed.symptom.clone());
        let shrunk = self.failed(case, symptom);
        if let Some(known) = self
            .report
            .findings
            .iter()
            .position(|finding| finding.explains(&shrunk))
        {
            // Its signature was too narrow to take in the failure, so it gets one that fits both.
            let shared = failed
                .features
                .intersection(&shrunk.features)
                .copied()
                .collect();
            let signature = self.signature(&shared);
            if !signature.is_empty() && shrunk.case.is_valid() {
                self.report.findings[known].signatures.push(signature);
            }
            return known;
        }
        let mut new = Finding {
            explanation: self.explain(&shrunk.case, &shrunk.symptom),
            case: shrunk.case,
            symptom: shrunk.symptom,
            signatures: Vec::new(),
            blame: None,
            semblance: None,
            failures: 0,
        };
        let contradicted = new
            .explanation
            .take_if(|it| self.is_contradicted(&it.cause));
        new.semblance = contradicted.map(|explanation| explanation.cause);
        if new.case.is_valid() {
            let signature = self.signature(&shrunk.features);
            new.blame = signature
                .first()
                .map(|feature| self.generator.describe(feature));
            new.signatures.push(signature);
            // An operator that is worked out wrongly spoils every program that has it.
            if let Some(production) = new
                .explanation
                .as_ref()
                .and_then(|explanation| explanation.operator)
            {
                new.signatures.push(vec![Feature::Production(production)]);
            }
        }
        if let Some(known) = self
            .report
            .findings
            .iter()
            .position(|finding| finding.is_same_as(&new, &shrunk.features))
        {
            let finding = &mut self.report.findings[known];
            finding.signatures.append(&mut new.signatures);
            if let (Some(first), Some(second)) = (&mut finding.explanation, new.explanation) {
                first.absorb(second);
            }
            return known;
        }
        self.report.findings.push(new);
        found
    }

    fn signature(&self, failing: &Features) -> Vec<Feature> {
        let others = self.unexplained.iter().filter(|it| it.case.is_valid());
        let failed: Vec<&Features> = others.map(|it| &it.features).collect();
        features::signature(failing, &self.passed, &failed)
    }

    /// Runs the compiler for the sake of shrinking or explaining.
    fn examine(&mut self, cases: &[TestCase]) -> Vec<Option<Symptom>> {
        self.runs_left = self.runs_left.saturating_sub(cases.len());
        self.examiner.examine(cases)
    }
}

/// The part of a compiler that must refuse a case, if any must.
fn phase(case: &TestCase) -> Option<Phase> {
    match &case.expected {
        Expectation::Rejection(mistake) => Some(mistake.phase),
        _ => None,
    }
}

impl ConstructRow {
    fn blocked_by(&mut self, finding: usize) {
        if !self.findings.contains(&finding) {
            self.findings.push(finding);
        }
    }
}
