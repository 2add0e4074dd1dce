//! One ordinary program, written in awkward but legal ways: its names, numbers, comments and spacing.

use super::{Suite, TestCase, topic};
use crate::diagnostic::messages::testing::Topic;
use crate::testing::Generator;
use crate::testing::lexicon::{Oddity, is_machine_word, is_token, split_number};
use crate::testing::specimen::{Lexeme, Spacing, Specimen};

/// How many programs may be made from one group of names.
const MOST_RENAMINGS: usize = 8;

const SPACINGS: [Spacing; 7] = [
    Spacing::OneLine,
    Spacing::TokenPerLine,
    Spacing::BlankLines,
    Spacing::Tabs,
    Spacing::NoLastLineEnd,
    Spacing::WindowsLineEnds,
    Spacing::Tight,
];

impl Suite<'_> {
    pub(super) fn oddities(&mut self) {
        self.numbers();
        let small = self.compose(|c| {
            c.add(|c| {
                c.variable_with(12)?;
                c.variable_with(34)?;
                c.show_all()
            });
        });
        let Some(small) = small.and_then(|specimen| self.generator.laid_out(&specimen)) else {
            return;
        };
        self.comments(&small);
        for spacing in SPACINGS {
            self.keep(
                &Specimen {
                    spacing,
                    ..small.clone()
                },
                &topic(Topic::Spacing),
            );
        }
        let busy = self.busy_program().unwrap_or(small.clone());
        for (oddity, names) in &self.generator.lexicon.odd_names {
            // A compiler makes up names only where it needs temporaries and labels.
            let original = if *oddity == Oddity::Temporary {
                &busy
            } else {
                &small
            };
            for renamed in self.generator.renamings(original, names) {
                self.keep(&renamed, &topic(Topic::Names));
            }
        }
    }

    /// A program for which a compiler needs temporaries and labels while its variables are alive.
    fn busy_program(&mut self) -> Option<Specimen> {
        self.compose(|c| {
            c.add(|c| {
                let names = [
                    vec![c.variable_with(12)?],
                    vec![c.variable_with(34)?],
                    vec![c.variable_with(56)?],
                ];
                let sum = c.book.sum.as_ref()?.of(&names);
                let value = c.whole(sum)?;
                c.show(value)
            });
            c.add(|c| c.any_loop(&|c| c.any_if(&|c| c.show_number(1))));
            c.add(|c| c.jump_back(false, &|c| c.show_number(2)));
            c.add(|c| c.show_all());
        })
    }

    fn numbers(&mut self) {
        let construct = topic(Topic::Numbers);
        let (_, greatest) = self.generator.course.integer().range();
        for value in [
            100, 1000, 32_767, 70_000, 1_234_567, 12_345_678, -4321, greatest,
        ] {
            let is_hard = self.generator.is_hard;
            self.probe(&construct, |c| {
                c.is_hard = is_hard;
                c.add(|c| {
                    let name = c.variable_with(value)?;
                    let literal = c.show_number(value).unwrap_or_default();
                    Some([literal, c.show_name(&name)?].concat())
                });
            });
        }
        let Some(mut padded) = self.compose(|c| {
            c.add(|c| c.show_number(10));
        }) else {
            return;
        };
        for lexeme in &mut padded.lexemes {
            if let (sign, "10") = split_number(&lexeme.text) {
                lexeme.text = format!("{sign}010").into();
            }
        }
        self.keep(&padded, &construct);
    }

    /// Each comment stands first, last, on a line with code, and between the tokens of a statement.
    fn comments(&mut self, original: &Specimen) {
        let count = original.lexemes.len();
        let last_statement = original
            .lexemes
            .iter()
            .rposition(|lexeme| lexeme.indent > Some(0));
        let middle = last_statement.unwrap_or(count / 2);
        for comment in &self.generator.lexicon.comments {
            for positions in [&[0][..], &[count], &[middle], &[middle + 1], &[1, middle]] {
                let mut commented = original.clone();
                for &position in positions {
                    match commented.lexemes.get_mut(position) {
                        Some(lexeme) => lexeme.remark = Some(comment.as_str().into()),
                        None => commented.last_remark = Some(comment.as_str().into()),
                    }
                }
                self.keep(&commented, &topic(Topic::Comments));
            }
        }
    }
}

impl Generator {
    /// The different names in a program that are its own to choose.
    pub(in crate::testing) fn names_in(&self, specimen: &Specimen) -> Vec<Lexeme> {
        let mut names: Vec<Lexeme> = Vec::new();
        for lexeme in &specimen.lexemes {
            let is_name = self
                .course
                .syntax
                .vocabulary
                .kind(lexeme.terminal)
                .is_name();
            if is_name
                && &*lexeme.text != "main"
                && !names.iter().any(|known| known.text == lexeme.text)
            {
                names.push(Lexeme::new(lexeme.terminal, &lexeme.text));
            }
        }
        names
    }

    /// Copies of a program that together use all of some names in the place of its own.
    fn renamings(&self, original: &Specimen, names: &[Lexeme]) -> Vec<Specimen> {
        let own = self.names_in(original);
        let mut renamings = Vec::new();
        for group in names.chunks(own.len().max(1)).take(MOST_RENAMINGS) {
            let mut renamed = original.clone();
            for (old, new) in own.iter().zip(group) {
                if !renamed.has(&new.text) {
                    renamed = renamed.renamed(&old.text, &new.text);
                }
            }
            renamings.push(renamed);
        }
        renamings
    }

    /// A program again, named with the words that a compiler made up in its assembly for it.
    pub(in crate::testing) fn with_names_from(
        &self,
        case: &TestCase,
        assembly: &str,
    ) -> Vec<TestCase> {
        let own = self.names_in(&case.specimen);
        let Some(terminal) = own.first().map(|name| name.terminal) else {
            return Vec::new();
        };
        let mut invented: Vec<Lexeme> = Vec::new();
        for word in assembly.split(|c: char| !c.is_alphanumeric() && c != '_') {
            let name = Lexeme::new(terminal, word);
            let is_free =
                !is_machine_word(word) && !case.specimen.has(word) && !invented.contains(&name);
            if is_free && is_token(self.course.syntax, terminal, word) {
                invented.push(name);
            }
        }
        let mut renamings = self.renamings(&case.specimen, &invented);
        invented.reverse();
        renamings.extend(self.renamings(&case.specimen, &invented));
        let construct = topic(Topic::Names);
        renamings
            .iter()
            .filter_map(|renamed| self.case(renamed, &construct))
            .collect()
    }
}
