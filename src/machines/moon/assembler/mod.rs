//! The assembler, in two passes. The first reads each line and gives it an address; the second puts
//! the symbols' values into the words that use them.
//!
//! ```text
//! top   j end       0: j ?      top = 0          0: j 4
//! end   hlt         4: hlt      end = 4          4: hlt
//! ```

mod layout;
mod parser;
mod scanner;
mod symbols;

use rustc_hash::FxHashMap;

use super::{Image, ImageWord, USABLE_WORDS, WORD_BYTES};
use crate::diagnostic::messages::moon::MoonProblem;
use crate::diagnostic::{self, Diagnostic, Severity};
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::{Source, Span};
use layout::Occupant;
use scanner::{Category, LineScanner};
use symbols::SymbolUse;

/// The most bytes that the course's simulator reads as one line.
pub const LONGEST_LINE: usize = 253;

/// Assembles a program of one or more files, or gives every error in it. With `strict`, what would
/// be a warning is an error.
pub fn assemble(source: &Source, strict: bool) -> Result<Image, Vec<Diagnostic>> {
    let mut assembler = MoonAssembler {
        source,
        strict,
        words: vec![ImageWord::default(); USABLE_WORDS],
        occupants: vec![None; USABLE_WORDS * WORD_BYTES as usize],
        address: 0,
        is_misplaced: false,
        entry: None,
        symbols: FxHashMap::default(),
        uses: Vec::new(),
        errors: Vec::new(),
        warnings: Vec::new(),
    };
    for (start, file) in source.files() {
        assembler.file(start, file);
    }
    assembler.resolve_symbols();
    assembler.finish()
}

/// Whether a word of letters, digits and `_` means something already, and so cannot be a label.
pub fn is_reserved(word: &str) -> bool {
    scanner::classify(word) != Category::Symbol
        || word == super::TOP_ADDRESS
        || symbols::looks_like_instruction(word)
}

struct MoonAssembler<'a> {
    source: &'a Source,
    strict: bool,
    words: Vec<ImageWord>,
    /// What has been put at each byte of memory.
    occupants: Vec<Option<Occupant>>,
    /// Where the next thing goes. `org` and `res` can take it anywhere.
    address: i64,
    /// Whether `address` is known to be wrong, so that one mistake is not reported on every line.
    is_misplaced: bool,
    entry: Option<(i64, Span)>,
    /// Each label's address, and where it is defined.
    symbols: FxHashMap<&'a str, (i64, Span)>,
    uses: Vec<SymbolUse<'a>>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl<'a> MoonAssembler<'a> {
    /// The first pass over a file, whose text lies at `start` in the whole source.
    fn file(&mut self, mut start: usize, file: &'a Source) {
        if file.has_byte_order_mark() {
            self.report(MoonProblem::ByteOrderMark, Span::new(start, start));
        }
        let has_line_feeds = file.verbatim().contains('\n');
        let mut unread = file.verbatim();
        let mut first_return = None;
        let mut is_still_comment = false;
        for line in file.text().split('\n') {
            let end = start + line.len();
            let has_comment = is_still_comment || self.line(line, start);
            unread = &unread[line.len()..];
            let line_end = ["\r\n", "\r", "\n"]
                .into_iter()
                .find(|&end| unread.starts_with(end));
            unread = &unread[line_end.map_or(0, str::len)..];
            // The course's simulator ends lines only at line feeds, and allows anything in a comment.
            is_still_comment = has_comment && line_end == Some("\r") && has_line_feeds;
            if !has_comment && matches!(line_end, Some("\r\n" | "\r")) {
                first_return.get_or_insert(Span::new(end, end));
            }
            start = end + 1;
        }
        if let Some(span) = first_return {
            self.report(MoonProblem::CarriageReturn, span);
        }
    }

    /// Assembles a line, and says whether it ends in a comment.
    fn line(&mut self, text: &'a str, start: usize) -> bool {
        if self.errors.len() > MAX_DIAGNOSTICS {
            return false;
        }
        if text.len() > LONGEST_LINE {
            let rest = start + text.floor_char_boundary(LONGEST_LINE);
            let problem = MoonProblem::LongLine { most: LONGEST_LINE };
            self.report(problem, Span::new(rest, start + text.len()));
        }
        let mut scanner = LineScanner::new(text, start);
        let line = parser::parse_line(&mut scanner);
        for &label in &line.labels {
            self.define(label);
        }
        match line.content {
            Ok(content) => self.place(content, line.span),
            Err(error) => {
                self.add(error);
                self.pass_over(line.directive, line.span);
            }
        }
        let has_comment = scanner.finish();
        if let Some(span) = scanner.odd_blank {
            self.report(MoonProblem::OddBlank, span);
        }
        has_comment
    }

    fn finish(mut self) -> Result<Image, Vec<Diagnostic>> {
        if self.entry.is_none() && self.errors.len() <= MAX_DIAGNOSTICS {
            self.errors.push(Diagnostic::new(MoonProblem::NoEntry));
        }
        let (Some((entry, entry_span)), true) = (self.entry, self.errors.is_empty()) else {
            self.errors.append(&mut self.warnings);
            return Err(diagnostic::tidy(self.errors));
        };
        let clamp = |address: i64| address.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        let mut labels = Vec::new();
        for (name, (address, _)) in self.symbols {
            labels.push((clamp(address), name.to_owned()));
        }
        labels.sort_unstable();
        Ok(Image {
            words: self.words,
            entry: clamp(entry),
            entry_span,
            labels,
            warnings: diagnostic::tidy(self.warnings),
            debug_info: None,
        })
    }

    fn report(&mut self, problem: MoonProblem, span: Span) {
        self.add(Diagnostic::new(problem).at(span));
    }

    fn add(&mut self, mut diagnostic: Diagnostic) {
        if self.strict {
            diagnostic.severity = Severity::Error;
        }
        let list = if diagnostic.is_error() {
            &mut self.errors
        } else {
            &mut self.warnings
        };
        if list.len() <= MAX_DIAGNOSTICS {
            list.push(diagnostic);
        }
    }
}
