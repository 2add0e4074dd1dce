//! Looks into an interpreter that pauses before every quadruple: for `--trace` and the stepper.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::quads::Printer;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Type, Variable};
use crate::runtime::arithmetic::wrap;
use crate::runtime::format::printed;
use crate::runtime::services::Runtime;
use crate::runtime::{Console, Frame, Machine, Pace, Snapshot, Status, Usage, Watch};
use crate::source::{Source, Span};

/// The most characters of a string that are shown.
const MAX_TEXT: usize = 200;

/// A call in progress.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CallInProgress {
    pub function: usize,
    /// The index of the quadruple that it has reached.
    pub position: usize,
    /// Where its engine keeps its variables.
    pub base: usize,
}

/// An engine whose `resume` can execute one listed quadruple at a time.
pub trait Inspect: Machine {
    fn program(&self) -> &Program;

    fn runtime(&self) -> &Runtime;

    /// Innermost first. There are none if the run could not begin.
    fn calls(&self) -> impl Iterator<Item = CallInProgress>;

    /// The bits of a variable, or of an array's element. `None` was never set.
    fn value(&self, call: CallInProgress, variable: Operand, index: usize) -> Option<i64>;
}

/// The engine itself if it runs freely, or else a debugger around it.
pub fn at_pace(engine: impl Inspect + 'static, pace: Pace) -> Box<dyn Machine> {
    if pace == Pace::Run {
        return Box::new(engine);
    }
    let program = engine.program();
    let printer = Printer::new(program);
    let mut listings = Vec::new();
    for (index, function) in program.functions.iter().enumerate() {
        listings.push(FunctionListing::new(&printer, index, function));
    }
    Box::new(Debugger {
        flags: SetFlags::new(program),
        engine,
        listings,
        is_tracing: pace == Pace::Trace,
        last_step: None,
        is_waiting: false,
    })
}

struct Debugger<E> {
    engine: E,
    listings: Vec<FunctionListing>,
    flags: SetFlags,
    is_tracing: bool,
    /// Where the last quadruple was, and the values that it read.
    last_step: Option<(CallInProgress, String)>,
    /// Whether the engine is part of the way through that quadruple, waiting for input.
    is_waiting: bool,
}

/// One function as `--emit quads` shows it.
struct FunctionListing {
    numbers: Vec<usize>,
    /// Each quadruple's text, and its three columns.
    rows: Vec<(String, [String; 3])>,
    local_names: Vec<String>,
}

/// The program's `set_flags`, for looking up. A global counts as the main program's.
#[derive(Default)]
struct SetFlags {
    flag_of: FxHashMap<(usize, Operand), Operand>,
    flags: FxHashSet<(usize, Operand)>,
}

impl FunctionListing {
    fn new(printer: &Printer, index: usize, function: &Function) -> Self {
        let printer = printer.function(index);
        let mut rows = Vec::new();
        for quad in &function.quads {
            let columns = [quad.a, quad.b, quad.result].map(|operand| printer.operand(operand));
            rows.push((printer.quad(quad), columns));
        }
        let locals = (0..function.locals.len() as u32).map(Operand::Local);
        FunctionListing {
            rows,
            local_names: locals.map(|local| printer.operand(local)).collect(),
            numbers: printer.numbers,
        }
    }
}

impl SetFlags {
    fn new(program: &Program) -> Self {
        let mut table = SetFlags::default();
        for entry in &program.set_flags {
            table
                .flag_of
                .insert((entry.function, entry.variable), entry.flag);
            table.flags.insert((entry.function, entry.flag));
        }
        table
    }
}

impl<E: Inspect> Machine for Debugger<E> {
    fn resume(&mut self) -> Status {
        if self.is_tracing && !self.is_waiting {
            self.last_step = self.innermost().map(|call| (call, self.values_read(call)));
        }
        let status = self.engine.resume();
        self.is_waiting = status == Status::NeedsInput;
        status
    }

    fn console(&mut self) -> &mut Console {
        self.engine.console()
    }

    fn usage(&self) -> Usage {
        self.engine.usage()
    }

    fn position(&self) -> Option<(usize, Span)> {
        let call = self.innermost()?;
        Some((self.number(call), self.quad(call).site.span))
    }

    fn snapshot(&self, source: &Source) -> Option<Snapshot> {
        let (program, current) = (self.engine.program(), self.innermost()?);
        let line = |call: CallInProgress| match self.quad(call).site.span {
            span if span.is_empty() => 0,
            span => source.line_of(span.start),
        };
        let mut frames = Vec::new();
        for call in self.engine.calls().take(Snapshot::MAX_FRAMES) {
            let function = &program.functions[call.function];
            frames.push(Frame {
                function: function.name.clone(),
                line: line(call),
                variables: self.watches(call, &function.locals, Operand::Local),
            });
        }
        Some(Snapshot {
            line: line(current),
            number: self.number(current),
            instruction: self.row(current).0.clone(),
            depth: self.engine.calls().count() - 1,
            frames,
            globals: self.watches(current, &program.globals, Operand::Global),
            ..Snapshot::default()
        })
    }

    fn trace(&self) -> Option<String> {
        let (call, read) = self.last_step.as_ref().filter(|_| !self.is_waiting)?;
        let (quad, (text, [.., result])) = (self.quad(*call), self.row(*call));
        let mut values = read.clone();
        // A quadruple that failed is still the next, and a call has yet to give its result.
        if self.innermost() != Some(*call)
            && quad.op != Op::Gosub
            && let Some(value) = self.show(*call, quad.written().unwrap_or(Operand::None), 0)
        {
            values += &format!(" → {result}={value}");
        }
        let separator = if values.is_empty() { "" } else { " ;" };
        let row = format!("{:>6}  {text:<54}{separator}{values}", self.number(*call));
        Some(row.trim_end().to_owned())
    }
}

impl<E: Inspect> Debugger<E> {
    fn innermost(&self) -> Option<CallInProgress> {
        self.engine.calls().next()
    }

    fn quad(&self, call: CallInProgress) -> &Quad {
        &self.engine.program().functions[call.function].quads[call.position]
    }

    fn number(&self, call: CallInProgress) -> usize {
        self.listings[call.function].numbers[call.position]
    }

    fn row(&self, call: CallInProgress) -> &(String, [String; 3]) {
        &self.listings[call.function].rows[call.position]
    }

    fn variable(&self, call: CallInProgress, operand: Operand) -> Option<&Variable> {
        let program = self.engine.program();
        program
            .scope(&program.functions[call.function])
            .get(operand)
    }

    /// ` x=1 y=2`
    fn values_read(&self, call: CallInProgress) -> String {
        let quad = self.quad(call);
        let mut text = String::new();
        for (operand, name) in [quad.a, quad.b].into_iter().zip(&self.row(call).1) {
            if self
                .variable(call, operand)
                .is_some_and(|variable| !variable.is_array())
            {
                text += &format!(
                    " {name}={}",
                    self.show(call, operand, 0).unwrap_or_default()
                );
            }
        }
        text
    }

    /// A flag that records whether a variable was set is shown through that variable.
    fn watches(
        &self,
        call: CallInProgress,
        variables: &[Variable],
        operand_of: fn(u32) -> Operand,
    ) -> Vec<Watch> {
        let parameters = self.engine.program().functions[call.function].parameters;
        let mut watches = Vec::new();
        for (index, variable) in variables.iter().enumerate() {
            let operand = operand_of(index as u32);
            let is_local = operand.local().is_some();
            let key = (if is_local { call.function } else { MAIN }, operand);
            let name = match variable.name.as_deref() {
                None if variable.is_array() => continue,
                None if is_local => &self.listings[call.function].local_names[index],
                _ => variable.name(),
            };
            if name.is_empty() || self.flags.flags.contains(&key) {
                continue;
            }
            let flag = self.flags.flag_of.get(&key);
            let is_set = flag.is_none_or(|&flag| self.engine.value(call, flag, 0) != Some(0));
            let count = (variable.cells() as usize).min(Snapshot::MAX_ELEMENTS);
            let value = |index| self.show(call, operand, index).filter(|_| is_set);
            watches.push(Watch {
                temporary: variable.name.is_none(),
                parameter: is_local && index < parameters,
                dimensions: variable.dimensions().to_vec(),
                members: variable.members().iter().take(count).cloned().collect(),
                ..Watch::new(name, (0..count).map(value).collect())
            });
        }
        watches
    }

    /// A scalar's value, or an array's element, as text. `None` was never set.
    fn show(&self, call: CallInProgress, operand: Operand, index: usize) -> Option<String> {
        let ty = self.variable(call, operand)?.ty;
        let bits = self.engine.value(call, operand, index)?;
        Some(match ty {
            Type::Str => {
                let mut spare = [0; 8];
                let bytes = self.engine.runtime().strings.text(bits, &mut spare);
                let text = String::from_utf8_lossy(&bytes[..bytes.len().min(4 * MAX_TEXT)]);
                format!("{:?}", text.chars().take(MAX_TEXT).collect::<String>())
            }
            Type::Bool => (bits != 0).to_string(),
            Type::Char => format!("'{}'", printed(Type::Char, bits).escape_debug()),
            // No float but a vanishingly small one looks like a sign-extended `i32`.
            Type::Cell if wrap(Type::I32, bits) == bits => printed(Type::I32, bits),
            Type::Cell => printed(Type::Float, bits),
            _ => printed(ty, bits),
        })
    }
}
