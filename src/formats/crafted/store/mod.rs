//! Turns quadruples into a file's rows, using only what the original's VM understands.

mod addresses;

use rustc_hash::FxHashMap;

use super::REFUSED;
use super::address::{self, Address, Sizes, TYPES};
use super::file::{Field, File, Header, Operator, Row};
use super::unset::{globals_read_early, locals_read_early};
use crate::diagnostic::Diagnostic;
use crate::passes::analysis::ranges::operand_ranges;
use crate::passes::analysis::{Interval, Usage};
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Role, Scope, Type};
use crate::source::Span;

type Stored<T> = Result<T, Diagnostic>;

/// The functions come first, each behind a `SKIP`, and then the top level.
pub fn store(program: &Program) -> Stored<File> {
    let mut storer = Storer {
        program,
        file: File::default(),
        globals: Vec::new(),
        constants: FxHashMap::default(),
        body: Body::new(&program.functions[MAIN]),
        span: Span::default(),
    };
    storer.place_globals()?;
    for function in program.functions[MAIN + 1..]
        .iter()
        .filter(|function| !function.is_external())
    {
        storer.function(function)?;
    }
    (storer.body, storer.span) = (Body::new(&program.functions[MAIN]), Span::default());
    storer.statements(true)?;
    for ty in TYPES {
        storer.file.sizes.take(
            address::Scope::Temporary,
            ty,
            storer.body.sizes.used(address::Scope::Temporary, ty),
        );
    }
    Ok(storer.file)
}

struct Storer<'a> {
    program: &'a Program,
    file: File,
    globals: Vec<Address>,
    constants: FxHashMap<(Type, String), Address>,
    body: Body<'a>,
    span: Span,
}

/// The function being stored.
struct Body<'a> {
    function: &'a Function,
    usages: Vec<Usage>,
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

impl<'a> Body<'a> {
    fn new(function: &'a Function) -> Self {
        Body {
            function,
            usages: Usage::of(function),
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

const BLANK: Field = Field::Blank;

impl<'a> Storer<'a> {
    fn function(&mut self, function: &'a Function) -> Stored<()> {
        (self.body, self.span) = (Body::new(function), function.span);
        self.row(Operator::Skip, [BLANK; 3]);
        let first = self.file.rows.len();
        self.statements(false)?;
        self.file.rows[first - 1].fields[2] = Field::Number(self.file.rows.len() as i64);
        let parameters = self
            .body
            .locals
            .iter()
            .flatten()
            .zip(&function.locals[..function.parameters]);
        let parameters = parameters
            .map(|(&address, local)| (address, local.name.as_deref().unwrap_or("_").into()))
            .collect();
        let Function { result, span, .. } = *function;
        self.file.functions.push(Header {
            name: name_of(function),
            result,
            first,
            sizes: self.body.sizes,
            parameters,
            span,
        });
        Ok(())
    }

    fn statements(&mut self, is_main: bool) -> Stored<()> {
        let function = self.body.function;
        self.place_locals(is_main)?;
        self.supply_zeros(is_main)?;
        let ranges = operand_ranges(self.scope(), function);
        for (position, (quad, [_, index])) in function.quads.iter().zip(ranges).enumerate() {
            self.span = quad.site.span;
            match quad.op {
                Op::Check if is_read_next(&function.quads[position..]) => {}
                Op::EndProc if is_main => {}
                Op::Return if is_main => self.jump(Operator::Goto, BLANK, usize::MAX),
                _ => self.quad(quad, index)?,
            }
            self.release_temporaries(quad, position);
        }
        let end = self.file.rows.len();
        for &(row, label) in &self.body.jumps {
            self.file.rows[row].fields[2] =
                Field::Number(*self.body.labels.get(label).unwrap_or(&end) as i64);
        }
        Ok(())
    }

    /// Sets the variables whose starting zero may be read, since a file's cells start with nothing.
    fn supply_zeros(&mut self, is_main: bool) -> Stored<()> {
        let globals = if is_main {
            globals_read_early(self.program)
        } else {
            Vec::new()
        };
        let globals = globals
            .into_iter()
            .map(|global| Operand::Global(global as u32));
        let locals = locals_read_early(self.body.function)
            .into_iter()
            .map(|local| Operand::Local(local as u32));
        let scope = self.scope();
        for variable in globals
            .chain(locals)
            .filter(|&variable| !scope.is_unset(variable))
        {
            let fields = [
                self.field(Operand::zero(scope.type_of(variable)))?,
                BLANK,
                self.field(variable)?,
            ];
            self.row(Operator::Assign, fields);
        }
        Ok(())
    }

    /// `index` is what is known of `b`.
    fn quad(&mut self, quad: &Quad, index: Interval) -> Stored<()> {
        if let Some(what) = self.beyond_the_format(quad) {
            return Err(self.refuse(format!("a .crafted file cannot hold {what}"), "it is here"));
        }
        let mut field = |column: usize, operand: Operand| match (quad.op.roles()[column], operand) {
            (Role::Number, Operand::Int(number)) => Ok(Field::Number(number)),
            _ => self.field(operand),
        };
        let (a, b, result) = (field(0, quad.a)?, field(1, quad.b)?, field(2, quad.result)?);
        let label = quad.label().unwrap_or_default();
        match quad.op {
            // Reading a cell is the only way to check it.
            Op::Check => self.row(Operator::Assign, [a.clone(), BLANK, a]),
            Op::Label => self.body.labels[label] = self.file.rows.len(),
            Op::Goto => self.jump(Operator::Goto, BLANK, label),
            Op::GotoF => self.jump(Operator::GotoF, a, label),
            Op::GotoT => {
                self.row(
                    Operator::GotoF,
                    [a, BLANK, Field::Number(self.file.rows.len() as i64 + 2)],
                );
                self.jump(Operator::Goto, BLANK, label);
            }
            Op::Ver => self.row(Operator::Ver, [a, b, result]),
            Op::Load => {
                let element = self.element(quad, a, b, index)?;
                self.row(Operator::Assign, [element, BLANK, result]);
            }
            Op::Store => {
                let element = self.element(quad, result, b, index)?;
                self.row(Operator::Assign, [a, BLANK, element]);
            }
            Op::Era => self.row(Operator::Era, [a, BLANK, BLANK]),
            Op::Param => self.row(Operator::Param, [a, BLANK, result]),
            Op::Gosub => {
                let gives = quad
                    .callee()
                    .and_then(|callee| self.program.functions[callee].result);
                let result = if let (Field::Blank, Some(ty)) = (&result, gives) {
                    self.discarded(ty)?
                } else {
                    result
                };
                self.row(Operator::Gosub, [a, BLANK, result]);
            }
            Op::Return => self.row(Operator::Return, [BLANK, BLANK, a]),
            Op::EndProc => self.row(Operator::EndProc, [BLANK; 3]),
            Op::Input => self.input(quad.ty, result),
            Op::Output | Op::OutputLn => {
                if a != BLANK {
                    self.row(Operator::Output, [BLANK, BLANK, a]);
                }
                if quad.op == Op::OutputLn {
                    self.row(Operator::OutputLn, [BLANK; 3]);
                }
            }
            Op::Step => {}
            _ => self.calculation(quad, a, b, result)?,
        }
        Ok(())
    }

    fn beyond_the_format(&self, quad: &Quad) -> Option<&'static str> {
        let scope = self.scope();
        let starts_at_zero = |operand: Operand| scope.is_array(operand) && !scope.is_unset(operand);
        Some(match quad.op {
            Op::Convert if quad.ty == Type::Str && scope.type_of(quad.a).is_number() => {
                "a number joined to text"
            }
            _ if starts_at_zero(quad.a) || starts_at_zero(quad.result) => {
                "this language's arrays and objects"
            }
            _ if quad.checked && quad.ty != Type::I64 => "an overflow check on fewer than 64 bits",
            Op::InputFlag | Op::GetByte | Op::PutByte => "this kind of input or output",
            Op::NeedSet | Op::NeedValue => "the checks of an optimised listing",
            Op::Era if self.program.functions[quad.callee()?].is_external() => "a call into C",
            _ => return None,
        })
    }

    fn calculation(&mut self, quad: &Quad, a: Field, b: Field, result: Field) -> Stored<()> {
        let to = result.clone();
        match quad.op {
            Op::Assign | Op::Convert => self.row(Operator::Assign, [a, BLANK, to]),
            Op::Neg => self.with_constant(Op::Mul, a, Operand::Int(-1), to)?,
            Op::Not => self.with_constant(Op::Eq, a, Operand::Bool(false), to)?,
            Op::Rem => {
                let whole = self.borrow(Type::I64)?;
                self.row(
                    Operator::Binary(Op::Div),
                    [a.clone(), b.clone(), whole.clone()],
                );
                self.row(Operator::Binary(Op::Mul), [whole.clone(), b, whole.clone()]);
                self.row(Operator::Binary(Op::Sub), [a, whole, to]);
            }
            op => self.row(Operator::Binary(op), [a, b, to]),
        }
        let narrows = quad.op == Op::Convert && self.scope().type_of(quad.a) > quad.ty;
        if quad.ty.is_int() && quad.ty != Type::I64 && (quad.op.can_overflow() || narrows) {
            self.wrap(result, quad.ty)?;
        }
        Ok(())
    }

    /// The format's one integer holds the true result of any calculation on narrower ones.
    fn wrap(&mut self, cell: Field, ty: Type) -> Stored<()> {
        let half = 1 << (ty.bits() - 1);
        [(Op::Add, half), (Op::Mod, 2 * half), (Op::Sub, half)]
            .into_iter()
            .try_for_each(|(op, number)| {
                self.with_constant(op, cell.clone(), Operand::Int(number), cell.clone())
            })
    }

    fn input(&mut self, ty: Type, cell: Field) {
        self.row(Operator::Input, [BLANK, BLANK, cell.clone()]);
        if ty.is_int() && ty != Type::I64 {
            let (least, greatest) = ty.range();
            self.row(
                Operator::Ver,
                [cell, Field::Number(least), Field::Number(greatest + 1)],
            );
        }
    }

    fn element(
        &mut self,
        quad: &Quad,
        base: Field,
        index: Field,
        known: Interval,
    ) -> Stored<Field> {
        let end = self.scope().index_end(quad).unwrap_or_default();
        if !known.is_within(0, end) {
            self.row(
                Operator::Ver,
                [index.clone(), Field::Number(0), Field::Number(end)],
            );
        }
        let pointer = self
            .borrow(Type::I64)?
            .address()
            .map_or(BLANK, Field::Through);
        self.row(Operator::Acum, [index, base, pointer.clone()]);
        Ok(pointer)
    }

    fn with_constant(&mut self, op: Op, a: Field, constant: Operand, result: Field) -> Stored<()> {
        let fields = [a, self.field(constant)?, result];
        self.row(Operator::Binary(op), fields);
        Ok(())
    }

    /// A label that the function does not have stands for its end.
    fn jump(&mut self, operator: Operator, condition: Field, label: usize) {
        self.body.jumps.push((self.file.rows.len(), label));
        self.row(operator, [condition, BLANK, BLANK]);
    }

    fn row(&mut self, operator: Operator, fields: [Field; 3]) {
        self.file.rows.push(Row {
            operator,
            fields,
            span: self.span,
        });
    }

    fn scope(&self) -> Scope<'a> {
        self.program.scope(self.body.function)
    }

    fn refuse(&self, message: String, label: &str) -> Diagnostic {
        let error = Diagnostic::untyped(REFUSED, message)
            .help("`--emit quads` writes a .quads file, which holds any program");
        if self.span.is_empty() {
            error
        } else {
            error.label(self.span, label)
        }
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

/// The original's VM takes any row that starts with `END` for the end of a section.
fn name_of(function: &Function) -> String {
    if function.name == "END" {
        "END.".into()
    } else {
        function.name.clone()
    }
}
