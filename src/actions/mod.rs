//! The semantic actions: one walk of the tree that checks it and emits quadruples.
//!
//! They ask the language's [`Rules`], and never which language it is. A faulty expression has the
//! type [`Ty::Unknown`], which fits everywhere, so one mistake gives one error.

mod assigned;
mod calls;
mod classes;
mod conditions;
mod declarations;
mod entry;
mod expressions;
mod functions;
mod jumps;
mod names;
mod operators;
mod places;
mod rules;
mod statements;
mod types;

pub use rules::{MissingResult, Passing, Rules};

use crate::diagnostic::{Diagnostic, codes};
use crate::limits::MAX_DIAGNOSTICS;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Scope, Type};
use crate::source::{Source, Span};
use crate::syntax::table::Syntax;
use crate::syntax::tree::{StmtKind, Tree};
use types::Ty;

pub struct Settings<'a> {
    pub strict: bool,
    pub word: Option<Type>,
    /// For a module that is to run: the function asked for, and the words that are its arguments.
    pub entry: Option<(Option<&'a str>, &'a [String])>,
}

pub struct Translation {
    /// Fit to use only if there is no error.
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub entry: Entry,
}

pub use entry::Entry;

pub fn translate(
    source: &Source,
    tree: &Tree,
    syntax: &Syntax,
    rules: &Rules,
    settings: &Settings,
) -> Translation {
    let mut actions = Actions::new(source, tree, syntax, rules, settings);
    for &(span, description) in &tree.extensions {
        actions.extension(span, description);
    }
    if rules.use_before_definition {
        actions.declare_classes();
        actions.declare_all_functions();
    }
    actions.statements(&tree.top_level);
    actions.report_undefined_methods();
    let entry = match settings.entry {
        Some((name, words)) if rules.is_module && !actions.has_errors() => {
            actions.call_entry(name, words)
        }
        _ => Entry::Program,
    };
    actions.program.functions[MAIN] = actions.finish_body(Span::default());
    Translation {
        program: actions.program,
        diagnostics: actions.diagnostics,
        entry,
    }
}

struct Actions<'a> {
    source: &'a Source,
    tree: &'a Tree<'a>,
    syntax: &'a Syntax,
    rules: &'a Rules,
    strict: bool,
    /// The type of an integer constant, after `--word`.
    int: Type,
    has_functions: bool,
    has_labels: bool,

    program: Program,
    diagnostics: Vec<Diagnostic>,
    types: types::Types,
    scopes: names::Scopes,
    classes: classes::Classes<'a>,
    functions: functions::Functions,
    assigned: assigned::Assigned,
    texts: rustc_hash::FxHashMap<String, Operand>,

    body: Body,
    statement_depth: usize,
    expression_depth: usize,
}

/// The function being translated.
#[derive(Default)]
struct Body {
    function: Function,
    /// Its index in the program; [`MAIN`] outside any function.
    index: usize,
    /// In a method: the class, and the parameter that refers to the object.
    this: Option<(usize, Operand)>,
    /// In a function that returns an object: the parameter that receives it.
    result_place: Option<Operand>,
    /// Where `continue` and `break` go, for each enclosing loop.
    loops: Vec<(Operand, Operand)>,
    jumps: jumps::Jumps,
}

/// A value, or the place that holds it.
#[derive(Clone, Copy)]
struct Value {
    ty: Ty,
    operand: Operand,
    /// For part of an array or object, its first cell within `operand`. Otherwise `None`.
    offset: Operand,
}

impl Value {
    const UNKNOWN: Value = Value::whole(Ty::Unknown, Operand::None);

    const fn whole(ty: Ty, operand: Operand) -> Self {
        Value {
            ty,
            operand,
            offset: Operand::None,
        }
    }

    const fn scalar(ty: Type, operand: Operand) -> Self {
        Value::whole(Ty::Scalar(ty), operand)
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
        let mut actions = Actions {
            source,
            tree,
            syntax,
            rules,
            strict: settings.strict,
            int: settings
                .word
                .filter(|_| rules.word_sets_int)
                .unwrap_or(rules.int),
            has_functions: tree.functions().next().is_some(),
            has_labels: tree
                .statements
                .iter()
                .any(|statement| matches!(statement.kind, StmtKind::Label(_))),
            program: Program::default(),
            diagnostics: Vec::new(),
            types: Default::default(),
            scopes: names::Scopes::new(tree),
            classes: Default::default(),
            functions: functions::Functions::new(tree),
            assigned: Default::default(),
            texts: Default::default(),
            body: Body::default(),
            statement_depth: 0,
            expression_depth: 0,
        };
        actions
            .texts
            .insert(String::new(), Operand::zero(Type::Str));
        actions
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Value {
        let is_first_error = diagnostic.is_error() && !self.has_errors();
        if !self.is_swamped() || is_first_error {
            self.diagnostics.push(diagnostic);
        }
        Value::UNKNOWN
    }

    /// Whether there is already more to say than will be shown.
    fn is_swamped(&self) -> bool {
        self.diagnostics.len() > 4 * MAX_DIAGNOSTICS
    }

    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    fn extension(&mut self, span: Span, description: &str) {
        if self.strict {
            let error =
                Diagnostic::untyped(codes::EXTENSION, format!("{description} is an extension"));
            self.report(
                error
                    .label(span, "`--strict` refuses this")
                    .help("the course's definition does not allow it"),
            );
        }
    }

    fn scope(&self) -> Scope<'_> {
        self.program.scope(&self.body.function)
    }

    fn text(&mut self, text: &str) -> Operand {
        if let Some(&known) = self.texts.get(text) {
            return known;
        }
        let operand = self.program.add_text(text);
        self.texts.insert(text.to_owned(), operand);
        operand
    }

    fn push(&mut self, quad: Quad) {
        self.body.function.quads.push(quad);
    }

    fn emit(&mut self, op: Op, ty: Type, [a, b, result]: [Operand; 3], span: Span) {
        self.push(Quad::new(op, ty, a, b, result, span));
    }

    /// Emits a quadruple whose result is a new temporary.
    fn compute(&mut self, op: Op, ty: Type, a: Operand, b: Operand, span: Span) -> Value {
        let mut quad = Quad::new(op, ty, a, b, Operand::None, span);
        quad.checked = self.rules.checks_overflow && ty.is_int() && op.can_overflow();
        quad.result = self.body.function.add_temporary(quad.result_type());
        self.push(quad);
        Value::scalar(quad.result_type(), quad.result)
    }

    fn new_label(&mut self) -> Operand {
        self.body.function.add_label()
    }

    fn place_label(&mut self, label: Operand, span: Span) {
        self.push(Quad::control(Op::Label, label, span));
    }

    fn goto(&mut self, label: Operand, span: Span) {
        self.push(Quad::control(Op::Goto, label, span));
    }

    fn finish_body(&mut self, span: Span) -> Function {
        self.resolve_jumps();
        self.push(Quad::control(Op::EndProc, Operand::None, span));
        std::mem::take(&mut self.body.function)
    }

    /// Runs `walk` with room on the host's stack, however deep the tree is.
    fn with_stack<R>(&mut self, depth: usize, walk: impl FnOnce(&mut Self) -> R) -> R {
        if depth % 32 == 31 {
            stacker::maybe_grow(512 << 10, 8 << 20, || walk(self))
        } else {
            walk(self)
        }
    }

    fn too_deep(&mut self, span: Span, what: &str, limit: usize) -> Value {
        if self
            .diagnostics
            .iter()
            .all(|known| known.code != codes::NESTED_TOO_DEEPLY)
        {
            let error = Diagnostic::untyped(
                codes::NESTED_TOO_DEEPLY,
                format!("{what} are nested more than {limit} deep"),
            );
            self.report(
                error
                    .label(span, "the limit is passed here")
                    .help("split the work into smaller steps"),
            );
        }
        Value::UNKNOWN
    }
}
