//! The assembler: reads whatever the course's interpreter reads, and explains what that one cannot.

mod line;
mod names;

use line::{Line, Token};
use names::Names;

use super::assembly::{Argument, Assembly, Instruction, Label, Opcode, Purpose, Storage, Takes};
use super::{Dialect, codes};
use crate::diagnostic::spelling::closest;
use crate::diagnostic::wording::quote;
use crate::diagnostic::{Diagnostic, Severity};
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::look_alikes::look_alike;
use crate::source::{Source, Span};

/// The longest line that the course's interpreter reads whole.
const LINE_LENGTH: usize = 131;

/// The program and its warnings, or every error.
pub fn assemble(
    source: &Source,
    dialect: Dialect,
) -> Result<(Assembly, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut assembler = Assembler {
        dialect,
        assembly: Assembly::default(),
        labels: Names::new("label"),
        variables: Names::new("variable"),
        uses: Vec::new(),
        report: Report {
            strict: dialect.strict,
            ..Report::default()
        },
    };
    assembler.check_line_ends(source);
    for (number, line) in (1..).zip(line::split(source.text())) {
        assembler.line(line);
        assembler
            .assembly
            .lines
            .resize(assembler.assembly.instructions.len(), number);
    }
    assembler.resolve_names();
    assembler.check_whole();
    let Assembler {
        assembly, report, ..
    } = assembler;
    if report.errors > 0 {
        Err(report.diagnostics)
    } else {
        Ok((assembly, report.diagnostics))
    }
}

struct Assembler<'a> {
    dialect: Dialect,
    assembly: Assembly,
    labels: Names<'a>,
    variables: Names<'a>,
    /// Names are looked up last, since they may be defined below their uses.
    uses: Vec<Use<'a>>,
    report: Report,
}

struct Use<'a> {
    name: Token<'a>,
    takes: Takes,
    instruction: usize,
    argument: usize,
}

#[derive(Default)]
struct Report {
    strict: bool,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    look_alikes: Vec<char>,
}

impl<'a> Assembler<'a> {
    fn check_line_ends(&mut self, source: &Source) {
        if let Some(offset) = source.verbatim().find('\r') {
            let line = source.line_span(source.line_of(offset as u32));
            let warning = fails_there(
                "the lines end with carriage returns",
                line,
                "the first such line",
            );
            self.report
                .add(warning.help("save the file with Unix (LF) line ends"));
        }
        let last = source.line_span(source.line_of(source.text().len() as u32));
        if !source.slice(last).trim().is_empty() {
            let warning = fails_there(
                "the last line has no line end",
                last,
                "it would drop this line",
            );
            self.report.add(warning.help("end the file with a newline"));
        }
    }

    fn line(&mut self, line: Line<'a>) {
        if line.length > LINE_LENGTH {
            let message = format!(
                "this line is longer than the {LINE_LENGTH} characters that VirtMach reads"
            );
            self.report.add(
                Diagnostic::untyped(codes::MALFORMED_LINE, message).label(line.span, "shorten it"),
            );
        }
        if let Some(label) = line.label
            && self.labels.define(label, &mut self.report)
        {
            self.assembly.labels.push(Label {
                name: label.text.into(),
                position: self.assembly.instructions.len(),
            });
        }
        match (line.label, line.first) {
            (None, None) => {}
            (Some(label), None) => {
                let warning = fails_there(
                    "a label is alone on its line",
                    label.span,
                    "it needs an instruction",
                );
                self.report
                    .add(warning.help(format!("write `{}: NOOP`", label.text)));
            }
            (_, Some(first)) => match (Opcode::named(first.text), line.rest[0]) {
                (Some(opcode), _) => self.instruction(opcode, first, line.rest),
                (None, Some(value)) if line.label.is_none() && value.is_numeric() => {
                    self.storage(first, value)
                }
                (None, _) => self.unknown(first, &line),
            },
        }
    }

    fn instruction(&mut self, opcode: Opcode, name: Token, words: [Option<Token<'a>>; 2]) {
        let mut arguments = [Argument::None; 2];
        let mut span = name.span;
        for (argument, (&takes, word)) in opcode.takes().iter().zip(words).enumerate() {
            match word {
                Some(word) if !word.is_numeric() => {
                    self.uses.push(Use {
                        name: word,
                        takes,
                        instruction: self.assembly.instructions.len(),
                        argument,
                    });
                }
                Some(word) if takes == Takes::Value => {
                    arguments[argument] = Argument::Number(self.number(word))
                }
                Some(word) => self.report.about(word, || {
                    wrong_argument(opcode, word.span, "this is a number")
                }),
                None => self.report.add(wrong_argument(
                    opcode,
                    span,
                    "something is missing after this",
                )),
            }
            span = word.map_or(span, |word| span.to(word.span));
        }
        self.assembly.instructions.push(Instruction {
            opcode,
            arguments,
            site: span.into(),
            purpose: Purpose::Plain,
        });
    }

    fn storage(&mut self, name: Token<'a>, value: Token) {
        let value = self.number(value);
        if self.variables.define(name, &mut self.report) {
            self.assembly.storage.push(Storage {
                name: name.text.into(),
                value,
            });
        }
    }

    fn number(&mut self, word: Token) -> i32 {
        let ty = self.dialect.word;
        let number = word
            .text
            .parse::<i32>()
            .ok()
            .filter(|&number| ty.holds(number.into()));
        number.unwrap_or_else(|| {
            let (least, greatest) = ty.range();
            self.report.about(word, || {
                Diagnostic::untyped(
                    codes::WRONG_ARGUMENT,
                    format!("{} is not a number that fits a word", quote(word.text)),
                )
                .label(
                    word.span,
                    format!("write a whole number from {least} to {greatest}"),
                )
            });
            0
        })
    }

    fn unknown(&mut self, word: Token<'a>, line: &Line<'a>) {
        let misspelt =
            closest(word.text, Opcode::NAMES.iter().copied()).or_else(|| usual_mistake(word.text));
        let help = match (line.label, misspelt) {
            (Some(label), _) if word.is_numeric() => {
                self.variables.excuse(label.text);
                format!("storage takes no colon: `{} {}`", label.text, word.text)
            }
            _ if word.text.starts_with(['/', '#', ';']) => {
                "VirtMach has no comments; remove this".into()
            }
            (_, Some(opcode)) => format!("did you mean `{opcode}`?"),
            (None, _)
                if line.rest[0]
                    .is_some_and(|next| Opcode::named(next.text).is_some() || next.text == ":") =>
            {
                self.labels.excuse(word.text);
                format!("a label needs a colon right after it: `{}:`", word.text)
            }
            (None, _) if line.rest[0].is_none() => {
                self.variables.excuse(word.text);
                format!("storage needs a starting value: `{} 0`", word.text)
            }
            _ => format!("the instructions are {}", Opcode::NAMES.join(", ")),
        };
        self.report.about(word, || {
            Diagnostic::untyped(
                codes::UNKNOWN_INSTRUCTION,
                format!("{} is not an instruction", quote(word.text)),
            )
            .label(word.span, "unknown")
            .help(help)
        });
    }

    fn resolve_names(&mut self) {
        for Use {
            name,
            takes,
            instruction,
            argument,
        } in std::mem::take(&mut self.uses)
        {
            let found = match takes {
                Takes::Label => self
                    .labels
                    .find(name, &self.variables, &mut self.report)
                    .map(Argument::Label),
                _ => self
                    .variables
                    .find(name, &self.labels, &mut self.report)
                    .map(Argument::Storage),
            };
            self.assembly.instructions[instruction].arguments[argument] =
                found.unwrap_or(Argument::None);
        }
    }

    fn check_whole(&mut self) {
        let Some(last) = self.assembly.instructions.last().map(|last| last.site.span) else {
            if self.report.errors == 0 {
                let error =
                    Diagnostic::untyped(codes::MALFORMED_LINE, "the program has no instructions");
                self.report
                    .add(error.help("the shortest program is `STOP`"));
            }
            return;
        };
        // `LAOD 5` is a legal way to declare storage, so the course's machine says nothing.
        for name in self.variables.unused().filter(|name| name.span < last) {
            if let Some(opcode) = closest(name.text, Opcode::NAMES.iter().copied()) {
                let message = format!(
                    "{} is not an instruction, so this line declares storage",
                    quote(name.text)
                );
                let warning = Diagnostic::untyped(codes::TAKEN_AS_STORAGE, message)
                    .label(name.span, "never used");
                self.report
                    .add(warning.help(format!("did you mean `{opcode}`?")));
            }
        }
    }
}

impl Report {
    fn add(&mut self, mut diagnostic: Diagnostic) {
        if self.strict && !diagnostic.is_error() {
            (diagnostic.code, diagnostic.severity) = (codes::NOT_STRICT, Severity::Error);
        }
        let earlier = if diagnostic.is_error() {
            self.errors
        } else {
            self.diagnostics.len()
        };
        if earlier <= MAX_DIAGNOSTICS && self.diagnostics.last() != Some(&diagnostic) {
            self.errors += usize::from(diagnostic.is_error());
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a fault in a word, unless a pasted character explains it; each of those is named once.
    fn about(&mut self, word: Token, error: impl FnOnce() -> Diagnostic) {
        match word
            .text
            .char_indices()
            .find_map(|(at, c)| Some((word.span.start as usize + at, c, look_alike(c)?)))
        {
            _ if self.errors > MAX_DIAGNOSTICS => {}
            Some((_, c, _)) if self.look_alikes.contains(&c) => {}
            Some((at, c, look_alike)) => {
                self.look_alikes.push(c);
                self.add(look_alike.error(c, Span::new(at, at + c.len_utf8()), look_alike.typed));
            }
            None => self.add(error()),
        }
    }
}

fn fails_there(fault: &str, span: Span, label: &str) -> Diagnostic {
    let message = format!("the course's machine would fail on this file: {fault}");
    Diagnostic::untyped(codes::FAILS_ON_COURSE_MACHINE, message).label(span, label)
}

fn wrong_argument(opcode: Opcode, span: Span, label: &str) -> Diagnostic {
    let wanted = match opcode.takes() {
        [Takes::Label] => "a label",
        [Takes::Variable] => "a variable",
        [Takes::Value] => "a variable or a number",
        _ => "two variables",
    };
    Diagnostic::untyped(
        codes::WRONG_ARGUMENT,
        format!("`{}` takes {wanted}", opcode.name()),
    )
    .label(span, label)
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
