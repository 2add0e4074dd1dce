//! Reads a listing, as written by qc or by hand. The verifier checks what it means.
//!
//! The first pass reads every header and declaration, so that in the second a quadruple may name a
//! function that comes later.

mod body;
mod declarations;
mod items;

use rustc_hash::{FxHashMap, FxHashSet};

use super::VERSION;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::quads::QuadsProblem;
use crate::limits::MAX_DIAGNOSTICS;
use crate::quads::{MAIN, Operand, Program};
use crate::source::Source;
use crate::source::look_alikes::look_alike;
use items::{LineItem, error_at};

/// The program that a listing spells out, which has yet to be verified; or every error in it.
pub fn read(source: &Source) -> Result<Program, Vec<Diagnostic>> {
    let lines = items::lines(source);
    let first_line = lines.first().map_or(&[][..], Vec::as_slice);
    check_version(first_line)?;

    let mut reader = ListingReader::new(source);
    let mut sections = Vec::new();
    for line in &lines[1..] {
        if let Err(error) = reader.declaration(line, &mut sections) {
            reader.report(error);
        }
    }
    if !has_program(&sections) {
        reader.report(first_line[0].error(QuadsProblem::NoProgram));
    }
    for section in sections {
        reader.body(section);
    }

    if reader.errors.is_empty() {
        Ok(reader.program)
    } else {
        Err(reader.errors)
    }
}

fn check_version(line: &[LineItem]) -> Result<(), Diagnostic> {
    let version = match line {
        [keyword, number] if keyword.text == "quads" => number.text.parse::<u32>().ok(),
        _ => None,
    };
    let latest = VERSION;
    let problem = match version {
        Some(1..=VERSION) => return Ok(()),
        Some(0) | None => QuadsProblem::NoVersion { latest },
        Some(version) => QuadsProblem::NewerVersion { version, latest },
    };
    let span = line.first().map(|item| item.span).unwrap_or_default();
    Err(error_at(span, problem))
}

struct ListingReader<'a> {
    source: &'a Source,
    program: Program,
    globals: FxHashMap<&'a str, Operand>,
    functions: FxHashMap<&'a str, usize>,
    /// Names whose declaration or first use was refused. Their later uses are not reported.
    poisoned: FxHashSet<&'a str>,
    /// The look-alike characters that have been reported. Once is enough for each.
    look_alikes: FxHashSet<char>,
    errors: Vec<Diagnostic>,
}

/// The lines under one `program`, `function` or `extern`.
struct FunctionText<'a> {
    function: usize,
    is_extern: bool,
    locals: FxHashMap<&'a str, Operand>,
    /// The lines that are quadruples, kept for the second pass.
    lines: Vec<&'a [LineItem<'a>]>,
    /// The label of each number that is jumped to, and where it was first named.
    targets: FxHashMap<u64, (Operand, LineItem<'a>)>,
}

fn has_program(sections: &[FunctionText]) -> bool {
    sections.iter().any(|section| section.function == MAIN)
}

impl<'a> ListingReader<'a> {
    fn new(source: &'a Source) -> Self {
        ListingReader {
            source,
            program: Program::default(),
            globals: FxHashMap::default(),
            functions: FxHashMap::default(),
            poisoned: FxHashSet::default(),
            look_alikes: FxHashSet::default(),
            errors: Vec::new(),
        }
    }

    fn report(&mut self, error: Diagnostic) {
        let marked = self.source.slice(error.span().unwrap_or_default());
        if let Ok(c) = marked.parse::<char>()
            && look_alike(c).is_some()
        {
            let is_first = self.look_alikes.insert(c);
            if !is_first {
                return;
            }
        }
        if !self.has_too_many_errors() {
            self.errors.push(error);
        }
    }

    fn has_too_many_errors(&self) -> bool {
        self.errors.len() > MAX_DIAGNOSTICS
    }
}
