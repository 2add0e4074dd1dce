//! A language as its course requires it, and the judge of whether a program stays within that.
//!
//! A program relies on an open point if it would behave differently under the other ruling. So it is
//! compiled again under rules that stop at an overflow or an unset variable, and under each rival
//! rule that the dialect file names, and it must print the same every time.

use std::sync::Arc;

use super::open_points;
use super::specimen::Specimen;
use crate::actions::rules::{InitialValues, MissingValues, Overflow, Scoping, Unused, Width};
use crate::actions::{self, Rules, Settings};
use crate::backend::reference;
use crate::diagnostic::Diagnostic;
use crate::lang::Language;
use crate::lang::dialect::model::OpenPoint;
use crate::limits::DEFAULT_MEMORY;
use crate::options::{Options, Word};
use crate::passes::prepare;
use crate::pipeline;
use crate::quads::{MAIN, Op, Operand, Program, Quad, Scope, Type};
use crate::runtime::{Limits, Pace, Status};
use crate::source::{Source, Span};
use crate::stage::Stage;
use crate::syntax::grammar::Grammar;
use crate::syntax::table::Syntax;
use crate::syntax::tree::{ExprKind, StmtKind, Tree};
use crate::syntax::{self};

/// A program that takes more loop passes and calls than this counts as endless.
const STEPS: u64 = 1500;

/// A program that prints more bytes than this is of no use to someone who has to read them.
const OUTPUT: usize = 600;

/// What an element holds until it is set, and the most elements of one array that are given it.
const RUBBISH: Operand = Operand::Int(93);
const MOST_RUBBISH: u32 = 100;

pub struct Course {
    pub language: Language,
    pub syntax: &'static Syntax,
    pub rules: Rules,
    open: Vec<OpenPoint>,
    /// For each production, whether the course requires it.
    pub required: Vec<bool>,
}

/// What a program does on the reference interpreter.
#[derive(Clone, Debug, PartialEq)]
pub struct Execution {
    pub output: String,
    /// How many numbers it read.
    pub reads: usize,
    /// Its loop passes and calls.
    pub steps: u64,
    pub end: End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Finished,
    /// With a run-time error.
    Failed,
    Endless,
}

impl Course {
    /// `None` unless programs of the language can be run.
    pub fn new(language: Language, word: Option<Word>) -> Option<Self> {
        let (syntax, rules) = language.0.reader.syntax_and_rules()?;
        let mut rules = rules.clone();
        rules.variables.unused = Unused::Silent;
        if let (Width::Word(_), Some(word)) = (rules.integers.width, word) {
            rules.integers.width = Width::Word(word.ty());
        }
        let mut course = Course {
            language,
            syntax,
            rules,
            open: Vec::new(),
            required: vec![true; syntax.parser.grammar().productions.len()],
        };
        if let Some(dialect) = language.0.reader.dialect() {
            course.open.clone_from(&dialect.specification.open);
            for (production, is_required) in course.required.iter_mut().enumerate() {
                *is_required = !dialect.is_beyond_the_course(production);
            }
        }
        Some(course)
    }

    pub fn grammar(&self) -> &'static Grammar {
        self.syntax.parser.grammar()
    }

    pub fn leaves_open(&self, point: OpenPoint) -> bool {
        self.open.contains(&point)
    }

    /// The type of a plain integer.
    pub fn integer(&self) -> Type {
        let (Width::Fixed(ty) | Width::Word(ty)) = self.rules.integers.width;
        ty
    }

    pub fn is_for_moon(&self) -> bool {
        self.language.customary_target() == Stage::Moon
    }

    /// What a program does, unless it has an error.
    pub fn execute(&self, specimen: &Specimen) -> Option<Execution> {
        self.execute_changed(specimen, |_, _| {})
    }

    /// What it would do with another tree, or under other rules.
    pub fn execute_changed(
        &self,
        specimen: &Specimen,
        change: impl FnOnce(&mut Tree, &mut Rules),
    ) -> Option<Execution> {
        let source = Source::new("program", specimen.text());
        let parsed = syntax::parse(&source, self.syntax, false);
        let mut tree = parsed.tree.filter(|_| parsed.errors.is_empty())?;
        let mut rules = self.rules.clone();
        change(&mut tree, &mut rules);
        let (program, diagnostics) = self.translate(&source, &tree, &rules, false);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        Some(run(program, &specimen.input))
    }

    /// What a program does, if every right compiler of the course must agree.
    pub fn execute_fairly(&self, specimen: &Specimen) -> Option<Execution> {
        let source = Source::new("program", specimen.text());
        let parsed = syntax::parse(&source, self.syntax, true);
        let mut tree = parsed
            .tree
            .filter(|_| parsed.errors.is_empty() && parsed.warnings.is_empty())?;
        if self.has_optional_values(&tree)
            || open_points::is_touched(self, specimen, &source, &tree)
        {
            return None;
        }
        let compile = |tree: &Tree, rules: &Rules| {
            let (program, diagnostics) = self.translate(&source, tree, rules, true);
            diagnostics.is_empty().then_some(program)
        };
        let execution = run(compile(&tree, &self.rules)?, &specimen.input);
        if execution.end != End::Finished {
            return None;
        }
        for rules in self.rivals() {
            if run(compile(&tree, &rules)?, &specimen.input) != execution {
                return None;
            }
        }
        if self.leaves_open(OpenPoint::InitialValues) {
            drop_initial_values(&mut tree);
        }
        let mut wary = compile(&tree, &self.wary_rules())?;
        self.add_guards(&mut wary)?;
        fill_with_rubbish(&mut wary);
        (run(wary, &specimen.input) == execution).then_some(execution)
    }

    /// A program's one error, if it has just one, and no fair reading of the course would accept it.
    pub fn only_error(&self, specimen: &Specimen) -> Option<Diagnostic> {
        let source = Source::new("program", specimen.text());
        let parsed = syntax::parse(&source, self.syntax, false);
        let mut errors = parsed.errors;
        if let Some(tree) = parsed.tree.filter(|_| errors.is_empty()) {
            let errors_under = |rules: &Rules| {
                let diagnostics = self.translate(&source, &tree, rules, false).1;
                diagnostics
                    .into_iter()
                    .filter(Diagnostic::is_error)
                    .collect::<Vec<_>>()
            };
            if self
                .lenient_rivals()
                .iter()
                .any(|rules| errors_under(rules).is_empty())
            {
                return None;
            }
            errors = errors_under(&self.rules);
        }
        errors
            .pop()
            .filter(|_| errors.is_empty() && self.errors_shown(&source) == 1)
    }

    /// After a syntax error, qc goes on to check the repaired program, and may find more.
    fn errors_shown(&self, source: &Source) -> usize {
        let options = Options {
            language: Some(self.language),
            ..Options::default()
        };
        let diagnostics = pipeline::check(source, &options);
        diagnostics.iter().filter(|it| it.is_error()).count()
    }

    fn translate(
        &self,
        source: &Source,
        tree: &Tree,
        rules: &Rules,
        strict: bool,
    ) -> (Program, Vec<Diagnostic>) {
        let settings = Settings {
            strict,
            entry: Some((None, &[])),
            ..Settings::default()
        };
        let translation = actions::translate(source, tree, self.syntax, rules, &settings);
        (translation.program, translation.diagnostics)
    }

    /// Floats are optional in the courses that have them, and Moon's output is judged by its numbers.
    pub fn has_optional_values(&self, tree: &Tree) -> bool {
        tree.expressions
            .iter()
            .any(|expression| match expression.kind {
                ExprKind::Float(_) => true,
                ExprKind::Text(_) => self.is_for_moon(),
                _ => false,
            })
    }

    /// The other rulings on the open points, under which a valid program must do the same.
    fn rivals(&self) -> Vec<Rules> {
        let mut rivals = Vec::new();
        for &point in &self.open {
            let mut rules = self.rules.clone();
            let (scoping, initial) = (
                &mut rules.names.scoping,
                &mut rules.variables.initial_values,
            );
            match (point, *scoping, *initial) {
                (OpenPoint::EnteringAgain, _, InitialValues::Once) => {
                    *initial = InitialValues::EachTime
                }
                (OpenPoint::EnteringAgain, ..) => *initial = InitialValues::Once,
                (OpenPoint::Hiding, Scoping::Nested, _) => *scoping = Scoping::NestedWithoutHiding,
                (OpenPoint::UseAboveDeclaration, Scoping::Hoisted, _) => *scoping = Scoping::Flat,
                (OpenPoint::UseAfterBlock, Scoping::Flat | Scoping::Hoisted, _) => {
                    *scoping = Scoping::Nested
                }
                _ => continue,
            }
            rivals.push(rules);
        }
        rivals
    }

    /// The rulings on the open points that accept the most, under which an invalid program must
    /// still be refused.
    fn lenient_rivals(&self) -> Vec<Rules> {
        let mut rivals = Vec::new();
        for point in &self.open {
            let mut rules = self.rules.clone();
            rules.names.scoping = match point {
                OpenPoint::Hiding => Scoping::Nested,
                OpenPoint::UseAboveDeclaration => Scoping::Hoisted,
                OpenPoint::UseAfterBlock => Scoping::Flat,
                _ => continue,
            };
            rivals.push(rules);
        }
        rivals
    }

    /// Rules that stop a program where a student's compiler may do anything.
    fn wary_rules(&self) -> Rules {
        let mut rules = self.rules.clone();
        rules.integers.overflow = Overflow::Stops;
        rules.variables.missing_values = MissingValues::Stop;
        if self.leaves_open(OpenPoint::SkippedDeclarations) {
            rules.variables.initial_values = InitialValues::EachTime;
        }
        if self.leaves_open(OpenPoint::Beyond16Bits) {
            rules.integers.width = Width::Fixed(Type::I16);
        }
        rules
    }

    /// Makes a program stop where a compiler's own arithmetic could overflow: it compares by
    /// subtracting, and may compare signs by multiplying. `None` if it has a float.
    fn add_guards(&self, program: &mut Program) -> Option<()> {
        for function in &mut program.functions {
            for quad in std::mem::take(&mut function.quads) {
                let range = match quad.op {
                    _ if quad.ty == Type::Float => return None,
                    _ if !quad.ty.is_int() => None,
                    Op::Div if self.leaves_open(OpenPoint::NegativeDivision) => {
                        Some(0..i64::from(i32::MAX))
                    }
                    op if op.is_comparison() && quad.ty == Type::I16 => Some(-0x3FFF..0x4000),
                    op if op.is_comparison() => Some(-0x7FFF..0x8000),
                    _ => None,
                };
                if let Some(range) = range {
                    let (low, high) = (Operand::Int(range.start), Operand::Int(range.end));
                    for operand in [quad.a, quad.b] {
                        function.quads.push(Quad::new(
                            Op::Ver,
                            Type::Void,
                            operand,
                            low,
                            high,
                            quad.site,
                        ));
                    }
                }
                function.quads.push(quad);
            }
        }
        Some(())
    }
}

/// Makes each element and field start as something other than zero, as it may in a student's memory.
fn fill_with_rubbish(program: &mut Program) {
    for (index, function) in program.functions.iter_mut().enumerate() {
        let scope = Scope::new(&program.globals, function);
        let mut quads = Vec::new();
        if index == MAIN {
            for global in 0..scope.globals.len() {
                quads.extend(rubbish_for(Operand::Global(global as u32), scope));
            }
        }
        for local in 0..scope.locals.len() {
            let array = Operand::Local(local as u32);
            if !scope.locals[local].is_reference() && !function.is_external() {
                quads.extend(rubbish_for(array, scope));
            }
        }
        for &quad in &function.quads {
            quads.push(quad);
            if quad.op == Op::Clear {
                quads.extend(rubbish_for(quad.result, scope));
            }
        }
        function.quads = quads;
    }
}

/// An array that remembers being set needs none.
fn rubbish_for(array: Operand, scope: Scope) -> Vec<Quad> {
    let ty = match scope.type_of(array) {
        Type::Cell => Type::I32,
        ty => ty,
    };
    if !scope.is_array(array) || scope.is_unset(array) || !ty.is_int() {
        return Vec::new();
    }
    let store = |cell: u32| {
        Quad::new(
            Op::Store,
            ty,
            RUBBISH,
            Operand::Int(cell.into()),
            array,
            Span::default(),
        )
    };
    (0..scope.cells(array).min(MOST_RUBBISH))
        .map(store)
        .collect()
}

pub fn drop_initial_values(tree: &mut Tree) {
    for statement in &mut tree.statements {
        if let StmtKind::Declare(declarations) = &mut statement.kind {
            for declaration in declarations {
                declaration.value = None;
            }
        }
    }
}

/// Runs a program on the reference interpreter, and gives it one number each time that it asks.
fn run(mut program: Program, input: &[i64]) -> Execution {
    prepare::count_steps(&mut program);
    let limits = Limits {
        steps: Some(STEPS),
        memory: DEFAULT_MEMORY,
    };
    let mut machine = reference::start(Arc::new(program), limits, Pace::Run);
    let mut output = Vec::new();
    let mut reads = 0;
    let end = loop {
        let status = machine.resume();
        output.append(&mut machine.console().output);
        match status {
            _ if output.len() > OUTPUT => break End::Endless,
            Status::Finished => break End::Finished,
            Status::Failed(_) if machine.usage().steps >= STEPS => break End::Endless,
            Status::Failed(_) => break End::Failed,
            Status::NeedsInput if reads == input.len() => break End::Endless,
            Status::NeedsInput => {
                machine
                    .console()
                    .input
                    .feed(format!("{}\n", input[reads]).as_bytes());
                reads += 1;
            }
            Status::Paused => {}
        }
    };
    Execution {
        output: String::from_utf8_lossy(&output).into_owned(),
        reads,
        steps: machine.usage().steps,
        end,
    }
}

#[test]
fn a_program_that_reads_an_unset_element_or_field_is_not_fair() {
    use super::specimen::Lexeme;
    use crate::syntax::token::Terminal;

    let course = Course::new(Language::named("comp442-2022").unwrap(), None).unwrap();
    for (printed, is_fair) in [
        ("v[0]", true),
        ("p.x", true),
        ("v[1]", false),
        ("p.y", false),
    ] {
        let text = format!(
            "struct c {{ public let x: integer; public let y: integer; }};
             func main() -> void {{ let v: integer[2]; let p: c; v[0] = 1; p.x = 2; write({printed}); }}"
        );
        let specimen = Specimen {
            lexemes: vec![Lexeme::new(Terminal(0), &text)],
            ..Specimen::default()
        };
        assert_eq!(
            course.execute_fairly(&specimen).is_some(),
            is_fair,
            "{printed}"
        );
    }
}
