//! Looking into a VM that pauses before every quadruple: for `--trace` and the playground's stepper.

use std::fmt::Write;

use super::Vm;
use super::decode::{Code, Origin};
use super::frame::FrameLayout;
use crate::formats::quads::Printer;
use crate::quads::{Op, Operand, Program, Type, Variable};
use crate::runtime::arithmetic::wrap;
use crate::runtime::format::printed;
use crate::runtime::services::StringLayout;
use crate::runtime::{Frame, Snapshot, Status, Watch};
use crate::source::Source;

/// The most characters of a string that are shown.
const MAX_TEXT: usize = 200;

pub struct Debugger {
    functions: Vec<FunctionView>,
    tracing: bool,
    /// The quadruple last executed, its frame, and the values that it read.
    last: Option<(Origin, usize, String)>,
    /// Whether the VM is part of the way through that quadruple, waiting for input.
    waiting: bool,
}

struct FunctionView {
    layout: FrameLayout,
    strings: StringLayout,
    has_strings: bool,
    numbers: Vec<usize>,
    /// Each quadruple's text, and its three columns.
    rows: Vec<(String, [String; 3])>,
    local_names: Vec<String>,
}

/// One call in progress.
#[derive(Clone, Copy)]
struct Place<'a> {
    vm: &'a Vm,
    function: usize,
    view: &'a FunctionView,
    frame: usize,
    /// How many calls with strings lie inside it.
    string_depth: usize,
}

impl Vm {
    /// Executes one quadruple.
    pub(super) fn step(&mut self) -> Status {
        let origin = self.code.origins[self.core.ip];
        let read = self
            .debugger
            .as_ref()
            .filter(|debugger| debugger.tracing && !debugger.waiting)
            .map(|debugger| debugger.values_read(self, origin));
        let frame = self.core.frame;
        let status = self.run();
        if let Some(debugger) = &mut self.debugger {
            debugger.waiting = status == Status::NeedsInput;
            debugger.last = read
                .map(|read| (origin, frame, read))
                .or(debugger.last.take());
        }
        status
    }
}

impl Debugger {
    pub fn new(program: &Program, code: &Code, tracing: bool) -> Self {
        let printer = Printer::new(program);
        let view = |index: usize| {
            let (function, printer) = (&program.functions[index], printer.function(index));
            let mut strings = StringLayout::new(program);
            FunctionView {
                layout: FrameLayout::new(program, index, code.globals.end, true),
                has_strings: strings.enter(function).is_some(),
                strings,
                rows: function
                    .quads
                    .iter()
                    .map(|quad| {
                        (
                            printer.quad(quad),
                            [quad.a, quad.b, quad.result].map(|operand| printer.operand(operand)),
                        )
                    })
                    .collect(),
                local_names: (0..function.locals.len() as u32)
                    .map(|local| printer.operand(Operand::Local(local)))
                    .collect(),
                numbers: printer.numbers,
            }
        };
        Debugger {
            functions: (0..program.functions.len()).map(view).collect(),
            tracing,
            last: None,
            waiting: false,
        }
    }

    pub fn number(&self, origin: Origin) -> usize {
        self.functions[origin.function as usize].numbers[origin.quad as usize]
    }

    fn row(&self, origin: Origin) -> &(String, [String; 3]) {
        &self.functions[origin.function as usize].rows[origin.quad as usize]
    }

    fn place<'a>(
        &'a self,
        vm: &'a Vm,
        origin: Origin,
        frame: usize,
        string_depth: usize,
    ) -> Place<'a> {
        let function = origin.function as usize;
        Place {
            vm,
            function,
            view: &self.functions[function],
            frame,
            string_depth,
        }
    }

    fn values_read(&self, vm: &Vm, origin: Origin) -> String {
        let (quad, place) = (vm.quad(origin), self.place(vm, origin, vm.core.frame, 0));
        let mut text = String::new();
        for (operand, name) in [quad.a, quad.b].into_iter().zip(&self.row(origin).1) {
            if place
                .variable(operand)
                .is_some_and(|variable| !variable.is_array())
            {
                let _ = write!(
                    text,
                    " {name}={}",
                    place.element(operand, 0).unwrap_or_default()
                );
            }
        }
        text
    }

    pub fn trace(&self, vm: &Vm) -> Option<String> {
        let (origin, frame, read) = self.last.as_ref().filter(|_| !self.waiting)?;
        let (quad, (text, [.., result])) = (vm.quad(*origin), self.row(*origin));
        let finished = vm.code.origins[vm.core.ip] != *origin && quad.op != Op::Gosub;
        let written = quad
            .written()
            .filter(|_| finished)
            .and_then(|operand| self.place(vm, *origin, *frame, 0).element(operand, 0));
        let written = written.map_or(String::new(), |value| format!(" → {result}={value}"));
        let values = if read.is_empty() && written.is_empty() {
            String::new()
        } else {
            format!(" ;{read}{written}")
        };
        Some(
            format!("{:>6}  {text:<54}{values}", self.number(*origin))
                .trim_end()
                .to_owned(),
        )
    }

    pub fn snapshot(&self, vm: &Vm, source: &Source) -> Snapshot {
        let line = |origin: Origin| {
            Some(vm.quad(origin).site.span)
                .filter(|span| !span.is_empty())
                .map_or(0, |span| source.line_of(span.start))
        };
        let current = vm.code.origins[vm.core.ip];
        let mut string_depth = 0;
        let frames = vm
            .frames()
            .take(Snapshot::MAX_FRAMES)
            .map(|(origin, frame)| {
                let place = self.place(vm, origin, frame, string_depth);
                string_depth += usize::from(place.view.has_strings);
                let function = &vm.program.functions[place.function];
                Frame {
                    function: function.name.clone(),
                    line: line(origin),
                    variables: place.watches(&function.locals, Operand::Local),
                }
            });
        Snapshot {
            line: line(current),
            number: self.number(current),
            instruction: self.row(current).0.clone(),
            depth: vm.frames().count() - 1,
            frames: frames.collect(),
            globals: self
                .place(vm, current, vm.core.frame, 0)
                .watches(&vm.program.globals, Operand::Global),
            ..Snapshot::default()
        }
    }
}

impl Place<'_> {
    fn variable(&self, operand: Operand) -> Option<&Variable> {
        self.vm
            .program
            .scope(&self.vm.program.functions[self.function])
            .get(operand)
    }

    /// The flags that record whether a variable was set are shown through that variable.
    fn watches(&self, variables: &[Variable], operand: fn(u32) -> Operand) -> Vec<Watch> {
        let flagged = |variable: &Variable| {
            variable
                .name
                .as_deref()
                .and_then(|name| name.strip_suffix(".set"))
                .map(str::to_owned)
        };
        let all = || variables.iter().zip((0..).map(operand));
        let unset: Vec<String> = all()
            .filter_map(|(flag, operand)| flagged(flag).filter(|_| self.bits(operand) == 0))
            .collect();
        let shown = all().filter(|(variable, _)| {
            flagged(variable).is_none() && (variable.name.is_some() || !variable.is_array())
        });
        let watches = shown.map(|(variable, operand)| {
            let name = operand.local().map_or(variable.name(), |local| {
                variable
                    .name
                    .as_deref()
                    .unwrap_or(&self.view.local_names[local])
            });
            let count = (variable.cells() as usize).min(Snapshot::MAX_ELEMENTS);
            let values = (0..count)
                .map(|index| {
                    self.element(operand, index)
                        .filter(|_| !unset.iter().any(|other| other == name))
                })
                .collect();
            Watch {
                name: name.to_owned(),
                temporary: variable.name.is_none(),
                dimensions: variable.dimensions().to_vec(),
                values,
            }
        });
        watches.filter(|watch| !watch.name.is_empty()).collect()
    }

    fn bits(&self, operand: Operand) -> i64 {
        self.vm.value(operand, &self.view.layout, self.frame)
    }

    /// A scalar's value, or an array's element, as text. `None` was never set.
    fn element(&self, operand: Operand, index: usize) -> Option<String> {
        let (variable, core) = (self.variable(operand)?, &self.vm.core);
        if variable.ty == Type::Str {
            let text = core.runtime.strings.peek(
                self.view.strings.slot(operand).offset(index),
                self.string_depth,
            );
            let shown: String = text
                .or((!variable.unset).then_some(""))?
                .chars()
                .take(MAX_TEXT)
                .collect();
            return Some(format!("{shown:?}"));
        }
        let bits = if variable.is_array() {
            self.array_element(variable, operand, index)?
        } else {
            self.bits(operand)
        };
        Some(match variable.ty {
            Type::Bool => (bits != 0).to_string(),
            Type::Char => format!("'{}'", printed(Type::Char, bits).escape_debug()),
            // No float but a vanishingly small one looks like a sign-extended `i32`.
            Type::Cell => printed(
                if wrap(Type::I32, bits) == bits {
                    Type::I32
                } else {
                    Type::Float
                },
                bits,
            ),
            ty => printed(ty, bits),
        })
    }

    fn array_element(&self, array: &Variable, operand: Operand, index: usize) -> Option<i64> {
        let base = operand.global().map_or_else(
            || self.bits(operand) as usize,
            |global| self.vm.code.globals.addresses[global] as usize,
        );
        let memory = self.vm.core.memory.get(base..)?;
        let is_set = || {
            memory
                .get(array.cells() as usize + index / 8)
                .is_some_and(|flags| flags.to_ne_bytes()[index % 8] != 0)
        };
        memory
            .get(index)
            .copied()
            .filter(|_| !array.unset || is_set())
    }
}
