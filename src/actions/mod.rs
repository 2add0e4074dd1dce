//! The semantic actions: one walk of the tree that checks it and emits quadruples.
//!
//! They ask the language's [`Rules`], and never which language it is. Any tree under any rules gives
//! either an error or valid quadruples. A faulty expression has the type [`Ty::Unknown`], which fits
//! everywhere, so one mistake gives one error.

mod assigned;
mod bodies;
mod calls;
mod cell_names;
mod checks;
mod classes;
mod conditions;
mod conversions;
mod declarations;
mod emit;
mod entry;
mod expressions;
mod functions;
mod inheritance;
mod input_output;
mod jumps;
mod literal_strings;
mod loops;
mod members;
mod names;
mod open_sizes;
mod operators;
mod overloads;
mod persistent_map;
mod places;
mod report;
pub mod rules;
mod statements;
mod symbols;
mod types;
mod undeclared;

use rustc_hash::FxHashMap;

pub use checks::Check;
pub use entry::Entry;
pub use rules::Rules;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::limits::MAX_REPEATED_NODES;
use crate::quads::{MAIN, Operand, Program, Type};
use crate::source::listing::Listing;
use crate::source::{Source, Span};
use crate::syntax::table::Syntax;
use crate::syntax::tree::{StmtKind, Tree};
use emit::{Body, Value};
use rules::{FunctionOrder, Start, Width};
use types::Ty;

/// What the command line adds to a language's rules.
#[derive(Default)]
pub struct Settings<'a> {
    pub strict: bool,
    pub word: Option<Type>,
    /// For a module that is to run: the function asked for, and the words that are its arguments.
    pub entry: Option<(Option<&'a str>, &'a [String])>,
    pub lists_symbols: bool,
    /// Whether each object is to carry the names of its cells, for a debugger.
    pub names_cells: bool,
}

/// What the actions make of a tree: its quadruples, and every error and warning that they found.
pub struct Translation {
    /// Fit to use only if there is no error.
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub entry: Entry,
    /// The symbol table as text; empty unless the settings ask for it.
    pub symbols: Listing,
}

/// Checks a tree and turns it into quadruples.
pub fn translate(
    source: &Source,
    tree: &Tree,
    syntax: &Syntax,
    rules: &Rules,
    settings: &Settings,
) -> Translation {
    let mut actions = Actions::new(source, tree, syntax, rules, settings);
    let mut entry = Entry::Program;
    if let Some(span) = tree.overgrown_part() {
        let limit = MAX_REPEATED_NODES;
        actions.report(Diagnostic::new(MeaningProblem::RepeatsTooMuch { limit }).at(span));
    } else {
        entry = actions.whole_program(settings);
    }
    Translation {
        program: actions.program,
        diagnostics: actions.diagnostics.into_list(),
        entry,
        symbols: actions.symbols.listing,
    }
}

/// The state of the walk. Each file of this folder adds the methods for one kind of construct.
struct Actions<'a> {
    source: &'a Source,
    tree: &'a Tree<'a>,
    syntax: &'a Syntax,
    rules: &'a Rules,
    strict: bool,
    names_cells: bool,
    /// The type of an integer constant, after `--word`.
    int: Type,
    has: ProgramTraits,

    program: Program,
    diagnostics: report::Findings,
    symbols: symbols::SymbolListing,
    types: types::ArrayTypes,
    scopes: names::Scopes,
    classes: classes::Classes<'a>,
    functions: functions::FunctionTable<'a>,
    copies: open_sizes::Copies,
    assigned: assigned::Assigned,
    texts: FxHashMap<String, Operand>,
    literal_strings: literal_strings::LiteralStrings,

    body: Body,
    statement_depth: usize,
    expression_depth: usize,
}

/// What a program has anywhere in it, which the walk must know before it gets there.
#[derive(Default)]
struct ProgramTraits {
    functions: bool,
    /// Functions that are declared in one place and defined in another.
    prototypes: bool,
    classes: bool,
    labels: bool,
}

impl ProgramTraits {
    fn of(tree: &Tree) -> Self {
        let mut has = ProgramTraits::default();
        for statement in &tree.statements {
            match &statement.kind {
                StmtKind::Function(function) => {
                    has.functions = true;
                    has.prototypes |= function.body.is_none();
                }
                StmtKind::Class(_) => has.classes = true,
                StmtKind::Label(_) => has.labels = true,
                _ => {}
            }
        }
        has
    }
}

impl<'a> Actions<'a> {
    fn new(
        source: &'a Source,
        tree: &'a Tree<'a>,
        syntax: &'a Syntax,
        rules: &'a Rules,
        settings: &Settings,
    ) -> Self {
        let int = match rules.integers.width {
            Width::Fixed(ty) => ty,
            Width::Word(ty) => settings.word.unwrap_or(ty),
        };
        Actions {
            source,
            tree,
            syntax,
            rules,
            strict: settings.strict,
            names_cells: settings.names_cells,
            int,
            has: ProgramTraits::of(tree),
            program: Program::default(),
            diagnostics: Default::default(),
            symbols: symbols::SymbolListing::new(settings.lists_symbols),
            types: Default::default(),
            scopes: names::Scopes::new(tree, rules),
            classes: classes::Classes::new(tree),
            functions: functions::FunctionTable::new(tree),
            copies: Default::default(),
            assigned: Default::default(),
            texts: FxHashMap::from_iter([(String::new(), Operand::zero(Type::Str))]),
            literal_strings: Default::default(),
            body: Body::default(),
            statement_depth: 0,
            expression_depth: 0,
        }
    }

    fn whole_program(&mut self, settings: &Settings) -> Entry {
        let top_level = self.tree.flattened(&self.tree.top_level);
        self.report_what_the_parser_noted();

        self.declare_classes(&top_level);
        if self.rules.names.function_order == FunctionOrder::Anywhere {
            self.declare_all_functions(&top_level);
        }
        self.hoist_variables(&top_level);
        for &id in &top_level {
            match &self.tree[id].kind {
                StmtKind::Class(_) => {}
                StmtKind::Function(function) => self.function(function),
                StmtKind::Implementation { class, functions } => {
                    self.implementation(*class, functions)
                }
                _ => self.statement(id),
            }
        }
        self.report_undefined_methods();
        self.report_unused_variables();

        let mut entry = Entry::Program;
        match (self.rules.start, settings.entry) {
            (Start::Main, _) => self.call_main(),
            (Start::Module, Some((name, words))) if !self.diagnostics.has_errors() => {
                entry = self.call_entry(name, words);
            }
            _ => {}
        }
        self.program.functions[MAIN] = self.finish_body(Span::default());

        self.translate_copies();
        self.define_string_printer();
        entry
    }

    /// Runs `walk` with room on the host's stack, however deep the tree is.
    fn with_stack<R>(&mut self, depth: usize, walk: impl FnOnce(&mut Self) -> R) -> R {
        if depth % 16 == 15 {
            stacker::maybe_grow(512 << 10, 8 << 20, || walk(self))
        } else {
            walk(self)
        }
    }
}
