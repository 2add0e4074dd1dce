//! Prints a program as assembly for people to read.

use super::MoonProgram;
use super::code::{Immediate, Location, MoonSymbol, Remark, SelectedInstruction};
use super::data::{Contents, Datum};
use super::names::{SymbolNames, source_name};
use crate::formats::quads::line_as_comment;
use crate::machines::moon::LONGEST_LINE;
use crate::quads::MAIN;
use crate::source::listing::Listing;
use crate::source::{Source, Span};

const LABEL_WIDTH: usize = 16;
const INSTRUCTION_WIDTH: usize = 28;
const WORDS_A_LINE: usize = 8;
const BYTES_A_LINE: usize = 40;

const HEADING: &str = "\
% Compiled by qc. It needs no library.
% r1-r10 hold variables, arguments and results, and r11-r12 are scratch.
% r14 is the stack pointer, and r15 the return address.";

pub fn print(program: &MoonProgram, source: Option<&Source>) -> Listing {
    let mut printer = MoonPrinter {
        program,
        source,
        names: SymbolNames::new(program),
        out: Listing::default(),
        last_line: 0,
    };
    for line in HEADING.lines() {
        printer.line(Span::default(), line);
    }
    let mut function = None;
    for selected in &program.code.instructions {
        if selected.frame.function != function {
            function = selected.frame.function;
            printer.heading(function);
        }
        printer.source_line(selected.site.span);
        printer.instruction(selected);
    }
    if !program.data.is_empty() {
        printer.section("data");
    }
    for datum in &program.data {
        printer.datum(datum);
    }
    printer.out
}

struct MoonPrinter<'a> {
    program: &'a MoonProgram,
    source: Option<&'a Source>,
    names: SymbolNames,
    out: Listing,
    /// The number of the source line that was shown last.
    last_line: usize,
}

impl MoonPrinter<'_> {
    /// A function's name, and where each of its named variables lives.
    fn heading(&mut self, function: Option<usize>) {
        let Some(index) = function else {
            return self.section("shared code");
        };
        let MoonProgram { words, code, .. } = self.program;
        let name = &words.functions[index].name;
        if index == MAIN {
            self.section("the main program");
        } else if words.functions[index].is_routine {
            self.section(&format!("routine {name}"));
        } else {
            self.section(&format!("function {name}"));
        }
        let directories = code.directories.iter().filter(|(owner, _)| *owner == index);
        for &(resident, location) in directories.flat_map(|(_, directory)| directory) {
            let place = match location {
                Location::Register(register) => register.to_string(),
                Location::Stack(offset) => format!("{offset}(r14)"),
                Location::Number(_) | Location::Global(_) => continue,
            };
            if let Some(name) = source_name(words, resident) {
                self.line(Span::default(), &format!("%   {place:<10}{name}"));
            }
        }
        if index == MAIN {
            self.statement(Span::default(), "", "entry", "");
        }
        self.last_line = 0;
    }

    fn section(&mut self, title: &str) {
        self.line(Span::default(), "");
        self.line(Span::default(), &format!("% ---- {title}"));
    }

    fn source_line(&mut self, span: Span) {
        let (Some(source), false) = (self.source, span.is_empty()) else {
            return;
        };
        let line = source.line_of(span.start);
        if line != self.last_line {
            self.last_line = line;
            let text = line_as_comment(source, line);
            self.line(span, &format!("% {line}: {text}"));
        }
    }

    fn instruction(&mut self, selected: &SelectedInstruction) {
        let span = selected.site.span;
        let named = selected.labels.iter().filter_map(|&it| self.names.get(it));
        let mut labels: Vec<String> = named.map(str::to_owned).collect();
        let last_label = labels.pop().unwrap_or_default();
        for label in labels {
            self.line(span, &label);
        }
        let k = selected.instruction.k;
        let text = match k {
            Immediate::Number(number) => selected.instruction.with_k(number).to_string(),
            Immediate::Symbol(symbol) => selected.instruction.with_k(self.name(symbol)).to_string(),
        };
        let remark = match (selected.remark, k) {
            (Some(Remark::Words(words)), _) => Some(words.to_owned()),
            // The instruction names a global itself.
            (_, Immediate::Symbol(MoonSymbol::Global(_))) | (None, _) => None,
            (Some(Remark::About(resident)), _) => source_name(&self.program.words, resident),
        };
        self.statement(span, &last_label, &text, &remark.unwrap_or_default());
    }

    fn datum(&mut self, datum: &Datum) {
        let mut statements = Vec::new();
        match &datum.contents {
            Contents::Reserved(bytes) => statements.push(format!("res   {bytes}")),
            Contents::Padding(_) => statements.push("align".to_owned()),
            Contents::AddressOf(symbol) => statements.push(format!("dw    {}", self.name(*symbol))),
            Contents::Words(words) => {
                for row in words.chunks(WORDS_A_LINE) {
                    let numbers: Vec<String> = row.iter().map(i32::to_string).collect();
                    statements.push(format!("dw    {}", numbers.join(",")));
                }
            }
            Contents::Text(text) => {
                for row in format!("{text}\0").as_bytes().chunks(BYTES_A_LINE) {
                    statements.push(format!("db    {}", byte_list(row)));
                }
            }
        }
        let mut label = datum.label.map(|it| self.name(it).to_owned());
        for statement in statements {
            let label = label.take().unwrap_or_default();
            self.statement(Span::default(), &label, &statement, "");
        }
    }

    fn name(&self, symbol: MoonSymbol) -> &str {
        self.names.get(symbol).unwrap_or_default()
    }

    /// A line in three columns. A label too long for its own goes on the line before.
    fn statement(&mut self, span: Span, mut label: &str, text: &str, remark: &str) {
        if label.len() >= LABEL_WIDTH {
            self.line(span, label);
            label = "";
        }
        let mut line = format!("{label:<LABEL_WIDTH$}{text:<INSTRUCTION_WIDTH$}");
        if !remark.is_empty() {
            line += &format!(" % {remark}");
        }
        self.line(span, &line);
    }

    /// Only a comment can make a line too long, so cutting it loses no code. Nor may a dialect's
    /// names, which can hold anything, end it early.
    fn line(&mut self, span: Span, text: &str) {
        let text = text.replace(char::is_control, " ");
        let kept = &text[..text.floor_char_boundary(LONGEST_LINE - 1)];
        self.out.row(span, format_args!("{kept}"));
    }
}

/// `"Hi",10,0`. Moon's strings have no escapes, so a `"` and what cannot be seen are numbers.
fn byte_list(bytes: &[u8]) -> String {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && byte != b'"';
    let mut items = Vec::new();
    for run in bytes.chunk_by(|&one, &next| is_plain(one) && is_plain(next)) {
        if is_plain(run[0]) {
            items.push(format!("\"{}\"", String::from_utf8_lossy(run)));
        } else {
            items.push(run[0].to_string());
        }
    }
    items.join(",")
}
