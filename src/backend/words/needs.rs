//! Finds what a program needs beyond operations on words, and so which routines it may call.

use super::{ConsoleUnit, WordTarget};
use crate::quads::{Op, Operand, Program, Quad, Scope, Type};
use crate::source::Source;

/// The routines that let a word overflow. They come first, which is how they are told apart.
pub(super) const WIDE_ROUTINES: &str = include_str!("routines/wide.q");

/// The words of `big` that printing a float can fill: 2^53 × 5^1074 has 767 digits.
const WORDS_TO_PRINT: usize = 96;

/// The same for reading one: 784 digits, to which halving from 10^328 and doubling back add 800.
const WORDS_TO_READ: usize = 200;

/// What the functions that a run can reach do.
#[derive(Default)]
pub(super) struct Needs {
    /// Whether it prints anything but one word a line, or the machine can only print text.
    pub writes_text: bool,
    /// Whether it reads anything but integers and flags, or the machine can only read text.
    pub reads_text: bool,
    pub reads_wide: bool,
    pub reads_floats: bool,
    pub calculates_wide: bool,
    pub has_floats: bool,
    /// The types of the arrays whose elements are loaded or stored as floats.
    pub float_arrays: Vec<Type>,
    /// Whether any string is made at run time. Otherwise a string is the number of a constant.
    pub builds_strings: bool,
    pub prints_into_strings: bool,
}

/// The Q text of the routines that this program may call, if there are any.
pub fn routine_source(program: &Program, target: &WordTarget) -> Option<Source> {
    let needs = Needs::of(program, target);
    let needs_all = needs.has_floats || needs.builds_strings || needs.reads_text;
    if !needs_all && !needs.writes_text && !needs.calculates_wide {
        return None;
    }
    let mut text = String::from(WIDE_ROUTINES);
    text += include_str!("routines/print.q");
    if needs_all {
        let big = if needs.reads_floats {
            WORDS_TO_READ
        } else {
            WORDS_TO_PRINT
        };
        text += include_str!("routines/input.q");
        text += include_str!("routines/strings.q");
        text += include_str!("routines/floats.q");
        text += &format!("vars big:long[{big}] end\n");
        text += include_str!("routines/decimal.q");
    }
    Some(Source::new("routines.q", text + "end\n"))
}

impl Needs {
    pub fn of(program: &Program, target: &WordTarget) -> Self {
        let mut needs = Needs::default();
        let only_text = target.console == ConsoleUnit::Bytes;
        for (function, is_reached) in program.functions.iter().zip(program.reachable_functions()) {
            for quad in function.quads.iter().filter(|_| is_reached) {
                needs.note_console(quad, only_text);
                needs.note_values(quad, program.scope(function));
            }
        }
        needs
    }

    fn note_console(&mut self, quad: &Quad, only_text: bool) {
        let is_word = quad.a != Operand::None && quad.ty.is_int() && quad.ty != Type::I64;
        match quad.op {
            Op::Output | Op::PutByte => self.writes_text = true,
            Op::OutputLn => self.writes_text |= only_text || !is_word,
            Op::GetByte => self.reads_text = true,
            Op::InputFlag => self.reads_text |= only_text,
            Op::Input => {
                self.reads_text |= only_text || !quad.ty.is_int();
                self.reads_wide |= quad.ty == Type::I64;
                self.reads_floats |= quad.ty == Type::Float;
            }
            _ => {}
        }
    }

    fn note_values(&mut self, quad: &Quad, scope: Scope) {
        let converts_float = quad.op == Op::Convert && scope.type_of(quad.a) == Type::Float;
        self.has_floats |= quad.ty == Type::Float || converts_float;
        self.calculates_wide |= quad.op.is_calculation() && (quad.ty == Type::I64 || quad.checked);
        match (quad.op, quad.ty) {
            (Op::Add | Op::Input, Type::Str) => self.builds_strings = true,
            (Op::Convert, Type::Str) if !quad.a.is_constant() => {
                self.builds_strings = true;
                self.prints_into_strings = true;
            }
            (Op::Load | Op::Store, Type::Float) => {
                let held = scope.type_of(quad.indexed_array().unwrap_or(quad.a));
                if !self.float_arrays.contains(&held) {
                    self.float_arrays.push(held);
                }
            }
            _ => {}
        }
    }
}
