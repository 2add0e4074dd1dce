//! Turns quadruples into a file's rows, using only what the original's VM understands.

mod addresses;
mod rows;

use rustc_hash::FxHashMap;

use super::address::{Address, Region, Sizes, TYPES};
use super::file::{CraftedField, CraftedFile, FunctionHeader, QuadRow, RowOperator};
use super::unset::{globals_read_early, locals_read_early};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::{CraftedPhrase, CraftedProblem};
use crate::formats::{function_names, spelt_as_name};
use crate::passes::analysis::Occurrences;
use crate::passes::analysis::ranges::operand_ranges;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Scope, Type};
use crate::source::Span;

/// The functions come first, each behind a `SKIP`, and then the top level.
pub fn store(program: &Program) -> Result<CraftedFile, Diagnostic> {
    let mut storer = Storer {
        program,
        names: function_names(program),
        file: CraftedFile::default(),
        globals: Vec::new(),
        constants: FxHashMap::default(),
        body: StoredFunction::new(&program.functions[MAIN]),
        span: Span::default(),
    };
    storer.place_globals()?;
    for (index, function) in program.functions.iter().enumerate() {
        if index != MAIN && !function.is_external() {
            storer.function(index)?;
        }
    }
    storer.top_level()?;
    Ok(storer.file)
}

struct Storer<'a> {
    program: &'a Program,
    names: Vec<String>,
    file: CraftedFile,
    globals: Vec<Address>,
    constants: FxHashMap<(Type, String), Address>,
    body: StoredFunction<'a>,
    span: Span,
}

/// The function being stored.
struct StoredFunction<'a> {
    function: &'a Function,
    occurrences: Vec<Occurrences>,
    sizes: Sizes,
    locals: Vec<Option<Address>>,
    /// Temporaries that the current quadruple has borrowed, and those that are done with, by type.
    borrowed: Vec<Address>,
    free: FxHashMap<Type, Vec<Address>>,
    /// Where results go that nothing reads.
    discarded: FxHashMap<Type, Address>,
    /// The row of each label, and the rows that jump to one.
    labels: Vec<usize>,
    jumps: Vec<(usize, usize)>,
}

impl<'a> StoredFunction<'a> {
    fn new(function: &'a Function) -> Self {
        StoredFunction {
            function,
            occurrences: Occurrences::of(function),
            sizes: Sizes::default(),
            locals: vec![None; function.locals.len()],
            borrowed: Vec::new(),
            free: FxHashMap::default(),
            discarded: FxHashMap::default(),
            labels: vec![0; function.labels as usize],
            jumps: Vec::new(),
        }
    }
}

const BLANK: CraftedField = CraftedField::Blank;

impl<'a> Storer<'a> {
    fn top_level(&mut self) -> Result<(), Diagnostic> {
        self.body = StoredFunction::new(&self.program.functions[MAIN]);
        self.span = Span::default();
        self.statements(true)?;
        // Its temporaries are counted in the file's first section, since it has no header.
        for ty in TYPES {
            let used = self.body.sizes.used(Region::Temporary, ty);
            self.file.sizes.take(Region::Temporary, ty, used);
        }
        Ok(())
    }

    fn function(&mut self, index: usize) -> Result<(), Diagnostic> {
        let function = &self.program.functions[index];
        self.body = StoredFunction::new(function);
        self.span = function.span;
        self.row(RowOperator::Skip, [BLANK; 3]);
        let first = self.file.rows.len();
        self.statements(false)?;
        self.file.rows[first - 1].fields[2] = CraftedField::Number(self.file.rows.len() as i64);
        let mut parameters = Vec::new();
        let addresses = self.body.locals.iter().flatten();
        for (&address, local) in addresses.zip(&function.locals[..function.parameters]) {
            parameters.push((address, spelt_as_name(local.name.as_deref().unwrap_or("_"))));
        }
        let Function { result, span, .. } = *function;
        self.file.functions.push(FunctionHeader {
            name: self.name_of(index),
            result,
            first,
            sizes: self.body.sizes,
            parameters,
            span,
        });
        Ok(())
    }

    fn statements(&mut self, is_main: bool) -> Result<(), Diagnostic> {
        let function = self.body.function;
        self.place_locals(is_main)?;
        self.supply_zeros(is_main)?;
        let ranges = operand_ranges(self.scope(), function);
        for (position, (quad, [_, index])) in function.quads.iter().zip(ranges).enumerate() {
            self.span = quad.site.span;
            match quad.op {
                Op::Check if is_read_next(&function.quads[position..]) => {}
                Op::EndProc if is_main => {}
                Op::Return if is_main => self.jump(RowOperator::Goto, BLANK, usize::MAX),
                _ => self.quad(quad, index)?,
            }
            self.release_temporaries(quad, position);
        }
        let end = self.file.rows.len();
        for &(row, label) in &self.body.jumps {
            let target = self.body.labels.get(label).copied().unwrap_or(end);
            self.file.rows[row].fields[2] = CraftedField::Number(target as i64);
        }
        Ok(())
    }

    /// Sets the variables whose starting zero may be read, since a file's cells start with nothing.
    fn supply_zeros(&mut self, is_main: bool) -> Result<(), Diagnostic> {
        let mut variables = Vec::new();
        if is_main {
            for global in globals_read_early(self.program) {
                variables.push(Operand::Global(global as u32));
            }
        }
        for local in locals_read_early(self.body.function) {
            variables.push(Operand::Local(local as u32));
        }
        let scope = self.scope();
        for variable in variables {
            if !scope.is_unset(variable) {
                let zero = self.field(Operand::zero(scope.type_of(variable)))?;
                let cell = self.field(variable)?;
                self.row(RowOperator::Assign, [zero, BLANK, cell]);
            }
        }
        Ok(())
    }

    /// A label that the function does not have stands for its end.
    fn jump(&mut self, operator: RowOperator, condition: CraftedField, label: usize) {
        self.body.jumps.push((self.file.rows.len(), label));
        self.row(operator, [condition, BLANK, BLANK]);
    }

    fn row(&mut self, operator: RowOperator, fields: [CraftedField; 3]) {
        self.file.rows.push(QuadRow {
            operator,
            fields,
            span: self.span,
        });
    }

    /// The original's VM takes any row that starts with `END` for the end of a section.
    fn name_of(&self, function: usize) -> String {
        match self.names[function].as_str() {
            "END" => "END.".into(),
            name => name.into(),
        }
    }

    fn scope(&self) -> Scope<'a> {
        self.program.scope(self.body.function)
    }
}

/// The error for a program that the format cannot hold. `span` is empty if no place is to blame.
fn refusal(problem: CraftedProblem, span: Span) -> Diagnostic {
    let error = Diagnostic::new(problem).help(CraftedPhrase::UseQuads);
    if span.is_empty() {
        error
    } else {
        error.at(span)
    }
}

/// Whether the `CHECK` that starts `quads` can be left to the read that follows it.
fn is_read_next(quads: &[Quad]) -> bool {
    let reads = |quad: &Quad| {
        quad.op.is_calculation()
            || matches!(
                quad.op,
                Op::GotoF | Op::GotoT | Op::Ver | Op::Return | Op::Output | Op::OutputLn
            )
    };
    match quads {
        [check, next, ..] if reads(next) => [next.a, next.b].contains(&check.a),
        [first, second, next, ..] => {
            second.op == Op::Check && reads(next) && [next.a, next.b] == [first.a, second.a]
        }
        _ => false,
    }
}
