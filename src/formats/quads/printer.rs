//! Spells one quadruple, with the numbers and names that it has in the whole listing.

use super::names::ListedNames;
use crate::formats::function_names;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Types};

/// Turns quadruples into text. They are numbered through the whole program, the main program last.
pub struct Printer<'a> {
    program: &'a Program,
    pub(super) globals: ListedNames,
    pub(super) functions: Vec<String>,
    /// The number of each function's first quadruple.
    first_numbers: Vec<usize>,
}

/// A [`Printer`] for the quadruples of one function.
pub struct FunctionPrinter<'a> {
    printer: &'a Printer<'a>,
    pub(super) function: &'a Function,
    pub(super) locals: ListedNames,
    /// Each quadruple's number. A label has that of the quadruple after it.
    pub numbers: Vec<usize>,
    label_positions: Vec<usize>,
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program) -> Self {
        let order = 0..program.globals.len();
        let mut printer = Printer {
            program,
            globals: ListedNames::new(&program.globals, order, &ListedNames::default()),
            functions: function_names(program),
            first_numbers: vec![0; program.functions.len()],
        };
        let mut next = 0;
        for index in printer.order() {
            printer.first_numbers[index] = next;
            let quads = &program.functions[index].quads;
            next += quads.iter().filter(|quad| quad.is_listed()).count();
        }
        printer
    }

    /// The functions' indices, in the order of the listing.
    pub fn order(&self) -> impl Iterator<Item = usize> + use<> {
        (MAIN + 1..self.program.functions.len()).chain([MAIN])
    }

    /// Takes time in proportion to the function's length, so keep the result.
    pub fn function(&'a self, index: usize) -> FunctionPrinter<'a> {
        let function = &self.program.functions[index];
        let mentioned = function
            .quads
            .iter()
            .flat_map(|quad| [quad.a, quad.b, quad.result])
            .filter_map(Operand::local);
        let order = (0..function.parameters).chain(mentioned);

        let mut numbers = Vec::with_capacity(function.quads.len());
        let mut next = self.first_numbers[index];
        for quad in &function.quads {
            numbers.push(next);
            if quad.is_listed() {
                next += 1;
            }
        }
        FunctionPrinter {
            printer: self,
            function,
            locals: ListedNames::new(&function.locals, order, &self.globals),
            numbers,
            label_positions: function.label_positions(),
        }
    }
}

impl FunctionPrinter<'_> {
    /// The operator, the three columns and the type.
    pub fn quad(&self, quad: &Quad) -> String {
        let symbol = quad.op.symbol();
        let [a, b, result] = [quad.a, quad.b, quad.result].map(|operand| self.operand(operand));
        let ty = if self.shows_type(quad) {
            quad.ty.name()
        } else {
            ""
        };
        let overflow = if quad.checked {
            " checked"
        } else if quad.ty.is_int() && quad.op.can_overflow() {
            " wrap"
        } else {
            ""
        };
        let text = format!("{symbol:<9}{a:<10} {b:<10} {result:<10} {ty}{overflow}");
        text.trim_end().to_owned()
    }

    /// A type is left out where there is no value, or where only `bool` could stand.
    fn shows_type(&self, quad: &Quad) -> bool {
        let scope = self.printer.program.scope(self.function);
        match quad.op {
            Op::Gosub => quad.result != Operand::None,
            Op::Return | Op::OutputLn | Op::Param => {
                quad.a != Operand::None && !scope.is_array(quad.a)
            }
            op => !matches!(op.types(), Types::Untyped | Types::Bools),
        }
    }

    /// One column, as the reader takes it back.
    pub fn operand(&self, operand: Operand) -> String {
        let program = self.printer.program;
        match operand {
            Operand::None => "_".into(),
            Operand::Local(index) => self.locals.of[index as usize].clone(),
            Operand::Global(index) => self.printer.globals.of[index as usize].clone(),
            Operand::Bool(value) => value.to_string(),
            Operand::Int(value) => value.to_string(),
            // The sign tells the first two from names.
            Operand::Float(bits) => match f64::from_bits(bits) {
                value if value.is_nan() => "+nan".into(),
                f64::INFINITY => "+inf".into(),
                value => format!("{value:?}"),
            },
            Operand::Char(value) => format!("{value:?}"),
            Operand::Text(_) => format!("{:?}", program.text(operand)),
            Operand::Label(label) => self.numbers[self.label_positions[label as usize]].to_string(),
            Operand::Function(index) => self.printer.functions[index as usize].clone(),
        }
    }
}
