//! Adds to a program the routines that it may need. Only those that it calls are ever lowered.

use crate::diagnostic::Diagnostic;
use crate::quads::{Function, Op, Operand, Program, Quad, Site, Type, Variable};
use crate::runtime::format::printed;

pub struct Linked {
    pub program: Program,
    /// Whether the program prints anything but one word a line.
    pub writes_text: bool,
    pub reads_wide: bool,
    /// For each string constant, its place in sorted order. A string variable holds that number,
    /// so strings compare as numbers do, and the empty one is zero.
    pub text_numbers: Vec<i32>,
    pub first_routine: usize,
    pub first_routine_global: usize,
}

pub fn link(
    mut program: Program,
    routines: impl FnOnce() -> Result<Program, Vec<Diagnostic>>,
) -> Result<Linked, Vec<Diagnostic>> {
    for (function, reached) in program.reachable_functions().into_iter().enumerate() {
        if !reached {
            program.functions[function].quads.clear();
        }
    }
    convert_constants_to_text(&mut program);
    let uses = |test: fn(&Quad) -> bool| quads(&program).any(test);
    let writes_text = uses(prints_text);
    let reads_wide = uses(|quad| quad.op == Op::Input && quad.ty == Type::I64);
    let calculates_wide =
        uses(|quad| quad.op.is_calculation() && (quad.ty == Type::I64 || quad.checked));
    let (first_routine, first_routine_global) = (program.functions.len(), program.globals.len());
    let text_numbers = number_texts(&program.texts);
    if writes_text || calculates_wide {
        program
            .functions
            .push(text_printer(&program, &text_numbers));
        append(&mut program, routines()?);
    }
    Ok(Linked {
        program,
        writes_text,
        reads_wide,
        text_numbers,
        first_routine,
        first_routine_global,
    })
}

impl Linked {
    /// The function of `routines.q` that has this name, or `printText`.
    pub fn routine(&self, name: &str) -> usize {
        let routines = &self.program.functions[self.first_routine..];
        self.first_routine
            + routines
                .iter()
                .take_while(|routine| routine.name != name)
                .count()
    }

    pub fn routine_global(&self, name: &str) -> Operand {
        let globals = &self.program.globals[self.first_routine_global..];
        Operand::Global(
            (self.first_routine_global
                + globals
                    .iter()
                    .take_while(|global| global.name() != name)
                    .count()) as u32,
        )
    }
}

fn quads(program: &Program) -> impl Iterator<Item = &Quad> {
    program
        .functions
        .iter()
        .flat_map(|function| &function.quads)
}

fn prints_text(quad: &Quad) -> bool {
    let prints_word = quad.a != Operand::None && quad.ty.is_int() && quad.ty != Type::I64;
    matches!(quad.op, Op::Output | Op::PutByte) || (quad.op == Op::OutputLn && !prints_word)
}

fn convert_constants_to_text(program: &mut Program) {
    for quad in program
        .functions
        .iter_mut()
        .flat_map(|function| &mut function.quads)
    {
        if let (Op::Convert, Type::Str, Some(bits)) = (quad.op, quad.ty, quad.a.bits()) {
            program.texts.push(printed(
                if let Operand::Char(_) = quad.a {
                    Type::Char
                } else {
                    Type::I64
                },
                bits,
            ));
            *quad = Quad::assign(
                Type::Str,
                Operand::Text(program.texts.len() as u32 - 1),
                quad.result,
                quad.site,
            );
        }
    }
}

fn number_texts(texts: &[String]) -> Vec<i32> {
    let mut sorted: Vec<&String> = texts.iter().collect();
    sorted.sort_unstable();
    sorted.dedup();
    texts
        .iter()
        .map(|text| sorted.partition_point(|&other| other < text) as i32)
        .collect()
}

/// A function that prints whichever constant a string variable holds.
fn text_printer(program: &Program, numbers: &[i32]) -> Function {
    let kept = quads(program)
        .filter(|quad| matches!(quad.op, Op::Assign | Op::Store | Op::Param | Op::Return));
    let texts = kept.filter_map(|quad| {
        if let Operand::Text(text) = quad.a {
            Some(text)
        } else {
            None
        }
    });
    let mut texts: Vec<u32> = texts.chain([0]).collect();
    texts.sort_unstable_by_key(|&text| numbers[text as usize]);
    texts.dedup_by_key(|text| numbers[*text as usize]);
    let locals = vec![Variable::named("text", Type::Str)];
    let mut printer = Function {
        name: "printText".into(),
        parameters: 1,
        locals,
        ..Function::default()
    };
    search(&mut printer, &texts);
    printer
        .quads
        .push(Quad::control(Op::EndProc, Operand::None, Site::default()));
    printer
}

fn search(printer: &mut Function, texts: &[u32]) {
    let (none, site) = (Operand::None, Site::default());
    let (lower, upper) = texts.split_at(texts.len() / 2);
    let middle = Operand::Text(upper[0]);
    if lower.is_empty() {
        printer.quads.extend([
            Quad::new(Op::Output, Type::Str, middle, none, none, site),
            Quad::control(Op::Return, none, site),
        ]);
        return;
    }
    let (is_lower, label) = (printer.add_temporary(Type::Bool), printer.add_label());
    printer.quads.push(Quad::new(
        Op::Lt,
        Type::Str,
        Operand::Local(0),
        middle,
        is_lower,
        site,
    ));
    printer.quads.push(Quad::new(
        Op::GotoF,
        Type::Bool,
        is_lower,
        none,
        label,
        site,
    ));
    search(printer, lower);
    printer.quads.push(Quad::control(Op::Label, label, site));
    search(printer, upper);
}

fn append(program: &mut Program, library: Program) {
    let (functions, globals) = (program.functions.len() as u32, program.globals.len() as u32);
    program.globals.extend(library.globals);
    for mut routine in library.functions {
        for quad in &mut routine.quads {
            quad.site = Site::default();
            for operand in quad.operands_mut() {
                match operand {
                    Operand::Function(function) => *function += functions,
                    Operand::Global(global) => *global += globals,
                    _ => {}
                }
            }
        }
        program.functions.push(routine);
    }
}
