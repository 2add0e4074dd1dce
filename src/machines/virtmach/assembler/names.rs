//! One name space of an assembly file: its labels or its variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::AsmWord;
use super::report::AsmFindings;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::virtmach::{AsmNameSpace, VirtMachPhrase, VirtMachProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::machines::virtmach::assembly::{Opcode, SHEET_NAME_LENGTH};

/// The longest name that the course's interpreter has room for.
const NAME_LENGTH: usize = 23;

pub struct Definitions<'a> {
    kind: AsmNameSpace,
    numbers: FxHashMap<&'a str, u32>,
    /// Each definition, and whether anything uses it.
    defined: Vec<(AsmWord<'a>, bool)>,
    /// Names that already have an error, so that further uses need none.
    excused: FxHashSet<&'a str>,
}

impl<'a> Definitions<'a> {
    pub fn new(kind: AsmNameSpace) -> Self {
        Definitions {
            kind,
            numbers: FxHashMap::default(),
            defined: Vec::new(),
            excused: FxHashSet::default(),
        }
    }

    /// Whether the name is new. Names are numbered in the order of their definitions.
    pub fn define(&mut self, name: AsmWord<'a>, findings: &mut AsmFindings) -> bool {
        if let Some(&first) = self.numbers.get(name.text) {
            let (first, _) = self.defined[first as usize];
            let warning = Diagnostic::new(VirtMachProblem::DefinedTwice {
                kind: self.kind,
                name: name.text.into(),
            });
            findings.add(
                warning
                    .at(name.span)
                    .label(first.span, VirtMachPhrase::FirstDefinition),
            );
            return false;
        }
        if let Some(error) = self.illegal(name) {
            findings.about(name, || error);
        } else if findings.strict
            && let Some(error) = not_the_sheets(name)
        {
            findings.add(error);
        }
        self.numbers.insert(name.text, self.defined.len() as u32);
        self.defined.push((name, false));
        true
    }

    pub fn excuse(&mut self, name: &'a str) {
        self.excused.insert(name);
    }

    /// The name's number. The first use of a name that has none is reported.
    pub fn find(
        &mut self,
        name: AsmWord<'a>,
        others: &Definitions,
        findings: &mut AsmFindings,
    ) -> Option<u32> {
        if let Some(&number) = self.numbers.get(name.text) {
            self.defined[number as usize].1 = true;
            return Some(number);
        }
        if self.excused.insert(name.text) {
            findings.about(name, || {
                self.illegal(name)
                    .unwrap_or_else(|| self.undefined(name, others))
            });
        }
        None
    }

    pub fn unused(&self) -> impl Iterator<Item = AsmWord<'a>> {
        self.defined
            .iter()
            .filter(|(_, used)| !used)
            .map(|&(name, _)| name)
    }

    fn undefined(&self, word: AsmWord, others: &Definitions) -> Diagnostic {
        let name = word.text.to_owned();
        let error = Diagnostic::new(VirtMachProblem::Undefined {
            kind: self.kind,
            name: name.clone(),
        })
        .at(word.span);
        let known = self.defined.iter().map(|(known, _)| known.text);
        if others.numbers.contains_key(word.text) {
            let kind = others.kind;
            error.help(VirtMachPhrase::OtherNameSpace { kind, name })
        } else if let Some(suggestion) = did_you_mean(word.text, known) {
            error.help(suggestion)
        } else if self.kind == AsmNameSpace::Label {
            error.help(VirtMachPhrase::AddLabel { name })
        } else {
            error.help(VirtMachPhrase::AddStorage { name })
        }
    }

    /// The error for a name that the course's interpreter cannot take. Its colon sets a label apart
    /// from an instruction, so only a variable cannot be spelt like one.
    fn illegal(&self, name: AsmWord) -> Option<Diagnostic> {
        let text = name.text;
        let is_legal = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let rule = if self.kind == AsmNameSpace::Variable && Opcode::named(text).is_some() {
            VirtMachPhrase::NameIsInstruction
        } else if name.is_numeric() || !text.chars().all(is_legal) {
            VirtMachPhrase::NameForm
        } else if text.len() > NAME_LENGTH {
            VirtMachPhrase::NameTooLong {
                characters: NAME_LENGTH,
            }
        } else {
            return None;
        };
        let error = Diagnostic::new(VirtMachProblem::IllegalName { name: text.into() });
        Some(error.label(name.span, rule))
    }
}

/// The error for a legal name that `--strict` refuses.
fn not_the_sheets(word: AsmWord) -> Option<Diagnostic> {
    let rule = if Opcode::named(word.text).is_some() {
        VirtMachPhrase::NameIsInstruction
    } else if word.text.len() > SHEET_NAME_LENGTH {
        VirtMachPhrase::SheetsNames {
            characters: SHEET_NAME_LENGTH,
        }
    } else {
        return None;
    };
    let name = word.text.into();
    Some(Diagnostic::new(VirtMachProblem::NotTheSheetsName { name }).label(word.span, rule))
}
