//! Gives each string constant the word that a variable holds for it.
//!
//! In a program that builds strings, that is where the constant lies on the heap. In any other it
//! is the constant's place in sorted order, so that strings compare as numbers do. Either way the
//! empty string is zero. In sorted order, `"no"` and `"yes"` alone would be 1 and 2.

use crate::quads::{Function, Op, Operand, Program, Quad, Site, Type, Variable};
use crate::runtime::format::printed;

/// The word of the heap that says where its blocks end. `routines/strings.q` draws the heap.
const HEAP_END: usize = 3;

pub(super) struct Texts {
    /// The word for each of the program's texts.
    pub words: Vec<i32>,
    /// What the heap starts with, if there is one.
    pub heap: Vec<i32>,
    /// The different texts that a variable can come to hold, in sorted order.
    held: Vec<u32>,
}

/// Turns each conversion of a constant to a string into a string constant.
pub(super) fn convert_constants(program: &mut Program) {
    for function in &mut program.functions {
        for quad in &mut function.quads {
            let (Op::Convert, Type::Str, Some(bits)) = (quad.op, quad.ty, quad.a.bits()) else {
                continue;
            };
            let from = match quad.a {
                Operand::Char(_) => Type::Char,
                Operand::Float(_) => Type::Float,
                _ => Type::I64,
            };
            let text = Operand::Text(program.texts.len() as u32);
            program.texts.push(printed(from, bits));
            *quad = Quad::assign(Type::Str, text, quad.result, quad.site);
        }
    }
}

impl Texts {
    pub fn new(program: &Program, on_heap: bool) -> Self {
        let ranks = ranks(&program.texts);
        let mut held = used_as_values(program, on_heap);
        held.sort_unstable_by_key(|&text| ranks[text as usize]);
        held.dedup_by_key(|text| ranks[*text as usize]);
        if !on_heap {
            return Texts {
                words: ranks,
                heap: Vec::new(),
                held,
            };
        }
        let mut heap = vec![0; HEAP_END + 1];
        let mut address_by_rank = vec![0; ranks.len()];
        for &text in &held[1..] {
            let codes = program.texts[text as usize].chars().map(|c| c as i32);
            address_by_rank[ranks[text as usize] as usize] = heap.len() as i32;
            // The program itself holds a constant, so its block is never released or added to.
            heap.extend([1, codes.clone().count() as i32, 0]);
            heap.extend(codes);
        }
        heap[HEAP_END] = heap.len() as i32;
        let words = ranks.iter().map(|&rank| address_by_rank[rank as usize]);
        Texts {
            words: words.collect(),
            heap,
            held,
        }
    }

    /// For a program without a heap: a function that prints whichever constant it is given.
    pub fn printer(&self) -> Function {
        let mut printer = Function {
            name: "printText".into(),
            parameters: 1,
            locals: vec![Variable::named("text", Type::Str)],
            ..Function::default()
        };
        search(&mut printer, &self.held);
        let end = Quad::control(Op::EndProc, Operand::None, Site::default());
        printer.quads.push(end);
        printer
    }
}

/// For each text, how many different ones come before it in sorted order.
fn ranks(texts: &[String]) -> Vec<i32> {
    let mut sorted: Vec<&String> = texts.iter().collect();
    sorted.sort_unstable();
    sorted.dedup();
    texts
        .iter()
        .map(|text| sorted.partition_point(|&other| other < text) as i32)
        .collect()
}

/// The empty text and those that get into a variable; for the heap, also those that are operands.
fn used_as_values(program: &Program, on_heap: bool) -> Vec<u32> {
    let mut texts = vec![0];
    for function in &program.functions {
        for quad in &function.quads {
            let is_kept = matches!(quad.op, Op::Assign | Op::Store | Op::Param | Op::Return);
            let is_operand = on_heap && quad.op.is_calculation();
            for operand in [quad.a, quad.b] {
                if let Operand::Text(text) = operand
                    && (is_kept || is_operand)
                {
                    texts.push(text);
                }
            }
        }
    }
    texts
}

/// Adds a binary search that prints the one of these texts that the function's parameter is.
fn search(printer: &mut Function, texts: &[u32]) {
    let site = Site::default();
    let none = Operand::None;
    let (lower, upper) = texts.split_at(texts.len() / 2);
    let middle = Operand::Text(upper[0]);
    if lower.is_empty() {
        printer.quads.extend([
            Quad::new(Op::Output, Type::Str, middle, none, none, site),
            Quad::control(Op::Return, none, site),
        ]);
        return;
    }
    let is_lower = printer.add_temporary(Type::Bool);
    let not_lower = printer.add_label();
    printer.quads.extend([
        Quad::new(Op::Lt, Type::Str, Operand::Local(0), middle, is_lower, site),
        Quad::new(Op::GotoF, Type::Bool, is_lower, none, not_lower, site),
    ]);
    search(printer, lower);
    printer
        .quads
        .push(Quad::control(Op::Label, not_lower, site));
    search(printer, upper);
}
