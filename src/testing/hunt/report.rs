//! What a hunt found, and how that is told.

use std::fmt::{self, Write};

use super::{Finding, Symptom, SymptomKind};
use crate::diagnostic::Locale;
use crate::diagnostic::message::{AllOf, Message};
use crate::diagnostic::messages::testing::{Caption, TestingPhrase};
use crate::diagnostic::wording::words_in;
use crate::testing::suite::{Expectation, TestCase};

/// How many numbers of an input or an output are shown.
const MOST_NUMBERS: usize = 24;

/// The width of the captions' column.
const CAPTIONS: usize = 10;

#[non_exhaustive]
pub struct Report {
    pub findings: Vec<Finding>,
    /// How many failures were left when a limit was reached.
    pub unexplained: usize,
    rows: Vec<ConstructRow>,
    locale: Locale,
}

/// How one construct fared.
pub(super) struct ConstructRow {
    construct: String,
    pub tried: usize,
    pub passed: usize,
    /// The bugs that its failures were put down to.
    pub findings: Vec<usize>,
}

impl Report {
    pub(super) fn new(locale: Locale) -> Self {
        Report {
            findings: Vec::new(),
            unexplained: 0,
            rows: Vec::new(),
            locale,
        }
    }

    pub(super) fn row(&mut self, case: &TestCase) -> &mut ConstructRow {
        let known = self
            .rows
            .iter()
            .position(|row| row.construct == case.construct);
        let index = known.unwrap_or(self.rows.len());
        if known.is_none() {
            self.rows.push(ConstructRow {
                construct: case.construct.clone(),
                tried: 0,
                passed: 0,
                findings: Vec::new(),
            });
        }
        &mut self.rows[index]
    }

    pub fn is_clean(&self) -> bool {
        self.findings.is_empty() && self.unexplained == 0
    }

    fn write_table(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let locale = self.locale;
        let width = self
            .rows
            .iter()
            .map(|row| row.construct.chars().count())
            .max()
            .unwrap_or(0);
        let works = |row: &&ConstructRow| row.passed == row.tried && row.findings.is_empty();
        let (working, failing): (Vec<&ConstructRow>, Vec<&ConstructRow>) =
            self.rows.iter().partition(works);
        for (heading, rows) in [(Caption::Working, working), (Caption::Failing, failing)] {
            if !rows.is_empty() {
                writeln!(f, "{}", caption(locale, heading))?;
            }
            for row in rows {
                let mut numbers: Vec<usize> =
                    row.findings.iter().map(|finding| finding + 1).collect();
                numbers.sort();
                write!(
                    f,
                    "  {:width$}  {:>3}/{}",
                    row.construct, row.passed, row.tried
                )?;
                if !numbers.is_empty() {
                    let padding = 5usize.saturating_sub(row.tried.to_string().len());
                    let see = TestingPhrase::SeeBugs {
                        count: numbers.len(),
                        numbers: AllOf(numbers),
                    };
                    write!(f, "{:padding$}{}", "", say(locale, see))?;
                }
                writeln!(f)?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let locale = self.locale;
        for (index, finding) in self.findings.iter().enumerate() {
            finding.write(index + 1, locale, f)?;
        }
        self.write_table(f)?;
        let summary = TestingPhrase::Summary {
            bugs: self.findings.len(),
            programs: self.rows.iter().map(|row| row.tried).sum(),
        };
        writeln!(f, "\n{}", say(locale, summary))?;
        if self.unexplained > 0 {
            writeln!(
                f,
                "{}",
                say(
                    locale,
                    TestingPhrase::Unexplained {
                        count: self.unexplained
                    }
                )
            )?;
        }
        Ok(())
    }
}

impl Finding {
    fn write(&self, number: usize, locale: Locale, out: &mut impl Write) -> fmt::Result {
        let heading = TestingPhrase::Bug {
            number,
            symptom: self.symptom.headline(),
            is_beyond: self.case.is_beyond_the_course,
        };
        writeln!(out, "{}\n", say(locale, heading))?;
        for line in self.case.text.lines() {
            writeln!(out, "{}", format!("    {line}").trim_end())?;
        }
        writeln!(out)?;
        let mut rows = Vec::new();
        if !self.case.input.is_empty() {
            rows.push((Caption::Input, numbers(locale, &self.case.input)));
        }
        rows.push((Caption::Expected, expected(locale, &self.case)));
        rows.push((Caption::Actual, self.symptom.actual(locale)));
        rows.push((Caption::Cause, self.cause(locale)));
        for further in self
            .explanation
            .iter()
            .flat_map(|explanation| &explanation.further)
        {
            rows.push((Caption::Also, say(locale, further.clone())));
        }
        if let Some(cause) = self.semblance.clone().map(Message::from) {
            rows.push((Caption::Also, say(locale, TestingPhrase::AsIf { cause })));
        }
        for (name, text) in rows {
            let text = text
                .trim_end()
                .replace('\n', &format!("\n  {:CAPTIONS$}", ""));
            writeln!(out, "  {:CAPTIONS$}{text}", caption(locale, name))?;
        }
        writeln!(out)
    }

    /// What the compiler does wrong, or failing that the construct that it does it to.
    pub fn cause(&self, locale: Locale) -> String {
        let Some(explanation) = &self.explanation else {
            return match &self.blame {
                Some(blame) => say(
                    locale,
                    TestingPhrase::Blame {
                        construct: blame.clone().into(),
                    },
                ),
                None => say(
                    locale,
                    TestingPhrase::Unchecked {
                        construct: self.case.construct.clone(),
                    },
                ),
            };
        };
        let cause = explanation.cause.clone();
        let is_one_line = |text: &str| text.trim().lines().count() == 1;
        match &explanation.printed {
            Some(expression)
                if is_one_line(self.case.output()) && is_one_line(&self.symptom.output) =>
            {
                say(
                    locale,
                    TestingPhrase::Printed {
                        expression: expression.clone(),
                        actual: numbers(locale, &self.symptom.output),
                        cause: cause.into(),
                        is_a_rule: explanation.grouping.is_some(),
                        expected: numbers(locale, self.case.output()),
                    },
                )
            }
            _ => say(locale, cause),
        }
    }
}

impl Symptom {
    fn headline(&self) -> Message {
        TestingPhrase::Symptom {
            kind: format!("{:?}", self.kind),
        }
        .into()
    }

    fn actual(&self, locale: Locale) -> String {
        match self.kind {
            SymptomKind::WrongOutput | SymptomKind::MissingFault => numbers(locale, &self.output),
            SymptomKind::Endless => say(
                locale,
                TestingPhrase::NeverEnds {
                    output: numbers(locale, &self.output),
                },
            ),
            SymptomKind::Fault => say(
                locale,
                TestingPhrase::ThenFault {
                    output: numbers(locale, &self.output),
                    fault: self.detail.clone(),
                },
            ),
            _ => self.detail.clone(),
        }
    }

    /// Why a case failed, in one line.
    pub fn reason(&self, case: &TestCase) -> String {
        let locale = Locale::default();
        let actual = self.actual(locale);
        say(
            locale,
            TestingPhrase::Reason {
                symptom: self.headline(),
                expected: expected(locale, case),
                actual: actual.lines().next().unwrap_or_default().to_owned(),
            },
        )
    }
}

fn expected(locale: Locale, case: &TestCase) -> String {
    match &case.expected {
        Expectation::Output(output) => numbers(locale, output),
        Expectation::Fault(output) => say(
            locale,
            TestingPhrase::ThenAnyFault {
                output: numbers(locale, output),
            },
        ),
        Expectation::Rejection(mistake) => say(
            locale,
            TestingPhrase::AnError {
                line: mistake.line,
                message: mistake.message.clone(),
            },
        ),
    }
}

fn say(locale: Locale, phrase: TestingPhrase) -> String {
    words_in(locale, &phrase.into())
}

fn caption(locale: Locale, caption: Caption) -> String {
    say(locale, TestingPhrase::Caption { caption })
}

/// Lines of output on one line.
fn numbers(locale: Locale, text: &str) -> String {
    let mut words: Vec<&str> = text.split_whitespace().take(MOST_NUMBERS + 1).collect();
    if words.is_empty() {
        return caption(locale, Caption::Nothing);
    }
    if words.len() > MOST_NUMBERS {
        words[MOST_NUMBERS] = "…";
    }
    words.join(" ")
}
