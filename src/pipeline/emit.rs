//! Stopping at a stage of the pipeline, to print what the program has become.

use std::collections::BTreeSet;

use super::request::language_of;
use super::unit::Assembled;
use super::{
    Errors, Purpose, Request, Target, Unit, front_end, linking, prepare, to_moon, to_virtmach,
};
use crate::actions::Entry;
use crate::backend::words;
use crate::diagnostic::messages::usage::{UsagePhrase, UsageProblem};
use crate::diagnostic::{self, Diagnostic};
use crate::formats;
use crate::formats::quads::FlowGraph;
use crate::options::Options;
use crate::quads::Op;
use crate::source::listing::Listing;
use crate::source::{Source, Span};
use crate::stage::Stage;
use crate::syntax::parse_tree::ParseTree;
use crate::syntax::table::Syntax;
use crate::syntax::{self, dump, listings};

/// A stage of a program.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Emitted {
    /// Empty after an error, except for tokens, which are listed errors and all.
    pub bytes: Vec<u8>,
    /// For each line of text, the source line that it came from, or 0.
    pub lines: Vec<usize>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The program at one stage, with its errors and warnings.
pub fn emit(source: &Source, options: &Options, stage: Stage) -> Emitted {
    let emitted = match stage {
        Stage::Tokens => tokens(source, options),
        Stage::ParseTree => parse_tree(source, options, ParseTree::indented),
        Stage::ParseTreeDot => parse_tree(source, options, ParseTree::dot),
        Stage::Ast => syntax_tree(source, options),
        Stage::Symbols => symbol_table(source, options),
        Stage::Quads => quadruples(source, options),
        Stage::Cfg => graph(source, options),
        Stage::Asm => virtmach_assembly(source, options),
        Stage::Moon => moon_assembly(source, options),
        Stage::Crafted => crafted(source, options),
        Stage::Header => linking::header(source, options),
        Stage::Object => linking::object(source, options),
    };
    emitted.unwrap_or_else(|diagnostics| Emitted {
        diagnostics,
        ..Emitted::default()
    })
}

/// The graph that [`Stage::Cfg`] draws, as data.
pub fn flow_graph(source: &Source, options: &Options) -> Result<Vec<FlowGraph>, Vec<Diagnostic>> {
    let unit = as_listed(source, options)?;
    Ok(formats::quads::flow_graphs(&unit.program, source))
}

/// The tree that [`Stage::ParseTree`] prints, with any warnings.
pub fn parse_tree_of(
    source: &Source,
    options: &Options,
) -> Result<(ParseTree, Vec<Diagnostic>), Errors> {
    let syntax = syntax_of(source, options, UsagePhrase::SyntaxTree)?;
    syntax::parse_tree(source, syntax, options.strict).map_err(diagnostic::tidy)
}

/// The lines that some quadruple or instruction comes from, unless the program has errors.
pub fn lines_with_code(source: &Source, options: &Options) -> Option<BTreeSet<usize>> {
    let request = Request::new(source, options, Purpose::Library).ok()?;
    let unit = front_end(&request).ok()?;
    let spans: Vec<Span> = match unit.assembly {
        Some(Assembled::Moon(image)) => image.instruction_spans(),
        Some(Assembled::VirtMach(executable)) => {
            let instructions = executable.assembly.instructions.iter();
            instructions.map(|instruction| instruction.span).collect()
        }
        None => {
            let quads = unit
                .program
                .functions
                .iter()
                .flat_map(|function| &function.quads);
            quads
                .filter(|quad| quad.op != Op::Label)
                .map(|quad| quad.site.span)
                .collect()
        }
    };
    let in_source = spans.into_iter().filter(|span| !span.is_empty());
    Some(in_source.map(|span| source.line_of(span.start)).collect())
}

fn tokens(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let syntax = syntax_of(source, options, UsagePhrase::Tokens)?;
    let mode = syntax::Mode {
        strict: options.strict,
        ..Default::default()
    };
    let lexed = syntax::lex(source, syntax, mode);
    let listing = listings::tokens(source, syntax, &lexed);
    Ok(Emitted::text(
        listing,
        source,
        diagnostic::tidy([lexed.errors, lexed.warnings].concat()),
    ))
}

fn parse_tree(
    source: &Source,
    options: &Options,
    print: fn(&ParseTree) -> Listing,
) -> Result<Emitted, Errors> {
    let (tree, warnings) = parse_tree_of(source, options)?;
    Ok(Emitted::text(print(&tree), source, warnings))
}

fn syntax_tree(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let syntax = syntax_of(source, options, UsagePhrase::SyntaxTree)?;
    language_of(source, options)?.require_meanings()?;
    let parsed = syntax::parse(source, syntax, options.strict);
    match parsed.tree {
        Some(tree) if parsed.errors.is_empty() => Ok(Emitted::text(
            dump::tree(source, &tree),
            source,
            parsed.warnings,
        )),
        _ => Err(diagnostic::tidy(parsed.errors)),
    }
}

fn symbol_table(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    syntax_of(source, options, UsagePhrase::SymbolTable)?;
    language_of(source, options)?.require_meanings()?;
    let unit = front_end(&Request::new(source, options, Purpose::Symbols)?)?;
    Ok(Emitted::text(unit.symbols, source, unit.warnings))
}

fn quadruples(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let unit = as_listed(source, options)?;
    let listing = formats::quads::listing(&unit.program, Some(source));
    Ok(Emitted::text(listing, source, unit.warnings))
}

fn graph(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let unit = as_listed(source, options)?;
    let graphs = formats::quads::flow_graphs(&unit.program, source);
    Ok(Emitted::text(
        formats::quads::dot(&graphs),
        source,
        unit.warnings,
    ))
}

fn crafted(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let unit = as_translated(source, options)?;
    let listing = formats::crafted::write(&unit.program)?;
    Ok(Emitted::text(listing, source, unit.warnings))
}

fn virtmach_assembly(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let request = Request::new(source, options, Purpose::Run)?;
    let unit = front_end(&request)?;
    let mut warnings = unit.warnings;
    match unit.assembly {
        Some(Assembled::VirtMach(_)) => {
            return Ok(Emitted::text(Listing::of_source(source), source, warnings));
        }
        Some(_) => return Err(Diagnostic::new(UsageProblem::AssemblyHasNoQuadruples).into()),
        None => {}
    }
    if let Entry::Nothing(advice) = &unit.entry {
        warnings.push(words::nothing_to_run(advice.clone()));
    }
    let executable = to_virtmach(unit.program, request.storage(), options)?;
    let listing = executable.assembly.listing();
    warnings.extend(executable.warnings);
    Ok(Emitted::text(listing, source, warnings))
}

fn moon_assembly(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let unit = front_end(&Request::new(source, options, Purpose::Run)?)?;
    let mut warnings = unit.warnings;
    let listing = match unit.assembly {
        Some(Assembled::Moon(_)) => Listing::of_source(source),
        Some(_) => return Err(Diagnostic::new(UsageProblem::AssemblyHasNoQuadruples).into()),
        None => to_moon(unit.program, options)?.listing(Some(source)),
    };
    if let Entry::Nothing(advice) = &unit.entry {
        warnings.push(words::nothing_to_run(advice.clone()));
    }
    Ok(Emitted::text(listing, source, warnings))
}

/// The quadruples as a listing shows them. Unless they are optimised, their checks stay implicit.
fn as_listed(source: &Source, options: &Options) -> Result<Unit, Errors> {
    let mut unit = as_translated(source, options)?;
    if options.optimise {
        prepare(&mut unit.program, Target::Listing, options)?;
    }
    Ok(unit)
}

fn as_translated(source: &Source, options: &Options) -> Result<Unit, Errors> {
    let unit = front_end(&Request::new(source, options, Purpose::Run)?)?;
    if unit.assembly.is_some() {
        return Err(Diagnostic::new(UsageProblem::AssemblyHasNoQuadruples).into());
    }
    Ok(unit)
}

/// The token table and the grammar that the early stages need.
fn syntax_of<'a>(
    source: &Source,
    options: &'a Options,
    stage: UsagePhrase,
) -> Result<&'a Syntax, Diagnostic> {
    let language = language_of(source, options)?;
    if let Some((syntax, _)) = language.reader.syntax_and_rules() {
        return Ok(syntax);
    }
    let language = language.name.to_owned();
    Err(Diagnostic::new(UsageProblem::NotASourceLanguage {
        language,
        stage,
    }))
}

impl Emitted {
    pub(super) fn text(listing: Listing, source: &Source, diagnostics: Vec<Diagnostic>) -> Self {
        let mut lines = Vec::with_capacity(listing.spans.len());
        for span in listing.spans {
            lines.push(if span.is_empty() {
                0
            } else {
                source.line_of(span.start)
            });
        }
        Emitted {
            bytes: listing.text.into_bytes(),
            lines,
            diagnostics,
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}
