//! Writes the listing: the version, the globals, and then each function.

use super::VERSION;
use super::printer::{FunctionPrinter, Printer};
use crate::quads::{Function, Op, Program, Type, Variable};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// The most characters of a source line that a comment repeats.
const COMMENT_WIDTH: usize = 100;

/// A listing that reads back as the same program. With `source`, each group of quadruples follows
/// the line that it came from.
pub fn listing(program: &Program, source: Option<&Source>) -> Listing {
    let printer = Printer::new(program);
    let nowhere = Span::default();
    let mut out = Listing::default();
    out.row(nowhere, format_args!("quads {VERSION}"));
    if !program.globals.is_empty() {
        out.row(nowhere, format_args!(""));
    }
    for (global, name) in program.globals.iter().zip(&printer.globals.of) {
        out.row(nowhere, format_args!("global {name} {}", storage(global)));
    }
    for index in printer.order() {
        let name = &printer.functions[index];
        let printer = printer.function(index);
        out.row(nowhere, format_args!(""));
        write_header(&mut out, printer.function, name);
        write_locals(&mut out, &printer);
        write_quads(&mut out, &printer, source);
    }
    out
}

/// A source line, made short and harmless enough to stand in a comment.
pub fn line_as_comment(source: &Source, line: usize) -> String {
    let text = source.slice(source.line_span(line)).trim_start();
    let shown = text.chars().take(COMMENT_WIDTH);
    shown
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect()
}

fn write_header(out: &mut Listing, function: &Function, name: &str) {
    let span = function.span;
    let result = function.result.map_or("", Type::name);
    if name.is_empty() {
        out.row(span, format_args!("program"));
    } else if function.is_external() {
        out.row(span, format_args!("extern {name} {result}"));
    } else {
        out.row(span, format_args!("function {name} {result}"));
    }
}

fn write_locals(out: &mut Listing, printer: &FunctionPrinter) {
    let function = printer.function;
    for index in locals_to_declare(function) {
        let (local, name) = (&function.locals[index], &printer.locals.of[index]);
        let keyword = if index < function.parameters {
            "param"
        } else if local.is_reference() {
            "ref"
        } else {
            "local"
        };
        let storage = storage(local);
        out.row(
            Span::default(),
            format_args!("  {keyword} {name} {storage}"),
        );
    }
}

/// The parameters and the locals that are mentioned, but for any plain temporary that is written
/// before anything else mentions it.
fn locals_to_declare(function: &Function) -> Vec<usize> {
    let mut to_declare: Vec<usize> = (0..function.parameters).collect();
    let mut is_seen = vec![false; function.locals.len()];
    is_seen[..function.parameters].fill(true);
    for quad in &function.quads {
        let writes = quad.written().is_some();
        for (operand, is_written) in [(quad.a, false), (quad.b, false), (quad.result, writes)] {
            let Some(index) = operand.local().filter(|&index| !is_seen[index]) else {
                continue;
            };
            is_seen[index] = true;
            let local = &function.locals[index];
            if !is_written || local.name.is_some() || local.unset {
                to_declare.push(index);
            }
        }
    }
    to_declare.sort_unstable();
    to_declare
}

fn write_quads(out: &mut Listing, printer: &FunctionPrinter, source: Option<&Source>) {
    let mut last_line = 0;
    for (quad, number) in printer.function.quads.iter().zip(&printer.numbers) {
        if !quad.is_listed() {
            continue;
        }
        let span = quad.site.span;
        if let Some(source) = source
            && !span.is_empty()
            && quad.op != Op::EndProc
        {
            let line = source.line_of(span.start);
            if line != last_line {
                let text = line_as_comment(source, line);
                out.row(span, format_args!("  ; {line}: {text}"));
                last_line = line;
            }
        }
        out.row(span, format_args!("{number:>6}  {}", printer.quad(quad)));
    }
}

/// `i64[3][3] unset`
fn storage(variable: &Variable) -> String {
    let mut text = variable.ty.name().to_owned();
    for size in variable.dimensions() {
        text += &format!("[{size}]");
    }
    if variable.unset {
        text += " unset";
    }
    text
}
