//! Run-time errors: which one a failed quadruple gives, and the call stack that goes with it.

use bytesize::ByteSize;

use super::format::printed;
use crate::diagnostic::message::{Message, Problem};
use crate::diagnostic::messages::running::{RunningPhrase, RunningProblem};
use crate::diagnostic::{Call, Diagnostic};
use crate::quads::{Op, Operand, Program, Quad, Scope, Site, Type, Variable};
use crate::source::Span;

/// The most rows of a call stack that are listed.
const MAX_CALL_ROWS: usize = 10;

/// A run-time error that does not yet know where it happened.
#[derive(Clone, Debug)]
pub struct Fault {
    error: Box<Diagnostic>,
    /// What to write under its place, if not the problem's own label.
    label: Option<Message>,
}

impl Fault {
    /// A fault with the problem's own label and help.
    pub fn new(problem: impl Problem) -> Self {
        Diagnostic::new(problem).into()
    }

    /// Gives a label in place of the problem's own.
    pub fn label(mut self, phrase: impl Into<Message>) -> Self {
        self.label = Some(phrase.into());
        self
    }

    /// Gives help in place of the problem's own.
    pub fn help(mut self, phrase: impl Into<Message>) -> Self {
        *self.error = self.error.help(phrase);
        self
    }

    /// Why `quad` failed, given the bits of its two operands. `scope` is its function's.
    pub fn of(program: &Program, scope: Scope, quad: &Quad, a: i64, b: i64) -> Self {
        let dividend = printed(quad.ty, a);
        match quad.op {
            Op::Ver => {
                let first = quad.b.bits().unwrap_or_default();
                let end = quad.result.bits().unwrap_or_default();
                Fault::out_of_range(&a.to_string(), first, end)
            }
            Op::Load | Op::Store | Op::Ref => Fault::of_access(scope, quad, b),
            Op::Check => Fault::never_set(scope.get(quad.a).map_or("", Variable::name)),
            Op::NeedSet => Fault::never_set(program.text(quad.b)),
            Op::NeedValue => Fault::no_result(program.text(quad.b)),
            Op::Convert => Fault::overflow(printed(Type::Float, a), quad.ty),
            Op::Neg => Fault::overflow(format!("-({a})"), quad.ty),
            Op::Rem | Op::Mod => Fault::division_by_zero(&dividend, "%"),
            Op::Div if quad.ty == Type::Float || b == 0 => Fault::division_by_zero(&dividend, "/"),
            op => Fault::overflow(format!("{a} {} {b}", op.symbol()), quad.ty),
        }
    }

    /// An access with a good index can only have met an element that was never set.
    fn of_access(scope: Scope, quad: &Quad, index: i64) -> Self {
        let end = scope.index_end(quad).unwrap_or_default();
        match quad.indexed_array().and_then(|array| scope.get(array)) {
            Some(array) if (0..end).contains(&index) => {
                Fault::never_set(&element_name(array, index as u32))
            }
            _ => Fault::out_of_range(&index.to_string(), 0, end),
        }
    }

    /// `dividend` is in its printed form, and `symbol` is `/` or `%`.
    pub fn division_by_zero(dividend: &str, symbol: &'static str) -> Self {
        let dividend = dividend.to_owned();
        Fault::new(RunningProblem::DivisionByZero { dividend, symbol })
    }

    fn overflow(calculation: String, ty: Type) -> Self {
        let (least, greatest) = ty.range();
        Fault::new(RunningProblem::Overflow {
            calculation,
            bits: ty.bits(),
            least,
            greatest,
        })
    }

    /// `end` is the first index past the last.
    pub fn out_of_range(index: &str, first: i64, end: i64) -> Self {
        let index = index.to_owned();
        let last = end - 1;
        let fault = Fault::new(RunningProblem::OutOfRange { index, first, last });
        if first != 0 {
            return fault;
        }
        fault.help(RunningPhrase::CountFromZero { length: end, last })
    }

    fn never_set(name: &str) -> Self {
        let name = name.to_owned();
        Fault::new(RunningProblem::NeverSet { name })
    }

    /// A call's value is wanted, but the function ended without one.
    pub fn no_result(function: &str) -> Self {
        let function = function.to_owned();
        Fault::new(RunningProblem::NoResult { function })
    }

    /// The run has taken all of its `steps`.
    pub fn step_limit(steps: u64) -> Self {
        Fault::new(RunningProblem::StepLimit { steps })
    }

    /// The run needs more than its `bytes`.
    pub fn memory_limit(bytes: u64) -> Self {
        let size = ByteSize(bytes).to_string();
        Fault::new(RunningProblem::MemoryLimit { size })
    }

    /// The error at a place, with no call stack. An empty span is no place.
    pub fn at(self, span: Span) -> Diagnostic {
        match self.label {
            _ if span.is_empty() => *self.error,
            Some(phrase) => self.error.label(span, phrase),
            None => self.error.at(span),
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
            .flat_map(|(function, site)| with_inlined(program, function, site));
        let (mut callee, innermost) = frames.next().unwrap_or_default();
        let mut calls: Vec<Call> = Vec::new();
        let mut left_out = 0;
        let mut previous = None;
        for (caller, span) in frames {
            // The call that starts a module's entry function is in no source, so it has no row.
            if span.is_empty() {
                continue;
            }
            let repeats = left_out == 0 && previous == Some((callee, span));
            if repeats && let Some(row) = calls.last_mut() {
                row.times += 1;
            } else if calls.len() < MAX_CALL_ROWS {
                calls.push(Call {
                    function: program.functions[callee].name.clone(),
                    span,
                    times: 1,
                });
            } else {
                left_out += 1;
            }
            previous = Some((callee, span));
            callee = caller;
        }
        if left_out > 0 {
            calls.push(Call {
                function: String::new(),
                span: innermost,
                times: left_out,
            });
        }
        let mut error = self.at(innermost);
        error.calls = calls;
        error
    }
}

impl From<Diagnostic> for Fault {
    fn from(error: Diagnostic) -> Self {
        Fault {
            error: Box::new(error),
            label: None,
        }
    }
}

/// The frames that one frame stands for, had nothing been inlined into it.
fn with_inlined(program: &Program, function: usize, mut site: Site) -> Vec<(usize, Span)> {
    let mut frames = Vec::new();
    while site.inlined != 0 {
        let inlined = program.inlined[site.inlined as usize - 1];
        frames.push((inlined.function, site.span));
        site = inlined.call;
    }
    frames.push((function, site.span));
    frames
}

/// `m[1][2]`, from the flat index.
fn element_name(array: &Variable, index: u32) -> String {
    let mut name = array.name().to_owned();
    let mut stride = array.cells();
    for size in array.dimensions() {
        stride /= size;
        name += &format!("[{}]", index / stride % size);
    }
    name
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
