//! Run-time errors: their words, and the call stack that goes with them.

use bytesize::ByteSize;

use super::format::printed;
use crate::diagnostic::codes::{self, Code};
use crate::diagnostic::wording::{count, quote};
use crate::diagnostic::{Call, Diagnostic};
use crate::limits::MAX_INPUT_LINE;
use crate::quads::{Op, Operand, Program, Quad, Scope, Site, Type, Variable};
use crate::source::Span;

/// The most rows of a call stack that are listed.
const MAX_CALL_ROWS: usize = 10;

/// A run-time error that does not yet know where it happened.
#[derive(Clone, Debug)]
pub struct Fault {
    pub code: Code,
    pub message: String,
    pub label: &'static str,
    pub help: Option<String>,
}

impl Fault {
    fn new(code: Code, message: String, label: &'static str, help: impl Into<String>) -> Self {
        Fault {
            code,
            message,
            label,
            help: Some(help.into()).filter(|help| !help.is_empty()),
        }
    }

    /// Why `quad` failed, given the bits of its two operands. `scope` is its function's.
    pub fn of(program: &Program, scope: Scope, quad: &Quad, a: i64, b: i64) -> Self {
        let show = |bits| printed(quad.ty, bits);
        match quad.op {
            Op::Ver => Fault::out_of_range(
                &a.to_string(),
                quad.b.bits().unwrap_or(0),
                quad.result.bits().unwrap_or(0),
            ),
            Op::Load | Op::Store | Op::Ref => Fault::of_access(scope, quad, b),
            Op::NeedSet => Fault::never_set(program.text(quad.b)),
            Op::NeedValue => Fault::no_result(program.text(quad.b)),
            Op::Convert => Fault::overflow(&printed(Type::Float, a), quad.ty),
            Op::Neg => Fault::overflow(&format!("-({a})"), quad.ty),
            Op::Rem | Op::Mod => Fault::division_by_zero(&show(a), "%"),
            Op::Div if quad.ty == Type::Float || b == 0 => Fault::division_by_zero(&show(a), "/"),
            op => Fault::overflow(&format!("{a} {} {b}", op.symbol()), quad.ty),
        }
    }

    fn of_access(scope: Scope, quad: &Quad, index: i64) -> Self {
        let array = if quad.op == Op::Store {
            quad.result
        } else {
            quad.a
        };
        let end = scope.index_end(quad).unwrap_or_default();
        match scope.get(array) {
            Some(array) if (0..end).contains(&index) => {
                Fault::never_set(&element_name(array, index as u32))
            }
            _ => Fault::out_of_range(&index.to_string(), 0, end),
        }
    }

    pub fn division_by_zero(dividend: &str, symbol: &str) -> Self {
        let message = format!("division by zero: {dividend} {symbol} 0");
        Fault::new(
            codes::DIVISION_BY_ZERO,
            message,
            "the right side is zero here",
            "test the divisor before dividing",
        )
    }

    fn overflow(calculation: &str, ty: Type) -> Self {
        let (least, greatest) = ty.range();
        let message = format!("overflow: {calculation} does not fit in {} bits", ty.bits());
        Fault::new(
            codes::OVERFLOW,
            message,
            "too large",
            format!("whole numbers go from {least} to {greatest}"),
        )
    }

    /// `end` is the first index past the last.
    pub fn out_of_range(index: &str, first: i64, end: i64) -> Self {
        let message = format!(
            "index {index} is out of range: it must be from {first} to {}",
            end - 1
        );
        let help = if first == 0 {
            format!(
                "positions count from 0, so the last of {end} is {}",
                end - 1
            )
        } else {
            String::new()
        };
        Fault::new(
            codes::OUT_OF_RANGE,
            message,
            "no element has this index",
            help,
        )
    }

    fn never_set(name: &str) -> Self {
        Fault::new(
            codes::NEVER_SET,
            format!("`{name}` was never given a value"),
            "it is read here",
            "give it a value before reading it",
        )
    }

    fn no_result(function: &str) -> Self {
        let message = format!("`{function}` ended without returning a value");
        Fault::new(
            codes::NO_RESULT,
            message,
            "its value is used here",
            "end every way through the function with a `return`",
        )
    }

    pub fn bad_input(word: &str, wanted: &str) -> Self {
        Fault::new(
            codes::BAD_INPUT,
            format!("expected {wanted}, but read {}", quote(word)),
            "while reading this",
            "",
        )
    }

    pub fn input_too_long() -> Self {
        let message = format!(
            "the input has a word or line of more than {} MiB",
            MAX_INPUT_LINE >> 20
        );
        Fault::new(codes::BAD_INPUT, message, "while reading this", "")
    }

    pub fn end_of_input(wanted: &str) -> Self {
        let message = format!("expected {wanted}, but the input has ended");
        Fault::new(
            codes::END_OF_INPUT,
            message,
            "while reading this",
            "the program reads more than it was given",
        )
    }

    pub fn step_limit(steps: u64) -> Self {
        let message = format!(
            "the program was stopped after {}",
            count(steps as usize, "step", "steps")
        );
        Fault::new(
            codes::STEP_LIMIT,
            message,
            "it had got to here",
            "look for a loop that never ends; if there is none, raise `--max-steps`",
        )
    }

    pub fn memory_limit(bytes: u64) -> Self {
        let message = format!(
            "the program needs more than its {} of memory",
            ByteSize(bytes)
        );
        let help = "look for calls that never end, text that keeps growing or a huge array; or raise `--max-memory`";
        Fault::new(codes::MEMORY_LIMIT, message, "it ran out here", help)
    }

    /// The same in code that is linked with C, whose stack has a size of its own.
    pub fn stack_full() -> Self {
        let message = "there is no memory left for another call of this function".into();
        Fault::new(
            codes::MEMORY_LIMIT,
            message,
            "it ran out here",
            "look for calls that never end",
        )
    }

    pub fn at(self, span: Span) -> Diagnostic {
        let error = Diagnostic::untyped(self.code, self.message).maybe_help(self.help);
        if span.is_empty() {
            error
        } else {
            error.label(span, self.label)
        }
    }

    /// The error with its call stack. Each frame is a function and the place that it has reached,
    /// innermost first, down to the program itself.
    pub fn in_frames(
        self,
        program: &Program,
        frames: impl IntoIterator<Item = (usize, Site)>,
    ) -> Diagnostic {
        let mut frames = frames
            .into_iter()
            .flat_map(|frame| with_inlined(program, frame));
        let (mut callee, span) = frames.next().unwrap_or_default();
        let mut rows: Vec<(usize, Span, u64)> = Vec::new();
        let mut left_out = 0;
        // The call that starts a module's entry function is in no source, so it has no row.
        for (caller, span) in frames.filter(|(_, span)| !span.is_empty()) {
            let has_room = rows.len() < MAX_CALL_ROWS;
            match rows.last_mut() {
                Some((function, place, times))
                    if (*function, *place, left_out) == (callee, span, 0) =>
                {
                    *times += 1
                }
                _ if has_room => rows.push((callee, span, 1)),
                _ => left_out += 1,
            }
            callee = caller;
        }
        let mut error = self.at(span);
        let call = |(function, span, times): (usize, Span, u64)| Call {
            function: program.functions[function].name.clone(),
            span,
            times,
        };
        error.calls = rows.into_iter().map(call).collect();
        error.calls.extend((left_out > 0).then(|| Call {
            function: String::new(),
            span,
            times: left_out,
        }));
        error
    }
}

/// The frames that one frame stands for, had nothing been inlined into it.
fn with_inlined(
    program: &Program,
    (function, site): (usize, Site),
) -> impl Iterator<Item = (usize, Span)> {
    let call_of = |site: &Site| program.inlined.get((site.inlined as usize).wrapping_sub(1));
    std::iter::successors(Some(site), move |site| {
        call_of(site).map(|inlined| inlined.call)
    })
    .map(move |site| {
        (
            call_of(&site).map_or(function, |inlined| inlined.function),
            site.span,
        )
    })
}

/// `m[1][2]`, from the flat index.
fn element_name(array: &Variable, index: u32) -> String {
    let mut stride = array.cells();
    let subscripts = array.dimensions().iter().map(|size| {
        stride /= size;
        format!("[{}]", index / stride % size)
    });
    array.name().to_owned() + &subscripts.collect::<String>()
}

/// The operands whose values [`Fault::of`] needs; `None` where it needs none.
pub fn witnesses(quad: &Quad) -> [Operand; 2] {
    match quad.op {
        Op::Load | Op::Store | Op::Ref => [Operand::None, quad.b],
        Op::Ver => [quad.a, Operand::None],
        op if op.is_calculation() && quad.ty != Type::Str => [quad.a, quad.b],
        _ => [Operand::None; 2],
    }
}
