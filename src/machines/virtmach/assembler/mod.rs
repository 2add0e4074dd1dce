//! The assembler: reads whatever the course's interpreter reads, and explains what that one cannot.

mod line;
mod names;
mod report;

use line::{AsmLine, AsmWord};
use names::Definitions;
use report::AsmFindings;

use super::assembly::{
    AsmArgument, Assembly, BranchLabel, Instruction, Intent, Opcode, StorageWord, Takes,
};
use super::{Executable, Model};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::virtmach::{AsmNameSpace, VirtMachPhrase, VirtMachProblem};
use crate::diagnostic::spelling::closest;
use crate::source::{Source, Span};

/// The longest line that the course's interpreter reads whole.
const LINE_LENGTH: usize = 131;

/// Reads an assembly file. Gives the program with its warnings, or every error.
pub fn assemble(source: &Source, model: Model) -> Result<Executable, Vec<Diagnostic>> {
    let mut assembler = Assembler {
        model,
        assembly: Assembly::default(),
        labels: Definitions::new(AsmNameSpace::Label),
        variables: Definitions::new(AsmNameSpace::Variable),
        uses: Vec::new(),
        findings: AsmFindings::new(model.strict),
    };
    assembler.check_line_ends(source);
    for (number, line) in (1..).zip(line::split(source.text())) {
        assembler.line(line);
        let assembly = &mut assembler.assembly;
        assembly.lines.resize(assembly.instructions.len(), number);
    }
    assembler.resolve_names();
    assembler.check_whole();
    if assembler.findings.errors > 0 {
        return Err(assembler.findings.diagnostics);
    }
    Ok(Executable {
        assembly: assembler.assembly,
        model,
        origin: None,
        warnings: assembler.findings.diagnostics,
    })
}

struct Assembler<'a> {
    model: Model,
    assembly: Assembly,
    labels: Definitions<'a>,
    variables: Definitions<'a>,
    /// Names are looked up last, since they may be defined below their uses.
    uses: Vec<NameUse<'a>>,
    findings: AsmFindings,
}

struct NameUse<'a> {
    name: AsmWord<'a>,
    takes: Takes,
    instruction: usize,
    argument: usize,
}

impl<'a> Assembler<'a> {
    fn report(&mut self, problem: VirtMachProblem, span: Span) {
        self.findings.add(Diagnostic::new(problem).at(span));
    }

    fn check_line_ends(&mut self, source: &Source) {
        if let Some(offset) = source.verbatim().find('\r') {
            let line = source.line_span(source.line_of(offset as u32));
            self.report(VirtMachProblem::CarriageReturns, line);
        }
        let last = source.line_span(source.line_of(source.text().len() as u32));
        if !source.slice(last).trim().is_empty() {
            self.report(VirtMachProblem::NoLastLineEnd, last);
        }
    }

    fn line(&mut self, line: AsmLine<'a>) {
        if line.length > LINE_LENGTH {
            let characters = LINE_LENGTH;
            self.report(VirtMachProblem::LineTooLong { characters }, line.span);
        }
        if let Some(label) = line.label {
            self.label(label, line.first.is_none());
        }
        let Some(first) = line.first else {
            return;
        };
        match (Opcode::named(first.text), line.rest[0]) {
            (Some(opcode), _) => self.instruction(opcode, first, line.rest),
            (None, Some(value)) if line.label.is_none() && value.is_numeric() => {
                self.storage(first, value)
            }
            (None, _) => self.unknown(first, &line),
        }
    }

    fn label(&mut self, name: AsmWord<'a>, is_alone: bool) {
        if self.labels.define(name, &mut self.findings) {
            self.assembly.labels.push(BranchLabel {
                name: name.text.into(),
                position: self.assembly.instructions.len(),
            });
        }
        if is_alone {
            let label = name.text.into();
            self.report(VirtMachProblem::LoneLabel { label }, name.span);
        }
    }

    fn instruction(&mut self, opcode: Opcode, name: AsmWord, words: [Option<AsmWord<'a>>; 2]) {
        let mut arguments = [AsmArgument::None; 2];
        let mut span = name.span;
        for (argument, (&takes, word)) in opcode.takes().iter().zip(words).enumerate() {
            let Some(word) = word else {
                let error = wrong_argument(opcode).label(span, VirtMachPhrase::MissingArgument);
                self.findings.add(error);
                break;
            };
            span = span.to(word.span);
            if !word.is_numeric() {
                self.uses.push(NameUse {
                    name: word,
                    takes,
                    instruction: self.assembly.instructions.len(),
                    argument,
                });
            } else if takes == Takes::Value {
                arguments[argument] = AsmArgument::Number(self.number(word));
            } else {
                self.findings.about(word, || {
                    wrong_argument(opcode).label(word.span, VirtMachPhrase::IsANumber)
                });
            }
        }
        self.assembly.instructions.push(Instruction {
            opcode,
            arguments,
            span,
            intent: Intent::Plain,
        });
    }

    fn storage(&mut self, name: AsmWord<'a>, value: AsmWord) {
        let value = self.number(value);
        if self.variables.define(name, &mut self.findings) {
            self.assembly.storage.push(StorageWord {
                name: name.text.into(),
                value,
            });
        }
    }

    /// Gives 0 after an error.
    fn number(&mut self, word: AsmWord) -> i32 {
        if let Ok(number) = word.text.parse::<i32>()
            && self.model.word.holds(number.into())
        {
            return number;
        }
        let (least, greatest) = self.model.word.range();
        let problem = VirtMachProblem::NumberTooLarge {
            word: word.text.into(),
            least,
            greatest,
        };
        self.findings
            .about(word, || Diagnostic::new(problem).at(word.span));
        0
    }

    fn unknown(&mut self, word: AsmWord<'a>, line: &AsmLine<'a>) {
        let help = self.guess_meaning(word, line);
        let problem = VirtMachProblem::UnknownInstruction {
            word: word.text.into(),
        };
        self.findings
            .about(word, || Diagnostic::new(problem).at(word.span).help(help));
    }

    /// Help with a word that is no instruction. A name that it was meant to define is excused.
    fn guess_meaning(&mut self, word: AsmWord<'a>, line: &AsmLine<'a>) -> Message {
        let name = word.text.to_owned();
        if let Some(label) = line.label
            && word.is_numeric()
        {
            self.variables.excuse(label.text);
            let (name, value) = (label.text.into(), name);
            return VirtMachPhrase::StorageTakesNoColon { name, value }.into();
        }
        if word.text.starts_with(['/', '#', ';']) {
            return VirtMachPhrase::NoComments.into();
        }
        if let Some(opcode) = closest_opcode(word.text).or_else(|| usual_mistake(word.text)) {
            let name = opcode.into();
            return Common::DidYouMean { name }.into();
        }
        match (line.label, line.rest[0]) {
            (None, Some(next)) if Opcode::named(next.text).is_some() || next.text == ":" => {
                self.labels.excuse(word.text);
                VirtMachPhrase::LabelNeedsColon { name }.into()
            }
            (None, None) => {
                self.variables.excuse(word.text);
                VirtMachPhrase::StorageNeedsValue { name }.into()
            }
            _ => {
                let names = Opcode::NAMES.join(", ");
                VirtMachPhrase::Instructions { names }.into()
            }
        }
    }

    fn resolve_names(&mut self) {
        let findings = &mut self.findings;
        for used in &self.uses {
            let found = if used.takes == Takes::Label {
                let label = self.labels.find(used.name, &self.variables, findings);
                label.map(AsmArgument::Label)
            } else {
                let variable = self.variables.find(used.name, &self.labels, findings);
                variable.map(AsmArgument::Storage)
            };
            let instruction = &mut self.assembly.instructions[used.instruction];
            instruction.arguments[used.argument] = found.unwrap_or(AsmArgument::None);
        }
    }

    fn check_whole(&mut self) {
        let Some(last) = self.assembly.instructions.last().map(|last| last.span) else {
            if self.findings.errors == 0 {
                self.findings
                    .add(Diagnostic::new(VirtMachProblem::NoInstructions));
            }
            return;
        };
        // `LAOD 5` is a legal way to declare storage, so the course's machine says nothing.
        for name in self.variables.unused().filter(|name| name.span < last) {
            if let Some(instruction) = closest_opcode(name.text) {
                let word = name.text.into();
                let problem = VirtMachProblem::TakenAsStorage { word, instruction };
                self.findings.add(Diagnostic::new(problem).at(name.span));
            }
        }
    }
}

fn wrong_argument(opcode: Opcode) -> Diagnostic {
    let wanted = match opcode.takes() {
        [Takes::Label] => VirtMachPhrase::TakesLabel,
        [Takes::Variable] => VirtMachPhrase::TakesVariable,
        [Takes::Value] => VirtMachPhrase::TakesValue,
        _ => VirtMachPhrase::TakesTwoVariables,
    };
    Diagnostic::new(VirtMachProblem::WrongArgument {
        instruction: opcode.name(),
        wanted,
    })
}

fn closest_opcode(word: &str) -> Option<&'static str> {
    closest(word, Opcode::NAMES.iter().copied())
}

/// Other machines' names for VirtMach's instructions.
fn usual_mistake(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_uppercase().as_str() {
        "JMP" | "JUMP" | "GOTO" => "BR",
        "JZ" | "BRZ" => "BRZERO",
        "HALT" | "END" | "EXIT" => "STOP",
        "PRINT" | "OUTPUT" => "WRITE",
        "INPUT" => "READ",
        "MOV" | "MOVE" => "COPY",
        _ => return None,
    })
}
