//! Writes the listing.

use super::VERSION;
use super::names::Names;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Type, Types, Variable};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// The most characters of a source line that a comment repeats.
const COMMENT_WIDTH: usize = 100;

/// With `source`, each group of quadruples follows the line that it came from.
pub fn listing(program: &Program, source: Option<&Source>) -> Listing {
    let printer = Printer::new(program);
    let mut out = Listing::default();
    out.row(Span::default(), format_args!("quads {VERSION}"));
    if !program.globals.is_empty() {
        out.row(Span::default(), format_args!(""));
    }
    for (global, name) in program.globals.iter().zip(&printer.globals.of) {
        out.row(
            Span::default(),
            format_args!("global {name} {}", storage(global)),
        );
    }
    for index in printer.order() {
        let function = printer.function(index);
        function.write_header(&mut out);
        function.write_quads(&mut out, source);
    }
    out
}

/// Turns quadruples into text. They are numbered through the whole program, the main program last.
pub struct Printer<'a> {
    program: &'a Program,
    globals: Names,
    first_numbers: Vec<usize>,
}

pub struct FunctionPrinter<'a> {
    printer: &'a Printer<'a>,
    function: &'a Function,
    locals: Names,
    /// Each quadruple's number. A label has that of the quadruple after it.
    pub numbers: Vec<usize>,
    label_positions: Vec<usize>,
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program) -> Self {
        let globals = Names::new(
            &program.globals,
            0..program.globals.len(),
            &Names::default(),
        );
        let mut printer = Printer {
            program,
            globals,
            first_numbers: vec![0; program.functions.len()],
        };
        let mut next = 0;
        for index in printer.order() {
            printer.first_numbers[index] = next;
            next += program.functions[index]
                .quads
                .iter()
                .filter(|quad| quad.is_listed())
                .count();
        }
        printer
    }

    pub fn order(&self) -> impl Iterator<Item = usize> + use<> {
        (MAIN + 1..self.program.functions.len()).chain([MAIN])
    }

    pub fn function(&'a self, index: usize) -> FunctionPrinter<'a> {
        let function = &self.program.functions[index];
        let mentioned = function
            .quads
            .iter()
            .flat_map(|quad| [quad.a, quad.b, quad.result])
            .filter_map(Operand::local);
        let locals = Names::new(
            &function.locals,
            (0..function.parameters).chain(mentioned),
            &self.globals,
        );
        let mut next = self.first_numbers[index];
        let number = |quad: &Quad| {
            next += usize::from(quad.is_listed());
            next - usize::from(quad.is_listed())
        };
        let numbers = function.quads.iter().map(number).collect();
        FunctionPrinter {
            printer: self,
            function,
            locals,
            numbers,
            label_positions: function.label_positions(),
        }
    }
}

impl FunctionPrinter<'_> {
    fn write_header(&self, out: &mut Listing) {
        let function = self.function;
        let result = function.result.map_or("", Type::name);
        out.row(Span::default(), format_args!(""));
        match function.name.as_str() {
            "" => out.row(function.span, format_args!("program")),
            name => out.row(
                function.span,
                format_args!(
                    "{} {name} {result}",
                    if function.is_external() {
                        "extern"
                    } else {
                        "function"
                    }
                ),
            ),
        }
        for (index, _) in self
            .locals_to_declare()
            .into_iter()
            .enumerate()
            .filter(|(_, declared)| *declared)
        {
            let local = &function.locals[index];
            let kind = if index < function.parameters {
                "param"
            } else if local.is_reference() {
                "ref"
            } else {
                "local"
            };
            out.row(
                Span::default(),
                format_args!("  {kind} {} {}", self.locals.of[index], storage(local)),
            );
        }
    }

    /// A plain temporary goes undeclared if it is written before anything else mentions it.
    fn locals_to_declare(&self) -> Vec<bool> {
        let function = self.function;
        let mut declared: Vec<Option<bool>> = (0..function.locals.len())
            .map(|index| (index < function.parameters).then_some(true))
            .collect();
        for quad in &function.quads {
            for (operand, written) in [
                (quad.a, false),
                (quad.b, false),
                (quad.result, quad.written().is_some()),
            ] {
                if let Some(index) = operand.local() {
                    let local = &function.locals[index];
                    declared[index].get_or_insert(!written || local.name.is_some() || local.unset);
                }
            }
        }
        declared
            .into_iter()
            .map(|declared| declared == Some(true))
            .collect()
    }

    fn write_quads(&self, out: &mut Listing, source: Option<&Source>) {
        let mut shown = 0;
        for (position, quad) in self
            .function
            .quads
            .iter()
            .enumerate()
            .filter(|(_, quad)| quad.is_listed())
        {
            let span = quad.site.span;
            if let Some(source) = source.filter(|_| !span.is_empty() && quad.op != Op::EndProc) {
                let line = source.line_of(span.start);
                if std::mem::replace(&mut shown, line) != line {
                    let text = source
                        .slice(source.line_span(line))
                        .trim_start()
                        .chars()
                        .take(COMMENT_WIDTH);
                    let text: String = text.map(|c| if c.is_control() { ' ' } else { c }).collect();
                    out.row(span, format_args!("  ; {line}: {text}"));
                }
            }
            out.row(
                span,
                format_args!("{:>6}  {}", self.numbers[position], self.quad(quad)),
            );
        }
    }

    /// The operator, the three columns and the type.
    pub fn quad(&self, quad: &Quad) -> String {
        let [a, b, result] = [quad.a, quad.b, quad.result].map(|operand| self.operand(operand));
        let scope = self.printer.program.scope(self.function);
        let has_type = match quad.op {
            Op::Gosub => quad.result != Operand::None,
            Op::Return | Op::OutputLn | Op::Param => {
                quad.a != Operand::None && !scope.is_array(quad.a)
            }
            op => !matches!(op.types(), Types::Untyped | Types::Bools),
        };
        let overflow = match quad.checked {
            true => " checked",
            false if quad.ty.is_int() && quad.op.can_overflow() => " wrap",
            false => "",
        };
        let text = format!(
            "{:<9}{a:<10} {b:<10} {result:<10} {}{overflow}",
            quad.op.symbol(),
            if has_type { quad.ty.name() } else { "" }
        );
        text.trim_end().to_owned()
    }

    pub fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::None => "_".into(),
            Operand::Local(index) => self.locals.of[index as usize].clone(),
            Operand::Global(index) => self.printer.globals.of[index as usize].clone(),
            Operand::Bool(value) => value.to_string(),
            Operand::Int(value) => value.to_string(),
            Operand::Float(bits) => match f64::from_bits(bits) {
                value if value.is_nan() => "+nan".into(),
                f64::INFINITY => "+inf".into(),
                value => format!("{value:?}"),
            },
            Operand::Char(value) => format!("{value:?}"),
            Operand::Text(_) => format!("{:?}", self.printer.program.text(operand)),
            Operand::Label(label) => self.numbers[self.label_positions[label as usize]].to_string(),
            Operand::Function(index) => self.printer.program.functions[index as usize].name.clone(),
        }
    }
}

/// `i64[3][3] unset`
fn storage(variable: &Variable) -> String {
    let dimensions: String = variable
        .dimensions()
        .iter()
        .map(|size| format!("[{size}]"))
        .collect();
    format!(
        "{}{dimensions}{}",
        variable.ty.name(),
        if variable.unset { " unset" } else { "" }
    )
}
